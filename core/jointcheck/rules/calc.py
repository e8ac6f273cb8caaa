"""The sheet on which a check is worked out."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import TYPE_CHECKING, NoReturn, TypeVar

import numpy as np

from jointcheck.errors import FormulaError, NotChecked
from jointcheck.formula import units
from jointcheck.formula.quantity import Comparison, Condition, Operand, Quantity, Term, as_quantity
from jointcheck.formula.roots import find_root
from jointcheck.formula.source import Source
from jointcheck.formula.values import Mask, Values, both, either, every, for_any_item, some
from jointcheck.outline.blocks import Block
from jointcheck.rules import trace
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.rules.session import Context, Run

_Returned = TypeVar("_Returned")
RESIDUAL_TOLERANCE = 1e-8


class Stop(Exception):
    """No candidate is left to work on. The trace already says why."""


class Calc:
    """Every method works alike on one joint and on an array of candidates."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._trace: list[trace.Item] = []
        self._active: Mask = np.True_
        self._ended: Mask = np.False_
        self._live = True

    def let(
        self,
        symbol: str,
        expression: Operand,
        label: Text,
        *,
        name: str | None = None,
        unit: str | None = None,
        source: Source | None = None,
    ) -> Quantity:
        """A printed step. Results hold it under `name`, by default its symbol.

        `source` is for a formula whose evidence differs from that of its check.
        """
        expression = as_quantity(expression)
        shown_in = units.bare_unit(expression.dimension) if unit is None else units.unit(unit)
        if shown_in.dimension != expression.dimension and not _is_written_zero(expression):
            raise FormulaError(f"{symbol} comes out in {expression.unit.name or 'no unit'}, not in {unit!r}")
        named = Quantity(
            expression.value, shown_in.dimension, term=Term(symbol, label, shown_in, "step", source)
        )
        self._add(trace.Step(self._active, name or _value_name(symbol), named, expression))
        return named

    def export(self, name: str, quantity: Quantity) -> Quantity:
        """Put a quantity in the results under `name`, without printing a step."""
        self._add(trace.Value(self._active, name, quantity))
        return quantity

    def root(
        self,
        symbol: str,
        equation: Callable[[Quantity], tuple[Operand, Operand]],
        label: Text,
        *,
        between: tuple[Operand, Operand],
        estimate: Quantity | None = None,
    ) -> Quantity:
        """The value at which the equation's two sides agree. A right `estimate` saves the search."""
        low, high = map(as_quantity, between)
        term = Term(symbol, label, units.bare_unit(high.dimension), "step")

        def sides(value: Values) -> tuple[Quantity, Quantity]:
            left, right = equation(Quantity(value, high.dimension, term=term))
            return as_quantity(left), as_quantity(right)

        def numbers(value: Values) -> tuple[Values, Values]:
            left, right = sides(value)
            return left.value, right.value

        found = find_root(numbers, low.value, high.value, None if estimate is None else estimate.value)
        root = Quantity(found, high.dimension, term=term)
        self._leave_out(for_any_item(found != found), _NO_ROOT.format(symbol=symbol))
        left, right = (root, root) if found.ndim == 1 else sides(found)
        self._add(trace.Root(self._active, _value_name(symbol), root, left, right))
        return root

    def solver(
        self, method: Text, inputs: Sequence[Quantity], results: Mapping[str, Quantity], residual: Values
    ) -> None:
        """A numerical solution. `residual` is what is left out of balance, as a share of the load."""
        residual = np.asarray(residual, dtype=np.float64)[()]
        self._leave_out(~(residual <= RESIDUAL_TOLERANCE), _NOT_CONVERGED.format(method=method))
        self._add(trace.Solved(self._active, method, tuple(inputs), tuple(results.values()), residual))
        for name, result in results.items():
            self.export(name, result)

    def require(self, condition: Comparison | bool, label: Text | None = None) -> None:
        """The check fails unless this holds: `demand <= limit`, or `provided >= required`.

        A plain truth value needs a `label` that states what is required.
        """
        if isinstance(condition, bool) and label is not None:
            self._add(trace.Finding(self._active, np.bool_(condition), label))
            return
        if not isinstance(condition, Comparison):
            raise FormulaError("require takes one comparison, or a truth value and a label")
        requirement = trace.Requirement(self._active, condition, label)
        demand, limit = requirement.sides
        # An infinite demand fails, but an infinite limit must not pass anything.
        if some(demand.value != demand.value) or not every(abs(limit.value) < np.inf):
            undefined = for_any_item(np.isnan(demand.value) | ~np.isfinite(limit.value))
            self._add(trace.Gap(self._active & undefined, _UNDEFINED))
            requirement = requirement.within(~undefined)
        self._add(requirement)

    def applies(self, condition: Condition | bool) -> None:
        """Leave the check out unless this holds, as when there is no shear to carry."""
        if not every(holds := for_any_item(self._decided(condition))):
            self._add(trace.Absent(both(self._active, ~holds)))
            self._end(~holds)

    def needs(self, condition: Condition | bool, reason: Text) -> None:
        """Go no further unless this holds: the check is `not-checked`, and `reason` gives the cure."""
        if not every(holds := self._decided(condition)):
            self._leave_out(for_any_item(~holds), reason)

    def conclude(self, condition: Condition | bool, finding: Text) -> None:
        """Where this holds, go no further: the result is `info`, with words in place of a number."""
        holds = for_any_item(self._decided(condition))
        self._add(trace.Lifted(self._active & holds, finding, elsewhere=False))
        self._end(holds)

    def not_checked(self, reason: Text) -> NoReturn:
        """Go no further."""
        raise NotChecked(reason)

    @contextmanager
    def when(self, condition: Condition | bool, *, printed: bool = True) -> Iterator[None]:
        """What is said inside counts only where the condition holds. The body always runs."""
        holds = for_any_item(self._decided(condition))
        outside = self._active
        self._activate(both(outside, holds))
        if printed and isinstance(condition, Condition):
            self.state(condition)
        try:
            yield
        except Stop:
            pass
        except NotChecked as missing:
            self._add(trace.Gap(self._active, missing.reason))
            self._ended = self._ended | self._active
        self._activate(outside & ~self._ended)
        if some(outside) and not self._live:
            raise Stop

    def state(self, condition: Condition, label: Text | None = None) -> None:
        """Print a condition, or its opposite if that is what holds. It decides nothing."""
        self._add(trace.Stated(self._active, condition, label))

    def note(self, words: Text) -> None:
        """A sentence at this point of the calculation."""
        self._add(trace.Remark(self._active, "note", words))

    def assume(self, words: Text) -> None:
        """An assumption, listed with the design conditions."""
        self._add(trace.Remark(self._active, "assumption", words))

    def warn(self, words: Text) -> None:
        """Something that the reader must see: it stands beside the result and in the summary."""
        self._add(trace.Remark(self._active, "warning", words))

    def show(self, blocks: Callable[[], Iterable[Block]]) -> None:
        """Tables or figures. `blocks` is called only for a document, and so only on one joint."""
        self._add(trace.Shown(self._active, blocks))

    def use(self, derivation: Callable[..., _Returned]) -> _Returned:
        """What a function with a check's arguments returns. It is worked out and printed once."""
        run = self._context.run(derivation)
        self._take(run, run.trace)
        returned: _Returned = run.returned
        return returned

    def variant(self, family: str, id: str, *names: str) -> Mapping[str, Quantity]:
        """A variant's values. With `names`, its steps are printed only as far as those."""
        run = self._context.run_variant(family, id)
        values = [(at, item) for at, item in enumerate(run.trace) if isinstance(item, trace.Value)]
        last = max((at for at, item in values if not names or item.name in names), default=-1)
        taken: list[trace.Item] = []
        for at, item in enumerate(run.trace):
            if isinstance(item, trace.Absent):
                taken.append(trace.Gap(item.where, _INAPPLICABLE.format(id=id)))
            elif isinstance(item, trace.Lifted):
                taken.append(trace.Gap(item.where, item.reason))
            elif not names or at <= last or isinstance(item, trace.Gap) or _is_warning(item):
                taken.append(item)
        self._take(run, taken)
        found = {item.name: item.quantity for at, item in values if at <= last}
        for name in names:
            if name not in found:
                raise NotChecked(_NO_SUCH_VALUE.format(id=id, name=name))
        return found

    def _take(self, run: Run, items: Iterable[trace.Item]) -> None:
        if self._live and not self._trace:
            self._trace += trace.restricted(items, self._active)
        elif self._live:
            taken = set(self._trace)
            self._trace += trace.restricted([item for item in items if item not in taken], self._active)
        if some(run.ended):
            self._end(run.ended)
            if every(run.ended):
                raise Stop

    def _decided(self, condition: Condition | bool) -> Mask:
        if not isinstance(condition, Condition):
            return np.bool_(condition)
        self._leave_out(for_any_item(condition.undefined()), _UNDEFINED)
        return condition.holds

    def _leave_out(self, mask: Mask, reason: Text) -> None:
        if some(mask):
            self._add(trace.Gap(both(self._active, mask), reason))
            self._end(mask)

    def _end(self, mask: Mask) -> None:
        if self._live and some(mask):
            self._ended = either(self._ended, both(self._active, mask))
            self._activate(both(self._active, ~mask))
            if not self._live:
                raise Stop

    def _activate(self, mask: Mask) -> None:
        self._active = np.True_ if mask.ndim and every(mask) else mask
        self._live = some(mask)

    def _add(self, item: trace.Item) -> None:
        if self._live and (item.where is self._active or some(item.where)):
            self._trace.append(item)


def _is_warning(item: trace.Item) -> bool:
    return isinstance(item, trace.Remark) and item.kind == "warning"


def _is_written_zero(expression: Quantity) -> bool:
    return bool(expression.operation == "number" and expression.value == 0)


@lru_cache(maxsize=4096)
def _value_name(symbol: str) -> str:
    return re.sub(r"[, ]+", "_", symbol.replace("'", "_prime"))


_UNDEFINED = Text(
    "A formula has no value for this joint. Check that its dimensions are within the rule's range.",
    ja="この継手では式の値が定まらない。寸法が式の適用範囲にあるか確認すること。",
)
_NO_ROOT = Text(
    "The equation for {symbol} has no root for this joint.", ja="この継手では {symbol} の方程式に解がない。"
)
_NOT_CONVERGED = Text("No equilibrium was found ({method}).", ja="釣合い解が得られない（{method}）。")
_INAPPLICABLE = Text(
    "The formula {id} does not apply to this joint. Choose another.",
    ja="算定式 {id} はこの継手に適用できない。他の式を選ぶこと。",
)
_NO_SUCH_VALUE = Text(
    "The formula {id} does not give {name}. Choose another.",
    ja="算定式 {id} は {name} を与えない。他の式を選ぶこと。",
)
