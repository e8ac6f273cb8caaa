"""Joints for tests to start from."""

import copy
import tomllib

import jointcheck
from jointcheck.rules.registry import registry_with


def starter(name, /, **changes):
    """A shipped starter joint as a mapping. `bolts__count=6` sets a key, and None removes it."""
    return changed(tomllib.loads(registry_with().starters[name].read_text(encoding="utf-8")), **changes)


def changed(joint, /, **changes):
    joint = copy.deepcopy(joint)
    for path, value in changes.items():
        *tables, key = path.split("__")
        table = joint
        for name in tables:
            table = table[int(name)] if name.isdigit() else table.setdefault(name, {})
        if value is None:
            table.pop(key, None)
        else:
            table[key] = value
    return joint


def checked(joint, ruleset):
    """The result of one joint under one rule set alone. Index it by a check's id."""
    return jointcheck.check(joint, rules=ruleset, compare=[]).joints[0].rulesets[0]
