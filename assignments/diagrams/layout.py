"""Places for the states of an automaton that came without any. The page routes the arrows itself."""

import threading
from functools import lru_cache

import pygraphviz

from engine.exercises.diagram import Diagram

_LOCK = threading.Lock()  # Graphviz keeps global state
_POINTS_PER_INCH = 72
_LONGEST_TEXT = 16


def placed(diagram: Diagram, *, afresh: bool = False) -> Diagram:
    """The diagram with a position for every state. Those that it has are kept, unless `afresh`."""
    states = diagram["states"]
    if not afresh and len({(state["x"], state["y"]) for state in states} - {(None, None)}) == len(states):
        return diagram
    # Only numbers reach Graphviz, so no name can be taken for its syntax.
    positions = _positions(
        tuple(
            (min(len(state["name"] + state.get("output", "")), _LONGEST_TEXT), state["start"])
            for state in states
        ),
        tuple((edge["source"], edge["target"], _width(edge["labels"])) for edge in diagram["edges"]),
        min(
            6,
            max((len(edge["labels"]) * _are_stacked(edge["labels"]) for edge in diagram["edges"]), default=0),
        ),
    )
    return {
        "states": [{**state, "x": x, "y": y} for state, (x, y) in zip(states, positions, strict=True)],
        "edges": diagram["edges"],
    }


def _are_stacked(labels: list[str]) -> bool:
    """Moves such as `a, Z/aZ` are drawn one above the other."""
    return any("/" in label[1:] for label in labels)


def _width(labels: list[str]) -> int:
    if _are_stacked(labels):
        return min(max(map(len, labels)) + 4, 2 * _LONGEST_TEXT) * 4 // 3
    return min(len(", ".join(labels)), _LONGEST_TEXT)


@lru_cache(maxsize=256)
def _positions(
    states: tuple[tuple[int, bool], ...], edges: tuple[tuple[int, int, int], ...], label_lines: int
) -> tuple[tuple[float, float], ...]:
    depths = _depths([n for n, (_, is_start) in enumerate(states) if is_start], edges)
    with _LOCK:
        # The limits cut short dot's search for fewer crossings, which takes seconds on a dense graph.
        graph = pygraphviz.AGraph(
            directed=True,
            rankdir="LR",
            nodesep=0.75 + 0.25 * label_lines,
            ranksep=0.8,
            splines="false",
            nslimit=2,
            mclimit=0.3,
        )
        for number, (length, _) in enumerate(states):
            size = max(48, 8 * length + 16) / _POINTS_PER_INCH
            graph.add_node(number, label="", shape="circle", width=size, fixedsize=True)
        for source, target, length in edges:
            # Columns by distance from the start: dot's own ranking strings a dense automaton out in a row.
            step = depths[target] - depths[source] if source in depths else int(target not in depths)
            if source != target and step > 0:
                graph.add_edge(source, target, minlen=1 + length // 9)
        graph.layout("dot")
        points = [graph.get_node(number).attr["pos"].split(",") for number in range(len(states))]
    return tuple((round(float(x)), -round(float(y))) for x, y in points)


def _depths(starts: list[int], edges: tuple[tuple[int, int, int], ...]) -> dict[int, int]:
    depths = dict.fromkeys(starts, 0)
    pending = list(starts)
    for state in pending:
        for source, target, _ in edges:
            if source == state and target not in depths:
                depths[target] = depths[state] + 1
                pending.append(target)
    return depths
