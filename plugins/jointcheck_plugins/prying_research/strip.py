"""One bolt and its strip of flange, which is all that the research formulas know of a joint."""

from jointcheck import (
    Calc,
    Family,
    Quantity,
    Source,
    SplitTee,
    Text,
    maximum,
    minimum,
    quantity,
    variant,
)

STRIP = Family(
    "tee-strip",
    Text("The joint as the research formulas see it", ja="研究提案式に用いる継手のモデル"),
    {
        "w": Text("Flange length per bolt $w$", ja="1 本当たりのフランジ長さ $w$"),
        "b_prime": Text("Lever arm $b'$", ja="腕の長さ $b'$"),
        "t_over_d": Text("$t$/$d$"),
        "b_0_over_a": Text("$b_0$/$a$"),
        "P_u": Text("Breaking load of a bolt $P_u$", ja="ボルトの破断荷重 $P_u$"),
    },
    note=Text(
        "The research formulas are from K. Hirai's doctoral thesis (Osaka University, 1982) and the works it cites. "
        "Hirai tested pairs of rolled SS41 tees, back to back, with two F11T M22 bolts, $w$ = 150 mm and "
        "$a$ + $b_0$ = 150 mm. All loads of the research formulas are for one bolt.",
        ja="研究提案式は、平井敬二「高力ボルトを用いた Split-Tee 接合部の疲労強度に関する研究」"
        "（大阪大学博士論文、1982年）とその引用文献による。"
        "平井の供試体は、SS41 の圧延 T 部材を背合せとし、F11T M22 ボルト 2 本で接合したもので、"
        "$w$ = 150 mm、$a$ + $b_0$ = 150 mm である。研究提案式の荷重は全てボルト 1 本当たりの値である。",
    ),
    place=-1,
)
TESTED = Text(
    "M22, back to back, $t$/$d$ 0.73 to 1.55, $b_0$/$a$ 0.67 to 2 (Hirai)",
    ja="M22、背合せ、$t$/$d$ 0.73～1.55、$b_0$/$a$ 0.67～2（平井）",
)
_THREAD_LENGTHS = {"M16": 30, "M20": 35, "M22": 40, "M24": 45}
_CUSTOMARY = Source(Text("JIS B 1186"), "unconfirmed")


@variant(
    "tee-strip",
    "strip",
    SplitTee,
    Text("One bolt and its strip of flange", ja="ボルト 1 本分のフランジ"),
    basis="analysis",
    source=Source(Text("Hirai 1982, 6-3", ja="平井（1982）6-3"), "confirmed"),
    tested_range=TESTED,
)
def strip(joint: SplitTee, calc: Calc) -> None:
    bolts, tee = joint.bolts, joint.tee
    calc.needs(int(bolts.lines) == 1 and bolts.shank_diameter is None, _NOT_PLAIN)
    w = calc.let(
        "w",
        joint.length if bolts.per_line == 1 else joint.length / (bolts.count / 2),
        Text("Length of flange per bolt", ja="ボルト 1 本当たりのフランジの長さ"),
    )
    calc.let(
        "b'",
        bolts.to_web_face - tee.fillet / 2,
        Text("Bolt centre to mid-fillet", ja="ボルト中心からフィレットの中央までの距離"),
    )
    b_0 = calc.let(
        "b_0",
        bolts.to_web_face + tee.web_thickness / 2,
        Text("Bolt centre to web centre", ja="ボルト中心からウェブ中心までの距離"),
    )
    _bolt(joint, calc)
    _flag_what_was_not_tested(joint, w, b_0, calc)


def _bolt(joint: SplitTee, calc: Calc) -> None:
    bolts, t = joint.bolts, joint.tee.flange_thickness
    calc.let("P_y", bolts.fy * bolts.stress_area, Text("Yield load of a bolt", ja="ボルトの降伏軸力"))
    breaking = bolts.given_breaking_load
    calc.let(
        "P_u",
        bolts.fu * bolts.stress_area if breaking is None else breaking,
        Text("Breaking load of a bolt", ja="ボルトの破断荷重"),
    )
    grip, shank = 2 * t + 2 * bolts.washer_thickness, 2 * t
    known_thread = bolts.system == "JIS" and bolts.size in _THREAD_LENGTHS
    if bolts.length is not None and known_thread and joint.support.kind == "tee":
        label = Text("Length of the thread", ja="ねじ部の長さ")
        thread = quantity("l_t", _THREAD_LENGTHS[bolts.size], "mm", label, _CUSTOMARY)
        shank = minimum(maximum(bolts.length - thread, 0), grip)
        with calc.when(bolts.length < grip + bolts.nut_height, printed=False):
            calc.warn(_TOO_SHORT.format(length=bolts.length))
        with calc.when(bolts.length - thread > grip, printed=False):
            calc.warn(_TOO_LONG.format(length=bolts.length))
    else:
        calc.note(_USUAL_SHANK)
    l_1 = calc.let("l_1", shank, Text("Length of the plain shank", ja="ボルトの円筒部の長さ"))
    calc.let("l_n", grip - l_1, Text("Length of the free thread", ja="遊びねじ部の長さ"))


def _flag_what_was_not_tested(joint: SplitTee, w: Quantity, b_0: Quantity, calc: Calc) -> None:
    bolts, a = joint.bolts, joint.bolts.edge_distance
    thickness = calc.export("t_over_d", joint.tee.flange_thickness / bolts.diameter)
    position = calc.export("b_0_over_a", b_0 / a)
    for name, ratio, least, most in (("$t$/$d$", thickness, 0.727, 1.55), ("$b_0$/$a$", position, 0.666, 2)):
        with calc.when((ratio < least) | (ratio > most), printed=False):
            calc.warn(_OUTSIDE.format(name=Text(name), ratio=ratio, least=f"{least:.2f}", most=most))
    if joint.support.kind != "tee":
        calc.warn(_NOT_BACK_TO_BACK)
    size = w.holding(150)
    resized = (w < size) | (w > size) | (a + b_0 < size) | (a + b_0 > size)
    welded = joint.tee.weld_leg is not None
    other_steel = joint.tee.steel.family not in ("SS400", "SM400")
    with calc.when(True if bolts.size != "M22" or welded or other_steel else resized, printed=False):
        calc.warn(_UNLIKE)


_NOT_PLAIN = Text(
    "The formula covers one line of ordinary bolts each side of the web.",
    ja="この式は、通常の高力ボルトをウェブの片側 1 列に配置した継手が対象である。",
)
_USUAL_SHANK = Text(
    "The plain shank is taken to be as long as the two flanges are thick.",
    ja="ボルトの円筒部の長さは、フランジ 2 枚分の厚さに等しいものとする。",
)
_TOO_SHORT = Text(
    "A bolt of {length} is too short for the flanges, the washers and the nut. Check bolts.length.",
    ja="首下長さ {length} ではフランジ、座金、ナットに対して不足する。bolts.length を確認すること。",
)
_TOO_LONG = Text(
    "On a bolt of {length} the nut runs out of thread. Check bolts.length.",
    ja="首下長さ {length} ではねじ部が足りず、ナットを締め付けられない。bolts.length を確認すること。",
)
_OUTSIDE = Text(
    "{name} = {ratio} is outside the range of the static tests, {least} to {most}.",
    ja="{name} = {ratio} は静的実験の範囲（{least}～{most}）の外にある。",
)
_NOT_BACK_TO_BACK = Text(
    "The joint is worked out as two equal tees, back to back. A stiffened plate was not tested.",
    ja="同じ T 部材の背合せとして算定した。補剛された板との接合は実験の範囲外である。",
)
_UNLIKE = Text(
    "The joint differs in size or make from those tested: rolled SS41 tees with M22 bolts, and 150 mm "
    "for both $w$ and $a$ + $b_0$.",
    ja="供試体（SS41 の圧延 T 部材、M22、$w$ と $a$ + $b_0$ はともに 150 mm）とは寸法または仕様が異なる。",
)
