"""Scores written into an LMS's own download, whose headings carry the ids of its columns."""

import re
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import NamedTuple

from assignments.gradebook.files import Cell, csv_bytes
from assignments.gradebook.identities import claim_reason
from assignments.gradebook.lms import CANVAS, Omission, cautions, why_unwritten, written_score
from assignments.models import Assignment, Course, Enrollment
from assignments.rosters.columns import folded, is_points_row
from assignments.rosters.directory import Directory
from assignments.rosters.entries import RosterEntry
from assignments.rosters.reading import Roster
from assignments.scores.scoring import Score
from assignments.scores.table import course_table

_DECORATIONS = re.compile(
    r" \(\d+\)$| \[Total Pts:.*| Points Grade.*|^(?:Assignment|Quiz): | \((?:Real|Percentage|Letter)\)$"
)
_NOT_GRADES = re.compile(
    r"(?:Current|Final|Override) (?:Score|Points|Grade)|^(?:Course )?total\b|^Last (?:Access|downloaded)"
    r"|^(?:ID|Availability|Institution|Department|Integration ID|Root Account|End-of-Line Indicator)$",
    re.IGNORECASE,
)
_MAXIMUM = re.compile(r"(?:Total Pts: (?:up to )?|MaxPoints:)(\d+(?:[.,]\d+)?)")
_END_MARK = "endoflineindicator"


class Source(NamedTuple):
    """An assignment or a problem, with each student's score."""

    title: str
    assignment: Assignment
    possible: Decimal
    scores: dict[Enrollment, Score]


class AccountClaim(NamedTuple):
    """A row that fits nobody on the roster, and a student whose own account fits it."""

    entry: RosterEntry
    student: Enrollment

    @property
    def key(self) -> str:
        return f"{self.student.pk} on {self.entry.position}"


class Filled(NamedTuple):
    content: bytes
    scores: int  # how many were written
    omissions: list[Omission]
    warnings: list[str]
    claims: list[AccountClaim]


def sources_of(course: Course) -> dict[str, Source]:
    """Return every assignment and problem that can fill a column, by its key in the form."""
    sources = {}
    for per_problem in (False, True):
        table = course_table(course, per_problem=per_problem)
        for number, column in enumerate(table.columns):
            key = f"problem-{column.problem.pk}" if column.problem else f"assignment-{column.assignment.pk}"
            scores = {row.student: row.cells[number] for row in table.rows}
            sources[key] = Source(column.full_title, column.assignment, column.possible, scores)
    return sources


def grade_columns(roster: Roster) -> list[int]:
    """Return the indices of the columns in an LMS's download that may hold grades."""
    columns = enumerate(zip(roster.headings, roster.meanings, strict=True))
    return [
        number
        for number, (heading, meaning) in columns
        if heading and not meaning and not _NOT_GRADES.search(heading)
    ]


def likely_source(heading: str, sources: Mapping[str, Source]) -> str:
    """Return the key of the one source whose title is in this heading, or "" if there is not just one."""
    title = folded(_DECORATIONS.sub("", heading))
    keys = [
        key
        for key, source in sources.items()
        if title in map(folded, (source.title, source.title.rpartition(": ")[2]))
    ]
    return keys[0] if title and len(keys) == 1 else ""


def fill(
    course: Course, roster: Roster, chosen: Mapping[int, Source], confirmed: Collection[str] = ()
) -> Filled:
    """Return the LMS's download with scores written into the chosen columns.

    Only the chosen columns and those that name the student are kept, so no other grade can change. A score
    that cannot be written keeps the cell as the LMS had it. `confirmed` has the keys of the claims that staff
    have vouched for; the other claims get no score.
    """
    roster.require_identifiers()
    headings = [folded(heading) for heading in roster.headings]
    is_canvas = "lms_id" in roster.meanings
    is_brightspace = _END_MARK in headings
    keys = ("student_number", "login") if is_brightspace else set(roster.meanings) - {"", "role"}
    kept = [
        n
        for n, meaning in enumerate(roster.meanings)
        if meaning in keys or n in chosen or headings[n] == _END_MARK
    ]
    directory = Directory(course.enrollments.select_related("user"))
    students = next((source.scores.keys() for source in chosen.values()), {}.keys())
    lines: list[list[Cell]] = [[roster.headings[n] for n in kept]]
    omissions = []
    count = 0
    found: set[Enrollment] = set()
    claims: list[AccountClaim] = []
    for entry in roster.entries:
        student, doubt = directory.find(entry.values)
        if entry.headings != roster.headings:
            student = None
            doubt = f"The sheet “{entry.sheet}” has other columns. Fill it in on its own."
        elif student is None and not doubt and not entry.fault:
            claimants = sorted(directory.claimants(entry.values), key=lambda each: each.pk)
            if own_claims := [AccountClaim(entry, each) for each in claimants if each in students]:
                claims += own_claims
                student, doubt = _confirmed_student(own_claims, confirmed)
        if entry.fault or student is None or student not in students or student in found:
            if entry.fault:
                reason = entry.fault
            elif doubt:
                reason = doubt
            elif student in found:
                reason = "They are twice in the file."
            else:
                reason = "They are not a student here."
            omissions.append(Omission(entry.name, reason))
            continue
        found.add(student)
        cells: list[Cell] = list(entry.cells)
        for number, source in chosen.items():
            score = source.scores[student]
            if (cell := written_score(score, CANVAS.excused if is_canvas else None)) is None:
                reason = f"{source.title}: {why_unwritten(score)}. The cell is as it was in the download."
                omissions.append(Omission(student.name, reason))
            else:
                cells[number] = cell
                count += 1
        lines.append([cells[n] for n in kept])
    named = found | {claim.student for claim in claims}
    omissions += [
        Omission(student.name, _why_unmatched(student, directory))
        for student in students
        if student not in named
    ]
    is_blackboard = any("[Total Pts:" in heading for heading in roster.headings)
    content = csv_bytes(lines, quote_all=is_blackboard, with_mark=False)
    written = [student for student in students if student in found]
    assignments = {source.assignment for source in chosen.values()}
    warnings = _warnings(roster, chosen) + cautions(written, assignments)
    return Filled(content, count, omissions, warnings, claims)


def _confirmed_student(
    claims: list[AccountClaim], confirmed: Collection[str]
) -> tuple[Enrollment | None, str]:
    students = [claim.student for claim in claims if claim.key in confirmed]
    if len(students) == 1:
        return students[0], ""
    if students:
        return None, "Several accounts are ticked for this row. Tick one."
    return None, "Only a self-chosen login or email fits. Confirm the match to write the scores."


def _why_unmatched(student: Enrollment, directory: Directory) -> str:
    if not student.is_on_roster and (holders := directory.holders(student.identifiers)):
        return claim_reason(student, "login or email", holders)
    return "They are not in this file."


def _warnings(roster: Roster, chosen: Mapping[int, Source]) -> list[str]:
    stated = next(filter(is_points_row, roster.other_rows), None)
    warnings = []
    for number, source in chosen.items():
        heading = roster.headings[number]
        match = _MAXIMUM.search(heading)
        if match is None and stated:
            match = re.fullmatch(r"(\d+(?:[.,]\d+)?)", stated[number])
        if match and Decimal(match[1].replace(",", ".")) != source.possible:
            ours = f"{source.possible.normalize():f}"
            warnings.append(
                f"“{heading}” is out of {match[1]} there, but {source.title} is out of {ours}. "
                "Scores are not scaled."
            )
        if any(score.is_regrading for score in source.scores.values()):
            warnings.append(f"A regrade is open in {source.title}, so some of its scores may still change.")
    return warnings
