"""From a trace to its status and its ratio, for one joint or an array of them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

import numpy as np

from jointcheck.formula.values import Mask, Values, both, either, every, for_any_item, some
from jointcheck.rules.trace import Absent, Finding, Gap, Lifted, Relied, Requirement, Trace

ABSENT, INFO, OK, NOT_CHECKED, NG = map(np.int8, range(5))
"""In rising order of severity, so that the worst of several is their maximum."""
_DECIDING = frozenset((Requirement, Finding, Gap, Lifted, Absent))
_JUST_OVER_ONE = np.nextafter(1.0, 2.0)


def status_of(trace: Trace) -> Values:
    nowhere: Mask = np.False_
    said = absent = lifted = checked = missing = failed = nowhere
    for item in trace:
        if type(item) not in _DECIDING:
            if said is not np.True_ and type(item) is not Relied:
                said = either(said, item.where)
        elif isinstance(item, Requirement):
            checked = either(checked, item.where)
            if not every(item.comparison.holds):
                failed = either(failed, both(item.where, for_any_item(~item.comparison.holds)))
        elif isinstance(item, Finding):
            checked = either(checked, item.where)
            failed = either(failed, both(item.where, ~item.met))
        elif isinstance(item, Gap):
            missing = either(missing, item.where)
        elif isinstance(item, Lifted):
            lifted = either(lifted, item.where)
        else:
            absent = either(absent, item.where)
    if some(absent):
        said = both(said, ~absent)
    if some(lifted):
        said, checked = either(said, lifted), both(checked, ~lifted)
    status = ABSENT
    for mask, level in ((said, INFO), (checked, OK), (missing, NOT_CHECKED), (failed, NG)):
        if mask.ndim:
            status = _greater(status, mask.view(np.int8) * level)
        elif mask:
            status = level
    return status


def _greater(first: Values, second: Values) -> Values:
    if first.ndim == second.ndim:
        return np.maximum(first, second) if first.ndim else max(first, second)
    # NumPy's maximum is many times slower with a single value than with two arrays.
    array, single = (first, second) if first.ndim else (second, first)
    return np.maximum(array, np.full(array.shape, single)) if single > ABSENT else array


def worst(statuses: Iterable[Values]) -> Values:
    return reduce(_greater, statuses, ABSENT)


def verdict_of(statuses: Iterable[Values]) -> Values:
    """`OK`, `NG`, or `NOT_CHECKED` for incomplete, which it also is when no check ran."""
    status = worst(statuses)
    return np.where(status < OK, NOT_CHECKED, status)[()] if some(status < OK) else status


def ratios_of(requirement: Requirement) -> Values:
    """Above 1 exactly where the requirement fails; infinite on zero capacity."""
    if requirement.ratios is not None:
        return requirement.ratios
    demand, limit = (side.value for side in requirement.sides)
    holds: Mask = requirement.comparison.holds
    with np.errstate(all="ignore"):
        ratio = demand / limit
        usual = every(demand > 0) and every(limit > 0)
        if not usual:
            ratio = np.where(limit > 0, ratio, np.where(holds, 0.0, np.inf))
        if some((ratio <= 1) != holds):
            ratio = np.where(holds, np.minimum(ratio, 1.0), np.maximum(ratio, _JUST_OVER_ONE))
    requirement.ratios = ratio if usual else np.maximum(ratio, 0.0)
    return requirement.ratios


def ratio_of(trace: Trace) -> Values:
    """The highest ratio of any requirement; NaN where there is none."""
    highest: Values = np.float64("nan")
    for item in trace:
        if isinstance(item, Requirement):
            ratio = ratios_of(item)
            if ratio.ndim == 2:
                ratio = ratio.max(axis=0) if ratio.shape[1] > 1 else ratio.max()
            if item.where.ndim:
                ratio = np.where(item.where, ratio, np.nan)
            highest = ratio if not highest.ndim and np.isnan(highest) else np.fmax(highest, ratio)
    return highest
