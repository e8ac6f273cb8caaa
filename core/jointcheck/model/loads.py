"""Load cases and fatigue blocks."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, GetJsonSchemaHandler
from pydantic_core import CoreSchema

from jointcheck.errors import Refusal, unknown
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask
from jointcheck.model.fields import Label, Measure, Parts
from jointcheck.model.section import Section, quantities_in
from jointcheck.text import Text

LEVELS = {"service": Text("service", ja="係数なし"), "factored": Text("factored", ja="係数込み")}
SITUATIONS = {
    "normal": Text("normal", ja="常時"),
    "temperature": Text("temperature", ja="温度時"),
    "wind": Text("wind", ja="風時"),
    "erection": Text("erection", ja="架設時"),
    "seismic": Text("seismic", ja="地震時"),
    "seismic-restraint": Text("seismic restraint", ja="地震時（落橋防止・変位制限）"),
}
_PARTS = {
    "dead": ("D", Text("{force}, dead load", ja="{force}（死荷重）")),
    "live": ("L", Text("{force}, live load", ja="{force}（活荷重）")),
}


def _listed(typed: object) -> object:
    return re.findall(r"[^,\s]+", typed) if isinstance(typed, str) else typed


Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]


@dataclass(frozen=True)
class Force(Measure):
    """A force or moment of a load case: one number, or `{dead, live}` of either sign."""

    unit: str = "kN"

    def part(self, name: str) -> Measure:
        letter, label = _PARTS[name]
        symbol = self.symbol + ("," if "_" in self.symbol else "_") + letter
        return Measure(symbol, label.format(force=self.label), self.unit, at_least=-math.inf)

    def read(self, typed: object) -> Quantity:
        if not isinstance(typed, Mapping):
            return super().read(typed)
        for key in typed:
            if key not in _PARTS:
                raise Refusal(unknown(Text("part of a load", ja="荷重の内訳"), key, _PARTS))
        return Parts(self.default(0, "input"), *(self.part(name).read(typed.get(name, 0)) for name in _PARTS))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        whole = super().__get_pydantic_json_schema__(schema, handler)
        parts = {name: self.part(name).__get_pydantic_json_schema__(schema, handler) for name in _PARTS}
        return {
            **whole,
            "type": [*whole["type"], "object"],
            "properties": parts,
            "additionalProperties": False,
        }

    def zero(self) -> Quantity:
        """The default of a force: what is omitted is zero."""
        return self.default(0)


class Load(Section):
    """One entry of `[[loads]]`. Each kind of joint adds its own `Force` fields."""

    name: Annotated[str, Label(Text("Load case", ja="荷重ケース"))] = ""
    level: Annotated[Literal["service", "factored"], Label(Text("Level", ja="荷重係数"), LEVELS)] = "service"
    situation: Annotated[str, Label(Text("Situation", ja="設計状況"), SITUATIONS)] = "normal"
    only_for: Annotated[Names, Label(Text("Only for", ja="適用する基準"))] = ()

    @property
    def is_seismic(self) -> bool:
        return self.situation.startswith("seismic")

    def parts(self) -> list[Parts]:
        """The forces that are given as dead and live load."""
        return [force for force in quantities_in(self) if isinstance(force, Parts)]

    def resolved(self) -> Self:
        """The entry as it is to be factored. Override it to net off forces that oppose each other."""
        return self

    def occurs(self) -> Mask:
        """In an array of candidates, those that have this case."""
        return np.True_

    def facts(self) -> Mapping[str, str | int]:
        """For the results: what tells this case from others of the same entry, such as its sign."""
        return {}

    def caption(self) -> Text | None:
        """The `facts` in words."""
        return None


_RANGE = Measure("Delta T", Text("Range of tension on the joint", ja="継手に作用する引張力の変動範囲"), "kN")
_LOWER = replace(_RANGE, symbol="T_min", label=Text("Least tension", ja="最小引張力"), at_least=-math.inf)


class FatigueBlock(Section):
    """One block of the spectrum, at service level, on the whole joint."""

    name: Annotated[str, Label(Text("Block", ja="疲労荷重"))] = ""
    tension_range: Annotated[Quantity, _RANGE]
    tension_min: Annotated[Quantity, _LOWER] = _LOWER.default(0)
    cycles: Annotated[Quantity, Measure("N", Text("Number of cycles", ja="繰返し回数"), "", at_least=1)]
