"""From the bytes of a file to text, or to a message that says what the file is instead."""

import codecs
import re

from engine.errors import Remark, refusal
from engine.limits import MAX_INPUT_BYTES

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SIGNATURES = (
    (rb"\x89PNG", "a picture (PNG)"),
    (rb"\xff\xd8\xff", "a picture (JPEG)"),
    (rb"GIF8[79]a", "a picture (GIF)"),
    (rb"RIFF....WEBP", "a picture (WebP)"),
    (rb"BM....\0\0\0\0", "a picture (BMP)"),
    (rb"II\*\0|MM\0\*", "a picture (TIFF)"),
    (rb"....ftyp(?:hei|mif|avi)", "a picture (HEIC or AVIF)"),
    (rb"\s*%PDF-", "a PDF"),
    (rb"PK\x03\x04.*word/", "a Word document"),
    (rb"PK\x03\x04.*xl/", "an Excel workbook"),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file"),
    (rb"PK(?:\x03\x04|\x05\x06)", "a zip archive"),
    (rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a", "a compressed archive"),
    (rb"\xd0\xcf\x11\xe0", "a Word or Excel file"),
    (rb"\{\\rtf", "a rich-text document (RTF)"),
    (rb"\xac\xed\0\x05", "a file of JFLAP 3 or earlier"),
)
_SIGNATURE = re.compile(b"|".join(b"(%s)" % pattern for pattern, _ in _SIGNATURES), re.DOTALL)
_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]{0,80}?encoding=[\"']([\w.-]{1,30})[\"']")
# On a tie the first wins.
_GUESSES = {
    "Windows-1252": "cp1252",
    "UTF-8 with damaged characters": "utf-8",
    "GBK": "gb18030",
    "Shift JIS": "cp932",
    "EUC-KR": "cp949",
    "Big5": "cp950",
    "Windows-1253": "cp1253",
}
_TELLING_SIGN = re.compile(r"[→∪∅∈≤≥≠□]|(?<![^\W\d_])[ελΣδ](?![^\W\d_])")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1b-\x1f]")


def check_size(size: int) -> None:
    if size > MAX_INPUT_BYTES:
        raise refusal("too-large", f"This is too large: the limit is {MAX_INPUT_BYTES // 1024:,} KB.")


def decode(data: bytes, expected: str) -> str:
    """Return the text of a file in any usual encoding. Raises InputError for what is not text."""
    return decode_with_notes(data, expected)[0]


def require_text(data: bytes, expected: str) -> None:
    """Refuse a picture, a PDF, an archive and the like, with an InputError that says what it is."""
    if signature := _SIGNATURE.match(data[:65536]):
        found = _SIGNATURES[(signature.lastindex or 1) - 1][1]
        raise refusal("not-text", f"This file is {found}. Expected {expected}.")


def decode_with_notes(data: bytes, expected: str) -> tuple[str, tuple[Remark, ...]]:
    require_text(data, expected)
    check_size(len(data))
    notes: tuple[Remark, ...] = ()
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding:
            name = encoding.upper().removesuffix("-SIG")
            raise refusal(
                "not-text", f"This file is damaged, or is not {name} text. Expected {expected}."
            ) from error
        text = _as_declared(data)
        if not text:
            name, text = _best_guess(data)
            message = (
                f"The file is not valid UTF-8, and was read as {name}. If a sign is wrong, save it as UTF-8."
            )
            notes = (Remark("guessed-encoding", message),)
    if _CONTROL.search(text):
        raise refusal("not-text", f"This holds binary data, not text. Expected {expected}.")
    return text, notes


def marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) * 8 > len(data) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _best_guess(data: bytes) -> tuple[str, str]:
    """Return the name of the likeliest encoding, and the text in it.

    Answers are too short for statistics on language, but their signs show which encoding is right.
    """
    readings = [(name, data.decode(codec, errors="replace")) for name, codec in _GUESSES.items()]
    return max(readings, key=lambda reading: len(_TELLING_SIGN.findall(reading[1])))


def _as_declared(data: bytes) -> str:
    """Return the text in the encoding that its XML declaration names, or "" if that does not work."""
    declaration = _DECLARED_ENCODING.match(data)
    try:
        return data.decode(declaration[1].decode()) if declaration else ""
    except (LookupError, ValueError):
        return ""
