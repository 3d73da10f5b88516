"""A verified email takes its place on the roster."""

import pytest
from django.contrib.auth import get_user

from assignments.courses.administration import create_course
from assignments.models import Enrollment, Role

ADDRESS = "alee@example.edu"


@pytest.fixture
def place(course):
    return lambda **details: Enrollment.objects.create(**{"course": course, "email": ADDRESS} | details)


def is_taken(place):
    return not Enrollment.objects.filter(pk=place.pk, user=None).exists()


def test_places_in_every_course_are_taken_and_logged(client, sign_on, place, course, instructor):
    other = create_course(creator=instructor.user, title="Logic")
    places = [place(email="ALee@Example.EDU"), place(course=other, email="", login=ADDRESS)]

    page = sign_on().text

    user = get_user(client)
    assert set(user.enrollments.all()) == set(places)
    assert "You are on the roster of Logic." in page
    assert course.audit_entries.get().text == (
        f"The account {user.username}, with the verified email {ADDRESS}, took the place of ALee@Example.EDU."
    )


@pytest.mark.parametrize(
    ("verified", "trusted", "taken"),
    [
        (False, False, False),
        ("false", False, False),
        (None, False, False),
        ("true", False, True),
        (None, True, True),
        (False, True, False),
    ],
)
def test_only_a_verified_or_trusted_address_counts(sign_on, configure, place, verified, trusted, taken):
    configure(trusts_email=trusted)
    free = place()
    sign_on(email_verified=verified)

    assert is_taken(free) == taken


@pytest.mark.parametrize(("address", "taken"), [(ADDRESS, True), ("other@example.edu", False)])
def test_userinfo_verifies_only_the_address_that_it_names(sign_on, provider, place, address, taken):
    provider.edits["/userinfo"] = lambda reply: reply | {"email": address, "email_verified": True}
    free = place()
    sign_on(email_verified=None)

    assert is_taken(free) == taken


@pytest.mark.parametrize(
    ("listed", "verified", "taken"),
    [
        ("ÉVA@example.edu", "éva@example.edu", True),
        ("ross@example.edu", "roß@example.edu", False),
        ("kim@example.edu", "\N{KELVIN SIGN}im@example.edu", False),
        ("a+b@example.edu", "a+b@example.edu", True),
        ("alee@example.edu", "a.ee@example.edu", False),
        ("alee@example.edu", "lee@example.edu", False),
    ],
)
def test_only_letter_case_may_differ(sign_on, place, listed, verified, taken):
    free = place(email=listed)
    sign_on(email=verified)

    assert is_taken(free) == taken


def test_two_places_with_one_address_both_stay_free(client, sign_on, place):
    place(), place(email="", login=ADDRESS)
    sign_on()

    assert not get_user(client).enrollments.exists()


def test_a_dropped_place_is_neither_taken_nor_a_rival(client, sign_on, place):
    _, active = place(is_active=False), place()
    sign_on()

    assert get_user(client).enrollments.get() == active


def test_an_address_typed_into_the_account_takes_nothing(client, sign_on, place):
    free = place(email="victim@example.edu")
    sign_on()
    client.post("/account/", {"form": "name", "email": free.email})
    sign_on()

    assert (get_user(client).email, is_taken(free)) == (free.email, False)


def test_a_later_roster_is_joined_to_the_work_so_far(client, sign_on, place, course, problem, answer):
    sign_on()
    own = Enrollment.objects.create(course=course, user=get_user(client))
    submission = answer(problem, own, "0", graded=False)
    place(student_number="0012")

    sign_on()

    assert course.enrollments.get(student_number="0012").submissions.get() == submission


@pytest.mark.parametrize("state", [{"role": Role.TA}, {"is_active": False}, {"login": "other"}, {}])
def test_a_place_stays_free_where_the_two_cannot_be_joined(client, sign_on, place, course, state):
    sign_on()
    own = Enrollment.objects.create(course=course, user=get_user(client), **state)
    free = place()
    if not state:
        free.rejected_matches.add(own)

    assert sign_on().status_code == 200
    assert not is_taken(free)
    assert not course.audit_entries.exists()
