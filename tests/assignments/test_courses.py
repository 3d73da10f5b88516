from datetime import timedelta
from itertools import product

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils import timezone

from assignments.courses import access, administration
from assignments.courses.access import Right
from assignments.errors import RuleError
from assignments.models import Enrollment, Role
from assignments.problems.authoring import unpublish_assignment, unpublish_problem


def test_a_code_is_forgiven_its_case_spaces_and_dashes(course, outsider):
    typed = f" {course.join_code[:4].lower()} – {course.join_code[4:]}\u200b\n"
    enrollment = administration.join_course(user=outsider, code=typed)
    assert (enrollment.course, enrollment.role) == (course, Role.STUDENT)


@pytest.mark.parametrize("code", ["", "nope", "\x00", "\ud800"])
def test_a_wrong_code_is_refused(course, outsider, code):
    with pytest.raises(RuleError, match="No course has this code"):
        administration.join_course(user=outsider, code=code)


def test_joining_again_keeps_the_role(course, ta):
    assert administration.join_course(user=ta.user, code=course.join_code).role == Role.TA


def test_a_renewed_code_replaces_the_old(course, outsider):
    old_code = course.join_code
    administration.renew_join_code(course=course)
    with pytest.raises(RuleError):
        administration.join_course(user=outsider, code=old_code)
    assert administration.join_course(user=outsider, code=course.join_code).is_active


def test_a_closed_course_takes_nobody(course, outsider):
    administration.edit_course(course=course, title="Automata", term="", time_zone="UTC", is_joinable=False)
    with pytest.raises(RuleError, match="closed"):
        administration.join_course(user=outsider, code=course.join_code)


def test_a_removed_person_stays_out_until_restored(course, student):
    administration.remove_member(member=student)
    with pytest.raises(RuleError, match="dropped"):
        administration.join_course(user=student.user, code=course.join_code)
    with pytest.raises(Http404):
        access.load_course(student.user, course.pk)
    administration.restore_member(member=student)
    assert access.load_course(student.user, course.pk) == (course, student)


def test_the_last_instructor_stays(instructor, ta):
    with pytest.raises(RuleError, match="needs an instructor"):
        administration.remove_member(member=instructor)
    with pytest.raises(RuleError, match="needs an instructor"):
        administration.change_role(member=instructor, role=Role.TA)
    administration.change_role(member=ta, role=Role.INSTRUCTOR)
    administration.remove_member(member=instructor)
    assert not instructor.is_active


@pytest.mark.parametrize(
    ("details", "cause"),
    [
        ({"title": " "}, "title"),
        ({"title": "x" * 201}, "200"),
        ({"title": "a\x00"}, "not text"),
        ({"title": "Logic", "time_zone": "Mars/Olympus"}, "time zone"),
    ],
)
def test_bad_details_are_refused_by_name(outsider, details, cause):
    with pytest.raises(RuleError, match=cause):
        administration.create_course(creator=outsider, **details)


@pytest.mark.parametrize(
    ("who", "rights"), [("student", [Right.VIEW]), ("ta", [Right.VIEW, Right.GRADE]), ("instructor", Right)]
)
def test_each_role_has_its_rights(request, problem, who, rights):
    viewer = request.getfixturevalue(who)
    loaders = {
        access.load_course: problem.assignment.course,
        access.load_assignment: problem.assignment,
        access.load_problem: problem,
    }
    for load, wanted in loaders.items():
        for right in Right:
            if right in rights:
                assert load(viewer.user, wanted.pk, right) == (wanted, viewer)
            else:
                with pytest.raises(PermissionDenied):
                    load(viewer.user, wanted.pk, right)


def test_nothing_exists_for_the_instructor_of_another_course(problem, student, outsider, answer):
    administration.create_course(creator=outsider, title="Another")
    loaders = {
        access.load_course: student.course,
        access.load_assignment: problem.assignment,
        access.load_problem: problem,
        access.load_submission: answer(problem, student, "0"),
        access.load_member: student,
    }
    for load, wanted in loaders.items():
        with pytest.raises(Http404):
            load(outsider, wanted.pk)


@pytest.mark.parametrize("hidden", ["problem", "assignment"])
def test_what_is_unpublished_exists_only_for_staff(problem, student, ta, answer, hidden):
    submission = answer(problem, student, "0")
    if hidden == "problem":
        unpublish_problem(problem=problem)
    else:
        unpublish_assignment(assignment=problem.assignment)
    for load, wanted in {access.load_problem: problem, access.load_submission: submission}.items():
        assert load(ta.user, wanted.pk) == (wanted, ta)
        with pytest.raises(Http404):
            load(student.user, wanted.pk)


def test_one_problem_is_visible_exactly_when_it_is_listed(problem, student, ta, outsider):
    stranger = administration.create_course(creator=outsider, title="Another").enrollments.get()
    assignment, now, day = problem.assignment, timezone.now(), timedelta(days=1)
    for state in product([True, False], [True, False], [None, now - day, now + day]):
        problem.is_published, assignment.is_published, assignment.opens_at = state
        problem.save()
        assignment.save()
        for viewer, expected in (
            (student, state in [(True, True, None), (True, True, now - day)]),
            (ta, True),
            (stranger, False),
        ):
            assert access.may_see(viewer, problem) == (problem in access.visible_problems(viewer)) == expected


def test_an_answer_is_loaded_in_one_query_until_its_author_is_removed(
    problem, student, answer, django_assert_num_queries
):
    submission = answer(problem, student, "0")
    with django_assert_num_queries(1):
        assert access.load_submission(student.user, submission.pk) == (submission, student)
    Enrollment.objects.filter(pk=student.pk).update(is_active=False)
    with pytest.raises(Http404):
        access.load_submission(student.user, submission.pk)


@pytest.mark.parametrize("kind", ["course", "assignment", "problem", "submission", "member"])
def test_an_id_too_large_for_the_database_is_not_found(instructor, kind):
    with pytest.raises(Http404):
        getattr(access, f"load_{kind}")(instructor.user, 10**30)
