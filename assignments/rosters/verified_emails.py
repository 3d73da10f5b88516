"""Places on rosters go to whoever a sign-on provider has verified as the owner of their address."""

from django.db import transaction
from django.db.models import Q, QuerySet

from assignments import audit
from assignments.database.letter_case import in_any_case
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Course, Enrollment
from assignments.people import User
from assignments.rosters import invitations
from assignments.rosters.directory import Directory


def take_places(*, user: User, address: str) -> list[Course]:
    """Give the user every free place that has their verified address, and return the courses of those.

    A place stays free if an invitation could not give it to them, or if there is any doubt whose it is.
    """
    courses = {
        place.course
        for place in _listed_under(address, Enrollment.objects.filter(user=None, course__archived_at=None))
    }
    taken = []
    for course in sorted(courses, key=lambda course: course.pk):
        try:
            if _take_place(course, user, address):
                taken.append(course)
        except RuleError:
            continue
    return taken


def accounts_near(address: str) -> set[int]:
    """Return the ids of the accounts that hold a place with this address, or look like its owner's."""
    people = set()
    for place in _listed_under(address, Enrollment.objects.all()):
        people.add(place)
        if place.user_id is None:
            joined = place.course.enrollments.exclude(user=None).select_related("user")
            people |= Directory(joined).lookalikes(place.rostered_details)
    return {person.user_id for person in people if person.user_id}


@transaction.atomic
def _take_place(course: Course, user: User, address: str) -> bool:
    listed = _listed_under(address, lock(course).enrollments.all())
    if len(listed) != 1 or listed[0].user_id is not None:
        return False
    [place] = listed
    if place.rejected_matches.filter(user=user).exists():
        return False
    taker = f"The account {user.username}, with the verified email {address},"
    audit.note(course, user, f"{taker} took the place of {audit.named(place)}.")
    invitations.accept(token=invitations.token_of(place), user=user)
    return True


def _listed_under(address: str, people: QuerySet[Enrollment]) -> list[Enrollment]:
    if "@" not in address:
        return []
    pattern = f"^{in_any_case(address)}$"
    found = people.filter(Q(email__regex=pattern) | Q(login__regex=pattern), is_active=True)
    return [
        person
        for person in found.select_related("course")
        if _is_same_address(person.email, address) or _is_same_address(person.login, address)
    ]


def _is_same_address(one: str, other: str) -> bool:
    """Ignore letter case alone. Case folding would also give ross@ to the owner of roß@."""
    return one.lower() == other.lower() and one.upper() == other.upper()
