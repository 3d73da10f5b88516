"""Registering a platform, and the fence around the server's own requests."""

import socket

import flask
import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from assignments.lti import calling
from assignments.lti.sites import site_of
from assignments.models import Platform
from tests import lms as fake


@pytest.fixture
def operator(client, make_user):
    client.force_login(make_user("operator", is_superuser=True))
    return client


@pytest.fixture
def other_site():
    """A second server of the test's own, which no platform has registered."""
    server = fake.Lms()
    yield server
    server.stop()


@pytest.mark.parametrize(("rules", "deployments"), [("canvas", []), ("moodle", ["deployment-1"])])
def test_dynamic_registration_works_once(unregistered_lms, operator, deployments):
    lms = unregistered_lms
    link = operator.post(reverse("platforms"), {"sites": f"{lms.url}/my/"}).context["link"]
    operator.logout()
    assert "for the LMS to open" in operator.get(link).text
    page = operator.get(f"{link}?{lms.registration_query}")
    assert f"frame-ancestors {lms.url};" in page["Content-Security-Policy"]
    platform = Platform.objects.get()
    assert {name: getattr(platform, name) for name in lms.details} == lms.details
    assert (platform.sites, platform.deployments, platform.audience) == ([lms.url], deployments, "")
    assert lms.tool["redirect_uris"] == ["http://testserver/lti/launch/"]
    assert "has been used" in operator.get(f"{link}?{lms.registration_query}").text


def test_a_link_registers_only_the_lms_that_it_was_made_for(unregistered_lms, other_site, operator):
    link = operator.post(reverse("platforms"), {"sites": unregistered_lms.url}).context["link"]
    assert "not one of its registered sites" in operator.get(f"{link}?{other_site.registration_query}").text
    unregistered_lms.interfere = lambda request: flask.redirect(f"{other_site.url}/configuration")
    assert (
        "not one of its registered sites"
        in operator.get(f"{link}?{unregistered_lms.registration_query}").text
    )
    unregistered_lms.interfere = lambda request: {"issuer": "x"}
    assert "authorization_endpoint" in operator.get(f"{link}?{unregistered_lms.registration_query}").text
    assert (other_site.requests, Platform.objects.count()) == ([], 0)


def test_by_hand_on_the_page(unregistered_lms, operator):
    form = {"name": "Moodle", "sites": "moodle.example.edu", "is_active": "on", **unregistered_lms.details}
    address = reverse("platform-create")
    assert (
        "must be an https address"
        in operator.post(address, form | {"token_url": "http://moodle.example.edu/t"}).text
    )
    operator.post(address, form | {"deployments": "1, 2"})
    assert "registered already" in operator.post(address, form).text
    platform = Platform.objects.get()
    assert (platform.sites, platform.deployments) == (["https://moodle.example.edu"], ["1", "2"])
    assert 'value="1 2"' in operator.get(reverse("platform", args=[platform.pk])).text


def test_by_command(unregistered_lms, settings):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in unregistered_lms.details.items()]
    assert "is registered" in call_command("lti", "add", "lms.example.edu", *options)
    number = str(Platform.objects.get().pk)
    call_command("lti", "allow", number, "d-2")
    assert "deployments: d-2" in call_command("lti", "list")
    with pytest.raises(CommandError, match="GRADER_URL"):
        call_command("lti", "link", "lms.example.edu")
    settings.PUBLIC_URL = "https://grader.example.edu"
    assert call_command("lti", "link", "lms.example.edu").startswith(
        "https://grader.example.edu/lti/register/"
    )
    call_command("lti", "remove", number)
    assert not Platform.objects.exists()


def test_a_platform_with_accounts_is_not_removed(lms, teacher):
    with pytest.raises(CommandError, match="Switch it off"):
        call_command("lti", "remove", str(lms.platform.pk))


@pytest.mark.parametrize(
    ("url", "site"),
    [
        ("HTTPS://LMS.example.edu:443/a?b=c@d", "https://lms.example.edu"),
        ("https://lms.example.edu:8443", "https://lms.example.edu:8443"),
        ("http://localhost:8000/", "http://localhost:8000"),
        ("http://lms.example.edu", None),
        ("https://lms.example.edu@other.example.edu/", None),
        ("https://lms.example.edu\\.other.example.edu/", None),
        ("https://lms.example.edu; script-src *", None),
        ("https://*.example.edu", None),
        ("https://lms.example.edu:99999", None),
        ("javascript:alert(1)", None),
    ],
)
def test_sites(url, site):
    assert site_of(url) == site


def test_a_silent_lms_is_given_up(monkeypatch):
    monkeypatch.setattr(calling, "TIMEOUTS", (0.05, 0.05))
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(calling.OutageError, match="in time"), calling.failures_explained():
            calling.FencedSession([url]).get(url)
