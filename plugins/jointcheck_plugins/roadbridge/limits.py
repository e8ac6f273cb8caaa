"""What a bolt or a plate may carry: an allowable value in 2012, a factored limit in 2017."""

import numpy as np

from jointcheck import Bolts, Calc, Load, Parameters, Quantity, Splice, SplitTee, Steel, Text, sqrt

_TABULATED_SLIP_FACTORS = {"unpainted": 0.40, "painted": 0.45}


def by_partial_factors(par: Parameters) -> bool:
    """True of the 2017 edition, and of any rule set that extends it."""
    return par.has("analysis_factor")


def factored(name: str, load: Load, par: Parameters) -> Quantity:
    """ξ1 times the named resistance factor, from the row for this situation."""
    row = par.choice("factor_row", load.situation)
    return par.entry("analysis_factor", row) * par.entry(name, row)


def increase(load: Load, par: Parameters) -> Quantity:
    return par.entry("increase", load.situation)


def slip_factor(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    mu = joint.bolts.slip_factor
    if mu is not None:
        with calc.when(mu > par.painted_slip_factor, printed=False):
            calc.warn(_HIGH_SLIP_FACTOR.format(mu=mu, most=par.painted_slip_factor))
        return mu
    surface = joint.bolts.surface if isinstance(joint, Splice) else None
    calc.needs(surface in (None, "blasted", "zinc-rich"), _OTHER_SURFACE)
    if surface is None:
        calc.assume(_NO_SLIP_FACTOR.format(mu=par.slip_factor))
    return par.painted_slip_factor if surface == "zinc-rich" else par.slip_factor


def friction(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    """Of one bolt on one face: from the edition's table where it has the bolt, else by its formula."""
    bolts, mu = joint.bolts, calc.use(slip_factor)
    force = mu * bolts.design_tension
    if by_partial_factors(par):
        symbol, label = (
            "V_fk",
            Text("Slip strength of one bolt on one face", ja="1 ボルト 1 摩擦面当たりのすべり強度"),
        )
    else:
        symbol, label = (
            "rho_a",
            Text("Allowable force of one bolt on one face", ja="1 ボルト 1 摩擦面当たりの許容力"),
        )
        force = force / par.slip_safety_factor
    for faces, standard in _TABULATED_SLIP_FACTORS.items():
        row, matches = (faces, bolts.grade, bolts.size), np.isclose(mu.value, standard, rtol=1e-9, atol=0)
        if _is_standard(bolts) and par.has("friction_table", *row) and matches.any():
            entry = par.entry("friction_table", *row)
            if matches.all():
                calc.note(_FROM_TABLE.format(grade=bolts.grade, size=bolts.size, mu=mu))
                return calc.export(symbol, entry)
            force = entry.holding(np.where(matches, entry.value, force.value))
    return calc.let(symbol, force, label)


def _is_standard(bolts: Bolts) -> bool:
    return bolts.preload is None and bolts.given_fy is None


def slip_limit(
    load: Load, par: Parameters, calc: Calc, planes: Quantity | None = None, reduction: Quantity | None = None
) -> Quantity:
    """Of one bolt."""
    force = calc.use(friction)
    for factor in (planes, reduction):
        force = force if factor is None else force * factor
    if by_partial_factors(par):
        label = Text("Limit on slip for one bolt", ja="ボルト 1 本当たりのすべりに対する制限値")
        return calc.let("V_fyd", factored("slip_resistance_factor", load, par) * force, label)
    label = Text("Allowable friction of one bolt", ja="ボルト 1 本当たりの許容摩擦力")
    return calc.let("rho_fa", increase(load, par) * force, label)


def shear_rupture_limit(
    bolts: Bolts, load: Load, par: Parameters, calc: Calc, planes: Quantity | None = None
) -> Quantity:
    """Of one bolt, at limit state 3."""
    tau_uk = par.entry("bolt_shear_strength", bolts.grade) if bolts.given_fu is None else bolts.fu / sqrt(3)
    force = factored("bolt_shear_factor", load, par) * tau_uk * bolts.stress_area
    label = Text("Limit on shear rupture for one bolt", ja="ボルト 1 本当たりのせん断破断に対する制限値")
    return calc.let("V_fud", force if planes is None else force * planes, label)


def _tabulated(name: str, steel: Steel, t: Quantity, par: Parameters, calc: Calc) -> Quantity | None:
    """None where the yield strength is given, which the table then makes way for."""
    if steel.given_fy is not None:
        return None
    calc.needs(par.has(name, steel.family or ""), _OTHER_STEEL.format(grade=steel.grade))
    return par.banded(name, steel.family or "", by=t)


def stress_limit(steel: Steel, t: Quantity, mark: str, load: Load, par: Parameters, calc: Calc) -> Quantity:
    """In tension, or in compression without buckling. `mark` ends the symbol's subscript."""
    if by_partial_factors(par):
        # The edition lists the same steels for both strengths.
        listed = steel.given_fy is not None or par.has("shear_yield", steel.family or "")
        calc.needs(listed, _OTHER_STEEL.format(grade=steel.grade))
        label = Text("Limit on axial stress", ja="軸方向応力度の制限値")
        return calc.let(
            f"sigma_d{mark}", factored("plate_factor", load, par) * steel.fy(t).named("sigma_yk"), label
        )
    basic = _tabulated("allowable_tension", steel, t, par, calc)
    if basic is None:
        basic = steel.fy(t) / par.safety_factor
    label = Text("Allowable axial stress, with its increase", ja="割増し後の許容軸方向応力度")
    return calc.let(f"sigma_a{mark}", increase(load, par) * basic, label)


def shear_limit(steel: Steel, t: Quantity, mark: str, load: Load, par: Parameters, calc: Calc) -> Quantity:
    if by_partial_factors(par):
        tau_yk = _tabulated("shear_yield", steel, t, par, calc)
        if tau_yk is None:
            tau_yk = steel.fy(t).named("sigma_yk") / sqrt(3)
        label = Text("Limit on shear stress", ja="せん断応力度の制限値")
        return calc.let(f"tau_d{mark}", factored("plate_factor", load, par) * tau_yk, label)
    basic = _tabulated("allowable_shear", steel, t, par, calc)
    if basic is None:
        basic = steel.fy(t) / (sqrt(3) * par.safety_factor)
    label = Text("Allowable shear stress, with its increase", ja="割増し後の許容せん断応力度")
    return calc.let(f"tau_a{mark}", increase(load, par) * basic, label)


_NO_SLIP_FACTOR = Text(
    "No slip factor is given: {mu} is taken, for unpainted faces without mill scale.",
    ja="すべり係数の入力がないため、黒皮を除去した無塗装の接触面として {mu} とする。",
)
_HIGH_SLIP_FACTOR = Text(
    "The slip factor {mu} is above the {most} that the road-bridge specifications allow without tests.",
    ja="すべり係数 {mu} は道路橋示方書の値 {most} を上回る。すべり試験による確認が必要である。",
)
_OTHER_SURFACE = Text(
    "The specifications give a slip factor for blasted and zinc-rich faces only. Give bolts.slip_factor.",
    ja="すべり係数の規定は無塗装の粗面と無機ジンクリッチペイントに限られる。bolts.slip_factor を与えること。",
)
_FROM_TABLE = Text(
    "The friction of one bolt on one face is the tabulated value for {grade} {size} with $mu$ = {mu}.",
    ja="1 ボルト 1 摩擦面当たりの値は、{grade} {size}、$mu$ = {mu} に対する表の値とする。",
)
_OTHER_STEEL = Text(
    "This edition does not list the steel {grade}. To use it all the same, give its fy.",
    ja="鋼種 {grade} はこの版に規定がない。使用する場合は fy を与えること。",
)
