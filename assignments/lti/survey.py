"""Asking an LMS who is in a course, and which of its grade columns stand for our assignments."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from pydantic import TypeAdapter, ValidationError

from assignments import audit
from assignments.database.storage import lock, save_fields
from assignments.lti import members
from assignments.lti.calling import COLUMN_EDITING_SCOPE, COLUMN_SCOPE, MEMBERS_SCOPE, Connector, LmsError
from assignments.lti.matching import Matcher
from assignments.lti.messages import LineItem, ListedPerson, MembersPage
from assignments.lti.placing import reassign
from assignments.models import Assignment, LmsCourse, LmsMember, Placement, Role

# When a term ends, an LMS may stop listing its students, who must not then vanish from the gradebook.
FEW_LEAVERS = 5
_VISIT = timedelta(minutes=30)
_LINE_ITEMS = TypeAdapter(list[LineItem])


def update_roster(lms_course: LmsCourse, connector: Connector) -> None:
    """Fetch every page of the LMS's roster, and only then change the course."""
    if not lms_course.members_url or lms_course.course.is_archived:
        return
    accept = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
    listed: dict[str, ListedPerson] = {}
    with _read_as("roster"):
        for page in connector.pages(MEMBERS_SCOPE, lms_course.members_url, accept=accept):
            for person in MembersPage.model_validate(page).members:
                if person.status.lower() == "active" and person.role:
                    if earlier := listed.get(person.user_id):
                        person.roles += earlier.roles
                    listed[person.user_id] = person
    if not listed:
        raise LmsError("The LMS listed nobody in the course, so nothing was changed.")
    leavers = _apply(lms_course, listed)
    if leavers:
        raise LmsError(
            f"The LMS no longer lists {leavers} students, as may happen when a term ends. None was dropped."
        )


@transaction.atomic
def _apply(lms_course: LmsCourse, listed: dict[str, ListedPerson]) -> int:
    """Return how many students have left but were kept, since they are too many to drop unasked."""
    course = lock(lms_course.course)
    may_drop_many = lock(lms_course).may_drop_many
    known = {member.subject: member for member in lms_course.members.select_related("enrollment__user")}
    present = [each for each in known.values() if each.is_active]
    students = [each for each in present if each.role == Role.STUDENT]
    absent = [each for each in present if each.subject not in listed and _can_be_missed(each)]
    leavers = sum(each.role == Role.STUDENT for each in absent)
    is_exodus = leavers > max(FEW_LEAVERS, len(students) // 2) and not may_drop_many
    if not is_exodus:
        for member in absent:
            members.follow(member, role=member.role, is_active=False, details={})
    for subject, member in known.items():
        if (person := listed.get(subject)) and not _is_up_to_date(member, person):
            member.is_listed = True
            members.follow(member, role=person.role or member.role, is_active=True, details=person.details)
    # Staff need an account, so they come in with their first launch.
    placed = {subject for subject, member in known.items() if member.enrollment_id or member.candidate_id}
    new = {subject: each.details for subject, each in listed.items() if each.role == Role.STUDENT}
    new = {subject: details for subject, details in new.items() if subject not in placed}
    if new:
        _add(lms_course, new, known)
        audit.note(
            course, members.THE_LMS, f"New students on the roster of “{lms_course}” in the LMS: {len(new)}."
        )
    LmsCourse.objects.filter(pk=lms_course.pk).update(
        may_drop_many=False, leavers=leavers if is_exodus else 0
    )
    return leavers if is_exodus else 0


def _can_be_missed(member: LmsMember) -> bool:
    """Someone who has only just launched, such as the LMS's test student, need not be on its roster."""
    return member.is_listed or member.launched_at is None or member.launched_at < timezone.now() - _VISIT


def _is_up_to_date(member: LmsMember, person: ListedPerson) -> bool:
    has_details = person.details.items() <= member.details.items()
    return member.is_listed and member.is_active and member.role == person.role and has_details


def _add(lms_course: LmsCourse, new: dict[str, dict[str, str]], known: dict[str, LmsMember]) -> None:
    matcher = Matcher(lms_course)
    contested = matcher.contested(new)
    # A place that one person proves must not first be suggested for their namesake.
    for subject in sorted(new, key=lambda subject: matcher.proven(new[subject]) is None):
        member = known.get(subject) or LmsMember(lms_course=lms_course, subject=subject, role=Role.STUDENT)
        member.details, member.is_listed = new[subject], True
        members.find_place(member, matcher, is_contested=subject in contested)
        members.follow(member, role=Role.STUDENT, is_active=True, details={})


def find_columns(lms_course: LmsCourse, connector: Connector) -> None:
    """Note the columns that Deep Linking made, so that scores reach them even if nobody opens their links."""
    scope = next((each for each in (COLUMN_SCOPE, COLUMN_EDITING_SCOPE) if each in lms_course.scopes), None)
    if scope is None or not lms_course.line_items_url or lms_course.course.is_archived:
        return
    accept = "application/vnd.ims.lis.v2.lineitemcontainer+json"
    with _read_as("list of grade columns"):
        pages = connector.pages(scope, lms_course.line_items_url, accept=accept)
        columns = [column for page in pages for column in _LINE_ITEMS.validate_python(page or [])]
    with transaction.atomic():
        assignments = {each.lms_key: each for each in lock(lms_course.course).assignments.exclude(lms_key="")}
        placements = list(lms_course.placements.all())
        for column in columns:
            if assignment := assignments.get(column.resource_id):
                _note_column(lms_course, column, assignment, placements)


def _note_column(
    lms_course: LmsCourse, column: LineItem, assignment: Assignment, placements: list[Placement]
) -> None:
    names = {column.id, column.resource_link} - {""}
    placement = next((each for each in placements if names & {each.line_item_url, each.resource_link}), None)
    if placement is None:
        Placement.objects.create(
            lms_course=lms_course,
            assignment=assignment,
            resource_link=column.resource_link,
            line_item_url=column.id,
            title=column.label[:200],
            link_key=assignment.lms_key,
            column_key=assignment.lms_key,
        )
    elif placement.column_key != assignment.lms_key:
        # A column may keep its first key when its link is changed, so only a change of the key counts.
        if placement.column_key and placement.assignment != assignment:
            reassign(placement, assignment)
        save_fields(placement, column_key=assignment.lms_key)


@contextmanager
def _read_as(subject: str) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise LmsError(f"The LMS’s {subject} could not be read, so nothing was changed.") from error
