"""What each procedure exercise says of an answer, and which problems it will not publish."""

from pathlib import Path

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.disclosure import Detail, disclosed
from engine.exercises.contract.interface import Answer
from engine.exercises.types.mending import changes_between
from engine.exercises.types.pumping.game import splits

CASES = yaml.safe_load((Path(__file__).parent / "procedures.yaml").read_text(encoding="utf-8"))
ANSWERS = [
    (case["type"], {"alphabet": "a b"} | case["settings"], *each)
    for case in CASES["graded"]
    for each in case["answers"]
]


@pytest.mark.parametrize(
    ("name", "settings", "text", "verdict", "said"),
    ANSWERS,
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_answer(name, settings, text, verdict, said):
    exercise = EXERCISES[name]
    review = exercise.review(settings)
    assert (review.errors, review.blockers) == ((), ())
    outcome = exercise.grade(settings, Answer(text.encode()))
    messages = [outcome.summary, *(each["message"] for each in outcome.faults), *map(str, outcome.problems)]
    assert ("right" if outcome.verdict.is_correct else outcome.verdict) == verdict, messages
    assert said in " ".join(messages)
    assert outcome.credit == {"right": 1, "different": 0, "invalid": None}[verdict]
    assert disclosed(outcome.report(), Detail.VERDICT)["faults"] == []
    # A preview is free, so it must not tell a wrong answer from a right one.
    assert verdict == "invalid" or not exercise.preview(settings, Answer(text.encode())).problems


@pytest.mark.parametrize(("name", "settings", "field", "said"), CASES["refused"])
def test_a_problem_that_cannot_be_set(name, settings, field, said):
    review = EXERCISES[name].review({"alphabet": "a b"} | settings)
    assert any(
        each.field == field and said in each.problem.message for each in (*review.errors, *review.blockers)
    ), review


@given(st.text("ab", max_size=7), st.integers(1, 4))
def test_the_splits_are_those_of_the_lemmas(text, p):
    word, size = tuple(text), len(text)
    cuts = [
        (a, b, c, d)
        for a in range(size + 1)
        for b in range(a, size + 1)
        for c in range(b, size + 1)
        for d in range(c, size + 1)
    ]
    regular = {(word[:a], word[a:b], word[b:]) for a, b, _, _ in cuts if a < b <= p}
    context_free = {
        (word[:a], word[a:b], word[b:c], word[c:d], word[d:])
        for a, b, c, d in cuts
        if d - a <= p and (a < b or c < d)
    }
    assert set(splits(word, p, is_context_free=False)) == regular
    assert set(splits(word, p, is_context_free=True)) == context_free


@pytest.mark.parametrize(
    ("after", "changes"),
    [
        ("start: p\naccept: q\nq -b-> p\np -a-> q", 0),
        ("start: p\naccept: q\np -a-> p\nq -b-> p", 1),
        ("start: p\naccept: q\np -b-> q\nq -b-> p", 1),
        ("start: q\naccept: q\np -a-> q\nq -b-> p", 1),
        ("start: p\naccept: p\np -a-> q\nq -b-> p", 2),
        ("start: p\naccept: q\np -b-> p\nq -b-> p", 2),
    ],
)
def test_changes_are_counted_as_the_rule_says(after, changes):
    before = engine.parse("start: p\naccept: q\np -a-> q\nq -b-> p", "nfa", "ab")
    assert changes_between(before, engine.parse(after, "nfa", "ab")) == changes
