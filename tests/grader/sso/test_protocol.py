"""The way to the provider and back, and everything that can go wrong on it."""

import hashlib
import socket
from base64 import urlsafe_b64encode
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.contrib.auth import get_user
from django.test import Client
from requests.adapters import HTTPAdapter

from grader.accounts.models import SsoIdentity, User
from grader.accounts.sso import protocol
from tests.provider import ANN

DISCOVERY = "/.well-known/openid-configuration"


def query(address):
    return dict(parse_qsl(urlsplit(address).query))


def test_a_first_sign_in_makes_an_account_with_no_form(client, sign_on, provider):
    page = sign_on(given_name="<b>Ann\0")

    user = get_user(client)
    assert page.redirect_chain == [("/", 302)]
    assert (user.get_full_name(), user.email) == ("<b>Ann\ufffd Lee", "alee@example.edu")
    assert not user.has_usable_password()
    assert list(user.sso_identities.values_list("issuer", "subject")) == [(provider.url, "ann")]
    account = client.get("/account/").text
    assert f"Your username is <strong>{user.username}" in account
    assert "&lt;b&gt;Ann\ufffd Lee (alee@example.edu)" in account
    assert "Current password" not in account


def test_the_subject_decides_and_never_the_email(client, sign_on):
    def account(subject, **claims):
        client.logout()
        sign_on(subject, **claims)
        return get_user(client).pk

    first = account("ann")
    assert account("ann", email="married@example.edu", family_name="Other") == first
    assert account("ANN") not in (first, None)


def test_the_same_subject_at_another_issuer_is_someone_else(client, sign_on):
    other = User.objects.create_user("other")
    SsoIdentity.objects.create(issuer="https://old.example.edu", subject="ann", user=other)
    sign_on()

    assert get_user(client).first_name == "Ann"


def test_a_subject_alone_is_enough(client, sign_on):
    sign_on(**dict.fromkeys(ANN))

    assert get_user(client).username.startswith("user-")


@pytest.mark.parametrize(
    ("wanted", "reached"), [("/practice/?a=1", "/practice/?a=1"), ("//example.org/", "/")]
)
def test_the_visitor_goes_on_within_the_site_with_their_session(client, sign_on, wanted, reached):
    session = client.session
    session["launch"] = 7
    session.save()

    page = sign_on(start=f"/login/sso/?next={wanted}")

    assert page.redirect_chain == [(reached, 302)]
    assert client.session["launch"] == 7
    assert client.session.session_key != session.session_key


def test_the_code_is_bound_by_pkce(client, provider):
    address = client.get("/login/sso/").url
    client.get(provider.answer(address, sub="ann"))

    digest = hashlib.sha256(provider.calls["/oauth2/token"][0]["code_verifier"].encode()).digest()
    assert query(address)["code_challenge"] == urlsafe_b64encode(digest).decode().rstrip("=")
    assert query(address)["code_challenge_method"] == "S256"


def test_two_tabs_each_finish_their_own_sign_in(client, provider):
    tabs = [client.get(f"/login/sso/?next=/{name}/").url for name in ("account", "practice")]

    assert [client.get(provider.answer(tab, sub="ann")).url for tab in tabs] == ["/account/", "/practice/"]
    assert User.objects.count() == 1


def test_a_callback_works_once_and_only_in_its_browser(client, provider):
    callback = provider.answer(client.get("/login/sso/").url, sub="ann")
    elsewhere = Client()

    replies = [browser.get(callback) for browser in (elsewhere, client, client)]

    assert [reply.status_code for reply in replies] == [400, 302, 400]
    assert "begun in another browser" in replies[0].text
    assert "still signed in" in replies[2].text
    assert not get_user(elsewhere).is_authenticated


def test_a_code_that_the_provider_has_forgotten(client, provider):
    state = query(client.get("/login/sso/").url)["state"]

    assert "has expired" in client.get("/login/sso/callback/", {"state": state, "code": "old"}).text


def test_a_code_from_another_sign_in_fails_by_its_nonce(client, provider, caplog):
    code = query(provider.answer(Client().get("/login/sso/").url, sub="ann"))["code"]
    state = query(client.get("/login/sso/").url)["state"]

    assert client.get("/login/sso/callback/", {"state": state, "code": code}).status_code == 502
    assert "nonce" in caplog.text
    assert not User.objects.exists()


def test_denied_consent(client, provider):
    page = client.get(provider.answer(client.get("/login/sso/").url, action="deny"))

    assert (page.status_code, "was cancelled" in page.text) == (403, True)


def test_a_refusal_keeps_the_destination_and_its_words_go_to_the_log_only(client, provider, caplog):
    state = query(client.get("/login/sso/?next=/practice/").url)["state"]
    reply = {"state": state, "error": "invalid_scope", "error_description": "Call this number"}

    page = client.get("/login/sso/callback/", reply).text

    assert "(invalid_scope)" in page
    assert "/login/sso/?next=%2Fpractice%2F" in page
    assert ("Call this" in page, "Call this" in caplog.text) == (False, True)


@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        ({"aud": "another", "azp": "CLIENT"}, "aud"),
        ({"iss": "https://other.example.edu"}, "iss"),
        ({"exp": 1000}, "expired"),
    ],
)
def test_a_token_that_is_not_for_us_now_is_refused(sign_on, settings, caplog, claims, cause):
    page = sign_on(
        **{name: settings.OIDC.client_id if value == "CLIENT" else value for name, value in claims.items()}
    )

    assert "could not be accepted" in page.text
    assert cause in caplog.text
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("path", "edit"),
    [
        ("/oauth2/token", lambda reply: reply | {"id_token": reply["id_token"][:-9] + "A" * 9}),
        ("/oauth2/token", lambda reply: {"access_token": "x", "userinfo": {"sub": "ann", **ANN}}),
        ("/oauth2/token", lambda reply: []),
        ("/jwks", lambda reply: {"keys": []}),
        ("/jwks", lambda reply: "keys"),
        ("/userinfo", lambda reply: reply | {"sub": "someone-else"}),
    ],
)
def test_an_unusable_reply_signs_nobody_in(sign_on, provider, path, edit):
    provider.edits[path] = edit

    assert "could not be accepted" in sign_on(email=None).text
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"issuer": "https://example.edu/{tenantid}"}, "GRADER_OIDC_ISSUER"), ({"jwks_uri": None}, "jwks_uri")],
)
def test_a_wrong_discovery_document_is_explained_in_the_log(client, provider, caplog, change, cause):
    provider.edits[DISCOVERY] = lambda reply: reply | change

    assert client.get("/login/sso/").status_code == 502
    assert cause in caplog.text


def test_a_wrong_secret_is_named_in_the_log(sign_on, configure, provider, caplog):
    configure(client_secret="a+b%")

    assert sign_on().status_code == 502
    assert "invalid_client" in caplog.text
    assert provider.calls["/oauth2/token"][1].password == "a%2Bb%25"


def test_a_provider_that_wants_the_secret_in_the_form(client, sign_on, provider, settings):
    settings.OIDC = provider.register(settings.PUBLIC_URL, token_endpoint_auth_method="client_secret_post")
    provider.edits[DISCOVERY] = lambda reply: (
        reply | {"token_endpoint_auth_methods_supported": ["client_secret_post"]}
    )
    sign_on()

    assert get_user(client).is_authenticated


@pytest.fixture
def dead_end():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        yield listener, f"http://127.0.0.1:{listener.getsockname()[1]}"


def test_a_provider_that_is_down(client, configure, dead_end):
    configure(issuer=dead_end[1])
    page = client.get("/login/sso/")

    assert (page.status_code, "does not answer" in page.text) == (502, True)


def test_a_provider_that_goes_down_in_between(sign_on, provider, dead_end):
    provider.edits[DISCOVERY] = lambda reply: reply | {"token_endpoint": dead_end[1]}

    assert "does not answer" in sign_on().text


def test_every_call_has_a_timeout(client, provider, monkeypatch):
    callback = provider.answer(client.get("/login/sso/").url, sub="nameless")
    timeouts, send = {}, HTTPAdapter.send

    def overhear(adapter, request, **options):
        timeouts[request.path_url] = options["timeout"]
        return send(adapter, request, **options)

    monkeypatch.setattr(HTTPAdapter, "send", overhear)
    client.get(callback)

    assert timeouts == dict.fromkeys([DISCOVERY, "/oauth2/token", "/jwks", "/userinfo"], 5)


def test_a_silent_provider_is_left_alone_for_a_while(client, configure, dead_end, monkeypatch, caplog):
    monkeypatch.setattr(protocol, "TIMEOUT_SECONDS", 0.01)
    dead_end[0].listen()
    configure(issuer=dead_end[1])

    assert all("does not answer" in client.get("/login/sso/").text for _ in range(6))
    assert caplog.text.count("cannot be reached") == 3


@pytest.mark.parametrize(
    ("claims", "advice"),
    [
        ({"email": "ann@EXAMPLE.edu"}, "Your courses"),
        ({"email": "ann@cs.example.edu"}, "yours is ann@cs.example.edu"),
        ({"email": "ann@example.edu@example.org"}, "yours is"),
        ({"email": None}, "gave no address"),
        ({"email_verified": None}, "is verified"),
    ],
)
def test_only_the_listed_domains_come_in(client, sign_on, configure, claims, advice):
    configure(domains=("example.edu",))

    assert advice in sign_on(**claims).text
    assert User.objects.exists() == (advice == "Your courses")
    assert ("prompt" in query(client.get("/login/sso/").url)) == (advice != "Your courses")


def test_a_deactivated_account_stays_out(client, sign_on):
    sign_on()
    client.logout()
    User.objects.update(is_active=False)

    assert "deactivated" in sign_on().text
    assert "_auth_user_id" not in client.session


def test_after_signing_out_the_provider_is_asked_to_check_again(client, sign_on):
    assert "prompt" not in query(client.get("/login/sso/").url)
    sign_on()

    assert "close the browser" in client.post("/logout/", follow=True).text
    assert query(client.get("/login/sso/").url)["prompt"] == "login"
