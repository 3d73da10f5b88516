"""Saving drafts during an exam, and handing in the last ones when its time is up."""

import logging
from collections.abc import Iterator
from datetime import datetime

from django.db import transaction
from django.utils import timezone

from assignments import score_changes
from assignments.database.storage import lock, storable
from assignments.diagrams.positions import Layout
from assignments.errors import RuleError
from assignments.models import Assignment, Draft, Enrollment, Problem, Submission
from assignments.scores.terms import TermsBook, own_terms
from assignments.submissions import services
from assignments.submissions.disclosure import visible_score
from engine.service.files import Answer

logger = logging.getLogger(__name__)

# A whole class may run out of time at once, and the sweep has other work too.
_MOST_IN_ONE_PASS = 200


def save(
    *, problem: Problem, student: Enrollment, way: str, text: str, layout: Layout, edited_at: datetime
) -> bool:
    """Keep a draft, and return True. Return False if a newer one is there, as from another computer."""
    now = timezone.now()  # before any wait for a lock, which must not make a draft late
    text = storable(text).replace("\r\n", "\n")
    services.require_size(len(text.encode()))
    edited_at = min(edited_at, now)
    with transaction.atomic():
        lock(student)
        if student.student_view or not own_terms(problem.assignment, student).is_sitting(now):
            raise RuleError("Drafts are saved only while your time for an exam runs.")
        box = {"problem": problem, "enrollment": student, "way": way}
        stored = Draft.objects.filter(**box).first() or Draft(**box, edited_at=edited_at)
        if stored.pk and (stored.text, stored.layout) == (text, [list(place) for place in layout]):
            Draft.objects.filter(pk=stored.pk, edited_at__lt=edited_at).update(edited_at=edited_at)
            return True
        if stored.edited_at > edited_at:
            return False
        stored.text = text
        stored.layout = layout
        stored.edited_at = edited_at
        stored.saved_at = now
        stored.is_open = True
        stored.save()
    return True


def hand_in_due() -> None:
    """Hand in the drafts of everyone whose time is up. However late or often this runs, each goes in once."""
    done = 0
    for problem_id, student in _due():
        try:
            done += _hand_in(Problem(pk=problem_id), student)
        except Exception:  # One draft must not hold up the others. It stays open for the next pass.
            logger.exception("A draft for problem %s could not be handed in.", problem_id)
        if done >= _MOST_IN_ONE_PASS:
            return


def _due() -> Iterator[tuple[int, Enrollment]]:
    drafts = Draft.objects.filter(is_open=True)
    assignments = Assignment.objects.filter(pk__in=drafts.values("problem__assignment"))
    for assignment in assignments.select_related("course"):
        authors = drafts.filter(problem__assignment=assignment).values("enrollment")
        students = list(Enrollment.objects.filter(pk__in=authors))
        book = TermsBook([assignment], students)
        for student in students:
            terms = book.of(assignment, student)
            if terms.exam and not terms.is_sitting(timezone.now()):
                for problem_id in sorted(terms.exam.drafts_due):
                    yield problem_id, student


@transaction.atomic
def _hand_in(problem: Problem, student: Enrollment) -> bool:
    """Settle a student's drafts for one problem, and tell whether that could be done now."""
    student = lock(student)
    problem = lock(problem, shared=True, related=("assignment__course", "version"))
    drafts = Draft.objects.filter(problem=problem, enrollment=student, is_open=True)
    score = visible_score(problem=problem, author=student, viewer=student)
    ends_at = score.terms.ends_at
    # Another sweep, or a grant of time, may have come first.
    if not drafts or ends_at is None or score.terms.is_sitting(timezone.now()):
        return False
    has_attempt = score.attempts_left != 0
    if not has_attempt and any(attempt.verdict is None for attempt in score.attempts):
        return False  # If that answer is not valid, it gives its attempt back.
    draft = next((each for each in reversed(drafts) if each.text.strip()), None)
    answers = Submission.objects.in_force().filter(problem=problem, enrollment=student)
    last = answers.filter(received_at__lte=ends_at).last()
    if has_attempt and draft and not (last and _is_same(draft, last)):
        # It comes after the last answer, which would otherwise replace it where the last attempt counts.
        written_at = max(draft.saved_at, last.received_at) if last else draft.saved_at
        services.record(
            problem=problem,
            enrollment=student,
            author=student.user,
            data=Answer.typed(draft.text).data,
            layout=draft.layout,
            received_at=min(written_at, ends_at),
            was_practice=True,
            is_last_draft=True,
        )
    drafts.update(is_open=False)
    score_changes.in_assignment(problem.assignment_id)
    return True


def _is_same(draft: Draft, answer: Submission) -> bool:
    return (services.answer_text(answer) or "").replace("\r\n", "\n").strip() == draft.text.strip()
