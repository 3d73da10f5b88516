from datetime import timedelta

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from assignments.exams.drafts import hand_in_due
from assignments.models import Assignment, Sitting
from assignments.problems.extensions import grant

pytestmark = pytest.mark.browser


def faults_of(page):
    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [each["id"] for each in violations if each["impact"] in ("serious", "critical")]


def leave(page, seconds):
    """Move the start back so that this much is left, and have the page ask the server."""
    Sitting.objects.update(started_at=timezone.now() - timedelta(minutes=30, seconds=-seconds))
    page.evaluate("dispatchEvent(new Event('online'))")


def test_an_exam_that_runs_out(open_page, assignment, problem, student, instructor):
    staff = open_page(instructor)
    staff.goto(reverse("assignment-edit", args=[assignment.pk]))
    staff.get_by_text("Exam settings").click()
    staff.get_by_label("Time limit").fill("30")
    staff.get_by_label("Access code").fill("Blue fox")
    assert faults_of(staff) == []
    staff.get_by_role("button", name="Save assignment").click()
    staff.get_by_role("link", name="Sittings").click()

    page = open_page(student)
    page.add_init_script("const now = Date.now; Date.now = () => now() + 3 * 3600 * 1000;")  # a wrong clock
    page.goto(reverse("assignment", args=[assignment.pk]))
    expect(page.get_by_text(problem.title)).to_have_count(0)
    assert faults_of(page) == []
    page.get_by_label("Access code").fill("blue fox")
    page.get_by_role("button", name="Start the exam").click()
    page.get_by_role("link", name=problem.title).click()
    timer = page.get_by_role("timer")
    expect(timer).to_contain_text("29:")
    staff.reload()
    expect(staff.get_by_text("30 min left")).to_be_visible()
    assert faults_of(staff) == []

    page.locator("#id_answer").fill("(0+1)*01")
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    assert faults_of(page) == []
    leave(page, 1)
    expect(timer).to_have_text("Your time is up")
    leave(page, -60)
    hand_in_due()
    page.reload()
    expect(page.locator("#standing")).to_contain_text("10 / 10")
    expect(page.locator("#result")).to_contain_text("This was the last draft")
    page.get_by_role("button", name="Submit answer").click()
    expect(page.locator("#refusal")).to_contain_text("Your time is up")
    page.set_viewport_size({"width": 360, "height": 800})
    page.emulate_media(color_scheme="dark")
    assert faults_of(page) == []

    grant(assignment=Assignment.objects.get(), to=student, author=instructor.user, extra_minutes=11)
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(timer).to_contain_text("09:")


def test_the_newest_draft_survives(open_page, assignment, make_problem, student, console_errors):
    address = reverse("problem", args=[make_problem(exercise_type="dfa").pk])
    Assignment.objects.update(time_limit=30)
    student.sittings.create(assignment=assignment)
    laptop = open_page(student)
    other = open_page(student)

    def write(page, text, state):
        page.locator("#id_answer").fill(text)
        expect(page.locator("#exam-draft [data-state]")).to_contain_text(state)

    def reopen(page, text):
        page.goto(address)
        expect(page.locator("#id_answer")).to_have_value(text)

    # What only the browser has wins over an older draft, and is sent once that is possible.
    laptop.goto(address)
    write(laptop, "start: a", "Draft saved")
    laptop.context.route("**/draft/", lambda route: route.abort())
    write(laptop, "start: b", "Not saved")
    reopen(laptop, "start: b")
    laptop.context.unroute("**/draft/")
    expect(laptop.locator("#exam-draft [data-state]")).to_have_text("Draft saved.")
    reopen(other, "start: b")

    # It does not win over a newer one.
    laptop.context.route("**/draft/", lambda route: route.abort())
    write(laptop, "start: c", "Not saved")
    write(other, "start: d", "Draft saved")
    reopen(laptop, "start: d")
    assert student.drafts.get().text == "start: d"

    # A drawing is saved too, with the places of its states.
    write(other, "", "Draft saved")
    expect(other.locator("answer-bench .state")).to_have_count(0)
    with other.expect_response("**/draft/"):
        other.locator("answer-bench svg.canvas").dblclick(position={"x": 60, "y": 60})
    assert len(student.drafts.get().layout) == 1
    console_errors[:] = [each for each in console_errors if "ERR_FAILED" not in str(each)]
