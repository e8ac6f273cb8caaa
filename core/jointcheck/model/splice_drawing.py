"""A splice in plan, with its side view below."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from jointcheck.model.bolt_drawing import bolt_set, run_of_spacings
from jointcheck.outline.blocks import Figure
from jointcheck.outline.drawing import Drawing
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.splice import Splice


class _Shape:
    """Plain dimensions. The plate that is checked lies to the right, and its end is at `self.end`."""

    def __init__(self, joint: Splice) -> None:
        bolts, filler = joint.bolts, joint.filler
        self.joint, self.lap = joint, joint.arrangement == "lap"
        self.sides = (1,) if self.lap else (1, -1)
        self.pitch = 0.0 if bolts.pitch is None else float(bolts.pitch.value)
        self.gauge = 0.0 if bolts.gauge is None else float(bolts.gauge.value)
        self.end = float(joint.clearance.value) / 2
        self.rows = [
            self.end + float(bolts.end_distance.value) + i * self.pitch for i in range(int(bolts.rows))
        ]
        self.lines = [float(bolts.breadth.value) / 2 - i * self.gauge for i in range(int(bolts.per_row))]
        self.half, self.cover_half = (
            float(joint.plate.width.value) / 2,
            float(joint.cover_plates.width.value) / 2,
        )
        self.widest = max(self.half, self.cover_half)
        self.t, self.t_s = float(joint.plate.thickness.value), float(joint.cover_plates.thickness.value)
        self.cover_end = self.rows[-1] + float(joint.covers.end_distance.value)
        self.right = self.cover_end + max(0.2 * self.cover_end, 40)
        self.left = self.cover_end - self.right if self.lap else -self.right
        self.cover_start = self.left if self.lap else -self.cover_end
        packing = 0.0 if filler is None else float(filler.thickness.value)
        self.fillers = (packing, packing if filler is not None and int(filler.faces) == 2 else 0.0)
        self.two_covers = int(joint.cover_plates.count) == 2


def figure(joint: Splice) -> Figure:
    shape, bolts = _Shape(joint), joint.bolts
    stack = shape.t + 2 * shape.t_s + sum(shape.fillers) + 3 * float(bolts.diameter.value)
    drawing = Drawing(shape.right - shape.left, 2 * shape.widest + stack)
    _plan(drawing, shape)
    _side(drawing, shape, y=-shape.widest - drawing.paper(10) - stack / 2)
    caption = (
        Text(
            "Plan and side view: {rows} × {per_row} bolts {size} {grade}",
            ja="平面図および側面図（{grade} {size}、{rows} × {per_row} 本）",
        )
        if shape.lap
        else Text(
            "Plan and side view: {rows} × {per_row} bolts {size} {grade} each side",
            ja="平面図および側面図（{grade} {size}、片側 {rows} × {per_row} 本）",
        )
    )
    return Figure(
        caption.format(rows=bolts.rows, per_row=bolts.per_row, size=bolts.size, grade=bolts.grade), drawing
    )


def _plan(drawing: Drawing, shape: _Shape) -> None:
    plates = [((side * shape.end, -shape.half), (side * shape.right, shape.half)) for side in shape.sides]
    for corners in plates:
        drawing.rectangle(*corners, fill="light")
    drawing.rectangle(
        (shape.cover_start, -shape.cover_half), (shape.cover_end, shape.cover_half), fill="white"
    )
    under = min(shape.half, shape.cover_half)
    for side in shape.sides if shape.end else (1,):
        drawing.line((side * shape.end, -under), (side * shape.end, under), pen="hidden")
    if shape.half < shape.cover_half:
        for y in (shape.half, -shape.half):
            drawing.line((0 if shape.lap else shape.cover_start, y), (shape.cover_end, y), pen="hidden")
    for side in shape.sides:
        for x in shape.rows:
            for y in shape.lines:
                _hole(drawing, shape, side * x, y)
    _dimension_plan(drawing, shape)


def _hole(drawing: Drawing, shape: _Shape, x: float, y: float) -> None:
    bolts = shape.joint.bolts
    hole = float(bolts.hole.value)
    if bolts.slot is None:
        drawing.hole((x, y), hole)
        return
    dx, dy = (float(bolts.hole_along.value) - hole) / 2, (float(bolts.hole_across.value) - hole) / 2
    turns = [math.pi * step / 12 - (math.pi / 2 if dx else 0) for step in range(13)]
    end = [(dx + hole / 2 * math.cos(turn), dy + hole / 2 * math.sin(turn)) for turn in turns]
    drawing.polygon([(x + sign * u, y + sign * v) for sign in (1, -1) for u, v in end], fill="white")


def _dimension_plan(drawing: Drawing, shape: _Shape) -> None:
    top, first, last = shape.widest, shape.rows[0], shape.rows[-1]
    drawing.dimension((shape.end, top), (first, top), 5)
    run_of_spacings(drawing, (first, top), (last, top), 5, len(shape.rows) - 1, shape.pitch)
    drawing.dimension((last, top), (shape.cover_end, top), 5)
    drawing.dimension((0 if shape.lap else shape.cover_start, top), (shape.cover_end, top), 15)
    x, outer = shape.right, shape.lines[0]
    drawing.dimension((x, -shape.half), (x, -outer), -6)
    run_of_spacings(drawing, (x, -outer), (x, outer), -6, len(shape.lines) - 1, shape.gauge)
    drawing.dimension((x, outer), (x, shape.half), -6)
    drawing.dimension((x, -shape.half), (x, shape.half), -16, "$b$={}")
    drawing.dimension((shape.left, -shape.cover_half), (shape.left, shape.cover_half), 6, "$b_s$={}")
    bolts = shape.joint.bolts
    size = f"Ø{bolts.hole.value:.4g}" + (
        "" if bolts.slot_length is None else f"×{bolts.slot_length.value:.4g}"
    )
    drawing.line((last, -outer), (last, -top - drawing.paper(3)), pen="thin")
    drawing.label((last, -top - drawing.paper(5)), f"{len(shape.sides) * int(bolts.count)}-{size}")


def _side(drawing: Drawing, shape: _Shape, y: float) -> None:
    upper, lower = y + shape.t / 2, y - shape.t / 2
    top, bottom = upper + shape.fillers[0], lower - shape.fillers[1]
    drawing.rectangle((shape.end, lower), (shape.right, upper), fill="light")
    if not shape.lap:
        drawing.rectangle((shape.left, bottom), (-shape.end, top), fill="light")
    for face, outside in ((upper, top), (lower, bottom)):
        if outside != face:
            drawing.rectangle((shape.end, face), (shape.cover_end, outside), pen="thin", fill="dark")
    drawing.rectangle((shape.cover_start, top), (shape.cover_end, top + shape.t_s))
    if shape.two_covers:
        drawing.rectangle((shape.cover_start, bottom - shape.t_s), (shape.cover_end, bottom))
        bottom -= shape.t_s
    lowest = bottom
    for side in shape.sides:
        for x in shape.rows:
            lowest, _ = bolt_set(drawing, shape.joint.bolts, side * x, bottom, top + shape.t_s)
    sizes = [f"$t$={shape.t:.4g}", f"$t_s$={shape.t_s:.4g}"]
    sizes += [f"$t_f$={shape.fillers[0]:.4g}"] * bool(shape.fillers[0]) + [f"$c$={2 * shape.end:.4g}"] * bool(
        shape.end
    )
    drawing.label(((shape.left + shape.right) / 2, lowest - drawing.paper(5)), "    ".join(sizes))
    near, far = (shape.right + drawing.paper(2), y), (shape.right + drawing.paper(12), y)
    pushed = shape.joint.contact is not None or not any(load.tension.value > 0 for load in shape.joint.loads)
    drawing.arrow(*((far, near) if pushed else (near, far)))
    drawing.label((shape.right + drawing.paper(7), y + drawing.paper(3)), "$C$" if pushed else "$T$")
