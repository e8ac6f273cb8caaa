"""Brackets that cannot be built."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from jointcheck.formula.functions import maximum
from jointcheck.formula.quantity import Quantity
from jointcheck.model.bolts import YIELD_ABOVE_STRENGTH
from jointcheck.model.bracket_anchors import Anchors, is_a_stock_bar
from jointcheck.model.bracket_loads import BracketLoad
from jointcheck.model.fields import Parts
from jointcheck.model.joint import _MIXED
from jointcheck.model.section import Fault
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.bracket import AnchorBracket


def faults(joint: AnchorBracket) -> Iterator[Fault]:
    plate, anchors = joint.base_plate, joint.anchors
    yield from plate.steel.faults("base_plate.steel", plate.thickness)
    if joint.top_plate is not None:
        yield from joint.top_plate.steel.faults("top_plate.steel", joint.top_plate.thickness)
    yield from _hardware(anchors)
    yield Fault(plate.hole is not None and plate.clearance is not None, "base_plate.clearance", _TWO_HOLES)
    if joint.has_hole:
        hole, d, washer = joint.hole, anchors.diameter, anchors.washer_diameter
        key = "base_plate.clearance" if plate.hole is None else "base_plate.hole"
        yield Fault(hole <= d, key, _TOO_SMALL.format(given=hole, least=d))
        yield Fault(hole >= washer, key, _FALLS_IN.format(given=hole, washer=washer))
    yield from _layout(joint, joint.hole if joint.has_hole else anchors.diameter)
    for number, load in enumerate(joint.loads, 1):
        yield from _load(load, f"loads[{number}]")


def _hardware(anchors: Anchors) -> Iterator[Fault]:
    d, D, bore = anchors.diameter, anchors.bar_diameter, anchors.washer_bore
    yield Fault(not is_a_stock_bar(anchors), "anchors.bar", _NO_SUCH_BAR.format(bar=anchors.bar))
    yield Fault(D < d, "anchors.bar", _THIN_BAR.format(bar=anchors.bar, thread=anchors.thread))
    for key, given, least in (
        ("drilled_hole", anchors.drilled_hole, D),
        ("washer_bore", bore, d),
        ("washer_diameter", anchors.washer_diameter, maximum(bore, anchors.across_flats)),
        ("across_flats", anchors.across_flats, bore),
    ):
        yield Fault(given <= least, f"anchors.{key}", _TOO_SMALL.format(given=given, least=least))
    yield Fault(
        anchors.fy > anchors.fu, "anchors.fy", YIELD_ABOVE_STRENGTH.format(fy=anchors.fy, fu=anchors.fu)
    )


def _layout(joint: AnchorBracket, hole: Quantity) -> Iterator[Fault]:
    plate, anchors = joint.base_plate, joint.anchors
    radius, apart = hole / 2, maximum(hole, anchors.drilled_hole)
    xs, ys = anchors.x.value, anchors.y.value
    for index, (x, y) in enumerate(anchors.positions):
        key = f"anchors.positions[{index + 1}]"
        outside = (x <= radius) | (x >= plate.width - radius) | (y <= radius) | (y >= plate.height - radius)
        yield Fault(outside, key, _OUTSIDE.format(x=x, y=y, B=plate.width, H=plate.height, least=radius))
        if index:
            gaps = np.sqrt((xs[:index] - xs[index]) ** 2 + (ys[:index] - ys[index]) ** 2)
            gap = apart.holding(gaps.min(axis=0) if gaps.shape[1] > 1 else gaps.min())
            other = int(gaps[:, 0].argmin()) + 1 if gaps.shape[1] == 1 else "…"
            yield Fault(gap <= apart, key, _OVERLAP.format(gap=gap, other=other, least=apart))


def _load(load: BracketLoad, key: str) -> Iterator[Fault]:
    idle = load.jacking_factor is not None and "downward" not in load.model_fields_set
    yield Fault(idle, f"{key}.jacking_factor", _NOTHING_JACKED)
    if load.parts():
        nested = [(f"force[{number}]", force) for number, force in enumerate(load.force or (), 1)]
        nested += [("cable.tension", load.cable.tension)] if load.cable else []
        for name, force in nested:
            if not isinstance(force, Parts):
                yield Fault(abs(force) > 0, f"{key}.{name}", _MIXED.format(force=force))


_TWO_HOLES = Text(
    "The hole is given twice. Keep either base_plate.hole or base_plate.clearance.",
    ja="孔径が二重に指定されています。base_plate.hole と base_plate.clearance のどちらか一方にしてください。",
)
_TOO_SMALL = Text(
    "{given} is too small to be built. Give more than {least}.",
    ja="{given} では小さすぎて成り立ちません。{least} より大きくしてください。",
)
_FALLS_IN = Text(
    "The washer, {washer} across, would fall into a hole of {given}. "
    "Give a smaller hole, or a larger anchors.washer_diameter.",
    ja="孔径 {given} では外径 {washer} の座金が孔に落ち込みます。"
    "孔径を小さくするか、anchors.washer_diameter に大きい座金を指定してください。",
)
_NO_SUCH_BAR = Text(
    "{bar} is not a deformed bar for anchors. Use D16, D19, D22, D25, D29, D32, D35, D38, D41 or D51, "
    "or give a round bar's steel, such as SS400.",
    ja="{bar} はアンカー用の異形棒鋼ではありません。D16、D19、D22、D25、D29、D32、D35、D38、D41、D51 の"
    "いずれかにするか、鋼種を SS400 などの丸鋼にしてください。",
)
_THIN_BAR = Text(
    "A thread {thread} cannot be cut on the bar {bar}. Give a thicker bar, or leave it out for the usual one.",
    ja="{bar} には {thread} のねじを切れません。太い呼び名にするか、省略して標準の組合せにしてください。",
)
_OUTSIDE = Text(
    "The hole at x = {x}, y = {y} is not within the plate of {B} × {H}. "
    "Measure from its lower left corner, and keep more than {least} from every edge.",
    ja="x = {x}、y = {y} の孔がベースプレート（{B} × {H}）に収まりません。"
    "左下隅から測り、どの縁からも {least} より離してください。",
)
_OVERLAP = Text(
    "This anchor is {gap} from anchor {other}, so their holes run together. "
    "Keep them more than {least} apart, or remove one.",
    ja="アンカー {other} との間隔が {gap} で、孔どうしが重なります。{least} より離すか、一方を削除してください。",
)
_NOTHING_JACKED = Text(
    "This factor multiplies the downward force, which is not given. Add downward, or remove the factor.",
    ja="この係数は鉛直下向きの力に乗じます。downward を追加するか、係数を削除してください。",
)
