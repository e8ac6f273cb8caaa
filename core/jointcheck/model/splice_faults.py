"""Splices that cannot be built."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from jointcheck.model.fields import Parts
from jointcheck.model.joint import MOST_BOLTS
from jointcheck.model.layout_faults import breaks_edge, overlaps
from jointcheck.model.section import Fault
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.model.splice import Splice, SpliceLoad
    from jointcheck.model.splice_contact import Contact
    from jointcheck.model.splice_parts import SpliceBolts


def faults(joint: Splice) -> Iterator[Fault]:
    bolts, covers = joint.bolts, joint.cover_plates
    yield from bolts.faults()
    yield from _layout(bolts)
    if covers.end_distance is not None:
        yield breaks_edge("cover_plates.end_distance", covers.end_distance, bolts.hole_along)
    for ply in joint.plies:
        yield from ply.steel.faults(f"{ply.key}.steel", ply.thickness)
        least = bolts.breadth + bolts.hole_across
        message = _TOO_NARROW.format(given=ply.width, n=bolts.per_row, least=least)
        yield Fault(ply.width <= least, f"{ply.key}.width", message)
    if joint.filler is not None:
        yield Fault(joint.filler.faces > covers.count, "filler.faces", _ONE_FACE)
    if joint.arrangement == "lap":
        yield Fault(joint.clearance > 0, "clearance", _NO_BUTT)
        yield Fault(joint.contact is not None, "contact", _NO_BUTT)
    elif joint.contact is not None:
        yield from _contact(joint, joint.contact)
    for number, load in enumerate(joint.loads, 1):
        yield from _both_ways(load, f"loads[{number}].compression")


def _layout(bolts: SpliceBolts) -> Iterator[Fault]:
    yield Fault(bolts.count > MOST_BOLTS, "bolts.per_row", _TOO_MANY.format(most=MOST_BOLTS))
    yield breaks_edge("bolts.end_distance", bolts.end_distance, bolts.hole_along)
    if bolts.rows.value > 1:
        yield overlaps("bolts.pitch", bolts.pitch, bolts.hole_along)
    if bolts.per_row.value > 1:
        yield overlaps("bolts.gauge", bolts.gauge, bolts.hole_across)
    if bolts.slot_length is None:
        yield Fault(bolts.slot is not None, "bolts.slot_length", _SLOT_NEEDS_BOTH)
    else:
        yield Fault(bolts.slot is None, "bolts.slot", _SLOT_NEEDS_BOTH)
        yield Fault(bolts.slot_length <= bolts.hole, "bolts.slot_length", _NOT_A_SLOT.format(hole=bolts.hole))


def _contact(joint: Splice, contact: Contact) -> Iterator[Fault]:
    yield Fault(joint.clearance > 0, "clearance", _NOT_TOUCHING)
    if contact.touch_gap is not None and contact.max_gap is not None:
        message = _GAPS_CROSSED.format(given=contact.max_gap, least=contact.touch_gap)
        yield Fault(contact.max_gap < contact.touch_gap, "contact.max_gap", message)
    if contact.gauge_length is not None:
        message = _SHORT_GAUGE.format(given=contact.gauge_length, least=joint.cover_length)
        yield Fault(contact.gauge_length < joint.cover_length, "contact.gauge_length", message)


def _both_ways(load: SpliceLoad, key: str) -> Iterator[Fault]:
    """Both may be meant as the ends of an envelope, which netting would cancel."""
    pull, push = load.tension, load.compression
    if isinstance(pull, Parts) and isinstance(push, Parts):
        dead, live = abs(pull.dead * push.dead) > 0, abs(pull.live * push.live) > 0
        yield Fault(dead | live, key, _BOTH_WAYS)
    elif not isinstance(pull, Parts) and not isinstance(push, Parts):
        yield Fault((pull > 0) & (push > 0), key, _BOTH_WAYS)


_TOO_NARROW = Text(
    "A width of {given} does not hold a row of {n} holes. Give more than {least}, or a smaller bolts.gauge.",
    ja="幅 {given} には {n} 個の孔が収まりません。{least} より大きくするか、bolts.gauge を減らしてください。",
)
_TOO_MANY = Text(
    "A group can have at most {most} bolts. Check a strip of the plate.",
    ja="ボルトは片側 {most} 本までです。板の一部の幅を取り出して照査してください。",
)
_ONE_FACE = Text(
    "With one cover there is one face for a filler. Give 1.",
    ja="連結板が 1 枚の場合、フィラーを入れる面は 1 つです。1 にしてください。",
)
_NO_BUTT = Text(
    'A lap joint has no butting ends. Remove this, or set arrangement = "butt".',
    ja='重ね継手には突き合わせる端面がありません。削除するか、arrangement = "butt" としてください。',
)
_NOT_TOUCHING = Text(
    "The ends of a contact splice touch. Remove the clearance, and give the gap as contact.touch_gap.",
    ja="メタルタッチ継手では clearance を削除し、すきまは contact.touch_gap に与えてください。",
)
_SLOT_NEEDS_BOTH = Text(
    "A slotted hole needs both bolts.slot and bolts.slot_length. Add this one.",
    ja="長孔には bolts.slot と bolts.slot_length の両方が必要です。追加してください。",
)
_NOT_A_SLOT = Text(
    "A slot is longer than it is wide. Give more than {hole}.",
    ja="長孔の長径は孔径 {hole} より大きくしてください。",
)
_GAPS_CROSSED = Text(
    "The largest gap, {given}, is below the touch gap. Give at least {least}.",
    ja="最大すきま {given} がタッチ判定すきまより小さくなっています。{least} 以上にしてください。",
)
_SHORT_GAUGE = Text(
    "{given} ends within the covers. Give at least their length, {least}.",
    ja="{given} では標点が連結板の内側になります。連結板の長さ {least} 以上にしてください。",
)
_BOTH_WAYS = Text(
    "The same load is given as both tension and compression. Make two load cases, or give the net force.",
    ja="同じ荷重に引張力と圧縮力の両方があります。2 つの荷重ケースに分けるか、差し引いた力を与えてください。",
)
