"""The bolts and plates of a splice."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from jointcheck.formula.functions import constant
from jointcheck.formula.quantity import Quantity
from jointcheck.model.bolts import Bolts
from jointcheck.model.fields import Label, Measure
from jointcheck.model.section import Section
from jointcheck.model.steel import STEEL, Steel
from jointcheck.text import Text

Edge = Literal["sheared", "machined"]
EDGES = {
    "sheared": Text("sheared or cut by hand", ja="せん断縁・手動ガス切断縁"),
    "machined": Text("rolled, machined or cut automatically", ja="圧延縁・仕上げ縁・自動ガス切断縁"),
}
_EDGE = Label(Text("Edges", ja="縁端の種類"), EDGES)
_SURFACES = {
    "blasted": Text("blasted, unpainted", ja="黒皮を除去した粗面（無塗装）"),
    "zinc-rich": Text("inorganic zinc-rich paint", ja="無機ジンクリッチペイント"),
    "galvanized": Text("hot-dip galvanized", ja="溶融亜鉛めっき"),
    "wire-brushed": Text("wire-brushed", ja="ワイヤブラシ処理"),
    "mill-scale": Text("clean mill scale", ja="黒皮のまま"),
}
_SLOTS = {
    "short-across": Text("short slot across the member", ja="部材軸に直角な短い長孔"),
    "short-along": Text("short slot along the member", ja="部材軸方向の短い長孔"),
    "long-across": Text("long slot across the member", ja="部材軸に直角な長い長孔"),
    "long-along": Text("long slot along the member", ja="部材軸方向の長い長孔"),
}
_END = Measure("e_1", Text("End distance in the plate", ja="母材の応力方向の縁端距離"))
_COVER_END = Measure("e_1s", Text("End distance in the covers", ja="連結板の応力方向の縁端距離"))
_STACKED = Measure("n_f", Text("Fillers in one stack", ja="重ねるフィラーの枚数"), "", at_most=10, whole=True)
_SIDES = Measure("m_f", Text("Faces with a filler", ja="フィラーを入れる面の数"), "", at_most=2, whole=True)


def _count(symbol: str, label: Text, most: int) -> Measure:
    return Measure(symbol, label, "", at_most=most, whole=True)


class SpliceBolts(Bolts):
    """The group on one side of the butt. A row lies across the force, and a line along it."""

    rows: Annotated[
        Quantity, _count("n_1", Text("Bolts in a line, along the force", ja="応力方向のボルト本数"), 50)
    ]
    per_row: Annotated[
        Quantity, _count("n_2", Text("Bolts in a row, across the force", ja="応力直角方向のボルト本数"), 100)
    ]
    pitch: Annotated[Quantity | None, Measure("p", Text("Pitch", ja="応力方向のボルト間隔"))] = None
    gauge: Annotated[Quantity | None, Measure("g", Text("Gauge", ja="応力直角方向のボルト間隔"))] = None
    end_distance: Annotated[Quantity, _END]
    surface: Annotated[
        Literal["blasted", "zinc-rich", "galvanized", "wire-brushed", "mill-scale"] | None,
        Label(Text("Faying surfaces", ja="接合面の処理"), _SURFACES),
    ] = None
    punched: Annotated[bool, Label(Text("Holes punched full size", ja="押抜きによる孔あけ"))] = False
    slot: Annotated[
        Literal["short-across", "short-along", "long-across", "long-along"] | None,
        Label(Text("Slotted holes", ja="長孔"), _SLOTS),
    ] = None
    slot_length: Annotated[Quantity | None, Measure("l_0", Text("Length of the slot", ja="長孔の長径"))] = (
        None
    )

    @property
    def count(self) -> Quantity:
        return self.rows * self.per_row

    @property
    def joint_length(self) -> Quantity:
        """From the first row to the last."""
        return _span(self.rows, self.pitch)

    @property
    def breadth(self) -> Quantity:
        """From the first line to the last."""
        return _span(self.per_row, self.gauge)

    @property
    def polar_moment(self) -> Quantity:
        """The sum of r² about the centre of the group."""
        spacings = ((self.rows, self.pitch), (self.per_row, self.gauge))
        terms = [(n**2 - 1) * spacing**2 for n, spacing in spacings if spacing is not None and int(n) > 1]
        return self.count * sum(terms) / 12 if terms else constant(0, "mm2")

    @property
    def hole_along(self) -> Quantity:
        return self._hole_towards("along")

    @property
    def hole_across(self) -> Quantity:
        return self._hole_towards("across")

    def _hole_towards(self, direction: str) -> Quantity:
        if self.slot is not None and self.slot_length is not None and self.slot.endswith(direction):
            return self.slot_length
        return self.hole


def _span(count: Quantity, spacing: Quantity | None) -> Quantity:
    return constant(0, "mm") if spacing is None or int(count) == 1 else (count - 1) * spacing


class Plate(Section):
    width: Annotated[Quantity, Measure("b", Text("Width of the plate", ja="母材の幅"))]
    thickness: Annotated[Quantity, Measure("t", Text("Thickness of the plate", ja="母材の板厚"))]
    steel: Annotated[Steel, STEEL]
    edge: Annotated[Edge, _EDGE] = "sheared"


class CoverPlates(Section):
    count: Annotated[Quantity, _count("m", Text("Number of covers", ja="連結板の枚数"), 2)]
    width: Annotated[Quantity, Measure("b_s", Text("Width of a cover", ja="連結板の幅"))]
    thickness: Annotated[Quantity, Measure("t_s", Text("Thickness of a cover", ja="連結板の板厚"))]
    steel: Annotated[Steel, STEEL]
    end_distance: Annotated[Quantity | None, _COVER_END] = None
    edge: Annotated[Edge, _EDGE] = "sheared"


class Filler(Section):
    """Between the plate and a cover, where the plate beyond the butt is thicker."""

    thickness: Annotated[
        Quantity, Measure("t_f", Text("Filler thickness on one face", ja="片面のフィラーの厚さ"))
    ]
    count: Annotated[Quantity, _STACKED] = _STACKED.default(1)
    faces: Annotated[Quantity, _SIDES] = _SIDES.default(1)
    developed: Annotated[bool, Label(Text("Fixed by bolts of its own", ja="フィラーを別のボルトで固定"))] = (
        False
    )


@dataclass(frozen=True, slots=True)
class Ply:
    """The plate, or the covers together: each carries the whole force, so one formula serves both.

    `key` is its table in the file. `mark` ends the subscripts of its symbols: "" or "s".
    """

    key: str
    name: Text
    mark: str
    width: Quantity
    thickness: Quantity
    total_thickness: Quantity
    steel: Steel
    end_distance: Quantity
    edge: Edge
    bolts: SpliceBolts

    @classmethod
    def of_plate(cls, plate: Plate, bolts: SpliceBolts) -> Ply:
        name, t = Text("plate", ja="母材"), plate.thickness
        return cls("plate", name, "", plate.width, t, t, plate.steel, bolts.end_distance, plate.edge, bolts)

    @classmethod
    def of_covers(cls, covers: CoverPlates, bolts: SpliceBolts) -> Ply:
        end = covers.end_distance
        if end is None:
            end = bolts.end_distance.named(_COVER_END.symbol, _COVER_END.label)
        name, t = Text("covers", ja="連結板"), covers.thickness
        return cls(
            "cover_plates",
            name,
            "s",
            covers.width,
            t,
            covers.count * t,
            covers.steel,
            end,
            covers.edge,
            bolts,
        )

    @property
    def fy(self) -> Quantity:
        label = Text("Yield strength of the {ply}", ja="{ply}の降伏点").format(ply=self.name)
        return self.steel.fy(self.thickness).named(f"sigma_y{self.mark}", label)

    @property
    def fu(self) -> Quantity:
        label = Text("Tensile strength of the {ply}", ja="{ply}の引張強さ").format(ply=self.name)
        return self.steel.fu.named(f"sigma_u{self.mark}", label)

    @property
    def edge_distance(self) -> Quantity:
        """Across the force. The bolts are centred on the width."""
        return (self.width - self.bolts.breadth) / 2 if int(self.bolts.per_row) > 1 else self.width / 2

    @property
    def gross_area(self) -> Quantity:
        return self.width * self.total_thickness

    def net_area(self, deduction: Quantity) -> Quantity:
        """Through one row, where each hole takes `deduction` from the width."""
        return (self.width - self.bolts.per_row * deduction) * self.total_thickness

    @property
    def shear_length(self) -> Quantity:
        """Of one tear-out plane: from the end, along a line, to the centre of its farthest bolt."""
        return self.end_distance + self.bolts.joint_length if int(self.bolts.rows) > 1 else self.end_distance
