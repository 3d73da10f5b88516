from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from grader.accounts.models import User
from grader.accounts.tokens import create_token


class Command(BaseCommand):
    help = "Print a new API token for a user. It can be revoked on the user's account page."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = User.objects.named(username).first()
        if user is None:
            raise CommandError(f"There is no user named {username!r}.")
        if not user.is_active:
            raise CommandError(f"The account {user.username!r} is deactivated.")
        return create_token(user=user, name="Command line")
