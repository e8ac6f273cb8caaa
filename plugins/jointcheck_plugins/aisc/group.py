"""A split tee and a splice as the same thing: bolts in shear through plates."""

from dataclasses import dataclass

from jointcheck import Bolts, Calc, Quantity, Splice, SplitTee, Text, minimum

BOLTED = (SplitTee, Splice)
Bolted = SplitTee | Splice


@dataclass(frozen=True)
class Part:
    """A plate that the bolts bear on. `mark` ends the subscripts of its symbols."""

    name: Text
    mark: str
    t: Quantity
    F_u: Quantity
    end: Quantity
    side: Quantity
    edge: str


@dataclass(frozen=True)
class Group:
    """Along is the direction of a splice's member, or of a tee's web. A lone bolt has no spacing."""

    pitch: Quantity | None
    gauge: Quantity | None
    hole_along: Quantity
    hole_across: Quantity
    slot: str | None
    outer_thickness: Quantity
    parts: tuple[Part, ...]


def unit_system(bolts: Bolts) -> str:
    """The tables are printed in both, and the bolt decides which is read."""
    return "metric" if bolts.is_metric else "inch"


def group_of(joint: Bolted, calc: Calc) -> Group:
    return _of_tee(joint) if isinstance(joint, SplitTee) else _of_splice(joint, calc)


def _of_tee(joint: SplitTee) -> Group:
    bolts, t = joint.bolts, joint.tee.flange_thickness
    edges = (bolts.end_distance, bolts.edge_distance, "machined")
    parts = [Part(Text("flange", ja="フランジ"), "", t, joint.tee.fu.named("F_u"), *edges)]
    if joint.support.kind == "stiffened-plate":
        # The Manual has t_c for a thickness of the flange.
        t_m, F_uc = joint.mating_thickness.named("t_m"), joint.mating_steel.fu.named("F_uc")
        parts.append(Part(Text("mating plate", ja="接合相手の板"), "c", t_m, F_uc, *edges))
        t = minimum(t, t_m)
    pitch = bolts.pitch.named("s") if bolts.pitch is not None and bolts.per_line > 1 else None
    gauge = 2 * bolts.to_web_face + joint.tee.web_thickness
    return Group(pitch, gauge, bolts.hole, bolts.hole, None, t, tuple(parts))


def _of_splice(joint: Splice, calc: Calc) -> Group:
    bolts = joint.bolts
    label = Text("Side distance in the {ply}", ja="{ply}の応力直角方向の縁端距離")
    parts = [
        Part(
            ply.name,
            ply.mark,
            ply.total_thickness,
            ply.fu.named(f"F_u{ply.mark}"),
            ply.end_distance,
            calc.let(f"e_2{ply.mark}", ply.edge_distance, label.format(ply=ply.name)),
            ply.edge,
        )
        for ply in joint.plies
    ]
    pitch = bolts.pitch if int(bolts.rows) > 1 else None
    gauge = bolts.gauge if int(bolts.per_row) > 1 else None
    return Group(
        pitch, gauge, bolts.hole_along, bolts.hole_across, bolts.slot, joint.outer_thickness, tuple(parts)
    )
