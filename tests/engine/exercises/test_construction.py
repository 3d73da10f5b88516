import pytest

from engine.errors import InputError
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.notations.words.alphabets import read_alphabet

ENDS_01 = {"alphabet": "0 1", "target_kind": "regex", "target": "(0+1)*01"}
RIGHT_DFA = "0 1\n->p q p\nq q r\n*r q p"


def grade(kind, text, **settings):
    return EXERCISES[kind].grade(ENDS_01 | settings, Answer(text.encode()))


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("dfa", RIGHT_DFA),
        ("nfa", "start: p\naccept: r\np -0,1-> p\np -0-> q\nq -1-> r"),
        ("regex", "(0*1*)*01"),
        ("cfg", "S -> 0S | 1S | 01"),
    ],
)
def test_a_right_answer_of_each_kind_earns_full_credit(kind, text):
    outcome = grade(kind, text)
    assert (outcome.verdict.is_correct, outcome.credit) == (True, 1)


def test_a_wrong_answer_reports_both_words_and_its_reading():
    report = grade("regex", "(01)*").report()
    assert (report["verdict"], report["missing"], report["extra"]) == ("different", "001", "")
    assert report["reading"] == "(01)*"


def test_an_unreadable_answer_has_a_place_and_no_credit():
    outcome = grade("regex", "(0+2)*")
    assert (outcome.verdict, outcome.credit, outcome.problems[0].column) == ("invalid", None, 4)


def test_too_many_states_is_invalid_even_for_the_right_language():
    assert grade("dfa", RIGHT_DFA + "\ns s s", max_states=3).problems[0].code == "too-many-states"
    assert grade("dfa", RIGHT_DFA, max_states=3).credit == 1


def test_review_shows_the_shortest_words_in_and_out():
    review = EXERCISES["dfa"].review(ENDS_01)
    assert (review.errors, review.accepted[:3], review.rejected[:3]) == (
        (),
        ("01", "001", "101"),
        ("", "0", "1"),
    )


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"target": "(0+1"}, "target"),
        ({"target": ""}, "target"),
        ({"alphabet": " "}, "alphabet"),
        ({"target_kind": "poem"}, "target_kind"),
        ({"max_states": 0}, "max_states"),
        ({"max_states": "3"}, "max_states"),
    ],
)
def test_review_names_the_field_at_fault(change, field):
    assert [error.field for error in EXERCISES["dfa"].review(ENDS_01 | change).errors] == [field]


@pytest.mark.parametrize("name", ["dfa", "nfa", "regex", "cfg"])
def test_the_example_in_a_brief_is_readable_and_the_target_is_absent(name):
    brief = EXERCISES[name].brief(ENDS_01)
    assert grade(name, brief.example, alphabet="x y", target="x").verdict == "different"
    assert ENDS_01["target"] not in repr(brief)


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("01", ("0", "1")),
        ("b, a", ("b", "a")),
        ("a-c", ("a", "b", "c")),
        ("0..2, +", ("0", "1", "2", "+")),
        ("[a,b]", ("a", "b")),
        ("Σ={0,1}.", ("0", "1")),
        ("a and b", ("a", "b")),
        ("a;b", ("a", "b")),
        ("Σ = {a,b}", ("a", "b")),
        (r"$\Sigma = \{0, 1\}$", ("0", "1")),
        ("id + ( )", ("id", "+", "(", ")")),
        ("{ }", ("{", "}")),
        ('a "," " "', ("a", ",", " ")),
        ("( a , )", ("(", "a", ",", ")")),
        ('"id"', ("id",)),
    ],
)
def test_alphabets_as_people_type_them(text, symbols):
    assert read_alphabet(text) == symbols


def test_an_ellipsis_is_not_taken_for_a_symbol():
    with pytest.raises(InputError, match="List them all"):
        read_alphabet("a, b, ..., z")


@pytest.mark.parametrize(
    ("kind", "text", "rule", "code"),
    [
        ("dfa", RIGHT_DFA, "minimal", None),
        ("dfa", "0 1\n->p q s\nq q r\n*r q p\ns q p", "minimal", "not-minimal"),
        ("dfa", RIGHT_DFA + "\nlost p p", "minimal", "not-minimal"),
        ("dfa", "0 1\n->*p p -", "minimal", None),
        ("dfa", "0 1\n->*p p dead\ndead dead dead", "minimal", None),
        ("dfa", "0 1\n->*p q -\n*q p -", "minimal", "not-minimal"),
        ("dfa", "0 1\n->*p p -\nlost p -", "minimal", "not-minimal"),
        ("dfa", "0 1\n->*p p -\nlost - -", "minimal", "not-minimal"),
        ("dfa", "0 1\n->*p p -", "complete", "not-complete"),
        ("dfa", RIGHT_DFA, "complete", None),
        ("nfa", "start: p\naccept: q\np -ε-> q", "no_epsilon", "epsilon-move"),
        ("nfa", RIGHT_DFA, "no_epsilon", None),
    ],
)
def test_rules_on_the_form_of_an_automaton(kind, text, rule, code):
    assert [problem.code for problem in grade(kind, text, **{rule: True}).problems] == [code] * bool(code)
    assert grade(kind, text).verdict != "invalid"
    assert EXERCISES[kind].brief(ENDS_01 | {rule: True}).rules
