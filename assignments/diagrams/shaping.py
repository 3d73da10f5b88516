"""Brings a large layout nearer to the shape of a screen, where columns alone give a ribbon or a tower."""

from math import ceil, sqrt

from assignments.diagrams.columns import Point

_ASPECT = 2  # width over height
_MOST_STRETCH = 3


def screen_shaped(points: list[Point], band_gap: int) -> list[Point]:
    """Return the centres with the columns spread out, or else wound into bands `band_gap` apart."""
    xs = sorted({x for x, _ in points})
    width = xs[-1] - xs[0]
    height = max(y for _, y in points) - min(y for _, y in points)
    if not width:
        return points
    if width < _ASPECT * height:
        stretch = min(_ASPECT * height / width, _MOST_STRETCH)
        return [(round(x * stretch), y) for x, y in points]
    bands = round(sqrt(width / (_ASPECT * (height + band_gap))))
    return _wound(points, xs, ceil(len(xs) / bands), band_gap) if bands > 1 else points


def _wound(points: list[Point], xs: list[float], columns_in_band: int, band_gap: int) -> list[Point]:
    """Return the centres in bands that run right and left in turn, each starting below the last one's end."""
    moved: dict[Point, Point] = {}
    start: float = 0
    top: float = 0
    for number, first in enumerate(range(0, len(xs), columns_in_band)):
        left, right = xs[first], xs[min(first + columns_in_band, len(xs)) - 1]
        band = [(x, y) for x, y in points if left <= x <= right]
        direction = -1 if number % 2 else 1
        highest = min(y for _, y in band)
        moved |= {(x, y): (start + direction * (x - left), top + y - highest) for x, y in band}
        start += direction * (right - left)
        top += max(y for _, y in band) - highest + band_gap
    return [moved[point] for point in points]
