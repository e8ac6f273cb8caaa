"""How the bolts of a tension joint may be tightened."""

from jointcheck import Calc, LongConnection, SplitTee, Text, rule


@rule("tightening", SplitTee, Text("Tightening method", ja="締付け方法"))
def torque_method(joint: SplitTee | LongConnection, calc: Calc) -> None:
    """For a split tee, unless a rule set names the other kind."""
    calc.require(
        joint.bolts.tightening == "torque",
        Text("The bolts have to be tightened by the torque method.", ja="ボルトの締付けはトルク法による。"),
    )
