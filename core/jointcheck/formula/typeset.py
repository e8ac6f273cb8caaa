"""From an expression to its printed forms: in symbols, with numbers put in, and the result."""

from __future__ import annotations

import fractions
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from jointcheck.formula import units
from jointcheck.formula.notation import (
    Fence,
    Fraction,
    Math,
    Name,
    Power,
    Radical,
    Row,
    Token,
    name_of,
    operator,
    row,
)
from jointcheck.formula.quantity import Comparison, Quantity
from jointcheck.formula.rounding import (
    DIGITS,
    GIVEN_DIGITS,
    MOST_DIGITS,
    last_place,
    significant,
)
from jointcheck.formula.units import Unit
from jointcheck.formula.values import OPERATIONS, relation_holds

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_MINUS = operator("−")
_OVER_ITEMS = {"total": "Σ", "largest": "max", "smallest": "min"}
_Printed = tuple[Math, int]


def printed_number(value: float, digits: int = DIGITS, *, given: bool = False) -> str:
    """Inputs are shown as typed; results to `digits`."""
    return significant(value, max(digits, GIVEN_DIGITS) if given else digits, trim=given)


def amount(printed: str, unit: Unit | None = None) -> Math:
    """A printed number with its unit."""
    mantissa, _, power = printed.partition("e")
    items: list[Math] = [_MINUS] if mantissa.startswith("-") else []
    items.append(Token("number", mantissa.lstrip("-")))
    if power:
        items += [operator("×"), Power(Token("number", "10"), amount(power))]
    if unit is not None and unit.name:
        items.append(Token("unit", unit.printed))
    return items[0] if len(items) == 1 else Row(tuple(items))


def _amount(printed: str, unit: Unit | None = None) -> _Printed:
    math_ = amount(printed, unit)
    if not isinstance(math_, Row):
        return math_, _ATOM
    return math_, _SUM if printed.startswith("-") or "e" in printed else _PRODUCT


class _Printer:
    """Lays out an expression, with the brackets that its meaning needs."""

    def __init__(
        self, times: str, leaf: Callable[[Quantity], _Printed], *, sums_as_leaves: bool = False
    ) -> None:
        self._times, self._leaf, self._sums_as_leaves = operator(times), leaf, sums_as_leaves

    def __call__(self, node: Quantity, least: int = _SUM) -> Math:
        math_, binding = self._print(node)
        return Fence(math_) if binding < least else math_

    def _after_sign(self, node: Quantity, least: int) -> Math:
        math_ = self(node, least)
        return Fence(math_) if isinstance(math_, Row) and math_.items[0] == _MINUS else math_

    def _print(self, node: Quantity) -> _Printed:
        operands = node.printed_operands()
        match node.operation:
            case "" | "number":
                return self._leaf(node)
            case "total" | "largest" | "smallest" if self._sums_as_leaves:
                return self._leaf(node)
            case "pi":
                return Name("π"), _ATOM
            case "choose" if len(operands) == 2:
                return self._print(operands[1])
            case "choose":
                return self._branches_by_item(*operands), _ATOM
            case "+":
                return row(self(operands[0]), operator("+"), self._after_sign(operands[1], _SUM)), _SUM
            case "-":
                return row(self(operands[0]), _MINUS, self._after_sign(operands[1], _PRODUCT)), _SUM
            case "negative":
                return row(_MINUS, self._after_sign(operands[0], _PRODUCT)), _SUM
            case "*":
                left, right = self(operands[0], _PRODUCT), self(operands[1], _PRODUCT)
                return row(left, self._times, right), _PRODUCT
            case "/":
                return Fraction(self(operands[0]), self(operands[1])), _POWER
            case "**":
                return Power(self(operands[0], _ATOM), self._exponent(operands[1])), _POWER
            case "sqrt":
                return Radical(self(operands[0])), _POWER
            case "abs" | "ceil":
                return Fence(self(operands[0]), "||" if node.operation == "abs" else "⌈⌉"), _ATOM
            case name:
                inside = [item for operand in operands for item in (operator(","), self(operand))]
                function = Token("function", _OVER_ITEMS.get(name, name))
                return row(function, Fence(row(*inside[1:]))), _POWER

    def _exponent(self, node: Quantity) -> Math:
        if node.operation == "number":
            ratio = fractions.Fraction(float(node.value)).limit_denominator(12)
            if ratio.denominator % 3 == 0 and float(ratio) == node.value:
                return row(amount(str(ratio.numerator)), operator("/"), amount(str(ratio.denominator)))
        return self(node)

    def _branches_by_item(self, condition: Comparison, then: Quantity, otherwise: Quantity) -> Math:
        test = row(self(condition.left), operator(condition.relation), self(condition.right))
        arrow, comma = operator("→"), operator(",")
        other = row(self(condition.left), operator((~condition).relation), self(condition.right))
        return Fence(row(test, arrow, self(then), comma, other, arrow, self(otherwise)), "{}")


def _symbol(leaf: Quantity) -> _Printed:
    if leaf.term is not None and leaf.term.symbol:
        return name_of(leaf.term.symbol), _ATOM
    return _amount(printed_number(float(leaf.value / leaf.unit.scale), given=True), leaf.unit)


symbolic = _Printer("·", _symbol)
"""The expression in symbols."""


def _is_leaf(node: Quantity) -> bool:
    """A sum over bolts is put in as one number; its terms stand in a table."""
    return not node.operands or node.operation in _OVER_ITEMS


def _is_given(leaf: Quantity) -> bool:
    return leaf.operation not in _OVER_ITEMS and (leaf.term is None or leaf.term.origin != "step")


def _leaves(node: Quantity) -> Iterator[Quantity]:
    """The numbers of the formula as printed; a branch's condition is printed apart."""
    if _is_leaf(node):
        yield node
        return
    for operand in node.printed_operands():
        if isinstance(operand, Quantity):
            yield from _leaves(operand)


def branch_conditions(node: Quantity) -> Iterator[Comparison]:
    """The true statement behind each branch that the printed formula took."""
    for operand in node.printed_operands():
        if isinstance(operand, Quantity):
            yield from branch_conditions(operand)
        elif not operand.holds.ndim:
            for comparison in operand.comparisons():
                yield comparison if comparison.holds else ~comparison


@dataclass(frozen=True, slots=True)
class _Numbers:
    """The numbers that stand in for symbols: all in kN and mm, or all in N and mm."""

    kilonewtons: bool
    digits: int

    def unit(self, dimension: units.Dimension) -> Unit:
        return units.unit("kN") if self.kilonewtons and dimension[0] else units.base_unit(dimension)

    def printed(self, leaf: Quantity) -> str:
        given = _is_given(leaf)
        return printed_number(float(leaf.value / self.unit(leaf.dimension).scale), self.digits, given=given)

    def leaf(self, leaf: Quantity) -> _Printed:
        degrees = units.unit("deg") if leaf.dimension == units.ANGLE else None
        return _amount(self.printed(leaf), degrees)

    def redo(self, node: Quantity) -> np.float64:
        """What a reader gets from the printed numbers, in N and mm."""
        if node.operation == "pi" or not np.isfinite(node.value):
            return np.float64(node.value)
        if node.operation == "choose":
            return self.redo(node.printed_operands()[1])
        if _is_leaf(node):
            return np.float64(self.printed(node)) * self.unit(node.dimension).scale
        return np.float64(OPERATIONS[node.operation](*map(self.redo, node.operands)))


@dataclass(frozen=True, slots=True)
class Worked:
    """One expression worked through. `numbers` is None where it would say nothing new."""

    formula: Math
    numbers: Math | None
    results: tuple[Math, ...]


def worked(expression: Quantity, unit: Unit, digits: int = DIGITS) -> Worked:
    """The formula, the numbers and the result.

    The numbers get as many digits as a reader needs to arrive at the printed result.
    """
    formula = symbolic(expression)
    if expression.value.ndim:
        return Worked(formula, None, ())
    leaves = list(_leaves(expression))
    lone = len(leaves) == 1 and formula == symbolic(leaves[0])
    given = lone and _is_given(leaves[0])
    printed = printed_number(float(expression.value / unit.scale), digits, given=given)
    result = amount(printed, unit)
    if lone or any(leaf.value.ndim for leaf in leaves):
        return Worked(formula, None, () if result == formula else (result,))

    dimensions = [expression.dimension, *(leaf.dimension for leaf in leaves)]
    kilonewtons = all(dimension == units.FORCE for dimension in dimensions if dimension[0])
    numbers = _enough_digits(expression, _Numbers(kilonewtons, digits), printed, unit)
    with_numbers = _Printer("×", numbers.leaf, sums_as_leaves=True)(expression)
    working_unit = numbers.unit(expression.dimension)
    results: tuple[Math, ...] = (result,)
    if not math.isclose(working_unit.scale, unit.scale) and expression.value != 0:
        # The numbers give N or N·mm, so say that before changing to kN.
        before = _converted(printed, unit.scale / working_unit.scale)
        results = (amount(before, working_unit), result)
    only_constants = all(leaf.term is None and not leaf.operands for leaf in leaves)
    return Worked(formula, None if only_constants else with_numbers, results)


def _converted(printed: str, factor: float) -> str:
    """`printed` times `factor`, with the same digits: 504.9 kN is 504.9e3 N."""
    if not printed[-1].isdigit():
        return printed
    power = math.log10(factor)
    if "e" in printed or not math.isclose(power, round(power)):
        return significant(float(printed) * factor)
    return f"{printed}e{round(power)}"


def _enough_digits(expression: Quantity, numbers: _Numbers, printed: str, unit: Unit) -> _Numbers:
    if not np.isfinite(expression.value):
        return numbers
    # A whole number stands for 4.000, not for 4 ± 1.
    allowed = min(last_place(printed), 1e-3 * abs(float(printed)))
    with np.errstate(all="ignore"):
        for digits in range(numbers.digits, MOST_DIGITS + 1):
            numbers = _Numbers(numbers.kilonewtons, digits)
            if abs(numbers.redo(expression) / unit.scale - float(printed)) <= allowed:
                break
    return numbers


def comparison_unit(comparison: Comparison) -> Unit:
    """The one unit in which both sides are shown."""
    left, right = comparison.left, comparison.right
    if left.operation == "number" or (left.term is None and right.term is not None):
        return right.unit
    return left.unit


def comparison_digits(comparison: Comparison) -> int:
    """Enough digits for a true comparison to look true: never `100.0 > 100.0`."""
    scale = comparison_unit(comparison).scale
    sides = (comparison.left, comparison.right)
    if not all(np.isfinite(side.value) for side in sides):
        return DIGITS
    for digits in range(DIGITS, MOST_DIGITS):
        looks = [
            [
                np.float64(printed_number(float(side.value / scale), digits, given=given))
                for given in (False, True)
            ]
            for side in sides
        ]
        if all(relation_holds(left, comparison.relation, right) for left in looks[0] for right in looks[1]):
            return digits
    return MOST_DIGITS


def root_equation(left: Quantity, right: Quantity, symbol: str) -> tuple[Math, Math]:
    """An equation in symbols, and with numbers for all but the unknown, in N and mm."""
    numbers = _Numbers(kilonewtons=False, digits=GIVEN_DIGITS)

    def leaf(node: Quantity) -> _Printed:
        unknown = node.value.ndim or (node.term is not None and node.term.symbol == symbol)
        return _symbol(node) if unknown else numbers.leaf(node)

    with_numbers = _Printer("×", leaf)
    equals = operator("=")
    return row(symbolic(left), equals, symbolic(right)), row(with_numbers(left), equals, with_numbers(right))
