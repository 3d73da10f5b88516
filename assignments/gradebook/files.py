"""Rows as a CSV or xlsx file, in which text stays text."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

Cell = str | Decimal | None
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def csv_bytes(rows: Iterable[Sequence[Cell]], *, quote_all: bool = False, with_mark: bool = True) -> bytes:
    """Without the byte order mark, Excel reads UTF-8 names in the system's own code page."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows(map(_written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if with_mark else "utf-8")


def xlsx_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Grades")
    sheet.freeze_panes = "B2"

    def stored(cell: Cell) -> object:
        if not isinstance(cell, str):
            return cell
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\N{REPLACEMENT CHARACTER}", cell))
        text.data_type = "s"  # openpyxl takes whatever starts with = for a formula
        return text

    for row in rows:
        sheet.append(list(map(stored, row)))
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def _written(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, Decimal):
        return f"{cell:.2f}"
    # Spreadsheets skip leading blanks, and some take full-width signs for the plain ones.
    start = unicodedata.normalize("NFKC", cell).lstrip()
    is_formula = (start.startswith(("=", "+", "-", "@")) and start != "-") or cell.startswith(
        ("\t", "\r", "\n")
    )
    return f"'{cell}" if is_formula else cell
