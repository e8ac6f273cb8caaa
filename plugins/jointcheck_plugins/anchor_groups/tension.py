"""The tension in each anchor, by three methods."""

import numpy as np

from jointcheck import (
    AnchorBracket,
    BracketCase,
    Calc,
    Family,
    Quantity,
    Source,
    Text,
    cracked_section,
    largest,
    maximum,
    quantity,
    rigid_plate,
    variant,
)
from jointcheck_plugins.anchor_groups.loading import REPORT, force, group
from jointcheck_plugins.anchor_groups.pictures import anchor_forces, methods_side_by_side

_GREATEST = Text("Greatest tension in an anchor", ja="アンカーの最大引張力")
_STEEL_STRESS = Text("Greatest stress in an anchor", ja="アンカーの最大引張応力度")
_CONCRETE_STRESS = Text("Greatest stress in the concrete", ja="コンクリートの最大圧縮応力度")
_TENSION = Text("Tension in an anchor", ja="アンカー 1 本の引張力")
_SOLVED = Source(Text("Numerical solution", ja="数値解"), "derived")

TENSION = Family(
    "anchor-tension",
    Text("Methods for the anchors' tension", ja="アンカー引張力の算定法"),
    {"T_max": _GREATEST, "sigma_s": _STEEL_STRESS, "sigma_c": _CONCRETE_STRESS},
    note=Text(
        "The elastic group ignores the concrete, and its anchors take compression too. The rigid plate bears on "
        "the concrete, and its anchors take only tension. The two sections each take a part of the force, and are "
        "for reference only: on a skew bridge both parts act at once.",
        ja="弾性法はコンクリートを無視し、アンカーが圧縮も負担するとする。剛板法はコンクリートが圧縮を、アンカーが"
        "引張を負担するとする。単鉄筋 RC 断面は分力を一方向ずつ扱う参考値であり、斜橋では両方向が同時に作用する。",
    ),
    illustrate=methods_side_by_side,
)


def _greatest(joint: AnchorBracket, T: Quantity, calc: Calc, *, signed: bool = False) -> None:
    T_max = calc.let("T_max", maximum(largest(T), 0) if signed else largest(T), _GREATEST)
    calc.let("sigma_s", T_max / joint.anchors.stress_area, _STEEL_STRESS)


@variant(
    "anchor-tension",
    "elastic",
    AnchorBracket,
    Text("Elastic group", ja="弾性法"),
    basis="analysis",
    source=REPORT,
)
def elastic(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    F = calc.use(force)
    T, balanced = calc.use(group).tension(F, load.at, calc.let)
    calc.needs(
        balanced,
        Text(
            "One anchor, or anchors in a line, cannot resist this moment without the concrete. "
            'Set method = "rigid-plate", or add an anchor off the line.',
            ja="1 本または一直線に並んだアンカーだけでは、この曲げモーメントに抵抗できない。"
            'method = "rigid-plate" とするか、直線から外れた位置にアンカーを追加すること。',
        ),
    )
    calc.show(lambda: anchor_forces(joint, load, F, T))
    _greatest(joint, T, calc, signed=True)


def moments_on_plate(joint: AnchorBracket, load: BracketCase, calc: Calc) -> tuple[Quantity, Quantity]:
    (F_x, F_y, F_z), (x_p, y_p, z_p), plate = calc.use(force), load.at, joint.base_plate
    return (
        calc.let(
            "M_x0",
            F_z * (y_p - plate.height / 2) - F_y * z_p,
            Text(
                "Moment about the plate's middle that pulls the top",
                ja="板の中心まわりの曲げモーメント（上側引張が正）",
            ),
        ),
        calc.let(
            "M_y0",
            F_z * (x_p - plate.width / 2) - F_x * z_p,
            Text(
                "Moment about the plate's middle that pulls the right",
                ja="板の中心まわりの曲げモーメント（右側引張が正）",
            ),
        ),
    )


@variant(
    "anchor-tension",
    "rigid-plate",
    AnchorBracket,
    Text("Rigid plate", ja="剛板法"),
    basis="analysis",
    source=Source(
        Text(
            "The cracked reinforced-concrete section, about both axes at once",
            ja="単鉄筋 RC 断面の計算を二軸曲げに拡張",
        ),
        "derived",
    ),
)
def on_concrete(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    F, (M_x, M_y) = calc.use(force), calc.use(moments_on_plate)
    B, H, x, y = joint.base_plate.width, joint.base_plate.height, joint.anchors.x, joint.anchors.y
    n, A_s = joint.concrete.modular_ratio, joint.anchors.stress_area
    found = rigid_plate(*(each.value for each in (B, H, x, y, n * A_s, F[2], M_x, M_y)))
    calc.assume(
        Text(
            "The base plate is rigid, the concrete takes no tension and the anchors no compression. Preload is ignored.",
            ja="ベースプレートは剛とし、コンクリートは引張に、アンカーは圧縮に抵抗しないものとする。導入軸力は考慮しない。",
        )
    )
    slope = Text("Slope of the plane of stress", ja="換算応力度の勾配")
    middle = Text(
        "The plane's stress at the plate's middle, tension positive",
        ja="板の中心の換算応力度（引張が正）",
    )
    s_0 = quantity("s_0", found.centre, "N/mm2", middle, _SOLVED, origin="step")
    s_x = quantity("s_x", found.slope_x, "N/mm3", slope, _SOLVED, origin="step")
    s_y = quantity("s_y", found.slope_y, "N/mm3", slope, _SOLVED, origin="step")
    pushed = Text("Compression on the concrete", ja="コンクリートの圧縮合力")
    C = quantity("C", found.concrete_force / 1e3, "kN", pushed, _SOLVED, origin="step")
    calc.solver(
        Text(
            "the plane of stress that balances the load, by Newton's method",
            ja="荷重と釣り合う応力度の平面をニュートン法で求める",
        ),
        (F[2], M_x, M_y, B, H, x, y, n, A_s),
        {"s_0": s_0, "s_x": s_x, "s_y": s_y, "C": C},
        found.residual,
    )
    unbalanced = Text("Out of balance, as a share of the load", ja="荷重に対する不釣合いの比")
    calc.export("residual", quantity("r", found.residual, "", unbalanced, origin="step"))
    T = calc.let("T_i", n * A_s * maximum(s_0 + s_x * (x - B / 2) + s_y * (y - H / 2), 0), _TENSION, name="T")
    calc.show(lambda: anchor_forces(joint, load, F, T, found.centre, found.slope_x, found.slope_y))
    calc.let("sigma_c", maximum(abs(s_x) * B / 2 + abs(s_y) * H / 2 - s_0, 0), _CONCRETE_STRESS)
    _greatest(joint, T, calc)


def _section(
    joint: AnchorBracket, sides: tuple[Quantity, Quantity], at: Quantity, N: Quantity, M: Quantity, calc: Calc
) -> None:
    breadth, depth = sides
    calc.applies(abs(M) + abs(N) * depth > depth * N.holding(1e-6))
    n, A_s = joint.concrete.modular_ratio, joint.anchors.stress_area
    # Like the report, count the anchors of the tension half, unless the pull falls inside them.
    arm = np.sign(M.value) * (at.value - depth.value / 2)
    far = arm > 0
    counted = far | ~(abs(M.value) * far.sum(axis=0) > N.value * (arm * far).sum(axis=0)) | ~far.any(axis=0)
    found = cracked_section(breadth.value, depth.value, at.value, (n * A_s).value * counted, N.value, M.value)
    axis = Text("Depth of the neutral axis", ja="圧縮縁から中立軸までの距離")
    results = {
        "x_n": quantity("x_n", found.neutral_axis, "mm", axis, _SOLVED, origin="step"),
        "sigma_c": quantity(
            "sigma_c", found.concrete_stress, "N/mm2", _CONCRETE_STRESS, _SOLVED, origin="step"
        ),
        "T": quantity("T_i", found.tension / 1e3, "kN", _TENSION, _SOLVED, origin="step"),
    }
    method = Text(
        "a cracked rectangular section with the anchors of its tension side",
        ja="引張側のアンカーを鉄筋とみなす矩形 RC 断面",
    )
    calc.solver(method, (N, M, breadth, depth, at, n, A_s), results, found.residual)
    _greatest(joint, results["T"], calc)


@variant(
    "anchor-tension",
    "uniaxial",
    AnchorBracket,
    Text("Section under $F_z$ and $M_x$", ja="RC 断面（$F_z$ と $M_x$）"),
    basis="analysis",
    source=REPORT,
)
def upright_section(joint: AnchorBracket, calc: Calc, load: BracketCase) -> None:
    plate, N, (M_x, _) = joint.base_plate, calc.use(force)[2], calc.use(moments_on_plate)
    _section(joint, (plate.width, plate.height), joint.anchors.y, N, M_x, calc)


@variant(
    "anchor-tension",
    "uniaxial-sideways",
    AnchorBracket,
    Text("Section under $M_y$", ja="RC 断面（$M_y$）"),
    basis="analysis",
    source=REPORT,
)
def sideways_section(joint: AnchorBracket, calc: Calc, load: BracketCase) -> None:
    plate, (_, M_y) = joint.base_plate, calc.use(moments_on_plate)
    N = quantity(
        "N",
        0,
        "kN",
        Text("Axial force, left out of this section", ja="軸力（この断面では考慮しない）"),
        origin="step",
    )
    _section(joint, (plate.height, plate.width), joint.anchors.x, N, M_y, calc)
