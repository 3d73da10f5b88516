from typing import Any

from django.conf import settings
from django.core.management import CommandError

from grader.accounts.sign_in_links import sign_in_link
from grader.management.usernames import UserCommand


class Command(UserCommand):
    help = "Print a link that signs a user in with no password. It works once, for three days."

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = self.user_named(username)
        if not user.is_active:
            raise CommandError(f"The account {user.username!r} is deactivated.")
        if not settings.PUBLIC_URL:
            self.stderr.write("GRADER_URL is not set, so put the server's address in front of this:")
        return sign_in_link(user)
