"""More time, more attempts or an excuse, for one student or a section."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.db import transaction

from assignments import audit
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.exams import sittings
from assignments.models import Assignment, Enrollment, Extension, Section
from assignments.models.problems import MOST_MINUTES
from assignments.people import User
from assignments.scores import uncounted
from assignments.scores.terms import combined, terms_of

MOST_EXTRA_ATTEMPTS = 10_000
_GRANTS = ("due_at", "closes_at", "extra_attempts", "extra_minutes", "is_excused")


@transaction.atomic
def grant(
    *,
    assignment: Assignment,
    to: Enrollment | Section,
    author: User,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
    extra_minutes: int = 0,
    is_excused: bool = False,
    keep_earlier: bool = False,
) -> None:
    """Replace what `to` was granted on this assignment before, or add to it with `keep_earlier`.

    Replacing it with nothing takes it back.
    """
    assignment = lock(assignment)
    if to.course_id != assignment.course_id:
        raise RuleError("Choose a student or a section of this course.")
    if due_at or closes_at:
        if assignment.due_at is None:
            raise RuleError("This assignment has no due time, so there is none to extend.")
        if due_at and due_at < assignment.due_at:
            raise RuleError("An extension cannot be earlier than the assignment’s own due time.")
        if closes_at and closes_at < (due_at or assignment.due_at):
            raise RuleError("The closing time cannot be before the due time.")
    whose = {"enrollment": to} if isinstance(to, Enrollment) else {"section": to}
    earlier = assignment.extensions.filter(**whose)
    granted = (due_at, closes_at, extra_attempts, extra_minutes, is_excused)
    values: dict[str, Any] = dict(zip(_GRANTS, granted, strict=True))
    name = audit.named(to) if isinstance(to, Enrollment) else f"the section {to.name}"
    subject = f"{assignment.title}, for {name}"
    before = earlier.first() or Extension()
    if keep_earlier:
        if not any(values.values()):
            raise RuleError("Give a time, extra attempts or an excuse. To remove one, use Take back.")
        values = combined(assignment, before, Extension(**values))
        if extra_attempts and values["extra_attempts"] > MOST_EXTRA_ATTEMPTS:
            raise RuleError(f"With the earlier ones, that is over {MOST_EXTRA_ATTEMPTS:,} extra attempts.")
    if values["extra_minutes"] > MOST_MINUTES:
        raise RuleError(f"That makes over {MOST_MINUTES:,} extra minutes.")
    audit.note_changes(assignment.course, author, subject, before, values, _GRANTS)
    uncounted.mark(
        assignment.problems.all(),
        [to] if isinstance(to, Enrollment) else to.members.all(),
        adds_attempts=values["extra_attempts"] > before.extra_attempts,
    )
    with sittings.answers_kept(assignment):
        earlier.delete()
        if any(values.values()):
            assignment.extensions.create(**whose, **values)


@contextmanager
def closing_times_kept(assignment: Assignment, *, author: User) -> Iterator[None]:
    """Let no extension close sooner because the class is given more time inside this block.

    An extension's time for late answers follows the assignment's, which a later due time shortens.
    """
    usual = terms_of(assignment)
    closings = {
        extension: terms_of(assignment, [extension]).closes_at
        for extension in assignment.extensions.filter(due_at__isnull=False, closes_at=None)
    }
    yield
    if _is_sooner(terms_of(assignment).closes_at, usual.closes_at):
        return
    for extension, closes_at in closings.items():
        if _is_sooner(terms_of(assignment, [extension]).closes_at, closes_at):
            save_fields(extension, closes_at=closes_at)
            whose = audit.named(extension.enrollment) if extension.enrollment else extension.section
            kept = f"kept the closing time {audit.shown(closes_at, assignment.course)}"
            audit.note(assignment.course, author, f"{assignment.title}, for {whose}: {kept}.")


def _is_sooner(moment: datetime | None, other: datetime | None) -> bool:
    return moment is not None and other is not None and moment < other
