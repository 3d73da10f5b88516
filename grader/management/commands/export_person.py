from functools import partial
from typing import Any

from django.core.management import CommandParser

from grader.management.usernames import UserCommand
from grader.management.writing import write_zip
from grader.server.accounts import export_account


class Command(UserCommand):
    help = "Write all that is held about one person to a zip file, hidden results included."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE", help="the zip file, or - for standard output")

    def handle(self, *args: Any, username: str, file: str, **options: Any) -> str | None:
        user = self.user_named(username)
        write_zip(file, partial(export_account, user=user, in_full=True), noun="export")
        return None if file == "-" else f"Wrote the data of {user.username} to {file}."
