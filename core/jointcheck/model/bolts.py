"""High-strength bolts, whatever their layout."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import field_validator

from jointcheck.errors import NotChecked, Refusal
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.source import Source
from jointcheck.formula.units import read_amount
from jointcheck.model import bolt_tables as tables
from jointcheck.model.bolt_tables import GRADES, SIZES
from jointcheck.model.fields import Label, Measure, tabulated
from jointcheck.model.section import Fault, Section
from jointcheck.text import Text

_DIAMETER = Measure("d", Text("Nominal diameter of the bolt", ja="ボルトの呼び径"))
_SHANK_AREA = Measure("A_b", Text("Shank area of the bolt", ja="ボルトの軸部断面積"), "mm2")
_STRESS_AREA = Measure("A_e", Text("Stress area of the thread", ja="ねじ部の有効断面積"), "mm2")
_FY = Measure(
    "sigma_yb", Text("Proof stress of the bolt", ja="ボルトの耐力"), "N/mm2", at_least=100, at_most=3000
)
_FU = replace(_FY, symbol="sigma_ub", label=Text("Tensile strength of the bolt", ja="ボルトの引張強さ"))
_PRELOAD = Measure("N_0", Text("Design bolt tension", ja="設計ボルト軸力"), "kN")
_BREAKING = Measure("B_u", Text("Breaking load of the bolt", ja="ボルトの破断荷重"), "kN")
_HOLE = Measure("d_0", Text("Hole diameter", ja="ボルト孔径"))
_BEARING = Measure("d_w", Text("Bearing diameter under head and nut", ja="座面の径"))
_HARDWARE = {
    "across_flats": Measure("B", Text("Width across flats", ja="二面幅")),
    "head_height": Measure("k", Text("Height of the head", ja="ボルト頭の高さ")),
    "nut_height": Measure("H", Text("Height of the nut", ja="ナットの高さ")),
    "washer_diameter": Measure("D_w", Text("Outside diameter of the washer", ja="座金の外径")),
    "washer_thickness": Measure("t_wa", Text("Thickness of the washer", ja="座金の厚さ")),
}
TIGHTENING = {
    "torque": Text("torque method", ja="トルク法"),
    "turn-of-nut": Text("turn-of-nut method", ja="回転法"),
    "yield-point": Text("yield-point method", ja="耐力点法"),
}
_GEOMETRY = Source(Text("π d² / 4"), "derived")
_PRODUCT = Source(Text("Strength × stress area", ja="強度 × 有効断面積"), "derived")


@lru_cache(maxsize=256)
def _standard(size: str, grade: str) -> dict[str, Quantity]:
    """All that follows from the size and the grade alone."""
    thread, steel = SIZES[size], GRADES[grade]
    area = (thread.stress_area, tables.METRIC_AREA if thread.metric else tables.INCH_AREA)
    if grade.endswith("14T") and size in tables.F14T_AREAS:
        area = (tables.F14T_AREAS[size], tables.SUPER_HIGH_TENSION)
    return {
        "diameter": _DIAMETER.default(thread.diameter, "input"),
        "shank_area": tabulated(_SHANK_AREA, math.pi * thread.diameter**2 / 4, _GEOMETRY),
        "stress_area": tabulated(_STRESS_AREA, *area),
        "fy": tabulated(_FY, steel.fy, steel.fy_source),
        "fu": tabulated(_FU, steel.fu, steel.fu_source),
        "hole": tabulated(_HOLE, *tables.standard_hole(steel.system, size)),
    } | {part: tabulated(_HARDWARE[part], *tables.hardware(steel.system, size, part)) for part in _HARDWARE}


class Bolts(Section):
    """Each kind of joint adds its layout. A `given_` value replaces the standard one."""

    size: Annotated[
        str, Label(Text("Bolt size", ja="ボルトの呼び"), {name: Text.plain(name) for name in SIZES})
    ]
    grade: Annotated[
        str, Label(Text("Bolt grade", ja="ボルトの等級"), {name: Text.plain(name) for name in GRADES})
    ]
    given_hole: Annotated[Quantity | None, _HOLE] = None
    slip_factor: Annotated[
        Quantity | None, Measure("mu", Text("Slip factor", ja="すべり係数"), "", at_most=1)
    ] = None
    tightening: Annotated[
        Literal["torque", "turn-of-nut", "yield-point"],
        Label(Text("Tightening", ja="締付け方法"), TIGHTENING),
    ] = "torque"
    torque_coefficient: Annotated[
        Quantity | None, Measure("k", Text("Torque coefficient", ja="トルク係数値"), "", at_most=0.5)
    ] = None
    threads_in_shear_plane: Annotated[
        bool, Label(Text("Threads in the shear plane", ja="せん断面にねじ部がある"))
    ] = True
    given_fy: Annotated[Quantity | None, _FY] = None
    given_fu: Annotated[Quantity | None, _FU] = None
    preload: Annotated[Quantity | None, _PRELOAD] = None
    given_breaking_load: Annotated[Quantity | None, _BREAKING] = None
    given_shank_area: Annotated[Quantity | None, _SHANK_AREA] = None
    length: Annotated[Quantity | None, Measure("L", Text("Length under the head", ja="ボルトの首下長さ"))] = (
        None
    )
    given_bearing_diameter: Annotated[Quantity | None, _BEARING] = None
    given_across_flats: Annotated[Quantity | None, _HARDWARE["across_flats"]] = None
    given_washer_diameter: Annotated[Quantity | None, _HARDWARE["washer_diameter"]] = None
    given_washer_thickness: Annotated[Quantity | None, _HARDWARE["washer_thickness"]] = None

    @field_validator("size", mode="before")
    @classmethod
    def _inch_size_in_any_spelling(cls, typed: object) -> object:
        if not isinstance(typed, str) or typed in SIZES or typed.lstrip()[:1] in "MmＭｍ":
            return typed
        try:
            number, unit = read_amount(typed)
        except Refusal:
            return typed
        inches = (name for name, size in SIZES.items() if math.isclose(size.diameter, number * tables.INCH))
        return next(inches, typed) if unit and unit.name == "in" else typed

    def _given_or_standard(self, name: str) -> Quantity:
        given: Quantity | None = self.__dict__.get(f"given_{name}")
        return _standard(self.size, self.grade)[name] if given is None else given

    @property
    def system(self) -> tables.System:
        """`JIS`, `ISO` or `ASTM`."""
        return GRADES[self.grade].system

    @property
    def is_metric(self) -> bool:
        return SIZES[self.size].metric

    @property
    def diameter(self) -> Quantity:
        return self._given_or_standard("diameter")

    @property
    def shank_area(self) -> Quantity:
        return self._given_or_standard("shank_area")

    @property
    def stress_area(self) -> Quantity:
        return self._given_or_standard("stress_area")

    @property
    def fy(self) -> Quantity:
        return self._given_or_standard("fy")

    @property
    def fu(self) -> Quantity:
        return self._given_or_standard("fu")

    @property
    def hole(self) -> Quantity:
        return self._given_or_standard("hole")

    @property
    def across_flats(self) -> Quantity:
        return self._given_or_standard("across_flats")

    @property
    def head_height(self) -> Quantity:
        return self._given_or_standard("head_height")

    @property
    def nut_height(self) -> Quantity:
        return self._given_or_standard("nut_height")

    @property
    def washer_diameter(self) -> Quantity:
        return self._given_or_standard("washer_diameter")

    @property
    def washer_thickness(self) -> Quantity:
        return self._given_or_standard("washer_thickness")

    @property
    def bearing_diameter(self) -> Quantity:
        if self.given_bearing_diameter is not None:
            return self.given_bearing_diameter
        return self.washer_diameter.named(_BEARING.symbol)

    @property
    def breaking_load(self) -> Quantity:
        if self.given_breaking_load is not None:
            return self.given_breaking_load
        return tabulated(_BREAKING, (self.fu * self.stress_area).to("kN"), _PRODUCT)

    @property
    def design_tension(self) -> Quantity:
        """`preload` if given, else the Japanese design bolt tension. Other codes have their own."""
        if self.preload is not None:
            return self.preload
        if self.system != "JIS":
            reason = Text(
                "Grade {grade} has no Japanese design bolt tension. Give bolts.preload.",
                ja="等級 {grade} には設計ボルト軸力の規定がありません。bolts.preload を与えてください。",
            )
            raise NotChecked(reason.format(grade=self.grade))
        table, source = tables.DESIGN_TENSIONS[self.grade]
        if self.given_fy is None and self.size in table:
            return tabulated(_PRELOAD, table[self.size], source)
        share = 0.85 if self.grade == "F8T" else 0.75
        formula = Text("{share} × proof stress × stress area", ja="{share} × 耐力 × 有効断面積").format(
            share=share
        )
        return tabulated(_PRELOAD, share * (self.fy * self.stress_area).to("kN"), Source(formula, "derived"))

    def faults(self) -> Iterator[Fault]:
        """Keys are those of a table named `bolts`."""
        facts = {"size": self.size, "grade": self.grade, "d": self.diameter, "hole": self.hole}
        if self.system != "ASTM" and not self.is_metric:
            yield Fault(True, "bolts.size", _METRIC_ONLY.format(**facts))
        if self.grade.endswith("14T") and self.size not in tables.F14T_AREAS:
            yield Fault(True, "bolts.size", _NO_SUCH_F14T.format(**facts))
        if self.given_hole is not None:
            yield Fault(self.hole < self.diameter, "bolts.hole", _TIGHT_HOLE.format(**facts))
            washer = self.washer_diameter
            yield Fault(self.hole >= washer, "bolts.hole", _WIDE_HOLE.format(washer=washer, **facts))
        if self.given_bearing_diameter is not None:
            yield Fault(
                self.bearing_diameter <= self.hole, "bolts.bearing_diameter", _NO_BEARING.format(**facts)
            )
        if self.given_shank_area is not None:
            off = abs(self.shank_area / _standard(self.size, self.grade)["shank_area"] - 1)
            yield Fault(off > 0.15, "bolts.shank_area", _OTHER_SHANK.format(area=self.shank_area, **facts))
        if self.given_fy is not None or self.given_fu is not None:
            key = "bolts.fu" if self.given_fy is None else "bolts.fy"
            yield Fault(self.fy > self.fu, key, YIELD_ABOVE_STRENGTH.format(fy=self.fy, fu=self.fu))
        if self.preload is not None:
            limit = self.breaking_load
            yield Fault(
                self.preload > limit, "bolts.preload", _OVERTIGHT.format(given=self.preload, limit=limit)
            )

    def assumptions(self) -> Iterator[Text]:
        if self.given_hole is None:
            yield Text(
                "No hole size is given: the standard hole of the bolt's own system, {hole}, is taken.",
                ja="ボルト孔径の入力がないため、ボルトの規格の標準孔径 {hole} とする。",
            ).format(hole=self.hole)
        if "tightening" not in self.model_fields_set:
            yield Text(
                "No tightening method is given: the torque method is taken.",
                ja="締付け方法の入力がないため、トルク法とする。",
            )

    def properties(self) -> Iterator[Quantity]:
        yield from (self.diameter, self.hole, self.shank_area, self.stress_area, self.fy, self.fu)
        if self.system == "JIS":
            yield self.design_tension


_METRIC_ONLY = Text(
    "Grade {grade} is not made in {size}. Give a metric size, or grade A325 or A490.",
    ja="等級 {grade} に {size} はありません。メートルねじの呼びにするか、等級を A325、A490 にしてください。",
)
_NO_SUCH_F14T = Text(
    "Grade {grade} has its own thread, known here for M16, M20, M22 and M24 but not {size}. Use one of those.",
    ja="等級 {grade} のねじの諸元は M16、M20、M22、M24 に限られ、{size} はありません。いずれかにしてください。",
)
_TIGHT_HOLE = Text(
    "A hole of {hole} is smaller than the bolt. Give at least {d}.",
    ja="孔径 {hole} がボルトより小さくなっています。{d} 以上にしてください。",
)
_WIDE_HOLE = Text(
    "A hole of {hole} is as wide as the washer, {washer}. Reduce it, or give a larger bolts.washer_diameter.",
    ja="孔径 {hole} が座金の外径 {washer} 以上です。孔を小さくするか、bolts.washer_diameter を与えてください。",
)
_OTHER_SHANK = Text(
    "{area} is not the shank of an {size} bolt. Give the measured area; a reduced shank is bolts.shank_diameter.",
    ja="{area} は {size} の軸部断面積ではありません。実測値を与えてください。細くした軸部は bolts.shank_diameter です。",
)
_NO_BEARING = Text(
    "The head would not cover the hole. Give more than {hole}.",
    ja="座面が孔を覆いません。{hole} より大きくしてください。",
)
_OVERTIGHT = Text(
    "A preload of {given} would break the bolt. Give less than {limit}, for one bolt.",
    ja="軸力 {given} ではボルトが破断します。1 本当たり {limit} 未満にしてください。",
)
YIELD_ABOVE_STRENGTH = Text(
    "The yield strength {fy} is above the tensile strength {fu}. Correct fy or fu.",
    ja="降伏点 {fy} が引張強さ {fu} を超えています。fy か fu を直してください。",
)
