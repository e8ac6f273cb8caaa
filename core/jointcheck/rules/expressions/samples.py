"""Values to try an expression on before any joint is read. Only their units matter."""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import numpy as np

from jointcheck.errors import Refusal, unknown
from jointcheck.files import read_table
from jointcheck.formula.functions import constant, vector
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Measure
from jointcheck.model.joint import Joint
from jointcheck.rules import trace
from jointcheck.rules.combination import cases_of
from jointcheck.rules.expressions.borrowing import RATIO, names_spelt_in
from jointcheck.rules.expressions.fields import Entry
from jointcheck.rules.expressions.meaning import Value, Word
from jointcheck.rules.expressions.running import ExpressionRule
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import Check, RuleSet
from jointcheck.rules.session import Context, Session
from jointcheck.text import Text


class Samples:
    """Each method gives None where no starter file shows the unit. The run itself then checks it."""

    def __init__(self, ruleset: RuleSet, registry: Registry) -> None:
        self._ruleset, self._registry = ruleset, registry
        self._sessions: dict[type[Joint], list[Session]] = {}

    def of_entry(self, kind: type[Joint], entry: Entry) -> Value | None:
        if entry.holds is str:
            return Word("", entry.choices, entry.label)
        if entry.holds is not Quantity:
            return True if entry.holds is bool else constant(1)
        if isinstance(entry.about, Measure):
            one = entry.about.default(1)
            return vector("", (one, one), entry.label) if entry.listed else one
        for context in self._contexts(kind, "default"):
            table = {"joint": context.session.joint, "load": context.load, "block": context.block}[
                entry.argument
            ]
            # A property may well fail on a joint that it is not meant for.
            with suppress(Exception):
                return None if table is None else entry.read(table)
        return None

    def of_value(self, kind: type[Joint], check: Check, name: str) -> Quantity | None:
        """Raises `Refusal` for a name that the check cannot give."""
        function, seen = check.rule.function, dict[str, None]()
        for context in self._contexts(kind, check.loads):
            for item in context.run(function).trace:
                if isinstance(item, trace.Value):
                    if item.name == name:
                        return item.quantity
                    seen[item.name] = None
        if isinstance(inner := inspect.unwrap(function), ExpressionRule):
            seen = dict.fromkeys(step.name for step in inner.definition.steps)
        if name not in seen and name not in names_spelt_in(function):
            what = Text('value of the check "{id}"', ja="照査項目「{id}」の値").format(id=check.rule.id)
            raise Refusal(unknown(what, name, (*seen, RATIO)))
        return None

    def value_names(self, kind: type[Joint], check: Check) -> list[str]:
        """What the check works out on the starter files."""
        with np.errstate(all="ignore"):
            traces = [context.run(check.rule.function).trace for context in self._contexts(kind, check.loads)]
        return list(dict.fromkeys(i.name for each in traces for i in each if isinstance(i, trace.Value)))

    def _contexts(self, kind: type[Joint], loads: str) -> Iterator[Context]:
        if kind not in self._sessions:
            self._sessions[kind] = [
                Session(each, self._ruleset, self._registry)
                for each in _joints(kind, tuple(self._registry.starters.values()))
            ]
        combination = self._ruleset.combinations.get(loads, self._ruleset.combinations["default"])
        for session in self._sessions[kind]:
            blocks = session.joint.fatigue_blocks()
            for case in cases_of(session, combination) or (None,):
                yield Context(session, case.load if case else None, blocks[0][1] if blocks else None)


@lru_cache(maxsize=64)
def _joints(kind: type[Joint], starters: tuple[Path, ...]) -> list[Joint]:
    joints = []
    for path in starters:
        # A faulty starter is no fault of the rule set's.
        with suppress(Exception):
            if (data := read_table(path)).get("kind") == kind.KIND:
                joints.append(kind.model_validate(data))
    return joints
