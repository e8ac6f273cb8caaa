"""Series of tests as data, and what a variant or a check predicts for each specimen."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from jointcheck.errors import InputError, Problem
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.units import FORCE, NUMBER
from jointcheck.formula.values import Mask, Values
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.validation import validated
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import Joint
from jointcheck.model.loads import FatigueBlock
from jointcheck.model.section import Section, quantities_in
from jointcheck.rules import judgement
from jointcheck.rules.definitions import Variant
from jointcheck.rules.evaluation import Entry, SetRun
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import Check, RuleSet
from jointcheck.rules.trace import Value
from jointcheck.study.data_files import FORMAT, Name, Words, overlaid, read_as
from jointcheck.text import Text

FAILURES = {
    "bolt": Text("bolt", ja="ボルト"),
    "plate": Text("plate or weld", ja="板・溶接部"),
    "none": Text("none", ja="未破壊"),
}
_TYPES = {"static": Text("static", ja="静的"), "fatigue": Text("fatigue", ja="疲労")}
_LOWER = Measure("", Text("The lower load per bolt", ja="1 本当たりの下限荷重"), "kN", at_least=0)


class Test(Section):
    """`load` is for one bolt: the load at failure, or in fatigue the upper load."""

    name: Name
    joint: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies it)
    load: Annotated[Quantity, Measure("", Text("The load per bolt", ja="1 本当たりの荷重"), "kN")]
    lower: Annotated[Quantity, _LOWER] = _LOWER.default(0)
    cycles: Annotated[Quantity | None, Measure("", Text("Cycles", ja="繰返し回数"), "", at_least=1)] = None
    failed: Annotated[
        Literal["bolt", "plate", "none"], Label(Text("The part that failed", ja="破壊した部位"), FAILURES)
    ]


class _Series(Section):
    joint: dict[str, Any] = {}  # noqa: RUF012
    tests: Annotated[tuple[Test, ...], Field(min_length=1)]


class ExperimentFile(Section):
    """A static series is compared with the first of `values` that a variant of `family` gives. A fatigue
    series is compared with its `cycles`, and with the checks of `topic`."""

    format: Annotated[Quantity, FORMAT] = FORMAT.default(1)
    title: Words
    source: Words
    notes: tuple[Words, ...] = ()
    type: Annotated[Literal["static", "fatigue"], Label(Text("The type of test", ja="実験の種類"), _TYPES)]
    family: Annotated[str, Label(Text("The family of variants", ja="算定式の種類"))]
    values: tuple[Name, ...] = ("F_u", "F_d")
    topic: Name = ""
    calibrated: tuple[Name, ...] = ()
    joint: dict[str, Any]
    series: Annotated[tuple[_Series, ...], Field(min_length=1)]


@dataclass(frozen=True)
class _Batch:
    """The specimens at `rows`, as one joint of arrays."""

    rows: list[int]
    joint: Joint


class Experiment:
    """Every array here has an entry for each test, in the file's order, in N and mm."""

    def __init__(self, path: Path, registry: Registry) -> None:
        self._path, self._registry = path, registry
        self.file = read_as(ExperimentFile, path)
        self.tests = [test for series in self.file.series for test in series.tests]
        self.is_fatigue = self.file.type == "fatigue"
        if problems := list(self._faults()):
            raise InputError(*problems)
        self.loads = np.array([test.load.value for test in self.tests])
        self.lower = np.array([test.lower.value for test in self.tests])
        self.cycles = np.array([1.0 if test.cycles is None else test.cycles.value for test in self.tests])
        self.failed = np.array([test.failed for test in self.tests])

    def _places(self) -> Iterator[tuple[str, _Series, Test]]:
        for outer, series in enumerate(self.file.series, 1):
            for inner, test in enumerate(series.tests, 1):
                yield f"series[{outer}].tests[{inner}]", series, test

    def _faults(self) -> Iterator[Problem]:
        for place, _, test in self._places():
            if (test.cycles is not None) != self.is_fatigue:
                yield Problem(str(self._path), f"{place}.cycles", _CYCLES)
            if test.lower.value >= test.load.value:
                yield Problem(str(self._path), f"{place}.lower", _NO_RANGE)

    @cached_property
    def _batches(self) -> list[_Batch]:
        read: dict[str, tuple[Joint, str]] = {}
        groups: dict[str, dict[int, Joint]] = {}
        for row, (place, series, test) in enumerate(self._places()):
            data = overlaid(overlaid(self.file.joint, series.joint), test.joint)
            if (key := repr(data)) not in read:
                joint = self._joint(data, place)
                read[key] = joint, _shape(joint)
            joint, shape = read[key]
            groups.setdefault(shape, {})[row] = joint
        return [_Batch(list(group), _stacked(list(group.values()))) for group in groups.values()]

    def _joint(self, data: dict[str, Any], place: str) -> Joint:
        try:
            joint = validated(Draft(str(self._path), data), self._registry)
        except InputError as error:
            raise InputError(*(replace(p, key=f"{place}.joint.{p.key}") for p in error.problems)) from None
        if self.is_fatigue and not {"fatigue", "bolts"} <= type(joint).model_fields.keys():
            raise InputError(Problem(str(self._path), "joint.kind", _NO_FATIGUE))
        return joint

    def covers(self, kinds: Any) -> bool:
        return any(isinstance(batch.joint, kinds) for batch in self._batches)

    def strengths(self, variant: Variant) -> Values:
        """NaN where the variant gives none."""
        found = np.full(len(self.tests), np.nan)
        for rows, entry in self._entries(variant, self.loads):
            for name in reversed(self.file.values):
                found[rows] = _overwritten(found[rows], entry, name, FORCE)
        return found

    def lives(self, variant: Variant, loads: Values) -> Values:
        """Infinite where the variant gives only `cycles_above`, and zero where only `cycles_below`."""
        found = np.full(len(self.tests), np.nan)
        for rows, entry in self._entries(variant, loads):
            for name, life in (("cycles_above", np.inf), ("cycles_below", 0)):
                bounded = ~np.isnan(_overwritten(np.nan, entry, name, NUMBER))
                found[rows] = np.where(bounded, life, found[rows])
            found[rows] = _overwritten(found[rows], entry, "cycles", NUMBER)
        return found

    def passes(self, ruleset: RuleSet, check: Check, loads: Values) -> Mask:
        passed = np.zeros(len(self.tests), dtype=bool)
        for batch in self._batches:
            if check.covers(batch.joint):
                run = SetRun(
                    self._loaded(batch, loads),
                    replace(ruleset, checks=_with_gates(ruleset, check)),
                    self._registry,
                )
                statuses = (entry.status for entry in run.entries if entry.about is check)
                passed[batch.rows] = judgement.worst(statuses) == judgement.OK
        return passed

    def _entries(self, variant: Variant, loads: Values) -> Iterator[tuple[list[int], Entry]]:
        home = None if variant.home is None else self._registry.ruleset(variant.home)
        for batch in self._batches:
            if isinstance(batch.joint, variant.kinds):
                run = SetRun(self._loaded(batch, loads), home, self._registry)
                yield from ((batch.rows, entry) for entry in run.run_variant(variant)[:1])

    def _loaded(self, batch: _Batch, loads: Values) -> Joint:
        if not self.is_fatigue:
            return batch.joint
        joint: Any = batch.joint
        bolts, lower = joint.bolts.count.value, self.lower[batch.rows]
        block = FatigueBlock.model_validate({"tension_range": 1, "tension_min": 0, "cycles": 1})
        arrays = {
            "tension_min": bolts * lower,
            "tension_range": bolts * (loads[batch.rows] - lower),
            "cycles": self.cycles[batch.rows],
        }
        block = block.model_copy(update={name: getattr(block, name).holding(x) for name, x in arrays.items()})
        return batch.joint.model_copy(update={"fatigue": (block,)})


def _shape(joint: Joint) -> str:
    """All that joints in one array have to share: everything but their sizes, strengths and forces."""
    return repr(joint.mapped(lambda each: each if each.dimension == NUMBER else each.holding(0)))


def _stacked(joints: Sequence[Joint]) -> Joint:
    columns = iter(np.array([[each.value for each in quantities_in(joint)] for joint in joints]).T)

    def column(first: Quantity) -> Quantity:
        values = next(columns)
        return first if (values == values[0]).all() else first.holding(values)

    return joints[0].mapped(column)


def _with_gates(ruleset: RuleSet, check: Check) -> tuple[Check, ...]:
    return tuple(each for each in ruleset.checks if each.gate or each is check)


def _overwritten(found: Values, entry: Entry, name: str, dimension: Any) -> Values:
    """`found`, but where the entry has a result of this name, that result."""
    usable = entry.status != judgement.NOT_CHECKED
    for item in entry.trace:
        if isinstance(item, Value) and item.name == name and item.quantity.dimension == dimension:
            found = np.where(item.where & usable, item.quantity.value, found)
    return found


_CYCLES = Text(
    "Give cycles for every fatigue test, and for no static one.",
    ja="cycles は疲労実験には必ず与え、静的実験には与えないでください。",
)
_NO_RANGE = Text("Give a lower load that is less than load.", ja="下限荷重は load より小さくしてください。")
_NO_FATIGUE = Text(
    "This kind of joint takes no fatigue load on its bolts. Choose another.",
    ja="この種類の継手にはボルトの疲労荷重を与えられません。他の種類にしてください。",
)
