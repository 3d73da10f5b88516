import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.test_exercises import Desk

pytestmark = pytest.mark.browser


def test_a_student_drills_from_a_wrong_answer_to_the_next_problem(open_page, student):
    page = open_page(student, viewport={"width": 380, "height": 900})
    desk = Desk(page)
    page.goto(reverse("practice"))
    page.get_by_role("link", name="Drills").click()
    desk.assert_accessible()
    page.get_by_label("Size for Automaton to expression").select_option("4")
    desk.press("Start: Automaton to expression")
    page.get_by_label("Your expression").fill("ab")
    page.get_by_label("Try a word").fill("ab")
    desk.press("Try")
    expect(page.locator("#trial")).to_contain_text("ab")
    desk.press("Check answer")
    expect(desk.result).to_contain_text("which is in the language")
    desk.assert_accessible()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Worked solution").click()
    page.get_by_label("Your expression").fill(opened.value.locator("pre.source").last.inner_text())
    desk.press("Check answer")
    expect(desk.result.get_by_role("heading", level=2)).to_contain_text("Correct")
    first = page.url
    desk.press("Another problem: Automaton to expression")
    expect(page).not_to_have_url(first)
    assert "/own-elimination/4/" in page.url
