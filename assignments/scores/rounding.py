"""From a share of a problem to points. The Gradescope autograder uses it too, so it needs no Django."""

from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

_HUNDREDTH = Decimal("0.01")


@lru_cache(maxsize=4096)
def points_for(possible: Decimal, share: Decimal) -> Decimal:
    points = (possible * share).quantize(_HUNDREDTH, ROUND_HALF_UP)
    # Rounding must not turn partial credit into full marks.
    return points if share == 1 else max(Decimal("0.00"), min(points, possible - _HUNDREDTH))
