import pytest

import engine

SETTINGS = {"alphabet": "0 1", "target": "0*"}
TWO_STATES = "start: p\naccept: p, q\np -0-> q\nq -0-> p"


def test_an_answer_is_a_text_or_the_bytes_of_a_file():
    assert engine.grade("dfa", SETTINGS, TWO_STATES).verdict == "equivalent"
    outcome = engine.grade("regex", SETTINGS, "00*".encode("utf-16"), name="q1.txt")
    assert (outcome.verdict, outcome.missing, outcome.report()["extra"]) == ("different", "", None)


@pytest.mark.parametrize(
    "rule", [{"max_states": 1}, {"max_states": "1"}, {"minimal": True}, {"minimal": "yes"}]
)
def test_a_setting_is_a_value_or_its_text(rule):
    assert engine.grade("dfa", SETTINGS | rule, TWO_STATES).verdict == "invalid"


@pytest.mark.parametrize(
    ("exercise_type", "changes", "complaint"),
    [
        ("dfas", {}, "not an exercise type"),
        ("dfa", {"max_state": 1}, "“max_state” is not a setting"),
        ("dfa", {"max_states": "few"}, "max_states: .* must be a whole number"),
        ("dfa", {"target": b"0"}, "target: A setting is a text"),
        ("dfa", {"target": "2"}, "Line 1, column 1: target: "),
        ("dfa", {"words_in": "1"}, "words_in: “?1”? is not in the target language"),
    ],
)
def test_a_problem_that_could_not_be_published_is_refused(exercise_type, changes, complaint):
    with pytest.raises(engine.InputError, match=complaint):
        engine.grade(exercise_type, SETTINGS | changes, TWO_STATES)
