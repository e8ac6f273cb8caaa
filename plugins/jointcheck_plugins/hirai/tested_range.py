"""The ground that the 67 fatigue tests cover."""

from collections.abc import Iterator

from jointcheck import Calc, Condition, SplitTee, Text
from jointcheck_plugins.hirai.bolt_force import Cycle
from jointcheck_plugins.hirai.elastic import model

SHORTEST_LIFE = 7600
TESTED = Text(
    "M22, back to back, $t$/$d$ 0.73 to 1.27, $b_0$/$a$ 1 to 2, lower load near zero, constant amplitude",
    ja="M22、背合せ、$t$/$d$ 0.73～1.27、$b_0$/$a$ 1～2、下限荷重はほぼ 0、一定振幅",
)
_OUTSIDE = Text(
    "{name} = {ratio} is outside the range of the fatigue tests, {least} to {most}.",
    ja="{name} = {ratio} は疲労実験の範囲（{least}～{most}）の外にある。",
)
_SPECTRUM = Text(
    "The tests were at constant amplitude, and the damage of several blocks is not added up.",
    ja="実験は一定振幅であり、複数の疲労荷重による損傷の累積は考慮していない。",
)


def departures(joint: SplitTee, loads: Cycle, calc: Calc) -> Iterator[tuple[Condition | bool, Text]]:
    """Each way in which a joint may lie outside the tests: where it does, and the words for it."""
    strip, m = calc.variant("tee-strip", "strip"), calc.use(model)
    for name, ratio, least, most in (
        ("$t$/$d$", strip["t_over_d"], 0.727, 1.273),
        ("$b_0$/$a$", strip["b_0_over_a"], 1, 2),
        ("$F_min$/$P_0$", loads.F_min / m.P_0, 0, 0.12),
        ("$P_0$/$P_y$", m.P_0 / m.P_y, 0.34, 0.85),
    ):
        words = _OUTSIDE.format(
            name=Text(name), ratio=ratio, least=f"{least:.2g}", most=f"{round(most, 2):g}"
        )
        yield (ratio < least) | (ratio > most), words
    yield len(joint.fatigue) > 1, _SPECTRUM
