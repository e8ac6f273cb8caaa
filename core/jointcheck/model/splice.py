"""A plate joined by preloaded bolts in shear: a butt splice with covers, a lap, or a brace end."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

import numpy as np

from jointcheck.formula.functions import PI
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Label, Measure, Parts
from jointcheck.model.joint import LOADS, Joint
from jointcheck.model.loads import Force, Load
from jointcheck.model.section import Fault
from jointcheck.model.splice_contact import Contact
from jointcheck.model.splice_parts import EDGES, CoverPlates, Filler, Plate, Ply, SpliceBolts
from jointcheck.outline.blocks import Block
from jointcheck.text import Text

_TENSION = Force("T", Text("Tension on the joint", ja="継手に作用する引張力"), at_least=0)
_COMPRESSION = Force("C", Text("Compression on the joint", ja="継手に作用する圧縮力"), at_least=0)
_SHEAR = Force("S", Text("Shear on the joint", ja="継手に作用するせん断力"), at_least=-math.inf)
_NET = replace(_TENSION, symbol="N", label=Text("Axial force, tension positive", ja="軸方向力（引張を正）"))
_CLEARANCE = Measure("c", Text("Clearance between the plate ends", ja="母材の端面間のすき"), at_least=0)
_MEMBERS = {"primary": Text("primary", ja="主要部材"), "secondary": Text("secondary", ja="二次部材")}
_ARRANGEMENTS = {"butt": Text("butt splice", ja="突合せ継手"), "lap": Text("lap joint", ja="重ね継手")}
_EXPOSURES = {
    "exposed": Text("painted, exposed to the weather", ja="塗装あり・屋外"),
    "sheltered": Text("sheltered", ja="屋内"),
    "weathering": Text("unpainted weathering steel", ja="無塗装の耐候性鋼材"),
}


class SpliceLoad(Load):
    """Tension and compression act along the member; shear acts across it, in the plate's plane."""

    tension: Annotated[Quantity, _TENSION] = _TENSION.zero()
    compression: Annotated[Quantity, _COMPRESSION] = _COMPRESSION.zero()
    shear: Annotated[Quantity, _SHEAR] = _SHEAR.zero()

    def resolved(self) -> Self:
        """Dead and live parts that oppose each other become one force, so that relief is seen."""
        pull, push = self.tension, self.compression
        if not (isinstance(pull, Parts) and isinstance(push, Parts)):
            return self
        dead = _NET.part("dead").default(0, "input").holding(pull.dead.value - push.dead.value)
        live = _NET.part("live").default(0, "input").holding(pull.live.value - push.live.value)
        net = Parts(_NET.default(0, "input"), dead, live)
        return self.model_copy(update={"tension": net, "compression": _COMPRESSION.zero()})

    @property
    def axial(self) -> Quantity:
        """The size of the tension or the compression, whichever acts."""
        acting = self.compression if (self.compression.value > 0).all() else self.tension
        return acting.holding(self.tension.value + self.compression.value).named("P")


class Splice(Joint):
    """One side of the joint: that of the thinner plate, where they differ.

    Checks get each load with tension and compression at zero or above, one of them zero, and its
    shear as a magnitude. In a lap joint, `cover_plates` are the plates that it is lapped on.
    """

    KIND: ClassVar[str] = "splice"
    TITLE: ClassVar[Text] = Text("Friction splice", ja="高力ボルト摩擦接合継手")
    SIZED: ClassVar[tuple[str, ...]] = ("cover_plates.thickness", "bolts.size")

    member: Annotated[Literal["primary", "secondary"], Label(Text("Member", ja="部材の区分"), _MEMBERS)] = (
        "primary"
    )
    arrangement: Annotated[
        Literal["butt", "lap"], Label(Text("Arrangement", ja="継手の形式"), _ARRANGEMENTS)
    ] = "butt"
    exposure: Annotated[
        Literal["exposed", "sheltered", "weathering"], Label(Text("Exposure", ja="使用環境"), _EXPOSURES)
    ] = "exposed"
    clearance: Annotated[Quantity, _CLEARANCE] = _CLEARANCE.default(0)
    plate: Annotated[Plate, Label(Text("Plate", ja="母材"))]
    cover_plates: Annotated[CoverPlates, Label(Text("Cover plates", ja="連結板"))]
    filler: Annotated[Filler | None, Label(Text("Filler", ja="フィラー"))] = None
    bolts: Annotated[SpliceBolts, Label(Text("Bolts", ja="ボルト"))]
    contact: Annotated[Contact | None, Label(Text("Contact faces", ja="メタルタッチ面"))] = None
    loads: Annotated[tuple[SpliceLoad, ...], LOADS] = ()

    @property
    def main(self) -> Ply:
        return Ply.of_plate(self.plate, self.bolts)

    @property
    def covers(self) -> Ply:
        return Ply.of_covers(self.cover_plates, self.bolts)

    @property
    def plies(self) -> tuple[Ply, Ply]:
        return self.main, self.covers

    @property
    def shear_planes(self) -> Quantity:
        return self.cover_plates.count.named("m", Text("Number of friction faces", ja="摩擦面の数"))

    @property
    def outer_thickness(self) -> Quantity:
        """Of the thinner outside plate, which the greatest spacings go by."""
        t = self.cover_plates.thickness
        if int(self.cover_plates.count) == 1:
            t = t.holding(np.minimum(t.value, self.plate.thickness.value))
        return t.named("t_o", Text("Thickness of the thinner outside plate", ja="外側の板のうち薄い方の板厚"))

    @property
    def free_length(self) -> Quantity:
        """Of a butt splice's covers, between the two rows nearest the butt."""
        return 2 * self.bolts.end_distance + self.clearance

    @property
    def cover_length(self) -> Quantity:
        """Of a butt splice's covers, or of the overlap."""
        overlap = self.bolts.end_distance + self.covers.shear_length
        return overlap if self.arrangement == "lap" else 2 * overlap + self.clearance

    def cases(self, load: SpliceLoad) -> Iterator[SpliceLoad]:
        net = load.tension.value - load.compression.value
        forces = {
            "tension": load.tension.holding(np.maximum(net, 0)).named(_TENSION.symbol, _TENSION.label),
            "compression": load.compression.holding(np.maximum(-net, 0) + 0.0),
            "shear": load.shear.holding(abs(load.shear.value)),
        }
        yield load.model_copy(update=forces)

    def steel_volume(self) -> Quantity:
        """The covers, the plate under them, any filler, and the bolt sets."""
        d, stack = self.bolts.diameter, self.plate.thickness + self.covers.total_thickness
        section = self.main.gross_area + self.covers.gross_area
        if self.filler is not None:
            packing = self.filler.faces * self.filler.thickness
            stack, section = stack + packing, section + packing * self.cover_plates.width
        groups = 1 if self.arrangement == "lap" else 2
        # Head, nut and washers weigh about as much as six diameters of shank.
        return section * self.cover_length + groups * self.bolts.count * PI * d**2 / 4 * (stack + 6 * d)

    def faults(self) -> Iterator[Fault]:
        from jointcheck.model.splice_faults import faults

        return faults(self)

    def figures(self) -> Iterator[Block]:
        from jointcheck.model.splice_drawing import figure

        yield figure(self)

    def assumptions(self) -> Iterator[Text]:
        yield from self.bolts.assumptions()
        if "member" not in self.model_fields_set:
            yield Text(
                "The member is taken as primary, since none is stated.",
                ja="部材の区分の入力がないため、主要部材とする。",
            )
        tables = zip((self.plate, self.cover_plates), self.plies, strict=True)
        if unstated := [ply.name for table, ply in tables if "edge" not in table.model_fields_set]:
            yield Text(
                "The edges of the {plies} are taken as {edge}, the more demanding case.",
                ja="{plies}の縁端の種類の入力がないため、条件の厳しい{edge}とする。",
            ).format(plies=Text.join(unstated, Text(" and ", ja="と")), edge=EDGES["sheared"])
        yield Text(
            "The bolts stand in straight rows, centred on the width, where the axial force acts.",
            ja="ボルトは板幅の中心に対称な並列配置とし、軸方向力はその中心線上に作用するものとする。",
        )
        if int(self.cover_plates.count) == 1:
            yield Text(
                "The joint is in single shear. It is restrained against the bending that its offset causes.",
                ja="1 面摩擦の継手であり、板厚方向の偏心による曲げは周囲の部材で拘束されるものとする。",
            )
        if self.contact is not None and self.contact.readings:
            yield Text(
                "Each feeler-gauge reading is the thinnest gauge that stops there, and stands for an equal "
                "share of the face. The readings take the place of the specified ratio and gaps.",
                ja="測定値はその測点で止まる最も薄いすきまゲージの厚さとし、各測点は端面の等しい面積を代表するものとする。"
                "メタルタッチ率とすきまは、指定値に代えて測定値による。",
            )

    def properties(self) -> Iterator[Quantity]:
        yield from self.bolts.properties()
        for ply in self.plies:
            yield from (ply.fy, ply.fu)
