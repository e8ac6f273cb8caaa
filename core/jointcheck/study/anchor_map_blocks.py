"""An anchor map as a chapter, for the crew whose drill has met a bar."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from jointcheck.outline.blocks import Block, Figure, Heading, Paragraph, Table, Words
from jointcheck.outline.drawing import Drawing
from jointcheck.study.anchor_map import AnchorMap, AnchorRoom
from jointcheck.text import Text

_PANELS_ACROSS = 3
_PANELS_A_FIGURE = 9
_ORDER = ("left", "right", "down", "up")


def anchor_map_blocks(found: AnchorMap) -> list[Block]:
    """The chapter, with its heading."""
    figures = [
        Figure(_LEGEND, _panels(found.anchors[start : start + _PANELS_A_FIGURE]))
        for start in range(0, len(found.anchors), _PANELS_A_FIGURE)
    ]
    return [
        Heading(1, Text("Where the anchors may go", ja="アンカーの移動可能範囲")),
        *_basis(found),
        Heading(2, Text("All anchors at once", ja="全アンカーが同時にずれる場合")),
        *_all_at_once(found),
        Heading(2, Text("One anchor at a time", ja="アンカー 1 本だけを移動する場合")),
        *_one_at_a_time(found),
        *figures,
    ]


def in_words(found: AnchorMap) -> list[Block]:
    """All but the headings and pictures, for the terminal."""
    return [*_all_at_once(found), *_one_at_a_time(found), *_basis(found)]


def _basis(found: AnchorMap) -> Iterator[Block]:
    yield Paragraph(_BASIS.format(rulesets=Text.join(found._codes)))
    if found.set_aside:
        yield Paragraph(
            _SET_ASIDE.format(checks=Text.join(found._titles[id] for id in found.set_aside)), "warning"
        )


def _all_at_once(found: AnchorMap) -> Iterator[Block]:
    obstacle = found.obstacle and found._titles[found.obstacle]
    if found.sampling is None:
        yield Paragraph(_NO_TOLERANCE.format(check=obstacle), "warning")
        return
    limit = _LIMITED.format(check=obstacle) if obstacle else _UNLIMITED
    yield Paragraph(_TOLERANCE.format(radius=f"{found.tolerance:g}", limit=limit))
    yield Paragraph(found.sampling, "note")


def _one_at_a_time(found: AnchorMap) -> Iterator[Block]:
    yield Paragraph(_GRID.format(step=f"{found.step:g}"))
    header = [Text("No.", ja="番号"), Text("$x$"), Text("$y$")]
    if found.tolerance is None:
        caption = Text("The nearest position that passes, in mm", ja="照査を満たす最も近い位置（mm）")
        header += [Text("New $x$", ja="移動後の $x$"), Text("New $y$", ja="移動後の $y$")]
    else:
        caption = Text("How far one anchor may move, in mm", ja="アンカー 1 本だけを移動できる距離（mm）")
        header += [Text("Left", ja="左"), Text("Right", ja="右"), Text("Down", ja="下"), Text("Up", ja="上")]
        header += [Text("Any way", ja="全方向"), Text("Nearest limit", ja="最初に超える照査")]
    rows = [[str(room.anchor), f"{room.x:g}", f"{room.y:g}", *_cells(found, room)] for room in found.anchors]
    yield Table(caption, header, rows, "crrrr" if found.tolerance is None else "crrrrrrrl")


def _cells(found: AnchorMap, room: AnchorRoom) -> Sequence[Words]:
    if room.travel is None or room.radius is None:
        return [f"{each:g}" for each in room.nearest] if room.nearest else ["—", "—"]
    lengths = [*(room.travel[side] for side in _ORDER), room.radius]
    figures = [f"{'≥' * bool(length >= room.offsets[-1])}{length:g}" for length in lengths]
    return [*figures, found._titles[room.obstacle] if room.obstacle else "—"]


def _panels(rooms: Sequence[AnchorRoom]) -> Drawing:
    reach, step = float(rooms[0].offsets[-1]), float(rooms[0].offsets[-1] - rooms[0].offsets[-2])
    across = min(len(rooms), _PANELS_ACROSS)
    drawing = Drawing(2 * reach * across * (1 if across > 1 else 1.5), 0)
    pitch = 2 * reach + step + drawing.paper(13)
    for place, room in enumerate(rooms):
        x, y = pitch * (place % across), -(pitch + drawing.paper(3)) * (place // across)
        _panel(drawing, room, x, y)
    return drawing


def _panel(drawing: Drawing, room: AnchorRoom, x: float, y: float) -> None:
    """A point that fails is shaded as far as its neighbours, so all that is white lies between passing ones."""
    offsets, reach = [float(each) for each in room.offsets], float(room.offsets[-1])
    passes = room.passes
    clear = passes[1:, 1:] & passes[1:, :-1] & passes[:-1, 1:] & passes[:-1, :-1]
    for row, cells in enumerate(clear.tolist()):
        column = 0
        for free, run in groupby(cells):
            end = column + len(list(run))
            if not free:
                corners = (x + offsets[column], y + offsets[row]), (x + offsets[end], y + offsets[row + 1])
                drawing.rectangle(*corners, pen="none", fill="dark")
            column = end
    drawing.rectangle((x - reach, y - reach), (x + reach, y + reach))
    for share in (-1, -0.5, 0, 0.5, 1):
        at = share * reach
        if abs(share) < 1:
            drawing.line((x + at, y - reach), (x + at, y + reach), pen="hidden" if share else "thin")
            drawing.line((x - reach, y + at), (x + reach, y + at), pen="hidden" if share else "thin")
        if share == math.floor(share):
            drawing.label((x + at, y - reach - drawing.paper(2.5)), f"{at:g}")
            drawing.label((x - reach - drawing.paper(1), y + at), f"{at:g}", align="right")
    drawing.circle((x, y), drawing.paper(1.6), fill="black")
    drawing.label((x, y + reach + drawing.paper(2.5)), f"No. {room.anchor} ({room.x:g}, {room.y:g})")


_BASIS = Text(
    "A position passes if every check of {rulesets} passes in every load case. The holes in the base plate follow "
    "the anchors, and the load point stays. Room for ribs and a spanner, and the plate's edge distance, are not checked.",
    ja="適用基準（{rulesets}）の全ての照査を全荷重ケースで満たす位置を可とする。ベースプレートの孔はアンカーに合わせて明け、"
    "載荷点は動かさない。リブや締付け工具との干渉と、板の縁端距離は照査していない。",
)
_SET_ASIDE = Text(
    "These checks were not made, and are left out of the map: {checks}.",
    ja="次の項目は未照査であり、この範囲の算定には含まれていない：{checks}。",
)
_NO_TOLERANCE = Text(
    "The bracket does not pass as it is ({check}), so there is no drilling tolerance.",
    ja="現在の配置で照査を満たさない項目（{check}）があるため、削孔位置の許容誤差は定まらない。",
)
_TOLERANCE = Text(
    "Drilling tolerance: every anchor may be up to {radius} mm from its position, in any direction. {limit}",
    ja="削孔位置の許容誤差：全てのアンカーが同時に、任意の方向へ {radius} mm までずれてよい。{limit}",
)
_LIMITED = Text("The limit is set by: {check}.", ja="これを決める項目：{check}。")
_UNLIMITED = Text("The search went no further.", ja="これより大きい値は調べていない。")
_GRID = Text(
    "Each anchor was moved over a grid of {step} mm, with all the others in place, facing the concrete. "
    "These distances cannot be combined with each other or with the drilling tolerance.",
    ja="他のアンカーは動かさず、1 本ずつ {step} mm 間隔の格子上を移動させた（向きはコンクリート面に向かって見る）。"
    "複数のアンカーの移動や、削孔位置の許容誤差と重ねて用いることはできない。",
)
_LEGEND = Text(
    "The anchor's centre may go anywhere in the white; the dot is its present position, and distances are in mm",
    ja="アンカー中心の移動可能範囲（白が可、黒丸は現在の位置、単位 mm）",
)
