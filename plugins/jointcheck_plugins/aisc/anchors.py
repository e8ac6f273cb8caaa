"""Anchor rods as threaded parts (J3.7, J3.8), and their holes (J9)."""

from jointcheck import PI, AnchorBracket, BracketCase, Calc, Parameters, Quantity, Text, largest, rule
from jointcheck_plugins.aisc.strength import available, tension_with_shear


def anchor_area(joint: AnchorBracket, calc: Calc) -> Quantity:
    return calc.let(
        "A_b",
        PI * joint.anchors.diameter**2 / 4,
        Text("Nominal area of the rod", ja="アンカーの呼び径による断面積"),
    )


def anchor_tensile_stress(joint: AnchorBracket, par: Parameters, calc: Calc) -> Quantity:
    label = Text("Nominal tensile stress of the rod", ja="アンカーの公称引張強度")
    return calc.let("F_nt", par.threaded_tension * joint.anchors.fu.named("F_u"), label)


def anchor_shear_stress(joint: AnchorBracket, par: Parameters, calc: Calc) -> Quantity:
    label = Text(
        "Nominal shear stress of the rod, through the thread", ja="アンカーの公称せん断強度（ねじ部）"
    )
    return calc.let("F_nv", par.entry("threaded_shear", "threads") * joint.anchors.fu.named("F_u"), label)


def _loaded(calc: Calc, family: str, method: str, name: str) -> Quantity:
    forces = calc.variant(family, method, name)[name]
    calc.applies(largest(forces) > 0)
    return forces


@rule("anchor-tension", AnchorBracket, Text("Anchor rods in tension", ja="アンカーの引張"))
def anchor_tension(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    T = _loaded(calc, "anchor-tension", joint.method, "T")
    R_n = calc.use(anchor_tensile_stress) * calc.use(anchor_area)
    calc.require(
        T <= calc.let("T_c", available(R_n, "bolt", par), Text("Available tension", ja="アンカーの引張耐力"))
    )


@rule("anchor-shear", AnchorBracket, Text("Anchor rods in shear", ja="アンカーのせん断"))
def anchor_shear(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    V = _loaded(calc, "anchor-shear", "elastic", "V")
    R_n = calc.use(anchor_shear_stress) * calc.use(anchor_area)
    calc.require(
        V <= calc.let("V_c", available(R_n, "bolt", par), Text("Available shear", ja="アンカーのせん断耐力"))
    )


@rule(
    "anchor-combined",
    AnchorBracket,
    Text("Anchor rods in tension and shear", ja="アンカーの引張とせん断の組合せ"),
)
def anchor_combined(joint: AnchorBracket, load: BracketCase, par: Parameters, calc: Calc) -> None:
    T, V = _loaded(calc, "anchor-tension", joint.method, "T"), _loaded(calc, "anchor-shear", "elastic", "V")
    A_b, F_nt, F_nv = calc.use(anchor_area), calc.use(anchor_tensile_stress), calc.use(anchor_shear_stress)
    f_rv = calc.let("f_rv", V / A_b, Text("Required shear stress", ja="作用せん断応力度"))
    reduced = Text("Nominal tensile stress, reduced for shear", ja="せん断を考慮した公称引張強度")
    F_nt_ = calc.let("F'_nt", tension_with_shear(F_nt, F_nv, f_rv, par), reduced)
    label = Text("Available tension, with shear", ja="せん断を考慮した引張耐力")
    calc.require(T <= calc.let("T'_c", available(F_nt_ * A_b, "bolt", par), label))


@rule(
    "anchor-hole",
    AnchorBracket,
    Text("Holes for the anchor rods", ja="アンカーの孔径"),
    topic="clearance-in-shear",
)
def anchor_hole(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    hole, thread = joint.hole, joint.anchors.thread
    oversize = joint.anchors.diameter + par.entry("anchor_oversize_clearance", thread)
    d_ov = calc.let("d_ov", oversize, Text("Oversized hole for a bolt", ja="ボルトの拡大孔の径"))
    with calc.when(hole <= d_ov, printed=False):
        calc.require(hole <= d_ov)
    with calc.when(hole > d_ov):
        calc.needs(joint.base_plate.holes_filled | ~joint.may_shear, _ROD_BENDING)
        calc.needs(par.has("anchor_recommended_hole", thread), _NOT_RECOMMENDED)
        recommended = par.entry("anchor_recommended_hole", thread)
        calc.needs(hole <= recommended, _NOT_RECOMMENDED)
        calc.assume(
            Text(
                "The washers are sized to bridge the holes.",
                ja="座金は孔をまたぐのに十分な寸法をもつものとする。",
            )
        )
        calc.require(hole <= recommended)


_ROD_BENDING = Text(
    "In a hole larger than a bolt's oversized one, shear bends the rods, which is not covered. "
    "Reduce the hole, or fill it and set base_plate.holes_filled = true.",
    ja="ボルトの拡大孔を超える孔では、せん断力によりアンカーに曲げが生じるが、これは対象外である。"
    "孔径を小さくするか、充填して base_plate.holes_filled = true とすること。",
)
_NOT_RECOMMENDED = Text(
    "The Commentary recommends no hole this large for this rod. Reduce it, or design plate washers to bridge it.",
    ja="この径のアンカーに対し、これほど大きい孔は解説の推奨値にない。孔径を小さくするか、板座金を別途設計すること。",
)
