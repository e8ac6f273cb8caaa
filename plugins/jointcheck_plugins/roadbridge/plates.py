"""The plate and the covers of a splice. The plate takes the force that acts; the covers, the design force."""

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, SpliceLoad, Text, choose, rule
from jointcheck_plugins.roadbridge import limits
from jointcheck_plugins.roadbridge.design_force import (
    cover_area,
    cover_limit,
    design_force,
    plate_area,
    plate_limit,
)

_ON_GROSS = Text("Stress on the gross section", ja="総断面の応力度")
_ON_NET = Text("Stress on the net section", ja="純断面の応力度")


@rule("plate-gross", Splice, Text("Plate, gross section", ja="母材の総断面"))
def plate_gross(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    calc.require(calc.let("sigma_g", load.axial / joint.main.gross_area, _ON_GROSS) <= calc.use(plate_limit))


@rule("plate-net", Splice, Text("Plate, net section", ja="母材の純断面"))
def plate_net(load: SpliceLoad, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    calc.require(calc.let("sigma_n", load.tension / calc.use(plate_area), _ON_NET) <= calc.use(plate_limit))


@rule("cover-gross", Splice, Text("Covers, gross section", ja="連結板の総断面"))
def cover_gross(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    sigma = calc.let("sigma_gs", calc.use(design_force) / joint.covers.gross_area, _ON_GROSS)
    calc.require(sigma <= calc.use(cover_limit))


@rule("cover-net", Splice, Text("Covers, net section", ja="連結板の純断面"))
def cover_net(load: SpliceLoad, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    sigma = calc.let("sigma_ns", calc.use(design_force) / calc.use(cover_area), _ON_NET)
    calc.require(sigma <= calc.use(cover_limit))


@rule("cover-buckling", Splice, Text("Buckling of the covers", ja="連結板の座屈"))
def cover_buckling(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    """Covers are checked as not buckling, so a span across the butt longer than any pitch is left open."""
    calc.applies(joint.arrangement == "butt")
    calc.applies(
        (load.compression > 0) & (joint.free_length > par.pitch_over_thickness * joint.covers.thickness)
    )
    calc.not_checked(
        Text(
            "The covers span {span} across the butt, more than {times} times their thickness, and may buckle. Thicken them, "
            "or check them and name that calculation under [checked_elsewhere] as cover-buckling.",
            ja="突合せ部をまたぐ連結板の固定間距離 {span} が板厚の {times} 倍を超え、座屈のおそれがある。板厚を増すか、"
            "別途照査して [checked_elsewhere] の cover-buckling にその計算書を記すこと。",
        ).format(span=joint.free_length, times=par.pitch_over_thickness)
    )


def _shear(
    ply: Ply, P: Quantity, A_t: Quantity, sigma_a: Quantity, load: SpliceLoad, par: Parameters, calc: Calc
) -> None:
    tau = calc.let(f"tau_g{ply.mark}", load.shear / ply.gross_area, Text("Shear stress", ja="せん断応力度"))
    tau_a = limits.shear_limit(ply.steel, ply.thickness, ply.mark, load, par, calc)
    calc.require(tau <= tau_a)
    with calc.when(load.axial > 0, printed=False):
        stress = choose(load.tension > 0, P / A_t, P / ply.gross_area)
        sigma = calc.let(f"sigma_x{ply.mark}", stress, Text("Axial stress", ja="軸方向応力度"))
        combined = (sigma / sigma_a) ** 2 + (tau / tau_a) ** 2
        calc.require(combined <= par.combined_limit, Text("Combined stress", ja="合成応力度"))


@rule("plate-shear", Splice, Text("Plate in shear", ja="母材のせん断"))
def plate_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    _shear(joint.main, load.axial, calc.use(plate_area), calc.use(plate_limit), load, par, calc)


@rule("cover-shear", Splice, Text("Covers in shear", ja="連結板のせん断"))
def cover_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    _shear(joint.covers, calc.use(design_force), calc.use(cover_area), calc.use(cover_limit), load, par, calc)
