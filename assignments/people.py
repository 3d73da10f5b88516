"""The user type, named without importing the project that defines it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    # django-stubs resolves this name to the model in AUTH_USER_MODEL.
    from django.contrib.auth.models import _User as User
else:
    from django.contrib.auth.models import AbstractUser as User

__all__ = ["User"]
