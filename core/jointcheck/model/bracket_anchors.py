"""Post-installed anchors, with their nuts and washers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, Field, field_validator

from jointcheck.errors import Refusal, quoted
from jointcheck.formula.functions import vector
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.source import Source
from jointcheck.model.fields import Label, Measure, folded, tabulated
from jointcheck.model.section import Section
from jointcheck.text import Text

MOST_ANCHORS = 100
_DRILLING_ALLOWANCE = 10
_THICKEST_AT_FULL_YIELD = 40

# After JIS B 0205, B 1181 and B 1256. Bar; stress area; the washer's diameter, bore and thickness; the nut across flats.
_HARDWARE = {
    "M14": (16, 115.4, 28, 16, 3.2, 22),
    "M16": (19, 156.7, 30, 18, 3.2, 24),
    "M18": (19, 192.5, 34, 20, 3.2, 27),
    "M20": (22, 244.8, 37, 22, 3.2, 30),
    "M22": (25, 303.4, 39, 24, 3.2, 32),
    "M24": (25, 352.5, 44, 26, 4.5, 36),
    "M27": (29, 459.4, 50, 30, 4.5, 41),
    "M30": (32, 560.6, 56, 33, 4.5, 46),
    "M33": (35, 693.6, 60, 36, 6, 50),
    "M36": (38, 816.7, 66, 39, 6, 55),
    "M39": (41, 975.8, 72, 42, 6, 60),
    "M42": (51, 1120.9, 78, 45, 7, 65),
    "M45": (51, 1306.0, 85, 48, 7, 70),
    "M48": (51, 1473.1, 92, 52, 8, 75),
}
_DEFORMED_BARS = sorted({row[0] for row in _HARDWARE.values()})
# Yield strength up to 40 mm and beyond, tensile strength, and the standard that has them.
_STEELS = {
    "SD345": (345, 345, 490, "JIS G 3112"),
    "SD390": (390, 390, 560, "JIS G 3112"),
    "SD490": (490, 490, 620, "JIS G 3112"),
    "SS400": (235, 215, 400, "JIS G 3101"),
    "S35CN": (305, 305, 510, "JIS G 4051"),
    "S45CN": (345, 345, 570, "JIS G 4051"),
}
_REPORT = Source(
    Text(
        "JIS, from the working group on steel brackets (secondary)",
        ja="JIS。鋼製ブラケット設計法検討WG による（二次資料）",
    ),
    "confirmed",
)

_THREAD = Measure("d", Text("Diameter of the thread", ja="ねじの呼び径"))
_BAR = Measure("D", Text("Diameter of the bar", ja="アンカー本体の径"))
_AREA = Measure("A_s", Text("Stress area of the thread", ja="ねじ部の有効断面積"), "mm2")
_DRILLED = Measure("D_h", Text("Diameter of the drilled hole", ja="削孔径"))
_WASHER = Measure("D_w", Text("Outer diameter of the washer", ja="座金の外径"))
_BORE = Measure("d_w", Text("Bore of the washer", ja="座金の内径"))
_WASHER_THICKNESS = Measure("t_w", Text("Thickness of the washer", ja="座金の厚さ"))
_FLATS = Measure("s", Text("Width of the nut across flats", ja="ナットの二面幅"))
_FY = Measure(
    "sigma_sy",
    Text("Yield strength of the anchor", ja="アンカーの降伏点"),
    "N/mm2",
    at_least=100,
    at_most=2000,
)
_FU = replace(_FY, symbol="sigma_su", label=Text("Tensile strength of the anchor", ja="アンカーの引張強さ"))
_BOND = Measure(
    "tau_ob", Text("Allowable bond stress, resin to bar", ja="樹脂とアンカーの許容付着応力度"), "N/mm2"
)
_X = Measure("x", Text("From the plate's left edge", ja="ベースプレート左端からの距離"), at_least=-math.inf)
_Y = Measure("y", Text("From the plate's lower edge", ja="ベースプレート下端からの距離"), at_least=-math.inf)


def coordinates(example: str) -> BeforeValidator:
    """Refuses a list that is not as long as `example`."""

    def counted(typed: object) -> object:
        if not isinstance(typed, list | tuple) or len(typed) != example.count(",") + 1:
            message = Text(
                "{typed} does not have the form {example}. Give each of those.",
                ja="{typed} は {example} の形ではありません。それぞれの値を与えてください。",
            )
            raise Refusal(message.format(typed=quoted(typed), example=example))
        return typed

    return BeforeValidator(counted)


Position = Annotated[tuple[Annotated[Quantity, _X], Annotated[Quantity, _Y]], coordinates("[x, y]")]


class Anchors(Section):
    """All alike. The steel decides whether the bar is deformed (SD grades) or round."""

    thread: Annotated[str, Label(Text("Thread", ja="ねじの呼び"), {name: Text(name) for name in _HARDWARE})]
    given_bar: Annotated[str | None, Label(Text("Bar", ja="アンカー本体の呼び名"))] = None
    steel: Annotated[str, Label(Text("Steel", ja="鋼種"), {name: Text(name) for name in _STEELS})]
    embedment: Annotated[Quantity, Measure("L_e", Text("Embedment", ja="埋込み長"))]
    positions: Annotated[
        tuple[Position, ...],
        Field(min_length=1, max_length=MOST_ANCHORS),
        Label(Text("Positions as drilled", ja="アンカーの位置")),
    ]
    bond_strength: Annotated[Quantity | None, _BOND] = None
    given_drilled_hole: Annotated[Quantity | None, _DRILLED] = None
    given_washer_diameter: Annotated[Quantity | None, _WASHER] = None
    given_washer_bore: Annotated[Quantity | None, _BORE] = None
    given_washer_thickness: Annotated[Quantity | None, _WASHER_THICKNESS] = None
    given_across_flats: Annotated[Quantity | None, _FLATS] = None
    given_fy: Annotated[Quantity | None, _FY] = None
    given_fu: Annotated[Quantity | None, _FU] = None

    @field_validator("given_bar")
    @classmethod
    def _bar_in_any_spelling(cls, typed: str | None) -> str | None:
        if typed is None:
            return None
        if match := re.fullmatch(r"(d|[rφø⌀]?)([1-9]\d(?:\.\d+)?)", folded(typed)):
            return f"{'D' if match[1] == 'd' else 'φ'}{float(match[2]):g}"
        message = Text(
            '{typed} is not a bar. Write it like "D38" for a deformed bar, or "φ36" for a round one.',
            ja='{typed} は呼び名として読めません。異形棒鋼は "D38"、丸鋼は "φ36" のように書いてください。',
        )
        raise Refusal(message.format(typed=quoted(typed)))

    @property
    def count(self) -> int:
        return len(self.positions)

    @property
    def x(self) -> Quantity:
        """A row for each anchor."""
        return vector("x_i", [x for x, _ in self.positions], _X.label)

    @property
    def y(self) -> Quantity:
        return vector("y_i", [y for _, y in self.positions], _Y.label)

    @property
    def is_deformed(self) -> bool:
        return self.steel.startswith("SD")

    @property
    def bar(self) -> str:
        usual = f"D{_HARDWARE[self.thread][0]}" if self.is_deformed else f"φ{self.thread[1:]}"
        return self.given_bar or usual

    @property
    def diameter(self) -> Quantity:
        """Of the thread."""
        return _THREAD.default(float(self.thread[1:]), "input")

    @property
    def bar_diameter(self) -> Quantity:
        return _BAR.default(float(self.bar[1:]), "input" if self.given_bar else "default")

    @property
    def drilled_hole(self) -> Quantity:
        if self.given_drilled_hole is not None:
            return self.given_drilled_hole
        return _DRILLED.default(float(self.bar[1:]) + _DRILLING_ALLOWANCE)

    @property
    def stress_area(self) -> Quantity:
        return self._standard(None, _AREA, 1)

    @property
    def washer_diameter(self) -> Quantity:
        return self._standard(self.given_washer_diameter, _WASHER, 2)

    @property
    def washer_bore(self) -> Quantity:
        return self._standard(self.given_washer_bore, _BORE, 3)

    @property
    def washer_thickness(self) -> Quantity:
        return self._standard(self.given_washer_thickness, _WASHER_THICKNESS, 4)

    @property
    def across_flats(self) -> Quantity:
        return self._standard(self.given_across_flats, _FLATS, 5)

    @property
    def fy(self) -> Quantity:
        thin, thick, _, standard = _STEELS[self.steel]
        value = thin if float(self.bar[1:]) <= _THICKEST_AT_FULL_YIELD else thick
        graded = tabulated(_FY, value, Source(Text(standard), "unconfirmed"))
        return graded if self.given_fy is None else self.given_fy

    @property
    def fu(self) -> Quantity:
        *_, value, standard = _STEELS[self.steel]
        graded = tabulated(_FU, value, Source(Text(standard), "unconfirmed"))
        return graded if self.given_fu is None else self.given_fu

    def _standard(self, given: Quantity | None, measure: Measure, column: int) -> Quantity:
        return tabulated(measure, _HARDWARE[self.thread][column], _REPORT) if given is None else given


def is_a_stock_bar(anchors: Anchors) -> bool:
    return not anchors.is_deformed or anchors.bar in (f"D{size}" for size in _DEFORMED_BARS)


def anchor_assumptions(anchors: Anchors) -> Iterator[Text]:
    if anchors.given_bar is None:
        words = Text("The anchor's bar is {bar}.", ja="アンカー本体は {bar} とする。")
        yield words.format(bar=anchors.bar)
    elif not anchors.is_deformed and anchors.bar.startswith("D"):
        words = Text(
            "{steel} is not made as deformed bar: {bar} is taken as a round bar of that diameter.",
            ja="{steel} に異形棒鋼はないため、{bar} は同じ径の丸鋼として扱う。",
        )
        yield words.format(steel=anchors.steel, bar=anchors.bar)
    if anchors.given_drilled_hole is None:
        words = Text(
            "The drilled hole is {hole}, 10 mm over the bar.",
            ja="削孔径はアンカー本体の径 + 10 mm の {hole} とする。",
        )
        yield words.format(hole=anchors.drilled_hole)
