"""The system's Chromium on a live server, under the real Content-Security-Policy."""

import shutil

import pytest
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from assignments.grading import broker
from assignments.grading.worker import grade_run
from assignments.jobs.worker import run_next_job
from tests.course import *  # noqa: F403

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def chromium():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed, so the browser tests are left out")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        yield browser
        browser.close()


@pytest.fixture
def browser(chromium):
    yield chromium
    for context in chromium.contexts:
        context.close()


@pytest.fixture
def console_errors():
    """A test that expects some clears them."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def open_page(live_server, transactional_db, console_errors, browser, messages, monkeypatch):
    """`open_page(who, **options)` is a signed-in page. Answers are graded as soon as they are sent."""
    monkeypatch.setattr(broker, "send", lambda run_id, queue: grade_run(run_id))

    monkeypatch.setattr(broker, "announce_job", run_next_job)

    def open_page(who, **options):
        page = browser.new_page(
            base_url=live_server.url, **{"viewport": {"width": 1280, "height": 1000}} | options
        )
        page.on("console", lambda message: message.type == "error" and console_errors.append(message.text))
        page.on("pageerror", lambda error: console_errors.append(error))
        page.on(
            "request",
            lambda request: (
                request.url.startswith((live_server.url, "blob:")) or console_errors.append(request.url)
            ),
        )
        if who:
            sign_in(page, who)
        return page

    def sign_in(page, who):
        client = Client()
        client.force_login(who.user)
        page.context.add_cookies(
            [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
        )

    open_page.sign_in = sign_in
    return open_page
