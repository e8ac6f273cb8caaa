import numpy as np
import pytest
from scipy.optimize import minimize

from jointcheck.mechanics.cracked_section import cracked_section
from jointcheck.mechanics.rigid_plate import rigid_plate

M48 = 1473.1


def column(*values):
    return np.array(values, float)[:, None]


def random_cases(seed, anchors, cases=300):
    random = np.random.default_rng(seed)
    width, height = random.uniform(200, 2000, (2, cases))
    return {
        "width": width,
        "height": height,
        "x": random.uniform(0.04, 0.96, (anchors, cases)) * width,
        "y": random.uniform(0.04, 0.96, (anchors, cases)) * height,
        "anchor_area": 15 * random.uniform(115, 1500, cases),
        "normal": random.normal(size=cases) * 1e5,
        "moment_x": random.normal(size=cases) * 10 ** random.uniform(5, 8, cases),
        "moment_y": random.normal(size=cases) * 10 ** random.uniform(5, 8, cases),
    }


def one_of(cases, index):
    return {k: v[:, [index]] if v.ndim == 2 else v[index] for k, v in cases.items()}


def fibres(case, count):
    across = (np.arange(count) + 0.5) / count - 0.5
    x, y = np.meshgrid(across * case["width"], across * case["height"])
    return x.ravel(), y.ravel(), case["width"] * case["height"] / count**2


@pytest.mark.parametrize("anchors", [1, 2, 4, 9])
def test_anchors_and_concrete_balance_the_load_when_summed_over_fibres(anchors):
    for index in range(8):
        case = one_of(random_cases(anchors, anchors), index)
        found = rigid_plate(**case)
        x, y, area = fibres(case, 500)
        push = np.minimum(found.centre + found.slope_x * x + found.slope_y * y, 0) * area
        pull, at_x, at_y = found.tension, case["x"] - case["width"] / 2, case["y"] - case["height"] / 2
        slack = 2e-3 * (pull.sum() - push.sum())
        assert -push.sum() == pytest.approx(found.concrete_force, abs=slack)
        assert pull.sum() + push.sum() == pytest.approx(case["normal"], abs=slack)
        assert (pull * at_y).sum() + push @ y == pytest.approx(case["moment_x"], abs=slack * case["height"])
        assert (pull * at_x).sum() + push @ x == pytest.approx(case["moment_y"], abs=slack * case["width"])


def test_agrees_with_a_general_minimiser_of_the_energy():
    case = one_of(random_cases(7, 6), 0) | {"normal": 2e5, "moment_x": 9e7, "moment_y": -6e7}
    x, y, area = fibres(case, 150)
    at_x, at_y = case["x"] - case["width"] / 2, case["y"] - case["height"] / 2

    def energy(plane):
        centre, slope_x, slope_y = plane / (1, 500, 500)
        concrete = np.minimum(centre + slope_x * x + slope_y * y, 0)
        steel = np.maximum(centre + slope_x * at_x + slope_y * at_y, 0)
        stored = area * concrete @ concrete + case["anchor_area"] * (steel**2).sum()
        return (stored / 2 - 2e5 * centre + 6e7 * slope_x - 9e7 * slope_y) / 1e5

    found = rigid_plate(**case)
    plane = (found.centre, 500 * found.slope_x, 500 * found.slope_y)
    assert plane == pytest.approx(minimize(energy, np.ones(3)).x, rel=5e-3)


@pytest.mark.parametrize("anchors", [1, 2, 5])
def test_mirroring_turning_and_reordering_change_nothing_else(anchors):
    case = random_cases(3, anchors)
    plain = rigid_plate(**case)
    assert plain.residual.max() < 1e-9
    swapped = {"width": "height", "x": "y", "moment_x": "moment_y"}
    for changes, order in [
        ({"x": case["width"] - case["x"], "moment_y": -case["moment_y"]}, 1),
        ({"y": case["height"] - case["y"], "moment_x": -case["moment_x"]}, 1),
        ({a: case[b] for pair in swapped.items() for a, b in (pair, pair[::-1])}, 1),
        ({"x": case["x"][::-1], "y": case["y"][::-1]}, -1),
    ]:
        changed = rigid_plate(**case | changes)
        np.testing.assert_allclose(changed.tension[::order], plain.tension, rtol=1e-6, atol=1e-2)
        np.testing.assert_allclose(changed.concrete_stress, plain.concrete_stress, rtol=1e-6, atol=1e-6)


def test_agrees_with_the_uniaxial_section_under_uniaxial_load():
    case = random_cases(4, 3) | {"moment_y": 0.0}
    case["x"] = np.concatenate([case["x"], case["width"] - case["x"]])
    case["y"] = np.concatenate([case["y"], case["y"]])
    plate = rigid_plate(**case)
    names = ("width", "height", "y", "anchor_area", "normal", "moment_x")
    section = cracked_section(*(case[name] for name in names))
    assert section.residual.max() < 1e-9
    np.testing.assert_allclose(plate.tension, section.tension, rtol=1e-6, atol=1e-2)
    np.testing.assert_allclose(plate.concrete_stress, section.concrete_stress, rtol=1e-6, atol=1e-6)


def test_a_batch_gives_what_its_cases_give_alone_and_a_bad_case_spoils_no_other():
    cases = random_cases(5, 4, cases=2500)
    cases["normal"][1] = np.nan
    batch = rigid_plate(**cases)
    assert np.flatnonzero(np.isnan(batch.concrete_stress)).tolist() == [1]
    assert np.isnan(batch.tension[:, 1]).all()
    for index in (0, 2, 2047, 2048, 2499):
        alone = rigid_plate(**one_of(cases, index))
        assert alone.tension[:, 0] == pytest.approx(batch.tension[:, index], rel=1e-9)


@pytest.mark.parametrize("anchors", [1, 2])
def test_converges_when_the_plate_can_almost_rock(anchors):
    case = random_cases(6, anchors)
    nudge = 10.0 ** np.linspace(-14, 0, 300)
    case["normal"] = 1e5
    case["moment_x"] = 1e5 * (case["y"].mean(axis=0) - case["height"] / 2 + nudge)
    case["moment_y"] = 1e5 * (case["x"].mean(axis=0) - case["width"] / 2)
    assert rigid_plate(**case).tension[:, :150] == pytest.approx(1e5 / anchors, rel=1e-5)


@pytest.mark.parametrize(
    ("normal", "tension", "stress"), [(0, 0, 0), (-240e3, 0, 2), (240e3, 120e3, 0)], ids=str
)
def test_central_loads(normal, tension, stress):
    found = rigid_plate(400, 300, column(100, 300), column(150, 150), 15 * M48, normal, 0, 0)
    assert found.tension == pytest.approx(tension)
    assert found.concrete_stress == pytest.approx(stress)


@pytest.mark.parametrize(
    ("breadth", "depth", "at", "normal", "moment", "steel", "concrete", "axis"),
    [
        (1300, 650, [500] * 4, 900, 403.2, 244.5, 6.1, None),
        (1300, 650, [500] * 4, -900, 403.2, 82.6, 7.4, None),
        (1300, 650, [500] * 4, 737, 403, 228.2, 6.4, 147),
        (1300, 650, [500] * 4, -737, 403, 95.0, 7.4, 270),
        (650, 1300, [1150, 1150, 860, 860], 0, 264, 61.4, 2.2, 404),
        (650, 1300, [1150, 1150, 900, 900], 0, 264, 59.0, 2.2, 409),
        (650, 1300, [1150, 1150, 860, 860], 0, 216.25, 50.3, 1.8, 404),
        (650, 1300, [1150, 1150, 900, 900], 0, 216.25, 48.3, 1.8, 409),
    ],
)
def test_the_working_groups_shear_stopper_sections_from_the_inputs_it_used(
    breadth, depth, at, normal, moment, steel, concrete, axis
):
    found = cracked_section(breadth, depth, column(*at), 15 * M48, normal * 1e3, moment * 1e6)
    assert found.tension.max() / M48 == pytest.approx(steel, abs=0.06)
    # The table seems to round twice: 6.3499 stands as 6.4, and 269.46 as 270.
    assert round(float(found.concrete_stress), 2) == pytest.approx(concrete, abs=0.0501)
    assert axis is None or round(float(found.neutral_axis), 1) == pytest.approx(axis, abs=0.5)
