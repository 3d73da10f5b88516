"""Which scores reach the LMS, and what happens when it refuses them or is down."""

from datetime import datetime, timedelta
from decimal import Decimal

import flask
import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.gradebook.staff_scores import decide, set_score
from assignments.grading import broker, regrades
from assignments.lti import passback, worker
from assignments.models import Delivery, Feedback, LmsCourse, Placement, Problem
from assignments.problems.authoring import create_assignment, edit_assignment, unpublish_problem
from assignments.problems.extensions import grant

RIGHT, WRONG = "(0+1)*01", "(0+1)*1"


@pytest.fixture
def ada(arrived):
    return arrived("ada", "Ada Lovelace")


@pytest.fixture
def override(problem, instructor):
    return lambda student, points: set_score(
        problem=problem, student=student, points=Decimal(points), reason="Checked", author=instructor.user
    )


@pytest.fixture
def due_in(assignment, instructor):
    def due_in(**span):
        moment = timezone.now() + timedelta(**span)
        edit_assignment(assignment=assignment, author=instructor.user, due_at=moment)
        assignment.refresh_from_db()

    return due_in


def standing():
    return list(Delivery.objects.values_list("status", "reason"))


@pytest.mark.parametrize("rules", ["canvas", "moodle"])
def test_each_change_arrives_in_order_and_nothing_twice(link, ada, problem, answer, override, work):
    link.most_attempts = 1
    work()
    assert (link.history, standing()) == ([], [("empty", "No answer yet.")])
    for change in (
        lambda: answer(problem, ada, WRONG),
        lambda: answer(problem, ada, RIGHT),
        lambda: answer(problem, ada, WRONG),
        lambda: override(ada, "6.5"),
    ):
        change()
        work()
    assert [score["scoreGiven"] for score in link.history] == [0, 10, 6.5]
    assert (link.scores, standing()) == ({"ada": 6.5}, [("delivered", "")])


def test_the_sweep_calls_a_worker_only_when_something_is_due(link, ada, problem, answer, work, messages):
    work()
    messages.clear()
    worker.sweep()
    assert messages == []
    answer(problem, ada, RIGHT)
    worker.sweep()
    worker.sweep()
    assert messages.count((None, broker.LMS_QUEUE)) == 1


def test_a_column_is_found_although_nobody_opened_its_link(lms, link, course, override, work):
    lms.enrol("ada", "Ada Lovelace")
    work(survey=True)
    override(course.enrollments.get(first_name="Ada"), 4)
    work()
    assert link.scores == {"ada": 4}


def test_an_unsettled_score_is_held(link, ada, problem, answer, undecided, grade_queued, instructor, work):
    stuck = undecided(problem, ada)
    work()
    assert (link.history, standing()) == ([], [("held", "An answer is waiting for staff.")])
    decide(submission=stuck, points=Decimal(3), reason="Close", author=instructor.user)
    answer(problem, ada, RIGHT, graded=False)
    work()
    assert (link.history, standing()) == ([], [("held", "An answer is being graded.")])
    grade_queued()
    work()
    assert link.scores == {"ada": 10}


def test_a_hidden_score_waits_for_the_students_own_deadline(
    link, ada, arrived, assignment, problem, instructor, answer, due_in, work, wait
):
    bob = arrived("bob", "Bob Babbage")
    Problem.objects.update(feedback=Feedback.AFTER_DEADLINE)
    due_in(hours=1)
    grant(assignment=assignment, to=bob, author=instructor.user, due_at=timezone.now() + timedelta(hours=3))
    answer(problem, ada, RIGHT)
    answer(problem, bob, RIGHT)
    work()
    assert link.history == []
    wait(minutes=61)
    work()
    assert link.scores == {"ada": 10}
    wait(hours=2)
    work()
    assert link.scores == {"ada": 10, "bob": 10}


@pytest.mark.parametrize("rules", ["canvas", "moodle"])
@pytest.mark.parametrize("is_excused", [True, False])
def test_a_zero_at_the_deadline_is_taken_back_by_a_grant(
    link, ada, assignment, instructor, due_in, work, is_excused
):
    due_in(hours=-1)
    work()
    assert (link.scores, link.attempts) == ({"ada": 0}, {})
    terms = {"is_excused": True} if is_excused else {"due_at": timezone.now() + timedelta(days=1)}
    grant(assignment=assignment, to=ada, author=instructor.user, **terms)
    work()
    assert link.scores == {}


def test_a_regrade_is_sent_once_it_is_applied(
    link, ada, problem, answer, edit, grade_queued, instructor, work
):
    answer(problem, ada, WRONG)
    work()
    edit(problem, target=WRONG)
    grade_queued()
    work()
    assert (link.scores, standing()) == ({"ada": 0}, [("held", "A regrade waits to be applied or declined.")])
    regrades.apply(problem=problem, version_id=problem.version_id, author=instructor.user)
    work()
    assert link.scores == {"ada": 10}


def test_the_score_follows_the_problems(link, ada, problem, make_problem, answer, work):
    answer(problem, ada, RIGHT)
    work()
    second = make_problem(title="Another", points=Decimal(30))
    work()
    assert link.scores == {"ada": 2.5}
    unpublish_problem(problem=second)
    work()
    assert link.scores == {"ada": 10}


def test_a_day_of_outage_loses_nothing_and_makes_nobody_late(
    lms, link, ada, problem, answer, override, teacher, course, work, wait
):
    lms.stop()
    sent = answer(problem, ada, RIGHT)
    for _ in range(24):
        work()
        wait(hours=1)
    assert (
        "could not be reached. No score is lost" in teacher.get(reverse("course-lms", args=[course.pk])).text
    )
    assert LmsCourse.objects.get().failures == 24
    lms.start()
    work()
    [score] = link.history
    assert (link.scores, LmsCourse.objects.get().outage) == ({"ada": 10}, "")
    assert abs(datetime.fromisoformat(score["submission"]["submittedAt"]) - sent.received_at) < timedelta(
        seconds=1
    )


def test_a_score_that_arrived_unanswered_is_not_left_standing(lms, link, ada, override, work, wait):
    override(ada, 5)
    work()
    lms.after_storing = lambda: flask.abort(504)
    override(ada, 9)
    work()
    lms.after_storing = lambda: None
    override(ada, 5)
    wait(minutes=1)
    work()
    assert [score["scoreGiven"] for score in link.history] == [5, 9, 5]


def test_a_change_during_a_delivery_is_not_overlooked(lms, link, ada, override, work, monkeypatch):
    changes = [lambda: override(ada, 9)]
    send = passback._send
    monkeypatch.setattr(passback, "_send", lambda *given: (send(*given), changes and changes.pop()()))
    override(ada, 5)
    work()
    assert link.scores == {"ada": 9}


def test_one_refusal_holds_up_nobody_else_and_can_be_sent_again(
    lms, link, ada, arrived, override, teacher, course, work
):
    bob = arrived("bob", "Bob Babbage")
    work()
    lms.people["course-1"]["ada"].status = "Inactive"
    override(ada, 1)
    override(bob, 2)
    work()
    page = reverse("lms-column", args=[course.pk, Placement.objects.get().pk])
    assert link.scores == {"bob": 2}
    assert "status 422" in teacher.get(page).text
    assert "User not found in course" in teacher.get(page).text
    lms.people["course-1"]["ada"].status = "Active"
    teacher.post(page, {"send": ""})
    work()
    assert (link.scores, len(link.history)) == ({"ada": 1, "bob": 2}, 2)
    link.scores.clear()
    teacher.post(page, {"all": ""})
    work()
    assert link.scores == {"ada": 1, "bob": 2}


def test_a_refused_score_is_tried_again_by_itself(link, ada, problem, answer, work, wait):
    link.is_published = False
    link.most_attempts = 0
    answer(problem, ada, RIGHT)
    work()
    assert "still unpublished" in standing()[0][1]
    link.is_published = True
    for _ in range(2):
        wait(minutes=1)
        work()
    assert link.scores == {"ada": 10}


@pytest.mark.parametrize(
    "reply",
    [lambda: flask.redirect("/keys"), lambda: "<html>Please sign in</html>", lambda: {"error": "down"}],
)
def test_a_page_in_place_of_a_receipt_is_no_delivery(lms, link, ada, override, work, reply):
    lms.interfere = lambda request: reply() if request.path.endswith("/scores") else None
    override(ada, 5)
    work()
    assert standing()[0][0] in ("waiting", "failed")


def test_a_stopped_column_and_a_busy_course_get_nothing(link, ada, override, teacher, course, work, wait):
    page = reverse("lms-column", args=[course.pk, Placement.objects.get().pk])
    teacher.post(page, {"stop": ""})
    override(ada, 5)
    work()
    teacher.post(page, {"resume": ""})
    LmsCourse.objects.update(lease_ends_at=timezone.now() + timedelta(seconds=15))
    work()
    assert link.history == []
    wait(seconds=16)
    work()
    assert link.scores == {"ada": 5}


@pytest.mark.parametrize("way", ["launch", "column", "page"])
def test_a_column_given_to_another_assignment_loses_the_old_scores(
    lms, link, ada, override, place, course, teacher, work, way
):
    override(ada, 3)
    work(survey=True)
    draft = create_assignment(course=course, title="Homework 2")
    other = lms.links.pop(place(draft).id)
    if way == "launch":
        link.item["custom"] = other.item["custom"]
    elif way == "column":
        link.item["lineItem"] = other.item["lineItem"]
        work(survey=True)
    else:
        teacher.post(
            reverse("lms-column", args=[course.pk, Placement.objects.get().pk]), {"assignment": draft.pk}
        )
    teacher.launch("teacher", link)
    work(survey=True)
    assert (link.scores, Placement.objects.get().assignment) == ({}, draft)


def test_a_course_that_is_linked_again_knows_what_it_was_sent(link, ada, teacher, course, due_in, work):
    due_in(hours=-1)
    work()
    teacher.post(
        reverse("course-lms", args=[course.pk]), {"lms_course": LmsCourse.objects.get().pk, "unlink": ""}
    )
    due_in(hours=1)
    work()
    assert link.scores == {"ada": 0}
    teacher.reply(teacher.launch("teacher", link), form="existing", course=course.pk)
    work()
    assert link.scores == {}
