"""The coupling-spring model of a contact splice, with and without slip."""

from dataclasses import dataclass, replace

import numpy as np

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    Splice,
    SpliceLoad,
    SpringSplice,
    Text,
    constant,
    minimum,
    quantity,
    variant,
)
from jointcheck_plugins.touch_gap import specimen
from jointcheck_plugins.touch_gap.plots import load_against_shortening
from jointcheck_plugins.touch_gap.sharing import compression, cover_area, plate_area, slip_factor
from jointcheck_plugins.touch_gap.tolerances import faces, gap

_TESTED = Text(
    "Fitted to one joint ({specimen}), with gaps up to 0.14 mm and loads up to 440 tf",
    ja="供試体 1 形式（{specimen}）、すきま 0.14 mm 以下、440 tf 以下で同定",
).format(specimen=specimen.SPECIMEN)
_SHORTENING = Text("Shortening of the joint", ja="継手の縮み量")
_PLAIN_SHORTENING = Text("Shortening of the plain plate", ja="母材単独の縮み量")
_GAP_BY_SHORTENING = Text(
    "Gap at which the shortening is the plain plate's", ja="縮み量が母材単独と等しくなるすきま"
)
_ELASTIC = Text("Two bars tied by elastic springs", ja="弾性の結合ばねで結んだ 2 本の棒の解析")
_SLIPPING = Text(
    "Two bars tied by springs that slip, followed from one slip to the next",
    ja="すべりを生じる結合ばねで結んだ 2 本の棒の増分解析",
)


@dataclass(frozen=True)
class Model:
    bars: SpringSplice
    method: Text
    inputs: tuple[Quantity, ...]


@dataclass(frozen=True)
class Response:
    shortening: Quantity
    cover_stress: Quantity


def gauge_length(joint: Splice, calc: Calc) -> Quantity:
    given = calc.use(faces).gauge_length
    if given is not None:
        return given
    calc.assume(
        Text(
            "No gauge length is given: shortening is taken over the length of the covers.",
            ja="標点距離の入力がないため、縮み量は連結板の全長に対して求める。",
        )
    )
    return calc.let("L", joint.cover_length, Text("Gauge length", ja="縮み量の標点距離"))


def plain_shortening(joint: Splice, load: SpliceLoad, calc: Calc) -> Quantity:
    C, A_B, L = calc.use(compression), calc.use(plate_area), calc.use(gauge_length)
    label = Text("Stiffness of the plain plate", ja="母材単独の剛度")
    K_0 = calc.let("K_0", joint.plate.steel.E * A_B / L, label, unit="kN/mm")
    return calc.let("delta_B", C / K_0, _PLAIN_SHORTENING, name="plain_shortening")


def elastic_model(joint: Splice, par: Parameters, calc: Calc) -> Model:
    bolts, L, spread = joint.bolts, calc.use(gauge_length), par.spring_spread
    A_B, A_S = calc.use(plate_area), calc.use(cover_area)
    E = joint.plate.steel.E
    E_S = joint.cover_plates.steel.E.named(
        "E_S", Text("Young's modulus of the covers", ja="連結板のヤング係数")
    )
    outer = calc.let(
        "l_o",
        L / 2 - joint.main.shear_length,
        Text(
            "From the end of the gauge length to the outermost row", ja="標点から最も外側のボルト列までの距離"
        ),
    )
    pitches = [bolts.pitch] if bolts.pitch is not None and int(bolts.rows) > 1 else []
    calc.needs(minimum(2 * outer, 2 * bolts.end_distance, *pitches) > spread, _CRAMPED.format(spread=spread))
    K_f = calc.let(
        "K_f",
        par.spring_stiffness * (bolts.per_row / 9) * (joint.shear_planes / 2),
        Text(
            "Stiffness of one spring; a row is two springs",
            ja="結合ばね 1 個のばね定数（ボルト 1 列に 2 個）",
        ),
        unit="kN/mm",
    )
    bars = SpringSplice(
        rows=int(bolts.rows),
        outer=outer.value,
        pitch=pitches[0].value if pitches else 0.0,
        inner=bolts.end_distance.value,
        spread=spread.value,
        plate_rigidity=(E * A_B).value,
        cover_rigidity=(E_S * A_S).value,
        spring=K_f.value,
    )
    return Model(
        bars, _ELASTIC, (bolts.rows, outer, *pitches, bolts.end_distance, spread, E, A_B, E_S, A_S, K_f)
    )


def slipping_model(joint: Splice, calc: Calc) -> Model:
    model, bolts = calc.use(elastic_model), joint.bolts
    Q_f = calc.let(
        "Q_f",
        calc.use(slip_factor) * joint.shear_planes * bolts.design_tension * bolts.per_row / 2,
        Text("Force at which a spring slips", ja="結合ばね 1 個のすべり荷重"),
    )
    return Model(replace(model.bars, slip_load=Q_f.value), _SLIPPING, (*model.inputs, Q_f))


def _respond(model: Model, joint: Splice, calc: Calc) -> Response:
    C, g, A_S = calc.use(compression), calc.use(gap), calc.use(cover_area)
    found = model.bars.response(C.value, g.value)
    P_t = solved("P_t", found.touch_load, "kN", Text("Load at which the gap closes", ja="タッチ荷重"))
    delta = solved("delta", found.shortening, "mm", _SHORTENING)
    C_S = solved(
        "C_S", found.cover_force, "kN", Text("Force in the covers at the butt", ja="継手中央の連結板の軸力")
    )
    results = {"touch_load": P_t, "shortening": delta, "cover_force": C_S}
    calc.solver(model.method, (C, g, *model.inputs), results, found.residual)
    sigma_S = calc.let(
        "sigma_S",
        C_S / A_S,
        Text("Stress in the covers at the butt", ja="継手中央の連結板の応力度"),
        name="cover_stress",
    )
    with calc.when(P_t > C):
        calc.note(_STAYS_OPEN)
    with calc.when(sigma_S > joint.covers.fy, printed=False):
        calc.warn(_YIELDS.format(sigma=sigma_S, fy=joint.covers.fy))
    _say_if_extrapolated(joint, C / calc.use(plate_area), g, calc)
    _largest_gaps(model, joint, calc)
    return Response(delta, sigma_S)


def _largest_gaps(model: Model, joint: Splice, calc: Calc) -> None:
    C, delta_B, A_S = calc.use(compression), calc.use(plain_shortening), calc.use(cover_area)
    C_y = calc.let("C_y", joint.covers.fy * A_S, Text("Yield force of the covers", ja="連結板の降伏軸力"))
    by_shortening, by_yield, residual = model.bars.largest_gaps(C.value, delta_B.value, C_y.value)
    g_delta = solved("g_delta", by_shortening, "mm", _GAP_BY_SHORTENING)
    g_y = solved("g_y", by_yield, "mm", Text("Gap at which the covers yield", ja="連結板が降伏するすきま"))
    for name, limit, widest, unlimited in (
        ("gap_by_shortening", delta_B, g_delta, _NEVER_SHORTER),
        ("gap_by_yield", C_y, g_y, _NEVER_YIELDS),
    ):
        with calc.when(np.isinf(widest.value)):
            calc.note(unlimited)
        with calc.when(np.isfinite(widest.value)):
            calc.solver(_WIDENED, (C, limit), {name: widest}, residual)
        with calc.when(widest <= 0, printed=False):
            calc.note(_AT_ONCE)


def solved(symbol: str, value: float, unit: str, label: Text) -> Quantity:
    """A result of the model, whose `value` is in N and mm."""
    return quantity(symbol, 0, unit, label, origin="step").holding(value)


def _say_if_extrapolated(joint: Splice, stress: Quantity, g: Quantity, calc: Calc) -> None:
    tested = specimen.is_specimen(joint)
    with calc.when(not tested if isinstance(tested, bool) else ~tested, printed=False):
        calc.warn(_OTHER_JOINT.format(specimen=specimen.SPECIMEN))
    with calc.when(g > specimen.WIDEST_GAP, printed=False):
        calc.warn(_WIDER_GAP.format(g=g))
    with calc.when(stress > specimen.GREATEST_LOAD / constant(560 * 36, "mm2"), printed=False):
        calc.warn(_HIGHER_STRESS)


@variant(
    "touch-response",
    "spring",
    Splice,
    Text("Coupling springs", ja="結合ばねモデル"),
    basis="analysis",
    source=Source(Text("{paper}, section 5", ja="{paper} 5 章").format(paper=specimen.PAPER), "confirmed"),
    tested_range=_TESTED,
    home=specimen.HOME,
)
def spring(joint: Splice, load: SpliceLoad, calc: Calc) -> Response:
    calc.use(faces)
    C, delta_B, model = calc.use(compression), calc.use(plain_shortening), calc.use(elastic_model)
    found = _respond(model, joint, calc)
    apart, together = (model.bars.response(C.value, g) for g in (np.inf, 0.0))
    k_1 = solved(
        "k_1",
        delta_B.value / apart.shortening,
        "",
        Text("Stiffness ratio before touch", ja="タッチ前の剛度比"),
    )
    k_3 = solved(
        "k_3",
        delta_B.value / together.shortening,
        "",
        Text("Stiffness ratio after touch", ja="タッチ後の剛度比"),
    )
    calc.solver(
        _RATIOS, (C, delta_B), {"k_1": k_1, "k_3": k_3}, np.maximum(apart.residual, together.residual)
    )
    return found


@variant(
    "touch-response",
    "spring-slip",
    Splice,
    Text("Coupling springs with slip", ja="すべりを考慮した結合ばねモデル"),
    basis="analysis",
    source=Source(
        Text(
            "The coupling-spring model, each spring slipping at its share of the friction",
            ja="結合ばねモデルの各ばねが摩擦力の分担分ですべるものとして拡張",
        ),
        "derived",
    ),
    tested_range=_TESTED,
    home=specimen.HOME,
)
def spring_slip(joint: Splice, load: SpliceLoad, calc: Calc) -> Response:
    calc.use(faces)
    C, delta_B, g = calc.use(compression), calc.use(plain_shortening), calc.use(gap)
    elastic, slipping = calc.use(elastic_model), calc.use(slipping_model)
    found = _respond(slipping, joint, calc)
    calc.note(_AGAINST_TESTS)
    calc.show(lambda: [load_against_shortening(elastic.bars, slipping.bars, C, g, delta_B)])
    return found


_WIDENED = Text(
    "The same model, its gap widened up to the limit", ja="同じモデルで、限界に達するまですきまを広げる解析"
)
_RATIOS = Text("The same model's stiffness over the plain plate's", ja="同じモデルの剛度と母材単独の剛度の比")
_CRAMPED = Text(
    "The two springs of a row, {spread} apart, do not fit between the rows or the ends. Reduce spring_spread.",
    ja="1 列の 2 個のばね（間隔 {spread}）がボルト間隔または縁端に収まらない。係数 spring_spread を減らすこと。",
)
_STAYS_OPEN = Text(
    "The gap does not close, so the covers carry the whole load.",
    ja="すきまは閉じず、連結板が全荷重を負担する。",
)
_YIELDS = Text(
    "The covers reach {sigma}, above their yield strength of {fy}. The model's plates are elastic, so the real "
    "shortening is greater.",
    ja="連結板の応力度 {sigma} は降伏点 {fy} を超える。モデルの板は弾性であり、実際の縮み量はこれより大きい。",
)
_NEVER_SHORTER = Text(
    "At this load no gap makes the shortening exceed the plain plate's.",
    ja="この荷重では、どのすきまでも縮み量は母材単独の値を超えない。",
)
_NEVER_YIELDS = Text(
    "At this load no gap makes the covers yield.", ja="この荷重では、どのすきまでも連結板は降伏しない。"
)
_AGAINST_TESTS = Text(
    "On the tested joint this model gives up to 0.02 mm less shortening than the fitted line, which is the unsafe side.",
    ja="供試体では、このモデルの縮み量は実験式より最大 0.02 mm 小さく、危険側の値となる。",
)
_AT_ONCE = Text("This limit is passed even with no gap.", ja="すきまがなくてもこの限界を超える。")
_OTHER_JOINT = Text(
    "Extrapolated: the spring model was fitted to another joint ({specimen}).",
    ja="結合ばねモデルは別の継手（{specimen}）で同定したものであり、この結果は外挿である。",
)
_WIDER_GAP = Text(
    "Extrapolated: the gap of {g} is wider than the widest tested, 0.14 mm.",
    ja="すきま {g} は実験の最大値 0.14 mm を超えており、この結果は外挿である。",
)
_HIGHER_STRESS = Text(
    "Extrapolated: the plate's stress is above the highest tested, 214 N/mm².",
    ja="母材の応力度が実験の最大値 214 N/mm² を超えており、この結果は外挿である。",
)
