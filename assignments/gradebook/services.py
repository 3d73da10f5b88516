"""Scores set by staff, and the answers that wait for one."""

from decimal import Decimal

from django.db import transaction

from assignments import audit
from assignments.errors import RuleError
from assignments.gradebook.records import problem_score, stories_by_person
from assignments.gradebook.scoring import Standing
from assignments.grading import runs
from assignments.models import Course, Enrollment, GroupRuling, Problem, Role, ScoreOverride, Submission
from assignments.people import User
from assignments.storage import lock, require_storable
from engine.exercises.outcome import Outcome
from engine.verdicts import Verdict


def set_score(
    *, problem: Problem, student: Enrollment, points: Decimal, reason: str, author: User
) -> ScoreOverride:
    """This score replaces whatever the student's attempts earn, past and future, until it is withdrawn."""
    return _add_override(problem, student, _checked(points, problem), reason, author)


@transaction.atomic
def rule_on_group(
    *, problem: Problem, fingerprint: str, comment: str, points: Decimal | None, author: User
) -> None:
    """For every answer with this fingerprint, past and future. It replaces the last such ruling."""
    if not fingerprint.isalnum() or not problem.submissions.filter(result__fingerprint=fingerprint).exists():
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
    """Score an undecided answer by hand. It then counts like any other attempt, late penalty included."""
    problem, result = submission.problem, lock(submission).result
    if result is None or result.report is None or result.verdict != Verdict.UNDECIDED:
        raise RuleError("This answer no longer waits for staff.")
    credit = round(_checked(points, problem) / problem.points, 8) if problem.points else Decimal(1)
    outcome = Outcome(
        Verdict.AGREES if credit == 1 else Verdict.DIFFERENT,
        f"The grader could not decide this answer, so the staff have: {reason.strip()}",
        credit,
        reading=result.report["reading"],
        diagram=result.report["diagram"],
    )
    runs.record_decision(submission, outcome, version=result.version, author=author)
    course, whose = problem.assignment.course, audit.named(submission.enrollment)
    text = (
        f"{problem.title}: scored an undecided answer of {whose} as {audit.shown(points, course)}. {reason}"
    )
    audit.note(course, author, text)


def _checked(points: Decimal, problem: Problem) -> Decimal:
    if not points.is_finite() or not 0 <= points <= problem.points:
        raise RuleError(f"Give a score from 0 to {problem.points.normalize():f}.")
    if points != round(points, 2):
        raise RuleError("Give a score with at most two decimal places.")
    return abs(round(points, 2))


def withdraw_score(*, problem: Problem, student: Enrollment, reason: str, author: User) -> ScoreOverride:
    """The student's attempts count again."""
    if not problem_score(problem=problem, enrollment=student).is_overridden:
        raise RuleError("No score was set by hand, so there is none to withdraw.")
    return _add_override(problem, student, None, reason, author)


def undecided_submissions(course: Course) -> list[Submission]:
    """The undecided answers that keep a score in the gradebook from settling, oldest first."""
    candidates = list(
        Submission.objects.filter(
            problem__in=Problem.objects.filter(assignment__course=course).published(),
            enrollment__role=Role.STUDENT,
            enrollment__is_active=True,
            result__verdict=Verdict.UNDECIDED,
        )
        .select_related("problem__assignment__course", "enrollment__user", "result")
        .defer("data")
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
    course, before = student.course, problem_score(problem=problem, enrollment=student).points
    change = (
        "withdrew the score set for {}" if points is None else "changed the score of {} from {} to {}"
    ).format(audit.named(student), audit.shown(before, course), audit.shown(points, course))
    audit.note(course, author, f"{problem.title}: {change}. {reason.strip()}")
    return ScoreOverride.objects.create(
        problem=lock(problem, shared=True),
        enrollment=student,
        points=points,
        reason=reason.strip(),
        created_by=author,
    )
