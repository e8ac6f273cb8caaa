"""What the codes' split-tee rules have in common."""

from jointcheck import Calc, Family, SplitTee, TeeLoad, Text, rule

PRYING = Family(
    "prying",
    Text("Prying formulas", ja="てこ反力の算定式"),
    {
        "prying_ratio": Text("Prying ratio $Q$/$F$", ja="てこ反力係数 $Q$/$F$"),
        "F_d": Text("Design resistance per bolt", ja="1 本当たりの設計耐力"),
        "F_u": Text("Mean ultimate load per bolt", ja="1 本当たりの最大耐力（平均値）"),
        "case": Text("Failure case", ja="崩壊形式"),
    },
    note=Text(
        "An allowable value is for service loads and a limit-state value for factored loads. A mean "
        "ultimate load has no safety margin. Values on different bases cannot be compared directly.",
        ja="許容値は係数を乗じない荷重と、限界状態の制限値は係数を乗じた荷重と比べる値である。"
        "最大耐力は安全率を含まない平均値である。性格の異なる値は直接には比較できない。",
    ),
    chart=("F_d", "F_u"),
)


@rule("support-bending", SplitTee, Text("Bending of the stiffened plate", ja="補剛された板の曲げ"))
def support_bending(joint: SplitTee, load: TeeLoad, calc: Calc) -> None:
    calc.applies(joint.support.kind == "stiffened-plate")
    calc.applies(load.tension > 0)
    calc.not_checked(
        Text(
            "The tee is checked as on a rigid support; the stiffened plate itself is not covered. "
            "Check it, and name that calculation under [checked_elsewhere] as support-bending.",
            ja="T 部材は剛な支持面上にあるものとして照査しており、補剛された板そのものは対象外である。"
            "別途照査し、[checked_elsewhere] の support-bending にその計算書を記すこと。",
        )
    )


@rule("scope", SplitTee, Text("Scope", ja="適用範囲"))
def plain_tee(joint: SplitTee, calc: Calc) -> None:
    calc.needs(
        int(joint.bolts.lines) == 1,
        Text(
            "The rule covers one bolt line each side of the web, and this joint has {lines}.",
            ja="この基準の式はウェブの片側 1 列のボルト配置が対象であり、片側 {lines} 列には適用できない。",
        ).format(lines=joint.bolts.lines),
    )
    calc.needs(
        joint.bolts.shank_diameter is None,
        Text(
            "The rule does not cover ductile bolts with a reduced shank.",
            ja="この基準の式は、軸部を細くした高変形能ボルトには適用できない。",
        ),
    )
    calc.note(
        Text(
            "The joint has one line of ordinary bolts each side of the web, placed symmetrically.",
            ja="通常の高力ボルトをウェブの両側に 1 列ずつ対称に配置した継手であり、適用範囲内である。",
        )
    )
