"""From the entries of `[[loads]]` to the cases that one rule set checks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask
from jointcheck.model.fields import Parts
from jointcheck.model.loads import Load
from jointcheck.model.section import quantities_in
from jointcheck.rules.calc import Calc
from jointcheck.rules.parameters import Parameters
from jointcheck.rules.ruleset import Combination
from jointcheck.rules.session import Context, Session
from jointcheck.rules.trace import Gap, Trace
from jointcheck.text import Text


@dataclass(frozen=True, eq=False)
class Case:
    """`trace` shows the factoring. If it has a gap, `load` serves only to tell which checks apply."""

    name: str
    load: Load
    trace: Trace
    dead_alone: bool = False
    where: Mask = np.True_


def cases_of(session: Session, combination: Combination) -> list[Case]:
    by_name: dict[str, list[Load]] = {}
    for name, load in session.joint.load_entries():
        by_name.setdefault(name, []).append(load)
    return [
        Case(case.name, load, case.trace, case.dead_alone, case.where & load.occurs())
        for name, entries in by_name.items()
        for case in _factored(session, combination, name, entries)
        for load in session.joint.cases(case.load)
    ]


def _factored(
    session: Session, combination: Combination, name: str, entries: Sequence[Load]
) -> Iterator[Case]:
    lineage = session.ruleset.lineage if session.ruleset else ()
    ranked = [(rank, entry) for entry in entries if (rank := _rank(entry, combination, lineage))]
    if not ranked:
        reason = _what_to_add(combination, name, entries, lineage)
        yield Case(name, entries[0].resolved(), [Gap(np.True_, reason)])
        return
    entry = min(ranked, key=lambda pair: pair[0])[1].resolved()
    if not entry.parts():
        yield Case(name, entry, ())
        return
    if entry.is_seismic:
        combination = Combination()
    both = Context(session).call(partial(_combine, entry, combination, False), ("par", "calc"))
    yield Case(name, both.returned or entry, both.trace)
    alone = Context(session).call(partial(_combine, entry, combination, True), ("par", "calc"))
    if both.returned and alone.returned and (governs := _can_govern(alone.returned, both.returned)).any():
        yield Case(name, alone.returned, alone.trace, dead_alone=True, where=governs)


def _rank(entry: Load, combination: Combination, lineage: Sequence[str]) -> tuple[int, int] | None:
    """The lowest is used: an entry meant for this set, then one at its level, then one in parts."""
    marks = [place for place, id in enumerate(lineage) if id in entry.only_for]
    if entry.only_for and not marks:
        return None
    nearness = min(marks, default=len(lineage))
    if entry.parts():
        return nearness, 1
    if entry.level == combination.level and (marks or not combination.marked):
        return nearness, 0
    limit_state = combination.level == "factored" or combination.marked
    return (nearness, 2) if entry.is_seismic and limit_state else None


def _what_to_add(
    combination: Combination, name: str, entries: Sequence[Load], lineage: Sequence[str]
) -> Text:
    level = f'level = "{combination.level}"'
    if lineage and (combination.marked or any(entry.only_for for entry in entries)):
        level += f', only_for = ["{lineage[0]}"]'
    return _UNUSABLE.format(name=name, level=level)


def _combine(entry: Load, combination: Combination, dead_alone: bool, par: Parameters, calc: Calc) -> Load:
    def times(factor: str | None, force: Quantity) -> Quantity:
        return force if factor is None else par.entry(factor) * force

    def dead_with_live(force: Parts) -> Quantity:
        relieves = force.dead.value * force.live.value < 0
        if combination.relieving_dead is None or not relieves.any():
            return times(combination.dead, force.dead)
        relieving = times(combination.relieving_dead, force.dead)
        # Where the dead load outweighs the live load even so, it is the live load that relieves.
        relieves = relieves & (abs(relieving.value) < abs(times(combination.live, force.live).value))
        if not relieves.any():
            return times(combination.dead, force.dead)
        if relieves.all():
            return relieving
        return relieving.holding(
            np.where(relieves, relieving.value, times(combination.dead, force.dead).value)
        )

    def combined(force: Quantity) -> Quantity:
        if not isinstance(force, Parts) or force.term is None:
            return force
        if dead_alone:
            expression = times(combination.dead_alone or combination.dead, force.dead)
        else:
            expression = dead_with_live(force) + times(combination.live, force.live)
        return calc.let(force.term.symbol, expression, force.term.label)

    return entry.mapped(combined)


def _can_govern(alone: Load, both: Load) -> Mask:
    """Where the dead load alone is greater than with the live load, or acts the other way."""
    governs: Mask = np.False_
    for first, second in zip(quantities_in(alone), quantities_in(both), strict=True):
        if first is not second:
            governs = governs | (abs(first.value) > abs(second.value)) | (first.value * second.value < 0)
    return governs


_UNUSABLE = Text(
    'The load case "{name}" is not given at the level that this rule set needs. Give its forces as '
    "{ dead = …, live = … }, or add an entry of the same name with {level}.",
    ja="荷重ケース「{name}」には、この基準に必要な係数の区分の値がない。力を { dead = …, live = … } で与えるか、"
    "同じ名前で {level} の荷重を追加すること。",
)
