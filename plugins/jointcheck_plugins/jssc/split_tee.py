"""The checks of a short connection (短締め形式)."""

from jointcheck import (
    Calc,
    FatigueBlock,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    TeeLoad,
    Text,
    maximum,
    rule,
    sqrt,
)
from jointcheck_plugins.jssc.prying import (
    allowable_load_per_bolt,
    bolt_yield_load,
    flange,
    yield_load_per_bolt,
)

_LEVER_ARM = Source(
    Text(
        "By statics, with the lever arm a, which the JSCE chapter's formula omits",
        ja="力の釣合いによる。土木学会の資料の式に欠けている腕の長さ a を補った",
    ),
    "derived",
)


def prying_coefficient(par: Parameters, calc: Calc) -> Quantity:
    formula = par.choice("prying_formula")
    ratio = calc.variant("prying", formula, "prying_ratio")["prying_ratio"]
    if formula == "jssc-1994":
        return ratio
    label = Text("Prying coefficient, by the formula {id}", ja="てこ反力係数（算定式 {id} による）")
    return calc.let("p_y", ratio, label.format(id=formula))


def yield_load(calc: Calc) -> Quantity:
    return yield_load_per_bolt(calc.use(prying_coefficient), calc)


@rule("bolt-grade", SplitTee, Text("Bolts that the rules cover", ja="使用するボルト"), topic="scope")
def bolt_grade(joint: SplitTee, calc: Calc) -> None:
    grade = joint.bolts.grade
    calc.needs(
        grade in ("F10T", "S10T"),
        Text(
            "Tension joints are covered with F10T or S10T bolts only, not with grade {grade}.",
            ja="引張接合の規定は F10T と S10T が対象であり、等級 {grade} は適用範囲外である。",
        ).format(grade=grade),
    )
    calc.note(
        Text(
            "The bolts are {grade}, which the rules cover.", ja="ボルトは {grade} であり、適用範囲内である。"
        ).format(grade=grade)
    )


@rule("bolt-tension", SplitTee, Text("Bolts in tension", ja="ボルトの引張"))
def bolt_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    P_a = allowable_load_per_bolt(calc.use(yield_load), par, calc)
    calc.require(load.tension <= joint.bolts.count * P_a)
    _say_if_not_increased(load, calc)


def _say_if_not_increased(load: TeeLoad, calc: Calc) -> None:
    if load.situation != "normal":
        calc.assume(
            Text(
                "Allowable values are not increased for wind, temperature, erection or earthquake.",
                ja="風時、温度時、架設時、地震時についても、許容値の割増しは行わない。",
            )
        )


@rule("flange-thickness", SplitTee, Text("Thickness of the flange", ja="フランジの板厚"), topic="flange")
def flange_thickness(joint: SplitTee, calc: Calc) -> None:
    f, p_y, B_y = calc.use(flange), calc.use(prying_coefficient), calc.use(bolt_yield_load)
    sigma_y, sigma_u = joint.tee.fy, joint.tee.fu
    kappa = calc.let(
        "kappa", 0.5 + 0.9 * sigma_u / sigma_y, Text("Factor for plastic reserve", ja="塑性化を考慮する係数")
    )
    delta = calc.let(
        "delta",
        1 - f.n_side * joint.bolts.hole.named("d'") / f.w,
        Text("Net length as a share of the gross", ja="ボルト孔を控除した長さの比"),
    )
    calc.needs(
        delta > 0,
        Text(
            "The holes take up the whole effective length. Move the bolts apart, or away from the web.",
            ja="ボルト孔がフランジの有効長さの全てを占める。ボルトの間隔かウェブからの距離を増すこと。",
        ),
    )
    t_1 = calc.let(
        "t_1",
        sqrt(6 * f.n_side * B_y * p_y * f.a / (delta * f.w * (1 + p_y) * kappa * sigma_y)),
        Text("Thickness needed at the bolt line", ja="ボルト位置の必要板厚"),
        source=_LEVER_ARM,
    )
    t_2 = calc.let(
        "t_2",
        sqrt(6 * f.n_side * B_y * maximum(f.b_ - f.a * p_y, 0) / (f.w * (1 + p_y) * kappa * sigma_y)),
        Text("Thickness needed at the web", ja="ウェブ位置の必要板厚"),
    )
    calc.require(joint.tee.flange_thickness >= maximum(t_1, t_2))


@rule("slip", SplitTee, Text("Slip under tension", ja="引張力を受ける接合面のすべり"))
def slip(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    n, B_0, mu = joint.bolts.count, joint.bolts.design_tension.named("B_0"), joint.bolts.slip_factor
    if mu is None:
        mu = par.slip_factor
        calc.assume(
            Text(
                "No slip factor is given: {mu} is taken.", ja="すべり係数の入力がないため、{mu} とする。"
            ).format(mu=mu)
        )
    F_fa = calc.let(
        "F_fa",
        mu * B_0 / par.slip_safety_factor,
        Text("Allowable friction per bolt", ja="ボルト 1 本当たりの許容摩擦力"),
    )
    S_a = calc.let(
        "S_a",
        F_fa * n * maximum(1 - load.tension / (n * B_0), 0),
        Text("Allowable shear on the joint", ja="継手の許容せん断力"),
    )
    calc.require(load.shear <= S_a)
    _say_if_not_increased(load, calc)


@rule("bolt-fatigue", SplitTee, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def bolt_fatigue(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    dP_a = calc.let(
        "Delta P_a",
        par.fatigue_share * calc.use(yield_load),
        Text("Allowable load range per bolt", ja="ボルト 1 本当たりの許容荷重範囲"),
    )
    calc.require(block.tension_range <= joint.bolts.count * dP_a)


@rule("prying-limit", SplitTee, Text("Limit on prying under fatigue", ja="疲労に対するてこ反力係数の制限"))
def prying_limit(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    calc.applies(bool(joint.fatigue))
    calc.require(calc.use(prying_coefficient) <= par.greatest_prying)


@rule("detailing", SplitTee, Text("Detailing", ja="構造細目"))
def detailing(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    bolts, tee = joint.bolts, joint.tee
    t = tee.flange_thickness
    calc.require(t >= par.least_flange * bolts.diameter, Text("Flange thickness", ja="フランジの板厚"))
    calc.require(
        joint.mating_thickness >= par.least_mating_plate * t, Text("Mating plate", ja="接合相手の板厚")
    )
    if bolts.pitch is not None and bolts.per_line > 1:
        calc.require(
            bolts.pitch.named("c") <= par.greatest_pitch * bolts.to_web_face, Text("Pitch", ja="ボルト間隔")
        )
    if tee.weld_leg is not None:
        calc.require(tee.weld_leg >= par.least_weld_leg, Text("Weld leg", ja="すみ肉溶接のサイズ"))
        calc.require(
            tee.weld == "full-penetration",
            Text(
                "The web weld has to be of full penetration.", ja="ウェブとフランジの溶接は完全溶込みとする。"
            ),
        )
