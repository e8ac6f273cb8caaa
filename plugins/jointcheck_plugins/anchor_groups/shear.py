"""The shear in each anchor: shared by all, or taken first by one that touches its hole."""

from jointcheck import (
    AnchorBracket,
    BracketCase,
    Calc,
    Family,
    Source,
    Text,
    ceil,
    largest,
    minimum,
    sqrt,
    variant,
)
from jointcheck_plugins.anchor_groups.loading import REPORT, force, group

_GREATEST = Text("Greatest shear on an anchor", ja="アンカーの最大せん断力")
_STRESS = Text("Greatest shear stress", ja="アンカーの最大せん断応力度")
_FORCED = Text(
    "Deformation of the first anchor before the last bears", ja="全数が効くまでの先行アンカーの変形量"
)

SHEAR = Family(
    "anchor-shear",
    Text("Sharing of the shear", ja="せん断力の分担"),
    {"V_max": _GREATEST, "tau_s": _STRESS, "e_max": _FORCED},
    note=Text(
        "The checks use the elastic group. With uneven engagement, an anchor that touches its hole takes the shear "
        "alone, and may yield, before the others bear. No deformation at rupture has been established, so "
        "that row is information and passes nothing.",
        ja="照査には弾性法の値を用いる。片利きでは、孔に接したアンカーが先に単独でせん断力を受け、他のアンカーが効く前に"
        "降伏することがある。破断に至る変形量は明らかでないため、この値は参考であり判定には用いない。",
    ),
)


@variant(
    "anchor-shear",
    "elastic",
    AnchorBracket,
    Text("Elastic group", ja="弾性法"),
    basis="analysis",
    source=REPORT,
)
def shared(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    F = calc.use(force)
    V, balanced = calc.use(group).shear(F, load.at, calc.let)
    calc.needs(
        balanced,
        Text(
            "One anchor cannot resist torsion. Add an anchor, or put the load point over it.",
            ja="アンカー 1 本ではねじりモーメントに抵抗できない。アンカーを追加するか、載荷点をアンカーの位置に合わせること。",
        ),
    )
    V_max = calc.let("V_max", largest(V), _GREATEST)
    calc.let("tau_s", V_max / joint.anchors.stress_area, _STRESS)


@variant(
    "anchor-shear",
    "uneven-engagement",
    AnchorBracket,
    Text("Uneven engagement", ja="片利き"),
    basis="analysis",
    source=Source(
        Text(
            "After the finite-element study of the working group on steel brackets, section 3-3",
            ja="鋼製ブラケット設計法検討WG の報告 3-3 の有限要素解析に基づく",
        ),
        "derived",
    ),
)
def uneven(joint: AnchorBracket, load: BracketCase, calc: Calc) -> None:
    plate, anchors = joint.base_plate, joint.anchors
    calc.applies(joint.has_hole and not plate.holes_filled and anchors.count > 1)
    F_x, F_y, _ = calc.use(force)
    S = calc.let(
        "S", sqrt(F_x**2 + F_y**2), Text("Shear on the whole group", ja="アンカー群に作用するせん断力")
    )
    calc.applies(S > 0)
    V_y = calc.let(
        "V_y",
        anchors.stress_area * anchors.fy / sqrt(3),
        Text("Yield shear of an anchor", ja="アンカーの降伏せん断力"),
    )
    V_max = calc.let("V_max", minimum(S, V_y), Text("Shear on the first anchor", ja="先行アンカーのせん断力"))
    calc.let("tau_s", V_max / anchors.stress_area, _STRESS)
    calc.let(
        "m_y",
        ceil(S / V_y),
        Text("Anchors that must bear to carry the shear", ja="せん断力を支えるのに効く必要のある本数"),
    )
    e_max = calc.let("e_max", joint.hole - anchors.diameter, _FORCED)
    calc.let(
        "e_c",
        e_max / 2,
        Text("The same, if the others are centred", ja="同（他のアンカーが孔の中心にある場合）"),
    )
    with calc.when(S > V_y):
        calc.warn(
            Text(
                "An anchor that touches its hole would yield before the others bear.",
                ja="孔に接したアンカーは、他のアンカーが効く前に降伏する。",
            )
        )
