"""The mean fatigue life of the bolts of a joint, by the four methods of chapter 7."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from jointcheck import (
    PI,
    Block,
    Calc,
    Condition,
    Family,
    FatigueBlock,
    Figure,
    Parameters,
    Plot,
    Quantity,
    Result,
    Series,
    SplitTee,
    Text,
    Variant,
    constant,
    log10,
    maximum,
    minimum,
    variant,
)
from jointcheck_plugins.hirai.bolt_force import PAST_ULTIMATE, curve, cycle, lower_stress
from jointcheck_plugins.hirai.elastic import bending_knee, bending_rates, model, thesis, thread_modulus
from jointcheck_plugins.hirai.single_bolt import N_200, fatigue_limit, flag_other_bolts, log_life
from jointcheck_plugins.hirai.sn_lines import LONGEST_LIFE
from jointcheck_plugins.hirai.tested_range import SHORTEST_LIFE, TESTED, departures

_BEYOND = Text(
    "More than two million cycles, where the tests end.", ja="寿命は 200 万回（実験の上限）を超える。"
)
_AT_ONCE = Text(
    "The method gives no life at all under this load.",
    ja="この方法では、この荷重に対する寿命は 1 回に満たない。",
)
_SHORT = Text("The life is shorter than any in the tests.", ja="実験で得られたどの寿命よりも短い。")
_UPPER = Text("Upper stress in the bolt, with bending", ja="曲げを含むボルトの上限応力度")
_LOG_LIFE = Text("Common logarithm of the life", ja="寿命の常用対数")
_MOST_PLOTS = 3


def _method(id: str, title: Text, place: str) -> Callable[[Callable[..., Any]], Variant]:
    return variant(
        "fatigue-life", id, SplitTee, title, basis="mean", source=thesis(place), tested_range=TESTED
    )


def _no_life_where(condition: Condition, statement: Text, calc: Calc) -> None:
    with calc.when(condition, printed=False):
        calc.export("cycles_below", constant(1))
        calc.state(condition)
    calc.conclude(condition, statement)


def _survives_first_cycle(joint: SplitTee, block: FatigueBlock, calc: Calc) -> None:
    loads, c = calc.use(cycle), calc.use(curve)
    calc.export("design_cycles", block.cycles)
    for outside, words in departures(joint, loads, calc):
        with calc.when(outside, printed=False):
            calc.warn(words)
    calc.use(flag_other_bolts)
    _no_life_where(loads.F_max >= c.F_u, PAST_ULTIMATE.format(load=loads.F_max, F_u=c.F_u), calc)


def _life(log_N: Quantity, calc: Calc) -> None:
    """Past the fatigue limit the lines are not to be extrapolated, so no number is given."""
    _no_life_where(log_N < 0, _AT_ONCE, calc)
    beyond = log_N > log10(N_200)
    with calc.when(beyond, printed=False):
        calc.export("cycles_above", N_200)
        calc.state(beyond, _LOG_LIFE)
    calc.conclude(beyond, _BEYOND)
    n = calc.let("n_f", log_N, _LOG_LIFE)
    N = calc.let("N_f", 10**n, Text("Mean life of the bolts", ja="ボルトの平均寿命"), name="cycles")
    with calc.when(N < SHORTEST_LIFE, printed=False):
        calc.warn(_SHORT)


def _life_at(upper: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> None:
    _no_life_where(upper >= joint.bolts.fu, _AT_ONCE, calc)
    _life(log_life(joint, calc.use(lower_stress), upper, par, calc), calc)


def _upper_force(block: FatigueBlock, calc: Calc) -> Quantity:
    force = calc.use(curve).force(calc.use(cycle).F_max)
    return calc.let("P_max", force, Text("Bolt force under the upper load", ja="上限荷重時のボルト軸力"))


class Line(NamedTuple):
    """The joint's S-N line: upper load against the logarithm of the life."""

    r: Quantity
    F_200: Quantity
    s: Quantity

    def load(self, cycles: Quantity) -> Quantity:
        return self.r * self.F_200 + self.s * log10(cycles / N_200)


def joint_line(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> Line:
    m, c, lower, bolts = calc.use(model), calc.use(curve), calc.use(lower_stress), joint.bolts
    A_e, F_min = bolts.stress_area, calc.use(cycle).F_min
    F_85 = calc.let("F_85", 0.85 * c.F_u, Text("85 % of the ultimate load", ja="最大耐力の 85 % の荷重"))
    upper = calc.let(
        "sigma_85",
        c.force(F_85) / A_e,
        Text("Stress in the bolt under that load", ja="その荷重時のボルトの応力度"),
    )
    calc.needs((upper > lower) & (upper < bolts.fu), _NO_LINE)
    log_N = log_life(joint, lower, upper, par, calc)
    calc.needs(log_N < log10(N_200), _NO_LINE)
    n_85 = calc.let(
        "n_85", log_N, Text("Common logarithm of the life under that load", ja="その荷重での寿命の常用対数")
    )
    P_200 = calc.let(
        "P_200",
        calc.use(fatigue_limit) * A_e,
        Text("Bolt force at the fatigue limit", ja="疲労限度となるボルト軸力"),
    )
    F_200 = calc.let(
        "F_200",
        c.load(P_200),
        Text("Load at the fatigue limit, without bending", ja="曲げを含まない疲労限度の荷重"),
    )
    tau, Z_e = calc.use(bending_knee), calc.use(thread_modulus)
    rho = calc.let(
        "rho",
        PI
        * bolts.diameter**4
        * A_e
        * m.a
        * m.b**2
        * (3 * c.F_u - 5 * F_min - 4 * tau * c.F_u)
        / ((m.P_u - m.P_0) * Z_e * m.w * m.t**4 * (m.a + 2 * m.b)),
        Text("Measure of the bending in the bolt", ja="ボルトの曲げの程度を表す量"),
    )
    r = calc.let(
        "r_C",
        65 / (90 + rho),
        Text("Reduction for bending (7-7-1)", ja="曲げによる低減率（式7-7-1）"),
        name="reduction",
    )
    calc.needs((r > 0) & (r <= 1), _NO_REDUCTION.format(r=r))
    s = calc.let(
        "s_F",
        (F_200 - F_85) / (log10(N_200) - n_85),
        Text("Slope of the joint's S-N line", ja="継手の S-N 線の傾き"),
    )
    return Line(r, F_200, s)


_NO_LINE = Text(
    "Method C′ draws its line from 85 % of the ultimate load, where this bolt has no life of up to two "
    "million cycles. The method does not apply.",
    ja="方法 C′ は最大耐力の 85 % の荷重を基準とするが、"
    "その荷重でのボルトの寿命が 200 万回以下に定まらないため、適用できない。",
)
_NO_REDUCTION = Text(
    "The reduction comes out as {r}, outside 0 to 1. Method C′ does not apply.",
    ja="低減率が {r} となり 0～1 の範囲にないため、方法 C′ は適用できない。",
)


@_method("hirai-c-prime", Text("Hirai, method C′ (preferred)", ja="平井の方法 C′（推奨）"), "7-7, 7-8")
def method_c_prime(block: FatigueBlock, calc: Calc) -> None:
    calc.use(_survives_first_cycle)
    line = calc.use(joint_line)
    _life(log10(N_200) + (calc.use(cycle).F_max - line.r * line.F_200) / line.s, calc)


@_method("hirai-b", Text("Hirai, method B (cross-check)", ja="平井の方法 B（比較用）"), "7-5")
def method_b(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    calc.use(_survives_first_cycle)
    loads, rates = calc.use(cycle), calc.use(bending_rates)
    knee = calc.use(bending_knee) * calc.use(curve).F_r
    dF = calc.let(
        "Delta F", loads.F_max - loads.F_min, Text("Load range per bolt", ja="1 本当たりの荷重範囲")
    )
    dM = calc.let(
        "Delta M",
        rates.m_1 / 3 * minimum(dF, knee) + rates.m_2 * maximum(dF - knee, 0),
        Text("Range of the moment in the bolt", ja="ボルトの曲げモーメントの範囲"),
        unit="N*mm",
    )
    upper = calc.use(_upper_force) / joint.bolts.stress_area + dM / calc.use(thread_modulus)
    _life_at(calc.let("sigma_max", upper, _UPPER), joint, par, calc)


@_method("hirai-a", Text("Hirai, method A (not for design)", ja="平井の方法 A（設計には不適）"), "7-5")
def method_a(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    calc.use(_survives_first_cycle)
    P = calc.use(_upper_force)
    e = calc.let(
        "e_P",
        0.0185 * joint.bolts.diameter / 2,
        Text("Eccentricity of the bolt force", ja="ボルト軸力の偏心量"),
    )
    upper = P / joint.bolts.stress_area + P * e / calc.use(thread_modulus)
    _life_at(calc.let("sigma_max", upper, _UPPER), joint, par, calc)


@_method("hirai-c", Text("Hirai, method C (not for design)", ja="平井の方法 C（設計には不適）"), "7-5")
def method_c(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    calc.use(_survives_first_cycle)
    c = calc.use(curve)
    r = calc.let("r_2", c.F_r / c.F_u, Text("Reduction for bending", ja="曲げによる低減率"))
    F = calc.let("F_eq", calc.use(cycle).F_max / r, Text("Equivalent upper load", ja="割り増した上限荷重"))
    _no_life_where(F >= c.F_u, _AT_ONCE, calc)
    _life_at(calc.let("sigma_max", c.force(F) / joint.bolts.stress_area, _UPPER), joint, par, calc)


def sn_figure(line: Line, design: Sequence[tuple[Quantity, Quantity]]) -> Figure:
    """`design` holds the cycles and the upper load of the design point."""
    lives = [SHORTEST_LIFE, LONGEST_LIFE]
    cycles, loads = [float(N.value) for N, _ in design], [float(F.to("kN")) for _, F in design]
    series = [
        Series("C′", lives, [float(line.load(constant(life)).to("kN")) for life in lives]),
        Series("($N$, $F_max$)", cycles, loads, "points"),
    ]
    caption = Text(
        "The joint's mean S-N line by method C′, and the design point ($N$, $F_max$), for one bolt",
        ja="方法 C′ による継手の平均 S-N 線と設計点（$N$、$F_max$）。荷重は 1 本当たり",
    )
    return Figure(caption, Plot("$N$", "$F_max$ (kN)", series, log_x=True))


def _illustrate(joint: SplitTee, results: Sequence[Result]) -> Sequence[Block]:
    """Blocks with the same lower load share a line, and so a plot."""
    lines: dict[Quantity, list[Mapping[str, Quantity]]] = {}
    for each in results:
        if each.id == "hirai-c-prime" and "s_F" in each.values:
            lines.setdefault(each.values["F_min"], []).append(each.values)
    figures = []
    for F_min, blocks in list(lines.items())[:_MOST_PLOTS]:
        line = Line(*(blocks[0][name] for name in ("reduction", "F_200", "s_F")))
        figure = sn_figure(line, [(values["design_cycles"], values["F_max"]) for values in blocks])
        caption = Text("{caption}; $F_min$ = {F}", ja="{caption}、$F_min$ = {F}").format(
            caption=figure.caption, F=F_min
        )
        figures.append(Figure(caption, figure.picture))
    return figures


FATIGUE_LIFE = Family(
    "fatigue-life",
    Text("Fatigue life of the bolts", ja="ボルトの疲労寿命"),
    {"cycles": Text("Mean life, cycles", ja="平均寿命（回）")},
    note=Text(
        "Mean lives under each block alone, with no safety margin. Method C′ needs no test data, and never "
        "overestimated a tested life by much more than three times. "
        "The life is the bolts': in 9 of Hirai's 67 tests the tee cracked first, "
        "including 5 of the 7 with a 16 mm flange.",
        ja="各疲労荷重が単独で作用する場合の平均寿命であり、安全率を含まない。方法 C′ は実験値を必要とせず、実験の寿命を 3 倍程度"
        "より大きく過大評価することがなかった。これはボルトの寿命である。"
        "平井の 67 体のうち 9 体（フランジ厚 16 mm では 7 体中 5 体）は T 部材が先に破壊した。",
    ),
    beside="bolt-fatigue",
    place=4,
    illustrate=_illustrate,
)
