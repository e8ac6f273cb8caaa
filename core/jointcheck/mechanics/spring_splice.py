"""Half of a contact splice as two bars, plate and covers, tied by springs that can slip.

The model without slip is that of Shimokawa, Tsuji, Okukawa and Uemura (1982). The unknowns are the
slips between the bars, and the movement of the butt face. Raising the load or widening the gap
increases every slip, so no spring unloads and the state depends on load and gap alone. It is
followed exactly, from one spring's slipping to the next.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Literal, NamedTuple

import numpy as np

from jointcheck.formula.values import Values
from jointcheck.mechanics.batches import in_pieces

_CASES_AT_ONCE = 8192
_LOAD, _MOVEMENT, _SHORTENING, _COVER_FORCE, _RELEASE = range(5)
"""The rows of a state, which the slips follow. `_RELEASE` is the butt face's force, negated."""
_SLIPS = slice(5, None)
_Path = Literal["open", "touching", "widening"]


class Response(NamedTuple):
    """`residual` is the force left out of balance at the worst spring, as a share of the load."""

    touch_load: Values
    shortening: Values
    cover_force: Values
    residual: Values


class Gaps(NamedTuple):
    by_shortening: Values
    by_cover_force: Values
    residual: Values


@dataclass(frozen=True)
class SpringSplice:
    """In N and mm. Every figure but `rows` may be an array of candidates.

    Each row is two springs, `spread` apart. `outer` runs from the end of the gauge length to the
    outermost row, and `inner` from the innermost row to the butt. A rigidity is E × area.
    """

    rows: int
    outer: Values
    pitch: Values
    inner: Values
    spread: Values
    plate_rigidity: Values
    cover_rigidity: Values
    spring: Values
    slip_load: Values = np.inf

    def response(self, load: Values, gap: Values) -> Response:
        """`gap` and the shortening are those of the whole joint. The gap may be infinite."""
        return Response(*self._solved(_response, load, gap))

    def largest_gaps(self, load: Values, shortening: Values, cover_force: Values) -> Gaps:
        """The gaps at which the shortening, and the covers' force, reach these limits.

        Infinite where no gap does, and zero where the limit is passed with no gap at all.
        """
        return Gaps(*self._solved(_largest_gaps, load, shortening, cover_force))

    def _solved(self, solve: Callable[..., Sequence[Values]], *given: Values) -> list[Values]:
        own = [getattr(self, field.name) for field in fields(self)[1:]]

        def piece(*arrays: Values) -> Sequence[Values]:
            return solve(_Bars(SpringSplice(self.rows, *arrays[: len(own)])), *arrays[len(own) :])

        return in_pieces(piece, _CASES_AT_ONCE, *own, *given)


def _response(bars: _Bars, load: Values, gap: Values) -> Response:
    state = bars.follow(bars.unloaded(), "open", {_MOVEMENT: gap / 2, _LOAD: load})
    closed = bars.follow(state, "open", {_MOVEMENT: gap / 2})
    state = bars.follow(state, "touching", {_LOAD: load})
    return Response(closed[_LOAD], state[_SHORTENING], state[_COVER_FORCE], bars.imbalance(state, load))


def _largest_gaps(bars: _Bars, load: Values, shortening: Values, cover_force: Values) -> list[Values]:
    loaded = bars.follow(bars.unloaded(), "touching", {_LOAD: load})
    gaps, residual = [], bars.imbalance(loaded, load)
    for row, limit in ((_SHORTENING, shortening), (_COVER_FORCE, cover_force)):
        state = bars.follow(loaded, "widening", {row: limit, _RELEASE: 0.0})
        # Once the faces part, a wider gap changes nothing.
        parted = (state[_RELEASE] >= 0) & (state[row] <= limit)
        gaps.append(np.where(parted, np.inf, 2 * state[_MOVEMENT]))
        residual = np.fmax(residual, bars.imbalance(state, load))
    return [*gaps, residual]


class _Bars:
    """Springs are counted from the outer end. Segment j runs from spring j towards the butt."""

    def __init__(self, splice: SpringSplice) -> None:
        self.splice = splice
        lengths = [splice.spread, splice.pitch - splice.spread] * splice.rows
        lengths[-1] = splice.inner - splice.spread / 2
        together = splice.plate_rigidity + splice.cover_rigidity
        self.share = splice.cover_rigidity / together
        # The covers' force in a segment is share × load − stiffness × the slip lost along it.
        self.stiffness = self.share * splice.plate_rigidity / np.array(lengths)
        self.flexibility = (splice.outer - splice.spread / 2) / splice.plate_rigidity + sum(
            lengths
        ) / together
        self.elastic_slip = splice.slip_load / splice.spring

    def unloaded(self) -> Values:
        springs, cases = self.stiffness.shape
        return np.zeros((_SLIPS.start + springs, cases))

    def follow(self, state: Values, path: _Path, ends: dict[int, Values]) -> Values:
        """The state where the first of these rows reaches its end; infinite if none ever does."""
        state = state.copy()
        going = np.logical_and.reduce([state[row] < end for row, end in ends.items()])
        while going.any():
            gripping = state[_SLIPS] < self.elastic_slip
            rates = self._rates(gripping, path)
            to_slip = np.where(gripping, _steps(self.elastic_slip - state[_SLIPS], rates[_SLIPS]), np.inf)
            to_end = [_steps(end - state[row], rates[row]) for row, end in ends.items()]
            step = np.minimum.reduce([to_slip.min(axis=0), *to_end])
            state += rates * np.where(going & np.isfinite(step), step, 0)
            # What has been reached is set exactly, so that each pass settles a spring or an end.
            np.copyto(state[_SLIPS], self.elastic_slip, where=going & gripping & (to_slip <= step))
            state[:, going & np.isinf(step)] = np.inf
            state[:, going & np.isnan(step)] = np.nan
            going &= np.isfinite(step)
            for (row, end), distance in zip(ends.items(), to_end, strict=True):
                np.copyto(state[row], end, where=going & (distance <= step))
            going &= np.minimum.reduce(to_end) > step
        return state

    def _rates(self, gripping: Values, path: _Path) -> Values:
        """Per unit load where the faces touch, else per unit movement of the butt face."""
        springs = gripping * self.splice.spring
        held, passed, stages = 0.0, self.share, []
        for spring, segment in zip(springs, self.stiffness, strict=True):
            softness = 1 / (held + spring + segment)
            carried = segment * softness
            stages.append((passed * softness, carried))
            held, passed = (held + spring) * carried, passed * carried
        rates = np.empty((_SLIPS.start + len(stages), len(self.share)))
        movement = rates[_MOVEMENT] = float(path != "touching")
        load = rates[_LOAD] = held / (1 - self.share + passed) if path == "open" else 1 - movement
        slip = movement
        for row, (direct, carried) in enumerate(reversed(stages), 1):
            slip = rates[-row] = direct * load + carried * slip
        rates[_SHORTENING] = 2 * (self.flexibility * load + self.share * slip + (1 - self.share) * movement)
        rates[_COVER_FORCE] = load if path == "open" else (self.share - passed) * load + held * movement
        rates[_RELEASE] = rates[_COVER_FORCE] - load
        return rates

    def imbalance(self, state: Values, load: Values) -> Values:
        slips = state[_SLIPS]
        lost = slips - np.vstack([slips[1:], state[_MOVEMENT]])
        in_covers = self.share * load - self.stiffness * lost
        from_springs = np.minimum(self.splice.spring * slips, self.splice.slip_load).cumsum(axis=0)
        return np.abs(in_covers - from_springs).max(axis=0) / np.maximum(load, 1e-30)


def _steps(distance: Values, rate: Values) -> Values:
    return np.where(rate <= 0, np.inf, distance / rate)
