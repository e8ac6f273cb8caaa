"""The distances that rules of spacing limit, in one form for tees and splices."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from jointcheck.formula.quantity import Quantity
from jointcheck.model.splice import Splice
from jointcheck.model.splice_parts import Edge
from jointcheck.model.split_tee import SplitTee
from jointcheck.text import Text


@dataclass(frozen=True, slots=True)
class Margin:
    """From the outermost bolts to an end (`along`) or a side of a plate. A tee has no `finish`."""

    label: Text
    distance: Quantity
    thickness: Quantity
    along: bool
    finish: Edge | None = None


@dataclass(frozen=True, slots=True)
class BoltPattern:
    """`pitch` runs along the member or the web, and `gauge` across; each is None for a single bolt."""

    pitch: Quantity | None
    gauge: Quantity | None
    outer_thickness: Quantity
    margins: tuple[Margin, ...]

    @classmethod
    def of(cls, joint: SplitTee | Splice) -> BoltPattern:
        return _of_tee(joint) if isinstance(joint, SplitTee) else _of_splice(joint)

    @property
    def spacings(self) -> list[tuple[Text, Quantity]]:
        """The pitch and the gauge that the joint has, each with its name."""
        named = ((Text("Pitch", ja="ピッチ"), self.pitch), (Text("Gauge", ja="ゲージ"), self.gauge))
        return [(label, spacing) for label, spacing in named if spacing is not None]


def _of_tee(joint: SplitTee) -> BoltPattern:
    bolts, t = joint.bolts, joint.tee.flange_thickness
    thinner = t.holding(np.minimum(t.value, joint.mating_thickness.value))
    return BoltPattern(
        bolts.pitch if bolts.per_line > 1 else None,
        2 * bolts.to_web_face + joint.tee.web_thickness,
        thinner.named("t_o", Text("Thickness of the thinner outside plate", ja="外側の板のうち薄い方の板厚")),
        (
            Margin(Text("End of the tee", ja="T 部材の端部"), bolts.end_distance, t, along=True),
            Margin(Text("Tip of the flange", ja="フランジの先端"), bolts.edge_distance, t, along=False),
        ),
    )


def _of_splice(joint: Splice) -> BoltPattern:
    bolts, t = joint.bolts, joint.outer_thickness
    end, side = Text("End of the {ply}", ja="{ply}の端部"), Text("Side of the {ply}", ja="{ply}の側縁")
    margins = (
        Margin(label.format(ply=ply.name), distance, t, along, ply.edge)
        for ply in joint.plies
        for label, distance, along in ((end, ply.end_distance, True), (side, ply.edge_distance, False))
    )
    return BoltPattern(
        bolts.pitch if int(bolts.rows) > 1 else None,
        bolts.gauge if int(bolts.per_row) > 1 else None,
        t,
        tuple(margins),
    )
