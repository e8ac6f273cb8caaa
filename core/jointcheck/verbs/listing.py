"""`rules`: what is installed, and what a rule set holds."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, unknown
from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.source import Evidence
from jointcheck.inputs.jobs import named_rulesets
from jointcheck.model.joint import Joint
from jointcheck.rules.plugins import Plugin
from jointcheck.rules.registry import Registry, registry_with
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Language, Text


@dataclass(frozen=True, slots=True)
class CheckInfo:
    """`values` are what it works out on the starter joints: an expression can use them."""

    id: str
    kind: str
    title: Text
    clause: Text
    source: Text
    evidence: Evidence
    values: Sequence[str]


@dataclass(frozen=True, slots=True)
class ParameterInfo:
    """One value, or one row of a table. `value` is None where the user has to supply it."""

    name: str
    row: Sequence[str]
    title: Text
    value: float | str | bool | None
    unit: str
    choices: Sequence[str]
    source: Text
    evidence: Evidence
    set_by: str | None
    locked: bool


@dataclass(frozen=True, slots=True)
class NameInfo:
    """An input or a property that an expression can use. `unit` is None for a word or a truth value."""

    name: str
    title: Text | None
    unit: str | None
    choices: Sequence[str]


@dataclass(frozen=True, slots=True)
class RuleSetInfo:
    id: str
    title: Text
    edition: Text
    proposal: bool
    extends: Sequence[str]
    kinds: Sequence[str]
    notes: Sequence[Text]
    checks: Sequence[CheckInfo]
    dropped: Mapping[str, Text]
    parameters: Sequence[ParameterInfo]


@dataclass(frozen=True, slots=True)
class Catalogue:
    """`problems` are those of installed rule sets that cannot be loaded."""

    rulesets: Sequence[RuleSetInfo]
    names: Sequence[NameInfo]
    templates: Sequence[str]
    plugins: Sequence[Plugin]
    problems: Sequence[Problem]

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `rules --json` prints."""
        return {"format": 1, **as_json(self, language)}


def rulesets(*names: str | Path, kind: str | None = None, plugins: Sequence[str | Path] = ()) -> Catalogue:
    """Describe the rule sets with these ids or paths; by default, every installed one.

    `kind` keeps to one kind of joint, and adds the names that expressions about it can use.
    """
    registry = registry_with(plugins)
    if kind is not None and kind not in registry.kinds:
        raise InputError(
            Problem("", "--kind", unknown(Text("kind of joint", ja="継手の種類"), kind, registry.kinds))
        )
    kinds = {name: each for name, each in registry.kinds.items() if kind in (None, name)}
    found = named_rulesets(map(str, names), registry, Path(), "", "")
    problems: list[Problem] = []
    for id in () if names else registry.ruleset_paths:
        try:
            found.append(registry.ruleset(id))
        except InputError as error:
            problems += error.problems
    described = [_described(each, kinds, registry) for each in found]
    return Catalogue(
        [each for each in described if names or kind is None or each.kinds],
        [] if kind is None or not found else list(_names(kinds[kind], found[0], registry)),
        list(registry.templates),
        list(registry.plugins),
        problems,
    )


def _described(ruleset: RuleSet, kinds: Mapping[str, type[Joint]], registry: Registry) -> RuleSetInfo:
    from jointcheck.rules.expressions.samples import Samples

    samples = Samples(ruleset, registry)
    checks = [
        CheckInfo(
            check.rule.id,
            name,
            check.rule.title,
            check.clause,
            check.source.reference,
            check.source.evidence,
            samples.value_names(kind, check),
        )
        for name, kind in kinds.items()
        for check in ruleset.checks
        if issubclass(kind, check.rule.kinds)
    ]
    dropped = (
        x for x in ruleset.dropped if any(issubclass(kind, x.check.rule.kinds) for kind in kinds.values())
    )
    return RuleSetInfo(
        ruleset.id,
        ruleset.title,
        ruleset.edition,
        ruleset.proposal,
        ruleset.lineage[1:],
        list(dict.fromkeys(check.kind for check in checks)),
        [note.words for note in ruleset.notes if note.kind is None or note.kind in kinds],
        checks,
        {each.check.rule.id: each.reason for each in dropped},
        list(_parameters(ruleset)),
    )


def _parameters(ruleset: RuleSet) -> Iterator[ParameterInfo]:
    for name, parameter in ruleset.parameters.items():
        for row, setting in parameter.settings.items():
            yield ParameterInfo(
                name,
                row,
                parameter.title,
                setting.value,
                parameter.unit,
                parameter.choices,
                setting.source.reference,
                setting.source.evidence,
                setting.set_by,
                parameter.locked_by is not None,
            )


def _names(kind: type[Joint], ruleset: RuleSet, registry: Registry) -> Iterator[NameInfo]:
    from jointcheck.rules.expressions.fields import entries_of
    from jointcheck.rules.expressions.samples import Samples

    samples = Samples(ruleset, registry)
    for name, entry in entries_of(kind).items():
        sample, title, unit = samples.of_entry(kind, entry), entry.label if entry.about else None, None
        if isinstance(sample, Quantity):
            title, unit = (
                title or (sample.term.label if sample.term else None),
                units.bare_unit(sample.dimension).name,
            )
        yield NameInfo(name, title, unit, ("true", "false") if entry.holds is bool else entry.choices)


def as_json(value: Any, language: Language) -> Any:
    """Dataclasses as objects, and words in one language."""
    if isinstance(value, Text):
        return value.to(language)
    if isinstance(value, Problem):
        return value.describe(language)
    if is_dataclass(value):
        return {field.name: as_json(getattr(value, field.name), language) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: as_json(item, language) for key, item in value.items()}
    return [as_json(item, language) for item in value] if isinstance(value, list | tuple) else value
