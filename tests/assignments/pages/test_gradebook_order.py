from decimal import Decimal

import pytest

from assignments.gradebook.staff_scores import set_score
from assignments.problems.authoring import create_assignment, publish_assignment
from assignments.problems.extensions import grant
from assignments.scores import table

HTMX = {"HX-Request": "true"}


@pytest.fixture
def second(course, assignment, problem, make_problem, enrol, instructor, undecided, monkeypatch):
    """Two assignments of 10 points, and pages of two. In the first, Bo is excused and Al unsettled."""
    monkeypatch.setattr("assignments.pages.searching.PEOPLE_PER_PAGE", 2)
    later = create_assignment(course=course, title="Homework 2")
    publish_assignment(assignment=later)
    other = make_problem(assignment=later)
    scores = {"al": (None, 1), "bo": (None, 9), "cy": (8, 8), "di": (None, None), "ed": (10, 2)}
    people = {name: enrol(name, last_name=name) for name in scores}
    for name, both in scores.items():
        for each, points in zip((problem, other), both, strict=True):
            if points is not None:
                given = {"points": Decimal(points), "reason": "Seen.", "author": instructor.user}
                set_score(problem=each, student=people[name], **given)
    undecided(problem, people["al"])
    grant(assignment=assignment, to=people["bo"], author=instructor.user, is_excused=True)
    return later


def names(visitor, route, row, **query):
    pages = (visitor.get(route, row, data=query | {"page": number}) for number in (1, 2, 3))
    return " ".join(each.student.handle for page in pages for each in page.context["table"].rows)


def test_every_order_is_over_all_pages(visit, ta, course, assignment, problem, second):
    staff = visit(ta)
    orders = {
        "": "al bo cy di ed",
        "-name": "ed di cy bo al",
        "problem-999": "al bo cy di ed",
        f"assignment-{assignment.pk}": "di cy ed al bo",
        f"-assignment-{assignment.pk}": "ed cy di al bo",
        f"-assignment-{second.pk}": "bo cy ed al di",
        "-total": "bo cy ed di al",  # Bo's 9 of 10 is above Cy's 16 of 20.
    }
    assert {sort: names(staff, "gradebook", course, sort=sort) for sort in orders} == orders
    assert names(staff, "assignment-gradebook", assignment, sort=f"problem-{problem.pk}") == "di cy ed al bo"


def test_averages_say_whom_they_leave_out(visit, ta, course, second):
    staff = visit(ta)
    assert staff.get("gradebook", course).context["averages"] is None
    fragment = staff.get("gradebook", course, data={"page": 2}, headers=HTMX)
    expected = [(6, 1, 1), (4, 0, 0), (Decimal("11.5"), 1, 0)]
    assert fragment.context["averages"] == expected
    assert "without 1&nbsp;unsettled, 1&nbsp;excused" in fragment.text
    assert staff.get("gradebook", course, data={"averages": 1}).context["averages"] == expected
    assert staff.get("gradebook", course, data={"q": "bo"}).context["averages"][0] == (None, 0, 1)


def test_a_sort_scores_the_class_only_in_its_column(visit, ta, course, second, monkeypatch):
    asked, real = [], table.scores_by_person

    def counted(*, problems, enrollments):
        if enrollments:
            asked.append((len(problems), len(enrollments)))
        return real(problems=problems, enrollments=enrollments)

    monkeypatch.setattr(table, "scores_by_person", counted)
    visit(ta).get("gradebook", course, data={"sort": f"assignment-{second.pk}"})
    assert asked == [(1, 5), (2, 2)]


def test_a_score_leads_to_the_page_that_has_its_student(visit, ta, course, assignment, second):
    ed = course.enrollments.get(user__username="ed")
    page = visit(ta).get("gradebook", course, data={"sort": f"-assignment-{assignment.pk}"})
    assert f"student={ed.pk}#student-{ed.pk}" in page.text
    there = visit(ta).get("assignment-gradebook", assignment, data={"student": ed.pk})
    assert list(there.context["people"]) == [ed]
