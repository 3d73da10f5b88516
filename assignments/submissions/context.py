"""What the templates of problems and attempts are given. A version's settings are never among it."""

from assignments.gradebook.records import attempt_of, problem_score
from assignments.models import Enrollment, Problem, Submission
from assignments.submissions import services
from engine.exercises import EXERCISES
from engine.exercises.interface import Brief


def brief_of(problem: Problem) -> Brief:
    version = problem.current_version
    return EXERCISES[version.exercise_type].brief(version.settings)


def work_context(problem: Problem, *, author: Enrollment, viewer: Enrollment) -> dict[str, object]:
    """A problem, and how `author` stands on it."""
    return {
        "course": problem.assignment.course,
        "assignment": problem.assignment,
        "problem": problem,
        "kind": EXERCISES[problem.current_version.exercise_type].title,
        "brief": brief_of(problem),
        "viewer": viewer,
        "author": author,
        "score": problem_score(problem=problem, enrollment=author),
    }


def attempt_context(submission: Submission, *, viewer: Enrollment) -> dict[str, object]:
    """`work_context`, and one attempt with its report."""
    author, problem = submission.enrollment, submission.problem
    return work_context(problem, author=author, viewer=viewer) | {
        "submission": submission,
        "attempt": attempt_of(submission),
        "report": services.visible_report(submission=submission, viewer=viewer),
        "source": services.answer_text(submission),
    }
