"""The bolts of a splice: slip, shear and bearing."""

from dataclasses import dataclass

from jointcheck import (
    Calc,
    Condition,
    Parameters,
    Ply,
    Quantity,
    Source,
    Splice,
    SpliceLoad,
    Text,
    choose,
    maximum,
    minimum,
    rule,
    sqrt,
)
from jointcheck_plugins.eurocode3 import bolts
from jointcheck_plugins.eurocode3.design_force import design_force

_ELASTIC = Source(
    Text("Elastic distribution about the centre of the group", ja="ボルト群の図心まわりの弾性配分"), "derived"
)


@dataclass(frozen=True)
class BoltForce:
    """On the most loaded bolt. `across` is None where there is no shear."""

    along: Quantity
    across: Quantity | None
    resultant: Quantity


def is_eccentric(joint: Splice, par: Parameters) -> bool:
    return joint.arrangement == "butt" and par.flag("eccentric_shear")


def bolt_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> BoltForce:
    b, N = joint.bolts, calc.use(design_force)
    label = Text("Force on the most loaded bolt", ja="ボルト 1 本に作用する力の最大値")
    if not load.shear.value.any():
        force = calc.let("F_v,Ed", N / b.count, label)
        return BoltForce(force, None, force)
    along, across = N / b.count, load.shear / b.count
    if not is_eccentric(joint, par):
        with calc.when(load.shear > 0, printed=False):
            calc.assume(_CONCENTRIC)
    elif int(b.count) == 1:
        calc.needs(load.shear <= 0, _ONE_BOLT)
    else:
        lever = joint.free_length / 2 + b.joint_length / 2 if int(b.rows) > 1 else joint.free_length / 2
        about = Text(
            "Moment of the shear at the butt about the group",
            ja="突合せ位置のせん断力によるボルト群の偏心モーメント",
        )
        M = calc.let("M_Ed", load.shear * lever, about, source=_ELASTIC)
        I_p = calc.let(
            "I_p", b.polar_moment, Text("Polar moment of the group", ja="ボルト群の極二次モーメント")
        )
        along = along + M * b.breadth / (2 * I_p) if int(b.per_row) > 1 else along
        across = across + M * b.joint_length / (2 * I_p) if int(b.rows) > 1 else across
    F_x = calc.let("F_x,Ed", along, Text("Bolt force along the member", ja="ボルト力の部材軸方向成分"))
    F_y = calc.let("F_y,Ed", across, Text("Bolt force across the member", ja="ボルト力の部材軸直角方向成分"))
    return BoltForce(F_x, F_y, calc.let("F_v,Ed", sqrt(F_x**2 + F_y**2), label))


def _slot_factor(slot: str, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    calc.use(bolts.is_oversize)
    # Under shear, part of the force runs along a slot that lies across the member.
    lengthwise = par.entry("slot_slip", slot.replace("across", "along"))
    factor = (
        lengthwise
        if slot.endswith("along")
        else choose(load.shear > 0, lengthwise, par.entry("slot_slip", slot))
    )
    return calc.let("k_s", factor, Text("Factor on slip for the slots", ja="長孔によるすべり耐力の係数"))


def slip_resistance(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    slot = joint.bolts.slot
    k_s = calc.use(bolts.round_hole_slip_factor) if slot is None else _slot_factor(slot, load, par, calc)
    mu, F_p = calc.use(bolts.slip_factor), calc.use(bolts.preload)
    label = Text("Slip resistance of one bolt", ja="ボルト 1 本の設計すべり耐力")
    return calc.let("F_s,Rd", k_s * joint.shear_planes * mu * F_p / par.gamma_M3, label)


@rule("slip", Splice, Text("Slip", ja="ボルトのすべり"))
def slip(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(bolts.is_slip_resistant(par))
    calc.applies(load.axial + load.shear > 0)
    if load.shear.value.any() and is_eccentric(joint, par):
        resultant = sqrt(calc.use(design_force) ** 2 + load.shear**2)
        label = Text("Force on one bolt, shared equally", ja="ボルト 1 本に作用する力（均等負担）")
        F_v = calc.let("F_v0,Ed", resultant / joint.bolts.count, label)
    else:
        F_v = calc.use(bolt_force).resultant
    calc.require(F_v <= calc.use(slip_resistance))


@rule(
    "eccentric-slip", Splice, Text("Slip with the moment of the shear", ja="せん断力の偏心を考慮したすべり")
)
def eccentric_slip(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.applies(bolts.is_slip_resistant(par) and is_eccentric(joint, par))
    calc.require(calc.use(bolt_force).resultant <= calc.use(slip_resistance))


def shear_resistance(joint: Splice, calc: Calc) -> Quantity:
    """Of one bolt on all its planes, with the reductions for a long joint (3.8) and packing (3.6.1(12))."""
    b, d = joint.bolts, joint.bolts.diameter
    resistance = joint.shear_planes * calc.use(bolts.shear_resistance)
    if int(b.rows) > 1:
        L_j = calc.let("L_j", b.joint_length, Text("Length between the end bolts", ja="両端のボルト間の距離"))
        reduced = choose(L_j > 15 * d, maximum(1 - (L_j - 15 * d) / (200 * d), 0.75), 1)
        resistance = resistance * calc.let(
            "beta_Lf", reduced, Text("Reduction for a long joint", ja="長い継手の低減係数")
        )
    if joint.filler is not None:
        reduced = minimum(9 * d / (8 * d + 3 * joint.filler.thickness.named("t_p")), 1)
        resistance = resistance * calc.let(
            "beta_p", reduced, Text("Reduction for packing", ja="フィラーによる低減係数")
        )
    return calc.let(
        "F_vb,Rd", resistance, Text("Shear resistance of one bolt", ja="ボルト 1 本の設計せん断耐力")
    )


@rule("bolt-shear", Splice, Text("Bolts in shear", ja="ボルトのせん断"))
def bolt_shear(load: SpliceLoad, calc: Calc) -> None:
    calc.applies(load.axial + load.shear > 0)
    calc.require(calc.use(bolt_force).resultant <= calc.use(shear_resistance))


def edge_distances(joint: Splice, calc: Calc) -> dict[str, Quantity]:
    label = Text("Edge distance in the {ply}", ja="{ply}の応力直角方向の縁端距離")
    return {
        ply.key: calc.let(f"e_2{ply.mark}", ply.edge_distance, label.format(ply=ply.name))
        for ply in joint.plies
    }


def _bearing(ply: Ply, joint: Splice, calc: Calc, *, crosswise: bool) -> bolts.Bearing:
    b = joint.bolts
    along = (ply.end_distance, b.pitch if int(b.rows) > 1 else None, b.hole_along)
    across = (calc.use(edge_distances)[ply.key], b.gauge if int(b.per_row) > 1 else None, b.hole_across)
    t, f_u = ply.total_thickness, ply.fu.named(f"f_u{ply.mark}")
    if crosswise:
        where = Text("{ply}, across the member", ja="{ply}、部材軸直角方向").format(ply=ply.name)
        return bolts.Bearing(ply.mark + "y", where, t, f_u, *across, *along)
    return bolts.Bearing(ply.mark, ply.name, t, f_u, *along, *across)


def _mean_resistance(ply: Ply, joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    """Along the member, per bolt, by the rule for groups (3.7)."""
    plate = _bearing(ply, joint, calc, crosswise=False)
    end, *inner = plate.resistances(joint, par, calc)
    name = Text(
        "Bearing resistance per bolt of the group ({ply})", ja="ボルト群の 1 本当たりの設計支圧耐力（{ply}）"
    )
    if inner:
        rows = joint.bolts.rows
        ductile: Condition = calc.use(shear_resistance) >= maximum(end, *inner)
        if load.shear.value.any():
            ductile = ductile & (load.shear <= 0)
        resistance = choose(ductile, (end + (rows - 1) * inner[0]) / rows, minimum(end, *inner))
    elif int(joint.shear_planes) == 1:
        resistance = minimum(end, 1.5 * plate.f_u * joint.bolts.diameter * plate.t / par.gamma_M2)
    else:
        resistance = end
    return calc.let(f"F_b{ply.mark},Rd", resistance, name.format(ply=ply.name))


@rule("bearing", Splice, Text("Bearing and tear-out", ja="支圧と端抜け"))
def bearing(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial + load.shear > 0)
    force = calc.use(bolt_force)
    for ply in joint.plies:
        calc.require(force.along <= _mean_resistance(ply, joint, load, par, calc))
        if force.across is not None:
            with calc.when(load.shear > 0, printed=False):
                resistances = _bearing(ply, joint, calc, crosswise=True).resistances(joint, par, calc)
                calc.require(force.across <= minimum(*resistances))


_CONCENTRIC = Text(
    "In Eurocode 3, the shear is taken to act through the centre of the bolt group.",
    ja="ユーロコード 3 では、せん断力はボルト群の図心に作用するものとする。",
)
_ONE_BOLT = Text(
    "One bolt cannot carry the moment of the shear about it. Use two or more.",
    ja="ボルト 1 本ではせん断力の偏心モーメントに抵抗できない。2 本以上とすること。",
)
