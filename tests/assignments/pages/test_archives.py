"""An archived course, on every route of the site."""

import re

import pytest
from django.db import transaction
from django.urls import resolve, reverse

from assignments.courses.archiving import archive_course
from assignments.jobs.recording import recorded_response
from assignments.jobs.worker import run_next_job
from assignments.models import Course, Job, Submission
from tests.assignments.pages.test_access import ROUTES, Caller, ask, places, users  # noqa: F401
from tests.every_table import contents

# A route that takes only these arguments is in no course.
OUTSIDE = {"drill", "size", "number", "junk", "job", "token", "account", "identity", "platform"}
# These are posted to but change nothing in the course, or else end the archive or what is in it.
LET_THROUGH = {
    *(
        "problem-preview",
        "problem-try",
        "authoring-preview",
        "authoring-try",
        "gradebook-fill",
        "course-copy",
    ),
    *("course-reopen", "course-delete", "member-erase"),
    *("course-student-view", "assignment-student-view", "problem-student-view"),
}
# These show the refusal on their own page, and have tests of their own below.
REFUSED_IN_PLACE = {"problem", "join", "invitation", "staff-invitation"}
# Links to these are hidden, since all that they have is a form.
FORMS = {
    *("assignment-create", "assignment-edit", "assignment-delete", "assignment-import", "course-import"),
    *("problem-create", "problem-edit", "problem-delete", "library", "library-problem", "roster"),
    *("batch-upload", "staff-invitations"),
}
REFUSAL = "This course is archived, so it takes no answers"


@pytest.fixture
def archive(course, instructor):
    return lambda: archive_course(course=course, author=instructor.user)


def coursework():
    return {table: rows for table, rows in contents().items() if table.startswith("assignments_")}


def in_the_course(method):
    return [each for each in ROUTES if each[0] == method and set(each[2]) - OUTSIDE]


def test_no_route_changes_an_archived_course(users, places, archive):  # noqa: F811
    archive()
    callers = {who: Caller(users[who]) for who in ("instructor", "student", "outsider")}
    before, faults = coursework(), []
    for method, route, arguments, allowed in in_the_course("get") + in_the_course("post"):
        url = reverse(route, args=[places[name] for name in arguments])
        for who in allowed & callers.keys():
            with transaction.atomic():
                response = ask(callers[who], method, route, url)
                is_changed = coursework() != before
                transaction.set_rollback(True)
            # Most forms would change nothing with the data sent here, so the refusal itself is looked for.
            is_refused = response.status_code == 409 and REFUSAL.encode() in response.content
            must_be_refused = method == "post" and route not in LET_THROUGH | REFUSED_IN_PLACE
            is_right = is_refused if must_be_refused else response.status_code < 400
            if not is_right or is_changed != (route == "course-reopen"):
                faults.append((method, route, who, response.status_code, is_changed))
    assert faults == []


def test_every_page_says_so_and_offers_nothing_that_would_be_refused(users, places, archive):  # noqa: F811
    archive()
    caller, faults = Caller(users["instructor"]), []
    for _, route, arguments, _ in in_the_course("get"):
        url = reverse(route, args=[places[name] for name in arguments])
        response = ask(caller, "get", route, url)
        if b"<main" not in response.content or route in FORMS:
            continue
        page = re.sub(r"(?s)^.*<main|<fieldset disabled>.*</fieldset>", "", response.text)
        links = {resolve(path).url_name for path in re.findall(r'href="(/[^"?#]*)', page)}
        targets = set()
        for form, body in re.findall(r'<form([^>]*method="post"[^>]*)>(.*?)</form>', page, re.DOTALL):
            if "<button" in body:
                paths = re.findall(r'action="(/[^"?#]*)', form + body) or [url]
                targets |= {resolve(path).url_name for path in paths}
        if "This course is archived." not in page or links & FORMS or targets - LET_THROUGH:
            faults.append((route, links & FORMS, targets - LET_THROUGH))
    assert faults == []


@pytest.mark.parametrize("htmx", [False, True])
def test_an_answer_is_refused_and_its_text_is_kept(visit, student, problem, archive, htmx):
    archive()
    response = visit(student).post("problem", problem, data={"answer": "0(1+0)"}, htmx=htmx)
    assert REFUSAL in response.text
    assert response.get("HX-Retarget") == "#refusal" if htmx else "0(1+0)" in response.text
    assert not Submission.objects.exists()


def test_nobody_joins(visit, course, places, outsider, archive):  # noqa: F811
    archive()
    client, people = visit(outsider).client, course.enrollments.exclude(user=None).count()
    assert REFUSAL in client.post("/", {"code": course.join_code}).text
    for url in (reverse("join", args=[places["code"]]), reverse("invitation", args=[places["invitation"]])):
        assert REFUSAL in client.post(url).text
    assert course.enrollments.exclude(user=None).count() == people


def test_a_save_that_waited_for_a_worker_is_refused_there(
    visit, instructor, assignment, problem_data, archive, settings, rf
):
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    visit(instructor).post("problem-create", assignment, data=problem_data)
    archive()
    run_next_job()
    assert REFUSAL in recorded_response(rf.get("/"), Job.objects.get()).text
    assert not assignment.problems.exists()


def test_an_answer_that_was_waiting_is_still_graded(run, archive, grade_queued):
    archive()
    grade_queued()
    assert Submission.objects.get().result.verdict == "equivalent"


def test_it_is_listed_apart_copied_and_reopened(visit, course, instructor, student, problem):
    staff = visit(instructor)
    staff.post("course-archive", course)
    assert course.title in visit(student).get("home").text.partition("<h2>Archived</h2>")[2]
    staff.post("course-copy", course, data={"title": "Next year", "weeks": 52})
    assert not Course.objects.get(title="Next year").is_archived
    staff.post("course-reopen", course)
    visit(student).post("problem", problem, data={"answer": "0"})
    assert Submission.objects.count() == 1
    assert [entry.text for entry in course.audit_entries.all()] == [
        "Reopened the course.",
        "Archived the course.",
    ]
