"""`check`: from files to results."""

from __future__ import annotations

import gc
import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from jointcheck.errors import InputError, Problem
from jointcheck.inputs.batches import checked_together
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Defaults, Options, named_rulesets, prepare
from jointcheck.inputs.project import Project
from jointcheck.inputs.sources import Input, read_inputs
from jointcheck.rules import result_json
from jointcheck.rules.evaluation import Job
from jointcheck.rules.registry import Registry, registry_with
from jointcheck.rules.results import JointResult, Unread, Verdict
from jointcheck.rules.trace import Gap
from jointcheck.text import Language, Text

Names: TypeAlias = str | Path | Sequence[str | Path]
"""Ids or paths. A string may hold several, separated by commas."""


@dataclass(frozen=True)
class Results:
    """`entries` keeps the order of the input; `joints` and `unread` part it in two."""

    entries: Sequence[JointResult | Unread]
    warnings: Sequence[Problem]
    _registry: Registry
    _project: Project
    _options: Options

    @property
    def joints(self) -> list[JointResult]:
        return [entry for entry in self.entries if isinstance(entry, JointResult)]

    @property
    def unread(self) -> list[Unread]:
        return [entry for entry in self.entries if isinstance(entry, Unread)]

    @property
    def verdict(self) -> Verdict:
        verdicts = {entry.verdict for entry in self.entries}
        return "ng" if "ng" in verdicts else "ok" if verdicts == {"ok"} else "incomplete"

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `check --json` prints."""
        joints = [result_json.joint_data(entry, language) for entry in self.entries]
        return {**result_json.head(self._registry.plugins), "verdict": self.verdict, "joints": joints}

    def to_json(self, language: Language = "en") -> str:
        indent = 1 if len(self.entries) <= 20 else None  # indenting is ten times slower
        return json.dumps(self.to_dict(language), ensure_ascii=False, allow_nan=False, indent=indent)

    def __repr__(self) -> str:
        return f"<Results of {len(self.entries)} joints: {self.verdict}>"

    def _repr_html_(self) -> str:
        from jointcheck.document.display import notebook_html

        return notebook_html(self.entries)


def check(
    *inputs: Input,
    rules: Names | None = None,
    compare: Names | None = None,
    plugins: Sequence[str | Path] = (),
    keep_going: bool = False,
) -> Results:
    """Check joint files, schedules, projects, or joints given as mappings.

    `rules` and `compare` replace each joint's own. Bad input raises `InputError`; with
    `keep_going`, a joint that cannot be read is listed in `unread` instead.
    """
    return check_with(inputs, options_for(rules, compare, plugins), keep_going=keep_going)


def check_with(inputs: tuple[Input, ...], options: Options, *, keep_going: bool = False) -> Results:
    with _collector_paused():
        reading = read_inputs(inputs, options.registry)
        together = checked_together(reading.drafts, options)
    entries = [
        together.get(number) or _checked_alone(draft, options, defaults)
        for number, (draft, defaults) in enumerate(reading.drafts)
    ]
    problems = [problem for entry in entries if isinstance(entry, Unread) for problem in entry.problems]
    if problems and not keep_going:
        raise InputError(*problems)
    project = reading.project or _no_project()
    joints = [entry for entry in entries if isinstance(entry, JointResult)]
    ready = list(dict.fromkeys(joint._evaluation.job for joint in joints))
    warnings = [*_unused_parameters(project, ready), *(warning for job in ready for warning in job.warnings)]
    warnings += reading.warnings
    warnings += options.registry.idle_plugins(
        {each for job in ready for each in (*job.governing, *job.compared)}
    )
    return Results(entries, warnings, options.registry, project, options)


def options_for(rules: Names | None, compare: Names | None, plugins: Sequence[str | Path]) -> Options:
    registry = registry_with(plugins)
    governing, compared = (
        None if names is None else named_rulesets(split_names(names), registry, Path(), "", key)
        for key, names in (("--rules", rules), ("--compare", compare))
    )
    return Options(registry, governing, compared)


@cache
def _no_project() -> Project:
    return Project()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes many objects and no garbage. Searching them again and again costs a quarter of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _checked_alone(draft: Draft, options: Options, defaults: Defaults | None) -> JointResult | Unread:
    try:
        return JointResult(prepare(draft, options, defaults))
    except InputError as error:
        return Unread(draft.name, draft.file, error.problems)


def split_names(names: Names) -> Iterator[str]:
    for name in [names] if isinstance(names, str | Path) else names:
        whole = isinstance(name, Path) or (name.lower().endswith(".toml") and Path(name).is_file())
        yield from [str(name)] if whole else filter(None, map(str.strip, str(name).split(",")))


def _unused_parameters(project: Project, jobs: Sequence[Job]) -> Iterator[Problem]:
    running = {ruleset.id for job in jobs for ruleset in (*job.governing, *job.compared)}
    message = Text(
        "No joint is checked under {id}, so the entry has no effect.",
        ja="{id} で照査する継手がないため、この指定は使われません。",
    )
    for id in project.parameters:
        if id not in running:
            yield Problem(project.file, f"parameters.{id}", message.format(id=id))


def broken_rules(results: Results) -> Iterator[Problem]:
    """The rules and variants that raised an error. Each is `not-checked` in the results too."""
    # Variants decide nothing, so they are run for this purpose only if someone has added a plugin.
    with_variants = not all(plugin.built_in for plugin in results._registry.plugins)
    for evaluation in dict.fromkeys(joint._evaluation for joint in results.joints):
        groups = {id: run.entries for id, run in evaluation.runs.items()}
        for id, entries in (groups | {"variants": evaluation.variants if with_variants else []}).items():
            gaps = (item for entry in entries for item in entry.trace if isinstance(item, Gap))
            yield from (Problem(evaluation.job.file, id, gap.reason) for gap in gaps if gap.crash)
