"""The checks of a long connection (長締め形式)."""

from jointcheck import (
    Calc,
    FatigueBlock,
    LongConnection,
    Parameters,
    Quantity,
    Source,
    TeeLoad,
    Text,
    maximum,
    rule,
)
from jointcheck_plugins.jssc.prying import allowable_load_per_bolt, bolt_yield_load

_SPRINGS = Source(
    Text("Uniform bars over the grip", ja="締付け長さにわたる一様な棒としたばね定数"), "derived"
)


def increment(joint: LongConnection, calc: Calc) -> Quantity:
    L = calc.let("L_g", joint.grip, Text("Grip", ja="締付け長さ"))
    A_c = joint.compressed_area
    if A_c is None:
        label = Text(
            "Compressed area of wall and ribs per bolt", ja="ボルト 1 本当たりの母材とリブの圧縮断面積"
        )
        A_c = calc.let("A_c", joint.wall_area + joint.rib_area, label)
        calc.assume(
            Text(
                "The whole section of the wall and ribs is compressed by the bolts. If only part is, give compressed_area.",
                ja="母材とリブの全断面がボルトで圧縮されるものとする。一部だけが有効な場合は compressed_area を与える。",
            )
        )
    E = joint.wall.steel.E
    K_b = calc.let(
        "K_b",
        E * joint.bolts.shank_area / L,
        Text("Stiffness of a bolt", ja="ボルトのばね定数"),
        unit="kN/mm",
        source=_SPRINGS,
    )
    K_p = calc.let(
        "K_p",
        E * A_c / L,
        Text("Stiffness of the clamped plates", ja="板のばね定数"),
        unit="kN/mm",
        source=_SPRINGS,
    )
    return calc.let(
        "alpha", K_b / (K_b + K_p), Text("Bolt-force increment coefficient", ja="付加ボルト軸力係数")
    )


def separation_load(joint: LongConnection, calc: Calc) -> Quantity:
    return calc.let(
        "P_s",
        joint.bolts.design_tension.named("B_0") / (1 - calc.use(increment)),
        Text("Load per bolt at separation", ja="ボルト 1 本当たりの離間荷重"),
    )


def load_per_bolt(joint: LongConnection, load: TeeLoad, calc: Calc) -> Quantity:
    calc.applies(load.tension > 0)
    return calc.let(
        "P", load.tension / joint.bolts.count, Text("Load per bolt", ja="ボルト 1 本当たりの作用力")
    )


@rule("bolt-force", LongConnection, Text("Force in a bolt", ja="ボルト軸力"))
def bolt_force(joint: LongConnection, load: TeeLoad, calc: Calc) -> None:
    P, alpha, B_0 = calc.use(load_per_bolt), calc.use(increment), joint.bolts.design_tension.named("B_0")
    B = calc.let(
        "B",
        maximum(B_0 + alpha * P, P),
        Text("Bolt force; after separation, the load", ja="ボルト軸力（離間後は作用力に等しい）"),
    )
    calc.let("Delta B", B - B_0, Text("Increment of the bolt force", ja="付加ボルト軸力"))
    B_y = calc.use(bolt_yield_load)
    with calc.when(B > B_y, printed=False):
        calc.warn(
            Text(
                "The bolt force of {B} is above the yield load of {B_y}, so the bolts will lose preload.",
                ja="ボルト軸力 {B} が降伏軸力 {B_y} を超えるため、導入軸力の低下が生じる。",
            ).format(B=B, B_y=B_y)
        )


@rule("bolt-tension", LongConnection, Text("Bolts in tension", ja="ボルトの引張"))
def long_bolt_tension(joint: LongConnection, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    P_a = allowable_load_per_bolt(calc.use(bolt_yield_load), par, calc)
    calc.require(load.tension <= joint.bolts.count * P_a)


@rule("separation", LongConnection, Text("Separation of the faces", ja="接触面の離間"))
def separation(joint: LongConnection, load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    n, P_s = joint.bolts.count, calc.use(separation_load)
    calc.require(load.tension <= n * P_s)
    with calc.when(
        (load.tension > n * joint.bolts.design_tension) & (load.tension <= n * P_s), printed=False
    ):
        calc.warn(
            Text(
                "The load exceeds the preload. The faces stay closed only if it enters at the anchor plates.",
                ja="作用力が導入軸力を超えている。離間しないのは、荷重がアンカープレートの位置で作用する場合に限られる。",
            )
        )


@rule("bolt-fatigue", LongConnection, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def long_bolt_fatigue(joint: LongConnection, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    n = joint.bolts.count
    dP_a = calc.let(
        "Delta P_a",
        par.bolt_stress_range * joint.bolts.shank_area / calc.use(increment),
        Text("Allowable load range per bolt", ja="ボルト 1 本当たりの許容荷重範囲"),
    )
    calc.require(block.tension_range <= n * dP_a, Text("Load range", ja="荷重範囲"))
    calc.require(
        block.tension_min + block.tension_range <= n * calc.use(separation_load),
        Text("The faces stay closed, as the formula assumes", ja="式の前提である、接触面が離間しないこと"),
    )


def is_eccentric(joint: LongConnection) -> bool:
    return int(joint.bolts.sides) == 1


@rule(
    "eccentric-moment",
    LongConnection,
    Text("Moment from eccentric bolts", ja="ボルトの偏心による曲げモーメント"),
)
def eccentric_moment(joint: LongConnection, load: TeeLoad, calc: Calc) -> None:
    calc.applies(is_eccentric(joint))
    bolts, ribs = joint.bolts, joint.ribs
    M = calc.let(
        "M", load.tension * bolts.offset, Text("Moment from the load", ja="作用力による偏心曲げモーメント")
    )
    calc.let(
        "F",
        M / ribs.height,
        Text(
            "Force across the wall, at the anchor plate and at the end plate",
            ja="アンカープレートとエンドプレートの位置で母材に作用する垂直力",
        ),
    )
    y_c = calc.let(
        "y_c",
        joint.rib_area * (joint.wall.thickness + ribs.width) / (2 * (joint.wall_area + joint.rib_area)),
        Text(
            "Middle of the wall to the centroid of wall and ribs",
            ja="母材の板厚中心から、母材とリブの図心までの距離",
        ),
    )
    calc.let(
        "M_0",
        bolts.count * bolts.design_tension.named("B_0") * (bolts.offset - y_c),
        Text("Moment from tightening, on wall and ribs", ja="締付けにより母材とリブに生じる曲げモーメント"),
    )


@rule("wall-bending", LongConnection, Text("Bending of the wall", ja="母材の板曲げ"))
def wall_bending(joint: LongConnection, calc: Calc) -> None:
    calc.applies(is_eccentric(joint))
    calc.not_checked(
        Text(
            "The bolts are checked as if the wall and its diaphragms carry the eccentric moment. Check them for "
            "it, and name that calculation under [checked_elsewhere] as wall-bending.",
            ja="偏心曲げモーメントは母材とダイアフラムが負担するものとしてボルトを照査している。"
            "別途照査し、[checked_elsewhere] の wall-bending にその計算書を記すこと。",
        )
    )


@rule("anchorage", LongConnection, Text("Anchor plates, ribs and welds", ja="アンカープレート・リブ・溶接"))
def anchorage(calc: Calc) -> None:
    calc.not_checked(
        Text(
            "The anchor plates, ribs and their welds carry the bolt force, and are not covered. Check them, and "
            "name that calculation under [checked_elsewhere] as anchorage.",
            ja="ボルト軸力を伝えるアンカープレート、リブ、溶接は対象外である。"
            "別途照査し、[checked_elsewhere] の anchorage にその計算書を記すこと。",
        )
    )
