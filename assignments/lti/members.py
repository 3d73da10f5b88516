"""Keeping the people of a course as its LMS has them.

The caller holds the course's lock, unless one is taken here.
"""

from collections import Counter
from collections.abc import Collection

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments import audit, score_changes
from assignments.courses.archiving import require_open
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.lti.matching import Matcher
from assignments.lti.messages import Message
from assignments.models import Course, Enrollment, LmsCourse, LmsIdentity, LmsMember, Role
from assignments.people import User
from assignments.rosters.directory import Details
from assignments.rosters.invitations import absorb

THE_LMS = "The LMS"  # as the author of an entry in the log
_RANKS = [Role.STUDENT.value, Role.TA.value, Role.INSTRUCTOR.value]


@transaction.atomic
def admit(*, lms_course: LmsCourse, message: Message, user: User) -> Enrollment:
    """Enrol the person who launched, with their role, and give their account the place that is theirs."""
    course = lock(lms_course.course)
    role = message.role or Role.STUDENT
    member = lms_course.members.filter(subject=message.subject).select_related("enrollment").first()
    member = member or LmsMember(lms_course=lms_course, subject=message.subject, role=role)
    own = course.enrollments.filter(user=user).first()
    if course.is_archived and own:
        return own
    require_open(course)
    is_first_sight = member.enrollment is None
    if is_first_sight and role == Role.STUDENT:
        member.details = member.details | message.details
        former_candidate = member.candidate
        find_place(member, Matcher(lms_course), likeliest=former_candidate)
        score_changes.in_course(course.pk)
    member.enrollment = _taken_by(user, member, own)
    member.launched_at = timezone.now()
    if is_first_sight and _RANKS.index(role) > _RANKS.index(member.enrollment.role):
        _set_role(member.enrollment, role)
    follow(member, role=role, is_active=True, details=message.details)
    return member.enrollment


def _taken_by(user: User, member: LmsMember, own: Enrollment | None) -> Enrollment:
    """Return the account's enrollment, with all that belongs to the place that the LMS's person has."""
    place = member.enrollment
    if place and place.user_id not in (None, user.pk):
        # Only an instructor may take a place from the account that holds it.
        member.candidate, place = place, None
        score_changes.in_course(member.lms_course.course_id)
    if place is None or place == own:
        return own or Enrollment.objects.create(course=member.lms_course.course, user=user)
    if own:
        absorb(place, into=own, author=user)
        return own
    place.user = user
    place.save(update_fields=["user"])
    return place


@transaction.atomic
def disconnect(identity: LmsIdentity) -> None:
    """Stop an LMS's person from signing in to an account. Whose its places are is left to an instructor."""
    members = LmsMember.objects.filter(lms_course__platform=identity.platform_id, subject=identity.subject)
    for member in members.filter(enrollment__user=identity.user_id).select_related("lms_course"):
        member.candidate_id, member.enrollment = member.enrollment_id, None
        member.save(update_fields=["candidate", "enrollment"])
    identity.delete()


def find_place(
    member: LmsMember, matcher: Matcher, *, is_contested: bool = False, likeliest: Enrollment | None = None
) -> None:
    """Give a newly named student their enrollment, or else a candidate for staff to confirm."""
    own = _known_enrollment(member)
    member.enrollment, member.candidate = own, None
    if own:
        matcher.take(own)
        if own.is_staff or own.is_on_roster:
            return
    if not is_contested and (place := matcher.proven(member.details)):
        matcher.take(place)
        if own and own.user:
            absorb(place, into=own, author=own.user)
        else:
            member.enrollment = place
    elif likeliest and likeliest != own:
        member.candidate = likeliest
    elif candidate := matcher.suggested(member.details, apart_from=own):
        member.candidate = candidate
    elif own is None:
        member.enrollment = _new_place(member)


def _new_place(member: LmsMember) -> Enrollment:
    if not member.details:  # The LMS withholds names, but the gradebook needs something to show.
        member.details = {"first_name": "LMS user", "last_name": member.subject[:12]}
    return Enrollment.objects.create(course=member.lms_course.course)


def _known_enrollment(member: LmsMember) -> Enrollment | None:
    """Find the person by their subject, through their account or another LMS course that leads here."""
    platform = member.lms_course.platform_id
    people = member.lms_course.course.enrollments.select_related("user")
    return (
        people.filter(
            user__lms_identities__platform=platform, user__lms_identities__subject=member.subject
        ).first()
        or people.filter(
            lms_members__lms_course__platform=platform, lms_members__subject=member.subject
        ).first()
    )


def follow(member: LmsMember, *, role: str, is_active: bool, details: Details) -> None:
    """Save what the LMS now says of a person, and carry what has changed over to their enrollment."""
    person = member.enrollment
    if person and person.user_id is None and role != Role.STUDENT:
        is_active = False  # Staff need an account, so this place waits for their launch.
        role = member.role
    has_new_role, has_new_standing = role != member.role, is_active != member.is_active
    if person and member.pk is None:  # They may have moved here from a section that has dropped them.
        has_new_standing = person.lms_members.filter(is_active=False).exists()
    former = member.details
    member.role, member.is_active, member.details = role, is_active, {**former, **details}
    member.save()
    if person is None:
        return
    # Someone may be a student in one linked course and an assistant in another.
    if has_new_role or (has_new_standing and role != Role.STUDENT):
        roles = _memberships(person).filter(is_active=True).values_list("role", flat=True)
        _set_role(person, max(roles, key=_RANKS.index, default=person.role))
    if has_new_standing:
        _set_standing(person)
    if member.candidate_id is None:
        _copy_details(person, member.details, former)


def _memberships(person: Enrollment) -> QuerySet[LmsMember]:
    return person.lms_members.filter(lms_course__is_linked=True)


def _copy_details(person: Enrollment, details: Details, former: Details) -> None:
    """Fill the gaps in a student's roster details, and keep up those that came from the LMS."""
    if person.is_staff:
        return
    changes = {
        name: value
        for name, value in details.items()
        if getattr(person, name) != value and getattr(person, name) in ("", former.get(name))
    }
    if changes:
        save_fields(person, **changes)


def _set_role(person: Enrollment, role: str) -> None:
    if person.role != role and not _is_last_instructor(person):
        save_fields(person, role=role)
        audit.note(person.course, THE_LMS, f"{audit.named(person)} now has the role “{Role(role).label}”.")


def _set_standing(person: Enrollment) -> None:
    is_active = _memberships(person).filter(is_active=True).exists()
    if is_active == person.is_active or (not is_active and _is_last_instructor(person)):
        return
    save_fields(person, is_active=is_active)
    if is_active:
        audit.note(person.course, THE_LMS, f"{audit.named(person)} is back in the course.")
    else:
        audit.note(person.course, THE_LMS, f"{audit.named(person)} is dropped, having left the course.")


def _is_last_instructor(person: Enrollment) -> bool:
    others = person.course.enrollments.filter(role=Role.INSTRUCTOR, is_active=True).exclude(pk=person.pk)
    return person.is_instructor and not others.exists()


def in_doubt(course: Course) -> QuerySet[LmsMember]:
    """Return the people in the LMS who may be someone in the course, for an instructor to say."""
    members = LmsMember.objects.filter(
        lms_course__in=course.lms_courses.all(), is_active=True, candidate__isnull=False
    )
    return members.select_related("lms_course__course", "candidate__user", "enrollment__user")


@transaction.atomic
def settle(*, course: Course, member_ids: Collection[int], are_same: bool, author: User) -> int:
    """Confirm or reject the candidates of these people, all or none, and return how many there were."""
    chosen = list(in_doubt(lock(course)).filter(pk__in=member_ids))
    if not member_ids:
        raise RuleError("Tick at least one match.")
    if len(chosen) != len(set(member_ids)):
        raise RuleError("The matches have changed since this page was shown. Look at them again.")
    subjects = Counter(candidate for candidate, _ in {(each.candidate, each.subject) for each in chosen})
    if are_same and (twice := next((each for each, count in subjects.items() if each and count > 1), None)):
        raise RuleError(f"{audit.named(twice)} is in two of the ticked matches. Nothing was changed.")
    for member in chosen:
        member.refresh_from_db()
        _settle(member, are_same=are_same, author=author)
    return len(chosen)


def _settle(member: LmsMember, *, are_same: bool, author: User) -> None:
    course = member.lms_course.course
    candidate = member.candidate
    if candidate is None:  # It has just been settled for the same person in another LMS course.
        return
    verb = "Confirmed" if are_same else "Rejected"
    audit.note(course, author, f"{verb} a match in the LMS for {audit.named(candidate)}.")
    own = member.enrollment or _known_enrollment(member)
    if are_same:
        rivals = LmsMember.objects.filter(lms_course__platform=member.lms_course.platform_id)
        if rivals.filter(enrollment=candidate).exclude(subject=member.subject).exists():
            raise RuleError(
                f"{audit.named(candidate)} is another person in the LMS already. Nothing was changed."
            )
        if own and own != candidate:
            if candidate.is_staff:
                raise RuleError(
                    f"{audit.named(candidate)} is on the staff. Set the roles under People instead."
                )
            absorb(candidate, into=own, author=author)
        member.enrollment = own or candidate
    else:
        member.enrollment = own or _new_place(member)
        if own and own.user_id:
            candidate.rejected_matches.add(own)
    member.candidate = None
    follow(member, role=member.role, is_active=True, details={})
