"""A long connection in section, with a few bays of its elevation beside it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from jointcheck.model.bolt_drawing import bolt_set, run_of_spacings
from jointcheck.outline.blocks import Figure
from jointcheck.outline.drawing import Drawing
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.long_connection import LongConnection

_MOST_BAYS = 4


class _Shape:
    """Plain dimensions. The origin is in the middle of the wall, at the contact face."""

    def __init__(self, joint: LongConnection) -> None:
        bolts = joint.bolts
        self.joint = joint
        self.face, self.offset = float(joint.wall.thickness.value) / 2, float(bolts.offset.value)
        self.tip, self.pitch = self.face + float(joint.ribs.width.value), float(bolts.pitch.value)
        self.foot = float(joint.end_plate.thickness.value)
        self.head, self.top = self.foot + float(joint.ribs.height.value), float(joint.grip.value) / 2
        self.reach = self.top + 3 * float(bolts.diameter.value)
        self.sides = (1, -1)[: int(bolts.sides)]
        self.back = -self.tip if len(self.sides) == 2 else -self.face
        self.bays = min(int(bolts.count) // len(self.sides), _MOST_BAYS)


def figure(joint: LongConnection) -> Figure:
    shape, bolts = _Shape(joint), joint.bolts
    drawing = Drawing(1.2 * (shape.tip - shape.back + shape.bays * shape.pitch), 2 * shape.reach)
    _section(drawing, shape)
    _elevation(drawing, shape, left=shape.tip + drawing.paper(22))
    caption = Text(
        "Section, and elevation of {shown} of the {count} bolts {size} {grade}",
        ja="断面図および正面図（{grade} {size}、{count} 本のうち {shown} 本を示す）",
    )
    return Figure(
        caption.format(shown=shape.bays, count=bolts.count, size=bolts.size, grade=bolts.grade), drawing
    )


def _section(drawing: Drawing, shape: _Shape) -> None:
    for up in (1, -1):
        for side in shape.sides:
            inner, outer = side * shape.face, side * shape.tip
            drawing.rectangle((inner, up * shape.foot), (outer, up * shape.head), pen="thin")
            drawing.rectangle((inner, up * shape.head), (outer, up * shape.top), fill="light")
        drawing.rectangle((-shape.face, up * shape.foot), (shape.face, up * shape.reach), fill="light")
        drawing.rectangle((shape.back, 0), (shape.tip, up * shape.foot), fill="light")
    for side in shape.sides:
        bolt_set(drawing, shape.joint.bolts, side * shape.offset, -shape.top, shape.top)
    drawing.arrow((0, shape.reach + drawing.paper(12)), (0, shape.reach + drawing.paper(20)))
    drawing.label((drawing.paper(2), shape.reach + drawing.paper(18)), "$T$", align="left")
    drawing.dimension((0, shape.reach), (shape.offset, shape.reach), 3, "$e$={}")
    drawing.dimension((shape.face, -shape.reach), (shape.tip, -shape.reach), -5, "$b_r$={}")
    for start, end, words in (
        (0, shape.foot, "{}"),
        (shape.foot, shape.head, "$h$={}"),
        (shape.head, shape.top, "{}"),
    ):
        drawing.dimension((shape.tip, start), (shape.tip, end), -7, words)
    drawing.dimension((shape.back, -shape.top), (shape.back, shape.top), 6, "$L_g$={}")


def _elevation(drawing: Drawing, shape: _Shape, left: float) -> None:
    ribs, right = shape.joint.ribs, left + shape.bays * shape.pitch
    thickness = float(ribs.thickness.value)
    half = int(ribs.between_bolts) * thickness / 2
    drawing.rectangle((left, -shape.reach), (right, shape.reach), pen="thin")
    for up in (1, -1):
        for start, end in ((0, shape.foot), (shape.head, shape.top)):
            drawing.rectangle((left, up * start), (right, up * end))
        for bay in range(shape.bays):
            for edge, inwards in ((bay, half), (bay + 1, -half)):
                x = left + edge * shape.pitch
                drawing.rectangle(
                    (x, up * shape.foot), (x + inwards, up * shape.head), pen="none", fill="light"
                )
                drawing.line((x + inwards, up * shape.foot), (x + inwards, up * shape.head))
    centres = [left + (bay + 0.5) * shape.pitch for bay in range(shape.bays)]
    for x in centres:
        bolt_set(drawing, shape.joint.bolts, x, -shape.top, shape.top)
    run_of_spacings(drawing, (left, shape.reach), (right, shape.reach), 3, shape.bays, shape.pitch)
    drawing.label(
        ((left + right) / 2, -shape.reach - drawing.paper(5)),
        f"$t_w$={2 * shape.face:.4g}    $t_r$={thickness:.4g}",
    )
