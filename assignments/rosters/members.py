"""Changing by hand what the roster says of one person."""

from django.db import transaction

from assignments import audit
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.models import Enrollment
from assignments.people import User
from assignments.rosters.directory import keys_of
from assignments.rosters.importing import set_sections
from assignments.rosters.invitations import void_if_readdressed


@transaction.atomic
def edit_member(*, member: Enrollment, author: User, sections: list[str], **details: str) -> None:
    """Change a person's rostered details and sections. `details` are among `Enrollment.ROSTER_FIELDS`."""
    course = lock(member.course)
    keys = set(keys_of(details))
    if not keys and member.user_id is None:
        raise RuleError("Give an email, a login or a student number.")
    for other in course.enrollments.exclude(pk=member.pk):
        if other.is_on_roster and keys.intersection(keys_of(other.identifiers)):
            advice = (
                " If they are one person, use “Join the two” on that page." if other.user_id is None else ""
            )
            raise RuleError(f"{other.name} already has one of these identifiers.{advice}")
    subject = audit.named(member)
    audit.note_changes(course, author, subject, member, details, Enrollment.IDENTIFIERS)
    if set(sections) != set(member.sections.values_list("name", flat=True)):
        audit.note(course, author, f"{subject}: changed the sections to {', '.join(sections) or 'none'}.")
        set_sections(course, {member: sections})
    void_if_readdressed(member, details)
    save_fields(member, **details)
