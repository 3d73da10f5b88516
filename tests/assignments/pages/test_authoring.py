from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assignments.pages.problems.settings_form import SettingsForm, values_after_type_change
from engine.exercises.contract.interface import Control, Field
from engine.limits import MAX_INPUT_BYTES


def test_the_due_time_is_entered_and_shown_in_the_zone_of_the_course(visit, instructor, course):
    course.time_zone = "America/New_York"
    course.save()
    teacher = visit(instructor)
    page = teacher.post(
        "assignment-create", course, data={"title": "A", "due_at": "2031-07-01T23:59"}, follow=True
    )
    assignment = course.assignments.get()
    assert assignment.due_at == datetime(2031, 7, 2, 3, 59, tzinfo=UTC)
    assert "1 Jul 2031, 23:59 EDT" in page.text
    assert 'value="2031-07-01T23:59"' in teacher.get("assignment-edit", assignment).text


@pytest.mark.parametrize("due_at", ["2031-03-09T02:30", "9999-12-31T23:59", "soon"])
def test_an_impossible_due_time_is_refused(visit, instructor, course, due_at):
    course.time_zone = "America/New_York"
    course.save()
    page = visit(instructor).post("assignment-create", course, data={"title": "A", "due_at": due_at})
    assert "due_at" in page.context["form"].errors


def test_an_untouched_due_time_keeps_its_seconds(visit, instructor, assignment):
    assignment.due_at = datetime(2031, 1, 1, 23, 59, 59, tzinfo=UTC)
    assignment.save()
    visit(instructor).post("assignment-edit", assignment, data={"title": "B", "due_at": "2031-01-01T23:59"})
    assignment.refresh_from_db()
    assert (assignment.title, assignment.due_at.second) == ("B", 59)


def test_saving_shows_words_in_and_out(visit, instructor, assignment, problem_data):
    page = visit(instructor).post("problem-create", assignment, data=problem_data, follow=True).text
    inside, outside = page.split("Shortest words in the language")[1].split("Shortest words not in it")
    assert ">ε<" in inside
    assert ">ab<" in inside
    assert ">aaa<" in outside


def test_a_mistake_is_shown_at_its_field_with_its_place(visit, instructor, assignment, problem_data):
    page = visit(instructor).post(
        "problem-create", assignment, data=problem_data | {"settings-target": "ab)"}
    )
    assert page.context["settings_form"].errors["target"][0].startswith("Line 1, column 3:")
    assert "ab)</textarea>" in page.text
    assert not assignment.problems.exists()


def test_the_target_can_come_from_a_file(visit, instructor, assignment, problem_data):
    upload = SimpleUploadedFile("target.re", "a* + ε".encode("utf-16"))
    data = problem_data | {"settings-target": "", "settings-target-file": upload}
    visit(instructor).post("problem-create", assignment, data=data)
    assert assignment.problems.get().version.settings["target"] == "a* + ε"


@pytest.mark.parametrize("content", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"a" * (MAX_INPUT_BYTES + 1)], ids=len)
def test_an_unusable_file_is_refused_and_the_text_kept(visit, instructor, assignment, problem_data, content):
    data = problem_data | {"settings-target-file": SimpleUploadedFile("target", content)}
    page = visit(instructor).post("problem-create", assignment, data=data)
    assert list(page.context["settings_form"].errors) == ["target-file"]
    assert problem_data["settings-target"] in page.text


@pytest.mark.parametrize("htmx", [False, True])
def test_changing_the_type_keeps_the_text_and_saves_nothing(
    visit, instructor, assignment, problem_data, htmx
):
    data = problem_data | {"exercise_type": "dfa"}
    page = visit(instructor).post("problem-create", assignment, data=data, htmx=htmx).text
    assert 'type="text" name="settings-max_states"' in page
    assert problem_data["settings-target"] in page
    assert not assignment.problems.exists()


def test_a_setting_of_another_type_is_carried_along(visit, instructor, assignment, problem_data):
    data = problem_data | {"shown_type": "dfa", "settings-max_states": "4"}
    page = visit(instructor).post("problem-create", assignment, data=data, htmx=True).text
    assert '<input type="hidden" name="settings-max_states" value="4">' in page


class Plain:
    fields = (Field("note", "Note", Control.LINE),)


class Rich:
    fields = (
        *Plain.fields,
        Field("strict", "Strict", Control.FLAG, default=True, section="More"),
        Field("depth", "Depth", Control.NUMBER, default=3, bounds=(1, 5), section="More"),
        Field("machine", "Machine", Control.CODE),
    )


def test_a_new_type_needs_no_form_of_its_own():
    values = values_after_type_change({"settings-note": "kept"}, old=Plain, new=Rich)
    form = SettingsForm(Rich, values | {"settings-machine": "\r\n  p\r\n"})
    assert form.is_valid()
    assert form.settings() == {"note": "kept", "strict": True, "depth": 3, "machine": "\n  p\n"}
    assert [(section.title, section.is_open) for section in form.sections()][1:] == [("More", False)]
    assert SettingsForm(Rich, values | {"settings-depth": "6"}).sections()[1].is_open


def test_only_a_changed_target_is_regraded(visit, instructor, student, make_problem, problem_data, answer):
    settings = {"alphabet": "a b", "target_kind": "cfg", "target": "S -> aS\nS -> b"}
    problem = make_problem(settings=settings)
    answer(problem, student, "a*b")
    teacher = visit(instructor)
    assert "makes a new version" in teacher.get("problem-edit", problem).text
    data = problem_data | {"settings-target_kind": "cfg", "settings-target": "S -> aS\r\nS -> b"}
    teacher.post("problem-edit", problem, data=data)
    assert problem.versions.count() == 1
    page = teacher.post("problem-edit", problem, data=data | {"settings-target": "S -> b"}, follow=True)
    assert problem.versions.count() == 2
    assert "Working out what would change" in page.text


def test_ordering_publishing_and_deleting(visit, instructor, assignment, make_problem):
    first, second = make_problem(), make_problem(is_published=False)
    teacher = visit(instructor)
    teacher.post("problem-up", second)
    teacher.post("problem-publish", second)
    assert list(assignment.problems.published()) == [second, first]
    teacher.post("problem-delete", first)
    assert list(assignment.problems.all()) == [second]


@pytest.mark.parametrize("kind", ["problem", "assignment"])
def test_work_of_students_is_not_deleted(request, visit, instructor, student, problem, answer, kind):
    answer(problem, student, "0")
    page = visit(instructor).post(f"{kind}-delete", request.getfixturevalue(kind), follow=True)
    assert "Unpublish it instead" in page.text
    assert problem.submissions.count() == 1
