"""The steel of post-installed anchors and their holes, to EN 1992-4."""

from jointcheck import (
    AnchorBracket,
    BracketCase,
    Calc,
    Parameters,
    Quantity,
    Text,
    choose,
    constant,
    largest,
    maximum,
    rule,
)


def _strengths(joint: AnchorBracket) -> tuple[Quantity, Quantity]:
    return joint.anchors.fy.named("f_yk"), joint.anchors.fu.named("f_uk")


def anchor_tensions(joint: AnchorBracket, load: BracketCase, calc: Calc) -> Quantity:
    return calc.variant("anchor-tension", joint.method, "T")["T"]


def anchor_tensile_resistance(joint: AnchorBracket, par: Parameters, calc: Calc) -> Quantity:
    f_yk, f_uk = _strengths(joint)
    gamma = calc.let(
        "gamma_Ms,N",
        maximum(par.anchor_tension_margin * f_uk / f_yk, par.anchor_least_tension_factor),
        Text("Partial factor for the steel in tension", ja="鋼材の引張に対する部分係数"),
    )
    label = Text("Design resistance of an anchor in tension", ja="アンカーの設計引張耐力")
    return calc.let("N_Rd,s", joint.anchors.stress_area * f_uk / gamma, label)


def anchor_shears(load: BracketCase, calc: Calc) -> Quantity:
    return calc.variant("anchor-shear", "elastic", "V")["V"]


def anchor_shear_resistance(joint: AnchorBracket, par: Parameters, calc: Calc) -> Quantity:
    f_yk, f_uk = _strengths(joint)
    calc.assume(
        Text(
            "The base plate lies on the concrete, so shear has no lever arm. Friction is not counted.",
            ja="ベースプレートはコンクリートに密着し、せん断力による曲げは生じないものとする。摩擦は考慮しない。",
        )
    )
    k_6 = calc.let(
        "k_6",
        choose(
            f_uk <= constant(500, "N/mm2"),
            par.entry("anchor_shear_share", "mild"),
            par.entry("anchor_shear_share", "strong"),
        ),
        Text("Shear strength over tensile strength", ja="引張強さに対するせん断強さの比"),
    )
    gamma = calc.let(
        "gamma_Ms,V",
        choose(
            (f_uk <= constant(800, "N/mm2")) & (f_yk / f_uk <= 0.8),
            maximum(f_uk / f_yk, par.entry("anchor_shear_factor", "least")),
            par.entry("anchor_shear_factor", "strong"),
        ),
        Text("Partial factor for the steel in shear", ja="鋼材のせん断に対する部分係数"),
    )
    label = Text("Design resistance of an anchor in shear", ja="アンカーの設計せん断耐力")
    return calc.let("V_Rd,s", par.anchor_ductility * k_6 * joint.anchors.stress_area * f_uk / gamma, label)


@rule("anchor-tension", AnchorBracket, Text("Anchor steel in tension", ja="アンカー鋼材の引張"))
def anchor_tension(load: BracketCase, calc: Calc) -> None:
    N_Ed = calc.use(anchor_tensions)
    calc.applies(largest(N_Ed) > 0)
    calc.require(N_Ed <= calc.use(anchor_tensile_resistance))


@rule("anchor-shear", AnchorBracket, Text("Anchor steel in shear", ja="アンカー鋼材のせん断"))
def anchor_shear(load: BracketCase, calc: Calc) -> None:
    V_Ed = calc.use(anchor_shears)
    calc.applies(largest(V_Ed) > 0)
    calc.require(V_Ed <= calc.use(anchor_shear_resistance))


@rule(
    "anchor-combined",
    AnchorBracket,
    Text("Anchor steel in tension and shear", ja="アンカー鋼材の引張とせん断の組合せ"),
)
def anchor_combined(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    calc.applies(joint.may_shear)
    N_Ed, V_Ed = calc.use(anchor_tensions), calc.use(anchor_shears)
    calc.applies((largest(N_Ed) > 0) | (largest(V_Ed) > 0))
    N_Rd, V_Rd = calc.use(anchor_tensile_resistance), calc.use(anchor_shear_resistance)
    label = Text("Interaction", ja="引張とせん断の相関")
    calc.require(calc.let("K_i", (maximum(N_Ed, 0) / N_Rd) ** 2 + (V_Ed / V_Rd) ** 2, label, name="K") <= 1)


@rule(
    "anchor-hole",
    AnchorBracket,
    Text("Hole in the fixture", ja="取付け部材の孔径"),
    topic="clearance-in-shear",
)
def anchor_hole(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.may_shear)
    if joint.base_plate.holes_filled:
        filled = Text(
            "The gap is filled, so all anchors share the shear.",
            ja="孔の隙間を充填するため、全アンカーがせん断力を分担する。",
        )
        calc.require(True, filled)
        return
    largest_hole = joint.anchors.diameter + par.entry("anchor_clearance", joint.anchors.thread)
    d_f = calc.let(
        "d_f",
        largest_hole,
        Text("Largest hole for an equal sharing of shear", ja="せん断力を均等に分担できる最大の孔径"),
    )
    calc.require(joint.hole <= d_f)


@rule("anchor-gap", AnchorBracket, Text("Gap under seismic shear", ja="地震時のせん断に対する孔の隙間"))
def anchor_gap(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    F_x, F_y, _ = load.components()
    calc.applies(load.is_seismic and not joint.base_plate.holes_filled)
    calc.applies(abs(F_x) + abs(F_y) > 0)
    calc.not_checked(
        Text(
            "The shear resistance holds in an earthquake only if the gap round the anchors is filled. "
            "Fill it and set base_plate.holes_filled = true, or check the anchors by their product's assessment.",
            ja="地震時にこのせん断耐力を見込むには、孔の隙間を充填する必要がある。充填して base_plate.holes_filled = true と"
            "するか、製品の技術評価に基づいて別途照査すること。",
        )
    )
