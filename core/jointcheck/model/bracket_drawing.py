"""A bracket's base plate from the front, its side view, and the plan of the skew."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from jointcheck.outline.blocks import Block, Figure
from jointcheck.outline.drawing import LETTER_HEIGHT, Drawing, Point
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.bracket import AnchorBracket

# In mm on paper: anchors closer than this in x or y share one station of a chain of dimensions.
_SAME_STATION = 3.0


def _size(joint: AnchorBracket) -> Point:
    return float(joint.base_plate.width.value), float(joint.base_plate.height.value)


def _positions(joint: AnchorBracket) -> list[Point]:
    return [(float(x.value), float(y.value)) for x, y in joint.anchors.positions]


def face(
    joint: AnchorBracket, notes: Sequence[str] = (), shaded: Sequence[Point] = (), on: Drawing | None = None
) -> Drawing:
    width, height = _size(joint)
    drawing = on or Drawing(0.75 * width, 1.1 * height)
    if shaded:
        drawing.polygon(shaded, pen="none", fill="light")
    drawing.rectangle((0, 0), (width, height))
    hole = float((joint.hole if joint.has_hole else joint.anchors.diameter).value)
    clear, lift = hole / 2 + drawing.paper(1), drawing.paper(0.65 * LETTER_HEIGHT)
    for index, (x, y) in enumerate(_positions(joint)):
        drawing.hole((x, y), hole)
        drawing.label((x - clear, y + lift), str(index + 1), align="right")
        if notes:
            drawing.label((x, y - clear - lift), notes[index])
    return drawing


def figures(joint: AnchorBracket) -> Iterator[Block]:
    (width, height), anchors = _size(joint), joint.anchors
    points = list(dict.fromkeys(tuple(float(each.value) for each in load.at) for load in joint.loads))
    xs, ys = [0, width, *(point[0] for point in points)], [0, height, *(point[1] for point in points)]
    drawing = Drawing(0.84 * (max(xs) - min(xs)), 1.1 * (max(ys) - min(ys)))
    face(joint, on=drawing)
    _dimensions(drawing, joint)
    _free_edges(drawing, joint)
    for x, y, _ in points:
        _load_point(drawing, (x, y), "$P$")
    caption = Text(
        "Base plate, facing the concrete: {count} anchors {bar} ({thread}) of {steel}",
        ja="ベースプレート正面図（アンカーボルト {steel} {bar}、ねじ {thread}、{count} 本）",
    ).format(count=anchors.count, bar=anchors.bar, thread=anchors.thread, steel=anchors.steel)
    if joint.free_edges:
        edges = Text(
            "{caption}; a chain line is a free edge of the concrete",
            ja="{caption}。一点鎖線はコンクリートの縁端",
        )
        caption = edges.format(caption=caption)
    yield Figure(caption, drawing)
    yield Figure(Text("Side view. $P$ is the load point", ja="側面図（$P$ は載荷点）"), _side(joint, points))


def _dimensions(drawing: Drawing, joint: AnchorBracket) -> None:
    """Chains run along the bottom row and the left column; the table of positions has the rest."""
    (width, height), positions = _size(joint), _positions(joint)

    def stations(values: list[float], end: float) -> Iterator[tuple[float, float]]:
        kept: list[float] = []
        for value in values:
            if all(abs(value - other) >= drawing.paper(_SAME_STATION) for other in kept):
                kept.append(value)
        return pairwise([0, *sorted(kept), end])

    for start, stop in stations([x for x, _ in sorted(positions, key=lambda point: point[1])], width):
        drawing.dimension((start, 0), (stop, 0), -8)
    for start, stop in stations([y for _, y in sorted(positions)], height):
        drawing.dimension((0, start), (0, stop), 6)
    drawing.dimension((0, 0), (width, 0), -19, "$B$={}")
    drawing.dimension((0, 0), (0, height), 16, "$H$={}")


def _free_edges(drawing: Drawing, joint: AnchorBracket) -> None:
    """An edge too far away to draw to scale is brought closer, under its true distance."""
    width, height = _size(joint)
    for side, at in joint.free_edges.items():
        upright = side in ("left", "right")
        start = {"right": width, "top": height}.get(side, 0)
        beyond = abs(float(at.value) - start)
        drawn = start + min(beyond, drawing.paper(28)) * (1 if start else -1)
        reach = (height if upright else width) + drawing.paper(10)
        along = reach - drawing.paper(10)

        def point(across: float, along: float, upright: bool = upright) -> Point:
            return (across, along) if upright else (along, across)

        drawing.line(point(drawn, -drawing.paper(4)), point(drawn, reach), pen="centre")
        low, high = sorted((start, drawn))
        words = f"$c_{side[0]}$={beyond:g}"
        drawing.dimension(point(low, along), point(high, along), 6 if upright else -8, words)
        if not beyond:
            drawing.label(
                point(drawn, reach + drawing.paper(2)), words, align="center" if upright else "left"
            )


def _load_point(drawing: Drawing, at: Point, name: str) -> None:
    drawing.circle(at, drawing.paper(1.6), fill="black")
    drawing.label((at[0], at[1] + drawing.paper(3)), name)


def _side(joint: AnchorBracket, points: Sequence[tuple[float, ...]]) -> Drawing:
    (_, height), anchors = _size(joint), joint.anchors
    depth, thickness = float(anchors.embedment.value), float(joint.base_plate.thickness.value)
    ys = [0, height, *(point[1] for point in points)]
    reach = max([thickness, *(point[2] for point in points)])
    drawing = Drawing(1.2 * (depth + reach), 1.8 * (max(ys) - min(ys)))
    top = height + drawing.paper(5)
    if (edge := joint.free_edges.get("top")) is not None:
        top = min(top, float(edge.value))
    drawing.rectangle((-depth - drawing.paper(4), -drawing.paper(4)), (0, top), pen="none", fill="light")
    drawing.line((0, -drawing.paper(4)), (0, top))
    half, rows = float(anchors.bar_diameter.value) / 2, sorted({y for _, y in _positions(joint)})
    for y in rows:
        drawing.rectangle((-depth, y - half), (thickness + 3 * half, y + half), pen="thin", fill="white")
    drawing.rectangle((0, 0), (thickness, height), fill="dark")
    drawing.dimension((-depth, 0), (0, 0), -10, "$L_e$={}")
    drawing.label((thickness + drawing.paper(1), -drawing.paper(3)), f"$t_b$={thickness:g}", align="left")
    for y, z in dict.fromkeys(point[1:] for point in points):
        drawing.line((thickness, 0), (z, y), (thickness, height), pen="hidden")
        _load_point(drawing, (z, y), "$P$")
    if points:
        _, y, z = max(points, key=lambda point: point[2])
        drawing.dimension((0, 0), (z, 0), -10, "$z_p$={}")
        drawing.dimension((z, 0), (z, y), math.copysign(8, -y), "$y_p$={}")
    return drawing
