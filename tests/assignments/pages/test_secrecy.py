"""Targets and drafts stay with the staff."""

import pytest

from assignments.problems.authoring import unpublish_assignment, unpublish_problem

SECRET = "111000"  # part of the target, and of nothing else


@pytest.fixture
def submission(problem, student, answer):
    return answer(problem, student, "(0+1)*1")


def test_staff_see_the_target_that_students_do_not(visit, ta, problem):
    assert SECRET in visit(ta).get("problem", problem).text


@pytest.mark.parametrize("text", ["(0+1)*01", "0", "((", "x", ""])
@pytest.mark.parametrize("htmx", [False, True])
def test_no_answer_draws_out_the_target(visit, student, problem, grade_queued, text, htmx):
    visitor = visit(student)
    pages = [visitor.post("problem", problem, data={"answer": text}, htmx=htmx, follow=True)]
    grade_queued()
    pages.append(visitor.get("problem", problem))
    pages += [visitor.get("attempt-result", each) for each in problem.submissions.all()]
    assert [(page.status_code, SECRET in page.text) for page in pages] == [(200, False)] * len(pages)


@pytest.mark.parametrize("draft", ["problem", "assignment"])
def test_drafts_do_not_exist_for_students(visit, student, ta, problem, submission, draft):
    if draft == "problem":
        unpublish_problem(problem=problem)
    else:
        unpublish_assignment(assignment=problem.assignment)
    visitor = visit(student)
    assert visitor.get("problem", problem).status_code == 404
    assert visitor.get("attempt", submission).status_code == 404
    assert problem.title not in visitor.get("assignment", problem.assignment).text
    assert "Draft" in visit(ta).get("assignment", problem.assignment).text


def test_a_link_changes_nothing(visit, instructor, problem):
    visitor = visit(instructor)
    assert visitor.get("problem-unpublish", problem).status_code == 405
    visitor.get("problem-delete", problem)
    problem.refresh_from_db()
    assert problem.is_published
