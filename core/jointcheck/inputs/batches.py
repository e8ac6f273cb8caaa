"""A long list of joints checked as a few arrays: those that differ only in their numbers go together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from jointcheck.errors import InputError
from jointcheck.formula.quantity import Quantity
from jointcheck.inputs.arrays import NotForArrays, crashes, impossible, kind_of, longest_array, unjudged
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Defaults, Options, prepare
from jointcheck.inputs.keys import keys_of
from jointcheck.model.joint import Joint
from jointcheck.model.loads import Parts
from jointcheck.model.section import Section
from jointcheck.rules.evaluation import Evaluation, Job
from jointcheck.rules.results import JointResult, Result

_SHORTEST_LIST = 30
_SMALLEST_GROUP = 3
_OWN_WORDS = ("name", "note")


@dataclass(slots=True)
class _Member:
    number: int
    joint: Joint
    values: list[Any]


class _SharedResult(JointResult):
    @cached_property
    def variants(self) -> Sequence[Result]:
        return self.traced().variants if crashes(self._evaluation.variants) else super().variants


def checked_together(
    drafts: Sequence[tuple[Draft, Defaults | None]], options: Options
) -> dict[int, JointResult]:
    """Results by place in the list. A draft that is left out is to be checked on its own, which
    also gives the message if it has a fault."""
    groups: dict[tuple[Any, ...], list[_Member]] = {}
    for number, (draft, defaults) in enumerate(drafts if len(drafts) >= _SHORTEST_LIST else ()):
        kind = kind_of(draft, options.registry)
        if kind and (counts := _counts_of(kind)) is not None and (joint := unjudged(draft, kind)):
            shape: list[Any] = [kind, draft.file, id(defaults), repr(draft.data.get("format"))]
            member = _Member(number, joint, [])
            _survey(joint, counts, shape, member.values)
            groups.setdefault(tuple(shape), []).append(member)
    results: dict[int, JointResult] = {}
    for members in groups.values():
        length = longest_array(members[0].joint) if len(members) >= _SMALLEST_GROUP else 0
        for start in range(0, len(members), length) if length else ():
            try:
                results.update(_results(members[start : start + length], drafts, options))
            except (NotForArrays, InputError):
                break
    return results


@cache
def _counts_of(kind: type[Joint]) -> frozenset[int] | None:
    """The ids of the terms of whole numbers; None for a kind that cannot hold arrays."""
    keys = keys_of(kind).values()
    if any(key.validated for key in keys):
        return None
    return frozenset(id(key.measure.term) for key in keys if key.measure and key.measure.whole)


def _survey(value: Any, counts: frozenset[int], shape: list[Any], values: list[Any]) -> None:
    """Part what was given into the numbers that an array may hold, and all the rest."""
    if isinstance(value, Parts):
        shape.append(Parts)
        values += value.dead.value, value.live.value
    elif isinstance(value, Quantity):
        if id(value.term) in counts:
            shape.append(float(value.value))
        else:
            values.append(value.value)
    elif isinstance(value, tuple | list):
        shape.append(len(value))
        for item in value:
            _survey(item, counts, shape, values)
    elif isinstance(value, Section):
        given = _given(value)
        shape.append(given)
        for item in map(value.__dict__.__getitem__, given):
            if type(item) is Quantity and id(item.term) not in counts:
                values.append(item.value)
            elif type(item) is str:
                shape.append(item)
            else:
                _survey(item, counts, shape, values)
    else:
        shape.append(repr(value))


def _given(table: Section) -> tuple[str, ...]:
    given = table.model_fields_set
    return tuple(given.difference(_OWN_WORDS) if Joint in type(table).__mro__ else given)


def _stacked(value: Any, counts: frozenset[int], columns: Iterator[Any]) -> Any:
    """The first member's value with a column in the place of each number that `_survey` took."""
    if isinstance(value, Parts):
        return Parts(value, value.dead.holding(next(columns)), value.live.holding(next(columns)))
    if isinstance(value, Quantity):
        return value if id(value.term) in counts else value.holding(next(columns))
    if isinstance(value, tuple | list):
        return type(value)(_stacked(item, counts, columns) for item in value)
    if isinstance(value, Section):
        return value.model_copy(
            update={name: _stacked(getattr(value, name), counts, columns) for name in _given(value)}
        )
    return value


def _joint_of(members: Sequence[_Member]) -> Joint:
    first = members[0].joint
    columns = np.ascontiguousarray(np.array([member.values for member in members]).T)
    alike = (columns == columns[:, :1]).all(axis=1)
    numbers = (column[0] if same else column for column, same in zip(columns, alike, strict=True))
    joint: Joint = _stacked(first, _counts_of(type(first)) or frozenset(), numbers)
    # A rule that reads a name then fails on the array, and is run on each joint with its own.
    for name in _OWN_WORDS:
        del joint.__dict__[name]
    return joint


def _results(
    members: list[_Member], drafts: Sequence[tuple[Draft, Defaults | None]], options: Options
) -> dict[int, JointResult]:
    joint = _joint_of(members)
    if (faulty := impossible(joint)).any():
        members = [
            each for each, bad in zip(members, np.broadcast_to(faulty, len(members)), strict=True) if not bad
        ]
        if not members:
            return {}
        joint = _joint_of(members)
    draft, defaults = drafts[members[0].number]
    job = prepare(draft, options, defaults)
    evaluation = Evaluation(replace(job, joint=joint))
    if any(crashes(run.entries) for run in evaluation.runs.values()):
        raise NotForArrays

    def own_job(member: _Member) -> Job:
        if job.warnings:  # each names the joint's own cell
            return prepare(drafts[member.number][0], options, defaults)
        return Job(member.joint, job.file, job.governing, job.compared, job.registry)

    return {each.number: _SharedResult(own_job(each), evaluation, at) for at, each in enumerate(members)}
