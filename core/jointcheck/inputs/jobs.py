"""Giving a joint its rule sets, with the parameters that the project and the joint set."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.validation import validated
from jointcheck.model.joint import Joint
from jointcheck.rules.evaluation import Job
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Text

_NEAR_ENOUGH_TO_BE_A_SLIP = 0.8
_RULE_SET = Text("rule set", ja="基準")


@dataclass(frozen=True)
class Defaults:
    """What a project file gives to all its joints."""

    file: str = ""
    rulesets: Sequence[RuleSet] = ()
    compare: Sequence[RuleSet] = ()
    parameters: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)


@dataclass(frozen=True)
class Options:
    """`rules` and `compare`, where they are not None, replace each joint's own."""

    registry: Registry
    rules: Sequence[RuleSet] | None = None
    compare: Sequence[RuleSet] | None = None


def named_rulesets(
    names: Iterable[str], registry: Registry, folder: Path | None, file: str, key: str
) -> list[RuleSet]:
    """Raises `InputError`, with every name that is at fault."""
    found, problems = [], []
    for name in names:
        try:
            found.append(registry.ruleset(name, folder))
        except Refusal as refusal:
            problems.append(Problem(file, key, refusal.message))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return found


def prepare(draft: Draft, options: Options, defaults: Defaults | None = None) -> Job:
    """Raises `InputError`, with the faults of the joint and of its rule sets together."""
    preparation = _Preparation(draft, options, defaults or Defaults())
    joint = None
    try:
        joint = validated(draft, options.registry)
    except InputError as error:
        if draft.problems or "kind" not in draft.data:
            raise
        preparation.problems += error.problems
    governing, compared = preparation.rulesets(joint)
    if joint is not None and not preparation.problems:
        preparation.check_names(joint, [*governing, *compared])
    if joint is None or preparation.problems:
        raise InputError(*preparation.problems)
    return Job(joint, draft.file, governing, compared, options.registry, tuple(preparation.warnings))


class _Preparation:
    def __init__(self, draft: Draft, options: Options, defaults: Defaults) -> None:
        self._draft, self._options, self._defaults = draft, options, defaults
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []

    def rulesets(self, joint: Joint | None) -> tuple[tuple[RuleSet, ...], tuple[RuleSet, ...]]:
        known_faults = len(self.problems)
        governing = self._chosen(joint, "rulesets", self._options.rules, self._defaults.rulesets)
        if not governing and len(self.problems) == known_faults == 0:
            self.problems.append(self._draft.problem("rulesets", _NO_RULES))
        by_id: dict[str, RuleSet] = {}
        for ruleset in (
            *governing,
            *self._chosen(joint, "compare", self._options.compare, self._defaults.compare),
        ):
            if by_id.setdefault(ruleset.id, ruleset) is not ruleset:
                self.problems.append(self._draft.problem("rulesets", _SAME_ID.format(id=ruleset.id)))
        adjusted = {id: self._adjusted(ruleset) for id, ruleset in by_id.items()}
        return tuple(adjusted.pop(id) for id in dict.fromkeys(each.id for each in governing)), tuple(
            adjusted.values()
        )

    def _chosen(
        self, joint: Joint | None, key: str, replacing: Sequence[RuleSet] | None, default: Sequence[RuleSet]
    ) -> Sequence[RuleSet]:
        draft = self._draft
        if replacing is not None:
            return replacing
        if key not in draft.data:
            return default
        typed = draft.data[key] if joint is None else getattr(joint, key)
        names = [name for name in typed if isinstance(name, str)] if isinstance(typed, list | tuple) else []
        try:
            return named_rulesets(
                names, self._options.registry, draft.folder, draft.file, draft.problem(key, _RULE_SET).key
            )
        except InputError as error:
            self.problems += error.problems
            return ()

    def _adjusted(self, ruleset: RuleSet) -> RuleSet:
        layers = (
            (self._defaults.parameters, self._defaults.file, "project", _SET_IN_PROJECT),
            (self._draft.data.get("parameters"), self._draft.file, "joint", _SET_IN_JOINT),
        )
        for parameters, file, by, unsourced in layers:
            if isinstance(parameters, Mapping) and isinstance(
                overrides := parameters.get(ruleset.id), Mapping
            ):
                try:
                    ruleset = ruleset.overridden(overrides, file, f"parameters.{ruleset.id}", by, unsourced)
                except InputError as error:
                    self.problems += error.problems
        return ruleset

    def check_names(self, joint: Joint, rulesets: Sequence[RuleSet]) -> None:
        """Ids that the joint mentions and that nothing in this run has."""
        running = [ruleset.id for ruleset in rulesets]
        known = [
            *running,
            *self._options.registry.ruleset_paths,
            *(id for each in rulesets for id in each.lineage),
        ]
        for id in joint.parameters:
            if id not in running:
                self._unused(f"parameters.{id}", id, _RULE_SET, known, _NOT_RUN)
        for number, load in enumerate(joint.loads, 1):
            for id in load.only_for:
                if id not in known:
                    self._unused(f"loads[{number}].only_for", id, _RULE_SET, known, _NOT_RUN)
        for id, reference in joint.checked_elsewhere.items():
            checks = [
                check.rule.id for ruleset in rulesets for check in ruleset.checks if check.covers(joint)
            ]
            key = f"checked_elsewhere.{id}"
            if not reference:
                self.problems.append(self._draft.problem(key, _NO_REFERENCE))
            elif id not in checks:
                installed = [rule.id for rule in self._options.registry.rules.values()]
                self._unused(key, id, Text("check", ja="照査項目"), [*checks, *installed], _NOT_RUN)

    def _unused(self, key: str, id: str, what: Text, known: Sequence[str], warning: Text) -> None:
        """A near miss is a slip of the pen. Any other name may belong to a set that is not run."""
        if id not in known and difflib.get_close_matches(id.casefold(), known, 1, _NEAR_ENOUGH_TO_BE_A_SLIP):
            self.problems.append(self._draft.problem(key, unknown(what, id, known)))
        else:
            self.warnings.append(self._draft.problem(key, warning.format(id=id)))


_NO_RULES = Text(
    'No rule set decides the verdict. Add rulesets = ["…"], or use --rules; `jointcheck rules` lists them.',
    ja='判定に用いる基準がありません。rulesets = ["…"] を追加するか、--rules を指定してください（一覧は jointcheck rules）。',
)
_SAME_ID = Text(
    "Two different rule sets have the id {id}. Change one.",
    ja="異なる基準が同じ id {id} をもっています。一方を変えてください。",
)
_SET_IN_PROJECT = Text("Set in the project file", ja="プロジェクトファイルで指定")
_SET_IN_JOINT = Text("Set in the joint file", ja="継手ファイルで指定")
_NOT_RUN = Text(
    "{id} is not part of this run, so the entry has no effect.",
    ja="{id} は今回の照査に含まれないため、この指定は使われません。",
)
_NO_REFERENCE = Text(
    "Say where it was checked, such as the sheet's number.",
    ja="照査した場所（計算書の番号など）を書いてください。",
)
