"""Tees under Eurocode 3. Expected values are worked out here, in plain numbers."""

import random
from math import inf, pi

import numpy as np
import pytest

import jointcheck
from joints import checked, starter

EN = "en1993-2005"
F_T = 0.9 * 561 / 1.25


def tee(parameters=None, **changes):
    """Two pairs of M30, m = 45.2, n = 50, a flange of 32 × 320 in fy = 240; 810 kN and 202.5 kN."""
    return checked(starter("split-tee", parameters={EN: parameters or {}}, **changes), EN)


def every_run(pairs, p, e_1, m, e, t, method):
    """The least resistance per pair over every run of adjacent pairs, and its prying ratio."""
    n, e_w, found = min(e, 1.25 * m), 15, []
    for first in range(pairs):
        for last in range(first, pairs):
            k, ends = last - first + 1, (e_1 if first == 0 else inf, e_1 if last == pairs - 1 else inf)
            cp = 2 * (k - 1) * p + sum(min(pi * m, 2 * x) for x in ends)
            nc = (k - 1) * p + sum(min(2 * m + 0.625 * e, x) for x in ends)
            M_1, M_2, bolts = min(cp, nc) * t**2 * 0.06, nc * t**2 * 0.06, 2 * k * F_T
            F_1 = 4 * M_1 / m if method == 1 else (8 * n - 2 * e_w) * M_1 / (2 * m * n - e_w * (m + n))
            F_2 = (2 * M_2 + n * bolts) / (m + n)
            found += [(F_1 / k, (F_1 * m - 2 * M_1) / n / F_1), (F_2 / k, bolts / F_2 - 1), (bolts / k, 0)]
    return min(found)


@pytest.mark.parametrize("seed", range(40))
def test_two_runs_give_what_a_search_of_all_runs_gives(seed):
    chance = random.Random(seed)
    pairs, method = chance.choice([1, 2, 3, 7]), chance.choice([1, 2])
    p, e_1, b, e, t = (
        chance.uniform(*span) for span in ((70, 400), (25, 200), (40, 90), (35, 160), (10, 55))
    )
    layout = {"count": 2 * pairs, "pitch": p, "end_distance": e_1, "to_web_face": b, "edge_distance": e}
    joint = starter("split-tee", tee__flange_thickness=t, parameters={EN: {"mode_1_method": method}})
    joint["bolts"] |= layout
    per_pair, prying = every_run(pairs, p, e_1, b - 4.8, e, t, method)
    joint["loads"] = [{"level": "factored", "tension": 0.999 * pairs * per_pair}]
    result = jointcheck.check(joint, rules=EN, compare=[]).joints[0]
    assert result[EN]["t-stub"].limit == pytest.approx(pairs * per_pair)
    assert result[EN]["bolt-tension"].status == "ok"
    values = result.variant("prying", EN).values
    assert (values["F_d"].to("kN"), values["prying_ratio"].value) == pytest.approx((per_pair / 2, prying))


def test_the_test_of_bolt_length_lowers_a_thick_tee_and_warns_where_that_matters():
    thick = {
        "bolts": {
            "size": "M24",
            "grade": "8.8",
            "count": 2,
            "end_distance": 50,
            "to_web_face": 72.5,
            "edge_distance": 67.5,
        },
        "tee": {
            "flange_thickness": 40,
            "web_thickness": 20,
            "weld_leg": 19.092,
            "steel": {"fy": 235, "fu": 360},
        },
        "support": None,
        "loads": [{"level": "factored", "tension": 350}],
    }
    assumed = tee(**thick)["t-stub"]
    assert (assumed.status, len(assumed.warnings)) == ("ok", 1)
    assert (assumed.values["L_b"].value, assumed.values["L_b_lim"].value) == pytest.approx(
        (106.25, 91), rel=1e-3
    )
    assert tee({"prying": "tested"}, **thick)["t-stub"].limit == pytest.approx(328.5, rel=1e-3)


def test_method_2_is_refused_where_its_denominator_vanishes():
    result = tee({"mode_1_method": 2}, bolts__bearing_diameter=200)["t-stub"]
    assert "mode_1_method = 1" in str(result.reason)


def test_prying_enters_slip_interaction_and_punching():
    result = tee(tee__flange_thickness=25)
    F_t = 202.5 + (202.5 * 45.2 - 0.25 * 160 * 25**2 * 0.240) / 50
    assert result["bolt-tension"].demand == pytest.approx(F_t)
    assert result["slip"].limit == pytest.approx(0.85 * 0.4 * (0.7 * 561 - 0.8 * F_t) / 1.25)
    assert result["interaction"].ratio == pytest.approx(50.625 / (0.5 * 561 / 1.25) + F_t / (1.4 * F_T))
    assert result["punching"].ratio == pytest.approx(F_t / (0.6 * pi * 25 * 2.098 * 16 * 0.410 / 1.25))
    assert result["web-tension"].limit == pytest.approx(320 * 22 * 0.240)


@pytest.mark.parametrize(
    ("changes", "id", "limit"),
    [
        ({"bolts__hole": 33}, "slip", 0.4 * 0.7 * 561 / 1.25),
        ({"bolts__preload": 300}, "slip", 0.85 * 0.4 * 300 / 1.25),
        ({"bolts__grade": "F8T"}, "bolt-shear", 0.6 * 0.8 * 561 / 1.25),
        ({"bolts__threads_in_shear_plane": False}, "bolt-shear", 0.6 * pi * 15**2 / 1.25),
        ({"bolts__size": "M12", "bolts__hole": 14}, "bolt-shear", 0.85 * 0.5 * 84.3 / 1.25),
        ({}, "bearing", 0.8 * 2.5 * 50 / 102 * 0.410 * 30 * 16 / 1.25),
        (
            {"support": None, "bolts__end_distance": 42},
            "bearing",
            0.8 * (2.8 * 42 / 34 - 1.7) * 50 / 102 * 0.410 * 960 / 1.25,
        ),
    ],
)
def test_shear_alone(changes, id, limit):
    result = tee(loads=[{"level": "factored", "shear": -100}], **changes)
    assert result[id].limit == pytest.approx(limit)
    assert not {"t-stub", "interaction", "support-bending"} & {check.id for check in result.checks}


@pytest.mark.parametrize(
    ("changes", "id", "status"),
    [
        ({"bolts__size": "M22", "bolts__grade": "S14T", "bolts__hole": 24}, "t-stub", "not-checked"),
        ({"bolts__hole": 39}, "hole", "ng"),
        ({"bolts__hole": 39}, "slip", "not-checked"),
        ({"bolts__hole": 39}, "t-stub", "ok"),
        ({"tee__weld": "fillet"}, "web-weld", "not-checked"),
        ({"bolts__pitch": 74}, "spacing", "ng"),
        ({"bolts__pitch": 201}, "spacing", "ng"),
        ({"bolts__pitch": 201, "parameters": {"tee_exposure": "sheltered"}}, "spacing", "ok"),
        ({"bolts__edge_distance": 40}, "edge-distance", "ng"),
        ({"bolts__end_distance": 169}, "edge-distance", "ng"),
        ({"loads": [{"level": "factored", "tension": 2000, "shear": 1}]}, "slip", "ng"),
    ],
)
def test_limits_of_layout_and_scope(changes, id, status):
    assert tee(**changes)[id].status == status


def stress_range(load_range):
    phi = np.roots([6.99884, -1, -2, -1]).real.max()
    return load_range * 1e3 * (1 + 1 / ((1 + phi) ** 2 - 1)) / (4 * 561)


def fatigue(*blocks, parameters=None, **changes):
    spectrum = [{"tension_range": size, "cycles": cycles} for size, cycles in blocks]
    return tee(parameters, fatigue=spectrum, **changes)["bolt-fatigue"]


C = 50 / 1.35
D = C * 0.4 ** (1 / 3)


def test_fatigue_passes_on_the_whole_range_or_waits_for_the_share():
    assert fatigue((50, 2e6)).ratio == pytest.approx(stress_range(50) / C, rel=1e-5)
    assert fatigue((40, 1e10)).ratio == pytest.approx(stress_range(40) / D, rel=1e-5)
    assert "bolt_range_share" in str(fatigue((60, 2e6)).reason)
    assert fatigue((250, 2e6), parameters={"bolt_range_share": 0.2}).status == "ok"
    assert fatigue((250, 2e6), parameters={"bolt_range_share": 0.3}).status == "ng"


def test_a_spectrum_sums_both_slopes_and_ignores_what_is_below_the_cut_off():
    damage = 1e5 / 2e6 * (stress_range(80) / C) ** 3 + 1e7 / 5e6 * (stress_range(30) / D) ** 5
    assert fatigue((80, 1e5), (30, 1e7), (20, 1e12)).values["D_d"].value == pytest.approx(damage, rel=1e-4)


def test_fatigue_of_a_large_bolt_and_of_prying_at_the_tip():
    large = fatigue((10, 1e6), bolts__size="M36", bolts__hole=39)
    assert large.values["Delta_sigma_C_d"].value == pytest.approx(C * (30 / 36) ** 0.25)
    tip = fatigue((10, 1e6), tee__flange_thickness=38, support__thickness=25)
    assert tip.values["q_el"].value == pytest.approx(2 * 0.1512, rel=1e-3)
