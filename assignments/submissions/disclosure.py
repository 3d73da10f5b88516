"""What a person is told of results. Pages and the API take every report and every own score from here."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils import timezone

from assignments.courses import access
from assignments.gradebook.records import problem_scores
from assignments.gradebook.scoring import ZERO, Attempt, ProblemScore, Standing
from assignments.gradebook.terms import own_terms
from assignments.models import Enrollment, Feedback, GroupRuling, Problem, Submission
from engine.exercises.disclosure import WITHHELD, Detail, disclosed
from engine.exercises.outcome import Report
from engine.verdicts import Verdict


def detail_for(problem: Problem, viewer: Enrollment) -> Detail:
    if access.may(viewer, access.Right.GRADE):
        return Detail.EVERYTHING
    if problem.feedback == Feedback.AFTER_DEADLINE:
        is_over = own_terms(problem.assignment, viewer).is_closed(timezone.now())
        return Detail.EVERYTHING if is_over else Detail.NOTHING
    return Detail(problem.feedback)


def visible_report(*, submission: Submission, viewer: Enrollment) -> Report | None:
    """None until the answer is graded."""
    is_allowed = viewer.pk == submission.enrollment_id or (
        access.may(viewer, access.Right.GRADE) and viewer.course_id == submission.enrollment.course_id
    )
    if submission.result is None or submission.result.report is None or not is_allowed:
        return None
    return disclosed(submission.result.report, detail_for(submission.problem, viewer))


def visible_ruling(*, submission: Submission, viewer: Enrollment) -> GroupRuling | None:
    problem = submission.problem
    if submission.result is None or detail_for(problem, viewer) is Detail.NOTHING:
        return None
    return problem.rulings.filter(fingerprint=submission.result.fingerprint).last()


def visible_scores(
    *, problems: Iterable[Problem], author: Enrollment, viewer: Enrollment
) -> dict[int, ProblemScore]:
    """By the id of the problem."""
    listed = list(problems)
    scores = problem_scores(problems=listed, enrollment=author)
    return scores | {
        problem.pk: _withheld(scores[problem.pk])
        for problem in listed
        if detail_for(problem, viewer) is Detail.NOTHING
    }


def visible_score(*, problem: Problem, author: Enrollment, viewer: Enrollment) -> ProblemScore:
    return visible_scores(problems=[problem], author=author, viewer=viewer)[problem.pk]


def visible_attempt(*, submission: Submission, viewer: Enrollment) -> Attempt:
    """Where one answer stands among its author's attempts."""
    score = visible_score(problem=submission.problem, author=submission.enrollment, viewer=viewer)
    return next(attempt for attempt in score.attempts if attempt.submission_id == submission.pk)


def _withheld(score: ProblemScore) -> ProblemScore:
    """Even “being graded” would tell something, as it shows only while the score can still rise."""
    attempts, used = [], score.attempts_used
    for attempt in score.attempts:
        if attempt.verdict not in (None, Verdict.INVALID):
            if attempt.standing is Standing.FREE:  # undecided, which is also a result
                attempt, used = replace(attempt, standing=Standing.COUNTED), used + 1
            attempt = replace(attempt, verdict=WITHHELD, points=None)
        attempts.append(attempt)
    return replace(
        score,
        at_least=ZERO,
        is_withheld=not score.is_excused
        and (score.is_overridden or any(each.verdict != Verdict.INVALID for each in attempts)),
        is_pending=False,
        is_undecided=False,
        is_overridden=False,
        is_solved=False,
        override=None,
        attempts=tuple(attempts),
        attempts_used=used,
    )
