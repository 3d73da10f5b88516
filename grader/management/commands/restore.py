import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from django.core.management import BaseCommand, CommandError, CommandParser

from grader.backups import BackupError, restore_backup


class Command(BaseCommand):
    help = "Fill a new data folder, or an empty database, from a file that `grader backup` wrote."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the zip file, or - for standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> str:
        try:
            with _opened(file) as stream:
                return f"Restored {restore_backup(stream):,} rows."
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        except BackupError as error:
            raise CommandError(str(error)) from error


@contextmanager
def _opened(file: str) -> Iterator[IO[bytes]]:
    if file != "-":
        with open(file, "rb") as stream:
            yield stream
        return
    if sys.stdin.isatty():
        raise CommandError("Redirect the backup to standard input, and give Docker -T.")
    # A zip file is read from its end, which a pipe does not allow.
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(sys.stdin.buffer, copy)
        copy.seek(0)
        yield copy
