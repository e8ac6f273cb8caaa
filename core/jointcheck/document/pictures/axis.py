"""One axis of a chart: its range and its ticks."""

from __future__ import annotations

import math
from collections.abc import Iterable

from jointcheck.document.words import figure
from jointcheck.formula.rounding import significant

_MOST_TICKS = 8
_PLAIN_DECADES = 4


class Axis:
    """Covers `values` with round numbers, unless `limits` are given."""

    def __init__(self, values: Iterable[float], log: bool, limits: tuple[float, float] | None) -> None:
        self._log = log
        known = [x for x in map(self._scaled, limits or values) if math.isfinite(x)]
        low, high = min(known, default=0.0), max(known, default=1.0)
        if math.isclose(low, high, rel_tol=1e-9, abs_tol=1e-12):
            low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
        decade = 10.0 ** math.floor(math.log10((high - low) / _MOST_TICKS))
        step = next(decade * s for s in (1, 2, 5, 10) if (high - low) / (decade * s) <= _MOST_TICKS + 1e-9)
        if log:
            step = max(step, 1.0)
        if limits is None:
            low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
        self._low, self._high = low, high
        ticks = [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
        if log:
            between = (1, 2, 5) if high - low <= 2.5 else (1,)
            ticks = [10**tick * factor for tick in ticks for factor in between]
        self.ticks = [(self.share(x), self._lettered(x)) for x in ticks if self.holds(x)]

    def _lettered(self, tick: float) -> str:
        if self._log and self._high > _PLAIN_DECADES:
            factor, _, power = f"{tick:.0e}".partition("e")
            return figure(f"{factor}e{int(power)}").removeprefix("1×")
        return figure(significant(tick, 10, trim=True))

    def _scaled(self, value: float) -> float:
        if not self._log:
            return float(value)
        return math.log10(value) if value > 0 else math.nan

    def share(self, value: float) -> float:
        """How far along the axis `value` lies, from 0 to 1; NaN where it has no place."""
        return (self._scaled(value) - self._low) / (self._high - self._low)

    def holds(self, value: float) -> bool:
        return -1e-9 <= self.share(value) <= 1 + 1e-9
