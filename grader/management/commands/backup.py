import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from grader.backups import write_backup


class Command(BaseCommand):
    help = "Write every account, course, answer and grade to a zip file. The service can keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the zip file, or - for standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> str | None:
        if file == "-":
            self._write_to_output()
            return None
        return self._write_to(Path(file))

    def _write_to_output(self) -> None:
        if sys.stdout.isatty():
            raise CommandError("A terminal would garble the backup. Redirect it, and give Docker -T.")
        try:
            # The file is finished first, so that a slow reader does not keep the database's snapshot open.
            with tempfile.TemporaryFile() as draft:
                rows = write_backup(draft)
                draft.seek(0)
                shutil.copyfileobj(draft, sys.stdout.buffer)
                sys.stdout.buffer.flush()
        except OSError as error:
            raise CommandError(f"Cannot write the backup: {error.strerror}.") from error
        self.stderr.write(f"Wrote {rows:,} rows.", style_func=str)

    def _write_to(self, file: Path) -> str:
        try:
            # It is renamed into place, so that a backup that fails never replaces one that is whole.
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
