"""What a deletion would take, counted for whoever must confirm it."""

from collections.abc import Sequence
from typing import NamedTuple

from assignments.models import BatchFile, Course, Enrollment, Extension, Problem, ScoreOverride, Submission


class Loss(NamedTuple):
    what: str
    number: int


def losses_of_course(course: Course) -> list[Loss]:
    return [
        Loss("People", course.enrollments.count()),
        Loss("Assignments", course.assignments.count()),
        Loss("Problems", Problem.objects.filter(assignment__course=course).count()),
        Loss("Answers", Submission.objects.filter(enrollment__course=course).count()),
        Loss("Scores set by staff", ScoreOverride.objects.filter(enrollment__course=course).count()),
        Loss("Uploaded files", BatchFile.objects.filter(batch__assignment__course=course).count()),
        Loss("Log entries", course.audit_entries.count()),
    ]


def losses_of_members(members: Sequence[Enrollment]) -> list[Loss]:
    return [
        Loss("Answers", Submission.objects.filter(enrollment__in=members).count()),
        Loss("Scores set by staff", ScoreOverride.objects.filter(enrollment__in=members).count()),
        Loss("Extensions", Extension.objects.filter(enrollment__in=members).count()),
        Loss("Uploaded files", BatchFile.objects.filter(enrollment__in=members).count()),
    ]


def doubt_about_files(members: Sequence[Enrollment]) -> str:
    """Return a warning if uploaded files would go that nobody has confirmed to be these members'."""
    suggested = BatchFile.objects.filter(enrollment__in=members, is_suggested=True).count()
    if not suggested:
        return ""
    return (
        f"Uploaded files that are only suggested to be theirs are deleted too: {suggested}. "
        "If any is someone else’s, staff should match it first."
    )
