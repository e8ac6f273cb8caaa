"""Each code's main ratio on seeded joints unlike the examples, against its formulas in plain numbers."""

import random
from itertools import combinations_with_replacement
from math import hypot, inf, pi, sqrt

import numpy as np
import pytest

import jointcheck

STRESS_AREA = {16: 157, 20: 245, 22: 303, 24: 353, 27: 459, 30: 561}
DESIGN_TENSION = {16: 106e3, 20: 165e3, 22: 205e3, 24: 238e3, 27: 310e3, 30: 379e3}
STEELS = {"SM400A": (235, 215, 400), "SM490Y": (355, 335, 490), "SM570": (450, 430, 570)}
COMBINATIONS = {
    "jssc-1994": [(1, 1, 1)],
    "roadbridge-2012": [(1, 1, 1)],
    "roadbridge-2017": [(1.05, 1.05, 1.25)],
    "en1993-2005": [(1.35, 1.0, 1.35)],
    "aisc-360-22": [(1.2, 0.9, 1.6), (1.4, 1.4, 0)],
    "aisc-360-22-asd": [(1, 1, 1)],
    "aashto-2020": [(1.25, 0.9, 1.75)],
}
"""Factors on dead load, on a dead load that relieves, and on live load."""


def factored(dead, live, combinations):
    return 1000 * max((D if dead > 0 else relief) * dead + L * live for D, relief, L in combinations)


def ratios(joint, rules):
    """The worst of each check over its load cases."""
    worst = {}
    for ruleset in jointcheck.check(joint, rules=rules, compare=[]).to_dict()["joints"][0]["rulesets"]:
        for check in ruleset["checks"]:
            key = ruleset["id"], check["id"]
            worst[key] = max(worst.get(key, 0), check["ratio"] or 0)
    return worst


def jssc_flange(d, k, c, e, b, a, t, t_c, s, f_y, f_u):
    b_, w = b - s / 2, (k - 1) * c + 2 * min(e, 1.75 * b)
    eta, psi = 6 * k * pi * d**2 * b_**3 / (w * t**3 * (t + t_c)), a / b_
    phi = max(root.real for root in np.roots([eta, -1, -2, -1]) if abs(root.imag) < 1e-9)
    at_the_tip = max(0, 0.5 * (3 * eta * psi - 6) / (2 * eta * psi**2 * (psi + 3) + 6))
    p_u = 0.5 / ((1 + phi) ** 2 - 1) if phi <= psi else at_the_tip
    p_y = (11 + p_u) * p_u / (10 - (1 + p_u) ** 2)
    lever = max(a * p_y / (1 - k * (d + 2) / w), b_ - a * p_y)
    return p_y, sqrt(6 * k * 900 * STRESS_AREA[d] * lever / (w * (1 + p_y) * (0.5 * f_y + 0.9 * f_u)))


def t_stub_per_pair(d, k, c, e, b, a, t, s, f_y):
    m, least = b - 0.8 * s, inf
    n = min(a, 1.25 * m)
    for first, last in combinations_with_replacement(range(k), 2):
        pairs, ends = last - first + 1, (e if first == 0 else inf, e if last == k - 1 else inf)
        circular = 2 * (pairs - 1) * c + sum(min(pi * m, 2 * x) for x in ends)
        other = (pairs - 1) * c + sum(min(2 * m + 0.625 * a, x) for x in ends)
        m_pl, bolts = t**2 * f_y / 4, 2 * pairs * 720 * STRESS_AREA[d]
        modes = (4 * min(circular, other) * m_pl / m, (2 * other * m_pl + n * bolts) / (m + n), bolts)
        least = min(least, min(modes) / pairs)
    return least


def aisc_per_bolt(d, k, c, e, b, a, t, f_u, bolt_factor, K):
    reach = [min(1.75 * b, side) for side in (e, *[c / 2] * (k - 1), e)]
    p = min(reach[i] + reach[i + 1] for i in range(k))
    rho, B = (b - d / 2) / (min(a, 1.25 * b) + d / 2), bolt_factor * 750 * pi * d**2 / 4
    T_0 = p * f_u * t**2 / (K * (b - d / 2))
    return min(B, (B + rho * T_0) / (1 + rho), (2 - (d + 2) / p) * T_0)


@pytest.mark.parametrize("seed", range(25))
def test_tees(seed):
    draw = random.Random(seed)
    d, k, steel = draw.choice(list(STRESS_AREA)), draw.randint(1, 6), draw.choice(list(STEELS))
    spans = ((3, 7), (1.5, 5), (1.7, 3.2), (1.5, 3.5), (0.8, 2.2), (0.6, 1.5), (0.3, 0.55))
    c, e, b, a, t, t_c, s = (round(d * draw.uniform(*span)) for span in spans)
    n, f_y, f_u = 2 * k, STEELS[steel][t > 40], STEELS[steel][2]
    dead, live = 0.1 * n * d**2 * draw.choice([-0.4, 0.5, 12]), 0.1 * n * d**2
    joint = {
        "kind": "split-tee",
        "bolts": {"size": f"M{d}", "grade": "F10T", "count": n, "pitch": c, "hole": d + 2}
        | {"end_distance": e, "to_web_face": b, "edge_distance": a},
        "tee": {"flange_thickness": t, "web_thickness": 16, "weld_leg": s, "steel": steel},
        "support": {"kind": "stiffened-plate", "thickness": t_c},
        "loads": [{"tension": {"dead": dead, "live": live}}],
    }
    (p_y, t_needed), B_y = jssc_flange(d, k, c, e, b, a, t, t_c, s, f_y, f_u), 900 * STRESS_AREA[d]
    q = max(0, 3 * (b - s) / (8 * a) - min(t, t_c) ** 3 / 328_000)
    per_bolt = {
        ("jssc-1994", "bolt-tension"): B_y / 1.7 / (1 + p_y),
        ("roadbridge-2012", "bolt-tension"): {20: 130e3, 22: 160e3, 24: 185e3}.get(d, B_y / 1.7) / (1 + p_y),
        ("roadbridge-2017", "bolt-tension"): 0.9 * 0.85 * B_y / (1 + p_y),
        ("en1993-2005", "t-stub"): t_stub_per_pair(d, k, c, e, b, a, t, s, f_y) / 2,
        ("aisc-360-22", "prying"): aisc_per_bolt(d, k, c, e, b, a, t, f_u, 0.75, 4 / 0.9),
        ("aisc-360-22-asd", "prying"): aisc_per_bolt(d, k, c, e, b, a, t, f_u, 0.5, 4 * 1.67),
        ("aashto-2020", "bolt-tension"): 0.8 * 760 * pi * d**2 / 4 / (1 + q),
    }
    found = ratios(joint, list(COMBINATIONS))
    assert found["jssc-1994", "flange-thickness"] == pytest.approx(t_needed / t)
    for (id, check), resistance in per_bolt.items():
        assert found[id, check] == pytest.approx(factored(dead, live, COMBINATIONS[id]) / n / resistance), id


@pytest.mark.parametrize("seed", range(25))
def test_slip_of_splices(seed):
    draw = random.Random(seed)
    d, rows, lines, m = (
        draw.choice(list(STRESS_AREA)),
        draw.randint(1, 12),
        draw.randint(2, 6),
        draw.randint(1, 2),
    )
    mu, across, width = draw.choice([0.4, 0.45]), draw.choice([0, 0.3]), 4 * d * lines
    dead, live = draw.choice([50, 900]), 100
    joint = {
        "kind": "splice",
        "member": "secondary",
        "plate": {"width": width, "thickness": 22, "steel": "SM490Y"},
        "cover_plates": {"count": m, "width": width, "thickness": 14, "steel": "SM490Y"},
        "bolts": {"size": f"M{d}", "grade": "S10T", "rows": rows, "per_row": lines, "hole": d + 2}
        | {"pitch": 4 * d, "gauge": 4 * d, "end_distance": 2 * d, "slip_factor": mu},
        "loads": [
            {
                draw.choice(["tension", "compression"]): {"dead": dead, "live": live},
                "shear": {"dead": across * dead, "live": across * live},
            }
        ],
    }

    def as_tabulated(force):
        return round(force, -3) if d in (20, 22, 24) else force

    in_line, friction = 1 - 0.02 * max(rows - 8, 0), mu * 700 * STRESS_AREA[d]
    per_face = {
        "roadbridge-2012": in_line * as_tabulated(mu * DESIGN_TENSION[d] / 1.7),
        "roadbridge-2017": in_line * 0.9 * 0.85 * as_tabulated(mu * DESIGN_TENSION[d]),
        "en1993-2005": friction / 1.25,
        "aisc-360-22": 1.13 * friction,
        "aisc-360-22-asd": 1.13 * friction / 1.5,
        "aashto-2020": friction,
    }
    found, combinations = ratios(joint, list(per_face)), COMBINATIONS | {"aashto-2020": [(1, 1, 1.3)]}
    for id, resistance in per_face.items():
        force = factored(dead, live, combinations[id]) * hypot(1, across)
        assert found[id, "slip"] == pytest.approx(force / (rows * lines * m * resistance)), id
