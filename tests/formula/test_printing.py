"""What is printed is what was computed."""

import operator

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import jointcheck as jc
from jointcheck import Text, quantity
from jointcheck.document import equations
from jointcheck.formula.notation import linear
from jointcheck.formula.quantity import as_quantity
from jointcheck.formula.rounding import ratio_text, significant
from jointcheck.formula.rows import at_row
from jointcheck.formula.typeset import symbolic, worked
from reader import one_in_the_last_place, worked_out


def named(symbol, value, unit="", origin="step"):
    return quantity(symbol, value, unit, Text(symbol), origin=origin)


def printed(blocks):
    return [" ".join(linear(piece) for piece in block.pieces) for block in blocks]


BINARY = [operator.add, operator.sub, operator.mul, operator.truediv, jc.minimum, jc.maximum]
UNARY = [
    operator.neg,
    abs,
    lambda x: x**2,
    lambda x: x**3,
    lambda x: x**-1,
    lambda x: abs(x) ** (1 / 3),
    lambda x: jc.sqrt(abs(x)),
    lambda x: jc.ln(1 + abs(x)),
    lambda x: jc.cos(jc.arctan(x)),
    lambda x: jc.PI * x,
]
VALUES = st.floats(0.01, 500).flatmap(lambda size: st.sampled_from([size, -size]))


@st.composite
def formulas(draw):
    names = {symbol: draw(VALUES) for symbol in "abcd"}
    leaves = st.sampled_from([*(named(*each) for each in names.items()), as_quantity(2), as_quantity(-0.5)])

    def grown(parts):
        return st.one_of(
            st.builds(lambda do, x, y: do(x, y), st.sampled_from(BINARY), parts, parts),
            st.builds(lambda do, x: do(x), st.sampled_from(UNARY), parts),
            st.builds(lambda x, y, z: jc.choose(x <= y, y, z), parts, parts, parts),
        )

    with np.errstate(all="raise"):
        try:
            return draw(st.recursive(leaves, grown, max_leaves=10)), names
        except FloatingPointError:
            assume(False)


@settings(max_examples=400)
@given(formulas())
def test_a_random_formula_evaluates_as_printed(drawn):
    formula, names = drawn
    assume(1e-4 < abs(formula.value) < 1e12)
    assert worked_out(symbolic(formula), names) == pytest.approx(float(formula.value), rel=1e-6)
    steps = worked(formula, formula.unit)
    if steps.numbers is not None:
        result = steps.results[0]
        assert abs(worked_out(steps.numbers) - worked_out(result)) <= 1.001 * one_in_the_last_place(result)


a, b, c = named("a", 2), named("b", -3), named("c", 5)


@pytest.mark.parametrize(
    ("formula", "symbols", "numbers"),
    [
        (a * (b + c), "a·(b + c)", "2 × (− 3 + 5)"),
        (a - (b - c), "a − (b − c)", "2 − (− 3 − 5)"),
        ((a**2 + b) / c, "(a^2 + b)/c", "(2^2 + (− 3))/5"),
        (a - b, "a − b", "2 − (− 3)"),
        (b**2, "b^2", "(− 3)^2"),
    ],
)
def test_brackets_are_kept(formula, symbols, numbers):
    steps = worked(formula, formula.unit)
    assert (linear(steps.formula), linear(steps.numbers)) == (symbols, numbers)


def test_the_else_branch_prints_the_true_condition_and_the_branch_taken():
    lines = printed(equations.step(named("x", 10), jc.choose(a > c, a + c, a * c)))
    assert lines == ["a = 2 ≤ c = 5", "∴ x = a·c = 2 × 5 = 10"]


def test_digits_are_added_where_rounding_would_hide_a_failure():
    failed = ~(named("s", 100.004) <= named("f", 100.0))
    assert printed(equations.comparison(failed, passed=False)) == ["s = 100.004 > f = 100"]
    assert ratio_text(1.00004) == "1.00004"
    assert ratio_text(0.99996) == "1.000"


def test_newtons_are_shown_before_they_become_kilonewtons():
    force = named("f", 900, "N/mm2") * named("A", 561, "mm2")
    assert printed(equations.step(named("B", 504.9, "kN"), force)) == [
        "B = f·A = 900 × 561 = 504.9 × 10^3 N = 504.9 kN"
    ]


def test_one_row_of_a_vector_is_worked_through_with_sums_as_numbers():
    x = jc.vector("x", [named("x", value, "mm") for value in (-30, 10, 20)], Text("x"))
    share = at_row(x**2 / jc.total(x**2), 0)
    assert linear(worked(share, share.unit).numbers) == "(− 30)^2/1400"


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.12345, "0.1235"), (999.96, "1000"), (123456.7, "123457"), (2.5e9, "2.5e9"), (32.0, "32")],
)
def test_figures_round_half_up_and_keep_their_whole_digits(value, text):
    assert significant(value) == text
