"""The plates of a tee apart from prying: its web, and its flange in shear."""

from jointcheck import Calc, Parameters, Quantity, SplitTee, TeeLoad, Text, minimum, rule, sqrt
from jointcheck_plugins.aisc.sections import COMBINED, Plate, deducted

_ALONG_THE_WEB = Text(
    "For the web and for block shear, the shear is taken to act along the web.",
    ja="ウェブとブロックせん断の照査では、せん断力はウェブの長手方向に作用するものとする。",
)


def _flange(joint: SplitTee, par: Parameters, calc: Calc) -> Plate:
    return Plate(Text("flange", ja="フランジ"), "", joint.tee.fy, joint.tee.fu, joint, par, calc)


def length(joint: SplitTee, calc: Calc) -> Quantity:
    return calc.let("L", joint.length, Text("Length of the tee", ja="T 部材の長さ"))


@rule("web-tension", SplitTee, Text("Web of the tee", ja="ウェブの引張とせん断"))
def web(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    T, S, tee = load.tension, load.shear, joint.tee
    calc.applies((T > 0) | (S > 0))
    plate = Plate(Text("web", ja="ウェブ"), "w", tee.web_fy, tee.fu, joint, par, calc)
    A = plate.let(
        "A_",
        calc.use(length) * tee.web_thickness,
        Text("Area of the web at the flange", ja="フランジ位置のウェブの断面積"),
    )
    with calc.when(T > 0, printed=False):
        in_tension = minimum(plate.yielding(A), plate.rupture(A))
        calc.require(T <= in_tension, Text("Tension", ja="引張"))
    with calc.when(S > 0, printed=False):
        calc.assume(_ALONG_THE_WEB)
        in_shear = minimum(plate.shear_yielding(A), plate.shear_rupture(A))
        calc.require(S <= in_shear, Text("Shear", ja="せん断"))
    with calc.when((T > 0) & (S > 0), printed=False):
        calc.require(plate.combined(T / in_tension, S / in_shear) <= 1, COMBINED)


@rule("web-weld", SplitTee, Text("Weld of the web", ja="ウェブの溶接"))
def web_weld(joint: SplitTee, load: TeeLoad, calc: Calc) -> None:
    calc.applies(joint.tee.weld_leg is not None and joint.tee.weld != "full-penetration")
    calc.applies((load.tension > 0) | (load.shear > 0))
    calc.not_checked(
        Text(
            "A weld of less than full penetration is not covered. Check it, and name that calculation under "
            "[checked_elsewhere] as web-weld.",
            ja="完全溶込みでない溶接は対象外である。別途照査し、[checked_elsewhere] の web-weld にその計算書を記すこと。",
        )
    )


@rule("flange-shear", SplitTee, Text("Flange in shear", ja="フランジのせん断"))
def flange_shear(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies((load.tension > 0) | (load.shear > 0))
    flange, bolts, t, L = _flange(joint, par, calc), joint.bolts, joint.tee.flange_thickness, calc.use(length)
    V = calc.let(
        "V",
        sqrt(load.tension**2 + load.shear**2),
        Text("Shear on the two sections beside the web", ja="ウェブ両側のフランジ断面に作用するせん断力"),
    )
    R_vy = flange.shear_yielding(2 * L * t)
    R_vu = flange.shear_rupture((2 * L - bolts.count * deducted(bolts.hole, joint, par)) * t)
    calc.require(V <= minimum(R_vy, R_vu))


@rule("block-shear", SplitTee, Text("Block shear of the flange", ja="フランジのブロックせん断"))
def flange_block_shear(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.assume(_ALONG_THE_WEB)
    flange, bolts, t = _flange(joint, par, calc), joint.bolts, joint.tee.flange_thickness
    hole = deducted(bolts.hole, joint, par)
    A_gv = calc.let(
        "A_gv",
        2 * (calc.use(length) - bolts.end_distance) * t,
        Text("Gross area in shear", ja="せん断面の総断面積"),
    )
    A_nv = calc.let(
        "A_nv", A_gv - (bolts.count - 1) * hole * t, Text("Net area in shear", ja="せん断面の純断面積")
    )
    A_nt = calc.let(
        "A_nt", (2 * bolts.edge_distance - hole) * t, Text("Net area in tension", ja="引張面の純断面積")
    )
    label = Text("Available strength in block shear", ja="ブロックせん断に対する設計耐力")
    calc.require(load.shear <= calc.let("R_bs", flange.block(A_gv, A_nv, A_nt), label))
