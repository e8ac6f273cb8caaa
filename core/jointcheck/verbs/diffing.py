"""`diff`: the inputs, ratios and verdicts that changed between two calculations."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, Problem
from jointcheck.formula.rounding import ratio_text
from jointcheck.inputs.changes import InputChange, composed, input_changes, same
from jointcheck.inputs.jobs import Options
from jointcheck.inputs.sources import Input
from jointcheck.outline.blocks import Block
from jointcheck.rules.results import Status, Verdict
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Language, Text
from jointcheck.verbs.checking import Names, Results, check_with, options_for

if TYPE_CHECKING:
    from jointcheck.inputs.saved import SavedCheck, SavedJoint, SavedResult, SavedRuleSet

_SEVERITY = ("info", "ok", "not-checked", "ng")


@dataclass(frozen=True, slots=True)
class CheckChange:
    """One check under one load case. A status is None where that calculation has no such check."""

    id: str
    title: Text
    load: str | None
    ratio_before: float | None
    ratio_after: float | None
    status_before: Status | None
    status_after: Status | None


@dataclass(frozen=True, slots=True)
class RuleSetChange:
    """A set that only one of the calculations ran has its verdict here, and no list of checks."""

    id: str
    title: Text
    governs_before: bool | None
    governs_after: bool | None
    verdict_before: Verdict | None
    verdict_after: Verdict | None
    parameters: Sequence[InputChange]
    checks: Sequence[CheckChange]


@dataclass(frozen=True, slots=True)
class JointChange:
    """A verdict is None for a joint that was added or removed. `unread` says that a version has faults."""

    name: str
    verdict_before: Verdict | None
    verdict_after: Verdict | None
    unread: bool
    inputs: Sequence[InputChange]
    rulesets: Sequence[RuleSetChange]


@dataclass(frozen=True, slots=True)
class Revision:
    """`joints` holds only what changed. `verdict` is the later calculation's."""

    earlier: str
    later: str
    verdict: Verdict
    joints: Sequence[JointChange]
    unchanged: Sequence[str]
    versions: Sequence[InputChange]
    problems: Sequence[Problem]

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `diff --json` prints."""
        from jointcheck.verbs.listing import as_json

        return {"format": 1, **as_json(self, language)}


def diff(
    earlier: Input | Results,
    later: Input | Results,
    *,
    rules: Names | None = None,
    compare: Names | None = None,
    plugins: Sequence[str | Path] = (),
) -> Revision:
    """Compare two joint files, schedules, projects or results. A saved result is taken as it stands."""
    return _revision(earlier, later, options_for(rules, compare, plugins))


def revision_blocks(earlier: Path, results: Results) -> list[Block]:
    """For the document: what changed since `earlier`, which is checked under the same options."""
    from jointcheck.verbs.revision_tables import blocks_of

    return list(
        blocks_of(
            _revision(earlier, results, results._options),
            for_document=True,
        )
    )


@dataclass(frozen=True, slots=True)
class _Side:
    name: str
    saved: SavedResult
    results: Results | None


def _side(given: Input | Results, options: Options) -> _Side:
    from jointcheck.inputs.saved import SavedResult, read_saved

    name = Path(given).name if isinstance(given, str | PathLike) else getattr(given, "name", "")
    if isinstance(given, str | PathLike) and (saved := read_saved(Path(given))) is not None:
        return _Side(name, saved, None)
    results = given if isinstance(given, Results) else check_with((given,), options, keep_going=True)
    if not results.joints:
        raise InputError(*(problem for joint in results.unread for problem in joint.problems))
    # One joint at a time, since the values of every step of 500 joints are large and not needed.
    data = (replace(results, entries=[each]).to_dict() for each in results.entries)
    parts = [SavedResult.model_validate(each) for each in data]
    return _Side(name, parts[0].model_copy(update={"joints": [each.joints[0] for each in parts]}), results)


def _revision(earlier: Input | Results, later: Input | Results, options: Options) -> Revision:
    sides: list[_Side] = []
    problems: list[Problem] = []
    for given in (earlier, later):
        try:
            sides.append(_side(given, options))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    before, after = sides
    comparer = _Comparer(options, [side.results for side in sides if side.results])
    joints = [comparer.joint(*pair) for pair in _matched(before.saved.joints, after.saved.joints)]
    changed = [x for x in joints if x.inputs or x.rulesets or x.unread or x.verdict_before != x.verdict_after]
    verdicts, listed = {joint.verdict for joint in after.saved.joints}, set(map(id, changed))
    return Revision(
        before.name,
        after.name,
        "ng" if "ng" in verdicts else "ok" if verdicts == {"ok"} else "incomplete",
        changed,
        [joint.name for joint in joints if id(joint) not in listed],
        input_changes(before.saved.versions, after.saved.versions, {}),
        [p for side in sides if side.results for joint in side.results.unread for p in joint.problems],
    )


def _matched(
    before: Sequence[SavedJoint], after: Sequence[SavedJoint]
) -> Iterator[tuple[SavedJoint | None, SavedJoint | None]]:
    """By name, unless each side has only one joint."""

    def keyed(joints: Iterable[SavedJoint]) -> dict[tuple[str, int], SavedJoint]:
        found, seen = {}, Counter[str]()
        for joint in joints:
            name = "" if len(before) == len(after) == 1 else composed(joint.name)
            seen[name] += 1
            found[name, seen[name]] = joint
        return found

    old, new = keyed(before), keyed(after)
    return ((old.get(key), new.get(key)) for key in dict.fromkeys((*new, *old)))


class _Comparer:
    """A saved result has its titles in one language, so they are taken from the rule sets where it can be."""

    def __init__(self, options: Options, results: Sequence[Results]) -> None:
        from jointcheck.inputs.schemas import joint_schema

        self._registry, self._schema = options.registry, cache(joint_schema)
        jobs = (joint._job for each in results for joint in each.joints)
        self._run = {ruleset.id: ruleset for job in jobs for ruleset in (*job.governing, *job.compared)}

    def joint(self, before: SavedJoint | None, after: SavedJoint | None) -> JointChange:
        present = [each for each in (before, after) if each is not None]
        unread = any(each.kind is None for each in present)
        verdicts = (before.verdict if before else None, after.verdict if after else None)
        if before is None or after is None or unread:
            return JointChange(present[-1].name, *verdicts, unread, (), ())
        kind = self._registry.kinds.get(after.kind or "")
        inputs = input_changes(before.inputs, after.inputs, self._schema(kind) if kind else {})
        old, new = ({each.id: each for each in side.rulesets} for side in (before, after))
        rulesets = [self._ruleset(id, old.get(id), new.get(id), kind) for id in dict.fromkeys((*new, *old))]
        changed = [
            x
            for x in rulesets
            if x.checks
            or x.parameters
            or (x.governs_before, x.verdict_before) != (x.governs_after, x.verdict_after)
        ]
        return JointChange(after.name, *verdicts, False, inputs, changed)

    def _ruleset(
        self, id: str, before: SavedRuleSet | None, after: SavedRuleSet | None, kind: type | None
    ) -> RuleSetChange:
        installed = id in self._registry.ruleset_paths
        known = self._run.get(id) or (self._registry.ruleset(id) if installed else None)
        checks = (*(each.check for each in known.dropped), *known.checks) if known else ()
        titles = {
            each.rule.id: each.rule.title for each in checks if kind and issubclass(kind, each.rule.kinds)
        }
        return RuleSetChange(
            id,
            known.short_title if known else Text.plain(id),
            before.governs if before else None,
            after.governs if after else None,
            before.verdict if before else None,
            after.verdict if after else None,
            list(_parameter_changes(before, after, known)) if before and after else [],
            list(_check_changes(before.checks, after.checks, titles)) if before and after else [],
        )


def _parameter_changes(
    before: SavedRuleSet, after: SavedRuleSet, known: RuleSet | None
) -> Iterator[InputChange]:
    """A result holds only the parameters that it used, so one that comes or goes has not changed."""
    for key, new in after.parameters.items():
        if (old := before.parameters.get(key)) is not None and not same(old.value, new.value):
            name, _, row = key.partition(".")
            title = known.parameters[name].title if known and name in known.parameters else Text.plain(name)
            title = (
                Text("{title} ({row})", ja="{title}（{row}）").format(title=title, row=row) if row else title
            )
            yield InputChange(key, title, old.value, new.value, new.unit, {})


def _check_changes(
    before: Sequence[SavedCheck], after: Sequence[SavedCheck], titles: Mapping[str, Text]
) -> Iterator[CheckChange]:
    old, new = _worst(before), _worst(after)
    for key in dict.fromkeys((*new, *old)):
        first, second = old.get(key), new.get(key)
        if (
            first
            and second
            and (first.status, ratio_text(first.ratio)) == (second.status, ratio_text(second.ratio))
        ):
            continue
        yield CheckChange(
            key[0],
            titles.get(key[0]) or Text.plain((second or old[key]).title or key[0]),
            key[1],
            first.ratio if first else None,
            second.ratio if second else None,
            first.status if first else None,
            second.status if second else None,
        )


def _worst(checks: Iterable[SavedCheck]) -> dict[tuple[str, str | None], SavedCheck]:
    """One load case can give several entries, such as one for each sign."""

    def severity(check: SavedCheck) -> tuple[int, float]:
        return _SEVERITY.index(check.status), math.inf if check.ratio is None else check.ratio

    worst: dict[tuple[str, str | None], SavedCheck] = {}
    for check in checks:
        key = (check.id, check.load)
        worst[key] = max(worst.get(key, check), check, key=severity)
    return worst
