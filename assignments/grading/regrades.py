"""Grading a problem's answers against its new version. No result changes until staff have seen the effect."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import Count, Q, QuerySet

from assignments import audit
from assignments.database.storage import lock, save_fields
from assignments.errors import RuleError
from assignments.grading import runs
from assignments.models import Enrollment, GradingRun, Problem, RunStatus, Submission
from assignments.people import User
from assignments.scores.records import rulings_of, scores_by_person
from assignments.scores.scoring import Score


class Change(NamedTuple):
    student: Enrollment
    before: Score
    after: Score


def begin(problem: Problem, *, author: User) -> None:
    """Queue every answer that has no run on the current version. The caller holds the problem's lock."""
    version = problem.current_version
    # Trial results for a version that has been replaced will never be wanted.
    GradingRun.objects.filter(version__problem=problem, is_held=True, status=RunStatus.QUEUED).exclude(
        version=version
    ).delete()
    answers = Submission.objects.in_force().filter(problem=problem, fault="").exclude(runs__version=version)
    for is_trial in (True, False):
        work = [(pk, version) for pk in answers.filter(is_trial=is_trial).values_list("pk", flat=True)]
        runs.queue_bulk(work, requested_by=author, is_held=not is_trial)
    save_fields(problem, is_regrade_open=_held(problem).exists())


@transaction.atomic
def reopen(*, problem: Problem, author: User) -> None:
    begin(lock(problem), author=author)


def progress(problem: Problem) -> dict[str, int]:
    return _held(problem).aggregate(total=Count("pk"), done=Count("pk", filter=Q(status=RunStatus.GRADED)))


def changes(problem: Problem) -> list[Change]:
    """Return the students whose score the finished trial runs would change, dropped ones included."""
    rulings = rulings_of([problem])
    results = {}
    finished = _held(problem).filter(status=RunStatus.GRADED)
    for pk, verdict, credit, mark in finished.values_list(
        "submission_id", "verdict", "credit", "fingerprint"
    ):
        ruling = rulings.get((problem.pk, mark))
        results[pk] = (verdict, credit if ruling is None or ruling.credit is None else ruling.credit)
    people = Enrollment.objects.filter(submissions__problem=problem, submissions__is_trial=False).distinct()
    students = sorted(people.select_related("user"), key=lambda student: student.names[::-1])
    before = scores_by_person(problems=[problem], enrollments=students)
    after = scores_by_person(problems=[problem], enrollments=students, results=results)
    return [
        Change(student, old, new)
        for (student, [old]), (_, [new]) in zip(before, after, strict=True)
        if old.points != new.points
    ]


@transaction.atomic
def apply(*, problem: Problem, version_id: int, author: User) -> int:
    """Let the new results count, and say how many scores changed. Old results and overrides are kept."""
    problem = _still_open(problem, version_id)
    if _held(problem).exclude(status=RunStatus.GRADED).exists():
        raise RuleError("Some answers are still being graded. Wait for them, then look at the changes.")
    course = problem.assignment.course
    found = changes(problem)
    runs.release_held(_held(problem))
    save_fields(problem, is_regrade_open=False)
    audit.note(
        course,
        author,
        f"{problem.title}: applied the regrade against version {problem.current_version.number}.",
        *(
            f"{problem.title}: the regrade changed the score of {audit.named(student)} "
            f"from {audit.shown(before.points, course)} to {audit.shown(after.points, course)}."
            for student, before, after in found
        ),
    )
    return len(found)


@transaction.atomic
def decline(*, problem: Problem, version_id: int, author: User) -> None:
    """Close the regrade without applying it.

    Earlier answers keep their results. New ones are graded against the new version all the same.
    """
    problem = _still_open(problem, version_id)
    save_fields(problem, is_regrade_open=False)
    number = problem.current_version.number
    audit.note(
        problem.assignment.course, author, f"{problem.title}: kept the results from before version {number}."
    )


def _still_open(problem: Problem, version_id: int) -> Problem:
    problem = lock(problem)
    if problem.version_id != version_id or not problem.is_regrade_open:
        raise RuleError("Someone has just changed this problem or settled its regrade. Look it over again.")
    return problem


def _held(problem: Problem) -> QuerySet[GradingRun]:
    return GradingRun.objects.filter(
        version=problem.current_version, is_held=True, submission__withdrawn_at=None
    )
