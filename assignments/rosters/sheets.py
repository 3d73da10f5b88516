"""A spreadsheet, however it was saved, as rows of text. The content says what it is, not the file's name."""

import re

from charset_normalizer import from_bytes

from assignments.errors import RuleError
from assignments.rosters.cells import EXPECTED_FILE, Spreadsheet
from assignments.rosters.delimited import read_delimited
from assignments.rosters.workbooks import read_workbook
from engine import InputError
from engine.service.files import marked_encoding, require_text

MOST_BYTES = 4 * 1024 * 1024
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
_LATIN_ENCODINGS = ("cp1252", "mac_roman", "cp1250")  # the likeliest first


def read_sheets(data: bytes, encoding: str = "") -> tuple[list[Spreadsheet], str]:
    """Return the sheets that hold anything, and a key of ENCODINGS if the encoding had to be guessed.

    Raises RuleError for a file that is too large, empty or no spreadsheet.
    """
    if len(data) > MOST_BYTES:
        raise RuleError(f"This file is over the limit of {MOST_BYTES // 1024**2} MB.")
    guess = ""
    if data.startswith(b"PK\x03\x04"):
        sheets = read_workbook(data)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise RuleError("This is an old Excel file, or one with a password. Save it as CSV or xlsx.")
    else:
        text, guess = _decoded(data, encoding)
        sheets = [read_delimited(text)]
    if not any(sheet.rows for sheet in sheets):
        raise RuleError("This file is empty.")
    return [sheet for sheet in sheets if sheet.rows or sheet.cut_lines], guess


def _decoded(data: bytes, chosen: str) -> tuple[str, str]:
    marked = marked_encoding(data)
    try:
        require_text(data, EXPECTED_FILE)
        text = data.decode(marked or "utf-8")
        guess = ""
    except InputError as error:
        raise RuleError(str(error)) from error
    except UnicodeError as error:
        if marked and marked != "utf-8-sig":
            raise RuleError(f"This file is damaged, or is not text. Expected {EXPECTED_FILE}.") from error
        guess = chosen if chosen in ENCODINGS else _guess(data)
        text = data.decode(guess, errors="replace")
    if re.search("[\0-\x08\x0e-\x19]", text):
        raise RuleError(f"This holds binary data, not text. Expected {EXPECTED_FILE}.")
    return text, guess


def _guess(data: bytes) -> str:
    """Return the likeliest encoding.

    Statistics are weak on a list of names, so they are asked only where the letters are not Latin.
    """
    as_utf8 = data.decode("utf-8", errors="replace")
    if 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8):
        return "utf_8"
    if re.search(rb"[\x80-\xff]{4}|[\x81-\x9f][\x40-\xff][\x81-\x9f][\x40-\xff]", data):
        best = from_bytes(data, cp_isolation=list(ENCODINGS)).best()
        if best and best.encoding in ENCODINGS:
            return best.encoding
    words = list(dict.fromkeys(re.findall(rb"[A-Za-z\x80-\xff]+", data)))
    accented = [word for word in words if not word.isascii()][:1000]
    return min(
        _LATIN_ENCODINGS, key=lambda name: sum(_oddities(word.decode(name, "replace")) for word in accented)
    )


def _oddities(word: str) -> int:
    """Count the characters that are out of place in a name.

    The wrong encoding puts signs and capitals into names: Przykład turns into Przyk³ad.
    """
    signs = sum(not letter.isalpha() and letter not in "’´–\xa0" for letter in word)
    if word.isupper():
        return signs
    return signs + sum(letter.isupper() and not letter.isascii() for letter in word[1:])
