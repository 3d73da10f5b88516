"""The rows of one sheet as tidy text, whatever kind of file they came from."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

from assignments.database.storage import storable

MOST_ROWS = 20_000
MOST_ROWS_ABOVE = 30  # titles and headings, before the first person
MOST_COLUMNS = 500
EXPECTED_FILE = "a CSV or xlsx file"

Rows = list[list[str]]


@dataclass
class Spreadsheet:
    name: str = ""  # only the sheets of a workbook have one
    is_hidden: bool = False
    rows: Rows = field(default_factory=list)  # without the blank ones
    lines: list[int] = field(default_factory=list)  # where each of the rows starts in the file
    cut_lines: list[int] = field(default_factory=list)  # rows with text beyond the last column that is read
    joined_lines: list[int] = field(default_factory=list)  # rows that run over several lines of a text file

    def add(self, line: int, cells: Sequence[str]) -> None:
        if "".join(cells[MOST_COLUMNS:]).strip():
            self.cut_lines.append(line)
        row = [_cleaned(cell) for cell in cells[:MOST_COLUMNS]]
        if any(row):
            self.rows.append(row)
            self.lines.append(line)

    @property
    def is_overfull(self) -> bool:
        """Whether it is certain to be over the limit, so that reading can stop."""
        return max(len(self.rows), len(self.cut_lines)) > MOST_ROWS + MOST_ROWS_ABOVE


def _cleaned(cell: str) -> str:
    if not cell or (cell.isascii() and cell.isalnum()):
        return cell
    text = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\ufeff\x1a]", "", storable(cell)))
    return " ".join(re.sub(r'^="(.*)"$', r"\1", text).split())
