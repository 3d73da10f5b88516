"""Single sign-on in a browser, which alone enforces the Content-Security-Policy and the cookies' rules."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from assignments.models import Enrollment
from tests.provider import ANN, running_provider  # noqa: F401

pytestmark = pytest.mark.browser


def test_a_student_keeps_her_account_when_passwords_give_way(
    running_provider,  # noqa: F811
    live_server,
    transactional_db,
    browser,
    settings,
    course,
    enrol,
):
    settings.PASSWORDS, settings.PUBLIC_URL = False, live_server.url
    settings.OIDC = running_provider.register(live_server.url)
    running_provider.know("ann", ANN)
    own = enrol("alee", password="pumping-lemma-9")
    Enrollment.objects.create(course=course, email=ANN["email"], student_number="0012")
    page = browser.new_page(base_url=live_server.url, viewport={"width": 360, "height": 900})
    page.route("https://**", lambda route: route.abort())  # The provider's page asks a CDN for its styles.

    def require_accessible():
        assert [each["id"] for each in Axe().run(page).response["violations"]] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    def authorize():
        page.get_by_placeholder("sub").fill("ann")
        page.get_by_role("button", name="Authorize").click()

    page.goto(f"/courses/{course.pk}/")
    require_accessible()
    page.get_by_role("link", name="Sign in with Example ID").click()
    authorize()
    expect(page.get_by_role("heading", name="Have you been here before?")).to_be_visible()
    require_accessible()
    page.get_by_label("Username").fill("alee")
    page.get_by_label("Password").fill("pumping-lemma-9")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Automata", exact=True)).to_be_visible()
    assert course.enrollments.get(student_number="0012") == own

    page.get_by_role("button", name="Sign out").click()
    page.get_by_role("link", name="Sign in with Example ID").click()
    page.get_by_role("button", name="Deny").click()
    expect(page.get_by_text("The sign-in was cancelled")).to_be_visible()
    require_accessible()
    page.get_by_role("link", name="Try again").click()
    authorize()
    page.get_by_role("link", name="alee").click()
    expect(page.get_by_text("Ann Lee (alee@example.edu)")).to_be_visible()
    require_accessible()
