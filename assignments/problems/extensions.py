"""More time, more attempts or an excuse, for one student or a section."""

from datetime import datetime

from django.db import transaction

from assignments import audit
from assignments.errors import RuleError
from assignments.models import Assignment, Enrollment, Extension, Section
from assignments.people import User
from assignments.storage import lock

_GRANTS = ("due_at", "closes_at", "extra_attempts", "is_excused")


@transaction.atomic
def grant(
    *,
    assignment: Assignment,
    to: Enrollment | Section,
    author: User,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
    is_excused: bool = False,
) -> None:
    """It replaces what `to` was granted on this assignment before. Granting nothing takes that back."""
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
    values = dict(zip(_GRANTS, (due_at, closes_at, extra_attempts, is_excused), strict=True))
    name = audit.named(to) if isinstance(to, Enrollment) else f"the section {to.name}"
    subject = f"{assignment.title}, for {name}"
    audit.note_changes(assignment.course, author, subject, earlier.first() or Extension(), values, _GRANTS)
    earlier.delete()
    if any(values.values()):
        assignment.extensions.create(**whose, **values)
