"""Every combination of the varied inputs, worked through as arrays of a size that suits the cache."""

from __future__ import annotations

import copy
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import InputError
from jointcheck.formula.values import Mask, Values
from jointcheck.inputs.arrays import NotForArrays, holding, impossible, longest_array, picked, unjudged
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Defaults, Options, prepare
from jointcheck.model.joint import Joint
from jointcheck.rules.evaluation import Job
from jointcheck.study.axes import Axis

MOST_POINTS = 2_000

Work = Callable[[Job, bool], Sequence[Values]]
"""From a job, and whether its joint holds arrays, to figures. It may raise `NotForArrays`."""


class _Found(Exception):
    def __init__(self, job: Job) -> None:
        self.job = job


class Grid:
    """The candidates, in the order of nested loops with the last axis innermost."""

    def __init__(
        self,
        draft: Draft,
        kind: type[Joint],
        axes: Sequence[Axis],
        options: Options,
        defaults: Defaults | None,
    ) -> None:
        self.axes, self.kind = axes, kind
        self.shape = tuple(len(axis.values) for axis in axes)
        self.count = math.prod(self.shape)
        self.draft, self._options, self._defaults = draft, options, defaults
        self._stepped = [at for at, axis in enumerate(axes) if not axis.on_arrays]
        self._arrayed = [at for at, axis in enumerate(axes) if axis.on_arrays]
        self.was_slow = False
        """Whether some plugin's code had to be run on one candidate at a time."""

    @property
    def has_a_line(self) -> bool:
        """Whether a figure can be plotted against one input."""
        return len(self.axes) == 1 and self.count <= MOST_POINTS

    def columns(self) -> Iterator[NDArray[Any]]:
        """Each axis's value for every candidate."""
        for place, axis in enumerate(self.axes):
            values = np.array([axis.written(at) for at in range(len(axis.values))], dtype=object)
            yield np.broadcast_to(
                values[:, None],
                (math.prod(self.shape[:place]), len(values), math.prod(self.shape[place + 1 :])),
            ).reshape(-1)

    def position(self, index: int) -> list[int]:
        return [int(each) for each in np.unravel_index(index, self.shape)]

    def draft_at(self, position: Sequence[int]) -> Draft:
        data = copy.deepcopy(self.draft.data)
        # A whole table, such as tee.steel, goes in before any key of it.
        for axis, index in sorted(
            zip(self.axes, position, strict=True), key=lambda pair: len(pair[0].shares[0][0])
        ):
            axis.write(data, index)
        return replace(self.draft, data=data)

    def given_job(self) -> Job:
        """The joint as its file has it. Raises `InputError`."""
        return prepare(self.draft, self._options, self._defaults)

    def job_at(self, position: Sequence[int]) -> Job:
        """One candidate, read as if it had a file of its own. Raises `InputError`."""
        return prepare(self.draft_at(position), self._options, self._defaults)

    def first_job(self) -> Job | None:
        """That of the first possible candidate."""

        def stop(job: Job, on_arrays: bool) -> Sequence[Values]:
            raise _Found(job)

        try:
            self._visit([np.broadcast_to(0, self.shape)], stop)
        except _Found as found:
            return found.job
        return None

    def collect(self, work: Work, blanks: Sequence[np.generic]) -> list[NDArray[Any]]:
        """Each of `work`'s figures for every candidate. An impossible one keeps the blank."""
        # Once glibc has seen a block this large freed, it keeps the chunks' memory instead of
        # handing it back and faulting it in again for every chunk. No page of it is touched.
        np.empty(30_000_000, np.uint8)
        figures = [np.full(self.shape, blank) for blank in blanks]
        self._visit(figures, work)
        return [each.reshape(-1) for each in figures]

    def _visit(self, figures: list[NDArray[Any]], work: Work) -> None:
        views = [each.transpose(self._stepped + self._arrayed) for each in figures]
        allowed = {at: _allowed(self.axes[at]) for at in self._arrayed}
        position = [int(allowed[at].argmax()) if at in allowed else 0 for at in range(len(self.axes))]
        for group in itertools.product(*(range(self.shape[at]) for at in self._stepped)):
            for at, index in zip(self._stepped, group, strict=True):
                position[at] = index
            if template := unjudged(self.draft_at(position), self.kind):
                where: Any = (*group, ...)
                self._fill([view[where] for view in views], work, template, position, allowed)

    def _fill(
        self,
        views: list[NDArray[Any]],
        work: Work,
        template: Joint,
        group: list[int],
        allowed: dict[int, Mask],
    ) -> None:
        job: Job | None = None
        for block, joint, refused in self._chunks(template, allowed):
            parts = [view[block] for view in views]
            try:
                possible = ~(refused | impossible(joint))
                if not possible.any():
                    continue
                job = job or self.job_at(
                    self._position_in(block, parts[0].shape, int(possible.argmax()), group)
                )
                which = None if possible.all() else np.flatnonzero(possible)
                if which is not None:
                    joint = picked(joint, which if len(which) > 1 else which[0])
                for part, figure in zip(
                    parts, work(replace(job, joint=joint), parts[0].size > 1), strict=True
                ):
                    _store(part, figure, which)
            except NotForArrays:
                self._fill_singly(parts, work, block, group)

    def _fill_singly(
        self, parts: list[NDArray[Any]], work: Work, block: tuple[Any, ...], group: list[int]
    ) -> None:
        self.was_slow = True
        for offset in range(parts[0].size):
            try:
                job = self.job_at(self._position_in(block, parts[0].shape, offset, group))
            except InputError:
                continue
            for part, figure in zip(parts, work(job, False), strict=True):
                part.flat[offset] = figure

    def _position_in(
        self, block: tuple[Any, ...], shape: tuple[int, ...], offset: int, group: list[int]
    ) -> list[int]:
        position = list(group)
        for at, span, index in zip(
            self._arrayed, block, np.unravel_index(offset, shape or (1,)), strict=False
        ):
            position[at] = span.start + int(index)
        return position

    def _chunks(
        self, template: Joint, allowed: dict[int, Mask]
    ) -> Iterator[tuple[tuple[Any, ...], Joint, Mask]]:
        """Boxes of the grid, each with its joint and the candidates that have a refused value.

        An axis with one value in a box stays a plain number there.
        """
        room = longest_array(template)
        sides: list[int] = []
        for at in reversed(self._arrayed):
            pieces = math.ceil(self.shape[at] / max(room // math.prod(sides), 1))
            sides.insert(0, math.ceil(self.shape[at] / pieces))
        spans = [
            [slice(start, min(start + side, self.shape[at])) for start in range(0, self.shape[at], side)]
            for at, side in zip(self._arrayed, sides, strict=True)
        ]
        for block in itertools.product(*spans):
            box = [span.stop - span.start for span in block]
            joint, refused = template, np.False_
            for place, (at, span) in enumerate(zip(self._arrayed, block, strict=True)):
                axis = self.axes[at]
                assert axis.measure is not None
                for steps, share in axis.shares:
                    values = np.asarray(axis.values[span]) * share * axis.measure.term.unit.scale
                    joint = holding(joint, steps, _spread(values, box, place))
                if not allowed[at][span].all():
                    refused = refused | ~_spread(allowed[at][span], box, place)
            yield (*block, ...), joint, refused


def _allowed(axis: Axis) -> Mask:
    assert axis.measure is not None
    if len(axis.shares) > 1:  # dead and live parts may have either sign
        return np.ones(len(axis.values), dtype=bool)
    return axis.measure.admits(np.asarray(axis.values) * axis.measure.term.unit.scale)


def _spread(values: NDArray[Any], box: Sequence[int], place: int) -> Values:
    if len(values) == 1:
        return values[0]
    spread = np.empty((math.prod(box[:place]), len(values), math.prod(box[place + 1 :])), values.dtype)
    spread[:] = values[:, None]
    return spread.reshape(-1)


def _store(part: NDArray[Any], figure: Values, which: NDArray[Any] | None) -> None:
    if which is not None:
        part.flat[which] = figure
    else:
        part[...] = figure.reshape(part.shape) if figure.ndim else figure
