"""A small layered layout, after Sugiyama, Tagawa and Toda: states stand in columns by distance from a start.

No library fits. Graphviz's wheels need X11 and GLib, igraph is under the GPL, and grandalf is no longer kept
up. Layouts for flow charts, such as graphlay's, ignore arrows within a column and draw forks lopsided.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import dist
from statistics import fmean

Point = tuple[float, float]
Line = tuple[int, int]
Columns = list[list[int]]

_SWEEPS = 4
# Work is counted, not timed, so that an automaton always gets the same picture.
_MOST_CROSSING_TESTS = 6_000


@dataclass(frozen=True)
class Circle:
    diameter: int
    is_start: bool


@dataclass(frozen=True)
class Arrow:
    source: int
    target: int
    room: int  # the gap that its label needs between two columns


def centres(states: Sequence[Circle], arrows: Sequence[Arrow], row_gap: int) -> list[Point]:
    """Return a centre for each state, at least `row_gap` from rim to rim within a column."""
    layout = _Layout(states, arrows, row_gap)
    return layout.points(layout.untangled(layout.sorted_by_neighbours()))


class _Layout:
    def __init__(self, states: Sequence[Circle], arrows: Sequence[Arrow], row_gap: int) -> None:
        self.states = states
        self.row_gap = row_gap
        self.depths = _depths(states, arrows)
        self.columns: Columns = [[] for _ in set(self.depths.values())]
        for state, depth in self.depths.items():
            self.columns[depth].append(state)
        ends = [(arrow.source, arrow.target) for arrow in arrows if arrow.source != arrow.target]
        self.lines = sorted({(min(pair), max(pair)) for pair in ends})
        self.neighbours: list[list[int]] = [[] for _ in states]
        for first, second in self.lines:
            self.neighbours[first].append(second)
            self.neighbours[second].append(first)
        self.parents = [
            [other for other in others if self.depths[other] == self.depths[state] - 1]
            for state, others in enumerate(self.neighbours)
        ]
        self.xs = self._column_xs(arrows)

    def _column_xs(self, arrows: Sequence[Arrow]) -> list[float]:
        gaps_before = [0] * len(self.columns)
        for arrow in arrows:
            left, right = sorted((self.depths[arrow.source], self.depths[arrow.target]))
            if right == left + 1:
                gaps_before[right] = max(gaps_before[right], arrow.room)
        xs = []
        rim = 0
        for column, gap in zip(self.columns, gaps_before, strict=True):
            width = max(self.states[state].diameter for state in column)
            xs.append(rim + gap + width / 2)
            rim += gap + width
        return xs

    def sorted_by_neighbours(self) -> Columns:
        """Return the columns with each state moved towards the mean row of its neighbours.

        This is the barycentre heuristic, run for a fixed number of sweeps.
        """
        columns = [column.copy() for column in self.columns]
        rows = {state: row - len(column) / 2 for column in columns for row, state in enumerate(column)}

        def mean_row(state: int) -> float:
            return fmean([rows[other] for other in (state, *self.neighbours[state])])

        for _ in range(_SWEEPS):
            for column in columns:
                column.sort(key=mean_row)
                rows.update({state: row - len(column) / 2 for row, state in enumerate(column)})
        return columns

    def untangled(self, columns: Columns) -> Columns:
        """Return the columns after swapping pairs of states for as long as that helps and the budget lasts.

        Each trial tests every pair of lines for a crossing, so a large automaton gets few trials or none.
        """
        trials_left = _MOST_CROSSING_TESTS // (len(self.lines) ** 2 // 2 + 10 * len(self.states) + 1)
        if not trials_left:
            return columns
        swaps = [
            (depth, *rows)
            for depth, column in enumerate(columns)
            for rows in combinations(range(len(column)), 2)
        ]
        least = self._tangle(columns)
        failures = 0
        for number in range(trials_left):
            if failures == len(swaps):
                break
            depth, upper, lower = swaps[number % len(swaps)]
            trial = [column.copy() for column in columns]
            trial[depth][upper], trial[depth][lower] = columns[depth][lower], columns[depth][upper]
            if (tangle := self._tangle(trial)) < least:
                columns = trial
                least = tangle
                failures = 0
            else:
                failures += 1
        return columns

    def _tangle(self, columns: Columns) -> tuple[int, int]:
        """Return how often the arrows cross if they are drawn straight, and then how long they are."""
        points = self.points(columns)
        crossings = sum(_cross(points, line, other) for line, other in combinations(self.lines, 2))
        return crossings, round(sum(dist(points[first], points[second]) for first, second in self.lines))

    def points(self, columns: Columns) -> list[Point]:
        """Return the centre of each state.

        Each state stands as level with its parents as its column allows, so chains are straight.
        """
        ys: dict[int, float] = {}
        for column in columns:
            offsets = []
            rim = 0
            for state in column:
                offsets.append(rim + self.states[state].diameter / 2)
                rim += self.states[state].diameter + self.row_gap
            wishes = [fmean([ys[parent] for parent in self.parents[state]] or [0]) for state in column]
            shifts = _nearest_ascending([wish - offset for wish, offset in zip(wishes, offsets, strict=True)])
            for state, offset, shift in zip(column, offsets, shifts, strict=True):
                ys[state] = offset + shift
        return [(round(self.xs[self.depths[state]]), round(ys[state])) for state in range(len(self.states))]


def _depths(states: Sequence[Circle], arrows: Sequence[Arrow]) -> dict[int, int]:
    """Return each state's distance from a start, or else from the first unreachable state leading to it."""
    targets: list[list[int]] = [[] for _ in states]
    for arrow in arrows:
        targets[arrow.source].append(arrow.target)
    starts = [number for number, state in enumerate(states) if state.is_start]
    depths: dict[int, int] = {}
    for roots in (starts, *([number] for number in range(len(states)))):
        pending = [root for root in roots if root not in depths]
        depths.update(dict.fromkeys(pending, 0))
        for state in pending:
            for target in targets[state]:
                if target not in depths:
                    depths[target] = depths[state] + 1
                    pending.append(target)
    return depths


def _nearest_ascending(values: list[float]) -> list[float]:
    """Return the closest sequence that never falls, found in linear time by pooling adjacent violators."""
    pools: list[tuple[float, int]] = []
    for value in values:
        total = value
        count = 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier_total, earlier_count = pools.pop()
            total += earlier_total
            count += earlier_count
        pools.append((total, count))
    return [total / count for total, count in pools for _ in range(count)]


def _cross(points: list[Point], line: Line, other: Line) -> bool:
    if line[0] in other or line[1] in other:
        return False
    a, b, c, d = points[line[0]], points[line[1]], points[other[0]], points[other[1]]
    return _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0


def _turn(start: Point, end: Point, point: Point) -> float:
    """Return a number whose sign says on which side of the line the point lies."""
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
