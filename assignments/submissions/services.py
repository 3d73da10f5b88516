"""Taking in answers, and deciding what their authors are told."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from assignments.courses import access, draws
from assignments.courses.archiving import require_open
from assignments.database.precompiled import precompiled
from assignments.database.storage import lock, storable
from assignments.diagrams.positions import Layout
from assignments.errors import AnswerTooLargeError, NoAttemptsLeftError, RuleError, TooManyRequestsError
from assignments.grading import runs
from assignments.models import Enrollment, GradingRun, Problem, Role, RunStatus, Submission
from assignments.people import User
from assignments.scores.terms import own_terms
from assignments.submissions.disclosure import visible_score
from engine import InputError
from engine.service.exercises import Brief
from engine.service.files import MAX_INPUT_BYTES, decode, typed_form

MAX_FILE_NAME_LENGTH = 255
TOO_LARGE = f"This answer is over the limit of {MAX_INPUT_BYTES // 1024} KB. It cost no attempt."


def submit(
    *,
    problem: Problem,
    enrollment: Enrollment,
    data: bytes,
    file_name: str = "",
    layout: Layout | None = None,
) -> Submission:
    """Record an answer and queue its grading. Once this returns, the answer will be graded."""
    received_at = timezone.now()  # before any wait for a lock, which must not make an answer late
    require_size(len(data))
    with transaction.atomic():
        # One at a time for each student, so that two answers cannot both take the last attempt.
        author, view, enrollment = enrollment.user, enrollment.student_view, lock(enrollment)
        if enrollment.is_staff:
            enrollment.student_view = view
        # The problem keeps its version until this answer is there for a regrade to find.
        problem = lock(problem, shared=True, related=("assignment__course", "version"))
        require_open(problem.assignment.course)
        if author is None or not enrollment.is_active or not access.may_see(enrollment, problem):
            raise RuleError("This problem is not open to you.")
        if problem.assignment.is_exam and not enrollment.is_staff:
            received_at = _dated_in_exam(problem, enrollment, received_at)
        [(recent, here)] = _counts_sent(enrollment.pk, received_at - timedelta(minutes=1), problem.pk)
        if recent >= settings.SUBMISSIONS_PER_MINUTE:
            raise TooManyRequestsError(
                "You have sent too many answers in one minute, so this one was not taken."
            )
        # Below the limit, there is no need to find out which answers used an attempt.
        if problem.max_attempts is not None and here >= problem.max_attempts:
            _require_attempt(problem, enrollment, received_at)
        return record(
            problem=problem,
            enrollment=enrollment,
            author=author,
            data=data,
            file_name=file_name,
            layout=layout,
            received_at=received_at,
            was_practice=_is_closed(problem, enrollment, received_at),
        )


def record(
    *,
    problem: Problem,
    enrollment: Enrollment,
    author: User | None,
    data: bytes,
    file_name: str = "",
    layout: Layout | None,
    received_at: datetime,
    was_practice: bool,
    is_last_draft: bool = False,
) -> Submission:
    """Save an answer that has been let in, and queue it. The caller holds the locks that `submit` takes."""
    submission = Submission.objects.create(
        problem=problem,
        enrollment=enrollment,
        data=data,
        # The end of a name is what tells its format.
        file_name=storable(file_name)[-MAX_FILE_NAME_LENGTH:],
        layout=layout or [],
        variant=draws.shown_values(problem, enrollment),
        received_at=received_at,
        is_trial=enrollment.role != Role.STUDENT,
        was_practice=was_practice,
        is_last_draft=is_last_draft,
    )
    runs.queue_run(submission, version=problem.current_version, requested_by=author)
    return submission


def require_size(size: int) -> None:
    """Lets an upload be refused before it is read."""
    if size > MAX_INPUT_BYTES:
        raise AnswerTooLargeError(TOO_LARGE)


@transaction.atomic
def grade_again(*, submission: Submission, requested_by: User) -> None:
    """For an answer on which the grader failed. Its result stands until the new one is ready."""
    if submission.fault:
        raise RuleError("This file could not be taken, so there is nothing to grade. Score it by hand.")
    problem = lock(submission.problem, shared=True)
    if lock(submission).runs.exclude(status=RunStatus.GRADED).exists():
        raise RuleError("This answer is already waiting to be graded.")
    runs.queue_run(submission, version=problem.current_version, requested_by=requested_by)


def status_of(submission: Submission) -> RunStatus:
    """Graded exactly when the loaded `submission` has a result, even while it is being regraded."""
    if submission.result_id is not None:
        return RunStatus.GRADED
    return RunStatus.GRADING if _started_runs(submission.pk) else RunStatus.QUEUED


def answer_text(submission: Submission) -> str | None:
    """The answer as text, or None for a file that is not text."""
    try:
        return decode(bytes(submission.data))
    except InputError:
        return None


def editable_text(submission: Submission, brief: Brief) -> str | None:
    """What the answer box takes, to be corrected: the answer, or for a JFLAP file its text form."""
    text = answer_text(submission)
    return text if brief.sheet else text and typed_form(text, brief.alphabet)


def _dated_in_exam(problem: Problem, student: Enrollment, moment: datetime) -> datetime:
    """Return the time that an answer bears, which is the end for one that was on its way then."""
    terms = own_terms(problem.assignment, student)
    if terms.is_sitting(moment):
        return min(moment, terms.ends_at or moment)
    if not terms.is_over(moment):
        # Its feedback could be passed to those who still sit.
        raise RuleError(
            "Your time is up, so this answer was not taken. "
            "You can practise here once the exam has closed for everyone."
        )
    return moment


def _is_closed(problem: Problem, enrollment: Enrollment, moment: datetime) -> bool:
    due_at = problem.assignment.due_at
    # Nothing closes before it is due, so an answer on time costs no query here.
    if due_at is None or moment <= due_at:
        return False
    return own_terms(problem.assignment, enrollment).is_closed(moment)


def _require_attempt(problem: Problem, enrollment: Enrollment, moment: datetime) -> None:
    # By the count that the student sees, or being let in would give away a hidden result.
    score = visible_score(problem=problem, author=enrollment, viewer=enrollment)
    if score.attempts_left != 0 or score.terms.is_closed(moment):
        return
    if any(attempt.verdict is None for attempt in score.attempts):
        raise NoAttemptsLeftError("Your last attempt is still being graded. Wait for its result.")
    raise NoAttemptsLeftError("You have used all your attempts at this problem.")


@precompiled
def _counts_sent(
    enrollment_id: int, since: datetime, problem_id: int
) -> "QuerySet[Enrollment, tuple[int, int]]":
    """How many answers the person has sent since a moment, and how many they have for the problem."""
    is_recent = Q(submissions__received_at__gt=since, submissions__is_uploaded_by_staff=False)
    counted = Enrollment.objects.filter(pk=enrollment_id).annotate(
        recent=Count("submissions", filter=is_recent),
        here=Count("submissions", filter=Q(submissions__problem=problem_id)),
    )
    return counted.values_list("recent", "here")


@precompiled
def _started_runs(submission_id: int) -> "QuerySet[GradingRun, int]":
    started = GradingRun.objects.filter(submission=submission_id).exclude(status=RunStatus.QUEUED)
    return started.values_list("pk", flat=True)
