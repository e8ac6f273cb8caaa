"""Plugins from a file, and every hook."""

import importlib.metadata
import json
import re
import textwrap
from pathlib import Path

import pytest
import tomli_w

import jointcheck
from jointcheck.rules.plugins import HOOKS
from jointcheck.rules.registry import Registry
from joints import starter
from rule_files import written

IMPORTS = "import sys\nfrom pathlib import Path\nfrom jointcheck import *\nHERE = Path(__file__).parent\n"
CHECKS = "@hookimpl\ndef jointcheck_checks():\n    return defined_in(__name__, Rule)\n"
VARIANT = """
@variant("{family}", "own", SplitTee, Text("Own formula"), basis="mean", source=Source(Text("S"), "derived"))
def own(joint, calc):
    calc.let("F_u", joint.bolts.breaking_load / 2, Text("Half"))
@hookimpl
def jointcheck_variants():
    return [own]
"""


def rule_with(body, arguments="joint, calc"):
    return f'@rule("own", SplitTee, Text("Own"))\ndef own({arguments}):\n    {body}\n{CHECKS}'


def offering(hook, items):
    return f"@hookimpl\ndef jointcheck_{hook}():\n    return {items}\n"


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tee.toml").write_text(tomli_w.dumps(starter("split-tee", compare=[])), encoding="utf-8")
    written(tmp_path, checks=[{"use": "mine.own", "clause": "1"}])

    def plugin(code, name="mine.py", encoding="utf-8"):
        Path(name).write_text(IMPORTS + textwrap.dedent(code), encoding=encoding)
        return [name]

    return plugin


def test_jointcheck_checks(plugin):
    files = plugin(
        rule_with("calc.require(joint.tee.flange_thickness >= constant(40, 'mm'))  # 最小板厚"),
        encoding="cp932",
    )
    results = jointcheck.check("tee.toml", rules="house.toml", plugins=files * 2)
    assert results.joints[0]["house"]["own"].ratio == 1.25
    assert re.fullmatch("[0-9a-f]{12}", results.to_dict()["versions"]["mine.py"])
    assert not results.warnings


def test_jointcheck_variants(plugin):
    joint = jointcheck.check("tee.toml", plugins=plugin(VARIANT.format(family="prying"))).joints[0]
    assert joint.variant("prying", "own").values["F_u"].to("kN") == 561 / 2


def test_jointcheck_families(plugin):
    family = offering("families", '[Family("halves", Text("Table of halves"), {"F_u": Text("Half a bolt")})]')
    jointcheck.report(
        jointcheck.check("tee.toml", plugins=plugin(VARIANT.format(family="halves") + family)), "out.html"
    )
    assert re.search(
        "Table of halves.*Half a bolt.*280.5", Path("out.html").read_text(encoding="utf-8"), re.DOTALL
    )


def test_jointcheck_topics(plugin, run):
    topic = offering("topics", '[Topic("own", Text("Row of my own"), detailing=True)]')
    plugin(rule_with("calc.require(joint.tee.flange_thickness >= constant(32, 'mm'))") + topic)
    assert re.search(
        r"Row of my own +1\.000 *\n",
        run("check", "tee.toml", "--rules", "house.toml", "--plugin", "mine.py")[1],
    )


def test_jointcheck_kinds(plugin):
    kind = """
from typing import Annotated
class Pin(Joint):
    KIND = "pin"
    TITLE = Text("Pin")
    diameter: Annotated[Quantity, Measure("d", Text("Diameter"))]
"""
    files = plugin(kind + offering("kinds", "[Pin]"))
    check = {"id": "size", "kind": "pin", "title": "Size", "clause": "1", "require": "diameter >= 1 in"}
    results = jointcheck.check(
        {"kind": "pin", "diameter": 50.8}, rules=written(Path(), checks=[check]), plugins=files
    )
    assert results.joints[0]["house"]["size"].ratio == pytest.approx(0.5)
    assert jointcheck.schema("pin", plugins=files)["required"] == ["kind", "diameter"]


def test_jointcheck_rulesets(plugin):
    written(Path(), parameters={"safety_factor": 3.4})
    files = plugin(offering("rulesets", '[HERE / "house.toml"]'))
    assert jointcheck.check("tee.toml", rules="house", plugins=files).verdict == "ng"
    written(Path(), id="other")
    assert "named after its id" in str(jointcheck.rulesets(plugins=files).problems[0].message)


def test_jointcheck_starters(plugin):
    path = jointcheck.new(
        "tee", output="copy.toml", plugins=plugin(offering("starters", '[HERE / "tee.toml"]'))
    )
    assert path.read_bytes() == Path("tee.toml").read_bytes()


def test_jointcheck_examples(plugin, run):
    plugin(offering("examples", '[HERE / "one.toml"]'))
    for value, status in (("226 kN", 0), ("250 kN", 1)):
        expect = [{"under": "jssc-1994", "id": "bolt-tension", "field": "P_a", "value": value}]
        example = {"title": "One", "source": "S", "expect": expect, "joint": starter("split-tee")}
        Path("one.toml").write_text(tomli_w.dumps(example), encoding="utf-8")
        assert run("verify", "mine", "--plugin", "mine.py")[0] == status


def test_jointcheck_experiments(plugin):
    tests = [{"name": "A", "load": 300, "failed": "bolt"}]
    series = {
        "title": "Own tests",
        "source": "S",
        "type": "static",
        "family": "prying",
        "series": [{"tests": tests}],
    }
    Path("own.toml").write_text(tomli_w.dumps({**series, "joint": starter("split-tee")}), encoding="utf-8")
    verified = jointcheck.verify(plugins=plugin(offering("experiments", '[HERE / "own.toml"]')))
    assert "Own tests" in repr(verified.experiments)


def test_jointcheck_templates(plugin):
    jointcheck.new("template", "ours")
    results = jointcheck.check("tee.toml", plugins=plugin(offering("templates", '[HERE / "ours.docx"]')))
    assert jointcheck.report(results, "out.docx", template="ours", detail="summary")[0].stat().st_size


@pytest.mark.parametrize("hook", HOOKS)
def test_every_hook_is_tested_and_documented(hook):
    assert f"test_{hook}" in globals()
    manual = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")
    assert re.search(rf"^\| `{hook}` \| \S", manual, re.MULTILINE)


@pytest.mark.parametrize(
    ("code", "told"),
    [
        ("import no_such_module", "ModuleNotFoundError"),
        ("def broken(:", "SyntaxError"),
        ("1 / 0", "mine.py, line 5: 1 / 0"),
        ("sys.exit(0)", "SystemExit"),
        ("raise InputError()", "InputError"),
        ("", "no hook"),
        (offering("check", "[]"), 'Did you mean "jointcheck_checks"?'),
        (CHECKS.replace("jointcheck_", "joincheck_"), 'Did you mean "jointcheck_checks"?'),
        (CHECKS.replace("@hookimpl\n", ""), "Put @hookimpl above it"),
        (CHECKS.replace("()", "(joint)", 1), "joint"),
        (rule_with("pass").replace(CHECKS, offering("topics", "[]")), "own would never run"),
        (offering("checks", "None"), "gave None"),
        (offering("checks", "[print]"), "each item is a Rule"),
        (offering("templates", "sys.exit(0)"), "SystemExit"),
        (offering("examples", "['a.toml']"), "each item is a Path"),
        (offering("starters", "[HERE / 'gone.toml']"), "no file"),
        (offering("kinds", "[SplitTee]"), "already defined"),
        (offering("kinds", "[Joint]"), "Set KIND"),
        (VARIANT.format(family="pryng"), 'Did you mean "prying"?'),
        (rule_with("yield 1"), "never give a result"),
        (rule_with("pass", "joint"), "never give a result"),
        (rule_with("pass", "loads, calc"), 'Did you mean "load"?'),
        (rule_with("pass").replace("SplitTee", "'split-tee'"), "not for a kind of joint"),
        (rule_with("pass").replace('Text("Own")', '"Own"'), "not a Text"),
    ],
)
def test_a_broken_plugin_is_named_and_nothing_is_judged(plugin, run, code, told):
    plugin(code)
    status, out, err = run("check", "tee.toml", "--plugin", "mine.py")
    assert (status, out) == (2, "")
    assert err.startswith("error: plugin mine")
    assert told in err


@pytest.mark.parametrize(
    ("body", "told"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("sys.exit(0)", "SystemExit"),
        ("raise GeneratorExit", "GeneratorExit"),
        ("return joint.length >= constant(1, 'm')", "calc.require"),
        ("calc.require(joint.length >= constant(1, 'kN'))", "cannot compare mm and kN"),
        ("calc.require(joint.length >= constant(1, 'mm')); joint.nothing", "AttributeError"),
    ],
)
def test_a_rule_that_fails_to_run_is_named_and_cannot_be_lifted(plugin, run, body, told):
    plugin(rule_with(body))
    Path("tee.toml").write_text(
        tomli_w.dumps(starter("split-tee", checked_elsewhere={"own": "x"})), encoding="utf-8"
    )
    status, out, err = run("check", "tee.toml", "--rules", "house.toml", "--plugin", "mine.py", "--json")
    assert (status, json.loads(out)["verdict"]) == (3, "incomplete")
    assert "mine: " in err
    assert told in err


@pytest.mark.parametrize("body", ["sys.exit(0)", "1 / 0"])
def test_a_kind_that_fails_to_run_is_named(plugin, run, body):
    kind = f"class Pin(Joint):\n    KIND = 'pin'\n    TITLE = Text('Pin')\n    def faults(self):\n        {body}\n"
    plugin(kind + offering("kinds", "[Pin]"))
    Path("pin.toml").write_text('kind = "pin"\nrulesets = ["jssc-1994"]')
    status, _, err = run("check", "pin.toml", "--plugin", "mine.py")
    assert (status, err[:18]) == (2, "error: plugin mine")


def test_a_rule_that_no_set_uses_is_pointed_out(plugin, run):
    plugin("print('loading')\n" + rule_with("pass"))
    _, out, err = run("check", "tee.toml", "--plugin", "mine.py", "--json")
    assert json.loads(out)["joints"]
    assert 'use = "mine.own"' in err


def test_every_broken_file_is_named(plugin, run):
    files = [*plugin(CHECKS, "jssc.py"), *plugin(CHECKS, "rules.toml"), "gone.py"]
    err = run("rules", *(f"--plugin={name}" for name in files))[2]
    assert [
        word in line
        for word, line in zip(("Rename", "--rules", "no such file"), err.splitlines(), strict=True)
    ] == [True] * 3


def test_an_installed_plugin_that_cannot_be_imported_is_named(tmp_path, monkeypatch):
    (about := tmp_path / "lost-2.0.dist-info").mkdir()
    (about / "METADATA").write_text("Name: lost\nVersion: 2.0\n")
    (about / "entry_points.txt").write_text("[jointcheck]\nlost = lost_module\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert importlib.metadata.version("lost") == "2.0"
    with pytest.raises(jointcheck.InputError, match=r"plugin lost \(lost 2\.0\).*lost_module"):
        Registry()


def test_opening_a_joint_or_a_rule_set_runs_no_code(plugin, run):
    plugin("Path('ran').touch()\n" + rule_with("pass"))
    written(Path(), "includes.toml", include=["mine.py"])
    for rules in ("house.toml", "includes.toml", "mine.py"):
        Path("tee.toml").write_text(tomli_w.dumps(starter("split-tee", rulesets=[rules])), encoding="utf-8")
        assert run("check", "tee.toml")[0] == 2
    assert not Path("ran").exists()
