"""A sheet that is uploaded once, and carried by its page until staff have confirmed how it is read."""

import base64
import binascii
import hashlib
from typing import NamedTuple

from django.http import HttpRequest

from assignments.errors import RuleError
from assignments.rosters.columns import MEANINGS, padded
from assignments.rosters.reading import Roster, read_roster
from assignments.rosters.sheets import ENCODINGS, MOST_BYTES


class ColumnPreview(NamedTuple):
    number: int
    heading: str
    meaning: str
    example: str


def digest(shown: object) -> str:
    """Return a digest of what a page shows.

    A form sends this back, so that the view can tell whether it would still show the same.
    """
    return hashlib.sha256(ascii(shown).encode()).hexdigest()


def posted_roster(request: HttpRequest) -> tuple[Roster, dict[str, object]]:
    """Return the posted roster, and what `rosters/columns.html` needs to ask about it.

    Raises RuleError if there is no file, or if it cannot be read.
    """
    if upload := request.FILES.get("file"):
        data = upload.read(MOST_BYTES + 1)
        meanings = None
    else:
        try:
            data = base64.urlsafe_b64decode(request.POST["carried"])
        except (KeyError, ValueError, binascii.Error) as error:
            raise RuleError("Choose a file first.") from error
        meanings = request.POST.getlist("meaning")
    encoding = request.POST.get("encoding", "")
    sheets = request.POST.getlist("sheet")
    if meanings is not None and "layout" in request.POST:
        if not sheets:
            raise RuleError("No sheet was ticked, so nothing was read. Choose the file again.")
        # With another choice of sheets, the meanings may be those of other columns.
        unmapped = read_roster(data, encoding=encoding, sheets=sheets)
        if request.POST["layout"] != digest(unmapped.headings):
            meanings = None
    roster = read_roster(data, meanings=meanings, encoding=encoding, sheets=sheets)
    rows = [entry.cells for entry in roster.entries if entry.headings == roster.headings]
    if not rows:
        rows = [padded(row, len(roster.headings)) for row in roster.other_rows]
    columns = [
        ColumnPreview(number, heading, meaning, next((row[number] for row in rows[:20] if row[number]), ""))
        for number, (heading, meaning) in enumerate(zip(roster.headings, roster.meanings, strict=True))
    ]
    context = {
        "roster": roster,
        "carried": base64.urlsafe_b64encode(data).decode(),
        "columns": columns,
        "layout": digest(roster.headings),
        "meanings": MEANINGS,
        "encodings": ENCODINGS,
    }
    return roster, context
