"""The force that a splice is designed for, and the areas that carry it."""

from jointcheck import (
    Calc,
    Parameters,
    Ply,
    Quantity,
    Splice,
    SpliceLoad,
    Text,
    choose,
    maximum,
    minimum,
    rule,
)
from jointcheck_plugins.roadbridge import limits


def hole_deduction(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    return calc.let(
        "d'",
        maximum(bolts.hole, bolts.diameter + par.hole_clearance) + par.hole_tolerance,
        Text("Hole diameter to be deducted", ja="純断面積の計算に用いる孔径"),
    )


def _effective_area(ply: Ply, par: Parameters, calc: Calc) -> Quantity:
    A_n = calc.let(
        f"A_n{ply.mark}",
        maximum(ply.net_area(calc.use(hole_deduction)), 0),
        Text("Net area of the {ply}", ja="{ply}の純断面積").format(ply=ply.name),
    )
    return calc.let(
        f"A_t{ply.mark}",
        minimum(par.net_area_increase * A_n, ply.gross_area),
        Text("Area of the {ply} that counts in tension", ja="引張に対する{ply}の照査断面積").format(
            ply=ply.name
        ),
    )


def plate_area(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    return _effective_area(joint.main, par, calc)


def cover_area(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    return _effective_area(joint.covers, par, calc)


def plate_limit(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    return limits.stress_limit(joint.main.steel, joint.main.thickness, "", load, par, calc)


def cover_limit(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    return limits.stress_limit(joint.covers.steel, joint.covers.thickness, "s", load, par, calc)


def design_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    """The axial force for the bolts and the covers."""
    P = load.axial
    if joint.member == "primary":
        area = choose(load.compression > 0, joint.main.gross_area, calc.use(plate_area))
        P_full = calc.let(
            "P_full", calc.use(plate_limit) * area, Text("Full strength of the plate", ja="母材の全強")
        )
        raised = maximum(P, par.least_strength_share * P_full)
        # A joint in shear alone is designed for the shear that acts.
        P = calc.let(
            "P_d",
            raised if (P > 0).holds.all() else choose(P > 0, raised, 0),
            Text("Design force of the joint", ja="連結部の設計力"),
        )
    if joint.contact is None:
        return P
    calc.assume(
        Text(
            "Of a compression, the share {share} goes through the milled ends, and the rest through the bolts and covers.",
            ja="圧縮力のうち {share} の割合をメタルタッチで伝え、残りをボルトと連結板で伝えるものとする。",
        ).format(share=par.contact_share)
    )
    return calc.let(
        "P_b",
        choose(load.compression > 0, (1 - par.contact_share) * P, P),
        Text("Force for the bolts and covers", ja="ボルトと連結板が分担する力"),
    )


@rule("design-force", Splice, Text("Design force of the joint", ja="連結部の設計力"))
def least_force(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(joint.member == "primary" or joint.contact is not None)
    calc.applies(load.axial > 0)
    calc.use(design_force)


@rule("contact-faces", Splice, Text("Fit of the contact faces", ja="メタルタッチ面の精度"), topic="touch-gap")
def contact_faces(joint: Splice, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    calc.not_checked(
        Text(
            "No tolerance for contact faces is known from these specifications. Check them under the owner's standard, "
            "such as touch-gap-honshu-shikoku, and name it under [checked_elsewhere] as contact-faces.",
            ja="この基準のメタルタッチ面の許容値は確認できていない。touch-gap-honshu-shikoku など発注者の基準で照査し、"
            "[checked_elsewhere] の contact-faces にその旨を記すこと。",
        )
    )
