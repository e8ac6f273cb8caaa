"""The functions and constants that a formula can use."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from jointcheck.errors import FormulaError
from jointcheck.formula import units
from jointcheck.formula.quantity import (
    Condition,
    Operand,
    Quantity,
    Term,
    alike,
    apply,
    as_quantity,
    common_dimension,
)
from jointcheck.formula.source import Origin, Source
from jointcheck.formula.units import ANGLE, NUMBER, Dimension
from jointcheck.formula.values import EQUALITY_TOLERANCE, Values, as_values, every, some
from jointcheck.text import Text

PI = Quantity(np.float64(math.pi), NUMBER, "pi")


def constant(value: float, unit: str = "") -> Quantity:
    """A number written in the formula itself, such as `constant(40, "mm")`.

    An empirical formula states its units this way: `t**3 / constant(20, "in3")`.
    """
    if not unit:
        return as_quantity(value)
    return quantity("", value, unit, Text(""), origin="constant")


def quantity(
    symbol: str,
    value: Values,
    unit: str,
    label: Text,
    source: Source | None = None,
    *,
    origin: Origin = "table",
) -> Quantity:
    """A named figure that no formula gives: a table's entry, or a solver's result."""
    measure = units.unit(unit)
    term = Term(symbol, label, measure, origin, source)
    return Quantity(as_values(value) * measure.scale, measure.dimension, term=term)


def vector(symbol: str, items: Sequence[Quantity], label: Text) -> Quantity:
    """One quantity with a row for each bolt or anchor. The document shows it as a table."""
    rows = np.stack(np.broadcast_arrays(*(np.atleast_1d(item.value) for item in items)))
    first = items[0]
    origin = first.term.origin if first.term else "step"
    term = Term(symbol, label, first.unit, origin)
    return Quantity(rows, common_dimension("list", *items), term=term)


def banded(key: Quantity, bands: Mapping[float, float]) -> Values:
    """The entry of the first band whose upper end `key` does not pass; NaN beyond the last.

    The ends are in N and mm.
    """
    ends = sorted(bands)
    entries = np.array([*(bands[end] for end in ends), np.nan])
    return entries[np.searchsorted(ends, key.value * (1 - EQUALITY_TOLERANCE))]


def choose(
    condition: Condition, then: Operand | Callable[[], Operand], otherwise: Operand | Callable[[], Operand]
) -> Quantity:
    """A branch. The document shows the condition and the branch that was taken.

    A branch given as a function is worked out only if some joint takes it.
    """
    if callable(then) and not some(condition.holds):
        then = otherwise = _worked_out(otherwise)
    elif callable(otherwise) and every(condition.holds):
        then = otherwise = _worked_out(then)
    then, otherwise = _worked_out(then), _worked_out(otherwise)
    dimension = common_dimension("choose between", then, otherwise)
    if condition.holds.ndim or then.value.ndim or otherwise.value.ndim:
        value: Values = np.where(condition.holds, then.value, otherwise.value)
    else:
        value = then.value if condition.holds else otherwise.value
    undefined = condition.undefined()
    if some(undefined):
        value = np.where(undefined, np.nan, value)
    return Quantity(value[()], dimension, "choose", (condition, then, otherwise))


def _worked_out(branch: Operand | Callable[[], Operand]) -> Quantity:
    return as_quantity(branch() if callable(branch) else branch)


def minimum(first: Operand, *others: Operand) -> Quantity:
    """The least of the operands."""
    return alike("min", first, *others) if others else as_quantity(first)


def maximum(first: Operand, *others: Operand) -> Quantity:
    """The greatest of the operands."""
    return alike("max", first, *others) if others else as_quantity(first)


def sqrt(operand: Operand) -> Quantity:
    """The square root."""
    operand = as_quantity(operand)
    return apply("sqrt", units.raised(operand.dimension, 0.5), operand)


def _function(name: str, operand: Operand, takes: Dimension, gives: Dimension) -> Quantity:
    operand = as_quantity(operand)
    if operand.dimension != takes:
        wanted = "an angle" if takes == ANGLE else "a pure number"
        raise FormulaError(f"{name} takes {wanted}, not {operand.unit.name or 'a pure number'}")
    return apply(name, gives, operand)


def sin(angle: Quantity) -> Quantity:
    """The sine."""
    return _function("sin", angle, ANGLE, NUMBER)


def cos(angle: Quantity) -> Quantity:
    """The cosine."""
    return _function("cos", angle, ANGLE, NUMBER)


def tan(angle: Quantity) -> Quantity:
    """The tangent."""
    return _function("tan", angle, ANGLE, NUMBER)


def arcsin(operand: Operand) -> Quantity:
    """The angle with this sine."""
    return _function("arcsin", operand, NUMBER, ANGLE)


def arccos(operand: Operand) -> Quantity:
    """The angle with this cosine."""
    return _function("arccos", operand, NUMBER, ANGLE)


def arctan(operand: Operand) -> Quantity:
    """The angle with this tangent."""
    return _function("arctan", operand, NUMBER, ANGLE)


def ln(operand: Operand) -> Quantity:
    """The natural logarithm."""
    return _function("ln", operand, NUMBER, NUMBER)


def log10(operand: Operand) -> Quantity:
    """The common logarithm."""
    return _function("log", operand, NUMBER, NUMBER)


def ceil(operand: Operand) -> Quantity:
    """Rounded up to a whole number."""
    return _function("ceil", operand, NUMBER, NUMBER)


def _over_items(name: str, items: Quantity) -> Quantity:
    if items.value.ndim != 2:
        raise FormulaError(f"{name} takes a vector, with a row for each bolt or anchor")
    return apply(name, items.dimension, items)


def total(items: Quantity) -> Quantity:
    """The sum of a vector's rows."""
    return _over_items("total", items)


def largest(items: Quantity) -> Quantity:
    """The greatest of a vector's rows."""
    return _over_items("largest", items)


def smallest(items: Quantity) -> Quantity:
    """The least of a vector's rows."""
    return _over_items("smallest", items)
