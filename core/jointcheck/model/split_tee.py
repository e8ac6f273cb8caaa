"""A tee pulled by its web and bolted through its flange."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from jointcheck.formula.functions import PI, maximum
from jointcheck.formula.quantity import Quantity
from jointcheck.model.bolts import Bolts
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import FATIGUE, LOADS, MOST_BOLTS, Joint
from jointcheck.model.loads import FatigueBlock, Force, Load
from jointcheck.model.section import Fault, Section
from jointcheck.model.steel import STEEL, Steel
from jointcheck.outline.blocks import Block
from jointcheck.text import Text

_LINES = Measure(
    "n_l", Text("Bolt lines each side of the web", ja="ウェブ片側のボルト列数"), "", at_most=5, whole=True
)
_PITCH = Measure("p", Text("Pitch along the web", ja="ウェブに沿うボルト間隔"))
_TENSION = Force("T", Text("Tension on the joint", ja="継手に作用する引張力"), at_least=0)
_SHEAR = Force("S", Text("Shear on the joint", ja="継手に作用するせん断力"), at_least=-math.inf)
_SUPPORTS = {
    "tee": Text("the same tee, back to back", ja="同じ T 部材の背合せ"),
    "stiffened-plate": Text("stiffened plate", ja="補剛された板"),
}
_WELDS = {
    "full-penetration": Text("full penetration with fillets", ja="完全溶込み溶接（すみ肉付き）"),
    "partial-penetration": Text("partial penetration", ja="部分溶込み溶接"),
    "fillet": Text("fillet welds", ja="すみ肉溶接"),
}


class TeeBolts(Bolts):
    count: Annotated[
        Quantity,
        Measure(
            "n", Text("Number of bolts", ja="ボルト本数"), "", at_least=2, at_most=MOST_BOLTS, whole=True
        ),
    ]
    pitch: Annotated[Quantity | None, _PITCH] = None
    end_distance: Annotated[
        Quantity, Measure("e", Text("End distance along the web", ja="ウェブ方向の縁端距離"))
    ]
    to_web_face: Annotated[
        Quantity, Measure("b", Text("Bolt centre to web face", ja="ボルト中心からウェブ面までの距離"))
    ]
    edge_distance: Annotated[
        Quantity, Measure("a", Text("Bolt centre to flange tip", ja="ボルト中心からフランジ端までの距離"))
    ]
    lines: Annotated[Quantity, _LINES] = _LINES.default(1)
    line_spacing: Annotated[
        Quantity | None, Measure("g", Text("Spacing of the bolt lines", ja="ボルト列の間隔"))
    ] = None
    shank_diameter: Annotated[
        Quantity | None, Measure("d_s", Text("Reduced shank of a ductile bolt", ja="高変形能ボルトの軸部径"))
    ] = None

    @property
    def per_line(self) -> int:
        """Bolts along the web in one line: the number of pairs."""
        return int(self.count) // (2 * int(self.lines))


class Tee(Section):
    flange_thickness: Annotated[Quantity, Measure("t", Text("Flange thickness", ja="フランジの板厚"))]
    web_thickness: Annotated[Quantity, Measure("t_w", Text("Web thickness", ja="ウェブの板厚"))]
    weld_leg: Annotated[
        Quantity | None, Measure("s", Text("Leg of the fillet weld", ja="すみ肉溶接のサイズ"), at_least=0)
    ] = None
    root_radius: Annotated[
        Quantity | None, Measure("r", Text("Root radius", ja="フィレット半径"), at_least=0)
    ] = None
    steel: Annotated[Steel, STEEL]
    weld: Annotated[
        Literal["full-penetration", "partial-penetration", "fillet"],
        Label(Text("Web weld", ja="ウェブの溶接"), _WELDS),
    ] = "full-penetration"
    toe_dressed: Annotated[bool, Label(Text("Weld toe dressed", ja="溶接止端の仕上げ"))] = False

    @property
    def fillet(self) -> Quantity:
        """The weld's leg, or a rolled tee's root radius."""
        fillet = self.root_radius if self.weld_leg is None else self.weld_leg
        assert fillet is not None, "a tee with neither is refused"
        return fillet

    @property
    def fy(self) -> Quantity:
        """Of the flange."""
        return self.steel.fy(self.flange_thickness)

    @property
    def fu(self) -> Quantity:
        return self.steel.fu

    @property
    def web_fy(self) -> Quantity:
        return self.steel.fy(self.web_thickness).named(
            "sigma_yw", Text("Yield strength of the web", ja="ウェブの降伏点")
        )


class Support(Section):
    kind: Annotated[Literal["tee", "stiffened-plate"], Label(Text("Support", ja="接合相手"), _SUPPORTS)] = (
        "tee"
    )
    thickness: Annotated[
        Quantity | None, Measure("t_c", Text("Thickness of the mating plate", ja="接合相手の板厚"))
    ] = None
    steel: Annotated[Steel | None, Label(Text("Steel of the mating plate", ja="接合相手の鋼種"))] = None


class TeeLoad(Load):
    tension: Annotated[Quantity, _TENSION] = _TENSION.zero()
    shear: Annotated[Quantity, _SHEAR] = _SHEAR.zero()


class SplitTee(Joint):
    """Checks get each load with its tension at zero or above, and its shear as a magnitude."""

    KIND: ClassVar[str] = "split-tee"
    TITLE: ClassVar[Text] = Text("Split tee", ja="スプリットティー継手（短締め形式）")
    SIZED: ClassVar[tuple[str, ...]] = ("tee.flange_thickness", "bolts.size")

    bolts: Annotated[TeeBolts, Label(Text("Bolts", ja="ボルト"))]
    tee: Annotated[Tee, Label(Text("Tee", ja="T 部材"))]
    support: Annotated[Support, Label(Text("Support", ja="接合相手"))] = Support.model_construct()
    loads: Annotated[tuple[TeeLoad, ...], LOADS] = ()
    fatigue: Annotated[tuple[FatigueBlock, ...], FATIGUE] = ()

    @property
    def mating_thickness(self) -> Quantity:
        """Of the stiffened plate, or of the other tee's flange."""
        if self.support.thickness is not None:
            return self.support.thickness
        return self.tee.flange_thickness.named(
            "t_c", Text("Thickness of the other tee's flange", ja="接合相手のフランジの板厚")
        )

    @property
    def mating_steel(self) -> Steel:
        return self.support.steel or self.tee.steel

    @property
    def length(self) -> Quantity:
        """Along the web."""
        bolts = self.bolts
        if bolts.pitch is None or bolts.per_line == 1:
            return 2 * bolts.end_distance
        return 2 * bolts.end_distance + (bolts.per_line - 1) * bolts.pitch

    @property
    def flange_width(self) -> Quantity:
        bolts = self.bolts
        side = bolts.to_web_face + bolts.edge_distance
        if bolts.line_spacing is not None and int(bolts.lines) > 1:
            side = side + (bolts.lines - 1) * bolts.line_spacing
        return self.tee.web_thickness + 2 * side

    def cases(self, load: TeeLoad) -> Iterator[TeeLoad]:
        # Net compression goes through the contact faces and loads no bolt.
        tension = load.tension.holding(maximum(load.tension, 0).value)
        yield load.model_copy(update={"tension": tension, "shear": load.shear.holding(abs(load.shear.value))})

    def steel_volume(self) -> Quantity:
        """The flange, a stub of web half as tall as the flange is wide, and the bolt sets."""
        t, d = self.tee.flange_thickness, self.bolts.diameter
        plates = self.length * self.flange_width * (t + self.tee.web_thickness / 2)
        # Head, nut and washers weigh about as much as six diameters of shank.
        return plates + self.bolts.count * PI * d**2 / 4 * (self.mating_thickness + 6 * d)

    def faults(self) -> Iterator[Fault]:
        from jointcheck.model.split_tee_faults import faults

        return faults(self)

    def figures(self) -> Iterator[Block]:
        from jointcheck.model.split_tee_drawing import figure

        yield figure(self)

    def assumptions(self) -> Iterator[Text]:
        yield from self.bolts.assumptions()
        if "kind" not in self.support.model_fields_set:
            yield Text(
                "No support is given: the tee is bolted to the same tee, back to back.",
                ja="接合相手の入力がないため、同じ T 部材どうしの背合せとする。",
            )
        if self.support.kind == "stiffened-plate" and self.support.steel is None:
            yield Text("The mating plate is of the tee's steel.", ja="接合相手の鋼種は T 部材と同じとする。")
        if self.tee.weld_leg is not None and "weld" not in self.tee.model_fields_set:
            yield Text(
                "The web is joined to the flange by a full-penetration weld, as strong as the web.",
                ja="ウェブとフランジは完全溶込み溶接で接合し、ウェブと同等の強度をもつものとする。",
            )
        yield Text(
            "The load acts at the centre of the bolt group and is shared equally by the bolts.",
            ja="荷重はボルト群の図心に作用し、各ボルトが均等に分担するものとする。",
        )

    def properties(self) -> Iterator[Quantity]:
        yield from self.bolts.properties()
        yield from (self.tee.fy, self.tee.fu)
