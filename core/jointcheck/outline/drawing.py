"""Drawings to scale, as lines, circles and labels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from jointcheck.formula.rounding import significant

Point = tuple[float, float]
Pen = Literal["outline", "thin", "hidden", "centre", "none"]
Fill = Literal["none", "white", "light", "dark", "black"]

LETTER_HEIGHT = 2.8
"""On paper, in mm."""
_ARROW_LENGTH = 2.0
_STANDARD_SCALES = (1, 2, 2.5, 3, 4, 5, 6, 8)


@dataclass(frozen=True, slots=True)
class Path:
    points: tuple[Point, ...]
    closed: bool
    pen: Pen
    fill: Fill


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen
    fill: Fill


@dataclass(frozen=True, slots=True)
class Label:
    at: Point
    words: str
    angle: float
    align: Literal["left", "center", "right"]


def standard_scale(needed: float) -> float:
    """The first customary scale, 1:n, whose n is at least `needed`."""
    decade = 10.0 ** math.floor(math.log10(needed))
    return next(s * decade for s in (*_STANDARD_SCALES, 10) if s * decade >= needed)


class Drawing:
    """Coordinates are the object's own, in mm with y up. It is printed at 1:`scale`.

    `width` and `height` are the object's extent, all views together; they choose a standard
    scale that leaves room on the page for dimensions. Labels hold numbers and `$symbols$`.
    """

    def __init__(self, width: float, height: float) -> None:
        self.scale = standard_scale(max(width / 110, height / 115, 1))
        self.shapes: list[Path | Circle | Label] = []

    def paper(self, length: float) -> float:
        """The object length that prints as `length` mm: for gaps between views and offsets."""
        return float(length * self.scale)

    def line(self, *points: Point, pen: Pen = "outline") -> None:
        self.shapes.append(Path(points, closed=False, pen=pen, fill="none"))

    def polygon(self, points: Sequence[Point], pen: Pen = "outline", fill: Fill = "none") -> None:
        self.shapes.append(Path(tuple(points), closed=True, pen=pen, fill=fill))

    def rectangle(self, corner: Point, opposite: Point, pen: Pen = "outline", fill: Fill = "none") -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], pen, fill)

    def circle(self, centre: Point, diameter: float, pen: Pen = "outline", fill: Fill = "none") -> None:
        self.shapes.append(Circle(centre, diameter / 2, pen, fill))

    def hole(self, centre: Point, diameter: float) -> None:
        """A circle with its centre lines."""
        x, y = centre
        reach = diameter / 2 + self.paper(1)
        self.circle(centre, diameter, fill="white")
        self.line((x - reach, y), (x + reach, y), pen="thin")
        self.line((x, y - reach), (x, y + reach), pen="thin")

    def label(
        self, at: Point, words: str, angle: float = 0, align: Literal["left", "center", "right"] = "center"
    ) -> None:
        self.shapes.append(Label(at, words, angle, align))

    def arrow(self, tail: Point, head: Point) -> None:
        """A force."""
        self.line(tail, head)
        self._arrowhead(tail, head, 1.6 * _ARROW_LENGTH)

    def dimension(self, start: Point, end: Point, offset: float, words: str | None = None) -> None:
        """The distance between two points, `offset` paper mm to the left of start-to-end.

        `words` replace the measured length; `{}` in them stands for it.
        """
        length = math.dist(start, end)
        if length == 0:
            return
        along = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)

        def moved(point: Point, forward: float, left: float) -> Point:
            dx, dy = forward * along[0] - left * along[1], forward * along[1] + left * along[0]
            return point[0] + self.paper(dx), point[1] + self.paper(dy)

        side = math.copysign(1, offset)
        first, last = moved(start, 0, offset), moved(end, 0, offset)
        for point in (start, end):
            self.line(moved(point, 0, side), moved(point, 0, offset + side), pen="thin")
        self.line(first, last, pen="thin")
        room = length / self.scale
        for tail, head in ((first, last), (last, first)):
            if room > 3 * _ARROW_LENGTH:
                self._arrowhead(tail, head, _ARROW_LENGTH)
            else:
                self.circle(head, self.paper(0.7), pen="none", fill="black")

        text = (words or "{}").replace("{}", significant(length, 5, trim=True))
        angle = math.degrees(math.atan2(along[1], along[0]))
        upright = -90 < angle <= 90
        # Figures too wide for their own span move clear of the neighbouring spans' figures.
        crowded = _width(text) > room
        lift = side * 1.9 * LETTER_HEIGHT if crowded else (0.65 if upright else -0.65) * LETTER_HEIGHT
        if crowded and (side > 0) != upright:
            lift = side * 0.9 * LETTER_HEIGHT
        self.label(moved(first, room / 2, lift), text, angle if upright else angle - 180)

    def _arrowhead(self, tail: Point, head: Point, paper_length: float) -> None:
        share = self.paper(paper_length) / (math.dist(tail, head) or math.inf)
        dx, dy = (tail[0] - head[0]) * share, (tail[1] - head[1]) * share
        barbs = [(head[0] + dx + s * dy, head[1] + dy - s * dx) for s in (0.18, -0.18)]
        self.polygon([head, *barbs], pen="none", fill="black")

    def bounds(self) -> tuple[Point, Point]:
        """The lower left and upper right corners of all that is drawn, with a margin."""
        xs: list[float] = []
        ys: list[float] = []
        for shape in self.shapes:
            for x, y in self._outermost(shape):
                xs.append(x)
                ys.append(y)
        margin = self.paper(LETTER_HEIGHT)
        return (min(xs) - margin, min(ys) - margin), (max(xs) + margin, max(ys) + margin)

    def _outermost(self, shape: Path | Circle | Label) -> Sequence[Point]:
        if isinstance(shape, Path):
            return shape.points
        if isinstance(shape, Circle):
            (x, y), r = shape.centre, shape.radius
            return (x - r, y - r), (x + r, y + r)
        width, turn = self.paper(_width(shape.words)), math.radians(shape.angle)
        start = {"left": 0, "center": -width / 2, "right": -width}[shape.align]
        x, y = shape.at
        return [(x + d * math.cos(turn), y + d * math.sin(turn)) for d in (start, start + width)]


def _width(words: str) -> float:
    return 0.6 * LETTER_HEIGHT * len(words.replace("$", "").replace("_", ""))
