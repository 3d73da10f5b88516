"""The pages that delete for good, and the operators' page."""

import pytest

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage
from assignments.courses.archiving import archive_course
from assignments.models import Enrollment, Submission


@pytest.fixture
def operator(make_user):
    return make_user("operator", is_superuser=True)


@pytest.mark.parametrize("route", ["course-delete", "member-erase", "person-delete"])
def test_only_the_typed_name_deletes_even_in_an_archive(
    visit, course, problem, instructor, student, operator, answer, route
):
    answer(problem, student, "0")
    archive_course(course=course, author=instructor.user)
    who, row, name = {
        "course-delete": (instructor, course, " automata "),
        "member-erase": (instructor, student, "student"),
        "person-delete": (operator, student.user, "student"),
    }[route]
    visitor = visit(who)
    assert "<dt>Answers</dt><dd>1</dd>" in visitor.get(route, row).text
    assert "so nothing was deleted" in visitor.post(route, row, data={"confirmation": "yes"}).text
    assert Submission.objects.count() == 1
    assert visitor.post(route, row, data={"confirmation": name}, follow=True).status_code == 200
    assert Submission.objects.count() == 0
    assert visitor.post(route, row, data={"confirmation": name}).status_code == 404


def test_files_that_may_be_someone_elses_are_pointed_out(visit, assignment, problem, instructor, student):
    batch = stage(assignment=assignment, files=[File("Sam Learner.re", b"0")], author=instructor.user)
    visitor = visit(instructor)
    assert "only suggested to be theirs are deleted too: 1" in visitor.get("member-erase", student).text
    visitor.post("member-erase", student, data={"confirmation": "student"})
    assert "0 matched, 0 not matched" in visitor.get("batch", batch).text


def test_an_operator_is_told_who_cannot_be_deleted(visit, instructor, operator):
    for account, reason in [
        (instructor.user, "only instructor of “Automata”"),
        (operator, "your own account"),
    ]:
        page = visit(operator).post("person-delete", account, data={"confirmation": account.username}).text
        assert reason in page
        assert "for good</button>" not in page


@pytest.mark.parametrize("words", ["sam LEARNER", "sam@example", "90817263"])
def test_an_operator_finds_a_person(visit, student, classmate, operator, words):
    Enrollment.objects.filter(pk=student.pk).update(student_number="90817263")
    found = visit(operator).get("server", data={"q": words}).context["people"]
    assert list(found) == [student.user]


def test_only_operators_see_the_link(visit, instructor, operator):
    assert ['href="/server/"' in visit(who).get("home").text for who in (operator, instructor)] == [
        True,
        False,
    ]


def test_own_downloads_are_limited(visit, student):
    visitor = visit(student)
    assert [visitor.get("account-export").status_code for _ in range(6)] == [200] * 5 + [429]
