"""Files that an LMS imports as new or same-named grade items.

A blank cell can erase a grade there, and a row without its key can land on another student. So no cell is
ever blank: a student with a score that cannot be written is left out, and is named.
"""

import re
from collections.abc import Callable, Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone

from assignments.gradebook.files import Cell, csv_bytes
from assignments.gradebook.identities import why_mistakable
from assignments.models import Assignment, Enrollment
from assignments.scores.scoring import Score
from assignments.scores.table import Row, Table, column_names
from assignments.scores.terms import TermsBook
from engine.service.reports import listing

IdentifierOf = Callable[[Enrollment], str]
_CANVAS_DROPS = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade|Status)")


class Omission(NamedTuple):
    name: str
    reason: str


class Format(NamedTuple):
    title: str
    keys: dict[str, IdentifierOf]  # by heading, the one to prefer first
    excused: str | None = None  # only Canvas is known to have a value for it


def _key(*names: str, prefix: str = "") -> IdentifierOf:
    """Return a function that gives the first of these identifiers that a student has."""
    return lambda student: next(
        (prefix + value for name in names if (value := student.identifiers[name])), ""
    )


CANVAS = Format(
    "Canvas",
    {"ID": _key("lms_id"), "SIS User ID": _key("student_number"), "SIS Login ID": _key("login", "email")},
    "EX",
)
MOODLE = Format(
    "Moodle", {"Email address": _key("email"), "ID number": _key("student_number"), "Username": _key("login")}
)
BLACKBOARD = Format("Blackboard", {"Username": _key("login")})
BRIGHTSPACE = Format(
    "Brightspace", {"OrgDefinedId": _key("student_number", prefix="#"), "Username": _key("login", prefix="#")}
)
FORMATS = {"canvas": CANVAS, "moodle": MOODLE, "blackboard": BLACKBOARD, "brightspace": BRIGHTSPACE}


def written_score(score: Score, excused: str | None) -> Cell:
    return excused if score.is_excused else score.points


def why_unwritten(score: Score) -> str:
    return "excused, which this format cannot say" if score.is_excused else score.why_unsettled


def write_grades(
    format: Format, table: Table, sections: dict[int, list[str]], roster: Sequence[Enrollment]
) -> tuple[bytes, list[Omission], list[str]]:
    """Return a file for an LMS, the students who are not in it, and what else the instructor should know.

    `roster` has everyone in the course who has rostered identifiers.
    """
    names = [
        _safe_title(name, format)
        for name in column_names(table.columns, taken=("Student", "Section", *format.keys))
    ]
    mistakable = why_mistakable([row.student for row in table.rows], roster, matches_names=format is CANVAS)
    keys = _keys(format, [row for row in table.rows if row.student not in mistakable])
    left_out = []
    kept = []
    for row in table.rows:
        cells = [written_score(score, format.excused) for score in row.cells]
        if row.student in mistakable:
            left_out.append(Omission(row.student.name, mistakable[row.student]))
        elif not any(key(row.student) for key in keys.values()):
            left_out.append(Omission(row.student.name, f"No {' or '.join(keys)} is known."))
        elif blanks := [
            f"{name}: {why_unwritten(score)}"
            for name, score, cell in zip(names, row.cells, cells, strict=True)
            if cell is None
        ]:
            left_out.append(Omission(row.student.name, f"{'; '.join(blanks[:3])}."))
        else:
            kept.append((row.student, cells))
    lines: list[Sequence[Cell]]
    if format is CANVAS:
        possible: list[Decimal] = [column.possible for column in table.columns]
        lines = [["Student", *keys, "Section", *names], ["    Points Possible", "", "", "", "", *possible]]
        lines += [
            [
                ", ".join(filter(None, student.names[::-1])),
                *(key(student) for key in keys.values()),
                " and ".join(sections.get(student.pk, ())),
                *cells,
            ]
            for student, cells in kept
        ]
    elif format is BRIGHTSPACE:
        lines = [[*keys, *(f"{name} Points Grade" for name in names), "End-of-Line Indicator"]]
        lines += [[*(key(student) for key in keys.values()), *cells, "#"] for student, cells in kept]
    else:
        name_headings = ("Last Name", "First Name") if format is BLACKBOARD else ("Last name", "First name")
        lines = [[*name_headings, *keys, *names]]
        lines += [
            [*student.names[::-1], *(key(student) for key in keys.values()), *cells]
            for student, cells in kept
        ]
    content = csv_bytes(lines, quote_all=format is BLACKBOARD, with_mark=False)
    return content, left_out, _warnings(format, table, [student for student, _ in kept])


def _keys(format: Format, rows: Sequence[Row]) -> dict[str, IdentifierOf]:
    """Choose the columns that identify a student.

    Canvas tries each key in turn. For the others, only keys that no written row lacks are given.
    """
    if format is CANVAS:
        return format.keys
    holders = {
        heading: {row.student for row in rows if key(row.student)} for heading, key in format.keys.items()
    }
    # However many have joined with the course code, they do not outvote the roster.
    widest = max(holders.values(), key=lambda group: (sum(each.is_on_roster for each in group), len(group)))
    return {heading: key for heading, key in format.keys.items() if holders[heading] == widest}


def _safe_title(title: str, format: Format) -> str:
    """Return a title in which the LMS will see no id.

    Canvas takes a number in brackets for an assignment's id, and Blackboard one after a bar.
    """
    if format is CANVAS:
        return _CANVAS_DROPS.sub(r"\1-", re.sub(r"\((\d+)\)", r"[\1]", title))
    return title.replace("|", "/") if format is BLACKBOARD else title


def cautions(students: Sequence[Enrollment], assignments: Collection[Assignment]) -> list[str]:
    """Return warnings about students whose scores are written, but may not be what the instructor means."""
    book = TermsBook(assignments, students)
    now = timezone.now()

    def has_time_left(student: Enrollment) -> bool:
        terms = (book.of(assignment, student) for assignment in assignments)
        return any(each.due_at and not each.is_excused and not each.is_closed(now) for each in terms)

    groups = {
        "Not on an imported roster, so known only by what they entered themselves": [
            each for each in students if not each.is_on_roster
        ],
        "Not joined yet, so their zeros may be premature": [each for each in students if each.user is None],
        "Can still hand in work that counts": list(filter(has_time_left, students)),
    }
    return [
        f"{text}: {listing([each.name for each in group], 10)}." for text, group in groups.items() if group
    ]


def _warnings(format: Format, table: Table, students: list[Enrollment]) -> list[str]:
    warnings = cautions(students, {column.assignment for column in table.columns})
    if any(row.total.is_regrading for row in table.rows):
        warnings.append("A regrade is open, so some of these scores may still change.")
    if format is CANVAS:
        warnings.append(
            "Canvas will set the points of an assignment with the same title to those in this file."
        )
    if format is MOODLE:
        warnings += [
            "A column that Moodle makes from this file is out of 100, whatever it is out of here. Make the "
            "grade items there first, with the right maximum, and map the columns to them.",
            "If Moodle does not know one of these students, it aborts the whole import. "
            "Remove that row and import the file again.",
        ]
    if format is BLACKBOARD:
        warnings.append(
            "Blackboard may make these new text columns worth no points. Filling in its download avoids that."
        )
    return warnings
