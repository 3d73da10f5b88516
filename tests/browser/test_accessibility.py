import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage

pytestmark = pytest.mark.browser


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_no_serious_fault_and_no_sideways_scrolling(
    open_page, course, assignment, make_problem, instructor, student, answer, scheme, width
):
    wrong = {"dfa": "0 1\n->p q p\n*q p q", "regex": "(0+1)*1", "cfg": "S -> 0S | 1 | ε"}
    attempts = [answer(make_problem(exercise_type=kind), student, text) for kind, text in wrong.items()]
    problem = attempts[0].problem
    batch = stage(
        assignment=assignment, files=[File("student q1.txt", b"0"), File("x", b"0")], author=instructor.user
    )
    instructor.user.is_superuser = True
    instructor.user.save()
    visits = {
        None: [("login",), ("signup",), ("notation",)],
        student: [
            *[("home",), ("account",), ("practice",), ("course", course), ("assignment", assignment)],
            *[("problem", each.problem) for each in attempts],
            ("attempt", attempts[0]),
        ],
        instructor: [
            *[
                (route, course)
                for route in ("course", "gradebook", "people", "course-settings", "course-import")
            ],
            *[(route, assignment) for route in ("assignment", "assignment-edit", "batch-upload")],
            *[(route, problem) for route in ("problem", "problem-edit", "problem-insights")],
            ("student-work", problem, student),
            ("batch", batch),
            ("assignment-gradescope", assignment),
            ("member", student),
            ("course-delete", course),
            ("server",),
            ("problem-regrade", problem),
            ("assignment-extensions", assignment),
            *[(route, course) for route in ("roster", "undecided", "audit-log", "gradebook-exports")],
        ],
    }
    faults = []
    for who, routes in visits.items():
        page = open_page(who, color_scheme=scheme, viewport={"width": width, "height": 900})
        for route, *rows in routes:
            assert page.goto(reverse(route, args=[row.pk for row in rows])).ok
            page.wait_for_function("() => !document.querySelector('.htmx-request')")
            for reading in page.locator("answer-bench").all():
                expect(reading).not_to_have_attribute("aria-busy", "true")
            violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
            faults += [
                (route, each["id"], each["nodes"][0]["html"][:150])
                for each in violations
                if each["impact"] in ("serious", "critical")
            ]
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults.append((route, "too wide"))
    assert faults == []
