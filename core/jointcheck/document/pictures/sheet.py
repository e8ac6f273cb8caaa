"""A picture as marks on paper, in mm from the lower left corner."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from jointcheck.document.wording import printable, runs
from jointcheck.formula.notation import Name
from jointcheck.outline.drawing import LETTER_HEIGHT, Circle, Drawing, Fill, Path, Pen, Point
from jointcheck.text import Text

SUBSCRIPT_SIZE = 0.72
SUBSCRIPT_DROP = 0.2
BASELINE_DROP = 0.36
"""From the middle of a capital to its foot. All three are shares of the type size."""


@dataclass(frozen=True, slots=True)
class Ink:
    """Greys run from 0, black, to 1, white. A width of 0 draws no line."""

    width: float = 0.0
    dashes: tuple[float, ...] = ()
    fill: float | None = None
    grey: float = 0.0


@dataclass(frozen=True, slots=True)
class Stroke:
    points: tuple[Point, ...]
    ink: Ink
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Disc:
    centre: Point
    radius: float
    ink: Ink


@dataclass(frozen=True, slots=True)
class Lettering:
    at: Point
    words: str
    align: Literal["left", "center", "right"] = "center"
    angle: float = 0.0
    size: float = LETTER_HEIGHT

    def spans(self) -> list[tuple[str, Literal["upright", "italic", "subscript"]]]:
        spans: list[tuple[str, Literal["upright", "italic", "subscript"]]] = []
        for run in runs(Text(printable(self.words).replace("\n", " ")), "en"):
            if isinstance(run, Name):
                spans += [(run.base, "italic"), (run.subscript, "subscript")]
            else:
                spans.append((run, "upright"))
        return [span for span in spans if span[0]]


Mark = Stroke | Disc | Lettering


@dataclass(frozen=True, slots=True)
class Sheet:
    width: float
    height: float
    marks: tuple[Mark, ...]


_PENS: dict[Pen, tuple[float, tuple[float, ...]]] = {
    "outline": (0.35, ()),
    "thin": (0.15, ()),
    "hidden": (0.2, (1.6, 0.9)),
    "centre": (0.15, (5, 0.9, 0.7, 0.9)),
    "none": (0, ()),
}
_FILLS: dict[Fill, float | None] = {"none": None, "white": 1, "light": 0.88, "dark": 0.62, "black": 0}


def drawing_sheet(drawing: Drawing) -> Sheet:
    if not drawing.shapes:
        return Sheet(1, 1, ())
    (left, bottom), (right, top) = drawing.bounds()

    def on_paper(point: Point) -> Point:
        return float(point[0] - left) / drawing.scale, float(point[1] - bottom) / drawing.scale

    marks: list[Mark] = []
    for shape in drawing.shapes:
        if isinstance(shape, Path):
            ink = Ink(*_PENS[shape.pen], _FILLS[shape.fill])
            marks.append(Stroke(tuple(map(on_paper, shape.points)), ink, shape.closed))
        elif isinstance(shape, Circle):
            ink = Ink(*_PENS[shape.pen], _FILLS[shape.fill])
            marks.append(Disc(on_paper(shape.centre), float(shape.radius) / drawing.scale, ink))
        else:
            marks.append(Lettering(on_paper(shape.at), shape.words, shape.align, shape.angle))
    return Sheet(*on_paper((right, top)), tuple(marks))
