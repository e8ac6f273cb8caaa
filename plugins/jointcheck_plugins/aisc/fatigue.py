"""Pretensioned bolts in tensile fatigue: Appendix 3.4 (b)."""

from jointcheck import (
    Calc,
    FatigueBlock,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    Text,
    constant,
    largest,
    maximum,
    quantity,
    rule,
    total,
    vector,
)
from jointcheck_plugins.aisc.bolts import pretension
from jointcheck_plugins.aisc.prying import load_free_of_prying

_MINER = Source(
    Text(
        "Miner's rule on the code's curve; the code has no rule for a spectrum",
        ja="基準に変動振幅の規定がないため、基準の疲労曲線に線形累積被害則を適用",
    ),
    "derived",
)
_LEAST = Text("Least tension", ja="最小引張力")
_CYCLES = Text("Number of cycles", ja="繰返し回数")


def dead_tension(joint: SplitTee, calc: Calc) -> Quantity:
    """What stands for a missing `tension_min`, since the clause counts the dead load too."""
    dead = [load.tension.dead for load in joint.loads if hasattr(load.tension, "dead")]
    if not dead:
        calc.warn(
            Text(
                "The bolt's stress range is a share of the peak load, dead load included, but no dead load is "
                "given: the load is taken to cycle from zero. If it does not, give tension_min.",
                ja="ボルトの応力範囲は死荷重を含む最大荷重から求めるが、死荷重の入力がないため最小荷重を 0 とした。"
                "死荷重が作用する場合は tension_min を与えること。",
            )
        )
        return quantity("T_min", 0, "kN", _LEAST, origin="default")
    calc.assume(
        Text(
            "The bolt's stress range is a share of the peak load, dead load included. Where no tension_min is "
            "given, the load is taken to cycle from the dead tension of the load cases.",
            ja="ボルトの応力範囲は、死荷重を含む最大荷重に対する割合で求める。"
            "tension_min の入力がない場合は、荷重ケースの死荷重による引張力を最小荷重とする。",
        )
    )
    return calc.let("T_min", maximum(*dead, 0), _LEAST)


def _least_tension(block: FatigueBlock, calc: Calc) -> Quantity:
    return block.tension_min if "tension_min" in block.model_fields_set else calc.use(dead_tension)


def _peak(least: Quantity, swing: Quantity, calc: Calc) -> Quantity:
    label = Text("Peak service tension", ja="使用時の最大引張力")
    return calc.let("T_max", maximum(least + swing, 0), label)


def _stress_range(peak: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    area = joint.bolts.count * joint.bolts.stress_area.named("A_t")
    return calc.let(
        "f_SR", par.bolt_load_share * peak / area, Text("Stress range in the bolt", ja="ボルトの応力範囲")
    )


def _cycles(joint: SplitTee) -> Quantity:
    return vector("N", [block.cycles for block in joint.fatigue], _CYCLES)


@rule("bolt-fatigue", SplitTee, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def bolt_fatigue(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    cycles = block.cycles if len(joint.fatigue) == 1 else total(_cycles(joint))
    with calc.when(cycles <= par.fatigue_exempt_cycles):
        calc.note(
            Text(
                "So few cycles need no check for fatigue.",
                ja="繰返し回数が少ないため、疲労の照査は要しない。",
            )
        )
    with calc.when(cycles > par.fatigue_exempt_cycles, printed=False):
        _one_block(joint, block, par, calc)


def _one_block(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    bolts, n = joint.bolts, joint.bolts.count
    T_max = _peak(_least_tension(block, calc), block.tension_range, calc)
    f_SR = _stress_range(T_max, joint, par, calc)
    F_SR = calc.let(
        "F_SR",
        maximum(
            constant(6900, "N/mm2") * (par.fatigue_constant / block.cycles) ** 0.333, par.fatigue_threshold
        ),
        Text("Allowable stress range", ja="許容応力範囲"),
    )
    calc.require(f_SR <= F_SR)
    calc.require(
        T_max / (n * bolts.stress_area.named("A_t")) <= par.peak_stress_share * bolts.fy.named("F_yb"),
        Text("Peak stress from the load", ja="荷重による最大応力度"),
    )
    calc.warn(
        Text(
            "Fatigue of the flange and of its junction with the web is not covered.",
            ja="フランジおよびウェブとの接合部の疲労は対象外である。",
        )
    )
    with calc.when(T_max > n * calc.use(load_free_of_prying), printed=False):
        calc.warn(
            Text(
                "The flange is thin enough to pry under the fatigue load. The Commentary holds this limit fit "
                "for long service only where prying is small: thicken the flange, or analyse the joint.",
                ja="疲労荷重でてこ反力が生じる板厚である。基準の解説は、長期の供用に対してこの許容値を使えるのは"
                "てこ反力が小さい場合に限るとしている。板厚を増すか、解析により確認すること。",
            )
        )
    calc.needs(
        T_max <= n * calc.use(pretension),
        Text(
            "The peak load is above the pretension, so the joint opens and the bolts take the whole range. "
            "Add bolts, or raise the pretension.",
            ja="最大荷重が導入軸力を超えて離間するため、荷重範囲の全てがボルトに作用する。ボルトか導入軸力を増すこと。",
        ),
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
    N = _cycles(joint)
    calc.applies(total(N) > par.fatigue_exempt_cycles)
    least = vector("T_min", [_least_tension(block, calc) for block in blocks], _LEAST)
    swing = vector(
        "Delta T", [block.tension_range for block in blocks], Text("Range of tension", ja="引張力の変動範囲")
    )
    f_SR = _stress_range(_peak(least, swing, calc), joint, par, calc)
    # If every block is below the threshold there is no damage to add up.
    calc.applies(largest(f_SR) > par.fatigue_threshold)
    share = N / par.fatigue_constant * (f_SR / constant(6900, "N/mm2")) ** (1 / 0.333)
    D_i = calc.let("D_i", share, Text("Damage from each block", ja="各疲労荷重による損傷度"))
    calc.require(calc.let("D", total(D_i), Text("Cumulative damage", ja="累積損傷度"), source=_MINER) <= 1)
