"""Real threads with a connection each, on whichever database the tests run."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from django.db import connection

from assignments.courses.administration import remove_member
from assignments.errors import RuleError
from assignments.grading import regrades
from assignments.grading.worker import grade_run
from assignments.models import Course, GradingRun, Role, Submission
from assignments.records.deleting import delete_course
from assignments.submissions.services import submit
from grader.server.accounts import delete_account

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(actions):
    """Start all together, and count those that were not refused."""
    barrier = threading.Barrier(len(actions))

    def succeeds(action):
        barrier.wait()
        try:
            action()
        except RuleError:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as pool:
        return sum(pool.map(succeeds, actions))


def test_twenty_answers_at_once_use_the_one_attempt(make_problem, student):
    send = partial(submit, problem=make_problem(max_attempts=1), enrollment=student, data=b"0")
    assert at_once([send] * 20) == Submission.objects.count() == 1


def test_answers_sent_during_an_edit_end_on_the_new_version(problem, enrol, edit, instructor):
    people = [enrol(f"student{number}") for number in range(12)]
    sends = [partial(submit, problem=problem, enrollment=person, data=b"0") for person in people]
    assert at_once([partial(edit, problem, target="0"), *sends]) == 13
    at_once([partial(grade_run, run.pk) for run in GradingRun.objects.all()])
    if problem.is_regrade_open:  # unless the edit came before every answer
        regrades.apply(problem=problem, version_id=problem.version_id, author=instructor.user)
    assert list(Submission.objects.values_list("result__verdict", flat=True)) == ["equivalent"] * 12


def test_two_instructors_cannot_both_leave(instructor, enrol):
    both = [instructor, enrol("colleague", Role.INSTRUCTOR)]
    assert at_once([partial(remove_member, member=member) for member in both]) == 1


@pytest.mark.parametrize("whole_course", [False, True])
def test_a_deletion_among_answers_workers_and_a_regrade(
    course, problem, student, classmate, instructor, edit, whole_course
):
    sends = [
        partial(submit, problem=problem, enrollment=each, data=b"0") for each in (student, classmate)
    ] * 3
    for send in sends:
        send()
    workers = [partial(grade_run, run.pk) for run in GradingRun.objects.all()]
    if whole_course:
        at_once([partial(delete_course, course=course), *workers, *sends])
        assert not Course.objects.exists()
    else:
        deletion = partial(delete_account, user=student.user, author=None)
        assert at_once([deletion, partial(edit, problem, target="0"), *workers, *sends]) >= 11
        assert list(Submission.objects.values_list("enrollment", flat=True)) == [classmate.pk] * 6


def test_two_instructors_cannot_both_be_deleted(instructor, enrol):
    both = [instructor, enrol("colleague", Role.INSTRUCTOR)]
    assert at_once([partial(delete_account, user=member.user, author=None) for member in both]) == 1
