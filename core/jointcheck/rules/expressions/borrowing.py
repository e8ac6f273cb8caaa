"""Another check's values, for an expression to use."""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from dataclasses import replace
from types import CodeType, FunctionType

import numpy as np

from jointcheck.errors import NotChecked
from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity, Term
from jointcheck.formula.values import Mask, Values
from jointcheck.rules import judgement
from jointcheck.rules.calc import Calc, _value_name
from jointcheck.rules.definitions import Function
from jointcheck.rules.ruleset import Check
from jointcheck.rules.trace import Gap, Trace, Value
from jointcheck.text import Text

RATIO = "ratio"


def borrowed(check: Check, name: str, calc: Calc) -> Quantity:
    """Under the load case and fatigue block that `calc` is working on."""
    trace = calc._context.run(check.rule.function).trace
    quantity, known = ratio_in(trace) if name == RATIO else value_in(trace, name)
    for gap in (item for item in trace if isinstance(item, Gap)):
        where = gap.where & ~known
        calc._add(replace(gap, where=calc._active & where))
        calc._end(where)
    missing = _NO_SUCH_VALUE.format(title=check.rule.title, name=name)
    if quantity is None:
        raise NotChecked(missing)
    calc.needs(known, missing)
    term = quantity.term or Term(name, Text.plain(name), quantity.unit, "step")
    symbol = f"R_{check.rule.id}" if name == RATIO else term.symbol or name
    label = _FROM.format(label=term.label, title=check.rule.title)
    return Quantity(quantity.value, quantity.dimension, term=replace(term, symbol=symbol, label=label))


def ratio_in(trace: Trace) -> tuple[Quantity, Mask]:
    """A check with nothing to act on has the ratio zero."""
    status = judgement.status_of(trace)
    ratio = np.where(status == judgement.ABSENT, 0.0, judgement.ratio_of(trace))[()]
    term = Term("R", Text("Ratio", ja="照査比"), units.unit(""), "step")
    return Quantity(ratio, units.NUMBER, term=term), ~np.isnan(ratio) & (status != judgement.NOT_CHECKED)


def value_in(trace: Trace, name: str) -> tuple[Quantity | None, Mask]:
    """The last value of that name, and the candidates that have one."""
    found: Quantity | None = None
    known: Mask = np.False_
    for item in trace:
        if isinstance(item, Value) and item.name == name:
            value: Values = item.quantity.value
            if found is not None:
                value = np.where(item.where, value, found.value)
            found, known = item.quantity.holding(value), known | item.where
    return found, known


def names_spelt_in(function: Function) -> set[str]:
    """The words in a rule's code and in the code that it calls: among them, the values of every branch."""
    words: set[str] = set()
    pending, seen = [inspect.unwrap(function)], set()
    while pending:
        if (current := pending.pop()) in seen or not isinstance(current, FunctionType):
            continue
        seen.add(current)
        for code in _with_nested(current.__code__):
            words.update(_value_name(each) for each in code.co_consts if isinstance(each, str))
            called = (current.__globals__.get(name) for name in code.co_names)
            pending += [
                f for f in called if inspect.isfunction(f) and not f.__module__.startswith("jointcheck.")
            ]
    return words


def _with_nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_nested(constant)


_FROM = Text("{label} (from: {title})", ja="{label}（「{title}」による）")
_NO_SUCH_VALUE = Text(
    'The check "{title}" gives no {name} here. Use when to keep this check to the cases that have it.',
    ja="この場合、照査項目「{title}」は {name} を与えない。when で、この照査を値のある場合に限ること。",
)
