"""Links that make one person a teaching assistant or an instructor of a course."""

import secrets
from datetime import timedelta

from django.core import mail, signing
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from assignments import audit
from assignments.courses import administration
from assignments.courses.archiving import require_open
from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Course, Enrollment, Role, StaffInvitation
from assignments.people import User

LIFETIME = timedelta(days=7)
_SALT = "staff invitation"
_SPENT = "This invitation has been used or revoked, or has expired. Ask the instructor for a new one."


def usable() -> QuerySet[StaffInvitation]:
    """Return the invitations that work. A former instructor's do not, as they would be a way back in."""
    authors = Enrollment.objects.filter(
        course=OuterRef("course"), user=OuterRef("created_by"), role=Role.INSTRUCTOR, is_active=True
    )
    return StaffInvitation.objects.filter(Exists(authors), expires_at__gt=timezone.now())


@transaction.atomic
def invite(*, course: Course, role: str, email: str, author: User) -> StaffInvitation:
    require_open(lock(course))
    if role not in (Role.TA, Role.INSTRUCTOR):
        raise RuleError("Invite a teaching assistant or an instructor.")
    course.staff_invitations.exclude(pk__in=usable()).delete()
    invitation = course.staff_invitations.create(
        role=role,
        email=email,
        nonce=secrets.token_hex(16),
        created_by=author,
        expires_at=timezone.now() + LIFETIME,
    )
    audit.note(course, author, f"Made invitation {invitation.pk}, for {invitation.role_with_article}.")
    return invitation


@transaction.atomic
def revoke(*, course: Course, invitation_id: int, author: User) -> None:
    deleted, _ = lock(course).staff_invitations.filter(pk=invitation_id).delete()
    if not deleted:
        raise RuleError("This invitation was already used or revoked. The log says which.")
    audit.note(course, author, f"Revoked invitation {invitation_id}.")


def token_of(invitation: StaffInvitation) -> str:
    return signing.Signer(salt=_SALT, sep=".").sign(invitation.nonce)


def invitation_of(token: str) -> StaffInvitation | None:
    try:
        nonce = signing.Signer(salt=_SALT, sep=".").unsign(token)
    except signing.BadSignature:
        return None
    return usable().filter(nonce=nonce).select_related("course").first()


def obstacle(invitation: StaffInvitation, member: Enrollment | None) -> str:
    """Say why this member of the course cannot take the invitation, or return "". It never lowers a role."""
    if member and not member.is_active:
        return "You were dropped from this course. Only its instructor can bring you back."
    if member and member.role in (invitation.role, Role.INSTRUCTOR):
        return "You are on the staff of this course already. The link is still good for someone else."
    return ""


@transaction.atomic
def accept(*, token: str, user: User, may_stop_studying: bool = False) -> Enrollment:
    """Give the user the role, and use the link up. A student leaves the gradebook, and has to agree to it."""
    if invitation := invitation_of(token):
        require_open(lock(invitation.course))
        invitation = invitation_of(token)  # Someone else may have been first to the lock.
    if invitation is None:
        raise RuleError(_SPENT)
    course = invitation.course
    member = course.enrollments.filter(user=user).first()
    if reason := obstacle(invitation, member):
        raise RuleError(reason)
    if member is None:
        member = course.enrollments.create(user=user, role=invitation.role)
    elif member.is_staff or may_stop_studying:
        administration.change_role(member=member, role=invitation.role)
    else:
        raise RuleError("You are a student of this course. To join its staff, agree to leave the gradebook.")
    role = member.get_role_display()
    audit.note(course, user, f"{audit.named(member)} now has the role {role}, by invitation {invitation.pk}.")
    invitation.delete()
    return member


def send_mail(invitation: StaffInvitation, link: str) -> None:
    title = " ".join(invitation.course.title.split())
    body = (
        f"You are invited to join {title} as {invitation.role_with_article}. "
        f"This link works once, until {audit.shown(invitation.expires_at, invitation.course)}. "
        f"Keep it to yourself:\n\n{link}\n"
    )
    mail.send_mail(f"Join the staff of {title}", body, None, [invitation.email])
