"""A table of a joint file, and ways to walk through its fields."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Self, get_args

import numpy as np
from pydantic import BaseModel, ConfigDict

from jointcheck.formula.quantity import Condition, Quantity
from jointcheck.formula.values import Mask, for_any_item
from jointcheck.model.fields import Label, Measure, Parts
from jointcheck.text import Text


@dataclass(frozen=True, slots=True)
class Fault:
    """Where `when` holds the joint cannot be built. `message` gives the cure for `key`."""

    when: Condition | bool
    key: str
    message: Text

    @property
    def holds(self) -> Mask:
        return np.bool_(self.when) if isinstance(self.when, bool) else for_any_item(self.when.holds)


@dataclass(frozen=True, slots=True)
class Field:
    """`name` is the attribute and `key` is what the file calls it."""

    name: str
    key: str
    about: Measure | Label | None


class Section(BaseModel):
    """Frozen, and unknown keys are refused.

    A field named `given_fy` is read from the key `fy`, which leaves that name free for a
    property that falls back on a default.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        defer_build=True,
        arbitrary_types_allowed=True,
        alias_generator=lambda name: name.removeprefix("given_"),
    )

    def mapped(self, change: Callable[[Quantity], Quantity]) -> Self:
        """A copy with every quantity, however deep, passed through `change`."""
        return self.model_copy(
            update={name: _mapped(self.__dict__[name], change) for name in type(self).model_fields}
        )


def _mapped(value: Any, change: Callable[[Quantity], Quantity]) -> Any:
    if isinstance(value, Quantity):
        return change(value)
    if isinstance(value, Section):
        return value.mapped(change)
    if isinstance(value, tuple | list):
        return type(value)(_mapped(item, change) for item in value)
    return value


@cache
def fields_of(table: type[Section]) -> tuple[Field, ...]:
    if not table.__pydantic_complete__:
        table.model_rebuild()
    return tuple(
        Field(name, info.alias or name, next(_marks(*info.metadata, info.annotation), None))
        for name, info in table.model_fields.items()
    )


def _marks(*annotations: object) -> Iterator[Measure | Label]:
    for annotation in annotations:
        if isinstance(annotation, Measure | Label):
            yield annotation
        else:
            yield from _marks(*get_args(annotation))


def quantities_in(value: Any) -> Iterator[Quantity]:
    if isinstance(value, Quantity):
        yield value
    elif isinstance(value, Section):
        for item in value.__dict__.values():
            yield from quantities_in(item)
    elif isinstance(value, tuple | list):
        for item in value:
            yield from quantities_in(item)


def as_data(table: Section) -> dict[str, Any]:
    """What was given, as a joint file in the bare units."""
    given = (field for field in fields_of(type(table)) if field.name in table.model_fields_set)
    data = {field.key: _written(getattr(table, field.name), field.about) for field in given}
    return {key: value for key, value in data.items() if value is not None}


def _written(value: Any, about: Measure | Label | None) -> Any:
    if isinstance(value, Parts):
        return {"dead": _written(value.dead, None), "live": _written(value.live, None)}
    if isinstance(value, Quantity):
        return measure_of(value, about).written(value)
    if isinstance(value, Section):
        return as_data(value)
    if isinstance(value, tuple | list):
        return [_written(item, about) for item in value]
    return value


def measure_of(quantity: Quantity, about: Measure | Label | None) -> Measure:
    """A quantity in a list has its list's label, so its own term has to say what it is."""
    if isinstance(about, Measure):
        return about
    return Measure("", Text(""), quantity.unit.name)
