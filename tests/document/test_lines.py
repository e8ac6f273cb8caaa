from hypothesis import given, settings
from hypothesis import strategies as st

from jointcheck.document.lines import lines_of, width
from jointcheck.formula.notation import (
    Fence,
    Fraction,
    Power,
    Radical,
    Row,
    Stack,
    Token,
    linear,
    name_of,
    row,
)
from outline_samples import EQUALS, joined, number

LEAVES = st.sampled_from([number(1234.5), number(2), name_of("sigma_max"), name_of("t")])


def compound(inner):
    several = st.lists(inner, min_size=2, max_size=9)
    return st.one_of(
        st.builds(joined, st.sampled_from("+−×"), several),
        st.builds(lambda items: row(Token("function", "min"), Fence(joined(",", items))), several),
        st.builds(Fraction, inner, inner),
        st.builds(Radical, inner),
        st.builds(lambda base: Power(Fence(base), number(2)), inner),
    )


def in_order(math):
    match math:
        case Row(items) | Stack(items):
            return [token for item in items for token in in_order(item)]
        case Fraction(first, second) | Power(first, second):
            return [type(math), *in_order(first), "over", *in_order(second), "end"]
        case Radical(inside) | Fence(inside):
            return [type(math), *in_order(inside), "end"]
    return [math]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.recursive(LEAVES, compound, max_leaves=60), min_size=1, max_size=3))
def test_lines_fit_and_lose_nothing(sides):
    pieces = [row(name_of("x"), EQUALS, sides[0]), *(row(EQUALS, side) for side in sides[1:])]
    lines = lines_of(pieces, 32)
    assert max(map(width, lines)) <= 32 + 1e-9
    assert in_order(Stack(tuple(lines))) == in_order(Stack(tuple(pieces)))


def test_a_line_breaks_at_an_equals_sign_before_any_other():
    total = joined("+", [number(1000)] * 4)
    lines = lines_of([row(name_of("x"), EQUALS, total), row(EQUALS, total), row(EQUALS, number(4000))], 22)
    assert list(map(linear, lines)) == ["x = 1000 + 1000 + 1000 + 1000", "= 1000 + 1000 + 1000 + 1000 = 4000"]
