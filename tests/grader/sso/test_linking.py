"""Accounts from before single sign-on, as when it is turned on and passwords are turned off in mid-term."""

import pytest
from django.contrib.auth import get_user
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from assignments.courses.accounts import IS_LINKING_ACCOUNT, create_vouched_account
from assignments.models import Enrollment, Role
from grader.accounts import sessions
from grader.accounts.models import SsoIdentity, User
from grader.accounts.tokens import renew_setup_secret

LINK = "/login/sso/link/"
EARLIER = "/login/sso/?earlier=1"
FROM_ACCOUNT = "/account/sso/"
QUESTION = "Have you been here before?"


@pytest.fixture(autouse=True)
def _passwords_off(settings):
    settings.PASSWORDS = False


@pytest.fixture
def old(enrol, password):
    """A student whose account shows no sign of being Ann's."""
    return enrol("zebra", password=password)


@pytest.fixture
def claim(client, password):
    return lambda **form: client.post(LINK, {"username": "zebra", "password": password} | form, follow=True)


@pytest.mark.parametrize(
    "likeness",
    [
        {"email": "ALEE@example.edu"},
        {"caseless_username": "alee"},
        {"caseless_username": "al123"},
        {"first_name": "ann", "last_name": "LEE"},
    ],
)
def test_a_likeness_leads_to_a_question_and_to_nothing_else(client, sign_on, old, likeness):
    User.objects.filter(pk=old.user_id).update(**likeness)
    page = sign_on(preferred_username="AL123@example.edu").text

    assert QUESTION in page
    assert "zebra" not in page
    assert not get_user(client).is_authenticated
    assert not SsoIdentity.objects.exists()


def test_the_roster_can_show_the_likeness(sign_on, old, course):
    place = Enrollment.objects.create(course=course, email="alee@example.edu", login="zebra")
    assert QUESTION in sign_on().text

    place.delete()
    Enrollment.objects.filter(pk=old.pk).update(email="alee@example.edu")
    assert QUESTION in sign_on().text


def test_the_old_password_links_once_and_brings_the_place(client, sign_on, claim, old, course):
    Enrollment.objects.create(course=course, email="alee@example.edu", login="zebra")
    sign_on(start="/login/sso/?next=/practice/")

    assert "password is wrong" in claim(password="guess").text
    assert claim().redirect_chain == [("/practice/", 302)]
    assert course.enrollments.get(email="alee@example.edu") == old

    client.logout()
    sign_on()
    assert get_user(client) == old.user

    client.logout()
    sign_on("bob", start=EARLIER)
    assert "linked to another sign-on" in claim().text
    assert not get_user(client).is_authenticated


def test_a_namesake_can_say_that_they_are_new(client, sign_on, make_user):
    namesake = make_user("alee")
    sign_on()
    client.post(LINK, {"new": ""})

    assert SsoIdentity.objects.get().user == get_user(client) != namesake


def test_someone_whom_an_lms_sent_to_link_is_asked_and_keeps_their_session(client, sign_on, claim, old):
    session = client.session
    session.update({IS_LINKING_ACCOUNT: True, "launch": 7})
    session.save()

    assert QUESTION in sign_on().text
    claim()
    assert (get_user(client), client.session["launch"]) == (old.user, 7)


def test_guesses_are_limited_as_on_the_sign_in_page(sign_on, claim, old, settings):
    sign_on(start=EARLIER)
    for _ in range(settings.AXES_FAILURE_LIMIT):
        claim(password="guess")

    assert claim().status_code == 429
    assert not SsoIdentity.objects.exists()


def test_the_question_needs_a_recent_visit_to_the_provider(client, sign_on, claim, old, monkeypatch):
    assert claim().status_code == 400
    sign_on(start=EARLIER)
    client.post(LINK, {"cancel": ""})
    assert claim().status_code == 400

    sign_on(start=EARLIER)
    monkeypatch.setattr(sessions, "FRESH_MINUTES", 0)
    assert "has expired" in claim().text
    assert not SsoIdentity.objects.exists()


def test_a_new_account_is_announced_only_while_students_have_yet_to_link(client, sign_on, enrol, password):
    assert "Link that account" not in client.get("/login/").text
    assert "This account is new" not in sign_on("first").text

    client.logout()
    enrol("zebra", password=password)
    assert "Link that account" in client.get("/login/").text
    assert "This account is new" in sign_on("second").text
    assert "Link my earlier account" in client.get("/account/").text


@pytest.mark.parametrize("on_roster", ["old", "new", "neither"])
def test_a_second_account_hands_over_its_work(
    client, sign_on, claim, old, course, problem, answer, on_roster
):
    sign_on()
    second = get_user(client)
    new = Enrollment.objects.create(course=course, user=second)
    work = {answer(problem, each, "0", graded=False) for each in (old, new)}
    Enrollment.objects.filter(pk={"old": old.pk, "new": new.pk}.get(on_roster)).update(student_number="12")

    assert "Linking closes that account" in sign_on(start=EARLIER).text
    claim()

    joined = course.enrollments.get(role=Role.STUDENT)
    assert get_user(client) == joined.user == SsoIdentity.objects.get().user == old.user
    assert set(joined.submissions.all()) == work
    assert joined.student_number == ("" if on_roster == "neither" else "12")
    assert not User.objects.get(pk=second.pk).is_active


def test_a_second_account_hands_over_a_course_of_its_own(client, sign_on, claim, ada, course):
    place = Enrollment.objects.create(course=course, email="alee@example.edu")
    sign_on()
    sign_on(start=EARLIER)
    claim(username="ada")

    assert ada.enrollments.get() == place


@pytest.mark.parametrize("number", ["", "12"])
def test_staff_who_joined_again_as_a_student_stay_staff(client, sign_on, claim, old, course, number):
    Enrollment.objects.filter(pk=old.pk).update(role=Role.TA)
    sign_on()
    Enrollment.objects.create(course=course, user=get_user(client), student_number=number)
    sign_on(start=EARLIER)
    claim()

    assert get_user(client).enrollments.get().role == Role.TA
    students = course.enrollments.filter(role=Role.STUDENT, is_active=True)
    assert list(students.values_list("user", flat=True)) == ([None] if number else [])


def test_work_in_two_places_on_a_roster_is_left_as_it_is(
    client, sign_on, claim, old, course, problem, answer
):
    Enrollment.objects.filter(pk=old.pk).update(student_number="1")
    sign_on()
    new = Enrollment.objects.create(course=course, user=get_user(client), student_number="2")
    answer(problem, new, "0", graded=False)
    sign_on(start=EARLIER)

    assert "Nothing was changed" in claim().text
    assert get_user(client) == SsoIdentity.objects.get().user == new.user
    assert not course.audit_entries.filter(text__contains="gave it up").exists()


def test_an_instructors_account_is_never_given_up(client, sign_on, claim, old):
    sign_on()
    call_command("instructor", get_user(client).username)
    sign_on(start=EARLIER)

    assert "cannot be given up" in claim().text
    assert SsoIdentity.objects.get().user.can_create_courses


def test_an_open_session_is_not_enough_to_link(client, sign_on, claim, old, ada):
    client.force_login(ada)
    assert "prompt=login" in client.get(FROM_ACCOUNT).url
    assert "Ann Lee (alee@example.edu)" in sign_on(start=FROM_ACCOUNT).text

    assert "is required" in client.post(LINK).text
    assert "The password is wrong." in claim(password="guess").text
    assert not SsoIdentity.objects.exists()
    claim(username="zebra")
    assert SsoIdentity.objects.get().user == ada


def test_an_account_without_a_password_links_soon_after_signing_in(client, sign_on, monkeypatch):
    user = create_vouched_account()
    client.force_login(user)
    sign_on(start=FROM_ACCOUNT)
    with monkeypatch.context() as later:
        later.setattr(sessions, "is_recent", lambda moment: moment > client.session["signed_in_at"])
        assert "come in again" in client.get(FROM_ACCOUNT, follow=True).text
        assert "come in again" in client.post(LINK, follow=True).text
    assert not SsoIdentity.objects.exists()

    client.post(LINK)
    assert SsoIdentity.objects.get().user == user


def test_the_operators_link_stands_in_for_a_forgotten_password(client, sign_on, old):
    client.post(call_command("sign_in_link", "zebra"))
    sign_on(start=FROM_ACCOUNT)
    client.post(LINK)

    assert SsoIdentity.objects.get().user == old.user


def test_the_first_instructor_gets_in_by_the_setup_link(client, sign_on):
    page = client.post(reverse("setup", args=[renew_setup_secret()]), {"username": "turing"}, follow=True)
    assert "Link this account now" in page.text
    sign_on(start=FROM_ACCOUNT)
    client.post(LINK)

    client.logout()
    sign_on()
    user = get_user(client)
    assert (user.username, user.can_create_courses, user.is_superuser) == ("turing", True, True)


def test_a_demo_account_cannot_be_linked(sign_on, claim, demo_student, settings):
    settings.DEMO = True
    sign_on(start=EARLIER)

    assert "demo account" in claim(username="student", password=settings.DEMO_PASSWORD).text


@pytest.mark.parametrize("passwords", [True, False])
def test_unlinking_needs_another_way_in(client, sign_on, claim, old, settings, passwords):
    settings.PASSWORDS = passwords
    sign_on(start=EARLIER)
    claim()

    assert ("Unlink" in client.get("/account/").text) == passwords
    client.post("/account/sso/unlink/")
    assert SsoIdentity.objects.exists() != passwords


def test_a_password_reset_undoes_what_the_old_password_linked(sign_on, claim, old, settings):
    settings.PASSWORDS = True
    sign_on(start=EARLIER)
    claim()

    owner = Client()
    form = dict.fromkeys(["new_password1", "new_password2"], "another-lemma-7")
    page = owner.post(owner.get(call_command("reset_link", "zebra")).url, form, follow=True)

    assert "is unlinked" in page.text
    assert not SsoIdentity.objects.exists()
