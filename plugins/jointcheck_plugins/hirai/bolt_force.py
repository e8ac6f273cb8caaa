"""The bolt's force against the load: two straight lines, which meet at separation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from jointcheck import (
    Block,
    Calc,
    Family,
    FatigueBlock,
    Figure,
    Plot,
    Quantity,
    Result,
    Series,
    SplitTee,
    Text,
    choose,
    maximum,
    variant,
)
from jointcheck_plugins.hirai.elastic import (
    bending_knee,
    bending_rates,
    model,
    separation_force,
    separation_load,
    thesis,
)
from jointcheck_plugins.hirai.ultimate import ultimate


class Curve(NamedTuple):
    P_0: Quantity
    F_r: Quantity
    P_r: Quantity
    F_u: Quantity
    P_F: Quantity

    def force(self, F: Quantity) -> Quantity:
        return choose(
            F <= self.F_r,
            lambda: self.P_0 + (self.P_r - self.P_0) * F / self.F_r,
            lambda: self.P_r + (self.P_F - self.P_r) * (F - self.F_r) / (self.F_u - self.F_r),
        )

    def load(self, P: Quantity) -> Quantity:
        return choose(
            P <= self.P_r,
            lambda: self.F_r * (P - self.P_0) / (self.P_r - self.P_0),
            lambda: self.F_r + (self.F_u - self.F_r) * (P - self.P_r) / (self.P_F - self.P_r),
        )


def curve(calc: Calc) -> Curve:
    F_r, P_r, u = calc.use(separation_load), calc.use(separation_force), calc.use(ultimate)
    calc.needs(
        (u.F > F_r) & (u.P > P_r),
        Text(
            "The joint fails, at {F_u} a bolt, before its flanges separate, so the method gives no curve of bolt "
            "force and no fatigue life. A thin flange does this, and so does a preload near the breaking load.",
            ja="フランジが離間する前に、1 本当たり {F_u} で継手が破壊するため、この方法ではボルト軸力の曲線も疲労寿命も"
            "求められない。フランジが薄い場合と、初期軸力が破断荷重に近い場合がこれに当たる。",
        ).format(F_u=u.F),
    )
    m = calc.use(model)
    calc.needs(
        P_r > m.P_0,
        Text(
            "The preload, {P_0}, is above the bolt's yield load of {P_y}, where the method gives no curve of bolt "
            "force and no fatigue life. Give the preload in service, or the measured bolts.fy.",
            ja="初期軸力 {P_0} がボルトの降伏軸力 {P_y} を超えるため、この方法ではボルト軸力の曲線も疲労寿命も"
            "求められない。供用時の軸力か、実測の bolts.fy を与えること。",
        ).format(P_0=m.P_0, P_y=m.P_y),
    )
    return Curve(m.P_0, F_r, P_r, u.F, u.P)


class Cycle(NamedTuple):
    F_min: Quantity
    F_max: Quantity


def cycle(joint: SplitTee, block: FatigueBlock, calc: Calc) -> Cycle:
    """Compression goes through the contact faces, and counts as no load."""
    n, greatest = joint.bolts.count, block.tension_min + block.tension_range
    calc.applies(greatest > 0)
    return Cycle(
        calc.let(
            "F_min", maximum(block.tension_min, 0) / n, Text("Lower load per bolt", ja="1 本当たりの下限荷重")
        ),
        calc.let("F_max", greatest / n, Text("Upper load per bolt", ja="1 本当たりの上限荷重")),
    )


def lower_stress(joint: SplitTee, block: FatigueBlock, calc: Calc) -> Quantity:
    loads, c = calc.use(cycle), calc.use(curve)
    calc.needs(loads.F_min < c.F_u, PAST_ULTIMATE.format(load=loads.F_min, F_u=c.F_u))
    return calc.let(
        "sigma_min",
        c.force(loads.F_min) / joint.bolts.stress_area,
        Text("Stress in the bolt under the lower load", ja="下限荷重時のボルトの応力度"),
    )


PAST_ULTIMATE = Text(
    "The load, {load} a bolt, reaches the ultimate load of {F_u}: the joint fails in the first cycle.",
    ja="1 本当たりの荷重 {load} が最大耐力 {F_u} に達しており、継手は最初の載荷で破壊する。",
)


@variant(
    "bolt-force",
    "hirai",
    SplitTee,
    Text("Hirai's springs", ja="平井のばねモデル"),
    basis="analysis",
    source=thesis("6-3"),
)
def bolt_force(calc: Calc) -> None:
    calc.use(curve)
    calc.use(bending_rates)
    calc.use(bending_knee)


def _illustrate(joint: SplitTee, results: Sequence[Result]) -> Sequence[Block]:
    return [_plot(joint, each.values) for each in results if each.id == "hirai" and each.status == "info"]


def _plot(joint: SplitTee, values: Mapping[str, Quantity]) -> Figure:
    c = Curve(*(values[name] for name in ("P_0", "F_r", "P_r", "F_u", "P_F")))
    F_u, P_y = float(c.F_u.to("kN")), float(values["P_y"].to("kN"))
    series = [
        Series("$P$", [0, float(c.F_r.to("kN")), F_u], [float(P.to("kN")) for P in (c.P_0, c.P_r, c.P_F)]),
        Series("$P$ = $F$", [0, F_u], [0, F_u], "guide"),
        Series("$P_y$", [0, F_u], [P_y, P_y], "guide"),
    ]
    uppers = [(block.tension_min + block.tension_range) / joint.bolts.count for block in joint.fatigue]
    if within := [F for F in uppers if 0 < F.to("kN") < F_u]:
        forces = [float(c.force(F).to("kN")) for F in within]
        series.append(Series("$F_max$", [float(F.to("kN")) for F in within], forces, "points"))
    caption = Text(
        "Bolt force $P$ against the load per bolt $F$, through separation to failure",
        ja="ボルト軸力 $P$ と 1 本当たりの荷重 $F$ の関係（折れ点は離間、終点は終局）",
    )
    return Figure(caption, Plot("$F$ (kN)", "$P$ (kN)", series))


BOLT_FORCE = Family(
    "bolt-force",
    Text("Separation and bolt force", ja="離間荷重とボルト軸力"),
    {
        "P_0": Text("Preload", ja="初期軸力"),
        "F_r": Text("Separation load", ja="離間荷重"),
        "P_r": Text("Bolt force at separation", ja="離間時の軸力"),
        "F_u": Text("Ultimate load", ja="最大耐力"),
        "P_F": Text("Bolt force at failure", ja="終局時の軸力"),
    },
    place=2,
    illustrate=_illustrate,
)
