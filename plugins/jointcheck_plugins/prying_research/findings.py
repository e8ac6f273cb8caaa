"""What research says of several bolt lines and of ductile bolts, which no code formula here covers."""

from jointcheck import PI, Calc, Family, Source, SplitTee, Text, variant

FINDINGS = Family(
    "tee-findings",
    Text("Findings on several bolt lines and ductile bolts", ja="多列配置と高変形能ボルトに関する研究成果"),
    {
        "gain": Text("Strength over that with one line", ja="1 列配置に対する強度比"),
        "area_ratio": Text("Shank area over stress area", ja="軸部と有効断面の面積比"),
        "advised_spacing": Text("Advised least spacing", ja="推奨される最小間隔"),
        "advised_edge": Text("Sufficient edge distance", ja="必要な縁端距離の目安"),
    },
    note=Text(
        "These come from tests and analyses of small joints with M12 bolts. They are not design rules, and "
        "no strength of this joint follows from them.",
        ja="M12 ボルトを用いた小型の継手の実験と解析による知見である。設計式ではなく、この継手の耐力を与えるものではない。",
    ),
    place=5,
)
_GAINS = {2: 1.3, 3: 1.4}
_DUCTILE_GAINS = {2: 1.35, 3: 1.57}


def _chapter(place: str, en: str = "", ja: str = "") -> Source:
    return Source(
        Text(
            f"JSCE chapter on tension joints, {place}{en} (secondary)",
            ja=f"土木学会「高力ボルト引張接合」{place}{ja}（二次資料）",
        ),
        "confirmed",
    )


_TESTS = _chapter("4.2.3 (1)", ", after Watanabe and others, 1999", "、渡邊ら（1999）による")
_ANALYSES = _chapter("4.2.1 (2), 4.2.3 (1)", ", after Morooka and others, 1999", "、諸岡ら（1999）による")
_GAIN = Text("Strength over that with one line of ordinary bolts", ja="通常のボルトの 1 列配置に対する強度比")


@variant(
    "tee-findings",
    "bolt-lines",
    SplitTee,
    Text("Gain from more bolt lines", ja="多列配置による強度の増加"),
    basis="mean",
    source=_TESTS,
    tested_range=Text("M12, two or three lines, least spacing", ja="M12、2～3 列、最小ボルト間隔"),
)
def bolt_lines(joint: SplitTee, calc: Calc) -> None:
    lines = int(joint.bolts.lines)
    calc.applies(lines > 1)
    calc.note(
        Text(
            "At the least spacing of friction joints, a second line raised the strength to about 1.3 times "
            "that with one line, and a third only to 1.4 times: the inner bolts break before the outer ones "
            "take their share. A thick flange and a staggered layout gain more.",
            ja="摩擦接合の最小ボルト間隔では、1 列配置に対する強度は 2 列で約 1.3 倍、3 列でも約 1.4 倍にとどまった。"
            "外側のボルトが荷重を分担する前に内側のボルトが破断するためである。フランジが厚い場合と千鳥配置では増加が大きい。",
        )
    )
    calc.needs(
        lines in _GAINS,
        Text(
            "No more than three lines were tested, and the third already added little.",
            ja="実験は 3 列配置までであり、3 列目の効果は既に小さい。",
        ),
    )
    calc.let("k_l", _GAINS[lines], _GAIN, name="gain")


@variant(
    "tee-findings",
    "ductile-bolts",
    SplitTee,
    Text("Ductile bolts in the inner lines", ja="内側の列の高変形能ボルト"),
    basis="analysis",
    source=_ANALYSES,
    tested_range=Text("M12 with a 10 mm shank, 22 mm flange", ja="M12、軸部径 10 mm、フランジ厚 22 mm"),
)
def ductile_bolts(joint: SplitTee, calc: Calc) -> None:
    bolts, d_s = joint.bolts, joint.bolts.shank_diameter
    calc.applies(d_s is not None)
    assert d_s is not None
    ratio = calc.let(
        "k_A",
        PI * d_s**2 / (4 * bolts.stress_area),
        Text("Shank area over stress area", ja="軸部断面積と有効断面積の比"),
        name="area_ratio",
    )
    with calc.when(ratio > 1, printed=False):
        calc.warn(
            Text(
                "The shank is stronger than the thread, so the bolt may still break in the thread, with little stretch.",
                ja="軸部がねじ部より強いため、十分に伸びないままねじ部で破断するおそれがある。",
            )
        )
    calc.note(
        Text(
            "A shank whose area is about the stress area yields along its length. In the analyses, such bolts "
            "in all but the outermost line raised the strength over that with one line from 1.31 to 1.35 with "
            "two lines, and from 1.28 to 1.57 with three. The opening at failure grew from about 1 mm to 10 mm. "
            "With both of two lines ductile, the strength was 1.30.",
            ja="軸部の断面積を有効断面積とほぼ等しくすると、軸部全体が塑性変形する。解析では、最も外側の列以外に用いると、"
            "1 列配置に対する強度比が 2 列で 1.31 から 1.35 に、3 列で 1.28 から 1.57 に増し、終局時の離間量は約 1 mm から"
            "約 10 mm となった。2 列とも高変形能ボルトとした場合の強度比は 1.30 であった。",
        )
    )
    if (lines := int(bolts.lines)) in _DUCTILE_GAINS:
        label = Text(
            "{gain}, with only the inner lines ductile", ja="{gain}（内側の列のみ高変形能ボルトとした場合）"
        )
        calc.let("k_l", _DUCTILE_GAINS[lines], label.format(gain=_GAIN), name="gain")


@variant(
    "tee-findings",
    "layout",
    SplitTee,
    Text("Spacing and edge distance", ja="ボルト間隔と縁端距離"),
    basis="analysis",
    source=_chapter("4.2.3 (2), (3)"),
)
def layout(joint: SplitTee, calc: Calc) -> None:
    bolts, t = joint.bolts, joint.tee.flange_thickness
    calc.applies(int(bolts.lines) > 1 or bolts.shank_diameter is not None)
    calc.note(
        Text(
            "Set the bolts as close as tightening allows, but keep their heads about twice the flange thickness "
            "apart, so that their contact pressures do not overlap. A short edge distance lessens prying; about "
            "the flange thickness keeps the bolt from tearing out. A code's least distances still apply.",
            ja="ボルトは締付けが可能な範囲で密に配置するのがよいが、接触圧が干渉しないよう、ボルト頭の間隔はフランジ厚の 2 倍程度"
            "以上とする。縁端距離は小さいほどてこ作用が小さく、端抜けに対してはフランジ厚程度でよい。基準の最小値は別に満たすこと。",
        )
    )
    spacing = calc.let(
        "p_adv", 2 * t, Text("Advised least spacing", ja="推奨される最小間隔"), name="advised_spacing"
    )
    calc.let("a_adv", t, Text("Sufficient edge distance", ja="必要な縁端距離の目安"), name="advised_edge")
    below = Text(
        "{what}, {given}, is less than the advised {least}.",
        ja="{what} {given} が推奨値 {least} より小さい。",
    )
    for what, given, least in (
        (
            Text("The pitch", ja="ウェブに沿うボルト間隔"),
            bolts.pitch if bolts.per_line > 1 else None,
            spacing,
        ),
        (
            Text("The line spacing", ja="ボルト列の間隔"),
            bolts.line_spacing if int(bolts.lines) > 1 else None,
            spacing,
        ),
        (Text("The edge distance", ja="縁端距離"), bolts.edge_distance, t),
    ):
        if given is not None:
            with calc.when(given < least, printed=False):
                calc.warn(below.format(what=what, given=given, least=least))
