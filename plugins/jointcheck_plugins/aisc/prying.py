"""The prying model of the 16th Manual, Part 9. Everything is per bolt."""

from dataclasses import dataclass

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    TeeLoad,
    Text,
    choose,
    maximum,
    minimum,
    rule,
    sqrt,
    variant,
)
from jointcheck_plugins.aisc.bolts import shear_stress, tensile_stress
from jointcheck_plugins.aisc.strength import available, tension_with_shear

_MANUAL = Source(
    Text(
        "AISC Manual, 16th edition, Part 9, as worked in the Design Examples v16.0 (secondary)",
        ja="AISC 設計便覧 第16版 第9編。AISC 設計例集 v16.0 による（二次資料）",
    ),
    "confirmed",
)
_EQUILIBRIUM = Source(
    Text("From the equilibrium of the Manual's model", ja="AISC 設計便覧のモデルの釣合いによる"), "derived"
)


@dataclass(frozen=True)
class Strip:
    """The length of flange that one bolt holds."""

    b_: Quantity
    rho: Quantity
    p: Quantity
    delta: Quantity


def strip(joint: SplitTee, par: Parameters, calc: Calc) -> Strip:
    bolts = joint.bolts
    a, b, d, e = bolts.edge_distance, bolts.to_web_face, bolts.diameter, bolts.end_distance
    b_ = calc.let(
        "b'", b - d / 2, Text("Lever arm from the bolt to the web", ja="ボルトからウェブ面までの腕の長さ")
    )
    a_ = calc.let(
        "a'", minimum(a, 1.25 * b) + d / 2, Text("Lever arm of the prying force", ja="てこ反力の腕の長さ")
    )
    rho = calc.let("rho", b_ / a_, Text("Ratio of the lever arms", ja="腕の長さの比"))
    reach = par.tributary_reach * b
    if bolts.pitch is None or bolts.per_line == 1:
        length = 2 * minimum(reach, e)
    else:
        half = bolts.pitch.named("s") / 2
        outer = minimum(reach, e) if bolts.per_line == 2 else minimum(reach, e, half)
        length = outer + minimum(reach, half)
    p = calc.let("p", length, Text("Least tributary length of a bolt", ja="ボルト 1 本の負担幅の最小値"))
    delta = calc.let(
        "delta",
        1 - bolts.hole.named("d'") / p,
        Text("Net length as a share of the gross", ja="ボルト孔を控除した長さの比"),
    )
    return Strip(b_, rho, p, delta)


def _plastic_strength(s: Strip, joint: SplitTee, par: Parameters) -> Quantity:
    return available(s.p * joint.tee.fu.named("F_u"), "flexure", par)


def bolt_strength(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    return _bolt_strength(calc.use(tensile_stress), joint, par, calc)


def _bolt_strength(stress: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    label = Text("Available tensile strength of a bolt", ja="ボルト 1 本当たりの設計引張耐力")
    return calc.let("B", available(stress * joint.bolts.shank_area, "bolt", par), label)


def bolt_strength_with_shear(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> Quantity:
    if not (load.shear > 0).holds.any():
        return calc.use(bolt_strength)
    bolts, F_nt, F_nv = joint.bolts, calc.use(tensile_stress), calc.use(shear_stress)
    f_rv = calc.let(
        "f_rv",
        load.shear / (bolts.count * bolts.shank_area),
        Text("Required shear stress", ja="ボルトのせん断応力度"),
    )
    reduced = calc.let(
        "F'_nt",
        tension_with_shear(F_nt, F_nv, f_rv, par),
        Text("Nominal tensile stress beside that shear", ja="せん断力を考慮した公称引張強度"),
    )
    return _bolt_strength(reduced, joint, par, calc)


def tension_per_bolt(joint: SplitTee, load: TeeLoad, calc: Calc) -> Quantity:
    calc.applies(load.tension > 0)
    label = Text(
        "Required tension per bolt, without prying", ja="ボルト 1 本当たりの作用引張力（てこ反力を除く）"
    )
    return calc.let("T_r", load.tension / joint.bolts.count, label)


def load_free_of_prying(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    s = calc.use(strip)
    return calc.let(
        "T_0",
        _plastic_strength(s, joint, par) * joint.tee.flange_thickness**2 / (4 * s.b_),
        Text("Tension that the flange carries without prying", ja="てこ反力なしでフランジが負担できる引張力"),
    )


def prying_force(load: TeeLoad, calc: Calc) -> Quantity:
    excess = maximum(calc.use(tension_per_bolt) - calc.use(load_free_of_prying), 0)
    label = Text("Least prying force that keeps equilibrium", ja="釣合いに必要な最小のてこ反力")
    return calc.let("q", calc.use(strip).rho * excess, label, source=_EQUILIBRIUM)


def _capacity(B: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> tuple[Quantity, Quantity]:
    s, t = calc.use(strip), joint.tee.flange_thickness
    t_c = calc.let(
        "t_c",
        sqrt(4 * B * s.b_ / _plastic_strength(s, joint, par)),
        Text(
            "Thickness that develops the bolt without prying", ja="てこ反力なしでボルトの耐力を発揮できる板厚"
        ),
    )
    alpha = calc.let(
        "alpha'",
        ((t_c / t) ** 2 - 1) / (s.delta * (1 + s.rho)),
        Text(
            "Moment at the bolt line over that at the web, at the bolt's strength",
            ja="ボルトの耐力時のボルト位置とウェブ位置の曲げモーメント比",
        ),
    )
    with_prying = choose(alpha <= 1, (t / t_c) ** 2 * (1 + s.delta * alpha), (t / t_c) ** 2 * (1 + s.delta))
    Q = calc.let(
        "Q", choose(alpha <= 0, 1, with_prying), Text("Reduction for prying", ja="てこ作用による低減係数")
    )
    label = Text(
        "Available tension per bolt, with prying", ja="てこ作用を考慮したボルト 1 本当たりの設計耐力"
    )
    return alpha, calc.let("T_av", Q * B, label)


def _thickness_needed(T: Quantity, B: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> None:
    s = calc.use(strip)
    beta = calc.let(
        "beta", (B / T - 1) / s.rho, Text("Reserve of the bolt for prying", ja="てこ反力に対するボルトの余裕")
    )
    alpha = calc.let(
        "alpha",
        choose(beta >= 1, 1, lambda: minimum(1, beta / (s.delta * (1 - beta)))),
        Text("Moment ratio that this reserve allows", ja="その余裕で許される曲げモーメント比"),
    )
    t_np = calc.let(
        "t_np",
        sqrt(4 * T * s.b_ / _plastic_strength(s, joint, par)),
        Text("Thickness at which this load causes no prying", ja="この荷重でてこ反力が生じない板厚"),
    )
    calc.let(
        "t_min",
        t_np / sqrt(1 + s.delta * alpha),
        Text("Least thickness of the flange", ja="フランジの必要板厚"),
    )


@rule(
    "prying",
    SplitTee,
    Text("Bolts in tension, with prying", ja="てこ作用を考慮したボルトの引張"),
    topic="bolt-tension",
)
def prying(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    T, B = calc.use(tension_per_bolt), calc.use(bolt_strength_with_shear)
    _, T_av = _capacity(B, joint, par, calc)
    calc.require(T <= T_av)
    with calc.when(T <= B, printed=False):
        _thickness_needed(T, B, joint, par, calc)
    with calc.when(T <= T_av, printed=False):
        calc.use(prying_force)
    with calc.when(T > B, printed=False):
        calc.note(
            Text(
                "No flange is thick enough: the bolts fail even without prying.",
                ja="てこ反力がなくてもボルトの耐力が不足するため、板厚を増しても満足しない。",
            )
        )


@rule("flange-bending", SplitTee, Text("Bending of the flange", ja="フランジの曲げ"), topic="flange")
def flange_bending(load: TeeLoad, calc: Calc) -> None:
    T = calc.use(tension_per_bolt)
    calc.require(T <= (1 + calc.use(strip).delta) * calc.use(load_free_of_prying))


@rule("interaction", SplitTee, Text("Bolts in tension with shear", ja="引張とせん断を受けるボルト"))
def interaction(load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    T, B = calc.use(tension_per_bolt), calc.use(bolt_strength_with_shear)
    calc.require(T + calc.use(prying_force) <= B)


def _at_the_resistance(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    s = calc.use(strip)
    unbounded, T_av = _capacity(calc.use(bolt_strength), joint, par, calc)
    alpha = calc.let(
        "alpha",
        minimum(maximum(unbounded, 0), 1),
        Text("Moment ratio at the resistance", ja="耐力時の曲げモーメント比"),
    )
    ratio = calc.let(
        "r_q",
        s.rho * s.delta * alpha / (1 + s.delta * alpha),
        Text("Prying ratio", ja="てこ反力係数"),
        source=_EQUILIBRIUM,
    )
    calc.export("prying_ratio", ratio)
    calc.export("F_d", T_av)


lrfd, asd = (
    variant("prying", id, SplitTee, title, basis="design", source=_MANUAL, home=id)(_at_the_resistance)
    for id, title in (
        ("aisc-360-22", Text("AISC Manual, factored", ja="AISC 設計便覧、設計耐力")),
        ("aisc-360-22-asd", Text("AISC Manual, allowable", ja="AISC 設計便覧、許容値")),
    )
)
