import random
from dataclasses import replace
from itertools import permutations

import pytest

import engine
from engine.likeness.needless import needless_in
from engine.likeness.structure import structure_of
from engine.models import Automaton
from engine.models.automaton import Transition


def read(kind, text):
    return engine.parse(text.replace(" / ", "\n"), kind, "ab")


@pytest.mark.parametrize(
    ("kind", "first", "alike", "unlike"),
    [
        ("regex", "(a+b+ab)*a", "((ab+(b+a)))*a", "(a+b+ba)*a"),
        ("cfg", "S -> aAb | ε / A -> aS | b", "T -> ε | aXb / X -> b | aT", "S -> aAb | ε / A -> aA | b"),
        ("unrestricted", "S -> aB / aB -> Ba | b", "S -> aC / aC -> b | Ca", "S -> aB / aB -> aB | b"),
        (
            "pda",
            "start: p / accept: q / p -a, Z/AZ-> p / p -b, A/ε-> q",
            "start: x / accept: y / x -b, K/ε-> y / x -a, $/K$-> x",
            "start: p / accept: q / p -a, Z/AZ-> p / p -b, Z/ε-> q",
        ),
        (
            "tm",
            "start: p / accept: q / p -a/X,R-> p / p -b/Y,L-> q",
            "start: s / accept: t / s -b/X,L-> t / s -a/Y,R-> s",
            "start: p / accept: q / p -a/X,R-> p / p -b/X,L-> q",
        ),
    ],
)
def test_names_and_order_do_not_matter(kind, first, alike, unlike):
    keys = [structure_of(read(kind, text)).key for text in (first, alike, unlike)]
    assert keys[0] == keys[1] != keys[2]


def renumbered(nfa, order):
    return replace(
        nfa,
        start_states=(order[nfa.start_states[0]],),
        accepting_states=frozenset(order[state] for state in nfa.accepting_states),
        transitions=tuple(sorted(Transition(order[a], s, order[b]) for a, s, b in nfa.transitions)),
    )


def test_keys_are_equal_exactly_for_isomorphic_automata():
    chance, pairs = random.Random(1), set()
    for _ in range(300):
        moves = {Transition(chance.randrange(4), chance.choice("ab"), chance.randrange(4)) for _ in range(3)}
        nfa = Automaton(("a", "b"), tuple("pqrs"), (0,), frozenset([chance.randrange(4)]), tuple(moves))
        forms = [renumbered(nfa, order) for order in permutations(range(4))]
        pairs |= {(min(map(repr, forms)), structure_of(form).key) for form in chance.sample(forms, 3)}
    assert len(pairs) == len(dict(pairs)) == len({key for _, key in pairs}) > 100


@pytest.mark.parametrize(
    ("kind", "text", "total", "unused"),
    [
        ("dfa", "start: p / accept: q / p -a-> q", 0, 0),
        ("dfa", "start: p / accept: q / p -a-> q / p -b-> d / q -a,b-> d / d -a,b-> d", 0, 0),
        ("dfa", "start: p / accept: q / p -a-> q / p -b-> d / q -a,b-> e / d -a,b-> d / e -a,b-> e", 1, 0),
        ("dfa", "start: p / accept: q, r / p -a-> q / p -b-> r / u -a-> p", 2, 1),
        ("nfa", "start: p / accept: q, r / p -a-> q / p -a-> r", 1, 0),
        ("cfg", "S -> aB | bA | ε / A -> aS | bAA / B -> bS | aBB", 0, 0),
        ("cfg", "S -> aSb | ab | aabb | ε", 2, 0),
        ("cfg", "S -> aA | bB / A -> a / B -> a / C -> b", 2, 1),
        ("regex", "(a+b)*ab", 0, 0),
        ("regex", "(a+b+ab)*a*b", 2, 0),
        ("tm", "start: p / accept: q, r / p -a/X,R-> q / p -b/X,R-> r", 1, 0),
    ],
)
def test_what_is_needless(kind, text, total, unused):
    needless = needless_in(read(kind, text))
    assert (needless.total, needless.unused) == (total, unused)
