"""What must hold for any bracket."""

import numpy as np
import pytest

import jointcheck
from joints import changed, starter

RULES = ["roadbridge-2012", "en1993-2005", "aisc-360-22", "hole-clearance-proposed"]
METHODS = ["elastic", "rigid-plate"]


def random_bracket(seed, method):
    random = np.random.default_rng(seed)
    grid = np.array([(x, y) for x in (150, 450, 750, 1100) for y in (130, 480)])
    positions = random.permutation(grid)[: random.integers(5, 9)] + random.uniform(-60, 60, (1, 2))
    load = {
        "situation": "seismic",
        "at": random.uniform(0, 700, 3).tolist(),
        "downward": random.uniform(0, 300),
    }
    load |= {"transverse": 200, "cable": {"tension": 500, "slope": random.uniform(-30, 30)}}
    return starter(
        "anchor-bracket",
        method=method,
        anchors__positions=(positions + random.uniform(-30, 30, positions.shape)).tolist(),
        skew={"angle": random.uniform(30, 150), "leans": "right"},
        concrete__left_edge=200,
        loads=[load],
    )


def ratios(joint, leaving_out=()):
    sets = jointcheck.check(joint, rules=RULES, compare=[]).joints[0].rulesets
    ids = {(each.id, check.id): each for each in sets for check in each.checks if check.id not in leaving_out}
    return {key: each[key[1]].ratio or 0 for key, each in ids.items()}


@pytest.mark.parametrize("seed", range(4))
def test_the_anchors_balance_the_load(seed):
    joint = random_bracket(seed, "elastic")
    (x, y), (x_p, y_p, z_p) = np.transpose(joint["anchors"]["positions"]), joint["loads"][0]["at"]
    variants = jointcheck.check(joint, compare=[]).joints[0].variants
    elastic = [each for each in variants if (each.topic, each.id) == ("anchor-tension", "elastic")]
    assert len(elastic) == 3
    for each in elastic:
        T, (F_x, F_y, F_z) = each.values["T"].value.ravel(), (each.values[f"F_{a}"].value for a in "xyz")
        assert [T.sum(), T @ y, T @ x] == pytest.approx([F_z, F_z * y_p - F_y * z_p, F_z * x_p - F_x * z_p])
    for each in (each for each in variants if each.id == "rigid-plate"):
        found = each.values
        assert found["T"].value.sum() - found["C"].value == pytest.approx(found["F_z"].value)
        assert found["residual"].value < 1e-9
    for each in (each for each in variants if (each.topic, each.id) == ("anchor-shear", "elastic")):
        # The least-squares forces that satisfy the three equations of the plane are the elastic ones.
        F_x, F_y, one, none = each.values["F_x"].value, each.values["F_y"].value, 1 + 0 * x, 0 * x
        equations = np.block([[one, none], [none, one], [-y, x]])
        forces = np.linalg.lstsq(equations, [F_x, F_y, F_y * x_p - F_x * y_p])[0].reshape(2, -1)
        assert each.values["V"].value.ravel() == pytest.approx(np.hypot(*forces))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_mirroring_and_reordering_change_no_ratio(seed, method):
    joint = random_bracket(seed, method)
    positions, (x_p, y_p, z_p) = joint["anchors"]["positions"], joint["loads"][0]["at"]
    mirrored = changed(
        joint,
        anchors__positions=[[1300 - x, y] for x, y in positions[::-1]],
        loads__0__at=[1300 - x_p, y_p, z_p],
        skew__leans="left",
        concrete__left_edge=None,
        concrete__right_edge=200,
    )
    assert ratios(mirrored) == pytest.approx(ratios(joint), rel=1e-8)
    obtuse = changed(joint, skew={"angle": 180 - joint["skew"]["angle"], "leans": "left"})
    assert ratios(obtuse) == pytest.approx(ratios(joint), rel=1e-8)


@pytest.mark.parametrize("seed", range(3))
def test_shifting_anchors_and_load_on_the_plate_changes_only_the_concrete(seed):
    joint = random_bracket(seed, "elastic")
    shifted = changed(
        joint,
        anchors__positions=np.add(joint["anchors"]["positions"], [150, 70]).tolist(),
        loads__0__at=np.add(joint["loads"][0]["at"], [150, 70, 0]).tolist(),
        base_plate__width=1500,
        base_plate__height=800,
        concrete__left_edge=50,
    )
    others = ["concrete-compression"]
    assert ratios(shifted, others) == pytest.approx(ratios(joint, others), rel=1e-8)


@pytest.mark.parametrize(
    ("name", "changes", "vary"),
    [
        (
            "anchor-bracket",
            {},
            {"skew.angle": [55, 90], "loads.transverse": [0, 900], "concrete.strength": [18, 25]},
        ),
        (
            "bracket-unseating",
            {"method": "elastic"},
            {"base_plate.clearance": [3, 7, 12], "loads.cable.tension": [0, 1300]},
        ),
        (
            "bracket-seat-extension",
            {},
            {"concrete.top_edge": [0, 90], "anchors.embedment": [150, 550], "anchors.thread": ["M20", "M33"]},
        ),
        (
            "bracket-jack-up",
            {"anchors__positions": [[400, 880]]},
            {"loads.jacking_factor": [1, 2], "base_plate.height": [890, 1000]},
        ),
    ],
)
def test_a_sweep_agrees_with_single_checks(name, changes, vary):
    sweep = jointcheck.sweep(starter(name, **changes), vary, rules=RULES, compare=[])
    compared = 0
    for index in range(sweep.candidates):
        if sweep.verdicts[index] == "impossible":
            continue
        own = {
            key.replace("loads.", "loads.0.").replace(".", "__"): v for key, v in sweep.inputs(index).items()
        }
        for single in (
            jointcheck.check(starter(name, **changes | own), rules=RULES, compare=[]).joints[0].rulesets
        ):
            compared += 1
            assert sweep[single.id].verdicts[index] == single.verdict
            if single.governing and single.governing.ratio is not None:
                assert sweep[single.id].ratios[index] == pytest.approx(single.governing.ratio, rel=1e-8)
    assert compared >= 8
