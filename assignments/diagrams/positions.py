"""Where an author put the states of a drawing. It travels beside the text, and never affects a grade."""

from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from assignments.database.storage import storable
from assignments.diagrams.layout import placed
from engine.service.reports import MAX_DRAWN_STATES, Diagram

Coordinate = Annotated[float, Field(ge=-100_000, le=100_000)]
Layout = list[tuple[Annotated[str, Field(max_length=200)], Coordinate, Coordinate]]
_LAYOUT: TypeAdapter[Layout] = TypeAdapter(Annotated[Layout, Field(max_length=MAX_DRAWN_STATES)])
SPACING = 120  # between new states, as in js/bench/machine.js


def read_layout(text: str) -> Layout:
    """Return the layout in a form's field.

    It is empty if the field cannot be read, since an answer is never refused for its layout.
    """
    try:
        return [(storable(name), x, y) for name, x, y in _LAYOUT.validate_json(storable(text))]
    except ValidationError:
        return []


def layout_of(diagram: Diagram | None) -> Layout:
    states = diagram["states"] if diagram else []
    return [(s["name"], s["x"], s["y"]) for s in states if s["x"] is not None and s["y"] is not None]


def laid_out(diagram: Diagram, layout: Layout) -> Diagram:
    """Return the diagram with its author's positions.

    The states that the layout knows stay where it has them, and new ones go in a row below.
    """
    names = [state["name"] for state in diagram["states"]]
    places = {name: (x, y) for name, x, y in layout if name in names}
    if 2 * len(places) < len(names):
        return placed(diagram)
    left = min(x for x, _ in places.values())
    bottom = max(y for _, y in places.values())
    for number, name in enumerate([name for name in names if name not in places]):
        places[name] = (left + SPACING * number, bottom + SPACING)
    return {
        "states": [
            {**state, "x": places[state["name"]][0], "y": places[state["name"]][1]}
            for state in diagram["states"]
        ],
        "edges": diagram["edges"],
    }
