"""A schedule to start from: one joint, headers in both languages, units and drop-down lists."""

from __future__ import annotations

import datetime
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from jointcheck.inputs.keys import Key, keys_of
from jointcheck.model.joint import Joint
from jointcheck.rules.registry import Registry
from jointcheck.text import Language, Text

_HEADER_ROWS = 3
_LAST_ROW = 1_048_575
_FIRST = ("name", "kind", "rulesets", "compare")
_JOINTS = Text("Joints", ja="継手")
_CHOICES = Text("Choices", ja="選択肢")
_TITLE = {
    "bg_color": "#EDF1F9",
    "text_wrap": True,
    "valign": "vcenter",
    "align": "center",
    "font_size": 9,
    "right": 4,
}
_KEY = {**_TITLE, "bg_color": "#D9E1F2", "bottom": 1, "text_wrap": False}


@dataclass(frozen=True, slots=True)
class _Column:
    """`suffix` picks one coordinate of a point."""

    key: Key
    values: Sequence[Any]
    suffix: str = ""

    @property
    def heading(self) -> str:
        unit = self.key.measure.unit if self.key.measure else ""
        return self.key.path + self.suffix + f" [{unit}]" * bool(unit)


def new_workbook(file: io.BytesIO, *, streaming: bool = False) -> Any:
    """Its date is fixed, so that the same contents give the same bytes."""
    import xlsxwriter

    book = xlsxwriter.Workbook(file, {"constant_memory": streaming, "in_memory": not streaming})
    book.set_properties({"created": datetime.datetime(2000, 1, 1)})
    return book


def starter_workbook(joint: Mapping[str, Any], registry: Registry, language: Language) -> bytes:
    """The joint file `joint` as a schedule. The columns that it leaves empty come last."""
    kind = registry.kinds[joint["kind"]]
    keys = dict(keys_of(kind))
    keys["kind"] = replace(keys["kind"], choices=(kind.KIND,))
    for path in ("rulesets", "compare"):
        keys[path] = replace(keys[path], choices=_rulesets_for(kind, registry))
    columns = [column for key in keys.values() for column in _columns(key, joint, keys)]
    lists = [each for each in columns if each.key.measure and each.key.depth and not each.key.repeated]
    columns = sorted((each for each in columns if each not in lists), key=_rank)
    name, rows = columns[0], max(len(column.values) for column in columns)
    columns[0] = replace(name, values=list(name.values) * rows)

    file = io.BytesIO()
    writer = _Writer(new_workbook(file))
    writer.add_sheet(_JOINTS.to(language), columns)
    for each in lists:
        own = _coordinates(each) if each.key.depth == 2 else [each]
        title = "".join(letter for letter in each.key.title.to(language) if letter not in "[]:*?/\\'")
        writer.add_sheet(title[:31], [replace(name, values=list(name.values) * len(each.values)), *own])
    writer.close(_CHOICES.to(language))
    return file.getvalue()


def _rulesets_for(kind: type[Joint], registry: Registry) -> tuple[str, ...]:
    rulesets = map(registry.ruleset, registry.ruleset_paths)
    return tuple(
        each.id for each in rulesets if any(issubclass(kind, check.rule.kinds) for check in each.checks)
    )


def _columns(key: Key, joint: Mapping[str, Any], keys: Mapping[str, Key]) -> list[_Column]:
    if key.path == "format":
        return []
    if key.open:
        return [
            _Column(replace(key, path=path), [value])
            for path, value in _flattened(key.path, _at(joint, key.path))
        ]
    if key.repeated:
        values = [_at(item, key.path[len(key.repeated) + 1 :]) for item in _at(joint, key.repeated) or ()]
    elif key.measure and key.depth:
        values = _at(joint, key.path) or []
    else:
        values = [_at(joint, key.path)]
    if key.short_for:
        values = [each.get(key.short_for) if isinstance(each, dict) else each for each in values]
    outer, _, last = key.path.rpartition(".")
    if outer in keys and keys[outer].short_for == last:
        return []
    return [_Column(key, [None if isinstance(each, dict) else each for each in values])]


def _at(table: Any, path: str) -> Any:
    for step in path.split("."):
        table = table.get(step) if isinstance(table, Mapping) else None
    return table


def _flattened(path: str, value: Any) -> list[tuple[str, Any]]:
    if not isinstance(value, Mapping):
        return [] if value is None else [(path, value)]
    return [pair for name, inner in value.items() for pair in _flattened(f"{path}.{name}", inner)]


def _rank(column: _Column) -> tuple[int, bool, bool]:
    key = column.key
    unused = not key.required and all(value is None for value in column.values)
    return _FIRST.index(key.path) if key.path in _FIRST else len(_FIRST), unused, bool(key.repeated)


def _coordinates(points: _Column) -> list[_Column]:
    letters = "xyz"[: max(map(len, points.values), default=2)]
    return [
        _Column(points.key, [point[axis] for point in points.values], f".{letter}")
        for axis, letter in enumerate(letters)
    ]


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._title, self._text = book.add_format(_TITLE), book.add_format({"num_format": "@"})
        self._keys = {bold: book.add_format({**_KEY, "bold": bold}) for bold in (True, False)}
        self._lists: list[tuple[Any, int, Key]] = []

    def add_sheet(self, title: str, columns: Sequence[_Column]) -> None:
        sheet = self._book.add_worksheet(title)
        sheet.freeze_panes(_HEADER_ROWS, 1)
        sheet.set_row(0, 38)
        sheet.set_row(1, 38)
        for number, column in enumerate(columns):
            key = column.key
            # As text, a name like 1-2 does not become a date.
            is_text = key.measure is None or (key.depth and key.repeated)
            width = max(len(column.heading) + 2, 24 if key.path in _FIRST else 14)
            sheet.set_column(number, number, width, self._text if is_text else None)
            languages: tuple[Language, ...] = ("ja", "en")
            for row, language in enumerate(languages):
                sheet.write_string(
                    row, number, f"{key.title.to(language)} {column.suffix[1:]}".strip(), self._title
                )
            sheet.write_string(2, number, column.heading, self._keys[key.required or key.path in _FIRST[:3]])
            for row, value in enumerate(column.values, _HEADER_ROWS):
                if isinstance(value, int | float) and not isinstance(value, bool):
                    sheet.write_number(row, number, value)
                elif value is not None:
                    sheet.write_string(row, number, _in_one_cell(value))
            if key.choices:
                self._lists.append((sheet, number, key))

    def close(self, title: str) -> None:
        """The choices stand on a hidden sheet, since a list in the rule itself is limited to 255 characters."""
        from xlsxwriter.utility import xl_range_abs

        choices = self._book.add_worksheet(title)
        choices.hide()
        for number, (sheet, column, key) in enumerate(self._lists):
            for row, choice in enumerate(key.choices):
                choices.write_string(row, number, choice)
            source = f"='{title}'!{xl_range_abs(0, number, len(key.choices) - 1, number)}"
            # A list may name several rule sets, or an office's own.
            rule = {"validate": "list", "source": source, "show_error": not key.depth}
            sheet.data_validation(_HEADER_ROWS, column, _LAST_ROW, column, rule)
        self._book.close()


def _in_one_cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(_in_one_cell, value))
    return str(value).lower() if isinstance(value, bool) else str(value)
