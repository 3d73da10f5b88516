"""Bringing together the courses and the work of a student who has shown that two accounts are theirs."""

from django.db import transaction

from assignments import audit
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Course, Enrollment
from assignments.people import User
from assignments.rosters import invitations


@transaction.atomic
def hand_over_courses(*, giver: User, heir: User) -> None:
    """Move a student's enrollments to their other account. If any work would be left behind, none moves."""
    for course in Course.objects.filter(enrollments__user=giver).order_by("pk"):
        lock(course)
        given = course.enrollments.get(user=giver)
        own = course.enrollments.filter(user=heir).first()
        audit.note(course, heir, f"The owner of the account {giver.username} gave it up for {heir.username}.")
        if own is None:
            _set_account(given, heir)
        elif _can_be_joined(given, own):
            invitations.absorb(given, into=own, author=heir)
        elif given.submissions.exists():
            raise RuleError(
                f"The two accounts have different places in {course.title}, so their work cannot be joined. "
                "Nothing was changed. Ask the instructor."
            )
        elif given.is_on_roster:
            _set_account(given, None)
            invitations.renew_link(place=given)
        else:
            Enrollment.objects.filter(pk=given.pk).update(is_active=False)


def _can_be_joined(one: Enrollment, other: Enrollment) -> bool:
    if one.is_on_roster and other.is_on_roster:
        return False
    return all(each.is_active and not each.is_staff for each in (one, other))


def _set_account(enrollment: Enrollment, user: User | None) -> None:
    Enrollment.objects.filter(pk=enrollment.pk).update(user=user)
