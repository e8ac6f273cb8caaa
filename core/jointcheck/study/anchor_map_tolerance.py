"""How far all the anchors may be off at once.

Random layouts seldom find the worst one, in which every anchor errs in its most harmful direction. So the
sample also holds, for each requirement near its limit, the layout that raises its ratio fastest.
"""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from jointcheck.formula.values import Values
from jointcheck.study.anchor_map_layouts import PASSES, Layouts

RESOLUTION = 0.5
_SEED = 0
_DIRECTIONS = 16
_NEIGHBOURS = 3
_OUTWARD = {"right": 0, "top": 90, "left": 180, "bottom": 270}
_TILTS = (0, -8, 8, -16, 16, -27, 27)
_MOST_AIMED = 100
_REFINED = 12
_REFINEMENTS = 3
_GENERATIONS, _PARENTS, _CHILDREN = 15, 4, 40
_NUDGE = 0.05


@dataclass(frozen=True)
class Tolerance:
    """`obstacle` is what stops the next step up; `PASSES` if nothing does within the reach."""

    radius: float
    obstacle: int
    aimed: int


def common_tolerance(layouts: Layouts, reach: float, samples: int) -> Tolerance:
    """The layout as given must pass. A pattern moves no anchor by more than 1, and is scaled by the radius."""
    aimed = np.concatenate(
        [
            _geometric(layouts.positions, layouts.joint.free_edges),
            _steepest(layouts, 0 * layouts.positions, reach / 4),
        ],
        axis=-1,
    )
    count, steps = aimed.shape[-1], math.floor(reach / RESOLUTION)
    steps, obstacle = _largest_step(layouts, aimed, steps, PASSES)
    for _ in range(_REFINEMENTS):
        # The worst direction turns as the anchors move, so aim again from the worst layouts so far.
        radius = (steps + 1) * RESOLUTION
        ratios = layouts.ratios(radius * aimed)
        worst = np.argsort(-ratios.max(axis=1, initial=0))[:_REFINED]
        starts = np.unique(ratios[worst].argmax(axis=1))
        if not len(starts):
            break
        aimed = np.concatenate(
            [_steepest(layouts, radius * aimed[..., at], 0, _REFINED) for at in starts], axis=-1
        )
        count += aimed.shape[-1]
        steps, obstacle = _largest_step(layouts, aimed, steps, obstacle)
    searched = _climbed(layouts, aimed, steps * RESOLUTION)
    sample = np.concatenate([searched, _random(len(layouts.positions), samples)], axis=-1)
    steps, obstacle = _largest_step(layouts, sample, steps, obstacle)
    return Tolerance(steps * RESOLUTION, obstacle, count + searched.shape[-1])


def _climbed(layouts: Layouts, starts: Values, radius: float) -> Values:
    """The worst of `starts`, made worse by trial: a slope misleads where the nearest neighbour changes."""
    random, tried = np.random.default_rng(_SEED), starts
    for generation in range(_GENERATIONS):
        severity = layouts.ratios(radius * tried).max(axis=0, initial=0)
        parents = tried[..., np.argsort(-severity)[:_PARENTS]]
        turns = np.arctan2(parents[:, 1], parents[:, 0]).repeat(_CHILDREN, axis=-1)
        turns += random.normal(scale=0.8**generation, size=turns.shape) * (random.random(turns.shape) < 0.4)
        tried = np.concatenate([parents, np.stack([np.cos(turns), np.sin(turns)], axis=1)], axis=-1)
    return tried


def _largest_step(layouts: Layouts, patterns: Values, most: int, obstacle: int) -> tuple[int, int]:
    """By bisection, after trying `most` itself."""
    passing, failing, trial = 0, most + 1, most
    while trial > passing:
        found = layouts.obstacles(trial * RESOLUTION * patterns)
        if (found == PASSES).all():
            passing = trial
        else:
            failing, obstacle = trial, int(found.max() if found.max() > PASSES else found.min())
        trial = (passing + failing) // 2
    return passing, obstacle


def _random(anchors: int, samples: int) -> Values:
    """Half have every anchor on the rim of its circle, and half anywhere inside it."""
    random = np.random.default_rng(_SEED)
    turns = random.uniform(0, 2 * np.pi, (anchors, samples))
    radii = np.where(np.arange(samples) % 2, np.sqrt(random.random((anchors, samples))), 1)
    return np.stack([radii * np.cos(turns), radii * np.sin(turns)], axis=1)


def _geometric(positions: Values, free_edges: Collection[str]) -> Values:
    """The whole group shifted; neighbours drawn together; one anchor towards an edge as the rest leave it."""
    turns = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
    patterns = [np.broadcast_to([np.cos(turn), np.sin(turn)], positions.shape) for turn in turns]
    for index, here in enumerate(positions):
        apart = np.hypot(*(positions - here).T)
        for turn in np.radians([_OUTWARD[side] + tilt for side in free_edges for tilt in _TILTS]):
            outward = np.array([np.cos(turn), np.sin(turn)])
            away = positions - here - _NUDGE * outward
            patterns.append(np.where((apart == 0)[:, None], outward, away / np.hypot(*away.T)[:, None]))
        for other in np.argsort(apart)[1 : _NEIGHBOURS + 1]:
            pattern = np.zeros_like(positions)
            pattern[index] = (positions[other] - here) / apart[other]
            pattern[other] = -pattern[index]
            patterns.append(pattern)
    return np.stack(patterns, axis=-1)


def _steepest(layouts: Layouts, start: Values, lookahead: float, most: int = _MOST_AIMED) -> Values:
    """From the move `start`, for the requirements that would be highest after moving on by `lookahead`."""
    nudges = _NUDGE * np.eye(start.size).reshape(*start.shape, -1)
    ahead, behind = np.split(
        layouts.ratios(start[..., None] + np.concatenate([nudges, -nudges], axis=-1)), 2, axis=1
    )
    slopes = ((ahead - behind) / (2 * _NUDGE)).T.reshape(*start.shape, len(ahead))
    sizes = np.hypot(slopes[:, 0], slopes[:, 1])
    highest = np.argsort(-(ahead.mean(axis=1) + lookahead * sizes.sum(axis=0)))[:most]
    return (slopes / np.where(sizes > 0, sizes, 1)[:, None])[..., highest]
