"""Exporting and deleting an account, with what Django and django-axes keep about it without a foreign key."""

from typing import IO, Any

from axes.models import AccessAttempt, AccessFailureLog, AccessLog
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db.models import QuerySet

from assignments.database.letter_case import caseless
from assignments.records.deleting import erase_account
from assignments.records.erasing import for_good
from assignments.records.exporting import write_export
from grader.accounts.models import User

EXPORTED_COLUMNS = (
    "username",
    "first_name",
    "last_name",
    "email",
    "date_joined",
    "last_login",
    "is_active",
    "can_create_courses",
    "is_superuser",
)


def export_account(file: IO[bytes], *, user: User, in_full: bool) -> None:
    """Write a zip of what is held about a person: all of it, or else what they may see now."""
    account: dict[str, object] = {name: getattr(user, name) for name in EXPORTED_COLUMNS}
    if in_full:  # Anyone can type any username, so these addresses need not be the person's own.
        failures = _sign_ins(AccessAttempt, user).values("attempt_time", "ip_address", "user_agent")
        account["failed_sign_ins"] = list(failures)
    write_export(file, user=user, account=account, in_full=in_full)


def delete_account(*, user: User, author: User | None) -> None:
    """Delete an account for good. `author` is the operator, or None if they use the command line."""
    # Each session must be decoded to tell whose it is, which is too slow to do while holding locks.
    sessions = [
        session.pk
        for session in Session.objects.iterator()
        if session.get_decoded().get(SESSION_KEY) == str(user.pk)
    ]

    def deletion() -> None:
        erase_account(user=user, author=author)
        Session.objects.filter(pk__in=sessions).delete()
        for table in (AccessAttempt, AccessFailureLog, AccessLog):
            _sign_ins(table, user).delete()

    for_good(deletion)


def _sign_ins(table: Any, user: User) -> QuerySet[Any]:
    """Return the sign-ins tried under a person's username or email, unless that names another account."""
    names = [
        caseless(name)
        for name in (user.username, user.email)
        if name and not User.objects.spelt_like(name).exclude(pk=user.pk).exists()
    ]
    rows: QuerySet[Any] = table.objects.filter(username__in=names)
    return rows
