"""A wall joined end to end by long preloaded bolts, which clamp it between two anchor plates."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar

from jointcheck.formula.functions import PI, maximum
from jointcheck.formula.quantity import Quantity
from jointcheck.model.bolts import Bolts
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import FATIGUE, LOADS, MOST_BOLTS, Joint
from jointcheck.model.layout_faults import overlaps
from jointcheck.model.loads import FatigueBlock
from jointcheck.model.section import Fault, Section
from jointcheck.model.split_tee import TeeLoad
from jointcheck.model.steel import STEEL, Steel
from jointcheck.outline.blocks import Block
from jointcheck.text import Text

_SIDES = Measure(
    "n_s", Text("Faces of the wall with bolts", ja="ボルトを配置する母材の面の数"), "", at_most=2, whole=True
)
_BETWEEN = Measure(
    "m_r", Text("Ribs between two bolts", ja="ボルト間のリブの枚数"), "", at_most=2, whole=True
)


class LongBolts(Bolts):
    count: Annotated[
        Quantity, Measure("n", Text("Number of bolts", ja="ボルト本数"), "", at_most=MOST_BOLTS, whole=True)
    ]
    sides: Annotated[Quantity, _SIDES] = _SIDES.default(2)
    pitch: Annotated[Quantity, Measure("p", Text("Pitch along the wall", ja="母材に沿うボルト間隔"))]
    offset: Annotated[
        Quantity,
        Measure(
            "e", Text("Bolt centre to the middle of the wall", ja="母材の板厚中心からボルト中心までの距離")
        ),
    ]


class Wall(Section):
    thickness: Annotated[Quantity, Measure("t_w", Text("Thickness of the wall", ja="母材の板厚"))]
    steel: Annotated[Steel, STEEL]


class Ribs(Section):
    thickness: Annotated[Quantity, Measure("t_r", Text("Thickness of a rib", ja="リブの板厚"))]
    width: Annotated[Quantity, Measure("b_r", Text("Projection of a rib from the wall", ja="リブの突出幅"))]
    height: Annotated[
        Quantity,
        Measure(
            "h",
            Text(
                "Height of a rib, end plate to anchor plate",
                ja="リブの高さ（エンドプレートからアンカープレートまで）",
            ),
        ),
    ]
    between_bolts: Annotated[Quantity, _BETWEEN] = _BETWEEN.default(1)


class AnchorPlate(Section):
    thickness: Annotated[
        Quantity, Measure("t_a", Text("Thickness of the anchor plate", ja="アンカープレートの板厚"))
    ]


class EndPlate(Section):
    thickness: Annotated[
        Quantity, Measure("t_e", Text("Thickness of the end plate", ja="エンドプレートの板厚"))
    ]


class LongConnection(Joint):
    """A strip of wall, one pitch wide for each bolt of a side, and alike on both sides of the joint.

    Checks get each load with its tension at zero or above, and its shear as a magnitude.
    """

    KIND: ClassVar[str] = "long-connection"
    TITLE: ClassVar[Text] = Text("Long connection", ja="高力ボルト引張接合継手（長締め形式）")
    SIZED: ClassVar[tuple[str, ...]] = ("bolts.size",)

    bolts: Annotated[LongBolts, Label(Text("Bolts", ja="ボルト"))]
    wall: Annotated[Wall, Label(Text("Wall", ja="母材"))]
    ribs: Annotated[Ribs, Label(Text("Ribs", ja="リブプレート"))]
    anchor_plate: Annotated[AnchorPlate, Label(Text("Anchor plate", ja="アンカープレート"))]
    end_plate: Annotated[EndPlate, Label(Text("End plate", ja="エンドプレート"))]
    compressed_area: Annotated[
        Quantity | None,
        Measure("A_c", Text("Compressed area per bolt", ja="ボルト 1 本当たりの圧縮断面積"), "mm2"),
    ] = None
    loads: Annotated[tuple[TeeLoad, ...], LOADS] = ()
    fatigue: Annotated[tuple[FatigueBlock, ...], FATIGUE] = ()

    @property
    def grip(self) -> Quantity:
        """From the outer face of one anchor plate to that of the other."""
        return 2 * (self.anchor_plate.thickness + self.ribs.height + self.end_plate.thickness)

    @property
    def rib_area(self) -> Quantity:
        """Per bolt."""
        return self.ribs.between_bolts * self.ribs.thickness * self.ribs.width

    @property
    def wall_area(self) -> Quantity:
        """Per bolt."""
        return self.bolts.pitch * self.wall.thickness / self.bolts.sides

    def cases(self, load: TeeLoad) -> Iterator[TeeLoad]:
        # Net compression goes through the contact faces.
        sizes = {"tension": maximum(load.tension, 0), "shear": abs(load.shear)}
        yield load.model_copy(
            update={key: getattr(load, key).holding(size.value) for key, size in sizes.items()}
        )

    def steel_volume(self) -> Quantity:
        """Of the bolts with their nuts, the ribs and the plates: all but the wall."""
        bolts, d = self.bolts, self.bolts.diameter
        plates = (self.anchor_plate.thickness + self.end_plate.thickness) * bolts.pitch * self.ribs.width
        return bolts.count * (
            PI * d**2 / 4 * (self.grip + 6 * d) + 2 * (self.rib_area * self.ribs.height + plates)
        )

    def faults(self) -> Iterator[Fault]:
        bolts, ribs, face = self.bolts, self.ribs, self.wall.thickness / 2
        yield from bolts.faults()
        yield from self.wall.steel.faults("wall.steel", self.wall.thickness)
        yield Fault(
            bool(bolts.count.value % bolts.sides.value > 0), "bolts.count", _UNEVEN.format(given=bolts.count)
        )
        yield overlaps("bolts.pitch", bolts.pitch, bolts.hole)
        least = ribs.between_bolts * ribs.thickness + bolts.hole
        yield Fault(
            (bolts.pitch < least) & (bolts.pitch > bolts.hole),
            "bolts.pitch",
            _HITS_RIB.format(given=bolts.pitch, least=least),
        )
        least = face + bolts.washer_diameter / 2
        yield Fault(bolts.offset < least, "bolts.offset", _HITS_WALL.format(given=bolts.offset, least=least))
        least = bolts.offset - face + bolts.hole / 2
        yield Fault(ribs.width <= least, "ribs.width", _BEYOND_RIB.format(given=ribs.width, least=least))
        if self.compressed_area is not None:
            most = self.wall_area + self.rib_area
            yield Fault(self.compressed_area > most, "compressed_area", _NO_SUCH_AREA.format(most=most))
        if bolts.length is not None:
            least = self.grip + 2 * bolts.washer_thickness + bolts.nut_height
            yield Fault(
                bolts.length < least, "bolts.length", _TOO_SHORT.format(given=bolts.length, least=least)
            )

    def figures(self) -> Iterator[Block]:
        from jointcheck.model.long_connection_drawing import figure

        yield figure(self)

    def assumptions(self) -> Iterator[Text]:
        yield from self.bolts.assumptions()
        yield Text(
            "The joint is alike on both sides of the contact face. The load acts in the middle of the wall and "
            "is shared equally by the bolts.",
            ja="継手は接触面に対して対称とする。荷重は母材の板厚中心に作用し、各ボルトが均等に分担するものとする。",
        )

    def properties(self) -> Iterator[Quantity]:
        yield from self.bolts.properties()


_UNEVEN = Text(
    "{given} bolts cannot stand evenly on both faces of the wall. Give an even number, or bolts.sides = 1.",
    ja="{given} 本では母材の両面に対称に配置できません。偶数にするか、bolts.sides = 1 としてください。",
)
_HITS_RIB = Text(
    "At {given} the holes cut into the ribs. Give at least {least}.",
    ja="{given} では孔がリブにかかります。{least} 以上にしてください。",
)
_HITS_WALL = Text(
    "At {given} the washer hits the wall. Give at least {least}.",
    ja="{given} では座金が母材に当たります。{least} 以上にしてください。",
)
_BEYOND_RIB = Text(
    "At {given} the holes lie beyond the ribs and plates. Give more than {least}, or a smaller bolts.offset.",
    ja="{given} では孔がリブとプレートの外に出ます。{least} より大きくするか、bolts.offset を減らしてください。",
)
_NO_SUCH_AREA = Text(
    "The wall and ribs have only {most} for each bolt. Give no more than that.",
    ja="母材とリブの断面積はボルト 1 本当たり {most} です。それ以下にしてください。",
)
_TOO_SHORT = Text(
    "A bolt of {given} does not reach through the plates, washers and nut. Give at least {least}.",
    ja="首下長さ {given} では締付け長さ、座金、ナットに足りません。{least} 以上にしてください。",
)
