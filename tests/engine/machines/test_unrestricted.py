import pytest
from hypothesis import given

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.limits import Budget, OutOfBudgetError
from engine.models import UnrestrictedGrammar
from engine.unrestricted.search import words_up_to
from tests.engine.strategies import grammars, language


def grade(text, target):
    settings = {"alphabet": "a b", "target": target}
    return EXERCISES["unrestricted"].grade(settings, Answer(text.encode()))


@given(grammars())
def test_a_search_that_ends_has_every_word_and_one_that_does_not_has_none_too_many(grammar):
    general = UnrestrictedGrammar(
        grammar.alphabet, grammar.variables, tuple(((head,), body) for head, body in grammar.rules)
    )
    found, wanted = set(), language(grammar, 4)
    try:
        found.update(word for word in words_up_to(general, 4, Budget(30_000)) if len(word) <= 4)
    except OutOfBudgetError:
        assert found <= wanted
    else:
        assert found == wanted


def test_a_context_free_grammar_is_treated_as_one():
    assert engine.parse("S -> aS | ε", "unrestricted").kind == "cfg"


@pytest.mark.parametrize(
    "text",
    [
        "S -> aS1 | ab\nS1 -> b",
        "G = ({S, S1}, {a, b}, S, P)\nS -> aS1\naS1 -> ab",
        "S &\\to aT_b \\\\\naT_b &\\to ab",
        "S -> #aB#; B# -> b; #a -> a",
    ],
)
def test_a_spelling(text):
    assert grade(text, "ab").verdict.is_correct


def test_an_extra_word_comes_with_its_derivation():
    outcome = grade("S -> aB\naB -> ba | ab", "ab")
    assert (outcome.extra, outcome.evidence[0]["derivation"]) == ("ba", ["S", "aB", "ba"])


def test_a_search_without_end_gives_no_grade_but_can_still_show_a_word_too_many():
    endless = "S -> XS | a\nXX -> ε\n"
    assert grade(endless + "Xa -> b", "a").extra == "b"
    erasing = grade("S -> XS | a\nXX -> ε | Y\nYb -> b\nYa -> bbY\nbY -> ε", "a + b + bbb")
    assert (erasing.verdict, erasing.missing) == ("undecided", None)
    assert erasing.unsettled is not None
