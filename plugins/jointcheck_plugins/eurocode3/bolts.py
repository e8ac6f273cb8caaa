"""One bolt: EN 1993-1-8 Table 3.4 and 3.9, for tees and splices."""

from dataclasses import dataclass

from jointcheck import (
    Calc,
    Condition,
    Parameters,
    Quantity,
    Splice,
    SplitTee,
    Text,
    choose,
    maximum,
    minimum,
    rule,
)


@rule("bolt-class", (SplitTee, Splice), Text("Class of the bolts", ja="ボルトの強度区分"), topic="scope")
def bolt_class(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    grade = joint.bolts.grade
    calc.needs(
        par.has("bolt_class", grade),
        Text(
            "Grade {grade} has no equal among the classes of Eurocode 3, which end at 10.9. Use another grade.",
            ja="ユーロコード 3 の強度区分は 10.9 までであり、等級 {grade} は適用範囲外である。他の等級とすること。",
        ).format(grade=grade),
    )
    facts = {"grade": grade, "name": par.choice("bolt_class", grade)}
    if joint.bolts.system == "ISO":
        calc.note(
            Text("The bolts are of class {name}.", ja="ボルトの強度区分は {name} である。").format(**facts)
        )
    else:
        taken = Text(
            "In Eurocode 3, grade {grade} is taken as class {name}.",
            ja="ユーロコード 3 では、{grade} を強度区分 {name} として扱う。",
        )
        calc.assume(taken.format(**facts))


def strength(joint: SplitTee | Splice, par: Parameters) -> Quantity:
    if joint.bolts.given_fu is not None:
        return joint.bolts.fu.named("f_ub")
    return par.entry("class_strength", par.choice("bolt_class", joint.bolts.grade))


def stress_area(joint: SplitTee | Splice) -> Quantity:
    return joint.bolts.stress_area.named("A_s")


def normal_hole(joint: SplitTee | Splice, par: Parameters) -> Quantity:
    d = joint.bolts.diameter
    return d + par.banded("normal_clearance", by=d)


def oversize_hole(joint: SplitTee | Splice, par: Parameters) -> Quantity:
    d = joint.bolts.diameter
    return d + par.banded("oversize_clearance", by=d)


def slot(joint: SplitTee | Splice) -> str | None:
    return joint.bolts.slot if isinstance(joint, Splice) else None


def is_oversize(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Condition:
    d_0, largest = joint.bolts.hole, oversize_hole(joint, par)
    calc.needs(
        d_0 <= largest,
        Text(
            "No resistance is given for a hole of {d_0}, beyond the oversize hole of {largest}. Reduce it.",
            ja="孔径 {d_0} は拡大孔の上限 {largest} を超えており、耐力の規定がない。孔を小さくすること。",
        ).format(d_0=d_0, largest=largest),
    )
    return d_0 > normal_hole(joint, par)


def is_slip_resistant(par: Parameters) -> bool:
    return par.choice("category") == "C"


def tension_resistance(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    return calc.let(
        "F_t,Rd",
        par.tension_factor * strength(joint, par) * stress_area(joint) / par.gamma_M2,
        Text("Tension resistance of one bolt", ja="ボルト 1 本の設計引張耐力"),
    )


def shear_resistance(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    bolts, f_ub = joint.bolts, strength(joint, par)
    if bolts.threads_in_shear_plane:
        alpha_v = par.entry("thread_shear_factor", par.choice("bolt_class", bolts.grade))
        resistance = alpha_v * f_ub * stress_area(joint) / par.gamma_M2
    else:
        resistance = 0.6 * f_ub * bolts.shank_area / par.gamma_M2
    if par.has("small_bolt_factor", bolts.size):
        reduced = par.entry("small_bolt_factor", bolts.size) * resistance
        resistance = choose(bolts.hole > normal_hole(joint, par), reduced, resistance)
    label = Text(
        "Shear resistance of one bolt, per plane", ja="ボルト 1 本、1 せん断面当たりの設計せん断耐力"
    )
    return calc.let("F_v,Rd", resistance, label)


def preload(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    force = joint.bolts.preload
    if force is None:
        force = 0.7 * strength(joint, par) * stress_area(joint)
    return calc.let("F_p,C", force, Text("Preload", ja="導入軸力"))


def slip_factor(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    if joint.bolts.slip_factor is not None:
        return joint.bolts.slip_factor
    surface = joint.bolts.surface if isinstance(joint, Splice) else None
    if surface is None:
        taken = Text(
            "No slip factor is given: {mu} is taken in Eurocode 3.",
            ja="すべり係数の入力がないため、ユーロコード 3 では {mu} とする。",
        )
        calc.assume(taken.format(mu=par.slip_factor))
        return par.slip_factor
    calc.needs(
        par.has("surface_slip_factor", surface),
        Text(
            "The class of this surface depends on the edition of EN 1090-2. Give bolts.slip_factor.",
            ja="この表面処理の区分は EN 1090-2 の版によって異なる。bolts.slip_factor を与えること。",
        ),
    )
    return par.entry("surface_slip_factor", surface)


def round_hole_slip_factor(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    label = Text("Factor on slip for the hole", ja="孔の種類によるすべり耐力の係数")
    return calc.let("k_s", choose(calc.use(is_oversize), par.oversize_slip, 1), label)


def bearing_hole_factor(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    oversize = calc.use(is_oversize)
    factor = par.slot_bearing if slot(joint) else choose(oversize, par.oversize_bearing, 1)
    return calc.let("k_h", factor, Text("Factor on bearing for the hole", ja="孔の種類による支圧耐力の係数"))


@dataclass(frozen=True)
class Bearing:
    """A plate as a force meets it: index 1 is along that force, and 2 across it."""

    mark: str
    where: Text
    t: Quantity
    f_u: Quantity
    e_1: Quantity
    p_1: Quantity | None
    hole_1: Quantity
    e_2: Quantity
    p_2: Quantity | None
    hole_2: Quantity

    def resistances(self, joint: SplitTee | Splice, par: Parameters, calc: Calc) -> list[Quantity]:
        """Of an end bolt, then of an inner bolt if there is one. Every line is taken as an edge line."""
        k_h, f_ub = calc.use(bearing_hole_factor), strength(joint, par)
        across = [2.8 * self.e_2 / self.hole_2 - 1.7]
        if self.p_2 is not None:
            across.append(1.4 * self.p_2 / self.hole_2 - 1.7)
        k_1 = calc.let(f"k_1{self.mark}", maximum(minimum(*across, 2.5), 0), _K_1.format(where=self.where))
        along = [("e", Text("an end bolt", ja="端部ボルト"), self.e_1 / (3 * self.hole_1))]
        if self.p_1 is not None:
            along.append(("i", Text("an inner bolt", ja="内側ボルト"), self.p_1 / (3 * self.hole_1) - 0.25))
        resistances = []
        for place, bolt, alpha_d in along:
            words = {"bolt": bolt, "where": self.where}
            alpha_b = calc.let(
                f"alpha_b{place}{self.mark}", minimum(alpha_d, f_ub / self.f_u, 1), _ALPHA.format(**words)
            )
            resistance = k_h * k_1 * alpha_b * self.f_u * joint.bolts.diameter * self.t / par.gamma_M2
            resistances.append(calc.let(f"F_b{place}{self.mark},Rd", resistance, _BEARING.format(**words)))
        return resistances


_K_1 = Text(
    "Factor for the distances across the force ({where})", ja="力に直角な方向の距離による係数（{where}）"
)
_ALPHA = Text(
    "Factor for the distance ahead of {bolt} ({where})", ja="{bolt}の前方の距離による係数（{where}）"
)
_BEARING = Text("Bearing resistance of {bolt} ({where})", ja="{bolt}の設計支圧耐力（{where}）")
