"""Seeded variations on the starter joints, and every rule set that has checks for each."""

import random

import jointcheck
from jointcheck.model.section import as_data
from jointcheck.rules.registry import registry_with
from joints import starter

STARTERS = list(registry_with().starters)
_SCALED = (
    "thickness",
    "distance",
    "pitch",
    "to_web_face",
    "embedment",
    "tension",
    "shear",
    "dead",
    "live",
    "gap",
)


def rulesets_for(kind):
    registry = registry_with()
    sets = (registry.ruleset(id) for id in registry.ruleset_paths)
    return [
        each.id for each in sets if any(issubclass(registry.kinds[kind], c.rule.kinds) for c in each.checks)
    ]


def _varied(data, chance, key=""):
    if isinstance(data, dict):
        return {name: _varied(value, chance, name) for name, value in data.items()}
    if isinstance(data, list):
        return [_varied(item, chance, key) for item in data]
    if key.endswith(_SCALED) and isinstance(data, int | float) and not isinstance(data, bool):
        return round(data * chance.uniform(0.6, 1.5), 2)
    return data


def variations(name, count):
    """The starter itself under every rule set, then `count` others that can be built."""
    joint = starter(name)
    rules = rulesets_for(joint["kind"])
    first = jointcheck.check(joint, rules=rules).joints[0]
    yield first
    chance = random.Random(name)
    others = [_varied(as_data(first.joint), chance) for _ in range(10 * count)]
    for other in others:
        built = jointcheck.check(other, rules=rules, keep_going=True).joints
        yield from built
        if (count := count - len(built)) == 0:
            return
