import pytest
from django.contrib.auth import get_user
from django.db import IntegrityError
from django.urls import reverse

from grader.accounts.models import User
from grader.accounts.tokens import renew_setup_secret

pytestmark = pytest.mark.django_db


def sign_in(client, username, password, **extra):
    return client.post(reverse("login"), {"username": username, "password": password}, **extra)


def new_account(username, password, **fields):
    return {"username": username, "password1": password, "password2": password, **fields}


def test_sign_in_ignores_letter_case(client, ada, password):
    assert sign_in(client, "aDA", password).url == reverse("home")
    assert get_user(client) == ada


def test_a_wrong_password_is_explained(client, ada):
    assert "The username or the password is wrong." in sign_in(client, "Ada", "guess").text


def test_a_username_that_no_database_can_hold_is_refused(client):
    assert "Null characters" in sign_in(client, "a\0b", "guess").text


def test_guessing_locks_one_username_at_one_address(client, ada, password, settings):
    User.objects.create_user("neighbour", password=password)
    for spelling in (["ada", "ADA", " Ada", "ａda"] * 5)[: settings.AXES_FAILURE_LIMIT]:
        sign_in(client, spelling, "guess")

    locked = sign_in(client, "Ada", password)
    assert locked.status_code == 429
    assert "10 minutes" in locked.text
    assert sign_in(client, "neighbour", password).status_code == 302
    assert sign_in(client, "Ada", password, REMOTE_ADDR="192.0.2.7").status_code == 302


@pytest.mark.parametrize(("proxies", "status_elsewhere"), [(0, 429), (1, 302)])
def test_only_a_declared_proxy_names_the_address(client, ada, password, settings, proxies, status_elsewhere):
    settings.PROXY_COUNT = proxies
    for number in range(settings.AXES_FAILURE_LIMIT):
        sign_in(client, "Ada", "guess", HTTP_X_FORWARDED_FOR=f"198.51.100.{number}, 192.0.2.1")

    assert sign_in(client, "Ada", password, HTTP_X_FORWARDED_FOR="192.0.2.1").status_code == 429
    assert sign_in(client, "Ada", password, HTTP_X_FORWARDED_FOR="192.0.2.2").status_code == status_elsewhere


def test_signing_up_makes_a_plain_account_and_signs_in(client, password):
    client.post(reverse("signup"), new_account("grace", password, can_create_courses="on"))

    user = get_user(client)
    assert (user.username, user.email, user.can_create_courses) == ("grace", "", False)


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/account/", "/account/"), ("//example.org/", "/"), ("https://example.org/", "/"), ("logout", "/")],
)
def test_signing_up_continues_only_within_the_site(client, password, wanted, reached):
    assert client.post(reverse("signup"), new_account("grace", password, next=wanted)).url == reached


def test_signing_up_refuses_a_weak_password(client):
    assert "too common" in client.post(reverse("signup"), new_account("grace", "password")).text
    assert not User.objects.exists()


def test_usernames_are_unique_in_any_case(client, ada, password):
    assert "already exists" in client.post(reverse("signup"), new_account("ADA", password)).text
    with pytest.raises(IntegrityError):
        User.objects.create_user("ada")


def test_the_setup_link_creates_one_instructor(client, password):
    link = reverse("setup", args=[renew_setup_secret()])
    assert "too short" in client.post(link, new_account("first", "x")).text

    assert client.post(link, new_account("first", password)).status_code == 302
    assert get_user(client).can_create_courses
    assert client.post(link, new_account("second", password)).status_code == 404
    assert renew_setup_secret() is None


def test_a_new_setup_link_voids_the_old_one(client):
    old, new = renew_setup_secret(), renew_setup_secret()

    assert client.get(reverse("setup", args=[old])).status_code == 404
    assert client.get(reverse("setup", args=[new])).status_code == 200


def test_the_setup_link_dies_once_there_is_an_instructor(client):
    secret = renew_setup_secret()
    User.objects.create_user("turing", can_create_courses=True)

    assert client.get(reverse("setup", args=[secret])).status_code == 404


def test_the_demo_instructor_does_not_count_as_the_first():
    User.objects.create_user("instructor", can_create_courses=True, is_demo=True)

    assert renew_setup_secret() is not None


@pytest.mark.parametrize("demo", [True, False])
def test_demo_sign_ins_work_in_demo_mode_only(client, demo_student, settings, demo):
    settings.DEMO = demo
    assert ("Sign in as student" in client.get(reverse("login")).text) == demo

    client.post(reverse("demo-login"), {"username": "student"})
    assert get_user(client).is_authenticated == demo

    client.logout()
    sign_in(client, "student", settings.DEMO_PASSWORD)
    assert get_user(client).is_authenticated == demo


def test_a_demo_session_ends_with_demo_mode(client, demo_student, settings):
    settings.DEMO = True
    client.force_login(demo_student)
    assert client.get(reverse("account")).status_code == 200

    settings.DEMO = False
    assert client.get(reverse("account")).status_code == 302


def test_one_click_never_opens_a_real_account(client, settings):
    settings.DEMO = True
    User.objects.create_user("instructor")

    assert client.post(reverse("demo-login"), {"username": "instructor"}).status_code == 404
