"""Noting that scores may have changed, so that a worker soon holds them against those that an LMS has.

Scores are never stored, so a note says no more than where to look. One that is lost only delays a score,
since every grade column is also looked at a few times a day.
"""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assignments.database.precompiled import precompiled
from assignments.models import Placement


def in_course(course_id: int) -> None:
    # After the commit, or a worker could look, and find nothing new, while the change is still hidden from
    # it.
    transaction.on_commit(lambda: _check_soon(course_id), robust=True)


def in_assignment(assignment_id: int) -> None:
    transaction.on_commit(lambda: _check_assignment_soon(assignment_id), robust=True)


def _check_soon(course_id: int) -> None:
    now = timezone.now()
    Placement.objects.filter(assignment__course=course_id, check_at__gt=now).update(check_at=now)


def _check_assignment_soon(assignment_id: int) -> None:
    """This follows every answer, so it writes only where there is something to note."""
    now = timezone.now()
    if resting := _resting(assignment_id, now):
        Placement.objects.filter(pk__in=resting).update(check_at=now)


@precompiled
def _resting(assignment_id: int, now: datetime) -> "QuerySet[Placement, int]":
    return Placement.objects.filter(assignment=assignment_id, check_at__gt=now).values_list("pk", flat=True)
