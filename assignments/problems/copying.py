"""Copies of problems, assignments and courses. A copy starts as a draft, and has no answers."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import transaction

from assignments.courses.administration import create_course
from assignments.database.storage import save_fields
from assignments.models import Assignment, Course, Problem
from assignments.people import User
from assignments.problems import authoring, variants, versions
from assignments.statements.pictures import copy_pictures


@transaction.atomic
def duplicate_problem(*, problem: Problem, author: User) -> Problem:
    is_last = problem == problem.assignment.problems.last()
    copy = _copy_problem(
        problem, problem.assignment, author, title=_of_copy(problem.title), is_published=False
    )
    if not is_last:  # The copy comes at the end, where it would be a part of some other problem.
        save_fields(copy, is_part=False)
    return copy


@transaction.atomic
def duplicate_assignment(*, assignment: Assignment, author: User) -> Assignment:
    return _copy_assignment(assignment, assignment.course, author, title=_of_copy(assignment.title), days=0)


@transaction.atomic
def copy_course(*, course: Course, author: User, title: str, term: str, days_later: int) -> Course:
    """Return a copy of the course with its assignments, and with nobody in it but `author`."""
    copy = create_course(creator=author, title=title, term=term, time_zone=course.time_zone)
    copy_pictures(course, copy)
    for assignment in course.assignments.all():
        twin = _copy_assignment(assignment, copy, author, title=assignment.title, days=days_later)
        save_fields(twin, lms_key=assignment.lms_key)
    return copy


def _of_copy(title: str) -> str:
    return f"{title[:190]} (copy)"


def _copy_assignment(
    original: Assignment, course: Course, author: User, *, title: str, days: int
) -> Assignment:
    details = {name: getattr(original, name) for name in Assignment.DETAILS} | {"title": title}
    for name, value in details.items():
        if isinstance(value, datetime):
            # On the course's clock, so that 23:59 stays 23:59 across a change of daylight saving.
            details[name] = value.astimezone(ZoneInfo(course.time_zone)) + timedelta(days)
    copy = authoring.create_assignment(course=course, **details)
    for problem in original.problems.select_related("version"):
        _copy_problem(problem, copy, author, title=problem.title, is_published=problem.is_published)
    return copy


def _copy_problem(
    original: Problem, assignment: Assignment, author: User, *, title: str, is_published: bool
) -> Problem:
    """Copy a problem without a review, since its settings were reviewed when the original was saved."""
    details = {name: getattr(original, name) for name in Problem.DETAILS} | {"title": title}
    copy = authoring.add_problem(assignment, slug=original.slug, is_published=is_published, details=details)
    version = original.current_version
    checked = variants.stored_set(original)
    checked = checked.offered if checked else None
    versions.add_version(
        copy,
        author=author,
        exercise_type=version.exercise_type,
        settings=version.settings_with_edition,
        checked=checked,
    )
    return copy
