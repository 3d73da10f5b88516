"""Pictures and drawn blocks in statements, and the rest of the problem's form."""

import base64
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from assignments.courses.administration import create_course
from assignments.errors import FileError, RuleError
from assignments.exchange.exporting import assignments_file
from assignments.exchange.importing import import_file
from assignments.jobs.worker import run_next_job
from assignments.models import Assignment, Picture, Problem
from assignments.pages.statements.markdown import render_statement
from assignments.problem_files.documents import written
from assignments.problems.copying import copy_course
from assignments.statements import pictures

GIF = base64.b64decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")


def stored(course, padding=b""):
    return pictures.add_picture(course=course, data=GIF + padding).name


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('![a "<b>"](picture:0123456789abcdef)', '<img src="/pictures/0123456789abcdef/" alt="a &quot;'),
        ("![fig](https://example.org/a.png)", '<p><a href="https://example.org/a.png"'),
        ("```dfa\n0 1\n->p q p\n*q q p\n```", "data-diagram="),
        ("```cfg\nS -> aSb | ε\n```", "<var>S</var> → <samp>a</samp>"),
        ("```\n<b>\n```", "<pre><code>&lt;b&gt;\n</code></pre>"),
        ("```dfa\n???\n```", "<pre><code>???\n</code></pre>"),
    ],
)
def test_how_figures_are_shown(text, expected):
    assert expected in render_statement(text)


@pytest.mark.parametrize(
    "data", [b"", b"<svg/>", GIF[:20], b"RIFF\xff\0\0\0WEBPVP8 ", GIF + bytes(2**20)], ids=len
)
def test_what_is_no_whole_picture_is_refused(visit, instructor, course, data):
    response = visit(instructor).post(
        "picture-upload", course, data={"picture": SimpleUploadedFile("a.png", data)}
    )
    assert "refusal" in response.json()
    assert not Picture.objects.exists()


def test_a_full_course_takes_no_more(course, monkeypatch):
    monkeypatch.setattr(pictures, "MOST_BYTES_IN_A_COURSE", len(GIF))
    stored(course)
    with pytest.raises(RuleError, match="full"):
        stored(course, b"1")
    assert Picture.objects.count() == 1


def test_a_picture_is_served_with_its_statement(visit, course, assignment, make_problem, student, outsider):
    name = stored(course)

    def status(who):
        return visit(who).client.get(reverse("picture", args=[name])).status_code

    make_problem(statement=f"![a](picture:{name})", is_published=False)
    assert status(student) == 404
    Problem.objects.update(is_published=True)
    assert (status(student), status(outsider)) == (200, 404)
    Assignment.objects.update(time_limit=30)
    assert status(student) == 404
    student.sittings.create(assignment=assignment)
    assert status(student) == 200


def test_only_the_picture_of_ones_own_variant_is_served(visit, course, make_problem, student):
    names = {"0": stored(course), "1": stored(course, b"1")}
    problem = make_problem(
        statement="![a](picture:{{p}})", parameters={"p": list(names.values())}, is_published=False
    )
    Problem.objects.update(is_published=True)
    page = visit(student).get("problem", problem).text
    served = [
        each for each in names.values() if visit(student).client.get(f"/pictures/{each}/").status_code == 200
    ]
    assert len(served) == 1
    assert served[0] in page
    assert pictures.in_use(course).count() == 2


def test_pictures_travel_and_unused_ones_go(visit, course, assignment, make_problem, instructor, settings):
    name, unused = stored(course, bytes(1_000_000)), stored(course)
    make_problem(statement=f"![a](picture:{name})", samples={"right": ["(0+1)*01\n\n"]})
    copy = copy_course(course=course, author=instructor.user, title="Next", term="", days_later=0)
    text = assignments_file([assignment])
    other = create_course(creator=instructor.user, title="Other")
    with pytest.raises(FileError, match="has no “picture:"):
        import_file(data=text.partition("pictures:")[0].encode(), course=other, author=instructor.user)
    settings.ENGINE_SECONDS_PER_REQUEST = 0  # A worker must get the whole file, which is over 1 MB.
    visit(instructor).post("course-import", other, data={"file": SimpleUploadedFile("a.yaml", text.encode())})
    run_next_job()
    for each in (copy, other):
        assert bytes(each.pictures.get(name=name).data) == GIF + bytes(1_000_000)
    Picture.objects.update(uploaded_at=timezone.now() - timedelta(days=2))
    pictures.discard_unused(course)
    assert course.pictures.get().name == name
    assert not Picture.objects.filter(name=unused).exists()


def test_a_block_must_be_readable_in_every_variant(visit, instructor, assignment, problem_data):
    statement = "Look:\n\n```dfa\nstart: p\naccept: p\np -a-> p\np -{{x}}-> q\n```"
    data = problem_data | {"statement": statement, "parameters": "x: [b, a]"}
    [error] = (
        visit(instructor).post("problem-create", assignment, data=data).context["form"].errors["statement"]
    )
    assert error.startswith("Variant 2 (x = a): The dfa block cannot be read as a DFA, at line 7")
    assert not Problem.objects.exists()


def test_add_another_keeps_what_problems_share(visit, instructor, assignment, problem_data):
    data = problem_data | {"another": "", "max_attempts": "3", "feedback": "verdict"}
    data["statement"] = "![fig](https://example.org/a.png)"
    page = visit(instructor).post("problem-create", assignment, data=data, follow=True)
    kept = {"exercise_type": "regex", "points": "5", "max_attempts": 3, "feedback": "verdict"}
    assert page.context["form"].initial == kept
    assert page.context["settings_form"].initial == {"alphabet": "a b"}
    assert "is shown as a link" in page.text


def test_the_library_lists_statements_with_their_values(visit, instructor, assignment):
    page = visit(instructor).get("library", assignment)
    assert page.text.count('<div class="statement">') == page.context["count"]
    assert "<math" in page.text
    assert "{{" not in page.text


def test_an_older_file_opens_although_its_block_cannot_be_drawn(course, assignment, instructor):
    entry = {
        "title": "Old",
        "statement": "```dfa\nyour table here\n```",
        "type": "regex",
        "settings": {"alphabet": "a", "target": "a"},
    }
    data = written({"problems": [entry]}).encode()
    assert import_file(data=data, course=course, author=instructor.user, into=assignment) == {"added": 1}
