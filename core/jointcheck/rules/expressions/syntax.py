"""From the text of an expression to its tree."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from jointcheck.errors import Refusal, quoted
from jointcheck.formula import units
from jointcheck.text import Text

MOST_TOKENS = 300
DEEPEST_BRACKETS = 20
KEYWORDS = ("and", "or", "not", "in")
IDENTIFIER = r"[^\W\d]\w*"


@dataclass(frozen=True, slots=True)
class Amount:
    source: str
    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Quoted:
    source: str
    words: str


@dataclass(frozen=True, slots=True)
class Name:
    """`parameters.edge[bolts.size]` has the path (parameters, edge) and one key."""

    source: str
    path: tuple[str, ...]
    keys: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Operation:
    """`operator` is a sign, a keyword or a function's name."""

    source: str
    operator: str
    operands: tuple[Node, ...]


Node: TypeAlias = Amount | Quoted | Name | Operation

_SIGNS = str.maketrans(
    {"≤": "<=", "≦": "<=", "≥": ">=", "≧": ">=", "≠": "!=", "÷": "/", "−": "-", "–": "-", "、": ","}
    | dict.fromkeys("×·・⋅", "*")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("‘’", "'")
)
_TOKEN = re.compile(
    # Only inches are written as fractions; elsewhere 1/2 is a division.
    r"(?P<number>(?:\d+[- ])?\d+/\d+(?= ?in(?:ch)?\b)|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    rf"|(?P<name>checks\.[\w-]+(?=\.)(?:\.\w+)*|{IDENTIFIER}(?:\.\w+)*)"
    r"""|(?P<quoted>"[^"]*"|'[^']*')"""
    r"|(?P<sign>\*\*|[<>=!]=|[-+*/^<>=(),\[\]])",
    re.DOTALL,
)
_UNIT_FACTOR = r"(?:[^\W\d_]+(?:\^?\d)?|[%°])(?![\w.(])"
_FIRST_FACTOR, _NEXT_FACTOR = re.compile(rf"\s*({_UNIT_FACTOR})"), re.compile(rf"[*/]{_UNIT_FACTOR}")
_SYNONYMS = {"**": "^", "=": "=="}
_RELATIONS = ("<=", "<", ">=", ">", "==", "!=")


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str
    text: str
    start: int
    end: int
    unit: str = ""


def plain(typed: str) -> str:
    """As typed on any keyboard, in the signs of this language. NFKC alone would read 10² as 102."""
    raised = re.sub("[⁰¹²³⁴-⁹]+", lambda digits: f"^{digits[0]}", typed)
    return " ".join(unicodedata.normalize("NFKC", raised).translate(_SIGNS).split())


def parse(typed: str) -> Node:
    """Raises `Refusal`."""
    return _Parser(plain(typed)).whole()


def names_in(node: Node) -> Iterator[Name]:
    if isinstance(node, Name):
        yield node
    for inner in (
        node.keys if isinstance(node, Name) else node.operands if isinstance(node, Operation) else ()
    ):
        yield from names_in(inner)


def conjuncts(node: Node) -> list[Node]:
    """The parts of `a and b and c`."""
    if isinstance(node, Operation) and node.operator == "and":
        return [part for operand in node.operands for part in conjuncts(operand)]
    return [node]


def _tokens(text: str) -> list[_Token]:
    tokens: list[_Token] = []
    position = 0
    while (position := position + text.startswith(" ", position)) < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            raise Refusal(_STRAY.format(rest=quoted(text[position:])))
        kind, word, end, unit = found.lastgroup or "", found[0], found.end(), ""
        if kind == "number":
            if grouped := re.match(r",\d{3}(?!\d)", text[end : end + 5]):
                raise Refusal(_GROUPED.format(number=word + grouped[0]))
            unit, end = _unit_at(text, end)
        kind = "sign" if word in KEYWORDS else kind
        tokens.append(_Token(kind, _SYNONYMS.get(word, word), position, end, unit))
        position = end
        if len(tokens) > MOST_TOKENS:
            raise Refusal(_TOO_LONG)
    return [*tokens, _Token("end", "", len(text), len(text))]


def _unit_at(text: str, position: int) -> tuple[str, int]:
    """A unit has no spaces in it, and ends where the next factor is not a unit: `25 mm/t`."""
    first = _FIRST_FACTOR.match(text, position)
    if first is None or first[1] in ("and", "or", "not"):
        return "", position
    try:
        unit, end = units.unit(first[1]), first.end()
    except Refusal as refusal:
        raise Refusal(_NOT_A_UNIT.format(why=refusal.message)) from None
    while more := _NEXT_FACTOR.match(text, end):
        # In N/mm*mm a unit's own grammar would put the last factor below the line.
        if more[0][0] == "*" and "/" in unit.name:
            break
        try:
            unit, end = units.unit(text[first.start(1) : more.end()]), more.end()
        except Refusal:
            break
    return unit.name, end


class _Parser:
    """By recursive descent. Each method binds more tightly than the one above it."""

    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _tokens(text)
        self._at = self._depth = 0

    def whole(self) -> Node:
        node = self._either()
        if self._next.kind != "end":
            raise self._expected(_AN_OPERATOR)
        return node

    def _either(self) -> Node:
        return self._joined("or", self._both)

    def _both(self) -> Node:
        return self._joined("and", self._negated)

    def _negated(self) -> Node:
        start = self._next.start
        if self._take("not"):
            return self._operation(start, "not", self._deeper(self._negated))
        return self._compared()

    def _compared(self) -> Node:
        start, left = self._next.start, self._sum()
        if keyword := self._take("in", "not"):
            if keyword == "not":
                self._need("in")
            self._need("[")
            member = self._operation(start, "in", left, *self._listed("]"))
            return member if keyword == "in" else self._operation(start, "not", member)
        links, link_start = [], start
        while relation := self._take(*_RELATIONS):
            right_start, right = self._next.start, self._sum()
            links.append(self._operation(link_start, relation, left, right))
            link_start, left = right_start, right
        return self._operation(start, "and", *links) if len(links) > 1 else links[0] if links else left

    def _sum(self) -> Node:
        return self._chained(("+", "-"), self._product)

    def _product(self) -> Node:
        return self._chained(("*", "/"), self._signed)

    def _signed(self) -> Node:
        start = self._next.start
        if sign := self._take("-", "+"):
            operand = self._deeper(self._signed)
            return operand if sign == "+" else self._operation(start, "negative", operand)
        base = self._atom()
        return self._operation(start, "^", base, self._deeper(self._signed)) if self._take("^") else base

    def _atom(self) -> Node:
        token = self._next
        if self._take("("):
            inside = self._deeper(self._either)
            self._need(")")
            return inside
        if token.kind in ("sign", "end"):
            raise self._expected(_AN_OPERAND)
        self._at += 1
        source = self._since(token.start)
        if token.kind == "quoted":
            return Quoted(source, token.text[1:-1])
        if token.kind == "number":
            value = units.read_amount(token.text)[0]
            if not math.isfinite(value):
                raise Refusal(_TOO_LARGE.format(number=source))
            return Amount(source, value, token.unit)
        if self._take("("):
            return self._operation(token.start, f"{token.text}()", *self._listed(")"))
        keys: list[Node] = []
        while self._take("["):
            keys += self._listed("]")
        return Name(self._since(token.start), tuple(token.text.split(".")), tuple(keys))

    def _joined(self, keyword: str, part: Callable[[], Node]) -> Node:
        start, parts = self._next.start, [part()]
        while self._take(keyword):
            parts.append(part())
        return self._operation(start, keyword, *parts) if len(parts) > 1 else parts[0]

    def _chained(self, signs: tuple[str, ...], part: Callable[[], Node]) -> Node:
        start, node = self._next.start, part()
        while sign := self._take(*signs):
            node = self._operation(start, sign, node, part())
        return node

    def _listed(self, closing: str) -> list[Node]:
        items = [self._deeper(self._either)]
        while self._take(","):
            items.append(self._deeper(self._either))
        self._need(closing)
        return items

    def _deeper(self, part: Callable[[], Node]) -> Node:
        if self._depth == DEEPEST_BRACKETS:
            raise Refusal(_TOO_LONG)
        self._depth += 1
        node = part()
        self._depth -= 1
        return node

    @property
    def _next(self) -> _Token:
        return self._tokens[self._at]

    def _take(self, *signs: str) -> str | None:
        token = self._next
        if token.kind != "sign" or token.text not in signs:
            return None
        self._at += 1
        return token.text

    def _need(self, sign: str) -> None:
        if not self._take(sign):
            raise self._expected(Text('"{sign}"', ja="「{sign}」").format(sign=sign))

    def _since(self, start: int) -> str:
        return self._text[start : self._tokens[self._at - 1].end]

    def _operation(self, start: int, operator: str, *operands: Node) -> Operation:
        return Operation(self._since(start), operator, operands)

    def _expected(self, what: Text) -> Refusal:
        rest = self._text[self._next.start :]
        return Refusal((_EXPECTED if rest else _CUT_SHORT).format(what=what, rest=quoted(rest)))


_AN_OPERATOR = Text("a sign such as * or <=", ja=" * や <= などの記号")
_AN_OPERAND = Text("a number or a name", ja="数値か名前")
_EXPECTED = Text(
    "The expression cannot be read from {rest} on. Put {what} before that.",
    ja="式の {rest} 以降を読めません。その前に{what}を入れてください。",
)
_CUT_SHORT = Text(
    "The expression ends too soon. Add {what}.", ja="式が途中で終わっています。{what}を補ってください。"
)
_STRAY = Text(
    "The expression cannot be read from {rest} on. Use numbers, names, quoted words and + - * / ^ ( ) < > =.",
    ja="式の {rest} 以降を読めません。数値、名前、引用符で囲んだ語と + - * / ^ ( ) < > = で書いてください。",
)
_GROUPED = Text(
    "{number} could be one number or two. Leave the comma out, or put a space after it.",
    ja="{number} は一つの数とも二つの数とも読めます。コンマを除くか、コンマの後に空白を入れてください。",
)
_NOT_A_UNIT = Text("{why} For a product, write *.", ja="{why} 積は * で書いてください。")
_TOO_LARGE = Text(
    "{number} is too large. Give a finite number.", ja="{number} は大きすぎます。有限の数値にしてください。"
)
_TOO_LONG = Text(
    "The expression has more than {tokens} parts, or is nested more than {depth} deep. Split it into steps.",
    ja="式の要素が {tokens} 個、または入れ子が {depth} 段を超えています。steps に分けてください。",
).format(tokens=MOST_TOKENS, depth=DEEPEST_BRACKETS)
