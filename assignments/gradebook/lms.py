"""Files that an LMS imports as new or same-named grade items.

A blank cell can erase a grade there, and a row without its key can land on another student. So no cell is
ever blank: a student with a score that cannot be written is left out, and is named.
"""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from assignments.gradebook.files import Cell, csv_bytes
from assignments.gradebook.scoring import Score
from assignments.gradebook.table import Row, Table, column_names
from assignments.models import Enrollment

Key = Callable[[Enrollment], str]
_CANVAS_DROPS = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade|Status)")


class Omission(NamedTuple):
    name: str
    reason: str


class Format(NamedTuple):
    title: str
    keys: dict[str, Key]  # by heading, the one to prefer first
    excused: str | None = None  # only Canvas is known to have a value for it


def _prefixed(key: Key) -> Key:
    return lambda student: key(student) and f"#{key(student)}"


def _login(student: Enrollment) -> str:
    return student.known_login


def _number(student: Enrollment) -> str:
    return student.student_number


CANVAS = Format(
    "Canvas",
    {
        "ID": lambda student: student.lms_id,
        "SIS User ID": _number,
        "SIS Login ID": lambda student: student.known_login or student.known_email,
    },
    "EX",
)
MOODLE = Format(
    "Moodle", {"Email address": lambda student: student.known_email, "ID number": _number, "Username": _login}
)
BLACKBOARD = Format("Blackboard", {"Username": _login})
BRIGHTSPACE = Format("Brightspace", {"OrgDefinedId": _prefixed(_number), "Username": _prefixed(_login)})
FORMATS = {"canvas": CANVAS, "moodle": MOODLE, "blackboard": BLACKBOARD, "brightspace": BRIGHTSPACE}


def written_score(score: Score, excused: str | None) -> Cell:
    return excused if score.is_excused else score.points


def why_unwritten(score: Score) -> str:
    return "excused, which this format cannot say" if score.is_excused else score.why_unsettled


def import_file(
    format: Format, table: Table, sections: dict[int, list[str]]
) -> tuple[bytes, list[Omission], list[str]]:
    """The file, the students who are not in it, and what else the instructor should know."""
    names = [
        _safe_title(name, format)
        for name in column_names(table.columns, taken=("Student", "Section", *format.keys))
    ]
    keys = _keys(format, table.rows)
    left_out, kept = [], []
    for row in table.rows:
        cells = [written_score(score, format.excused) for score in row.cells]
        if not any(key(row.student) for key in keys.values()):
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
        lines = [
            [
                *(("Last Name", "First Name") if format is BLACKBOARD else ("Last name", "First name")),
                *keys,
                *names,
            ]
        ]
        lines += [
            [*student.names[::-1], *(key(student) for key in keys.values()), *cells]
            for student, cells in kept
        ]
    content = csv_bytes(lines, quote_all=format is BLACKBOARD, with_mark=False)
    return content, left_out, _warnings(format, table, [student for student, _ in kept])


def _keys(format: Format, rows: Sequence[Row]) -> dict[str, Key]:
    """Canvas tries each key in turn. For the others, only keys that no written row lacks are given."""
    if format is CANVAS:
        return format.keys
    holders = {
        heading: {row.student for row in rows if key(row.student)} for heading, key in format.keys.items()
    }
    widest = max(holders.values(), key=len)
    return {heading: key for heading, key in format.keys.items() if holders[heading] == widest}


def _safe_title(title: str, format: Format) -> str:
    """Canvas takes a number in brackets for an assignment's id, and Blackboard one after a bar."""
    if format is CANVAS:
        return _CANVAS_DROPS.sub(r"\1-", re.sub(r"\((\d+)\)", r"[\1]", title))
    return title.replace("|", "/") if format is BLACKBOARD else title


def _warnings(format: Format, table: Table, students: list[Enrollment]) -> list[str]:
    warnings = []
    if unlisted := [student.name for student in students if not student.is_on_roster]:
        names = ", ".join(unlisted[:10]) + ", …" * (len(unlisted) > 10)
        warnings.append(
            f"Not on an imported roster, so {format.title} may not know their logins or emails: {names}."
        )
    if any(row.total.is_regrading for row in table.rows):
        warnings.append("A regrade is open, so some of these scores may still change.")
    if format is CANVAS:
        warnings.append(
            "Canvas will set the points of an assignment with the same title to those in this file."
        )
    if format is BLACKBOARD:
        warnings.append(
            "Blackboard may make these new text columns worth no points. Filling in its download avoids that."
        )
    return warnings
