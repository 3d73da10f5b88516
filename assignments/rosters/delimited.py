"""Text whose cells are separated by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from assignments.errors import RuleError
from assignments.rosters.cells import Spreadsheet
from assignments.rosters.columns import EMAIL, recognised

_SAMPLE_ROWS = 50
_BLANK_LINES = re.compile(r"(?<![^\r\n])[\s,;|]*[\r\n]")
_END = "\0"  # no text holds it, so it is lost only if a quotation is still open at the end


class _Record(NamedTuple):
    first_line: int
    last_line: int
    cells: list[str]
    is_unclosed: bool = False


def read_delimited(text: str) -> Spreadsheet:
    """Return the rows, split at the likeliest delimiter.

    Raises RuleError where a quotation mark would swallow rows.
    """
    if hint := re.match(r'"?sep=([^"\r\n])"?(?=[\r\n])', text):  # Excel's way to name the separator
        text = text[hint.end() :]
        delimiters = hint[1]
    else:
        delimiters = ",;\t|"
    filled = _BLANK_LINES.sub("", text)  # Blank lines are then not walked once for each delimiter.
    samples = {delimiter: _sample(filled, delimiter) for delimiter in delimiters}
    delimiter = max(samples, key=lambda each: (recognised(samples[each].rows), _regularity(samples[each])))
    width = max(map(len, samples[delimiter].rows), key=_widths(samples[delimiter]).__getitem__, default=1)
    sheet = Spreadsheet()
    for record in _records(text, delimiter):
        if record.is_unclosed:
            raise RuleError(
                f"A quotation mark in the row on line {record.first_line} is never closed, so the rows "
                "from there on cannot be told apart. Close it or remove it."
            )
        if record.last_line > record.first_line:
            _require_no_rows_inside(record, delimiter, width)
            sheet.joined_lines.append(record.first_line)
        sheet.add(record.first_line, record.cells)
        if sheet.is_overfull:
            break
    return sheet


def _records(text: str, delimiter: str) -> Iterator[_Record]:
    """Yield the records that are not blank."""
    lines = io.StringIO(text, newline="")
    reader = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=delimiter not in "\t ")
    line = 1
    try:
        for cells in reader:
            content = "".join(cells)
            if content.strip() and content != _END:
                yield _Record(line, reader.line_num, cells, is_unclosed=content.endswith(_END))
            line = reader.line_num + 1
    except csv.Error:  # The cell has outgrown the reader's limit.
        yield _Record(line, reader.line_num, [], is_unclosed=True)


def _sample(text: str, delimiter: str) -> Spreadsheet:
    sheet = Spreadsheet()
    for record in islice(_records(text, delimiter), _SAMPLE_ROWS):
        sheet.add(record.first_line, record.cells)
    return sheet


def _widths(sheet: Spreadsheet) -> Counter[int]:
    return Counter(len(row) for row in sheet.rows if len(row) > 1)


def _regularity(sheet: Spreadsheet) -> int:
    return max((width * count for width, count in _widths(sheet).items()), default=0)


def _require_no_rows_inside(record: _Record, delimiter: str, width: int) -> None:
    """Refuse a cell that seems to hold whole rows.

    Two stray quotation marks make a valid cell of all that lies between them.
    """
    for cell in record.cells:
        if any(_looks_like_a_row(line, delimiter, width) for line in cell.splitlines()[1:]):
            raise RuleError(
                f"A quotation mark on line {record.first_line} is not closed until line {record.last_line}, "
                "which makes one cell of what look like several rows. Close it or remove it. "
                "If that is meant to be one cell, save the file as xlsx."
            )


def _looks_like_a_row(line: str, delimiter: str, width: int) -> bool:
    if width == 1:
        return bool(line.strip())
    cells = line.split(delimiter)
    if len(cells) > 1 and any(EMAIL.fullmatch(cell.strip()) for cell in cells):
        return True
    # In a sentence or an address, a space follows each comma.
    return len(cells) >= width and f"{delimiter} " not in line
