"""How much of a drawing its author placed by hand."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from itertools import pairwise
from typing import NamedTuple

from assignments.copying.answers import Work
from assignments.copying.matches import Cohort, most_copies
from assignments.diagrams.layout import placed
from assignments.diagrams.positions import SPACING, layout_of

Point = tuple[int, int]
_ROUNDING = 2
_EDITOR_GRID = 10  # as in js/bench/canvas.js


class Freedom(NamedTuple):
    coordinates: int  # how many numbers the author chose, besides where the whole drawing lies
    grid: int  # in steps of so many pixels


def points_of(work: Work) -> list[Point]:
    return [(round(x), round(y)) for _, x, y in work.layout]


class Placing:
    def __init__(self, cohort: Cohort) -> None:
        self._known: dict[Work, Freedom] = {}
        self._attempts: defaultdict[int, list[Work]] = defaultdict(list)
        for work in cohort.works:
            self._attempts[work.student_id].append(work)
        most = most_copies(cohort.size)
        # Single points of the editor's grid are common by chance, but two together come from a template.
        couples = cohort.sharing(lambda work: pairwise(sorted(points_of(work))))
        self._common = {couple for couple, works in couples if len(works) > most}

    def freedom(self, work: Work) -> Freedom:
        if work not in self._known:
            self._known[work] = self._freedom(work)
        return self._known[work]

    def _freedom(self, work: Work) -> Freedom:
        points = points_of(work)
        if len(points) < 2 or _is_ring(points):
            return Freedom(0, _EDITOR_GRID)
        by_hand = set(points) - self._put_by_others(work)
        axes = [sorted(values) for values in zip(*points, strict=True)]
        choices = sum(map(_choices, axes))
        is_snapped = all(value % _EDITOR_GRID == 0 for point in by_hand for value in point)
        is_aligned = sum(len(set(values)) - 1 for values in axes) < 1.5 * (len(points) - 1)
        return Freedom(min(choices, 2 * len(by_hand)), _EDITOR_GRID if is_snapped or is_aligned else 1)

    def _put_by_others(self, work: Work) -> set[Point]:
        """Find the states that lie where a template, the problem, our layout or the editor put them."""
        points = points_of(work)
        found = {point for couple in pairwise(sorted(points)) if couple in self._common for point in couple}
        found |= _largest_class({(x, y): (x % SPACING, y % SPACING) for x, y in points})
        # States stay where they were laid out for an earlier attempt.
        drafts = [each for each in self._attempts[work.student_id] if each.received_at < work.received_at]
        diagrams = [each.diagram for each in (*drafts[-3:], work) if each.diagram]
        for layout in (*work.task.given_layouts, *(layout_of(placed(d, afresh=True)) for d in diagrams)):
            places = {name: (round(x), round(y)) for name, x, y in layout}
            shifts = {
                (x, y): (x - places[name][0], y - places[name][1])
                for (name, _, _), (x, y) in zip(work.layout, points, strict=True)
                if name in places
            }
            found |= _largest_class(shifts) | (set(places.values()) & set(points))
        return found


def _choices(values: list[int]) -> int:
    """Count the choices behind the sorted coordinates on one axis."""
    gaps = {after - before for before, after in pairwise(values)} - {0}
    # A straight row, or an even spacing, is one choice for all its states. In a crooked row, each is one.
    is_crooked = any(_ROUNDING < gap <= 2 * _EDITOR_GRID for gap in gaps)
    return len(values) - 1 if is_crooked else len(gaps)


def _largest_class(keys: Mapping[Point, Hashable]) -> set[Point]:
    """Return the points with the commonest key, if more than one has it."""
    for commonest, count in Counter(keys.values()).most_common(1):
        if count > 1:
            return {point for point, key in keys.items() if key == commonest}
    return set()


def _is_ring(points: list[Point]) -> bool:
    """Tell whether the states lie evenly on a circle, as other tools arrange them."""
    middle = [sum(values) / len(points) for values in zip(*points, strict=True)]
    radii = [math.dist(point, middle) for point in points]
    return max(radii) - min(radii) <= _ROUNDING
