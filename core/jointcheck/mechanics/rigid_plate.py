"""A rigid rectangular plate on concrete that takes no tension, held by anchors that take no compression.

The plate's movement is a plane s(x, y), measured as a concrete stress: the concrete carries min(s, 0)
and an anchor n·A_s·max(s, 0). The stored energy is convex in the plane's three coefficients, so Newton
steps that are halved until the energy falls reach the one state of equilibrium.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from jointcheck.formula.values import Values
from jointcheck.mechanics.batches import in_pieces

_CLOSE_ENOUGH = 1e-11
_ACCEPTED = 1e-7
_MOST_TRIALS = 300
_CASES_IN_CACHE = 2048
_ENERGY_NOISE = 1e-12
# Keeps a step finite while the plate can rock freely on one anchor, or on a line of them.
_DAMPING = 1e-10

# The plate is mapped onto the square from -1 to 1. Its corners run anticlockwise, back to the first.
_CORNER_X = np.array([[-1.0], [1], [1], [-1], [-1]])
_CORNER_Y = np.array([[-1.0], [-1], [1], [1], [-1]])
_SIDE_X, _SIDE_Y = np.diff(_CORNER_X, axis=0), np.diff(_CORNER_Y, axis=0)
# A symmetric 3 × 3 matrix is kept as the rows 1, x, y, xx, xy, yy.
_WHOLE_PLATE = np.array([[4.0], [0], [0], [4 / 3], [0], [4 / 3]])


@dataclass(frozen=True, slots=True)
class PlateForces:
    """In N and mm. The plane is `centre + slope_x·x + slope_y·y`, from the middle of the plate.

    `residual` is the unbalanced load as a share of the load, with moments divided by half the
    plate's side. Where the solver failed, everything else is NaN.
    """

    tension: Values
    concrete_stress: Values
    concrete_force: Values
    centre: Values
    slope_x: Values
    slope_y: Values
    residual: Values


def rigid_plate(
    width: Values,
    height: Values,
    x: Values,
    y: Values,
    anchor_area: Values,
    normal: Values,
    moment_x: Values,
    moment_y: Values,
) -> PlateForces:
    """The forces under one load case, or under an array of cases, plates and layouts.

    `x` and `y` have a row per anchor and run from the lower left corner. `anchor_area` is one anchor's
    stress area times the modular ratio. The load acts about the middle of the plate: `normal` pulls it
    off, `moment_x` pulls its top and `moment_y` its right side.
    """
    inputs = (width, height, x, y, anchor_area, normal, moment_x, moment_y)
    return PlateForces(*in_pieces(_forces, _CASES_IN_CACHE, *inputs))


def _forces(*inputs: Values) -> tuple[Values, ...]:
    width, height, x, y, anchor_area, normal, moment_x, moment_y = inputs
    half_width, half_height = width / 2, height / 2
    area = half_width * half_height
    x, y = x / half_width - 1, y / half_height - 1
    load = np.stack([normal, moment_y / half_width, moment_x / half_height])
    size = _length(load)
    plane, residual = _balance(x, y, anchor_area / area, load / np.where(size == 0, 1, size))
    plane = np.where(residual <= _ACCEPTED, plane * size / area, np.nan)
    centre, tilt_x, tilt_y = plane
    return (
        anchor_area * np.maximum(centre + tilt_x * x + tilt_y * y, 0),
        np.maximum(abs(tilt_x) + abs(tilt_y) - centre, 0),
        area * abs(_times(_compressed_zone(plane), plane)[0]),
        centre,
        tilt_x / half_width,
        tilt_y / half_height,
        residual,
    )


def _balance(x: Values, y: Values, spring: Values, load: Values) -> tuple[Values, Values]:
    """The plane under a load of length one, and what is left unbalanced. Solved cases drop out."""
    anchors = spring * np.stack([np.ones_like(x), x, y, x * x, x * y, y * y])
    uncracked = _WHOLE_PLATE + anchors.sum(axis=1)
    planes, residuals = np.zeros_like(load), _length(load)
    cases = np.arange(load.shape[1])
    plane, energy, step = planes.copy(), np.zeros(len(cases)), _solved(uncracked, load)
    for _ in range(_MOST_TRIALS):
        trial = plane + step
        tense = trial[0] + trial[1] * x + trial[2] * y > 0
        stiffness = _compressed_zone(trial) + np.einsum("kac,ac->kc", anchors, tense.astype(float))
        unbalanced = load - _times(stiffness, trial)
        residual = _length(unbalanced)
        trial_energy = -(trial * (load + unbalanced)).sum(axis=0) / 2
        better = (trial_energy <= energy * (1 - _ENERGY_NOISE)) | (residual <= _CLOSE_ENOUGH)
        plane, energy = np.where(better, trial, plane), np.where(better, trial_energy, energy)
        step = np.where(better, _solved(stiffness + _DAMPING * spring * _WHOLE_PLATE, unbalanced), step / 2)
        best = residual < residuals[cases]
        planes[:, cases[best]], residuals[cases[best]] = trial[:, best], residual[best]
        going = residual > _CLOSE_ENOUGH
        if not going.all():
            residuals[cases[np.isnan(residual)]] = np.nan
            state = (cases, x, y, spring, anchors, load, plane, energy, step)
            cases, x, y, spring, anchors, load, plane, energy, step = (
                each.compress(going, axis=-1) for each in state
            )
        if not len(cases):
            break
    return planes, residuals


def _compressed_zone(plane: Values) -> Values:
    """The integrals of 1, x, y, xx, xy and yy over the part of the square where the plane is negative.

    The zone is a fan of triangles from a point on the neutral axis to the compressed part of each side.
    """
    corners = plane[0] + plane[1] * _CORNER_X + plane[2] * _CORNER_Y
    pressed = corners < 0
    crosses = pressed[:-1] != pressed[1:]
    cut = np.where(crosses, corners[:-1] / (corners[:-1] - corners[1:]), 0)
    cut_x, cut_y = _CORNER_X[:-1] + cut * _SIDE_X, _CORNER_Y[:-1] + cut * _SIDE_Y
    x0, y0 = (cut_x * crosses).sum(axis=0) / 2, (cut_y * crosses).sum(axis=0) / 2
    ax, ay = np.where(pressed[:-1], _CORNER_X[:-1], cut_x), np.where(pressed[:-1], _CORNER_Y[:-1], cut_y)
    bx, by = np.where(pressed[1:], _CORNER_X[1:], cut_x), np.where(pressed[1:], _CORNER_Y[1:], cut_y)
    area = ((ax - x0) * (by - y0) - (ay - y0) * (bx - x0)) / 2
    sum_x, sum_y = ax + bx + x0, ay + by + y0
    means = (
        sum_x / 3,
        sum_y / 3,
        (ax * ax + bx * bx + x0 * x0 + sum_x * sum_x) / 12,
        (ax * ay + bx * by + x0 * y0 + sum_x * sum_y) / 12,
        (ay * ay + by * by + y0 * y0 + sum_y * sum_y) / 12,
    )
    return np.array([area, *(area * mean for mean in means)]).sum(axis=1)


def _times(matrix: Values, vector: Values) -> Values:
    (a, b, c, d, e, f), (u, v, w) = matrix, vector
    return np.array([a * u + b * v + c * w, b * u + d * v + e * w, c * u + e * v + f * w])


def _solved(matrix: Values, vector: Values) -> Values:
    """By elimination, which needs no pivoting on a positive definite matrix."""
    (a, b, c, d, e, f), (u, v, w) = matrix, vector
    p, q = b / a, c / a
    d, e, v = d - p * b, e - p * c, v - p * u
    r = e / d
    third = (w - q * u - r * v) / (f - q * c - r * e)
    second = v / d - r * third
    return np.array([u / a - p * second - q * third, second, third])


def _length(vector: Values) -> Values:
    return np.sqrt((vector * vector).sum(axis=0))
