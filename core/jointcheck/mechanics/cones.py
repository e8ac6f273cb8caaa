"""The concrete that anchors can draw on: their spacing, and the plan area of their cones."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from jointcheck.formula.values import Mask, Values
from jointcheck.mechanics.batches import in_pieces

_NUMBERS_IN_CACHE = 60_000
_EDGE_NORMALS = np.array([[-1.0, 1, 0, 0], [0, 0, -1, 1]])[..., None]
NO_EDGES = (-np.inf, np.inf, -np.inf, np.inf)


def nearest_spacing(x: Values, y: Values) -> Values:
    """From each anchor to its nearest neighbour; infinite for a lone anchor."""
    x, y = np.broadcast_arrays(x, y)
    squares = np.full(x.shape, np.inf)
    for index in range(len(x)):
        to_this = (x - x[index]) ** 2 + (y - y[index]) ** 2
        to_this[index] = np.inf
        squares = np.minimum(squares, to_this)
    return np.sqrt(squares)


def projected_cones(
    x: Values, y: Values, radius: Values, counted: Mask, edges: Sequence[Values] = NO_EDGES
) -> Values:
    """The exact area covered by equal circles round the `counted` anchors, within the concrete.

    `edges` are the x of its left and right edges and the y of its bottom and top ones.
    """
    size = max(_NUMBERS_IN_CACHE // (len(x) + 4) ** 2, 1)
    return in_pieces(_union, size, x, y, radius, counted, *edges)[0]


def _union(x: Values, y: Values, radius: Values, counted: Mask, *edges: Values) -> tuple[Values]:
    """Each point belongs to its nearest anchor, so the union is a sum of circles cut by straight lines."""
    left, right, bottom, top = edges
    area = np.zeros(radius.shape)
    edge_x, edge_y = np.broadcast_to(_EDGE_NORMALS, (2, 4, len(radius)))
    rows = np.flatnonzero(counted.any(axis=1))
    for index in rows:
        others = rows[rows != index]
        dx, dy = x[others] - x[index], y[others] - y[index]
        apart = np.hypot(dx, dy)
        halfway = np.where(counted[others], apart / 2, np.inf)
        to_edges = [x[index] - left, right - x[index], y[index] - bottom, top - y[index]]
        reach = np.minimum(np.concatenate([halfway, to_edges]) / radius, 1)
        cuts = ~(reach >= 1).all(axis=1)
        normal_x, normal_y = np.concatenate([dx / apart, edge_x]), np.concatenate([dy / apart, edge_y])
        area += np.where(counted[index], _cut_circle(reach[cuts], normal_x[cuts], normal_y[cuts]), 0)
    return (area * radius**2,)


def _cut_circle(reach: Values, normal_x: Values, normal_y: Values) -> Values:
    """The area of a unit circle inside lines that pass at `reach` from its centre."""
    # Along line j, line k allows the points t for which t·slant ≤ room.
    slant = normal_x[:, None] * normal_y - normal_y[:, None] * normal_x
    room = reach - reach[:, None] * (normal_x[:, None] * normal_x + normal_y[:, None] * normal_y)
    room[np.diag_indices(len(reach))] = np.inf
    limit = room / abs(slant)
    half_chord = np.sqrt(1 - reach**2)
    end = np.fmin(np.where(slant >= 0, limit, np.inf).min(axis=1, initial=np.inf), half_chord)
    start = -np.fmin(np.where(slant < 0, limit, np.inf).min(axis=1, initial=np.inf), half_chord)
    lost = np.arctan2(end, reach) - np.arctan2(start, reach) - reach * (end - start)
    return np.pi - np.where(end <= start, 0, lost).sum(axis=0) / 2
