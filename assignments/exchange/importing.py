"""Reading a file of problems and assignments into a course: all of it, or none."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from zoneinfo import ZoneInfo

from django.db import transaction
from django.utils.text import slugify
from pydantic import ValidationError

from assignments.errors import FileError, RuleError
from assignments.exchange.documents import Document, Place
from assignments.exchange.schema import AssignmentEntry, CourseFile, ProblemEntry
from assignments.models import Assignment, Course, Problem
from assignments.people import User
from assignments.problems import services, versions
from assignments.problems.samples import sample_faults
from assignments.storage import lock
from engine.errors import InputError
from engine.exercises.catalogue import EXERCISES
from engine.exercises.interface import Control, Setting
from engine.notations.decoding import decode_with_notes

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_WORDINGS = {
    "missing": "is missing",
    "extra_forbidden": "is not a known key",
    "string_type": "must be text; put it in quotes",
    "value_error": "must be written as 2027-02-05 23:59",
    "datetime_from_date_parsing": "is not a time that exists",
    "model_type": "must be a mapping of keys to values",
    "string_pattern_mismatch": "may hold only small letters, digits and single hyphens",
}


def import_file(*, data: bytes, course: Course, author: User, into: Assignment | None = None) -> Counter[str]:
    """How many problems were "added", "updated" and "unchanged". Raises FileError with every fault found.

    A problem is known again by its slug, and an assignment by its title. With `into`, new problems go there.
    """
    try:
        text, guesses = decode_with_notes(data, "a YAML file")
    except InputError as error:
        raise FileError([str(error)]) from error
    if guesses:
        raise FileError(
            ["The file is neither UTF-8 nor UTF-16, so its letters could be misread. Save it as UTF-8."]
        )
    document = Document(text)
    content = _validated(document)
    groups: list[tuple[Place, AssignmentEntry | None, list[ProblemEntry]]] = [((), None, content.problems)]
    groups += [(("assignments", n), entry, entry.problems) for n, entry in enumerate(content.assignments)]
    entries = [((*place, "problems", n), entry) for place, _, own in groups for n, entry in enumerate(own)]
    faults = [document.at(*fault) for fault in _faults(entries)]
    if content.problems and into is None:
        faults.append("These problems belong to no assignment. Import the file on an assignment’s page.")
    if not entries and not content.assignments:
        faults.append("The file has no “assignments” and no “problems”.")
    if faults:
        raise FileError(faults)
    counts: Counter[str] = Counter()
    with transaction.atomic():
        lock(course)
        for place, entry, problems in groups:
            try:
                if assignment := into or (entry and _saved_assignment(course, author, entry)):
                    counts.update(_saved_problem(assignment, author, problem) for problem in problems)
            except RuleError as error:
                raise FileError([document.at(place, str(error))]) from error
    return counts


def _validated(document: Document) -> CourseFile:
    try:
        return CourseFile.model_validate(document.value)
    except ValidationError as error:
        faults = []
        for each in error.errors():
            name = next((f"“{part}”" for part in reversed(each["loc"]) if isinstance(part, str)), "The file")
            wording = _WORDINGS.get(each["type"], f"is wrong. {each['msg']}")
            faults.append(document.at(each["loc"], f"{name} {wording}."))
        raise FileError(faults) from error


def _faults(entries: list[tuple[Place, ProblemEntry]]) -> Iterator[tuple[Place, str]]:
    slugs: set[str] = set()
    for place, entry in entries:
        entry.slug = entry.slug or slugify(entry.title)[:70].strip("-") or "problem"
        if entry.slug in slugs:
            yield place, f"Two problems have the slug “{entry.slug}”. Give each its own."
        slugs.add(entry.slug)
        for inner, message in _problem_faults(entry):
            yield (*place, *inner), f"{entry.title}: {message}"


def _problem_faults(entry: ProblemEntry) -> Iterator[tuple[Place, str]]:
    if entry.type not in EXERCISES:
        yield ("type",), f"The type must be one of: {', '.join(EXERCISES)}."
        return
    known = [field.name for field in EXERCISES[entry.type].fields]
    for name in sorted(entry.settings.keys() - known):
        yield ("settings", name), f"“{name}” is not a setting of this type. It has: {', '.join(known)}."
    review = versions.review_of(entry.type, settings_of(entry))
    for objection in (*review.errors, *(() if entry.draft else review.blockers)):
        yield ("settings", objection.field), f"{objection.field}: {objection.problem}"
    if not review.errors:
        for sort, index, message in sample_faults(entry.type, settings_of(entry), entry.samples):
            yield (sort, index), message


def settings_of(entry: ProblemEntry) -> dict[str, Setting]:
    """What does not convert stays text, for the review to object to."""
    settings: dict[str, Setting] = {}
    for field in EXERCISES[entry.type].fields:
        text = settings[field.name] = entry.settings.get(field.name)
        if text and field.control is Control.NUMBER and text.isdecimal() and len(text) < 10:
            settings[field.name] = int(text)
        elif text and field.control is Control.FLAG:
            settings[field.name] = _FLAGS.get(text.lower(), text)
    return settings


def _saved_assignment(course: Course, author: User, entry: AssignmentEntry) -> Assignment:
    details = entry.model_dump(exclude={"problems"})
    for name, value in details.items():
        if isinstance(value, datetime) and value.tzinfo is None:
            details[name] = value.replace(tzinfo=ZoneInfo(course.time_zone))
    assignment = course.assignments.filter(title=entry.title).first()
    if assignment is None:
        return services.create_assignment(course=course, **details)
    # A file without dates must not take the deadline off an assignment that has one.
    kept = {name: getattr(assignment, name) for name in details.keys() - entry.model_fields_set}
    return services.edit_assignment(assignment=assignment, author=author, **details | kept)


def _saved_problem(assignment: Assignment, author: User, entry: ProblemEntry) -> str:
    details = {name: getattr(entry, name) for name in Problem.DETAILS} | {"is_published": not entry.draft}
    settings = settings_of(entry)
    problem = assignment.problems.filter(slug=entry.slug).first()
    elsewhere = Problem.objects.filter(assignment__course=assignment.course, slug=entry.slug).first()
    if problem is None and elsewhere:
        raise RuleError(
            f"The slug “{entry.slug}” belongs to a problem in {elsewhere.assignment}. Choose another."
        )
    if problem is None:
        services.create_problem(
            assignment=assignment,
            author=author,
            slug=entry.slug,
            exercise_type=entry.type,
            settings=settings,
            **details,
        )
        return "added"
    is_same = all(getattr(problem, name) == value for name, value in details.items())
    if is_same and versions.is_same(problem.current_version, entry.type, settings):
        return "unchanged"
    services.edit_problem(
        problem=problem, author=author, exercise_type=entry.type, settings=settings, **details
    )
    return "updated"
