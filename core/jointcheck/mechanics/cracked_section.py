"""A rectangular reinforced-concrete section, cracked, under an axial force and bending about one axis."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from jointcheck.formula.roots import find_root
from jointcheck.formula.values import Values
from jointcheck.mechanics.batches import in_pieces

_CASES_IN_CACHE = 8192


@dataclass(frozen=True, slots=True)
class SectionForces:
    """In N and mm. `neutral_axis` is the depth in compression, from the compressed edge.

    `residual` is the unbalanced load as a share of the load, with the moment divided by half the depth.
    """

    tension: Values
    concrete_stress: Values
    neutral_axis: Values
    residual: Values


def cracked_section(
    breadth: Values, depth: Values, at: Values, anchor_area: Values, normal: Values, moment: Values
) -> SectionForces:
    """Anchors take only tension, and the concrete only compression.

    `at` has a row per anchor and runs from the edge that a positive `moment` compresses. `anchor_area`
    is the stress area times the modular ratio, for every anchor or for each. The load acts at mid-depth.
    """
    inputs = (breadth, depth, at, anchor_area, normal, moment)
    return SectionForces(*in_pieces(_forces, _CASES_IN_CACHE, *inputs))


def _forces(*inputs: Values) -> tuple[Values, ...]:
    breadth, depth, at, anchor_area, normal, moment = inputs
    half = depth / 2
    arm, couple = at / half - 1, moment / half

    def resisted(turn: Values) -> tuple[Values, ...]:
        """Under the stress cos(turn) + sin(turn)·arm, which covers every state but for its size."""
        middle, tilt = np.cos(turn), np.sin(turn)
        tension = anchor_area * np.maximum(middle + tilt * arm, 0)
        peak, least = np.maximum(abs(tilt) - middle, 0), np.maximum(-abs(tilt) - middle, 0)
        reach = np.where(peak > 0, np.minimum(peak / abs(tilt), 2), 0)
        push = breadth * half * reach * (peak + least) / 2
        push_moment = push - breadth * half * reach**2 * (peak + 2 * least) / 6
        force = tension.sum(axis=0) - push
        return force, (tension * arm).sum(axis=0) + np.sign(tilt) * push_moment, tension, peak, reach

    def directions(turn: Values) -> tuple[Values, Values]:
        force, turning = resisted(turn)[:2]
        # The offset gives the search a scale against which to judge a small angle.
        return 1 + np.arctan2(normal * turning - couple * force, normal * force + couple * turning), ones

    # The load does positive work, so the movement lies within a right angle of it.
    ones, aim = np.ones_like(half), np.arctan2(couple, normal)
    size = np.hypot(normal, couple)
    turn = np.where(size == 0, np.pi, find_root(directions, aim - np.pi / 2, aim + np.pi / 2))
    force, turning, tension, peak, reach = resisted(turn)
    scale = size / np.hypot(force, turning)
    residual = np.hypot(scale * force - normal, scale * turning - couple) / np.where(size == 0, 1, size)
    return scale * tension, scale * peak, reach * half * np.sign(scale), residual
