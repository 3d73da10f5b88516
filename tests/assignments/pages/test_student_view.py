"""Staff who view their course as a student."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.jobs.worker import run_next_job
from assignments.models import Assignment, Draft, Draw, Enrollment, Job, Problem, Role, Sitting, Submission
from grader.accounts.tokens import create_token
from tests.assignments.pages.test_access import ROUTES, SECRET, Caller, ask, places, users  # noqa: F401

BANNER = "You are viewing Automata as a student."


@pytest.fixture
def viewer(visit, instructor, course):
    viewer = visit(instructor)
    viewer.post("course-student-view", course)
    return viewer


def test_every_page_is_that_of_a_classmate(users, places, course):  # noqa: F811
    caller = Caller(users["instructor"])
    caller.client.post(reverse("course-student-view", args=[course.pk]))
    for method, route, arguments, allowed in ROUTES:
        if route.startswith("api:") or not {"course", "assignment", "problem", "submission"} & set(arguments):
            continue
        response = ask(caller, method, route, reverse(route, args=[places[name] for name in arguments]))
        is_let_in = "classmate" in allowed or route == "student-view-afresh"
        assert (response.status_code < 400) == is_let_in, route
        assert SECRET not in response.text
        assert BANNER in response.text or "<main" not in response.text


def test_limits_and_feedback_hold_and_answers_stay_trials(
    viewer, make_problem, course, instructor, grade_queued
):
    problem = make_problem(max_attempts=1, feedback="after_deadline")
    viewer.post("problem", problem, data={"answer": "(0+1)*1"})
    grade_queued()
    page = viewer.get("problem", problem)
    assert page.context["report"]["verdict"] == "withheld"
    assert page.context["score"].attempts_left == 0
    assert "used all your attempts" in viewer.post("problem", problem, data={"answer": "0"}).text
    viewer.post("student-view-afresh", course)
    assert viewer.get("problem", problem).context["score"].attempts_left == 1
    viewer.post("problem", problem, data={"answer": "0"})
    grade_queued()
    assert list(Submission.objects.values_list("is_trial", flat=True)) == [True, True]
    assert Enrollment.objects.get(pk=instructor.pk).role == Role.INSTRUCTOR
    viewer.post("student-view-leave")
    assert viewer.get("problem", problem).context["report"]["verdict"] == "different"


def test_only_the_draft_on_whose_page_they_switched_is_shown(visit, ta, assignment, make_problem):
    shown, other = make_problem(is_published=False), make_problem(is_published=False)
    Assignment.objects.update(is_published=False)
    viewer = visit(ta)
    viewer.post("problem-student-view", shown)
    assert "Students cannot see “Homework 1” yet." in viewer.get("problem", shown).text
    assert viewer.get("problem", other).status_code == 404
    viewer.post("problem", shown, data={"answer": "0"})
    assert Submission.objects.get().is_trial
    # Made a student meanwhile, they keep nothing of it.
    Enrollment.objects.filter(pk=ta.pk).update(role=Role.STUDENT)
    assert viewer.get("problem", shown).status_code == 404
    assert BANNER not in viewer.get("home").text


def test_an_exam_has_its_start_and_clock_but_stores_neither(viewer, assignment, problem, course, monkeypatch):
    Assignment.objects.update(time_limit=30)
    assert "Start the exam" in viewer.get("assignment", assignment).text
    assert viewer.get("problem", problem).status_code == 404
    viewer.post("exam-start", assignment)
    assert "exam-clock" in viewer.get("problem", problem).text
    assert viewer.post("exam-draft", problem, data={"answer": "0", "edited": 1}).status_code == 409
    later = timezone.now() + timedelta(minutes=31)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert "this answer was not taken" in viewer.post("problem", problem, data={"answer": "0"}).text
    assert not Sitting.objects.exists()
    assert not Draft.objects.exists()
    viewer.post("student-view-afresh", course)
    assert "Start the exam" in viewer.get("assignment", assignment).text


def test_no_variant_is_drawn_or_named(viewer, make_problem):
    settings = {"alphabet": "0 1", "target": "(0+1)*{{w}}"}
    problem = make_problem(statement="Ends with {{w}}.", settings=settings, parameters={"w": ["00", "11"]})
    page = viewer.get("problem", problem).text
    assert "Ends with 00." in page
    assert "Variant 1" not in page
    assert not Draw.objects.exists()


def test_a_worker_keeps_the_view(viewer, problem, settings):
    Assignment.objects.update(due_at=timezone.now() - timedelta(days=1))
    Problem.objects.update(shows_solution=True)
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    address = viewer.get("problem-solution", problem)["Location"]
    run_next_job()
    assert Job.objects.get().status == "finished"
    assert BANNER in viewer.client.get(address).text


def test_the_api_is_not_affected(viewer, make_problem, instructor):
    headers = {"Authorization": f"Bearer {create_token(user=instructor.user, name='script')}"}
    assert viewer.get("api:get_problem", make_problem(is_published=False), headers=headers).status_code == 200


def test_the_way_back_stays_on_this_site(viewer):
    assert viewer.post("student-view-leave", data={"next": "//example.org/"})["Location"] == "/"
