"""How a course stands with its LMS, for staff to read."""

from collections import Counter, defaultdict
from typing import NamedTuple

from django.db.models import Case, Count, Q, QuerySet, When

from assignments.lti import members
from assignments.lti.passback import graded_members
from assignments.models import (
    Assignment,
    Course,
    Delivery,
    DeliveryStatus,
    Enrollment,
    LmsCourse,
    LmsMember,
    Placement,
    Role,
)
from assignments.rosters.directory import keys_of, name_parts
from assignments.scores.table import students_of

_WORST_FIRST = (DeliveryStatus.FAILED, DeliveryStatus.WAITING, DeliveryStatus.HELD, DeliveryStatus.DELIVERED)


class Match(NamedTuple):
    member: LmsMember
    shares_identifier: bool
    shares_name: bool
    has_rival: bool

    @property
    def is_close(self) -> bool:
        return self.shares_identifier and self.shares_name and not self.has_rival


class Overview(NamedTuple):
    lms_course: LmsCourse
    students: int
    columns: list[tuple[Placement, dict[str, int]]]
    unplaced: list[Assignment]  # published, but with no grade column there


def lms_courses(course: Course) -> list[Overview]:
    found = []
    published = list(course.assignments.filter(is_published=True))
    for lms_course in course.lms_courses.select_related("platform"):
        counts = counts_of(lms_course)
        placements = lms_course.placements.exclude(line_item_url="").select_related("assignment")
        columns = [(each, counts[each.pk]) for each in placements.order_by("assignment__position", "pk")]
        placed = {placement.assignment_id for placement, _ in columns}
        unplaced = [assignment for assignment in published if assignment.pk not in placed]
        found.append(Overview(lms_course, graded_members(lms_course).count(), columns, unplaced))
    return found


def counts_of(lms_course: LmsCourse) -> defaultdict[int, dict[str, int]]:
    """Return how many deliveries have each status, by the id of the placement."""
    counts: defaultdict[int, dict[str, int]] = defaultdict(lambda: dict.fromkeys(DeliveryStatus.values, 0))
    rows = Delivery.objects.filter(member__in=graded_members(lms_course)).values_list("placement", "status")
    for placement, status, count in rows.annotate(count=Count("pk")).order_by():
        counts[placement][status] = count
    return counts


def count_failed_deliveries(course: Course) -> int:
    """Count the failures in the columns to which scores are still sent, among `graded_members`."""
    failed = Delivery.objects.filter(
        status=DeliveryStatus.FAILED,
        placement__lms_course__in=course.lms_courses.all(),
        placement__is_stopped=False,
        member__is_active=True,
        member__role=Role.STUDENT,
        member__enrollment__is_active=True,
        member__enrollment__role=Role.STUDENT,
    )
    return failed.exclude(placement__line_item_url="").count()


def count_outages(course: Course) -> int:
    """Count the course's LMS courses that do not answer, or whose platform is switched off."""
    return course.lms_courses.filter(~Q(outage="") | Q(platform__is_active=False)).count()


def deliveries_of(placement: Placement) -> QuerySet[Delivery]:
    urgency = Case(*(When(status=status, then=rank) for rank, status in enumerate(_WORST_FIRST)), default=9)
    deliveries = placement.deliveries.filter(member__in=graded_members(placement.lms_course))
    names = ("member__enrollment__last_name", "member__enrollment__first_name")
    return deliveries.select_related("member__enrollment__user").order_by(urgency, *names, "pk")


def matches(course: Course) -> list[Match]:
    doubtful = [(member, member.candidate) for member in members.in_doubt(course) if member.candidate]
    claims = Counter(
        candidate for candidate, _ in {(candidate, each.subject) for each, candidate in doubtful}
    )
    found = []
    for member, candidate in doubtful:
        name = name_parts(member.details)
        shares_identifier = not set(keys_of(member.details)).isdisjoint(keys_of(candidate.identifiers))
        shares_name = bool(name) and name == name_parts(candidate.shown_details)
        found.append(Match(member, shares_identifier, shares_name, claims[candidate] > 1))
    return found


def students_outside(course: Course) -> list[Enrollment]:
    """Return the students whom no LMS lists, so that their scores go nowhere."""
    if not course.lms_courses.exists():
        return []
    known = LmsMember.objects.filter(lms_course__in=course.lms_courses.all(), is_active=True)
    students = students_of(course).exclude(lms_members__in=known)
    return list(students.exclude(pk__in=known.exclude(candidate=None).values("candidate")))
