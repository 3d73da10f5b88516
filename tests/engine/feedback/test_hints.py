from pathlib import Path

import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

import engine
from engine.comparison.compare import compare_prepared, prepare
from engine.feedback.automata import RepairRules
from engine.feedback.explain import hints_of
from engine.models import Automaton
from engine.models.automaton import Transition
from engine.models.mirror import mirrored
from tests.engine.strategies import AB, all_words, dfas, language, models
from tests.examples import examples

CASES = yaml.safe_load(Path(__file__).with_name("hints.yaml").read_text(encoding="utf-8"))
WORDS = set(all_words(AB, 6))


def hints(target, answer):
    pair = prepare(target, answer)
    is_dfa = answer.kind == "dfa"
    return {hint["code"]: hint for hint in hints_of(*pair, compare_prepared(*pair), RepairRules(is_dfa))}


@pytest.mark.parametrize(("kind", "target", "answer", "expected"), CASES)
def test_an_answer_gets_these_hints_and_no_others(grade, kind, target, answer, expected):
    messages = {hint["code"]: hint["message"] for hint in grade(kind, target, answer).hints}
    assert messages.keys() == expected.keys()
    for code, part in expected.items():
        assert part in messages[code]


@examples(250)
@given(models(), models())
def test_what_is_said_of_the_languages_is_true(target, answer):
    wanted, given = language(target, 6), language(answer, 6)
    truths = {
        "only-empty-word": wanted ^ given == {()},
        "few-words": len(wanted ^ given) <= 5,
        "accepts-nothing": not given,
        "accepts-everything": given == WORDS,
        "complement": given == WORDS - wanted,
        "too-strict": given <= wanted,
        "too-generous": given >= wanted,
        "reverse": {word[::-1] for word in given} == wanted,
    }
    assert [code for code in hints(target, answer) if not truths.get(code, True)] == []


@given(models())
def test_a_mirror_has_the_reversed_words(model):
    assert language(mirrored(model), 5) == {word[::-1] for word in language(model, 5)}


def single_changes(dfa, state):
    def changed(accepting, moves):
        return Automaton(AB, dfa.states, dfa.start_states, accepting, tuple(moves))

    yield changed(dfa.accepting_states ^ {state}, dfa.transitions)
    for symbol in AB:
        others = [move for move in dfa.transitions if move[:2] != (state, symbol)]
        yield changed(dfa.accepting_states, others)
        for target in range(len(dfa.states)):
            yield changed(dfa.accepting_states, [*others, Transition(state, symbol, target)])


@examples(200)
@given(dfas(), st.data())
def test_a_dfa_that_is_one_change_away_is_told_a_place_that_can_be_mended(target, data):
    state = data.draw(st.integers(0, len(target.states) - 1))
    changed = data.draw(st.sampled_from(list(single_changes(target, state))))
    assume(not engine.compare(target, changed).verdict.is_correct)
    answer = engine.parse(f"states: {', '.join(changed.states)}\n{engine.write(changed)}", "dfa", "ab")
    hint = hints(target, answer)["one-change"]
    mended = single_changes(answer, answer.states.index(hint["states"][0]))
    # Changing a label is a single change too, but not one that `single_changes` makes.
    is_relabelling = (
        len(answer.transitions) < 2 * len(answer.states) and "the transition from" in hint["message"]
    )
    assert is_relabelling or any(engine.compare(target, each).verdict.is_correct for each in mended)


def test_no_change_is_suggested_that_the_rules_forbid(grade):
    answer = "start: p\naccept: p, q\np -a,c-> p\nq -b,d-> q"
    for is_forbidden in (False, True):
        outcome = grade("nfa", "(a+c)*(b+d)*", answer, alphabet="abcd", no_epsilon=is_forbidden)
        assert any(hint["code"] == "one-change" for hint in outcome.hints) != is_forbidden


def test_a_hint_marks_no_more_than_its_words_name(grade):
    def one_change(*arguments):
        return next(hint for hint in grade(*arguments).hints if hint["code"] == "one-change")

    assert one_change("dfa", "Σ*ab", "a b\n->p q p\nq p r\n*r q p")["arrows"] == [["q", "p"]]
    # Only the arrow to r is at fault, but the message does not say which of the two is.
    choice = one_change(
        "nfa", "ab + bb + bba", "start: p\naccept: f, g\np -a-> q\np -a,b-> r\nq -b-> f\nr -b-> g\ng -a-> f"
    )
    assert choice["arrows"] == [["p", "q"], ["p", "r"]]
    assert one_change("cfg", "a*b", "S -> Tb\nT -> aT")["variables"] == ["T"]
    assert one_change("cfg", "a*", "S -> aS | b | ε")["rule"] == ["S", "b"]


def test_a_wrong_cell_is_named_as_the_grid_shows_it_and_marked_by_its_key():
    settings = {"alphabet": "a b", "given": "S -> AB\nA -> a\nB -> b", "word": "bab"}
    [fault] = engine.grade("cyk", settings, "1,1: B\n2,2: A\n3,3: B\n2,3: A").faults
    assert fault["message"] == "Your cell for “ab” (length 2, column 2) holds A, but A does not derive “ab”."
    assert fault["blanks"] == ["2,3"]


def test_what_is_said_of_missing_transitions_names_their_states(grade):
    report = grade("dfa", "a + bab", "start: p\naccept: q\np -b-> q").report()
    assert [each["states"] for each in report["notes"] if each["code"] == "missing-transitions"] == [["p"]]
    [stuck] = [each for each in report["hints"] if "both get stuck" in each["message"]]
    assert stuck["states"] == ["p"]
