"""The axial strengths of a splice's plate and covers, each printed once."""

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, Text, constant, maximum, minimum, sqrt, tan
from jointcheck_plugins.aisc.sections import Plate, deducted


def plate_of(ply: Ply, joint: Splice, par: Parameters, calc: Calc) -> Plate:
    return Plate(ply.name, ply.mark, ply.fy, ply.fu, joint, par, calc)


def cover_width(joint: Splice, calc: Calc) -> Quantity:
    """A plate that is lapped on may be a wide gusset, of which only the Whitmore width counts."""
    bolts, width = joint.bolts, joint.cover_plates.width
    if joint.arrangement == "butt" or int(bolts.rows) == 1:
        return width
    spread = 2 * bolts.joint_length * tan(constant(30, "deg"))
    return calc.let(
        "b_e",
        minimum(width, bolts.breadth + spread if int(bolts.per_row) > 1 else spread),
        Text("Effective width of the covers, after Whitmore", ja="連結板の有効幅（Whitmore の方法）"),
    )


def _net_area(plate: Plate, ply: Ply, width: Quantity) -> Quantity:
    holes = ply.bolts.per_row * deducted(ply.bolts.hole_across, plate.joint, plate.par)
    return plate.let(
        "A_n", (width - holes) * ply.total_thickness, Text("Net area of the {part}", ja="{part}の純断面積")
    )


def plate_yielding(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    return plate_of(joint.main, joint, par, calc).yielding(joint.main.gross_area)


def plate_rupture(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    plate = plate_of(joint.main, joint, par, calc)
    return plate.rupture(_net_area(plate, joint.main, joint.main.width))


def plate_compression(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    calc.assume(
        Text(
            "Buckling of the members beyond the joint belongs to their own design.",
            ja="継手の外側の部材の座屈は、部材の設計で照査されているものとする。",
        )
    )
    plate = plate_of(joint.main, joint, par, calc)
    return plate.compression(plate.F_y, joint.main.gross_area)


def cover_area(joint: Splice, calc: Calc) -> Quantity:
    label = Text("Gross area of the covers", ja="連結板の総断面積")
    return calc.let("A_gs", calc.use(cover_width) * joint.covers.total_thickness, label)


def cover_yielding(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    return plate_of(joint.covers, joint, par, calc).yielding(calc.use(cover_area))


def cover_rupture(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    covers = plate_of(joint.covers, joint, par, calc)
    A_e = _net_area(covers, joint.covers, calc.use(cover_width))
    if par.has("greatest_net_share"):
        A_e = minimum(A_e, par.greatest_net_share * calc.use(cover_area))
    return covers.rupture(A_e)


def cover_compression(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    covers, bolts = plate_of(joint.covers, joint, par, calc), joint.bolts
    spans = [joint.free_length] if joint.arrangement == "butt" else []
    if bolts.pitch is not None and int(bolts.rows) > 1:
        spans.append(bolts.pitch)
    F_n = covers.F_y
    if spans:
        slenderness = calc.let(
            "lambda",
            par.effective_length_factor * maximum(*spans) / (joint.covers.thickness / sqrt(12)),
            Text("Slenderness of a cover between rows of bolts", ja="ボルト間の連結板の細長比"),
        )
        F_n = covers.buckling_stress(slenderness, joint.covers.steel.E)
    return covers.compression(F_n, calc.use(cover_area))
