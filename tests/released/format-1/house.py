from jointcheck import Calc, Parameters, Rule, SplitTee, TeeLoad, Text, defined_in, hookimpl, rule


@rule("web-stress", SplitTee, Text("Stress in the web", ja="ウェブの引張応力度"))
def web_stress(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.tension > 0)
    A_w = calc.let(
        "A_w", joint.length * joint.tee.web_thickness, Text("Area of the web", ja="ウェブの断面積")
    )
    calc.require(load.tension / A_w <= joint.tee.web_fy / par.safety_factor)


@hookimpl
def jointcheck_checks() -> list[Rule]:
    return defined_in(__name__, Rule)
