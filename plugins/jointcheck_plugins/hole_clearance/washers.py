"""The washer and nut over an enlarged hole."""

from dataclasses import dataclass

from jointcheck import PI, AnchorBracket, Calc, Parameters, Quantity, Text, ln, maximum, rule, sqrt
from jointcheck_plugins.hole_clearance.clearance import clearance


def washer_load(joint: AnchorBracket, par: Parameters, calc: Calc) -> Quantity:
    label = Text("Tension for which the washer is checked", ja="座金の照査に用いる引張力")
    return calc.let("P", par.anchor_stress * joint.anchors.stress_area, label)


@rule("washer-bearing", AnchorBracket, Text("Washer in bearing", ja="座金の支圧応力度"))
def washer_bearing(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    anchors = joint.anchors
    A_b = calc.let(
        "A_b",
        PI / 4 * (anchors.washer_diameter**2 - maximum(joint.hole, anchors.washer_bore) ** 2),
        Text("Area of the washer on the plate", ja="座金とベースプレートの接触面積"),
    )
    sigma_b = calc.let("sigma_b", calc.use(washer_load) / A_b, Text("Bearing stress", ja="支圧応力度"))
    calc.require(sigma_b <= par.allowable_bearing)
    radius = anchors.washer_diameter / 2
    overhang = Text(
        "A washer overhangs the plate's edge. Keep every anchor at least {radius} from it.",
        ja="座金がベースプレートの縁からはみ出す。全てのアンカーを縁から {radius} 以上離すこと。",
    )
    calc.needs(joint.edge_distance >= radius, overhang.format(radius=radius))


@dataclass(frozen=True)
class Ring:
    """The report's model: an annulus held at the nut's flats and loaded at its rim."""

    r_a: Quantity
    r_b: Quantity
    w: Quantity
    k: Quantity


def ring(joint: AnchorBracket, par: Parameters, calc: Calc) -> Ring:
    anchors, nu = joint.anchors, par.poisson_ratio
    calc.applies(joint.hole >= anchors.across_flats)
    calc.state(
        joint.hole >= anchors.across_flats,
        Text("The nut is no wider than the hole", ja="孔径がナットの二面幅以上"),
    )
    P = calc.use(washer_load)
    r_a = calc.let("r_a", anchors.across_flats / 2, Text("Radius of the nut", ja="ナットの半径"))
    r_b = calc.let("r_b", anchors.washer_diameter / 2, Text("Radius of the washer", ja="座金の半径"))
    beta = calc.let("beta", r_b / r_a, Text("Ratio of the radii", ja="半径の比"))
    w = calc.let("w", P / (2 * PI * r_b), Text("Line load on the rim", ja="座金の外周の線荷重"))
    k = calc.let(
        "k",
        (1 + nu) * beta**2 / (1 - beta**2) * ln(beta),
        Text("Coefficient of the annulus", ja="円環板の係数"),
    )
    return Ring(r_a, r_b, w, k)


@rule(
    "washer-bending",
    AnchorBracket,
    Text("Washer in bending: radial stress", ja="座金の曲げ応力度（半径方向）"),
)
def washer_bending(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    r, nu = calc.use(ring), par.poisson_ratio
    rho = calc.let(
        "rho",
        sqrt(-2 * r.k / (1 + nu)),
        Text("Place of the peak, over $r_a$", ja="最大となる位置の $r_a$ に対する比"),
    )
    M_r = calc.let(
        "M_r",
        r.w * r.r_b / 2 * (r.k * (1 / rho**2 - 1) - (1 + nu) * ln(rho)),
        Text("Radial moment per unit length", ja="半径方向の単位幅当たり曲げモーメント"),
        unit="N*mm/mm",
    )
    sigma_t = calc.let(
        "sigma_t",
        6 * M_r / joint.anchors.washer_thickness**2,
        Text("Radial stress", ja="半径方向の曲げ応力度"),
    )
    calc.require(sigma_t <= par.allowable_bending)
    calc.warn(
        Text(
            "The report checks only the washer's radial stress. A narrow ring carries its load by hoop stress, "
            "which is far higher and is shown for information.",
            ja="報告の照査は座金の半径方向の応力度だけである。幅の狭い円環は主に円周方向の応力で抵抗し、"
            "その値ははるかに大きいため、参考として示す。",
        )
    )


@rule(
    "washer-hoop-stress",
    AnchorBracket,
    Text("Washer in bending: hoop stress", ja="座金の曲げ応力度（円周方向）"),
)
def washer_hoop_stress(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    r, nu, t = calc.use(ring), par.poisson_ratio, joint.anchors.washer_thickness
    calc.let(
        "sigma_theta",
        3 * r.w * r.r_b * (1 - nu - 2 * r.k) / t**2,
        Text("Hoop stress in the report's own model", ja="報告のモデルによる円周方向の応力度"),
    )
    r_0 = calc.let("r_0", joint.hole / 2, Text("Radius of the hole", ja="孔の半径"))
    spread = (1 + nu) * ln(r_0 / r.r_a) + (1 - nu) * (r_0**2 - r.r_a**2) / (2 * r.r_b**2)
    calc.let(
        "sigma'_theta",
        3
        * calc.use(washer_load)
        * spread
        / (PI * t**2 * (1 - (joint.anchors.washer_bore / (2 * r.r_b)) ** 2)),
        Text(
            "Hoop stress with the plate's reaction at the hole's edge",
            ja="反力が孔の縁に作用するとした円周方向の応力度",
        ),
        name="sigma_theta_edge",
    )
    calc.note(
        Text(
            "These are elastic thin-plate indices that ignore the nut's corners. Zero is no pass: "
            "the nut then overlaps the plate only at its corners.",
            ja="いずれもナットの角部を無視した薄板の弾性計算による指標である。0 であっても安全を意味せず、"
            "その場合ナットは角部だけでベースプレートにかかる。",
        )
    )


@rule("hole-cover", AnchorBracket, Text("Nut and washer cover the hole", ja="ナットと座金のかかり"))
def hole_cover(joint: AnchorBracket, calc: Calc) -> None:
    anchors = joint.anchors
    calc.require(
        anchors.across_flats > joint.hole,
        Text("The nut is wider than the hole", ja="ナットの二面幅が孔径より大きいこと"),
    )
    calc.require(
        anchors.washer_diameter >= anchors.diameter + 2 * calc.use(clearance),
        Text(
            "The washer covers the hole with the anchor at its edge",
            ja="アンカーが孔の縁に寄っても座金が孔を覆うこと",
        ),
    )
