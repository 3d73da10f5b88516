import pytest

from assignments.models import Extension
from assignments.problems.extensions import MOST_EXTRA_ATTEMPTS, grant
from assignments.rosters.pasted_lists import find_listed


def test_a_pasted_list_is_never_guessed_at(student, classmate, enrol):
    twins = [enrol(name, first_name="Wei", last_name="Li") for name in ("wl1", "wl2")]
    others = [enrol("kl", first_name="Kim", last_name="Lee"), enrol("kim"), enrol("lee")]
    everyone = [student, classmate, *twins, *others]
    for text in (
        "SAM@example.edu\n\nclassmate\nstudent",
        "student, classmate",
        "student classmate",
        "Learner, Sam; Cleo Neighbour",
        "Learner, Sam <sam@example.edu>\nclassmate",
        "student, Cleo <classmate>",
    ):
        assert find_listed(text, everyone) == ([student, classmate], []), text
    assert find_listed("Wei Li\nSam\nNo Body\nlee, kim", everyone) == (
        [],
        [
            "“Wei Li” fits several students: Wei Li (wl1), Wei Li (wl2).",
            "“Sam” fits no student of this course.",
            "“No Body” fits no student of this course.",
            "“lee, kim” fits several students: Kim Lee (kl), kim, lee.",
        ],
    )


@pytest.fixture
def post(visit, instructor, assignment):
    staff = visit(instructor)
    return lambda **data: staff.post("assignment-extensions", assignment, data={"replaces": ""} | data)


def test_ticks_sections_and_a_list_are_granted_together(post, course, student, classmate):
    lab = course.sections.create(name="Lab")
    post(to=[f"student-{student.pk}", f"section-{lab.pk}"], pasted="classmate\nstudent", extra_attempts=2)
    assert [each.extra_attempts for each in Extension.objects.all()] == [2, 2, 2]
    assert course.audit_entries.filter(text__contains="extra attempts from 0 to 2").count() == 3


def test_one_fault_stops_the_whole_grant(post, course, assignment, instructor, student, classmate):
    grant(assignment=assignment, to=classmate, author=instructor.user, extra_attempts=MOST_EXTRA_ATTEMPTS)
    lab = course.sections.create(name="Lab")
    lab.members.add(student)
    entries = course.audit_entries.count()
    for data, message in [
        ({"pasted": "student\nnobody"}, "“nobody” fits no student"),
        ({"pasted": "student\nclassmate"}, "extra attempts for Cleo Neighbour"),
        ({"pasted": "student", "to": f"student-{instructor.pk}"}, "is not in this course now"),
        ({"pasted": "student", "to": f"section-{lab.pk}"}, "Sam Learner (student) is chosen more than once"),
        ({}, "Choose a student or a section"),
    ]:
        assert message in post(extra_attempts=1, **data).text
    assert (Extension.objects.count(), course.audit_entries.count()) == (1, entries)


def test_an_address_can_choose_a_student(visit, instructor, assignment, student):
    page = visit(instructor).get("assignment-extensions", assignment, data={"to": f"student-{student.pk}"})
    assert f'value="student-{student.pk}" checked' in page.text
