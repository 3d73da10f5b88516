"""Bringing one grade column of an LMS up to date.

There is no queue of scores. Each pass works out what the column should say and sends the differences, so the
newest score always wins, and nothing is lost however long the LMS is down.
"""

import json
import time
from datetime import datetime, timedelta
from urllib.parse import urlsplit

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments import audit
from assignments.database.storage import save_fields
from assignments.lti.calling import SCORE_SCOPE, Connector, LmsError, OutageError, failures_explained
from assignments.lti.grades import Column, Grade, Held
from assignments.models import Delivery, DeliveryStatus, LmsCourse, LmsMember, Placement, Role
from assignments.people import User

ROUTINE_CHECK = timedelta(hours=6)
FIRST_RETRY = timedelta(seconds=5)
LONGEST_PAUSE = timedelta(minutes=10)
LONGEST_RETRY = timedelta(hours=6)
# Moodle refuses a score whose time is not in a later whole second than the last.
_LEAST_GAP = timedelta(seconds=1)
_STANDING = ("status", "reason", "is_misplaced")


def backoff(failures: int, longest: timedelta) -> timedelta:
    return min(FIRST_RETRY * (1 << min(failures - 1, 20)), longest)


def graded_members(lms_course: LmsCourse) -> QuerySet[LmsMember]:
    """Return the people for whom the LMS takes a score, and who have one here."""
    students = lms_course.members.filter(is_active=True, role=Role.STUDENT)
    return students.filter(enrollment__is_active=True, enrollment__role=Role.STUDENT)


def bring_up_to_date(placement: Placement, connector: Connector, *, until: float) -> None:
    """Send what has changed, stopping at `until` on the monotonic clock.

    The caller holds the course's lease.
    """
    # A change from here on sets the time back, so that it is not overlooked.
    claimed = timezone.now() + timedelta(minutes=5)
    row = Placement.objects.filter(pk=placement.pk)
    row.update(check_at=claimed)
    next_check = timezone.now()
    try:
        next_check = _send_changes(placement, connector, until)
    finally:
        row.filter(check_at=claimed).update(check_at=next_check)


def _send_changes(placement: Placement, connector: Connector, until: float) -> datetime:
    """Return when to look again."""
    members = list(graded_members(placement.lms_course).select_related("enrollment"))
    column = Column(placement.assignment, list({each.enrollment for each in members if each.enrollment}))
    later = [timezone.now() + ROUTINE_CHECK, column.changes_at]
    # Those that keep failing go last, so that they cannot hold up the others.
    for delivery, grade in sorted(
        _outstanding(placement, members, column), key=lambda pair: pair[0].failures
    ):
        if time.monotonic() > until:
            return timezone.now()
        if delivery.retry_at is None or delivery.retry_at <= timezone.now():
            _send(delivery, grade, column, connector)
        later.append(delivery.retry_at)
    return min(filter(None, later))


def _outstanding(
    placement: Placement, members: list[LmsMember], column: Column
) -> list[tuple[Delivery, Grade]]:
    """Note where each student's delivery stands, and return those that have a grade to send."""
    known = set(placement.deliveries.values_list("member", flat=True))
    new = [Delivery(placement=placement, member=member) for member in members if member.pk not in known]
    Delivery.objects.bulk_create(new, batch_size=500)
    deliveries = {delivery.member_id: delivery for delivery in placement.deliveries.all()}
    changed = []
    outstanding = []
    for member in members:
        delivery = deliveries[member.pk]
        delivery.member = member
        grade = column.grades[member.enrollment_id or 0]
        before = (delivery.status, delivery.reason, delivery.is_misplaced)
        if member.candidate_id:
            grade = Held("An instructor has yet to say whether this is someone else in the course.")
        if isinstance(grade, Held) and delivery.is_misplaced:
            grade = Grade(None, reason=grade.reason)
        if isinstance(grade, Held):
            delivery.status, delivery.reason = DeliveryStatus.HELD, grade.reason
        elif delivery.is_stored and (delivery.points, delivery.possible) == (grade.points, grade.possible):
            delivery.status, delivery.reason = _status_once_stored(grade), grade.reason
            delivery.is_misplaced = False
        else:
            outstanding.append((delivery, grade))
            if delivery.status != DeliveryStatus.FAILED:
                delivery.status, delivery.reason = DeliveryStatus.WAITING, ""
        if before != (delivery.status, delivery.reason, delivery.is_misplaced):
            changed.append(delivery)
    Delivery.objects.bulk_update(changed, _STANDING, batch_size=200)
    return outstanding


def _status_once_stored(grade: Grade) -> DeliveryStatus:
    return DeliveryStatus.EMPTY if grade.points is None else DeliveryStatus.DELIVERED


def _send(delivery: Delivery, grade: Grade, column: Column, connector: Connector) -> None:
    # Without a token nothing can arrive, and the record of what the LMS has stays true.
    connector.get_access_token([SCORE_SCOPE])
    sent_at = timezone.now()
    if delivery.sent_at:
        sent_at = max(sent_at, delivery.sent_at + _LEAST_GAP)
    row = Delivery.objects.filter(pk=delivery.pk)
    if not row.update(points=grade.points, possible=grade.possible, sent_at=sent_at, is_stored=False):
        return  # The student or the column has just been deleted.
    try:
        with failures_explained():
            reply = connector.make_service_request(
                [SCORE_SCOPE],
                _scores_url(delivery.placement.line_item_url),
                is_post=True,
                data=json.dumps(_score(delivery, grade, column, sent_at)),
                content_type="application/vnd.ims.lis.v1.score+json",
                accept="*/*",
            )
        if isinstance(reply["body"], dict) and (reply["body"].get("error") or reply["body"].get("errors")):
            raise LmsError(f"The LMS answered with an error: {json.dumps(reply['body'])[:300]}")
    except OutageError:
        row.update(failures=delivery.failures + 1)
        raise
    except LmsError as error:
        failures = delivery.failures + 1
        delivery.retry_at = timezone.now() + backoff(
            failures, LONGEST_PAUSE if error.is_passing else LONGEST_RETRY
        )
        # Canvas refuses a new submission once its own attempts are used up, but takes the score without one.
        is_handed_in = delivery.is_handed_in or "attempts" in str(error)
        row.update(
            status=DeliveryStatus.FAILED,
            reason=str(error),
            failures=failures,
            retry_at=delivery.retry_at,
            is_handed_in=is_handed_in,
        )
    else:
        delivery.retry_at = None
        row.update(
            status=_status_once_stored(grade),
            reason=grade.reason,
            is_stored=True,
            is_misplaced=False,
            is_handed_in=delivery.is_handed_in or grade.is_attempted,
            failures=0,
            retry_at=None,
        )


def _scores_url(line_item_url: str) -> str:
    parts = urlsplit(line_item_url)
    return parts._replace(path=f"{parts.path.rstrip('/')}/scores").geturl()


def _score(delivery: Delivery, grade: Grade, column: Column, sent_at: datetime) -> dict[str, object]:
    score: dict[str, object] = {
        "userId": delivery.member.subject,
        "timestamp": sent_at.isoformat(timespec="milliseconds"),
        "activityProgress": "Completed" if grade.is_attempted else "Initialized",
        "gradingProgress": "NotReady" if grade.points is None else "FullyGraded",
        # Otherwise Canvas counts each change of a score as one more attempt.
        "https://canvas.instructure.com/lti/submission": {
            "new_submission": grade.is_attempted and not delivery.is_handed_in
        },
    }
    if grade.points is not None and grade.possible is not None:
        score |= {"scoreGiven": float(grade.points), "scoreMaximum": float(grade.possible)}
    student = delivery.member.enrollment
    if grade.is_attempted and student and (moment := column.handed_in_at(student)):
        score["submission"] = {"submittedAt": moment.isoformat(timespec="milliseconds")}
    return score


def send_again(placement: Placement, deliveries: QuerySet[Delivery]) -> None:
    """Have these scores sent at once, also those that the LMS has taken already."""
    sent = deliveries.exclude(sent_at=None)
    sent.update(is_stored=False, failures=0, retry_at=None)
    sent.exclude(status=DeliveryStatus.HELD).update(status=DeliveryStatus.WAITING, reason="")
    Placement.objects.filter(pk=placement.pk).update(check_at=timezone.now())
    LmsCourse.objects.filter(pk=placement.lms_course_id).update(paused_until=None)


@transaction.atomic
def set_stopped(placement: Placement, *, is_stopped: bool, author: User) -> None:
    save_fields(placement, is_stopped=is_stopped)
    change = "stopped" if is_stopped else "resumed"
    audit.note(
        placement.assignment.course, author, f"{placement.assignment}: {change} sending scores to the LMS."
    )
