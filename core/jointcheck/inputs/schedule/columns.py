"""What a column means for one kind of joint, and the value that each of its cells gives."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, zip_longest
from typing import Any

from jointcheck.errors import Refusal, quoted, suggestion
from jointcheck.formula import units
from jointcheck.inputs.keys import Key, find_key, keys_of, short_form
from jointcheck.inputs.schedule.header import Heading, Table
from jointcheck.inputs.schedule.numbers import decimal_mark, is_plain, read_number
from jointcheck.inputs.schedule.sheet import Cell, narrow, trimmed, why_unreadable
from jointcheck.model.joint import Joint
from jointcheck.text import Text

LIST_FILES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_DITTO = {"〃", "同上", "々"}
_DASHES = {"", "-", "－", "−", "‐", "–", "—", "―", "ー"}
_AXES = ("x", "y", "z")
_FREE_TEXT = ("name", "note")


class ListFile(str):
    """The name of a file that holds a list, in the cell where the list would be."""


@cache
def spellings(kind: type[Joint]) -> dict[str, tuple[Key, int | None]]:
    """Headings that give one coordinate of a list of points, or are short for a list of numbers."""
    found: dict[str, tuple[Key, int | None]] = {}
    for key in keys_of(kind).values():
        if key.measure and key.depth and not key.repeated:
            last = key.path.rpartition(".")[2]
            found.setdefault(last, (key, None))
            for axis, letter in enumerate(_AXES if key.depth == 2 else ()):
                for heading in (f"{key.path}.{letter}", f"{last}.{letter}", letter):
                    found.setdefault(heading, (key, axis))
            if key.depth == 1:
                for heading in (last.removesuffix("s"), *last.split("_")):
                    found.setdefault(heading, (key, None))
    return found


def _meaning(heading: str, kind: type[Joint]) -> tuple[Key | None, int | None]:
    key = find_key(kind, heading) or find_key(kind, heading.replace("-", "_"))
    return (key, None) if key else spellings(kind).get(heading.casefold()) or (None, None)


class Column:
    """`key` is None where the kind has no such key, which matters only if a cell is filled.

    `axis` is set where the column gives one coordinate of a point.
    """

    def __init__(self, heading: Heading, kind: type[Joint], mark: Callable[[], str | None]) -> None:
        self.number, self._heading, self._kind, self._mark = heading.column, heading, kind, mark
        self.key, self.axis = _meaning(heading.key, kind)
        self.path = self.key.path if self.key else heading.key
        self.repeated = self.key.repeated if self.key else ""
        self.steps = self.path.removeprefix(self.repeated).lstrip(".").split(".")
        self.short_for = short_form(kind, self.path)
        self._takes_bare_numbers = bool(
            self.key and self.key.measure and not (self.key.depth or heading.unit)
        )
        # A schedule repeats itself a great deal.
        self._values: dict[Cell, Any] = {"": None}

    def read(self, cell: Cell) -> Any:
        """The value as a joint file would hold it; None for an empty cell. Raises `Refusal`."""
        if cell not in self._values:
            if self._takes_bare_numbers and (isinstance(cell, float) or is_plain(cell)):
                self._values[cell] = float(cell)
            elif why := why_unreadable(cell):
                raise Refusal(why)
            else:
                self._values[cell] = None if trimmed(cell) in _DASHES else self._value(cell)
        return self._values[cell]

    def attempt(self, cell: Cell) -> Any:
        """The value, or the `Refusal`."""
        try:
            return self.read(cell)
        except Refusal as refusal:
            return refusal

    def _value(self, cell: Cell) -> Any:
        key, text = self.key, trimmed(cell)
        if key is None:
            if not self.path:
                raise Refusal(_NO_HEADING.format(typed=quoted(text)))
            raise Refusal(
                _NO_SUCH_KEY.format(kind=self._kind.KIND, cure=suggestion(self.path, keys_of(self._kind)))
            )
        if key.open:
            return self._setting(cell)
        if key.measure is None:
            return self._words(key, text)
        if not key.depth or self.axis is not None:
            return self._number(cell)
        if text.lower().endswith(LIST_FILES):
            return ListFile(text)
        if key.depth == 1:
            return self._numbers(cell)
        return [self._numbers(point) for point in re.split(r"[;；\n]", text) if point.strip()]

    def _words(self, key: Key, text: str) -> Any:
        if key.depth:
            return re.findall(r"[^\s,;、]+", narrow(text))
        if key.choices:
            words = narrow(text).replace(",", ".")
            return f"{words} in" if self._heading.unit == "in" and words[-1].isdigit() else words
        return text if self.steps[-1] in _FREE_TEXT else narrow(text)

    def _setting(self, cell: Cell) -> Any:
        """Under `parameters`, a cell may hold a number, a truth value or a word."""
        if not self.path.startswith("parameters."):
            return trimmed(cell)
        words = narrow(trimmed(cell)).casefold()
        return words == "true" if words in ("true", "false") else self._number(cell)

    def _number(self, cell: Cell) -> float | str:
        number = cell if isinstance(cell, float) else read_number(trimmed(cell), self._mark())
        unit = self._heading.unit
        if not unit or (isinstance(number, str) and not re.fullmatch(r"[-+\d /]+", number)):
            return number
        measure = self.key.measure if self.key else None
        if measure and not measure.needs_unit and units.unit(unit) == measure.term.unit:
            return number
        # Excel stores a cell shown as 50% as 0.5.
        if unit == "%" and isinstance(cell, float) and 0 < cell <= 1:
            raise Refusal(_PERCENT.format(typed=trimmed(cell), hundredfold=f"{cell * 100:g}"))
        return f"{number if isinstance(number, str) else trimmed(number)} {unit}"

    def _numbers(self, cell: Cell) -> list[float | str]:
        if isinstance(cell, float):
            return [self._number(cell)]
        return [self._number(item) for item in _items(trimmed(cell))]


def _items(text: str) -> list[str]:
    """The numbers of a list in one cell, each with its unit if it has one."""
    items: list[str] = []
    for word in re.findall(r"[^\s;、]+", narrow(text).strip("[]()")):
        if items and word[0].isalpha():
            items[-1] += " " + word.rstrip(",")
        else:
            items.append(word.rstrip(","))
    return items


def _ditto(above: Cell, cell: Cell) -> Cell:
    return above if cell in _DITTO and above != "" else cell


def _by_column(table: Table) -> list[Sequence[Cell]]:
    """A ditto mark is replaced by the cell above it."""
    rows = [table.sheet.rows[row] for row in table.rows]
    columns: list[Sequence[Cell]] = list(zip_longest(*rows, fillvalue=""))
    columns += [("",) * len(rows)] * (len(table.headings) - len(columns))
    for number, cells in enumerate(columns):
        if not _DITTO.isdisjoint(cells):
            columns[number] = list(accumulate(cells, _ditto))
    return columns


class Columns:
    """A table's columns under each kind of joint that its rows have. `cells` is by column, then by row."""

    def __init__(self, table: Table, kinds: list[type[Joint]]) -> None:
        self.table, self._kinds = table, kinds
        self.cells = _by_column(table)
        self._mark = cache(lambda: decimal_mark(self._typed_numbers(), table.sheet.separator))
        self._by_kind: dict[type[Joint], list[Column]] = {}

    def of(self, kind: type[Joint]) -> list[Column]:
        """Shorter keys first, so that `tee.steel` is in place before `tee.steel.fy`."""
        if kind not in self._by_kind:
            read = (each for each in self.table.headings if not each.is_aside)
            columns = (
                Column(each, kind, self._mark) for each in read if each.key.casefold() not in ("name", "kind")
            )
            self._by_kind[kind] = sorted(columns, key=lambda column: len(column.steps))
        return self._by_kind[kind]

    def _typed_numbers(self) -> Iterator[str]:
        columns = (column for kind in self._kinds for column in self.of(kind))
        keys = {column.number: column.key for column in columns if column.key and column.key.measure}
        for number, key in keys.items():
            for cell in set(self.cells[number]):
                if isinstance(cell, str) and not cell.isdigit():
                    yield from _items(cell) if key.depth else (trimmed(cell),)


_NO_HEADING = Text(
    "{typed} stands in a column without a heading. Give the column its key, or a heading that starts "
    "with # if it is only a note. In a CSV file, look for an extra separator in this row.",
    ja="{typed} が見出しのない列にあります。列にキーを付けるか、メモであれば # で始まる見出しを付けてください。"
    "CSV では、この行に余分な区切り文字がないか確認してください。",
)
_NO_SUCH_KEY = Text(
    "A {kind} has no such key. {cure} A column whose heading starts with # is not read.",
    ja="{kind} にこのキーはありません。{cure} 見出しを # で始めた列は読み飛ばします。",
)
_PERCENT = Text(
    "Under a heading in %, {typed} may be {typed}% or {hundredfold}%. Remove the % from the heading "
    "and give the plain ratio.",
    ja="% の列の {typed} は {typed}% とも {hundredfold}% とも読めます。見出しの % を除き、比で入力してください。",
)
