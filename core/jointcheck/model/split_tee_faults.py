"""Split tees that cannot be built."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from jointcheck.model.layout_faults import breaks_edge, overlaps
from jointcheck.model.section import Fault
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.split_tee import SplitTee, TeeBolts


def faults(joint: SplitTee) -> Iterator[Fault]:
    bolts, tee, support = joint.bolts, joint.tee, joint.support
    yield from bolts.faults()
    yield from tee.steel.faults("tee.steel", tee.flange_thickness)
    yield from tee.steel.faults("tee.steel", tee.web_thickness)
    yield breaks_edge("bolts.end_distance", bolts.end_distance, bolts.hole)
    yield breaks_edge("bolts.edge_distance", bolts.edge_distance, bolts.hole)
    if (tee.weld_leg is None) == (tee.root_radius is None):
        yield Fault(True, "tee.weld_leg", _ONE_FILLET)
    else:
        least = bolts.hole / 2 + tee.fillet
        message = _CUTS_FILLET.format(given=bolts.to_web_face, least=least)
        yield Fault(bolts.to_web_face < least, "bolts.to_web_face", message)
    if support.kind == "tee":
        for key in ("thickness", "steel"):
            yield Fault(getattr(support, key) is not None, f"support.{key}", _SAME_TEE)
    elif support.thickness is None:
        yield Fault(True, "support.thickness", _PLATE_THICKNESS)
    else:
        yield from joint.mating_steel.faults("support.thickness", support.thickness)
    if bolts.shank_diameter is not None:
        message = _NOT_REDUCED.format(given=bolts.shank_diameter, d=bolts.diameter)
        yield Fault(bolts.shank_diameter >= bolts.diameter, "bolts.shank_diameter", message)
    yield from _layout(bolts)


def _layout(bolts: TeeBolts) -> Iterator[Fault]:
    across = 2 * int(bolts.lines)
    yield Fault(int(bolts.count) % across > 0, "bolts.count", _UNEVEN.format(given=bolts.count, n=across))
    if bolts.per_line > 1:
        yield overlaps("bolts.pitch", bolts.pitch, bolts.hole)
    if across > 2:
        yield overlaps("bolts.line_spacing", bolts.line_spacing, bolts.hole)


_ONE_FILLET = Text(
    "Give exactly one of tee.weld_leg, for a welded tee, and tee.root_radius, for a rolled one.",
    ja="溶接 T 部材では tee.weld_leg、圧延 T 部材では tee.root_radius の、どちらか一方だけを与えてください。",
)
_CUTS_FILLET = Text(
    "At {given} the hole cuts into the web or its fillet. Give at least {least}.",
    ja="{given} では孔がウェブまたはフィレットにかかります。{least} 以上にしてください。",
)
_SAME_TEE = Text(
    'The support is the same tee, so this has no meaning. Remove it, or set support.kind = "stiffened-plate".',
    ja='接合相手が同じ T 部材の場合は指定できません。削除するか、support.kind = "stiffened-plate" としてください。',
)
_PLATE_THICKNESS = Text(
    "A stiffened plate needs its thickness. Add it.", ja="補剛された板には板厚が必要です。追加してください。"
)
_NOT_REDUCED = Text(
    "{given} is not a reduced shank. Give less than {d}, or remove it.",
    ja="{given} は細くした軸部の径ではありません。{d} 未満にするか、削除してください。",
)
_UNEVEN = Text(
    "{given} bolts cannot stand evenly on both sides of the web. Give an even number, a multiple of {n}.",
    ja="{given} 本ではウェブの両側に対称に配置できません。{n} の倍数にしてください。",
)
