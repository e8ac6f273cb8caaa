"""Printing traces. A step that several checks share is printed once, and then referred to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from jointcheck.document import equations, words
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.rows import at_row
from jointcheck.formula.typeset import printed_number, symbolic
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.rules import trace
from jointcheck.rules.judgement import ratios_of
from jointcheck.text import Symbol, Text

_MOST_COLUMNS = 7
_ORIGINS = {"input": Text("Input", ja="入力値"), "default": Text("Default", ja="既定値")}
_DITTO = Text("As above", ja="同上")
_TABULATED = Text("tabulated", ja="表による")
_NUMBER = Text("No.", ja="番号")


class Worksheet:
    """One for each joint of a document."""

    def __init__(self) -> None:
        self._printed: set[trace.Item] = set()
        self._lines: dict[object, str] = {}
        self._sections: dict[object, str] = {}
        self._tabulated: dict[int, Quantity] = {}
        self._explained: set[object] = set()
        self._brief = self._last_step_repeated = False

    def start_chapter(self, *, brief: bool) -> None:
        """Symbols are explained afresh. A `brief` chapter refers to a line that another has printed."""
        self._explained, self._brief = set(), brief

    def has_new_steps(self, items: trace.Trace) -> bool:
        steps = (item for item in items if isinstance(item, trace.Step))
        return any(step not in self._printed and _line(step) not in self._lines for step in steps)

    def blocks(self, items: trace.Trace, anchor: str, row: int | None = None) -> list[Block]:
        """`anchor` is that of the section. Vectors are worked through for `row`, counted from 1."""
        blocks: list[Block] = []
        names: list[Quantity] = []
        settings: list[trace.Relied] = []
        self._last_step_repeated = False
        for item in items:
            if not self._admit(item, anchor):
                continue
            if isinstance(item, trace.Relied) and isinstance(
                item.parameter.settings[item.key].value, str | bool
            ):
                settings.append(item)
            if isinstance(item, trace.Requirement):
                blocks += self._vector_tables([*names, *names_in(item)])
            names += names_in(item)
            blocks += _blocks_of(item, row)
        return [
            *blocks,
            *self._vector_tables(names),
            *self._legend(names, settings, _row_titles(items), anchor),
        ]

    def _admit(self, item: trace.Item, anchor: str) -> bool:
        """Whether to print the item here. Notes where a step is to be found."""
        if item in self._printed:
            return isinstance(item, trace.Requirement | trace.Finding | trace.Gap)
        self._printed.add(item)
        if isinstance(item, trace.Stated) and item.label is not None:
            line = (item.label, tuple(item.condition.names()))
            return self._lines.setdefault(line, anchor) == anchor or not self._brief
        if not isinstance(item, trace.Step | trace.Root | trace.Solved):
            # A figure goes with the step before it.
            return not (isinstance(item, trace.Shown) and self._last_step_repeated)
        first = self._lines.setdefault(_line(item), anchor)
        results = item.results if isinstance(item, trace.Solved) else [item.quantity]
        repeated = self._brief and first != anchor and not any(each.value.ndim for each in results)
        # A solver's vectors are only tabulated, so they are left for the list of symbols to explain.
        for each in results:
            if not (isinstance(item, trace.Solved) and each.value.ndim):
                self._sections[_identity(each)] = first if repeated else anchor
        self._last_step_repeated = repeated
        return not repeated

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
        self,
        names: Iterable[Quantity],
        settings: Iterable[trace.Relied],
        titles: Mapping[int, Text],
        anchor: str,
    ) -> Iterator[Block]:
        rows: dict[object, list[Words | Cell]] = {}
        for name in names:
            term, section = name.term, self._sections.get(_identity(name))
            if term is None or not term.symbol or section == anchor:
                continue
            value = _TABULATED if name.value.ndim else words.amount_of(name)
            origin: Words | Cell = words.cited(term.source) if term.source else _ORIGINS.get(term.origin, "")
            if section is not None:
                origin = Cell(Text("Section", ja="参照先"), see=section)
            # A step is traced back each time; an input or a factor is explained once a chapter.
            key = (term.symbol, term.label, value, section and anchor)
            rows.setdefault(
                key, [words.symbol_of(name), titles.get(id(name.value), term.label), value, origin]
            )
        for item in settings:
            parameter, row = item.parameter, item.key
            source = words.cited(parameter.settings[row].source)
            setting = words.labelled(words.row_title(parameter, row), words.setting_of(parameter, row))
            rows[parameter.name, row] = ["", Cell(setting, span=2), source]
        if fresh := [cells for key, cells in rows.items() if key not in self._explained]:
            self._explained |= rows.keys()
            yield Paragraph(Text("where", ja="ここに，"), "step")
            yield Table(None, (), list(_with_dittos(fresh)), "llrl", (1, 5.6, 2.3, 6))


def _row_titles(items: trace.Trace) -> dict[int, Text]:
    """For each figure read from a table, by the identity of its value, a title that names the row."""
    return {
        id(item.parameter.quantity(item.key).value): words.row_title(item.parameter, item.key)
        for item in items
        if isinstance(item, trace.Relied)
        and item.key
        and not isinstance(item.parameter.settings[item.key].value, str | bool | None)
    }


def _with_dittos(rows: Iterable[list[Words | Cell]]) -> Iterator[list[Words | Cell]]:
    """A citation is not spelt out twice running."""
    above: object = None
    for *cells, origin in rows:
        repeats = origin == above and isinstance(origin, Text) and origin not in _ORIGINS.values()
        yield [*cells, _DITTO if repeats else origin]
        above = origin


def _identity(named: Quantity) -> object:
    """The same for a step under any symbol, and different for the same step in another load case."""
    return id(named.term.label if named.term else None), named.value.tobytes()


def _line(item: trace.Step | trace.Root | trace.Solved) -> object:
    """Equal for two steps that would print alike, from factors of the same origin: where two codes
    happen to agree, neither is sent to the other's chapter."""
    names = tuple(names_in(item))
    if isinstance(item, trace.Solved):
        return item.method, names
    sources = tuple(name.term.source for name in names if name.term and name.term.origin == "parameter")
    formula = symbolic(item.expression if isinstance(item, trace.Step) else item.left)
    return item.quantity.term and item.quantity.term.symbol, item.quantity, formula, names, sources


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
            if named.value.ndim:
                row = (
                    row if row is not None and row <= len(named.value) else int(abs(named.value).argmax()) + 1
                )
                label, expression = _for_row(label, row), at_row(expression, row - 1)
            yield Paragraph(label, "step")
            if named.term.source:
                yield Paragraph(words.labelled(words.SOURCE, words.cited(named.term.source)), "note")
            yield from equations.step(named, expression)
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
    for result in item.results:
        if result.term and not result.value.ndim:
            yield from (Paragraph(result.term.label, "step"), equations.value(result))
