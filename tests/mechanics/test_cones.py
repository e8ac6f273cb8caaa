import numpy as np
import pytest

from jointcheck.mechanics.cones import nearest_spacing, projected_cones


def covered(points, radius, **options):
    x, y = np.array(points, float).T[..., None]
    return projected_cones(x, y, radius, np.ones_like(x, bool), **options)


def test_one_circle_whole_and_at_edges():
    assert covered([(0, 0)], 100) == pytest.approx(np.pi * 1e4)
    segment = 1e4 * (np.pi / 3 - np.sqrt(3) / 4)
    assert covered([(0, 0)], 100, edges=(-50, np.inf, -200, 200)) == pytest.approx(np.pi * 1e4 - segment)
    assert covered([(0, 0)], 100, edges=(-10, 20, -30, 40)) == pytest.approx(30 * 70)


def test_a_row_of_circles_loses_a_lens_between_neighbours():
    lens = 1e4 * (2 * np.pi / 3 - np.sqrt(3) / 2)
    assert covered([(0, 0), (100, 0), (200, 0)], 100) == pytest.approx(3 * np.pi * 1e4 - 2 * lens)


@pytest.mark.parametrize("on_grid", [False, True])
def test_agrees_with_counting_points(on_grid):
    random = np.random.default_rng(2)
    x, y = random.uniform(100, 900, (2, 9, 12))
    if on_grid:
        x, y = (np.tile(each.reshape(9, 1), 12) for each in np.meshgrid([200, 500, 800], [200, 500, 800]))
    radius, counted = random.uniform(80, 600, 12), random.random((9, 12)) < 0.7
    counted[:, 0] = False
    areas = projected_cones(x, y, radius, counted, (0, 1000, 0, 1200))
    across, up = np.meshgrid(np.arange(1, 1000, 2), np.arange(1, 1200, 2))
    for case, area in enumerate(areas):
        inside = np.zeros(across.shape, bool)
        for row in np.flatnonzero(counted[:, case]):
            inside |= (across - x[row, case]) ** 2 + (up - y[row, case]) ** 2 < radius[case] ** 2
        assert area == pytest.approx(4 * inside.sum(), rel=2e-3)


def test_nearest_spacing():
    x, y = np.array([(0, 0), (30, 40), (30, 100)], float).T[..., None]
    assert nearest_spacing(x, y).ravel().tolist() == [50, 50, 60]
    assert nearest_spacing(x[:1], y[:1]) == np.inf
