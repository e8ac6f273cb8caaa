"""The ultimate load in the eleven cases of Table 6-4-1.

Section A is the bolt line and section B is mid-fillet. A primed case is a failure of the flange.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jointcheck import Calc, Condition, Quantity, SplitTee, Text, choose, quantity, variant
from jointcheck_plugins.hirai.elastic import (
    Model,
    model,
    open_prying,
    prying,
    prying_at_tip,
    separation_force,
    thesis,
)

_CASES = {
    "1": Text("the bolt breaks before separation", ja="フランジは弾性、離間前にボルトが破断"),
    "2": Text("the bolt breaks after separation", ja="フランジは弾性、離間後にボルトが破断"),
    "3": Text("the tips lift off, then the bolt breaks", ja="フランジ端が離間してボルトが破断"),
    "4": Text(
        "the flange yields at the bolt line, then the bolt breaks", ja="ボルト位置の塑性化後にボルトが破断"
    ),
    "4′": Text("the flange breaks at the bolt line", ja="ボルト位置でフランジが破断"),
    "5": Text(
        "the flange yields at the web, and the bolt breaks before separation",
        ja="ウェブ位置が塑性化し、離間前にボルトが破断",
    ),
    "5′": Text("the flange breaks at the web before separation", ja="離間前にウェブ位置でフランジが破断"),
    "6": Text("the flange yields at the web, then the bolt breaks", ja="ウェブ位置の塑性化後にボルトが破断"),
    "6′": Text("the flange breaks at the web", ja="ウェブ位置でフランジが破断"),
    "7": Text("the flange yields in two places, then the bolt breaks", ja="2 断面の塑性化後にボルトが破断"),
    "7′": Text("the flange breaks in two places", ja="2 断面でフランジが破断"),
}
_TESTED_CASES = ("2", "6", "7", "7′")
_UNTESTED = Text(
    "No specimen failed in case {name}, which rests on equilibrium alone.",
    ja="ケース {name} となった供試体はなく、この式は力の釣合いのみに基づく。",
)
_A_YIELDS = Text("Whether the flange yields at the bolt line", ja="ボルト位置の塑性化の判別")
_B_YIELDS = Text("Whether the flange yields at the web", ja="ウェブ位置の塑性化の判別")
_CLOSED = Text("Whether the bolt breaks before separation", ja="離間前のボルト破断の判別")
_LIFTS = Text("Whether the flange tips lift off", ja="フランジ端の離間の判別")
_BREAKS = Text("Whether the flange breaks before the bolt", ja="フランジが先に破断するかの判別")
_LOAD = Text("Ultimate load per bolt", ja="ボルト 1 本当たりの最大耐力")
_LINE = Text("Force on the bolt line at failure", ja="終局時にボルト位置に作用する力")
_BOLT = Text("Bolt force at failure", ja="終局時のボルト軸力")
_IF_BOLT = Text("Load at which the bolt breaks", ja="ボルトが破断する荷重")


class Ultimate(NamedTuple):
    """`T` is the load plus the prying force, and `P` the bolt force, at the ultimate load `F`."""

    F: Quantity
    T: Quantity
    P: Quantity


class _Moments(NamedTuple):
    gamma: Quantity
    Ap: Quantity
    Bp: Quantity
    Au: Quantity
    Bu: Quantity


class _State(NamedTuple):
    """The flange when the bolt breaks: `e` is from the bolt to the prying force."""

    T: Quantity
    e: Quantity
    beta: Quantity
    closed: bool


def _moments(joint: SplitTee, m: Model, calc: Calc) -> _Moments:
    tee = joint.tee
    Y = calc.let("Y", tee.fy / tee.fu, Text("Yield ratio of the flange", ja="フランジの降伏比"))
    gamma = calc.let(
        "gamma",
        (m.w - joint.bolts.hole) / m.w,
        Text("Net length as a share of the gross", ja="ボルト孔を控除した長さの比"),
    )
    Bp = calc.let(
        "M_Bp",
        m.w * m.t**2 * tee.fy / 4 * ((10 * Y + 17) / (30 * Y)),
        Text("Plastic moment at the web", ja="ウェブ位置の塑性モーメント"),
    )
    Ap = calc.let(
        "M_Ap", gamma * Bp, Text("Plastic moment at the bolt line", ja="ボルト位置の塑性モーメント")
    )
    Bu = calc.let("M_Bu", Bp / Y, Text("Ultimate moment at the web", ja="ウェブ位置の最大モーメント"))
    Au = calc.let("M_Au", Ap / Y, Text("Ultimate moment at the bolt line", ja="ボルト位置の最大モーメント"))
    return _Moments(gamma, Ap, Bp, Au, Bu)


class _Failure:
    """Each method works out one branch of the table, for the candidates that take it."""

    def __init__(self, joint: SplitTee, calc: Calc) -> None:
        self._calc = calc
        self._m = m = calc.use(model)
        opened = calc.use(open_prying)
        self._P_r = calc.use(separation_force)
        self._M = _moments(joint, m, calc)
        e = calc.let(
            "e_x", opened.l_x - m.b, Text("Bolt to the prying force", ja="ボルトからてこ反力までの距離")
        )
        # At the tip, the table takes the arm to the web's face, where 6-3-7 takes it to mid-fillet.
        beta = calc.let(
            "beta_e",
            choose(opened.l_x < m.a + m.b, opened.beta, lambda: prying_at_tip(m, opened.K, m.b_w)),
            Text(
                "Prying ratio of an elastic flange when the bolt breaks",
                ja="フランジを弾性としたボルト破断時のてこ反力係数",
            ),
        )
        self._open = _State(m.P_u, e, beta, closed=False)

    def ultimate(self) -> Ultimate:
        calc, m, M, s = self._calc, self._m, self._M, self._open
        M_A = calc.let(
            "M_A",
            s.beta * s.e * m.P_u / (1 + s.beta),
            Text(
                "Moment at the bolt line of that flange", ja="フランジを弾性としたボルト位置の曲げモーメント"
            ),
        )
        M_B = calc.let(
            "M_B",
            (m.b - s.beta * (m.b + s.e) / (1 + s.beta)) * m.P_u,
            Text("Moment at the web of that flange", ja="フランジを弾性としたウェブ位置の曲げモーメント"),
        )
        return self._either(
            _A_YIELDS,
            M_A >= M.Ap,
            lambda: self._either(_B_YIELDS, M_B >= M.Bp, self._both_yield, self._bolt_line_yields),
            lambda: self._either(
                _B_YIELDS, M_B >= M.Bp, lambda: self._open_or_closed(self._web_yields), self._elastic
            ),
        )

    def _either(
        self,
        question: Text,
        condition: Condition,
        then: Callable[[], Ultimate],
        otherwise: Callable[[], Ultimate],
    ) -> Ultimate:
        self._calc.state(condition, question)
        outcomes = []
        for taken, branch in ((condition, then), (~condition, otherwise)):
            if taken.holds.any():
                with self._calc.when(taken, printed=False):
                    outcomes.append(branch())
        first, last = outcomes[0], outcomes[-1]

        def merged(one: Quantity, other: Quantity) -> Quantity:
            return one.holding(np.where(condition.holds, one.value, other.value))

        return Ultimate(merged(first.F, last.F), merged(first.T, last.T), merged(first.P, last.P))

    def _case(self, name: str, load: Quantity, line: Quantity | Callable[[Quantity], Quantity]) -> Ultimate:
        """`line` is the force on the bolt line; in a primed case, as a function of the load."""
        calc, m = self._calc, self._m
        words = Text("{words} (case {name})", ja="{words}（ケース {name}）").format(
            name=name, words=_CASES[name]
        )
        calc.note(Text("Failure: {words}.", ja="終局状態は「{words}」である。").format(words=words))
        calc.export("case", quantity("", int(name[0]), "", words))
        calc.export("flange_breaks", quantity("", int(callable(line)), "", words))
        if name not in _TESTED_CASES:
            calc.warn(_UNTESTED.format(name=name))
        F = calc.let("F_u", load, _LOAD)
        T = calc.let("T_u", line(F) if callable(line) else line, _LINE)
        # The thesis gives only T in case 5′. The closed joint's springs share it out.
        in_flange_case = m.P_0 + m.k_b * T / (2 * (m.k_p + m.k_b)) if name == "5′" else T
        return Ultimate(F, T, calc.let("P_F", in_flange_case if callable(line) else m.P_u, _BOLT))

    def _open_or_closed(self, work: Callable[[_State], Ultimate]) -> Ultimate:
        return self._either(
            _CLOSED, self._P_r > self._m.P_u, lambda: work(self._closed()), lambda: work(self._open)
        )

    def _closed(self) -> _State:
        calc, m = self._calc, self._m
        k_b, k_by, k_p = m.k_b, m.k_by, m.k_p
        state = Text("closed, with the bolt yielded", ja="離間前、ボルト降伏後")
        p = prying(m, 4 * (k_p + k_by), "3", state, calc, arm=m.b_w)
        T = calc.let(
            "T_b",
            2 * m.P_u * (k_p / k_by + 1) + 2 * m.P_y * (k_p / k_b - k_p / k_by) - 2 * m.P_0 * (k_p / k_b + 1),
            Text("Force on the bolt line when the bolt breaks", ja="ボルト破断時にボルト位置に作用する力"),
        )
        return _State(T, p.l_x - m.b, p.beta, closed=True)

    def _elastic(self) -> Ultimate:
        calc, m = self._calc, self._m
        stretch = calc.let(
            "delta_b",
            (m.P_y - m.P_0) / m.k_b + (m.P_u - m.P_y) / m.k_by,
            Text("Stretch of the bolt at its breaking load", ja="破断までのボルトの伸び"),
        )

        def pried(s: _State) -> Ultimate:
            return self._case("1" if s.closed else "2", s.T / (1 + s.beta), s.T)

        return self._either(
            _LIFTS,
            stretch >= m.a * m.b**2 * m.P_u / m.EI,
            lambda: self._case("3", m.P_u, m.P_u),
            lambda: self._open_or_closed(pried),
        )

    def _bolt_line_yields(self) -> Ultimate:
        calc, b, M, s = self._calc, self._m.b, self._M, self._open
        M_BL = calc.let(
            "M_BL",
            M.Ap * (b - s.beta * s.e) / (s.beta * s.e),
            Text(
                "Moment at the web when the bolt line yields",
                ja="ボルト位置が塑性化するときのウェブ位置のモーメント",
            ),
        )
        F_b = calc.let(
            "F_b",
            ((1 + M.gamma) * s.e * s.T - M.Ap + M.gamma * M_BL) / ((1 + M.gamma) * s.e + M.gamma * b),
            _IF_BOLT,
        )
        return self._either(
            _BREAKS,
            (s.T - F_b) * s.e >= M.Au,
            lambda: self._case("4′", ((M.Au - M.Ap) / M.gamma + M.Au + M_BL) / b, lambda F: M.Au / s.e + F),
            lambda: self._case("4", F_b, s.T),
        )

    def _web_yields(self, s: _State) -> Ultimate:
        calc, b, M, number = self._calc, self._m.b, self._M, "5" if s.closed else "6"
        M_AL = calc.let(
            "M_AL",
            M.Bp * s.beta * s.e / (b - s.beta * s.e),
            Text(
                "Moment at the bolt line when the web yields",
                ja="ウェブ位置が塑性化するときのボルト位置のモーメント",
            ),
        )
        F_b = calc.let(
            "F_b", ((1 + M.gamma) * s.e * s.T + M.Bp - M.gamma * M_AL) / ((1 + M.gamma) * s.e + b), _IF_BOLT
        )

        def flange_breaks() -> Ultimate:
            M_AF = calc.let(
                "M_AF",
                (M.Bu - M.Bp) / M.gamma + M_AL,
                Text("Moment at the bolt line at failure", ja="終局時のボルト位置のモーメント"),
            )
            return self._case(f"{number}′", (M_AF + M.Bu) / b, lambda F: M_AF / s.e + F)

        return self._either(
            _BREAKS, F_b * (b + s.e) - s.T * s.e >= M.Bu, flange_breaks, lambda: self._case(number, F_b, s.T)
        )

    def _both_yield(self) -> Ultimate:
        calc, b, M, s = self._calc, self._m.b, self._M, self._open
        F_b = calc.let("F_b", (1 + M.gamma) * s.e * s.T / ((1 + M.gamma) * s.e + M.gamma * b), _IF_BOLT)
        F_f = calc.let(
            "F_f", (M.Au + M.Bu) / b, Text("Load at which the flange breaks", ja="フランジが破断する荷重")
        )
        return self._either(
            _BREAKS,
            F_f < F_b,
            lambda: self._case("7′", F_f, lambda F: M.Au / s.e + F),
            lambda: self._case("7", F_b, s.T),
        )


def ultimate(joint: SplitTee, calc: Calc) -> Ultimate:
    u = _Failure(joint, calc).ultimate()
    calc.needs(
        u.T >= u.F,
        Text(
            "With a preload so near the breaking load, the formula needs a negative prying force and has no value.",
            ja="初期軸力が破断荷重に近く、てこ反力が負となるため、この式は成り立たない。",
        ),
    )
    calc.export("F_u", u.F)
    with calc.when(u.F > calc.use(model).P_u, printed=False):
        calc.warn(
            Text(
                "The formula gives {F_u}, more than the bolt's own breaking load. Do not rely on it.",
                ja="算定値 {F_u} がボルトの破断荷重を超えている。この値を用いてはならない。",
            ).format(F_u=u.F)
        )
    return u


@variant(
    "prying",
    "hirai",
    SplitTee,
    Text("Hirai", ja="平井の式"),
    basis="mean",
    source=thesis("6-4"),
    tested_range=Text(
        "M22, back to back, $t$/$d$ 0.73 to 1.55, $b_0$/$a$ 0.67 to 2 (Hirai)",
        ja="M22、背合せ、$t$/$d$ 0.73～1.55、$b_0$/$a$ 0.67～2（平井）",
    ),
)
def hirai(calc: Calc) -> None:
    u = calc.use(ultimate)
    calc.let(
        "beta",
        u.T / u.F - 1,
        Text("Prying force over load, at failure", ja="終局時のてこ反力係数"),
        name="prying_ratio",
    )
