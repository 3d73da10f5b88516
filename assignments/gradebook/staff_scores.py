"""Scores set by staff, and the answers that wait for one."""

from collections.abc import Iterable
from decimal import Decimal

from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q

from assignments import audit
from assignments.database.storage import lock, require_storable
from assignments.errors import RuleError
from assignments.grading import runs
from assignments.models import Course, Enrollment, GroupRuling, Problem, Role, ScoreOverride, Submission
from assignments.people import User
from assignments.scores.records import problem_score, stories_by_person
from assignments.scores.scoring import Standing
from engine import Verdict
from engine.service.reports import Outcome, Remark

_NEEDS_STAFF = Q(result__verdict=Verdict.UNDECIDED) | Q(
    result__verdict=Verdict.INVALID, is_uploaded_by_staff=True
)


@transaction.atomic
def set_score(
    *, problem: Problem, student: Enrollment, points: Decimal, reason: str, author: User
) -> ScoreOverride:
    """Set a score that replaces whatever the student's attempts earn, past and future, until withdrawn."""
    problem = lock(problem, shared=True)  # Its points must not be lowered meanwhile.
    return _add_override(problem, student, _checked(points, problem), reason, author)


def scores_above(problems: Iterable[Problem], *, points: Decimal | None = None) -> list[ScoreOverride]:
    """Find the scores set by staff that count and exceed `points`, or else their problem's own points."""
    newer = ScoreOverride.objects.filter(
        problem=OuterRef("problem"), enrollment=OuterRef("enrollment"), pk__gt=OuterRef("pk")
    )
    most = F("problem__points") if points is None else points
    above = ScoreOverride.objects.filter(~Exists(newer), problem__in=problems, points__gt=most)
    return list(above.select_related("problem", "enrollment__user"))


@transaction.atomic
def rule_on_group(
    *, problem: Problem, fingerprint: str, comment: str, points: Decimal | None, author: User
) -> None:
    """Give a comment or a score to every answer with this fingerprint, past and future.

    It replaces the last such ruling.
    """
    answers = Submission.objects.in_force().filter(problem=problem)
    if not fingerprint.isalnum() or not answers.filter(result__fingerprint=fingerprint).exists():
        raise RuleError("No answer is in this group any more.")
    require_storable(comment, name="comment")
    credit = None if points is None else round(_checked(points, problem) / (problem.points or 1), 8)
    GroupRuling.objects.create(
        problem=problem, fingerprint=fingerprint, comment=comment.strip(), credit=credit, created_by=author
    )
    course = problem.assignment.course
    subject = f"{problem.title}: set the score for the group of wrong answers {fingerprint[:8]}"
    audit.note(course, author, f"{subject} to {audit.shown(points, course)}. {comment.strip()}".strip())


@transaction.atomic
def decide(*, submission: Submission, points: Decimal, reason: str, author: User) -> None:
    """Score a waiting answer by hand. It then counts like any other attempt, late penalty included."""
    problem = submission.problem
    result = lock(submission).result
    is_waiting = Submission.objects.in_force().filter(_NEEDS_STAFF, pk=submission.pk).exists()
    if result is None or result.report is None or not is_waiting:
        raise RuleError("This answer no longer waits for staff.")
    credit = round(_checked(points, problem) / problem.points, 8) if problem.points else Decimal(1)
    if result.verdict == Verdict.INVALID:
        summary = "This answer was not valid as it was handed in, so the staff have scored it"
    else:
        summary = "The grader could not decide this answer, so the staff have"
    outcome = Outcome(
        Verdict.AGREES if credit == 1 else Verdict.DIFFERENT,
        f"{summary}: {reason.strip()}",
        credit,
        notes=tuple(Remark(**note) for note in result.report["notes"]),
        reading=result.report["reading"],
        diagram=result.report["diagram"],
    )
    runs.record_decision(submission, outcome, version=result.version, author=author)
    course = problem.assignment.course
    whose = audit.named(submission.enrollment)
    subject = f"{problem.title}: scored an {result.verdict} answer of {whose}"
    audit.note(course, author, f"{subject} as {audit.shown(points, course)}. {reason}")


def _checked(points: Decimal, problem: Problem) -> Decimal:
    if not points.is_finite() or not 0 <= points <= problem.points:
        raise RuleError(f"Give a score from 0 to {problem.points.normalize():f}.")
    if points != round(points, 2):
        raise RuleError("Give a score with at most two decimal places.")
    return abs(round(points, 2))


def withdraw_score(*, problem: Problem, student: Enrollment, reason: str, author: User) -> ScoreOverride:
    """Withdraw the score that staff set, so that the student's attempts count again."""
    if not problem_score(problem=problem, enrollment=student).is_overridden:
        raise RuleError("No score was set by hand, so there is none to withdraw.")
    return _add_override(problem, student, None, reason, author)


def undecided_submissions(course: Course) -> list[Submission]:
    """Return the undecided answers and invalid uploads that keep a score from settling, oldest first."""
    candidates = list(
        Submission.objects.in_force()
        .filter(
            _NEEDS_STAFF,
            problem__in=Problem.objects.filter(assignment__course=course).published(),
            enrollment__role=Role.STUDENT,
            enrollment__is_active=True,
        )
        .select_related("problem__assignment__course", "enrollment__user", "result")
        .defer("data", "original")
    )
    people = stories_by_person(
        problems=list({submission.problem for submission in candidates}),
        enrollments=list({submission.enrollment for submission in candidates}),
    )
    waiting = {
        attempt.submission_id
        for _, scores in people
        for score in scores
        if score.is_undecided
        for attempt in score.attempts
        if attempt.standing is Standing.FREE
    }
    return [submission for submission in candidates if submission.pk in waiting]


@transaction.atomic
def _add_override(
    problem: Problem, student: Enrollment, points: Decimal | None, reason: str, author: User
) -> ScoreOverride:
    if student.role != Role.STUDENT or student.course_id != problem.assignment.course_id:
        raise RuleError("Only a student of this course can be given a score.")
    if not reason.strip():
        raise RuleError("Give a reason, so that the change can be understood later.")
    require_storable(reason, name="reason")
    course = student.course
    whose = audit.named(student)
    if points is None:
        change = f"withdrew the score set for {whose}"
    else:
        before = audit.shown(problem_score(problem=problem, enrollment=student).points, course)
        change = f"changed the score of {whose} from {before} to {audit.shown(points, course)}"
    audit.note(course, author, f"{problem.title}: {change}. {reason.strip()}")
    return ScoreOverride.objects.create(
        problem=lock(problem, shared=True),
        enrollment=student,
        points=points,
        reason=reason.strip(),
        created_by=author,
    )
