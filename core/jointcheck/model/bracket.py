"""A steel bracket held to a concrete face by post-installed anchors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated, ClassVar, Literal

import numpy as np

from jointcheck.errors import NotChecked
from jointcheck.formula.functions import PI, minimum, smallest
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask
from jointcheck.model.bracket_anchors import Anchors, anchor_assumptions
from jointcheck.model.bracket_loads import BracketCase, BracketLoad, Skew, shears, signs_and_hands
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import LOADS, Joint
from jointcheck.model.section import Fault, Section
from jointcheck.model.steel import STEEL, Steel
from jointcheck.outline.blocks import Block
from jointcheck.outline.drawing import Drawing, Point
from jointcheck.text import Text

_METHODS = {
    "rigid-plate": Text("rigid plate on the concrete", ja="剛板法（コンクリートの圧縮を考慮）"),
    "elastic": Text("elastic anchor group", ja="弾性法（アンカー群のみで抵抗）"),
}
_NO_HOLE = Text(
    "The hole in the base plate is not given. Add base_plate.hole, or base_plate.clearance.",
    ja="ベースプレートの孔径の入力がない。base_plate.hole か base_plate.clearance を追加すること。",
)
_HOLE = Measure("d_0", Text("Hole in the base plate", ja="ベースプレートの孔径"))
_RATIO = Measure("n", Text("Modular ratio", ja="ヤング係数比"), "", at_least=1, at_most=100)
_STRENGTH = Measure(
    "sigma_ck", Text("Strength of the concrete", ja="コンクリートの設計基準強度"), "N/mm2", at_most=200
)


def _edge(letter: str, en: str, ja: str) -> Measure:
    label = Text(
        f"Concrete beyond the plate's {en} edge", ja=f"ベースプレート{ja}端からコンクリート縁端までの距離"
    )
    return Measure(f"c_{letter}", label, at_least=0)


_LEFT, _RIGHT = _edge("l", "left", "左"), _edge("r", "right", "右")
_BOTTOM, _TOP = _edge("b", "lower", "下"), _edge("t", "upper", "上")


class BasePlate(Section):
    width: Annotated[Quantity, Measure("B", Text("Width of the base plate", ja="ベースプレートの幅"))]
    height: Annotated[Quantity, Measure("H", Text("Height of the base plate", ja="ベースプレートの高さ"))]
    thickness: Annotated[
        Quantity, Measure("t_b", Text("Thickness of the base plate", ja="ベースプレートの板厚"))
    ]
    steel: Annotated[Steel, STEEL]
    hole: Annotated[Quantity | None, _HOLE] = None
    clearance: Annotated[
        Quantity | None, Measure("c", Text("Hole over the thread", ja="ねじ径に対する孔の余裕"))
    ] = None
    holes_filled: Annotated[
        bool, Label(Text("The gap round the anchors is filled", ja="孔の隙間を充填する"))
    ] = False


class TopPlate(Section):
    """The upright plate that takes the cable's pin."""

    length: Annotated[Quantity, Measure("L", Text("Length of the top plate", ja="トッププレートの長さ"))]
    thickness: Annotated[
        Quantity, Measure("t_t", Text("Thickness of the top plate", ja="トッププレートの板厚"))
    ]
    steel: Annotated[Steel, STEEL]
    centre: Annotated[
        Quantity | None,
        Measure(
            "y_t",
            Text("Middle of the top plate, from the lower edge", ja="トッププレート中心の下端からの距離"),
        ),
    ] = None


class Concrete(Section):
    strength: Annotated[Quantity, _STRENGTH]
    modular_ratio: Annotated[Quantity, _RATIO] = _RATIO.default(15)
    submerged: Annotated[bool, Label(Text("Under water", ja="水中にある"))] = False
    left_edge: Annotated[Quantity | None, _LEFT] = None
    right_edge: Annotated[Quantity | None, _RIGHT] = None
    bottom_edge: Annotated[Quantity | None, _BOTTOM] = None
    top_edge: Annotated[Quantity | None, _TOP] = None


class AnchorBracket(Joint):
    """Positions run from the base plate's lower left corner, facing the concrete."""

    KIND: ClassVar[str] = "anchor-bracket"
    TITLE: ClassVar[Text] = Text("Anchored steel bracket", ja="鋼製ブラケット")
    SIZED: ClassVar[tuple[str, ...]] = ("anchors.thread",)

    method: Annotated[
        Literal["rigid-plate", "elastic"],
        Label(Text("Method for the anchors' tension", ja="アンカー引張力の算定法"), _METHODS),
    ]
    base_plate: Annotated[BasePlate, Label(Text("Base plate", ja="ベースプレート"))]
    top_plate: Annotated[TopPlate | None, Label(Text("Top plate", ja="トッププレート"))] = None
    anchors: Annotated[Anchors, Label(Text("Anchors", ja="アンカーボルト"))]
    concrete: Annotated[Concrete, Label(Text("Concrete", ja="コンクリート"))]
    skew: Annotated[Skew, Label(Text("Skew", ja="斜角"))] = Skew.model_construct()
    loads: Annotated[tuple[BracketLoad, ...], LOADS] = ()

    @property
    def has_hole(self) -> bool:
        return self.base_plate.hole is not None or self.base_plate.clearance is not None

    @property
    def hole(self) -> Quantity:
        """There is no standard hole for an anchor, so a check that needs one cannot go on without it."""
        plate = self.base_plate
        if plate.hole is not None:
            return plate.hole
        if plate.clearance is None:
            raise NotChecked(_NO_HOLE)
        return _HOLE.default(0, "input").holding((self.anchors.diameter + plate.clearance).value)

    @property
    def edge_distance(self) -> Quantity:
        """From the plate's edge to the anchor that is nearest to it."""
        x, y, plate = self.anchors.x, self.anchors.y, self.base_plate
        return smallest(minimum(x, plate.width - x, y, plate.height - y))

    @property
    def free_edges(self) -> dict[str, Quantity]:
        """The x of the concrete's `left` and `right` edges, and the y of its `bottom` and `top`, if given."""
        plate, concrete = self.base_plate, self.concrete
        left, right, bottom, top = (
            concrete.left_edge,
            concrete.right_edge,
            concrete.bottom_edge,
            concrete.top_edge,
        )
        edges = {
            "left": None if left is None else -left,
            "right": None if right is None else plate.width + right,
            "bottom": None if bottom is None else -bottom,
            "top": None if top is None else plate.height + top,
        }
        return {side: at for side, at in edges.items() if at is not None}

    @property
    def distances_to_free_edges(self) -> dict[str, Quantity]:
        """For each of `free_edges`, a row for each anchor."""
        x, y = self.anchors.x, self.anchors.y
        return {
            side: abs((x if side in ("left", "right") else y) - at) for side, at in self.free_edges.items()
        }

    @property
    def may_shear(self) -> Mask:
        """False only where loads are given and none of them acts along the wall."""
        found = np.bool_(not self.loads)
        for load in self.loads:
            found = found | shears(load, self.skew)
        return found

    def cases(self, load: BracketLoad) -> Iterator[BracketCase]:
        return signs_and_hands(load, self.skew)

    def face(self, notes: Sequence[str] = (), shaded: Sequence[Point] = ()) -> Drawing:
        """The plate with its numbered anchors, a note beside each, and one polygon shaded."""
        from jointcheck.model.bracket_drawing import face

        return face(self, notes, shaded)

    def steel_volume(self) -> Quantity:
        plate, anchors = self.base_plate, self.anchors
        # The nut and the thread beyond it weigh about as much as three diameters of bar.
        length = anchors.embedment + plate.thickness + 3 * anchors.diameter
        volume = plate.width * plate.height * plate.thickness
        volume = volume + anchors.count * PI * anchors.bar_diameter**2 / 4 * length
        if self.top_plate is not None and self.loads:
            volume = volume + self.top_plate.length * self.top_plate.thickness * self.loads[0].at[2]
        return volume

    def faults(self) -> Iterator[Fault]:
        from jointcheck.model.bracket_faults import faults

        return faults(self)

    def figures(self) -> Iterator[Block]:
        from jointcheck.model.bracket_drawing import figures

        return figures(self)

    def assumptions(self) -> Iterator[Text]:
        yield Text(
            "Facing the concrete, $x$ runs to the right and $y$ up from the base plate's lower left corner, "
            "and $z$ out of the wall. The components of one force act together.",
            ja="コンクリート面に向かってベースプレートの左下隅を原点とし、右を $x$、上を $y$、手前を $z$ とする。"
            "一つの力の各分力は同時に作用させる。",
        )
        yield from anchor_assumptions(self.anchors)
        if "angle" not in self.skew.model_fields_set:
            yield Text("No skew is given: the bridge is square.", ja="斜角の入力がないため、直橋とする。")
        elif self.skew.leans is None and self.skew.is_oblique.any():
            yield Text(
                "The hand of the skew is not given: both are checked.",
                ja="斜角の向きの入力がないため、左右両方の向きを照査する。",
            )
        if "modular_ratio" not in self.concrete.model_fields_set:
            words = Text("The modular ratio is {n}.", ja="ヤング係数比は {n} とする。")
            yield words.format(n=self.concrete.modular_ratio)
        if not self.free_edges:
            yield Text(
                "No free edge of the concrete is given: none lies within an embedment's length of an anchor.",
                ja="コンクリートの縁端の入力がないため、アンカーから埋込み長の範囲内に縁端はないものとする。",
            )
        elif len(self.free_edges) < 4:
            yield Text(
                "Where no free edge of the concrete is given, none lies within an embedment's length of an anchor.",
                ja="コンクリートの縁端の入力がない方向には、アンカーから埋込み長の範囲内に縁端はないものとする。",
            )

    def properties(self) -> Iterator[Quantity]:
        anchors = self.anchors
        yield from (anchors.stress_area, anchors.fy, anchors.fu, anchors.across_flats)
        yield from (anchors.washer_diameter, anchors.washer_bore, anchors.washer_thickness)
