"""The Japanese and European rules take the same branch for a joint in an array as for it alone."""

import random

import pytest

import jointcheck
from joints import starter

RULES = ["roadbridge-2012", "roadbridge-2017", "en1993-2005", "aij-2006"]


def a_tee(pick):
    return starter(
        "split-tee",
        bolts__size="M22",
        bolts__hole=pick(24, 24.5, 26, 28),
        bolts__slip_factor=pick(0.4, 0.45, 0.5),
        bolts__pitch=pick(70, 300),
        tee__flange_thickness=pick(12, 25, 45),
        tee__steel="SM490Y",
        loads=[
            {"tension": {"dead": pick(0, -50, 100), "live": pick(0, 300)}, "shear": {"live": pick(0, 80)}}
        ],
        fatigue=[{"tension_range": pick(5, 30, 90), "cycles": 1e6}, {"tension_range": 15, "cycles": 1e7}],
    )


def a_splice(pick, **changes):
    return starter(
        "splice",
        bolts__hole=pick(24, 24.5, 26, 28),
        bolts__slip_factor=pick(0.4, 0.45, 0.5),
        bolts__rows=9,
        plate__thickness=pick(9, 22, 50),
        cover_plates__thickness=pick(6, 14),
        exposure="sheltered",
        loads=[
            {"tension": {"dead": pick(0, -500, 300), "live": pick(0, 600)}, "shear": {"live": pick(0, 80)}}
        ],
        **changes,
    )


def a_contact_splice(pick):
    return a_splice(pick, contact={"touch_ratio": pick(0.5, 0.8), "touch_gap": 0.1, "max_gap": pick(0.4, 2)})


def outcome(result):
    checks = [check for ruleset in result.rulesets for check in ruleset.checks]
    return [(c.id, c.status, c.ratio and round(c.ratio, 9), c.warnings) for c in checks]


@pytest.mark.parametrize("make", [a_tee, a_splice, a_contact_splice])
def test_a_list_gives_what_each_joint_gives_alone(make):
    chance = random.Random(1)
    joints = [make(lambda *options: chance.choice(options)) for _ in range(32)]
    together = jointcheck.check(*joints, rules=RULES, compare=[]).joints
    assert together[0]._evaluation is together[-1]._evaluation
    for result in together:
        assert outcome(result) == outcome(result.traced())
        assert "failed to run" not in str([c.reason for ruleset in result.rulesets for c in ruleset.checks])
