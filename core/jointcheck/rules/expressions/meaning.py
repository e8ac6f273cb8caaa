"""What an expression's tree comes to, in the formula language.

One walk serves both the check of units when a file is loaded and the check of a joint.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any, Protocol, TypeAlias, TypeVar

from jointcheck.errors import FormulaError, NotChecked, Refusal, quoted, unknown
from jointcheck.formula import functions, units
from jointcheck.formula.quantity import Condition, Quantity
from jointcheck.model.fields import folded, read_choice
from jointcheck.rules.expressions.syntax import Amount, Name, Node, Operation, Quoted
from jointcheck.text import Text


@dataclass(frozen=True, slots=True)
class Word:
    """A grade, a size or the like. `choices` are all that it can be, where those are known."""

    text: str
    choices: Sequence[str] = ()
    label: Text | None = None


Truth: TypeAlias = Condition | bool
Value: TypeAlias = Quantity | Word | Truth
_Result = TypeVar("_Result")


class Scope(Protocol):
    def value(self, name: Name, keys: Sequence[Value]) -> Value: ...

    def given(self, name: Name) -> bool: ...

    def under(self, condition: Truth, work: Callable[[], _Result]) -> _Result | None:
        """What `work` gives, which counts only where the condition holds; None if it gives nothing."""


def _extreme(
    of_operands: Callable[..., Quantity], of_rows: Callable[..., Quantity]
) -> Callable[..., Quantity]:
    return lambda first, *others: (
        of_rows(first) if not others and first.value.ndim == 2 else of_operands(first, *others)
    )


_OF_MANY = {
    "min()": _extreme(functions.minimum, functions.smallest),
    "max()": _extreme(functions.maximum, functions.largest),
}
_OF_AN_ANGLE = ("sin()", "cos()", "tan()")
_OF_A_NUMBER = ("arcsin()", "arccos()", "arctan()", "ln()", "log10()", "ceil()")
_OF_ONE: dict[str, Callable[..., Quantity]] = {
    "abs()": abs,
    "sqrt()": functions.sqrt,
    "sum()": functions.total,
    **{name: getattr(functions, name[:-2]) for name in (*_OF_AN_ANGLE, *_OF_A_NUMBER)},
}
_ON_NUMBERS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
    **_OF_MANY,
    **_OF_ONE,
}
FUNCTIONS = tuple(name[:-2] for name in (*_OF_MANY, *_OF_ONE, "if()", "given()"))
_OPERAND_COUNTS = {"if()": 3, "given()": 1, **dict.fromkeys(_OF_ONE, 1)}


def number(node: Node, scope: Scope) -> Quantity:
    found = _value(node, scope)
    if not isinstance(found, Quantity):
        raise Refusal(_NOT_A_NUMBER.format(source=quoted(node.source)))
    return found


def truth(node: Node, scope: Scope) -> Truth:
    found = _value(node, scope)
    if not isinstance(found, Condition | bool):
        raise Refusal(_NOT_A_CONDITION.format(source=quoted(node.source)))
    return found


def opposite(condition: Truth) -> Truth:
    return not condition if isinstance(condition, bool) else ~condition


def unit_name(quantity: Quantity) -> Text:
    name = units.bare_unit(quantity.dimension).printed
    return Text.plain(name) if name else Text("no unit", ja="無次元")


def _value(node: Node, scope: Scope) -> Value:
    if isinstance(node, Amount):
        return functions.constant(node.value, node.unit)
    if isinstance(node, Quoted):
        return Word(node.words)
    if isinstance(node, Name):
        return scope.value(node, [_value(key, scope) for key in node.keys])
    first, *others = node.operands
    if (count := _OPERAND_COUNTS.get(node.operator, len(node.operands))) != len(node.operands):
        raise Refusal(_OPERAND_COUNT.format(source=quoted(node.source), name=node.operator, count=count))
    match node.operator:
        case "and" | "or":
            return _junction(node, scope)
        case "not":
            return opposite(truth(first, scope))
        case "==" | "!=" | "in":
            left = _value(first, scope)
            equal = reduce(_either, [_equal(node, left, _value(other, scope)) for other in others])
            return opposite(equal) if node.operator == "!=" else equal
        case "if()":
            return _branch(node, scope)
        case "given()":
            if not isinstance(first, Name):
                raise Refusal(_GIVEN_WHAT)
            return scope.given(first)
    if node.operator not in _ON_NUMBERS:
        raise Refusal(unknown(Text("function", ja="関数"), node.operator[:-2], FUNCTIONS))
    function: Callable[..., Value] = _ON_NUMBERS[node.operator]
    return _applied(node, function, [number(each, scope) for each in node.operands])


def _applied(node: Operation, function: Callable[..., _Result], operands: Sequence[Quantity]) -> _Result:
    try:
        return function(*operands)
    except FormulaError:
        if node.operator in _OF_AN_ANGLE:
            message = _NOT_AN_ANGLE
        elif node.operator in (*_OF_A_NUMBER, "^"):
            message = _NOT_PURE
        else:
            message = _NOT_A_VECTOR if node.operator == "sum()" else _MISMATCH
        found = Text.join(map(unit_name, operands))
        raise Refusal(message.format(source=quoted(node.source), units=found)) from None


def _both(first: Truth, second: Truth) -> Truth:
    if isinstance(first, bool):
        return second if first else False
    return (first if second else False) if isinstance(second, bool) else first & second


def _either(first: Truth, second: Truth) -> Truth:
    return opposite(_both(opposite(first), opposite(second)))


def _junction(node: Operation, scope: Scope) -> Truth:
    """A part is needed only where those before it have not settled the matter."""
    both = node.operator == "and"
    result = truth(node.operands[0], scope)
    for operand in node.operands[1:]:
        part = scope.under(result if both else opposite(result), partial(truth, operand, scope))
        if part is not None:
            result = (_both if both else _either)(result, part)
    return result


def _equal(node: Operation, left: Value, right: Value) -> Truth:
    if isinstance(left, Word) and isinstance(right, Word):
        for known, typed in ((left, right), (right, left)):
            if known.choices and typed.label is None:
                read_choice(typed.text, known.choices, known.label or Text("choice", ja="選択肢"))
        return folded(left.text) == folded(right.text)
    if isinstance(left, bool) and isinstance(right, bool):
        return left == right
    if isinstance(left, Quantity) and isinstance(right, Quantity):
        equal: Condition = _applied(node, lambda a, b: (a <= b) & (a >= b), (left, right))
        return equal
    raise Refusal(_UNLIKE.format(source=quoted(node.source)))


def _branch(node: Operation, scope: Scope) -> Quantity:
    condition = truth(node.operands[0], scope)
    then = scope.under(condition, partial(number, node.operands[1], scope))
    otherwise = scope.under(opposite(condition), partial(number, node.operands[2], scope))
    # A branch that gives nothing is taken by no joint that is still being checked.
    found = [branch for branch in (then, otherwise) if branch is not None]
    if not found:
        raise NotChecked(Text.plain(node.source))
    branches = (found[0], found[-1])
    if isinstance(condition, Condition):
        return _applied(node, partial(functions.choose, condition), branches)
    dimension = _applied(node, functions.maximum, branches).dimension
    taken = branches[not condition]
    return taken if taken.dimension == dimension else functions.constant(0, units.base_unit(dimension).name)


_NOT_A_NUMBER = Text(
    "{source} is not a number. Compare words with == or in, and use conditions in when or if( ).",
    ja="{source} は数値ではありません。語は == か in で比べ、条件は when か if( ) の中で使ってください。",
)
_NOT_A_CONDITION = Text(
    "{source} is not a condition. Compare it with something, by <=, >= or ==.",
    ja="{source} は条件になっていません。<=、>=、== で比較してください。",
)
_OPERAND_COUNT = Text(
    "In {source}, give {name} exactly {count} in its brackets, separated by commas.",
    ja="{source} の {name} には、コンマで区切った引数をちょうど {count} 個与えてください。",
)
_GIVEN_WHAT = Text(
    "given( ) takes the name of an input. Write it like given(bolts.pitch).",
    ja="given( ) の引数は入力項目の名前です。given(bolts.pitch) のように書いてください。",
)
_MISMATCH = Text(
    "The units in {source} do not agree: {units}. Give each number its unit, like 25 mm, and check the formula.",
    ja="{source} の単位が合いません（{units}）。数値には 25 mm のように単位を付け、式を確認してください。",
)
_NOT_AN_ANGLE = Text(
    "{source} needs an angle, but has {units}. Write it like 45 deg.",
    ja="{source} の引数は角度ですが、{units} になっています。45 deg のように書いてください。",
)
_NOT_PURE = Text(
    "{source} needs a pure number, but has {units}. Divide by the unit, like t / 1 mm.",
    ja="{source} には無次元の数が必要ですが、{units} になっています。t / 1 mm のように単位で割ってください。",
)
_NOT_A_VECTOR = Text(
    "{source} needs a value with a row for each anchor or bolt. Add single values with +.",
    ja="{source} の引数はアンカーやボルトごとの値です。個々の値は + で足してください。",
)
_UNLIKE = Text(
    'The two sides of {source} are not of one sort. Put words in quotes, like "F10T", and numbers without.',
    ja='{source} の両辺の種類が違います。語は "F10T" のように引用符で囲み、数値は囲まないでください。',
)
