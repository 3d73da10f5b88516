import secrets
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser

from grader.accounts.models import User
from grader.accounts.sign_in_links import sign_in_link


class Command(BaseCommand):
    help = (
        "Let a user create courses. An unknown username gets a new account, with a password that is printed, "
        "or a sign-in link if passwords are off."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = User.objects.named(User.normalize_username(username)).first()
        if user is None:
            return _create(username)
        if user.is_demo:
            raise CommandError(f"{user.username!r} is a demo account. Choose another username.")
        user.can_create_courses = True
        user.save(update_fields=["can_create_courses"])
        unchanged = " Its password is unchanged." if user.signs_in_by_password else ""
        return f"The existing account {user.username} can now create courses.{unchanged}"


def _create(username: str) -> str:
    password = secrets.token_urlsafe(12)
    user = User(username=username, can_create_courses=True)
    user.set_password(password if settings.PASSWORDS else None)
    try:
        user.full_clean()
    except ValidationError as error:
        raise CommandError(" ".join(error.messages)) from error
    user.save()
    if not settings.PASSWORDS:
        return f"Created the instructor {user.username}. This link signs them in once: {sign_in_link(user)}"
    return f"Created the instructor {user.username}. Password, to change on the account page: {password}"
