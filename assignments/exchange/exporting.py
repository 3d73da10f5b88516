"""Problems and assignments as a file. What is at its default is left out."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from assignments.models import Assignment, Feedback, Picture, Problem
from assignments.problem_files.documents import written
from assignments.problem_files.pictures import pictures_section
from assignments.problem_files.schema import AssignmentEntry
from assignments.statements.pictures import used_by
from engine.service.editions import CURRENT_EDITION, EDITION
from engine.service.exercises import EXERCISES


def problems_file(problems: Iterable[Problem]) -> str:
    listed = list(problems)
    return _file({"problems": list(map(_problem, listed))}, used_by(listed))


def assignments_file(assignments: Iterable[Assignment]) -> str:
    listed = list(assignments)
    pictures = used_by(Problem.objects.filter(assignment__in=listed), listed)
    return _file({"assignments": list(map(_assignment, listed))}, pictures)


def _file(content: dict[str, object], pictures: Iterable[Picture]) -> str:
    text = written({"format": CURRENT_EDITION, **content})
    # After some blocks of text, YAML marks the end of the document, but the pictures belong to it.
    if section := pictures_section({picture.name: bytes(picture.data) for picture in pictures}):
        return text.replace("\n...\n", "\n") + section
    return text


def _assignment(assignment: Assignment) -> dict[str, object]:
    entry: dict[str, object] = {}
    for name in Assignment.DETAILS:
        value = getattr(assignment, name)
        if value != AssignmentEntry.model_fields[name].default:
            entry[name] = _plain(value, ZoneInfo(assignment.course.time_zone))
    return entry | {"problems": list(map(_problem, assignment.problems.select_related("version")))}


def _problem(problem: Problem) -> dict[str, object]:
    version = problem.current_version
    settings = {
        field.name: version.settings[field.name]
        for field in EXERCISES[version.exercise_type].fields
        if field.required or version.settings.get(field.name, field.default) != field.default
    }
    if version.edition != CURRENT_EDITION:
        settings[EDITION] = version.edition
    entry = {
        "slug": problem.slug,
        "title": problem.title,
        "statement": problem.statement.replace("\r\n", "\n"),
        "type": version.exercise_type,
        "points": _number(problem.points),
        "max_attempts": problem.max_attempts,
        "feedback": None if problem.feedback == Feedback.EVERYTHING else problem.feedback,
        "shows_solution": True if problem.shows_solution else None,
        "is_part": True if problem.is_part else None,
        "draft": None if problem.is_published else True,
        "parameters": dict(version.parameters) or None,
        "settings": settings,
    }
    return {key: value for key, value in {**entry, **problem.samples}.items() if value not in (None, [])}


def _plain(value: object, zone: ZoneInfo) -> object:
    if isinstance(value, datetime):
        local = value.astimezone(zone)
        # The offset is needed only in the hour that the clocks repeat.
        is_ambiguous = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
        shown = local if is_ambiguous else local.replace(tzinfo=None)
        return shown.isoformat(" ", "auto" if local.second or local.microsecond else "minutes")
    if isinstance(value, Decimal):
        return _number(value)
    return str(value).replace("\r\n", "\n") if isinstance(value, str) else value


def _number(value: Decimal) -> int | float:
    return int(value) if value == int(value) else float(value)
