"""The guideline's prying coefficient, after Kato and Tanaka, and the bolt's resistance with it."""

from dataclasses import dataclass

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    Text,
    choose,
    maximum,
    minimum,
    prying_distance,
    variant,
)

CHAPTER = Source(
    Text(
        "JSSC 1994, as given in the JSCE chapter on tension joints, 4.2.2 (secondary)",
        ja="JSSC 指針（案）。土木学会「高力ボルト引張接合」4.2.2 による（二次資料）",
    ),
    "confirmed",
)


@dataclass(frozen=True)
class Flange:
    n_side: Quantity
    a: Quantity
    b_: Quantity
    w: Quantity


def flange(joint: SplitTee, par: Parameters, calc: Calc) -> Flange:
    bolts = joint.bolts
    b = bolts.to_web_face
    n_side = calc.let(
        "n'", bolts.count / 2, Text("Bolts on one side of the web", ja="ウェブ片側のボルト本数")
    )
    b_ = calc.let(
        "b'",
        b - joint.tee.fillet / 2,
        Text("Bolt centre to mid-fillet", ja="ボルト中心からすみ肉の中央までの距離"),
    )
    length = 2 * minimum(bolts.end_distance, par.end_spread * b)
    if bolts.pitch is not None and bolts.per_line > 1:
        length = (n_side - 1) * bolts.pitch.named("c") + length
    w = calc.let("w", length, Text("Effective length of the flange", ja="フランジの有効長さ"))
    return Flange(n_side, bolts.edge_distance, b_, w)


def prying_at_yield(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    f = calc.use(flange)
    t, t_c = joint.tee.flange_thickness, joint.mating_thickness
    eta = calc.let(
        "eta",
        24 * f.n_side * joint.bolts.shank_area * f.b_**3 / (f.w * t**3 * (t + t_c)),
        Text("Stiffness of the bolts relative to the flange", ja="ボルトとフランジの剛性比"),
    )
    psi = calc.let("psi", f.a / f.b_, Text("Relative position of the flange tip", ja="フランジ端の位置の比"))
    phi = calc.root(
        "phi",
        lambda phi: (eta * phi**3, phi**2 + 2 * phi + 1),
        Text("Relative position of the prying force", ja="てこ反力の作用位置の比"),
        between=(0, 1e12),
        estimate=prying_distance(eta),
    )

    def at_the_tip() -> Quantity:
        if par.choice("tip_formula") == "tabulated":
            return maximum(0.5 * (eta * psi / 2 - 1) / (eta * psi**2 * (1 + psi / 3) + 1), 0)
        return maximum(0.5 * (3 * eta * psi - 1) / (2 * eta * psi**2 * (psi + 3) + 1), 0)

    p_u = calc.let(
        "p_u",
        choose(phi <= psi, 0.5 / ((1 + phi) ** 2 - 1), at_the_tip),
        Text("Prying coefficient at separation", ja="離間時のてこ反力係数"),
    )
    calc.needs(
        (1 + p_u) ** 2 < 10,
        Text(
            "With $p_u$ = {p_u} the formula for $p_y$ has no value: the flange is far too flexible. Thicken it.",
            ja="$p_u$ = {p_u} では $p_y$ の式が成り立たない。フランジの剛性が過小であり、板厚を増すこと。",
        ).format(p_u=p_u),
    )
    return calc.let(
        "p_y",
        (11 + p_u) * p_u / (10 - (1 + p_u) ** 2),
        Text("Prying coefficient at bolt yield", ja="ボルト降伏時のてこ反力係数"),
    )


def bolt_yield_load(joint: SplitTee, calc: Calc) -> Quantity:
    return calc.let(
        "B_y", joint.bolts.fy * joint.bolts.stress_area, Text("Yield load of a bolt", ja="ボルトの降伏軸力")
    )


def yield_load_per_bolt(p_y: Quantity, calc: Calc) -> Quantity:
    B_y = calc.use(bolt_yield_load)
    return calc.let(
        "P_y", B_y / (1 + p_y), Text("Load per bolt at bolt yield", ja="ボルト 1 本当たりの降伏荷重")
    )


def allowable_load_per_bolt(P_y: Quantity, par: Parameters, calc: Calc) -> Quantity:
    return calc.let(
        "P_a", P_y / par.safety_factor, Text("Allowable load per bolt", ja="ボルト 1 本当たりの許容荷重")
    )


@variant(
    "prying",
    "jssc-1994",
    SplitTee,
    Text("JSSC 1994, allowable", ja="JSSC 指針（案）、許容値"),
    basis="design",
    source=CHAPTER,
    home="jssc-1994",
)
def guideline(par: Parameters, calc: Calc) -> None:
    p_y = calc.export("prying_ratio", calc.use(prying_at_yield))
    calc.export("F_d", allowable_load_per_bolt(yield_load_per_bolt(p_y, calc), par, calc))
