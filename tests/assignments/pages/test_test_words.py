"""The counterexamples that a student keeps, and how a preview reruns them."""

import json

import pytest
from django.template.loader import render_to_string
from django.utils.html import strip_tags

import engine
from assignments.library.catalogue import add_to, problems
from assignments.problems.authoring import edit_problem
from assignments.submissions import counterexamples
from engine.service import workbench

BOTH_WAYS = [{"word": "01", "is_in": True}, {"word": "", "is_in": False}]


def known(visitor, problem):
    return visitor.get("problem", problem).context["known_words"]


def responses(visitor, problem, text, words):
    seen = visitor.post("problem-preview", problem, data={"text": text, "words": json.dumps(words)}).json()
    return {each.pop("word"): each for each in seen["responses"]}


@pytest.mark.parametrize(
    ("feedback", "words"),
    [("everything", BOTH_WAYS), ("counterexamples", BOTH_WAYS), ("verdict", []), ("after_deadline", [])],
)
def test_only_counterexamples_that_were_shown_are_kept(visit, student, make_problem, answer, feedback, words):
    problem = make_problem(feedback=feedback)
    answer(problem, student, "0*")
    assert known(visit(student), problem) == words
    assert ("is_in" in visit(student).get("problem", problem).text) == bool(words)


def test_the_newest_of_ones_own_are_kept_once(visit, student, instructor, problem, answer, monkeypatch):
    for text in ("0*", "(0+1)*1", "(0+1)*01+1", "01"):
        answer(problem, student, text)
    assert [each["word"] for each in known(visit(student), problem)] == ["001", "1", "01", ""]
    assert known(visit(instructor), problem) == []
    monkeypatch.setattr(counterexamples, "MOST_KEPT", 2)
    assert [each["word"] for each in known(visit(student), problem)] == ["001", "1"]


def test_a_new_target_drops_them(visit, student, instructor, problem, answer):
    answer(problem, student, "0*")
    settings = problem.current_version.settings | {"target": "0*"}
    edit_problem(problem=problem, author=instructor.user, exercise_type="regex", settings=settings)
    assert known(visit(student), problem) == []


def test_words_are_run_on_the_draft_alone(visit, student, problem):
    found = responses(visit(student), problem, "0*", ["", "00", "01", "02", "0" * 501])
    assert {word: each["is_in"] for word, each in found.items()} == {"": True, "00": True, "01": False}
    assert not student.submissions.exists()


@pytest.mark.parametrize("words", [{"a": 1}, [1], ["0"] * 25, ["\ud800"]])
def test_a_bad_list_of_words_leaves_the_preview_without_responses(visit, student, problem, words):
    assert responses(visit(student), problem, "0*", words) == {}


def test_a_function_gives_its_output(visit, student, instructor, assignment, answer):
    entry = problems()["tm-add-one"]
    problem = add_to(assignment, entry, author=instructor.user, is_published=True)
    answer(problem, student, entry.wrong[0])
    assert known(visit(student), problem) == [{"word": "1", "output": "10"}]
    for text, output in ((entry.wrong[0], "0"), (entry.right[0], "10")):
        assert responses(visit(student), problem, text, ["1"])["1"]["output"] == output


def test_a_long_run_leaves_work_for_the_other_words(visit, student, make_problem):
    problem = make_problem(exercise_type="cfg")
    found = responses(visit(student), problem, "S -> SS | 0 | 1S1", ["0" * 400, "1" * 220 + "0" + "1" * 220])
    assert [each["is_in"] for each in found.values()] == [None, True]


LOOPS_ON_A = "start: s\naccept: y\ns -_/_, R-> y\ns -a/a, S-> s\n"


@pytest.fixture
def decider(instructor, assignment):
    return add_to(assignment, problems()["tm-a-n-b-n"], author=instructor.user, is_published=True)


@pytest.mark.parametrize(
    ("more", "word", "is_in", "halting"),
    [
        ("", "aba", False, "loops"),
        ("", "b", False, "halts"),
        ("s -a/a, R-> y", "a", True, "branch-loops"),
        ("s -a/a, R-> t", "a", False, "branch-loops"),
    ],
)
def test_a_run_that_never_halts_is_told_apart(visit, student, decider, more, word, is_in, halting):
    found = responses(visit(student), decider, LOOPS_ON_A + more, [word])[word]
    assert (found["is_in"], found["halting"], found["must_halt"]) == (is_in, halting, True)


@pytest.mark.parametrize(("feedback", "is_kept"), [("everything", True), ("verdict", False)])
def test_a_word_that_never_halts_is_kept_if_it_was_shown(visit, student, decider, answer, feedback, is_kept):
    decider.feedback = feedback
    decider.save()
    answer(decider, student, LOOPS_ON_A)
    assert ({"word": "a", "halts": True} in known(visit(student), decider)) == is_kept


@pytest.mark.parametrize(("more", "claim"), [("", "never halts on"), ("s -a/a, R-> t", "does not accept")])
def test_a_run_that_never_halts_is_not_said_to_reject(visit, student, decider, answer, more, claim):
    answer(decider, student, LOOPS_ON_A + more)
    page = strip_tags(visit(student).get("problem", decider).text)
    assert f"Your machine {claim} ab, which is in the language." in page
    assert "never ends. It reaches “s”, and is proved to go on for ever." in page


def test_a_tried_word_shows_its_derivation_and_no_judgement():
    tried = workbench.try_word(engine.parse("S -> aS | b", "cfg"), "ab")
    html = render_to_string("workbench/trial.html", tried._asdict())
    assert '<span class="badge">Accepted</span>' in html
    assert "<details open>" in html


@pytest.mark.parametrize("feedback", ["everything", "verdict"])
def test_an_unreachable_variable_is_reported_once(visit, student, make_problem, answer, feedback):
    problem = make_problem(exercise_type="cfg", feedback=feedback)
    answer(problem, student, "S -> 0S | 1\nB -> 0")
    page = visit(student).get("problem", problem).text
    assert page.count("never leads to B") + page.count("never leads to the rules for “B”") == 1
