"""What people type stays text, and statements are typeset."""

import pytest

from assignments.gradebook.staff_scores import set_score
from assignments.pages.statements.markdown import render_statement
from assignments.submissions.services import submit

MARKUP = '"></textarea></title><blink>'


def test_markup_is_shown_rather_than_obeyed(
    visit, instructor, enrol, course, assignment, make_problem, grade_queued
):
    course.title = course.term = assignment.title = assignment.description = MARKUP
    course.save()
    assignment.save()
    student = enrol("student", first_name=MARKUP)
    problem = make_problem(title=MARKUP, statement=MARKUP)
    submission = submit(problem=problem, enrollment=student, data=MARKUP.encode(), file_name=MARKUP)
    grade_queued()
    set_score(problem=problem, student=student, points=problem.points, reason=MARKUP, author=instructor.user)
    teacher, learner = visit(instructor), visit(student)
    pages = [
        learner.get("home"),
        learner.get("problem", problem),
        learner.get("attempt-result", submission),
        *(teacher.get(route, course) for route in ("course", "course-settings", "people", "gradebook")),
        *(teacher.get(f"assignment{end}", assignment) for end in ("", "-edit", "-delete", "-gradebook")),
        *(teacher.get(f"problem{end}", problem) for end in ("", "-edit", "-delete")),
        teacher.get("student-work", problem, student),
        teacher.get("attempt", submission),
        teacher.get("people", course, query_params={"q": MARKUP}),
        teacher.post("problem-unpublish", problem, follow=True),
    ]
    for page in pages:
        assert "&lt;blink&gt;" in page.text, page.request
        assert "<blink" not in page.text, page.request


@pytest.mark.parametrize(
    ("sent", "header"),
    [
        ('a"b.re', r'attachment; filename="a\"b.re"'),
        ("a\r\nb.re\n", 'attachment; filename="ab.re"'),
        ("..\\work/é.re", "attachment; filename*=utf-8''%C3%A9.re"),
    ],
)
def test_a_file_name_stays_a_file_name(visit, student, problem, sent, header):
    submission = submit(problem=problem, enrollment=student, data=b"0", file_name=sent)
    response = visit(student).get("attempt-download", submission)
    assert response["Content-Disposition"] == header
    assert response["Content-Type"] == "application/octet-stream"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**bold** `01`", "<strong>bold</strong> <code>01</code>"),
        ("$a^n$", "<msup><mi>a</mi><mi>n</mi></msup>"),
        ("$$a^*b^*$$", '<math display="block">'),
        (r"$\varepsilon < 1$", "<mi>ε</mi><mo>&lt;</mo>"),
        ("# Task", "<h3>Task</h3>"),
        ("|a|\n|-|\n|b|", "<td>b</td>"),
        ("$x^$", "<code>x^</code>"),
        (r"$\left( <b>$", r"<code>\left( &lt;b&gt;</code>"),
        (r"$\text{<a href=x>y}$", "<mtext>&lt;a"),
        ("$" + "{" * 5000 + "$", "<code>{{{"),
    ],
    ids=lambda text: text[:20],
)
def test_statements_are_typeset(text, expected):
    assert expected in render_statement(text)


@pytest.mark.parametrize(
    ("text", "forbidden"),
    [
        ("<script>1</script>", "<script"),
        ("[x](javascript:void)", "href"),
        (r"$\href{https://example.org}{x}$", "href"),
        ("![x](https://example.org/x.png)", "<img"),
        ("|a|\n|:-:|\n|b|", "style="),
    ],
)
def test_statements_run_and_load_nothing(text, forbidden):
    assert forbidden not in render_statement(text)


def test_kleene_stars_are_not_taken_for_emphasis():
    rendered = render_statement("Use (0+1)*01 or a*b*c*, *not* **this**.")
    assert "Use (0+1)*01 or a*b*c*, <em>not</em> <strong>this</strong>." in rendered
