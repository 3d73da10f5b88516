"""Accounts for people whom an LMS or a sign-on provider vouches for, and who therefore have no password."""

import secrets

from django.contrib.auth import get_user_model
from django.db import IntegrityError, transaction
from django.utils.text import slugify

from assignments.database.storage import storable
from assignments.people import User

# A session has this key while someone from an LMS signs in to link the account that they already have.
# That account's password then works even where passwords are turned off.
IS_LINKING_ACCOUNT = "is_linking_account"


def create_vouched_account(*, first_name: str = "", last_name: str = "", email: str = "") -> User:
    """Create an account whose username is made up.

    It ends in random digits, so that it never passes for somebody's login on a roster.
    """
    stem = slugify(f"{first_name} {last_name}")[:40].strip("-_") or "user"
    while True:
        user = get_user_model()(
            username=f"{stem}-{secrets.randbelow(900_000) + 100_000}",
            first_name=storable(first_name)[:150],
            last_name=storable(last_name)[:150],
            email=storable(email)[:254],
        )
        user.set_unusable_password()
        try:
            with transaction.atomic():
                user.save()
        except IntegrityError:
            continue
        return user
