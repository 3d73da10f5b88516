"""States that staff should mend. Pages show them for as long as they last, however they came about."""

from typing import NamedTuple

from django.db.models import QuerySet

from assignments.gradebook.services import scores_above
from assignments.models import Feedback, Problem, ScoreOverride


class Notices(NamedTuple):
    hidden_without_deadline: list[Problem]
    scores_above_points: list[ScoreOverride]


def notices_of(problems: QuerySet[Problem]) -> Notices:
    return Notices(hidden_without_deadline(problems), scores_above(problems))


def hidden_without_deadline(problems: QuerySet[Problem]) -> list[Problem]:
    """Find the problems whose results wait for a deadline that does not exist."""
    return list(problems.filter(feedback=Feedback.AFTER_DEADLINE, assignment__due_at=None))
