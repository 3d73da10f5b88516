from typing import Any

from django.core.management import CommandError, CommandParser

from assignments.errors import RuleError
from assignments.records.deleting import require_other_instructors
from assignments.records.losses import doubt_about_files, losses_of_members
from assignments.records.people import places_of
from grader.management.confirming import add_yes_option, confirm, listed
from grader.management.usernames import UserCommand
from grader.server.accounts import delete_account


class Command(UserCommand):
    help = "Delete an account with all its work in every course, for good."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        add_yes_option(parser)

    def handle(self, *args: Any, username: str, yes: bool, **options: Any) -> str:
        user = self.user_named(username)
        members = list(places_of(user))
        try:
            require_other_instructors(members)
            self.stdout.write(f"This deletes the account {user.username}, and its work in every course:")
            self.stdout.write(listed(losses_of_members(members)))
            if doubt := doubt_about_files(members):
                self.stdout.write(doubt)
            if not yes:
                confirm(user.username)
            delete_account(user=user, author=None)
        except RuleError as error:
            raise CommandError(str(error)) from error
        return f"The account {user.username} is deleted."
