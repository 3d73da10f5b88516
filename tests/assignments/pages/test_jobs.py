"""With no time allowed in the web process, all engine work must reach its user by way of a worker."""

import multiprocessing
import re
import sys
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

import engine
from assignments.exchange.exporting import problems_file
from assignments.jobs import queueing
from assignments.jobs.allowance import OutOfTime, allowance, metered
from assignments.jobs.slots import Slots
from assignments.jobs.worker import run_next_job
from assignments.models import Job, JobStatus
from assignments.problems import reviews, solutions
from assignments.problems.authoring import create_assignment
from assignments.submissions.services import submit

HTMX = {"HX-Request": "true"}
PRACTICE = {"alphabet": "a b", "first_kind": "regex", "first": "a*", "second_kind": "regex", "second": "aa*"}


@pytest.fixture(autouse=True)
def no_time(settings, problem):
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    reviews._review.cache_clear()
    solutions._steps.cache_clear()


def finished(visitor, response, **options):
    """The response that a worker gives in place of this one."""
    assert response.status_code in (202, 302)
    assert Job.objects.last().status == JobStatus.QUEUED
    run_next_job()
    headers = HTMX if response.status_code == 202 else {}
    return visitor.client.get(response["Location"], headers=headers, **options)


def test_only_metered_work_inside_an_allowance_is_abandoned():
    tracer = sys.gettrace()
    with metered():
        assert engine.accepts(engine.parse("a", "regex"), "a")
    with allowance():
        assert engine.accepts(engine.parse("a", "regex"), "a")
        with pytest.raises(OutOfTime), metered():
            engine.parse("a", "regex")
    assert sys.gettrace() is tracer


def test_light_work_stays_in_the_web_process_and_heavy_work_does_not(visit, student, settings):
    settings.ENGINE_SECONDS_PER_REQUEST = 3600
    assert "Different" in visit(student).post("practice", data=PRACTICE, htmx=True).text
    settings.ENGINE_SECONDS_PER_REQUEST = 0.01
    heavy = PRACTICE | {"second": "(a+b)^100000"}
    assert visit(student).post("practice", data=heavy, htmx=True).status_code == 202


@pytest.mark.parametrize("htmx", [True, False])
def test_practice(visit, student, htmx):
    visitor = visit(student)
    response = visitor.post("practice", data=PRACTICE, htmx=htmx)
    assert "Waiting for the grader" in visitor.client.get(response["Location"]).text
    assert "Your description rejects" in finished(visitor, response).text


def test_a_preview_with_a_file_and_a_tried_word(visit, student, problem):
    visitor = visit(student)
    data = {"file": SimpleUploadedFile("q1.re", "(0+1)*".encode("utf-16"))}
    seen = finished(visitor, visitor.post("problem-preview", problem, data=data, htmx=True)).json()
    assert (seen["text"], seen["problems"]) == ("(0+1)*", [])
    trial = visitor.post("problem-try", problem, data={"answer": "0*", "word": "00"}, htmx=True)
    assert "Accepted" in finished(visitor, trial).text


def test_authoring_checks_and_trials(visit, instructor, assignment, problem_data):
    visitor = visit(instructor)
    preview = visitor.post("authoring-preview", assignment, data=problem_data, htmx=True)
    assert "Shortest words in the language" in finished(visitor, preview).text
    trial = visitor.post("authoring-try", assignment, data=problem_data | {"trial": "(aa)*"}, htmx=True)
    assert "Not correct" in finished(visitor, trial).text


def test_a_problem_is_saved_once_whether_or_not_its_author_waits(visit, instructor, assignment, problem_data):
    visitor = visit(instructor)
    response = visitor.post("problem-create", assignment, data=problem_data)
    assert assignment.problems.count() == 1
    run_next_job()
    run_next_job()
    assert assignment.problems.count() == 2
    assert "The problem is saved." in visitor.client.get(response["Location"], follow=True).text


def test_a_refused_form_comes_back_whole_and_can_be_sent_again(visit, instructor, assignment, problem_data):
    visitor = visit(instructor)
    visitor.client = Client(enforce_csrf_checks=True)
    visitor.client.force_login(instructor.user)

    def send(page, **changes):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
        address = re.search(r'id="problem-form".*? action="(.+?)"', page.text)[1]
        response = visitor.client.post(address, problem_data | changes | {"csrfmiddlewaretoken": token})
        return finished(visitor, response, follow=True)

    refused = send(visitor.get("problem-create", assignment), right="a*")
    assert ("Sample 1 should be right" in refused.text, "Words of even length." in refused.text) == (
        True,
        True,
    )
    assert "The problem is saved." in send(refused, right="(ΣΣ)*").text


def test_an_import_counts_its_problems(visit, instructor, course, make_problem, problem):
    file = SimpleUploadedFile("two.yaml", problems_file([problem, make_problem(title="Second")]).encode())
    problem.assignment.delete()
    visitor, assignment = visit(instructor), create_assignment(course=course, title="New")
    response = visitor.post("assignment-import", assignment, data={"file": file})
    assert "2 added" in finished(visitor, response, follow=True).text
    assert Job.objects.values_list("steps_done", "steps").get() == (1, 2)


def test_a_solution_keeps_its_own_address(visit, instructor, ta, problem):
    visitor = visit(instructor)
    response = visitor.get("problem-solution", problem)
    assert response["Location"].startswith(f"/problems/{problem.pk}/solution/?job=")
    assert "Worked solution" in finished(visitor, response).text
    assert not Job.objects.exists()
    assert "Worked solution" in visit(ta).client.get(response["Location"]).text


def test_a_problems_page_needs_no_worker(visit, instructor, student, problem, grade_queued):
    file = engine.write(engine.parse("(0+1)*1", "regex"), "jflap").encode()
    submit(problem=problem, enrollment=student, data=file, file_name="q1.jff")
    grade_queued()
    text = visit(student).get("problem", problem).context["form"].initial["answer"]
    assert (
        engine.compare(engine.parse(text, "regex"), engine.parse("(0+1)*1", "regex")).verdict == "equivalent"
    )
    teacher = visit(instructor)
    assert f'hx-get="/problems/{problem.pk}/review/"' in teacher.get("problem", problem).text
    assert not Job.objects.exists()
    assert "111000" in finished(teacher, teacher.get("problem-review", problem, headers=HTMX)).text


def test_rights_are_checked_again_on_the_worker(visit, student, problem):
    visitor = visit(student)
    response = visitor.post("problem-try", problem, data={"answer": "0*"}, htmx=True)
    student.is_active = False
    student.save()
    assert finished(visitor, response).status_code == 404


def test_only_the_newest_preview_of_each_box_waits(visit, student):
    for box, text in [("first", "a"), ("second", "a"), ("first", "ab")]:
        visit(student).post("preview", data={"kind": "regex", "alphabet": "ab", "box": box, "text": text})
    assert [job.status for job in Job.objects.all()] == ["replaced", "queued", "queued"]
    visitor, replaced = visit(student), Job.objects.first()
    assert "has replaced this one" in visitor.get("job", replaced, headers=HTMX).text
    Job.objects.all().delete()
    assert "no longer kept" in visitor.get("job", replaced, data={"seen": "queued-0-0"}, headers=HTMX).text


def test_a_form_that_is_sent_twice_is_saved_once(visit, instructor, assignment, problem_data):
    tokens = [{"csrfmiddlewaretoken": token} for token in "ab"]
    sent = [visit(instructor).post("problem-create", assignment, data=problem_data | each) for each in tokens]
    assert (sent[0]["Location"], Job.objects.count()) == (sent[1]["Location"], 1)


def test_a_quick_save_does_not_overtake_a_slow_one(visit, instructor, problem, problem_data, settings):
    visit(instructor).post("problem-edit", problem, data=problem_data | {"title": "First"})
    settings.ENGINE_SECONDS_PER_REQUEST = 3600
    visit(instructor).post("problem-edit", problem, data=problem_data | {"title": "Second"})
    run_next_job()
    run_next_job()
    problem.refresh_from_db()
    assert problem.title == "Second"


def test_a_save_that_has_waited_long_is_not_made_unasked(visit, instructor, problem, problem_data):
    visit(instructor).post("problem-edit", problem, data=problem_data)
    Job.objects.update(created_at=timezone.now() - queueing.LONGEST_WAIT)
    run_next_job()
    queueing.sweep()
    assert Job.objects.get().status == JobStatus.FAILED


def test_nobody_holds_two_workers_or_fills_the_queue(visit, student, classmate):
    def ask(who, box):
        return visit(who).post("preview", data={"kind": "regex", "alphabet": "a", "box": box}, htmx=True)

    statuses = [ask(student, box).status_code for box in range(queueing.MOST_WAITING + 1)]
    assert (statuses[-2:], ask(classmate, 0).status_code) == ([202, 429], 202)
    assert [queueing.claim_next().owner, queueing.claim_next().owner] == [student.user, classmate.user]
    assert queueing.claim_next() is None


def test_a_job_that_fails_or_loses_its_worker_can_be_tried_again(visit, student, monkeypatch):
    visitor = visit(student)
    address = visitor.post("practice", data=PRACTICE, htmx=True)["Location"]
    with monkeypatch.context() as patch:
        patch.setattr(engine, "parse", lambda *_: bytearray(1 << 62))
        run_next_job()
    assert "could not finish" in visitor.client.get(address, headers=HTMX).text
    assert visitor.client.post(address, headers=HTMX).status_code == 202
    queueing.claim_next()
    Job.objects.update(lease_ends_at=timezone.now() - timedelta(seconds=1))
    queueing.sweep()
    assert "could not finish" in visitor.client.get(address).text
    assert "Different" in finished(visitor, visitor.client.post(address, headers=HTMX)).text


def test_the_sweep_replaces_a_lost_message_and_deletes_old_jobs(visit, student, messages):
    visit(student).post("practice", data=PRACTICE)
    queueing.sweep()
    queueing.sweep()
    assert messages == [(None, "jobs")]
    Job.objects.update(created_at=timezone.now() - queueing.KEPT_FOR)
    queueing.sweep()
    assert not Job.objects.exists()


def test_jobs_leave_one_process_of_a_worker_free():
    slots = Slots()
    slots.share_among(2)

    def is_free_elsewhere():
        def look():
            with slots.taken() as is_free:
                sys.exit(0 if is_free else 1)

        process = multiprocessing.get_context("fork").Process(target=look)
        process.start()
        process.join()
        return process.exitcode == 0

    with slots.taken() as is_free:
        assert (is_free, is_free_elsewhere()) == (True, False)
    assert is_free_elsewhere()
