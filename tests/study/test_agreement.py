"""Arrays and single joints give the same results, for every starter under every built-in rule set."""

import math
import random
from dataclasses import replace

import pytest

import jointcheck
from jointcheck.inputs.keys import keys_of
from jointcheck.model.section import as_data
from jointcheck.rules.registry import registry_with
from joints import starter
from schedules import as_csv
from variety import STARTERS, rulesets_for


def numbers_in(data, path=""):
    """Each number's key, as a sweep names it."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from numbers_in(value, f"{path}.{key}".lstrip("."))
    elif isinstance(data, list):
        for number, item in enumerate(data, 1):
            yield from numbers_in(item, f"{path}[{number}]")
    elif isinstance(data, int | float) and not isinstance(data, bool):
        yield path, data


def measured(name):
    """The starter in bare units, and those of its numbers that an array may hold."""
    result = jointcheck.check(starter(name)).joints[0]
    data, keys = as_data(result.joint), keys_of(type(result.joint))
    counts = [path for path, key in keys.items() if key.measure and key.measure.whole]
    return data, {
        path: x
        for path, x in numbers_in(data)
        if x and not path.startswith(("format", "parameters", *counts))
    }


def test_the_starters_reach_every_rule_set():
    reached = {id for name in STARTERS for id in rulesets_for(starter(name)["kind"])}
    assert reached == set(registry_with().ruleset_paths)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", STARTERS)
def test_a_sweep_agrees_with_single_checks(name, seed):
    joint, numbers = measured(name)
    chance = random.Random(f"{name} {seed}")
    loads = [key for key in numbers if key.startswith("loads") and "[" not in key[7:]]
    keys = {chance.choice(loads), *chance.sample(sorted(numbers), 3)}
    vary = {
        key: [numbers[key] * chance.uniform(*span) for span in ((0.3, 1), (1, 1.8))] for key in sorted(keys)
    }
    swept = jointcheck.sweep(joint, vary, rules=rulesets_for(joint["kind"]))

    assert not swept._grid.was_slow, "a built-in rule fails on arrays"
    for at in range(swept.candidates):
        single = swept.result(at)
        if isinstance(single, jointcheck.Unread):
            assert swept.verdicts[at] == "impossible"
            continue
        assert swept.verdicts[at] == single.verdict
        for ruleset in single.rulesets:
            ours, check, where = swept[ruleset.id], ruleset.governing, (ruleset.id, swept.inputs(at))
            assert ours.verdicts[at] == ruleset.verdict, where
            ratio = check._worst.ratio if check and check._worst else math.nan
            assert ours.ratios[at] == pytest.approx(ratio, rel=1e-7, nan_ok=True), where
            if ours.governing[at] != (check and check.id):  # only a tie may fall either way
                assert ruleset[ours.governing[at]].ratio == pytest.approx(ratio, rel=1e-7), where


def cells_of(table, prefix=""):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from cells_of(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], list):
            yield prefix + key, ";".join(" ".join(map(str, point)) for point in value)
        elif key not in ("loads", "fatigue"):
            yield prefix + key, " ".join(map(str, value)) if isinstance(value, list) else value


def schedule_of(name, count):
    """Variations on a starter, a row for each load entry."""
    joint, _ = measured(name)
    chance, rows = random.Random(name), []

    def varied(cells):
        scaled = (
            "thickness",
            "tension",
            "shear",
            "dead",
            "live",
            "embedment",
            "distance",
            "compression",
            "longitudinal",
        )
        return {
            key: round(x * chance.uniform(0.6, 1.5), 1)
            if key.endswith(scaled) and isinstance(x, int | float) and "param" not in key
            else x
            for key, x in cells
        }

    for number in range(count):
        own = {**varied(cells_of(joint)), "name": f"J{number}"}
        own |= varied(cells_of(joint.get("fatigue", [{}])[0], "fatigue."))
        rows += [own | varied(cells_of(load, "loads.")) for load in joint["loads"]]
    header = list(dict.fromkeys(key for row in rows for key in row))
    return [header, *([row.get(key, "") for key in header] for row in rows)]


def assert_close(ours, theirs, where=()):
    if isinstance(ours, dict):
        assert list(ours) == list(theirs), where
        if "governing_check" in ours:  # an array also lists the parameters that its other joints read
            ours = {**ours, "parameters": {name: ours["parameters"][name] for name in theirs["parameters"]}}
        for key in ours:
            assert_close(ours[key], theirs[key], (*where, ours.get("id"), key))
    elif isinstance(ours, list):
        assert len(ours) == len(theirs), where
        for one, other in zip(ours, theirs, strict=True):
            assert_close(one, other, where)
    else:
        assert ours == (pytest.approx(theirs, rel=1e-6, abs=1e-6) if isinstance(theirs, float) else theirs), (
            where
        )


@pytest.mark.parametrize("name", STARTERS)
def test_a_long_schedule_gives_what_each_joint_gives_alone(name):
    rules = rulesets_for(starter(name)["kind"])
    results = jointcheck.check(as_csv(schedule_of(name, 30)), rules=rules, keep_going=True)
    joints = results.joints[::4]
    assert len({joint._evaluation for joint in results.joints}) == 1 < len(joints)
    together = replace(results, entries=joints).to_dict()
    assert_close(together, replace(results, entries=[joint.traced() for joint in joints]).to_dict())
