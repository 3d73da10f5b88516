"""The people in a roster or in an LMS's gradebook, and an account of whatever else the file holds."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from assignments.errors import RuleError
from assignments.models import Enrollment
from assignments.rosters import columns
from assignments.rosters.cells import MOST_COLUMNS, MOST_ROWS, Spreadsheet
from assignments.rosters.columns import MEANINGS, folded, is_points_row, padded
from assignments.rosters.entries import LONGEST_CELL, RosterEntry, entry_of, split_sections
from assignments.rosters.sheets import read_sheets
from engine.service.reports import listing

_CANVAS_POSTING_POLICIES = {"", "Manual Posting", "Automatic Posting", "Muted"}
_ADDRESS_INSIDE = re.compile(r"[^@\s]@[^@\s.]+\.\w")


class SheetOutcome(NamedTuple):
    name: str
    is_read: bool
    remark: str


@dataclass
class Roster:
    """The people in a file, and how it was read.

    The headings and their meanings are those of the main sheet, which is the one most like a roster.
    """

    headings: list[str]
    meanings: list[str]
    counter: str = ""  # the heading of a column that was left out because it only counts the rows
    entries: list[RosterEntry] = field(default_factory=list)
    other_rows: list[list[str]] = field(default_factory=list)  # such as Canvas's “Points Possible”
    notes: list[str] = field(default_factory=list)  # what was not read, or may have been misread
    sheets: list[SheetOutcome] = field(default_factory=list)  # of a workbook with several
    guessed_encoding: str = ""

    @property
    def has_identifiers(self) -> bool:
        return not set(self.meanings).isdisjoint(Enrollment.IDENTIFIERS)

    @property
    def choices(self) -> tuple[list[str], str, list[str]]:
        """What decided how the file was read: the columns' meanings, the encoding and the sheets."""
        return self.meanings, self.guessed_encoding, [sheet.name for sheet in self.sheets if sheet.is_read]

    def require_identifiers(self) -> None:
        if self.has_identifiers:
            return
        if self.counter:
            raise RuleError(
                f"“{self.counter}” only counts the rows, and names alone do not tell people apart. "
                "Add a column with each student’s email, login or student number."
            )
        found = ", ".join(f"“{heading[:30]}”" for heading in self.headings[:8] if heading) or "no headings"
        raise RuleError(f"No column is known to hold an email, a login or a student number. Found: {found}.")


def read_roster(
    data: bytes, *, meanings: Sequence[str] | None = None, encoding: str = "", sheets: Collection[str] = ()
) -> Roster:
    """Read the named sheets, or else every visible one that is a roster. Raises RuleError.

    `meanings` says what each column of the main sheet holds, in place of what its heading suggests. It also
    holds for other sheets with the same headings.
    """
    found, guessed_encoding = read_sheets(data, encoding)
    readable = [sheet for sheet in found if sheet.rows]
    wanted = [sheet for sheet in readable if sheet.name in sheets]
    if not wanted:
        wanted = [sheet for sheet in readable if not sheet.is_hidden]
    if not wanted:
        wanted = readable
    has_several = len(found) > 1
    parts = {sheet.name: _read_sheet(sheet, has_several) for sheet in wanted}
    main = max(wanted, key=lambda sheet: (parts[sheet.name].has_identifiers, columns.recognised(sheet.rows)))
    headings = parts[main.name].headings
    if meanings is not None and list(meanings) != parts[main.name].meanings:
        for sheet in wanted:
            if parts[sheet.name].headings == headings:
                parts[sheet.name] = _read_sheet(sheet, has_several, meanings)

    roster = Roster(headings, parts[main.name].meanings, parts[main.name].counter)
    roster.guessed_encoding = guessed_encoding
    for sheet in found:
        part = parts.get(sheet.name)
        if part and (part.has_identifiers or sheet is main):
            roster.entries += part.entries
            roster.other_rows += part.other_rows
            roster.notes += part.notes
            if sheet.is_overfull or len(roster.entries) > MOST_ROWS:
                raise RuleError(f"This file has more than {MOST_ROWS:,} rows that are not blank.")
            outcome = SheetOutcome(sheet.name, True, _what_was_read(part))
        else:
            outcome = SheetOutcome(sheet.name, False, _why_unread(sheet, part))
        if has_several:
            roster.sheets.append(outcome)
    return roster


def _what_was_read(part: Roster) -> str:
    read = ", ".join(MEANINGS[meaning] for meaning in part.meanings if meaning)
    return f"Rows: {len(part.entries):,}. Columns: {read or 'none'}."


def _why_unread(sheet: Spreadsheet, part: Roster | None) -> str:
    if not sheet.rows:
        return f"Its first {MOST_COLUMNS} columns are empty."
    if part:
        return "No column is known to hold an email, a login or a student number."
    return "It is hidden." if sheet.is_hidden else "It was not chosen."


def _read_sheet(sheet: Spreadsheet, is_named: bool, meanings: Sequence[str] | None = None) -> Roster:
    header = columns.header_row(sheet.rows)
    chosen = columns.guess_meanings(sheet.rows, header)
    width = len(chosen)
    if meanings is not None:
        chosen = [each if each in MEANINGS else "" for each in padded(meanings[:width], width)]
    if twice := next((each for each in chosen if each and chosen.count(each) > 1), None):
        raise RuleError(f"Two columns are marked as “{MEANINGS[twice]}”. Choose one.")
    headings = padded(sheet.rows[header] if header >= 0 else [], width)
    counters = (headings[n] for n in columns.counter_columns(sheet.rows, header) if not chosen[n])
    part = Roster(headings, chosen, next(counters, ""))
    name = sheet.name if is_named else ""
    groups = []
    unread_lines = []
    for line, row in zip(sheet.lines[header + 1 :], sheet.rows[header + 1 :], strict=True):
        cells = padded(row, width)
        given = {meaning: cell for meaning, cell in zip(chosen, cells, strict=True) if meaning and cell}
        if is_points_row(cells) or cells == headings or _CANVAS_POSTING_POLICIES.issuperset(cells):
            part.other_rows.append(cells)
        elif given:
            part.entries.append(entry_of(name, line, headings, cells, columns.with_both_names(given)))
            groups.append(given.get("sections", ""))
        else:
            part.other_rows.append(cells)
            unread_lines.append(line)
    known = set(groups)
    is_list = "sections" in chosen and folded(headings[chosen.index("sections")]) != "section"
    for entry, text in zip(part.entries, groups, strict=True):
        entry.sections = [section[:LONGEST_CELL] for section in split_sections(text, known, is_list)]
    if part.has_identifiers:
        prefix = f"Sheet “{name}”: " if name else ""
        notes = [*_notes(sheet, header, part.counter, unread_lines), *_unread_addresses(sheet, header, part)]
        part.notes = [prefix + note for note in notes]
    return part


def _unread_addresses(sheet: Spreadsheet, header: int, part: Roster) -> Iterator[str]:
    """Warn of addresses in the columns that are left out, since they may be people listed side by side."""
    lines = []
    found = set()
    for line, row in zip(sheet.lines[header + 1 :], sheet.rows[header + 1 :], strict=True):
        unread = {n for n, cell in enumerate(row) if not part.meanings[n] and _ADDRESS_INSIDE.search(cell)}
        if unread:
            lines.append(f"line {line}")
            found |= unread
    if lines:
        names = [_column_name(n, part.headings[n]) for n in sorted(found)]
        yield (
            f"Email addresses in {listing(names, 5)} are not read: {listing(lines, 10)}. "
            "If they are other students, give each a row of their own."
        )


def _column_name(index: int, heading: str) -> str:
    return f"column {index + 1} (“{heading[:30]}”)" if heading else f"column {index + 1}"


def _notes(sheet: Spreadsheet, header: int, counter: str, unread_lines: list[int]) -> Iterator[str]:
    if counter:
        yield f"“{counter}” only counts the rows, so it is not used to identify anyone."
    above = sheet.lines[: max(header, 0)]
    if header >= 0 and not columns.recognised([sheet.rows[header]]):
        start = ", ".join(filter(None, sheet.rows[header]))[:60]
        yield f"Line {sheet.lines[header]} (“{start}”) is taken for the headings, not for a student."
    lines_by_cause = {
        "Not read, being above the headings": above,
        "Not read, having nothing in the columns that are used": unread_lines,
        f"Not read beyond column {MOST_COLUMNS}": sheet.cut_lines,
        "Read as one row with what follows it, as a cell in quotation marks runs on": sheet.joined_lines,
    }
    for cause, lines in lines_by_cause.items():
        if lines:
            yield f"{cause}: {listing([f'line {line}' for line in lines], 10)}."
