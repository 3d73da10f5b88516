"""Putting a class in the order of its scores."""

from collections.abc import Iterable
from decimal import Decimal

from assignments.models import Enrollment
from assignments.scores.scoring import ZERO, Score

_SETTLED, _UNSETTLED, _EXCUSED = range(3)


def by_score(scores: Iterable[tuple[Enrollment, Score]], *, is_descending: bool) -> list[Enrollment]:
    """Return the students by their share of the points. Those with equal shares keep their order.

    A share, unlike the points, does not count an excused part of a total as a zero.
    In both directions, the unsettled scores follow all the numbers, and the excused ones come last.
    """
    sign = -1 if is_descending else 1

    def place(entry: tuple[Enrollment, Score]) -> tuple[int, Decimal, int]:
        _, score = entry
        if score.is_excused:
            return _EXCUSED, ZERO, 0
        if not score.is_settled:
            return _UNSETTLED, ZERO, 0
        share = score.at_least / score.possible if score.possible else ZERO
        return _SETTLED, sign * share, sign * score.is_attempted

    return [student for student, _ in sorted(scores, key=place)]
