from typing import Any

from django.core.management import BaseCommand, CommandParser

from grader.backups import write_backup
from grader.management.writing import write_zip


class Command(BaseCommand):
    help = "Write every account, course, answer and grade to a zip file. The service can keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the zip file, or - for standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> str | None:
        rows = write_zip(file, write_backup, noun="backup")
        if file == "-":
            self.stderr.write(f"Wrote {rows:,} rows.", style_func=str)
            return None
        return f"Wrote {rows:,} rows to {file}."
