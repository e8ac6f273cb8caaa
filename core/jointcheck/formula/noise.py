"""Results that are zero but for rounding."""

from __future__ import annotations

import numpy as np

from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import EQUALITY_TOLERANCE, Values


def denoised(formula: Quantity, scale: Values) -> Quantity:
    """The same formula, exactly zero where it is rounding noise beside `scale`: cos 90° is no force."""
    if formula.term is not None:
        return formula
    value = np.where(abs(formula.value) <= EQUALITY_TOLERANCE * abs(scale), 0.0, formula.value)[()]
    return Quantity(value, formula.dimension, formula.operation, formula.operands)
