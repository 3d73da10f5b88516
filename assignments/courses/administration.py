"""Changes to courses and to who is in them. Callers check the right to ask, with `access`."""

import secrets
import unicodedata
import zoneinfo

from django.db import transaction

from assignments import score_changes
from assignments.courses.archiving import require_open
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.models import Course, Enrollment, Role
from assignments.people import User

# Codes are copied from a projector, so symbols that look alike (0 and O; 1, I and L) are left out.
CODE_SYMBOLS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
CODE_LENGTH = 8


@transaction.atomic
def create_course(*, creator: User, title: str, term: str = "", time_zone: str = "UTC") -> Course:
    course = Course(join_code=_unused_code())
    edit_course(course=course, title=title, term=term, time_zone=time_zone, is_joinable=True)
    Enrollment.objects.create(course=course, user=creator, role=Role.INSTRUCTOR)
    return course


def edit_course(*, course: Course, title: str, term: str, time_zone: str, is_joinable: bool) -> Course:
    if time_zone not in zoneinfo.available_timezones():
        raise RuleError("That time zone is not known. Give a name such as Europe/Paris.")
    save_fields(course, title=title.strip(), term=term.strip(), time_zone=time_zone, is_joinable=is_joinable)
    score_changes.in_course(course.pk)  # Late days go by the course's clock.
    return course


def renew_join_code(*, course: Course) -> Course:
    """Give the course a new code. The old code stops working. Whoever joined with it stays."""
    save_fields(course, join_code=_unused_code())
    return course


def join_course(*, user: User, code: str) -> Enrollment:
    """Enrol as a student. Someone already in the course keeps their role."""
    typed = unicodedata.normalize("NFKC", code).upper()
    course = Course.objects.filter(join_code="".join(filter(str.isalnum, typed))).first()
    if course is None:
        raise RuleError("No course has this code. Check it with your instructor.")
    enrollment = Enrollment.objects.filter(course=course, user=user).first()
    if enrollment is None:
        require_open(course)
        if not course.is_joinable:
            raise RuleError("This course is closed to new students. Ask your instructor to open it.")
        enrollment, _ = Enrollment.objects.get_or_create(course=course, user=user)
    if not enrollment.is_active:
        raise RuleError("You were dropped from this course. Only its instructor can bring you back.")
    return enrollment


@transaction.atomic
def change_role(*, member: Enrollment, role: str) -> None:
    if member.user_id is None:
        raise RuleError("They have to join the course before their role can change.")
    if role != Role.INSTRUCTOR:
        _require_another_instructor(member)
    save_fields(member, role=role)
    score_changes.in_course(member.course_id)


@transaction.atomic
def remove_member(*, member: Enrollment) -> None:
    """Drop someone from the course. They lose access and leave the gradebook. Their work is kept."""
    _require_another_instructor(member)
    save_fields(member, is_active=False)


def restore_member(*, member: Enrollment) -> None:
    save_fields(member, is_active=True)
    score_changes.in_course(member.course_id)


def _require_another_instructor(member: Enrollment) -> None:
    # Without the lock, two instructors could each step down on the strength of the other.
    course = lock(member.course)
    instructors = course.enrollments.filter(role=Role.INSTRUCTOR, is_active=True)
    if not instructors.exclude(pk=member.pk).exists():
        raise RuleError("A course needs an instructor. Make someone else an instructor first.")


def _unused_code() -> str:
    while True:
        code = "".join(secrets.choice(CODE_SYMBOLS) for _ in range(CODE_LENGTH))
        if not Course.objects.filter(join_code=code).exists():
            return code
