"""Reading a file of problems, and finding every fault in it before anything is saved."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from pydantic import ValidationError

from assignments.errors import FileError
from assignments.exchange.documents import Document, Place
from assignments.exchange.schema import AssignmentEntry, CourseFile, ProblemEntry, settings_of
from assignments.problems import versions
from assignments.problems.samples import sample_faults
from engine import InputError
from engine.service.exercises import EXERCISES, Review
from engine.service.files import decode_with_notes

Fault = tuple[Place, str]
OnProgress = Callable[[int, int], None]
"""Is told how many problems have been checked, and how many there are."""

_WORDINGS = {
    "missing": "is missing",
    "extra_forbidden": "is not a known key",
    "string_type": "must be text; put it in quotes",
    "value_error": "must be written as 2027-02-05 23:59",
    "datetime_from_date_parsing": "is not a time that exists",
    "model_type": "must be a mapping of keys to values",
    "string_pattern_mismatch": "may hold only small letters, digits and single hyphens",
}


class Group(NamedTuple):
    """The problems of one assignment in the file, or those at its top."""

    place: Place
    assignment: AssignmentEntry | None
    problems: list[ProblemEntry]

    def placed_problems(self) -> list[tuple[Place, ProblemEntry]]:
        return [((*self.place, "problems", number), entry) for number, entry in enumerate(self.problems)]


def read_file(data: bytes) -> tuple[Document, list[Group]]:
    """The first group has the problems at the top of the file. Raises FileError."""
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
    if not content.problems and not content.assignments:
        raise FileError(["The file has no “assignments” and no “problems”."])
    groups = [Group(("assignments", n), entry, entry.problems) for n, entry in enumerate(content.assignments)]
    return document, [Group((), None, content.problems), *groups]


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


def repeated_names(groups: list[Group], *, is_one_assignment: bool) -> Iterator[Fault]:
    """A slug must be unique in the file, and the title of a problem without one in its assignment."""
    slugs: set[str] = set()
    titles: set[tuple[str, str]] = set()
    for group in groups:
        home = "" if is_one_assignment or group.assignment is None else group.assignment.title
        for place, entry in group.placed_problems():
            if entry.slug in slugs:
                yield place, f"Two problems have the slug “{entry.slug}”. Give each its own."
            elif entry.slug:
                slugs.add(entry.slug)
            elif (home, entry.title) in titles:
                yield place, f"Two problems of one assignment are called “{entry.title}”. Give each a slug."
            else:
                titles.add((home, entry.title))


def unclear_times(group: Group, zone: ZoneInfo) -> Iterator[Fault]:
    """When the clocks change, a time without an offset may name no moment, or two."""
    for name, value in group.assignment or ():
        if not isinstance(value, datetime) or value.tzinfo is not None:
            continue
        first, second = (value.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
        if first.timestamp() > second.timestamp():
            yield (
                (*group.place, name),
                f"The clocks skip {value:%H:%M} on that day in {zone}. Choose another.",
            )
        elif first.timestamp() < second.timestamp():
            choices = " or ".join(moment.isoformat(" ", "minutes") for moment in (first, second))
            yield (
                (*group.place, name),
                f"That time comes twice in {zone}, as the clocks change. Write {choices}.",
            )


def check_problems(groups: list[Group], on_progress: OnProgress) -> tuple[dict[Place, Review], list[Fault]]:
    """Review each problem's settings and grade its samples. This is the slow part of an import."""
    entries = [each for group in groups for each in group.placed_problems()]
    reviews, faults = {}, []
    for done, (place, entry) in enumerate(entries):
        on_progress(done, len(entries))
        if entry.type in EXERCISES:
            reviews[place] = versions.review_of(entry.type, settings_of(entry))
            found = list(_problem_faults(entry, reviews[place]))
        else:
            found = [(("type",), f"The type must be one of: {', '.join(EXERCISES)}.")]
        faults += [((*place, *inner), f"{entry.title}: {message}") for inner, message in found]
    return reviews, faults


def _problem_faults(entry: ProblemEntry, review: Review) -> Iterator[Fault]:
    known = [field.name for field in EXERCISES[entry.type].fields]
    for name in sorted(entry.settings.keys() - known):
        yield ("settings", name), f"“{name}” is not a setting of this type. It has: {', '.join(known)}."
    for objection in (*review.errors, *(() if entry.draft else review.blockers)):
        yield ("settings", objection.field), f"{objection.field}: {objection.problem}"
    if not review.errors:
        for sort, index, message in sample_faults(entry.type, settings_of(entry), entry.samples):
            yield (sort, index), message
