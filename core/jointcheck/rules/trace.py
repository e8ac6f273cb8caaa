"""The record of a check: all that it worked out, required and said, in order.

Every item has `where`: for an array of candidates, those that it is about.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

from jointcheck.formula.quantity import Comparison, Condition, Quantity
from jointcheck.formula.values import Mask, Values, both, some
from jointcheck.outline.blocks import Block
from jointcheck.rules.parameter import Key, Parameter
from jointcheck.text import Text


@dataclass(slots=True, eq=False)
class Item:
    where: Mask

    def within(self, mask: Mask) -> Self:
        """The same object where nothing is cut off, so that a shared step is printed once."""
        return self if not mask.ndim and mask else replace(self, where=both(self.where, mask))


@dataclass(slots=True, eq=False)
class Value(Item):
    """A named result, which on its own prints nothing."""

    name: str
    quantity: Quantity


@dataclass(slots=True, eq=False)
class Step(Value):
    expression: Quantity


@dataclass(slots=True, eq=False)
class Root(Value):
    left: Quantity
    right: Quantity


@dataclass(slots=True, eq=False)
class Solved(Item):
    method: Text
    inputs: Sequence[Quantity]
    results: Sequence[Quantity]
    residual: Values


@dataclass(slots=True, eq=False)
class Requirement(Item):
    comparison: Comparison
    label: Text | None
    ratios: Values | None = None

    @property
    def sides(self) -> tuple[Quantity, Quantity]:
        """Demand and limit, or required and provided."""
        left, right = self.comparison.left, self.comparison.right
        return (left, right) if self.comparison.relation in "≤<" else (right, left)


@dataclass(slots=True, eq=False)
class Finding(Item):
    """A requirement that is met or not, with no ratio."""

    met: Mask
    statement: Text


@dataclass(slots=True, eq=False)
class Stated(Item):
    """A condition, printed the way round that it holds."""

    condition: Condition
    label: Text | None


@dataclass(slots=True, eq=False)
class Remark(Item):
    kind: Literal["note", "assumption", "warning"]
    words: Text


@dataclass(slots=True, eq=False)
class Shown(Item):
    blocks: Callable[[], Iterable[Block]]


@dataclass(slots=True, eq=False)
class Relied(Item):
    parameter: Parameter
    key: Key


@dataclass(slots=True, eq=False)
class Gap(Item):
    """Why the check could not be made."""

    reason: Text
    crash: bool = False


@dataclass(slots=True, eq=False)
class Lifted(Item):
    """Words in place of a number: a gap declared checked `elsewhere`, or a rule's own conclusion."""

    reason: Text
    elsewhere: bool = True


@dataclass(slots=True, eq=False)
class Absent(Item):
    """The check has nothing to act on."""


Trace: TypeAlias = Sequence[Item]


def restricted(trace: Iterable[Item], mask: Mask) -> list[Item]:
    if not mask.ndim:
        return list(trace) if mask else []
    return [item for item in (item.within(mask) for item in trace) if some(item.where)]
