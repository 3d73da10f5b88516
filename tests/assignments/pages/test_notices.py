"""Scores above the points, and results that are hidden."""

import re
from decimal import Decimal

import pytest
from django.utils import timezone

from assignments.database.storage import save_fields
from assignments.errors import FileError, NoAttemptsLeftError, RuleError
from assignments.exchange.importing import import_file
from assignments.gradebook import staff_scores
from assignments.gradebook.export import export
from assignments.grading import runs, worker
from assignments.submissions.disclosure import visible_report, visible_score


def score(problem, student, points):
    author = student.course.enrollments.get(role="instructor").user
    staff_scores.set_score(
        problem=problem, student=student, points=Decimal(points), reason="Oral.", author=author
    )


def test_the_points_cannot_go_below_a_staff_score(course, problem, student, classmate, instructor, edit):
    for who, points in ((classmate, "9"), (classmate, "2"), (student, "4.5")):
        score(problem, who, points)
    with pytest.raises(RuleError, match=r"set: Sam Learner \(student\) has 4.5\. Change"):
        edit(problem, points=Decimal(2))
    file = b"problems: [{title: Ends with 01, statement: x, points: 2, type: regex, settings: {%s}}]"
    data = file % b"alphabet: '0 1', target: '0*1'"
    with pytest.raises(FileError, match=r"has 4\.5"):
        import_file(data=data, course=course, author=instructor.user, into=problem.assignment)
    assert edit(problem, points=Decimal("4.5")).points == Decimal("4.5")


def test_a_stored_score_above_the_points_is_capped_and_shown(visit, course, problem, student, ta, edit):
    score(problem, student, "4.5")
    save_fields(problem, points=Decimal(2))
    edit(problem)
    assert b",2.00,2.00,2.00," in export(course).content
    assert "4.5" not in visit(student).get("problem", problem).text
    for route, row in (("problem", problem), ("assignment", problem.assignment), ("gradebook", course)):
        assert "(set to 4.5, worth 2)" in visit(ta).get(route, row).text


def test_hiding_results_without_a_deadline_warns_staff(visit, make_problem, assignment, student, ta, answer):
    problem = make_problem(feedback="after_deadline")
    answer(problem, student, "0")
    for route, row in (("problem", problem), ("assignment", assignment)):
        assert "has no due time" in visit(ta).get(route, row).text
        page = visit(student).get(route, row).text
        assert ("Not shown yet" in page, "deadline" in page) == (True, False)
    save_fields(assignment, due_at=timezone.now())
    assert "has no due time" not in visit(ta).get("problem", problem).text


@pytest.mark.parametrize("is_decided", [False, True])
def test_nothing_tells_a_failure_from_a_result(
    monkeypatch, visit, make_problem, student, classmate, ta, answer, is_decided
):
    problem = make_problem(feedback="after_deadline", max_attempts=2)
    usual = answer(problem, classmate, "0")
    with monkeypatch.context() as patch:
        patch.setattr(worker, "_outcome", lambda run: runs.FAILURE)
        failed = answer(problem, student, "0")
    if is_decided:
        staff_scores.decide(submission=failed, points=Decimal(3), reason="Nearly.", author=ta.user)
        failed.refresh_from_db()

    def seen(who, submission):
        left = visible_score(problem=problem, author=who, viewer=who).attempts_left
        answer(problem, who, "1")
        with pytest.raises(NoAttemptsLeftError) as refusal:
            answer(problem, who, "1")
        page = visit(who).get("attempt", submission).text.partition("<main")[2]
        text = re.sub(r"<local-time>.*?</local-time>|<[^>]*>", "", page)
        return left, str(refusal.value), text, visible_report(submission=submission, viewer=who)

    assert seen(student, failed) == seen(classmate, usual)


def test_an_answer_that_was_said_to_be_free_stays_free_while_hidden(make_problem, student, answer):
    problem = make_problem(feedback="after_deadline", max_attempts=1)
    submission = answer(problem, student, "((")
    result = submission.result
    runs.record_decision(submission, runs.FAILURE, version=result.version, author=student.user)
    assert visible_score(problem=problem, author=student, viewer=student).attempts_left == 1
