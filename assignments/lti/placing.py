"""Tying an LMS's course to ours, and its links to our assignments."""

import secrets
from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from typing import cast

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from pylti1p3.deep_link import DeepLink, TDeepLinkData

from assignments import audit
from assignments.courses import access
from assignments.courses.archiving import require_open
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.lti.keys import registration_of
from assignments.lti.messages import ASSIGNMENT_KEY, DeepLinking, Message
from assignments.models import Assignment, Course, LmsCourse, Placement, Platform, Role
from assignments.people import User

# The LMS scales a score to its column, so any size serves an assignment that has no problems yet.
_POINTS_OF_EMPTY_ASSIGNMENT = 100
# The LMS makes the column only when the instructor saves the link there.
_TIME_TO_SAVE = timedelta(minutes=2)


def lms_course_of(platform: Platform, message: Message) -> LmsCourse | None:
    found = platform.courses.filter(deployment=message.deployment, context=message.context.id)
    return found.select_related("course").first()


def courses_taught(user: User) -> QuerySet[Course]:
    teaching = access.enrollments_of(user).filter(role=Role.INSTRUCTOR)
    return Course.objects.filter(pk__in=teaching.values("course"))


def original_of(message: Message, user: User) -> Course | None:
    """Return the newest of the user's courses that has this link's assignment, as after a copy in the LMS."""
    if not message.assignment_key:
        return None
    return courses_taught(user).filter(assignments__lms_key=message.assignment_key).first()


def link_course(*, platform: Platform, message: Message, course: Course, author: User) -> LmsCourse:
    """Tie the LMS's course to this one. Call it in the transaction that makes a new course."""
    require_open(course)
    lock(platform)
    if lms_course_of(platform, message):
        raise RuleError("Someone else has just linked this course. Open the link in your LMS again.")
    names = {"platform": platform, "deployment": message.deployment, "context": message.context.id}
    earlier = LmsCourse._base_manager.filter(**names)
    earlier.exclude(course=course).delete()
    earlier.update(is_linked=True, survey_at=timezone.now())
    lms_course = earlier.first() or LmsCourse(course=course, **names)
    note_services(lms_course, message)
    audit.note(course, author, f"Linked the course “{lms_course.title}” in {platform.name}.")
    return lms_course


@transaction.atomic
def unlink_course(*, lms_course: LmsCourse, author: User) -> None:
    """Stop launches, the roster and scores. Everyone stays in the course, with their work."""
    audit.note(
        lms_course.course, author, f"Unlinked the course “{lms_course}” in {lms_course.platform.name}."
    )
    save_fields(lms_course, is_linked=False)


def note_services(lms_course: LmsCourse, message: Message) -> None:
    """Keep the addresses of the LMS's services. A launch that leaves one out does not withdraw it."""
    given = {
        "title": message.course_title,
        "members_url": message.memberships.context_memberships_url,
        "line_items_url": message.grading.lineitems,
        "scopes": sorted(message.grading.scope),
    }
    changes: dict[str, object] = {
        name: value for name, value in given.items() if value and value != getattr(lms_course, name)
    }
    if changes:
        save_fields(lms_course, survey_at=timezone.now(), **changes)


@transaction.atomic
def assignment_opened(lms_course: LmsCourse, message: Message) -> Assignment | None:
    """Return the assignment that a launch's link stands for, if that is known, and note its grade column."""
    assignments = lock(lms_course.course).assignments
    placement = _placement_of(lms_course, message)
    key = message.assignment_key
    # What an instructor chose here stands until the link itself is given another assignment.
    if key and (placement is None or key != placement.link_key):
        found = assignments.filter(lms_key=key).first()
        if found is None and placement:
            save_fields(placement, is_stopped=True)  # Its column is no longer that of its old assignment.
        return _place(lms_course, message, found) if found else None
    return _place(lms_course, message, placement.assignment) if placement else None


def needs_assignment(message: Message) -> bool:
    """Tell whether a link is meant for an assignment. One with no key and no column opens the course."""
    return bool(message.assignment_key or message.grading.lineitem)


@transaction.atomic
def choose_assignment(
    *, lms_course: LmsCourse, message: Message, assignment: Assignment, author: User
) -> None:
    """Say what a link stands for that was made by hand, or for another course."""
    course = lock(lms_course.course)
    require_open(course)
    _place(lms_course, message, assignment)
    if placement := _placement_of(lms_course, message):
        save_fields(placement, is_stopped=False)
    audit.note(course, author, f"{assignment.title}: tied to a link in {lms_course.platform.name}.")


def _placement_of(lms_course: LmsCourse, message: Message) -> Placement | None:
    placements = lms_course.placements.select_related("assignment")
    column = message.grading.lineitem
    if column and (found := placements.filter(line_item_url=column).first()):
        return found
    return (
        placements.filter(resource_link=message.resource_link.id).first() if message.resource_link else None
    )


def _place(lms_course: LmsCourse, message: Message, assignment: Assignment) -> Assignment:
    placement = _placement_of(lms_course, message)
    placement = placement or Placement.objects.create(lms_course=lms_course, assignment=assignment)
    if placement.assignment_id != assignment.pk:
        reassign(placement, assignment)
    link = message.resource_link
    given = {
        "link_key": message.assignment_key,
        "line_item_url": message.grading.lineitem,
        "resource_link": link.id if link else "",
        "title": link.title[:200] if link else "",
    }
    changes = {name: value for name, value in given.items() if value and value != getattr(placement, name)}
    if "line_item_url" in changes:
        placement.deliveries.all().delete()  # The new column has none of them.
    if changes:
        save_fields(placement, check_at=timezone.now(), **changes)
    return assignment


def reassign(placement: Placement, assignment: Assignment) -> None:
    """Give a link and its column to another assignment. The former one's scores are replaced or erased."""
    placement.deliveries.exclude(sent_at=None).update(is_misplaced=True, retry_at=None)
    placement.assignment, placement.check_at = assignment, timezone.now()
    placement.save(update_fields=["assignment", "check_at"])


@transaction.atomic
def correct_assignment(*, placement: Placement, assignment: Assignment, author: User) -> None:
    if assignment != placement.assignment:
        text = f"{assignment.title}: took over the LMS’s link and column of {placement.assignment.title}."
        audit.note(assignment.course, author, text)
        reassign(placement, assignment)


@transaction.atomic
def deep_linking_reply(
    *, lms_course: LmsCourse, message: Message, assignments: Sequence[Assignment], launch_url: str
) -> str:
    """Return the signed message that asks the LMS to place these assignments."""
    settings = cast(DeepLinking, message.deep_linking)
    require_open(lms_course.course)
    if not assignments:
        raise RuleError("Choose an assignment.")
    if len(assignments) > 1 and not settings.accept_multiple:
        raise RuleError("The LMS takes only one assignment here.")
    deep_link = DeepLink(registration_of(lms_course.platform), message.deployment, cast(TDeepLinkData, {}))
    reply = deep_link.get_message_jwt([])
    claim = "https://purl.imsglobal.org/spec/lti-dl/claim"
    reply[f"{claim}/content_items"] = [_content_item(each, settings, launch_url) for each in assignments]
    del reply[f"{claim}/data"]
    if settings.data is not None:
        reply[f"{claim}/data"] = settings.data
    soon = timezone.now() + _TIME_TO_SAVE
    LmsCourse.objects.filter(pk=lms_course.pk, survey_at__gt=soon).update(survey_at=soon)
    return str(deep_link.encode_jwt(reply))  # type: ignore[no-untyped-call]


def _content_item(assignment: Assignment, settings: DeepLinking, launch_url: str) -> dict[str, object]:
    assignment = lock(assignment)
    if not assignment.lms_key:
        save_fields(assignment, lms_key=secrets.token_hex(16))
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        # A copy of the LMS's course has new ids for its links, but keeps this.
        "custom": {ASSIGNMENT_KEY: assignment.lms_key},
    }
    if "window" in settings.accept_presentation_document_targets:
        item["window"] = {"targetName": "_blank"}
    if assignment.due_at:
        item["submission"] = {"endDateTime": assignment.due_at.isoformat(timespec="seconds")}
    points = list(assignment.problems.filter(is_published=True).values_list("points", flat=True))
    possible = sum(points, Decimal(0)) if points else _POINTS_OF_EMPTY_ASSIGNMENT
    if possible and settings.accept_lineitem:
        item["lineItem"] = {
            "label": assignment.title,
            "scoreMaximum": float(possible),
            "resourceId": assignment.lms_key,
        }
    return item
