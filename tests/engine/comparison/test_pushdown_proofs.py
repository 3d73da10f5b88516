"""A pushdown automaton is proved equal to the grammar that it mirrors, and to no other."""

from dataclasses import replace

import pytest
from hypothesis import given

import engine
from engine.contextfree.factoring import factored
from engine.contextfree.triples import triples_of
from engine.limits import Budget, OutOfBudgetError
from tests.engine.machine_strategies import pushdowns
from tests.engine.strategies import grammars, language
from tests.examples import examples

PALINDROMES = "S -> aSa | bSb | ε"


def push_then_pop(pushes, pops, middle="ε"):
    moves = f"p -{pushes}-> p\np -{middle}, ε/ε-> q\nq -{pops}-> q\nq -ε, Z/Z-> r"
    return engine.parse(f"start: p\naccept: r\n{moves}", "pda")


@pytest.mark.parametrize(
    ("grammar", "machine"),
    [
        ("S -> aSb | ε", ("a, ε/A", "b, A/ε")),
        ("S -> aSb | aSbb | ε", ("a, ε/A; a, ε/AA", "b, A/ε")),
        (PALINDROMES, ("a, ε/A; b, ε/B", "a, A/ε; b, B/ε")),
        ("S -> aSa | bSb | c", ("a, ε/A; b, ε/B", "a, A/ε; b, B/ε", "c")),
    ],
)
def test_a_proof_is_found(grammar, machine):
    pair = engine.parse(grammar, "cfg"), push_then_pop(*machine)
    assert engine.compare(*pair).verdict == engine.compare(*pair[::-1]).verdict == "equivalent"


def test_a_machine_of_the_same_shape_with_other_symbols_is_wrong():
    result = engine.compare(
        engine.parse(PALINDROMES, "cfg"), push_then_pop("a, ε/A; b, ε/B", "b, A/ε; a, B/ε")
    )
    assert (result.missing, result.extra) == (("a", "a"), ("a", "b"))


@examples(600)
@given(grammars() | pushdowns().map(lambda machine: triples_of(machine).grammar))
def test_factoring_keeps_the_language(grammar):
    rules = tuple(factored(grammar.rules, Budget(10**9)))
    assert language(replace(grammar, rules=rules), 5) == language(grammar, 5)


def test_rules_that_double_end_with_the_budget():
    text = "\n".join([f"<A{n}> -> <A{n + 1}><A{n + 1}>" for n in range(60)] + ["<A60> -> a"])
    with pytest.raises(OutOfBudgetError):
        factored(engine.parse(text, "cfg").rules, Budget(100_000))
