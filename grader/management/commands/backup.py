import os
import tempfile
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from grader.backups import write_backup


class Command(BaseCommand):
    help = "Write every account, course, answer and grade to a zip file. The service can keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            # Renamed into place, so that a backup that fails never replaces one that is whole.
            with tempfile.TemporaryDirectory(dir=file.parent) as folder:
                draft = Path(folder) / "backup"
                draft.touch(mode=0o600)
                with draft.open("wb") as stream:
                    rows = write_backup(stream)
                    stream.flush()
                    os.fsync(stream.fileno())
                draft.replace(file)
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
        return f"Wrote {rows:,} rows to {file}."
