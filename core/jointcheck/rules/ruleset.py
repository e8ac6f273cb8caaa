"""A rule set as loaded: its checks, its parameters, and how it factors loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.formula.source import Source
from jointcheck.model.joint import Joint
from jointcheck.rules.definitions import Rule
from jointcheck.rules.parameter import Parameter
from jointcheck.text import Text


@dataclass(frozen=True, eq=False)
class Check:
    """A rule under one edition's clause. If a `gate` does not pass, no other check is made."""

    rule: Rule
    clause: Text
    source: Source
    loads: str = "default"
    gate: bool = False

    def covers(self, joint: Joint) -> bool:
        return isinstance(joint, self.rule.kinds)


@dataclass(frozen=True, slots=True)
class Combination:
    """The factors are names of parameters; one that is left out is 1.

    `marked` admits only those service entries that name the rule set in `only_for`.
    """

    level: Literal["service", "factored"] = "service"
    dead: str | None = None
    live: str | None = None
    relieving_dead: str | None = None
    dead_alone: str | None = None
    marked: bool = False


@dataclass(frozen=True, slots=True)
class Note:
    """Printed at the head of the rule set's chapter, for one kind of joint or for all."""

    words: Text
    kind: str | None


@dataclass(frozen=True, slots=True)
class Dropped:
    check: Check
    reason: Text
    by: str


@dataclass(frozen=True, eq=False)
class RuleSet:
    """`lineage` is its own id, then those of the sets that it extends."""

    id: str
    title: Text
    short_title: Text
    edition: Text
    proposal: bool
    lineage: tuple[str, ...]
    checks: tuple[Check, ...]
    parameters: Mapping[str, Parameter]
    combinations: Mapping[str, Combination]
    notes: tuple[Note, ...]
    dropped: tuple[Dropped, ...]

    def overridden(
        self, overrides: Mapping[str, Any], file: str, key: str, by: str, unsourced: Text
    ) -> RuleSet:
        """With the parameters that the table `key` of `file` sets."""
        parameters = dict(self.parameters)
        problems = []
        for name, typed in overrides.items():
            try:
                if name not in parameters:
                    what = Text("parameter of {id}", ja="{id} の係数").format(id=self.id)
                    raise Refusal(unknown(what, name, parameters))
                parameters[name] = parameters[name].overridden(typed, by, unsourced)
            except Refusal as refusal:
                problems.append(Problem(file, f"{key}.{name}", refusal.message))
        if problems:
            raise InputError(*problems)
        return replace(self, parameters=parameters)
