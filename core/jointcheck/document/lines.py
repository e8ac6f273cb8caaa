"""Breaks an equation into lines. Widths are generous estimates, in multiples of the type size."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache

from jointcheck.document.wording import ems
from jointcheck.formula.notation import Fence, Fraction, Math, Name, Power, Radical, Row, Stack, Token, row

# Where a line may break, the best place first.
_BREAKS = (frozenset(","), frozenset("=<>≤≥≠≈→"), frozenset("+−"), frozenset("×·"))
_SCRIPT = 0.75
_BRACKETS = 1.2
_NARROWEST = 4.0


def width(math: Math) -> float:
    match math:
        case Token() | Name():
            return _leaf_width(math)
        case Row(items):
            return sum(map(width, items))
        case Stack(lines):
            return max(map(width, lines))
        case Fraction(above, below):
            return max(width(above), width(below)) + 0.4
        case Power(base, exponent):
            return width(base) + _SCRIPT * width(exponent)
        case Radical(inside) | Fence(inside):
            return width(inside) + _BRACKETS


@lru_cache(maxsize=8192)
def _leaf_width(leaf: Token | Name) -> float:
    if isinstance(leaf, Name):
        return ems(leaf.base) + _SCRIPT * ems(leaf.subscript) + 0.15
    if leaf.kind == "operator":
        return 0.7 if leaf.text in ",·/" else 1.12
    return ems(leaf.text) + (0.1 if leaf.kind == "number" else 0.35)


def lines_of(pieces: Sequence[Math], room: float) -> list[Math]:
    """Whole pieces share a line while they fit; a piece that is wider than a line is broken."""
    return _filled([row(piece).items for piece in pieces], room, 0)


def _filled(groups: Iterable[Sequence[Math]], room: float, rank: int) -> list[Math]:
    lines: list[Math] = []
    used = room
    for group in groups:
        needed = sum(map(width, group))
        if needed > room:
            # A symbol is not left alone on its line.
            opening = [lines.pop()] if used < room / 5 else []
            first, *rest = _broken(group, room - used if opening else room, rank)
            lines += [row(*opening, first), *rest]
            used = width(lines[-1])
        elif lines and used + needed <= room:
            lines[-1] = row(lines[-1], *group)
            used += needed
        else:
            lines.append(row(*group))
            used = needed
    return lines


def _broken(items: Sequence[Math], room: float, rank: int) -> list[Math]:
    if rank == len(_BREAKS):
        widest = max(range(len(items)), key=lambda index: width(items[index]))
        left = room - sum(map(width, items)) + width(items[widest])
        return [row(*items[:widest], _narrowed(items[widest], left), *items[widest + 1 :])]
    groups: list[list[Math]] = [[]]
    for item in items:
        breaks = isinstance(item, Token) and item.kind == "operator" and item.text in _BREAKS[rank]
        # A comma ends its line; an operator starts the next, unless it is a number's own sign.
        if breaks and rank > 0 and groups[-1] and not is_operator(groups[-1][-1]):
            groups.append([])
        groups[-1].append(item)
        if breaks and rank == 0:
            groups.append([])
    return _filled(filter(None, groups), room, rank + 1)


def _narrowed(math: Math, room: float) -> Math:
    """`math` with the inside of its brackets, root or fraction set on several lines."""
    room = max(room, _NARROWEST)
    if width(math) <= room:
        return math
    match math:
        case Row(items):
            lines = _broken(items, room, 0)
            return lines[0] if len(lines) == 1 else Stack(tuple(lines))
        case Fence(inside, marks):
            return Fence(_narrowed(inside, room - _BRACKETS), marks)
        case Radical(inside):
            return Radical(_narrowed(inside, room - _BRACKETS))
        case Fraction(above, below):
            return Fraction(_narrowed(above, room - 0.4), _narrowed(below, room - 0.4))
        case Power(base, exponent):
            return Power(_narrowed(base, room - _SCRIPT * width(exponent)), exponent)
        case _:
            return math


def is_operator(math: Math) -> bool:
    return isinstance(math, Token) and math.kind == "operator"
