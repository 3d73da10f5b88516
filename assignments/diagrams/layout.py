"""Places for the states of an automaton that came without any. The page routes the arrows itself."""

from functools import lru_cache

from assignments.diagrams.columns import Arrow, Circle, centres
from assignments.diagrams.shaping import screen_shaped
from engine.service.reports import Diagram, StateDiagram

_LONGEST_TEXT = 16
_MOST_LABEL_LINES = 6
# The search for copies knows our layouts by making them again, so those of small drawings must not change.
_MOST_STATES_IN_PLAIN_COLUMNS = 40
# These are in pixels, and follow the sizes in js/diagram/geometry.js.
_CHARACTER_WIDTH = 8
_LINE_HEIGHT = 18
_LEAST_DIAMETER = 48
_LEAST_GAP = 60

_remembered_centres = lru_cache(maxsize=256)(centres)


def placed(diagram: Diagram, *, afresh: bool = False) -> Diagram:
    """Return the diagram with a position for every state. Those that it has are kept, unless `afresh`."""
    states, edges = diagram["states"], diagram["edges"]
    known_places = {(state["x"], state["y"]) for state in states} - {(None, None)}
    if not afresh and len(known_places) == len(states):
        return diagram
    label_lines = max((len(edge["labels"]) for edge in edges if _are_stacked(edge["labels"])), default=0)
    row_gap = _LEAST_GAP + _LINE_HEIGHT * min(label_lines, _MOST_LABEL_LINES)
    points = _remembered_centres(
        tuple(Circle(_diameter(state), state["start"]) for state in states),
        tuple(Arrow(edge["source"], edge["target"], _room(edge["labels"])) for edge in edges),
        row_gap,
    )
    if len(states) > _MOST_STATES_IN_PLAIN_COLUMNS:
        points = screen_shaped(points, max(map(_diameter, states)) + row_gap + _LEAST_GAP)
    return {
        "states": [{**state, "x": x, "y": y} for state, (x, y) in zip(states, points, strict=True)],
        "edges": edges,
    }


def _diameter(state: StateDiagram) -> int:
    characters = min(len(state["name"] + state.get("output", "")), _LONGEST_TEXT)
    return max(_LEAST_DIAMETER, _CHARACTER_WIDTH * (characters + 2))


def _are_stacked(labels: list[str]) -> bool:
    """Tell whether the labels are moves such as `a, Z/aZ`, which are drawn one above the other."""
    return any("/" in label[1:] for label in labels)


def _room(labels: list[str]) -> int:
    """Return the gap, in pixels, that an arrow with these labels needs between two columns."""
    if _are_stacked(labels):
        return _LEAST_GAP + _CHARACTER_WIDTH * min(max(map(len, labels)), 2 * _LONGEST_TEXT)
    characters = min(len(", ".join(labels)), _LONGEST_TEXT)
    return max(_LEAST_GAP, _CHARACTER_WIDTH * (characters + 2))
