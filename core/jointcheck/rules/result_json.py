"""Results as strict JSON that stands on its own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity
from jointcheck.model.section import as_data
from jointcheck.rules.definitions import Variant
from jointcheck.rules.plugins import Plugin
from jointcheck.rules.results import JointResult, Result, RuleSetResult, Unread, bare_number
from jointcheck.rules.trace import Relied
from jointcheck.text import Language, Text

FORMAT = 1


def head(plugins: Sequence[Plugin]) -> dict[str, Any]:
    """All but the joints."""
    return {"format": FORMAT, "versions": {plugin.package: plugin.version for plugin in plugins}}


def joint_data(result: JointResult | Unread, language: Language) -> dict[str, Any]:
    if isinstance(result, Unread):
        problems = [problem.describe(language) for problem in result.problems]
        empty: dict[str, Any] = {"kind": None, "rulesets": [], "variants": []}
        return {
            "name": result.name,
            "file": result.file,
            "verdict": result.verdict,
            "problems": problems,
        } | empty
    return {
        "name": result.name,
        "kind": result.kind,
        "file": result.file,
        "verdict": result.verdict,
        "inputs": as_data(result.joint),
        "assumptions": _phrases(result.joint.assumptions(), language),
        "warnings": [warning.describe(language) for warning in result.warnings],
        "rulesets": [_ruleset(each, language) for each in result.rulesets],
        "variants": [_entry(each, language) for each in result.variants],
    }


def relied_on(result: RuleSetResult) -> list[Relied]:
    """Each parameter, or row of a table, that the checks or their load factors read."""
    items = [item for check in result.checks for item in check._items(Relied)]
    cases = dict.fromkeys(check._entry.case for check in result.checks)
    factors = [item for case in cases if case for item in case.trace if isinstance(item, Relied)]
    return list({(item.parameter.name, item.key): item for item in (*factors, *items)}.values())


def _ruleset(result: RuleSetResult, language: Language) -> dict[str, Any]:
    ruleset = result._ruleset
    dropped = (each for each in ruleset.dropped if each.check.covers(result._evaluation.job.joint))
    return {
        "id": result.id,
        "title": result.title.to(language),
        "edition": ruleset.edition.to(language),
        "extends": list(ruleset.lineage[1:]),
        "proposal": ruleset.proposal,
        "governs": result.governs,
        "verdict": result.verdict,
        "governing_check": result.governing.id if result.governing else None,
        "checks": [_entry(check, language) for check in result.checks],
        "dropped": {each.check.rule.id: each.reason.to(language) for each in dropped},
        "parameters": {
            ".".join((item.parameter.name, *item.key)): _parameter(item, language)
            for item in relied_on(result)
        },
    }


def _parameter(item: Relied, language: Language) -> dict[str, Any]:
    setting = item.parameter.settings[item.key]
    is_number = not isinstance(setting.value, str | bool)
    return {
        **(_value(item.parameter.quantity(item.key)) if is_number else {"value": setting.value, "unit": ""}),
        "source": setting.source.reference.to(language),
        "evidence": setting.source.evidence,
        "set_by": setting.set_by,
    }


def _entry(result: Result, language: Language) -> dict[str, Any]:
    about = result._entry.about
    if isinstance(about, Variant):
        tested = about.tested_range and about.tested_range.to(language)
        own = {"family": about.family, "basis": about.basis, "tested_range": tested}
    else:
        own = {"topic": result.topic}
    figures = {"demand": result.demand, "limit": result.limit, "unit": result.unit, "ratio": result.ratio}
    return {
        "id": result.id,
        **own,
        "title": result.title.to(language),
        "load": result.load,
        **result.case,
        **({} if result.anchor is None else {"anchor": result.anchor}),
        "clause": result.clause.to(language),
        "evidence": result.source.evidence,
        "status": result.status,
        "reason": result.reason and result.reason.to(language),
        **({} if isinstance(about, Variant) else figures),
        "values": {name: _value(quantity) for name, quantity in result.values.items()},
        "warnings": _phrases(result.warnings, language),
        "assumptions": _phrases(result.assumptions, language),
    }


def _value(quantity: Quantity) -> dict[str, Any]:
    value, dimension = quantity.value, quantity.dimension
    numbers = (
        [bare_number(each, dimension) for each in value.flat] if value.ndim else bare_number(value, dimension)
    )
    return {"value": numbers, "unit": units.bare_unit(dimension).name}


def _phrases(phrases: Iterable[Text], language: Language) -> list[str]:
    return [phrase.to(language) for phrase in phrases]
