"""The checks of a tee that follow from its T-stub: bolts, punching, web, and shear."""

from jointcheck import PI, Calc, Parameters, Quantity, SplitTee, TeeLoad, Text, maximum, minimum, rule
from jointcheck_plugins.eurocode3 import bolts, t_stub


@rule("bolt-tension", SplitTee, Text("Bolts in tension", ja="ボルトの引張"))
def bolt_tension(load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    calc.require(calc.use(t_stub.bolt_force) <= calc.use(bolts.tension_resistance))


def _plates(joint: SplitTee) -> list[tuple[str, Text, Quantity, Quantity]]:
    """Each different plate under a head or a nut: its mark, name, thickness and strength."""
    plates = [
        (
            "",
            Text("flange", ja="フランジ"),
            joint.tee.flange_thickness.named("t_f"),
            joint.tee.fu.named("f_u"),
        )
    ]
    if joint.support.kind == "stiffened-plate":
        f_u = joint.mating_steel.fu.named(
            "f_uc", Text("Tensile strength of the mating plate", ja="接合相手の引張強さ")
        )
        plates.append(("c", Text("mating plate", ja="接合相手"), joint.mating_thickness, f_u))
    return plates


@rule("punching", SplitTee, Text("Punching under head and nut", ja="ボルト頭とナットによる押抜き"))
def punching(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    F_t, B = calc.use(t_stub.bolt_force), joint.bolts.across_flats
    d_m = calc.let(
        "d_m",
        (B + par.corner_ratio * B) / 2,
        Text("Mean of the widths across flats and corners", ja="二面幅と対角距離の平均"),
    )
    for mark, name, t_p, f_u in _plates(joint):
        label = Text("Punching resistance of the {plate}", ja="{plate}の設計押抜き耐力").format(plate=name)
        calc.require(F_t <= calc.let(f"B_p{mark},Rd", 0.6 * PI * d_m * t_p * f_u / par.gamma_M2, label))


@rule("web-tension", SplitTee, Text("Web in tension", ja="ウェブの引張"))
def web_tension(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    k, runs = calc.use(t_stub.pairs), calc.use(t_stub.runs)
    length = runs[0].l_1 if len(runs) == 1 else minimum(k * runs[0].l_1, runs[1].l_1)
    F_w = calc.let(
        "F_t,w,Rd",
        length * joint.tee.web_thickness * joint.tee.web_fy.named("f_yw") / par.gamma_M0,
        Text("Tension resistance of the web", ja="ウェブの設計引張耐力"),
    )
    calc.require(load.tension <= F_w)


@rule("web-weld", SplitTee, Text("Weld of the web", ja="ウェブの溶接"))
def web_weld(joint: SplitTee, calc: Calc) -> None:
    calc.applies(joint.tee.weld_leg is not None and joint.tee.weld != "full-penetration")
    calc.not_checked(
        Text(
            "A weld without full penetration is not covered. Check it, and name that calculation under "
            "[checked_elsewhere] as web-weld.",
            ja="完全溶込みでない溶接は対象外である。別途照査し、[checked_elsewhere] の web-weld にその計算書を記すこと。",
        )
    )


def shear_force(joint: SplitTee, load: TeeLoad, calc: Calc) -> Quantity:
    return calc.let(
        "F_v,Ed",
        load.shear / joint.bolts.count.named("n_b"),
        Text("Shear on one bolt", ja="ボルト 1 本当たりのせん断力"),
    )


@rule("slip", SplitTee, Text("Slip under tension", ja="引張力を受ける接合面のすべり"))
def tee_slip(load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(bolts.is_slip_resistant(par))
    calc.applies(load.shear > 0)
    F_v, k_s = calc.use(shear_force), calc.use(bolts.round_hole_slip_factor)
    mu, clamping = calc.use(bolts.slip_factor), calc.use(bolts.preload)
    if load.tension.value.any():
        clamping = maximum(clamping - 0.8 * calc.use(t_stub.bolt_force), 0)
    with calc.when(load.tension > 0, printed=False):
        calc.assume(
            Text(
                "In Eurocode 3, the tension that lowers the slip resistance includes prying, on the safe side.",
                ja="ユーロコード 3 のすべり耐力の低減に用いる引張力には、安全側にてこ反力を含める。",
            )
        )
    label = Text("Slip resistance of one bolt", ja="ボルト 1 本の設計すべり耐力")
    calc.require(F_v <= calc.let("F_s,Rd", k_s * mu * clamping / par.gamma_M3, label))


@rule("bolt-shear", SplitTee, Text("Bolts in shear", ja="ボルトのせん断"))
def tee_bolt_shear(load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.require(calc.use(shear_force) <= calc.use(bolts.shear_resistance))


@rule("interaction", SplitTee, Text("Tension with shear", ja="引張とせん断の組合せ"))
def interaction(load: TeeLoad, calc: Calc) -> None:
    calc.applies((load.shear > 0) & (load.tension > 0))
    shear = calc.use(shear_force) / calc.use(bolts.shear_resistance)
    tension = calc.use(t_stub.bolt_force) / (1.4 * calc.use(bolts.tension_resistance))
    calc.require(shear + tension <= 1)


@rule("bearing", SplitTee, Text("Bearing", ja="支圧"))
def tee_bearing(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.assume(
        Text(
            "The direction of the shear on the tee is not given, so bearing in Eurocode 3 is checked along and across the "
            "web, on the weaker plate, with the flange's edge distances.",
            ja="せん断力の方向は入力にないため、ユーロコード 3 の支圧はウェブの方向とその直角方向について、"
            "弱い方の板とフランジの縁端距離で照査する。",
        )
    )
    b, F_v = joint.bolts, calc.use(shear_force)
    plates = _plates(joint)
    _, _, t, f_u = plates[0]
    if len(plates) > 1:
        t = calc.let(
            "t_p", minimum(t, plates[1][2]), Text("Thickness of the thinner plate", ja="薄い方の板厚")
        )
    if joint.support.steel is not None:
        f_u = calc.let(
            "f_up", minimum(f_u, plates[1][3]), Text("The lower tensile strength", ja="低い方の引張強さ")
        )
    w = calc.let(
        "w",
        2 * b.to_web_face + joint.tee.web_thickness,
        Text("Gauge across the web", ja="ウェブを挟むボルト間隔"),
    )
    along = (b.end_distance.named("e_1"), b.pitch if b.per_line > 1 else None, b.hole)
    across = (b.edge_distance.named("e"), w, b.hole)
    ways = (
        bolts.Bearing("x", Text("along the web", ja="ウェブ方向"), t, f_u, *along, *across),
        bolts.Bearing("y", Text("across the web", ja="ウェブ直角方向"), t, f_u, *across, *along),
    )
    least = minimum(*(each for way in ways for each in way.resistances(joint, par, calc)))
    calc.require(
        F_v <= calc.let("F_b,Rd", least, Text("Least bearing resistance", ja="設計支圧耐力の最小値"))
    )
