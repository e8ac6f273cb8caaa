"""Printing traces. A step that several checks share is printed once, and then referred to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from jointcheck.document import equations, words
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.rows import at_row
from jointcheck.formula.typeset import printed_number
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.rules import trace
from jointcheck.rules.judgement import ratios_of
from jointcheck.text import Symbol, Text

_MOST_COLUMNS = 7
_ORIGINS = {"input": Text("Input", ja="入力値"), "default": Text("Default", ja="既定値")}
_NUMBER = Text("No.", ja="番号")


class Worksheet:
    """One for each joint of a document."""

    def __init__(self) -> None:
        self._printed: set[trace.Item] = set()
        self._results: set[object] = set()
        self._sections: dict[int, str] = {}
        self._tabulated: dict[int, Quantity] = {}

    def has_new_steps(self, items: trace.Trace) -> bool:
        """Whether a symbol gets a value here that it has not had in print."""
        steps = (item for item in items if isinstance(item, trace.Step | trace.Solved | trace.Shown))
        return any(item not in self._printed and _identity(item) not in self._results for item in steps)

    def blocks(self, items: trace.Trace, anchor: str, row: int | None = None) -> list[Block]:
        """`anchor` is that of the section. Vectors are worked through for `row`, counted from 1."""
        blocks: list[Block] = []
        names: list[Quantity] = []
        settings: list[trace.Relied] = []
        for item in items:
            if item in self._printed and not isinstance(item, trace.Requirement | trace.Finding | trace.Gap):
                continue
            self._printed.add(item)
            self._results.add(_identity(item))
            if isinstance(item, trace.Step | trace.Root) and item.quantity.term:
                self._sections[id(item.quantity.term.label)] = anchor
            if isinstance(item, trace.Relied) and isinstance(
                item.parameter.settings[item.key].value, str | bool
            ):
                settings.append(item)
            if isinstance(item, trace.Requirement):
                blocks += self._vector_tables([*names, *names_in(item)])
            names += names_in(item)
            blocks += _blocks_of(item, row)
        return [*blocks, *self._vector_tables(names), *self._legend(names, settings, anchor)]

    def _vector_tables(self, names: Iterable[Quantity]) -> Iterator[Table]:
        fresh = {
            id(name.value): name
            for name in names
            if name.value.ndim and id(name.value) not in self._tabulated
        }
        self._tabulated |= fresh
        for count in dict.fromkeys(len(name.value) for name in fresh.values()):
            alike = (name for name in fresh.values() if len(name.value) == count)
            while columns := list(islice(alike, _MOST_COLUMNS)):
                header = [_NUMBER, *map(column_heading, columns)]
                rows = [
                    [str(i + 1), *(words.number_of(at_row(each, i)) for each in columns)]
                    for i in range(count)
                ]
                yield Table(None, header, rows, "c" + "r" * len(columns))

    def _legend(
        self, names: Iterable[Quantity], settings: Iterable[trace.Relied], anchor: str
    ) -> Iterator[Block]:
        rows: dict[object, list[Words | Cell]] = {}
        for name in names:
            term = name.term
            if term is None or not term.symbol or self._sections.get(id(term.label)) == anchor:
                continue
            value = words.DASH if name.value.ndim else words.amount_of(name)
            origin: Words | Cell = words.cited(term.source) if term.source else _ORIGINS.get(term.origin, "")
            if term.origin == "step" and id(term.label) in self._sections:
                origin = Cell(Text("Section ", ja="参照 "), see=self._sections[id(term.label)])
            rows.setdefault((term.symbol, value), [words.symbol_of(name), term.label, value, origin])
        for item in settings:
            parameter, key = item.parameter, item.key
            source = words.cited(parameter.settings[key].source)
            rows[parameter.name, key] = [
                "",
                words.row_title(parameter, key),
                words.setting_of(parameter, key),
                source,
            ]
        if rows:
            yield Paragraph(Text("where", ja="ここに，"), "step")
            yield Table(None, (), list(rows.values()), "llrl", (1, 5, 2.2, 5))


def _identity(item: trace.Item) -> object:
    return (item.name, item.quantity) if isinstance(item, trace.Step) else item


def column_heading(quantity: Quantity) -> Text:
    unit = quantity.unit.printed
    return (
        Text("{symbol} ({unit})").format(symbol=words.symbol_of(quantity), unit=unit)
        if unit
        else words.symbol_of(quantity)
    )


def names_in(item: trace.Item) -> list[Quantity]:
    """The named quantities that the item prints."""
    match item:
        case trace.Step():
            return [*item.expression.names(), item.quantity]
        case trace.Root():
            return [*item.left.names(), *item.right.names()]
        case trace.Solved():
            return [name for each in (*item.inputs, *item.results) for name in each.names()]
        case trace.Requirement():
            return list(item.comparison.names())
        case trace.Stated():
            return list(item.condition.names())
    return []


def _blocks_of(item: trace.Item, row: int | None) -> Iterator[Block]:
    match item:
        case trace.Step(quantity=named, expression=expression) if named.term:
            label = named.term.label
            if named.value.ndim and row is not None and row <= len(named.value):
                label, expression = _for_row(label, row), at_row(expression, row - 1)
            yield Paragraph(label, "step")
            yield from equations.step(named, expression)
            if named.term.source:
                yield Paragraph(words.cited(named.term.source), "note")
        case trace.Root(quantity=named) if named.term:
            solved = Text("{label}: the root of this equation", ja="{label}（次の方程式の解）")
            yield Paragraph(solved.format(label=named.term.label), "step")
            yield from equations.root(named, item.left, item.right)
        case trace.Solved():
            yield from _solved(item)
        case trace.Requirement():
            yield from _requirement(item)
        case trace.Finding():
            yield Paragraph(item.statement, passed=bool(item.met))
        case trace.Stated():
            yield Paragraph(item.label or Text("Condition", ja="条件"), "step")
            for each in item.condition.comparisons():
                yield from equations.comparison(each if each.holds.ndim or each.holds else ~each)
        case trace.Remark(kind="warning"):
            yield Paragraph(words.labelled(Text("Warning", ja="注意"), item.words), "warning")
        case trace.Remark():
            yield Paragraph(item.words, "body")
        case trace.Shown():
            yield from item.blocks()
        case trace.Gap():
            yield Paragraph(words.labelled(Text("Not checked", ja="未照査"), item.reason), "warning")
        case trace.Lifted():
            yield Paragraph(item.reason)


def _for_row(label: Text, row: int) -> Text:
    return words.bracketed(label, Text("No. {row}", ja="番号 {row}").format(row=row))


def _requirement(item: trace.Requirement) -> Iterator[Block]:
    label, row = item.label or Text("Check", ja="照査"), None
    ratios = ratios_of(item)
    if ratios.ndim:
        row = int(ratios.argmax()) + 1
        label = _for_row(label, row)
    yield Paragraph(label, "step")
    passed = bool(item.comparison.holds.all())
    yield from equations.comparison(words.true_way_round(item.comparison, row), passed)


def _solved(item: trace.Solved) -> Iterator[Block]:
    inputs = Text.join(Symbol(name.term.symbol) for each in item.inputs for name in each.names() if name.term)
    residual = words.figure(printed_number(float(item.residual), 1)) if item.residual > 1e-12 else "< 10⁻¹²"
    yield Paragraph(
        Text(
            "Solved numerically: {method}. Inputs: {inputs}. Out of balance, as a share of the load: {residual}.",
            ja="数値解法：{method}。入力：{inputs}。荷重に対する不釣合いの比：{residual}。",
        ).format(method=item.method, inputs=inputs, residual=residual)
    )
    yield from (equations.value(result) for result in item.results if not result.value.ndim)
