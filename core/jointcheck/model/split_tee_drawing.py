"""A split tee in section, with its plan below."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from jointcheck.model.bolt_drawing import bolt_set, run_of_spacings
from jointcheck.outline.blocks import Figure
from jointcheck.outline.drawing import Drawing, Point
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.split_tee import SplitTee


class _Shape:
    """Plain dimensions. The origin is on the web's centre line, at the contact face."""

    def __init__(self, joint: SplitTee) -> None:
        bolts, tee = joint.bolts, joint.tee
        self.joint = joint
        self.t, self.t_c = float(tee.flange_thickness.value), float(joint.mating_thickness.value)
        self.web, self.fillet = float(tee.web_thickness.value) / 2, float(tee.fillet.value)
        self.tip, self.length = float(joint.flange_width.value) / 2, float(joint.length.value)
        self.stub = max(0.6 * self.tip, self.fillet + 1.5 * float(bolts.nut_height.value))
        gauge = 0 if bolts.line_spacing is None else float(bolts.line_spacing.value)
        pitch = 0 if bolts.pitch is None else float(bolts.pitch.value)
        self.lines = [self.web + float(bolts.to_web_face.value) + i * gauge for i in range(int(bolts.lines))]
        self.rows = [float(bolts.end_distance.value) + i * pitch for i in range(bolts.per_line)]
        self.back_to_back = joint.support.kind == "tee"
        self.depth = self.t_c + self.stub


def figure(joint: SplitTee) -> Figure:
    shape = _Shape(joint)
    drawing = Drawing(2.2 * shape.tip, shape.t + shape.stub + shape.depth + shape.length)
    _section(drawing, shape)
    _plan(drawing, shape, top=-shape.depth - drawing.paper(22))
    caption = Text(
        "Section and plan: {count} bolts {size} {grade}",
        ja="断面図および平面図（{grade} {size}、{count} 本）",
    )
    bolts = joint.bolts
    return Figure(caption.format(count=bolts.count, size=bolts.size, grade=bolts.grade), drawing)


def _profile(shape: _Shape) -> list[Point]:
    corner, top, f = shape.web + shape.fillet, shape.t + shape.fillet, shape.fillet
    fillet = [(corner, shape.t), (shape.web, top)]
    if shape.joint.tee.root_radius is not None:
        turns = (math.pi / 16 * step for step in range(9))
        fillet = [(corner - f * math.sin(turn), top - f * math.cos(turn)) for turn in turns]
    right = [(shape.tip, 0.0), (shape.tip, shape.t), *fillet, (shape.web, shape.t + shape.stub)]
    return right + [(-x, y) for x, y in reversed(right)]


def _section(drawing: Drawing, shape: _Shape) -> None:
    drawing.polygon(_profile(shape), fill="light")
    if shape.back_to_back:
        drawing.polygon([(x, -y) for x, y in _profile(shape)])
    else:
        drawing.rectangle((-1.1 * shape.tip, -shape.t_c), (1.1 * shape.tip, 0))
        drawing.rectangle((-shape.web, -shape.depth), (shape.web, -shape.t_c), pen="hidden")
    for x in shape.lines:
        _bolt(drawing, shape, x)
        _bolt(drawing, shape, -x)
    top = shape.t + shape.stub
    drawing.arrow((0, top + drawing.paper(10)), (0, top + drawing.paper(19)))
    drawing.label((drawing.paper(2), top + drawing.paper(16)), "$T$", align="left")
    drawing.dimension((-shape.web, top), (shape.web, top), 3)
    stations = [shape.web, *shape.lines, shape.tip]
    names = ["$b$={}", *["$g$={}"] * (len(shape.lines) - 1), "$a$={}"]
    for start, end, name in zip(stations, stations[1:], names, strict=False):
        drawing.dimension((start, top), (end, top), 3, name)
    drawing.dimension((-shape.tip, 0), (-shape.tip, shape.t), 8, "$t$={}")
    drawing.dimension((shape.tip, -shape.t_c), (shape.tip, 0), -10, "$t_c$={}")
    symbol = "$s$" if shape.joint.tee.root_radius is None else "$r$"
    knee = (-shape.web - drawing.paper(6), top + drawing.paper(2))
    drawing.line((-shape.web - shape.fillet / 2, shape.t + shape.fillet / 2), knee, pen="thin")
    drawing.label(
        (knee[0] - drawing.paper(0.5), knee[1] + drawing.paper(1)),
        f"{symbol}={shape.fillet:.4g}",
        align="right",
    )


def _bolt(drawing: Drawing, shape: _Shape, x: float) -> None:
    bolts = shape.joint.bolts
    half = float(bolts.hole.value) / 2
    drawing.rectangle((x - half, -shape.t_c), (x + half, shape.t), pen="thin", fill="white")
    _, highest = bolt_set(drawing, bolts, x, -shape.t_c, shape.t)
    drawing.line((x, highest), (x, shape.t + shape.stub), pen="centre")


def _plan(drawing: Drawing, shape: _Shape, top: float) -> None:
    bottom, hole = top - shape.length, float(shape.joint.bolts.hole.value)
    drawing.rectangle((-shape.tip, bottom), (shape.tip, top))
    drawing.rectangle((-shape.web, bottom), (shape.web, top), fill="light")
    for side in (-1, 1):
        toe = side * (shape.web + shape.fillet)
        drawing.line((toe, bottom), (toe, top), pen="thin")
        for x in shape.lines:
            for y in shape.rows:
                drawing.hole((side * x, top - y), hole)
    first, last = top - shape.rows[0], top - shape.rows[-1]
    drawing.dimension((shape.tip, first), (shape.tip, top), -8, "$e$={}")
    drawing.dimension((shape.tip, bottom), (shape.tip, last), -8, "$e$={}")
    if gaps := len(shape.rows) - 1:
        run_of_spacings(
            drawing, (shape.tip, last), (shape.tip, first), -8, gaps, shape.rows[1] - shape.rows[0]
        )
    drawing.dimension((-shape.tip, bottom), (-shape.tip, top), 8)
    drawing.dimension((-shape.tip, bottom), (shape.tip, bottom), -8)
    x = -shape.lines[-1]
    drawing.line((x, first + hole / 2), (x, top + drawing.paper(3)), pen="thin")
    drawing.label((x, top + drawing.paper(5.5)), f"{shape.joint.bolts.count}-Ø{hole:.4g}")
