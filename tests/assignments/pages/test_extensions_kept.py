"""No further grant, import or merge takes an extension away without a word."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assignments.database.storage import save_fields
from assignments.models import Problem
from assignments.problems.extensions import grant
from assignments.rosters import invitations
from assignments.rosters.importing import import_roster, plan_import, set_sections
from assignments.rosters.reading import read_roster
from assignments.scores.records import problem_score
from assignments.scores.terms import own_terms

RIGHT = "(0+1)*01"
NOW = timezone.now()


def day(number):
    return NOW + timedelta(days=number)


def points(problem, person):
    return problem_score(problem=Problem.objects.get(pk=problem.pk), enrollment=person).points


def roster(*rows):
    return read_roster("\n".join(["Email,Section", *rows]).encode())


@pytest.fixture
def give(assignment, instructor):
    save_fields(assignment, due_at=day(-6), closes_at=day(-3))
    return lambda to, **values: grant(assignment=assignment, to=to, author=instructor.user, **values)


@pytest.fixture
def post(assignment, instructor, student, visit):
    staff = visit(instructor)
    return lambda **data: staff.post(
        "assignment-extensions", assignment, data={"to": f"student-{student.pk}", "replaces": ""} | data
    )


def test_a_new_grant_adds_to_the_earlier_one(give, post, problem, student, answer):
    give(student, due_at=day(3), extra_attempts=2)
    answer(problem, student, RIGHT)
    post(extra_attempts=1)
    post(due_at=f"{day(-5):%Y-%m-%dT%H:%M}")
    post(extra_attempts=1, replaces="student-0")  # Edit was opened for somebody else
    assert b"use Take back" in post().content
    assert list(student.extensions.values_list("due_at", "closes_at", "extra_attempts")) == [
        (day(3), None, 4)
    ]
    assert points(problem, student) == 10


def test_edit_and_take_back_remove(give, post, student, assignment, instructor, visit):
    give(student, due_at=day(3))
    key, staff = f"student-{student.pk}", visit(instructor)
    page = staff.get("assignment-extensions", assignment)
    marker = f'name="replaces" value="{key}"'.encode()
    assert page.content.count(marker) == 1
    assert page.client.get(page.request["PATH_INFO"], {"to": key}).content.count(marker) == 2
    post(extra_attempts=1, replaces=key)
    assert list(student.extensions.values_list("due_at", "extra_attempts")) == [(None, 1)]
    post(replaces=key)
    assert not student.extensions.exists()


@pytest.mark.parametrize("is_swapped", [False, True])
@pytest.mark.parametrize("other", [{"closes_at": day(-1)}, {"due_at": day(-1), "closes_at": day(-1)}])
def test_a_merge_keeps_the_later_closing(
    give, course, assignment, problem, student, instructor, other, is_swapped
):
    place = course.enrollments.create(email="sam@example.edu")
    first, second = (place, student) if is_swapped else (student, place)
    give(first, due_at=day(-2))  # so it closes tomorrow
    give(second, **other)
    closes_at = own_terms(assignment, first).closes_at
    invitations.merge(place=place, into=student, author=instructor.user)
    assert own_terms(assignment, student).closes_at == closes_at > NOW


def test_an_import_leaves_sections_that_it_does_not_name(give, course, problem, student, instructor, answer):
    save_fields(student, email="a@x.edu")
    set_sections(course, {student: ["Lab 1", "Extra time"]})
    give(course.sections.get(name="Extra time"), due_at=day(3))
    answer(problem, student, RIGHT)
    assert (
        import_roster(course=course, roster=roster("a@x.edu,Lab 1"), author=instructor.user).counts["keep"]
        == 1
    )
    import_roster(course=course, roster=roster("a@x.edu,Lab 2", "b@x.edu,Lab 1"), author=instructor.user)
    assert {section.name for section in student.sections.all()} == {"Extra time", "Lab 2"}
    assert points(problem, student) == 10


def test_a_move_that_loses_an_extension_says_so(give, course, assignment, student, instructor):
    save_fields(student, email="a@x.edu")
    set_sections(course, {student: ["Lab 1"]})
    give(course.sections.get(name="Lab 1"), due_at=day(3))
    moved = roster("a@x.edu,Lab 2", "b@x.edu,Lab 1")
    warning = f"Loses the extension of Lab 1 on “{assignment.title}”"
    assert warning in plan_import(course, moved).steps[0].remark
    import_roster(course=course, roster=moved, author=instructor.user)
    assert course.audit_entries.filter(text__contains=warning).count() == 1


def test_a_program_still_takes_an_extension_back_by_naming_its_student(
    give, visit, instructor, student, assignment
):
    give(student, extra_attempts=1)
    visit(instructor).post("assignment-extensions", assignment, data={"to": f"student-{student.pk}"})
    assert not assignment.extensions.exists()
