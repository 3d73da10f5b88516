"""The average of each column of the gradebook, and whom it leaves out."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from assignments.scores.rounding import points_for
from assignments.scores.scoring import ZERO, Score
from assignments.scores.table import Table


class Average(NamedTuple):
    points: Decimal | None  # None if it leaves everyone out
    unsettled: int
    excused: int


def averages_of(table: Table) -> list[Average]:
    """Return the average of each column, and then that of the totals."""
    averages = [
        _average((row.cells[place] for row in table.rows), column.possible)
        for place, column in enumerate(table.columns)
    ]
    return [*averages, _average((row.total for row in table.rows), table.possible)]


def _average(scores: Iterable[Score], possible: Decimal) -> Average:
    """Average the shares of the points, so that a total with an excused part counts for what is left."""
    shares = []
    unsettled = 0
    excused = 0
    for score in scores:
        if score.is_excused or (possible and not score.possible):
            excused += 1
        elif not score.is_settled:
            unsettled += 1
        else:
            shares.append(score.at_least / score.possible if score.possible else ZERO)
    points = points_for(possible, sum(shares, ZERO) / len(shares)) if shares else None
    return Average(points, unsettled, excused)
