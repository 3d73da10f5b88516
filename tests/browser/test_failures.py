"""What only a browser shows: htmx and our scripts, under the real Content-Security-Policy."""

import shutil

import pytest
from django.urls import reverse
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = [pytest.mark.browser, pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")]
expect.set_options(timeout=30_000)


@pytest.fixture
def page(live_server, monkeypatch):
    # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        yield browser.new_page(base_url=live_server.url)
        browser.close()


@pytest.fixture
def sign_in(page, visit, live_server):
    def sign_in(who):
        session = visit(who).client.cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])

    return sign_in


def test_authoring_and_answering(page, sign_in, instructor, assignment, grade_queued):
    errors = []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    sign_in(instructor)
    page.goto(reverse("problem-create", args=[assignment.pk]))
    for label, text in {"Title": "Only a", "Statement": "$a^*$", "Alphabet": "a b"}.items():
        page.get_by_label(label).fill(text)
    upload = {"name": "target.re", "mimeType": "text/plain", "buffer": b"a*"}
    page.get_by_label("Or fill it from a file").first.set_input_files(upload)
    expect(page.get_by_label("Target language")).to_have_value("a*")
    page.get_by_label("Students answer with").select_option("regex")
    expect(page.get_by_label("Most states allowed")).to_have_count(0)
    page.get_by_role("button", name="Save and check").click()

    page.get_by_label("Your expression").fill("aa*")
    page.get_by_role("button", name="Submit answer").click()
    expect(page.locator("#result")).to_contain_text("Grading attempt 1")
    grade_queued()
    expect(page.locator("#result")).to_contain_text("rejects ε (the empty word)")
    expect(page.locator("#history")).to_contain_text("Not correct")
    assert errors == []


def test_a_failed_submission_is_announced_and_can_be_sent_again(page, sign_in, student, problem):
    sign_in(student)
    page.goto(reverse("problem", args=[problem.pk]))
    page.get_by_label("Your expression").fill("(0+1)*01")
    submit = page.get_by_role("button", name="Submit answer")

    page.context.set_offline(True)
    submit.click()
    expect(page.get_by_text("The server could not be reached")).to_be_visible()
    page.context.set_offline(False)

    page.context.clear_cookies()
    submit.click()
    expect(page.get_by_text("Your sign-in has expired, so")).to_be_visible()

    sign_in(student)
    page.request.get(page.url)  # issues a new CSRF token, as signing in from another tab does
    submit.click()
    expect(page.locator("#result")).to_contain_text("Grading attempt 1")
    expect(page.get_by_text("Your sign-in has expired, so")).to_be_hidden()
    assert bytes(problem.submissions.get().data) == b"(0+1)*01"
