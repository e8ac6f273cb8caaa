"""What must hold for every built-in check and variant."""

import math
import re

import pytest

import jointcheck
from jointcheck.document.calculation import Calculation
from jointcheck.formula.notation import linear
from jointcheck.model.fields import Measure
from jointcheck.model.section import as_data
from jointcheck.outline.blocks import Cell, Equation, Figure, Heading, Paragraph, Table
from jointcheck.rules.registry import registry_with
from jointcheck.rules.trace import Gap
from jointcheck.text import Text
from reader import RELATIONS, numeric, one_in_the_last_place, sides_of, unit_of
from variety import STARTERS, variations

OTHER_UNITS = {"mm": "in", "kN": "kip", "N/mm2": "kgf/cm2", "kN*m": "tf*m", "deg": "rad"}


def blocks_of(result):
    return [block for part in Calculation([result], ()).outline("ja").parts for block in part.blocks]


def entries_of(result):
    return [*(check for ruleset in result.rulesets for check in ruleset.checks), *result.variants]


def redo(equation):
    """Check one printed line as a reader would, and return how many figures that covered."""
    line = " ".join(map(linear, equation.pieces))
    if "∞" in line:
        return 0
    sides, relation = sides_of(equation)
    sides = [numeric(side) for side in sides]
    redone = 0
    for side in sides:
        if len(side) > 1 and unit_of(side[0][0]) in ("", "°"):
            (_, from_numbers), (result, stated) = side[:2]
            assert abs(from_numbers - stated) <= 1.001 * one_in_the_last_place(result), line
            redone += 1
    if relation and all(sides):
        assert RELATIONS[relation](sides[0][-1][1], sides[1][-1][1]), line
        assert unit_of(sides[0][-1][0]) == unit_of(sides[1][-1][0]) or 0 in (
            sides[0][-1][1],
            sides[1][-1][1],
        ), line
    return redone


@pytest.mark.parametrize("name", STARTERS)
def test_every_printed_step_can_be_redone_from_its_numbers(name):
    for result in variations(name, 4):
        assert sum(redo(block) for block in blocks_of(result) if isinstance(block, Equation)) > 3


@pytest.mark.parametrize("name", STARTERS)
def test_no_rule_raises_and_a_ratio_above_one_is_the_only_way_to_fail_by_number(name):
    for result in variations(name, 8):
        for entry in entries_of(result):
            assert not [str(gap.reason) for gap in entry._items(Gap) if gap.crash]
            if entry.ratio is not None:
                assert (entry.ratio > 1) == (entry.status == "ng")


def _in_other_units(measure, quantity):
    unit = OTHER_UNITS.get(measure.unit, measure.unit)
    return f"{float(quantity.to(unit))!r} {unit}"


@pytest.mark.parametrize("name", STARTERS)
def test_a_joint_typed_in_other_units_gives_the_same_results(name, monkeypatch):
    for result in list(variations(name, 2)):
        with monkeypatch.context() as patch:
            patch.setattr(Measure, "written", _in_other_units)
            retyped = as_data(result.joint)
        assert " in'" in repr(retyped)
        other = jointcheck.check(retyped, rules=[each.id for each in result.rulesets]).joints[0]
        for first, second in zip(entries_of(result), entries_of(other), strict=True):
            assert (first.id, first.status) == (second.id, second.status)
            assert first.ratio == second.ratio or math.isclose(
                first.ratio, second.ratio, rel_tol=1e-7, abs_tol=1e-9
            )


def _phrases(block):
    match block:
        case Heading(title=words) | Paragraph(words=words) | Figure(caption=words):
            return [words]
        case Table():
            cells = [block.caption, *block.header, *(cell for row in block.rows for cell in row)]
            return [cell.words if isinstance(cell, Cell) else cell for cell in cells]
    return []


@pytest.mark.parametrize("name", STARTERS)
def test_each_language_is_free_of_the_other_and_no_slot_is_left_unfilled(name):
    result = next(variations(name, 0))
    typed = re.findall(r"[^\x00-\x7f]+", repr(as_data(result.joint)))
    for phrase in {each for block in blocks_of(result) for each in _phrases(block) if isinstance(each, Text)}:
        en, ja = phrase.to("en"), phrase.to("ja")
        assert not re.search(r"\{\w+\}|\$", en + ja), en
        assert not re.search(r"\b(the|and|with|for|is|not) ", ja), ja
        for words in sorted(typed, key=len, reverse=True):
            en = en.replace(words, "")
        assert not re.search("[ぁ-んァ-ン]", en), en


def test_every_rule_is_used_by_a_rule_set():
    registry = registry_with()
    used = {check.rule.function for id in registry.ruleset_paths for check in registry.ruleset(id).checks}
    assert [name for name, rule in registry.rules.items() if rule.function not in used] == []
