"""The people in a roster or in an LMS's gradebook."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from assignments.errors import RuleError
from assignments.models import Enrollment
from assignments.rosters.columns import MEANINGS, folded, guess_meanings, header_row, padded, recognised
from assignments.rosters.sheets import read_sheet

_LONGEST = 150
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_STAFF_ROLE = re.compile(
    r"teach|instruct|profess|lectur|assist|tutor|observ|design|manag|admin|grader|train|^ta\b|^taen",
    re.IGNORECASE,
)
_NO_VALUE = ("-", "n/a", "na", "none", "null", "#n/a")
_JOINS = re.compile(r", and | and |, |; ")


@dataclass
class Entry:
    line: int
    cells: list[str]
    values: dict[str, str]  # of `Enrollment.ROSTER_FIELDS`; what is blank is left out
    sections: list[str] = field(default_factory=list)
    fault: str = ""  # why the row cannot be a student

    @property
    def name(self) -> str:
        names = " ".join(filter(None, map(self.values.get, ("first_name", "last_name"))))
        return names or next(filter(None, self.cells), "")


@dataclass
class Roster:
    headings: list[str]
    meanings: list[str]
    entries: list[Entry]
    other_rows: list[list[str]]  # such as Canvas's “Points Possible”
    guessed_encoding: str

    def require_identifiers(self) -> None:
        if not set(self.meanings) & set(Enrollment.IDENTIFIERS):
            found = (
                ", ".join(f"“{heading[:30]}”" for heading in self.headings[:8] if heading) or "no headings"
            )
            raise RuleError(
                f"No column is known to hold an email, a login or a student number. Found: {found}."
            )


def read_roster(data: bytes, *, meanings: Sequence[str] | None = None, encoding: str = "") -> Roster:
    """`meanings` says what each column holds, in place of what its heading suggests. Raises RuleError."""
    rows, guessed_encoding = read_sheet(data, recognised, encoding)
    header = header_row(rows)
    guessed = guess_meanings(rows, header)
    width = len(guessed)
    chosen = (
        guessed
        if meanings is None
        else [each * (each in MEANINGS) for each in padded(meanings[:width], width)]
    )
    if twice := next((each for each in chosen if each and chosen.count(each) > 1), None):
        raise RuleError(f"Two columns are marked as “{MEANINGS[twice]}”. Choose one.")
    roster = Roster(padded(rows[header] if header >= 0 else [], width), chosen, [], [], guessed_encoding)
    groups = []
    for line, row in enumerate(rows[header + 1 :], start=header + 2):
        cells = padded(row, width)
        given = {meaning: cell for meaning, cell in zip(chosen, cells, strict=True) if meaning and cell}
        if not given or is_points_row(cells) or cells == roster.headings:
            roster.other_rows.append(cells)
        else:
            roster.entries.append(_entry(line, cells, given))
            groups.append(given.get("sections", ""))
    known = set(groups)
    is_list = "sections" in chosen and folded(roster.headings[chosen.index("sections")]) != "section"
    for entry, text in zip(roster.entries, groups, strict=True):
        entry.sections = [name[:_LONGEST] for name in _sections(text, known, is_list)]
    return roster


def is_points_row(cells: list[str]) -> bool:
    return any(cell.casefold() == "points possible" for cell in cells)


def _entry(line: int, cells: list[str], given: dict[str, str]) -> Entry:
    values = {name: given[name] for name in Enrollment.ROSTER_FIELDS if name in given}
    for name in values.keys() & set(Enrollment.IDENTIFIERS):
        # Brightspace puts # before its keys, and spreadsheets an apostrophe, to keep leading zeros.
        values[name] = values[name].removeprefix("#").removeprefix("'").removeprefix("mailto:")
        values[name] = re.sub(r"^(\d+)\.0$", r"\1", values[name])  # a number that went through a data frame
        if values[name].casefold() in _NO_VALUE and name != "login":
            del values[name]
    if "name" in given and not values.keys() & {"first_name", "last_name"}:
        last, comma, first = given["name"].partition(",")
        if not comma:
            first, _, last = given["name"].rpartition(" ")
        values |= {"first_name": first.strip(), "last_name": last.strip()}
    entry = Entry(line, cells, {name: value for name, value in values.items() if value and value != "-"})
    entry.fault = _fault(entry.values, given)
    return entry


def _fault(values: dict[str, str], given: dict[str, str]) -> str:
    identifiers = [values[name] for name in Enrollment.IDENTIFIERS if name in values]
    is_test = (values.get("first_name"), values.get("last_name")) == ("Test", "Student")
    if re.fullmatch("[0-9a-f]{40}", values.get("login", "")) or (
        is_test and "lms_id" in values and "student_number" not in values
    ):
        return "This is Canvas’s test student."
    if _STAFF_ROLE.search(given.get("role", "")):
        return f"The role is “{given['role'][:40]}”. Staff join with the course code."
    if not identifiers:
        return "There is no email, login or student number."
    if rounded := next(filter(_ROUNDED.fullmatch, identifiers), None):
        return f"A spreadsheet has rounded the number to {rounded}. Use the file as it was downloaded."
    if "email" in values and not re.fullmatch(r"[^@\s]+@[^@\s]+", values["email"]):
        return f"“{values['email'][:40]}” is not an email address. Are the cells in the right columns?"
    if any(len(value) > _LONGEST for value in values.values()):
        return f"A cell has more than {_LONGEST} characters. Is a quotation mark not closed?"
    return ""


def _sections(text: str, known: set[str], is_list: bool) -> list[str]:
    """Canvas joins sections with “and”, which is also in names such as “Logic and Automata”."""
    if is_list:
        return [name for name in re.split(r" ?[,;] ?", text) if name]
    for join in _JOINS.finditer(text):
        before, after = text[: join.start()], text[join.end() :]
        if before in known or after in known:
            return _sections(before, known, is_list) + _sections(after, known, is_list)
    return [text] * bool(text)
