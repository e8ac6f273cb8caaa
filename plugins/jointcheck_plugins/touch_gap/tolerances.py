"""The accuracy of the butt faces, and the record of their inspection."""

import math
from collections.abc import Iterator

from jointcheck import Block, Calc, Cell, Contact, Parameters, Quantity, Splice, Table, Text, quantity, rule

_POINTS_ACROSS = 3


def faces(joint: Splice, calc: Calc) -> Contact:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    return joint.contact


def gap(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    """The gap that has to close before the faces bear."""
    contact = calc.use(faces)
    return contact.gap_over(par.least_touch_ratio) if contact.readings else contact.given("touch_gap")


@rule("scope", Splice, Text("Scope", ja="適用範囲"))
def contact_splice(joint: Splice, calc: Calc) -> None:
    calc.needs(
        joint.contact is not None,
        Text(
            "These rules are for contact splices. Add a [contact] table, or choose another rule set.",
            ja="メタルタッチ継手が対象である。[contact] を追加するか、他の基準を選ぶこと。",
        ),
    )
    calc.note(
        Text(
            "The joint is a butt splice whose ends bear on each other, which the rules cover.",
            ja="メタルタッチと高力ボルト摩擦接合を併用する継手であり、適用範囲内である。",
        )
    )


@rule("touch-ratio", Splice, Text("Touch ratio", ja="メタルタッチ率"))
def touch_ratio(par: Parameters, calc: Calc) -> None:
    contact = calc.use(faces)
    if not contact.readings:
        calc.require(contact.given("touch_ratio") >= par.least_touch_ratio)
        return
    feeler, widest = par.greatest_touch_gap, par.greatest_gap
    calc.show(lambda: _record(contact, feeler, widest))
    touching = sum((reading <= feeler).holds.astype(int) for reading in contact.readings)
    label = Text("Points at which the {feeler} gauge stops", ja="{feeler} のすきまゲージが止まる測点の数")
    n_t = quantity("n_t", touching, "", label.format(feeler=feeler), origin="input")
    n_p = quantity("n_p", len(contact.readings), "", Text("Points measured", ja="測点の数"), origin="input")
    r_t = calc.let(
        "r_t", n_t / n_p, Text("Measured touch ratio", ja="メタルタッチ率の測定値"), name="touch_ratio"
    )
    calc.require(r_t >= par.least_touch_ratio)


@rule("touch-gap", Splice, Text("Touch gap", ja="タッチ判定すきま"))
def touch_gap(par: Parameters, calc: Calc) -> None:
    calc.require(calc.export("touch_gap", calc.use(gap)) <= par.greatest_touch_gap)


@rule("largest-gap", Splice, Text("Largest gap", ja="最大すきま"))
def largest_gap(par: Parameters, calc: Calc) -> None:
    calc.require(calc.export("max_gap", calc.use(faces).largest_gap) <= par.greatest_gap)


@rule("roughness", Splice, Text("Roughness of the faces", ja="端面の表面粗さ"))
def roughness(par: Parameters, calc: Calc) -> None:
    calc.require(calc.use(faces).given("roughness") <= par.greatest_roughness)


@rule("squareness", Splice, Text("Squareness of the ends", ja="端面直角度"))
def squareness(par: Parameters, calc: Calc) -> None:
    calc.require(calc.use(faces).given("squareness") <= par.greatest_squareness)


def _record(contact: Contact, feeler: Quantity, widest: Quantity) -> Iterator[Block]:
    def point(number: int, reading: Quantity) -> list[Text | Cell | str]:
        finding: Text | Cell = Text("touch", ja="タッチ")
        if (reading > widest).holds:
            finding = Cell(Text("too wide", ja="すきま超過"), strong=True)
        elif (reading > feeler).holds:
            finding = Text("open", ja="ノータッチ")
        return [str(number), f"{reading.value:.6g}", finding]

    points = [point(number, reading) for number, reading in enumerate(contact.readings, 1)]
    depth = math.ceil(len(points) / _POINTS_ACROSS)
    across = math.ceil(len(points) / depth)
    points += [["", "", ""]] * (across * depth - len(points))
    rows = [[cell for each in points[row::depth] for cell in each] for row in range(depth)]
    signed = Text("Measured on: {day}", ja="測定日: {day}"), Text("Measured by: {who}", ja="測定者: {who}")
    for words in signed:
        rows.append([Cell(words.format(day=contact.measured_on, who=contact.measured_by), span=3 * across)])
    caption = Text(
        "Inspection record: touch up to {feeler}, largest gap {widest}",
        ja="メタルタッチ検査記録（タッチ判定すきま {feeler}、最大すきま {widest}）",
    )
    header = [Text("Point", ja="測点"), Text("Gap (mm)", ja="すきま (mm)"), Text("Finding", ja="判定")]
    yield Table(caption.format(feeler=feeler, widest=widest), header * across, rows, "crc" * across)
