from datetime import timedelta

import pytest
from django.utils import timezone

from assignments.courses.administration import change_role
from assignments.database.storage import save_fields
from assignments.errors import AnswerTooLargeError, NoAttemptsLeftError, RuleError
from assignments.grading import broker, regrades
from assignments.models import Role, Submission
from assignments.scores.records import problem_score
from assignments.submissions import services
from assignments.submissions.disclosure import visible_attempt, visible_report
from engine.limits import MAX_INPUT_BYTES

RIGHT, WRONG, UNREADABLE = "(0+1)*01", "(0+1)*1", "(0+1"


def set_due(problem, due_at):
    save_fields(problem.assignment, due_at=due_at)


def test_the_run_is_sent_only_after_commit(problem, student, messages, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        submission = services.submit(problem=problem, enrollment=student, data=b"0")
        assert messages == []
    assert messages == [(submission.runs.get().pk, "live")]


def test_a_dead_broker_does_not_fail_the_submit(
    problem, student, monkeypatch, django_capture_on_commit_callbacks
):
    def refuse(run_id, queue):
        raise ConnectionRefusedError

    monkeypatch.setattr(broker, "send", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        run = services.submit(problem=problem, enrollment=student, data=b"0").runs.get()
    run.refresh_from_db()
    assert (run.status, run.enqueued_at) == ("queued", None)


def test_a_pending_answer_holds_an_attempt_and_an_invalid_one_returns_it(
    make_problem, student, answer, grade_queued
):
    problem = make_problem(max_attempts=1)
    answer(problem, student, UNREADABLE, graded=False)
    with pytest.raises(NoAttemptsLeftError, match="still being graded"):
        answer(problem, student, RIGHT)
    grade_queued()
    answer(problem, student, WRONG)
    with pytest.raises(NoAttemptsLeftError, match="used all"):
        answer(problem, student, RIGHT)


def test_an_undecided_answer_costs_no_attempt(make_problem, student, answer, undecided):
    problem = make_problem(max_attempts=1)
    undecided(problem, student)
    assert visible_attempt(submission=answer(problem, student, RIGHT), viewer=student).points == 10


def test_too_large_an_answer_is_refused(problem, student):
    services.submit(problem=problem, enrollment=student, data=b"0" * MAX_INPUT_BYTES)
    with pytest.raises(AnswerTooLargeError, match="1024 KB"):
        services.submit(problem=problem, enrollment=student, data=b"0" * (MAX_INPUT_BYTES + 1))
    assert Submission.objects.count() == 1


def test_any_bytes_and_any_file_name_are_kept(problem, student, grade_queued):
    data = bytes(range(256))
    services.submit(problem=problem, enrollment=student, data=data, file_name="x" * 300 + "\x00\udc80.re")
    grade_queued()
    submission = Submission.objects.get()
    assert (bytes(submission.data), submission.result.verdict) == (data, "invalid")
    assert submission.file_name.endswith("x\ufffd\ufffd.re")


def test_a_draft_takes_answers_only_from_staff(make_problem, student, ta, answer):
    problem = make_problem(is_published=False, max_attempts=1)
    with pytest.raises(RuleError, match="not open"):
        answer(problem, student, RIGHT)
    trials = [answer(problem, ta, text) for text in (WRONG, RIGHT)]
    assert [visible_attempt(submission=trial, viewer=ta).points for trial in trials] == [0, 10]


def test_a_trial_does_not_count_when_its_author_becomes_a_student(problem, ta, answer):
    answer(problem, ta, RIGHT)
    change_role(member=ta, role=Role.STUDENT)
    assert problem_score(problem=problem, enrollment=ta).points == 0


def test_late_answers_are_practice_until_the_due_time_moves(make_problem, student, answer):
    problem = make_problem(max_attempts=2)
    answer(problem, student, WRONG)
    set_due(problem, timezone.now())
    late = [answer(problem, student, text) for text in (RIGHT, WRONG, WRONG)]
    assert late[0].result.verdict == "equivalent"
    assert problem_score(problem=problem, enrollment=student).points == 0

    set_due(problem, timezone.now() + timedelta(days=1))
    score = problem_score(problem=problem, enrollment=student)
    assert (score.points, score.attempts_left) == (10, 1)
    assert [attempt.standing for attempt in score.attempts] == ["counted"] + ["only_raises"] * 3


@pytest.fixture
def regrade(grade_queued, instructor):
    def regrade(problem):
        grade_queued()
        regrades.apply(problem=problem, version_id=problem.version_id, author=instructor.user)

    return regrade


def test_answers_that_were_free_count_after_a_regrade_and_stay_free(
    make_problem, student, answer, edit, regrade
):
    problem = make_problem(max_attempts=1)
    for text in ("2", "22"):
        assert answer(problem, student, text).result.verdict == "invalid"
    edit(problem, alphabet="0 1 2", target="22")
    regrade(problem)
    score = problem_score(problem=problem, enrollment=student)
    assert (score.points, score.attempts_used) == (10, 0)


def test_a_regrade_does_not_turn_a_free_answer_against_its_author(
    make_problem, student, answer, edit, regrade
):
    problem = make_problem(max_attempts=1)
    answer(problem, student, "2")
    answer(problem, student, RIGHT)
    edit(problem, alphabet="0 1 2")
    regrade(problem)
    score = problem_score(problem=problem, enrollment=student)
    assert (score.points, score.attempts_used) == (10, 1)


def test_a_report_is_for_its_author_and_the_staff(problem, student, classmate, ta, answer):
    submission = answer(problem, student, WRONG)
    for viewer in (student, ta):
        assert visible_report(submission=submission, viewer=viewer)["extra"] == "1"
    assert visible_report(submission=submission, viewer=classmate) is None


def test_staff_can_have_an_undecided_answer_graded_again(problem, student, ta, undecided, grade_queued):
    submission = undecided(problem, student, RIGHT)
    services.grade_again(submission=submission, requested_by=ta.user)
    with pytest.raises(RuleError, match="already waiting"):
        services.grade_again(submission=submission, requested_by=ta.user)
    grade_queued()
    assert problem_score(problem=problem, enrollment=student).points == 10
