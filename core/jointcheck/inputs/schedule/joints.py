"""From the rows that share a name to the draft of one joint."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from jointcheck.errors import Problem, Refusal, quoted
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.keys import Key, put
from jointcheck.inputs.schedule.columns import Column, Columns, ListFile
from jointcheck.inputs.schedule.sheet import Cell
from jointcheck.model.fields import LONGEST_TEXT, folded
from jointcheck.model.joint import Joint
from jointcheck.text import Text

ListReader = Callable[[str, Key, type[Joint], str], list[Any]]
"""From a file's name, the key, the kind and the joint's name to the list. Raises `Refusal`."""


@dataclass(slots=True)
class Group:
    """The rows that share a name, each as its table and its index there.

    `stated` maps each kind that they state to its first row; `kind` is None unless all is well.
    """

    name: str
    rows: list[tuple[Columns, int]]
    stated: dict[str, tuple[Columns, int]]
    problems: tuple[Problem, ...] = ()
    kind: type[Joint] | None = None


class Row(NamedTuple):
    columns: Columns
    at: int

    @property
    def number(self) -> int:
        """On its sheet, counted from 0."""
        return self.columns.table.rows[self.at]

    def cell(self, column: Column) -> Cell:
        return self.columns.cells[column.number][self.at]

    def place(self, column: int) -> str:
        return self.columns.table.sheet.place(self.number, column)


class Assembly:
    """One joint. A value of the joint itself may stand in one of its rows, or in all alike."""

    def __init__(self, group: Group, file: str, folder: Path | None, read_list: ListReader) -> None:
        assert group.kind is not None
        self._file, self._folder, self._kind, self._read_list = file, folder, group.kind, read_list
        self._rows = [Row(*row) for row in group.rows]
        self._data: dict[str, Any] = {"name": group.name, "kind": group.kind.KIND}
        self._notes: dict[str, None] = {}
        self.reads_a_file = False
        self._problems: list[Problem] = []
        self._given: dict[str, tuple[Any, Row, Column]] = {}
        self._items: dict[str, list[tuple[dict[str, Any], Row]]] = {}
        self._entries: dict[str, list[tuple[Any, Row, Column]]] = {}

    def draft(self) -> Draft:
        for row in self._rows:
            self._read(row)
        for entries in self._entries.values():
            self._give([entry[0] for entry in entries], *entries[0][1:])
        for value, row, column in sorted(self._given.values(), key=lambda given: len(given[2].steps)):
            if type(value) is ListFile:
                value = self._from_file(value, row, column)
            self._put(self._data, value, row, column)
        for path, items in self._items.items():
            put(self._data, path.split("."), [item for item, _ in items])
        if self._notes:
            self._data["note"] = " / ".join(self._notes)[:LONGEST_TEXT]
        return Draft(self._file, self._data, _Places(self), tuple(self._problems), self._folder)

    def _read(self, row: Row) -> None:
        items: dict[str, dict[str, Any]] = {}
        points: dict[str, dict[int, tuple[Any, Column]]] = {}
        for column in row.columns.of(self._kind):
            value = column.attempt(row.cell(column))
            if value is None:
                continue
            if isinstance(value, Refusal):
                self._refuse(row, column, value.message)
            elif column.path == "note":
                self._notes[value] = None
            elif column.repeated:
                self._put(items.setdefault(column.repeated, {}), value, row, column)
            elif column.axis is not None:
                points.setdefault(column.path, {})[column.axis] = value, column
            elif type(value) is list and len(value) == 1 and column.key and column.key.measure:
                self._entries.setdefault(column.path, []).append((value[0], row, column))
            else:
                self._give(value, row, column)
        for path, point in points.items():
            self._add_point(path, point, row)
        if items:
            self._add_items(items, row)

    def _give(self, value: Any, row: Row, column: Column) -> None:
        first, first_row, first_column = self._given.setdefault(column.path, (value, row, column))
        if first != value and not (column.key and column.key.choices and folded(first) == folded(value)):
            first, value = (f"{each:.15g}" if isinstance(each, float) else each for each in (first, value))
            place = first_row.place(first_column.number)
            self._refuse(row, column, _DIFFERS.format(typed=quoted(value), first=quoted(first), place=place))

    def _add_point(self, path: str, point: dict[int, tuple[Any, Column]], row: Row) -> None:
        for column in row.columns.of(self._kind):
            empty = column.attempt(row.cell(column)) is None
            if column.path == path and column.axis is not None and empty:
                self._refuse(row, column, _HALF_A_POINT)
        values, columns = zip(*(point[axis] for axis in sorted(point)), strict=True)
        self._entries.setdefault(path, []).append((list(values), row, columns[0]))

    def _add_items(self, items: dict[str, dict[str, Any]], row: Row) -> None:
        """An item that is only copied down beside new ones, as a fatigue block beside load cases,
        counts once. A row with nothing new in it may or may not be meant."""
        repeats = []
        for path, item in items.items():
            earlier = self._items.setdefault(path, [])
            for other, other_row in earlier:
                if other == item:
                    repeats.append((path, other_row))
                    break
            else:
                earlier.append((item, row))
        if len(repeats) == len(items) and not any(each[-1][1] is row for each in self._entries.values()):
            path, other_row = repeats[0]
            column = next(each for each in row.columns.of(self._kind) if each.repeated == path)
            self._refuse(row, column, _REPEATED.format(row=other_row.number + 1))

    def _put(self, table: dict[str, Any], value: Any, row: Row, column: Column) -> None:
        *outer, last = column.steps
        inner: Any = table
        for step in outer:
            inner = inner.setdefault(step, {})
            if type(inner) is not dict:
                if not column.short_for or last == column.short_for:
                    self._refuse(row, column, _WHOLE_AND_PART.format(whole=column.path.rpartition(".")[0]))
                return put(table, column.steps, value, column.short_for)
        inner[last] = value
        return None

    def _from_file(self, file: str, row: Row, column: Column) -> list[Any] | None:
        assert column.key is not None
        self.reads_a_file = True
        try:
            return self._read_list(file, column.key, self._kind, self._data["name"])
        except Refusal as refusal:
            self._refuse(row, column, refusal.message)
            return None

    def _refuse(self, row: Row, column: Column, message: Text) -> None:
        self._problems.append(
            Problem(self._file, f"{row.place(column.number)} {column.path}".strip(), message)
        )

    def sources(self) -> Iterator[tuple[tuple[str | int, ...], int, Column]]:
        """The way to each value of the draft, with the row, of the joint's own, and the column that gave it."""
        for _, row, column in self._given.values():
            yield tuple(column.steps), self._rows.index(row), column
        for path, items in self._items.items():
            for count, (_, row) in enumerate(items):
                for column in row.columns.of(self._kind):
                    if column.repeated == path:
                        yield (*path.split("."), count, *column.steps), self._rows.index(row), column

    def places(self) -> dict[str, str]:
        """A key without a value is placed at its empty cell, or else at the joint's name."""
        first = self._rows[0]
        places = {"": first.place(first.columns.table.column("name") or 0)}
        places |= {
            column.path: first.place(column.number) for column in first.columns.of(self._kind) if column.path
        }
        places |= {path: row.place(column.number) for path, (_, row, column) in self._given.items()}
        for path, entries in self._entries.items():
            for count, (_, row, column) in enumerate(entries, 1):
                places[f"{path}[{count}]"] = row.place(column.number)
                for other in row.columns.of(self._kind):
                    if other.path == path and other.axis is not None:
                        places[f"{path}[{count}][{other.axis + 1}]"] = row.place(other.number)
        for path, items in self._items.items():
            for count, (_, row) in enumerate(items, 1):
                for column in row.columns.of(self._kind):
                    if column.repeated == path:
                        key, place = f"{path}[{count}]", row.place(column.number)
                        for step in column.steps:
                            places.setdefault(key, place)
                            key += f".{step}"
                        if key not in places or row.cell(column) != "":
                            places[key] = place
        return places


class _Places(Mapping[str, str]):
    """Worked out only if there is a fault to report."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly

    @cached_property
    def _places(self) -> dict[str, str]:
        return self._assembly.places()

    def __getitem__(self, key: str) -> str:
        return self._places[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


_DIFFERS = Text(
    "{typed} differs from {first} in {place}, which is the same joint. Make them agree, leave one "
    "empty, or give the joints different names.",
    ja="{typed} が、同じ継手の {place} の {first} と違います。同じ値にするか、一方を空欄にするか、継手の名称を分けてください。",
)
_HALF_A_POINT = Text("This coordinate is missing. Add it.", ja="この座標がありません。入力してください。")
_REPEATED = Text(
    "This row only repeats row {row}. Delete it, or give it a name of its own if both are meant.",
    ja="この行は {row} 行目と同じ内容です。削除するか、両方とも必要なら別の名前を付けてください。",
)
_WHOLE_AND_PART = Text(
    "{whole} is given as well. Give one or the other.",
    ja="{whole} も入力されています。どちらか一方にしてください。",
)
