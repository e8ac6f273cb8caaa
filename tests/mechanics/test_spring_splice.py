"""The spring model against the paper's limits, and against plain finite elements."""

from dataclasses import replace

import numpy as np
import pytest

from jointcheck import SpringSplice

TONNE = 9806.65
E, PLATE, COVERS = 21 * TONNE, 20160, 10080
DESIGN_LOAD = 383 * TONNE
PLAIN = DESIGN_LOAD * 540 / (E * PLATE)
SLIP = 0.4 * 2 * 19.1 * TONNE * 9 / 2


def specimen(S=1.6, slip=np.inf, rows=3):
    return SpringSplice(rows, 70, 80, 40, 30, E * PLATE, E * COVERS, S * E * PLATE / 50, slip)


def finite_elements(splice, load, gap, steps=60):
    """Node displacements, loaded in steps, with springs that remember their slip and may unload."""
    n = 2 * splice.rows
    between = ([splice.spread, splice.pitch - splice.spread] * splice.rows)[:-1]
    lengths = [splice.outer - splice.spread / 2, *between, splice.inner - splice.spread / 2]
    bars, slips = np.zeros((2 * n + 3, 2 * n + 3)), np.zeros((n, 2 * n + 3))
    for node, length in enumerate(lengths):
        bars[node : node + 2, node : node + 2] += (
            splice.plate_rigidity / length * np.array([[1, -1], [-1, 1]])
        )
        if node:
            at = slice(n + 1 + node, n + 3 + node)
            bars[at, at] += splice.cover_rigidity / length * np.array([[1, -1], [-1, 1]])
            slips[node - 1, [node, n + 1 + node]] = 1, -1
    butt, u, slid = n + 1, np.zeros(2 * n + 3), np.zeros(n)
    free = list(range(2 * n + 2))
    for P in np.linspace(0, load, steps + 1)[1:]:
        for _ in range(200):
            trial = splice.spring * (slips @ u - slid)
            forces = np.clip(trial, -splice.slip_load, splice.slip_load)
            residual = P * (np.arange(len(u)) == 0) - bars @ u - slips.T @ forces
            if np.abs(residual[free]).max() < 1e-9 * load:
                break
            tangent = bars + slips.T @ np.diag(splice.spring * np.where(trial == forces, 1, 1e-7)) @ slips
            change = np.zeros_like(u)
            change[free] = np.linalg.solve(tangent[np.ix_(free, free)], residual[free])
            if butt in free and u[butt] + change[butt] > gap / 2:
                change *= (gap / 2 - u[butt]) / change[butt]
                free.remove(butt)
            u += change
        else:
            pytest.fail("the reference did not converge")
        slid = slips @ u - forces / splice.spring
    return 2 * u[0], forces.sum(), forces


def random_splice(random):
    rows = int(random.integers(1, 7))
    plate = E * random.uniform(5e3, 5e4)
    spring = random.uniform(1e7, 3e8)
    splice = SpringSplice(
        rows, *random.uniform(35, 110, 3), 30, plate, plate * random.uniform(0.3, 1.2), spring
    )
    load = plate * random.uniform(3e-4, 1e-3)
    return replace(splice, slip_load=load / (2 * rows) * random.uniform(0.3, 2)), load


@pytest.mark.parametrize("seed", range(20))
def test_agrees_with_finite_elements(seed):
    random = np.random.default_rng(seed)
    splice, load = random_splice(random)
    gap = random.uniform(0, 0.3)
    found = splice.response(load, gap)
    assert found[1:3] == pytest.approx(finite_elements(splice, load, gap)[:2], rel=1e-6)
    assert found.residual < 1e-10


@pytest.mark.parametrize(
    ("S", "k_1", "k_3", "xi"),
    [
        (0.1, 0.778, 1.235, 0.527),
        (0.5, 1.015, 1.316, 0.342),
        (1.6, 1.100, 1.343, 0.271),
        (1e7, 1.165, 1.361, 0.216),
    ],
)
def test_stiffness_ratios(S, k_1, k_3, xi):
    apart, together = (specimen(S).response(DESIGN_LOAD, gap).shortening for gap in (np.inf, 0))
    closing = 0.1 / apart * DESIGN_LOAD / specimen(S).response(DESIGN_LOAD, 0.1).touch_load
    assert (PLAIN / apart, PLAIN / together, closing) == pytest.approx((k_1, k_3, xi), abs=6e-4)


def test_printed_shares_of_the_springs():
    """Shimokawa et al., section 5. Shares of single springs show in the load at which they slip."""
    assert specimen(1e7).response(DESIGN_LOAD, 0).cover_force / DESIGN_LOAD == pytest.approx(1 / 3, abs=1e-5)
    for S, greatest_share in ((1e-6, 1 / 6), (1e5, 2 / 3)):
        for factor, slips in ((0.999, False), (1.001, True)):
            load = factor * SLIP / greatest_share
            elastic, slipping = (
                specimen(S, slip).response(load, np.inf).shortening for slip in (np.inf, SLIP)
            )
            assert (slipping > elastic * (1 + 1e-12)) == slips
    forces = finite_elements(specimen(1e5), DESIGN_LOAD, np.inf, steps=1)[2] / DESIGN_LOAD
    assert (forces[0], forces[-1]) == pytest.approx((1 / 3, 2 / 3), abs=1e-4)


GAPS = np.array([0, 0.04, 0.07, 0.08, 0.10, 0.14, 0.15])


@pytest.mark.parametrize(
    ("slip", "shortening", "touch_load", "stress"),
    [
        (
            np.inf,
            [364, 390, 410, 417, 430, 444, 444],
            [0, 127, 223, 255, 319, 446, 478],
            [124, 207, 269, 290, 331, 373, 373],
        ),
        (
            SLIP,
            [370, 396, 416, 423, 436, 463, 470],
            [0, 128, 179, 196, 227, 265, 274],
            [124, 207, 240, 251, 271, 295, 302],
        ),
    ],
)
def test_the_specimen_at_its_design_load(slip, shortening, touch_load, stress):
    found = specimen(slip=slip).response(DESIGN_LOAD, GAPS)
    assert found.shortening * 1000 == pytest.approx(shortening, abs=0.6)
    # These touch loads come from loading in steps, so they lie up to a step high.
    assert found.touch_load / TONNE == pytest.approx(touch_load, abs=1)
    assert found.cover_force / COVERS == pytest.approx(stress, abs=0.6)


def test_the_touch_load_is_where_the_finite_elements_touch():
    splice = specimen(slip=SLIP)
    for tonnes, touching in ((195.35, False), (195.45, True)):
        in_covers = finite_elements(splice, tonnes * TONNE, 0.08)[1]
        assert (in_covers < tonnes * TONNE * (1 - 1e-6)) == touching
    assert 195.35 < splice.response(DESIGN_LOAD, 0.08).touch_load / TONNE < 195.45


def test_lies_just_below_the_line_fitted_to_the_tests():
    shortfall = 0.38 + 0.73 * GAPS - specimen(slip=SLIP).response(DESIGN_LOAD, GAPS).shortening
    assert ((shortfall > 0) & (shortfall < 0.02)).all()


@pytest.mark.parametrize(
    ("rows", "ratio", "stress"), [(2, 0.991, 266), (4, 0.841, 271), (6, 0.787, 271), (8, 0.758, 271)]
)
def test_other_row_counts(rows, ratio, stress):
    found = specimen(slip=SLIP, rows=rows).response(DESIGN_LOAD, 0.1)
    assert found.shortening / (PLAIN * (220 + 160 * (rows - 1)) / 540) == pytest.approx(ratio, abs=6e-4)
    assert found.cover_force / COVERS == pytest.approx(stress, abs=0.6)


def test_a_joint_that_slips_through_closes_any_gap_at_its_slip_load():
    splice = specimen(slip=SLIP / 2)
    narrow, wide = splice.response(DESIGN_LOAD, 1), splice.response(DESIGN_LOAD, 3)
    assert (wide.touch_load, wide.cover_force) == pytest.approx((3 * SLIP, 3 * SLIP))
    assert wide.shortening - narrow.shortening == pytest.approx(2)


@pytest.mark.parametrize("seed", range(30))
def test_the_largest_gaps_reach_their_limits(seed):
    random = np.random.default_rng(seed)
    splice, load = random_splice(random)
    closed = splice.response(load, 0)
    limits = {name: getattr(closed, name) * random.uniform(0.9, 2) for name in ("shortening", "cover_force")}
    for (name, limit), gap in zip(limits.items(), splice.largest_gaps(load, *limits.values()), strict=False):
        reached = getattr(splice.response(load, min(gap, 100)), name)
        if gap == 0:
            assert reached > limit
        elif np.isinf(gap):
            assert reached < limit
        else:
            assert reached == pytest.approx(limit, rel=1e-9)


def test_an_array_gives_what_each_case_gives_alone_and_one_bad_case_spoils_no_other():
    loads, slips = np.array([1e6, np.nan, 4e6, 5e6, 3e6]), np.array([SLIP, SLIP, 1e5, np.inf, np.nan])
    together = np.array(specimen(slip=slips).response(loads, 0.1))
    for case in (0, 2, 3):
        assert together[:3, case] == pytest.approx(specimen(slip=slips[case]).response(loads[case], 0.1)[:3])
    assert np.isnan(together[3, [1, 4]]).all()
