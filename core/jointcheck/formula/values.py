"""The bare numbers inside quantities, and the truth values that comparing them gives.

A value is a float, an array with one entry per candidate joint, or a vector with one row per
bolt or anchor. A vector has the shape (items, 1) or (items, candidates), so NumPy's own
broadcasting combines all three.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any, TypeAlias

import numpy as np

Values: TypeAlias = Any
"""np.float64, or an array of it."""
Mask: TypeAlias = Any
"""A truth value, or an array of them."""

# Far above the noise of a unit conversion, far below any digit that an engineer types.
EQUALITY_TOLERANCE = 1e-12


def power(base: Values, exponent: Values) -> Values:
    if isinstance(exponent, float):
        # NumPy's general power is ten times slower than these.
        if exponent == 2:
            return base * base
        if exponent == 3:
            return base * base * base
        if exponent == 1 / 3:
            return np.cbrt(base)
    return base**exponent


def _extreme(pick: Callable[..., Values], ufunc: np.ufunc, *values: Values) -> Values:
    for value in values:
        if not isinstance(value, float) or value != value:
            return reduce(ufunc, values)
    return pick(values)  # a ufunc takes ten times as long over plain numbers


def _over_items(reduction: Callable[..., Values]) -> Callable[[Values], Values]:
    def apply(vector: Values) -> Values:
        result = reduction(vector, axis=0)
        return result[0] if len(result) == 1 else result

    return apply


OPERATIONS: dict[str, Callable[..., Values]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": power,
    "negative": operator.neg,
    "abs": abs,
    "sqrt": np.sqrt,
    "min": partial(_extreme, min, np.minimum),
    "max": partial(_extreme, max, np.maximum),
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "arcsin": np.arcsin,
    "arccos": np.arccos,
    "arctan": np.arctan,
    "ln": np.log,
    "log": np.log10,
    "ceil": lambda value: np.ceil(value - abs(value) * EQUALITY_TOLERANCE),
    "total": _over_items(np.sum),
    "largest": _over_items(np.max),
    "smallest": _over_items(np.min),
}


def relation_holds(left: Values, relation: str, right: Values, tolerance: float = 0) -> Mask:
    if relation in "≥<":
        left, right = right, left
    if not right.ndim:
        right = right * (1 + tolerance if right > 0 else 1 - tolerance)
    elif not left.ndim:
        left = left * (1 - tolerance if left > 0 else 1 + tolerance)
    elif every(right >= 0):
        right = right * (1 + tolerance)
    else:
        right = right * (1 + np.copysign(tolerance, right))
    return left <= right if relation in "≤≥" else left > right


def is_batch(value: Values) -> bool:
    """Whether the value holds several candidate joints."""
    return bool(value.ndim == 1 or (value.ndim == 2 and value.shape[1] > 1))


def some(mask: Mask) -> bool:
    """`mask.any()`, which is fifty times slower on a single truth value."""
    return bool(np.count_nonzero(mask) if mask.ndim else mask)


def every(mask: Mask) -> bool:
    return bool(np.count_nonzero(mask) == mask.size if mask.ndim else mask)


def either(first: Mask, second: Mask) -> Mask:
    """`first | second`. NumPy is slow to combine an array with a single truth value."""
    if not first.ndim and not first:
        return second
    return first if not second.ndim and not second else first | second


def both(first: Mask, second: Mask) -> Mask:
    if not first.ndim and first:
        return second
    return first if not second.ndim and second else first & second


def for_any_item(mask: Mask) -> Mask:
    """A mask over bolts or anchors as a mask over candidates."""
    if mask.ndim < 2:
        return mask
    return mask.any(axis=0) if mask.shape[1] > 1 else mask.any()


def as_values(value: object) -> Values:
    return np.asarray(value, dtype=np.float64)[()]
