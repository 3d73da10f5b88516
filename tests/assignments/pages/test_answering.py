from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

import engine
from assignments.templatetags.reports import excerpt
from engine.limits import MAX_INPUT_BYTES


def words_of(page):
    return " ".join(strip_tags(page.text).split())


def test_the_result_is_polled_until_it_is_there(visit, student, problem, grade_queued):
    visitor = visit(student)
    waiting = visitor.post("problem", problem, data={"answer": "(0+1)*01"}, htmx=True)
    submission = problem.submissions.get()
    assert f'hx-get="{reverse("attempt-result", args=[submission.pk])}?eagerly"' in waiting.text
    assert visitor.get("attempt-result", submission).status_code == 204
    grade_queued()
    page = visitor.get("attempt-result", submission)
    assert "hx-get" not in page.text
    assert "10 / 10 Solved" in words_of(page)


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("(0+1)(0+1)*01", "Your expression rejects 01, which is in the language.", "expression accepts"),
        ("(0+1)*01+ε", "accepts ε (the empty word), which is not in the language.", "expression rejects"),
    ],
)
def test_counterexamples_are_in_plain_words(visit, student, problem, answer, text, present, absent):
    answer(problem, student, text)
    page = words_of(visit(student).get("problem", problem))
    assert present in page
    assert absent not in page


def test_an_unreadable_answer_stays_in_the_box_and_is_free(visit, student, make_problem, answer):
    problem = make_problem(max_attempts=2)
    answer(problem, student, "0*)")
    page = visit(student).get("problem", problem)
    assert "\n0*)</textarea>" in page.text
    assert "0*)\n  ^" in strip_tags(page.text)
    for phrase in ("Line 1, column 3:", "It cost no attempt.", "2 of 2"):
        assert phrase in words_of(page)


@pytest.mark.parametrize("source", ["a\r\n\tb!", "a\n" + "b" * 500 + "!" + "c" * 500, "a\r!"], ids=len)
def test_the_caret_stands_under_the_mistake(source):
    place = excerpt({"line": 2, "column": source.splitlines()[1].index("!") + 1}, source)
    assert place.line[len(place.indent)] == "!"
    assert len(place.line) < 70


def test_an_upload_is_kept_byte_for_byte_and_fills_the_box(visit, student, problem):
    content = "(0+1)*01".encode("utf-16")
    visitor = visit(student)
    data = {"answer": "0", "file": SimpleUploadedFile("q1.re", content)}
    assert "(0+1)*01</textarea>" in visitor.post("problem", problem, data=data, follow=True).text
    assert visitor.get("attempt-download", problem.submissions.get()).content == content


@pytest.mark.parametrize(
    ("size", "message"), [(0, "file is empty"), (MAX_INPUT_BYTES + 1, "over the limit of 1024 KB")]
)
@pytest.mark.parametrize("htmx", [False, True])
def test_an_unusable_upload_is_explained(visit, student, problem, size, message, htmx):
    data = {"file": SimpleUploadedFile("q1.re", b"0" * size)}
    assert message in visit(student).post("problem", problem, data=data, htmx=htmx).text
    assert not problem.submissions.exists()


def test_a_refused_answer_stays_in_the_box(visit, student, make_problem, answer):
    problem = make_problem(max_attempts=1)
    answer(problem, student, "0")
    page = visit(student).post("problem", problem, data={"answer": "1*01"}).text
    assert "used all your attempts" in page
    assert "1*01</textarea>" in page


def test_a_late_answer_is_marked_and_earns_nothing(visit, student, assignment, problem, answer):
    assignment.due_at = timezone.now() - timedelta(hours=1)
    assignment.save()
    answer(problem, student, "(0+1)*01")
    page = words_of(visit(student).get("problem", problem))
    assert "Late. It arrived after the assignment closed" in page
    assert "10 / 10" not in page


def test_an_expired_sign_in_is_an_error_rather_than_a_page(client, problem):
    url = reverse("problem", args=[problem.pk])
    assert client.post(url, {"answer": "0"}, headers={"HX-Request": "true"}).status_code == 401


def test_a_jflap_file_fills_the_box_with_text_and_is_drawn(visit, student, make_problem, grade_queued):
    problem = make_problem(exercise_type="dfa")
    jff = engine.write(engine.parse("start: p\naccept: q\np -0-> q", "dfa"), "jflap").encode()
    visitor = visit(student)
    visitor.post("problem", problem, data={"file": SimpleUploadedFile("q1.jff", jff)})
    grade_queued()
    reloaded = visitor.get("problem", problem)
    assert "p -0-&gt; q</textarea>" in reloaded.text
    assert reloaded.context["report"]["diagram"]["states"]
    assert "<automaton-diagram" not in reloaded.text  # The editor draws it.


def test_the_help_beside_the_box_is_the_manual_for_that_kind(client, visit, student, problem):
    page = words_of(visit(student).get("problem", problem))
    assert "(a + b)*abb + ε" in page
    assert "Set notation" not in page
    assert "Set notation" in words_of(client.get(reverse("notation")))


def test_a_page_that_has_waited_a_while_asks_less_often(visit, student, problem, answer):
    submission, visitor = answer(problem, student, "0", graded=False), visit(student)
    problem.submissions.update(received_at=timezone.now() + timedelta(minutes=1))
    assert visitor.get("attempt-result", submission, data={"eagerly": ""}).status_code == 204

    problem.submissions.update(received_at=timezone.now() - timedelta(minutes=1))
    slower = visitor.get("attempt-result", submission, data={"eagerly": "", "reload": ""}).text
    assert '?slowly&amp;reload"' in slower
    assert 'hx-trigger="every 3s"' in slower
    assert visitor.get("attempt-result", submission, data={"slowly": ""}).status_code == 204
