"""What the bolts and covers of a splice have to carry, and the fit of its contact faces."""

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    Splice,
    SpliceLoad,
    Text,
    choose,
    maximum,
    rule,
    tan,
)

_AS_A_FLANGE = Source(
    Text(
        "The clause asks for a share of the section's moment capacity; a flange then carries that share of its yield force",
        ja="条文は断面の曲げ耐力に対する割合を求めており、フランジではその降伏軸力に対する同じ割合とした",
    ),
    "unconfirmed",
)


def design_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    """The axial force for the bolts and the covers. Tension is always taken as it acts."""
    T, C, label = (
        load.tension,
        load.compression,
        Text("Force for the bolts and covers", ja="ボルトと連結板の設計力"),
    )
    if joint.contact is not None:
        return calc.let("N_s,Ed", choose(C > 0, par.contact_splice_share * C, T), label)
    if joint.member == "secondary" or not C.value.any():
        return load.axial
    least = par.least_splice_share * joint.main.gross_area * joint.main.fy.named("f_y") / par.gamma_M0
    return calc.let("N_s,Ed", choose(C > 0, maximum(C, least), T), label, source=_AS_A_FLANGE)


@rule("design-force", Splice, Text("Design force of the joint", ja="連結部の設計力"))
def least_force(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(joint.member == "primary" and joint.contact is None)
    calc.applies(load.compression > 0)
    calc.use(design_force)


@rule("contact-share", Splice, Text("Share of the bolts and covers", ja="ボルトと連結板の分担力"))
def contact_share(joint: Splice, load: SpliceLoad, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    calc.applies(load.compression > 0)
    calc.use(design_force)
    calc.note(
        Text(
            "The rest goes through the ends, provided that they meet the tolerances for full contact bearing.",
            ja="残りは端面の支圧で伝える。端面が全面支圧の許容値を満たすことを前提とする。",
        )
    )


@rule("touch-gap", Splice, Text("Gap over most of the face", ja="端面の大部分のすきま"))
def contact_gap(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    label = Text(
        "Gap that holds over the share {share} of the face", ja="端面の {share} の割合が収まるすきま"
    )
    gap = calc.let("Delta", joint.contact.gap_over(par.contact_area), label.format(share=par.contact_area))
    calc.require(gap <= par.contact_gap)


@rule("largest-gap", Splice, Text("Largest gap", ja="最大すきま"))
def contact_largest_gap(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    calc.require(joint.contact.largest_gap <= par.contact_largest_gap)


@rule("squareness", Splice, Text("Squareness of the ends", ja="端面直角度"))
def contact_squareness(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    calc.require(tan(joint.contact.given("squareness")) <= par.contact_slope)
