"""Joints whose numbers are arrays, with an entry for each of many candidates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from jointcheck.errors import InputError
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask, Values, either, some
from jointcheck.inputs.draft import Draft
from jointcheck.model.fields import Parts, folded
from jointcheck.model.joint import FORMAT, Joint, all_faults
from jointcheck.model.section import Section, fields_of, quantities_in
from jointcheck.rules.evaluation import Entry
from jointcheck.rules.registry import Registry
from jointcheck.rules.trace import Gap

Steps = Sequence[str | int]
"""The way to a value: keys, and places in lists counted from 0."""

_LONGEST_ARRAY = 50_000
_NUMBERS_AT_ONCE = 2_000_000


class NotForArrays(Exception):
    """A plugin's code failed on an array, perhaps at an `if`. It may work on one joint at a time."""


def kind_of(draft: Draft, registry: Registry) -> type[Joint] | None:
    """None where `prepare` has something to say about the draft as a whole."""
    if draft.problems:
        return None
    typed = draft.data.get("kind")
    if isinstance(typed, str) and typed in registry.kinds:
        return registry.kinds[typed]
    return next((kind for name, kind in registry.kinds.items() if folded(name) == folded(typed)), None)


def unjudged(draft: Draft, kind: type[Joint]) -> Joint | None:
    """The joint, whether or not it can be built; None if a field of it is refused."""
    try:
        return kind.model_validate({**draft.data, "kind": kind.KIND, "format": FORMAT, "name": draft.name})
    except (ValueError, InputError):
        return None


def longest_array(joint: Joint) -> int:
    """Candidates at once: few enough for the cache, and fewer with many anchors or load cases."""
    return max(min(_LONGEST_ARRAY, _NUMBERS_AT_ONCE // sum((1 for _ in quantities_in(joint)), 1)), 2)


def holding(table: Any, steps: Steps, values: Values) -> Any:
    """A copy with `values`, in N, mm and radians, in the quantity at `steps`."""
    if not steps:
        return table.holding(values)
    step, rest = steps[0], steps[1:]
    if isinstance(table, Parts):
        parts = {"dead": table.dead, "live": table.live}
        return Parts(table, **parts | {str(step): parts[str(step)].holding(values)})
    if isinstance(table, Section):
        name = {field.key: field.name for field in fields_of(type(table))}[str(step)]
        return table.model_copy(update={name: holding(getattr(table, name), rest, values)})
    return type(table)(holding(item, rest, values) if at == step else item for at, item in enumerate(table))


def picked(value: Any, which: Any) -> Any:
    """A joint, or a part of one, with only the candidates that an index or indices pick."""
    if isinstance(value, Parts):
        return Parts(value, picked(value.dead, which), picked(value.live, which))
    if isinstance(value, Quantity):
        return value.holding(value.value[which]) if value.value.ndim else value
    if isinstance(value, Section):
        # Only what was given can be an array, and the rest must still count as not given.
        return value.model_copy(
            update={name: picked(getattr(value, name), which) for name in value.model_fields_set}
        )
    return type(value)(picked(item, which) for item in value) if isinstance(value, tuple | list) else value


def impossible(joint: Joint) -> Mask:
    """The candidates that cannot be built. Raises `NotForArrays`."""
    found: Mask = np.False_
    try:
        with np.errstate(all="ignore"):
            for fault in all_faults(joint):
                if some(holds := fault.holds):
                    found = either(found, holds)
    except (TypeError, ValueError, AttributeError) as error:
        raise NotForArrays from error
    return found


def crashes(entries: Iterable[Entry]) -> list[Gap]:
    return [item for entry in entries for item in entry.trace if type(item) is Gap and item.crash]
