"""Drawings whose states were put in the same places, also if they were then shifted or nudged.

Tidy drawings of a small machine are all much alike. So a likeness counts by how much closer two drawings are
to each other than to any third, in each coordinate that their authors were free to choose.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat

from assignments.copying.answers import Work
from assignments.copying.matches import ENOUGH, Cohort, Match, Trait, most_copies
from assignments.copying.placing import Freedom, Placing, Point, points_of

_LEAST_STATES = 3
_MOST_STATES_TO_LEAVE_ONE_OUT = 30
# These are distances in pixels, as the root mean square over all coordinates.
_NUDGE = 12
_LEAST_LEAD = 1.1  # the next drawing must be so many times as far away
_STRANGERS_APART = 20  # what is assumed of tidy drawings, where the class has none that is closer
# A likeness of n bits comes about by chance for about one drawing in 2ⁿ.
_SPARE_BITS = 4
_LEAST_ENOUGH_BITS = 11
_IDLE_BITS = 4
_BITS_PER_WEIGHT = 3.5
_SLANT = math.radians(35)


def layout_matches(cohort: Cohort, placing: Placing) -> list[Match]:
    """Return the matches, without those that a larger and no weaker one contains."""
    by_size: defaultdict[int, dict[tuple[int, tuple[Point, ...]], Work]] = defaultdict(dict)
    for work in cohort.works:
        if len(work.layout) >= _LEAST_STATES:
            by_size[len(work.layout)].setdefault((work.student_id, _cornered(points_of(work))), work)
    found = [match for same in by_size.values() for match in _nearby(list(same.values()), cohort, placing)]
    found += _all_but_one(cohort, placing)
    kept: list[Match] = []
    for match in sorted(found, key=lambda match: (-match.weight, -len(match.works))):
        if not any(match.students <= other.students for other in kept):
            kept.append(match)
    return kept


def _nearby(drawings: list[Work], cohort: Cohort, placing: Placing) -> Iterator[Match]:
    outlines = [_outline(work) for work in drawings]
    most = most_copies(cohort.size)
    scale = math.sqrt(len(outlines[0]))
    for work, outline in zip(drawings, outlines, strict=True):
        distances = list(map(math.dist, repeat(outline), outlines))
        nearest: dict[int, tuple[float, Work]] = {}
        for index in heapq.nsmallest(4 * most, range(len(drawings)), key=distances.__getitem__):
            if drawings[index].student_id != work.student_id:
                nearest.setdefault(drawings[index].student_id, (distances[index] / scale, drawings[index]))
        others = [*nearest.values(), (_STRANGERS_APART, work)]
        group, widest = [work], 0.0
        for (least, other), (beyond, _) in pairwise(others[:most]):
            if least > _NUDGE or (widest := max(widest, _distance(work, other))) > _NUDGE:
                break
            group.append(other)
            if beyond <= max(_LEAST_LEAD * widest, 0.01):
                continue
            weight = _weight([placing.freedom(each) for each in group], widest, beyond, len(drawings))
            if weight >= 1:
                yield Match(Trait.LAYOUT, _fact(group), tuple(group), cohort.size, weight)


def _all_but_one(cohort: Cohort, placing: Placing) -> Iterator[Match]:
    """Yield the drawings that agree exactly, but for one state that was added, removed or dragged away."""

    def parts(work: Work) -> Iterator[tuple[Point, ...]]:
        points = points_of(work)
        if _LEAST_STATES < len(points) <= _MOST_STATES_TO_LEAVE_ONE_OUT:
            yield _cornered(points)
            if len(points) > _LEAST_STATES + 1:
                yield from (_cornered(points[:n] + points[n + 1 :]) for n in range(len(points)))

    for part, works in cohort.sharing(parts):
        if len(works) > most_copies(cohort.size) or len({_cornered(points_of(w)) for w in works}) == 1:
            continue
        freedoms = [placing.freedom(work) for work in works]
        freedoms = [each._replace(coordinates=each.coordinates - 2) for each in freedoms]
        if (weight := _weight(freedoms, 0, _NUDGE / 2, len(cohort.works))) >= 1:
            yield Match(Trait.LAYOUT, f"The same places for {len(part)} states", works, cohort.size, weight)


def _weight(freedoms: list[Freedom], apart: float, from_others: float, drawings: int) -> float:
    coordinates = min(each.coordinates for each in freedoms)
    if coordinates < 2 * (_LEAST_STATES - 1):
        return 0
    # Two people can meet on one point of a grid by chance. A ball of this radius is as large as one cell.
    apart = max(apart, 0.3 * min(each.grid for each in freedoms))
    bits = coordinates * math.log2(min(from_others, _STRANGERS_APART) / apart)
    # More drawings give chance more tries. But they also make it rarer to be the nearest in several problems.
    if bits >= max(_LEAST_ENOUGH_BITS, _SPARE_BITS + math.log2(drawings)):
        return ENOUGH
    return max(
        0,
        min(
            ENOUGH - 1,
            (bits + math.log2(drawings / (len(freedoms) - 1) ** 2) - _IDLE_BITS) / _BITS_PER_WEIGHT,
        ),
    )


def _cornered(points: Sequence[Point]) -> tuple[Point, ...]:
    left, top = min(points)
    return tuple(sorted((x - left, y - top) for x, y in points))


def _centred(work: Work) -> list[tuple[float, float]]:
    points = points_of(work)
    middle_x, middle_y = (sum(values) / len(points) for values in zip(*points, strict=True))
    return [(x - middle_x, y - middle_y) for x, y in points]


def _outline(work: Work) -> tuple[float, ...]:
    """Return the sorted coordinates on two axes. Drawings are at least as far apart as their outlines.

    The axes are slanted, so that the states of a row or a column keep their order on both.
    """
    points = _centred(work)
    cosine, sine = math.cos(_SLANT), math.sin(_SLANT)
    return (
        *sorted(x * cosine + y * sine for x, y in points),
        *sorted(y * cosine - x * sine for x, y in points),
    )


def _distance(first: Work, second: Work) -> float:
    """Return how far apart the states are, with each paired to the nearest that is left."""
    left = _centred(second)
    squares = 0.0
    for point in _centred(first):
        distance, nearest = min((math.dist(point, other), other) for other in left)
        left.remove(nearest)
        squares += distance**2
    return math.sqrt(squares / (2 * len(first.layout)))


def _fact(works: list[Work]) -> str:
    states = f"all {len(works[0].layout)} states"
    if len({tuple(sorted(points_of(work))) for work in works}) == 1:
        return f"The same coordinates for {states}"
    if len({_cornered(points_of(work)) for work in works}) == 1:
        return f"The same layout of {states}, shifted"
    return f"Nearly the same layout of {states}"
