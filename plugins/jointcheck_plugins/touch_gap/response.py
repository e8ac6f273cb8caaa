"""What the gap does to the joint: its shortening, and the stress in its covers."""

from jointcheck import Calc, Family, Parameters, Splice, SpliceLoad, Text, rule
from jointcheck_plugins.touch_gap.plots import stress_against_gap
from jointcheck_plugins.touch_gap.sharing import allowable_stress, cover_area
from jointcheck_plugins.touch_gap.springs import (
    Response,
    elastic_model,
    plain_shortening,
    slipping_model,
    spring,
    spring_slip,
)
from jointcheck_plugins.touch_gap.tolerances import gap

TOUCH_RESPONSE = Family(
    "touch-response",
    Text("Response of the contact splice", ja="メタルタッチ継手の挙動"),
    {
        "touch_load": Text("Touch load", ja="タッチ荷重"),
        "shortening": Text("Shortening", ja="縮み量"),
        "cover_stress": Text("Cover stress", ja="連結板の応力度"),
        "gap_by_shortening": Text("Largest gap, by shortening", ja="許容すきま（縮み量）"),
        "gap_by_yield": Text("Largest gap, by yield", ja="許容すきま（連結板の降伏）"),
    },
    note=Text(
        "Until the gap closes the covers carry the whole load, so their stress exceeds the nominal value. The "
        "model with slip is the best estimate; the one without is the upper estimate of the stress. Where a "
        "spring model gives no largest gap, no gap reaches that limit.",
        ja="すきまが閉じるまでは連結板が全荷重を負担するため、その応力度は公称値を上回る。すべりを考慮したモデルが最良の推定値、"
        "すべりのないモデルが応力度の上限の推定値である。結合ばねモデルで許容すきまの値がない欄は、どのすきまでも限界に達しない。",
    ),
    place=5,
)


def response(par: Parameters, load: SpliceLoad, calc: Calc) -> Response:
    model = spring if par.choice("response_model") == spring.id else spring_slip
    found: Response = calc.use(model.function)
    return found


@rule("shortening", Splice, Text("Shortening against the plain plate's", ja="継手の縮み量"))
def shortening(load: SpliceLoad, calc: Calc) -> None:
    calc.require(calc.use(response).shortening <= calc.use(plain_shortening))


@rule("cover-stress", Splice, Text("Cover stress with the gap", ja="すきまを考慮した連結板の応力度"))
def cover_stress(joint: Splice, par: Parameters, load: SpliceLoad, calc: Calc) -> None:
    sigma_S, g = calc.use(response).cover_stress, calc.use(gap)
    sigma_a, sigma_y = allowable_stress(joint.covers, par, calc), joint.covers.fy
    times = calc.let(
        "r_a",
        sigma_S / sigma_a,
        Text("Cover stress over its allowable value", ja="連結板の応力度と許容応力度の比"),
        name="overstress",
    )
    calc.let(
        "r_y",
        sigma_S / sigma_y,
        Text("Cover stress over its yield strength", ja="連結板の応力度と降伏点の比"),
    )
    with calc.when(sigma_S > sigma_a, printed=False):
        calc.warn(_OVERSTRESSED.format(g=g, sigma=sigma_S, times=times, allowed=sigma_a))
    elastic, slipping, A_S = calc.use(elastic_model).bars, calc.use(slipping_model).bars, calc.use(cover_area)
    limits = {"$sigma_a$": sigma_a, "$sigma_ys$": sigma_y}
    calc.show(lambda: [stress_against_gap(elastic, slipping, load.compression, g, A_S, sigma_S, limits)])


_OVERSTRESSED = Text(
    "With a gap of {g} the covers reach {sigma}, {times} times the allowable {allowed}. The rule limits "
    "shortening only and accepts this local overstress: confirm that the client does too.",
    ja="すきま {g} のとき連結板の応力度は {sigma} となり、許容応力度 {allowed} の {times} 倍である。"
    "この基準は縮み量だけを制限し、この局部的な超過を許容している。発注者と協議すること。",
)
