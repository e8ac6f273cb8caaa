"""Short tension joints (引張接合): the JSSC prying coefficient, put on the side of the load."""

from jointcheck import Calc, Parameters, Quantity, Source, SplitTee, TeeLoad, Text, maximum, rule, variant
from jointcheck_plugins.roadbridge import limits

_BOLT_TENSION = Text("Bolts in tension", ja="ボルトの引張")
_PER_BOLT = Text("Load per bolt at that limit", ja="限界に達するときのボルト 1 本当たりの荷重")
_NORMAL = TeeLoad.model_construct()


def prying_coefficient(par: Parameters, calc: Calc) -> Quantity:
    formula = par.choice("prying_formula")
    ratio = calc.variant("prying", formula, "prying_ratio")["prying_ratio"]
    if formula == "jssc-1994":
        return calc.export("p_y", ratio)
    return calc.let(
        "p_y", ratio, Text("Prying coefficient ({id})", ja="てこ反力係数（{id}）").format(id=formula)
    )


def bolt_force(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> Quantity:
    p_y = calc.use(prying_coefficient)
    return calc.let(
        "V_sd" if limits.by_partial_factors(par) else "rho_p",
        load.tension * (1 + p_y) / joint.bolts.count,
        Text("Tension in one bolt, with prying", ja="てこ反力を考慮したボルト 1 本当たりの引張力"),
    )


def _tension_limit(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    if limits.by_partial_factors(par):
        label = Text("Limit on yield for one bolt", ja="ボルト 1 本当たりの引張降伏に対する制限値")
        return calc.let(
            "V_tyd", limits.factored("bolt_yield_factor", load, par) * bolts.fy * bolts.stress_area, label
        )
    if bolts.given_fy is None and par.has("allowable_bolt_tension", bolts.size):
        rho_a2 = calc.export("rho_a2", par.entry("allowable_bolt_tension", bolts.size))
    else:
        calc.assume(
            Text(
                "The 2012 table of allowable bolt tension does not have this bolt: its yield load over {nu} is taken.",
                ja="このボルトは平成24年版の引張接合の許容力の表にないため、降伏軸力を {nu} で除した値とする。",
            ).format(nu=par.safety_factor)
        )
        label = Text("Allowable tension of one bolt", ja="引張接合用高力ボルトの許容力")
        rho_a2 = calc.let("rho_a2", bolts.fy * bolts.stress_area / par.safety_factor, label)
    label = Text("Allowable tension, with its increase", ja="割増し後の許容力")
    return calc.let("rho_ta", limits.increase(load, par) * rho_a2, label)


@rule("bolt-tension", SplitTee, _BOLT_TENSION)
def bolt_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    calc.require(calc.use(bolt_force) <= _tension_limit(joint, load, par, calc))


@rule("bolt-rupture", SplitTee, Text("Bolts in tension, limit state 3", ja="ボルトの引張（限界状態 3）"))
def bolt_rupture(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    V_sd, row = calc.use(bolt_force), par.choice("factor_row", load.situation)
    Phi = par.bolt_rupture_factor if row == "ordinary" else par.seismic_bolt_rupture_factor
    V_tud = calc.let(
        "V_tud",
        par.entry("analysis_factor", row) * Phi * joint.bolts.fu * joint.bolts.stress_area,
        Text("Limit on rupture for one bolt", ja="ボルト 1 本当たりの引張破断に対する制限値"),
    )
    calc.require(V_sd <= V_tud)


def bolt_shear_force(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> Quantity:
    symbol = "V_sds" if limits.by_partial_factors(par) else "rho_s"
    return calc.let(
        symbol, load.shear / joint.bolts.count, Text("Shear on one bolt", ja="ボルト 1 本当たりのせん断力")
    )


@rule("slip", SplitTee, Text("Slip under tension", ja="引張力を受ける接合面のすべり"))
def tee_slip(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    n, N_0 = joint.bolts.count, joint.bolts.design_tension
    shear, limit = calc.use(bolt_shear_force), limits.slip_limit(load, par, calc)
    k_T = calc.let(
        "k_T",
        maximum(n * N_0 - load.tension, 0) / (n * N_0),
        Text("Share of the clamping force that the tension leaves", ja="引張力の作用後に残る接触力の比"),
    )
    calc.require(shear <= k_T * limit)


@rule("bolt-shear", SplitTee, Text("Bolts in shear, limit state 3", ja="ボルトのせん断（限界状態 3）"))
def tee_bolt_shear(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.require(calc.use(bolt_shear_force) <= limits.shear_rupture_limit(joint.bolts, load, par, calc))


@rule("web-tension", SplitTee, Text("Web in tension", ja="ウェブの引張"))
def web_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    t_w = joint.tee.web_thickness
    w = calc.variant("prying", "jssc-1994", "w")["w"]
    sigma = calc.let(
        "sigma_w", load.tension / (w * t_w), Text("Tensile stress in the web", ja="ウェブの引張応力度")
    )
    calc.require(sigma <= limits.stress_limit(joint.tee.steel, t_w, "w", load, par, calc))


def _resistance(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    p_y = calc.export("prying_ratio", calc.variant("prying", "jssc-1994", "prying_ratio")["prying_ratio"])
    calc.let("F_d", _tension_limit(joint, _NORMAL, par, calc) / (1 + p_y), _PER_BOLT)


@variant(
    "prying",
    "roadbridge-2012",
    SplitTee,
    Text("Road Bridge 2012, allowable", ja="道示 H24、許容値"),
    basis="design",
    source=Source(
        Text("Road Bridge Specifications 2012 II 7.3.7", ja="道示（平成24年）II 7.3.7"), "unconfirmed"
    ),
    home="roadbridge-2012",
)
def allowable(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    _resistance(joint, par, calc)


@variant(
    "prying",
    "roadbridge-2017",
    SplitTee,
    Text("Road Bridge 2017, factored, limit state 1", ja="道示 H29、限界状態 1 の制限値"),
    basis="design",
    source=Source(Text("Road Bridge Specifications 2017 II 9.8", ja="道示（平成29年）II 9.8"), "unconfirmed"),
    home="roadbridge-2017",
)
def limit_state_1(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    _resistance(joint, par, calc)
