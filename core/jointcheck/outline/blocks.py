"""The blocks of an outline. A `str` is shown as typed; a `Text` in the document's language."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from jointcheck.formula.notation import Math
from jointcheck.outline.drawing import Drawing
from jointcheck.outline.plot import Plot
from jointcheck.text import Text

Words: TypeAlias = Text | str


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is a chapter. The writer numbers headings; `anchor` lets others refer to one."""

    level: int
    title: Words
    anchor: str | None = None


@dataclass(frozen=True, slots=True)
class Paragraph:
    """`step` introduces an equation and stays with it; `warning` must catch the eye."""

    words: Words
    style: Literal["body", "step", "note", "warning"] = "body"
    passed: bool | None = None


@dataclass(frozen=True, slots=True)
class Equation:
    """Pieces such as `x = a + b`, `= 1 + 2`, `= 3 mm`; a line may break between any two."""

    pieces: tuple[Math, ...]
    passed: bool | None = None


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell that needs more than words: emphasis, or several columns.

    `see` is a heading's anchor: the writer puts that heading's number after the words.
    """

    words: Words
    strong: bool = False
    span: int = 1
    see: str | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """`align` has a letter per column, l, c or r. `widths` are relative; by default they follow
    the contents. A table with no caption is not numbered, and one with no header is not ruled."""

    caption: Words | None
    header: Sequence[Words]
    rows: Sequence[Sequence[Words | Cell]]
    align: str = ""
    widths: Sequence[float] = ()


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture holds only symbols and numbers, so it needs no Japanese font; words go in
    the caption."""

    caption: Words
    picture: Drawing | Plot


Block: TypeAlias = Heading | Paragraph | Equation | Table | Figure
