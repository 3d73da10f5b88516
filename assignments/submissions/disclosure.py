"""What a person is told of results. Pages and the API take every report and every own score from here."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils import timezone

from assignments.courses import access
from assignments.models import Enrollment, Feedback, GroupRuling, Problem, Submission
from assignments.scores.records import blind_stories_by_person, problem_scores
from assignments.scores.scoring import ZERO, Attempt, ProblemScore, Standing
from assignments.scores.terms import own_terms
from engine import Verdict
from engine.service.reports import WITHHELD, Detail, Report, disclosed


def detail_for(problem: Problem, viewer: Enrollment) -> Detail:
    """Return how much of a result on this problem the viewer may be shown now."""
    if access.may(viewer, access.Right.GRADE):
        return Detail.EVERYTHING
    if problem.feedback == Feedback.AFTER_DEADLINE:
        is_over = own_terms(problem.assignment, viewer).is_over(timezone.now())
        return Detail.EVERYTHING if is_over else Detail.NOTHING
    return Detail(problem.feedback)


def visible_report(*, submission: Submission, viewer: Enrollment) -> Report | None:
    """Return as much of the report as the viewer may see, or None until the answer is graded."""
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
    """Return the author's scores as the viewer may see them, by the id of the problem."""
    if author == viewer:  # An author who was read from the database knows nothing of a student's view.
        author = viewer
    listed = list(problems)
    scores = problem_scores(problems=listed, enrollment=author)
    hidden = [problem for problem in listed if problem.feedback == Feedback.AFTER_DEADLINE]
    if not hidden:
        return scores
    [(_, blind_scores)] = blind_stories_by_person(problems=hidden, enrollments=[author])
    for problem, blind in zip(hidden, blind_scores, strict=True):
        if detail_for(problem, viewer) is Detail.NOTHING:
            scores[problem.pk] = _withheld(blind)
        else:
            # This is the count that refuses an answer, now or after an extension.
            scores[problem.pk].attempts_used = blind.attempts_used
    return scores


def visible_score(*, problem: Problem, author: Enrollment, viewer: Enrollment) -> ProblemScore:
    return visible_scores(problems=[problem], author=author, viewer=viewer)[problem.pk]


def visible_attempt(*, submission: Submission, viewer: Enrollment) -> Attempt:
    """Return where one answer stands among its author's attempts."""
    if submission.withdrawn_at:
        verdict = submission.result.verdict if submission.result else None
        return Attempt(
            submission.pk, 0, submission.received_at, verdict, Standing.WITHDRAWN, None, False, ZERO
        )
    score = visible_score(problem=submission.problem, author=submission.enrollment, viewer=viewer)
    return next(attempt for attempt in score.attempts if attempt.submission_id == submission.pk)


def _withheld(score: ProblemScore) -> ProblemScore:
    """Return the score with all removed that could tell a result.

    Even “being graded” would tell something, as it shows only while the score can still rise.
    """
    attempts = []
    for attempt in score.attempts:
        if attempt.verdict not in (None, Verdict.INVALID):
            attempt = replace(attempt, verdict=WITHHELD, points=None)
        attempts.append(attempt)
    has_result = (
        score.is_overridden or score.is_pending or any(each.verdict != Verdict.INVALID for each in attempts)
    )
    return replace(
        score,
        at_least=ZERO,
        is_withheld=has_result and not score.is_excused,
        lacks_deadline=score.terms.closes_at is None,
        is_pending=False,
        is_undecided=score.is_undecided and not has_result,
        is_overridden=False,
        is_solved=False,
        override=None,
        attempts=tuple(attempts),
    )
