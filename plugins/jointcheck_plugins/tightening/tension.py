"""Design tension, standard tension and torque."""

from jointcheck import Bolts, Calc, Family, Joint, Quantity, Source, Text, variant

_DESIGN = Text("Design bolt tension", ja="設計ボルト軸力")
_STANDARD = Text("Standard bolt tension", ja="標準ボルト軸力")
_TORQUE = Text("Tightening torque", ja="締付けトルク")
TIGHTENING = Family(
    "tightening",
    Text("Tightening", ja="ボルトの締付け"),
    {"design_tension": _DESIGN, "standard_tension": _STANDARD, "torque": _TORQUE},
    note=Text(
        "Bolts are tightened to the standard tension, 10 % above the design tension, to allow for scatter. "
        "The torque is given where the torque coefficient of the bolt lot is known.",
        ja="ばらつきを考慮し、設計ボルト軸力の 10 % 増しの標準ボルト軸力を目標に締め付ける。"
        "締付けトルクは、使用するボルトのトルク係数値が与えられた場合に示す。",
    ),
    place=100,
)


@variant(
    "tightening",
    "standard-tension",
    Joint,
    Text("Per bolt", ja="ボルト 1 本当たり"),
    basis="design",
    source=Source(
        Text(
            "Masuda, High Strength Bolted Connections: Design and Fabrication, 2011, equation (2)",
            ja="増田浩志「高力ボルト接合 ―設計と施工―」（2011）式(2)",
        ),
        "confirmed",
    ),
)
def standard_tension(joint: Joint, calc: Calc) -> None:
    bolts = getattr(joint, "bolts", None)
    calc.applies(isinstance(bolts, Bolts))
    assert isinstance(bolts, Bolts)
    N_s = calc.let("N_s", 1.1 * _design_tension(bolts, calc), _STANDARD, name="standard_tension")
    if bolts.preload is not None:
        with calc.when(N_s > bolts.fy * bolts.stress_area, printed=False):
            calc.warn(_YIELDS.format(N_s=N_s))
    if bolts.torque_coefficient is not None:
        calc.let("T_r", bolts.torque_coefficient * bolts.diameter * N_s, _TORQUE, name="torque", unit="N*m")
    if bolts.tightening != "torque":
        calc.note(_NOT_BY_TORQUE)
    elif bolts.grade.startswith("S"):
        calc.note(_PIN_TAIL)
    elif bolts.torque_coefficient is None:
        calc.note(_NO_COEFFICIENT)


def _design_tension(bolts: Bolts, calc: Calc) -> Quantity:
    if bolts.system == "JIS" or bolts.preload is not None:
        return calc.export("design_tension", bolts.design_tension)
    calc.warn(_FOREIGN.format(grade=bolts.grade))
    source = Source(Text("EN 1993-1-8 (3.7) (secondary)", ja="EN 1993-1-8 (3.7)（二次資料）"), "confirmed")
    return calc.let("N_0", 0.7 * bolts.fu * bolts.stress_area, _DESIGN, name="design_tension", source=source)


_FOREIGN = Text(
    "The 10 % margin is Japanese practice. For grade {grade}, the execution standard of its own code governs.",
    ja="10 % の割増しは日本の慣行である。等級 {grade} の締付けは、その規格の施工基準によること。",
)
_YIELDS = Text(
    "The standard tension of {N_s} is above the bolt's yield load. Check bolts.preload.",
    ja="標準ボルト軸力 {N_s} がボルトの降伏軸力を超える。bolts.preload を確認すること。",
)
_NOT_BY_TORQUE = Text(
    "The chosen method does not control the torque, and gives a tension above this one.",
    ja="この締付け方法はトルクによる管理ではなく、導入軸力はこの値より高くなる。",
)
_PIN_TAIL = Text(
    "A torque-shear bolt is tightened until its pin tail breaks off, which sets the torque.",
    ja="トルシア形高力ボルトはピンテールが破断するまで締め付け、トルクはその破断で定まる。",
)
_NO_COEFFICIENT = Text(
    "For the torque, give bolts.torque_coefficient.",
    ja="締付けトルクを求めるには bolts.torque_coefficient を与える。",
)
