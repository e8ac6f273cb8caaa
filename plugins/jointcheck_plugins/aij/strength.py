"""What tees and splices share: the term of loading, the steel's F value, and friction."""

from jointcheck import Calc, Condition, Load, Parameters, Quantity, Splice, SplitTee, Steel, Text, choose


def term(load: Load, par: Parameters) -> Quantity:
    """The divisor from yield strength to allowable strength: 1.5 for long-term loads, 1 for short-term."""
    return par.entry("term_divisor", par.choice("term", load.situation))


def base_strength(steel: Steel, t: Quantity, par: Parameters, calc: Calc) -> Quantity:
    """F, which for some steels differs from the yield strength used in bridges."""
    if steel.given_fy is not None:
        return steel.fy(t).named("F")
    calc.needs(
        par.has("base_strength", steel.family or ""),
        Text(
            "No F value is listed for the steel {grade}. To use it all the same, give its fy.",
            ja="鋼種 {grade} の基準強度 F は表にない。使用する場合は fy を与えること。",
        ).format(grade=steel.grade),
    )
    return par.banded("base_strength", steel.family or "", by=t)


def design_tension(joint: SplitTee | Splice) -> Quantity:
    return joint.bolts.design_tension.named("N_0", Text("Design bolt tension", ja="設計ボルト張力"))


def standard_hole(joint: SplitTee | Splice, par: Parameters) -> Quantity:
    d = joint.bolts.diameter
    return d + par.banded("hole_clearance", by=d)


def is_oversize(joint: SplitTee | Splice, par: Parameters) -> Condition:
    return joint.bolts.hole > standard_hole(joint, par)


def _slip_factor(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    if joint.bolts.slip_factor is not None:
        return joint.bolts.slip_factor
    surface = joint.bolts.surface if isinstance(joint, Splice) else None
    calc.needs(
        par.has("slip_factor", surface or "blasted"),
        Text(
            "No slip factor is listed for this surface. Give bolts.slip_factor, from a slip test.",
            ja="この摩擦面のすべり係数は規定がない。すべり試験により bolts.slip_factor を与えること。",
        ),
    )
    mu = par.entry("slip_factor", surface or "blasted")
    if surface is None:
        taken = Text(
            "No slip factor is given: {mu} is taken in the AIJ rules.",
            ja="すべり係数の入力がないため、建築学会の指針では {mu} とする。",
        )
        calc.assume(taken.format(mu=mu))
    return mu


def slip_strength(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity:
    """Of one bolt, on all its faces."""
    force = _slip_factor(joint, par, calc) * design_tension(joint)
    if isinstance(joint, Splice):
        force = joint.shear_planes * force
    return calc.let(
        "q_by",
        choose(is_oversize(joint, par), par.oversize_slip * force, force),
        Text("Slip strength of one bolt", ja="ボルト 1 本のすべり耐力"),
    )


def statutory_friction(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> Quantity | None:
    """Of one bolt, for short-term loads. None for a grade that the Building Standard Law does not list."""
    if not par.has("base_tension", joint.bolts.grade):
        return None
    force = 1.5 * 0.3 * par.entry("base_tension", joint.bolts.grade) * joint.bolts.shank_area
    if isinstance(joint, Splice):
        force = joint.shear_planes * force
    return calc.let(
        "R_s",
        force,
        Text("Statutory short-term friction of one bolt", ja="法令によるボルト 1 本の短期許容せん断力"),
    )


BY_THE_GUIDE = Text("By the recommendations", ja="指針による検定")
BY_THE_LAW = Text("By the Building Standard Law", ja="建築基準法による検定")
