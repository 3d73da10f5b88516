"""Links by which someone on the roster takes their place. A link opens that place, never an account."""

from collections.abc import Callable, Mapping
from smtplib import SMTPRecipientsRefused

from django.core import mail, signing
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments import audit
from assignments.courses.archiving import require_open
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.models import BatchFile, Course, Enrollment, Extension, LmsMember
from assignments.people import User
from assignments.scores import uncounted
from assignments.scores.table import students_of
from assignments.scores.terms import combined

MOST_MAILS_AT_ONCE = 200
_SALT = "invitation"
_SPENT = "This invitation has been used or replaced. Ask your instructor for a new one."


def waiting(course: Course) -> QuerySet[Enrollment]:
    return students_of(course).filter(user=None)


def token_of(place: Enrollment) -> str:
    return signing.Signer(salt=_SALT, sep=".").sign(f"{place.pk}-{place.invitation_number}")


def place_of(token: str) -> Enrollment | None:
    try:
        pk, number = signing.Signer(salt=_SALT, sep=".").unsign(token).split("-")
    except signing.BadSignature:
        return None
    places = Enrollment.objects.filter(user=None, is_active=True).select_related("course")
    return places.filter(pk=pk, invitation_number=number).first()


@transaction.atomic
def accept(*, token: str, user: User) -> Enrollment:
    if (place := place_of(token)) is None:
        raise RuleError(_SPENT)
    require_open(lock(place.course))
    if (place := place_of(token)) is None:  # Someone else may have been first to the lock.
        raise RuleError(_SPENT)
    own = Enrollment.objects.filter(course=place.course, user=user).first()
    if own is None:
        Enrollment.objects.filter(pk=place.pk).update(user=user)
        return place
    merge(place=place, into=own, author=user)
    return own


@transaction.atomic
def merge(*, place: Enrollment, into: Enrollment, author: User) -> None:
    """Let the enrollment of a student who joined with the code take over their place on the roster."""
    lock(place.course)
    place, into = lock(place), lock(into)
    if place.user_id or not into.user_id or place.course_id != into.course_id:
        raise RuleError("Only a place that nobody has taken can be joined to an account in the course.")
    if into.is_staff:
        raise RuleError("This account is on the staff of the course. The invitation is for a student.")
    if not into.is_active or into.is_on_roster:
        raise RuleError("This account already has another place in the course. Ask the instructor.")
    absorb(place, into=into, author=author)


def absorb(place: Enrollment, *, into: Enrollment, author: User) -> None:
    """Move all that hangs on one enrollment to another, and delete it. The caller holds the course's lock."""
    lock(place)  # An answer on its way must land before the move, or be refused.
    uncounted.before_merge(place, into)
    into.sections.add(*place.sections.all())
    place.submissions.update(enrollment=into)
    place.overrides.update(enrollment=into)
    for extension in place.extensions.all():
        _hand_over(extension, into)
    _hand_over_exams(place, into)
    BatchFile.objects.filter(enrollment=place).update(enrollment=into)
    place.draws.exclude(problem__in=into.draws.values("problem")).update(enrollment=into)
    place.lms_members.update(enrollment=into)
    LmsMember.objects.filter(candidate=place).update(candidate=into)
    into.lms_members.filter(candidate=into).update(candidate=None)
    origin = "from the roster" if place.user_id is None else "who had another account"
    audit.note(place.course, author, f"Joined {audit.named(place)}, {origin}, to the account {into.handle}.")
    save_fields(into, **{name: value for name, value in place.rostered_details.items() if value})
    place.delete()


def _hand_over(extension: Extension, person: Enrollment) -> None:
    """Move an extension to another person. Where both had one, the student keeps all that either granted."""
    if other := person.extensions.filter(assignment=extension.assignment_id).first():
        for name, value in combined(extension.assignment, extension, other).items():
            setattr(extension, name, value)
        other.delete()
    extension.enrollment = person
    extension.save()


def _hand_over_exams(place: Enrollment, person: Enrollment) -> None:
    """Move sittings and drafts. Of two, the later stays, so that no answer falls outside the time."""
    for sitting in place.sittings.all():
        rival = person.sittings.filter(assignment=sitting.assignment_id)
        rival.filter(started_at__lt=sitting.started_at).delete()
        if not rival.exists():
            place.sittings.filter(pk=sitting.pk).update(enrollment=person)
    for draft in place.drafts.all():
        other = person.drafts.filter(problem=draft.problem_id, way=draft.way)
        other.filter(edited_at__lt=draft.edited_at).delete()
        if not other.exists():
            place.drafts.filter(pk=draft.pk).update(enrollment=person)


def renew_link(*, place: Enrollment) -> None:
    """Give a place a new link, so that those given out so far stop working."""
    save_fields(place, invitation_number=place.invitation_number + 1)
    Enrollment.objects.filter(pk=place.pk).update(invited_at=None)


def address_of(place: Enrollment) -> str:
    """Return where an invitation can be mailed: the email, else a login that is an address, else ""."""
    if place.email:
        return place.email
    return place.login if "@" in place.login else ""


def void_if_readdressed(place: Enrollment, changes: Mapping[str, str]) -> None:
    """Renew the link if these changes give the place another address.

    Call it before making them: a link that went to the wrong address must not stay good.
    """
    address = changes.get("email", place.email) or changes.get("login", place.login)
    if place.user_id is None and address_of(place) and address.casefold() != address_of(place).casefold():
        renew_link(place=place)


def send_mails(*, course: Course, link_of: Callable[[Enrollment], str]) -> tuple[int, list[str]]:
    """Mail their links to those who have had no mail yet.

    Return how many were sent, and the addresses that the server refused.
    """
    places = [place for place in waiting(course).filter(invited_at=None) if address_of(place)]
    title = " ".join(course.title.split())
    sent = 0
    refused = []
    with mail.get_connection() as connection:
        for place in places:
            body = f"You are on the roster of {title}. This link is yours alone:\n\n{link_of(place)}\n"
            try:
                mail.send_mail(f"Join {title}", body, None, [address_of(place)], connection=connection)
            except (SMTPRecipientsRefused, ValueError):
                refused.append(address_of(place))
                continue
            save_fields(place, invited_at=timezone.now())
            sent += 1
            if sent == MOST_MAILS_AT_ONCE:
                break
    return sent, refused
