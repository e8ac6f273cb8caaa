"""The root of an equation, for one joint or an array of them."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from jointcheck.formula.values import Mask, Values, as_values, every

Sides = Callable[[Values], tuple[Values, Values]]

_CLOSE_ENOUGH = 1e-13
_ACCEPTED = 1e-8
_MOST_STEPS = 200
_STEPS_PER_BISECTION = 4


def find_root(sides: Sides, low: Values, high: Values, estimate: Values | None = None) -> Values:
    """Where the two sides agree, between `low` and `high`; NaN where no root is found.

    An `estimate` that already satisfies the equation is kept, which saves the search.
    """
    if estimate is None:
        return _search(sides, low, high)
    good = _agree(sides(estimate), _CLOSE_ENOUGH) & (estimate >= low) & (estimate <= high)
    return estimate if every(good) else as_values(np.where(good, estimate, _search(sides, low, high)))


def _agree(sides: tuple[Values, Values], tolerance: float) -> Mask:
    left, right = sides
    return abs(left - right) <= tolerance * abs(right)


def _search(sides: Sides, low: Values, high: Values) -> Values:
    """False position (Illinois), with regular bisections so that the bracket always closes."""

    def gap(trial: Values) -> Values:
        left, right = sides(trial)
        return left - right

    kept, latest = low, high
    kept_gap, latest_gap = gap(kept), gap(latest)
    bracketed = kept_gap * latest_gap <= 0
    scale = np.minimum(abs(kept_gap), abs(latest_gap))
    latest = np.where(kept_gap == 0, kept, latest)
    done = ~bracketed | (scale == 0)
    for step in range(1, _MOST_STEPS):
        if done.all():
            break
        trial = latest - latest_gap * (latest - kept) / (latest_gap - kept_gap)
        if step % _STEPS_PER_BISECTION == 0:
            trial = (kept + latest) / 2
        trial = np.where(done, latest, trial)[()]
        left, right = sides(trial)
        crossed = (left - right) * latest_gap < 0
        kept, kept_gap = np.where(crossed, latest, kept), np.where(crossed, latest_gap, kept_gap / 2)
        latest, latest_gap = trial, left - right
        closed = abs(latest - kept) <= 4 * np.spacing(abs(latest))
        done = done | closed | _agree((left, right), _CLOSE_ENOUGH / 100)
    # A bracket also closes on a jump or a pole, where the equation is not satisfied.
    left, right = sides(latest[()])
    satisfied = abs(left - right) <= _ACCEPTED * np.maximum(abs(right), scale)
    return np.where(bracketed & satisfied, latest, np.nan)[()]
