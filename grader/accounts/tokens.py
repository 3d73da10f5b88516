"""API tokens and the setup link: random secrets of which the database keeps only a digest."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments.database.precompiled import precompiled
from grader.accounts.models import ApiToken, SetupLink, User

# Noting every use would make each read through the API a write.
LAST_USE_PRECISION = timedelta(hours=1)


def create_token(*, user: User, name: str) -> str:
    secret = f"grader_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(user=user, name=name, digest=_digest(secret))
    return secret


def user_of_token(secret: str) -> User | None:
    token = next(iter(_token_with(_digest(secret))), None)
    if token is None or not token.user.may_sign_in:
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > LAST_USE_PRECISION:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token.user


@precompiled
def _token_with(digest: str) -> QuerySet[ApiToken]:
    return ApiToken.objects.select_related("user").filter(digest=digest)


@transaction.atomic
def renew_setup_secret() -> str | None:
    """Void any earlier setup link, and make a new one if the installation has no instructor yet."""
    SetupLink.objects.all().delete()
    if _has_instructor():
        return None
    secret = secrets.token_urlsafe(24)
    SetupLink.objects.create(digest=_digest(secret))
    return secret


def is_setup_secret(secret: str) -> bool:
    return SetupLink.objects.filter(digest=_digest(secret)).exists() and not _has_instructor()


def spend_setup_secret(secret: str) -> bool:
    """Use the link up. Of two requests that race, one gets True."""
    deleted, _ = SetupLink.objects.filter(digest=_digest(secret)).delete()
    return deleted > 0


def _has_instructor() -> bool:
    return User.objects.filter(can_create_courses=True, is_demo=False, is_active=True).exists()


def _digest(secret: str) -> str:
    # A fast hash is enough: unlike a password, the secret is too random to guess.
    return hashlib.sha256(secret.encode()).hexdigest()
