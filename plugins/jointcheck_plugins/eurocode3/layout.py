"""Holes (EN 1090-2 Table 11) and their spacing (EN 1993-1-8 Table 3.3), for tees and splices."""

from jointcheck import (
    BoltPattern,
    Calc,
    Condition,
    Parameters,
    Splice,
    SplitTee,
    Text,
    constant,
    maximum,
    minimum,
    rule,
)
from jointcheck_plugins.eurocode3 import bolts

_KINDS = (SplitTee, Splice)
_AT_LEAST = Text("{what}, least", ja="{what}の最小値")
_AT_MOST = Text("{what}, greatest", ja="{what}の最大値")


@rule("hole", _KINDS, Text("Bolt holes", ja="ボルト孔の径"))
def hole(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    d, d_0, normal = joint.bolts.diameter, joint.bolts.hole, bolts.normal_hole(joint, par)
    if isinstance(joint, Splice) and joint.bolts.slot is not None and joint.bolts.slot_length is not None:
        calc.require(d_0 <= normal, Text("Width of the slot", ja="長孔の短径"))
        extra = par.banded("short_slot_clearance", by=d) if joint.bolts.slot.startswith("short") else 1.5 * d
        calc.require(joint.bolts.slot_length <= d + extra, Text("Length of the slot", ja="長孔の長径"))
        calc.needs(
            bolts.is_slip_resistant(par) or joint.bolts.slot.endswith("across"),
            Text(
                'A slot along the force gives the bolt nothing to bear on. Set category = "C".',
                ja='力の方向の長孔では支圧が働かない。category = "C" とすること。',
            ),
        )
        return
    with calc.when(d_0 <= normal, printed=False):
        calc.require(d_0 <= normal, Text("Normal hole", ja="標準孔"))
    with calc.when(d_0 > normal, printed=False):
        calc.require(d_0 <= bolts.oversize_hole(joint, par), Text("Oversize hole", ja="拡大孔"))
        calc.assume(
            Text(
                "EN 1090-2 has normal holes up to {normal}, so in Eurocode 3 the hole of {d_0} counts as oversize.",
                ja="EN 1090-2 の標準孔は {normal} までであり、ユーロコード 3 では孔径 {d_0} を拡大孔として扱う。",
            ).format(normal=normal, d_0=d_0)
        )


def _exposure(joint: SplitTee | Splice, par: Parameters) -> str:
    return joint.exposure if isinstance(joint, Splice) else par.choice("tee_exposure")


def _has_greatest_spacing(joint: SplitTee | Splice, par: Parameters) -> Condition | bool:
    """If exposed, or compressed by any load or by the dead or the live part of one."""
    if _exposure(joint, par) != "sheltered":
        return True
    if isinstance(joint, SplitTee) or not joint.loads:
        return False
    pushes = (
        sign * getattr(force, part, force)
        for load in joint.loads
        for force, sign in ((load.tension, -1), (load.compression, 1))
        for part in ("dead", "live")
    )
    return maximum(*pushes) > 0


@rule("spacing", _KINDS, Text("Bolt spacing", ja="ボルトの中心間隔"))
def spacing(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    pattern, d_0, exposure = BoltPattern.of(joint), joint.bolts.hole, _exposure(joint, par)
    calc.applies(bool(pattern.spacings))
    most = minimum(14 * pattern.outer_thickness, constant(175 if exposure == "weathering" else 200, "mm"))
    for what, distance in pattern.spacings:
        calc.require(
            distance >= (2.2 if distance is pattern.pitch else 2.4) * d_0, _AT_LEAST.format(what=what)
        )
        with calc.when(_has_greatest_spacing(joint, par), printed=False):
            calc.require(distance <= most, _AT_MOST.format(what=what))


@rule("edge-distance", _KINDS, Text("Edge distances", ja="縁端距離"))
def edge_distance(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    d_0, exposure = joint.bolts.hole, _exposure(joint, par)
    for margin in BoltPattern.of(joint).margins:
        least = 1.2 * d_0
        if isinstance(joint, Splice) and joint.bolts.slot is not None:
            # e3 and e4 are measured from the slot's axis and from the centre of its end.
            size = joint.bolts.hole_along if margin.along else joint.bolts.hole_across
            least = 1.5 * d_0 + (size - d_0) / 2 if size is joint.bolts.slot_length else 1.5 * d_0
        calc.require(margin.distance >= least, _AT_LEAST.format(what=margin.label))
        if exposure == "exposed":
            calc.require(
                margin.distance <= 4 * margin.thickness + constant(40, "mm"),
                _AT_MOST.format(what=margin.label),
            )
        elif exposure == "weathering":
            most = maximum(8 * margin.thickness, constant(125, "mm"))
            calc.require(margin.distance <= most, _AT_MOST.format(what=margin.label))
