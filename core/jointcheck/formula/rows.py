"""One bolt's or anchor's share of a formula that was worked out for all of them."""

from __future__ import annotations

from jointcheck.formula.quantity import Quantity


def at_row(expression: Quantity, row: int) -> Quantity:
    """The same formula with the numbers of one row, counted from 0."""
    if expression.value.ndim != 2:
        return expression
    operands = tuple(
        at_row(each, row) if isinstance(each, Quantity) else each.mapped(lambda side: at_row(side, row))
        for each in expression.operands
    )
    return Quantity(
        expression.value[row, 0], expression.dimension, expression.operation, operands, expression.term
    )
