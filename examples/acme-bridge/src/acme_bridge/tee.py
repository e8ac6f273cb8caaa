"""A check of the tee's web, and a prying formula."""

from jointcheck import Calc, Parameters, Source, SplitTee, TeeLoad, Text, rule, variant


@rule("web-stress", SplitTee, Text("Stress in the web", ja="ウェブの引張応力度"), topic="web-tension")
def web_stress(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    length = calc.let("l", joint.length, Text("Length of the tee", ja="T 部材の長さ"))
    sigma = calc.let(
        "sigma",
        load.tension / (length * joint.tee.web_thickness),
        Text("Tensile stress in the web", ja="ウェブの引張応力度"),
    )
    calc.require(sigma <= joint.tee.web_fy / par.safety_factor)


@variant(
    "prying",
    "acme-two-hinges",
    SplitTee,
    Text("Acme, equal moments, allowable", ja="アクメ式（等モーメント）、許容値"),
    basis="design",
    source=Source(
        Text(
            "By statics, with equal moments at the web and the bolt line",
            ja="ウェブ位置とボルト位置の曲げモーメントを等しいとした力の釣合いによる",
        ),
        "derived",
    ),
    home="acme-manual",
)
def equal_moments(joint: SplitTee, par: Parameters, calc: Calc) -> None:
    bolts = joint.bolts
    # Q a = F b - Q a
    q = calc.let(
        "q",
        bolts.to_web_face / (2 * bolts.edge_distance),
        Text("Prying ratio", ja="てこ反力係数"),
        name="prying_ratio",
    )
    calc.let(
        "F_d",
        bolts.fy * bolts.stress_area / ((1 + q) * par.safety_factor),
        Text("Allowable load per bolt", ja="ボルト 1 本当たりの許容荷重"),
    )
