"""The gradebook as a file."""

import gc
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.utils.text import slugify

from assignments import audit
from assignments.gradebook import lms
from assignments.gradebook.files import CSV, XLSX, Cell, csv_bytes, xlsx_bytes
from assignments.gradebook.identities import identity_notes
from assignments.models import Course, Enrollment
from assignments.rosters.suggestions import Suggestion, suggestions_affecting_grades
from assignments.scores.table import Row, Table, column_names, course_table, section_names

FORMATS = {"csv": "CSV", "xlsx": "Excel", **{name: each.title for name, each in lms.FORMATS.items()}}
_BEFORE = ("Username", "Last name", "First name", "Email", "Student number", "Sections")
_AFTER = ("Total", "Out of", "Notes")


class Export(NamedTuple):
    name: str
    content_type: str
    content: bytes
    left_out: list[lms.Omission]
    warnings: list[str]
    matches: list[Suggestion]  # until staff settle these, a student's work may be on the wrong row


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Pause the garbage collector.

    Scores form no cycles, and looking for some among 200,000 takes a fifth of an export's time.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_without_garbage_collection()
def export(
    course: Course,
    format: str = "csv",
    *,
    per_problem: bool = False,
    assignments: Collection[int] | None = None,
) -> Export:
    """Return the gradebook as a file, with what staff should know of it.

    `format` is a key of FORMATS. `assignments` has the ids of those to export, if not all.
    """
    table = course_table(course, per_problem=per_problem, assignments=assignments)
    stem = f"{slugify(course.title) or 'course'}-grades"
    if per_problem:
        stem += "-by-problem"
    sections = section_names(course)
    has_untaken_places = any(row.student.user_id is None for row in table.rows)
    matches = suggestions_affecting_grades(course) if has_untaken_places else []
    if format in lms.FORMATS:
        roster = [person for person in course.enrollments.select_related("user") if person.is_on_roster]
        written = lms.write_grades(lms.FORMATS[format], table, sections, roster)
        return Export(f"{stem}-{format}.csv", CSV, *written, matches)
    lines = _lines(table, sections, _notes_on_people(table, matches))
    if format == "xlsx":
        return Export(f"{stem}.xlsx", XLSX, xlsx_bytes(lines), [], [], matches)
    return Export(f"{stem}.csv", CSV, csv_bytes(lines), [], [], matches)


def _notes_on_people(table: Table, matches: list[Suggestion]) -> dict[Enrollment, list[str]]:
    notes = {student: [note] for student, note in identity_notes([row.student for row in table.rows]).items()}
    for place, account, _ in matches:
        notes.setdefault(place, []).append(
            f"Their work may be under the account {account.handle}, not confirmed"
        )
        notes.setdefault(account, []).append(f"May be {audit.named(place)} on the roster, not confirmed")
    return notes


def _lines(
    table: Table, sections: dict[int, list[str]], notes: dict[Enrollment, list[str]]
) -> Iterator[list[Cell]]:
    """Yield the headings, and then one row for each student.

    A score that is excused or not settled is blank, and the last column says why.
    """
    names = column_names(table.columns, taken=_BEFORE + _AFTER)
    yield [*_BEFORE, *names, *_AFTER]
    for row in table.rows:
        student = row.student
        first, last = student.names
        person = [student.known_login, last, first, student.known_email, student.student_number]
        points = [cell.points for cell in row.cells]
        yield [
            *person,
            "; ".join(sections.get(student.pk, ())),
            *points,
            row.total.points,
            row.total.possible,
            "; ".join([*notes.get(student, ()), *_notes_on_scores(row, names)]),
        ]


def _notes_on_scores(row: Row, names: list[str]) -> Iterator[str]:
    for name, cell in zip(names, row.cells, strict=True):
        if cell.is_excused:
            yield f"{name}: excused"
        elif not cell.is_settled:
            yield f"{name}: {cell.why_unsettled}"
        elif cell.is_regrading:
            yield f"{name}: may change, a regrade is open"
