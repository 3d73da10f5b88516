from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest

from assignments.models import Assignment, Course, Problem, ScoreOverride
from assignments.scores.scoring import Record, explain_score, total
from assignments.scores.terms import terms_of

DUE = datetime(2030, 1, 1, tzinfo=UTC)
RESULTS = {
    "right": ("equivalent", Decimal(1)),
    "half": ("different", Decimal("0.5")),
    "wrong": ("different", Decimal(0)),
    "invalid": ("invalid", None),
    "undecided": ("undecided", None),
    "pending": (None, None),
}


def score(history, *, points="10", limit=None, override=None):
    """Answers arrive at the due time itself, `late-` ones just after. `freed-` ones once cost nothing."""
    problem = Problem(
        assignment=Assignment(course=Course(), due_at=DUE), points=Decimal(points), max_attempts=limit
    )
    records = [
        Record(
            number,
            DUE + timedelta(microseconds=word.startswith("late-")),
            False,
            False,
            word.startswith("freed-"),
            word.startswith("practice-"),
            *RESULTS[word.split("-")[-1]],
            None,
        )
        for number, word in enumerate(history.split())
    ]
    return explain_score(problem, terms_of(problem.assignment), records, override)


@pytest.mark.parametrize(
    ("history", "limit", "points", "used"),
    [
        ("", None, 0, 0),
        ("wrong right wrong", None, 10, 3),
        ("invalid", None, 0, 0),
        ("half late-right", None, 5, 1),
        ("wrong pending", None, None, 2),
        ("half undecided", None, None, 1),
        ("right pending undecided", None, 10, 2),
        ("wrong late-pending late-undecided", None, 0, 1),
        ("wrong wrong right", 2, 0, 2),
        ("invalid undecided right", 1, 10, 1),
        ("practice-wrong practice-half wrong", 1, 5, 1),
        ("freed-wrong right", 1, 10, 1),
        ("freed-right wrong", 1, 10, 1),
        ("freed-wrong freed-right wrong", 1, 10, 1),
    ],
)
def test_the_best_counted_attempt_scores(history, limit, points, used):
    result = score(history, limit=limit)
    assert (result.points, result.attempts_used) == (points, used)


def test_halves_round_up_to_two_places():
    assert str(score("half", points="0.25").points) == "0.13"


@pytest.mark.parametrize("history", ["", "right", "undecided", "pending"])
def test_an_override_settles_the_score_even_at_zero(history):
    assert score(history, override=ScoreOverride(points=Decimal(0))).points == 0


def test_a_sum_with_an_unsettled_part_is_not_settled():
    result = total([score("right"), score("undecided")])
    assert (result.points, result.at_least, result.possible) == (None, 10, 20)
