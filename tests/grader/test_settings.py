"""What the settings make of the environment."""

import runpy
import traceback
from importlib.util import find_spec
from urllib.parse import parse_qs, urlsplit

import pytest
from django.core.exceptions import ImproperlyConfigured
from kombu import Connection

URL_SCHEMES = {
    "DATABASE_URL": "postgres",
    "REDIS_URL": "redis",
    "EMAIL_URL": "smtp+tls",
    "GRADER_URL": "https",
}


@pytest.fixture
def settings_with(monkeypatch):
    def load(**variables):
        for name, value in {"GRADER_URL": "https://grader.example.edu", **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(find_spec("grader.settings").origin)

    return load


@pytest.mark.parametrize("value", ["$ecret", "$PATH", "$$", r"\$x"])
def test_a_dollar_is_only_a_character(settings_with, value):
    found = settings_with(SECRET_KEY=value, GRADER_FROM_EMAIL=value, GRADER_ALLOWED_HOSTS=f"{value}, b")

    assert found["SECRET_KEY"] == found["DEFAULT_FROM_EMAIL"] == value
    assert {value, "b"} <= set(found["ALLOWED_HOSTS"])


@pytest.mark.parametrize("name", URL_SCHEMES)
@pytest.mark.parametrize(
    "url",
    [
        "{}://me:hunter/zebra@localhost:1/0",
        "{}://me:4711/zebra@localhost:1/0",
        "{}://me:4711?zebra@localhost:1/0",
        "{}://me:4711?hunter=zebra@localhost:1/0",
        "{}://me:x@hunter/zebra@localhost:1/0",
        "{}://me:hunter",
        "{}://me:hunter@localhost:99999/0",
        "{}://me:hunter@[::1/0",
        "{}:me:hunter@localhost/0",
        "zebra://me:hunter@localhost/0",
        "me:hunter@localhost",
        "$hunter",
    ],
)
def test_a_bad_url_is_explained_without_its_password(settings_with, name, url):
    with pytest.raises(ImproperlyConfigured, match=f"{name} must look like") as refusal:
        settings_with(**{name: url.format(URL_SCHEMES[name])})

    shown = "".join(traceback.format_exception(refusal.value))
    assert [part for part in ("hunter", "zebra", "4711") if part in shown] == []


@pytest.mark.parametrize(("typed", "meant"), [("a%2Fb%3F%25", "a/b?%"), ("$a#b[c];d@e+f:", "$a#b[c];d@e+f:")])
def test_a_password_arrives_whole(settings_with, typed, meant):
    found = settings_with(
        DATABASE_URL=f"postgres://me:{typed}@localhost/name",
        REDIS_URL=f"redis://:{typed}@localhost/0",
        EMAIL_URL=f"smtp+ssl://me@example.edu:{typed}@localhost",
    )

    assert found["DATABASES"]["default"]["PASSWORD"] == meant
    assert Connection(found["CELERY_BROKER_URL"]).password == meant
    assert (found["EMAIL_HOST_USER"], found["EMAIL_HOST_PASSWORD"]) == ("me@example.edu", meant)


@pytest.mark.parametrize(
    ("url", "host"),
    [
        ("postgres:///name", ""),
        ("postgresql://me@[::1]:5432/name?sslmode=require&application_name=a@b", "::1"),
        ("postgres://me:pw@first:5432,second:5433/name", "first,second"),
        ("postgres://me:pw@//var/run/postgresql/name", "/var/run/postgresql"),
    ],
)
def test_other_forms_of_database_address(settings_with, url, host):
    database = settings_with(DATABASE_URL=url)["DATABASES"]["default"]

    assert (database["HOST"], database["NAME"]) == (host, "name")


def test_every_tls_broker_of_several_is_verified(settings_with):
    urls = settings_with(REDIS_URL="rediss://first/0;rediss://second/0")["CELERY_BROKER_URL"].split(";")

    assert [parse_qs(urlsplit(url).query)["ssl_cert_reqs"] for url in urls] == [["required"]] * 2


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("GRADER_PROXY_COUNT", "-1", "a whole number from 0 up"),
        ("GRADER_SUBMISSIONS_PER_MINUTE", "0", "a whole number from 1 up"),
        ("GRADER_SUBMISSIONS_PER_MINUTE", "$many", "a whole number from 1 up"),
        ("GRADER_LEASE_SECONDS", "15s", "a number of seconds above 0"),
        ("GRADER_LEASE_SECONDS", "nan", "a number of seconds above 0"),
        ("GRADER_LOG_LEVEL", "loud", "DEBUG, INFO, WARNING"),
        ("GRADER_DEBUG", "maybe", "true or false"),
        ("GRADER_PASSWORDS", "never", "true or false"),
        ("GRADER_OIDC_ISSUER", "http://login.example.edu", "on this machine may use http"),
        ("GRADER_OIDC_ISSUER", "login.example.edu", "look like https://"),
        ("GRADER_OIDC_ISSUER", "https://login.example.edu:port", "look like https://"),
        ("GRADER_OIDC_ISSUER", "https://login.example.edu?tenant=1", "no password or query"),
        ("GRADER_OIDC_DOMAINS", "*.example.edu", "whole domains"),
        ("REDIS_URL", "redis://localhost/grader", "number of a database"),
        ("REDIS_URL", "rediss://localhost/0?ssl_cert_reqs=yes", "required, optional or none"),
        ("REDIS_URL", "rediss://localhost/0?ssl_ca_certs=/no/such.pem", "is not there"),
        ("EMAIL_URL", "smtp+ssl://", "names no host"),
    ],
)
def test_a_bad_value_is_explained(settings_with, name, value, cause):
    with pytest.raises(ImproperlyConfigured, match=f"{name} must .*{cause}"):
        settings_with(**{name: value})


SIGN_ON = {
    "GRADER_OIDC_ISSUER": "https://login.example.edu/realm/.well-known/openid-configuration",
    "GRADER_OIDC_CLIENT_ID": "grader",
    "GRADER_OIDC_CLIENT_SECRET": "hunter",
}


def test_single_sign_on_is_read_and_its_secret_is_not_shown(settings_with):
    provider = settings_with(**SIGN_ON, GRADER_OIDC_DOMAINS="@Example.edu, cs.example.edu")["OIDC"]

    assert provider.issuer == "https://login.example.edu/realm"
    assert (provider.domains, provider.trusts_email) == (("example.edu", "cs.example.edu"), False)
    assert "hunter" not in repr(provider)


@pytest.mark.parametrize("name", [*SIGN_ON, "GRADER_URL"])
def test_half_of_single_sign_on_names_what_is_missing(settings_with, name):
    with pytest.raises(ImproperlyConfigured, match=f"Set {name} too"):
        settings_with(**SIGN_ON | {name: ""})


def test_an_option_of_single_sign_on_needs_a_provider(settings_with):
    with pytest.raises(ImproperlyConfigured, match="Set GRADER_OIDC_ISSUER and"):
        settings_with(GRADER_OIDC_DOMAINS="example.edu")


@pytest.mark.parametrize(
    ("passwords", "sign_up", "read"), [("", "off", (True, False)), ("no", "", (False, True))]
)
def test_passwords_and_sign_up_are_on_until_turned_off(settings_with, passwords, sign_up, read):
    found = settings_with(GRADER_PASSWORDS=passwords, GRADER_SIGN_UP=sign_up)

    assert (found["PASSWORDS"], found["OPEN_SIGN_UP"], found["OIDC"]) == (*read, None)
