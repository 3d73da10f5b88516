"""How much a student is told, on every page and by the API."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from assignments.database.storage import save_fields
from assignments.scores.records import problem_score
from grader.accounts.tokens import create_token

WRONG = "(0+1)*01 + 110011"


@pytest.fixture
def seen(client, visit):
    """All that a person can read about a submission."""

    def seen(who, submission):
        problem, visitor = submission.problem, visit(who)
        token = create_token(user=who.user, name="test")
        pages = [
            visitor.get("course", who.course),
            visitor.get("assignment", problem.assignment),
            visitor.get("problem", problem),
            visitor.get("attempt", submission),
            visitor.get("attempt-result", submission),
        ]
        api = client.get(f"/api/v1/submissions/{submission.pk}", headers={"Authorization": f"Bearer {token}"})
        return "\n".join(page.text for page in pages), api.json()

    return seen


@pytest.mark.parametrize(
    ("feedback", "shown"),
    [("everything", 3), ("counterexamples", 2), ("verdict", 1), ("after_deadline", 0)],
)
def test_each_level_shows_no_more_than_it_says(seen, make_problem, student, ta, answer, feedback, shown):
    submission = answer(make_problem(feedback=feedback), student, WRONG)
    for who, count in ((student, shown), (ta, 3)):
        pages, api = seen(who, submission)
        expected = [level < count for level in range(3)]
        assert [
            sign in pages for sign in ("Not correct", "which is not in the", "all words except")
        ] == expected
        result = api["result"]
        assert [result["verdict"] == "different", bool(result["evidence"]), bool(result["hints"])] == expected
        assert (result["extra"] is not None) == expected[1]


def test_nothing_tells_a_right_answer_until_the_deadline(seen, make_problem, assignment, student, answer):
    save_fields(assignment, due_at=timezone.now() + timedelta(days=1))
    submission = answer(make_problem(feedback="after_deadline", points=Decimal("7.25")), student, "(0+1)*01")
    pages, api = seen(student, submission)
    assert (api["score"], api["result"]["verdict"]) == (None, "withheld")
    assert "Shown after the deadline" in pages
    assert [sign for sign in ("Solved", "Correct", "Proved", "success", "7.25<span") if sign in pages] == []
    save_fields(assignment, due_at=timezone.now() + timedelta(microseconds=1))
    pages, api = seen(student, submission)
    assert (api["score"], "Solved" in pages, "7.25<span" in pages) == (7.25, True, True)


def test_an_unreadable_answer_is_explained_even_then(seen, make_problem, student, answer):
    pages, _ = seen(student, answer(make_problem(feedback="after_deadline"), student, "(0"))
    assert "never closed" in pages


def test_partial_credit_is_never_rounded_up_to_full_marks(seen, make_problem, student, answer):
    settings = {"alphabet": "0 1", "target": "(0+1)*01", "partial_credit": 99}
    problem = make_problem(settings=settings, points=Decimal("0.5"))
    pages, _ = seen(student, answer(problem, student, "(0+1)*01 + 1^{40}"))
    assert "Your answer earns 99% of the points" in pages
    assert problem_score(problem=problem, enrollment=student).points == Decimal("0.49")


def test_an_undecided_answer_looks_like_any_other_until_the_deadline(seen, make_problem, student, undecided):
    pages, _ = seen(student, undecided(make_problem(feedback="after_deadline", max_attempts=2), student))
    assert [
        sign for sign in ("cost no attempt.", "Not counted", "aiting for staff", "2 of 2") if sign in pages
    ] == []
