from typing import Any

from django.core.management import CommandError, CommandParser

from grader.management.usernames import UserCommand


class Command(UserCommand):
    help = "Let a user run the installation from its pages: register an LMS, and export or delete a person."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--revoke", action="store_true", help="take that right away")

    def handle(self, *args: Any, username: str, revoke: bool, **options: Any) -> str:
        user = self.user_named(username)
        if user.is_demo:
            raise CommandError(f"{user.username!r} is a demo account. Choose another username.")
        user.is_superuser = not revoke
        user.save(update_fields=["is_superuser"])
        if revoke:
            return f"{user.username} is no operator now."
        return f"{user.username} is an operator now."
