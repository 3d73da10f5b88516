import re
from datetime import timedelta
from functools import partial
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from cryptography.hazmat.primitives import serialization
from django.db import transaction
from django.test import Client
from django.utils import timezone

from assignments.lti import keys, registration, worker
from assignments.models import LmsCourse, Platform
from tests import lms as fake

SITE = "http://testserver"


@pytest.fixture(autouse=True)
def commits_at_once(monkeypatch):
    """A test's transaction never commits, so what waits for a commit is done right away."""
    monkeypatch.setattr(transaction, "on_commit", lambda function, **_: function())


@pytest.fixture(autouse=True)
def quick_keys(monkeypatch):
    """Making and loading keys would take most of these tests' time."""
    names = iter(["tool", "next tool"])
    monkeypatch.setattr(keys, "generate_key_pair", lambda size: fake.key_pair(next(names)))
    load = partial(serialization.load_pem_private_key, unsafe_skip_rsa_key_validation=True)
    for module in (jwt.algorithms, serialization):
        monkeypatch.setattr(module, "load_pem_private_key", load)


@pytest.fixture
def rules():
    return "canvas"


@pytest.fixture
def unregistered_lms(db, rules, quick_keys):
    lms = fake.Lms(rules, tool_keys=keys.key_set())
    yield lms
    lms.stop()


@pytest.fixture
def lms(unregistered_lms):
    lms = unregistered_lms
    tool = registration.Tool(SITE)
    lms.tool = {
        "initiate_login_uri": tool.login_url,
        "redirect_uris": [tool.launch_url],
        "jwks_uri": tool.key_set_url,
    }
    lms.platform = registration.save_platform(
        Platform(), name="Canvas", sites=[lms.url], deployments=[], **lms.details
    )
    lms.enrol("teacher", "Ines Teacher", fake.INSTRUCTOR)
    return lms


class Visitor(Client):
    """A browser, as far as a launch needs one."""

    def __init__(self, lms):
        super().__init__()
        self.lms = lms

    def signed_form(self, subject, link=None, **where):
        login = self.get(self.lms.login_url(subject, link, **where))
        return self.lms.launch_form(dict(parse_qsl(urlsplit(login["Location"]).query)))

    def send(self, form, destination="document"):
        return self.post("/lti/launch/", form, headers={"Sec-Fetch-Dest": destination}, follow=True)

    def launch(self, subject, link=None, **where):
        return self.send(self.signed_form(subject, link, **where))

    def reply(self, response, **data):
        return self.post(response.request["PATH_INFO"], data, follow=True)

    def open_tab(self, response, origin=SITE):
        return self.post(
            "/lti/open/", {"ticket": hidden(response, "ticket")}, headers={"Origin": origin}, follow=True
        )

    def link_account(self, response, user):
        self.force_login(user)
        return self.reply(response, link="")

    @property
    def user_id(self):
        return int(self.session.get("_auth_user_id", 0)) or None


def hidden(response, name):
    return re.search(rf'name="{name}" value="([^"]+)"', response.text)[1]


@pytest.fixture
def visitor(lms):
    return lambda: Visitor(lms)


@pytest.fixture
def teacher(lms, visitor, course, instructor):
    """The instructor's browser, once they have linked their account and their course."""
    browser = visitor()
    page = browser.link_account(browser.launch("teacher", lms.add_link({})), instructor.user)
    browser.reply(page, form="existing", course=course.pk)
    return browser


@pytest.fixture
def place(lms, teacher):
    """`place(assignment)` goes through Deep Linking, and returns the new link in the LMS."""

    def place(assignment):
        picker = teacher.send(teacher.signed_form("teacher"), "iframe")
        data = {"ticket": hidden(picker, "ticket"), "assignment": assignment.pk, "place": ""}
        [link] = lms.take_placements(hidden(Client().post("/lti/choose/", data), "JWT"))
        return link

    return place


@pytest.fixture
def link(place, assignment, problem):
    return place(assignment)


@pytest.fixture
def work(db):
    """Call it to do in this process what the workers would.

    With `survey`, the hour for the roster has come.
    """

    def work(*, survey=False):
        if survey:
            LmsCourse.objects.update(survey_at=timezone.now())
        for _ in range(10):
            if not worker.serve_next_course():
                return
        pytest.fail("The work for the LMS does not end.")

    return work


@pytest.fixture
def wait(monkeypatch):
    """`wait(hours=1)` moves this server's clock on."""

    def wait(**span):
        now = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(**span))

    return wait


@pytest.fixture
def arrived(lms, visitor, link, course):
    """`arrived(subject)` launches a new student, and returns their enrollment."""

    def arrived(subject, name="", **details):
        lms.enrol(subject, name, **details)
        browser = visitor()
        page = browser.launch(subject, link)
        if browser.user_id is None:
            browser.reply(page, new="")
        return course.enrollments.get(user=browser.user_id)

    return arrived
