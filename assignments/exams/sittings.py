"""Starting an exam, and keeping the work of those who have."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from assignments import audit, score_changes
from assignments.database.storage import lock, storable
from assignments.errors import RuleError
from assignments.models import Assignment, Draft, Enrollment, Submission
from assignments.scores.terms import TermsBook, own_terms
from assignments.throttling import Limit

_MOST_NAMES = 5


@transaction.atomic
def start(*, assignment: Assignment, student: Enrollment, code: str = "") -> None:
    """Start the student's clock. Starting again changes nothing.

    For staff who view the course as a student, the start is only noted in their view, which the caller keeps.
    """
    if student.is_staff:
        raise RuleError("Staff see the problems without starting.")
    if not assignment.is_exam:
        raise RuleError("This assignment is not an exam, so it needs no start.")
    lock(student)
    terms = own_terms(assignment, student)
    if terms.exam and terms.exam.started_at:
        return
    view = student.student_view
    if terms.is_closed(timezone.now()):
        raise RuleError("This exam has closed, so it can no longer be started.")
    is_shown = Q(is_published=True) | Q(pk=view.problem_id if view else None)
    if not assignment.problems.filter(is_shown).exists():
        raise RuleError("This exam has no problems yet, so your time has not started.")
    if assignment.access_code:
        Limit.WRONG_ACCESS_CODES.check(student.pk)
        if not constant_time_compare(_plain(code), _plain(assignment.access_code)):
            Limit.WRONG_ACCESS_CODES.count(student.pk)
            raise RuleError("That is not the access code. Your time has not started.")
    if view:
        view.exam_starts[assignment.pk] = timezone.now()
        return
    assignment.sittings.create(enrollment=student)
    score_changes.in_assignment(assignment.pk)  # An LMS is due a score when the time ends.


def _plain(code: str) -> str:
    """A code is read out or copied from a board, so neither case nor spaces count."""
    return "".join(storable(code).casefold().split())


@contextmanager
def answers_kept(assignment: Assignment) -> Iterator[None]:
    """Refuse a change inside this block that puts an answer beyond its author's time limit.

    The caller's transaction undoes the change.
    """
    students = list(Enrollment.objects.filter(sittings__assignment=assignment).select_related("user"))
    before = _ends(assignment, students)
    yield
    if not assignment.is_exam and Draft.objects.filter(problem__assignment=assignment, is_open=True).exists():
        raise RuleError(
            "Students have drafts that are not handed in yet, and would be lost if this were no exam. "
            "Give a longer time limit instead."
        )
    after = _ends(assignment, students)
    book = TermsBook([assignment], students)
    answers = Submission.objects.in_force().filter(problem__assignment=assignment, is_uploaded_by_staff=False)
    losers = []
    for student in students:
        old, new = before[student], after[student]
        # An earlier closing time voids answers here as on any assignment, and its form says so.
        if new is None or new == book.of(assignment, student).closes_at or (old and old <= new):
            continue
        voided = answers.filter(enrollment=student, received_at__gt=new)
        if (voided.filter(received_at__lte=old) if old else voided).exists():
            losers.append(audit.named(student))
    if losers:
        others = f" and {len(losers) - _MOST_NAMES} more" if len(losers) > _MOST_NAMES else ""
        raise RuleError(
            f"With so little time, answers of {', '.join(losers[:_MOST_NAMES])}{others} would stop counting. "
            "Allow more time, or first grant them extra minutes under Extensions."
        )


def _ends(assignment: Assignment, students: Sequence[Enrollment]) -> dict[Enrollment, datetime | None]:
    book = TermsBook([assignment], students)
    return {student: book.of(assignment, student).ends_at for student in students}
