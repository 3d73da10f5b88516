from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from grader.backups import BackupError, restore_backup


class Command(BaseCommand):
    help = "Fill a new data folder, or an empty database, from a file that `grader backup` wrote."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            with file.open("rb") as stream:
                return f"Restored {restore_backup(stream):,} rows."
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        except BackupError as error:
            raise CommandError(str(error)) from error
