"""Mathematical notation as a small tree, which each output format draws in its own way."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias


@dataclass(frozen=True, slots=True)
class Token:
    kind: Literal["number", "operator", "function", "unit"]
    text: str


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol such as σ with the subscript y."""

    base: str
    subscript: str = ""


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Math, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    above: Math
    below: Math


@dataclass(frozen=True, slots=True)
class Power:
    base: Math
    exponent: Math


@dataclass(frozen=True, slots=True)
class Radical:
    inside: Math


@dataclass(frozen=True, slots=True)
class Fence:
    inside: Math
    marks: str = "()"


@dataclass(frozen=True, slots=True)
class Stack:
    """Lines one above the other, for a bracket whose contents are wider than the page."""

    lines: tuple[Math, ...]


Math: TypeAlias = Token | Name | Row | Fraction | Power | Radical | Fence | Stack

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK_NAMES.split()
    for spelling, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
}


@lru_cache(maxsize=4096)
def name_of(symbol: str) -> Name:
    """`sigma_y` as σ with subscript y, `Delta P_a` as ΔP with subscript a."""
    lettered = re.sub(r"[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), symbol)
    base, _, subscript = lettered.replace(" ", "").replace("'", "′").partition("_")
    return Name(base, subscript.replace("_", ","))


def operator(text: str) -> Token:
    return Token("operator", text)


def row(*items: Math) -> Row:
    """The items side by side, with inner rows opened out."""
    return Row(tuple(x for item in items for x in (item.items if isinstance(item, Row) else (item,))))


def linear(math: Math) -> str:
    """The notation on one line of plain text."""
    match math:
        case Token("operator", text):
            return {",": ", ", "·": "·"}.get(text, f" {text} ")
        case Token(kind, text):
            return f" {text}" if kind == "unit" and text != "°" else text
        case Name(base, subscript):
            return f"{base}_{subscript}" if subscript else base
        case Row(items) | Stack(items):
            return "".join(map(linear, items)).strip()
        case Fraction(above, below):
            return f"{_grouped(above)}/{_grouped(below)}"
        case Power(base, exponent):
            return f"{linear(base)}^{_grouped(exponent)}"
        case Radical(inside):
            return f"√({linear(inside)})"
        case Fence(inside, marks):
            return f"{marks[0]}{linear(inside)}{marks[1]}"


def _grouped(math: Math) -> str:
    return f"({linear(math)})" if isinstance(math, Row | Fraction) else linear(math)
