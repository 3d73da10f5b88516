"""Every route, as every kind of visitor."""

import pytest
from django.urls import get_resolver, reverse

from assignments.batches.services import stage
from assignments.batches.unpacking import File
from assignments.problems.services import unpublish_assignment, unpublish_problem

EVERYONE = {"instructor", "ta", "student", "classmate"}
STAFF = {"instructor", "ta"}
AUTHOR = STAFF | {"student"}
INSTRUCTOR = {"instructor"}
ROUTES = [
    ("get", "course", ["course"], EVERYONE),
    ("get", "course-settings", ["course"], INSTRUCTOR),
    ("post", "course-settings", ["course"], INSTRUCTOR),
    ("post", "course-renew-code", ["course"], INSTRUCTOR),
    ("get", "people", ["course"], STAFF),
    ("get", "assignment-create", ["course"], INSTRUCTOR),
    ("get", "gradebook", ["course"], STAFF),
    ("get", "gradebook-export", ["course"], STAFF),
    ("get", "gradebook-problem-export", ["course"], STAFF),
    *(("post", f"member-{verb}", ["student"], INSTRUCTOR) for verb in ("role", "remove", "restore")),
    *(("get", kind, [kind], EVERYONE) for kind in ("assignment", "problem")),
    *(
        (method, f"{kind}-{verb}", [kind], INSTRUCTOR)
        for kind in ("assignment", "problem")
        for method, verbs in {"get": "edit delete", "post": "edit delete publish unpublish up down"}.items()
        for verb in verbs.split()
    ),
    ("get", "problem-create", ["assignment"], INSTRUCTOR),
    ("post", "problem-create", ["assignment"], INSTRUCTOR),
    ("get", "assignment-gradebook", ["assignment"], STAFF),
    ("post", "problem", ["problem"], EVERYONE),
    ("get", "student-work", ["problem", "student"], STAFF),
    ("post", "student-work", ["problem", "student"], STAFF),
    *(("get", name, ["submission"], AUTHOR) for name in ("attempt", "attempt-result", "attempt-download")),
    ("post", "attempt-grade-again", ["submission"], STAFF),
    *(("get", f"{kind}-export", [kind], STAFF) for kind in ("course", "assignment", "problem")),
    *(("post", f"{kind}-import", [kind], INSTRUCTOR) for kind in ("course", "assignment")),
    *(("post", f"{kind}-duplicate", [kind], INSTRUCTOR) for kind in ("assignment", "problem")),
    *(("post", f"authoring-{verb}", ["assignment"], INSTRUCTOR) for verb in ("preview", "try")),
    *(("post", f"problem-{verb}", ["problem"], EVERYONE) for verb in ("preview", "try")),
    ("get", "course-copy", ["course"], INSTRUCTOR),
    ("get", "problem-insights", ["problem"], STAFF),
    ("get", "batch-upload", ["assignment"], STAFF),
    *((method, "batch", ["batch"], STAFF) for method in ("get", "post")),
    ("get", "batch-progress", ["batch"], STAFF),
]
SECRET = "111000"  # part of the target, and of nothing else


@pytest.fixture
def submission(problem, student, answer):
    return answer(problem, student, "(0+1)*1")


@pytest.fixture
def batch(assignment, problem, ta):
    return stage(assignment=assignment, files=[File("student.re", b"0")], author=ta.user)


def test_the_table_covers_every_route():
    names = {name for name in get_resolver("assignments.urls").reverse_dict if isinstance(name, str)}
    assert names - {route[1] for route in ROUTES} == {
        "home",
        "join",
        "course-create",
        "notation",
        "practice",
        "preview",
    }


@pytest.mark.usefixtures("submission")
@pytest.mark.parametrize(
    ("method", "route", "names", "allowed"), ROUTES, ids=[f"{m} {r}" for m, r, *_ in ROUTES]
)
def test_who_gets_in(request, client, visit, method, route, names, allowed):
    rows = [request.getfixturevalue(name) for name in names]
    anonymous = getattr(client, method)(reverse(route, args=[row.pk for row in rows]))
    assert anonymous.url.startswith(reverse("login"))
    # The instructor comes last, as only their requests change what the others may see.
    for who in ("outsider", "classmate", "student", "ta", "instructor"):
        response = getattr(visit(request.getfixturevalue(who)), method)(route, *rows)
        expected = (200, 302) if who in allowed else (404,) if who == "outsider" else (403, 404)
        assert response.status_code in expected, who
        assert who in STAFF or SECRET not in response.text, who


def test_staff_see_the_target_that_students_do_not(visit, ta, problem):
    assert SECRET in visit(ta).get("problem", problem).text


@pytest.mark.parametrize("text", ["(0+1)*01", "0", "((", "x", ""])
@pytest.mark.parametrize("htmx", [False, True])
def test_no_answer_draws_out_the_target(visit, student, problem, grade_queued, text, htmx):
    visitor = visit(student)
    pages = [visitor.post("problem", problem, data={"answer": text}, htmx=htmx, follow=True)]
    grade_queued()
    pages.append(visitor.get("problem", problem))
    pages += [visitor.get("attempt-result", each) for each in problem.submissions.all()]
    assert [(page.status_code, SECRET in page.text) for page in pages] == [(200, False)] * len(pages)


@pytest.mark.parametrize("draft", ["problem", "assignment"])
def test_drafts_do_not_exist_for_students(visit, student, ta, problem, submission, draft):
    if draft == "problem":
        unpublish_problem(problem=problem)
    else:
        unpublish_assignment(assignment=problem.assignment)
    visitor = visit(student)
    assert visitor.get("problem", problem).status_code == 404
    assert visitor.get("attempt", submission).status_code == 404
    assert problem.title not in visitor.get("assignment", problem.assignment).text
    assert "Draft" in visit(ta).get("assignment", problem.assignment).text


def test_a_link_changes_nothing(visit, instructor, problem):
    visitor = visit(instructor)
    assert visitor.get("problem-unpublish", problem).status_code == 405
    visitor.get("problem-delete", problem)
    problem.refresh_from_db()
    assert problem.is_published
