"""The forces on a bracket, and their signs and hands on a skew bridge.

Facing the concrete, x runs to the right, y up and z out of the wall.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

import numpy as np

from jointcheck.formula.functions import cos, sin
from jointcheck.formula.noise import denoised
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask
from jointcheck.model.bracket_anchors import coordinates
from jointcheck.model.fields import Label, Measure, Parts
from jointcheck.model.loads import Force, Load
from jointcheck.model.section import Section
from jointcheck.text import Text

_ANY = -math.inf
_ANGLE = Measure(
    "alpha", Text("Skew: from the wall to the bridge axis", ja="斜角"), "deg", at_least=1, at_most=179
)
_LEANS = {"right": Text("to the right", ja="右"), "left": Text("to the left", ja="左")}
_HANDS = {"right": 1, "left": -1}
_TENSION = Force("T", Text("Tension in the cable", ja="ケーブル・チェーンの張力"), at_least=0)
_SLOPE = Measure(
    "theta",
    Text("Slope of the cable, upward", ja="ケーブル・チェーンの仰角"),
    "deg",
    at_least=-90,
    at_most=90,
)
_LONGITUDINAL = Force("H_a", Text("Force along the bridge", ja="橋軸方向の水平力"), at_least=0)
_TRANSVERSE = Force("H_b", Text("Force across the bridge", ja="橋軸直角方向の水平力"), at_least=0)
_DOWNWARD = Force("R", Text("Downward force", ja="鉛直下向きの力"), at_least=_ANY)
_JACKING = Measure(
    "k_j", Text("Factor for uneven jacking", ja="ジャッキアップの不均等係数"), "", at_least=1, at_most=10
)
_AT_X = Measure("x_p", Text("Load point, from the left edge", ja="載荷点の左端からの距離"), at_least=_ANY)
_AT_Y = Measure("y_p", Text("Load point, from the lower edge", ja="載荷点の下端からの距離"), at_least=_ANY)
_AT_Z = Measure(
    "z_p", Text("Load point, from the concrete", ja="載荷点のコンクリート面からの距離"), at_least=0
)
_P_X = Force("P_x", Text("Given force, to the right", ja="任意の力（右向き）"), at_least=_ANY)
_P_Y = Force("P_y", Text("Given force, upward", ja="任意の力（上向き）"), at_least=_ANY)
_P_Z = Force("P_z", Text("Given force, out of the concrete", ja="任意の力（引抜き向き）"), at_least=_ANY)
_DIRECTIONS = {
    ("longitudinal", 1): Text("longitudinal +", ja="橋軸方向 +"),
    ("longitudinal", -1): Text("longitudinal −", ja="橋軸方向 −"),
    ("transverse", 1): Text("transverse +", ja="橋軸直角方向 +"),
    ("transverse", -1): Text("transverse −", ja="橋軸直角方向 −"),
    ("cable", 1): Text("pulling", ja="引張"),
    ("cable", -1): Text("pushing", ja="圧縮"),
}
_HAND_WORDS = {1: Text("leaning right", ja="橋軸右寄り"), -1: Text("leaning left", ja="橋軸左寄り")}


class Skew(Section):
    angle: Annotated[Quantity, _ANGLE] = _ANGLE.default(90)
    leans: Annotated[
        Literal["right", "left"] | None,
        Label(Text("The bridge axis, out of the wall, leans", ja="壁面から出る橋軸の寄る向き"), _LEANS),
    ] = None

    @property
    def is_oblique(self) -> Mask:
        return abs(np.cos(self.angle.value)) > 1e-12


class Cable(Section):
    """A cable, chain or damper in the vertical plane of the bridge axis."""

    tension: Annotated[Quantity, _TENSION]
    slope: Annotated[Quantity, _SLOPE] = _SLOPE.default(0)
    pushes: Annotated[
        bool, Label(Text("It also pushes, as a damper does", ja="圧縮も作用する（ダンパー）"))
    ] = False


class BracketLoad(Load):
    """`cable`, `longitudinal` and `transverse` are run one at a time; the other forces act with each."""

    at: Annotated[
        tuple[Annotated[Quantity, _AT_X], Annotated[Quantity, _AT_Y], Annotated[Quantity, _AT_Z]],
        coordinates("[x, y, z]"),
        Label(Text("Load point", ja="載荷点")),
    ]
    cable: Annotated[Cable | None, Label(Text("Cable", ja="ケーブル・チェーン"))] = None
    longitudinal: Annotated[Quantity, _LONGITUDINAL] = _LONGITUDINAL.zero()
    transverse: Annotated[Quantity, _TRANSVERSE] = _TRANSVERSE.zero()
    downward: Annotated[Quantity, _DOWNWARD] = _DOWNWARD.zero()
    jacking_factor: Annotated[Quantity | None, _JACKING] = None
    force: Annotated[
        Annotated[
            tuple[Annotated[Quantity, _P_X], Annotated[Quantity, _P_Y], Annotated[Quantity, _P_Z]],
            coordinates("[Fx, Fy, Fz]"),
        ]
        | None,
        Label(Text("Any force", ja="任意の力")),
    ] = None


class BracketCase(BracketLoad):
    """A load with one direction, sign and hand, as a check gets it.

    `direction` is `cable`, `longitudinal`, `transverse`, or empty where only fixed forces act.
    `hand` is 1 if the bridge axis leans to +x, and -1 if to -x.
    """

    skew: Skew
    direction: str
    sign: int
    hand: int
    where: Any

    def occurs(self) -> Mask:
        return self.where

    def facts(self) -> Mapping[str, str | int]:
        return {"direction": self.direction or "fixed", "sign": self.sign, "hand": self.hand}

    def caption(self) -> Text | None:
        words = []
        if self.direction and (self.direction != "cable" or (self.cable and self.cable.pushes)):
            words.append(_DIRECTIONS[self.direction, self.sign])
        if self.direction and self.skew.leans is None and self.skew.is_oblique.any():
            words.append(_HAND_WORDS[self.hand])
        return Text.join(words) if words else None

    def components(self) -> tuple[Quantity, Quantity, Quantity]:
        """The formulas for the force along x, y and z."""
        alpha, sign, hand = self.skew.angle, self.sign, self.hand
        terms: list[tuple[int, int, Quantity]] = []
        if self.direction == "cable" and self.cable is not None:
            T, theta = self.cable.tension, self.cable.slope
            terms += [(0, sign * hand, T * cos(theta) * cos(alpha)), (1, sign, T * sin(theta))]
            terms += [(2, sign, T * cos(theta) * sin(alpha))]
        elif self.direction == "longitudinal":
            H = self.longitudinal
            terms += [(0, sign * hand, H * cos(alpha)), (2, sign, H * sin(alpha))]
        elif self.direction == "transverse":
            H = self.transverse
            terms += [(0, -sign * hand, H * sin(alpha)), (2, sign, H * cos(alpha))]
        terms += [(axis, 1, force) for axis, force in enumerate(self.force or ()) if force.value.any()]
        if self.downward.value.any():
            factor = self.jacking_factor
            terms.append((1, -1, self.downward if factor is None else factor * self.downward))
        size = sum(abs(term.value) for *_, term in terms)
        x, y, z = (_signed_sum([term[1:] for term in terms if term[0] == axis]) for axis in range(3))
        return denoised(x, size), denoised(y, size), denoised(z, size)


def _signed_sum(terms: list[tuple[int, Quantity]]) -> Quantity:
    if not terms:
        return Quantity(np.float64(0), _DOWNWARD.term.unit.dimension, "number")
    (sign, result), *others = terms
    result = result if sign > 0 else -result
    for sign, term in others:
        result = result + term if sign > 0 else result - term
    return result


def signs_and_hands(load: BracketLoad, skew: Skew) -> Iterator[BracketCase]:
    """In an array of candidates, each case occurs just where it would for that candidate alone."""
    fields, cable = dict(load.__dict__), load.cable
    if cable is not None and not cable.pushes:
        # A dead part that outweighs the live one leaves a cable slack.
        taut = cable.tension.holding(np.maximum(cable.tension.value, 0))
        fields["cable"] = cable.model_copy(update={"tension": taut})
    along, across = load.longitudinal.value != 0, load.transverse.value != 0
    hands = [(_HANDS[skew.leans], np.True_)] if skew.leans else [(1, np.True_), (-1, skew.is_oblique)]
    directions = (
        ("cable", np.bool_(cable is not None), (1, -1) if cable and cable.pushes else (1,), hands),
        ("longitudinal", along, (1, -1), hands),
        ("transverse", across, (1, -1), hands),
        ("", ~(along | across | (cable is not None)), (1,), hands[:1]),
    )
    for direction, acts, signs, own_hands in directions:
        for sign in signs:
            for hand, distinct in own_hands:
                if (where := acts & distinct).any():
                    case = {"skew": skew, "direction": direction, "sign": sign, "hand": hand, "where": where}
                    yield BracketCase.model_construct(load.model_fields_set, **fields, **case)


def shears(load: BracketLoad, skew: Skew) -> Mask:
    """Whether the entry has a force along the wall, whatever factors its parts get."""

    def either_part(force: Quantity) -> Quantity:
        if not isinstance(force, Parts):
            return force
        return force.holding(abs(force.dead.value) + abs(force.live.value))

    found: Mask = np.False_
    for case in signs_and_hands(load.mapped(either_part) if load.parts() else load, skew):
        x, y, _ = case.components()
        found = found | (case.where & ((x.value != 0) | (y.value != 0)))
    return found
