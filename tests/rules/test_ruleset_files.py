import copy
import json
import os
import tomllib
from pathlib import Path

import pytest

import jointcheck
from jointcheck.rules.registry import registry_with
from jointcheck.rules.ruleset_file import RuleSetFiles
from joints import checked, starter
from rule_files import expression, faults, written

EXAMPLES = Path(__file__).parents[2] / "examples" / "rule-sets"
TEE = starter("split-tee")


@pytest.mark.parametrize("id", registry_with().ruleset_paths)
def test_a_built_in_set_passes_all_that_a_users_file_must(id):
    assert RuleSetFiles(registry_with(), built_in=set()).load(id, None).checks


def test_an_override_changes_the_result_and_is_confirmed_only_with_a_source(tmp_path):
    parameters = {
        "safety_factor": {"value": 2, "source": "4.2"},
        "fatigue_share": 0.3,
        "end_spread": {"source": "4.1"},
    }
    path = written(tmp_path, parameters=parameters)
    assert checked(TEE, path)["bolt-tension"].values["P_a"].to("kN") == pytest.approx(226 * 1.7 / 2, rel=1e-3)
    listed = {
        x.name: (x.value, x.evidence) for x in jointcheck.rulesets(path).rulesets[0].parameters if x.set_by
    }
    assert listed == {
        "safety_factor": (2, "confirmed"),
        "fatigue_share": (0.3, "unconfirmed"),
        "end_spread": (1.75, "confirmed"),
    }


def test_a_set_chooses_a_formula(tmp_path):
    path = written(tmp_path, parameters={"prying_formula": "Nagai"})
    joint = jointcheck.check(TEE, rules=path, compare=[]).joints[0]
    assert (
        joint["house"]["bolt-tension"].values["p_y"]
        == joint.variant("prying", "nagai").values["prying_ratio"]
    )


def test_a_dropped_check_is_not_made_and_the_document_says_why(tmp_path):
    results = jointcheck.check(TEE, rules=written(tmp_path, drop={"slip": "Shear keys <S1>"}), compare=[])
    assert "slip" not in [check.id for check in results.joints[0]["house"].checks]
    jointcheck.report(results, tmp_path / "out.html", lang="en")
    assert "Shear keys &lt;S1&gt;" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_a_check_is_replaced_for_one_kind_alone(tmp_path):
    drop = {"slip": {"kind": "split-tee", "en": "Replaced"}}
    path = written(
        tmp_path, extends="roadbridge-2012", drop=drop, checks=[expression("load.shear <= 300 kN", "slip")]
    )
    assert checked(TEE, path)["slip"].ratio == 0.5
    assert (
        checked(starter("splice"), path)["slip"].ratio
        == checked(starter("splice"), "roadbridge-2012")["slip"].ratio
    )


def test_a_lock_holds_against_later_sets_and_joints(tmp_path):
    base = written(
        tmp_path, "base.toml", id="base", parameters={"safety_factor": {"value": 2, "locked": True}}
    )
    assert (
        "locks"
        in faults(written(tmp_path, extends="base.toml", parameters={"safety_factor": 1.5}))[
            "parameters.safety_factor"
        ]
    )
    with pytest.raises(jointcheck.InputError, match="locks"):
        checked(starter("split-tee", parameters={"base": {"safety_factor": 1.5}}), base)


def test_every_fault_is_listed_in_one_run_and_none_twice(tmp_path):
    new = {"title": "New", "source": "S"}
    misspelt = expression("1 <= 2", "a")
    misspelt["requier"] = misspelt.pop("require")
    path = written(
        tmp_path,
        id="JSSC-1994",
        titel="x",
        format=2,
        parameters={
            "safty_factor": 2,
            "slip_factor": 1.5,
            "safety_factor": {**new, "value": 2},
            "a": {**new, "value": 1, "unit": "furlong"},
            "b": {**new, "value": 9, "max": 1},
            "c": {"title": "New", "value": 1},
            "d": {**new, "value": {"x": [1]}},
            "e": {**new, "family": "pryng"},
            "f": {**new, "value": {"x": 1}, "evidence_of": {"y": "derived"}},
        },
        loads={
            "default": {"dead": "nothing", "live": "least_weld_leg", "dead_alone": "c"},
            "x": {"level": "factor"},
        },
        drop={"slop": "why", "detailing": ""},
        checks=[
            misspelt,
            expression("1 <= 2", "slip"),
            expression("1 <= 2", "b", "split-te"),
            expression("parameters.a <= parameters.c", "c", loads="slip"),
            {"use": "jssc.slop", "clause": "1"},
            {"use": "mine.rule", "clause": "1"},
            {"use": "jssc.slip", "id": "d", "clause": 4.3, "require": "1 <= 2"},
            expression("1 <= 2", "最小"),
        ],
        notes=[{"en": "x", "kind": "tee"}, {"kind": "splice"}],
    )
    expected = {
        "id": "installed rule set",
        "titel": 'Did you mean "title"?',
        "format": "format = 1",
        "parameters.safty_factor": 'Did you mean "safety_factor"?',
        "parameters.slip_factor": "up to 1",
        "parameters.safety_factor": "already defined",
        "parameters.a": "not a known unit",
        "parameters.b": "up to 1",
        "parameters.c.source": "missing",
        "parameters.d": "cannot be a parameter's value",
        "parameters.e": 'Did you mean "prying"?',
        "parameters.f": "not a known row",
        "loads.default.dead": "not a known parameter",
        "loads.default.live": "cannot be a load factor",
        "loads.x.level": 'Did you mean "factored"?',
        "drop.detailing": "empty",
        "checks[1].requier": 'Did you mean "require"?',
        "checks[2]": 'already a check "slip"',
        "checks[3]": 'Did you mean "split-tee"?',
        "checks[4].loads": "not a known load combination",
        "checks[5]": 'Did you mean "jssc.slip"?',
        "checks[6]": "--plugin mine.py",
        "checks[7].clause": "text in quotes",
        "checks[7].require": "either use, or expressions",
        "checks[8].id": "cannot be an id",
        "drop.slop": 'Did you mean "slip"?',
        "notes[1].kind": "not a known kind",
        "notes[2]": "no words",
    }
    found = faults(path)
    assert sorted(found) == sorted(expected)
    assert {key: told for key, told in found.items() if expected[key] not in told} == {}


@pytest.mark.parametrize(
    ("keys", "key", "told"),
    [
        (
            {"extends": "jssc-1995", "parameters": {"safety_factor": 2}},
            "extends",
            'Did you mean "jssc-1994"?',
        ),
        ({"extends": "house.toml"}, "extends", "circle"),
        ({"extends": "house"}, "extends", 'write "house.toml"'),
        ({"include": ["gone.toml"], "drop": {"its": "x"}}, "include", "no rule-set file"),
        ({"checks": expression("1 <= 2")}, "checks", "[[checks]]"),
        ({"title": None}, "title", "missing"),
        ({"extends": None, "new_edition": True}, "new_edition", "extends"),
        ({"checks": [expression("1 <= 2", extends="x")]}, "checks[1].extends", "top of the main file"),
        ({"clauses": {"split-tee": {"slop": "1"}}}, "clauses.split-tee.slop", 'Did you mean "slip"?'),
        (
            {"extends": "roadbridge-2017", "parameters": {"bolt_rupture_factor": {"source": "x"}}},
            "parameters.bolt_rupture_factor",
            "no value",
        ),
    ],
)
def test_one_fault_gives_one_message(tmp_path, keys, key, told):
    found = faults(written(tmp_path, **keys))
    assert list(found) == [key]
    assert told in found[key]


def test_cycles_and_duplicate_ids_are_refused(tmp_path):
    written(tmp_path, "a.toml", id="a", extends="house.toml")
    assert "house.toml → a.toml → house.toml" in faults(written(tmp_path, extends="a.toml"))["extends"]
    twin = written(tmp_path, "twin.toml")
    assert "too" in faults(written(tmp_path, extends="twin.toml"))["id"]
    with pytest.raises(jointcheck.InputError, match="Two different rule sets"):
        jointcheck.check(TEE, rules=[twin, written(tmp_path)])


def test_a_folder_named_like_the_built_in_one_is_validated_too(tmp_path):
    (folder := tmp_path / "jointcheck_rulesets").mkdir()
    assert list(faults(written(folder, titel="x"))) == ["titel"]


def test_a_change_in_an_included_or_extended_file_is_noticed(tmp_path):
    (tmp_path / "parts").mkdir()
    written(tmp_path, "base.toml", id="base", include=["parts\\part.toml"])
    path, part, ratios = written(tmp_path, extends="base.toml"), tmp_path / "parts" / "part.toml", []
    for when, factor in enumerate((1.7, 3.4)):
        part.write_text(f"parameters.safety_factor = {factor}")
        os.utime(part, (when, when))
        ratios.append(checked(TEE, path)["bolt-tension"].ratio)
    assert ratios[1] == pytest.approx(2 * ratios[0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_a_file_is_read_as_windows_saves_it(tmp_path, encoding):
    text = (EXAMPLES / "house-rules.toml").read_text(encoding="utf-8")
    (tmp_path / "h.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert jointcheck.rulesets(tmp_path / "h.toml") == jointcheck.rulesets(EXAMPLES / "house-rules.toml")


def _places(node, place=()):
    for key, inner in (
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        yield (*place, key)
        yield from _places(inner, (*place, key))


def test_no_wrong_value_anywhere_crashes(tmp_path):
    sound = tomllib.loads((EXAMPLES / "house-rules.toml").read_text(encoding="utf-8"))
    sound |= {
        "loads": {"default": {"dead": "safety_factor"}},
        "clauses": {"split-tee": {"slip": "1"}},
        "include": [],
        "notes": [{"en": "x"}],
    }
    wrong, refused = [None, [], {}, "", [1], {"x": None}, -1, True, "x", float("nan")], 0
    for number, (*tables, key) in enumerate(places := list(_places(sound))):
        for value in wrong[number % 3 :: 3]:
            table = data = copy.deepcopy(sound)
            for name in tables:
                table = table[name]
            table[key] = value
            (path := tmp_path / f"{number}-{wrong.index(value)}.json").write_text(json.dumps(data))
            try:
                registry_with().ruleset(path.name, tmp_path)
            except jointcheck.InputError:
                refused += 1
    assert refused > 2 * len(places)


def test_the_example_of_house_rules():
    result = checked(TEE, EXAMPLES / "house-rules.toml")
    assert result["minimum-web"].ratio == pytest.approx(19 / 22)
    assert result["load-range"].ratio == pytest.approx(250 / 4 / (0.2 * 379))
    assert result.verdict == "ok"


def test_the_placeholder_for_the_2017_factor_supplies_the_check_but_fails_every_tee(tmp_path):
    light = starter("split-tee", loads=[{"tension": {"dead": 1, "live": 1}}])
    assert checked(light, "roadbridge-2017")["bolt-rupture"].status == "not-checked"
    result = checked(light, EXAMPLES / "roadbridge-2017-factor.toml")
    assert (result["bolt-rupture"].status, result["placeholder"].status, result.verdict) == ("ok", "ng", "ng")
    finished = (EXAMPLES / "roadbridge-2017-factor.toml").read_text(encoding="utf-8").partition("# Step 2")[0]
    (tmp_path / "done.toml").write_text(finished, encoding="utf-8")
    assert checked(light, tmp_path / "done.toml").verdict != "ng"


@pytest.mark.parametrize("kind", ["split-tee", "splice"])
def test_a_new_edition_checks_nothing_until_it_is_entered(kind):
    assert {x.status for x in checked(starter(kind), EXAMPLES / "roadbridge-2025.toml").checks} == {
        "not-checked"
    }


def test_a_new_edition_needs_both_the_clause_and_the_factors(tmp_path):
    gates = {"scope": "2.1", "bolt-grade": "2.2"}
    edition = {"new_edition": True, "clauses": {"split-tee": {**gates, "slip": "2.3"}}}
    assert "slip_safety_factor" in str(checked(TEE, written(tmp_path, **edition))["slip"].reason)
    result = checked(
        TEE, written(tmp_path, **edition, parameters={"slip_safety_factor": {"value": 3.4, "source": "T1"}})
    )
    assert result["slip"].ratio == pytest.approx(2 * checked(TEE, "jssc-1994")["slip"].ratio)
    assert (str(result["slip"].clause), result["slip"].source.evidence) == ("2.3", "confirmed")
    assert "[clauses]" in str(result["bolt-tension"].reason)


@pytest.mark.parametrize("kind", ["split-tee", "splice"])
def test_a_new_edition_entered_in_full_with_the_old_values_gives_the_old_results(tmp_path, kind):
    old = jointcheck.rulesets("roadbridge-2017", kind=kind).rulesets[0]
    parameters = {}
    for each in (each for each in old.parameters if each.value is not None):
        table, *keys = (parameters, each.name, "value", *each.row)
        for key in keys[:-1]:
            table = table.setdefault(key, {})
        table[keys[-1]] = f"{each.value} {each.unit}" if each.unit else each.value
    clauses = {kind: {check.id: "new" for check in old.checks}}
    path = written(tmp_path, extends=old.id, new_edition=True, parameters=parameters, clauses=clauses)
    before, after = (
        [(x.id, x.status, x.ratio) for x in checked(starter(kind), each).checks] for each in (old.id, path)
    )
    assert before == after
