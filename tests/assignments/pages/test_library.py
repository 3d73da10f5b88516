"""The library's pages, worked solutions, and every type of exercise on the pages that all types share."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.database.storage import save_fields
from assignments.exchange.exporting import problems_file
from assignments.exchange.importing import import_file
from assignments.library.catalogue import add_to, problems
from assignments.models import Extension
from assignments.problems.authoring import create_assignment

ONE_OF_EACH_TYPE = {entry.type: entry for entry in reversed(problems().values())}


def test_the_list_is_filtered_and_one_post_adds_a_copy(visit, instructor, assignment, course):
    teacher = visit(instructor)
    page = teacher.get("library", assignment, data={"q": "TABLE cyk", "difficulty": "easy"}).text
    assert ("A first CYK table" in page, "several variables" in page, "Palindromes" in page) == (
        True,
        False,
        False,
    )
    draft = create_assignment(course=course, title="Later")
    for each in (assignment, draft):
        teacher.client.post(reverse("library-problem", args=[each.pk, "cyk-four-symbols"]))
    assert [each.problems.get().is_published for each in (assignment, draft)] == [False, True]
    assert teacher.client.get(reverse("library-problem", args=[draft.pk, "none"])).status_code == 404


def test_problems_with_variants_are_marked_shown_by_an_example_and_added(visit, instructor, assignment):
    teacher = visit(instructor)
    page = teacher.get("library", assignment, data={"variants": "with"}).text
    assert page.count('class="badge">Variants') == page.count('class="row-title"') >= 25
    for slug, shown in [("own-subword-twice", "(a*b*)*aaaa"), ("own-cyk-table", "S → ")]:
        url = reverse("library-problem", args=[assignment.pk, slug])
        page = teacher.client.get(url).text
        assert shown in page
        assert "{{" not in page
        teacher.client.post(url)
    assert [each.current_version.variants.count() for each in assignment.problems.all()] == [16, 30]


@pytest.mark.parametrize("name", ONE_OF_EACH_TYPE)
def test_a_type_is_shown_answered_edited_and_exported(name, visit, instructor, student, assignment, answer):
    entry, teacher, learner = ONE_OF_EACH_TYPE[name], visit(instructor), visit(student)
    problem = add_to(assignment, entry, author=instructor.user, is_published=True)
    answer(problem, student, entry.wrong[0])
    assert "Not correct" in learner.get("problem", problem).text
    assert learner.post("problem-preview", problem, data={"text": entry.right[0]}).json()["problems"] == []
    assert "1 student" in teacher.get("problem-insights", problem).text

    context = teacher.get("problem-edit", problem).context
    fields = [*context["form"], *context["settings_form"]]
    data = {
        field.html_name: field.value()
        for field in fields
        if field.value() is not None and field.value() is not False
    }
    assert (
        teacher.post(
            "problem-edit", problem, data=data | {"right": "", "wrong": "", "invalid": ""}
        ).status_code
        == 302
    )
    assert problem.versions.count() == 1
    problem.refresh_from_db()
    file = problems_file([problem]).encode()
    assert import_file(data=file, course=assignment.course, author=instructor.user, into=assignment) == {
        "unchanged": 1
    }


def test_a_solution_is_released_only_when_nobody_can_earn_points_any_more(
    visit, instructor, student, classmate, assignment
):
    problem = add_to(assignment, problems()["chomsky-form"], author=instructor.user, is_published=True)
    learner, now = visit(student), timezone.now()

    def is_shown():
        is_linked = "Worked solution" in learner.get("problem", problem).text
        assert learner.get("problem-solution", problem).status_code == (200 if is_linked else 404)
        return is_linked

    assert "Split long rules" in visit(instructor).get("problem-solution", problem).text
    save_fields(assignment, due_at=now - timedelta(days=1))
    assert not is_shown()
    save_fields(problem, shows_solution=True)
    assert is_shown()
    extension = Extension.objects.create(
        assignment=assignment, enrollment=classmate, due_at=now + timedelta(days=1)
    )
    assert not is_shown()
    extension.delete()
    for changes in ({"closes_at": now + timedelta(days=1)}, {"due_at": None, "closes_at": None}):
        save_fields(assignment, **changes)
        assert not is_shown()


def test_a_sample_stands_in_where_the_engine_has_no_construction(visit, instructor, assignment):
    problem = add_to(assignment, problems()["between-n-and-2n"], author=instructor.user, is_published=True)
    assert "S → aSb | aSbb | ε" in visit(instructor).get("problem-solution", problem).text
