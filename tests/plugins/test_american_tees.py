"""Split tees under AISC 360 and AASHTO. Expected values are the codes' formulas in plain numbers."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import jointcheck
from joints import checked, starter

LRFD, ASD, AASHTO = "aisc-360-22", "aisc-360-22-asd", "aashto-2020"
A_B = math.pi * 15**2
BACK_TO_BACK = {"support": None, "fatigue": None}


def tee(ruleset, **changes):
    return checked(starter("split-tee", **changes), ruleset)


def factored(**forces):
    return [{"level": "factored", **forces}]


def value(result, name, unit=""):
    return result.values[name].to(unit)


def ids(result):
    return {check.id for check in result.checks}


@given(st.integers(8, 45), st.integers(30, 90), st.integers(25, 120))
def test_prying_is_the_greatest_load_in_equilibrium_with_the_flange_and_the_bolt(t, b, a):
    joint = starter("split-tee", tee__flange_thickness=t, bolts__to_web_face=b, bolts__edge_distance=a)
    result = jointcheck.check(joint, rules=LRFD, compare=[]).joints[0]
    p, b_, a_ = 2 * min(1.75 * b, 80), b - 15, min(a, 1.25 * b) + 15
    M, B = 0.9 * 410 * p * t**2 / 4, 0.75 * 750 * A_B
    # The unknowns are the load and the prying force.
    best = linprog([-1, 0], A_ub=[[1, 1], [b_, -a_], [0, a_]], b_ub=[B, M, (1 - 34 / p) * M]).x[0]
    assert result[LRFD]["prying"].limit == pytest.approx(best / 1000)
    variant = result.variant("prying", LRFD)
    assert value(variant, "F_d", "N") == pytest.approx(best)
    assert value(variant, "prying_ratio") == pytest.approx(max(best * b_ - M, 0) / a_ / best, abs=1e-7)


@pytest.mark.parametrize("tension", [400, 1300, 1580])
def test_a_flange_of_the_least_thickness_is_fully_used(tension):
    loads = factored(tension=tension)
    t_min = value(tee(LRFD, loads=loads)["prying"], "t_min", "mm")
    assert tee(LRFD, loads=loads, tee__flange_thickness=t_min)["prying"].ratio == pytest.approx(1)


def test_no_thickness_is_offered_when_the_bolts_fail_alone():
    result = tee(LRFD, loads=factored(tension=1700))["prying"]
    assert result.status == "ng"
    assert "t_min" not in result.values


@pytest.mark.parametrize(
    ("count", "pitch", "end", "p"),
    [
        (2, None, 40, 80),
        (2, None, 120, 175),
        (4, 100, 70, 120),
        (6, 100, 70, 100),
        (6, 100, 40, 90),
        (8, 220, 95, 175),
    ],
)
def test_the_bolt_with_the_least_tributary_length_governs(count, pitch, end, p):
    result = tee(LRFD, bolts__count=count, bolts__pitch=pitch, bolts__end_distance=end)
    assert value(result["prying"], "p", "mm") == pytest.approx(p)


def test_asd_takes_service_loads_and_its_own_factors():
    result = tee(ASD)
    assert result["prying"].ratio == pytest.approx(150e3 / (750 * A_B / 2))
    clamping = 1.13 * 0.7 * 561 * 4
    assert result["slip"].limit == pytest.approx(0.4 * (clamping - 1.5 * 600) / 1.76)
    assert tee(ASD, loads=factored(tension=600))["prying"].status == "not-checked"


def test_shear_reduces_the_bolt_in_tension():
    loads = factored(tension=600, shear=700)
    aisc = 0.75 * 750 * A_B * (1.3 - 175e3 / A_B / (0.75 * 450))
    aashto = 0.8 * 760 * A_B * math.sqrt(1 - (175e3 / (0.8 * 450 * A_B)) ** 2)
    for id in ("prying", "interaction"):
        assert tee(LRFD, loads=loads)[id].limit == pytest.approx(aisc / 1000)
    for id in ("bolt-tension", "interaction"):
        assert tee(AASHTO, loads=loads)[id].limit == pytest.approx(aashto / 1000)


@pytest.mark.parametrize("ruleset", [LRFD, AASHTO])
def test_nothing_is_left_under_a_gross_overload(ruleset):
    result = tee(ruleset, loads=[{"tension": {"dead": 2000}, "shear": {"dead": 2000}}])
    for id in ("slip", "interaction"):
        assert (result[id].status, result[id].limit) == ("ng", 0)


@pytest.mark.parametrize(("ruleset", "id", "net"), [(LRFD, "prying", 1.6), (AASHTO, "bolt-tension", 1.75)])
def test_a_dead_load_that_relieves_takes_the_low_factor(ruleset, id, net):
    result = tee(ruleset, loads=[{"tension": {"dead": -100, "live": 400}}])[id]
    assert value(result, "T_r" if ruleset == LRFD else "P_u", "kN") == pytest.approx((net * 400 - 90) / 4)


def test_aisc_checks_dead_load_alone():
    assert tee(LRFD, loads=[{"tension": {"dead": 500, "live": 10}}])["prying"].demand == pytest.approx(175)


@pytest.mark.parametrize("ruleset", [LRFD, ASD, AASHTO])
def test_checks_with_nothing_to_act_on_are_left_out(ruleset):
    assert not ids(tee(ruleset, loads=[{"tension": {"live": 100}}])) & {
        "slip",
        "bolt-shear",
        "bearing",
        "interaction",
    }
    shear_only = ids(tee(ruleset, loads=[{"shear": {"live": 100}}]))
    assert {"slip", "bolt-shear", "bearing", "block-shear"} <= shear_only
    assert not shear_only & {"prying", "bolt-tension", "flange-bending", "support-bending"}


@pytest.mark.parametrize(
    ("bolts", "B", "T_b"),
    [
        ({"size": "M24", "grade": "A325"}, 0.75 * 620 * math.pi * 144, 205),
        ({"size": "M18", "grade": "A490"}, 0.75 * 780 * math.pi * 81, 0.7 * 1.034214 * 192),
        ({"size": "M12", "grade": "A490"}, 0.75 * 780 * math.pi * 36, 0.7 * 1.034214 * 84.3),
        ({"size": "1 in", "grade": "A490"}, 0.75 * 113 * math.pi / 4 * 4448.222, 64 * 4.448222),
        ({"size": "M20", "grade": "8.8"}, 0.75 * 600 * math.pi * 100, 0.7 * 0.8 * 245),
        ({"size": "M22", "grade": "F10T", "hole": 24, "preload": 205}, 0.75 * 750 * math.pi * 121, 205),
    ],
)
def test_bolts_of_each_system(bolts, B, T_b):
    changes = {f"bolts__{key}": each for key, each in ({"hole": None, "slip_factor": None} | bolts).items()}
    result = tee(LRFD, loads=factored(tension=10, shear=1), **changes)
    assert value(result["prying"], "B", "N") == pytest.approx(B, rel=1e-5)
    assert value(result["slip"], "r_s", "kN") == pytest.approx(0.3 * 1.13 * T_b, rel=1e-5)


@pytest.mark.parametrize(
    ("hole", "phi", "status"), [(33, 1, "ok"), (34, 0.85, "ok"), (38, 0.85, "ok"), (39, None, "ng")]
)
def test_the_hole_is_classed_by_the_codes_own_table(hole, phi, status):
    result = tee(LRFD, bolts__hole=hole)
    assert result["hole"].status == status
    if phi is None:
        assert result["slip"].status == "not-checked"
    else:
        assert result["slip"].limit == pytest.approx(phi * 0.4 * (1.13 * 0.7 * 561 * 4 - 888))


def test_aashto_slips_at_service_ii_and_asks_for_that_load():
    assert tee(AASHTO)["slip"].ratio == pytest.approx(181.5 / (0.85 * 0.4 * (0.7 * 561 * 4 - 726)))
    plain = {"name": "S", "shear": 100}
    assert tee(AASHTO, loads=[plain])["slip"].status == "not-checked"
    assert tee(AASHTO, loads=[plain | {"only_for": [AASHTO]}])["slip"].demand == 100
    assert tee(AASHTO, loads=[plain | {"situation": "seismic"}])["slip"].demand == 100


@pytest.mark.parametrize(
    ("changes", "t"), [({}, 16), (BACK_TO_BACK, 32), (BACK_TO_BACK | {"tee__flange_thickness": 60}, 60)]
)
def test_aashto_prying_goes_by_the_thinner_part_and_is_never_negative(changes, t):
    ratio = max(3 * 44 / 400 - t**3 / 328000, 0)
    assert tee(AASHTO, **changes)["bolt-tension"].demand == pytest.approx(240 * (1 + ratio))


@pytest.mark.parametrize(("t", "mechanism"), [(14, "two hinges"), (28, "with the bolt"), (40, "no prying")])
def test_aashto_flange_is_checked_by_the_aisc_model_and_says_so(t, mechanism):
    T_0, rho = 0.9 * 160 * 410 * t**2 / 140, 35 / 65
    expected = {
        "two hinges": T_0 * (2 - 34 / 160),
        "with the bolt": (0.8 * 760 * A_B + rho * T_0) / (1 + rho),
        "no prying": T_0,
    }
    result = tee(AASHTO, tee__flange_thickness=t)["flange-bending"]
    assert result.limit == pytest.approx(expected[mechanism] / 1000)
    assert "AISC Manual" in str(result.title)


def test_the_web_the_holes_and_the_mating_plate():
    result = tee(LRFD)
    area = 320 * 22 / 1000
    assert result["web-tension"].ratio == pytest.approx(
        math.hypot(888 / (0.9 * 240 * area), 222 / (0.6 * 240 * area))
    )
    assert result["bearing"].limit == pytest.approx(4 * 0.75 * 1.2 * 33 * 16 * 0.41)
    assert tee(AASHTO)["bearing"].limit == pytest.approx(4 * 0.8 * 1.2 * 33 * 16 * 0.41)


@pytest.mark.parametrize("ruleset", [LRFD, ASD, AASHTO])
def test_what_is_not_covered_is_not_checked(ruleset):
    assert tee(ruleset, **BACK_TO_BACK).verdict == "ok"
    assert tee(ruleset)["support-bending"].status == "not-checked"
    assert tee(ruleset, **BACK_TO_BACK, tee__weld="fillet")["web-weld"].status == "not-checked"
    strong = tee(ruleset, bolts__grade="F14T", bolts__size="M22", bolts__hole=24)
    assert strong["bolt-grade"].status == "not-checked"
    assert tee(ruleset, bolts__lines=2, bolts__line_spacing=90)["slip"].status == "not-checked"


def test_edges_and_spacing():
    assert tee(LRFD, bolts__edge_distance=40)["edge-distance"].ratio == pytest.approx((38 + 3) / 40)
    lenient = {"parameters": {LRFD: {"reduced_edges": True}}}
    assert tee(LRFD, bolts__edge_distance=40, **lenient)["edge-distance"].ratio == pytest.approx(
        (30 + 3) / 40
    )
    assert tee(LRFD, bolts__pitch=80)["spacing"].status == "ok"
    assert tee(LRFD, bolts__pitch=79)["spacing"].status == "ng"
    assert tee(LRFD, bolts__pitch=200, parameters={LRFD: {"weathering_tee": True}})["spacing"].limit == 180
    assert tee(AASHTO, bolts__pitch=170)["spacing"].ratio == pytest.approx(170 / 164)
    assert tee(AASHTO, bolts__end_distance=130)["edge-distance"].limit == 125
    assert tee(AASHTO, bolts__size="M12", bolts__hole=14)["edge-distance"].status == "not-checked"


def block(swing, cycles, **more):
    return {"tension_range": swing, "cycles": cycles, **more}


@pytest.mark.parametrize(("cycles", "allowed"), [(2e6, 48), (3e5, 6900 * (0.39 / 3e5) ** 0.333)])
def test_aisc_fatigue_takes_a_fifth_of_the_peak(cycles, allowed):
    result = tee(LRFD, fatigue=[block(250, cycles, tension_min=180)])["bolt-fatigue"]
    assert result.ratio == pytest.approx(0.2 * 430e3 / (4 * 561) / allowed)


def test_aisc_fatigue_counts_the_dead_load_or_warns_that_none_is_known():
    def warns(result):
        return any("tension_min" in str(each) for each in result.warnings)

    from_the_loads = tee(LRFD, fatigue=[block(400, 2e6)])["bolt-fatigue"]
    assert from_the_loads.ratio == pytest.approx(0.2 * (180e3 + 400e3) / 2244 / 48)
    assert (from_the_loads.status, warns(from_the_loads)) == ("ng", False)
    unknown = tee(LRFD, fatigue=[block(400, 2e6)], loads=factored(tension=800))["bolt-fatigue"]
    assert (unknown.ratio, warns(unknown)) == (pytest.approx(0.2 * 400e3 / 2244 / 48), True)
    stated = tee(LRFD, fatigue=[block(400, 2e6, tension_min=0)])["bolt-fatigue"]
    assert (stated.ratio, warns(stated)) == (unknown.ratio, False)


def test_aisc_fatigue_at_its_limits():
    assert tee(LRFD, fatigue=[block(900, 20000)])["bolt-fatigue"].status == "info"
    assert tee(LRFD, fatigue=[block(900, 20000)] * 2)["bolt-fatigue"].status == "ok"
    assert tee(LRFD, bolts__preload=50)["bolt-fatigue"].status == "not-checked"
    assert any("pry" in str(each) for each in tee(LRFD, tee__flange_thickness=12)["bolt-fatigue"].warnings)


@pytest.mark.parametrize(
    ("cycles", "gamma", "resistance"), [(2e6, 1.75, 31 * 6.894757), (1e5, 0.8, (5.61e11 / 1e5) ** (1 / 3))]
)
def test_aashto_fatigue_takes_the_whole_range_with_prying(cycles, gamma, resistance):
    result = tee(AASHTO, fatigue=[block(250, cycles)])
    assert result["bolt-fatigue"].ratio == pytest.approx(gamma * 1.31751 * 62500 / A_B / resistance, rel=1e-5)
    assert result["prying-limit"].ratio == pytest.approx(0.31751 / 0.3, rel=1e-5)


def test_aashto_fatigue_of_a_grade_without_a_category_waits_for_the_user():
    assert tee(AASHTO, bolts__grade="8.8")["bolt-fatigue"].status == "not-checked"
    chosen = {AASHTO: {"fatigue_category": {"8.8": "A325"}}}
    assert tee(AASHTO, bolts__grade="8.8", parameters=chosen)["bolt-fatigue"].status == "ok"


@pytest.mark.parametrize(
    ("ruleset", "swing", "life"),
    [
        (LRFD, 620, 0.39 * (6900 / (0.2 * (180e3 + 620e3) / 2244)) ** (1 / 0.333)),
        (AASHTO, 500, 5.61e11 / (0.8 * 1.31751 * 125e3 / A_B) ** 3),
    ],
)
def test_blocks_that_pass_alone_can_fail_together(ruleset, swing, life):
    result = tee(ruleset, fatigue=[block(swing, 0.6 * life)] * 2)
    assert result["bolt-fatigue"].status == "ok"
    assert result["fatigue-damage"].ratio == pytest.approx(1.2, rel=1e-4)
    assert "fatigue-damage" not in ids(tee(ruleset, fatigue=[block(100, 1e8)] * 2))


@pytest.mark.parametrize(("formula", "p_y"), [(LRFD, 0), (ASD, 0), (AASHTO, 0.31751)])
def test_another_rule_set_can_borrow_the_prying_formula(formula, p_y):
    result = tee("jssc-1994", parameters={"jssc-1994": {"prying_formula": formula}})
    assert value(result["bolt-tension"], "p_y") == pytest.approx(p_y, abs=1e-5)
