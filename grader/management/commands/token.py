from typing import Any

from django.core.management import CommandError

from grader.accounts.tokens import create_token
from grader.management.usernames import UserCommand


class Command(UserCommand):
    help = "Print a new API token for a user. It can be revoked on the user's account page."

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = self.user_named(username)
        if not user.is_active:
            raise CommandError(f"The account {user.username!r} is deactivated.")
        return create_token(user=user, name="Command line")
