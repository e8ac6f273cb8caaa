"""The joint that was tested, and the equations fitted to it."""

import operator
from functools import reduce

from jointcheck import Calc, Condition, Quantity, Source, Splice, SpliceLoad, Text, constant, variant
from jointcheck_plugins.touch_gap.sharing import compression
from jointcheck_plugins.touch_gap.tolerances import faces, gap

HOME = "touch-gap-proposed"
PAPER = Text(
    "Shimokawa, Tsuji, Okukawa and Uemura, Experimental Study on Bolted Joint of Suspension Bridge Tower Shaft, 1982",
    ja="下川・辻・奥川・植村「吊橋主塔現場水平継手の応力・変形挙動に関する実験的研究」（1982）",
)
SPECIMEN = Text(
    "a 560 × 36 mm plate, two 560 × 9 mm covers, 3 rows of 9 M20 bolts at 80 mm, unpainted",
    ja="母材 560 × 36 mm、連結板 560 × 9 mm 2 枚、M20 を 9 本 × 3 列（間隔 80 mm）、無塗装",
)
WIDEST_GAP = constant(0.14, "mm")
DESIGN_LOAD = constant(383, "tf")
GREATEST_LOAD = constant(440, "tf")
_MM = constant(1, "mm")


def _near(given: Quantity, tested: Quantity) -> Condition:
    return abs(given - tested) <= 0.01 * tested


def is_specimen(joint: Splice) -> Condition | bool:
    plate, covers, bolts = joint.plate, joint.cover_plates, joint.bolts
    layout = (int(covers.count), int(bolts.rows), int(bolts.per_row), bolts.size, bolts.surface or "blasted")
    if layout != (2, 3, 9, "M20", "blasted") or joint.filler is not None or bolts.pitch is None:
        return False
    sizes = (plate.width, plate.thickness, covers.width, covers.thickness, bolts.pitch, bolts.end_distance)
    pairs = zip(sizes, (560, 36, 560, 9, 80, 40), strict=True)
    return reduce(operator.and_, (_near(given, constant(tested, "mm")) for given, tested in pairs))


@variant(
    "touch-response",
    "empirical",
    Splice,
    Text("Equations fitted to the tests", ja="実験式"),
    basis="mean",
    source=Source(
        Text("{paper}, (1) to (4) and (7)", ja="{paper} 式(1)〜(4)、(7)").format(paper=PAPER), "confirmed"
    ),
    tested_range=Text(
        "The tested joint at 383 tf, with a gap of 0.04 to 0.14 mm",
        ja="供試体と同じ継手、383 tf、すきま 0.04〜0.14 mm",
    ),
    home=HOME,
)
def empirical(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    contact, C, g = calc.use(faces), calc.use(compression), calc.use(gap)
    other_joint = _ONLY_THE_SPECIMEN.format(specimen=SPECIMEN)
    calc.needs(is_specimen(joint), other_joint)
    calc.needs(joint.plate.steel.family == joint.cover_plates.steel.family == "SM490", other_joint)
    calc.needs(
        contact.gauge_length is not None and _near(contact.gauge_length, constant(540, "mm")), other_joint
    )
    calc.needs(_near(C, DESIGN_LOAD), _ONLY_ITS_LOAD.format(C=C))
    calc.needs((g >= constant(0.04, "mm")) & (g <= WIDEST_GAP), _ONLY_ITS_GAPS.format(g=g))
    calc.let("k_3", 1.3 - 1.6 * g / _MM, Text("Stiffness ratio after touch", ja="タッチ後の剛度比"))
    with calc.when(g > constant(0.08, "mm")):
        calc.let(
            "k_2", 1.3 - 3.1 * g / _MM, Text("Stiffness ratio during local slip", ja="局部すべり時の剛度比")
        )
    with_no_gap = constant(0.38, "mm")
    calc.let(
        "delta",
        with_no_gap + 0.73 * g,
        Text("Shortening, as tested", ja="縮み量（実験式）"),
        name="shortening",
    )
    delta_B = calc.let(
        "delta_B",
        constant(0.488, "mm"),
        Text("The plain plate's, as printed", ja="母材単独の縮み量（論文の値）"),
        name="plain_shortening",
    )
    calc.let(
        "g_delta",
        (delta_B - with_no_gap) / 0.73,
        Text("Gap at which the two are equal", ja="両者が等しくなるすきま"),
        name="gap_by_shortening",
    )


_ONLY_THE_SPECIMEN = Text(
    "The equations hold only for the tested joint: {specimen}, of SM490, over a gauge length of 540 mm.",
    ja="実験式は供試体（{specimen}、SM490、標点距離 540 mm）だけに適用できる。",
)
_ONLY_ITS_LOAD = Text(
    "The equations hold only at the tested design load of 383 tf (3756 kN), not at {C}.",
    ja="実験式は供試体の設計荷重 383 tf（3756 kN）に対するものであり、{C} には適用できない。",
)
_ONLY_ITS_GAPS = Text(
    "The equations were fitted to gaps of 0.04 to 0.14 mm, and do not hold at {g}.",
    ja="実験式の範囲はすきま 0.04〜0.14 mm であり、{g} には適用できない。",
)
