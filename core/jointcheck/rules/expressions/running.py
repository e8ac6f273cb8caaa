"""An expression check as a rule: a function of `joint`, `load`, `block`, `par` and `calc`."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from jointcheck.errors import FormulaError, NotChecked, Refusal, quoted
from jointcheck.formula.quantity import Comparison, Condition, Quantity
from jointcheck.rules.calc import Calc
from jointcheck.rules.expressions.meaning import Truth, Value, number, opposite, truth, unit_name
from jointcheck.rules.expressions.syntax import Name, Node, conjuncts
from jointcheck.text import Text

_Result = TypeVar("_Result")


@dataclass(frozen=True, slots=True)
class Step:
    name: str
    symbol: str
    title: Text
    unit: str | None
    formula: Node

    def wrong_unit(self, found: Quantity) -> Refusal:
        return Refusal(_WRONG_UNIT.format(source=quoted(self.formula.source), found=unit_name(found)))


@dataclass(frozen=True, slots=True)
class Definition:
    """A check as its file has it. `loads` is None where the file names no combination."""

    file: str
    key: str
    when: Node | None
    steps: tuple[Step, ...]
    requirements: tuple[Node, ...]
    loads: str | None


@dataclass
class Sheet:
    """One run of one check. `arguments` are those of a rule."""

    arguments: Mapping[str, Any]
    readers: Mapping[Name, Reader]
    steps: dict[str, Quantity] = field(default_factory=dict)
    said: set[Text] = field(default_factory=set)

    @property
    def calc(self) -> Calc:
        calc: Calc = self.arguments["calc"]
        return calc

    def value(self, name: Name, keys: Sequence[Value]) -> Value:
        return self.readers[name](self, keys)

    def given(self, name: Name) -> bool:
        try:
            self.readers[name](self, ())
        except NotChecked:
            return False
        return True

    def under(self, condition: Truth, work: Callable[[], _Result]) -> _Result | None:
        results: list[_Result] = []
        with self.calc.when(condition, printed=False):
            results.append(work())
        return results[0] if results else None

    def say(self, label: Text, value: Text | str | bool) -> None:
        """A word or a truth value that the check went by, which no equation would show."""
        if isinstance(value, bool):
            value = Text("yes", ja="該当する") if value else Text("no", ja="該当しない")
        if (
            words := Text("{label}: {value}", ja="{label}：{value}").format(label=label, value=value)
        ) not in self.said:
            self.said.add(words)
            self.calc.note(words)

    def step(self, step: Step) -> Quantity:
        """Worked out and printed once."""
        if step.name not in self.steps:
            found = number(step.formula, self)
            try:
                named = self.calc.let(step.symbol, found, step.title, name=step.name, unit=step.unit)
            except FormulaError:
                raise step.wrong_unit(found) from None
            self.steps[step.name] = named
        return self.steps[step.name]


Reader = Callable[[Sheet, Sequence[Value]], Value]


class ExpressionRule:
    """Until its names are bound to a rule set, it has no `readers` and cannot run."""

    def __init__(
        self,
        definition: Definition,
        readers: Mapping[Name, Reader] | None = None,
        arguments: Collection[str] = (),
        early_steps: Sequence[Step] = (),
    ) -> None:
        self.definition, self._readers, self._early_steps = definition, readers or {}, early_steps
        wanted = dict.fromkeys(("joint", "par", "calc", *sorted(arguments)))
        self.__signature__ = inspect.Signature(
            [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in wanted]
        )

    def __call__(self, **arguments: Any) -> None:
        definition, sheet = self.definition, Sheet(arguments, self._readers)
        try:
            for step in self._early_steps:
                sheet.step(step)
            for part in conjuncts(definition.when) if definition.when else ():
                sheet.calc.applies(condition := truth(part, sheet))
                if isinstance(condition, Condition):
                    sheet.calc.state(condition, _APPLIES)
            for step in definition.steps:
                sheet.step(step)
            for requirement in definition.requirements:
                for part in conjuncts(requirement):
                    _require(truth(part, sheet), part, sheet.calc)
        except Refusal as refusal:
            where = Text.plain(f"{definition.file}: {definition.key}: ")
            raise NotChecked(Text.join((where, refusal.message), Text(""))) from None


def _require(condition: Truth, node: Node, calc: Calc) -> None:
    statement = _REQUIRED.format(source=node.source)
    if isinstance(condition, Comparison):
        calc.require(condition)
    elif isinstance(condition, bool):
        calc.require(condition, statement)
    else:
        calc.state(condition)
        # The failure comes first: with a row for each anchor, one failing row decides.
        for holds, case in ((False, opposite(condition)), (True, condition)):
            with calc.when(case, printed=False):
                calc.require(holds, statement)


_APPLIES = Text("Condition under which this check applies", ja="この照査を適用する条件")
_REQUIRED = Text("Required: {source}", ja="満たすべき条件：{source}")
_WRONG_UNIT = Text(
    "{source} comes out in {found}. Correct the formula or its unit.",
    ja="{source} の単位は {found} になります。式か unit を直してください。",
)
