"""Tables as an Excel workbook or a CSV file. Words stay words: nothing is written as a formula."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, TypeAlias

from jointcheck.formula.rounding import ratio_text
from jointcheck.inputs.schedule.starter import new_workbook

_ROWS_ON_A_SHEET = 1_000_000
_PROSE = 50  # a wider column holds sentences
_LONGEST_CELL = 32_000
_LOOKS_LIKE_A_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_MARKS: dict[str, dict[str, Any]] = {
    "": {},
    "ng": {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"},
    "open": {"italic": True, "bg_color": "#FFEB9C"},
    "strong": {"bold": True},
}
_HEADER = {"bold": True, "bg_color": "#D9E1F2", "bottom": 1, "text_wrap": True, "valign": "vcenter"}

Mark: TypeAlias = Literal["", "ng", "open", "strong"]


@dataclass(frozen=True, slots=True)
class Marked:
    """A cell that stands out, also in black and white. A failing `ratio` is shown with NG after it."""

    value: str | float
    mark: Mark = ""
    ratio: bool = False


Value: TypeAlias = str | float | Marked | None


@dataclass(frozen=True, slots=True)
class Page:
    """`widths` are in characters; the last serves the remaining columns. `rows` is read once."""

    title: str
    header: Sequence[str]
    rows: Iterable[Sequence[Value]]
    widths: Sequence[float] = (14,)
    frozen_columns: int = 0


def csv_bytes(page: Page) -> bytes:
    """UTF-8 with a byte-order mark, without which Japanese Excel garbles it."""
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(map(_csv_value, page.header))
    writer.writerows(map(_csv_value, row) for row in page.rows)
    return file.getvalue().encode("utf-8-sig", "replace")


def _csv_value(value: Value) -> str | float | None:
    if isinstance(value, Marked):
        value = value.value
    if isinstance(value, str):
        return "'" + value if _LOOKS_LIKE_A_FORMULA.match(value) else value
    return value if value is None or math.isfinite(value) else _beyond_numbers(value)


def _beyond_numbers(value: float) -> str:
    return "" if math.isnan(value) else "∞"


def workbook_bytes(pages: Iterable[Page], *, long: bool = False) -> bytes:
    """A page too long for one sheet goes on in the next. A `long` workbook is not held in memory."""
    file = io.BytesIO()
    book = new_workbook(file, streaming=long)

    @cache
    def style(mark: Mark, places: int | None = None) -> Any:
        digits = "General" if places is None else "0." + "0" * places + ' "NG"' * (mark == "ng")
        is_heading = mark == "strong" and places is None
        return book.add_format(
            {**_MARKS[mark], "num_format": digits, "align": "left" if is_heading else "center"}
        )

    def write(sheet: Any, row: int, column: int, cell: Value) -> None:
        value, look = (cell.value, style(cell.mark)) if isinstance(cell, Marked) else (cell, None)
        failed = isinstance(cell, Marked) and cell.mark == "ng"
        if isinstance(value, str):
            sheet.write_string(row, column, _as_text(value), look)
        elif value is not None and not math.isfinite(value):
            sheet.write_string(row, column, _beyond_numbers(value) + " NG" * failed, look)
        elif value is not None:
            if isinstance(cell, Marked) and cell.ratio:
                look = style(cell.mark, len(ratio_text(value).partition(".")[2]) if 1 < value < 1.001 else 3)
            sheet.write_number(row, column, value, look)

    header = book.add_format(_HEADER)
    for page in pages:
        sheet = _add_sheet(book, page, page.title, header)
        for number, cells in enumerate(page.rows):
            sheets_filled, row = divmod(number, _ROWS_ON_A_SHEET)
            if sheets_filled and not row:
                sheet = _add_sheet(book, page, f"{page.title} {sheets_filled + 1}", header)
            for column, cell in enumerate(cells):
                write(sheet, row + 1, column, cell)
    for sheet in book.worksheets():
        sheet.autofilter(0, 0, sheet.dim_rowmax, sheet.dim_colmax)
    book.close()
    return file.getvalue()


def _as_text(words: str) -> str:
    """XlsxWriter takes a string that starts with <r> and ends with </r> for ready-made XML."""
    words = words[:_LONGEST_CELL]
    return words + " " if words.endswith("</r>") else words


def _add_sheet(book: Any, page: Page, title: str, header: Any) -> Any:
    sheet = book.add_worksheet(title)
    for column, heading in enumerate(page.header):
        width = page.widths[min(column, len(page.widths) - 1)]
        sheet.set_column(
            column, column, width, book.add_format({"text_wrap": True}) if width > _PROSE else None
        )
        sheet.write_string(0, column, _as_text(heading), header)
    sheet.freeze_panes(1, page.frozen_columns)
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)
    return sheet
