"""The flange as an elastic beam on the springs of its bolt, up to and after separation (6-3)."""

from typing import NamedTuple

from jointcheck import (
    PI,
    Calc,
    Quantity,
    Source,
    SplitTee,
    Text,
    choose,
    maximum,
    minimum,
    prying_distance,
    quantity,
    sqrt,
)


def thesis(place: str) -> Source:
    return Source(Text(f"Hirai 1982, {place}", ja=f"平井（1982）{place}"), "confirmed")


class Model(NamedTuple):
    """`b` is to mid-fillet and `b_w` to the web's face."""

    w: Quantity
    t: Quantity
    a: Quantity
    b: Quantity
    b_w: Quantity
    P_0: Quantity
    P_y: Quantity
    P_u: Quantity
    EI: Quantity
    k_b: Quantity
    k_by: Quantity
    k_p: Quantity


class Prying(NamedTuple):
    """The prying force stands `l_x` from mid-fillet, and is `beta` times the load."""

    K: Quantity
    l_x: Quantity
    beta: Quantity


def model(joint: SplitTee, calc: Calc) -> Model:
    strip, bolts = calc.variant("tee-strip", "strip"), joint.bolts
    w, t, l_1, P_y = strip["w"], joint.tee.flange_thickness, strip["l_1"], strip["P_y"]
    E, A_b, A_e = joint.tee.steel.E, bolts.shank_area, bolts.stress_area
    share = 0.85 if bolts.grade == "F8T" else 0.75
    P_0 = calc.let(
        "P_0", share * P_y if bolts.preload is None else bolts.preload, Text("Preload", ja="初期ボルト軸力")
    )
    l_e = calc.let(
        "l_e",
        strip["l_n"] + 0.5 * bolts.nut_height,
        Text("Length of thread that stretches", ja="伸びに寄与するねじ部の長さ"),
    )
    k_b = calc.let(
        "k_b", E / (l_1 / A_b + l_e / A_e), Text("Spring of the bolt", ja="ボルトのばね定数"), unit="kN/mm"
    )
    k_by = calc.let(
        "k_by",
        E / (l_1 / A_b + l_e / (0.03 * A_e)),
        Text("Spring of the bolt after yield", ja="降伏後のボルトのばね定数"),
        unit="kN/mm",
    )
    A_p = calc.let(
        "A_p",
        PI / 4 * ((bolts.washer_diameter + 0.32 * t) ** 2 - bolts.hole**2),
        Text("Compressed area of the flanges", ja="フランジの有効圧縮面積"),
    )
    k_p = calc.let(
        "k_p", E * A_p / (2 * t), Text("Spring of the flanges", ja="フランジのばね定数"), unit="kN/mm"
    )
    nu = quantity("nu", 1 / 3, "", Text("Poisson's ratio", ja="ポアソン比"), thesis("6-3"))
    EI = calc.let(
        "EI",
        E * w * t**3 / (12 * (1 - nu**2)),
        Text("Bending stiffness of the flange as a plate", ja="フランジの板としての曲げ剛性"),
        unit="kN*m2",
    )
    return Model(
        w,
        t,
        bolts.edge_distance,
        strip["b_prime"],
        bolts.to_web_face,
        P_0,
        P_y,
        strip["P_u"],
        EI,
        k_b,
        k_by,
        k_p,
    )


def prying_at_tip(m: Model, K: Quantity, b: Quantity) -> Quantity:
    return maximum((3 * m.a * b**2 * K - 6 * m.EI) / (2 * m.a**2 * (m.a + 3 * b) * K + 6 * m.EI), 0)


def prying(m: Model, spring: Quantity, mark: str, state: Text, calc: Calc, *, arm: Quantity) -> Prying:
    """`arm` is the lever arm to use where the prying force reaches the flange tip."""
    a, b = m.a, m.b
    K = calc.let(f"K_{mark}", spring, _SPRING.format(state=state), unit="kN/mm")
    eta = calc.let(f"eta_{mark}", K * b**3 / (6 * m.EI), _STIFFNESS.format(state=state))
    x = calc.root(
        f"x_{mark}",
        lambda x: (eta * x**3, (1 + x) ** 2),
        _POSITION.format(state=state),
        between=(0, 1e12),
        estimate=prying_distance(eta),
    )
    l_x = calc.let(f"l_x{mark}", b + minimum(x * b, a), _DISTANCE.format(state=state))
    ratio = choose(l_x < a + b, lambda: b**2 / (l_x**2 - b**2), lambda: prying_at_tip(m, K, arm))
    return Prying(K, l_x, calc.let(f"beta_{mark}", ratio, _RATIO.format(state=state)))


def closed_prying(calc: Calc) -> Prying:
    m = calc.use(model)
    return prying(m, 4 * (m.k_p + m.k_b), "1", Text("before separation", ja="離間前"), calc, arm=m.b)


def open_prying(calc: Calc) -> Prying:
    m = calc.use(model)
    return prying(m, 2 * m.k_b, "2", Text("after separation", ja="離間後"), calc, arm=m.b)


def separation_force(calc: Calc) -> Quantity:
    m = calc.use(model)
    k_b, k_by, k_p = m.k_b, m.k_by, m.k_p
    elastic = calc.let(
        "P_re",
        2 * (k_p + k_b) * m.P_0 / (2 * k_p + k_b),
        Text("Force in an elastic bolt at separation", ja="ボルトを弾性とした離間時のボルト軸力"),
    )

    def after_yield() -> Quantity:
        return (2 * k_by * (k_p + k_b) * m.P_0 + 2 * k_p * (k_b - k_by) * m.P_y) / (k_b * (2 * k_p + k_by))

    return calc.let(
        "P_r",
        choose(elastic > m.P_y, after_yield, elastic),
        Text("Bolt force at separation", ja="離間時のボルト軸力"),
    )


def separation_ratio(calc: Calc) -> Quantity:
    m, closed, opened = calc.use(model), calc.use(closed_prying), calc.use(open_prying)
    midway = m.b**2 / (((closed.l_x + opened.l_x) / 2) ** 2 - m.b**2)
    # The thesis leaves open the flange that bears on its tip from the start.
    return calc.let(
        "beta_r",
        choose(closed.l_x < m.a + m.b, midway, closed.beta),
        Text("Prying ratio at separation", ja="離間時のてこ反力係数"),
    )


def separation_load(calc: Calc) -> Quantity:
    P_r, beta_r = calc.use(separation_force), calc.use(separation_ratio)
    return calc.let("F_r", P_r / (1 + beta_r), Text("Separation load", ja="離間荷重"))


class Bending(NamedTuple):
    m_1: Quantity
    m_2: Quantity


def bending_rates(joint: SplitTee, calc: Calc) -> Bending:
    m, d, t_wa = calc.use(model), joint.bolts.diameter, joint.bolts.washer_thickness

    def rate(symbol: str, p: Prying, label: Text) -> Quantity:
        arm = m.b - 2 * p.beta * (p.l_x - m.b)
        return calc.let(symbol, PI * d**4 * m.b * arm / (12 * m.w * (m.t + t_wa) * m.t**3), label)

    return Bending(
        rate(
            "m_1",
            calc.use(closed_prying),
            Text(
                "Moment in the bolt per unit load, before separation",
                ja="単位荷重当たりのボルトの曲げモーメント（離間前）",
            ),
        ),
        rate(
            "m_2",
            calc.use(open_prying),
            Text(
                "Moment in the bolt per unit load, after separation",
                ja="単位荷重当たりのボルトの曲げモーメント（離間後）",
            ),
        ),
    )


def bending_knee(joint: SplitTee, calc: Calc) -> Quantity:
    beta_r = calc.use(separation_ratio)
    xi = calc.let(
        "xi",
        joint.tee.flange_thickness / joint.bolts.diameter,
        Text("Flange thickness over bolt diameter", ja="フランジ厚とボルト径の比"),
    )
    return calc.let(
        "tau",
        maximum((336 * xi**4 - 21 * xi) / (480 * xi**4 + 640 * xi), 0) * (1 + beta_r),
        Text(
            "Share of the separation load at which bolt bending steepens (7-8-1)",
            ja="ボルトの曲げが急増する荷重の離間荷重に対する比（式7-8-1）",
        ),
    )


def thread_modulus(joint: SplitTee, calc: Calc) -> Quantity:
    A_e = joint.bolts.stress_area
    return calc.let(
        "Z_e", A_e / 4 * sqrt(A_e / PI), Text("Section modulus of the thread", ja="ねじ部の断面係数")
    )


_SPRING = Text("Spring at the bolt line, {state}", ja="ボルト位置のばね定数（{state}）")
_STIFFNESS = Text(
    "Stiffness of that spring relative to the flange, {state}", ja="ばねとフランジの剛性比（{state}）"
)
_POSITION = Text(
    "Relative position of the prying force on a long flange, {state}",
    ja="フランジが十分に長い場合のてこ反力の位置の比（{state}）",
)
_DISTANCE = Text(
    "Mid-fillet to the prying force, {state}", ja="フィレットの中央からてこ反力までの距離（{state}）"
)
_RATIO = Text("Prying ratio, {state}", ja="てこ反力係数（{state}）")
