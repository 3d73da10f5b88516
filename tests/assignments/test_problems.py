from decimal import Decimal

import pytest

from assignments.errors import RuleError, UnfitProblemError
from assignments.models import Assignment, Problem, Submission
from assignments.problems import authoring
from assignments.scores.records import problem_score
from engine import errors
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Objection, Review


@pytest.fixture
def block(monkeypatch):
    review = Review(blockers=(Objection("target", errors.Remark("unfit", "Nobody can solve this.")),))
    return lambda: monkeypatch.setattr(EXERCISES["regex"], "review", lambda settings: review)


def test_an_unreadable_target_is_refused_with_its_field(make_problem):
    with pytest.raises(UnfitProblemError) as refusal:
        make_problem(settings={"alphabet": "0 1", "target_kind": "regex", "target": "(0"})
    assert [objection.field for objection in refusal.value.objections] == ["target"]
    assert not Problem.objects.exists()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"points": Decimal(-1)}, "points"),
        ({"points": Decimal("NaN")}, "points"),
        ({"points": Decimal(10**6)}, "points"),
        ({"max_attempts": 0}, "attempt"),
        ({"exercise_type": "essay"}, "kinds of answer"),
        ({"settings": {"alphabet": "0", "target": "0 # \x00"}}, "not text"),
    ],
)
def test_bad_details_are_refused_by_name(make_problem, changes, cause):
    with pytest.raises(RuleError, match=cause):
        make_problem(**changes)


def test_a_blocker_allows_only_a_draft(make_problem, block):
    block()
    with pytest.raises(UnfitProblemError, match="Nobody can solve"):
        make_problem()
    draft = make_problem(is_published=False)
    with pytest.raises(UnfitProblemError, match="Nobody can solve"):
        authoring.publish_problem(problem=draft)


def test_a_blocker_refuses_a_change_to_a_published_problem(problem, edit, block):
    block()
    with pytest.raises(UnfitProblemError):
        edit(problem, target="0")
    assert problem.versions.count() == 1


def test_slugs_are_unique_in_the_course(make_problem, course):
    other = authoring.create_assignment(course=course, title="Homework 2")
    problems = [make_problem(), make_problem(assignment=other), make_problem(title="ε")]
    assert [problem.slug for problem in problems] == ["ends-with-01", "ends-with-01-2", "problem"]


def test_new_points_rescore_without_a_regrade(problem, student, answer, edit):
    submission = answer(problem, student, "(0+1)*01")
    edit(problem, points=Decimal(4))
    assert (problem.versions.count(), submission.runs.count()) == (1, 1)
    assert problem_score(problem=problem, enrollment=student).points == 4


def test_moving_swaps_neighbours_and_stops_at_the_ends(make_problem, assignment):
    first, second, third = (make_problem() for _ in range(3))
    authoring.move_problem(problem=first, direction="up")
    authoring.move_problem(problem=third, direction="down")
    authoring.move_problem(problem=first, direction="down")
    assert list(assignment.problems.all()) == [second, first, third]
    later = authoring.create_assignment(course=assignment.course, title="Homework 2")
    authoring.move_assignment(assignment=later, direction="up")
    assert list(Assignment.objects.all()) == [later, assignment]


def test_a_students_answer_prevents_deleting(problem, student, answer):
    answer(problem, student, "0")
    with pytest.raises(RuleError, match="Unpublish"):
        authoring.delete_problem(problem=problem)
    with pytest.raises(RuleError, match="Unpublish"):
        authoring.delete_assignment(assignment=problem.assignment)


def test_the_staffs_trials_are_deleted_with_the_problem(make_problem, assignment, ta, answer):
    first, second = make_problem(), make_problem()
    answer(first, ta, "0")
    answer(second, ta, "0", graded=False)
    authoring.delete_problem(problem=first)
    assert list(Problem.objects.all()) == [second]
    authoring.delete_assignment(assignment=assignment)
    assert not Submission.objects.exists()
