"""Rows as a CSV or xlsx file, in which text stays text."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal

import xlsxwriter

Cell = str | Decimal | None
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def csv_bytes(rows: Iterable[Sequence[Cell]], *, quote_all: bool = False, with_mark: bool = True) -> bytes:
    """Return the rows as CSV in UTF-8.

    Without the byte order mark, Excel reads UTF-8 names in the system's own code page.
    """
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows(map(_written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if with_mark else "utf-8")


def xlsx_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """Return the rows as a workbook. XlsxWriter writes it, as it is twice as fast at this as openpyxl."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Grades")
        sheet.freeze_panes(1, 1)
        sheet.set_column(0, 5, 16)
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, Decimal):
                    sheet.write_number(line, column, float(cell))
                elif cell:
                    # XlsxWriter passes on, as markup, a string that looks like its own rich text.
                    sheet.write_string(line, column, f" {cell}" if cell.startswith("<r>") else cell)
    return stream.getvalue()


def _written(cell: Cell) -> str:
    """Return the text of a CSV cell, with an apostrophe before whatever could pass for a formula."""
    if cell is None:
        return ""
    if isinstance(cell, Decimal):
        return f"{cell:.2f}"
    # Spreadsheets skip leading blanks, and some take full-width signs for the plain ones.
    start = unicodedata.normalize("NFKC", cell).lstrip()
    starts_with_sign = start.startswith(("=", "+", "-", "@")) and start != "-"
    if starts_with_sign or cell.startswith(("\t", "\r", "\n")):
        return f"'{cell}"
    return cell
