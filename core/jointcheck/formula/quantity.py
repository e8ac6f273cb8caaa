"""Quantities: numbers that know their dimension and how they were worked out.

Arrays of candidates keep no expression tree.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, NoReturn, TypeAlias

import numpy as np

from jointcheck.errors import FormulaError
from jointcheck.formula import units
from jointcheck.formula.rounding import DIGITS, GIVEN_DIGITS, significant
from jointcheck.formula.source import Origin, Source
from jointcheck.formula.units import NUMBER, Dimension, Unit
from jointcheck.formula.values import (
    EQUALITY_TOLERANCE,
    OPERATIONS,
    Mask,
    Values,
    as_values,
    either,
    is_batch,
    power,
    relation_holds,
)
from jointcheck.text import Text

Operand: TypeAlias = "Quantity | float"


@dataclass(slots=True, unsafe_hash=True)  # never changed; a frozen one is five times slower to make
class Term:
    """What a named quantity stands for."""

    symbol: str
    label: Text
    unit: Unit
    origin: Origin
    source: Source | None = None


class Quantity:
    """A value with a dimension. Arithmetic on quantities builds the printed formula too."""

    __slots__ = ("dimension", "operands", "operation", "term", "value")
    __array_ufunc__ = None  # so that `np.float64 * quantity` comes to `__rmul__`

    def __init__(
        self,
        value: Values,
        dimension: Dimension,
        operation: str = "",
        operands: tuple[Any, ...] = (),
        term: Term | None = None,
    ) -> None:
        self.value = value
        self.dimension = dimension
        self.operation = operation
        self.operands = () if operands and value.ndim and is_batch(value) else operands
        self.term = term

    @property
    def unit(self) -> Unit:
        return self.term.unit if self.term else units.bare_unit(self.dimension)

    def to(self, unit: str) -> Values:
        """The plain number, or array, in `unit`."""
        wanted = units.unit(unit)
        if wanted.dimension != self.dimension:
            raise FormulaError(f"cannot express {_describe(self.dimension)} in {unit!r}")
        return self.value / wanted.scale

    def named(self, symbol: str, label: Text | None = None) -> Quantity:
        """The same input or step under the symbol that another code uses for it."""
        if self.term is None:
            raise FormulaError(f"{symbol}: only a named quantity can be renamed; use calc.let")
        own = self.term
        term = Term(symbol, label or own.label, own.unit, own.origin, own.source)
        return Quantity(self.value, self.dimension, term=term)

    def holding(self, value: Values) -> Quantity:
        """The same name with another value, in N, mm and radians."""
        return Quantity(as_values(value), self.dimension, term=self.term)

    def names(self) -> Iterator[Quantity]:
        """Every named quantity in the formula as printed, in reading order."""
        if self.term is not None:
            yield self
        for operand in self.printed_operands():
            yield from operand.names()

    def printed_operands(self) -> tuple[Any, ...]:
        """The operands, without the branch that was not taken."""
        if self.operation != "choose" or not self.operands or self.operands[0].holds.ndim:
            return self.operands
        condition, then, otherwise = self.operands
        return (condition, then) if condition.holds else (condition.deciding(), otherwise)

    def __add__(self, other: Operand) -> Quantity:
        other = other if isinstance(other, Quantity) else as_quantity(other)
        if other.dimension != self.dimension:
            return alike("+", self, other)
        return Quantity(self.value + other.value, self.dimension, "+", (self, other))

    def __radd__(self, other: float) -> Quantity:
        # The built-in sum() starts from 0, which no one wants printed.
        return self if other == 0 else as_quantity(other) + self

    def __sub__(self, other: Operand) -> Quantity:
        other = other if isinstance(other, Quantity) else as_quantity(other)
        if other.dimension != self.dimension:
            return alike("-", self, other)
        return Quantity(self.value - other.value, self.dimension, "-", (self, other))

    def __rsub__(self, other: float) -> Quantity:
        return as_quantity(other) - self

    def __mul__(self, other: Operand) -> Quantity:
        other = other if isinstance(other, Quantity) else as_quantity(other)
        mine, theirs = self.dimension, other.dimension
        dimension = (mine[0] + theirs[0], mine[1] + theirs[1], mine[2] + theirs[2])
        return Quantity(self.value * other.value, dimension, "*", (self, other))

    def __rmul__(self, other: float) -> Quantity:
        return as_quantity(other) * self

    def __truediv__(self, other: Operand) -> Quantity:
        other = other if isinstance(other, Quantity) else as_quantity(other)
        mine, theirs = self.dimension, other.dimension
        dimension = (mine[0] - theirs[0], mine[1] - theirs[1], mine[2] - theirs[2])
        return Quantity(self.value / other.value, dimension, "/", (self, other))

    def __rtruediv__(self, other: float) -> Quantity:
        return as_quantity(other) / self

    def __pow__(self, exponent: Operand) -> Quantity:
        exponent = as_quantity(exponent)
        dimension = self.dimension
        if exponent.dimension != NUMBER or (dimension != NUMBER and exponent.value.ndim):
            raise FormulaError("an exponent must be a pure number, and fixed if its base has a unit")
        if dimension != NUMBER:
            dimension = units.raised(dimension, float(exponent.value))
        return Quantity(power(self.value, exponent.value), dimension, "**", (self, exponent))

    def __rpow__(self, base: float) -> Quantity:
        return as_quantity(base) ** self

    def __neg__(self) -> Quantity:
        return apply("negative", self.dimension, self)

    def __abs__(self) -> Quantity:
        return apply("abs", self.dimension, self)

    def __le__(self, other: Operand) -> Comparison:
        return Comparison(self, "≤", as_quantity(other))

    def __lt__(self, other: Operand) -> Comparison:
        return Comparison(self, "<", as_quantity(other))

    def __ge__(self, other: Operand) -> Comparison:
        return Comparison(self, "≥", as_quantity(other))

    def __gt__(self, other: Operand) -> Comparison:
        return Comparison(self, ">", as_quantity(other))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | float):
            raise FormulaError("`==` is not part of a formula; compare with <= and >=")
        return (
            isinstance(other, Quantity)
            and self.dimension == other.dimension
            and bool(np.array_equal(self.value, other.value))
        )

    def __hash__(self) -> int:
        return hash((self.dimension, self.value.tobytes()))

    def __bool__(self) -> NoReturn:
        raise FormulaError(_NO_IF)

    def __int__(self) -> int:
        """A count. Counts are the same for every candidate of an array."""
        return int(self.value)

    def __str__(self) -> str:
        unit = self.unit
        if self.value.ndim:
            return self.term.symbol if self.term else "…"
        given = self.term is not None and self.term.origin != "step"
        digits = GIVEN_DIGITS if given else DIGITS
        number = significant(float(self.value / unit.scale), digits, trim=True)
        return f"{number} {unit.printed}".replace(" °", "°").strip()

    def __repr__(self) -> str:
        return f"<Quantity {self}>"


_NO_IF = (
    "`if`, `and`, `or`, `min` and `max` cannot be used on a quantity, because it may hold an "
    "array of joints. Use choose(), minimum(), maximum(), & and |, or `with calc.when(...)`"
)


class Condition:
    """A truth value that can be printed. Combine conditions with `&`, `|` and `~`."""

    __slots__ = ("holds",)
    holds: Mask

    def comparisons(self) -> Iterator[Comparison]:
        raise NotImplementedError

    def __invert__(self) -> Condition:
        raise NotImplementedError

    def mapped(self, change: Callable[[Quantity], Quantity]) -> Condition:
        raise NotImplementedError

    def deciding(self) -> Condition:
        """The statement that is true: this one, or its opposite."""
        return self if self.holds.all() else ~self

    def undefined(self) -> Mask:
        """Where a side is NaN, so that neither the condition nor its opposite holds."""
        return reduce(operator.or_, (each.undefined() for each in self.comparisons()))

    def names(self) -> Iterator[Quantity]:
        for comparison in self.comparisons():
            yield from comparison.left.names()
            yield from comparison.right.names()

    def __and__(self, other: Condition) -> Condition:
        return _Junction(self, other, both=True)

    def __or__(self, other: Condition) -> Condition:
        return _Junction(self, other, both=False)

    def __bool__(self) -> NoReturn:
        raise FormulaError(_NO_IF)


_OPPOSITE = {"≤": ">", "<": "≥", "≥": "<", ">": "≤"}


class Comparison(Condition):
    """`left ≤ right` and the like. Values that differ only by rounding noise count as equal."""

    __slots__ = ("left", "relation", "right")

    def __init__(self, left: Quantity, relation: str, right: Quantity) -> None:
        if left.dimension != right.dimension:
            common_dimension("compare", left, right)
        self.left, self.relation, self.right = left, relation, right
        self.holds = relation_holds(left.value, relation, right.value, EQUALITY_TOLERANCE)

    def comparisons(self) -> Iterator[Comparison]:
        yield self

    def undefined(self) -> Mask:
        left, right = self.left.value, self.right.value
        return either(left != left, right != right)

    def __invert__(self) -> Comparison:
        return Comparison(self.left, _OPPOSITE[self.relation], self.right)

    def mapped(self, change: Callable[[Quantity], Quantity]) -> Comparison:
        return Comparison(change(self.left), self.relation, change(self.right))


class _Junction(Condition):
    __slots__ = ("_both", "_parts")

    def __init__(self, first: Condition, second: Condition, *, both: bool) -> None:
        self._parts, self._both = (first, second), both
        self.holds = first.holds & second.holds if both else first.holds | second.holds

    def comparisons(self) -> Iterator[Comparison]:
        for part in self._parts:
            yield from part.comparisons()

    def __invert__(self) -> Condition:
        return _Junction(~self._parts[0], ~self._parts[1], both=not self._both)

    def mapped(self, change: Callable[[Quantity], Quantity]) -> Condition:
        return _Junction(self._parts[0].mapped(change), self._parts[1].mapped(change), both=self._both)


def as_quantity(operand: Operand) -> Quantity:
    if isinstance(operand, Quantity):
        return operand
    if not isinstance(operand, _NUMBERS):
        raise FormulaError(f"a formula takes quantities and numbers, not {type(operand).__name__}")
    return _written(operand)


_NUMBERS = (int, float, np.number)


@lru_cache(maxsize=1024)
def _written(number: float) -> Quantity:
    return Quantity(np.float64(number + 0.0), NUMBER, "number")


def apply(operation: str, dimension: Dimension, *operands: Quantity) -> Quantity:
    value = OPERATIONS[operation](*[operand.value for operand in operands])
    return Quantity(value, dimension, operation, operands)


def alike(operation: str, *operands: Operand) -> Quantity:
    """An operation whose operands and result share one dimension."""
    quantities = [as_quantity(operand) for operand in operands]
    return apply(operation, common_dimension(_VERBS[operation], *quantities), *quantities)


_VERBS = {"+": "add", "-": "subtract", "min": "take the least of", "max": "take the greatest of"}


def common_dimension(verb: str, *quantities: Quantity) -> Dimension:
    """The one dimension of all the quantities. A written zero fits any."""
    found = None
    for quantity in quantities:
        if quantity.dimension == found or (quantity.operation == "number" and quantity.value == 0):
            continue
        if found is not None:
            other = _describe(quantity.dimension)
            raise FormulaError(f"cannot {verb} {_describe(found)} and {other}")
        found = quantity.dimension
    return found or NUMBER


def _describe(dimension: Dimension) -> str:
    return units.bare_unit(dimension).name or "a pure number"
