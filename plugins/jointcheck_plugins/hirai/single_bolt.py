"""The fatigue of a bolt on its own (chapters 2 and 3). Stresses are on the thread's stress area."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from jointcheck import (
    Block,
    Calc,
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
    log10,
    minimum,
    quantity,
    variant,
)
from jointcheck_plugins.hirai.bolt_force import lower_stress
from jointcheck_plugins.hirai.elastic import thesis
from jointcheck_plugins.hirai.sn_lines import KGF, LONGEST_LIFE, NORMALISED, TESTED_BOLTS, Diagram, half_band

N_200 = quantity(
    "N_200", LONGEST_LIFE, "", Text("Life at the fatigue limit", ja="疲労限度の繰返し回数"), thesis("2-4")
)
TESTED_GRADES = ("F8T", "F10T", "S10T")
_TESTED = Text("F8T to F11T, M16 to M22", ja="F8T～F11T、M16～M22")
_LOWER_TEST_LOAD = 2000 * KGF
_STRESS_AREAS = {"M16": 157, "M20": 245, "M22": 303}
_LIMIT = Text("Upper stress at the fatigue limit", ja="疲労限度となる上限応力度")
_RATIO = Text("Stress ratio", ja="応力比")


def diagram(par: Parameters) -> Diagram:
    """A rule set may choose a tested bolt's own lines, scaled by the ratio of tensile strengths."""
    name = par.choice("bolt_diagram") if par.has("bolt_diagram") else "normalised"
    return TESTED_BOLTS[name][0] if name in TESTED_BOLTS else NORMALISED


class _Segment(NamedTuple):
    """The two tabulated lines on either side of a stress ratio, each as R, K and C."""

    below: tuple[Quantity, Quantity, Quantity]
    above: tuple[Quantity, Quantity, Quantity]

    def _between(self, index: int, R: Quantity) -> Quantity:
        low, high = self.below, self.above
        return low[index] + (high[index] - low[index]) * (R - low[0]) / (high[0] - low[0])

    def slope(self, R: Quantity) -> Quantity:
        return self._between(1, R)

    def intercept(self, R: Quantity) -> Quantity:
        return self._between(2, R)


_COLUMNS = (
    ("R", Text("Stress ratio of the line {side}", ja="{side}の S-N 線の応力比")),
    ("K", Text("Slope of the line {side}", ja="{side}の S-N 線の傾き")),
    ("C", Text("Intercept of the line {side}", ja="{side}の S-N 線の切片")),
)


def _segment(lines: Diagram, ratio: Any, marks: str) -> _Segment:
    at = lines.segment(ratio)

    def line(index: Any, mark: str, side: Text) -> tuple[Quantity, Quantity, Quantity]:
        R, K, C = (
            quantity(f"{symbol}_{mark}", np.array(column)[index], "", label.format(side=side), lines.source)
            for (symbol, label), column in zip(
                _COLUMNS, (lines.ratios, lines.slopes, lines.intercepts), strict=True
            )
        )
        return R, K, C

    return _Segment(
        line(at, marks[0], Text("below", ja="下側")), line(at + 1, marks[1], Text("above", ja="上側"))
    )


def log_life(joint: SplitTee, lower: Quantity, upper: Quantity, par: Parameters, calc: Calc) -> Quantity:
    """The common logarithm of the life, not yet printed, by Hirai's method 2."""
    R = calc.let("R", lower / upper, _RATIO)
    segment = _segment(diagram(par), R.value, "ab")
    K = calc.let("K", segment.slope(R), Text("Slope of the bolt's S-N line", ja="ボルトの S-N 線の傾き"))
    C = calc.let(
        "C", segment.intercept(R), Text("Intercept of the bolt's S-N line", ja="ボルトの S-N 線の切片")
    )
    return (log10(100 * upper / joint.bolts.fu) - C) / K


def _fatigue_ratio(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> Quantity:
    lower, lines = calc.use(lower_stress), diagram(par)
    percent = 100 * lower / joint.bolts.fu
    estimate = lines.ratio_at_limit(percent.value)
    segment = _segment(lines, estimate, "cd")
    return calc.root(
        "R_200",
        lambda R: (segment.slope(R) * log10(N_200) + segment.intercept(R), log10(percent / R)),
        Text("Stress ratio at the fatigue limit", ja="疲労限度となる応力比"),
        between=(1e-9, 1),
        estimate=percent.holding(estimate),
    )


def fatigue_limit(block: FatigueBlock, calc: Calc) -> Quantity:
    return calc.let("sigma_200", calc.use(lower_stress) / calc.use(_fatigue_ratio), _LIMIT)


def flag_other_bolts(joint: SplitTee, calc: Calc) -> None:
    if joint.bolts.grade not in TESTED_GRADES or joint.bolts.size not in _STRESS_AREAS:
        words = Text(
            "The S-N lines come from bolts of {tested}, and these are {grade} {size}.",
            ja="S-N 線は {tested} のボルトの実験によるもので、{grade} {size} は範囲外である。",
        )
        calc.warn(words.format(tested=_TESTED, grade=joint.bolts.grade, size=joint.bolts.size))


def _range_at(limit: Quantity, calc: Calc) -> Quantity:
    label = Text("Stress range at the fatigue limit", ja="疲労限度となる応力範囲")
    calc.use(flag_other_bolts)
    return calc.let("Delta sigma_200", limit - calc.use(lower_stress), label)


@variant(
    "bolt-sn",
    "hirai-method-2",
    SplitTee,
    Text("Method 2: normalised lines", ja="方法 2（無次元化 S-N 線）"),
    basis="mean",
    source=thesis("3-2, 3-4"),
    tested_range=_TESTED,
)
def normalised_lines(joint: SplitTee, block: FatigueBlock, calc: Calc) -> None:
    limit, R = calc.use(fatigue_limit), calc.use(_fatigue_ratio)
    swing = _range_at(limit, calc)
    label = Text(
        "Half the 95 % band, in log $S$, at this ratio", ja="この応力比での 95 % 信頼幅の半分（log $S$）"
    )
    h = quantity("h", half_band(R.value, LONGEST_LIFE), "", label, NORMALISED.source)
    edge = Text(
        "{side} edge of the 95 % band of the range, at the same ratio",
        ja="同じ応力比での応力範囲の 95 % 信頼幅の{side}",
    )
    calc.let("Delta sigma_lo", swing / 10**h, edge.format(side=Text("Lower", ja="下限")))
    calc.let(
        "Delta sigma_hi",
        minimum(swing * 10**h, (1 - R) * joint.bolts.fu),
        edge.format(side=Text("Upper", ja="上限")),
    )


@variant(
    "bolt-sn",
    "hirai-method-1",
    SplitTee,
    Text("Method 1: Goodman's line", ja="方法 1（Goodman 線）"),
    basis="mean",
    source=thesis("3-2, 3-3"),
    tested_range=_TESTED,
)
def goodman_line(joint: SplitTee, block: FatigueBlock, calc: Calc) -> None:
    lower, bolts = calc.use(lower_stress), joint.bolts
    name = f"{bolts.grade.replace('S', 'F')} {bolts.size}"
    name = name if name in TESTED_BOLTS else "F10T M22"
    lines, strength = TESTED_BOLTS[name]
    calc.note(
        Text(
            "The method starts from one series of tests, on {name} with a lower load of 2 tf, scaled by tensile strength.",
            ja="下限荷重を 2 tf とした {name} の実験 1 系列を、引張強さの比で換算して用いる。",
        ).format(name=name)
    )
    greatest = 10 ** lines.log_strength(0, LONGEST_LIFE) / 100
    least = _LOWER_TEST_LOAD / _STRESS_AREAS[name.split()[1]] / strength
    share = Text(
        "{what} at that series' fatigue limit, over tensile strength", ja="その疲労限度の{what}と引張強さの比"
    )
    s_a, s_m = (
        quantity(symbol, value, "", share.format(what=what), lines.source)
        for symbol, value, what in (
            ("s_a", (greatest - least) / 2, Text("Amplitude", ja="応力振幅")),
            ("s_m", (greatest + least) / 2, Text("Mean stress", ja="平均応力度")),
        )
    )
    reversed_ = calc.let(
        "sigma_w",
        bolts.fu * s_a / (1 - s_m),
        Text("Fatigue limit under reversed stress", ja="両振りの疲労限度"),
    )
    # Goodman's line, solved for the upper stress.
    limit = (2 * reversed_ * bolts.fu + lower * (bolts.fu - reversed_)) / (bolts.fu + reversed_)
    _range_at(calc.let("sigma_200", limit, _LIMIT), calc)


def _illustrate(joint: SplitTee, results: Sequence[Result]) -> Sequence[Block]:
    found = {each.id: each.values for each in results if each.status == "info"}
    if not found.keys() >= {"hirai-method-1", "hirai-method-2"}:
        return []
    fu = float(joint.bolts.fu.to("N/mm2"))
    return [_sn_plot(fu), _goodman_plot(fu, found["hirai-method-1"])]


def _strength(fu: float, ratio: Any, cycles: float, band: int = 0) -> Any:
    log = NORMALISED.log_strength(ratio, cycles) + band * half_band(ratio, cycles)
    return np.minimum(fu * 10**log / 100, fu)


def _sn_plot(fu: float) -> Figure:
    lives, preloaded = np.geomspace(1e4, LONGEST_LIFE, 24).tolist(), NORMALISED.ratios[-2]
    series = [
        Series(f"$R$ = {ratio:g}", lives, [float(_strength(fu, ratio, life)) for life in lives])
        for ratio in NORMALISED.ratios[:-1]
    ]
    edges = [float(_strength(fu, preloaded, life, band)) for band in (-1, 1) for life in lives]
    gap = len(lives)
    series.append(
        Series(
            f"95 %, $R$ = {preloaded:g}",
            [*lives, np.nan, *lives],
            [*edges[:gap], np.nan, *edges[gap:]],
            "guide",
        )
    )
    caption = Text(
        "The bolt's S-N lines at each stress ratio $R$ (method 2), with the 95 % band where preloaded bolts work",
        ja="応力比 $R$ ごとのボルトの S-N 線（方法 2）と、締め付けたボルトの応力比付近での 95 % 信頼幅",
    )
    return Figure(
        caption,
        Plot("$N$", "$sigma_max$ (N/mm²)", series, log_x=True, log_y=True, x_range=(1e4, LONGEST_LIFE)),
    )


def _goodman_plot(fu: float, method_1: Mapping[str, Quantity]) -> Figure:
    ratios = np.linspace(0, 1, 81)

    def line(cycles: float, band: int = 0) -> tuple[list[float], list[float]]:
        upper = _strength(fu, ratios, cycles, band)
        return (ratios * upper).tolist(), upper.tolist()

    reversed_, lower = (float(method_1[name].to("N/mm2")) for name in ("sigma_w", "sigma_min"))
    (x_low, y_low), (x_high, y_high) = line(LONGEST_LIFE, -1), line(LONGEST_LIFE, 1)
    series = [
        Series("(2) $N$ = 2×10⁶", *line(LONGEST_LIFE)),
        Series("(2) $N$ = 10⁵", *line(1e5)),
        Series("(1) $N$ = 2×10⁶", [0, fu], [2 * reversed_ * fu / (fu + reversed_), fu]),
        Series("(2) 95 %", [*x_low, np.nan, *x_high], [*y_low, np.nan, *y_high], "guide"),
        Series("$sigma_min$", [lower, lower], [0, fu], "guide"),
    ]
    caption = Text(
        "Goodman diagram of the bolt by methods (1) and (2), with the 95 % band at two million cycles",
        ja="方法 (1)、(2) によるボルトの修正 Goodman 線図と、200 万回での 95 % 信頼幅",
    )
    return Figure(caption, Plot("$sigma_min$ (N/mm²)", "$sigma_max$ (N/mm²)", series))


BOLT_SN = Family(
    "bolt-sn",
    Text("Fatigue strength of the bolt alone", ja="ボルト単体の疲労強度"),
    {
        "sigma_min": Text("Lower stress", ja="下限応力度"),
        "sigma_200": Text("Upper stress for 2×10⁶ cycles", ja="200 万回の上限応力度"),
        "Delta_sigma_200": Text("Stress range", ja="応力範囲"),
        "Delta_sigma_lo": Text("Range, 95 % low", ja="応力範囲の 95 % 下限"),
        "Delta_sigma_hi": Text("Range, 95 % high", ja="応力範囲の 95 % 上限"),
    },
    note=Text(
        "Mean strengths in pure tension, without the bending that a tee adds: they are not design values. Method 1 "
        "fell 14 to 67 % short of the tests. The band holds at a fixed stress ratio; at the ratio of a preloaded "
        "bolt it spans a factor of about 15 on life either way.",
        ja="T 部材による曲げを含まない、純引張での平均的な強度であり、設計値ではない。方法 1 は実験値を 14～67 % 下回った。"
        "信頼幅は応力比を一定とした値であり、締め付けたボルトの応力比では、寿命にして上下それぞれ約 15 倍に相当する。",
    ),
    place=3,
    illustrate=_illustrate,
)
