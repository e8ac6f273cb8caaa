"""The ultimate load of a split tee after five groups of authors. All loads are for one bolt."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from jointcheck import (
    Calc,
    Condition,
    Quantity,
    Source,
    SplitTee,
    Text,
    Variant,
    choose,
    maximum,
    minimum,
    prying_distance,
    quantity,
    variant,
)
from jointcheck_plugins.prying_research.strip import TESTED

_ULTIMATE = Text("Ultimate load per bolt", ja="ボルト 1 本当たりの最大耐力")
_RATIO = Text("Prying force over load, at failure", ja="終局時のてこ反力係数")
_BOLT_ALONE = Text("the bolt breaks without prying", ja="てこ反力を伴わないボルトの破断")
_BOLT_PRIED = Text("the bolt breaks under prying", ja="てこ反力を伴うボルトの破断")
_BOLT_AFTER_HINGE = Text(
    "the flange yields at the web, then the bolt breaks", ja="ウェブ位置の塑性化後にボルトが破断"
)
_FLANGE = Text("the flange fails in bending", ja="フランジの曲げ破壊")
_CASE = Text("{words} (case {number})", ja="{words}（ケース {number}）")
_ABOVE_BREAKING = Text(
    "The formula gives {F_u}, more than the bolt's own breaking load of {P_u}. That is impossible: do not use it.",
    ja="算定値 {F_u} がボルトの破断荷重 {P_u} を超えている。あり得ない値であり、用いてはならない。",
)
_UNDER_THE_NUT = Text(
    "The nut reaches the fillet or the flange tip, so the formula has no value.",
    ja="ナットがフィレットまたはフランジ端に達するため、この式は成り立たない。",
)
_OTHER_GRADE = Text(
    "The formula was fitted to {fitted} bolts, and these are {grade}, of another strength.",
    ja="{fitted} ボルトに対する実験式であり、{grade} とは強度が異なる。",
)


class Strip(NamedTuple):
    w: Quantity
    t: Quantity
    a: Quantity
    b: Quantity
    P_y: Quantity
    P_u: Quantity
    l_1: Quantity
    l_n: Quantity


def _strip(joint: SplitTee, calc: Calc) -> Strip:
    s = calc.variant("tee-strip", "strip")
    t, a = joint.tee.flange_thickness, joint.bolts.edge_distance
    return Strip(s["w"], t, a, s["b_prime"], s["P_y"], s["P_u"], s["l_1"], s["l_n"])


def _formula(
    id: str, title: Text, reference: Text, evidence: Literal["confirmed", "derived"] = "confirmed"
) -> Callable[[Callable[..., Any]], Variant]:
    source = Source(reference, evidence)
    return variant("prying", id, SplitTee, title, basis="mean", source=source, tested_range=TESTED)


def _in_hirai(en: str, ja: str) -> Text:
    return Text(
        f"{en}, as given in Hirai 1982, 6-2 (secondary)", ja=f"{ja}。平井（1982）6-2 による（二次資料）"
    )


def _case(calc: Calc, where: Condition | bool, number: int, words: Text, *, numbered: bool = True) -> None:
    """`numbered` is for an author's own numbering."""
    words = _CASE.format(number=number, words=words) if numbered else words
    with calc.when(where, printed=False):
        calc.export("case", quantity("", number, "", words))
        calc.note(Text("Failure: {words}.", ja="終局状態は「{words}」である。").format(words=words))


def _bolt_breaks(ratio: Quantity, s: Strip, calc: Calc) -> None:
    beta = calc.let("beta", ratio, _RATIO, name="prying_ratio")
    calc.let("F_u", s.P_u / (1 + beta), _ULTIMATE)
    _case(calc, beta > 0, 1, _BOLT_PRIED, numbered=False)
    _case(calc, beta <= 0, 2, _BOLT_ALONE, numbered=False)


def _half_nut(joint: SplitTee, calc: Calc) -> Quantity:
    return calc.let("g", joint.bolts.across_flats / 2, Text("Half the width across flats", ja="二面幅の半分"))


@_formula(
    "douty-mcguire",
    Text("Douty and McGuire", ja="Douty・McGuire の式"),
    _in_hirai("Douty and McGuire, Proc. ASCE ST2, 1965", "Douty・McGuire（1965）"),
)
def douty_mcguire(joint: SplitTee, calc: Calc) -> None:
    s = calc.use(_strip)
    x = calc.let(
        "x",
        s.w * s.t**4 / (s.a * s.b**2 * joint.bolts.stress_area),
        Text("Stiffness of the flange relative to the bolt", ja="フランジとボルトの剛性比"),
    )
    _bolt_breaks(maximum((0.5 - x / 30) / (s.a / s.b * (s.a / (3 * s.b) + 1) + x / 6), 0), s, calc)


def _nair_munse(fitted: str, relief: int, lever: int, *alike: str) -> Variant:
    @_formula(
        f"nair-munse-{fitted.lower()}",
        Text(f"Nair and Munse, {fitted} bolts", ja=f"Nair・Munse の式（{fitted}）"),
        _in_hirai("Nair, Birkemoe and Munse, Proc. ASCE ST2, 1974", "Nair・Birkemoe・Munse（1974）"),
    )
    def nair_munse(joint: SplitTee, calc: Calc) -> None:
        s, d = calc.use(_strip), joint.bolts.diameter
        ratio = (100 * s.b * d**2 - relief * s.w * s.t**2) / (lever * s.a * d**2 + 21 * s.w * s.t**2)
        _bolt_breaks(maximum(ratio, 0), s, calc)
        if joint.bolts.grade not in (fitted, *alike):
            calc.warn(_OTHER_GRADE.format(fitted=fitted, grade=joint.bolts.grade))

    return nair_munse


nair_munse_a325 = _nair_munse("A325", 18, 70, "F8T", "8.8")
nair_munse_a490 = _nair_munse("A490", 14, 62, "F10T", "S10T", "10.9")


@_formula(
    "kato-tanaka",
    Text("Kato and Tanaka", ja="加藤・田中の式"),
    _in_hirai("Kato and Tanaka, JSSC 5 (46), 1969", "加藤・田中（1969）"),
)
def kato_tanaka(joint: SplitTee, calc: Calc) -> None:
    s, g = calc.use(_strip), calc.use(_half_nut)
    w, t, a, b = s.w, s.t, s.a, s.b
    calc.needs((a > g) & (b > g), _UNDER_THE_NUT)
    P_1 = calc.let(
        "P_I",
        w * t**2 * joint.tee.fy / 4 * (2 / (b - g) + 1 / (a - g)),
        Text("Bolt force at which the flange is fully plastic", ja="フランジが全塑性となるときのボルト軸力"),
    )
    P_3 = calc.let(
        "P_III",
        w * t**2 * joint.tee.fy / 6 * (2 / b + 1 / a),
        Text("Bolt force up to which the flange is elastic", ja="フランジが弾性限に達するときのボルト軸力"),
    )
    thin, thick = s.P_y >= P_1, s.P_y < P_3
    F_u = calc.let(
        "F_u",
        choose(
            thin, w * t**2 * joint.tee.fu / (2 * (b - g)), choose(thick, s.P_u, 2 * a * s.P_u / (2 * a + b))
        ),
        _ULTIMATE,
    )
    # In case 1 the prying force is the hinge's moment over its arm, a - g.
    calc.let("beta", choose(thin, (b - g) / (2 * (a - g)), s.P_u / F_u - 1), _RATIO, name="prying_ratio")
    _case(calc, thin, 1, _FLANGE)
    _case(calc, ~thin & ~thick, 2, _BOLT_PRIED)
    _case(calc, thick, 3, _BOLT_ALONE)
    with calc.when(F_u > s.P_u, printed=False):
        calc.warn(_ABOVE_BREAKING.format(F_u=F_u, P_u=s.P_u))


@_formula("nagai", Text("Nagai", ja="永井の式"), _in_hirai("Nagai, doctoral thesis, 1971", "永井（1971）"))
def nagai(joint: SplitTee, calc: Calc) -> None:
    s, bolts = calc.use(_strip), joint.bolts
    b, A_e = bolts.to_web_face, bolts.stress_area
    l_b = calc.let(
        "l_b",
        s.l_1 * A_e / bolts.shank_area + s.l_n + 0.6 * bolts.nut_height,
        Text("Equivalent length of the bolt", ja="ボルトの換算長さ"),
    )
    eta = calc.let(
        "eta",
        4 * A_e * b**3 / (l_b * s.w * s.t**3),
        Text("Stiffness of the bolt relative to the flange", ja="ボルトとフランジの剛性比"),
    )
    x_0 = calc.root(
        "x_0",
        lambda x: (eta * x**3, (1 + x) ** 2),
        Text(
            "Position of the prying force on a long flange", ja="フランジが十分に長い場合のてこ反力の位置の比"
        ),
        between=(0, 1e12),
        estimate=prying_distance(eta),
    )
    x = calc.let(
        "x",
        choose(x_0 > s.a / b, (x_0 + s.a / b) / 2, x_0),
        Text("Relative position of the prying force", ja="てこ反力の作用位置の比"),
    )
    _bolt_breaks(1 / (x * (x + 2)), s, calc)


@_formula(
    "tanaka-tanaka",
    Text("Tanaka and Tanaka", ja="田中・田中の式"),
    _in_hirai("Tanaka and Tanaka, JSSC 11 (120), 1975", "田中・田中（1975）"),
)
def tanaka_tanaka(joint: SplitTee, calc: Calc) -> None:
    s, g = calc.use(_strip), calc.use(_half_nut)
    calc.needs(s.b > g, _UNDER_THE_NUT)
    M_0 = calc.let(
        "M_0",
        s.w * s.t**2 * joint.tee.fu / 4,
        Text("Ultimate moment of the flange", ja="フランジの最大曲げ耐力"),
    )
    in_case = Text("Load in case {number}", ja="ケース {number} の耐力")
    F_1 = calc.let("F_1", 2 * M_0 / (s.b - g), in_case.format(number=1))
    F_2 = calc.let("F_2", (g * s.P_u + 2 * M_0) / (s.b + g), in_case.format(number=2))
    F_3 = calc.let("F_3", (M_0 + s.a * s.P_u) / (s.a + s.b), in_case.format(number=3))
    F_u = calc.let("F_u", minimum(F_1, F_2, F_3, s.P_u), _ULTIMATE)
    # Case 2's equilibrium holds in case 1 too, where it gives a bolt force of 2 F.
    calc.let("beta", choose(F_1 <= F_u, 1, s.P_u / F_u - 1), _RATIO, name="prying_ratio")
    two_hinges = Text(
        "the flange yields in two places, then the bolt breaks", ja="2 断面の塑性化後にボルトが破断"
    )
    _case(calc, F_1 <= F_u, 1, _FLANGE)
    _case(calc, (F_1 > F_u) & (F_2 <= F_u), 2, two_hinges)
    _case(calc, (minimum(F_1, F_2) > F_u) & (F_3 <= F_u), 3, _BOLT_AFTER_HINGE)
    _case(calc, minimum(F_1, F_2, F_3) > F_u, 4, _BOLT_ALONE)


@_formula(
    "struik",
    Text("Struik and de Back", ja="Struik・de Back の式"),
    Text(
        "Struik and de Back, 1969, from its equilibrium as given in Thornton, Eng. J. 22 (2), 1985 (secondary)",
        ja="Struik・de Back（1969）。Thornton（1985）に示された釣合い式から導いた（二次資料）",
    ),
    "derived",
)
def struik(joint: SplitTee, calc: Calc) -> None:
    s, bolts = calc.use(_strip), joint.bolts
    b, d = bolts.to_web_face, bolts.diameter
    a_s = calc.let(
        "a_s", minimum(s.a, 1.25 * b) + d / 2, Text("Arm of the prying force", ja="てこ反力の腕の長さ")
    )
    b_s = calc.let("b_s", b - d / 2, Text("Arm of the load", ja="荷重の腕の長さ"))
    delta = calc.let(
        "delta",
        1 - bolts.hole / s.w,
        Text("Net length as a share of the gross", ja="ボルト孔を控除した長さの比"),
    )
    M_p = calc.let(
        "M_p",
        s.w * s.t**2 * joint.tee.fy / 4,
        Text("Plastic moment of the flange", ja="フランジの全塑性モーメント"),
    )
    F_b = calc.let(
        "F_b",
        (s.P_u * a_s + M_p) / (a_s + b_s),
        Text("Load at which the pried bolt breaks", ja="てこ反力を受けるボルトが破断する荷重"),
    )
    F_f = calc.let(
        "F_f", (1 + delta) * M_p / b_s, Text("Load at which the flange fails", ja="フランジが崩壊する荷重")
    )
    F_u = calc.let("F_u", minimum(s.P_u, F_b, F_f), _ULTIMATE)
    calc.let(
        "beta",
        choose(F_f <= F_u, delta / (1 + delta) * b_s / a_s, s.P_u / F_u - 1),
        _RATIO,
        name="prying_ratio",
    )
    _case(calc, F_f <= F_u, 1, _FLANGE, numbered=False)
    _case(calc, (F_f > F_u) & (F_u < s.P_u), 2, _BOLT_AFTER_HINGE, numbered=False)
    _case(calc, (F_f > F_u) & (F_u >= s.P_u), 3, _BOLT_ALONE, numbered=False)
