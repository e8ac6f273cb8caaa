"""Short connections. The published trial design itself is a worked example."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from joints import checked, starter


def jssc(**changes):
    return checked(starter("split-tee", **changes), "jssc-1994")


def value(result, name, unit=""):
    return result.values[name].to(unit)


@given(st.integers(16, 70), st.integers(10, 60))
def test_phi_is_the_positive_root_of_the_cubic(t, t_c):
    result = jssc(tee__flange_thickness=t, support__thickness=t_c)["bolt-tension"]
    eta = 24 * 2 * np.pi * 15**2 * 47**3 / (320 * t**3 * (t + t_c))
    assert value(result, "phi") == pytest.approx(np.roots([eta, -1, -2, -1]).real.max(), rel=1e-9)


@pytest.mark.parametrize(
    ("form", "p_u", "P_a", "t_2"), [("tabulated", 0.0590, 276.7, 39.5), ("continuous", 0.1512, 248.7, 34.8)]
)
def test_both_forms_of_prying_at_the_tip(form, p_u, P_a, t_2):
    result = jssc(
        tee__flange_thickness=38, support__thickness=25, parameters={"jssc-1994": {"tip_formula": form}}
    )
    assert value(result["bolt-tension"], "p_u") == pytest.approx(p_u, abs=5e-5)
    assert value(result["bolt-tension"], "P_a", "kN") == pytest.approx(P_a, abs=0.05)
    assert value(result["flange-thickness"], "t_2", "mm") == pytest.approx(t_2, abs=0.05)


def test_a_warning_stands_where_the_continuous_form_would_change_the_verdict():
    result = jssc(tee__flange_thickness=38, support__thickness=25)
    assert "continuous" in str(result["flange-thickness"].warnings[0])
    assert result["bolt-tension"].warnings == []


@pytest.mark.parametrize(("t", "status"), [(32, "ok"), (36, "ok"), (37, "ng"), (40, "ng"), (45, "ok")])
def test_a_thicker_flange_can_fail_where_a_thinner_one_passes(t, status):
    assert jssc(tee__flange_thickness=t, support__thickness=25)["flange-thickness"].status == status


def test_a_long_end_counts_only_to_one_and_three_quarters_b():
    assert value(jssc(bolts__end_distance=300)["bolt-tension"], "w", "mm") == 160 + 2 * 87.5


def test_tension_above_the_preload_leaves_no_slip_resistance():
    slip = jssc(loads=[{"tension": 1600, "shear": 10}])["slip"]
    assert (slip.status, slip.limit, slip.ratio) == ("ng", 0, None)


def test_a_check_with_nothing_to_act_on_is_left_out():
    ids = {check.id for check in jssc(loads=[{"tension": 100}], fatigue=None).checks}
    assert "bolt-tension" in ids
    assert not ids & {"slip", "bolt-fatigue", "prying-limit"}


@pytest.mark.parametrize(
    "change",
    [
        {"bolts__grade": "10.9"},
        {"bolts__grade": "F8T"},
        {"bolts__lines": 2, "bolts__line_spacing": 90},
        {"bolts__shank_diameter": 25},
    ],
)
def test_outside_the_scope_nothing_passes(change):
    result = jssc(**change)
    assert result.verdict == "incomplete"
    assert {check.status for check in result.checks} <= {"not-checked", "info"}
    assert result["bolt-tension"].values == {}


@pytest.mark.parametrize(
    ("change", "ratio"),
    [
        ({"tee__flange_thickness": 28}, 30 / 28),
        ({"support__thickness": 12}, 16 / 12),
        ({"bolts__pitch": 200}, 200 / 175),
        ({"tee__weld_leg": 4}, 6 / 4),
    ],
)
def test_each_rule_of_detailing_can_fail(change, ratio):
    assert jssc(**change)["detailing"].ratio == pytest.approx(ratio)


def test_only_the_torque_method_and_a_full_penetration_weld_pass():
    assert jssc(bolts__tightening="turn-of-nut")["tightening"].status == "ng"
    assert jssc(tee__weld="fillet")["detailing"].status == "ng"


def test_a_flange_so_thin_that_the_formula_turns_negative_does_not_pass():
    assert jssc(tee__flange_thickness=4)["bolt-tension"].status == "not-checked"
