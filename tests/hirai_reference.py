"""Hirai's formulas in plain floats, with SciPy's root finder: a second implementation to test against."""

import math
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq

BOLTS = {16: (157, 27, 32, 4.5), 20: (245, 32, 40, 4.5), 22: (303, 36, 44, 6), 24: (353, 41, 48, 6)}
RATIOS = (0, 0.25, 0.5, 0.625, 0.75, 0.875, 1)
SLOPES = (-0.24965, -0.25430, -0.26309, -0.25340, -0.24653, -0.08737, 0)
INTERCEPTS = (2.7289, 2.7965, 2.9320, 2.9764, 3.0783, 2.3963, 2)
E = 205_940


def random_tee(rng, d=None):
    """A joint file, over a range wide enough to reach every failure case."""
    d = d or rng.choice(list(BOLTS))
    # Only a bolt tightened almost to its breaking load breaks before separation.
    fyb, preload = (900, rng.uniform(0.5, 0.8)) if rng.random() < 0.6 else (999, rng.uniform(0.92, 1))
    fy = rng.choice((rng.uniform(235, 480), rng.uniform(480, 1000)))
    return {
        "kind": "split-tee",
        "rulesets": ["jssc-1994"],
        "bolts": {
            "size": f"M{d}",
            "grade": "F10T",
            "count": 2,
            "fy": fyb,
            "preload": preload * fyb * BOLTS[d][0] / 1000,
            "hole": d + 2,
            "end_distance": rng.choice((rng.uniform(0.6, 0.9), rng.uniform(1, 5))) * d,
            "to_web_face": rng.uniform(1.5, 5) * d,
            "edge_distance": rng.uniform(1.1, 5) * d,
        },
        "tee": {
            "flange_thickness": rng.uniform(0.4, 2.5) * d,
            "web_thickness": 12,
            "root_radius": rng.uniform(0, 0.9) * d,
            "steel": {"fy": fy, "fu": fy / rng.uniform(0.55, 0.98)},
        },
        "fatigue": [
            {"tension_min": rng.uniform(0, 40), "tension_range": rng.uniform(3, 16) * d, "cycles": 1e5}
        ],
    }


def symbols(joint):
    bolts, tee, j = joint["bolts"], joint["tee"], SimpleNamespace()
    j.d = int(bolts["size"][1:])
    j.Ae, j.B, S, j.lw = BOLTS[j.d]
    j.t, j.w, j.a, j.bw = (
        tee["flange_thickness"],
        2 * bolts["end_distance"],
        bolts["edge_distance"],
        bolts["to_web_face"],
    )
    j.b, j.d0, j.fy, j.fu = (
        j.bw - tee["root_radius"] / 2,
        bolts["hole"],
        tee["steel"]["fy"],
        tee["steel"]["fu"],
    )
    j.A1, j.Py, j.Pu, j.P0 = math.pi * j.d**2 / 4, bolts["fy"] * j.Ae, 1000 * j.Ae, 1000 * bolts["preload"]
    j.EI = E * j.w * j.t**3 / (12 * 8 / 9)
    j.kb = E / (2 * j.t / j.A1 + (2 * j.lw + j.d / 2) / j.Ae)
    j.kby = E / (2 * j.t / j.A1 + (2 * j.lw + j.d / 2) / (0.03 * j.Ae))
    j.kp = E * math.pi / 4 * ((S + 0.32 * j.t) ** 2 - j.d0**2) / (2 * j.t)
    j.Pr = 2 * (j.kp + j.kb) * j.P0 / (2 * j.kp + j.kb)
    if j.Pr > j.Py:
        j.Pr = (2 * j.kby * (j.kp + j.kb) * j.P0 + 2 * j.kp * (j.kb - j.kby) * j.Py) / (
            j.kb * (2 * j.kp + j.kby)
        )
    return j


def prying(j, K, arm):
    lx = brentq(lambda x: K * j.b**2 * (x - j.b) ** 3 - 6 * j.EI * x**2, j.b, 1e7)
    if lx < j.a + j.b:
        return lx, j.b**2 / (lx**2 - j.b**2)
    return j.a + j.b, max(
        0, (3 * j.a * arm**2 * K - 6 * j.EI) / (2 * j.a**2 * (j.a + 3 * arm) * K + 6 * j.EI)
    )


def ultimate(j):
    """The case, the ultimate load, and the bolt force then."""
    Y, g, b, Pu = j.fy / j.fu, (j.w - j.d0) / j.w, j.b, j.Pu
    MBp = j.w * j.t**2 * j.fy / 4 * (10 * Y + 17) / (30 * Y)
    MAp, MBu, MAu = g * MBp, MBp / Y, g * MBp / Y
    lx, beta = prying(j, 2 * j.kb, j.bw)
    e, T, closed = lx - b, Pu, j.Pr > Pu
    at_a, at_b = beta * e * Pu / (1 + beta) >= MAp, (b - beta * lx / (1 + beta)) * Pu >= MBp
    if at_a and at_b:
        bolt, flange = (1 + g) * e * Pu / ((1 + g) * e + g * b), (MAu + MBu) / b
        return ("7′", flange, MAu / e + flange) if flange < bolt else ("7", bolt, Pu)
    if at_a:
        MBL = MAp * (b - beta * e) / (beta * e)
        bolt = ((1 + g) * e * Pu - MAp + g * MBL) / ((1 + g) * e + g * b)
        flange = ((MAu - MAp) / g + MAu + MBL) / b
        return ("4′", flange, MAu / e + flange) if (Pu - bolt) * e >= MAu else ("4", bolt, Pu)
    if not at_b and (j.Py - j.P0) / j.kb + (Pu - j.Py) / j.kby >= j.a * b**2 * Pu / j.EI:
        return "3", Pu, Pu
    if closed:
        T = (
            2 * Pu * (j.kp / j.kby + 1)
            + 2 * j.Py * (j.kp / j.kb - j.kp / j.kby)
            - 2 * j.P0 * (j.kp / j.kb + 1)
        )
        lx, beta = prying(j, 4 * (j.kp + j.kby), j.bw)
        e = lx - b
    if not at_b:
        return "1" if closed else "2", T / (1 + beta), Pu
    MAL = MBp * beta * e / (b - beta * e)
    F, case = ((1 + g) * e * T + MBp - g * MAL) / ((1 + g) * e + b), "5" if closed else "6"
    if F * lx - T * e < MBu:
        return case, F, Pu
    MA = (MBu - MBp) / g + MAL
    F = (MA + MBu) / b
    T = MA / e + F
    return case + "′", F, j.P0 + j.kb * T / (2 * (j.kp + j.kb)) if closed else T


def log_life(low, high):
    """Stresses in N/mm², on a bolt of 1000 N/mm²."""
    if high >= 1000:
        return -math.inf
    return (math.log10(high / 10) - np.interp(low / high, RATIOS, INTERCEPTS)) / np.interp(
        low / high, RATIOS, SLOPES
    )


def log_lives(joint):
    """By each method; None where it does not apply."""
    j, block = symbols(joint), joint["fatigue"][0]
    FL, FU = 500 * block["tension_min"], 500 * (block["tension_min"] + block["tension_range"])
    (l1, b1), (l2, b2) = prying(j, 4 * (j.kp + j.kb), j.b), prying(j, 2 * j.kb, j.b)
    br = b1 if l1 == j.a + j.b else j.b**2 / (((l1 + l2) / 2) ** 2 - j.b**2)
    Fr, (_, Fu, PF) = j.Pr / (1 + br), ultimate(j)
    if Fu <= Fr or PF <= j.Pr:
        return dict.fromkeys(("a", "b", "c", "c-prime"))
    if FU >= Fu:
        return dict.fromkeys(("a", "b", "c", "c-prime"), -math.inf)

    def stress(F):
        return np.interp(F, (0, Fr, Fu), (j.P0, j.Pr, PF)) / j.Ae

    x, Ze, low = j.t / j.d, j.Ae / 4 * math.sqrt(j.Ae / math.pi), stress(FL)
    tau = max(0, (336 * x**4 - 21 * x) / (480 * x**4 + 640 * x)) * (1 + br)
    m1, m2 = (
        math.pi * j.d**4 * j.b * (j.b - 2 * beta * (lx - j.b)) / (12 * j.w * (j.t + j.lw) * j.t**3)
        for lx, beta in ((l1, b1), (l2, b2))
    )
    dM = m1 / 3 * min(FU - FL, tau * Fr) + m2 * max(FU - FL - tau * Fr, 0)
    lives = {
        "a": log_life(low, stress(FU) * (1 + j.Ae * 0.0185 * j.d / 2 / Ze)),
        "b": log_life(low, stress(FU) + dM / Ze),
        "c": log_life(low, stress(FU * Fu / Fr)) if FU < Fr else -math.inf,
        "c-prime": None,
    }
    X = (j.Pu - j.P0) * Ze * j.w * j.t**4 * (j.a + 2 * j.b)
    r = 65 * X / (90 * X + math.pi * j.d**4 * j.Ae * j.a * j.b**2 * (3 * Fu - 5 * FL - 4 * tau * Fu))
    n85, limit = log_life(low, stress(0.85 * Fu)), math.log10(2e6)
    if n85 < limit and 0 < r <= 1:
        F200 = brentq(lambda F: log_life(low, stress(F)) - limit, FL + 1e-3, 0.85 * Fu)
        lives["c-prime"] = limit + (FU - r * F200) * (limit - n85) / (F200 - 0.85 * Fu)
    return lives
