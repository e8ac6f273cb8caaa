"""Finding a sheet's header among its titles and notes, and the keys and units in it."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from jointcheck.errors import Refusal
from jointcheck.formula import units
from jointcheck.inputs.schedule.sheet import Cell, Sheet, narrow, trimmed

_ROWS_SEARCHED = 50
_KEY_AND_UNIT = re.compile(r"(.*?) ?[(\[【〔]([^()\[\]]*)[)\]】〕]")
_NO_UNIT = {"-", "−", "―", "—", "ー", "本", "回", "個", "枚", "列", "pcs"}
_ASIDES = {
    "no",
    "no.",
    "№",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
    "番号",
    "備考",
    "摘要",
    "メモ",
}
_REMARK = re.compile(r"#|※|\*|\(?注|notes?\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Heading:
    """`key` is empty over a column without a heading."""

    column: int
    key: str
    unit: str = ""

    @property
    def is_aside(self) -> bool:
        """The office's own column, which is not read."""
        return self.key.startswith("#") or self.key.casefold() in _ASIDES


@dataclass(frozen=True, slots=True)
class Table:
    """`rows` are the numbers of the sheet's rows that hold data."""

    sheet: Sheet
    header_row: int
    headings: Sequence[Heading]
    rows: Sequence[int]

    def column(self, key: str) -> int | None:
        return next((each.column for each in self.headings if each.key.casefold() == key), None)

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.sheet.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""


def find_table(sheet: Sheet, known: Collection[str], least: int = 2) -> Table | None:
    """The table under the row that names the most keys; None where no row names `least`."""

    def keys_named(row: int) -> tuple[int, int]:
        keys = {heading.key.casefold() for heading in _headings(sheet.rows[row])}.intersection(known)
        return sum("." in key for key in keys), len(keys)

    filled = [number for number, cells in enumerate(sheet.rows) if any(map(_is_filled, cells))]
    top = max(filled[:_ROWS_SEARCHED], key=keys_named, default=None)
    if top is None or keys_named(top)[1] < least:
        return None
    header = sheet.rows[top]
    headings = _headings([*header, *[""] * (max(map(len, sheet.rows)) - len(header))])
    # A long table repeats its header on each printed page.
    rows = [
        row for row in filled if row > top and sheet.rows[row] != header and not _is_remark(sheet.rows[row])
    ]
    if rows and (stated := _unit_row(sheet.rows[rows[0]], header, headings)):
        headings, rows = stated, rows[1:]
    return Table(sheet, top, headings, rows)


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(trimmed(cell))


def _is_remark(cells: Sequence[Cell]) -> bool:
    if len(cells) > 2 and cells[0] and cells[1] and cells[2] not in ("", " "):
        return False  # most rows, quickly
    filled = filter(_is_filled, cells)
    first = next(filled)
    return next(filled, None) is None and bool(_REMARK.match(narrow(trimmed(first))))


def _headings(cells: Sequence[Cell]) -> list[Heading]:
    headings = []
    for column, cell in enumerate(cells):
        words, unit = narrow(trimmed(cell)), ""
        if match := _KEY_AND_UNIT.fullmatch(words):
            words, unit = match[1], match[2].strip()
        elif "." in (parts := words.rpartition(" "))[0] and _is_unit(parts[2]):
            words, _, unit = parts
        key = re.sub(r" ?\. ?", ".", words).replace(" ", "_")
        headings.append(Heading(column, key, "" if unit in _NO_UNIT else unit))
    return headings


def _is_unit(words: str) -> bool:
    try:
        return bool(words) and words != "1" and bool(units.unit(words))
    except Refusal:
        return False


def _unit_row(cells: Sequence[Cell], header: Sequence[Cell], headings: Sequence[Heading]) -> list[Heading]:
    """The headings with the units of the row below them; empty unless it is such a row."""
    stated = list(headings)
    for heading, cell, above in zip(headings, cells, header, strict=False):
        words = narrow(trimmed(cell)).strip("()[]【】〔〕 ")
        if _is_unit(words) and heading.unit in ("", words):
            stated[heading.column] = replace(heading, unit=words)
        elif words and cell != above and words.casefold() not in {*_NO_UNIT, "unit", "units", "単位"}:
            return []
    return stated
