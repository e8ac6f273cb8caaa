"""The bolts of a friction splice (摩擦接合)."""

from jointcheck import Calc, Parameters, Quantity, Splice, SpliceLoad, SplitTee, Text, rule, sqrt
from jointcheck_plugins.roadbridge import limits
from jointcheck_plugins.roadbridge.design_force import design_force


@rule(
    "bolt-grade", (SplitTee, Splice), Text("Bolts that the rules cover", ja="使用するボルト"), topic="scope"
)
def bolt_grade(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    """Any rule set that has the table `bolt_grades` can use this."""
    grade = joint.bolts.grade
    calc.needs(
        par.has("bolt_grades", grade) and par.flag("bolt_grades", grade),
        Text(
            "Bolts of grade {grade} are outside this standard. Use a grade that it lists, or another rule set.",
            ja="等級 {grade} のボルトはこの基準の適用範囲外である。規定のある等級とするか、他の基準によること。",
        ).format(grade=grade),
    )
    calc.needs(
        isinstance(joint, SplitTee) or joint.bolts.slot is None,
        Text(
            "Slotted holes are outside this standard. Use round holes, or another rule set.",
            ja="長孔はこの基準の適用範囲外である。円孔とするか、他の基準によること。",
        ),
    )
    calc.note(
        Text(
            "The bolts are {grade} in round holes, which the standard covers.",
            ja="{grade} のボルトを円孔に用いる継手であり、適用範囲内である。",
        ).format(grade=grade)
    )


def bolt_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    force = calc.use(design_force)
    if load.shear.value.any():
        force = sqrt(force**2 + load.shear**2)
    with calc.when(load.shear > 0, printed=False):
        calc.assume(
            Text(
                "The bolts share the shear equally; the moment from its eccentricity is not added.",
                ja="せん断力は各ボルトが均等に分担するものとし、その偏心による曲げモーメントは考慮しない。",
            )
        )
    symbol = "V_sd" if limits.by_partial_factors(par) else "rho"
    return calc.let(
        symbol, force / joint.bolts.count, Text("Force on one bolt", ja="ボルト 1 本に作用する力")
    )


def row_reduction(joint: Splice, par: Parameters, calc: Calc) -> Quantity | None:
    rows = joint.bolts.rows
    if int(rows) <= int(par.most_rows):
        return None
    calc.needs(
        par.has("row_reduction", str(int(rows))),
        Text(
            "The reduction for many bolts in line is not given for {rows}. Use more lines with fewer bolts in each.",
            ja="1 ボルト線上に {rows} 本並ぶ場合の低減係数は規定がない。線の数を増やし、1 線上の本数を減らすこと。",
        ).format(rows=rows),
    )
    with calc.when(calc.use(limits.slip_factor) < par.painted_slip_factor, printed=False):
        calc.warn(
            Text(
                "The reduction for {rows} bolts in line is meant for zinc-rich faces. Other faces should have at most {most}.",
                ja="1 線上 {rows} 本の低減係数は無機ジンクリッチペイントの接触面に対するものである。"
                "それ以外は {most} 本以下が望ましい。",
            ).format(rows=rows, most=par.most_rows)
        )
    return calc.export("alpha", par.entry("row_reduction", str(int(rows))))


@rule("slip", Splice, Text("Slip", ja="ボルトのすべり"))
def slip(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial + load.shear > 0)
    force = calc.use(bolt_force)
    calc.require(force <= limits.slip_limit(load, par, calc, joint.shear_planes, calc.use(row_reduction)))


@rule("bolt-shear", Splice, Text("Bolts in shear, limit state 3", ja="ボルトのせん断（限界状態 3）"))
def bolt_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial + load.shear > 0)
    force = calc.use(bolt_force)
    calc.require(force <= limits.shear_rupture_limit(joint.bolts, load, par, calc, joint.shear_planes))


@rule("detailing", Splice, Text("Detailing", ja="構造細目"))
def splice_detailing(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.require(joint.bolts.count >= par.least_bolts, Text("Bolts in the group", ja="1 群のボルト本数"))
    if joint.filler is not None:
        single = Text("Fillers may not be stacked.", ja="フィラーは 2 枚以上を重ねて用いない。")
        calc.require(int(joint.filler.count) == 1, single)
    if joint.bolts.grade == "S14T":
        calc.require(
            all(ply.steel.family in ("SM570", "SBHS500") for ply in joint.plies),
            Text(
                "S14T bolts are for SM570 or SBHS500 only.", ja="S14T は SM570 または SBHS500 の連結に限る。"
            ),
        )
        painted = Text("S14T bolts need zinc-rich faces", ja="S14T の接触面は無機ジンクリッチペイントとする")
        calc.require(calc.use(limits.slip_factor) >= par.painted_slip_factor, painted)
        calc.warn(
            Text("S14T bolts are for mild environments only.", ja="S14T は腐食環境の穏やかな部位に限る。")
        )
