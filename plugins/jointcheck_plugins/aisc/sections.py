"""The strengths of a connected plate, J4. AASHTO's have the same form, with other factors."""

from dataclasses import dataclass

from jointcheck import PI, Calc, Parameters, Quantity, Source, Splice, Text, choose, minimum, sqrt
from jointcheck_plugins.aisc.group import Bolted, unit_system
from jointcheck_plugins.aisc.strength import available

ELLIPSE = Source(
    Text(
        "An elliptical interaction after von Mises; the code gives no formula",
        ja="基準に式がないため、von Mises の降伏条件にならった楕円の相関式による",
    ),
    "derived",
)
COMBINED = Text("Normal force and shear together", ja="軸方向力とせん断力の組合せ")
_COLUMN_CURVE = Source(
    Text("AISC 360-22 E3; AASHTO LRFD 6.9.4.1", ja="AISC 360-22 E3、AASHTO LRFD 6.9.4.1"), "unconfirmed"
)


def deducted(hole: Quantity, joint: Bolted, par: Parameters) -> Quantity:
    """What one hole takes from a net section."""
    return hole + par.entry("hole_allowance", unit_system(joint.bolts)) if par.has("hole_allowance") else hole


@dataclass(frozen=True)
class Plate:
    """Each method prints its step. `mark` ends the subscripts of the symbols."""

    name: Text
    mark: str
    fy: Quantity
    fu: Quantity
    joint: Bolted
    par: Parameters
    calc: Calc

    @property
    def F_y(self) -> Quantity:
        return self.fy.named(f"F_y{self.mark}")

    @property
    def F_u(self) -> Quantity:
        return self.fu.named(f"F_u{self.mark}")

    def let(self, symbol: str, expression: Quantity, label: Text, source: Source | None = None) -> Quantity:
        return self.calc.let(symbol + self.mark, expression, label.format(part=self.name), source=source)

    def yielding(self, A_g: Quantity) -> Quantity:
        label = Text(
            "Available strength of the {part} in tensile yielding", ja="{part}の引張降伏に対する設計耐力"
        )
        return self.let("R_y", available(self.F_y * A_g, "yielding", self.par), label)

    def rupture(self, A_e: Quantity) -> Quantity:
        label = Text(
            "Available strength of the {part} in tensile rupture", ja="{part}の引張破断に対する設計耐力"
        )
        return self.let("R_u", available(self._if_punched(self.F_u * A_e), "rupture", self.par), label)

    def compression(self, F_n: Quantity, A_g: Quantity) -> Quantity:
        label = Text("Available strength of the {part} in compression", ja="{part}の圧縮に対する設計耐力")
        return self.let("R_c", available(F_n * A_g, "compression", self.par), label)

    def buckling_stress(self, slenderness: Quantity, E: Quantity) -> Quantity:
        F_y, par = self.F_y, self.par
        F_e = self.let(
            "F_e",
            PI**2 * E / slenderness**2,
            Text("Elastic buckling stress of the {part}", ja="{part}の弾性座屈応力度"),
        )
        F_n = choose(F_y / F_e <= 2.25, 0.658 ** (F_y / F_e) * F_y, 0.877 * F_e)
        if par.has("stocky_slenderness"):
            F_n = choose(slenderness <= par.stocky_slenderness, F_y, F_n)
        label = Text("Nominal compressive stress of the {part}", ja="{part}の公称圧縮強度")
        return self.let("F_n", F_n, label, _COLUMN_CURVE)

    def shear_yielding(self, A_gv: Quantity) -> Quantity:
        nominal = self.par.shear_coefficient * self.F_y * A_gv
        label = Text(
            "Available strength of the {part} in shear yielding", ja="{part}のせん断降伏に対する設計耐力"
        )
        return self.let("R_vy", available(nominal, "shear_yielding", self.par), label)

    def shear_rupture(self, A_nv: Quantity) -> Quantity:
        nominal = self._if_punched(self.par.shear_coefficient * self.F_u * A_nv)
        label = Text(
            "Available strength of the {part} in shear rupture", ja="{part}のせん断破断に対する設計耐力"
        )
        return self.let("R_vu", available(nominal, "shear_rupture", self.par), label)

    def block(self, A_gv: Quantity, A_nv: Quantity, A_nt: Quantity, U_bs: Quantity | None = None) -> Quantity:
        """The expression for J4.3. Without `U_bs` the tension is uniform."""
        shear = self.par.shear_coefficient * minimum(self.F_u * A_nv, self.F_y * A_gv)
        tension = self.F_u * A_nt if U_bs is None else U_bs * self.F_u * A_nt
        return available(self._if_punched(shear + tension), "block_shear", self.par)

    def combined(self, normal_ratio: Quantity, shear_ratio: Quantity) -> Quantity:
        label = Text("Combined utilisation of the {part}", ja="{part}の組合せの照査値")
        return self.let("u_c", sqrt(normal_ratio**2 + shear_ratio**2), label, ELLIPSE)

    def _if_punched(self, nominal: Quantity) -> Quantity:
        punched = isinstance(self.joint, Splice) and self.joint.bolts.punched
        return self.par.punched_factor * nominal if punched and self.par.has("punched_factor") else nominal
