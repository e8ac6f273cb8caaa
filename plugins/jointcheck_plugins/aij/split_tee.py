"""The split tee: three plastic mechanisms of the flange, for each bolt."""

from dataclasses import dataclass

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    TeeLoad,
    Text,
    maximum,
    minimum,
    rule,
    variant,
)
from jointcheck_plugins.aij import strength

_HINGE = Source(
    Text(
        "The hinge is taken at mid-fillet, after Tanaka and Tanaka",
        ja="塑性ヒンジは田中・田中の式にならいフィレットの中央とした",
    ),
    "unconfirmed",
)


@dataclass(frozen=True)
class Strip:
    """The flange that belongs to one bolt."""

    l_1: Quantity
    l_2: Quantity
    w: Quantity


def strip(joint: SplitTee, par: Parameters, calc: Calc) -> Strip:
    bolts, b = joint.bolts, joint.bolts.to_web_face
    label = Text("Bolt centre to the hinge", ja="ボルト中心から塑性ヒンジまでの距離")
    l_1 = calc.let("l_1", b - joint.tee.fillet / 2, label, source=_HINGE)
    end = minimum(bolts.end_distance, par.spread * b)
    width = 2 * end
    if bolts.pitch is not None and bolts.per_line > 1:
        n_side = calc.let(
            "n'", bolts.count / 2, Text("Bolts on one side of the web", ja="ウェブ片側のボルト本数")
        )
        width = (width + (n_side - 1) * minimum(bolts.pitch, 2 * par.spread * b)) / n_side
    w = calc.let("w", width, Text("Width of flange per bolt", ja="ボルト 1 本当たりのフランジの幅"))
    return Strip(l_1, bolts.edge_distance.named("l_2"), w)


def _mechanisms(s: Strip, p: Quantity, M: Quantity) -> Quantity:
    return minimum(p, (p * s.l_2 + M) / (s.l_1 + s.l_2), 2 * M / s.l_1)


def yield_strength(joint: SplitTee, par: Parameters, calc: Calc) -> tuple[Quantity, Quantity]:
    """Per bolt, and the flange's moment."""
    s, t = calc.use(strip), joint.tee.flange_thickness
    F = strength.base_strength(joint.tee.steel, t, par, calc)
    N_0 = strength.design_tension(joint)
    p = calc.let(
        "p_by",
        par.separation_share * N_0,
        Text("Separation strength of one bolt", ja="ボルト 1 本の離間耐力"),
    )
    M = calc.let(
        "M_y", s.w * t**2 * F / 4, Text("Plastic moment of the flange", ja="フランジの全塑性モーメント")
    )
    label = Text(
        "Yield strength per bolt: the least of the three mechanisms",
        ja="ボルト 1 本当たりの降伏耐力（3 つの崩壊機構の最小値）",
    )
    return calc.let("P_y", _mechanisms(s, p, M), label), M


@rule("split-tee", SplitTee, Text("Yield of the split tee", ja="スプリットティーの降伏耐力"), topic="flange")
def tee_yield(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    P_y, _ = calc.use(yield_strength)
    calc.require(load.tension <= joint.bolts.count * P_y / strength.term(load, par))


@rule(
    "ultimate",
    SplitTee,
    Text("Ultimate strength of the split tee", ja="スプリットティーの最大耐力"),
    topic="bolt-rupture",
)
def tee_ultimate(joint: SplitTee, calc: Calc) -> None:
    s, bolts, t = calc.use(strip), joint.bolts, joint.tee.flange_thickness
    p = calc.let(
        "p_bu",
        bolts.stress_area * bolts.fu,
        Text("Ultimate strength of one bolt", ja="ボルト 1 本の最大引張耐力"),
    )
    M = calc.let(
        "M_u",
        s.w * t**2 * joint.tee.fu / 4,
        Text("Ultimate moment of the flange", ja="フランジの最大曲げ耐力"),
    )
    P_u = calc.let(
        "P_u", _mechanisms(s, p, M), Text("Ultimate strength per bolt", ja="ボルト 1 本当たりの最大耐力")
    )
    calc.let("T_u", bolts.count * P_u, Text("Ultimate strength of the joint", ja="接合部の最大耐力"))
    calc.note(
        Text(
            "In a capacity design, compare this with the strength of the connected member.",
            ja="保有耐力接合とする場合は、この値を被接合部材の耐力と比較すること。",
        )
    )


@rule("bolt-tension", SplitTee, Text("Bolts in tension", ja="ボルトの引張"))
def bolt_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    bolts = joint.bolts
    R_t = calc.let(
        "R_t",
        1.5 * par.entry("allowable_bolt_tension", bolts.grade) * bolts.shank_area,
        Text("Statutory short-term tension of one bolt", ja="法令によるボルト 1 本の短期許容引張力"),
    )
    calc.require(load.tension <= bolts.count * R_t / strength.term(load, par))


@rule("web-tension", SplitTee, Text("Web in tension", ja="ウェブの引張"))
def web_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    t_w = joint.tee.web_thickness
    F = strength.base_strength(joint.tee.steel, t_w, par, calc)
    stress = 2 * load.tension / (joint.bolts.count * calc.use(strip).w * t_w)
    sigma = calc.let("sigma_w", stress, Text("Tensile stress in the web", ja="ウェブの引張応力度"))
    calc.require(sigma <= F / strength.term(load, par))


@rule("slip", SplitTee, Text("Slip under tension", ja="引張力を受ける摩擦面のすべり"))
def tee_slip(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    bolts, nu = joint.bolts, strength.term(load, par)
    n, T = bolts.count, load.tension
    left = maximum(1 - T / (n * strength.design_tension(joint)), 0)
    calc.require(load.shear <= n * calc.use(strength.slip_strength) * left / nu, strength.BY_THE_GUIDE)
    if (R_s := calc.use(strength.statutory_friction)) is not None:
        left = maximum(1 - T / (n * bolts.shank_area * par.entry("base_tension", bolts.grade)), 0)
        calc.require(load.shear <= n * R_s * left / nu, strength.BY_THE_LAW)


@rule("bolt-fatigue", SplitTee, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def bolt_fatigue(joint: SplitTee, calc: Calc) -> None:
    calc.applies(bool(joint.fatigue))
    calc.not_checked(
        Text(
            "This rule set has no fatigue check. Use jssc-1994 or en1993-2005 for it.",
            ja="この基準には疲労の検定を含めていない。jssc-1994 か en1993-2005 によること。",
        )
    )


@variant(
    "prying",
    "aij-2006",
    SplitTee,
    Text("AIJ 2006, long-term allowable", ja="建築学会指針、長期許容耐力"),
    basis="design",
    source=Source(
        Text("AIJ Recommendation for Design of Connections", ja="鋼構造接合部設計指針"), "unconfirmed"
    ),
    home="aij-2006",
)
def long_term(par: Parameters, calc: Calc) -> None:
    s, (P_y, M) = calc.use(strip), calc.use(yield_strength)
    label = Text("Prying ratio at yield", ja="降伏耐力時のてこ反力係数")
    calc.let("q", maximum((P_y * s.l_1 - M) / (s.l_2 * P_y), 0), label, name="prying_ratio")
    calc.let(
        "F_d",
        P_y / par.entry("term_divisor", "long"),
        Text("Long-term strength per bolt", ja="ボルト 1 本当たりの長期許容耐力"),
    )
