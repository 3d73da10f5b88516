"""What the templates of problems and attempts are given. A version's settings are never among it."""

from assignments.courses import access, draws
from assignments.diagrams.positions import laid_out
from assignments.models import Enrollment, Problem, Submission
from assignments.parameters.filling import Values, filled
from assignments.problems.versions import brief_of
from assignments.submissions import services
from assignments.submissions.disclosure import visible_attempt, visible_report, visible_ruling, visible_score
from engine.service.exercises import EXERCISES


def work_context(
    problem: Problem, *, author: Enrollment, viewer: Enrollment, values: Values | None = None
) -> dict[str, object]:
    """Return the context that shows a problem, and how `author` stands on it.

    It shows the variant with these values, or else the author's.
    """
    version = problem.current_version
    if values is None and version.parameters:
        values = (
            draws.shown_values(problem, author)
            if author == viewer
            else draws.recorded_values(problem, author.pk)
        )
    is_told_variant = values is not None and access.may(viewer, access.Right.GRADE)
    score = visible_score(problem=problem, author=author, viewer=viewer)
    return {
        "course": problem.assignment.course,
        "assignment": problem.assignment,
        "problem": problem,
        "kind": EXERCISES[problem.current_version.exercise_type].title,
        "statement": filled(problem.statement, version.values_for(values or {})),
        "brief": brief_of(version, values or {}),
        "variant": draws.variant_with(version, values or {}) if is_told_variant else None,
        "viewer": viewer,
        "author": viewer if author == viewer else author,
        "score": score,
        "terms": score.terms,
    }


def attempt_context(submission: Submission, *, viewer: Enrollment) -> dict[str, object]:
    """Return `work_context` together with one attempt and its report."""
    author = submission.enrollment
    problem = submission.problem
    report = visible_report(submission=submission, viewer=viewer)
    ruling = visible_ruling(submission=submission, viewer=viewer)
    if report and report["diagram"]:
        report = {**report, "diagram": laid_out(report["diagram"], submission.layout)}
    if report and ruling and ruling.credit is not None:
        report = {**report, "credit_reason": "The staff have set the score for answers with this language."}
    noun = brief_of(problem.current_version, submission.variant).noun
    return work_context(problem, author=author, viewer=viewer, values=submission.variant) | {
        "submission": submission,
        "subject": f"{'Your' if author == viewer else 'This'} {noun}",
        "attempt": visible_attempt(submission=submission, viewer=viewer),
        "report": report,
        "ruling": ruling,
        "source": services.answer_text(submission),
    }
