"""The JSCE chapter's proposal for the fatigue of the weld between a tee's web and its flange."""

from jointcheck import (
    Calc,
    FatigueBlock,
    Parameters,
    Quantity,
    SplitTee,
    Text,
    choose,
    rule,
)

_CLASSES = {
    (True, True): ("D", Text("full penetration, toe dressed", ja="完全溶込み溶接、止端仕上げ")),
    (True, False): ("E", Text("full penetration, as welded", ja="完全溶込み溶接、非仕上げ")),
    (False, True): (
        "E",
        Text("fillet or partial penetration, toe dressed", ja="すみ肉または部分溶込み溶接、止端仕上げ"),
    ),
    (False, False): (
        "F",
        Text("fillet or partial penetration, as welded", ja="すみ肉または部分溶込み溶接、非仕上げ"),
    ),
}


def allowable_range_of_weld(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    tee, t_w = joint.tee, joint.tee.web_thickness
    calc.needs(
        tee.weld_leg is not None,
        Text(
            "A rolled tee has no web weld. Leave this rule set out.",
            ja="圧延 T 部材にはウェブの溶接がない。この基準は指定しないこと。",
        ),
    )
    name, detail = _CLASSES[tee.weld == "full-penetration", tee.toe_dressed]
    calc.note(
        Text("The weld is of class {name}: {detail}.", ja="強度等級は {name}（{detail}）である。").format(
            name=name, detail=detail
        )
    )
    if tee.weld != "full-penetration":
        calc.warn(
            Text(
                "The proposal takes the stress on the web. Check a crack from the weld's root, on the throat, as well.",
                ja="この試案はウェブの応力度で照査するものである。のど断面のルート破壊は別途照査すること。",
            )
        )
    t_0 = par.reference_thickness
    C_t = calc.let(
        "C_t", choose(t_w > t_0, (t_0 / t_w) ** (1 / 4), 1), Text("Thickness factor", ja="板厚による補正係数")
    )
    A_w = calc.let("A_w", t_w * joint.length, Text("Area of the web", ja="ウェブの断面積"))
    return calc.let(
        "P_a2",
        par.entry("weld_strength", name) * C_t * A_w,
        Text("Allowable load range of the weld", ja="溶接部の許容荷重範囲"),
    )


@rule(
    "web-weld",
    SplitTee,
    Text("Web weld no weaker in fatigue than the bolts", ja="ウェブ溶接部の疲労強度（ボルト群との比較）"),
)
def web_weld(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    P_a2 = calc.use(allowable_range_of_weld)
    P_y = calc.variant("prying", "jssc-1994", "P_y")["P_y"]
    dP_a = calc.let(
        "Delta P_a",
        par.fatigue_share * P_y,
        Text("Allowable load range per bolt", ja="ボルト 1 本当たりの許容荷重範囲"),
    )
    calc.require(P_a2 >= joint.bolts.count * dP_a)


@rule(
    "web-weld-range",
    SplitTee,
    Text("Web weld under the fatigue load", ja="ウェブ溶接部の疲労（作用荷重範囲）"),
)
def web_weld_range(joint: SplitTee, block: FatigueBlock, calc: Calc) -> None:
    calc.require(block.tension_range <= calc.use(allowable_range_of_weld))
    # Within two million cycles in all, blocks that each pass cannot add up to a damage above one.
    first, *others = (each.cycles for each in joint.fatigue)
    cycles = sum(others, first)
    calc.needs(
        cycles <= 2e6,
        Text(
            "The classes give the strength at two million cycles, and the blocks have {cycles}. Check it by a fatigue code.",
            ja="強度等級の値は 200 万回に対するものであり、合計 {cycles} 回には適用できない。疲労設計の基準により照査すること。",
        ).format(cycles=cycles),
    )
