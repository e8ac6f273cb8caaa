"""A friction splice under long-term and short-term loads."""

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, SpliceLoad, Text, choose, rule, sqrt
from jointcheck_plugins.aij import strength


def design_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    """The axial force for the bolts and the covers."""
    if joint.contact is None:
        return load.axial
    return calc.let(
        "P_b",
        choose(load.compression > 0, (1 - par.contact_share) * load.compression, load.tension),
        Text("Force for the bolts and covers", ja="ボルトと連結板が負担する力"),
    )


@rule("contact-share", Splice, Text("Share of the bolts and covers", ja="ボルトと連結板の負担力"))
def contact_share(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    calc.applies(load.compression > 0)
    calc.use(design_force)
    calc.assume(
        Text(
            "In the AIJ rules, the ends are milled to a close fit and no part of the member's section is in tension.",
            ja="建築学会の指針では、端面は削り仕上げにより密着し、部材の断面に引張応力が生じないものとする。",
        )
    )


@rule("slip", Splice, Text("Slip", ja="ボルトのすべり"))
def slip(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial + load.shear > 0)
    force, nu = calc.use(design_force), strength.term(load, par)
    if load.shear.value.any():
        force = sqrt(force**2 + load.shear**2)
    q = calc.let(
        "q",
        force / joint.bolts.count,
        Text("Force on one bolt, shared equally", ja="ボルト 1 本に作用する力（均等負担）"),
    )
    calc.require(q <= calc.use(strength.slip_strength) / nu, strength.BY_THE_GUIDE)
    if (R_s := calc.use(strength.statutory_friction)) is not None:
        calc.require(q <= R_s / nu, strength.BY_THE_LAW)


def _net_area(ply: Ply, calc: Calc) -> Quantity:
    label = Text("Net area of the {ply}", ja="{ply}の有効断面積").format(ply=ply.name)
    return calc.let(f"A_n{ply.mark}", ply.net_area(ply.bolts.hole), label)


def plate_net_area(joint: Splice, calc: Calc) -> Quantity:
    return _net_area(joint.main, calc)


def cover_net_area(joint: Splice, calc: Calc) -> Quantity:
    return _net_area(joint.covers, calc)


def _within_allowable(
    ply: Ply, symbol: str, stress: Quantity, load: SpliceLoad, par: Parameters, calc: Calc
) -> None:
    F = strength.base_strength(ply.steel, ply.thickness, par, calc)
    sigma = calc.let(
        symbol + ply.mark, stress, Text("Stress in the {ply}", ja="{ply}の応力度").format(ply=ply.name)
    )
    calc.require(sigma <= F / strength.term(load, par))


@rule("plate-gross", Splice, Text("Plate, gross section", ja="母材の全断面"))
def plate_gross(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    _within_allowable(joint.main, "sigma_g", load.axial / joint.main.gross_area, load, par, calc)


@rule("plate-net", Splice, Text("Plate, net section", ja="母材の有効断面"))
def plate_net(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    _within_allowable(joint.main, "sigma_n", load.tension / calc.use(plate_net_area), load, par, calc)


@rule("cover-gross", Splice, Text("Covers, gross section", ja="連結板の全断面"))
def cover_gross(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    _within_allowable(
        joint.covers, "sigma_g", calc.use(design_force) / joint.covers.gross_area, load, par, calc
    )


@rule("cover-net", Splice, Text("Covers, net section", ja="連結板の有効断面"))
def cover_net(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    _within_allowable(joint.covers, "sigma_n", load.tension / calc.use(cover_net_area), load, par, calc)


@rule("plate-shear", Splice, Text("Plate in shear", ja="母材のせん断"))
def plate_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    stress = sqrt(load.axial**2 + 3 * load.shear**2) / calc.use(plate_net_area)
    _within_allowable(joint.main, "sigma_e", stress, load, par, calc)


@rule("cover-shear", Splice, Text("Covers in shear", ja="連結板のせん断"))
def cover_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    stress = sqrt(calc.use(design_force) ** 2 + 3 * load.shear**2) / calc.use(cover_net_area)
    _within_allowable(joint.covers, "sigma_e", stress, load, par, calc)
