"""Rounding for display. Verdicts never use these figures."""

from __future__ import annotations

import math
from decimal import ROUND_HALF_UP, Decimal

DIGITS = 4
GIVEN_DIGITS = 6
MOST_DIGITS = 15


def significant(value: float, digits: int = DIGITS, *, trim: bool = False) -> str:
    """`value` to so many significant digits, half up, keeping every digit before the point.

    Very large and very small values come back as `1.235e9`. `trim` drops trailing zeros.
    """
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "-∞"}.get(value, "?")
    if value == 0:
        return "0"
    exact = Decimal(f"{value:.{MOST_DIGITS}g}")
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP)
    power = rounded.adjusted()
    if not -5 < power < 7:
        return f"{_trimmed(format(rounded.scaleb(-power), 'f'))}e{power}"
    fixed = format(exact.quantize(Decimal(1).scaleb(min(0, power - digits + 1)), ROUND_HALF_UP), "f")
    return _trimmed(fixed) if trim or Decimal(fixed) == exact == exact.to_integral() else fixed


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def last_place(printed: str) -> float:
    """The size of one unit in the last digit of a printed number."""
    return 10.0 ** int(Decimal(printed).as_tuple().exponent)


def ratio_text(ratio: float | None) -> str:
    """A ratio to three decimals, or more where three would make a failure look like 1."""
    if ratio is None or not math.isfinite(ratio):
        return "∞"
    places = 3
    while ratio > 1 + 1e-15 and round(ratio, places) <= 1:
        places += 1
    return f"{ratio:.{places}f}" if ratio < 1e6 else significant(ratio)
