"""Rule-set files for tests to write."""

import re

import pytest
import tomli_w

import jointcheck

HEAD = {"format": 1, "id": "house", "title": "House rules", "extends": "jssc-1994"}


def written(folder, name="house.toml", **keys):
    """A set that extends jssc-1994. None leaves a key out."""
    path = folder / name
    data = {key: value for key, value in {**HEAD, **keys}.items() if value is not None}
    path.write_text(tomli_w.dumps(data), encoding="utf-8")
    return path


def expression(require, id="own", kind="split-tee", **keys):
    return {"id": id, "kind": kind, "title": "Own check", "clause": "1.1", "require": require, **keys}


def faults(path):
    """Each fault's message, by its key. Every one must name a file and be in Japanese too."""
    with pytest.raises(jointcheck.InputError) as refused:
        jointcheck.rulesets(path)
    found = {}
    for problem in refused.value.problems:
        assert problem.file
        assert re.search("[ぁ-ん]", problem.message.to("ja")), problem
        found[problem.key] = f"{found.get(problem.key, '')} {problem.message}".strip()
    return found
