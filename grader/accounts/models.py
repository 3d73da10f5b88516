"""Users, their sign-on identities and API tokens, and the link that sets up an installation."""

from typing import ClassVar

from django.conf import settings
from django.contrib.auth import models as auth_models
from django.db import models
from django.utils import timezone

from assignments.database.letter_case import caseless
from grader.accounts.fields import CaselessUsernameField


class UserManager(auth_models.UserManager["User"]):
    def spelt_like(self, username: str) -> "models.QuerySet[User]":
        return self.filter(caseless_username=caseless(username))

    def named(self, username: str) -> "models.QuerySet[User]":
        """Find the user with this name in any letter case. Namesakes are found only by their exact names."""
        users = self.spelt_like(username)
        if users.count() > 1:
            return users.filter(username=username)
        return users

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.named(username or "").get()


class User(auth_models.AbstractUser):
    can_create_courses = models.BooleanField(default=False)
    is_demo = models.BooleanField(default=False)
    caseless_username = CaselessUsernameField(blank=True, editable=False)
    # This is above 0 only in older data, which may hold both Élodie and élodie.
    namesake_number = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["caseless_username", "namesake_number"],
                name="one_account_per_caseless_username",
                violation_error_message="That username is taken.",
            ),
        ]

    def clean(self) -> None:
        super().clean()
        self.caseless_username = caseless(self.username)  # Validation must see what would be saved.

    @property
    def may_sign_in(self) -> bool:
        """Whether the account can be used.

        The demo's password is public, so its accounts are dead outside demo mode.
        """
        return self.is_active and (settings.DEMO or not self.is_demo)

    @property
    def signs_in_by_password(self) -> bool:
        return settings.PASSWORDS and self.has_usable_password()


class SsoIdentity(models.Model):
    """The account that single sign-on opens, by the provider's lasting id for the person."""

    issuer = models.CharField(max_length=255)
    subject = models.CharField(max_length=255)
    user = models.ForeignKey(User, models.CASCADE, related_name="sso_identities")
    label = models.TextField()  # the name and the address at the last sign-in, only to be shown
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_account_per_sso_subject"),
            models.UniqueConstraint(fields=["issuer", "user"], name="one_sso_subject_per_account"),
        ]

    def __str__(self) -> str:
        return self.label


class ApiToken(models.Model):
    """A bearer token. Only its digest is kept: the secret is shown once, when it is made."""

    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    last_used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "-id"]

    def __str__(self) -> str:
        return self.name


class SetupLink(models.Model):
    """The digest of the one-time link that creates an installation's first instructor."""

    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return "Setup link"
