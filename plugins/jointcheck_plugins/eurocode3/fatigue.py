"""Fatigue of a tee's bolts in tension, EN 1993-1-9."""

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    Text,
    choose,
    constant,
    largest,
    maximum,
    minimum,
    rule,
    total,
    vector,
)
from jointcheck_plugins.eurocode3 import bolts

_BEAM = Source(
    Text(
        "Not in the standard: the flange as an elastic beam on a bolt spring, with the JSSC stiffness ratio",
        ja="基準の規定ではない。JSSC の剛性比を用い、フランジをボルトのばねで支えた弾性はりとして求めた",
    ),
    "derived",
)


def elastic_prying(calc: Calc) -> Quantity:
    beam = calc.variant("prying", "jssc-1994", "eta", "psi", "phi")
    eta, psi, phi = beam["eta"], beam["psi"], beam["phi"]
    at_the_tip = maximum((3 * eta * psi - 1) / (2 * eta * psi**2 * (psi + 3) + 1), 0)
    ratio = choose(phi <= psi, 1 / ((1 + phi) ** 2 - 1), at_the_tip)
    return calc.let("q_el", ratio, Text("Elastic prying ratio", ja="弾性時のてこ反力係数"), source=_BEAM)


def _curve(joint: SplitTee, par: Parameters, calc: Calc) -> tuple[Quantity, Quantity]:
    size_effect = minimum((constant(30, "mm") / joint.bolts.diameter) ** 0.25, 1)
    C = calc.let(
        "Delta sigma_C,d",
        size_effect * par.bolt_category / par.gamma_Mf,
        Text("Design fatigue strength at 2 million cycles", ja="200 万回の設計疲労強度"),
    )
    D = calc.let(
        "Delta sigma_D,d",
        (2 / constant(5)) ** (1 / 3) * C,
        Text("Constant-amplitude limit", ja="一定振幅応力に対する打切り限界"),
    )
    return C, D


@rule("bolt-fatigue", SplitTee, Text("Fatigue of the bolts", ja="ボルトの疲労"))
def bolt_fatigue(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    calc.applies(bool(joint.fatigue))
    ranges = [block.tension_range for block in joint.fatigue]
    cycles = [block.cycles for block in joint.fatigue]
    dT, N, spectrum = ranges[0], cycles[0], len(ranges) > 1
    if spectrum:
        dT = vector(
            "Delta T", ranges, Text("Range of tension in each block", ja="各疲労荷重の引張力の変動範囲")
        )
        N = vector("N", cycles, Text("Cycles of each block", ja="各疲労荷重の繰返し回数"))
    stress = (
        par.gamma_Ff
        * dT
        * (1 + calc.use(elastic_prying))
        / (joint.bolts.count.named("n_b") * bolts.stress_area(joint))
    )
    shared = par.has("bolt_range_share")
    ds = calc.let(
        "Delta sigma",
        par.bolt_range_share * stress if shared else stress,
        Text("Stress range in a bolt", ja="ボルトの応力範囲"),
    )
    C, D = _curve(joint, par, calc)
    damage = N / 2e6 * (ds / C) ** 3
    if spectrum:
        L = calc.let(
            "Delta sigma_L,d",
            (5 / constant(100)) ** (1 / 5) * D,
            Text("Cut-off limit", ja="変動振幅応力に対する打切り限界"),
        )
        damage = choose(ds >= D, damage, choose(ds >= L, N / 5e6 * (ds / D) ** 5, 0))
        damage = total(calc.let("D_i", damage, Text("Damage from each block", ja="各疲労荷重による損傷度")))
    D_d = calc.let("D_d", damage, Text("Damage sum", ja="累積損傷度"))
    # Life is unlimited while no range passes the constant-amplitude limit, whatever the sum.
    usage = calc.let(
        "u",
        minimum((largest(ds) if spectrum else ds) / D, D_d ** (1 / 3)),
        Text("Stress ratio, on the limit or on the damage", ja="打切り限界または累積損傷度に対する応力比"),
    )
    if not shared:
        calc.needs(
            usage <= 1,
            Text(
                "With the whole range on the bolts the damage would be {damage}. Preload lowers the range, but the standard "
                "gives no formula: set bolt_range_share, the share that reaches the bolt, from a test or an analysis.",
                ja="変動範囲の全てがボルトに生じるとすると累積損傷度は {damage} となる。導入軸力により範囲は小さくなるが、基準に"
                "算定式がない。実験か解析により、ボルトに生じる割合 bolt_range_share を与えること。",
            ).format(damage=D_d),
        )
        calc.note(
            Text(
                "The relief from preload is not counted.", ja="導入軸力による応力範囲の低減は見込んでいない。"
            )
        )
    calc.require(usage <= 1)
