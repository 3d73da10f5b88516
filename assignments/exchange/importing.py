"""Saving a file of problems and assignments into a course: all of it, or none."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from zoneinfo import ZoneInfo

from django.db import transaction

from assignments.database.storage import lock
from assignments.errors import FileError, RuleError
from assignments.exchange import checking, figures, identity
from assignments.exchange.checking import OnProgress, Reviewed
from assignments.jobs.allowance import metered
from assignments.models import Assignment, Course, Problem
from assignments.people import User
from assignments.problem_files.documents import Document, Place
from assignments.problem_files.reading import Group, read_file
from assignments.problem_files.schema import AssignmentEntry, ProblemEntry
from assignments.problems import authoring, versions
from assignments.statements.pictures import add_picture


def import_file(
    *,
    data: bytes,
    course: Course,
    author: User,
    into: Assignment | None = None,
    on_progress: OnProgress = lambda done, total: None,
) -> Counter[str]:
    """Save a file's problems, and count how many were "added", "updated" and "unchanged".

    Raises FileError with every fault found. With `into`, every problem of the file goes to that assignment.
    """
    with metered():
        document, groups = read_file(data)
    reviews, found = checking.check_problems(groups, on_progress)
    with metered():
        pictures, picture_faults = figures.decoded_pictures(groups[0].pictures)
    at_hand = {*groups[0].pictures, *course.pictures.values_list("name", flat=True)}
    found += [*picture_faults, *figures.figure_faults(groups, reviews, at_hand)]
    found += checking.repeated_names(groups, is_one_assignment=into is not None)
    if into is None:
        found += [
            fault for each in groups for fault in checking.unclear_times(each, ZoneInfo(course.time_zone))
        ]
    faults = [document.at(*fault) for fault in found]
    if groups[0].problems and into is None:
        faults.append("These problems belong to no assignment. Import the file on an assignment’s page.")
    if faults:
        raise FileError(faults)
    with transaction.atomic():
        lock(course)
        for picture in pictures:
            add_picture(course=course, data=picture)
        return Counter(_Saver(course, author, document, groups, reviews).save_all(into))


class _Saver:
    """Saves what has passed its checks. It reviews nothing again, since the database is locked meanwhile."""

    def __init__(
        self,
        course: Course,
        author: User,
        document: Document,
        groups: list[Group],
        reviews: Mapping[Place, Reviewed],
    ) -> None:
        self.course = course
        self.author = author
        self.document = document
        self.groups = groups
        self.reviews = reviews
        self.given_slugs = {entry.slug for group in groups for entry in group.problems}

    def save_all(self, into: Assignment | None) -> Iterator[str]:
        """Yield what became of each problem."""
        if into:
            entries = [each for group in self.groups for each in group.placed_problems()]
            yield from self._save_problems(into, entries, ())
            return
        for group in self.groups:
            if group.assignment:
                with self._refusals_at(group.place):
                    assignment = self._save_assignment(group.assignment)
                yield from self._save_problems(assignment, group.placed_problems(), group.place)

    @contextmanager
    def _refusals_at(self, place: Place) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            raise FileError([self.document.at(place, str(error))]) from error

    def _save_assignment(self, entry: AssignmentEntry) -> Assignment:
        details = entry.model_dump(exclude={"problems"})
        for name, value in details.items():
            if isinstance(value, datetime) and value.tzinfo is None:
                details[name] = value.replace(tzinfo=ZoneInfo(self.course.time_zone))
        assignment = identity.stored_assignment(self.course, entry)
        if assignment is None:
            return authoring.create_assignment(course=self.course, **details)
        # A file without dates must not take the deadline off an assignment that has one.
        kept = {name: getattr(assignment, name) for name in details.keys() - entry.model_fields_set}
        return authoring.edit_assignment(assignment=assignment, author=self.author, **details | kept)

    def _save_problems(
        self, assignment: Assignment, entries: list[tuple[Place, ProblemEntry]], around: Place
    ) -> Iterator[str]:
        with self._refusals_at(around):
            stored = identity.stored_problems(assignment, [entry for _, entry in entries])
        for (place, entry), problem in zip(entries, stored, strict=True):
            with self._refusals_at(place):
                fate = self._save_problem(assignment, entry, problem, self.reviews[place])
            yield fate

    def _save_problem(
        self, assignment: Assignment, entry: ProblemEntry, problem: Problem | None, reviewed: Reviewed
    ) -> str:
        details = {name: getattr(entry, name) for name in Problem.DETAILS} | {"is_published": not entry.draft}
        settings, review, checked = reviewed
        changes = details | {"author": self.author, "exercise_type": entry.type, "settings": settings}
        changes |= {"parameters": entry.parameters, "checked": checked}
        if problem is None:
            slug = entry.slug or authoring.unused_slug(self.course, entry.title, reserved=self.given_slugs)
            authoring.create_problem(assignment=assignment, slug=slug, review=review, **changes)
            return "added"
        is_same = all(getattr(problem, name) == value for name, value in details.items())
        if is_same and versions.is_same(problem.current_version, entry.type, settings, entry.parameters):
            return "unchanged"
        authoring.edit_problem(problem=problem, review=review, **changes)
        return "updated"
