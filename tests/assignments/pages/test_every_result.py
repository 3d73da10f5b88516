"""Every sample in the library, and answers that are read with notes, on every page that shows a result."""

from dataclasses import asdict

import pytest
from django.urls import reverse
from django.utils.html import escape

from assignments.api.schemas import Result
from assignments.library.catalogue import add_to, problems
from assignments.problem_files.schema import EXPECTED, settings_of
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.service.workbench import KIND_CHOICES
from grader.accounts.tokens import create_token

# The engine has no construction for these, so their sample stands in.
WITHOUT_CONSTRUCTION = ("cfg", "pda", "nfa", "mend")
# By the type of exercise, answers over a and b whose reading makes a choice.
WITH_NOTES = [
    ("dfa", "start: p\naccept: p\np -a-> p"),
    ("dfa", "Question 1\nstart: p\naccept: p\np -a,b-> p"),
    ("nfa", "Homework 2\nstart: p\naccept: q\np -a-> q"),
    ("regex", "(a+b)+"),
    ("regex", "a+|b"),
    ("cfg", "S -> aS | B | ε"),
    ("pda", "Question 3\nstart: p\naccept: p\np -a, ε/ε-> p"),
    ("tm", "Question 4\nstart: p\naccept: q\np -a/a,R-> q"),
]


@pytest.fixture
def pages_showing(visit, instructor, student, answer):
    """`pages_showing(problem, text)` submits an answer, and gives its report and the pages that show it."""
    teacher, learner = visit(instructor), visit(student)
    token = {"Authorization": f"Bearer {create_token(user=student.user, name='test')}"}

    def pages_showing(problem, text):
        submission = answer(problem, student, text)
        version = problem.current_version
        form = {f"settings-{name}": value for name, value in version.settings.items() if value}
        form |= {"exercise_type": version.exercise_type, "trial": text}
        showing = {
            "problem": learner.get("problem", problem),
            "polled": learner.get("attempt-result", submission),
            "attempt": learner.get("attempt", submission),
            "attempt, for staff": teacher.get("attempt", submission),
            "trial": teacher.post("authoring-try", problem.assignment, data=form, htmx=True),
        }
        others = {
            "student's work": teacher.get("student-work", problem, student),
            "class's answers": teacher.get("problem-insights", problem),
            "waiting list": teacher.get("undecided", problem.assignment.course),
            "preview": learner.post("problem-preview", problem, data={"text": text}),
            "tried word": learner.post("problem-try", problem, data={"answer": text}),
            "api": learner.client.get(reverse("api:get_submission", args=[submission.pk]), headers=token),
        }
        assert [name for name, page in (showing | others).items() if page.status_code != 200] == []
        report = submission.result.report
        assert others["api"].json()["result"]["verdict"] == report["verdict"]
        assert [name for name, page in showing.items() if escape(report["summary"]) not in page.text] == []
        return report, showing

    return pages_showing


def practised(visitor, settings, kind, text):
    data = {"alphabet": settings["alphabet"], "second_kind": kind, "second": text}
    data |= {"first_kind": settings["target_kind"] or "regex", "first": settings["target"]}
    return visitor.post("practice", data=data, htmx=True)


def remember(exercise, name, monkeypatch):
    """Let the engine work out each result once, however many pages ask for it."""
    method, results = getattr(exercise, name), {}

    def remembering(settings, *answer):
        key = (exercise.check(settings).cache_key(), *answer)
        if key not in results:
            results[key] = method(settings, *answer)
        return results[key]

    monkeypatch.setattr(exercise, name, remembering)


def check_its_review_samples_and_solution(entry):
    exercise, chosen = EXERCISES[entry.type], settings_of(entry)
    review = exercise.review(chosen)
    assert (review.errors, review.blockers) == ((), ())
    assert entry.settings.keys() <= chosen.keys()
    assert {"right", "wrong"} <= entry.samples.keys()
    for sort, answers in entry.samples.items():
        for text in answers:
            report = exercise.grade(chosen, Answer(text.encode())).report()
            assert report["verdict"] in EXPECTED[sort], (text, report)
            assert Result.model_validate(report).model_dump(exclude_unset=True) == report
    steps = exercise.solution(chosen)
    assert steps or entry.type in WITHOUT_CONSTRUCTION
    if steps and exercise.brief(chosen).sheet:  # the others are graded before they are given out
        assert exercise.grade(chosen, Answer(steps[-1].text.encode())).verdict.is_correct
    if "target" in chosen and entry.type != "words" and not chosen.get("shows_target"):
        assert len(review.reading) < 8 or repr(review.reading)[1:-1] not in repr(
            asdict(exercise.brief(chosen))
        )


@pytest.mark.parametrize("slug", [slug for slug, entry in problems().items() if not entry.parameters])
def test_a_library_problem(monkeypatch, slug, pages_showing, visit, instructor, student, assignment):
    entry = problems()[slug]
    for name in ("review", "grade"):
        remember(EXERCISES[entry.type], name, monkeypatch)
    check_its_review_samples_and_solution(entry)
    problem = add_to(assignment, entry, author=instructor.user, is_published=True)
    for sort, answers in entry.samples.items():
        for text in answers:
            report, _ = pages_showing(problem, text)
            assert report["verdict"] in EXPECTED[sort]
            if entry.type in dict(KIND_CHOICES):
                page = practised(visit(student), settings_of(entry), entry.type, text)
                assert page.status_code == 200
                assert 'class="report' in page.text or 'role="alert"' in page.text


@pytest.mark.parametrize(("kind", "text"), WITH_NOTES)
def test_an_answer_that_is_read_with_notes(kind, text, pages_showing, make_problem, visit, student):
    settings = {"alphabet": "a b", "target_kind": "regex", "target": "a*b"}
    report, pages = pages_showing(make_problem(exercise_type=kind, settings=settings), text)
    pages["practice"] = practised(visit(student), settings, kind, text)
    note = escape(report["notes"][0]["message"])
    assert [name for name, page in pages.items() if note not in page.text] == []
