"""Finding the families of a long schedule, a column at a time rather than a cell at a time.

Two joints are of one family if their rows agree in all but the cells that hold a valid number.
One member is assembled in the ordinary way, which shows where each of those cells goes.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import Refusal
from jointcheck.inputs.families import Family, Relative
from jointcheck.inputs.schedule.columns import Column, Columns
from jointcheck.inputs.schedule.joints import Assembly, Group
from jointcheck.inputs.schedule.sheet import Cell
from jointcheck.model.joint import Joint

_SHORTEST_SCHEDULE = 30
_SMALLEST_FAMILY = 3
_MOST_ROWS = 100
_NO_NUMBER = -1


class _Numbers:
    """The distinct values of one key. Equal codes mean that assembly takes two cells as equal."""

    def __init__(self) -> None:
        self._codes: dict[Any, int] = {}
        self.values: list[float] = []

    def code(self, column: Column, cell: Cell) -> int:
        measure = column.key.measure if column.key else None
        assert measure is not None
        try:
            typed = column.read(cell)
            if typed is not None and typed not in self._codes:
                self.values.append(measure.read(typed).value)
                self._codes[typed] = len(self._codes)
        except Refusal:
            return _NO_NUMBER
        return self._codes.get(typed, _NO_NUMBER)


class _Survey:
    """One table under one kind: each row's pattern, and the codes of its numbers."""

    def __init__(self, columns: Columns, kind: type[Joint], numbers: dict[str, _Numbers]) -> None:
        self.codes: dict[int, NDArray[np.intp]] = {}
        marks: list[Sequence[object]] = []
        for column in columns.of(kind):
            cells = columns.cells[column.number]
            distinct = set(cells)
            if _may_vary(column):
                known = numbers.setdefault(column.path, _Numbers())
                code_of = {cell: known.code(column, cell) for cell in distinct}
                self.codes[column.number] = np.fromiter(map(code_of.__getitem__, cells), np.intp, len(cells))
                mark_of: dict[Cell, object] = {
                    cell: None if code >= 0 else cell for cell, code in code_of.items()
                }
            else:
                mark_of = {cell: _mark(column, cell) for cell in distinct}
            if len(set(mark_of.values())) > 1:
                marks.append(list(map(mark_of.__getitem__, cells)))
        self.patterns = [(self, *row) for row in zip(*marks, strict=True)] or [(self,)] * len(
            columns.table.rows
        )


def _may_vary(column: Column) -> bool:
    key = column.key
    return bool(key and key.measure and not (key.measure.whole or key.depth or key.validated))


def _mark(column: Column, cell: Cell) -> object:
    """What must agree within a family. A joint's note need not."""
    return None if column.path == "note" and not isinstance(column.attempt(cell), Refusal) else cell


def relatives(groups: Sequence[Group], assembly: Callable[[Group], Assembly]) -> dict[int, Relative]:
    """The joints that belong to a family, by their place in `groups`."""
    surveys: dict[tuple[Columns, type[Joint]], _Survey] = {}
    numbers: dict[type[Joint], dict[str, _Numbers]] = {}
    alike: dict[tuple[Any, ...], list[int]] = {}
    for place, group in enumerate(groups if len(groups) >= _SHORTEST_SCHEDULE else ()):
        if (kind := group.kind) and len(group.rows) <= _MOST_ROWS:
            patterns = []
            for columns, index in group.rows:
                if (columns, kind) not in surveys:
                    surveys[columns, kind] = _Survey(columns, kind, numbers.setdefault(kind, {}))
                patterns.append(surveys[columns, kind].patterns[index])
            alike.setdefault(tuple(patterns), []).append(place)
    found: dict[int, Relative] = {}
    for patterns_of_rows, places in alike.items():
        if len(places) >= _SMALLEST_FAMILY:
            members = [groups[place] for place in places]
            cells = _Cells(members, [pattern[0] for pattern in patterns_of_rows])
            kept = np.flatnonzero(cells.assembled_alike())
            if family := _family([members[at] for at in kept], cells, kept, numbers, assembly):
                found |= {
                    places[at]: Relative.of(family, index, members[at].name)
                    for index, at in enumerate(kept.tolist())
                }
    return found


class _Cells:
    """The codes of like joints: for each of their rows and each column with a number, an array."""

    def __init__(self, members: Sequence[Group], surveys: Sequence[_Survey]) -> None:
        self._first, self._count = members[0], len(members)
        assert self._first.kind is not None
        self._columns = [columns.of(self._first.kind) for columns, _ in self._first.rows]
        self.codes: list[dict[Column, NDArray[np.intp]]] = []
        for ordinal, (survey, columns) in enumerate(zip(surveys, self._columns, strict=True)):
            indices = np.array([member.rows[ordinal][1] for member in members])
            codes = {
                each: survey.codes[each.number][indices] for each in columns if each.number in survey.codes
            }
            self.codes.append({column: each for column, each in codes.items() if each[0] != _NO_NUMBER})

    def assembled_alike(self) -> NDArray[np.bool_]:
        """The members whose rows agree on the joint's own numbers, and repeat an item of a list
        just where the first of them does."""
        kept = np.ones(self._count, dtype=bool)
        stated: dict[str, NDArray[np.intp]] = {}
        for column, codes in (pair for row in self.codes for pair in row.items() if not pair[0].repeated):
            kept &= stated.setdefault(column.path, codes) == codes
        for repeats in self._repeats():
            kept &= repeats == repeats[kept.argmax()]
        return kept

    def _repeats(self) -> Iterator[Any]:
        items: dict[tuple[Any, ...], list[list[NDArray[np.intp]]]] = {}
        for (columns, index), own, codes in zip(self._first.rows, self._columns, self.codes, strict=True):
            for path in {column.repeated for column in own if column.repeated}:
                inside = sorted((each for each in own if each.repeated == path), key=lambda each: each.path)
                read = {each: each.attempt(columns.cells[each.number][index]) for each in inside}
                words = tuple(
                    (each.path, each in codes or repr(read[each]))
                    for each in inside
                    if read[each] is not None
                )
                items.setdefault(words, []).append([codes[each] for each in inside if each in codes])
        for same_words in items.values():
            for one, other in itertools.combinations(same_words, 2):
                if one:
                    yield np.equal(one, other).all(axis=0)


def _family(
    members: Sequence[Group],
    cells: _Cells,
    kept: NDArray[np.intp],
    numbers: dict[type[Joint], dict[str, _Numbers]],
    assembly: Callable[[Group], Assembly],
) -> Family | None:
    if len(members) < _SMALLEST_FAMILY or members[0].kind is None:
        return None
    first = assembly(members[0])
    draft = first.draft()
    if draft.problems or first.reads_a_file:
        return None
    arrays = {}
    for steps, ordinal, column in first.sources():
        if column in cells.codes[ordinal]:
            values = numbers[members[0].kind][column.path].values
            arrays[steps] = np.array([values[code] for code in cells.codes[ordinal][column][kept].tolist()])
    return Family(draft.file, draft.folder, arrays, lambda index: assembly(members[index]).draft())
