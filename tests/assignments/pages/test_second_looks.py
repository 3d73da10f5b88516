import io
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.utils import timezone

from assignments.errors import RuleError, TooManyRequestsError
from assignments.models import Feedback, SecondLook
from assignments.problems.authoring import edit_assignment
from assignments.problems.extensions import grant
from assignments.records.exporting import write_export
from assignments.scores.records import problem_score
from assignments.submissions import second_looks


@pytest.fixture
def wrong(problem, student, answer):
    return answer(problem, student, "(0+1)*1")


def ask(submission, question="Why?"):
    return second_looks.ask(submission=submission, asker=submission.enrollment, question=question)


def reply(look, staff, text="Because."):
    second_looks.reply(look=look, text=text, points=None, author=staff.user)


def test_a_question_is_answered_with_a_score(course, problem, student, ta, wrong, visit, answer):
    assert "Ask for a second look" in visit(student).get("problem", problem).text
    visit(student).post("second-look", wrong, data={"question": "Is <b>1</b>\nnot enough?"})
    look = SecondLook.objects.get()
    assert second_looks.count_open_questions(course) == 1
    waiting = visit(ta).get("undecided", course).text
    for part in (
        "Is &lt;b&gt;1&lt;/b&gt; not enough?",
        "(0+1)*1",
        "The words that end with",
        "which is not in",
    ):
        assert part in waiting
    data = {f"look-{look.pk}-text": "The statement was unclear.", f"look-{look.pk}-points": "11"}
    refused = visit(ta).post("second-look-reply", wrong, look, data=data).text
    assert "Give a score from 0 to 10." in refused
    assert "The statement was unclear." in refused
    visit(ta).post("second-look-reply", wrong, look, data=data | {f"look-{look.pk}-points": "4"})
    assert "Nothing is waiting" in visit(ta).get("undecided", course).text
    assert "The statement was unclear." in visit(student).get("attempt", wrong).text
    answer(problem, student, "(0+1)*01")
    assert "The statement was unclear." in visit(student).get("problem", problem).text
    assert problem_score(problem=problem, enrollment=student).points == 4
    log = [entry.text.partition(": ")[2] for entry in course.audit_entries.all()]
    assert "replied to the question of Sam Learner (student). The statement was unclear." in log
    assert "a second look was asked for by Sam Learner (student). Is <b>1</b> not enough?" in log


def test_one_question_is_open_for_a_problem_and_gets_one_reply(problem, student, ta, wrong, answer):
    look, later = ask(wrong), answer(problem, student, "0")
    with pytest.raises(RuleError, match="still waits"):
        ask(later)
    reply(look, ta)
    with pytest.raises(RuleError, match="already replied"):
        reply(look, ta)
    assert ask(later).submission == later


@pytest.mark.parametrize(("question", "why"), [(" \n", "first"), ("x" * 501, "has 501"), ("\0", "not text")])
def test_a_bad_question_is_refused(wrong, question, why):
    with pytest.raises(RuleError, match=why):
        ask(wrong, question)


def test_questions_are_limited(wrong, ta):
    for _ in range(10):
        reply(ask(wrong), ta)
    with pytest.raises(TooManyRequestsError):
        ask(wrong)


def test_only_its_author_questions_a_graded_answer(problem, student, ta, wrong, answer, visit):
    assert "Only the student" in visit(ta).post("second-look", wrong, data={"question": "Why?"}).text
    with pytest.raises(RuleError, match="once you can see"):
        ask(answer(problem, student, "0", graded=False))


def test_a_reply_is_hidden_while_the_result_is(assignment, make_problem, student, instructor, answer, visit):
    now, author = timezone.now(), instructor.user
    problem = make_problem(feedback=Feedback.AFTER_DEADLINE)
    wrong = answer(problem, student, "0")
    with pytest.raises(RuleError, match="once you can see"):
        ask(wrong)
    edit_assignment(assignment=assignment, author=author, due_at=now - timedelta(1))
    problem.assignment.refresh_from_db()
    wrong.problem = problem
    reply(ask(wrong), instructor, "It misses a word.")

    def places_that_tell():
        write_export(file := io.BytesIO(), user=student.user, account={}, in_full=False)
        export = b"".join(map(ZipFile(file).read, ZipFile(file).namelist())).decode()
        texts = [
            export,
            visit(student).get("problem", problem).text,
            visit(student).get("attempt", wrong).text,
        ]
        return sum("It misses a word." in text for text in texts)

    assert places_that_tell() == 3
    grant(assignment=assignment, to=student, author=author, due_at=now + timedelta(1))
    assert places_that_tell() == 0
