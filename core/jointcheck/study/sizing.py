"""The lightest candidate that passes.

Every candidate is checked, since passing is not monotonic: under JSSC a thicker flange can fail
where a thinner one passes.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import InputError, Problem
from jointcheck.formula.values import Values
from jointcheck.inputs.arrays import NotForArrays
from jointcheck.inputs.keys import keys_of
from jointcheck.model.bolt_tables import INCH, SIZES
from jointcheck.model.bolts import Bolts
from jointcheck.model.joint import Joint
from jointcheck.rules.evaluation import Job
from jointcheck.rules.judgement import NG, NOT_CHECKED, OK
from jointcheck.rules.results import JointResult, Result, worst_of
from jointcheck.rules.ruleset import Check
from jointcheck.study import tally
from jointcheck.study.axes import Axis, axes_of
from jointcheck.study.sweeps import FORMAT, IMPOSSIBLE, OF_ONE_BOLT_SIZE, Sweep, counted
from jointcheck.text import Language, Text

STEEL_DENSITY = 7.85e-6
"""In kg/mm³."""
RUNNERS_UP = 5
STOCK_PLATES = (
    6,
    8,
    9,
    10,
    12,
    14,
    16,
    19,
    22,
    25,
    28,
    32,
    36,
    38,
    40,
    45,
    50,
    55,
    60,
    65,
    70,
    75,
    80,
    90,
    100,
)
_INCH_PLATES = tuple(
    round(sixteenths * INCH / 16, 4) for sixteenths in (*range(4, 12), *range(12, 32, 2), *range(32, 65, 4))
)
_STOCK_BOLTS = ("M16", "M20", "M22", "M24", "M27", "M30", "M36")


@dataclass(frozen=True)
class Candidate:
    """`inputs` are the varied keys, `mass` is in kg, and `data` is its whole joint file."""

    inputs: Mapping[str, Any]
    mass: float
    result: JointResult
    data: Mapping[str, Any]

    @property
    def governing(self) -> Result | None:
        """The worst check of the governing rule sets."""
        checks = [each.governing for each in self.result.rulesets if each.governs and each.governing]
        return worst_of(checks) if checks else None


@dataclass(frozen=True)
class Obstacle:
    """A check that the nearest candidate does not pass, and how many candidates it stops in all."""

    ruleset: str
    check: Result
    stops: int


class Sizing:
    """Of equal masses, the candidate that comes first in the order given is chosen."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        [self._masses] = sweep._grid.collect(_mass, [np.float64("inf")])
        passing = [self._candidate(at) for at in self._lightest(sweep._status == OK, 1 + RUNNERS_UP)]
        if any(each.result.verdict != "ok" for each in passing):
            raise RuntimeError("a candidate passes in an array but not on its own; a rule mishandles arrays")
        self.chosen: Candidate | None = passing[0] if passing else None
        self.runners_up: Sequence[Candidate] = passing[1:]

    def __repr__(self) -> str:
        return f"<Sizing: {dict(self.chosen.inputs) if self.chosen else 'nothing passes'}>"

    @cached_property
    def lightest(self) -> Mapping[str, Candidate | None]:
        """Each rule set's own choice, whether it governs or not."""
        found = {id: self._lightest(self.sweep[id]._status == OK, 1) for id in self.sweep.rulesets}
        return {id: self._candidate(at[0]) if at else None for id, at in found.items()}

    @cached_property
    def nearest(self) -> Candidate | None:
        """If nothing passes: the lightest that fails nothing, or else the one that fails by least."""
        sweep = self.sweep
        if self.chosen or sweep.impossible == sweep.candidates:
            return None
        if sweep.incomplete:
            return self._candidate(self._lightest(sweep._status == NOT_CHECKED, 1)[0])
        ratios = np.fmax.reduce([np.ones(sweep.candidates), *(sweep[id].ratios for id in sweep._governing)])
        possible = sweep._status != IMPOSSIBLE
        return self._candidate(self._lightest(possible & (ratios <= ratios[possible].min()), 1)[0])

    @cached_property
    def obstacles(self) -> Sequence[Obstacle]:
        """What stands in the way if nothing passes, the check that stops the most candidates first."""
        found = []
        for ruleset in self.nearest.result.rulesets if self.nearest else ():
            ids = list(
                dict.fromkeys(each.id for each in ruleset.checks if each.status in ("ng", "not-checked"))
            )
            if ruleset.governs and ids:
                stops = zip(ids, self._stopped_by(ruleset.id, ids), strict=True)
                found += [Obstacle(ruleset.id, ruleset[id], count) for id, count in stops]
        return sorted(found, key=lambda obstacle: -obstacle.stops)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `size --json` prints."""
        obstacles = [
            {
                "ruleset": each.ruleset,
                "check": each.check.id,
                "status": each.check.status,
                "ratio": each.check.ratio,
                "reason": each.check.reason and each.check.reason.to(language),
                "stops": each.stops,
            }
            for each in self.obstacles
        ]
        chosen = _described(self.chosen) or dict.fromkeys(("inputs", "mass", "ratio", "governing_check"))
        return {
            "format": FORMAT,
            "chosen": chosen.pop("inputs"),
            **chosen,
            "candidates": self.sweep.candidates,
            **counted(self.sweep._status),
            "runners_up": [_described(each) for each in self.runners_up],
            "lightest": {id: _described(each, id) for id, each in self.lightest.items()},
            "nearest": _described(self.nearest),
            "obstacles": obstacles,
        }

    def _lightest(self, among: NDArray[np.bool_], count: int) -> list[int]:
        candidates = np.flatnonzero(among)
        masses = self._masses[candidates]
        if len(masses) > count:
            light = masses <= np.partition(masses, count - 1)[count - 1]
            candidates, masses = candidates[light], masses[light]
        return [int(at) for at in candidates[np.argsort(masses, kind="stable")[:count]]]

    def _candidate(self, at: int) -> Candidate:
        grid = self.sweep._grid
        position = grid.position(at)
        result = JointResult(grid.job_at(position))
        return Candidate(self.sweep.inputs(at), float(self._masses[at]), result, grid.draft_at(position).data)

    def _stopped_by(self, ruleset: str, ids: Sequence[str]) -> list[int]:
        def work(job: Job, on_arrays: bool) -> Sequence[Values]:
            stopped = dict.fromkeys(ids, np.False_)
            run = tally.set_run(job, ruleset, on_arrays)
            for entry in run.entries:
                if isinstance(entry.about, Check) and entry.about.rule.id in stopped:
                    stopped[entry.about.rule.id] |= (entry.status == NG) | (entry.status == NOT_CHECKED)
            return list(stopped.values())

        return [int(each.sum()) for each in self.sweep._grid.collect(work, [np.False_] * len(ids))]


def _described(candidate: Candidate | None, ruleset: str | None = None) -> dict[str, Any] | None:
    if candidate is None:
        return None
    check = candidate.result[ruleset].governing if ruleset else candidate.governing
    return {
        "inputs": dict(candidate.inputs),
        "mass": candidate.mass,
        "ratio": check.ratio if check else None,
        "governing_check": check.id if check else None,
    }


def _mass(job: Job, on_arrays: bool) -> Sequence[Values]:
    try:
        volume = job.joint.steel_volume()
    except (TypeError, ValueError) as error:
        if on_arrays:
            raise NotForArrays from error
        raise
    if volume is None:
        raise InputError(Problem(job.file, "kind", _NO_MASS.format(kind=job.joint.KIND)))
    return [volume.to("mm3") * STEEL_DENSITY]


def stock_axes(joint: Joint, data: Mapping[str, Any], file: str) -> tuple[list[Axis], list[Problem]]:
    """What is tried when the user names nothing, and a warning if the bolt size cannot be."""
    kind, bolts = type(joint), getattr(joint, "bolts", None)
    vary = dict(_stock(kind, bolts if isinstance(bolts, Bolts) else None))
    given = [key for key in OF_ONE_BOLT_SIZE if key in data["bolts"]] if "bolts.size" in vary else []
    warnings = []
    if special := [f"bolts.{key}" for key in given if key != "hole"]:
        del vary["bolts.size"]
        warnings.append(Problem(file, ", ".join(special), _SIZE_KEPT))
    if not vary:
        raise InputError(Problem(file, "", _NAME_INPUTS.format(kind=kind.KIND)))
    axes = {axis.key: axis for axis in axes_of(vary, kind, data)}
    if given == ["hole"] and isinstance(bolts, Bolts):
        clearance = float((bolts.hole - bolts.diameter).to("mm"))
        holes = np.round([SIZES[size].diameter + clearance for size in vary["bolts.size"]], 9)
        hole = Axis("bolts.hole", holes.tolist(), keys_of(kind)["bolts.hole"], [(("bolts", "hole"), 1.0)])
        axes["bolts.size"] = replace(axes["bolts.size"], linked=[hole])
    return list(axes.values()), warnings


def _stock(kind: type[Joint], bolts: Bolts | None) -> Iterator[tuple[str, Sequence[Any]]]:
    metric = bolts is None or bolts.is_metric
    for path in kind.SIZED:
        if path == "bolts.size" and bolts is not None:
            sizes = (
                (*_STOCK_BOLTS, bolts.size) if metric else [name for name in SIZES if not SIZES[name].metric]
            )
            yield path, [name for name in SIZES if name in sizes]
        else:
            yield path, keys_of(kind)[path].choices or (STOCK_PLATES if metric else _INCH_PLATES)


_NO_MASS = Text(
    "A {kind} has no measure of its mass, so it cannot be sized. Use sweep.",
    ja="{kind} には質量の算定式がないため、断面選定はできません。sweep を使ってください。",
)
_NAME_INPUTS = Text(
    "There are no stock sizes to try for this {kind}. Name the inputs with --vary.",
    ja="この {kind} には試す標準寸法がありません。--vary で入力を指定してください。",
)
_SIZE_KEPT = Text(
    "This holds for one bolt size only, so no other size is tried. Remove it to try them all.",
    ja="この値は一つのボルトの呼びにだけ当てはまるため、他の呼びは試しません。全て試すには削除してください。",
)
