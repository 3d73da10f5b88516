"""Which account a person from an LMS has.

It goes by the platform's id for them, never by an email or a name.
"""

from django.contrib.auth import get_user_model
from django.db import IntegrityError, transaction
from django.db.models import Q

from assignments.courses.accounts import create_vouched_account
from assignments.errors import RuleError
from assignments.lti.messages import Message
from assignments.models import LmsCourse, LmsIdentity, Platform, Role
from assignments.people import User


def account_of(platform: Platform, message: Message) -> User | None:
    identity = platform.identities.filter(subject=message.subject).select_related("user").first()
    return identity.user if identity else None


def may_have_account(platform: Platform, message: Message, lms_course: LmsCourse | None) -> bool:
    """Tell whether there is an account that could be this person's, so that they should be asked."""
    unlinked = get_user_model().objects.filter(is_active=True).exclude(lms_identities__platform=platform)
    could_be = Q(email__iexact=message.email) if message.email else Q(pk=None)
    if message.role != Role.STUDENT:
        could_be |= Q(can_create_courses=True) | Q(enrollments__role__in=[Role.INSTRUCTOR, Role.TA])
    if lms_course:
        could_be |= Q(enrollments__course=lms_course.course_id, enrollments__role=Role.STUDENT)
    return unlinked.filter(could_be).exists()


def is_expected(message: Message, lms_course: LmsCourse | None) -> bool:
    """Tell whether an account in the course is known, or thought, to be this person's."""
    if lms_course is None:
        return False
    members = lms_course.members.filter(subject=message.subject)
    return members.filter(Q(enrollment__user__isnull=False) | Q(candidate__user__isnull=False)).exists()


def create_account(platform: Platform, message: Message) -> User:
    details = {name: message.details.get(name, "") for name in ("first_name", "last_name", "email")}
    try:
        with transaction.atomic():
            user = create_vouched_account(**details)
            LmsIdentity.objects.create(platform=platform, subject=message.subject, user=user)
    except IntegrityError:  # Another of their launches was first.
        return platform.identities.get(subject=message.subject).user
    return user


def link_account(platform: Platform, message: Message, user: User) -> None:
    """Let this person's launches sign in an account.

    The caller has seen its owner sign in since the launch.
    """
    try:
        with transaction.atomic():
            LmsIdentity.objects.create(platform=platform, subject=message.subject, user=user)
    except IntegrityError as error:
        raise RuleError(
            f"The account {user.get_username()} belongs to another person in {platform.name}."
        ) from error
