"""More time, more attempts or an excuse, for students and sections."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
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
    grant_to_all(
        assignment=assignment,
        recipients=[to],
        author=author,
        due_at=due_at,
        closes_at=closes_at,
        extra_attempts=extra_attempts,
        extra_minutes=extra_minutes,
        is_excused=is_excused,
        keep_earlier=keep_earlier,
    )


@transaction.atomic
def grant_to_all(
    *,
    assignment: Assignment,
    recipients: Collection[Enrollment | Section],
    author: User,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
    extra_minutes: int = 0,
    is_excused: bool = False,
    keep_earlier: bool = False,
) -> None:
    """Do what `grant` does for each of several students and sections, or else for none of them."""
    assignment = lock(assignment)
    if not recipients or any(each.course_id != assignment.course_id for each in recipients):
        raise RuleError("Choose a student or a section of this course.")
    if due_at or closes_at:
        if assignment.due_at is None:
            raise RuleError("This assignment has no due time, so there is none to extend.")
        if due_at and due_at < assignment.due_at:
            raise RuleError("An extension cannot be earlier than the assignment’s own due time.")
        if closes_at and closes_at < (due_at or assignment.due_at):
            raise RuleError("The closing time cannot be before the due time.")
    granted = dict(zip(_GRANTS, (due_at, closes_at, extra_attempts, extra_minutes, is_excused), strict=True))
    if keep_earlier and not any(granted.values()):
        raise RuleError("Give a time, extra attempts or an excuse. To remove one, use Take back.")
    people = {to: [to] if isinstance(to, Enrollment) else list(to.members.all()) for to in recipients}
    if extra_attempts or extra_minutes:
        _require_nobody_twice(people.values())

    existing = assignment.extensions.select_related("enrollment", "section")
    earlier = {each.enrollment or each.section: each for each in existing}
    new = []
    by_gain_of_attempts: dict[bool, set[Enrollment]] = {True: set(), False: set()}
    for to in people:
        before = earlier.get(to) or Extension()
        name = audit.named(to) if isinstance(to, Enrollment) else f"the section {to.name}"
        values: dict[str, Any] = (
            combined(assignment, before, Extension(**granted)) if keep_earlier else granted
        )
        if keep_earlier and extra_attempts and values["extra_attempts"] > MOST_EXTRA_ATTEMPTS:
            raise RuleError(
                f"With the earlier ones, that is over {MOST_EXTRA_ATTEMPTS:,} extra attempts for {name}."
            )
        if values["extra_minutes"] > MOST_MINUTES:
            raise RuleError(f"That makes over {MOST_MINUTES:,} extra minutes for {name}.")
        audit.note_changes(
            assignment.course, author, f"{assignment.title}, for {name}", before, values, _GRANTS
        )
        by_gain_of_attempts[values["extra_attempts"] > before.extra_attempts].update(people[to])
        if any(values.values()):
            whose = {"enrollment": to} if isinstance(to, Enrollment) else {"section": to}
            new.append(Extension(assignment=assignment, **whose, **values))

    for adds_attempts, gainers in by_gain_of_attempts.items():
        if gainers:
            uncounted.mark(assignment.problems.all(), gainers, adds_attempts=adds_attempts)
    with sittings.answers_kept(assignment):
        assignment.extensions.filter(pk__in=[earlier[to].pk for to in people if to in earlier]).delete()
        Extension.objects.bulk_create(new)


def _require_nobody_twice(groups: Iterable[list[Enrollment]]) -> None:
    """Refuse a grant that reaches a student in two ways, since what it gives would add up."""
    counts = Counter(
        person for group in groups for person in group if person.is_active and not person.is_staff
    )
    for person, count in counts.items():
        if count > 1:
            raise RuleError(
                f"{audit.named(person)} is chosen more than once, through a section, and would get the extra "
                "attempts or minutes each time. Choose them in one way only."
            )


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
