import pytest
from hypothesis import given

import engine
from engine.comparison.compare import prepare
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.feedback.differences import WrongWords, difference_of, telling_word
from tests.engine.strategies import AB, dfas, language, models
from tests.examples import examples

TRIED = 7


def difference(target, answer):
    prepared, _ = prepare(target, answer)
    return difference_of(prepared, answer)


def regex(text):
    return engine.parse(text, "regex", "ab")


def in_order(words):
    return sorted(map("".join, words), key=lambda word: (len(word), word))


@examples(60)
@given(models(), models())
def test_the_first_wrong_words_are_those_of_brute_force(target, answer):
    found = difference(target, answer)
    longest = min(TRIED, found.counted_length)
    wanted, given = language(target, longest), language(answer, longest)
    for side, words in ((found.missing, wanted - given), (found.extra, given - wanted)):
        assert [word for word in side.least if len(word) <= longest] == in_order(words)[:5]


@examples(40)
@given(dfas(most_states=3), dfas(most_states=3))
def test_the_counts_and_whether_they_end_are_those_of_brute_force(target, answer):
    found = difference(target, answer)
    wanted, given = (language(each, found.counted_length) for each in (target, answer))
    assert found.counts == (len(wanted), len(given), len(wanted & given), 2 ** (found.counted_length + 1) - 1)
    assert found.bound is None
    for side, words in ((found.missing, wanted - given), (found.extra, given - wanted)):
        # The product has at most 9 live states, so a word of 9 symbols has gone round a cycle.
        is_endless = any(len(word) >= 9 for word in words)
        assert side.count == (None if is_endless else len(words))


@examples(60)
@given(models(), models(), models())
def test_the_word_that_tells_two_answers_apart_is_the_least(target, one, other):
    first, second = difference(target, one), difference(target, other)
    longest = min(TRIED, first.counted_length, second.counted_length)
    wanted, own, others = (language(each, longest) for each in (target, one, other))
    telling = telling_word(first, second)
    if (first.bound is None) != (second.bound is None):
        assert telling is None
    elif apart := in_order(own ^ others):
        assert telling == (apart[0], tuple(apart[0]) in own ^ wanted)
    else:
        assert telling is None or len(telling[0]) > longest


def test_a_proof_reaches_past_the_counted_length():
    found = difference(regex("a*"), regex("a* + b^300 + b(a+b)^40"))
    assert (found.missing, found.extra.count, found.counts.extra) == (WrongWords((), 0), 2**40 + 1, 0)


def test_a_grammar_is_described_only_as_far_as_its_fingerprint_reaches():
    target = engine.parse("S -> aSb | ε", "cfg", AB)
    found = difference(target, engine.parse(f"S -> aTb | {'b' * 30}\nT -> aTb | ε", "cfg", AB))
    assert (found.bound, found.missing, found.extra) == (14, WrongWords(("",), 1), WrongWords((), 0))


@pytest.mark.parametrize(
    ("kind", "answer", "settings"),
    [
        ("regularity", "aa*", {"truth": "regular"}),
        ("cfg", "S -> aS | a", {}),
        ("tm", "start: p\naccept: y\np -> q: a -> a, R\nq -> q: a -> a, R\nq -> y: _ -> _, R", {}),
    ],
)
def test_each_type_with_a_language_has_a_difference(kind, answer, settings):
    settings = {"alphabet": "a b", "target_kind": "regex", "target": "a*"} | settings
    found = EXERCISES[kind].difference(settings, Answer.typed(answer))
    assert (found.missing, found.extra) == (WrongWords(("",), 1), WrongWords((), 0))
    assert EXERCISES[kind].difference(settings, Answer.typed("((")) is None
