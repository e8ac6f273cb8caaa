"""The document's figures and tables of forces."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from jointcheck import (
    AnchorBracket,
    AnchorGroup,
    Block,
    BracketCase,
    Cell,
    Drawing,
    Figure,
    Quantity,
    Result,
    Table,
    Text,
)

_NUMBER = Text("No.", ja="番号")
_FORCE_ON_PAPER = 22


def _kilonewtons(forces: Quantity) -> list[str]:
    return [f"{each:z.1f}" for each in forces.to("kN").flat]


def _position_rows(joint: AnchorBracket) -> list[list[str]]:
    numbered = enumerate(joint.anchors.positions, 1)
    return [[str(number), f"{x.value:g}", f"{y.value:g}"] for number, (x, y) in numbered]


def _with_case(words: Text, load: BracketCase) -> Text:
    named = [each for each in (load.name, load.caption()) if each]
    return (
        Text("{words} ({case})", ja="{words}（{case}）").format(words=words, case=Text.join(named))
        if named
        else words
    )


def plan_of_forces(joint: AnchorBracket, load: BracketCase, force: Sequence[Quantity]) -> Iterator[Block]:
    """From above, with the wall at the top of the page, so that z runs down it."""
    F_x, _, F_z = (float(each.to("kN")) for each in force)
    if not (size := math.hypot(F_x, F_z)):
        return
    width, thickness = float(joint.base_plate.width.value), float(joint.base_plate.thickness.value)
    x, _, z = (float(each.value) for each in load.at)
    left, right = min(0, x), max(width, x)
    drawing = Drawing(1.8 * (right - left), 4 * z)
    paper, angle = drawing.paper, float(joint.skew.angle.value)
    drawing.rectangle((left - paper(20), 0), (right + paper(20), paper(5)), pen="none", fill="light")
    drawing.line((left - paper(20), 0), (right + paper(20), 0))
    drawing.rectangle((0, -thickness), (width, 0), fill="dark")
    drawing.line((0, -thickness), (x, -z), (width, -thickness), pen="hidden")
    # The skew is marked apart from the forces, where the bridge axis meets the wall.
    foot, hand = right + paper(34), load.hand
    drawing.line((foot - paper(12), 0), (foot + paper(14), 0))
    drawing.line(
        (foot, 0), (foot + hand * paper(26) * math.cos(angle), -paper(26) * math.sin(angle)), pen="centre"
    )
    turns = (angle * step / 16 for step in range(17))
    drawing.line(
        *((foot + hand * paper(8) * math.cos(t), -paper(8) * math.sin(t)) for t in turns), pen="thin"
    )
    drawing.label((foot, paper(3)), f"$alpha$={math.degrees(angle):.4g}°")
    dx, dz = hand * math.cos(angle), math.sin(angle)
    back = min(paper(20), z / dz)
    drawing.line((x - back * dx, back * dz - z), (x + paper(30) * dx, -z - paper(30) * dz), pen="centre")
    across, down = (paper(_FORCE_ON_PAPER) * each / size for each in (F_x, F_z))
    if F_x:
        drawing.arrow((x, -z), (x + across, -z))
        beside = x + across + math.copysign(paper(1.5), across)
        drawing.label((beside, -z - paper(1.5)), f"$F_x$={F_x:.1f}", align="left" if F_x > 0 else "right")
    if F_z:
        # A push is drawn with its head at the load point, to keep it clear of the wall.
        end = (x, -z - abs(down))
        drawing.arrow(*(((x, -z), end) if F_z > 0 else (end, (x, -z))))
        drawing.label((x, end[1] - paper(3)), f"$F_z$={F_z:.1f}")
    drawing.circle((x, -z), paper(1.6), fill="black")
    caption = Text(
        "Plan of the skew and the horizontal components, in kN; chain lines follow the bridge axis",
        ja="斜角と水平分力の平面図（単位 kN、一点鎖線は橋軸）",
    )
    yield Figure(_with_case(caption, load), drawing)


def _compressed_zone(
    joint: AnchorBracket, centre: float, slope_x: float, slope_y: float
) -> list[tuple[float, float]]:
    B, H = float(joint.base_plate.width.value), float(joint.base_plate.height.value)
    corners = [(0, 0), (B, 0), (B, H), (0, H), (0, 0)]
    stresses = [centre + slope_x * (x - B / 2) + slope_y * (y - H / 2) for x, y in corners]
    zone: list[tuple[float, float]] = []
    for ((x, y), here), ((next_x, next_y), there) in pairwise(zip(corners, stresses, strict=True)):
        if here < 0:
            zone.append((x, y))
        if (here < 0) != (there < 0):
            share = here / (here - there)
            zone.append((x + share * (next_x - x), y + share * (next_y - y)))
    return zone


def anchor_forces(
    joint: AnchorBracket, load: BracketCase, force: Sequence[Quantity], T: Quantity, *plane: float
) -> Iterator[Block]:
    """`plane` is the rigid plate's; the elastic group has none."""

    def unprinted(symbol: str, expression: Quantity, label: Text, *, name: str | None = None) -> Quantity:
        return expression

    V, balanced = AnchorGroup(joint.anchors.x, joint.anchors.y, unprinted).shear(force, load.at, unprinted)
    tensions, shears = _kilonewtons(T), _kilonewtons(V) if balanced else ["—"]
    if plane:
        method = Text("rigid plate", ja="剛板法")
        caption = Text(
            "Anchor numbers and tensions in kN; the shaded zone is in compression",
            ja="アンカーの番号と引張力（単位 kN、網掛け部は圧縮域）",
        )
    else:
        method = Text("elastic group", ja="弾性法")
        caption = Text(
            "Anchor numbers and tensions in kN; a negative one is compression",
            ja="アンカーの番号と引張力（単位 kN、負は圧縮）",
        )
    yield Figure(
        _with_case(caption, load), joint.face(tensions, _compressed_zone(joint, *plane) if plane else ())
    )
    worst = int(T.value.argmax())
    rows: list[list[str | Cell]] = [
        [*row, Cell(tensions[index], strong=index == worst), shears[index]]
        for index, row in enumerate(_position_rows(joint))
    ]
    header = [
        _NUMBER,
        Text("$x$ (mm)"),
        Text("$y$ (mm)"),
        Text("Tension $T_i$ (kN)", ja="引張力 $T_i$ (kN)"),
        Text("Shear $V_i$ (kN)", ja="せん断力 $V_i$ (kN)"),
    ]
    title = Text("Forces on each anchor: {method}", ja="各アンカーの作用力：{method}").format(method=method)
    yield Table(_with_case(title, load), header, rows, "crrrr")


def _every_case(joint: AnchorBracket, results: Sequence[Result]) -> Iterator[Table]:
    captions: dict[tuple[object, ...], Text | None] = {
        (*case.facts().values(),): case.caption() for load in joint.loads for case in joint.cases(load)
    }
    titles = {each.id: each.title for each in results}
    stresses: dict[tuple[object, ...], dict[str, str]] = {}
    for each in results:
        if each.status == "info":
            row = stresses.setdefault((each.load, *each.case.values()), {})
            row[each.id] = f"{each.values['sigma_s'].to('N/mm2'):.1f}"
    rows: list[list[Text | str]] = [
        [Text.join(filter(None, (name, captions.get((*facts,))))), *(row.get(id, "—") for id in titles)]
        for (name, *facts), row in stresses.items()
    ]
    if len(rows) > 2:
        caption = Text(
            "Greatest stress in an anchor in every case, in N/mm²",
            ja="全ケースのアンカーの最大引張応力度（単位 N/mm²）",
        )
        yield Table(
            caption, [Text("Load case", ja="荷重ケース"), *titles.values()], rows, "l" + "r" * len(titles)
        )


def methods_side_by_side(joint: AnchorBracket, results: Sequence[Result]) -> list[Block]:
    """Anchor by anchor, in the case that gives the governing method its greatest tension."""
    solved = [each for each in results if each.status == "info" and "T" in each.values]
    own = [each for each in solved if each.id == joint.method]
    if not own:
        return []
    worst = max(own, key=lambda each: float(each.values["T"].value.max()))
    columns = [each for each in solved if (each.load, each.case) == (worst.load, worst.case)]
    tensions = zip(*(_kilonewtons(each.values["T"]) for each in columns), strict=True)
    rows = [[*row, *own] for row, own in zip(_position_rows(joint), tensions, strict=True)]
    caption = Text(
        "Tension in each anchor by each method, in kN, in the case with the greatest tension",
        ja="算定法ごとの各アンカーの引張力（単位 kN、引張力が最大となるケース）",
    )
    header = [_NUMBER, Text("$x$ (mm)"), Text("$y$ (mm)"), *(each.title for each in columns)]
    return [*_every_case(joint, results), Table(caption, header, rows, "c" + "r" * (len(header) - 1))]
