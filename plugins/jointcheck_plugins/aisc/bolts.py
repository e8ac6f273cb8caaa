"""What one bolt can carry: J3.2, J3.7 and J5.2."""

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Splice,
    SplitTee,
    Text,
    choose,
    constant,
    maximum,
    minimum,
    rule,
)
from jointcheck_plugins.aisc.group import BOLTED, Bolted, unit_system
from jointcheck_plugins.aisc.strength import available


@rule("bolt-grade", BOLTED, Text("Grade of the bolts", ja="使用するボルト"), topic="scope")
def bolt_grade(joint: Bolted, calc: Calc) -> None:
    bolts = joint.bolts
    calc.applies(bolts.system != "ASTM" or bolts.given_fu is not None)
    calc.assume(
        Text(
            "The code does not list these {grade} bolts. Their strengths follow from their own tensile "
            "strength, {fu}, as for any threaded part.",
            ja="この {grade} のボルトは基準の表にないため、一般のねじ部品と同様に、引張強さ {fu} から各強度を求める。",
        ).format(grade=bolts.grade, fu=bolts.fu)
    )
    calc.needs(
        not bolts.grade.endswith("14T"),
        Text(
            "Grade {grade} is stronger than A490, so the formulas are used beyond their range. Obtain the "
            "owner's approval, and name it under [checked_elsewhere] as bolt-grade.",
            ja="等級 {grade} は A490 より高強度であり、各式の適用範囲を超える。発注者の承認を得て、"
            "[checked_elsewhere] の bolt-grade に記すこと。",
        ).format(grade=bolts.grade),
    )


def _is_tabulated(joint: Bolted, par: Parameters, table: str, *row: str) -> bool:
    return joint.bolts.given_fu is None and par.has(table, joint.bolts.grade, *row)


def tensile_stress(joint: Bolted, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    if _is_tabulated(joint, par, "tensile_stress"):
        return par.entry("tensile_stress", bolts.grade, unit_system(bolts))
    label = Text("Nominal tensile stress of the bolt", ja="ボルトの公称引張強度")
    return calc.let("F_nt", par.threaded_tension * bolts.fu.named("F_ub"), label)


def shear_stress(joint: Bolted, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    plane = "threads" if bolts.threads_in_shear_plane else "shank"
    if "threads_in_shear_plane" not in bolts.model_fields_set:
        calc.assume(
            Text(
                "The threads are taken to lie in the shear planes.", ja="せん断面にねじ部がかかるものとする。"
            )
        )
    if _is_tabulated(joint, par, "shear_stress"):
        return par.entry("shear_stress", bolts.grade, plane, unit_system(bolts))
    label = Text("Nominal shear stress of the bolt", ja="ボルトの公称せん断強度")
    return calc.let("F_nv", par.entry("threaded_shear", plane) * bolts.fu.named("F_ub"), label)


def pretension(joint: Bolted, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    symbol = "T_b" if par.has("pretension_multiplier") else "P_t"
    if bolts.preload is not None:
        return bolts.preload.named(symbol)
    if _is_tabulated(joint, par, "pretension", bolts.size):
        return par.entry("pretension", bolts.grade, bolts.size)
    T_b = calc.let(
        symbol,
        par.pretension_share * bolts.fu.named("F_ub") * bolts.stress_area.named("A_t"),
        Text("Minimum bolt pretension", ja="ボルトの最小導入軸力"),
    )
    words = Text(
        "No pretension is tabulated for these bolts: they are to be tightened to at least {T_b}.",
        ja="このボルトの導入軸力は基準の表にないため、{T_b} 以上に締め付けるものとする。",
    )
    calc.assume(words.format(T_b=T_b))
    return T_b


def shear_strength(joint: Bolted, par: Parameters, calc: Calc) -> Quantity:
    nominal = calc.use(shear_stress) * joint.bolts.shank_area
    if not isinstance(joint, SplitTee):
        nominal = nominal * joint.shear_planes
        for reduction in (_long_joint_factor(joint, par, calc), _filler_factor(joint, par, calc)):
            nominal = nominal if reduction is None else nominal * reduction
    label = Text("Available shear strength of a bolt", ja="ボルト 1 本当たりの設計せん断耐力")
    return calc.let("r_v", available(nominal, "bolt", par), label)


def _long_joint_factor(joint: Splice, par: Parameters, calc: Calc) -> Quantity | None:
    if int(joint.bolts.rows) == 1:
        return None
    is_long = joint.bolts.joint_length > par.entry("long_joint", unit_system(joint.bolts))
    label = Text("Reduction for a long joint", ja="継手長による低減係数")
    return calc.let("beta_L", choose(is_long, lambda: par.long_joint_factor, 1), label)


def _filler_factor(joint: Splice, par: Parameters, calc: Calc) -> Quantity | None:
    filler = joint.filler
    if filler is None or filler.developed:
        return None
    t_f, thin = filler.thickness, par.entry("thin_filler", unit_system(joint.bolts))
    if par.has("least_filler_factor"):
        slope = constant(0.0154, "1/mm") if joint.bolts.is_metric else constant(0.4, "1/in")
        reduction = choose(t_f > thin, maximum(1 - slope * (t_f - thin), par.least_filler_factor), 1)
    else:
        # AASHTO goes by areas. The filler is as wide as the covers.
        gamma = calc.let(
            "gamma",
            filler.faces
            * joint.cover_plates.width
            * t_f
            / minimum(joint.main.gross_area, joint.covers.gross_area),
            Text(
                "Area of the fillers over that of the plates",
                ja="母材と連結板の小さい方に対するフィラーの断面積比",
            ),
        )
        reduction = choose(t_f >= thin, (1 + gamma) / (1 + 2 * gamma), 1)
    return calc.let("beta_f", reduction, Text("Reduction for fillers", ja="フィラーによる低減係数"))
