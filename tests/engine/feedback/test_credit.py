from decimal import Decimal

import pytest
from hypothesis import assume, given

from engine.comparison.compare import compare_prepared, prepare
from engine.comparison.prepared import Prepared
from engine.contextfree.binary import linear_rules
from engine.exercises.contract.disclosure import Detail, disclosed
from engine.feedback.census import census
from engine.feedback.credit import partial_credit
from engine.feedback.fingerprints import fingerprint
from engine.limits import Limits
from engine.models import Grammar
from engine.regular.graph import graph_of
from tests.engine.strategies import AB, language, models, regular_models
from tests.examples import examples

ANBN = "{ a^n b^n }"


def test_a_wrong_answer_earns_nothing_by_default(grade):
    outcome = grade("regex", "a*", "aa*")
    assert (outcome.credit, outcome.credit_reason) == (0, "")


def test_the_verdict_alone_does_not_give_away_the_empty_word(grade):
    report = grade("regex", "a*", "aa*", partial_credit=90).report()
    assert "ε" in disclosed(report, Detail.COUNTEREXAMPLES)["credit_reason"]
    assert disclosed(report, Detail.VERDICT)["credit_reason"].endswith("100% on the others.")
    report["credit_reason"] = "It matches 100% on those outside it, and it is wrong on ε."
    assert disclosed(report, Detail.VERDICT)["credit_reason"] == "It matches 100% on those outside it."


@pytest.mark.parametrize("target", ["Σ*ab", ANBN, "Σ^+", "ε", "Σ^30 Σ*"])
@pytest.mark.parametrize("answer", ["S -> S", "S -> aS | bS | ε"])
def test_accepting_nothing_or_everything_earns_zero(grade, target, answer):
    outcome = grade("cfg", target, answer, partial_credit=90)
    assert (outcome.verdict, outcome.credit) == ("different", 0)
    assert "no partial credit" in outcome.credit_reason


@pytest.mark.parametrize(("target", "answer"), [(ANBN, "S -> aSb | ab"), ("Σ*", "S -> aS | bS | a | b")])
def test_wrong_only_on_the_empty_word_is_close_to_the_cap(grade, target, answer):
    assert grade("cfg", target, answer, partial_credit=80).credit == Decimal("0.76")


def test_closer_languages_earn_more(grade):
    answers = ["Σ*", "Σ*b", "aΣ*ab", "Σ^+ab", "Σ*ab + a^40"]
    credits = [grade("regex", "Σ*ab", answer, partial_credit=99).credit for answer in answers]
    assert credits == sorted(set(credits))
    assert credits[-1] == Decimal("0.99")


@given(models(), models())
def test_the_census_counts_exactly(target, answer):
    wanted, given = language(target, 5), language(answer, 5)
    for length, counts in enumerate(census(*prepare(target, answer), 5)):
        expected = [sum(len(word) == length for word in words) for words in (wanted, given, wanted & given)]
        assert list(counts) == [*expected, 2**length]


@examples(150)
@given(models(), regular_models(), regular_models())
def test_credit_and_fingerprint_depend_on_the_language_alone(target, answer, other):
    def marks(model):
        pair = prepare(target, model)
        result = compare_prepared(*pair, max_length=12)
        assume(result.verdict == "different")
        return partial_credit(*pair, 80), fingerprint(*pair, result)

    def as_grammar(model):
        graph = graph_of(model, AB)
        return Grammar(AB, tuple(map(str, range(len(graph.moves) + 1))), linear_rules(graph, AB))

    minimal = Prepared(answer, AB).minimal
    credit, mark = marks(answer)
    assert 0 <= credit.share <= Decimal("0.8")
    assert marks(minimal.automaton(AB)) == (credit, mark)
    assert marks(as_grammar(answer)) == marks(as_grammar(minimal.automaton(AB)))
    assert marks(as_grammar(answer))[0] == credit
    assert (marks(other)[1] == mark) == (Prepared(other, AB).minimal == minimal)


def test_grammars_with_the_same_mistake_share_a_fingerprint(grade):
    answers = ["S -> aSb | aS | Sb | ε", "S -> aS | T\nT -> bT | ε", "S -> aSb | aS | ε"]
    first, second, third = (grade("cfg", ANBN, answer).fingerprint for answer in answers)
    assert first == second != third


def test_credit_that_cannot_be_measured_is_left_to_staff(grade, monkeypatch):
    monkeypatch.setattr(
        "engine.exercises.framework.judging.Prepared",
        lambda *given: Prepared(*given[:2], Limits(slice_steps=3_000)),
    )
    outcome = grade("cfg", ANBN, "S -> aSa | bSb | ε", partial_credit=50)
    assert (outcome.verdict, outcome.credit, outcome.missing) == ("undecided", None, "ab")


@pytest.mark.parametrize("target", ["ε", "a^300", "{ a^n b^n | n >= 40 }"])
def test_an_unrelated_answer_earns_nothing_where_the_target_has_no_short_words(grade, target):
    assert grade("cfg", target, "S -> b", partial_credit=80).credit == 0


def test_a_near_miss_is_measured_where_the_words_begin(grade):
    outcome = grade("cfg", "{ a^n b^n | n >= 40 }", f"S -> aSb | {'a' * 41}{'b' * 41}", partial_credit=80)
    assert outcome.credit > Decimal("0.6")
