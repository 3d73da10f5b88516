"""Names and Roles, and how the LMS's people find the places that they have here."""

from decimal import Decimal

import pytest
from django.urls import reverse

from assignments.gradebook.staff_scores import set_score
from assignments.lti import members, overview
from assignments.models import Enrollment, LmsCourse, Role
from assignments.scores.table import students_of
from tests import lms as fake


def names(course):
    return [student.name for student in students_of(course)]


@pytest.fixture
def rostered(course, problem, instructor):
    """`rostered(**details)` is a place without an account, for which staff have set a score."""

    def rostered(**details):
        place = Enrollment.objects.create(course=course, first_name="Ada", last_name="Lovelace", **details)
        set_score(
            problem=problem, student=place, points=Decimal(7), reason="On paper", author=instructor.user
        )
        return place

    return rostered


@pytest.mark.parametrize("rules", ["canvas", "moodle"])
def test_every_page_of_the_roster_is_followed(lms, teacher, course, work):
    for number in range(8):
        lms.enrol(f"s{number}", f"Student N{number}", email=f"s{number}@example.edu")
    lms.enrol("helper", "Tom Helper", fake.ASSISTANT)
    lms.enrol("parent", "Pat Parent", [f"{fake.MEMBERSHIP}#Mentor"])
    work()
    assert names(course) == [f"Student N{number}" for number in range(8)]

    lms.people["course-1"]["s0"].status = "Inactive"
    del lms.people["course-1"]["s7"]
    lms.enrol("s1", "Student N9", email="new@example.edu")
    work(survey=True)
    assert names(course) == [f"Student N{number}" for number in (2, 3, 4, 5, 6, 9)]
    assert course.enrollments.get(last_name="N9").email == "new@example.edu"
    lms.enrol("s7", "Student N7")
    work(survey=True)
    assert "Student N7" in names(course)
    assert course.enrollments.count() == 9


@pytest.mark.parametrize(
    "reply",
    [
        ("", 500),
        {"errors": ["Try later"]},
        "<html>Sign in</html>",
        {"members": [{"roles": []}]},
        ({"members": []}, {"Link": "<x>; rel=next"}),
    ],
)
def test_a_page_that_fails_changes_nothing(lms, teacher, course, work, reply):
    for number in range(5):
        lms.enrol(f"s{number}", f"Student N{number}")
    work()
    lms.interfere = lambda request: reply if "cursor" in request.args else None
    work(survey=True)
    assert len(names(course)) == 5
    assert "may be out of date" in teacher.get(reverse("course-lms", args=[course.pk])).text


def test_the_end_of_a_term_empties_no_gradebook_unasked(lms, teacher, course, work):
    for number in range(8):
        lms.enrol(f"s{number}", f"Student N{number}")
    work()
    lms.people["course-1"] = {"teacher": lms.people["course-1"]["teacher"]}
    work(survey=True)
    page = reverse("course-lms", args=[course.pk])
    assert (len(names(course)), "Drop the 8 students" in teacher.get(page).text) == (8, True)
    teacher.post(page, {"lms_course": LmsCourse.objects.get().pk, "drop": ""})
    work()
    assert names(course) == []


def test_someone_whom_the_roster_never_lists_stays_for_their_visit(lms, arrived, work, wait, course):
    arrived("test", "Test Student")
    del lms.people["course-1"]["test"]
    work(survey=True)
    assert names(course) == ["Test Student"]
    wait(minutes=61)
    work()
    assert names(course) == []


def test_students_without_names_are_on_the_roster(lms, teacher, work, course):
    lms.enrol("s1")
    work()
    assert names(course) == ["LMS user s1"]
    lms.enrol("s1", "Ada Lovelace")
    work(survey=True)
    assert names(course) == ["Ada Lovelace"]


def test_a_role_ends_with_the_section_that_gave_it(lms, teacher, visitor, arrived, course, work):
    ada = arrived("s1", "Ada Lovelace")
    other = lms.add_link({}, "course-2")
    lms.enrol("teacher", roles=fake.INSTRUCTOR, context="course-2")
    teacher.reply(teacher.launch("teacher", other), form="existing", course=course.pk)
    lms.enrol("s1", roles=fake.ASSISTANT, context="course-2")
    visitor().launch("s1", other)
    work(survey=True)
    assert course.enrollments.get(pk=ada.pk).role == Role.TA
    del lms.people["course-2"]["s1"]
    work(survey=True)
    assert course.enrollments.get(pk=ada.pk, is_active=True).role == Role.STUDENT


@pytest.mark.parametrize("is_listed_first", [True, False])
def test_a_student_number_proves_a_place(lms, rostered, arrived, work, link, is_listed_first):
    place = rostered(student_number="0042")
    if is_listed_first:
        lms.enrol("s1", "Ada Lovelace", number="42")
        work(survey=True)
        assert link.scores == {"s1": 7}
    assert arrived("s1", "Ada Lovelace", number="42") == place


@pytest.mark.parametrize("has_launched", [True, False])
@pytest.mark.parametrize("is_same", [True, False])
def test_an_email_only_suggests_a_place(
    lms, rostered, arrived, work, link, teacher, course, has_launched, is_same
):
    place = rostered(email="ada@example.edu")
    lms.enrol("s1", "Ada Lovelace", email="Ada@example.edu")
    if has_launched:
        assert arrived("s1", "Ada Lovelace", email="Ada@example.edu") != place
    work(survey=True)
    [match] = overview.matches(course)
    assert (match.member.candidate, match.is_close, link.scores) == (place, True, {})

    page = reverse("course-lms", args=[course.pk])
    assert "1 match to confirm" in teacher.get(page).text
    teacher.post(page, {"member": match.member.pk, "confirm" if is_same else "reject": ""})
    work(survey=True)
    assert overview.matches(course) == []
    assert link.scores == ({"s1": 7} if is_same else {})
    assert len(names(course)) == (1 if is_same else 2)
    assert arrived("s1", "Ada Lovelace").overrides.exists() == is_same


def test_a_number_gives_no_place_that_is_taken_contested_or_someone_elses(
    lms, rostered, student, teacher, work, course
):
    rostered(student_number="1")
    rostered(student_number="2")
    Enrollment.objects.filter(pk=student.pk).update(student_number="3")
    lms.enrol("twin", "Ada Lovelace", number="1")
    lms.enrol("other twin", "Ada Lovelace", number="1")
    lms.enrol("stranger", "Bob Babbage", number="2")
    lms.enrol("sam", "Sam Learner", number="3")
    work()
    assert {each.subject: each.enrollment for each in members.in_doubt(course)} == dict.fromkeys(
        ["twin", "other twin", "stranger", "sam"]
    )
    twins = [each.pk for each in members.in_doubt(course) if "twin" in each.subject]
    page = teacher.post(
        reverse("course-lms", args=[course.pk]), {"member": twins, "confirm": ""}, follow=True
    )
    assert "is in two of the ticked matches" in page.text


def test_two_accounts_of_one_student_become_one_place(student, problem, answer, arrived, course, instructor):
    answer(problem, student, "0")
    second = arrived("s1", "Sam Learner")
    answer(problem, second, "1")
    members.settle(
        course=course, member_ids=[members.in_doubt(course).get().pk], are_same=True, author=instructor.user
    )
    [only] = course.enrollments.filter(role=Role.STUDENT)
    assert (only.user, only.submissions.count()) == (second.user, 2)


def test_a_student_who_moves_between_linked_sections_keeps_one_place(lms, teacher, course, work):
    lms.enrol("teacher", roles=fake.INSTRUCTOR, context="course-2")
    teacher.reply(teacher.launch("teacher", lms.add_link({}, "course-2")), form="existing", course=course.pk)
    lms.enrol("s1", "Ada Lovelace")
    work(survey=True)
    lms.people["course-2"]["s1"] = lms.people["course-1"].pop("s1")
    work(survey=True)
    assert names(course) == ["Ada Lovelace"]
    assert course.enrollments.count() == 2
