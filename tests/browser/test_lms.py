"""From registration to a regraded score in the LMS: the real service, beside another site."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import lms as fake
from tests.e2e.service import Installation, wait_for

pytestmark = [pytest.mark.browser, pytest.mark.service]


@pytest.fixture
def installation(tmp_path):
    installation = Installation(tmp_path)
    yield installation
    installation.close()


@pytest.fixture
def lms():
    lms = fake.Lms("moodle", host="localhost")  # The grader is at 127.0.0.1, which is another site.
    lms.enrol("teacher", "Ines Teacher", fake.INSTRUCTOR)
    lms.enrol("ada", "Ada Lovelace")
    yield lms
    lms.stop()


def press(place, name):
    place.get_by_role("button", name=name, exact=True).or_(
        place.get_by_role("link", name=name, exact=True)
    ).first.click()


def in_new_tab(page, name):
    with page.context.expect_page() as opened:
        press(page.frame_locator("iframe"), name)
    return opened.value


def accessible(page):
    page.wait_for_load_state()
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []
    return page


def register(page, lms, setup_link):
    page.goto(setup_link)
    for label, text in (
        ("Username", "ines"),
        ("Password", "a-long-secret"),
        ("Password confirmation", "a-long-secret"),
    ):
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    press(page, "Server")
    press(page, "LMS registrations")
    page.get_by_label("Address of the LMS").fill(lms.url)
    page.get_by_label("Name").fill("Moodle")
    press(page, "Make a registration link")
    link = accessible(page).get_by_label("Registration link").input_value()
    page.goto(f"{lms.url}/admin?url={link}")
    press(page.frame_locator("iframe"), "Back to the LMS")
    expect(page).to_have_title("org.imsglobal.lti.close")


def set_up_and_place(page, lms):
    """Return the tab in which the instructor has written a problem, whose target is not the one meant."""
    page.goto(f"{lms.url}/open/teacher/")
    tab = accessible(in_new_tab(page, "Open a new tab"))
    press(tab, "Yes, sign in")
    tab.get_by_label("Username").fill("ines")
    tab.get_by_label("Password").fill("a-long-secret")
    press(tab, "Sign in")
    press(tab, "Link the account")
    press(accessible(tab), "Create course")
    press(tab, "New assignment")
    tab.get_by_label("Title").fill("Homework 1")
    tab.keyboard.press("Enter")
    press(tab, "Publish")
    press(tab, "New problem")
    tab.get_by_label("Title").fill("Ends with 01")
    tab.get_by_label("Statement").fill("The words that end with 01.")
    tab.locator("[name=exercise_type]").select_option("regex")
    expect(tab.locator("[name=settings-dialect]")).to_be_attached()
    tab.get_by_label("Alphabet").fill("0 1")
    tab.locator("[name=settings-target]").fill("(0+1)*10")
    tab.locator("[name=is_published]").check()
    press(tab, "Save and check")

    frame = page.frame_locator("iframe")
    press(frame, "Continue")
    frame.get_by_label("Homework 1").check()
    press(frame, "Place in the LMS")
    expect(frame.locator("body")).to_have_text("Placed 1")
    return tab


def answer(page, text, verdict):
    page.locator("[name=answer]").fill(text)
    press(page, "Submit answer")
    expect(page.locator(f".report.{verdict}")).to_be_visible()


def test_from_registration_to_a_regraded_score(browser, installation, lms):
    [setup_link] = re.findall(r"http\S+/setup/\S+", installation.serve().output)
    staff, student = (browser.new_context().new_page() for _ in range(2))
    register(staff, lms, setup_link)
    problem = set_up_and_place(staff, lms)
    problem_url = problem.url
    [link] = lms.links.values()

    student.goto(f"{lms.url}/open/ada/{link.id}")
    expect(student.frame_locator("iframe").get_by_role("heading")).to_have_text("Homework 1")
    assert student.context.cookies() == []
    tab = in_new_tab(student, "Open as Ada Lovelace")
    tab.get_by_role("link", name="Ends with 01").click()
    answer(tab, "(0+1)*1", "error")
    wait_for(lambda: link.scores == {"ada": 0}, "the zero")

    lms.stop()
    answer(tab, "(0+1)*10", "success")
    press(problem, "Theory of Computation")
    press(problem, "LMS")
    wait_for(lambda: "could not be reached" in problem.reload().text(), "the outage to show")
    accessible(problem)
    lms.start()
    press(problem, "Update now")
    wait_for(lambda: link.scores == {"ada": 10}, "the full score")

    problem.goto(problem_url)
    press(problem, "Edit")
    problem.locator("[name=settings-target]").fill("(0+1)*01")
    press(problem, "Save and check")
    press(problem, "Apply the regrade")
    wait_for(lambda: link.scores == {"ada": 0}, "the regraded score")
    assert [score["scoreGiven"] for score in link.history] == [0, 10, 0]

    problem.goto(f"{lms.url}/open/teacher/{link.id}?tab")
    for name in ("Theory of Computation", "LMS", "Homework 1"):
        press(problem, name)
    expect(accessible(problem).get_by_role("row", name="Ada Lovelace")).to_contain_text("Delivered 0 / 10")
