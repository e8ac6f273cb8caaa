"""The results of every candidate of a grid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import InputError, Problem
from jointcheck.formula.values import Values
from jointcheck.inputs.arrays import crashes
from jointcheck.outline.plot import Plot, Series
from jointcheck.rules import judgement
from jointcheck.rules.evaluation import Job
from jointcheck.rules.results import JointResult, Unread
from jointcheck.rules.ruleset import RuleSet
from jointcheck.study import tally
from jointcheck.study.axes import Axis
from jointcheck.study.grid import MOST_POINTS, Grid
from jointcheck.study.resistance import largest_force, resistance
from jointcheck.text import Text

FORMAT = 1
MOST_LISTED = 10_000
IMPOSSIBLE = np.int8(0)
VERDICTS = np.array(["impossible", "", "ok", "incomplete", "ng"], dtype=object)
"""Indexed by a status of `judgement`."""

_BLANKS = (IMPOSSIBLE, np.float64("nan"), tally.NO_CHECK)
_MOST_KEPT = 1_000_000


@dataclass(frozen=True, eq=False)
class RuleSetSweep:
    """One rule set's results, as arrays with an entry for each candidate."""

    _ruleset: RuleSet
    _status: NDArray[np.int8]
    ratios: NDArray[np.float64]
    """Of the governing check: infinite on zero capacity, and NaN where it has no ratio."""
    _places: NDArray[np.int16]

    @property
    def verdicts(self) -> NDArray[Any]:
        """`ok`, `ng`, `incomplete` or `impossible`."""
        return VERDICTS[self._status]

    @property
    def governing(self) -> NDArray[Any]:
        """The id of the governing check, or None."""
        return np.array([*(check.rule.id for check in self._ruleset.checks), None], dtype=object)[
            self._places
        ]


class Sweep:
    """The candidates are numbered as nested loops would meet them, the last input innermost."""

    def __init__(self, grid: Grid, warnings: Sequence[Problem] = ()) -> None:
        self._grid = grid
        self._sample = job = grid.first_job()
        self._rulesets = {each.id: each for each in (*job.governing, *job.compared)} if job else {}
        own = [*job.warnings, *job.registry.idle_plugins(self._rulesets.values())] if job else []
        self._warnings = dict.fromkeys([*warnings, *own])
        self._swept = {each.id: self._run(each.id) for each in job.governing} if job else {}
        statuses = [each._status for each in self._swept.values()] or [np.full(grid.count, IMPOSSIBLE)]
        self._status: NDArray[np.int8] = judgement.worst(statuses)
        self._governing = list(self._swept)
        counts = counted(self._status)
        self.candidates = grid.count
        self.passing, self.failing = counts["passing"], counts["failing"]
        self.incomplete, self.impossible = counts["incomplete"], counts["impossible"]

    def __repr__(self) -> str:
        return f"<Sweep of {self.candidates} candidates: {self.passing} pass>"

    @property
    def rulesets(self) -> list[str]:
        """Their ids, the governing ones first."""
        return list(self._rulesets)

    @property
    def verdicts(self) -> NDArray[Any]:
        """Under the governing rule sets together: `ok`, `ng`, `incomplete` or `impossible`."""
        return VERDICTS[self._status]

    @property
    def warnings(self) -> list[Problem]:
        slow = [Problem("", "", _SLOW)] if self._grid.was_slow else []
        return [*self._warnings, *slow, *self._sizes_left_behind()]

    def __getitem__(self, ruleset: str) -> RuleSetSweep:
        """A set that is only compared is run when first asked for."""
        swept = self._swept.get(ruleset) or self._run(ruleset)
        if self.candidates <= _MOST_KEPT:
            self._swept[ruleset] = swept
        return swept

    def inputs(self, candidate: int) -> dict[str, Any]:
        """The varied keys of one candidate, with their values as a joint file holds them."""
        pairs = zip(self._grid.axes, self._grid.position(candidate), strict=True)
        return {each.key: each.written(index) for axis, index in pairs for each in (axis, *axis.linked)}

    def result(self, candidate: int) -> JointResult | Unread:
        """One candidate checked on its own, in full; or why it is impossible."""
        position = self._grid.position(candidate)
        try:
            return JointResult(self._grid.job_at(position))
        except InputError as error:
            draft = self._grid.draft_at(position)
            return Unread(draft.name, draft.file, error.problems)

    def resistances(self, ruleset: str) -> NDArray[np.float64]:
        """For each candidate, the joint's largest force in kN when all its loads are scaled
        together until a check that takes a load case fails."""
        return self._grid.collect(
            lambda job, arrays: [resistance(job, ruleset, arrays)], [np.float64("nan")]
        )[0]

    def plot(self) -> Plot:
        """Resistance against the one varied input, with a line for each rule set."""
        axes = self._grid.axes
        if not self._grid.has_a_line:
            raise InputError(Problem("", "--vary", _ONE_INPUT.format(limit=f"{MOST_POINTS:,}")))
        force = largest_force(self._sample.joint) if self._sample else None
        curves = {self._legend(id): self.resistances(id) for id in self.rulesets}
        curves = {label: curve for label, curve in curves.items() if np.isfinite(curve).any()}
        if force is None or force.term is None or not curves:
            raise InputError(Problem("", "--vary", _NO_RESISTANCE))
        label, xs = f"max ${force.term.symbol}$ (kN)", axes[0].values
        if any(isinstance(x, str | bool) for x in xs):
            bars = [(f"{x}  {id}", curve[at]) for at, x in enumerate(xs) for id, curve in curves.items()]
            return Plot(label, "", [Series(name, [y], style="bars") for name, y in bars])
        order = np.argsort(xs)
        xs = np.asarray(xs, dtype=float)[order].tolist()
        lines = [Series(id, xs, curve[order].tolist()) for id, curve in curves.items()]
        return Plot(axis_title(axes[0]), label, lines)

    def to_dict(self) -> dict[str, Any]:
        """What `sweep --json` prints. `rows` is None past 10,000 candidates."""
        return {
            "format": FORMAT,
            "candidates": self.candidates,
            **counted(self._status),
            "vary": [axis.key for axis in self._grid.axes],
            "rulesets": [
                {"id": id, "governs": id in self._governing, **counted(self[id]._status)}
                for id in self.rulesets
            ],
            "rows": list(self._rows()) if self.candidates <= MOST_LISTED else None,
        }

    def _rows(self) -> Iterator[dict[str, Any]]:
        sets = {id: (self[id].verdicts, self[id].ratios, self[id].governing) for id in self.rulesets}
        for at, verdict in enumerate(self.verdicts):
            rulesets = {
                id: {
                    "verdict": verdicts[at],
                    "ratio": float(ratios[at]) if np.isfinite(ratios[at]) else None,
                    "governing_check": checks[at],
                }
                for id, (verdicts, ratios, checks) in sets.items()
            }
            yield {"inputs": self.inputs(at), "verdict": verdict, "rulesets": rulesets}

    def _run(self, id: str) -> RuleSetSweep:
        ruleset = self._rulesets[id]

        def work(job: Job, on_arrays: bool) -> Sequence[Values]:
            run = tally.set_run(job, id, on_arrays)
            if not on_arrays:
                self._warnings |= dict.fromkeys(
                    Problem(job.file, id, gap.reason) for gap in crashes(run.entries)
                )
            return run.verdict, *tally.governing(run, ruleset)

        return RuleSetSweep(ruleset, *self._grid.collect(work, _BLANKS))

    def _legend(self, id: str) -> str:
        """A line that leaves out a check may stand too high."""
        [gaps] = self._grid.collect(
            lambda job, arrays: [tally.lacks_a_loaded_check(job, id, arrays)], [np.False_]
        )
        return id + " (?)" * bool(gaps.any())

    def _sizes_left_behind(self) -> Iterator[Problem]:
        varied = {each.about.path for axis in self._grid.axes for each in (axis, *axis.linked)}
        bolts = self._grid.draft.data.get("bolts")
        if "bolts.size" in varied and isinstance(bolts, dict):
            fixed = [
                f"bolts.{key}" for key in OF_ONE_BOLT_SIZE if key in bolts and f"bolts.{key}" not in varied
            ]
            if fixed:
                yield Problem(self._grid.draft.file, ", ".join(fixed), _STAYS)


OF_ONE_BOLT_SIZE = (
    "hole",
    "preload",
    "breaking_load",
    "bearing_diameter",
    "across_flats",
    "washer_diameter",
    "washer_thickness",
    "shank_diameter",
)


def counted(status: NDArray[np.int8]) -> dict[str, int]:
    levels = {
        "passing": judgement.OK,
        "failing": judgement.NG,
        "incomplete": judgement.NOT_CHECKED,
        "impossible": IMPOSSIBLE,
    }
    return {name: int(np.count_nonzero(status == level)) for name, level in levels.items()}


def axis_title(axis: Axis) -> str:
    unit = axis.measure.term.unit.printed if axis.measure else ""
    return f"{axis.key} ({unit})" if unit else axis.key


_SLOW = Text(
    "A plugin's code does not work on arrays, so candidates were checked one at a time, which is slow.",
    ja="配列を扱えないプラグインがあるため、候補を一つずつ照査しました。時間がかかります。",
)
_STAYS = Text(
    "This stays as given for every bolt size. Remove it from the file, and each size has its standard value.",
    ja="この値はどのボルトの呼びでも入力のままです。ファイルから除くと、呼びごとの標準値になります。",
)
_ONE_INPUT = Text(
    "A plot of resistance takes one varied input with up to {limit} values, and a pass map takes two.",
    ja="耐力の図は変化させる入力が一つ（{limit} 点まで）、合否の図は二つの場合に描けます。",
)
_NO_RESISTANCE = Text(
    "No rule set gives these candidates a resistance to plot. Check the joint to see why: it needs a "
    "load case that the rule sets can use.",
    ja="どの基準でも耐力が求まらず、図を描けません。継手を照査して理由を確認してください。基準が使える荷重ケースが必要です。",
)
