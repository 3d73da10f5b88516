"""The sheets of an xlsx file."""

import io
import re
import zipfile
from collections.abc import Iterator

from openpyxl import load_workbook

from assignments.errors import RuleError
from assignments.rosters.cells import EXPECTED_FILE, Spreadsheet

_MOST_SHEETS = 200
_MOST_UNPACKED_BYTES = 64 * 1024 * 1024
# Gaps are walked through, and a tiny file can place a cell a billion rows down.
_MOST_PLACES = 20_000_000
_BLANK_ROWS = re.compile(rb'(?:<row r="[^<>]*+(?:(?<=/)>|>(?:<c [^<>]*+(?:(?<=/)>|></c>))*+</row>))++')


def read_workbook(data: bytes) -> list[Spreadsheet]:
    """Return every sheet of the workbook. Raises RuleError if it is damaged or too large."""
    try:
        return list(_sheets(_without_blank_rows(data)))
    except RuleError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part of the file raises
        raise RuleError(f"This is a zip file or a damaged workbook. Expected {EXPECTED_FILE}.") from error


def _without_blank_rows(data: bytes) -> io.BytesIO:
    """Return a copy of the workbook without its empty rows.

    Formatting can leave a million empty rows in a file, and openpyxl would parse each of them.
    """
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as copy:
        if sum(entry.file_size for entry in source.infolist()) > _MOST_UNPACKED_BYTES:
            raise RuleError("This workbook is too large once unpacked. Save the one sheet as CSV.")
        for name in dict.fromkeys(source.namelist()):
            copy.writestr(name, _BLANK_ROWS.sub(b"", source.read(name)))
    return stream


def _sheets(stream: io.BytesIO) -> Iterator[Spreadsheet]:
    worksheets = load_workbook(stream, read_only=True, data_only=True).worksheets
    if len(worksheets) > _MOST_SHEETS:
        raise RuleError(f"This workbook has more than {_MOST_SHEETS} sheets. Save those you need apart.")
    places = 0
    for worksheet in worksheets:
        worksheet.reset_dimensions()  # Some programs record them wrongly.
        sheet = Spreadsheet(worksheet.title, is_hidden=worksheet.sheet_state != "visible")
        for line, row in enumerate(worksheet.iter_rows(), start=1):
            places += len(row) + 1
            if places > _MOST_PLACES:
                raise RuleError("This workbook has too many cells. Save the one sheet as CSV.")
            if row:
                sheet.add(line, [_cell_text(cell.value, cell.number_format) for cell in row])
                if sheet.is_overfull:
                    break
        yield sheet


def _cell_text(value: object, number_format: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        # A format such as 00000000 is how a spreadsheet keeps the leading zeros of a number.
        if number_format and set(number_format) == {"0"}:
            return str(int(value)).zfill(len(number_format))
        return str(int(value))
    return str(value)
