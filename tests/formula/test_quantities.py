import numpy as np
import pytest

import jointcheck as jc
from jointcheck import FormulaError, Refusal, Text, constant, quantity
from jointcheck.formula.roots import find_root
from jointcheck.formula.units import read_amount

LENGTH, FORCE = constant(5, "mm"), constant(2, "kN")


@pytest.mark.parametrize(
    "wrong",
    [
        lambda: LENGTH + FORCE,
        lambda: LENGTH <= FORCE,
        lambda: LENGTH + 1,
        lambda: jc.minimum(LENGTH, FORCE),
        lambda: jc.choose(LENGTH > 0, LENGTH, FORCE),
        lambda: jc.sin(LENGTH),
        lambda: FORCE**LENGTH,
        lambda: FORCE.to("mm"),
    ],
)
def test_dimensions_must_agree(wrong):
    with pytest.raises(FormulaError):
        wrong()


def test_python_branching_raises_with_a_hint():
    with pytest.raises(FormulaError, match="choose"):
        max(LENGTH, 2 * LENGTH)


@pytest.mark.parametrize(
    ("typed", "in_newtons_and_mm"),
    [
        ("1001 N", 1001),
        ("0.9 MPa", 0.9),
        ("2400 kgf/cm2", 235.3596),
        ("２４００ ｋｇｆ/ｃｍ²", 235.3596),
        ("383 tf", 3755946.95),
        ("3/4 in", 19.05),
        ("1-1/8 in", 28.575),
        ("1½ in", 38.1),
        ("50 ksi", 344.73786),
        ("1,200 kN", 1.2e6),
        ("3 kN·m", 3e6),
        ("12 μm", 0.012),
    ],
)
def test_units_are_converted_once(typed, in_newtons_and_mm):
    number, unit = read_amount(typed)
    assert number * unit.scale == pytest.approx(in_newtons_and_mm, rel=1e-7)


@pytest.mark.parametrize("typed", ["1,5 mm", "5 t", "5 mN", "five", "5 furlongs", "1/0 in", ""])
def test_an_ambiguous_amount_is_refused(typed):
    with pytest.raises(Refusal):
        read_amount(typed)


def test_equality_passes_after_a_conversion():
    assert (constant(0.75, "in") <= constant(19.05, "mm")).holds
    assert (constant(0.75, "in") >= constant(19.05, "mm")).holds
    assert not (constant(19.0500001, "mm") <= constant(0.75, "in")).holds


def test_a_branch_on_an_undefined_value_is_undefined_for_that_candidate_alone():
    x = quantity("x", [1, np.nan, 3], "", Text("x"))
    np.testing.assert_array_equal(jc.choose(x < 2, 10, 20).value, [10, np.nan, 20])


def test_a_branch_that_no_joint_takes_is_not_worked_out():
    assert jc.choose(LENGTH > 0, LENGTH, lambda: 1 / 0).to("mm") == 5


def test_roots_are_found_for_each_candidate_that_has_one():
    squares = np.array([4.0, 2.0, -1.0, 1e4])
    with np.errstate(all="ignore"):
        roots = find_root(lambda x: (x * x, squares), np.float64(0), np.float64(10))
    np.testing.assert_allclose(roots, [2, 2**0.5, np.nan, np.nan], rtol=1e-12)


def test_a_pole_is_not_a_root():
    with np.errstate(all="ignore"):
        assert np.isnan(find_root(lambda x: (1 / (x - 0.3), np.float64(0)), np.float64(0), np.float64(1)))


@pytest.mark.parametrize(
    ("typed", "said"), [("20-40", "is not a number"), ("20～40", "is not a number"), ("4本", "takes no unit")]
)
def test_a_range_or_a_counter_is_not_taken_for_a_unit(typed, said):
    with pytest.raises(Refusal, match=said):
        jc.Measure("n", Text("Count"), "", whole=True).read(typed)
