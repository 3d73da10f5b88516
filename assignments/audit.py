"""The record of who changed which grade or deadline. Write to it in the transaction that makes the change."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.db import models

from assignments import score_changes
from assignments.database.storage import storable
from assignments.models import AuditEntry, Course, Enrollment
from assignments.people import User


def note(course: Course, author: User | str, *texts: str) -> None:
    """Add one entry to the course's log for each text. `author` is an account, or names whatever else acted.

    What is worth an entry may have changed a score.
    """
    score_changes.in_course(course.pk)
    by = {"agent": author} if isinstance(author, str) else {"author": author}
    entries = [AuditEntry(course=course, text=storable(text), **by) for text in texts]
    AuditEntry.objects.bulk_create(entries, batch_size=500)


def note_changes(
    course: Course,
    author: User,
    subject: str,
    before: models.Model,
    after: Mapping[str, object],
    names: Iterable[str],
) -> None:
    """Add one entry for the named fields of `before` to which `after` gives another value, if any."""
    changes = [
        f"{getattr(before._meta.get_field(name), 'verbose_name', name)} "
        f"from {shown(getattr(before, name), course)} to {shown(after[name], course)}"
        for name in names
        if name in after and after[name] != getattr(before, name)
    ]
    if changes:
        note(course, author, f"{subject}: changed {'; '.join(changes)}.")


def named(person: Enrollment) -> str:
    """Return a person's name as the log shows it, with the identifier that tells namesakes apart.

    A new sentence with a name in it belongs in the list of `records/mentions.py`, which deletion goes by.
    """
    return person.name if person.name == person.handle else f"{person.name} ({person.handle})"


def shown(value: object, course: Course) -> str:
    """Return a value as the log shows it. Times are on the course's clock."""
    if isinstance(value, datetime):
        return value.astimezone(ZoneInfo(course.time_zone)).strftime("%Y-%m-%d %H:%M %Z")
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else str(value)
