"""The joint's inputs as tables, built from its fields' labels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from jointcheck.document import words
from jointcheck.document.worksheet import column_heading
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Label, Parts
from jointcheck.model.joint import FATIGUE, LOADS, Joint
from jointcheck.model.loads import Load
from jointcheck.model.section import Section, fields_of
from jointcheck.model.steel import Steel
from jointcheck.outline.blocks import Cell, Table, Words
from jointcheck.text import Text

_MOST_COLUMNS = 7
_COORDINATES = 3
_SHOWN_ELSEWHERE = {*Joint.model_fields, "fatigue"}


@dataclass(frozen=True, slots=True)
class _Input:
    path: str
    label: Text
    value: Any
    about: object

    @property
    def is_list_of_rows(self) -> bool:
        return isinstance(self.value, tuple | list) and any(
            isinstance(x, tuple | list | Section) for x in self.value
        )

    @property
    def printed(self) -> Words:
        return _printed(self.value, self.about)


def _printed(value: Any, about: object) -> Words:
    if isinstance(value, Parts):
        parts = Text("dead {dead}\nlive {live}", ja="死荷重 {dead}\n活荷重 {live}")
        return parts.format(dead=words.amount_of(value.dead), live=words.amount_of(value.live))
    if isinstance(value, Quantity):
        return words.amount_of(value)
    if isinstance(value, bool):
        return words.YES_NO[value]
    if isinstance(value, tuple | list):
        # The coordinates of a point have a symbol each; a list of readings shares one.
        named = {words.symbol_of(x): words.amount_of(x) for x in value if isinstance(x, Quantity)}
        if len(named) == len(value) > 1 and len(value) <= _COORDINATES:
            lines = (Text("{symbol} = {x}").format(symbol=symbol, x=x) for symbol, x in named.items())
            return Text.join(lines, Text("\n"))
        return Text.join((_printed(item, about) for item in value), Text(", "))
    return about.choices[value] if isinstance(about, Label) and about.choices else str(value)


def _given(section: Section, path: str = "", always: Sequence[str] = ()) -> Iterator[_Input]:
    """What the user gave, with tables inside tables opened out."""
    for field in fields_of(type(section)):
        value = getattr(section, field.name)
        if (field.name in section.model_fields_set or field.name in always) and value is not None:
            label = field.about.label if field.about else Text.plain(field.key)
            if not isinstance(value, Section):
                yield _Input(path + field.key, label, value, field.about)
                continue
            for inner in _given(value, f"{path}{field.key}."):
                yield _Input(
                    inner.path,
                    label if isinstance(value, Steel) and inner.path.endswith(".grade") else inner.label,
                    inner.value,
                    inner.about,
                )


def dimension_tables(joint: Joint) -> Iterator[Table]:
    groups: dict[str, tuple[Text, list[_Input]]] = {"": (Text("General", ja="全般"), [])}
    labels = _table_labels(joint)
    for each in _given(joint):
        table, inside, _ = each.path.partition(".")
        if table not in _SHOWN_ELSEWHERE:
            groups.setdefault(table * bool(inside), (labels.get(table, Text.plain(table)), []))[1].append(
                each
            )
    rows: list[list[Words | Cell]] = []
    for title, inputs in groups.values():
        if single := [each for each in inputs if not each.is_list_of_rows]:
            rows.append([Cell(title, strong=True, span=3)])
            rows += (
                [x.label, words.symbol_of(x.value) if isinstance(x.value, Quantity) else "", x.printed]
                for x in single
            )
    yield Table(Text("Inputs", ja="入力値"), [words.ITEM, words.SYMBOL, words.VALUE], rows, "lcl", (5, 1, 4))
    for each in (each for _, inputs in groups.values() for each in inputs if each.is_list_of_rows):
        if isinstance(each.value[0], Section):
            yield _entries(
                each.label, [(str(n), item) for n, item in enumerate(each.value, 1)], Text("No.", ja="番号")
            )
        else:
            header = [Text("No.", ja="番号"), *map(column_heading, each.value[0])]
            body = [[str(n), *map(words.number_of, row)] for n, row in enumerate(each.value, 1)]
            yield Table(each.label, header, body, "c" + "r" * (len(header) - 1))


def grades(joint: Joint) -> Iterator[tuple[Text, Words]]:
    """The steels and bolts by name."""
    labels = _table_labels(joint)
    for each in _given(joint):
        table, _, key = each.path.partition(".")
        if key in ("size", "grade", "thread", "bar"):
            yield each.label, each.printed
        elif key in ("steel", "steel.grade"):
            yield words.bracketed(each.label, labels.get(table, table)), each.printed


def _table_labels(joint: Joint) -> dict[str, Text]:
    return {field.key: field.about.label for field in fields_of(type(joint)) if field.about}


def load_tables(joint: Joint) -> Iterator[Table]:
    if joint.loads:
        yield _entries(LOADS.label, joint.load_entries(), words.LOAD_CASE)
    if blocks := joint.fatigue_blocks():
        yield _entries(FATIGUE.label, blocks, Text("Block", ja="名称"))


def _entries(caption: Text, entries: Sequence[tuple[str, Section]], first: Text) -> Table:
    given = [
        {x.path: x for x in _given(entry, always=_conditions_of(entry)) if x.path != "name"}
        for _, entry in entries
    ]
    columns = {path: each for inputs in given for path, each in inputs.items()}
    if len(columns) >= _MOST_COLUMNS:
        rows: list[list[Words | Cell]] = []
        for (name, _), inputs in zip(entries, given, strict=True):
            rows.append([Cell(name, strong=True, span=2)])
            rows.extend([_titled(x), x.printed] for x in inputs.values())
        return Table(caption, [words.ITEM, words.VALUE], rows, "ll")
    body = [
        [name, *(inputs[path].printed if path in inputs else words.DASH for path in columns)]
        for (name, _), inputs in zip(entries, given, strict=True)
    ]
    return Table(caption, [first, *map(_titled, columns.values())], body, "l" + "c" * len(columns))


def _conditions_of(entry: Section) -> tuple[str, ...]:
    return ("level", "situation") if isinstance(entry, Load) else ()


def _titled(each: _Input) -> Text:
    if not isinstance(each.value, Quantity):
        return each.label
    return Text("{label} {symbol}").format(label=each.label, symbol=words.symbol_of(each.value))
