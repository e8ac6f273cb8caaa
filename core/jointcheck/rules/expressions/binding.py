"""Tying the names in expressions to a rule set, and checking names and units when it is loaded.

A field or a parameter declares its unit. The unit of a property, or of another check's value, is
found by working it out on the starter files of that kind of joint.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from jointcheck.errors import Problem, Refusal, quoted, unknown
from jointcheck.formula import units
from jointcheck.formula.functions import PI, constant
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Label, folded
from jointcheck.model.joint import Joint
from jointcheck.rules.expressions import borrowing
from jointcheck.rules.expressions.fields import Entry, entries_of
from jointcheck.rules.expressions.meaning import Truth, Value, Word, number, truth
from jointcheck.rules.expressions.parameter_names import parameter_reader, parameter_sample, refuse_unfit_keys
from jointcheck.rules.expressions.reading import UNREAD
from jointcheck.rules.expressions.running import Definition, ExpressionRule, Reader, Sheet, Step
from jointcheck.rules.expressions.samples import Samples
from jointcheck.rules.expressions.syntax import Name, Node, conjuncts, names_in
from jointcheck.rules.ruleset import Check, RuleSet
from jointcheck.rules.session import arguments_of
from jointcheck.text import Text

LONGEST_CHAIN = 10
_CONSTANTS: dict[str, Value] = {"pi": PI, "π": PI, "true": True, "false": False}
_Result = TypeVar("_Result")


class _Undecided(Exception):
    """A unit that is not known before a real joint is checked, or whose fault is already told."""


@dataclass
class Binder:
    """`excused` tells whether a `parameters.x` or `checks.x` may be missing because of an earlier fault."""

    ruleset: RuleSet
    samples: Samples
    excused: Callable[[str], bool]
    problems: list[Problem] = field(default_factory=list)
    _bound: dict[Check, Check] = field(default_factory=dict)

    def bound(self, check: Check, users: Sequence[Check] = ()) -> Check:
        function = check.rule.function
        if not isinstance(function, ExpressionRule):
            return check
        if check in users or len(users) > LONGEST_CHAIN:
            raise Refusal(_CIRCLE.format(chain=" → ".join(each.rule.id for each in (*users, check))))
        if check not in self._bound:
            self._bound[check] = _Binding(self, check, function.definition, (*users, check)).result()
        return self._bound[check]


class _Binding:
    """One check's names. It is also the scope in which its expressions are tried out."""

    def __init__(self, binder: Binder, check: Check, definition: Definition, users: Sequence[Check]) -> None:
        assert isinstance(check.rule.kinds, type), "an expression check is made for each of its kinds"
        self._kind: type[Joint] = check.rule.kinds
        self._binder, self._check, self._definition, self._users = binder, check, definition, users
        self._readers: dict[Name, Reader] = {}
        self._samples: dict[Name, Value | None] = {}
        self._steps: dict[str, tuple[Step, Quantity | None]] = {}
        self._arguments: set[str] = set()
        self._combinations = {definition.loads} if definition.loads else set()

    def result(self) -> Check:
        definition = self._definition
        with np.errstate(all="ignore"):
            for step in definition.steps:
                self._try_step(step)
            conditions = [("when", definition.when), *(("require", each) for each in definition.requirements)]
            for place, node in conditions:
                for part in conjuncts(node) if node else ():
                    self._bind(part, place)
                    with self._at(place):
                        truth(part, self)
        with self._at("loads"):
            if len(self._combinations) > 1:
                raise Refusal(_MIXED_LOADS.format(names=", ".join(sorted(self._combinations))))
        function = ExpressionRule(definition, self._readers, self._arguments, self._steps_in_condition())
        loads = min(self._combinations, default="default")
        return replace(self._check, rule=replace(self._check.rule, function=function), loads=loads)

    def _steps_in_condition(self) -> list[Step]:
        when = self._definition.when
        needed = {name.source for name in names_in(when)} if when else set()
        for step in reversed(self._definition.steps):
            if step.name in needed:
                needed.update(name.source for name in names_in(step.formula))
        return [step for step in self._definition.steps if step.name in needed]

    def _try_step(self, step: Step) -> None:
        place, sample = f"steps.{step.name}", None
        self._bind(step.formula, place)
        with self._at(place):
            if step.name in entries_of(self._kind):
                raise Refusal(_TAKEN)
            found = number(step.formula, self)
            dimension = found.dimension if step.unit is None else units.unit(step.unit).dimension
            if dimension != found.dimension and not (found.operation == "number" and found.value == 0):
                raise step.wrong_unit(found)
            sample = Quantity(found.value, dimension)
        self._steps[step.name] = (step, sample)

    @contextmanager
    def _at(self, place: str) -> Iterator[None]:
        try:
            with suppress(_Undecided):
                yield
        except Refusal as refusal:
            definition = self._definition
            self._binder.problems.append(
                Problem(definition.file, f"{definition.key}.{place}", refusal.message)
            )

    def value(self, name: Name, keys: Sequence[Value]) -> Value:
        if (sample := self._samples.get(name)) is None:
            raise _Undecided
        if keys:
            refuse_unfit_keys(self._binder.ruleset.parameters[name.path[1]], name, keys)
        return sample

    def given(self, name: Name) -> bool:
        if name in self._readers and (name.path[0] == "checks" or name.keys):
            raise Refusal(_NOT_AN_INPUT.format(source=quoted(name.source)))
        return True

    def under(self, condition: Truth, work: Callable[[], _Result]) -> _Result:
        return work()

    def _bind(self, node: Node, place: str) -> None:
        for name in names_in(node):
            if name is not UNREAD and name not in self._readers:
                with self._at(place):
                    self._readers[name], self._samples[name] = self._meaning(name)

    def _meaning(self, name: Name) -> tuple[Reader, Value | None]:
        ruleset, dotted = self._binder.ruleset, ".".join(name.path)
        if name.path[0] == "parameters" and len(name.path) > 1:
            self._refuse_unknown(name.path[1], "parameters", Text("parameter", ja="係数"), ruleset.parameters)
            parameter = ruleset.parameters[name.path[1]]
            return parameter_reader(parameter, name), parameter_sample(parameter, name)
        if name.keys:
            raise Refusal(_NOT_A_TABLE.format(source=quoted(name.source)))
        if name.path[0] == "checks":
            return self._borrowed(name)
        if dotted in self._steps:
            step, sample = self._steps[dotted]
            return lambda sheet, _: sheet.step(step), sample
        if dotted in _CONSTANTS:
            return lambda *_: _CONSTANTS[dotted], _CONSTANTS[dotted]
        entries = entries_of(self._kind)
        if dotted not in entries:
            raise Refusal(self._unknown_name(dotted))
        self._arguments.add(entries[dotted].argument)
        return _field_reader(entries[dotted]), self._binder.samples.of_entry(self._kind, entries[dotted])

    def _unknown_name(self, typed: str) -> Text:
        if any(step.name == typed for step in self._definition.steps):
            return _STEP_TOO_LATE.format(name=typed)
        parameters = (f"parameters.{name}" for name in self._binder.ruleset.parameters)
        known = [*entries_of(self._kind), *self._steps, *parameters]
        same_end = [name for name in known if name.rpartition(".")[2] == typed.rpartition(".")[2]]
        return unknown(Text("name", ja="名前"), typed, same_end or known)

    def _refuse_unknown(self, typed: str, table: str, what: Text, known: Collection[str]) -> None:
        if typed not in known:
            if self._binder.excused(f"{table}.{typed}"):
                raise _Undecided
            raise Refusal(unknown(what, typed, known))

    def _borrowed(self, name: Name) -> tuple[Reader, Value | None]:
        if len(name.path) < 3:
            raise Refusal(_WHICH_VALUE.format(source=quoted(name.source)))
        ruleset, typed, value = self._binder.ruleset, ".".join(name.path[1:-1]), name.path[-1]
        checks = {each.rule.id: each for each in ruleset.checks if issubclass(self._kind, each.rule.kinds)}
        id = next((id for id in checks if folded(id) == folded(typed)), typed)
        if id not in checks and any(folded(each.check.rule.id) == folded(id) for each in ruleset.dropped):
            raise Refusal(_DROPPED.format(id=id, ruleset=ruleset.id))
        self._refuse_unknown(id, "checks", Text("check", ja="照査項目"), checks)
        check = self._binder.bound(checks[id], self._users)
        wanted = {"load", "block"}.intersection(arguments_of(check.rule.function))
        self._arguments |= wanted
        if "load" in wanted:
            self._combinations.add(check.loads)
        sample = (
            constant(1)
            if value == borrowing.RATIO
            else self._binder.samples.of_value(self._kind, check, value)
        )
        return lambda sheet, _: borrowing.borrowed(check, value, sheet.calc), sample


def _field_reader(entry: Entry) -> Reader:
    def read(sheet: Sheet, _: Sequence[Value]) -> Value:
        value = entry.read(sheet.arguments[entry.argument])
        if isinstance(value, bool):
            sheet.say(entry.label, value)
        elif isinstance(value, Word):
            choices = entry.about.choices if isinstance(entry.about, Label) else None
            sheet.say(entry.label, (choices or {}).get(value.text, value.text))
        return value

    return read


_CIRCLE = Text(
    "These checks use each other's values in a circle, or in too long a chain: {chain}. Break it.",
    ja="照査項目どうしの値の参照が循環しているか、長すぎます: {chain}。どこかで断ってください。",
)
_MIXED_LOADS = Text(
    "The check would mix the load combinations {names}. Split it into a check for each.",
    ja="荷重の組合せ {names} が混在します。組合せごとの照査項目に分けてください。",
)
_TAKEN = Text(
    "The joint already has a value of this name. Rename the step.",
    ja="継手に同じ名前の値があります。名前を変えてください。",
)
_STEP_TOO_LATE = Text(
    "The step {name} is used before it is defined. Move it up.",
    ja="{name} が定義より前で使われています。定義を上に移してください。",
)
_NOT_A_TABLE = Text(
    "{source} cannot be read: only a parameter that is a table takes [ ]. Write names with dots, like "
    "checks.bolt-tension.P_a.",
    ja="{source} は読めません。[ ] を使えるのは表の係数だけです。checks.bolt-tension.P_a のように点でつないでください。",
)
_NOT_AN_INPUT = Text(
    "given( ) cannot ask about {source}. Name an input or a parameter.",
    ja="{source} は given( ) の引数にできません。入力項目か係数を指定してください。",
)
_WHICH_VALUE = Text(
    "{source} does not name a value. Write it like checks.bolt-tension.ratio.",
    ja="{source} には値の名前がありません。checks.bolt-tension.ratio のように書いてください。",
)
_DROPPED = Text(
    'The check "{id}" is dropped in {ruleset}, so its values are gone. Keep it, or drop this check too.',
    ja="照査項目「{id}」は {ruleset} で除外されており、値を使えません。除外をやめるか、この項目も除外してください。",
)
