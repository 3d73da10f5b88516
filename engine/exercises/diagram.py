"""An automaton as plain data for drawing. Where states go, if they have no position, is up to the page."""

from typing import TypedDict

from engine.limits import MAX_DRAWN_EDGES, MAX_DRAWN_STATES
from engine.models import Automaton, Model


class StateDiagram(TypedDict):
    name: str
    start: bool
    accepting: bool
    x: float | None
    y: float | None  # grows downwards


class EdgeDiagram(TypedDict):
    source: int  # an index into the states
    target: int
    labels: list[str]  # "" is ε


class Diagram(TypedDict):
    states: list[StateDiagram]
    edges: list[EdgeDiagram]


def diagram_of(model: Model) -> Diagram | None:
    """None for what has no states, or has too many to make a picture worth looking at."""
    if not isinstance(model, Automaton) or len(model.states) > MAX_DRAWN_STATES:
        return None
    edges = model.labels()
    if len(edges) > MAX_DRAWN_EDGES:
        return None
    positions = model.positions or [(None, None)] * len(model.states)
    return {
        "states": [
            {
                "name": name,
                "start": n in model.start_states,
                "accepting": n in model.accepting_states,
                "x": x,
                "y": y,
            }
            for n, (name, (x, y)) in enumerate(zip(model.states, positions, strict=True))
        ],
        "edges": [
            {"source": source, "target": target, "labels": labels}
            for (source, target), labels in edges.items()
        ],
    }
