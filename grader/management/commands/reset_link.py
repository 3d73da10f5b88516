from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from grader.accounts.models import User
from grader.accounts.resetting import reset_path


class Command(BaseCommand):
    help = "Print a link at which a user can choose a new password. It works once, for three days."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = User.objects.named(username).first()
        if user is None:
            raise CommandError(f"There is no user named {username!r}.")
        if not settings.PUBLIC_URL:
            self.stderr.write("GRADER_URL is not set, so put the server's address in front of this:")
        return f"{settings.PUBLIC_URL}{reset_path(user)}"
