"""The plate and the covers of a splice: J4, and AASHTO's 6.13.4 and 6.13.5."""

from collections.abc import Callable
from dataclasses import dataclass

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, SpliceLoad, Text, choose, minimum, rule
from jointcheck_plugins.aisc import plies
from jointcheck_plugins.aisc.forces import Axial, design_force, moment
from jointcheck_plugins.aisc.group import Part, group_of
from jointcheck_plugins.aisc.sections import COMBINED, Plate, deducted


@dataclass(frozen=True)
class _Strengths:
    yielding: Callable[..., Quantity]
    rupture: Callable[..., Quantity]
    compression: Callable[..., Quantity]


_PLATE = _Strengths(plies.plate_yielding, plies.plate_rupture, plies.plate_compression)
_COVERS = _Strengths(plies.cover_yielding, plies.cover_rupture, plies.cover_compression)


def _in_the_member(load: SpliceLoad) -> Axial:
    return Axial(load.axial, load.tension > 0, load.compression > 0)


def _gross(force: Axial, strengths: _Strengths, calc: Calc) -> None:
    calc.applies(force.P > 0)
    for acts, strength in ((force.pulls, strengths.yielding), (force.pushes, strengths.compression)):
        with calc.when(acts, printed=False):
            calc.require(force.P <= calc.use(strength))


def _net(force: Axial, strengths: _Strengths, calc: Calc) -> None:
    calc.applies(force.pulls)
    calc.require(force.P <= calc.use(strengths.rupture))


def _shear(plate: Plate, ply: Ply, force: Axial, strengths: _Strengths, S: Quantity) -> None:
    calc = plate.calc
    R_vy = plate.shear_yielding(ply.gross_area)
    R_vu = plate.shear_rupture(ply.net_area(deducted(ply.bolts.hole_across, plate.joint, plate.par)))
    calc.require(S <= minimum(R_vy, R_vu))
    # On a fully plastic rectangle, a moment M uses as much of the section as a force 4 M / b.
    N = force.P if (M := calc.use(moment)) is None else force.P + 4 * M / ply.width
    with calc.when(N > 0, printed=False):
        R_n = minimum(calc.use(strengths.yielding), calc.use(strengths.rupture))
        if force.pushes.holds.any():
            R_n = choose(force.pushes, calc.use(strengths.compression), R_n)
        calc.require(plate.combined(N / R_n, S / minimum(R_vy, R_vu)) <= 1, COMBINED)


@rule("plate-gross", Splice, Text("Gross section of the plate", ja="母材の総断面"))
def plate_gross(load: SpliceLoad, calc: Calc) -> None:
    _gross(_in_the_member(load), _PLATE, calc)


@rule("plate-net", Splice, Text("Net section of the plate", ja="母材の純断面"))
def plate_net(load: SpliceLoad, calc: Calc) -> None:
    _net(_in_the_member(load), _PLATE, calc)


@rule("plate-shear", Splice, Text("Plate in shear", ja="母材のせん断"))
def plate_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    _shear(plies.plate_of(joint.main, joint, par, calc), joint.main, _in_the_member(load), _PLATE, load.shear)


@rule("cover-gross", Splice, Text("Gross section of the covers", ja="連結板の総断面"))
def cover_gross(load: SpliceLoad, calc: Calc) -> None:
    _gross(calc.use(design_force), _COVERS, calc)


@rule("cover-net", Splice, Text("Net section of the covers", ja="連結板の純断面"))
def cover_net(load: SpliceLoad, calc: Calc) -> None:
    _net(calc.use(design_force), _COVERS, calc)


@rule("cover-shear", Splice, Text("Covers in shear", ja="連結板のせん断"))
def cover_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    _shear(
        plies.plate_of(joint.covers, joint, par, calc),
        joint.covers,
        calc.use(design_force),
        _COVERS,
        load.shear,
    )


_GROSS_SHEAR = Text("Gross area of one shear plane in the {part}", ja="{part}のせん断面 1 面の総断面積")
_NET_SHEAR = Text("Net area of one shear plane in the {part}", ja="{part}のせん断面 1 面の純断面積")


def _block_along(plate: Plate, ply: Ply, part: Part) -> Quantity:
    """The weakest of the blocks that tension can pull out towards the end."""
    bolts, t = ply.bolts, part.t
    along, across = (deducted(hole, plate.joint, plate.par) for hole in (bolts.hole_along, bolts.hole_across))
    A_gv = plate.let("A_gv", ply.shear_length * t, _GROSS_SHEAR)
    A_nv = plate.let("A_nv", A_gv - (bolts.rows - 0.5) * along * t, _NET_SHEAR)
    A_nt = A_ne = plate.let(
        "A_ne",
        (part.side - across / 2) * t,
        Text(
            "Net area of the {part} outside an outer line", ja="{part}の外側のボルト線から側縁までの純断面積"
        ),
    )
    blocks = []
    if bolts.gauge is not None and int(bolts.per_row) > 1:
        A_ni = plate.let(
            "A_ni",
            (bolts.per_row - 1) * (bolts.gauge - across) * t,
            Text("Net area of the {part} between the outer lines", ja="{part}の外側のボルト線の間の純断面積"),
        )
        label = Text("Block shear of the {part}: the middle", ja="{part}のブロックせん断の設計耐力（中抜け）")
        blocks.append(plate.let("R_bs2", plate.block(2 * A_gv, 2 * A_nv, A_ni), label))
        # Each strip between two lines stays with the plate, so it has to shear on both its sides.
        planes = 2 if int(bolts.per_row) == 2 else 2 * (bolts.per_row - 1)
        label = Text("Block shear of the {part}: both edges", ja="{part}のブロックせん断の設計耐力（外抜け）")
        blocks.append(plate.let("R_bs3", plate.block(planes * A_gv, planes * A_nv, 2 * A_ne), label))
        A_nt = A_ni + A_ne
    label = Text(
        "Block shear of the {part} on one plane", ja="{part}のブロックせん断の設計耐力（せん断面 1 面）"
    )
    return minimum(plate.let("R_bs1", plate.block(A_gv, A_nv, A_nt), label), *blocks)


def _block_across(plate: Plate, ply: Ply, part: Part) -> Quantity:
    """The corner that shear can tear off with all the bolts in it."""
    bolts, t = ply.bolts, part.t
    along, across = (deducted(hole, plate.joint, plate.par) for hole in (bolts.hole_along, bolts.hole_across))
    A_gv = plate.let("A'_gv", (ply.width - part.side) * t, _GROSS_SHEAR)
    A_nv = plate.let("A'_nv", A_gv - (bolts.per_row - 0.5) * across * t, _NET_SHEAR)
    A_nt = plate.let(
        "A'_nt",
        (ply.shear_length - (bolts.rows - 0.5) * along) * t,
        Text("Net area in tension in the {part}", ja="{part}の引張面の純断面積"),
    )
    U_bs = plate.par.uneven_tension_factor if int(bolts.rows) > 1 else None
    label = Text(
        "Block shear of the {part} across the member", ja="{part}のブロックせん断の設計耐力（部材軸直角方向）"
    )
    return plate.let("R'_bs", plate.block(A_gv, A_nv, A_nt, U_bs), label)


@rule("block-shear", Splice, Text("Block shear", ja="ブロックせん断"))
def block_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    force, S = calc.use(design_force), load.shear
    calc.applies(force.pulls | (S > 0))
    for ply, part in zip(joint.plies, calc.use(group_of).parts, strict=True):
        plate = plies.plate_of(ply, joint, par, calc)
        with calc.when(force.pulls, printed=False):
            R_along = _block_along(plate, ply, part)
            calc.require(
                force.P <= R_along, Text("Tension in the {part}", ja="{part}の引張").format(part=ply.name)
            )
        with calc.when(S > 0, printed=False):
            R_across = _block_across(plate, ply, part)
            calc.require(
                S <= R_across, Text("Shear in the {part}", ja="{part}のせん断").format(part=ply.name)
            )
        with calc.when(force.pulls & (S > 0), printed=False):
            calc.require(plate.combined(force.P / R_along, S / R_across) <= 1, COMBINED)
