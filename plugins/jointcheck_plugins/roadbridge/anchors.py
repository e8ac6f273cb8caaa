"""A bracket's anchors and plates by allowable stress, as the working group on steel brackets applies the 2012 edition."""

from jointcheck import (
    AnchorBracket,
    BracketCase,
    Calc,
    Parameters,
    Quantity,
    Text,
    cos,
    largest,
    maximum,
    minimum,
    rule,
    sin,
    smallest,
    sqrt,
)

_ALLOWED_TENSION = Text("Allowable tensile stress of the anchor", ja="アンカーの許容引張応力度")


def anchor_tensions(joint: AnchorBracket, load: BracketCase, calc: Calc) -> Quantity:
    return calc.variant("anchor-tension", joint.method)["T"]


def anchor_shears(load: BracketCase, calc: Calc) -> Quantity:
    return calc.variant("anchor-shear", "elastic")["V"]


def _base_tension(joint: AnchorBracket, load: BracketCase, par: Parameters) -> Quantity:
    anchors = joint.anchors
    if anchors.is_deformed and load.is_seismic:
        return par.entry("anchor_seismic_tension", anchors.steel)
    if anchors.is_deformed:
        return par.entry("anchor_tension", "submerged" if joint.concrete.submerged else "ordinary")
    if par.has("allowable_tension", anchors.steel):
        return par.banded("allowable_tension", anchors.steel, by=anchors.bar_diameter).named("sigma_sa0")
    return par.anchor_tension_other


def tensile_stress(
    joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc
) -> tuple[Quantity, Quantity]:
    T, A_s = calc.use(anchor_tensions), joint.anchors.stress_area
    sigma = calc.let("sigma_i", maximum(T, 0) / A_s, Text("Tensile stress", ja="引張応力度"), name="sigma")
    increased = par.entry("increase", load.situation) * _base_tension(joint, load, par)
    return sigma, calc.let("sigma_sa", minimum(increased, joint.anchors.fy), _ALLOWED_TENSION)


def shear_stress(
    joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc
) -> tuple[Quantity, Quantity]:
    V, steel = calc.use(anchor_shears), joint.anchors.steel
    tau = calc.let(
        "tau_i", V / joint.anchors.stress_area, Text("Shear stress", ja="せん断応力度"), name="tau"
    )
    base = par.entry("anchor_shear", steel) if par.has("anchor_shear", steel) else par.anchor_shear_other
    allowed = Text("Allowable shear stress of the anchor", ja="アンカーの許容せん断応力度")
    return tau, calc.let("tau_sa", par.entry("increase", load.situation) * base, allowed)


@rule("anchor-tension", AnchorBracket, Text("Anchors in tension", ja="アンカーボルトの引張応力度"))
def anchor_tension(load: BracketCase, calc: Calc) -> None:
    calc.applies(largest(calc.use(anchor_tensions)) > 0)
    sigma, sigma_sa = calc.use(tensile_stress)
    calc.require(sigma <= sigma_sa)
    if load.situation == "seismic-restraint" and not load.direction:
        with calc.when(load.downward > 0, printed=False):
            calc.warn(
                Text(
                    "The allowable stresses are increased as for a restraint. A seat extension takes no increase: "
                    'if this is one, set situation = "normal".',
                    ja="落橋防止構造として許容応力度を割り増している。縁端拡幅ブラケットは割増しを行わないため、"
                    'その場合は situation = "normal" とすること。',
                )
            )


@rule("anchor-shear", AnchorBracket, Text("Anchors in shear", ja="アンカーボルトのせん断応力度"))
def anchor_shear(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    calc.applies(largest(calc.use(anchor_shears)) > 0)
    tau, tau_sa = calc.use(shear_stress)
    calc.require(tau <= tau_sa)
    for distance in joint.distances_to_free_edges.values():
        with calc.when(smallest(distance) < joint.anchors.embedment, printed=False):
            calc.warn(_EDGE_IN_SHEAR)


@rule("anchor-combined", AnchorBracket, Text("Anchors in tension and shear", ja="アンカーボルトの合成応力度"))
def anchor_combined(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    # A case with only one of the two can still give the bracket's highest K.
    calc.applies(joint.may_shear)
    calc.applies((largest(calc.use(anchor_tensions)) > 0) | (largest(calc.use(anchor_shears)) > 0))
    (sigma, sigma_sa), (tau, tau_sa) = calc.use(tensile_stress), calc.use(shear_stress)
    label = Text(
        "Combined stress, from each anchor's own forces",
        ja="合成応力度（各アンカーの同じケースの応力度による）",
    )
    K = calc.let("K_i", (sigma / sigma_sa) ** 2 + (tau / tau_sa) ** 2, label, name="K")
    calc.require(K <= par.anchor_combined_limit)


@rule("top-plate", AnchorBracket, Text("Top plate", ja="トッププレートの応力度"))
def anchor_top_plate(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    plate = joint.top_plate
    calc.applies(plate is not None)
    assert plate is not None
    F = calc.variant("anchor-tension", "rigid-plate", "F_x", "F_y", "F_z")
    F_x, F_y, F_z, (_, y_p, z_p), L, t = F["F_x"], F["F_y"], F["F_z"], load.at, plate.length, plate.thickness
    size = abs(F_x) + abs(F_y) + abs(F_z)
    calc.applies(size > 0)
    across = F_x * sin(joint.skew.angle) - load.hand * F_z * cos(joint.skew.angle)
    calc.needs(abs(across) <= 1e-9 * size, _OUT_OF_PLANE)
    calc.assume(
        Text(
            "The top plate stands upright on the bridge axis, and the lever of the vertical force is $z_p$.",
            ja="トッププレートは橋軸を含む鉛直面内にあり、鉛直力の腕の長さは $z_p$ とする。",
        )
    )
    H_F = calc.let("H_F", sqrt(F_x**2 + F_z**2), Text("Horizontal force", ja="水平力"))
    moment = abs(F_y) * z_p
    if plate.centre is None:
        calc.needs((y_p >= 0) & (y_p <= joint.base_plate.height), _NO_CENTRE)
        calc.assume(
            Text(
                "The top plate is centred on the load point.",
                ja="トッププレートの中心は載荷点の高さにあるものとする。",
            )
        )
    else:
        moment = abs(F_z / sin(joint.skew.angle) * (y_p - plate.centre) - F_y * z_p)
    M = calc.let("M", moment, Text("Bending moment at the root", ja="基部の曲げモーメント"))
    sigma = calc.let("sigma", M / (t * L**2 / 6) + H_F / (t * L), Text("Stress at the edge", ja="縁応力度"))
    tau = calc.let("tau", abs(F_y) / (t * L), Text("Mean shear stress", ja="平均せん断応力度"))
    k_a, family = par.entry("increase", load.situation), plate.steel.family or "?"
    sigma_a = calc.let(
        "sigma_a",
        minimum(k_a * par.banded("allowable_tension", family, by=t), plate.steel.fy(t)),
        Text("Allowable stress of the plate", ja="トッププレートの許容応力度"),
    )
    tau_a = calc.let(
        "tau_a",
        k_a * par.banded("allowable_shear", family, by=t).named("tau_a0"),
        Text("Allowable shear stress of the plate", ja="トッププレートの許容せん断応力度"),
    )
    K = calc.let("K", (sigma / sigma_a) ** 2 + (tau / tau_a) ** 2, Text("Combined stress", ja="合成応力度"))
    calc.require(sigma <= sigma_a, Text("Bending with axial force", ja="曲げと軸力"))
    calc.require(tau <= tau_a, Text("Shear", ja="せん断"))
    calc.require(K <= par.combined_limit, Text("Both together", ja="合成"))


@rule("plate-thickness", AnchorBracket, Text("Least plate thickness", ja="最小板厚"))
def anchor_plate_thickness(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    calc.require(
        joint.base_plate.thickness >= par.bracket_least_thickness, Text("Base plate", ja="ベースプレート")
    )
    if joint.top_plate is not None:
        calc.require(
            joint.top_plate.thickness >= par.bracket_least_thickness, Text("Top plate", ja="トッププレート")
        )


_EDGE_IN_SHEAR = Text(
    "A free edge lies within an embedment's length of an anchor. Shear can break that edge off, "
    "which these rules do not cover: check it by other means.",
    ja="アンカーから埋込み長の範囲内にコンクリートの縁端がある。せん断力による縁端の破壊は照査の対象外であり、別途照査すること。",
)
_OUT_OF_PLANE = Text(
    "This force acts across the top plate, which is checked only in its own plane. "
    "Check that bending, and name the calculation under [checked_elsewhere] as top-plate.",
    ja="この力はトッププレートの面外に作用するが、照査するのは面内だけである。"
    "面外曲げを別途照査し、[checked_elsewhere] の top-plate にその計算書を記すこと。",
)
_NO_CENTRE = Text(
    "The load point is above or below the base plate. Give top_plate.centre, so that its eccentricity is counted.",
    ja="載荷点がベースプレートの高さの範囲外にある。偏心を考慮するため top_plate.centre を与えること。",
)
