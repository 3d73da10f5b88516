"""The gradebook as a file."""

import csv
import io
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from django.http import HttpResponse
from django.utils.text import slugify

from assignments.gradebook.table import Column, Row, Table, course_problem_table, course_table
from assignments.models import Course
from assignments.pages import attachment

Cell = str | Decimal | None


def gradebook_csv(course: Course, *, per_problem: bool = False) -> bytes:
    """One row per student. A score that is not settled is blank, and the last column says why."""
    table = course_problem_table(course) if per_problem else course_table(course)
    text = io.StringIO()
    csv.writer(text).writerows([_written(cell) for cell in line] for line in _lines(table))
    # Without the byte order mark, Excel reads UTF-8 names in the system's own code page.
    return text.getvalue().encode("utf-8-sig")


def gradebook_download(course: Course, *, per_problem: bool = False) -> HttpResponse:
    name = f"{slugify(course.title) or 'course'}-grades{'-by-problem' if per_problem else ''}.csv"
    return attachment(gradebook_csv(course, per_problem=per_problem), name, "text/csv; charset=utf-8")


def _lines(table: Table) -> Iterator[list[Cell]]:
    names = _column_names(table.columns)
    yield ["Username", "Last name", "First name", "Email", *names, "Total", "Notes"]
    for row in table.rows:
        user = row.student.user
        person = [user.username, user.last_name, user.first_name, user.email]
        yield [*person, *(cell.points for cell in row.cells), row.total.points, _notes(row, names)]


def _column_names(columns: tuple[Column, ...]) -> list[str]:
    """Programs that read by header lose one of two columns with the same name, so repeats are numbered."""
    taken = {"Username", "Last name", "First name", "Email", "Total", "Notes"}
    names = []
    for column in columns:
        title = f"{column.assignment.title}: {column.title}" if column.problem else column.title
        name, number = title, 1
        while name in taken:
            number += 1
            name = f"{title} ({number})"
        taken.add(name)
        names.append(name)
    return names


def _notes(row: Row, names: list[str]) -> str:
    return "; ".join(
        f"{name}: {cell.why_unsettled or 'may change, regrade in progress'}"
        for name, cell in zip(names, row.cells, strict=True)
        if cell.is_regrading or not cell.is_settled
    )


def _written(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, Decimal):
        return f"{cell:.2f}"
    # Spreadsheets skip leading blanks, and some take full-width signs for the plain ones.
    start = unicodedata.normalize("NFKC", cell).lstrip()
    is_formula = start.startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r", "\n"))
    return f"'{cell}" if is_formula else cell
