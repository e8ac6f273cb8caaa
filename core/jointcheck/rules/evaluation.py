"""Running every check of every rule set, and every variant, on a joint or an array of joints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from jointcheck.errors import Problem
from jointcheck.formula.source import Source
from jointcheck.formula.values import Mask, Values, for_any_item, some
from jointcheck.model.joint import Joint
from jointcheck.rules import judgement
from jointcheck.rules.calc import Calc
from jointcheck.rules.combination import Case, cases_of
from jointcheck.rules.definitions import Function, Rule, Variant
from jointcheck.rules.parameter import Parameter
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import Check, Combination, RuleSet
from jointcheck.rules.session import Context, Session, arguments_of
from jointcheck.rules.trace import Gap, Item, Lifted, Relied, Remark, Trace, Value, restricted
from jointcheck.text import Text


@dataclass(frozen=True, eq=False)
class Job:
    """A joint with its rule sets, whose parameters are already as the user set them."""

    joint: Joint
    file: str
    governing: tuple[RuleSet, ...]
    compared: tuple[RuleSet, ...]
    registry: Registry
    warnings: tuple[Problem, ...] = ()


@dataclass(eq=False, slots=True)
class Entry:
    """One check or variant under one load case or fatigue block, which `name` names."""

    about: Check | Variant
    name: str | None
    case: Case | None
    trace: Trace
    status: Values = field(init=False)

    def __post_init__(self) -> None:
        self.status = judgement.status_of(self.trace)

    @property
    def ratio(self) -> Values:
        return judgement.ratio_of(self.trace)


class SetRun:
    """One rule set on one joint. Nothing is worked out until it is asked for."""

    def __init__(self, joint: Joint, ruleset: RuleSet | None, registry: Registry) -> None:
        self.session = Session(joint, ruleset, registry)
        self.checks = [check for check in ruleset.checks if check.covers(joint)] if ruleset else []
        self._combinations = ruleset.combinations if ruleset else {"default": Combination()}
        self.cases: dict[str, list[Case]] = {}

    @cached_property
    def entries(self) -> list[Entry]:
        joint = self.session.joint
        with np.errstate(all="ignore"):
            checks = self.checks or [_NO_RULES]
            entries = [entry for check in checks for entry in self._gates.get(check) or self._run(check)]
            if not joint.is_loaded and any(
                "load" in arguments_of(check.rule.function) for check in self.checks
            ):
                entries += self._run(_NO_LOADS)
        return [_lifted(entry, joint) for entry in entries] if joint.checked_elsewhere else entries

    @cached_property
    def verdict(self) -> Values:
        return judgement.verdict_of(entry.status for entry in self.entries)

    @cached_property
    def _gates(self) -> dict[Check, list[Entry]]:
        return {check: self._run(check) for check in self.checks if check.gate}

    @cached_property
    def _closed_gates(self) -> list[Gap]:
        gaps = []
        for entry in (entry for entries in self._gates.values() for entry in entries):
            gaps += [item for item in entry.trace if isinstance(item, Gap)]
            if some(failed := entry.status == judgement.NG):
                gaps.append(Gap(failed, _GATE_FAILED))
        return gaps

    def _run(self, check: Check) -> list[Entry]:
        gates = () if check.gate else self._closed_gates
        return list(self._each_case(check, check.rule.function, check.loads, gates))

    def run_variant(self, variant: Variant) -> list[Entry]:
        with np.errstate(all="ignore"):
            entries = list(self._each_case(variant, variant.function, "default", self._closed_gates))
        return [replace(entry, trace=[*entry.trace, *_undefined_values(entry.trace)]) for entry in entries]

    def _each_case(
        self, about: Check | Variant, function: Function, loads: str, gates: Sequence[Gap]
    ) -> Iterator[Entry]:
        session, wanted = self.session, arguments_of(function)
        if "load" in wanted and loads not in self.cases:
            self.cases[loads] = cases_of(session, self._combinations[loads])
        for case in self.cases[loads] if "load" in wanted else (None,):
            for name, block in session.joint.fatigue_blocks() if "block" in wanted else ((None, None),):
                trace = Context(session, case.load if case else None, block).run(function).trace
                unusable = [item for item in case.trace if type(item) is Gap] if case and case.trace else ()
                if gates or unusable:
                    trace = _withheld(trace, [*gates, *unusable])
                if case is None:
                    yield Entry(about, name, None, trace)
                else:
                    title = case.name if name is None else f"{case.name} / {name}"
                    yield Entry(about, title, case, restricted(trace, case.where))


def _withheld(trace: Trace, gaps: Sequence[Gap]) -> Trace:
    """Where a gap stands in the way, nothing is left of a check but whether it applies."""
    applies = judgement.status_of(trace) != judgement.ABSENT
    blocked: Mask = np.False_
    for gap in gaps:
        blocked = blocked | gap.where
    return restricted(trace, ~blocked) + restricted(gaps, applies)


def _undefined_values(trace: Trace) -> Iterator[Gap]:
    for item in trace:
        if (
            isinstance(item, Value)
            and (where := item.where & for_any_item(np.isnan(item.quantity.value))).any()
        ):
            yield Gap(where, _NO_VALUE)


def _lifted(entry: Entry, joint: Joint) -> Entry:
    assert isinstance(entry.about, Check)
    if not (reference := joint.checked_elsewhere.get(entry.about.rule.id)):
        return entry
    reason = _ELSEWHERE.format(reference=reference)

    def lift(item: Item) -> Item:
        return Lifted(item.where, reason) if isinstance(item, Gap) and not item.crash else item

    return replace(entry, trace=[lift(item) for item in entry.trace])


class Evaluation:
    """A job's rule sets and variants. A sweep reads `runs`; `results` wraps it for one joint."""

    def __init__(self, job: Job) -> None:
        self.job = job
        rulesets = (*job.governing, *job.compared)
        self.runs = {ruleset.id: SetRun(job.joint, ruleset, job.registry) for ruleset in rulesets}
        self._explained: dict[str, list[Entry]] = {}

    @cached_property
    def verdict(self) -> Values:
        return judgement.verdict_of(self.runs[ruleset.id].verdict for ruleset in self.job.governing)

    @cached_property
    def variants(self) -> list[Entry]:
        joint, registry = self.job.joint, self.job.registry
        homes: dict[str | None, SetRun] = {None: SetRun(joint, None, registry)}
        homes.update(self.runs.items())
        entries = []
        for variant in registry.variants.values():
            if isinstance(joint, variant.kinds):
                if variant.home is not None and variant.home not in homes:
                    homes[variant.home] = SetRun(joint, registry.ruleset(variant.home), registry)
                entries += homes[variant.home].run_variant(variant)
        return entries

    def entries(self, ruleset: RuleSet) -> list[Entry]:
        """A set's entries, with a warning wherever a parameter's `alternative` changes a status."""
        if ruleset.id not in self._explained:
            entries = self.runs[ruleset.id].entries
            relied = [item.parameter for entry in entries for item in entry.trace if type(item) is Relied]
            for parameter in dict.fromkeys(each for each in relied if each.alternative is not None):
                if parameter.settings[()].value != parameter.alternative:
                    entries = self._beside_alternative(entries, ruleset, parameter)
            self._explained[ruleset.id] = entries
        return self._explained[ruleset.id]

    def _beside_alternative(
        self, entries: list[Entry], ruleset: RuleSet, parameter: Parameter
    ) -> list[Entry]:
        other = replace(
            parameter, settings={(): replace(parameter.settings[()], value=parameter.alternative)}
        )
        changed = replace(ruleset, parameters={**ruleset.parameters, parameter.name: other})
        others = SetRun(self.job.joint, changed, self.job.registry).entries
        if len(others) != len(entries):
            return entries
        warned = []
        for entry, rerun in zip(entries, others, strict=True):
            warnings = [
                Remark(
                    where,
                    "warning",
                    _OTHER_READING.format(
                        title=parameter.title, name=parameter.name, value=parameter.alternative, status=word
                    ),
                )
                for own, theirs, word in (
                    (judgement.OK, judgement.NG, "NG"),
                    (judgement.NG, judgement.OK, "OK"),
                )
                if (where := (entry.status == own) & (rerun.status == theirs)).any()
            ]
            warned.append(replace(entry, trace=[*entry.trace, *warnings]) if warnings else entry)
        return warned


def _standing_gap(id: str, title: Text, reason: Text) -> Check:
    def gap(calc: Calc) -> None:
        calc.not_checked(reason)

    return Check(Rule(id, Joint, title, id, gap), Text(""), Source(Text(""), "derived"), gate=True)


_NO_RULES = _standing_gap(
    "scope",
    Text("Scope", ja="適用範囲"),
    Text(
        "This rule set has no checks for this kind of joint. Choose another.",
        ja="この基準には、この種類の継手の照査項目がない。他の基準を選ぶこと。",
    ),
)
_NO_LOADS = _standing_gap(
    "loads",
    Text("Loads", ja="設計荷重"),
    Text(
        "No force is given. Add a load case under [[loads]].",
        ja="荷重の入力がない。[[loads]] に荷重ケースを追加すること。",
    ),
)
_GATE_FAILED = Text("The joint is outside the scope of this rule set.", ja="この基準の適用範囲外である。")
_NO_VALUE = Text("The formula has no value for this joint.", ja="この継手では式の値が定まらない。")
_ELSEWHERE = Text("Checked elsewhere: {reference}", ja="別途照査：{reference}")
_OTHER_READING = Text(
    "{title}: with the other reading, {name} = {value}, this check is {status}. Confirm it in the standard.",
    ja="{title}をもう一方の解釈（{name} = {value}）とすると、この照査は {status} となる。基準で確認すること。",
)
