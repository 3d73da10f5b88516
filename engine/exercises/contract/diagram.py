"""A machine as plain data for drawing. Where states go, if they have no position, is up to the page."""

from typing import NotRequired, TypedDict

from engine.limits import MAX_DRAWN_EDGES, MAX_DRAWN_STATES
from engine.models import Automaton, LabelledMachine, Model, Transducer
from engine.notations.machines.writer import LabelSpeller


class StateDiagram(TypedDict):
    name: str
    start: bool
    accepting: bool
    x: float | None
    y: float | None  # grows downwards
    output: NotRequired[str]  # in a Moore machine, as it is written


class EdgeDiagram(TypedDict):
    source: int  # an index into the states
    target: int
    # For a finite automaton these are symbols, with "" for ε. For other machines they are moves as written.
    labels: list[str]


class Diagram(TypedDict):
    states: list[StateDiagram]
    edges: list[EdgeDiagram]


def diagram_of(model: Model) -> Diagram | None:
    """Return the model's diagram, or None if it has no states or too many for a useful picture."""
    if not isinstance(model, Automaton | LabelledMachine) or len(model.states) > MAX_DRAWN_STATES:
        return None
    edges = model.labels() if isinstance(model, Automaton) else _moves(model)
    if edges is None or len(edges) > MAX_DRAWN_EDGES:
        return None
    positions = model.positions or [(None, None)] * len(model.states)
    diagram: Diagram = {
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
    if isinstance(model, Transducer) and model.state_outputs:
        for state, output in zip(diagram["states"], model.state_outputs, strict=False):
            state["output"] = LabelSpeller(model).output(output)
    return diagram


def _moves(machine: LabelledMachine) -> dict[tuple[int, int], list[str]] | None:
    if len(machine.moves) > 3 * MAX_DRAWN_EDGES:
        return None
    speller = LabelSpeller(machine)
    labels: dict[tuple[int, int], list[str]] = {}
    for move in machine.moves:
        labels.setdefault((move.source, move.target), []).append(speller.label(move))
    return dict(sorted(labels.items(), key=lambda edge: edge[0][0]))
