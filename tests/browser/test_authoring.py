"""The problem's form, and the student's view, as an instructor meets them."""

from datetime import UTC, datetime

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from assignments.models import Assignment

pytestmark = pytest.mark.browser


def test_from_the_form_to_the_students_view(open_page, assignment, instructor):
    Assignment.objects.update(due_at=datetime(2100, 1, 1, 23, 59, tzinfo=UTC))
    page = open_page(instructor, timezone_id="Asia/Tokyo")
    page.goto(reverse("problem-create", args=[assignment.pk]))
    page.get_by_label("Title").fill("Even")
    page.get_by_label("Statement").fill("```dfa\n0 1\n->p q p\n*q q p\n```")
    for kind in ("png", "jpeg"):
        data = page.screenshot(type=kind, clip={"x": 0, "y": 0, "width": 90, "height": 40})
        page.locator(".picture-upload input").set_input_files({"name": "a", "mimeType": "", "buffer": data})
        expect(page.get_by_alt_text("Describe the picture")).to_be_visible()
        page.keyboard.type(f"A {kind}")
        expect(page.get_by_alt_text(f"A {kind}")).to_have_js_property("naturalWidth", 90)
        page.keyboard.press("Control+End")
        page.get_by_label("Alphabet").fill("0 1")
    target = page.get_by_label("Target language")
    target.fill("{ w | w ends with 01 and w starts with 1 and w contains 000 and w does not contain 1111 }")
    assert target.evaluate("box => box.scrollWidth <= box.clientWidth")
    page.get_by_label("Alphabet").fill("0 0")
    with page.expect_response("**/problems/preview/"), page.expect_navigation():
        page.get_by_role("button", name="Save and check").click()
    expect(page.locator("#preview")).to_contain_text("Mend what is marked in the form.")
    error = page.locator(".field-errors li").first.inner_text()
    assert page.locator("main").inner_text().count(error) == 1
    page.get_by_label("Alphabet").fill("0 1")
    page.get_by_role("button", name="Save and check").click()
    page.get_by_role("button", name="View as a student").click()
    expect(page.get_by_role("region", name="Student’s view")).to_be_visible()
    expect(page.locator(".statement automaton-diagram svg")).to_be_visible()
    expect(page.locator("main")).to_contain_text("(Fri 23:59 UTC for the course)")
    expect(page.locator("main")).not_to_contain_text("Staff only")
    assert Axe().run(page).response["violations"] == []
    page.get_by_role("button", name="Back to the staff’s view").click()
    expect(page.locator("main")).to_contain_text("Staff only")
