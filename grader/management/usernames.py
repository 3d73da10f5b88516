from django.core.management import BaseCommand, CommandError, CommandParser

from grader.accounts.models import User


class UserCommand(BaseCommand):
    """A command about one existing user."""

    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")

    def user_named(self, username: str) -> User:
        user = User.objects.named(username).first()
        if user is None:
            if namesakes := [repr(each.username) for each in User.objects.spelt_like(username)]:
                raise CommandError(f"Give the exact name: {' or '.join(sorted(namesakes))}.")
            raise CommandError(f"There is no user named {username!r}.")
        return user
