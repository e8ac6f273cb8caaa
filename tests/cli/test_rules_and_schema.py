import json
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import jointcheck
from jointcheck.rules.registry import registry_with
from joints import starter
from rule_files import expression, written

REGISTRY = registry_with()


def validator(name=None):
    return Draft202012Validator(jointcheck.schema(name))


def test_rules_lists_every_set_and_plugin(run):
    status, out, _ = run("rules")
    assert status == 0
    assert {*REGISTRY.ruleset_paths, "jssc,", REGISTRY.plugins[0].version} <= set(out.split())


def test_rules_gives_each_parameter_with_its_evidence(run):
    listed = json.loads(run("rules", "roadbridge-2017", "--json", "--lang", "ja")[1])["rulesets"][0]
    parameters = {each["name"]: each for each in listed["parameters"]}
    assert [parameters["live_factor"][key] for key in ("value", "evidence", "title")] == [
        1.25,
        "unconfirmed",
        "活荷重の荷重係数",
    ]
    assert parameters["bolt_rupture_factor"]["value"] is None
    assert "to be supplied" in run("rules", "roadbridge-2017")[1]


def test_rules_explains_a_file(run, tmp_path):
    out = run("rules", written(tmp_path, drop={"slip": "[bold]Keys"}), "--kind", "split-tee")[1]
    assert all(words in out for words in ("[bold]Keys", "P_a", "tee.flange_thickness", "jssc-1994"))
    assert run("rules", "--kind", "tee")[0] == run("rules", "jssc")[0] == 2


@pytest.mark.parametrize("kind", REGISTRY.kinds)
def test_every_name_that_is_listed_can_be_used(tmp_path, kind):
    names = jointcheck.rulesets("jssc-1994", kind=kind).names
    checks = [
        expression(f"{x.name} >= 1 {x.unit}" if x.unit is not None else f"given({x.name})", f"c{n}", kind)
        for n, x in enumerate(names)
    ]
    results = jointcheck.check(
        starter(kind), rules=written(tmp_path, extends=None, checks=checks), compare=[]
    )
    reasons = {str(check.reason) for check in results.joints[0]["house"].checks if check.reason}
    assert len(names) > 20
    assert [reason for reason in reasons if "failed to run" in reason or "house.toml" in reason] == []


@pytest.mark.parametrize("name", [None, "ruleset", "project", *REGISTRY.kinds])
def test_a_schema_is_valid_and_stands_alone(run, name):
    status, out, _ = run("schema", *[name] * bool(name))
    Draft202012Validator.check_schema(json.loads(out))
    assert (status, '"$ref"' in out) == (0, False)


def test_the_starters_and_their_saved_inputs_fit_the_schemas():
    joints, any_kind = [starter(name) for name in REGISTRY.starters], validator()
    saved = jointcheck.check(*joints, compare=[]).to_dict()["joints"]
    for joint in (*joints, *(each["inputs"] for each in saved)):
        any_kind.validate(joint)
    validator("split-tee").validate(starter("split-tee"))
    validator("project").validate({"joints": ["a.toml", *joints], "project": {"date": "令和8年"}})


def test_new_files_and_the_examples_fit_the_schemas(tmp_path):
    examples = (Path(__file__).parents[2] / "examples" / "rule-sets").glob("*.toml")
    rules, project = (jointcheck.new(what, output=tmp_path / f"{what}.toml") for what in ("rules", "project"))
    for name, path in (("project", project), *(("ruleset", path) for path in (rules, *examples))):
        validator(name).validate(tomllib.loads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "change", [{"tee__flange_thicknes": 1}, {"bolts__size": "M23"}, {"tee": None}, {"kind": "splice"}]
)
def test_the_schema_refuses_a_faulty_joint(change):
    assert not validator().is_valid(starter("split-tee", **change))


@pytest.mark.parametrize("kind", REGISTRY.kinds)
def test_every_field_has_a_title_in_both_languages(kind):
    def untitled(table, path):
        for key, field in table.get("items", table).get("properties", {}).items():
            yield from [f"{path}.{key}"] * (not {"title", "x-title-ja"} <= field.keys())
            yield from untitled(field, f"{path}.{key}")

    assert list(untitled(jointcheck.schema(kind), kind)) == []
