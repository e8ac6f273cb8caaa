"""Holes, spacing and edge distances: J3.3 to J3.6, and AASHTO's 6.13.2.4 and 6.13.2.6."""

from jointcheck import Calc, Parameters, Quantity, Splice, Text, choose, maximum, minimum, rule
from jointcheck_plugins.aisc.group import BOLTED, Bolted, Part, group_of, unit_system


@rule("hole", BOLTED, Text("Size of the holes", ja="ボルト孔の径"))
def hole(joint: Bolted, par: Parameters, calc: Calc) -> None:
    bolts = joint.bolts
    standard = par.entry("standard_hole", bolts.size)
    if isinstance(joint, Splice) and (slot := joint.bolts.slot) and joint.bolts.slot_length is not None:
        longest = (
            par.entry("short_slot", bolts.size)
            if slot.startswith("short")
            else par.long_slot * bolts.diameter
        )
        calc.require(bolts.hole <= standard, Text("Width of the slot", ja="長孔の短径"))
        calc.require(joint.bolts.slot_length <= longest, Text("Length of the slot", ja="長孔の長径"))
        return
    with calc.when(bolts.hole <= standard, printed=False):
        calc.state(bolts.hole <= standard, Text("The hole is standard", ja="標準孔である"))
    with calc.when(bolts.hole > standard):
        calc.assume(
            Text(
                "The hole, {hole}, is larger than this code's standard hole, {standard}, and counts as oversize.",
                ja="孔径 {hole} はこの基準の標準孔径 {standard} を超えるため、拡大孔として扱う。",
            ).format(hole=bolts.hole, standard=standard)
        )
    calc.require(
        bolts.hole <= par.entry("oversize_hole", bolts.size), Text("Largest hole allowed", ja="孔径の上限")
    )


@rule("spacing", BOLTED, Text("Spacing of the bolts", ja="ボルトの中心間隔"))
def spacing(joint: Bolted, par: Parameters, calc: Calc) -> None:
    group, d, system = calc.use(group_of), joint.bolts.diameter, unit_system(joint.bolts)
    spacings = [each for each in (group.pitch, group.gauge) if each is not None]
    calc.applies(bool(spacings))
    calc.require(minimum(*spacings) >= par.least_spacing * d, Text("Least spacing", ja="最小中心間隔"))
    for between, slot in ((group.pitch, group.hole_along), (group.gauge, group.hole_across)):
        # Round holes that keep the least spacing always keep this too.
        if between is not None and slot is not joint.bolts.hole:
            calc.require(between - slot >= d, Text("Clear distance between slots", ja="長孔の純間隔"))
    t = group.outer_thickness
    if par.has("sealing_pitch"):
        # A splice has free edges both ways; a tee's web stands between its two lines.
        limited = spacings if isinstance(joint, Splice) else spacings[:-1]
        if limited:
            sealing = par.entry("sealing_allowance", system) + par.sealing_ratio * t
            most = minimum(sealing, par.entry("sealing_pitch", system))
            calc.require(
                maximum(*limited) <= most, Text("Greatest spacing for sealing", ja="水密のための最大中心間隔")
            )
    elif group.pitch is not None:
        bare = joint.exposure == "weathering" if isinstance(joint, Splice) else par.flag("weathering_tee")
        exposure = "weathering" if bare else "painted"
        most = minimum(
            par.entry("greatest_pitch_ratio", exposure) * t, par.entry("greatest_pitch", exposure, system)
        )
        calc.require(group.pitch <= most, Text("Greatest pitch", ja="最大中心間隔"))


def _least_edge(part: Part, direction: str, joint: Bolted, slot: str | None, par: Parameters) -> Quantity:
    bolts, d, system = joint.bolts, joint.bolts.diameter, unit_system(joint.bolts)
    if par.has("reduced_edges") and par.flag("reduced_edges"):
        least = d
    else:
        by_finish = (part.edge,) if par.has("least_edge", part.edge) else ()
        least = par.entry("least_edge", *by_finish, bolts.size)
    if slot == f"short-{direction}":
        return least + par.banded("short_slot_edge", system, by=d)
    if slot == f"long-{direction}":
        return least + par.long_slot_edge * d
    if slot is not None:
        return least
    is_oversize = bolts.hole > par.entry("standard_hole", bolts.size)
    return choose(is_oversize, lambda: least + par.banded("oversize_edge", system, by=d), least)


@rule("edge-distance", BOLTED, Text("Edge distances", ja="縁端距離"))
def edge_distance(joint: Bolted, par: Parameters, calc: Calc) -> None:
    group = calc.use(group_of)
    parts = group.parts if isinstance(joint, Splice) else group.parts[:1]
    for part in parts:
        directions = (
            {"along": part.end, "across": part.side} if group.slot else {"any": minimum(part.end, part.side)}
        )
        for direction, given in directions.items():
            least = calc.let(
                f"e_req{part.mark}",
                _least_edge(part, direction, joint, group.slot, par),
                Text("Edge distance required in the {part}", ja="{part}の必要縁端距離").format(
                    part=part.name
                ),
            )
            calc.require(given >= least, Text("Least edge distance", ja="最小縁端距離"))
    # The limit keeps the plates closed, so only edges of their contact count.
    covered_end = isinstance(joint, Splice) and joint.arrangement == "butt"
    ends = [part.end for part in (parts[1:] if covered_end else parts)]
    most = minimum(
        par.greatest_edge_ratio * group.outer_thickness, par.entry("greatest_edge", unit_system(joint.bolts))
    )
    calc.require(
        maximum(*ends, minimum(*(part.side for part in parts))) <= most,
        Text("Greatest edge distance", ja="最大縁端距離"),
    )
