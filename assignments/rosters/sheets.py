"""A spreadsheet, however it was saved, as rows of text. The content says what it is, not the file's name."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable
from typing import NamedTuple

from charset_normalizer import from_bytes
from openpyxl import load_workbook

from assignments.errors import RuleError
from assignments.storage import storable
from engine.errors import InputError
from engine.notations.decoding import marked_encoding, require_text

MOST_BYTES = 4 * 1024 * 1024
MOST_ROWS = 20_000
_MOST_COLUMNS = 500
_MOST_UNPACKED_BYTES = 64 * 1024 * 1024
_EXPECTED = "a CSV or xlsx file"
ENCODINGS = {
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "mac_roman": "Western European (Mac)",
    "gb18030": "Chinese (GB)",
    "big5": "Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean",
    "utf_8": "UTF-8, with damaged letters",
}

Rows = list[list[str]]


class Sheet(NamedTuple):
    rows: Rows
    guessed_encoding: str = ""  # a key of ENCODINGS, where the file does not say


def read_sheet(data: bytes, score: Callable[[Rows], int], encoding: str = "") -> Sheet:
    """Of several ways to read it, the one that `score` likes best is taken. Raises RuleError."""
    if len(data) > MOST_BYTES:
        raise RuleError(f"This file is over the limit of {MOST_BYTES // 1024**2} MB.")
    guess = ""
    if data.startswith(b"PK\x03\x04"):
        readings = _worksheets(data)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise RuleError("This is an old Excel file, or one with a password. Save it as CSV or xlsx.")
    else:
        text, guess = _decoded(data, encoding)
        readings = _delimited(text)
    rows = max(readings, key=lambda rows: (score(rows), _regularity(rows)), default=[])
    if not any(any(row) for row in rows):
        raise RuleError("This file is empty.")
    if len(rows) > MOST_ROWS:
        raise RuleError(f"This file has more than {MOST_ROWS:,} rows.")
    return Sheet(rows, guess)


def _decoded(data: bytes, chosen: str) -> tuple[str, str]:
    marked = marked_encoding(data)
    try:
        require_text(data, _EXPECTED)
        text, guess = data.decode(marked or "utf-8"), ""
    except InputError as error:
        raise RuleError(str(error)) from error
    except UnicodeError as error:
        if marked and marked != "utf-8-sig":
            raise RuleError(f"This file is damaged, or is not text. Expected {_EXPECTED}.") from error
        guess = chosen if chosen in ENCODINGS else _guess(data)
        text = data.decode(guess, errors="replace")
    if re.search("[\0-\x08\x0e-\x19]", text):
        raise RuleError(f"This holds binary data, not text. Expected {_EXPECTED}.")
    return text, guess


def _guess(data: bytes) -> str:
    """Statistics are weak on a list of names, so they are asked only where the letters are not Latin."""
    as_utf8 = data.decode("utf-8", errors="replace")
    if 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8):
        return "utf_8"
    if re.search(rb"[\x80-\xff]{4}|[\x81-\x9f][\x40-\xff][\x81-\x9f][\x40-\xff]", data):
        best = from_bytes(data, cp_isolation=list(ENCODINGS)).best()
        if best and best.encoding in ENCODINGS:
            return best.encoding
    # Where Windows has signs that no name holds, the Mac has its accented letters.
    return (
        "mac_roman"
        if re.search(rb"[a-z][\x80\x81\x86-\x89\x8d-\x90\x95\x97\x99\x9d\x9f]|[a-z]\x8e", data)
        else "cp1252"
    )


def _delimited(text: str) -> list[Rows]:
    hint = re.match(r'"?sep=(.)"?\r?\n', text)  # Excel's way to name the separator
    readings = []
    for delimiter in hint[1] if hint else ",;\t|":
        try:
            reader = csv.reader(
                io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
            )
            readings.append([[_cleaned(cell) for cell in row[:_MOST_COLUMNS]] for row in reader])
        except (csv.Error, ValueError, TypeError):
            continue
    if not readings:
        raise RuleError("A cell in this file never ends. Look for a quotation mark that is not closed.")
    return [[[], *rows[1:]] for rows in readings] if hint else readings


def _worksheets(data: bytes) -> list[Rows]:
    try:
        if (
            sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > _MOST_UNPACKED_BYTES
        ):
            raise RuleError("This workbook is too large once unpacked. Save the one sheet as CSV.")
        workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        readings = []
        for sheet in workbook.worksheets[:10]:
            sheet.reset_dimensions()  # some programs record them wrongly
            rows = (row for row, _ in zip(sheet.iter_rows(), range(MOST_ROWS + 1), strict=False))
            readings.append(
                [[_cell_text(cell.value, cell.number_format) for cell in row[:_MOST_COLUMNS]] for row in rows]
            )
            while readings[-1] and not any(readings[-1][-1]):
                readings[-1].pop()
    except RuleError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part of the file raises
        raise RuleError(f"This is a zip file or a damaged workbook. Expected {_EXPECTED}.") from error
    return readings


def _cell_text(value: object, number_format: str | None) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        # A format such as 00000000 is how a spreadsheet keeps the leading zeros of a number.
        return str(int(value)).zfill(
            len(number_format) if number_format and set(number_format) == {"0"} else 0
        )
    return "" if value is None else _cleaned(str(value))


def _cleaned(cell: str) -> str:
    if cell.isascii() and cell.isalnum():
        return cell
    text = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\ufeff\x1a]", "", storable(cell)))
    return " ".join(re.sub(r'^="(.*)"$', r"\1", text).split())


def _regularity(rows: Rows) -> int:
    widths = [len(row) for row in rows[:50] if len(row) > 1]
    return max((widths.count(width) * width for width in widths), default=0)
