from decimal import Decimal

import pytest

from assignments.errors import RuleError
from assignments.gradebook.staff_scores import set_score
from assignments.grading import regrades
from assignments.scores.records import problem_score

OLD, NEW = "(0+1)*01", "(0+1)*10"


@pytest.fixture
def cast(problem, enrol, answer, instructor):
    """Right before the change; right after it; always wrong; with a score set by staff."""
    people = [enrol(name) for name in "abcd"]
    for person, text in zip(people, (OLD, NEW, "0", OLD), strict=True):
        answer(problem, person, text)
    set_score(problem=problem, student=people[3], points=Decimal(7), reason="Agreed.", author=instructor.user)
    return people


@pytest.fixture
def act(problem, instructor):
    def act(service):
        service(problem=problem, version_id=problem.version_id, author=instructor.user)
        problem.refresh_from_db()

    return act


def scores(problem, people):
    return [problem_score(problem=problem, enrollment=person).points for person in people]


def test_nothing_changes_until_the_changes_are_seen_and_applied(
    course, problem, cast, edit, grade_queued, act
):
    edit(problem, target=NEW)
    assert regrades.progress(problem) == {"total": 4, "done": 0}
    with pytest.raises(RuleError, match="still being graded"):
        act(regrades.apply)
    grade_queued()
    assert scores(problem, cast) == [10, 0, 0, 7]
    assert problem_score(problem=problem, enrollment=cast[0]).is_regrading
    assert [(who, old.points, new.points) for who, old, new in regrades.changes(problem)] == [
        (cast[0], 10, 0),
        (cast[1], 0, 10),
    ]
    act(regrades.apply)
    assert scores(problem, cast) == [0, 10, 0, 7]
    assert not problem_score(problem=problem, enrollment=cast[0]).is_regrading
    history = cast[0].submissions.get().runs.values_list("version__number", "is_bulk", "verdict")
    assert list(history) == [(1, False, "equivalent"), (2, True, "different")]
    assert course.audit_entries.filter(text__endswith="the score of a from 10 to 0.").exists()


def test_old_results_can_be_kept_while_new_answers_meet_the_new_target(
    problem, cast, edit, grade_queued, answer, act, instructor
):
    edit(problem, target=NEW)
    act(regrades.decline)
    answer(problem, cast[2], NEW)
    assert scores(problem, cast) == [10, 0, 10, 7]
    regrades.reopen(problem=problem, author=instructor.user)
    act(regrades.apply)
    assert scores(problem, cast) == [0, 10, 10, 7]


def test_a_preview_of_a_replaced_version_cannot_be_applied(
    problem, cast, edit, grade_queued, act, instructor
):
    seen = edit(problem, target=NEW).version_id
    grade_queued()
    edit(problem, target="0")
    grade_queued()
    with pytest.raises(RuleError, match="just changed"):
        regrades.apply(problem=problem, version_id=seen, author=instructor.user)
    act(regrades.apply)
    assert scores(problem, cast) == [0, 0, 10, 7]
