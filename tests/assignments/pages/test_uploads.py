"""From an upload to scores, and back."""

from decimal import Decimal

import pytest

from assignments.answer_files.typed import typed_in
from assignments.answer_files.unpacking import File
from assignments.batches import intake
from assignments.database.storage import save_fields
from assignments.gradebook.export import export
from assignments.gradebook.staff_scores import undecided_submissions
from assignments.grading import regrades
from assignments.insights.summary import summary_of
from assignments.models import Submission
from assignments.scores.records import problem_score
from grader.accounts.tokens import create_token

RIGHT = b"(0+1)*01"
NFA = b"start: p\naccept: r\np 0 p\np 1 p\np 0 q\nq 1 r"
RECEIPT = (
    "Name: Sam Learner (sam)\r\nAssignment: HW1\r\n\r\nSubmission Field:\r\n{}\r\n\r\n"
    "Comments:\r\nThere are no student comments for this assignment.\r\n\r\nFiles:\r\n"
)
EMPTY_RECEIPT = RECEIPT.format("There is no student submission text data for this assignment.").encode()


@pytest.fixture(autouse=True)
def roster(student, classmate):
    save_fields(student, login="sam", first_name="Sam", last_name="Learner")
    save_fields(classmate, login="cleo")


@pytest.fixture
def press(visit, ta, grade_queued):
    """`press(batch, grade="")` posts to the page of an upload, and gives the page that follows."""
    visitor = visit(ta)

    def press(batch, **data):
        page = visitor.post("batch", batch, data=data, follow=True).text
        grade_queued()
        return page

    return press


@pytest.fixture
def upload(assignment, ta, press):
    """Uploads these files, and grades those that match. None stands for a file that is too large."""

    def upload(files):
        listed = [
            File(name, data, "It is too large." if data is None else "") for name, data in files.items()
        ]
        batch = intake.stage(assignment=assignment, files=listed, author=ta.user)
        press(batch, grade="")
        return batch

    return upload


def points(problem, student):
    return problem_score(problem=problem, enrollment=student).points


def test_a_chosen_name_waits_for_confirmation(visit, ta, problem, enrol, upload, press):
    people = [enrol(name) for name in ("ada", "bob", "cyd")]
    batch = upload({f"{name}.re": RIGHT for name in ("ada", "bob", "cyd")})
    ada, bob, cyd = batch.files.values_list("pk", flat=True)
    assert not Submission.objects.exists()
    assert "“ada” fits a name that they chose" in visit(ta).get("batch", batch).text
    assert "3 uploaded files for Homework 1 are not graded" in visit(ta).get("gradebook", ta.course).text
    press(batch, suggestions="wrong", ticked=[bob])
    press(batch, suggestions="all", listed=[ada, bob, cyd])
    press(batch, grade="")
    assert [points(problem, person) for person in people] == [10, 0, 10]
    press(batch, **{"set-aside": "ungraded"})
    assert "not graded" not in visit(ta).get("gradebook", ta.course).text


def test_a_pattern_and_a_sender_are_corrected_at_once(make_problem, student, classmate, upload, press):
    first, second = make_problem(title="Question 1"), make_problem(title="Question 2")
    batch = upload({"sam/q1.re": RIGHT, "sam/last.re": b"0", "nick/q1.re": RIGHT, "nick/last.re": b"1"})
    file = batch.files.get(name="nick/last.re").pk
    press(batch, sender=file, to=classmate.pk)
    press(batch, pattern=file, to=first.pk)
    press(batch, grade="")
    assert Submission.objects.filter(problem=first).count() == 4
    page = press(batch, pattern=batch.files.get(name="nick/q1.re").pk, to=second.pk)
    assert "2 graded answers are withdrawn" in page
    press(batch, grade="")
    assert [points(each, who) for who in (student, classmate) for each in (first, second)] == [0, 10, 0, 10]


def test_a_withdrawn_answer_is_kept_but_counts_nowhere(
    client, visit, course, problem, student, ta, upload, press, edit, grade_queued
):
    batch = upload({"sam/a.re": b"0110", "sam/b.re": b"((", "sam/c.re": b"1"})
    edit(problem, target="0110")
    grade_queued()
    assert regrades.progress(problem)["total"] == 3
    press(batch, **{"set-aside": "all"})
    edit(problem, target="1")
    score, summary = problem_score(problem=problem, enrollment=student), summary_of(problem)
    assert (score.points, score.attempts, summary.tried, summary.groups) == (0, (), 0, [])
    assert (undecided_submissions(course), problem.is_regrade_open) == ([], False)
    assert course.audit_entries.filter(text__contains="withdrew the uploaded answer sam/").count() == 3
    answer = Submission.objects.get(file_name="sam/a.re")
    for who, status in ((student, 404), (ta, 200)):
        headers = {"Authorization": f"Bearer {create_token(user=who.user, name='test')}"}
        responses = [
            visit(who).get(route, answer) for route in ("attempt", "attempt-result", "attempt-download")
        ]
        responses.append(client.get(f"/api/v1/submissions/{answer.pk}", headers=headers))
        assert {response.status_code for response in responses} == {status}
    assert "0110" not in visit(student).get("problem", problem, data={"attempt": answer.pk}).text
    assert "sam/a.re" in visit(ta).get("student-work", problem, student).text


def test_a_withdrawn_file_can_be_matched_or_uploaded_again(problem, student, classmate, upload, press):
    batch = upload({"sam.re": RIGHT})
    file = batch.files.get().pk
    press(batch, sender=file, to=classmate.pk)
    press(batch, grade="")
    assert [points(problem, who) for who in (student, classmate)] == [0, 10]
    press(batch, **{"set-aside": file})
    assert "Are these their files?" in press(batch, pattern=file, to=problem.pk)
    press(batch, grade="")
    assert points(problem, classmate) == 0
    upload({"sam.re": RIGHT})
    press(batch, **{"match-again": ""})
    press(batch, grade="")
    assert (points(problem, student), Submission.objects.in_force().count()) == (10, 1)


@pytest.mark.parametrize(
    ("data", "cause", "has_diagram"),
    [(NFA, "DFA", True), (b"%PDF-1.4", "is a PDF", False), (None, "It is too large.", False)],
)
def test_an_invalid_upload_waits_for_staff(
    visit, course, make_problem, student, ta, upload, data, cause, has_diagram
):
    problem = make_problem(exercise_type="dfa")
    upload({"sam.dfa": data})
    assert points(problem, student) is None
    assert b"waiting for staff" in export(course).content
    assert "This is not a zero" in visit(student).get("problem", problem).text
    page = visit(ta).get("undecided", course).text
    assert (cause in page, "<automaton-diagram" in page) == (True, has_diagram)
    answer = Submission.objects.get()
    visit(ta).post(
        "attempt-decide", answer, data={f"{answer.pk}-points": "6", f"{answer.pk}-reason": "Close."}
    )
    assert (points(problem, student), undecided_submissions(course)) == (Decimal(6), [])


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Sam Learner_7_assignsubmission_onlinetext_/onlinetext.html", "<html><body><p>{}</p></body></html>"),
        ("learnersam_12_text.html", "<title>HW: Sam</title><h1>HW: Sam</h1>\n<div>\n  <p>{}</p>\n</div>"),
        ("HW1_sam_attempt_2026-12-01-10-11-12.txt", RECEIPT.format("<p>{}</p>")),
        ("1-2 - Sam Learner - Dec 1, 2026 1030 AM - Text.html", "<!DOCTYPE html><p>{}</p>"),
    ],
)
def test_a_typed_answer_is_read_as_its_text(visit, problem, student, upload, press, name, page):
    data = page.format("(0&nbsp;+ <b>1</b>)<sup>*</sup>0<sup>1</sup>&#49;").encode()
    batch = upload({name: data})
    assert points(problem, student) == 10
    assert visit(student).get("attempt-download", Submission.objects.get()).content == data
    press(batch, **{"set-aside": "all"})
    assert bytes(batch.files.get().data) == data


@pytest.mark.parametrize(("counting", "warnings"), [("last", 1), ("best", 0)])
def test_a_file_that_would_replace_an_own_answer_is_pointed_out(
    visit, assignment, problem, student, ta, answer, counting, warnings
):
    save_fields(assignment, counting=counting)
    answer(problem, student, RIGHT.decode())
    files = [File("cleo.re", b"0"), File("sam.re", b"0")]
    page = visit(ta).get("batch", intake.stage(assignment=assignment, files=files, author=ta.user)).text
    assert page.count("1 file will replace") == page.count("It will replace") == warnings


def test_a_receipt_without_text_is_no_answer(problem, upload, press):
    batch = upload({"HW1_sam_attempt_2026-12-01-10-11-12.txt": EMPTY_RECEIPT})
    press(batch, pattern=batch.files.get().pk, to=problem.pk)
    assert "no answer typed into it" in press(batch, grade="")
    assert not Submission.objects.exists()


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("<p>S -&gt; aS\n| b</p><p>T -&gt; a<br>U &rarr; &epsilon;</p>", "S -> aS | b\nT -> a\nU → ε"),
        ('<style>.x{display:none}</style><p style="background-color:white;font-size:0.9em">a</p>', "a"),
        ("<div>S -> a\nT -> b</div>", "S -> a\nT -> b"),
        ("<p>a</p><pre>q<sub>0</sub> 0 q1\nq1 1 q0</pre>", "a\nq0 0 q1\nq1 1 q0"),
        ('<p><img data-equation-content="a^*" src="x"></p>', "a^*"),
        (
            "<table><tr><td></td><td><p>0</p></td></tr><tr><td>p</td><td>q</td></tr></table>",
            "| | 0  |\n|p |q |",
        ),
    ],
)
def test_a_page_gives_what_a_reader_sees(page, text):
    assert typed_in("a.html", page.encode()) == (text, "")


@pytest.mark.parametrize(
    ("name", "page", "cause"),
    [
        ("a.html", "<p>0*<img src='rest.png'></p>", "a picture"),
        ("a.html", "<p>0*<s>1</s></p>", "struck out"),
        ("a.html", '<p>0*<span style="text-decoration: line-through;">1</span></p>', "struck out"),
        ("a.html", "<style>.c1{text-decoration:line-through}</style><p>0<b class=c1>1</b></p>", "struck out"),
        ("a.html", '<p>0*<span style="DISPLAY: none">1</span></p>', "hidden"),
        ("a.html", "<p>0*<span hidden>1</span></p>", "hidden"),
        ("a.html", "0" * 200_000, "too large"),
        ("learnersam_12_link.html", "<a href='x'>0</a>", "a link"),
    ],
    ids=range(8),
)
def test_a_page_that_is_more_than_text_is_left_to_staff(name, page, cause):
    assert cause in typed_in(name, page.encode()).fault
