"""Holes and spacing under the Building Standard Law."""

from jointcheck import BoltPattern, Calc, Parameters, Splice, SplitTee, Text, rule
from jointcheck_plugins.aij import strength

_KINDS = (SplitTee, Splice)


@rule("hole", _KINDS, Text("Bolt holes", ja="ボルト孔の径"))
def hole(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    bolts = joint.bolts
    if par.has("approved_clearance"):
        calc.require(bolts.hole <= bolts.diameter + par.approved_clearance)
        return
    standard = strength.standard_hole(joint, par)
    if bolts.given_hole is None:
        calc.needs(
            bolts.hole <= standard,
            Text(
                "The default hole, {hole}, is that of bridges; buildings allow {standard}. Give bolts.hole.",
                ja="既定の孔径 {hole} は橋梁のものであり、建築物では {standard} 以下である。bolts.hole を与えること。",
            ).format(hole=bolts.hole, standard=standard),
        )
    calc.require(bolts.hole <= standard)
    with calc.when(bolts.hole > standard, printed=False):
        calc.note(
            Text(
                "An oversize hole needs approval. Where it has been given, set approved_clearance.",
                ja="過大孔には認定等が必要である。認められている場合は approved_clearance を与えること。",
            )
        )


@rule("spacing", _KINDS, Text("Bolt spacing", ja="ボルトの中心間距離"))
def spacing(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    spacings = BoltPattern.of(joint).spacings
    calc.applies(bool(spacings))
    for what, distance in spacings:
        calc.require(distance >= par.least_spacing * joint.bolts.diameter, what)
