"""Slip-critical joints, J3.9 and J3.10. AASHTO's formula is the same without D_u and h_f."""

from jointcheck import Calc, Parameters, Quantity, Splice, SpliceLoad, TeeLoad, Text, choose, maximum, rule
from jointcheck_plugins.aisc.bolts import pretension
from jointcheck_plugins.aisc.forces import eccentric_force, is_eccentric, slip_force
from jointcheck_plugins.aisc.group import BOLTED, Bolted
from jointcheck_plugins.aisc.strength import is_asd


def slip_coefficient(joint: Bolted, par: Parameters, calc: Calc) -> Quantity:
    if joint.bolts.slip_factor is not None:
        return joint.bolts.slip_factor
    surface = joint.bolts.surface if isinstance(joint, Splice) else None
    surface_class = par.choice("surface_class", surface or "unstated")
    mu = par.entry("slip_factor", surface_class)
    words = Text(
        "No slip factor is given: the faying surfaces are taken as Class {name}, with {mu}.",
        ja="すべり係数の入力がないため、摩擦面の等級を {name}、すべり係数を {mu} とする。",
    )
    calc.assume(words.format(name=surface_class, mu=mu))
    return mu


def _factor_for_holes(joint: Bolted, load: TeeLoad | SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    table = "slip_safety_factors" if is_asd(par) else "slip_resistance_factors"
    slot = joint.bolts.slot if isinstance(joint, Splice) else None
    calc.needs(
        bolts.hole <= par.entry("standard_hole" if slot else "oversize_hole", bolts.size),
        Text(
            "A hole of {hole} is larger than the code allows, so it gives no slip resistance. Reduce bolts.hole.",
            ja="孔径 {hole} は基準の上限を超えており、すべり耐力が定まらない。bolts.hole を小さくすること。",
        ).format(hole=bolts.hole),
    )
    if slot is None:
        is_standard = bolts.hole <= par.entry("standard_hole", bolts.size)
        return choose(is_standard, lambda: par.entry(table, "standard"), lambda: par.entry(table, "oversize"))
    # A slot across the member lies along its shear.
    along = slot.replace("across", "along")
    return choose(load.shear > 0, lambda: par.entry(table, along), lambda: par.entry(table, slot))


def slip_resistance(joint: Bolted, load: TeeLoad | SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    n, clamping = joint.bolts.count, calc.use(pretension)
    if par.has("pretension_multiplier"):
        clamping = par.pretension_multiplier * clamping
    nominal = calc.use(slip_coefficient) * clamping
    if isinstance(joint, Splice):
        nominal = nominal * joint.shear_planes
        filler = joint.filler
        if (
            filler is not None
            and int(filler.count) > 1
            and not filler.developed
            and par.has("stacked_filler_factor")
        ):
            nominal = nominal * par.stacked_filler_factor
    factor = _factor_for_holes(joint, load, par, calc)
    r_s = calc.let(
        "r_s",
        nominal / factor if is_asd(par) else factor * nominal,
        Text("Available slip resistance of a bolt", ja="ボルト 1 本当たりの設計すべり耐力"),
    )
    resistance = n * r_s
    if isinstance(load, TeeLoad):
        tension = 1.5 * load.tension if is_asd(par) else load.tension
        label = Text("Reduction for the tension on the joint", ja="引張力による低減係数")
        resistance = resistance * calc.let("k_sc", maximum(1 - tension / (clamping * n), 0), label)
    return calc.let(
        "R_s", resistance, Text("Available slip resistance of the joint", ja="継手の設計すべり耐力")
    )


@rule("slip", BOLTED, Text("Slip", ja="すべり"))
def slip(load: TeeLoad | SpliceLoad, calc: Calc) -> None:
    calc.require(calc.use(slip_force) <= calc.use(slip_resistance))


@rule(
    "eccentric-slip", Splice, Text("Slip with the moment of the shear", ja="せん断力の偏心を考慮したすべり")
)
def eccentric_slip(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.applies(is_eccentric(joint, par))
    calc.require(calc.use(eccentric_force) <= calc.use(slip_resistance))
