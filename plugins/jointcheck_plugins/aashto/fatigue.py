"""Bolts in tensile fatigue: 6.13.2.10.3, with the resistances of 6.6.1.2.5."""

from jointcheck import (
    Calc,
    FatigueBlock,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    Text,
    choose,
    largest,
    rule,
    total,
    vector,
)
from jointcheck_plugins.aashto.split_tee import prying_ratio

_MINER = Source(
    Text("Miner's rule on the code's finite-life curve", ja="基準の有限寿命の疲労曲線に線形累積被害則を適用"),
    "derived",
)


def category(joint: SplitTee, par: Parameters, calc: Calc) -> tuple[Quantity, Quantity]:
    """The threshold, and the constant of the finite-life curve."""
    grade = joint.bolts.grade
    name = par.choice("fatigue_category", grade)
    calc.needs(
        name != "none",
        Text(
            "The code has no fatigue category for grade {grade}. If A325's is justified, set "
            'fatigue_category."{grade}" = "A325" among this rule set\'s parameters.',
            ja="等級 {grade} の疲労等級は基準にない。A325 と同等とみなせる場合は、"
            'この基準の係数に fatigue_category."{grade}" = "A325" を与えること。',
        ).format(grade=grade),
    )
    if name != grade:
        words = Text(
            "Grade {grade} takes the fatigue category of {name}.",
            ja="等級 {grade} には {name} の疲労等級を用いる。",
        )
        calc.assume(words.format(grade=grade, name=name))
    return par.entry("fatigue_threshold", name), par.entry("fatigue_constant", name)


def _stress_range(swing: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    area = joint.bolts.count * par.fatigue_area_share * joint.bolts.shank_area
    label = Text(
        "Stress range with prying, and no credit for pretension",
        ja="てこ反力を含む応力範囲（導入軸力の効果は見込まない）",
    )
    return calc.let("Delta f", (1 + calc.use(prying_ratio)) * swing / area, label)


@rule("bolt-fatigue", SplitTee, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def bolt_fatigue(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    threshold, A = calc.use(category)
    gamma_I, gamma_II = par.infinite_life_factor, par.finite_life_factor
    calc.assume(
        Text(
            "Each fatigue block is the range from the unfactored fatigue load, with its dynamic allowance.",
            ja="疲労荷重の変動範囲は、衝撃を含み、荷重係数を乗じていない値とする。",
        )
    )
    df = _stress_range(block.tension_range, joint, par, calc)
    N_I = calc.let(
        "N_I",
        A / (gamma_II * threshold / gamma_I) ** 3,
        Text("Cycles from which infinite life governs", ja="無限寿命の照査に切り替わる繰返し回数"),
    )
    is_infinite = block.cycles >= N_I
    gamma = calc.let(
        "gamma",
        choose(is_infinite, gamma_I, gamma_II),
        Text("Load factor, Fatigue I or II", ja="荷重係数（疲労 I または疲労 II）"),
    )
    dF_n = calc.let(
        "Delta F_n",
        choose(is_infinite, threshold, (A / block.cycles) ** (1 / 3)),
        Text("Nominal fatigue resistance", ja="公称疲労強度"),
    )
    calc.require(gamma * df <= dF_n)
    calc.warn(
        Text(
            "Fatigue of the flange and of its junction with the web is not covered.",
            ja="フランジおよびウェブとの接合部の疲労は対象外である。",
        )
    )


@rule(
    "fatigue-damage",
    SplitTee,
    Text("Fatigue of the bolts under all blocks together", ja="ボルトの累積疲労損傷"),
    topic="bolt-fatigue",
)
def fatigue_damage(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    blocks = joint.fatigue
    calc.applies(len(blocks) > 1)
    threshold, A = calc.use(category)
    swing = vector(
        "Delta T", [block.tension_range for block in blocks], Text("Range of tension", ja="引張力の変動範囲")
    )
    df = _stress_range(swing, joint, par, calc)
    # If every block has infinite life there is no damage to add up.
    calc.applies(par.infinite_life_factor * largest(df) > threshold)
    N = vector("N", [block.cycles for block in blocks], Text("Number of cycles", ja="繰返し回数"))
    N_R = calc.let(
        "N_R",
        A / (par.finite_life_factor * df) ** 3,
        Text("Cycles that the bolt endures", ja="許容繰返し回数"),
    )
    calc.require(
        calc.let("D", total(N / N_R), Text("Cumulative damage", ja="累積損傷度"), source=_MINER) <= 1
    )


@rule("prying-limit", SplitTee, Text("Limit on prying under fatigue", ja="疲労に対するてこ反力係数の制限"))
def prying_limit(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    calc.applies(bool(joint.fatigue))
    calc.require(calc.use(prying_ratio) <= par.greatest_prying)
