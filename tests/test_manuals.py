"""The samples in the manuals on rule sets, plugins and revisions are run, in order, in an empty folder."""

import inspect
import re
import shlex
from pathlib import Path

import pytest

import jointcheck
from jointcheck.formula import functions
from jointcheck.rules.expressions.meaning import FUNCTIONS
from jointcheck.rules.ruleset_schema import ruleset_schema

DOCS = Path(__file__).parents[1] / "docs"
HEAD = 'id = "sample"\ntitle = "Sample"\nextends = "jssc-1994"\n'


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def in_code(name):
    """Every word that the page sets as code."""
    text = re.sub(r"^```.*", "`", page(name), flags=re.MULTILINE)
    return set(re.findall(r"\w+", " ".join(text.split("`")[1::2])))


@pytest.mark.parametrize("name", ["rule-sets.md", "plugins.md", "revisions.md"])
def test_the_samples_run(name, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    samples = re.findall(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', page(name), re.MULTILINE | re.DOTALL)
    assert samples
    for language, title, code in samples:
        if title:
            Path(title).write_text(code, encoding="utf-8")
        elif language == "python":
            exec(code, {})
        elif language == "toml":
            Path("sample.toml").write_text(HEAD + code, encoding="utf-8")
            assert run("check", "joint.toml", "--rules", "sample.toml", "--compare", "")[0] in (0, 1), code
        elif language == "text":
            Path("filled.toml").write_text(code.replace("?", "0.5"), encoding="utf-8")
            assert run("rules", "filled.toml")[0] == 0
        elif language == "console":
            for session in code.split("$ jointcheck ")[1:]:
                command, *expected = session.splitlines()
                status, out, err = run(*shlex.split(command))
                assert (status in (2, 4)) == any(line.startswith("error") for line in expected), err
                for line in expected:
                    assert " ".join(line.split()) in " ".join((out + err).split())


def test_the_whole_api_for_rules_is_documented():
    methods = [
        name for kind in (jointcheck.Calc, jointcheck.Parameters) for name in vars(kind) if name[0] != "_"
    ]
    layers = re.compile(
        r"jointcheck\.(formula|model|mechanics|outline|rules\.(calc|definitions|hooks|parameters))"
    )
    public = [
        name
        for name in dir(jointcheck)
        if name[0] != "_"
        and not inspect.ismodule(each := getattr(jointcheck, name))
        and layers.match(getattr(each, "__module__", ""))
    ]
    assert functions.sqrt.__name__ in public
    assert {*methods, *public} - in_code("plugins.md") == set()


def test_every_key_and_function_of_a_rule_set_is_documented():
    def keys(schema):
        for key, inner in schema.items():
            if isinstance(inner, dict):
                yield from inner if key == "properties" else ()
                yield from keys(inner)

    assert {*keys(ruleset_schema()), *FUNCTIONS} - in_code("rule-sets.md") == set()
