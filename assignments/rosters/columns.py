"""Which row of a sheet is its header, and what its columns mean."""

import re
import unicodedata
from collections.abc import Sequence

from assignments.rosters.cells import MOST_ROWS_ABOVE, Rows
from assignments.rosters.counters import counts_rows

MEANINGS = {
    "first_name": "First name",
    "last_name": "Last name",
    "name": "Full name",
    "email": "Email",
    "login": "Login",
    "student_number": "Student number",
    "lms_id": "Canvas id",
    "sections": "Section or group",
    "role": "Role",
}
_HEADINGS = {
    "first_name": "firstname firstnames givenname givennames forename first vorname prenom nombre voornaam",
    "last_name": "lastname surname familyname last nachname nomdefamille nom apellido apellidos achternaam",
    "name": "name student fullname studentname displayname sortablename",
    "email": "email emailaddress mail studentemail emailadresse adressedecourriel direcciondecorreo",
    "login": "username login loginid sisloginid netid user userid anmeldename benutzername nomdutilisateur",
    "student_number": "sisuserid sisid studentid studentnumber studentno idnumber orgdefinedid id "
    "matriculationnumber matrikelnummer idnummer numerodidentification numerodeid",
    "sections": "section sections group groups gruppen groupes grupos",
    "role": "role roles rolle rollen",
}
_KNOWN = {heading: meaning for meaning, headings in _HEADINGS.items() for heading in headings.split()}
EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")
_CANVAS_HEADINGS = {"sisloginid", "sisuserid"}
_VAGUE_HEADINGS = ("id", "userid", "user")
_NAME_PARTS = (("first_name", "last_name"), ("last_name", "first_name"))


def folded(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def recognised(rows: Rows) -> int:
    """Return how many meanings the likeliest header has."""
    return max((_known_headings(row) for row in rows[:MOST_ROWS_ABOVE]), default=0)


def header_row(rows: Rows) -> int:
    """Return the index of the header, or of the line above the data where there is none."""
    top = rows[:MOST_ROWS_ABOVE]
    # An email address makes a row data, even if someone in it is called Student.
    data = next((n for n, row in enumerate(top) if sum(map(bool, row)) > 1 and _has_email(row)), len(top))
    best = max(range(data), key=lambda n: (_known_headings(top[n]), sum(map(bool, top[n])), -n), default=-1)
    if best >= 0 and _has_email(top[best]):
        return next(n for n, row in enumerate(top) if _has_email(row)) - 1
    return best


def guess_meanings(rows: Rows, header: int) -> list[str]:
    """Return a meaning for each column, with "" for a column to leave out. No meaning is given twice."""
    width = max(map(len, rows[max(header, 0) :]))
    headings = [folded(cell) for cell in padded(rows[header] if header >= 0 else [], width)]
    meanings = [_KNOWN.get(heading, "") for heading in headings]
    is_canvas = "id" in headings and bool(
        _CANVAS_HEADINGS.intersection(headings) or headings[:2] == ["student", "id"]
    )
    if "id" in headings and (is_canvas or meanings.count("student_number") > 1):
        meanings[headings.index("id")] = "lms_id" if is_canvas else ""
    for column in counter_columns(rows, header):
        meanings[column] = ""
    data = [padded(row, width) for row in rows[header + 1 : header + 20] if any(row)]
    for part, other in _NAME_PARTS:
        if part in meanings and other not in meanings and "name" in headings:
            known = meanings.index(part)
            vague = headings.index("name")
            if not any(_without(row[vague], row[known]) for row in data):  # Else “Name” has full names.
                meanings[vague] = other
    if "email" not in meanings:
        for column in range(width):
            cells = [row[column] for row in data if row[column]]
            if not meanings[column] and cells and all(map(EMAIL.fullmatch, cells)):
                meanings[column] = "email"
    return [meaning if meaning not in meanings[:column] else "" for column, meaning in enumerate(meanings)]


def with_both_names(given: dict[str, str]) -> dict[str, str]:
    """Where a row has a full name and only one of its parts, take the other part from the full name."""
    for part, other in _NAME_PARTS:
        if "name" in given and part in given and other not in given:
            if rest := _without(given["name"], given[part]):
                return given | {other: rest}
            if folded(given["name"]) == folded(given[part]):
                return given
            if len(given["name"].replace(",", " ").split()) == 1:
                return given | {other: given["name"]}
            # The part is not in the full name, as with a nickname, so the full name alone is read.
            return {meaning: cell for meaning, cell in given.items() if meaning != part}
    return given


def _without(name: str, part: str) -> str:
    """Return what is left of a name that starts or ends with this part, and "" for any other name."""
    words = name.replace(",", " ").split()
    wanted = [folded(word) for word in part.split()]
    if not wanted:
        return ""
    if [folded(word) for word in words[-len(wanted) :]] == wanted:
        return " ".join(words[: -len(wanted)])
    if [folded(word) for word in words[: len(wanted)]] == wanted:
        return " ".join(words[len(wanted) :])
    return ""


def counter_columns(rows: Rows, header: int) -> list[int]:
    """Return the columns with a heading such as “ID” that only count the rows.

    Canvas's ids are real, even if they are small.
    """
    if header < 0:
        return []
    headings = [folded(cell) for cell in rows[header]]
    data = rows[header + 1 :]
    if _CANVAS_HEADINGS.intersection(headings) or any(map(is_points_row, data[:3])):
        return []
    return [
        column
        for column, heading in enumerate(headings)
        if heading in _VAGUE_HEADINGS
        and counts_rows([row[column] for row in data if any(row[column : column + 1])])
    ]


def is_points_row(cells: list[str]) -> bool:
    return any(cell.casefold() == "points possible" for cell in cells)


def padded(row: Sequence[str], width: int) -> list[str]:
    return [*row, *[""] * (width - len(row))]


def _known_headings(row: list[str]) -> int:
    return len({_KNOWN.get(folded(cell)) for cell in row} - {None})


def _has_email(row: list[str]) -> bool:
    return any(map(EMAIL.fullmatch, row))
