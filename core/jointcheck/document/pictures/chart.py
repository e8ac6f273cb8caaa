"""Lays out a plot. Series differ by dashes and markers, so it reads in black and white."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from jointcheck.document.pictures.axis import Axis
from jointcheck.document.pictures.sheet import Disc, Ink, Lettering, Mark, Sheet, Stroke, drawing_sheet
from jointcheck.document.wording import ems
from jointcheck.formula.rounding import significant
from jointcheck.outline.drawing import LETTER_HEIGHT, Drawing, Point
from jointcheck.outline.plot import Plot, Series

_WIDTH = 150.0
_HEIGHT = 72.0
_ROW = 5.0
_BELOW_AXIS = 12.0
_SAMPLE = 12.0
_MARKERS_ON_A_LINE = 10
_FRAME = Ink(0.25)
_GRID = Ink(0.12, grey=0.78)
_DASHES = ((), (2.4, 1.0), (0.5, 0.8), (3.2, 0.8, 0.5, 0.8), (5.0, 1.2))
# Corners and turn of a regular polygon; no corners is a circle.
_MARKERS = ((0, 0), (4, 45), (3, 90), (4, 0), (3, 270), (5, 90), (3, 0))


def sheet_of(picture: Drawing | Plot) -> Sheet:
    if isinstance(picture, Drawing):
        return drawing_sheet(picture)
    return _Chart(picture).sheet()


def _lettered_width(words: str) -> float:
    return 1.15 * LETTER_HEIGHT * ems(words.replace("$", ""))


def _rectangle(corner: Point, opposite: Point, ink: Ink) -> Stroke:
    return Stroke((corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])), ink, closed=True)


def _marker(at: Point, index: int) -> Mark:
    corners, turn = _MARKERS[index % len(_MARKERS)]
    ink = Ink(0.22, fill=(1.0, 0.0, 0.6)[(index + index // len(_MARKERS) // 3) % 3])
    if not corners:
        return Disc(at, 0.8, ink)
    angles = (math.radians(turn + 360 * corner / corners) for corner in range(corners))
    return Stroke(tuple((at[0] + math.cos(a), at[1] + math.sin(a)) for a in angles), ink, closed=True)


def _clipped(start: Point, end: Point) -> tuple[Point, Point] | None:
    """The part of a segment that is inside the unit square."""
    if not all(map(math.isfinite, (*start, *end))):
        return None
    enters, leaves = 0.0, 1.0
    for a, b in zip(start, end, strict=True):
        if a != b:
            first, last = sorted((-a / (b - a), (1 - a) / (b - a)))
            enters, leaves = max(enters, first), min(leaves, last)
        elif not -1e-9 <= a <= 1 + 1e-9:
            return None
    if enters > leaves:
        return None

    def along(share: float) -> Point:
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    return start if enters == 0 else along(enters), end if leaves == 1 else along(leaves)


class _Chart:
    def __init__(self, plot: Plot) -> None:
        self._plot = plot
        self._bars = [series for series in plot.series if series.style == "bars"]
        self._curves = [series for series in plot.series if series.style != "bars"]
        xs = [x for series in plot.series for x in series.x]
        self._x = Axis([*xs, 0.0] if self._bars else xs, plot.log_x, plot.x_range)
        self._y = Axis([y for series in self._curves for y in series.y], plot.log_y, plot.y_range)

        named = [series.label for series in self._curves if series.label]
        self._entry = _SAMPLE + 5 + max(map(_lettered_width, named), default=0)
        self._columns = max(int((_WIDTH - 16) // self._entry), 1)
        self._bottom = _BELOW_AXIS + _ROW * math.ceil(len(named) / self._columns)
        self._top = self._bottom + (_ROW * len(self._bars) + 2 if self._bars else _HEIGHT)
        beside = [series.label for series in self._bars] or [words for _, words in self._y.ticks]
        self._left = max(map(_lettered_width, beside), default=0) + (8 if plot.y_label else 3)
        self._right = max(_WIDTH - (14 if self._bars else 6), self._left + 60)

    def sheet(self) -> Sheet:
        marks = [*self._axes(), *self._bar_marks(), *self._curve_marks()]
        marks.append(_rectangle(self._at(0, 0), self._at(1, 1), _FRAME))
        width = max(self._right + (14 if self._bars else 6), 16 + self._entry)
        return Sheet(width, self._top + 3, tuple(marks))

    def _at(self, across: float, up: float) -> Point:
        x = self._left + across * (self._right - self._left)
        return x, self._bottom + up * (self._top - self._bottom)

    def _axes(self) -> Iterator[Mark]:
        for share, words in self._x.ticks:
            yield Stroke((self._at(share, 0), self._at(share, 1)), _GRID)
            yield Lettering((self._at(share, 0)[0], self._bottom - 3), words)
        for share, words in () if self._bars else self._y.ticks:
            yield Stroke((self._at(0, share), self._at(1, share)), _GRID)
            yield Lettering((self._left - 1.5, self._at(0, share)[1]), words, "right")
        middle = self._at(0.5, 0.5)
        yield Lettering((middle[0], self._bottom - 8), self._plot.x_label)
        yield Lettering((2.5, middle[1]), self._plot.y_label, angle=90)

    def _bar_marks(self) -> Iterator[Mark]:
        for index, series in enumerate(self._bars):
            y = self._top - 1 - _ROW * (index + 0.5)
            yield Lettering((self._left - 1.5, y), series.label, "right")
            length = float(series.x[0])
            if math.isnan(self._x.share(length)):
                continue
            shares = (0 if self._plot.log_x else self._x.share(0), self._x.share(length))
            start, end = (self._at(min(max(share, 0), 1), 0)[0] for share in shares)
            yield _rectangle((start, y - 1.6), (end, y + 1.6), Ink(0.2, fill=0.72))
            yield Lettering((self._right + 1.5, y), significant(length), "left")

    def _curve_marks(self) -> Iterator[Mark]:
        guides, others, entries = itertools.count(), itertools.count(), itertools.count()
        for series in self._curves:
            if series.style == "guide":
                marker, ink = None, Ink(0.2, _DASHES[(next(guides) + 1) % len(_DASHES)])
            else:
                marker = next(others)
                ink = Ink(0.35 if series.style == "line" else 0, _DASHES[marker % len(_DASHES)])
            yield from self._curve(series, ink, marker)
            if series.label:
                line, column = divmod(next(entries), self._columns)
                x, y = 16 + column * self._entry, self._bottom - _BELOW_AXIS - _ROW * (line + 0.4)
                yield Stroke(((x, y), (x + _SAMPLE, y)), ink)
                if marker is not None:
                    yield _marker((x + _SAMPLE / 2, y), marker)
                yield Lettering((x + _SAMPLE + 1.5, y), series.label, "left")

    def _curve(self, series: Series, ink: Ink, marker: int | None) -> Iterator[Mark]:
        if self._bars:
            # Among bars, a guide is an upright line at its first x.
            shares = [(self._x.share(x), float(up)) for x in series.x[:1] for up in (0, 1)]
        else:
            shares = [(self._x.share(x), self._y.share(y)) for x, y in zip(series.x, series.y, strict=True)]
        if ink.width:
            for stretch in _stretches(shares):
                yield Stroke(tuple(self._at(*point) for point in stretch), ink)
        if marker is not None:
            inside = [point for point in shares if all(-1e-9 <= share <= 1 + 1e-9 for share in point)]
            every = max(len(inside) // _MARKERS_ON_A_LINE, 1) if series.style == "line" else 1
            for point in inside[marker % every :: every]:
                yield _marker(self._at(*point), marker)


def _stretches(points: Sequence[Point]) -> list[list[Point]]:
    """The unbroken stretches of a line that fall inside the frame."""
    stretches: list[list[Point]] = []
    for start, end in itertools.pairwise(points):
        if segment := _clipped(start, end):
            if not stretches or stretches[-1][-1] != segment[0]:
                stretches.append([segment[0]])
            stretches[-1].append(segment[1])
    return stretches
