"""Method C′ as a check, for a rule set that gives it a safety factor."""

from jointcheck import Calc, FatigueBlock, Parameters, SplitTee, Text, constant, maximum, minimum, rule
from jointcheck_plugins.hirai.bolt_force import curve, cycle
from jointcheck_plugins.hirai.elastic import model
from jointcheck_plugins.hirai.life import joint_line, sn_figure
from jointcheck_plugins.hirai.single_bolt import N_200, TESTED_GRADES
from jointcheck_plugins.hirai.tested_range import SHORTEST_LIFE, departures

_BY_A_CODE = Text("{reason} Check the bolts by a code instead.", ja="{reason}基準の方法で照査すること。")
_OTHER_MAKE = Text(
    "Only tees back to back, with bolts of F8T to F11T, were tested.",
    ja="実験は、F8T～F11T のボルトを用いた背合せの T 部材に限られる。",
)
_OTHER_SIZE = Text(
    "{name} is {given}, and every specimen had {tested}. Check the bolts by a code instead, or state with "
    "size_tolerance how far from that size the method is accepted.",
    ja="{name} = {given} であるが、供試体は全て {tested} である。基準の方法で照査するか、"
    "供試体との寸法の差をどこまで認めるかを size_tolerance に与えること。",
)
_NO_FACTOR = Text(
    "The method gives a mean life, and its author no safety factor. Set fatigue_safety_factor, on the upper load, "
    "in a rule set that extends this one or under [parameters.hirai-proposed].",
    ja="この方法は平均寿命を与えるもので、安全率の定めがない。上限荷重に対する安全率 fatigue_safety_factor を、"
    "この基準を継承した基準か [parameters.hirai-proposed] に与えること。",
)
_TOO_MANY_CYCLES = Text("The tests end at two million cycles.", ja="実験の範囲は 200 万回までである。")


def _within_the_tests(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    loads, m, bolts = calc.use(cycle), calc.use(model), joint.bolts
    calc.needs(
        joint.support.kind == "tee" and bolts.grade in TESTED_GRADES, _BY_A_CODE.format(reason=_OTHER_MAKE)
    )
    for outside, words in departures(joint, loads, calc):
        calc.needs(not outside if isinstance(outside, bool) else ~outside, _BY_A_CODE.format(reason=words))
    tolerance = par.size_tolerance if par.has("size_tolerance") else constant(0)
    half_width = m.a + calc.variant("tee-strip", "strip")["b_0"]
    for name, given, size in (
        ("$d$", bolts.diameter, 22),
        ("$w$", m.w, 150),
        ("$a$ + $b_0$", half_width, 150),
    ):
        tested = constant(size, "mm")
        within = (given <= (1 + tolerance) * tested) & (given >= (1 - tolerance) * tested)
        calc.needs(within, _OTHER_SIZE.format(name=Text(name), given=given, tested=tested))


@rule(
    "bolt-life",
    SplitTee,
    Text("Fatigue of the bolts, by method C′", ja="ボルトの疲労（方法 C′）"),
    topic="bolt-fatigue",
)
def bolt_life(joint: SplitTee, block: FatigueBlock, par: Parameters, calc: Calc) -> None:
    F_max = calc.use(cycle).F_max
    calc.use(_within_the_tests)
    calc.needs(par.has("fatigue_safety_factor"), _NO_FACTOR)
    gamma = par.fatigue_safety_factor
    line = calc.use(joint_line)
    N = calc.let(
        "N_d",
        minimum(maximum(block.cycles, SHORTEST_LIFE), N_200),
        Text(
            "Cycles applied, kept within the lives that were tested", ja="実験の寿命の範囲に収めた繰返し回数"
        ),
    )
    F_N = calc.let(
        "F_N",
        minimum(line.load(N), calc.use(curve).F_u),
        Text("Upper load for that mean life (7-7-2)", ja="平均寿命がその回数となる上限荷重（式7-7-2）"),
    )
    calc.require(F_max <= calc.let("F_a", F_N / gamma, Text("Allowable upper load", ja="許容上限荷重")))
    calc.show(lambda: [sn_figure(line, [(block.cycles, F_max)])])
    calc.warn(
        Text(
            "This checks the bolts only. The tee cracked first in 9 of Hirai's 67 tests: check it too.",
            ja="ボルトのみの照査である。平井の 67 体のうち 9 体は T 部材が先に破壊しており、T 部材の疲労は別途照査すること。",
        )
    )
    calc.needs(block.cycles <= N_200, _BY_A_CODE.format(reason=_TOO_MANY_CYCLES))
