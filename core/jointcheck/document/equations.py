"""Steps and comparisons as equations: symbol = formula = numbers = result."""

from __future__ import annotations

from collections.abc import Iterator

from jointcheck.formula.notation import Math, Token, name_of, operator, row
from jointcheck.formula.quantity import Comparison, Quantity
from jointcheck.formula.rounding import DIGITS
from jointcheck.formula.typeset import (
    branch_conditions,
    comparison_digits,
    comparison_unit,
    root_equation,
    symbolic,
    worked,
)
from jointcheck.formula.units import Unit
from jointcheck.outline.blocks import Equation

_EQUALS = operator("=")
_THEREFORE = Token("function", "∴ ")


def _chain(expression: Quantity, unit: Unit, digits: int = DIGITS) -> list[Math]:
    """The formula, the numbers and the result, each but the first after an equals sign."""
    steps = worked(expression, unit, digits)
    if expression.operation == "number" or (expression.term and not expression.term.symbol):
        return [steps.results[-1] if steps.results and expression.term else steps.formula]
    rest = ([] if steps.numbers is None else [steps.numbers]) + list(steps.results)
    return [steps.formula, *(row(_EQUALS, each) for each in rest)]


def step(named: Quantity, expression: Quantity) -> Iterator[Equation]:
    """The conditions of the branches that were taken, then the step itself."""
    assert named.term is not None
    conditions = list(branch_conditions(expression))
    for condition in conditions:
        yield from comparison(condition)
    first, *rest = _chain(expression, named.unit)
    symbol = name_of(named.term.symbol)
    opening = symbol if first == symbol and rest else row(symbol, _EQUALS, first)
    yield Equation((row(_THEREFORE, opening) if conditions else opening, *rest))


def value(named: Quantity) -> Equation:
    return Equation(tuple(_chain(named, named.unit)))


def root(named: Quantity, left: Quantity, right: Quantity) -> Iterator[Equation]:
    assert named.term is not None
    for form in dict.fromkeys(root_equation(left, right, named.term.symbol)):
        yield Equation((form,))
    yield value(named)


def comparison(true: Comparison, passed: bool | None = None) -> Iterator[Equation]:
    """A comparison that holds. Two long sides are worked out on lines of their own."""
    if true.holds.ndim:
        yield Equation((symbolic(true.left), row(operator(true.relation), symbolic(true.right))))
        return
    for side in (true.left, true.right):
        for condition in branch_conditions(side):
            yield from comparison(condition)
    unit, digits = comparison_unit(true), comparison_digits(true)
    left, right = _chain(true.left, unit, digits), _chain(true.right, unit, digits)
    if len(left) > 2 and len(right) > 2:
        yield from (Equation(tuple(left)), Equation(tuple(right)))
        left, right = [_after_equals(left[-1])], [_after_equals(right[-1])]
    yield Equation((*left, row(operator(true.relation), right[0]), *right[1:]), passed)


def _after_equals(piece: Math) -> Math:
    return row(*row(piece).items[1:])
