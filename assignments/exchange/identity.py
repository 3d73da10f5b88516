"""Which stored assignment or problem an entry of a file stands for."""

import re
from collections.abc import Sequence

from assignments.errors import RuleError
from assignments.models import Assignment, Course, Problem
from assignments.problem_files.schema import AssignmentEntry, ProblemEntry
from assignments.slugs import slug_from


def stored_assignment(course: Course, entry: AssignmentEntry) -> Assignment | None:
    """Return the assignment with the entry's title, if any.

    Among several, the slugs of its problems must tell which.
    """
    found = list(course.assignments.filter(title=entry.title))
    if len(found) > 1:
        slugs = [problem.slug for problem in entry.problems]
        found = [each for each in found if each.problems.filter(slug__in=slugs).exists()]
        if len(found) != 1:
            raise RuleError(f"Several assignments here have the title “{entry.title}”. Rename one first.")
    return next(iter(found), None)


def stored_problems(assignment: Assignment, entries: Sequence[ProblemEntry]) -> list[Problem | None]:
    """Return for each entry the assignment's problem with its slug, or with its title if it has no slug."""
    slugs = {entry.slug for entry in entries}
    titles = {entry.title for entry in entries if not entry.slug}
    unclaimed = [problem for problem in assignment.problems.all() if problem.slug not in slugs]
    others = [problem for problem in unclaimed if problem.title not in titles]
    found = []
    for entry in entries:
        if entry.slug:
            found.append(_with_slug(assignment, entry.slug))
        else:
            found.append(_with_title(unclaimed, entry.title) or _take_retitled(others, entry.title))
    return found


def _with_slug(assignment: Assignment, slug: str) -> Problem | None:
    in_course = Problem.objects.filter(assignment__course=assignment.course, slug=slug)
    if problem := in_course.filter(assignment=assignment).first():
        return problem
    if elsewhere := in_course.first():
        raise RuleError(f"The slug “{slug}” belongs to a problem in {elsewhere.assignment}. Choose another.")
    return None


def _with_title(problems: list[Problem], title: str) -> Problem | None:
    found = [problem for problem in problems if problem.title == title]
    if len(found) > 1:
        slugs = ", ".join(problem.slug for problem in found)
        raise RuleError(f"Several problems there have the title “{title}”. Give one of their slugs: {slugs}.")
    return next(iter(found), None)


def _take_retitled(problems: list[Problem], title: str) -> Problem | None:
    """Take from the list the problem whose slug shows that it once had this title."""
    slug = slug_from(title)
    for problem in problems:
        # “Question 1.1” and “Question 11” make the same slug, and are two problems.
        is_lookalike = slug_from(problem.title) == slug and _words(problem.title) != _words(title)
        if problem.slug == slug and not is_lookalike:
            problems.remove(problem)
            return problem
    return None


def _words(title: str) -> list[str]:
    return re.findall(r"\w+", title.casefold())
