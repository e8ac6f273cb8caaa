"""The equivalent T-stub in tension, EN 1993-1-8 6.2.4.

With equal force in every pair, each run of adjacent pairs has to hold. A run's effective lengths are
linear in its number of pairs, so the least resistance per pair is that of an end pair alone or of
all the pairs together, and only those two runs are worked out.
"""

from dataclasses import dataclass

from jointcheck import (
    PI,
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    TeeLoad,
    Text,
    choose,
    maximum,
    minimum,
    rule,
    variant,
)
from jointcheck_plugins.eurocode3 import bolts

_STATICS = Source(
    Text("By statics; the standard gives resistances only", ja="力の釣合いによる。基準は耐力のみを与える"),
    "derived",
)


@dataclass(frozen=True)
class Arms:
    m: Quantity
    e: Quantity
    n: Quantity


@dataclass(frozen=True)
class Run:
    """Adjacent pairs that fail together. `pairs` is None for one alone; `mark` ends its subscripts."""

    mark: str
    name: Text
    pairs: Quantity | None
    l_1: Quantity
    l_2: Quantity

    def per_pair(self, whole: Quantity) -> Quantity:
        return whole if self.pairs is None else whole / self.pairs


@dataclass(frozen=True)
class Resistance:
    run: Run
    M_1: Quantity
    M_2: Quantity
    mode_1: Quantity
    F: Quantity


def arms(joint: SplitTee, calc: Calc) -> Arms:
    m = calc.let(
        "m",
        joint.bolts.to_web_face - 0.8 * joint.tee.fillet,
        Text("Bolt centre to the hinge at the web", ja="ボルト中心からウェブ側の塑性ヒンジまでの距離"),
    )
    e = joint.bolts.edge_distance.named("e")
    n = calc.let(
        "n",
        minimum(e, 1.25 * m),
        Text("Bolt centre to the prying force", ja="ボルト中心からてこ反力までの距離"),
    )
    return Arms(m, e, n)


def pairs(joint: SplitTee, calc: Calc) -> Quantity:
    return calc.let("k", joint.bolts.count.named("n_b") / 2, Text("Pairs of bolts", ja="ボルトの対の数"))


def runs(joint: SplitTee, calc: Calc) -> list[Run]:
    a, k = calc.use(arms), calc.use(pairs)
    e_1, p = joint.bolts.end_distance.named("e_1"), joint.bolts.pitch
    circular, straight = PI * a.m, 2 * a.m + 0.625 * a.e
    circular_end, straight_end = minimum(circular, 2 * e_1), minimum(straight, e_1)

    def run(mark: str, name: Text, count: Quantity | None, cp: Quantity, nc: Quantity) -> Run:
        l_cp = calc.let(f"l_cp{mark}", cp, _CIRCULAR.format(run=name))
        l_nc = calc.let(f"l_nc{mark}", nc, _NON_CIRCULAR.format(run=name))
        return Run(
            mark,
            name,
            count,
            calc.let(f"l_1{mark}", minimum(l_cp, l_nc), _MODE_1_LENGTH.format(run=name)),
            l_nc,
        )

    if p is None or joint.bolts.per_line == 1:
        return [run("", Text("one pair", ja="1 対"), None, 2 * circular_end, 2 * straight_end)]
    alone, group = Text("end pair alone", ja="端部の 1 対"), Text("all pairs together", ja="全ての対")
    return [
        run("", alone, None, circular + circular_end, straight + straight_end),
        run(",g", group, k, 2 * (k - 1) * p + 2 * circular_end, (k - 1) * p + 2 * straight_end),
    ]


def bolt_length(joint: SplitTee, calc: Calc) -> Quantity:
    b = joint.bolts
    grip = joint.tee.flange_thickness.named("t_f") + joint.mating_thickness + 2 * b.washer_thickness
    ends = (b.head_height.named("h_h") + b.nut_height.named("h_n")) / 2
    return calc.let("L_b", grip + ends, Text("Elongation length of the bolt", ja="ボルトの伸び長さ"))


def _mode_1(M_1: Quantity, joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    a = calc.use(arms)
    if par.choice("mode_1_method") == "1":
        return 4 * M_1 / a.m
    e_w = calc.use(washer_spread)
    return (8 * a.n - 2 * e_w) * M_1 / (2 * a.m * a.n - e_w * (a.m + a.n))


def washer_spread(joint: SplitTee, calc: Calc) -> Quantity:
    a = calc.use(arms)
    e_w = calc.let(
        "e_w", joint.bolts.bearing_diameter / 4, Text("Spread of the bolt force", ja="ボルト力の分布幅")
    )
    calc.needs(
        2 * a.m * a.n > e_w * (a.m + a.n),
        Text(
            "The washer is too wide for method 2 on this flange. Set mode_1_method = 1.",
            ja="座面がフランジに対して大きく、方法 2 の式が成り立たない。mode_1_method = 1 とすること。",
        ),
    )
    return e_w


def _resistance(run: Run, joint: SplitTee, par: Parameters, calc: Calc) -> Resistance:
    a, F_t, L_b = calc.use(arms), calc.use(bolts.tension_resistance), calc.use(bolt_length)
    t_f, f_y = joint.tee.flange_thickness.named("t_f"), joint.tee.fy.named("f_y")

    def let(symbol: str, expression: Quantity, en: str, ja: str) -> Quantity:
        return calc.let(
            symbol + run.mark, expression, Text(en + " ({run})", ja=ja + "（{run}）").format(run=run.name)
        )

    M_1 = let(
        "M_pl,1",
        0.25 * run.l_1 * t_f**2 * f_y / par.gamma_M0,
        "Plastic moment for mode 1",
        "モード 1 の全塑性モーメント",
    )
    M_2 = let(
        "M_pl,2",
        0.25 * run.l_2 * t_f**2 * f_y / par.gamma_M0,
        "Plastic moment for mode 2",
        "モード 2 の全塑性モーメント",
    )
    F_1 = let(
        "F_T,1", _mode_1(M_1, joint, par, calc), "Mode 1: the flange yields", "モード 1：フランジの降伏"
    )
    F_3 = let(
        "F_T,3",
        2 * F_t if run.pairs is None else 2 * run.pairs * F_t,
        "Mode 3: the bolts fail",
        "モード 3：ボルトの破断",
    )
    F_2 = let(
        "F_T,2",
        (2 * M_2 + a.n * F_3) / (a.m + a.n),
        "Mode 2: the bolts fail as the flange yields",
        "モード 2：フランジの降伏を伴うボルトの破断",
    )
    stiffness = 8.8 * a.m**3 * bolts.stress_area(joint)
    if run.pairs is not None:
        stiffness = stiffness * run.pairs
    L_limit = let(
        "L_b,lim",
        stiffness / (run.l_1 * t_f**3),
        "Longest bolt with prying, Lb*",
        "てこ反力が生じる伸び長さの上限 Lb*",
    )
    least = minimum(F_1, F_2, F_3)
    if par.choice("prying") == "tested":
        least = choose(L_b <= L_limit, least, minimum(2 * M_1 / a.m, F_3))
    return Resistance(run, M_1, M_2, F_1, let("F_T", least, "Resistance", "設計耐力"))


def resistances(joint: SplitTee, par: Parameters, calc: Calc) -> list[Resistance]:
    if par.choice("prying") == "assumed":
        calc.assume(
            Text(
                "In the T-stub, prying is taken to develop whatever the length of the bolts.",
                ja="T スタブでは、ボルトの伸び長さによらずてこ反力が生じるものとする。",
            )
        )
    return [_resistance(run, joint, par, calc) for run in calc.use(runs)]


def joint_resistance(calc: Calc) -> Quantity:
    k, found = calc.use(pairs), calc.use(resistances)
    whole = (k * each.F if len(found) > 1 and each.run.pairs is None else each.F for each in found)
    return calc.let("F_T,Rd", minimum(*whole), Text("Resistance of the tee", ja="T 部材の設計耐力"))


@rule("t-stub", SplitTee, Text("T-stub in tension", ja="T スタブの引張耐力"), topic="flange")
def t_stub(load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    calc.require(load.tension <= calc.use(joint_resistance))


def bolt_force(joint: SplitTee, load: TeeLoad, calc: Calc) -> Quantity:
    """With the least prying that equilibrium allows."""
    T, n_b, a = load.tension, joint.bolts.count.named("n_b"), calc.use(arms)
    F_Rd, F_t = calc.use(joint_resistance), calc.use(bolts.tension_resistance)
    M = minimum(*(each.run.per_pair(each.M_1) for each in calc.use(resistances)))
    Q = calc.let(
        "Q",
        maximum((T * a.m / n_b - M) / a.n, 0),
        Text("Prying force on one bolt", ja="ボルト 1 本当たりのてこ反力"),
        source=_STATICS,
    )
    # Where the T-stub holds, mode 2 has shown an equilibrium in which no bolt passes its resistance.
    force = choose(T <= F_Rd, minimum(T / n_b + Q, F_t), T / n_b + Q)
    return calc.let(
        "F_t,Ed",
        force,
        Text("Tension in one bolt, with prying", ja="てこ反力を含むボルト 1 本当たりの引張力"),
    )


@variant(
    "prying",
    "en1993-2005",
    SplitTee,
    Text("Eurocode 3, factored", ja="ユーロコード 3、設計耐力"),
    basis="design",
    source=Source(Text("EN 1993-1-8 Table 6.2 (secondary)", ja="EN 1993-1-8 表6.2（二次資料）"), "confirmed"),
    home="en1993-2005",
)
def at_the_resistance(joint: SplitTee, calc: Calc) -> None:
    a, F_Rd, found = calc.use(arms), calc.use(joint_resistance), calc.use(resistances)
    F_d = calc.let(
        "F_d",
        F_Rd / joint.bolts.count.named("n_b"),
        Text("Resistance per bolt", ja="ボルト 1 本当たりの設計耐力"),
    )
    moments = [each.run.per_pair(choose(each.mode_1 <= each.F, each.M_1, each.M_2)) for each in found]
    moment = moments[0] if len(found) == 1 else choose(found[1].F <= F_Rd, moments[1], moments[0])
    M = calc.let(
        "M_pl", moment, Text("Moment at the web for one pair", ja="1 対当たりのウェブ位置の曲げモーメント")
    )
    label = Text("Prying ratio at the resistance", ja="耐力時のてこ反力係数")
    calc.let("q", maximum((F_d * a.m - M) / (a.n * F_d), 0), label, name="prying_ratio", source=_STATICS)


_CIRCULAR = Text("Effective length, circular patterns ({run})", ja="円形の降伏線による有効長さ（{run}）")
_NON_CIRCULAR = Text("Effective length, other patterns ({run})", ja="非円形の降伏線による有効長さ（{run}）")
_MODE_1_LENGTH = Text("Effective length for mode 1 ({run})", ja="モード 1 の有効長さ（{run}）")
