"""Each code takes the same branch for a joint in an array as for it alone."""

import random
from dataclasses import replace

import numpy as np
import pytest

import jointcheck
from jointcheck.inputs.arrays import holding
from jointcheck.rules.evaluation import Evaluation
from jointcheck.rules.results import JointResult
from joints import starter

RULES = ["roadbridge-2012", "roadbridge-2017", "en1993-2005", "aij-2006", "aisc-360-22", "aashto-2020"]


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


def numbers(table, steps=()):
    if isinstance(table, dict | list):
        for step, item in table.items() if isinstance(table, dict) else enumerate(table):
            yield from numbers(item, (*steps, step))
    elif isinstance(table, int | float):
        yield steps, table


def outcome(result):
    checks = [check for ruleset in result.rulesets for check in ruleset.checks]
    return [(c.id, c.status, c.ratio and round(c.ratio, 9), c.warnings) for c in checks]


@pytest.mark.parametrize("make", [a_tee, a_splice, a_contact_splice])
def test_an_array_gives_what_each_joint_gives_alone(make):
    chance = random.Random(1)
    joints = [make(lambda *options: chance.choice(options)) for _ in range(32)]
    singles = [jointcheck.check(joint, rules=RULES, compare=[]).joints[0] for joint in joints]
    job, typed = singles[0]._job, [dict(numbers(joint)) for joint in joints]
    together = job.joint
    for steps in typed[0]:
        values = np.array([each[steps] for each in typed], dtype=float)
        if np.ptp(values):
            together = holding(together, steps, values * (1000 if steps[0] in ("loads", "fatigue") else 1))
    evaluation = Evaluation(replace(job, joint=together))
    for index, single in enumerate(singles):
        result = JointResult(job, evaluation, index)
        assert outcome(result) == outcome(single)
        assert "failed to run" not in str([c.reason for ruleset in result.rulesets for c in ruleset.checks])
