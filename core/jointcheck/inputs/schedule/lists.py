"""A list in a file of its own, such as the anchors as drilled or a feeler gauge's readings."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, Refusal, quoted
from jointcheck.files import read_bytes
from jointcheck.inputs.keys import Key
from jointcheck.inputs.schedule.columns import Column, Columns, spellings
from jointcheck.inputs.schedule.header import Heading, Table, find_table
from jointcheck.inputs.schedule.sheet import Sheet, narrow, trimmed
from jointcheck.inputs.schedule.workbook import read_sheets
from jointcheck.model.joint import Joint
from jointcheck.text import Text

LARGEST_LIST = 20_000_000


class ListFiles:
    """The files that one schedule names, each read once. With no `folder`, none may be read."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._lists: dict[tuple[str, str, type[Joint]], dict[str | None, list[Any]]] = {}

    def read(self, file: str, key: Key, kind: type[Joint], joint: str) -> list[Any]:
        """With a `name` column the file serves several joints. Raises `Refusal`."""
        if self._folder is None:
            raise Refusal(_NO_FOLDER.format(file=quoted(file)))
        if (file, key.path, kind) not in self._lists:
            try:
                sheets = read_sheets(read_bytes(self._folder / file.replace("\\", "/"), LARGEST_LIST))
                self._lists[file, key.path, kind] = _by_joint(file, sheets, key, kind)
            except InputError as error:
                raise Refusal(_within(error.problems[0])) from None
            except Refusal as refusal:
                raise Refusal(_within(Problem(file, "", refusal.message))) from None
        lists = self._lists[file, key.path, kind]
        if found := lists.get(None) or lists.get(narrow(joint)):
            return found
        raise Refusal(_NOT_LISTED.format(file=quoted(file), joint=quoted(joint)))


def _within(problem: Problem) -> Text:
    return Text.plain(problem.describe("en"), problem.describe("ja"))


def _by_joint(file: str, sheets: list[Sheet], key: Key, kind: type[Joint]) -> dict[str | None, list[Any]]:
    known = {key.path, *(heading for heading, (meant, _) in spellings(kind).items() if meant is key)}
    tables = [table for sheet in sheets if (table := find_table(sheet, {"name", *known}, least=1))]
    lists: dict[str | None, list[Any]] = {}
    for table in tables or [_bare_table(sheet, key) for sheet in sheets[:1]]:
        columns = [
            column for column in Columns(table, [kind]).of(kind) if column.key is key or not column.path
        ]
        columns.sort(key=lambda column: column.axis or 0)
        names, joint = table.column("name"), None
        for row in table.rows:
            if names is not None:
                joint = narrow(trimmed(table.cell(row, names))) or joint or ""
            values = [value for column in columns if (value := _read(file, table, row, column)) is not None]
            if any(column.axis is not None for column in columns):
                lists.setdefault(joint, []).append(values)
            else:
                lists.setdefault(joint, []).extend(item for value in values for item in value)
    return lists


def _read(file: str, table: Table, row: int, column: Column) -> Any:
    try:
        value = column.read(table.cell(row, column.number))
        if column.key and column.key.measure:
            _each_number(value, column.key.measure.read)
    except Refusal as refusal:
        raise InputError(Problem(file, table.sheet.place(row, column.number), refusal.message)) from None
    return value


def _each_number(value: Any, read: Callable[[object], object]) -> None:
    if isinstance(value, list):
        for item in value:
            _each_number(item, read)
    elif value is not None:
        read(value)


def _bare_table(sheet: Sheet, key: Key) -> Table:
    """Without a header, the columns are x and y, or a list runs down the first column or along the only row."""
    keys = [f"{key.path}.x", f"{key.path}.y"] if key.depth == 2 else [key.path]
    rows = [number for number, cells in enumerate(sheet.rows) if any(cell != "" for cell in cells)]
    further = key.path if key.depth == 1 and len(rows) == 1 else ""
    keys += [further] * (max(map(len, sheet.rows), default=0) - len(keys))
    return Table(sheet, -1, [Heading(column, each) for column, each in enumerate(keys)], rows)


_NO_FOLDER = Text(
    "The file {file} cannot be read from here. Put its list on a second sheet of the workbook.",
    ja="ここからはファイル {file} を読めません。内容をブックの別のシートに入れてください。",
)
_NOT_LISTED = Text(
    "The file {file} has no rows for {joint}. Add them.",
    ja="ファイル {file} に {joint} の行がありません。追加してください。",
)
