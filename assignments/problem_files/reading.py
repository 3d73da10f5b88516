"""From the bytes of a problem file to its entries, each with its place."""

from collections.abc import Mapping
from typing import NamedTuple

from pydantic import ValidationError

from assignments.errors import FileError
from assignments.problem_files.documents import Document, Place
from assignments.problem_files.pictures import MOST_FILE_BYTES, without_pictures
from assignments.problem_files.schema import AssignmentEntry, CourseFile, ProblemEntry
from engine import InputError
from engine.service.editions import CURRENT_EDITION, EDITION
from engine.service.files import decode_with_notes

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
    pictures: Mapping[str, str] = {}  # The top of the file has them, in base64.

    def placed_problems(self) -> list[tuple[Place, ProblemEntry]]:
        return [((*self.place, "problems", number), entry) for number, entry in enumerate(self.problems)]


def read_file(data: bytes) -> tuple[Document, list[Group]]:
    """Return a file's document and its groups, of which the first has the problems at the top of the file.

    Raises FileError with every fault in the file's form.
    """
    if len(data) > MOST_FILE_BYTES:
        raise FileError([f"The file is over the limit of {MOST_FILE_BYTES // 1024**2} MB."])
    data, long_pictures = without_pictures(data)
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
    groups.insert(0, Group((), None, content.problems, content.pictures | long_pictures))
    for group in groups:
        for problem in group.problems:
            # Parameters are newer than the first edition, so there is no former reading to keep.
            problem.settings.setdefault(
                EDITION, str(CURRENT_EDITION) if problem.parameters else content.format
            )
    return document, groups


def _validated(document: Document) -> CourseFile:
    try:
        return CourseFile.model_validate(document.value)
    except ValidationError as error:
        faults = []
        for each in error.errors():
            if "parameters" in each["loc"][:-1]:
                place = each["loc"][: each["loc"].index("parameters") + 2]
                faults.append(
                    document.at(place, f"“{place[-1]}” must be a list of values, or a text such as “2 to 6”.")
                )
                continue
            name = next((f"“{part}”" for part in reversed(each["loc"]) if isinstance(part, str)), "The file")
            wording = _WORDINGS.get(each["type"], f"is wrong. {each['msg']}")
            faults.append(document.at(each["loc"], f"{name} {wording}."))
        raise FileError(list(dict.fromkeys(faults))) from error
