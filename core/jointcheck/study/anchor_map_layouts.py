"""A bracket's governing checks, on many layouts of its anchors at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from jointcheck.errors import InputError, Problem
from jointcheck.formula.values import Mask, Values
from jointcheck.inputs.arrays import crashes, impossible, longest_array
from jointcheck.mechanics.cones import nearest_spacing
from jointcheck.model.bracket import AnchorBracket
from jointcheck.rules import judgement
from jointcheck.rules.evaluation import Entry, Evaluation, Job
from jointcheck.rules.ruleset import Check
from jointcheck.rules.trace import Requirement
from jointcheck.text import Text

PASSES, UNBUILDABLE = -1, -2
_LONGEST_ARRAY = 4000


class Layouts:
    """A move is an array (anchors, 2, layouts) of distances in x and y from the positions in the file."""

    def __init__(self, job: Job) -> None:
        assert isinstance(job.joint, AnchorBracket)
        self._job, self.joint = replace(job, compared=()), job.joint
        self.positions = np.array([[x.value, y.value] for x, y in job.joint.anchors.positions])
        self.checks: list[tuple[str, Text]] = []
        """The ids and titles to which `obstacles` refers."""

    def obstacles(self, moves: Values) -> Values:
        """For each layout `PASSES`, `UNBUILDABLE`, or the place in `checks` of its worst check that does not pass."""
        found = np.full(moves.shape[-1], UNBUILDABLE)
        size = min(longest_array(self.joint), _LONGEST_ARRAY)
        for start in range(0, len(found), size):
            piece = moves[..., start : start + size]
            buildable = np.broadcast_to(_buildable(self._moved(piece)), piece.shape[-1:])
            if buildable.any():
                found[start + np.flatnonzero(buildable)] = self._worst(piece[..., buildable])
        return found

    def ratios(self, moves: Values) -> Values:
        """A row for every requirement of every case, anchor by anchor, that depends on the layout."""
        rows = [
            np.atleast_2d(np.where(item.where, ratios, 0))
            for entry in self._entries(moves)
            for item in entry.trace
            if isinstance(item, Requirement)
            and (ratios := judgement.ratios_of(item)).shape[-1:] == moves.shape[-1:]
        ]
        return np.nan_to_num(np.concatenate(rows), posinf=0) if rows else np.zeros((0, moves.shape[-1]))

    @cached_property
    def set_aside(self) -> dict[str, Text]:
        """Checks that were not made and that no load or position enters, such as the bracket's body."""
        entries = self._entries(np.zeros((*self.positions.shape, 2)))
        rules = (_rule_of(entry) for entry in entries if _is_set_aside(entry))
        return dict(rules)

    def _worst(self, moves: Values) -> Values:
        if moves.shape[-1] == 1:  # alone, a check that the positions enter could not be told from the others
            return self._worst(moves.repeat(2, axis=-1))[:1]
        worst, severity = np.full(moves.shape[-1], PASSES), np.zeros(moves.shape[-1])
        for entry in self._entries(moves):
            if (entry.status > judgement.OK).any() and not _is_set_aside(entry):
                if _rule_of(entry) not in self.checks:
                    self.checks.append(_rule_of(entry))
                # A failure comes before a gap, and the higher ratio first.
                own = np.where(entry.status == judgement.NG, np.fmax(entry.ratio, 1), 0.5) * (
                    entry.status > judgement.OK
                )
                worst = np.where(own > severity, self.checks.index(_rule_of(entry)), worst)
                severity = np.maximum(own, severity)
        return worst

    def _entries(self, moves: Values) -> Iterator[Entry]:
        for run in Evaluation(replace(self._job, joint=self._moved(moves))).runs.values():
            if broken := crashes(run.entries):
                raise InputError(Problem(self._job.file, "", broken[0].reason))
            yield from run.entries

    def _moved(self, moves: Values) -> AnchorBracket:
        anchors, places = self.joint.anchors, self.positions[..., None] + moves
        positions = tuple(
            (x.holding(xs), y.holding(ys)) for (x, y), (xs, ys) in zip(anchors.positions, places, strict=True)
        )
        return self.joint.model_copy(update={"anchors": anchors.model_copy(update={"positions": positions})})


def _buildable(joint: AnchorBracket) -> Mask:
    """Besides what any bracket needs, the washers must lie on the plate and clear of each other."""
    anchors, washer = joint.anchors, joint.anchors.washer_diameter
    apart = nearest_spacing(anchors.x.value, anchors.y.value).min(axis=0) >= washer.value
    return ~impossible(joint) & apart & (joint.edge_distance >= washer / 2).holds


def _rule_of(entry: Entry) -> tuple[str, Text]:
    assert isinstance(entry.about, Check)
    return entry.about.rule.id, entry.about.rule.title


def _is_set_aside(entry: Entry) -> bool:
    fixed = entry.case is None and not entry.status.ndim
    return bool(fixed and entry.status == judgement.NOT_CHECKED and not getattr(entry.about, "gate", False))
