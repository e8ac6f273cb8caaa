"""The concrete behind a bracket, by allowable stress: compression, bond and pull-out."""

import math

import numpy as np

from jointcheck import (
    PI,
    AnchorBracket,
    BracketCase,
    Calc,
    Parameters,
    Quantity,
    Source,
    Text,
    largest,
    maximum,
    minimum,
    nearest_spacing,
    projected_cones,
    quantity,
    rule,
    sqrt,
    total,
)
from jointcheck_plugins.roadbridge.anchors import anchor_tensions

_GRADES = (21, 24, 27, 30)
_MEASURED = Source(Text("From the anchors' positions", ja="アンカーの位置から算出"), "derived")


def concrete_grade(joint: AnchorBracket, calc: Calc) -> Quantity:
    """The strongest tabulated concrete that is no stronger than this one; zero if there is none."""
    strength = joint.concrete.strength
    column = np.searchsorted(_GRADES, strength.value * (1 + 1e-12), "right")
    grade = strength.holding(np.take((0, *_GRADES), column))
    with calc.when((grade > 0) & (strength > grade), printed=False):
        calc.assume(_LOWER_GRADE.format(given=strength, grade=grade))
    return grade


def _tabulated(name: str, par: Parameters, calc: Calc) -> Quantity:
    grade = calc.use(concrete_grade)
    entries = {each: par.entry(name, str(each)) for each in _GRADES if (grade.value == each).any()}
    if not grade.value.all():
        with calc.when(grade <= 0, printed=False):
            entries[0] = par.entry(f"{name}_below_21")
    values = np.select([grade.value == each for each in entries], [entry.value for entry in entries.values()])
    return next(iter(entries.values())).holding(values)


def _increase(load: BracketCase, par: Parameters) -> Quantity:
    return par.entry("concrete_increase", load.situation)


@rule("concrete-compression", AnchorBracket, Text("Concrete in compression", ja="コンクリートの圧縮応力度"))
def anchor_concrete_compression(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    if joint.method != "rigid-plate":
        calc.note(
            Text(
                "The elastic group gives no stress in the concrete, so this check uses the rigid plate.",
                ja="弾性法ではコンクリートの応力度が求まらないため、この照査は剛板法による。",
            )
        )
    sigma_c = calc.variant("anchor-tension", "rigid-plate")["sigma_c"]
    calc.applies(sigma_c > 0)
    sigma_ca = calc.let(
        "sigma_ca",
        _increase(load, par) * _tabulated("concrete_compression", par, calc),
        Text("Allowable compressive stress of the concrete", ja="コンクリートの許容圧縮応力度"),
    )
    calc.require(sigma_c <= sigma_ca)


@rule("embedment", AnchorBracket, Text("Embedment and bond", ja="アンカーボルトの定着長"))
def anchor_embedment(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    anchors = joint.anchors
    L_e, D = anchors.embedment, anchors.bar_diameter
    L_min = calc.let("L_min", par.anchor_least_embedment * D, Text("Least embedment", ja="最小定着長"))
    calc.require(L_e >= L_min, Text("Least embedment", ja="最小定着長"))
    T_max = calc.variant("anchor-tension", joint.method, "T_max")["T_max"]
    with calc.when(T_max > 0, printed=False):
        tau_oc = calc.let(
            "tau_oc",
            _increase(load, par) * _tabulated("bond_to_concrete", par, calc),
            Text("Allowable bond stress, resin to concrete", ja="樹脂とコンクリートの許容付着応力度"),
        )
        to_concrete = Text(
            "Length needed for bond to the concrete", ja="樹脂とコンクリートの付着による必要定着長"
        )
        L_bond = calc.let("L_oc", T_max / (tau_oc * PI * anchors.drilled_hole), to_concrete, name="L_bond")
        calc.require(L_e >= L_bond, Text("Bond to the concrete", ja="樹脂とコンクリートの付着"))
        calc.needs(anchors.is_deformed or anchors.bond_strength is not None, _ROUND_BAR)
        tau_ob = par.bond_to_bar if anchors.bond_strength is None else anchors.bond_strength
        to_bar = Text("Length needed for bond to the bar", ja="樹脂とアンカーの付着による必要定着長")
        L_bar = calc.let("L_ob", T_max / (tau_ob * PI * D), to_bar, name="L_bond_bar")
        calc.require(L_e >= L_bar, Text("Bond to the bar", ja="樹脂とアンカーの付着"))


def allowable_punching(load: BracketCase, par: Parameters, calc: Calc) -> Quantity:
    increase = par.punching_increase
    if not load.is_seismic:
        increase = minimum(increase, _increase(load, par))
    return calc.let(
        "tau_pa",
        increase * _tabulated("punching_shear", par, calc),
        Text("Allowable punching shear stress", ja="コンクリートの許容押抜きせん断応力度"),
    )


def single_cones(joint: AnchorBracket, calc: Calc) -> tuple[Quantity, Quantity]:
    """A 45° cone as wide as the spacing allows, continued to the surface as a cylinder."""
    anchors, L_e = joint.anchors, joint.anchors.embedment
    radius = L_e
    if anchors.count > 1:
        nearest = Text("Distance to the nearest anchor", ja="最も近いアンカーまでの距離")
        p = quantity(
            "p_i", nearest_spacing(anchors.x.value, anchors.y.value), "mm", nearest, _MEASURED, origin="step"
        )
        radius = minimum(calc.export("p", p) / 2, L_e)
    r = calc.let("r_i", radius, Text("Radius of the cone", ja="コーンの半径"), name="r")
    area = Text("Resisting area: cone and cylinder", ja="せん断抵抗面積（円錐部と円柱部）")
    return r, calc.let("A_ci", sqrt(2) * PI * r**2 + 2 * PI * r * (L_e - r), area, name="A_c")


@rule(
    "pull-out", AnchorBracket, Text("Pull-out of one anchor", ja="コンクリートの引抜きせん断（1 本当たり）")
)
def anchor_pull_out(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    T = calc.use(anchor_tensions)
    calc.applies(largest(T) > 0)
    r, A_c = calc.use(single_cones)
    tau_p = calc.let(
        "tau_pi", maximum(T, 0) / A_c, Text("Pull-out shear stress", ja="引抜きせん断応力度"), name="tau_p"
    )
    calc.require(tau_p <= calc.use(allowable_punching))
    for side, distance in joint.distances_to_free_edges.items():
        calc.needs((distance >= r) | (T <= 0), _NEAR_EDGE.format(key=f"concrete.{side}_edge"))


@rule(
    "group-pull-out",
    AnchorBracket,
    Text("Pull-out of the group", ja="コンクリートの引抜きせん断（アンカー群）"),
)
def anchor_group_pull_out(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    T, anchors = calc.use(anchor_tensions), joint.anchors
    calc.applies(largest(T) > 0)
    T_g = calc.let("T_g", total(maximum(T, 0)), Text("Sum of the tensions", ja="引張力の合計"))
    unbounded = {"left": -math.inf, "right": math.inf, "bottom": -math.inf, "top": math.inf}
    edges = unbounded | {side: at.value for side, at in joint.free_edges.items()}
    covered = projected_cones(
        anchors.x.value, anchors.y.value, anchors.embedment.value, T.value > 0, [*edges.values()]
    )
    calc.note(
        Text(
            "The resisting area $A_g$ is that of the 45° cones of the anchors in tension, projected on the face: "
            "circles of radius $L_e$, with overlaps counted once and cut off at free edges.",
            ja="抵抗面積 $A_g$ は、引張を受けるアンカーの 45° コーンの有効投影面積とする。"
            "半径 $L_e$ の円の重なりを除き、コンクリートの縁端の外側は算入しない。",
        )
    )
    area = Text("Projected area of the cones", ja="コーンの有効投影面積")
    A_g = calc.export("A_g", quantity("A_g", covered, "mm2", area, _MEASURED, origin="step"))
    tau_g = calc.let(
        "tau_g", T_g / A_g, Text("Pull-out shear stress of the group", ja="アンカー群の引抜きせん断応力度")
    )
    calc.require(tau_g <= calc.use(allowable_punching))


_LOWER_GRADE = Text(
    "Concrete of {given} is not tabulated: the allowable stresses are those for {grade}.",
    ja="設計基準強度 {given} は表にないため、許容応力度は {grade} の値を用いる。",
)
_ROUND_BAR = Text(
    "The bond of resin to a round bar is not known. Give its allowable stress as anchors.bond_strength.",
    ja="樹脂と丸鋼の付着強度が不明である。許容付着応力度を anchors.bond_strength に与えること。",
)
_NEAR_EDGE = Text(
    "An anchor in tension is nearer a free edge ({key}) than the radius of its cone, and no rule for that is known. "
    "Move the anchor, or check it by other means and name that under [checked_elsewhere] as pull-out.",
    ja="引張を受けるアンカーから縁端（{key}）までの距離がコーンの半径より小さく、この場合の算定法は不明である。"
    "アンカーを移すか、別途照査して [checked_elsewhere] の pull-out に記すこと。",
)
