from itertools import islice

import pytest
from hypothesis import given

import engine
from engine.comparison.slice_sources import slices_of
from engine.contextfree.earley import leftmost_derivation
from engine.limits import Budget
from engine.regular import machines
from engine.regular.graph import graph_of
from engine.regular.minimal import minimise
from engine.regular.product import least_word_outside
from engine.slices.store import Store
from tests.engine.strategies import AB, all_words, dfas, grammars, language, least, models, regular_models
from tests.examples import examples

LONGEST = 6


def ample():
    return Budget(10**9)


def assert_matches_brute_force(result, target, answer):
    wanted, given = language(target, LONGEST), language(answer, LONGEST)
    for found, words in ((result.missing, wanted - given), (result.extra, given - wanted)):
        assert found == least(words) or (not words and len(found) > LONGEST)
    assert (result.verdict == "different") == (result.missing is not None or result.extra is not None)
    assert result.verdict != "undecided"


@examples(500)
@given(models(), models())
def test_counterexamples_are_the_least_in_each_direction(target, answer):
    assert_matches_brute_force(engine.compare(target, answer, max_length=10), target, answer)


@given(regular_models(), regular_models())
def test_state_sets_too_large_for_bits_give_the_same_result(target, answer):
    with_bits = engine.compare(target, answer)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(machines, "_MOST_BITS", 0)
        assert engine.compare(target, answer) == with_bits


@given(regular_models(), regular_models())
def test_the_one_sided_search_finds_what_the_product_finds(target, answer):
    found = least_word_outside(graph_of(target, AB), machines.machine_of(answer, AB, ample()), ample())
    assert (found and tuple(AB[symbol] for symbol in found)) == engine.compare(target, answer).missing


@examples(300)
@given(models())
def test_slices_hold_and_count_exactly_the_words_of_each_length(model):
    store = Store(2, ample())
    nodes = list(islice(slices_of(model, AB, store), LONGEST + 1))
    words = {tuple(AB[symbol] for symbol in word) for node in nodes for word in store.words(node)}
    assert words == language(model, LONGEST)
    assert sum(map(store.count, nodes)) == len(words)


@examples(300)
@given(models())
def test_membership(model):
    assert {word for word in all_words(AB, 5) if engine.accepts(model, word)} == language(model, 5)


@examples(200)
@given(grammars())
def test_a_derivation_applies_the_grammars_own_rules_leftmost(grammar):
    for word in language(grammar, 4):
        form = [0]
        for rule in leftmost_derivation(grammar, word, ample()):
            index = next(index for index, symbol in enumerate(form) if isinstance(symbol, int))
            assert rule in grammar.rules
            assert form[index] == rule.head
            form[index : index + 1] = rule.body
        assert tuple(form) == word


@examples(300)
@given(dfas(most_states=3), dfas(most_states=3))
def test_minimal_dfas_are_equal_exactly_when_the_languages_are(first, second):
    minimal = [minimise(machines.machine_of(dfa, AB, ample()), ample()) for dfa in (first, second)]
    assert (minimal[0] == minimal[1]) == (language(first, 7) == language(second, 7))
