"""The load that a joint can carry under a rule set, found by scaling all its loads together.

Codes put their limits on different footings: a stress or a force, allowable or factored. Scaled
back to the loads as the user gave them, they can share one plot.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from jointcheck.formula.quantity import Quantity
from jointcheck.formula.units import FORCE
from jointcheck.formula.values import Mask, Values
from jointcheck.model.fields import Parts
from jointcheck.model.joint import Joint
from jointcheck.model.section import quantities_in
from jointcheck.rules.evaluation import Job
from jointcheck.rules.judgement import NG
from jointcheck.study.tally import set_run

_WIDEST_SCALING = 1024.0
_HALVINGS = 24


def largest_force(joint: Joint) -> Quantity | None:
    """The force by which a resistance is stated."""
    forces = [each for each in quantities_in(joint.loads) if each.dimension == FORCE]
    return max(forces, key=lambda force: float(np.max(abs(force.value))), default=None)


def resistance(job: Job, id: str, on_arrays: bool) -> Values:
    """The largest force, in kN, at the scale where the first check that takes a load case fails.

    NaN where no such check could be made, or none fails at any likely load.
    """
    forces = [abs(each.value) for each in quantities_in(job.joint.loads) if each.dimension == FORCE]
    largest: Values = np.max(np.broadcast_arrays(0.0, *forces), axis=0)

    def fails(scale: Values) -> Mask:
        failed = np.False_
        run = set_run(replace(job, joint=_scaled(job.joint, scale)), id, on_arrays)
        for entry in (each for each in run.entries if each.case is not None):
            failed = failed | (entry.status == NG)
        return failed

    low: Values = np.float64(1 / _WIDEST_SCALING)
    high: Values = np.float64(_WIDEST_SCALING)
    fails_at_once, bounded = fails(low), fails(high)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        failed = fails(middle)
        low, high = np.where(failed, low, middle)[()], np.where(failed, middle, high)[()]
    return np.where(fails_at_once, 0.0, np.where(bounded, low * largest / 1000, np.nan))[()]


def _scaled(joint: Joint, scale: Values) -> Joint:
    def scaled(quantity: Quantity) -> Quantity:
        if isinstance(quantity, Parts):
            return Parts(quantity, scaled(quantity.dead), scaled(quantity.live))
        return quantity.holding(quantity.value * scale) if quantity.dimension[0] == 1 else quantity

    return joint.model_copy(update={"loads": tuple(load.mapped(scaled) for load in joint.loads)})
