from itertools import combinations
from math import dist

import pytest
from hypothesis import given

import engine
from assignments.diagrams.columns import Arrow, Circle, centres
from assignments.diagrams.layout import placed
from engine.exercises.contract.diagram import diagram_of
from tests.engine.strategies import nfas
from tests.examples import examples


@examples(40)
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


def drawn(count, arrows, starts=(0,)):
    states = [Circle(48, number in starts) for number in range(count)]
    return centres(states, [Arrow(source, target, 60) for source, target in arrows], 60)


def test_a_chain_is_one_row_even_with_arrows_back():
    assert drawn(4, [(0, 1), (1, 2), (2, 3), (3, 0), (2, 0)]) == [(24, 0), (132, 0), (240, 0), (348, 0)]


def test_a_fork_is_symmetric_and_its_branches_are_straight():
    points = drawn(6, [(0, 1), (0, 2), (1, 3), (2, 4), (3, 5), (4, 5)])
    assert [y for _, y in points] == [0, -54, 54, -54, 54, 0]


def test_states_that_are_joined_within_a_column_are_neighbours():
    _, first, _, third = drawn(4, [(0, 1), (0, 2), (0, 3), (1, 3)])
    assert dist(first, third) == 108


def test_a_crossing_is_avoided():
    _, first, _, third, shared, own = drawn(6, [(0, 1), (0, 2), (0, 3), (1, 4), (2, 5), (3, 4)])
    assert dist(first, third) == 108
    assert (shared[1] < own[1]) == (first[1] + third[1] < 0)


def test_a_hundred_states_without_a_start_stay_apart():
    points = drawn(100, [(n, (7 * n + step) % 100) for n in range(100) for step in range(4)], starts=())
    assert all(dist(*pair) >= 107 for pair in combinations(points, 2))


def test_long_names_and_labels_get_room():
    diagram = diagram_of(engine.parse("start: a_very_long_name\na_very_long_name -a,b,c,d,e-> q", "nfa"))
    first, second = placed(diagram)["states"]
    assert second["x"] - first["x"] > 8.4 * len("a_very_long_name") / 2 + 8.4 * len("a, b, c, d, e") + 24


@pytest.mark.parametrize("children", [1, 2, 9])
def test_a_ribbon_or_a_tower_of_a_hundred_states_is_given_a_better_shape(children):
    moves = [f"q{(n - 1) // children} -a-> q{n}" for n in range(1, 100)]
    diagram = placed(diagram_of(engine.parse("\n".join(["start: q0", *moves]), "nfa")))
    points = [(state["x"], state["y"]) for state in diagram["states"]]
    width, height = (max(values) - min(values) for values in zip(*points, strict=True))
    assert all(dist(*pair) >= 107 for pair in combinations(points, 2))
    assert 900 < width < 4 * height
