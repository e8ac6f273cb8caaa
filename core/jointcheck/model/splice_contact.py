"""The butt faces of a contact (metal-touch) splice, as specified or as measured."""

from __future__ import annotations

from datetime import date
from typing import Annotated

import numpy as np
from pydantic import BeforeValidator, Field

from jointcheck.errors import NotChecked
from jointcheck.formula.functions import choose, quantity, vector
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import EQUALITY_TOLERANCE, Values
from jointcheck.model.fields import Label, Measure
from jointcheck.model.section import Section
from jointcheck.text import Text

MOST_READINGS = 1000
_READING = Measure("g_i", Text("Gap at a measuring point", ja="測点のすきま"), at_least=0, at_most=20)
_TOUCH_GAP = Measure("g_t", Text("Touch gap", ja="タッチ判定すきま"), at_least=0, at_most=20)
_MAX_GAP = Measure("g_max", Text("Largest gap", ja="最大すきま"), at_least=0, at_most=20)
_TOUCH_RATIO = Measure("r_t", Text("Touch ratio", ja="メタルタッチ率"), "", at_least=0, at_most=1)
_GAP_OVER = Text(
    "Gap within which the required share of the readings lies", ja="所要の割合の測点が収まるすきま"
)


def _day_as_text(typed: object) -> object:
    return typed.isoformat() if isinstance(typed, date) else typed


class Contact(Section):
    """`touch_ratio` of the face lies within `touch_gap`. Where `readings` are given, they decide."""

    touch_ratio: Annotated[Quantity | None, _TOUCH_RATIO] = None
    touch_gap: Annotated[Quantity | None, _TOUCH_GAP] = None
    max_gap: Annotated[Quantity | None, _MAX_GAP] = None
    roughness: Annotated[
        Quantity | None,
        Measure("R_z", Text("Roughness of the faces", ja="端面の表面粗さ"), "um", at_most=2000),
    ] = None
    squareness: Annotated[
        Quantity | None,
        Measure(
            "theta", Text("Squareness of the ends", ja="端面直角度"), "arcsec", at_least=0, at_most=18000
        ),
    ] = None
    gauge_length: Annotated[
        Quantity | None, Measure("L", Text("Length over which shortening is taken", ja="縮み量の標点距離"))
    ] = None
    column: Annotated[bool, Label(Text("The member is a column", ja="柱の継手"))] = False
    readings: Annotated[
        tuple[Annotated[Quantity, _READING], ...],
        Field(max_length=MOST_READINGS),
        Label(Text("Feeler-gauge readings", ja="すきまゲージの測定値")),
    ] = ()
    measured_on: Annotated[str, Label(Text("Measured on", ja="測定日")), BeforeValidator(_day_as_text)] = ""
    measured_by: Annotated[str, Label(Text("Measured by", ja="測定者"))] = ""

    def given(self, name: str) -> Quantity:
        """That field; without it the check that asks is `not-checked`."""
        value: Quantity | None = getattr(self, name)
        if value is None:
            raise NotChecked(_MISSING.format(name=name))
        return value

    @property
    def largest_gap(self) -> Quantity:
        if not self.readings:
            return self.given("max_gap")
        label = Text("Largest of the readings", ja="測定値の最大")
        return quantity(_MAX_GAP.symbol, self._sorted()[-1], "mm", label, origin="input")

    def gap_over(self, share: Quantity) -> Quantity:
        """The least gap within which at least `share` of the face is known to lie."""
        if self.readings:
            rank = np.ceil(share.value * len(self.readings) * (1 - EQUALITY_TOLERANCE))
            gaps = [np.where(place < rank, gap, 0) for place, gap in enumerate(self._sorted())]
            return quantity(_TOUCH_GAP.symbol, np.max(gaps, axis=0), "mm", _GAP_OVER, origin="input")
        if self.touch_ratio is None or self.touch_gap is None:
            return self.given("max_gap")
        return choose(self.touch_ratio >= share, self.touch_gap, lambda: self.given("max_gap"))

    def _sorted(self) -> Values:
        gaps = np.sort(vector(_READING.symbol, self.readings, _READING.label).value, axis=0)
        return gaps[:, 0] if gaps.shape[1] == 1 else gaps


_MISSING = Text("contact.{name} is not given. Add it.", ja="contact.{name} の入力がない。追加すること。")
