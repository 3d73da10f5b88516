"""Talking to an LMS about one course at a time. As with answers, the database says what is due."""

import logging
import time
from contextlib import closing
from datetime import timedelta

from django.db import InterfaceError, OperationalError
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from assignments.grading import broker
from assignments.grading.leases import lease_end, renewing
from assignments.jobs.slots import SLOTS
from assignments.lti import launches, passback, survey
from assignments.lti.calling import Connector, LmsError, OutageError
from assignments.lti.passback import LONGEST_PAUSE
from assignments.models import LmsCourse, Placement

logger = logging.getLogger(__name__)

# After this, students' answers and other courses get their turn.
TURN_SECONDS = 10
SURVEY_EVERY = timedelta(hours=1)


def sweep() -> None:
    launches.forget_old()
    if _due_courses().exists() and broker.depth(broker.LMS_QUEUE) == 0:
        broker.announce_lms_work()


def serve_next_course() -> bool:
    """Give the course that has waited longest one turn, and tell whether there was one."""
    try:
        with SLOTS.taken() as is_free:
            lms_course = _claim_next() if is_free else None
            if lms_course is None:
                return False
            _take_turn(lms_course)
        if _due_courses().exists():
            with broker.failure_left_to_the_sweep("Work for an LMS"):
                broker.announce_lms_work()
    except (OperationalError, InterfaceError):
        logger.exception("The database failed during work for an LMS, which is left to the sweep.")
        return False
    return True


def survey_now(lms_course: LmsCourse, *, may_drop_many: bool = False) -> None:
    row = LmsCourse.objects.filter(pk=lms_course.pk)
    row.update(survey_at=timezone.now(), paused_until=None, may_drop_many=may_drop_many)


def _due_placements() -> QuerySet[Placement]:
    return Placement.objects.filter(check_at__lte=timezone.now(), is_stopped=False).exclude(line_item_url="")


def _due_courses() -> QuerySet[LmsCourse]:
    now = timezone.now()
    has_work = Q(survey_at__lte=now) | Q(Exists(_due_placements().filter(lms_course=OuterRef("pk"))))
    resting = Q(lease_ends_at__gt=now) | Q(paused_until__gt=now)
    return LmsCourse.objects.filter(has_work, platform__is_active=True).exclude(resting)


def _claim_next() -> LmsCourse | None:
    for pk, lease in _due_courses().order_by("lease_ends_at").values_list("pk", "lease_ends_at")[:10]:
        if LmsCourse.objects.filter(pk=pk, lease_ends_at=lease).update(lease_ends_at=lease_end()):
            return LmsCourse.objects.select_related("platform", "course").filter(pk=pk).first()
    return None


def _take_turn(lms_course: LmsCourse) -> None:
    row = LmsCourse.objects.filter(pk=lms_course.pk)

    def renew() -> None:
        row.update(lease_ends_at=lease_end())

    try:
        with renewing(renew), closing(Connector(lms_course.platform)) as connector:
            _work(lms_course, connector)
    except OutageError as error:
        _pause(lms_course, str(error))
    except (OperationalError, InterfaceError):
        raise
    except Exception:  # Without a pause, a fault of ours would be tried again every few seconds.
        logger.exception("The work for LMS course %s failed.", lms_course.pk)
        _pause(lms_course, "This server failed, and its log says why.")
    else:
        row.update(failures=0, paused_until=None, outage="")
    row.update(lease_ends_at=timezone.now())


def _pause(lms_course: LmsCourse, reason: str) -> None:
    failures = lms_course.failures + 1
    paused_until = timezone.now() + passback.backoff(failures, LONGEST_PAUSE)
    LmsCourse.objects.filter(pk=lms_course.pk).update(
        failures=failures, paused_until=paused_until, outage=reason
    )


def _work(lms_course: LmsCourse, connector: Connector) -> None:
    if lms_course.survey_at <= timezone.now():
        _survey(lms_course, connector)
    until = time.monotonic() + TURN_SECONDS
    due = _due_placements().filter(lms_course=lms_course).select_related("assignment__course", "lms_course")
    for placement in due.order_by("check_at"):
        if time.monotonic() < until:
            passback.bring_up_to_date(placement, connector, until=until)


def _survey(lms_course: LmsCourse, connector: Connector) -> None:
    """A service that fails here must not keep the scores from being sent."""
    faults = []
    wait = SURVEY_EVERY
    for step in (survey.update_roster, survey.find_columns):
        try:
            step(lms_course, connector)
        except LmsError as error:
            faults.append(str(error))
            if isinstance(error, OutageError):
                wait = LONGEST_PAUSE
    row = LmsCourse.objects.filter(pk=lms_course.pk)
    # If someone has asked for another survey meanwhile, that stands.
    row.filter(survey_at=lms_course.survey_at).update(survey_at=timezone.now() + wait)
    row.update(survey_fault=" ".join(dict.fromkeys(faults)))
    if not faults:
        row.update(surveyed_at=timezone.now())
