"""One row of a roster as a person."""

import re
from dataclasses import dataclass, field

from assignments.models import Enrollment

LONGEST_CELL = 150
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_STAFF_ROLE = re.compile(
    r"teach|instruct|profess|lectur|assist|tutor|observ|design|manag|admin|grader|train|^ta\b|^taen",
    re.IGNORECASE,
)
_NO_VALUE = ("-", "n/a", "na", "none", "null", "#n/a")
_JOINS = re.compile(r", and | and |, |; ")


@dataclass
class RosterEntry:
    sheet: str  # its name, in a workbook with several
    line: int
    headings: list[str]
    cells: list[str]
    values: dict[str, str]  # of `Enrollment.ROSTER_FIELDS`; what is blank is left out
    sections: list[str] = field(default_factory=list)
    fault: str = ""  # why the row cannot be a student

    @property
    def position(self) -> str:
        """Where the row is, in words. No two rows of a file have the same."""
        return f"line {self.line} of “{self.sheet}”" if self.sheet else f"line {self.line}"

    @property
    def name(self) -> str:
        names = " ".join(filter(None, map(self.values.get, ("first_name", "last_name"))))
        return names or next(filter(None, self.cells), "")


def entry_of(
    sheet: str, line: int, headings: list[str], cells: list[str], given: dict[str, str]
) -> RosterEntry:
    """Read one row as a person. `given` has the cells that are not blank, by the meaning of their column."""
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
    entry = RosterEntry(
        sheet,
        line,
        headings,
        cells,
        {name: value for name, value in values.items() if value and value != "-"},
    )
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
    if any(len(value) > LONGEST_CELL for value in values.values()):
        return f"A cell has more than {LONGEST_CELL} characters. Is a quotation mark not closed?"
    return ""


def split_sections(text: str, known: set[str], is_list: bool) -> list[str]:
    """Return the names of the sections in a cell.

    Canvas joins sections with “and”, which is also in names such as “Logic and Automata”.
    """
    if is_list:
        return [name for name in re.split(r" ?[,;] ?", text) if name]
    for join in _JOINS.finditer(text):
        before, after = text[: join.start()], text[join.end() :]
        if before in known or after in known:
            return split_sections(before, known, is_list) + split_sections(after, known, is_list)
    return [text] if text else []
