"""What checking gives. Numbers are unrounded, in the units of bare input."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeVar

import numpy as np

from jointcheck.errors import Problem
from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.source import Source
from jointcheck.formula.values import Values
from jointcheck.model.joint import Joint
from jointcheck.rules import judgement, trace
from jointcheck.rules.definitions import Variant
from jointcheck.rules.evaluation import Entry, Evaluation, Job
from jointcheck.rules.ruleset import Check, RuleSet
from jointcheck.text import Text

Status = Literal["ok", "ng", "not-checked", "info"]
Verdict = Literal["ok", "ng", "incomplete"]
_STATUSES: dict[int, Status] = {1: "info", 2: "ok", 3: "not-checked", 4: "ng"}
_VERDICTS: dict[int, Verdict] = {2: "ok", 3: "incomplete", 4: "ng"}
_Item = TypeVar("_Item", bound=trace.Item)


def _pick(values: Values, index: int) -> Values:
    """One candidate's share of a value. A vector keeps its rows."""
    if values.ndim == 2:
        return values[:, index : index + 1] if values.shape[1] > 1 else values
    return values[index] if values.ndim else values


def bare_number(value: Values, dimension: units.Dimension) -> float | None:
    number = float(value) / units.bare_unit(dimension).scale
    return number if math.isfinite(number) else None


class Result:
    """One check, or one variant, under one load case."""

    def __init__(self, entry: Entry, index: int) -> None:
        self._entry, self._index = entry, index
        about = entry.about
        self._defined = about.rule if isinstance(about, Check) else about

    def __repr__(self) -> str:
        return f"<Result {self.id}: {self.status}>"

    @property
    def id(self) -> str:
        return self._defined.id

    @property
    def title(self) -> Text:
        return self._defined.title

    @property
    def topic(self) -> str:
        """A check's row in the comparison, or a variant's family."""
        return self._defined.family if isinstance(self._defined, Variant) else self._defined.topic

    @property
    def clause(self) -> Text:
        about = self._entry.about
        return about.clause if isinstance(about, Check) else about.source.reference

    @property
    def source(self) -> Source:
        return self._entry.about.source

    @property
    def load(self) -> str | None:
        """The name of the load case or fatigue block."""
        return self._entry.name

    @property
    def case(self) -> Mapping[str, str | int | bool]:
        """What tells this entry from others of the same load case, such as sign and hand."""
        case = self._entry.case
        return (
            {} if case is None else {**case.load.facts(), **({"dead_alone": True} if case.dead_alone else {})}
        )

    @cached_property
    def status(self) -> Status:
        return _STATUSES[int(_pick(self._entry.status, self._index))]

    @cached_property
    def reason(self) -> Text | None:
        """Why it was not checked, or where it was checked instead."""
        gaps: list[trace.Gap | trace.Lifted] = [*self._items(trace.Gap), *self._items(trace.Lifted)]
        reasons = dict.fromkeys(self._own(gap.reason) for gap in gaps)
        return Text.join(reasons, Text(" ", ja="")) if reasons else None

    @property
    def warnings(self) -> list[Text]:
        return self._remarks("warning")

    @property
    def assumptions(self) -> list[Text]:
        return self._remarks("assumption")

    @cached_property
    def values(self) -> Mapping[str, Quantity]:
        """Each named step. `values["P_a"].to("kN")` is its number."""
        return {item.name: self._own_quantity(item.quantity) for item in self._items(trace.Value)}

    @property
    def ratio(self) -> float | None:
        """Demand over limit for the worst requirement. None on zero capacity, or with no limit."""
        return self._worst.ratio if self._worst and math.isfinite(self._worst.ratio) else None

    @property
    def demand(self) -> float | None:
        return bare_number(self._worst.demand, self._worst.dimension) if self._worst else None

    @property
    def limit(self) -> float | None:
        return bare_number(self._worst.limit, self._worst.dimension) if self._worst else None

    @property
    def unit(self) -> str:
        return units.bare_unit(self._worst.dimension).name if self._worst else ""

    @property
    def anchor(self) -> int | None:
        """Where a requirement has a row for each anchor or bolt: the worst, counted from 1."""
        return self._worst.row if self._worst else None

    @cached_property
    def _worst(self) -> Headline | None:
        headlines = [_headline(item, self._index) for item in self._items(trace.Requirement)]
        worst = max(headlines, key=lambda headline: headline.ratio, default=None)
        # A ratio that passes would mislead beside a check that did not.
        return worst if worst and (worst.ratio > 1 or self.status == "ok") else None

    def _items(self, kind: type[_Item]) -> list[_Item]:
        at = self._index
        return [item for item in self._entry.trace if isinstance(item, kind) and _pick(item.where, at)]

    def _remarks(self, kind: str) -> list[Text]:
        return list(
            dict.fromkeys(self._own(item.words) for item in self._items(trace.Remark) if item.kind == kind)
        )

    def _own(self, words: Text) -> Text:
        return words.mapped(lambda slot: self._own_quantity(slot) if isinstance(slot, Quantity) else slot)

    def _own_quantity(self, quantity: Quantity) -> Quantity:
        return quantity.holding(_pick(quantity.value, self._index)) if quantity.value.ndim else quantity


@dataclass(frozen=True, slots=True)
class Headline:
    requirement: trace.Requirement
    ratio: float
    demand: float
    limit: float
    dimension: units.Dimension
    row: int | None


def _headline(requirement: trace.Requirement, index: int) -> Headline:
    demand, limit = requirement.sides
    dimension = limit.dimension if demand.operation == "number" else demand.dimension
    figures = [_pick(each, index) for each in (judgement.ratios_of(requirement), demand.value, limit.value)]
    if not figures[0].ndim:
        return Headline(requirement, float(figures[0]), figures[1], figures[2], dimension, None)
    row = int(np.argmax(figures[0]))
    ratio, demanded, allowed = (float(each[row, 0] if each.ndim else each) for each in figures)
    return Headline(requirement, ratio, demanded, allowed, dimension, row + 1)


def _present(entries: Sequence[Entry], index: int) -> list[Result]:
    return [Result(entry, index) for entry in entries if _pick(entry.status, index) != judgement.ABSENT]


class RuleSetResult:
    """One rule set's checks. A set that does not govern decides nothing."""

    def __init__(self, ruleset: RuleSet, governs: bool, evaluation: Evaluation, index: int) -> None:
        self._ruleset, self._evaluation, self._index = ruleset, evaluation, index
        self.id, self.title, self.governs = ruleset.id, ruleset.title, governs

    def __repr__(self) -> str:
        return f"<RuleSetResult {self.id}: {self.verdict}>"

    @property
    def verdict(self) -> Verdict:
        return _VERDICTS[int(_pick(self._evaluation.runs[self.id].verdict, self._index))]

    @cached_property
    def checks(self) -> Sequence[Result]:
        return _present(self._evaluation.entries(self._ruleset), self._index)

    def __getitem__(self, id: str) -> Result:
        """The check with this id, under its worst load case."""
        return worst_of([check for check in self.checks if check.id == id], id)

    @cached_property
    def governing(self) -> Result | None:
        """The check with the highest ratio. A rule of detailing counts only if it fails."""
        topics = self._evaluation.job.registry.topics
        strength = [
            c
            for c in self.checks
            if c.status == "ok" and not (c.topic in topics and topics[c.topic].detailing)
        ]
        candidates = [check for check in self.checks if check.status == "ng"] or strength
        return worst_of(candidates) if candidates else None


_SEVERITY = {status: level for level, status in _STATUSES.items()}


def worst_of(results: Sequence[Result], wanted: str = "") -> Result:
    if not results:
        raise KeyError(wanted)
    return max(results, key=_severity) if len(results) > 1 else results[0]


def _severity(result: Result) -> tuple[int, list[float]]:
    """Where the worst requirements tie, the next worst decide."""
    ratios = (_headline(item, result._index).ratio for item in result._items(trace.Requirement))
    return _SEVERITY[result.status], sorted(ratios, reverse=True)


class JointResult:
    """One joint under all its rule sets."""

    def __init__(self, job: Job, evaluation: Evaluation | None = None, index: int = 0) -> None:
        """Joints that were evaluated as one array share an `evaluation`, each at its `index`."""
        self._job, self._evaluation, self._index = job, evaluation or Evaluation(job), index
        self.name, self.kind, self.file = job.joint.name, job.joint.KIND, job.file
        self.warnings: Sequence[Problem] = job.warnings

    def __repr__(self) -> str:
        return f"<JointResult {self.name}: {self.verdict}>"

    @property
    def joint(self) -> Joint:
        return self._job.joint

    @property
    def verdict(self) -> Verdict:
        return _VERDICTS[int(_pick(self._evaluation.verdict, self._index))]

    @cached_property
    def rulesets(self) -> Sequence[RuleSetResult]:
        """The governing ones first."""
        job = self._job
        rulesets = (*job.governing, *job.compared)
        return [
            RuleSetResult(each, each in job.governing, self._evaluation, self._index) for each in rulesets
        ]

    @cached_property
    def variants(self) -> Sequence[Result]:
        return _present(self._evaluation.variants, self._index)

    def __getitem__(self, ruleset: str) -> RuleSetResult:
        return {each.id: each for each in self.rulesets}[ruleset]

    def variant(self, family: str, id: str) -> Result:
        """The variant's first entry."""
        return worst_of([each for each in self.variants if (each.topic, each.id) == (family, id)], id)

    def traced(self) -> JointResult:
        """The same result worked out afresh, with the equations that a document prints."""
        return JointResult(self._job)


@dataclass(frozen=True, slots=True)
class Unread:
    """A joint that could not be read, and so was not checked."""

    name: str
    file: str
    problems: Sequence[Problem]
    verdict: Verdict = "incomplete"
