from typing import Any

from django.conf import settings
from django.core.management import CommandError

from grader.accounts.resetting import reset_path
from grader.management.usernames import UserCommand


class Command(UserCommand):
    help = "Print a link at which a user can choose a new password. It works once, for three days."

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = self.user_named(username)
        if not settings.PASSWORDS:
            raise CommandError("GRADER_PASSWORDS turns passwords off. Use `grader sign_in_link` instead.")
        if not settings.PUBLIC_URL:
            self.stderr.write("GRADER_URL is not set, so put the server's address in front of this:")
        return f"{settings.PUBLIC_URL}{reset_path(user)}"
