"""Plate steel: a grade whose strength depends on thickness, or given strengths."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import GetJsonSchemaHandler, model_validator
from pydantic_core import CoreSchema

from jointcheck.errors import Refusal
from jointcheck.formula.functions import banded, quantity
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.source import Source
from jointcheck.model.bolt_tables import KSI, System
from jointcheck.model.bolts import YIELD_ABOVE_STRENGTH
from jointcheck.model.fields import Label, Measure
from jointcheck.model.section import Fault, Section
from jointcheck.text import Text


@dataclass(frozen=True, slots=True)
class _Grade:
    """`fy` maps the greatest thickness of each band to its yield strength."""

    system: System
    family: str
    fy: Mapping[float, float]
    fu: float
    source: Source


_ROAD_BRIDGE = Source(
    Text("Road Bridge Specifications 2017 II 4.1.2", ja="道路橋示方書（平成29年）II 4.1.2"), "unconfirmed"
)
_SBHS = Source(Text("JIS G 3140 (secondary)", ja="JIS G 3140（二次資料）"), "confirmed")
_BUILDING = Source(Text("JIS G 3136"), "unconfirmed")
_EN = Source(Text("EN 10025-2 (secondary)", ja="EN 10025-2（二次資料）"), "confirmed")
_ASTM = Source(Text("ASTM A36, A572, A709, A992"), "unconfirmed")


def _jis(
    family: str, names: str, fy: tuple[float, ...], fu: float, source: Source = _ROAD_BRIDGE
) -> dict[str, _Grade]:
    grade = _Grade("JIS", family, dict(zip((40, 75, 100), fy, strict=True)), fu, source)
    return dict.fromkeys(names.split(), grade)


def _en(family: str, fy: tuple[float, ...], fu: float) -> dict[str, _Grade]:
    grade = _Grade("ISO", family, dict(zip((16, 40, 63, 80, 100), fy, strict=True)), fu, _EN)
    return {family + quality: grade for quality in ("", "JR", "J0", "J2")}


def _astm(name: str, fy: float, fu: float) -> dict[str, _Grade]:
    return {name: _Grade("ASTM", name, {101.6: fy * KSI}, fu * KSI, _ASTM)}


_GRADES = {
    **_jis("SS400", "SS400", (235, 215, 215), 400),
    **_jis("SM400", "SM400 SM400A SM400B SM400C SMA400W SMA400AW SMA400BW SMA400CW", (235, 215, 215), 400),
    **_jis("SM490", "SM490 SM490A SM490B SM490C", (315, 295, 295), 490),
    **_jis("SM490Y", "SM490Y SM490YA SM490YB SMA490W SMA490AW SMA490BW SMA490CW", (355, 335, 325), 490),
    **_jis("SM520", "SM520 SM520B SM520C", (355, 335, 325), 520),
    **_jis("SM570", "SM570 SMA570W", (450, 430, 420), 570),
    **_jis("SBHS400", "SBHS400 SBHS400W", (400, 400, 400), 490, _SBHS),
    **_jis("SBHS500", "SBHS500 SBHS500W", (500, 500, 500), 570, _SBHS),
    **_jis("SN400", "SN400 SN400A SN400B SN400C", (235, 215, 215), 400, _BUILDING),
    **_jis("SN490", "SN490 SN490B SN490C", (325, 295, 295), 490, _BUILDING),
    **_en("S235", (235, 225, 215, 215, 215), 360),
    **_en("S275", (275, 265, 255, 245, 235), 410),
    **_en("S355", (355, 345, 335, 325, 315), 470),
    **_astm("A36", 36, 58),
    **_astm("A572-50", 50, 65),
    **_astm("A709-50", 50, 65),
    **_astm("A992", 50, 65),
}
_FY = Measure(
    "sigma_y", Text("Yield strength of the steel", ja="鋼材の降伏点"), "N/mm2", at_least=100, at_most=2000
)
_FU = replace(_FY, symbol="sigma_u", label=Text("Tensile strength of the steel", ja="鋼材の引張強さ"))
_E = Measure(
    "E", Text("Young's modulus of the steel", ja="鋼材のヤング係数"), "N/mm2", at_least=1e5, at_most=3e5
)
_MODULI = {
    "JIS": (200_000, Source(Text("Road Bridge Specifications II", ja="道路橋示方書 II"), "unconfirmed")),
    "ISO": (210_000, Source(Text("EN 1993-1-1 3.2.6"), "unconfirmed")),
    "ASTM": (200_000, Source(Text("AISC 360-22"), "unconfirmed")),
}
STEEL = Label(Text("Steel", ja="鋼種"))


class Steel(Section):
    """Written as `"SM490Y"`, or as a table whose `fy`, `fu` and `E` replace the grade's own."""

    grade: Annotated[str | None, Label(STEEL.label, {name: Text.plain(name) for name in _GRADES})] = None
    given_fy: Annotated[Quantity | None, _FY] = None
    given_fu: Annotated[Quantity | None, _FU] = None
    given_E: Annotated[Quantity | None, _E] = None

    @model_validator(mode="before")
    @classmethod
    def _from_grade_alone(cls, typed: object) -> object:
        if isinstance(typed, dict) and typed.get("grade") is None and not {"fy", "fu"} <= typed.keys():
            message = Text(
                'Give a grade, such as "SM490Y", or both fy and fu.',
                ja='"SM490Y" などの鋼種か、fy と fu の両方を与えてください。',
            )
            raise Refusal(message)
        return {"grade": typed} if isinstance(typed, str | int | float) else typed

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        described = handler(schema)
        handler.resolve_ref_schema(described).update({"type": ["string", "object"], "x-short-for": "grade"})
        return described

    @property
    def family(self) -> str | None:
        """The grade without its quality letters, as tables list it: `SM400` for SM400A or SMA400W."""
        return _GRADES[self.grade].family if self.grade else None

    @property
    def system(self) -> System | None:
        return _GRADES[self.grade].system if self.grade else None

    @property
    def E(self) -> Quantity:
        if self.given_E is not None:
            return self.given_E
        value, source = _MODULI[self.system or "JIS"]
        return quantity(_E.symbol, value, _E.unit, _E.label, source)

    def fy(self, thickness: Quantity) -> Quantity:
        if self.given_fy is not None:
            return self.given_fy
        grade = _GRADES[self.grade or ""]
        return quantity(_FY.symbol, banded(thickness, grade.fy), _FY.unit, _FY.label, grade.source)

    @property
    def fu(self) -> Quantity:
        if self.given_fu is not None:
            return self.given_fu
        grade = _GRADES[self.grade or ""]
        return quantity(_FU.symbol, grade.fu, _FU.unit, _FU.label, grade.source)

    def faults(self, key: str, thickness: Quantity) -> Iterator[Fault]:
        """`key` is this steel's own, such as `tee.steel`."""
        thickest = max(_GRADES[self.grade].fy) if self.grade else math.inf
        if self.given_fy is None:
            message = _TOO_THICK.format(grade=self.grade, limit=f"{thickest:g}", t=thickness)
            yield Fault(thickness > thickness.holding(thickest), key, message)
        if self.given_fy is not None or self.given_fu is not None:
            fy = self.fy(thickness)
            yield Fault(fy > self.fu, key, YIELD_ABOVE_STRENGTH.format(fy=fy, fu=self.fu))


_TOO_THICK = Text(
    "The strength of {grade} is known up to {limit} mm, but the plate is {t}. Reduce it, or give fy and fu.",
    ja="{grade} の強度は板厚 {limit} mm までですが、板厚が {t} です。板厚を減らすか、fy と fu を与えてください。",
)
