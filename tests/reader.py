"""A reader with a calculator: works out printed notation, knowing nothing of how it was made."""

import math
import operator
from decimal import Decimal

from jointcheck.formula.notation import Fence, Fraction, Name, Power, Radical, Row, Token, linear, row

RELATIONS = {"≤": operator.le, "<": operator.lt, "≥": operator.ge, ">": operator.gt}
_SIGNS = {"−": "-", "×": "*", "·": "*", "+": "+", ",": ",", "/": "/"}
_FUNCTIONS = {
    "min": min,
    "max": max,
    "ln": math.log,
    "log": math.log10,
    "sqrt": math.sqrt,
    "ceil": lambda x: math.ceil(round(x, 9)),
    "abs": abs,
    **{name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")},
    **{
        f"arc{name}": lambda x, name=name: math.degrees(getattr(math, f"a{name}")(x))
        for name in ("sin", "cos", "tan")
    },
}


def _python(notation, names):
    match notation:
        case Token("number", text):
            return repr(float(text))
        case Token("operator", text):
            return _SIGNS[text]
        case Token("function", text):
            return text
        case Token("unit", _):
            return ""
        case Name("π"):
            return repr(math.pi)
        case Name():
            return f"({names[linear(notation)]!r})"
        case Row(items):
            return " ".join(_python(item, names) for item in items)
        case Fraction(above, below):
            return f"(({_python(above, names)})/({_python(below, names)}))"
        case Power(base, exponent):
            return f"{_python(base, names)}**({_python(exponent, names)})"
        case Radical(inside):
            return f"sqrt({_python(inside, names)})"
        case Fence(inside, marks):
            return f"{ {'||': 'abs', '⌈⌉': 'ceil', '()': ''}[marks] }({_python(inside, names)})"


def worked_out(notation, names=None):
    """The number. Raises KeyError on a symbol that is not in `names`."""
    return eval(_python(notation, names or {}), dict(_FUNCTIONS))


def one_in_the_last_place(amount):
    """Of a printed number such as `504.9 × 10³ N`."""
    items = row(amount).items
    digits = next(item.text for item in items if isinstance(item, Token) and item.kind == "number")
    power = next((worked_out(item) for item in items if isinstance(item, Power)), 1)
    return 10.0 ** Decimal(digits).as_tuple().exponent * power


def unit_of(amount):
    last = row(amount).items[-1]
    return last.text if isinstance(last, Token) and last.kind == "unit" else ""


def sides_of(equation):
    """The equation cut at its relation, and each side cut at its equals signs."""
    sides, relation = [[[]]], None
    for item in row(*equation.pieces).items:
        sign = item.text if isinstance(item, Token) and item.kind == "operator" else None
        if sign in RELATIONS:
            relation = sign
            sides.append([[]])
        elif sign == "=":
            sides[-1].append([])
        else:
            sides[-1][-1].append(item)
    return [[row(*segment) for segment in side] for side in sides], relation


def numeric(segments):
    """Those that hold only numbers, each with its value."""
    found = []
    for segment in segments:
        try:
            found.append((segment, worked_out(segment)))
        except KeyError:
            continue
    return found
