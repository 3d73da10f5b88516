from itertools import combinations
from math import dist

from hypothesis import given, settings

import engine
from assignments.diagrams.layout import placed
from engine.exercises.diagram import diagram_of
from tests.engine.strategies import nfas


@settings(max_examples=40)
@given(nfas())
def test_no_two_states_overlap(automaton):
    points = [(state["x"], state["y"]) for state in placed(diagram_of(automaton))["states"]]
    assert all(dist(*pair) >= 90 for pair in combinations(points, 2))


def test_a_drawing_keeps_its_layout_unless_it_is_tidied():
    diagram = diagram_of(engine.parse('start: "p -> {"\naccept: q\n"p -> {" -a-> q', "dfa"))
    for state, x in zip(diagram["states"], (500, 7), strict=True):
        state.update(x=x, y=3)
    assert placed(diagram) == diagram
    first, second = placed(diagram, afresh=True)["states"]
    assert first["x"] < second["x"]
