"""The deadlines and allowances that hold for one person on one assignment."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.db.models import Q, QuerySet
from django.utils import timezone

from assignments.database.precompiled import precompiled
from assignments.models import Assignment, Counting, Draft, Enrollment, Extension, Role, Sitting

ONE = Decimal(1)
# What is sent in an exam's last second has this long to arrive.
GRACE = timedelta(seconds=10)


class ExamTerms(NamedTuple):
    minutes: int | None  # the time limit with any extra time
    started_at: datetime | None
    ends_at: datetime | None  # when the time runs out, or the assignment closes for them if that is sooner
    over_at: datetime | None  # when nobody can sit it any more
    drafts_due: frozenset[int]  # the problems with a draft that has outlasted the time and is not handed in


class Terms(NamedTuple):
    due_at: datetime | None
    closes_at: datetime | None  # None exactly when there is no due time
    late_penalty: Decimal  # percent for each day begun
    zone: ZoneInfo
    counts_last: bool
    extra_attempts: int = 0
    is_excused: bool = False
    is_extended: bool = False
    exam: ExamTerms | None = None

    @property
    def ends_at(self) -> datetime | None:
        """The last moment at which this person's answer counts."""
        return self.exam.ends_at if self.exam else self.closes_at

    @property
    def over_at(self) -> datetime | None:
        """The moment after which this person may see hidden results, and answer for practice."""
        return self.exam.over_at if self.exam else self.closes_at

    def is_late(self, moment: datetime) -> bool:
        return self.due_at is not None and moment > self.due_at

    def is_closed(self, moment: datetime) -> bool:
        return self.ends_at is not None and moment > self.ends_at

    def is_over(self, moment: datetime) -> bool:
        return self.over_at is not None and moment > self.over_at

    def is_sitting(self, moment: datetime) -> bool:
        """Tell whether what arrives at this moment belongs to an exam that the person has started."""
        return bool(self.exam and self.exam.started_at) and not self.is_closed(moment - GRACE)

    def share_kept(self, moment: datetime) -> Decimal:
        """Return the share that the late penalty leaves.

        Days go by the course's clock, so one may have 23 or 25 hours.
        """
        if self.due_at is None or moment <= self.due_at:
            return ONE
        due = self.due_at.astimezone(self.zone)
        days = max(1, (moment - self.due_at).days)
        while due + timedelta(days) < moment:
            days += 1
        return max(Decimal(0), ONE - self.late_penalty * days / 100)


def terms_of(assignment: Assignment, extensions: Sequence[Extension] = ()) -> Terms:
    """Return the terms of an assignment under these extensions.

    Where several times apply, the latest holds, so an extension can never shorten a deadline.
    """
    zone = ZoneInfo(assignment.course.time_zone)
    due_at = assignment.due_at
    closes_at = assignment.closes_at or assignment.due_at
    if due_at and closes_at:
        window = closes_at.astimezone(zone) - due_at.astimezone(zone)
        for extension in extensions:
            if extension.due_at and extension.due_at > due_at:
                due_at = extension.due_at
            closes_at = max(closes_at, due_at)
            if extension.closes_at:
                closes_at = max(closes_at, extension.closes_at)
            elif extension.due_at:
                # The time for late answers moves with the due time.
                moved = extension.due_at.astimezone(zone) + window if window else extension.due_at
                closes_at = max(closes_at, moved)
    return Terms(
        # Python compares times of one zone by their clock faces, and times of two by the real moment.
        due_at.astimezone(UTC) if due_at else None,
        closes_at.astimezone(UTC) if closes_at else None,
        assignment.late_penalty,
        zone,
        counts_last=assignment.counting == Counting.LAST,
        extra_attempts=sum(extension.extra_attempts for extension in extensions),
        is_excused=any(extension.is_excused for extension in extensions),
        is_extended=due_at != assignment.due_at,
    )


class TermsBook:
    """The terms of many people on many assignments, from at most two queries, and three more for exams."""

    def __init__(self, assignments: Iterable[Assignment], people: Sequence[Enrollment]) -> None:
        listed = list(assignments)
        self._usual = {assignment.pk: terms_of(assignment) for assignment in listed}
        self._exams = _ExamBook([assignment for assignment in listed if assignment.is_exam], people)
        self._extensions: defaultdict[tuple[int, int], list[Extension]] = defaultdict(list)
        extensions = _extensions(list(self._usual), [person.pk for person in people])
        if not extensions:
            return
        members: defaultdict[int | None, list[int]] = defaultdict(list)
        memberships = Enrollment.sections.through.objects.filter(
            section__in={each.section_id for each in extensions if each.section_id}, enrollment__in=people
        )
        for section, person in memberships.values_list("section_id", "enrollment_id"):
            members[section].append(person)
        for each in extensions:
            holders = [each.enrollment_id] if each.enrollment_id else members[each.section_id]
            for person in holders:
                self._extensions[each.assignment_id, person].append(each)

    def of(self, assignment: Assignment, person: Enrollment) -> Terms:
        extensions = self._extensions.get((assignment.pk, person.pk))
        terms = terms_of(assignment, extensions) if extensions else self._usual[assignment.pk]
        if not assignment.is_exam:
            return terms
        return terms._replace(exam=self._exams.of(assignment, person, extensions or (), terms.closes_at))


class _ExamBook:
    """What exams add to the terms. Without an exam, it makes no query."""

    def __init__(self, exams: Sequence[Assignment], people: Sequence[Enrollment]) -> None:
        self._now = timezone.now()
        self._over_at = last_closings(exams)
        self._starts: dict[tuple[int, int], datetime] = {}
        self._drafts: defaultdict[tuple[int, int], set[int]] = defaultdict(set)
        if not exams:
            return
        for person in people:
            if person.student_view:
                for exam, started_at in person.student_view.exam_starts.items():
                    self._starts[exam, person.pk] = started_at
        students = [person.pk for person in people if person.role == Role.STUDENT]
        sittings = Sitting.objects.filter(assignment__in=exams, enrollment__in=students)
        for exam, student, started_at in sittings.values_list("assignment", "enrollment", "started_at"):
            self._starts[exam, student] = started_at
        drafts = Draft.objects.filter(is_open=True, problem__assignment__in=exams, enrollment__in=students)
        for exam, student, problem in drafts.values_list("problem__assignment", "enrollment", "problem"):
            self._drafts[exam, student].add(problem)

    def of(
        self,
        exam: Assignment,
        person: Enrollment,
        extensions: Sequence[Extension],
        closes_at: datetime | None,
    ) -> ExamTerms:
        started_at = self._starts.get((exam.pk, person.pk))
        minutes = None
        ends_at = closes_at
        if exam.time_limit is not None:
            minutes = exam.time_limit + sum(extension.extra_minutes for extension in extensions)
            if started_at:
                runs_out_at = started_at + timedelta(minutes=minutes)
                ends_at = min(runs_out_at, closes_at or runs_out_at)
        has_ended = ends_at is not None and self._now > ends_at
        drafts_due = frozenset(self._drafts.get((exam.pk, person.pk), ()) if has_ended else ())
        return ExamTerms(minutes, started_at, ends_at, self._over_at[exam.pk], drafts_due)


@precompiled
def _extensions(assignment_ids: list[int], enrollment_ids: list[int]) -> QuerySet[Extension]:
    """Query the extensions of these people, and those of any section."""
    could_apply = Q(enrollment__in=enrollment_ids) | Q(enrollment=None)
    return Extension.objects.filter(could_apply, assignment__in=assignment_ids)


def own_terms(assignment: Assignment, person: Enrollment) -> Terms:
    return TermsBook([assignment], [person]).of(assignment, person)


def last_closing(assignment: Assignment) -> datetime | None:
    """Return the time after which nobody's answer counts, or None if the assignment never closes."""
    return last_closings([assignment])[assignment.pk]


def last_closings(assignments: Sequence[Assignment]) -> dict[int, datetime | None]:
    """Return `last_closing` by the id of each assignment, from at most one query."""
    if not assignments:
        return {}
    extensions = list(Extension.objects.filter(assignment__in=assignments))
    closings = {}
    for assignment in assignments:
        own = [each for each in extensions if each.assignment_id == assignment.pk]
        closing = terms_of(assignment, own).closes_at
        closings[assignment.pk] = closing + GRACE if closing and assignment.is_exam else closing
    return closings


def combined(assignment: Assignment, one: Extension, other: Extension) -> dict[str, Any]:
    """Return the fields of a single extension that grants all that these two grant together."""
    due_at = max(filter(None, (one.due_at, other.due_at)), default=None)
    closes_at = max(filter(None, (one.closes_at, other.closes_at)), default=None)
    # An extension without a closing time has one all the same, which moves with its due time.
    together = terms_of(assignment, [one, other]).closes_at
    if terms_of(assignment, [Extension(due_at=due_at, closes_at=closes_at)]).closes_at != together:
        closes_at = together
    elif closes_at and due_at:
        closes_at = max(closes_at, due_at)
    return {
        "due_at": due_at,
        "closes_at": closes_at,
        "extra_attempts": one.extra_attempts + other.extra_attempts,
        "extra_minutes": one.extra_minutes + other.extra_minutes,
        "is_excused": one.is_excused or other.is_excused,
    }
