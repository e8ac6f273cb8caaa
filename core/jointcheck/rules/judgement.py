"""From a trace to its status and its ratio, for one joint or an array of them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

import numpy as np

from jointcheck.formula.quantity import Mask, Values, for_any_item
from jointcheck.rules.trace import Absent, Finding, Gap, Lifted, Relied, Requirement, Trace

ABSENT, INFO, OK, NOT_CHECKED, NG = map(np.int8, range(5))
"""In rising order of severity, so that the worst of several is their maximum."""
_JUST_OVER_ONE = np.nextafter(1.0, 2.0)


def status_of(trace: Trace) -> Values:
    said = absent = lifted = checked = missing = failed = np.False_
    for item in trace:
        if isinstance(item, Requirement):
            checked = checked | item.where
            failed = failed | (item.where & for_any_item(~item.comparison.holds))
        elif isinstance(item, Finding):
            checked = checked | item.where
            failed = failed | (item.where & ~item.met)
        elif isinstance(item, Gap):
            missing = missing | item.where
        elif isinstance(item, Lifted):
            lifted = lifted | item.where
        elif isinstance(item, Absent):
            absent = absent | item.where
        elif said is not np.True_ and not isinstance(item, Relied):
            said = said | item.where
    levels = (
        ((said & ~absent) | lifted, INFO),
        (checked & ~lifted, OK),
        (missing, NOT_CHECKED),
        (failed, NG),
    )
    return worst(mask * level for mask, level in levels if mask.ndim or mask)


def worst(statuses: Iterable[Values]) -> Values:
    return reduce(np.maximum, statuses, ABSENT)


def verdict_of(statuses: Iterable[Values]) -> Values:
    """`OK`, `NG`, or `NOT_CHECKED` for incomplete, which it also is when no check ran."""
    status = worst(statuses)
    return np.where(status < OK, NOT_CHECKED, status)[()]


def ratios_of(requirement: Requirement) -> Values:
    """Above 1 exactly where the requirement fails; infinite on zero capacity."""
    if requirement.ratios is not None:
        return requirement.ratios
    demand, limit = (side.value for side in requirement.sides)
    holds: Mask = requirement.comparison.holds
    with np.errstate(all="ignore"):
        ratio = demand / limit
        if not (limit > 0).all():
            ratio = np.where(limit > 0, ratio, np.where(holds, 0.0, np.inf))
        if ((ratio <= 1) != holds).any():
            ratio = np.where(holds, np.minimum(ratio, 1.0), np.maximum(ratio, _JUST_OVER_ONE))
    requirement.ratios = np.maximum(ratio, 0.0)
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
