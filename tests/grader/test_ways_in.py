"""Passwords and open sign-up, turned off."""

import re

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from assignments.courses.accounts import IS_LINKING_ACCOUNT, create_vouched_account
from assignments.courses.administration import create_course
from assignments.models import Enrollment, Platform
from assignments.rosters.invitations import token_of
from grader.accounts.models import User
from grader.accounts.resetting import reset_path
from grader.accounts.tokens import create_token, renew_setup_secret
from grader.oidc_settings import Provider

PROVIDER = Provider("https://login.example.edu", "grader", "secret", "Example ID", (), False)


@pytest.fixture
def place(ada):
    return Enrollment.objects.create(course=create_course(creator=ada, title="Automata"), login="grace")


@pytest.fixture
def invitation(place):
    return reverse("invitation", args=[token_of(place)])


@pytest.fixture
def sign_up(password):
    def sign_up(username, page=""):
        form = {"username": username, "password1": password, "password2": password, "next": page}
        return Client().post("/signup/", form)

    return sign_up


@pytest.mark.parametrize("provider", [None, PROVIDER])
@pytest.mark.parametrize("is_open", [True, False])
@pytest.mark.parametrize("passwords", [True, False])
def test_pages_offer_exactly_the_ways_that_work(
    client, settings, place, invitation, passwords, is_open, provider
):
    settings.PASSWORDS, settings.OPEN_SIGN_UP, settings.OIDC = passwords, is_open, provider

    def links_from(page):
        """Return the links to the pages for visitors, but for the provider's, from these pages in turn."""
        seen, waiting = set(), [page]
        while waiting:
            response = client.get(waiting.pop())
            assert response.status_code == 200
            links = set(re.findall(r'href="(/(?:login|signup|password)/[^"]*)"', response.text)) - seen
            seen |= links
            waiting += [link for link in links if "/sso/" not in link]
        return {link.partition("?")[0] for link in seen}

    for page in ("/login/", reverse("join", args=[place.course.join_code]), invitation):
        links = links_from(page)
        assert ("/signup/" in links) == (passwords and (is_open or page == invitation))
        assert ("/password/" in links) == passwords
        assert ("/login/sso/" in links) == bool(provider)
    assert ('type="password"' in client.get("/login/").text) == passwords


def test_without_passwords_their_routes_refuse(client, settings, ada, password, invitation, sign_up):
    settings.PASSWORDS = False
    new = dict.fromkeys(["new_password1", "new_password2"], "another-lemma-7")
    replies = [
        client.post("/login/?next=/lti/continue/", {"username": "ada", "password": password}),
        client.post("/password/", {"email": "ada@example.edu"}),
        client.get(reset_path(ada)),
        sign_up("grace"),
        sign_up("grace", invitation),
    ]
    assert not get_user(client).is_authenticated
    assert "from your course in your learning management system" in client.get("/login/").text
    client.force_login(ada)
    replies.append(client.post("/account/", {"form": "password", "old_password": password, **new}))

    assert {(reply.status_code, "Passwords are turned off" in reply.text) for reply in replies} == {
        (403, True)
    }
    assert User.objects.get().check_password(password)
    assert "Current password" not in client.get("/account/").text
    with pytest.raises(CommandError, match="sign_in_link"):
        call_command("reset_link", "ada")


def test_tokens_work_without_passwords(client, settings, ada):
    settings.PASSWORDS = False
    headers = {"Authorization": f"Bearer {create_token(user=ada, name='script')}"}

    assert client.get("/api/v1/courses", headers=headers).status_code == 200


@pytest.mark.parametrize("is_linked", [False, True])
def test_a_password_still_links_an_account_to_an_lms(client, settings, ada, password, is_linked):
    settings.PASSWORDS = False
    if is_linked:
        ada.lms_identities.create(platform=Platform.objects.create(), subject="ada")
    session = client.session
    session.update({IS_LINKING_ACCOUNT: True, "launch": 7})
    session.save()

    assert 'type="password"' in client.get("/login/").text
    reply = client.post("/login/?next=/lti/continue/", {"username": "ada", "password": password})

    assert reply.get("Location") == (None if is_linked else "/lti/continue/")
    assert (get_user(client).is_authenticated, client.session["launch"]) == (not is_linked, 7)


def test_without_open_sign_up_an_invitation_makes_one_account(settings, place, invitation, sign_up):
    settings.OPEN_SIGN_UP = False
    others = ["", "/nowhere/", "/invitation/1-1.forged/", reverse("join", args=[place.course.join_code])]

    assert [sign_up("grace", page).status_code for page in others] == [403] * 4
    assert sign_up("grace", invitation).url == "/"
    assert User.objects.get(username="grace").enrollments.get() == place
    assert sign_up("another", invitation).status_code == 403


def test_an_account_without_a_password_has_no_form_for_one(client, db):
    client.force_login(create_vouched_account())
    page = client.get("/account/").text

    assert ("has no password" in page, 'type="password"' in page) == (True, False)


def test_the_setup_link_asks_for_no_password_if_they_are_off(client, settings, db):
    settings.PASSWORDS = settings.OPEN_SIGN_UP = False
    link = reverse("setup", args=[renew_setup_secret()])

    assert 'type="password"' not in client.get(link).text
    assert "grader sign_in_link turing" in client.post(link, {"username": "turing"}, follow=True).text
    assert not get_user(client).has_usable_password()


def test_a_new_instructor_gets_a_link_that_works_once(client, settings, db):
    settings.PASSWORDS = False
    link = call_command("instructor", "turing").split()[-1]

    assert "Sign in as turing" in client.get(link).text
    assert not get_user(client).is_authenticated
    client.post(link)
    assert get_user(client).can_create_courses
    assert Client().post(link).status_code == 404


def test_a_sign_in_link_opens_its_own_account_only(client, ada, settings):
    other = User.objects.create_user("grace")
    link = call_command("sign_in_link", "ada")
    token, reset_token = link.split("/")[-2], reset_path(ada).split("/")[-2]

    for arguments in ([other.pk, token], [ada.pk, reset_token], [10**30, token]):
        assert client.post(reverse("sign-in-link", args=arguments)).status_code == 404
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert client.post(link).status_code == 404
