"""An elastic group of equal anchors. These are formulas that a checker follows, so each is a printed step."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from jointcheck.formula.functions import choose, quantity, sqrt, total
from jointcheck.formula.noise import denoised
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import Mask, Values
from jointcheck.text import Text

# A moment that the anchors leave unbalanced counts as none below this share of the load.
_BALANCED = 1e-7


class Let(Protocol):
    """`calc.let`."""

    def __call__(
        self, symbol: str, expression: Quantity, label: Text, *, name: str | None = None
    ) -> Quantity: ...


class AnchorGroup:
    """The group's centroid and second moments. `x` and `y` have a row for each anchor."""

    def __init__(self, x: Quantity, y: Quantity, let: Let) -> None:
        m = self.m = quantity(
            "m", len(x.value), "", Text("Number of anchors", ja="アンカーの本数"), origin="input"
        )
        self.x_g = let("x_g", total(x) / m, Text("Centroid of the anchors", ja="アンカー群の図心の位置"))
        self.y_g = let("y_g", total(y) / m, Text("Centroid of the anchors", ja="アンカー群の図心の位置"))
        offset = Text("Distance from the centroid", ja="図心からの距離")
        u = self.u = let("u_i", denoised(x - self.x_g, x.value), offset, name="u")
        v = self.v = let("v_i", denoised(y - self.y_g, y.value), offset, name="v")
        second = Text("Second moment of the group", ja="アンカー群の二次モーメント")
        self.I_x, self.I_y = let("I_x", total(v**2), second), let("I_y", total(u**2), second)
        self.I_p = let(
            "I_p", self.I_x + self.I_y, Text("Polar moment of the group", ja="アンカー群の極二次モーメント")
        )

    def shear(self, force: Sequence[Quantity], at: Sequence[Quantity], let: Let) -> tuple[Quantity, Mask]:
        """Each anchor's shear, and whether the load is balanced: a lone anchor resists no torsion."""
        (F_x, F_y, _), size = force, self._moment_scale(force, at)
        M_z = let(
            "M_z",
            denoised(F_y * (at[0] - self.x_g) - F_x * (at[1] - self.y_g), size),
            Text(
                "Torsion about the centroid, anticlockwise",
                ja="図心まわりのねじりモーメント（反時計回りが正）",
            ),
        )
        along, up = F_x / self.m, F_y / self.m
        if int(self.m) > 1:
            along, up = along - M_z * self.v / self.I_p, up + M_z * self.u / self.I_p
        V = sqrt(along**2 + up**2)
        if int(self.m) == 1:
            V = _as_one_row(V)
        label = Text("Shear on an anchor", ja="アンカー 1 本のせん断力")
        return let("V_i", V, label, name="V"), (int(self.m) > 1) | ~(abs(M_z.value) > _BALANCED * size)

    def tension(self, force: Sequence[Quantity], at: Sequence[Quantity], let: Let) -> tuple[Quantity, Mask]:
        """Each anchor's tension, and whether the load is balanced: a line resists no moment about itself."""
        size, I_x, I_y, I_p = self._moment_scale(force, at), self.I_x, self.I_y, self.I_p
        (F_x, F_y, F_z), (x_p, y_p, z_p) = force, at
        M_x = let(
            "M_x",
            denoised(F_z * (y_p - self.y_g) - F_y * z_p, size),
            Text(
                "Moment about the centroid that pulls the top",
                ja="図心まわりの曲げモーメント（上側引張が正）",
            ),
        )
        M_y = let(
            "M_y",
            denoised(F_z * (x_p - self.x_g) - F_x * z_p, size),
            Text(
                "Moment about the centroid that pulls the right",
                ja="図心まわりの曲げモーメント（右側引張が正）",
            ),
        )
        T = F_z / self.m
        if int(self.m) == 1:
            T = _as_one_row(T)
        else:
            product = Text("Product of inertia of the group", ja="アンカー群の相乗モーメント")
            I_xy = let("I_xy", denoised(total(self.u * self.v), I_p.value), product)
            determinant = denoised(I_x * I_y - I_xy**2, I_p.value**2)
            Delta = let(
                "Delta", determinant, Text("Determinant, zero for a line", ja="行列式（一直線の配置では 0）")
            )
            a_x = choose(Delta > 0, (M_y * I_x - M_x * I_xy) / Delta, (M_y * I_y + M_x * I_xy) / I_p**2)
            a_y = choose(Delta > 0, (M_x * I_y - M_y * I_xy) / Delta, (M_x * I_x + M_y * I_xy) / I_p**2)
            gradient = Text("Gradient of the tension", ja="引張力の勾配")
            T = T + let("a_x", a_x, gradient) * self.u + let("a_y", a_y, gradient) * self.v
            T = denoised(T, abs(T.value).max(axis=0))
        T = let("T_i", T, Text("Tension in an anchor", ja="アンカー 1 本の引張力"), name="T")
        left = np.hypot((total(T * self.v) - M_x).value, (total(T * self.u) - M_y).value)
        return T, ~(left > _BALANCED * size)

    def _moment_scale(self, force: Sequence[Quantity], at: Sequence[Quantity]) -> Values:
        reach = sum(abs(each.value) for each in (*at, self.x_g, self.y_g))
        return reach * sum(abs(each.value) for each in force)


def _as_one_row(formula: Quantity) -> Quantity:
    return Quantity(np.atleast_2d(formula.value), formula.dimension, formula.operation, formula.operands)
