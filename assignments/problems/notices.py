"""States that staff should mend. Pages show them for as long as they last, however they came about."""

from typing import NamedTuple

from django.db.models import Count, Q, QuerySet

from assignments.gradebook.staff_scores import scores_above
from assignments.models import Batch, Feedback, Problem, ScoreOverride
from engine.service.editions import FIRST_EDITION

_IS_HIDDEN_FOR_GOOD = Q(feedback=Feedback.AFTER_DEADLINE, assignment__due_at=None)


class Notices(NamedTuple):
    hidden_without_deadline: list[Problem]
    scores_above_points: list[ScoreOverride]
    unfinished_uploads: list[Batch]  # each with the number of its files that are `waiting`
    of_first_edition: list[Problem]  # these may have doubts


def notices_of(problems: QuerySet[Problem]) -> Notices:
    found = problems.filter(_IS_HIDDEN_FOR_GOOD | Q(version__edition=FIRST_EDITION)).select_related(
        "assignment", "version"
    )
    return Notices(
        [each for each in found if each.feedback == Feedback.AFTER_DEADLINE and not each.assignment.due_at],
        scores_above(problems),
        unfinished_uploads(problems),
        [each for each in found if each.current_version.edition == FIRST_EDITION],
    )


def unfinished_uploads(problems: QuerySet[Problem]) -> list[Batch]:
    """Find the uploads in which files still wait.

    Until a file is graded or set aside, its author may be getting a zero for work that was handed in.
    """
    batches = Batch.objects.filter(
        assignment__in=problems.values("assignment"), files__submission=None, files__is_set_aside=False
    )
    return list(batches.annotate(waiting=Count("files")).select_related("assignment").order_by("pk"))


def hidden_without_deadline(problems: QuerySet[Problem]) -> list[Problem]:
    """Find the problems whose results wait for a deadline that does not exist."""
    return list(problems.filter(_IS_HIDDEN_FOR_GOOD))
