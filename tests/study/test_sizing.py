import itertools
import json
import math

import pytest
import tomli_w

import jointcheck
from joints import changed, starter
from variety import STARTERS

TEE = starter("split-tee", compare=None, support__thickness=25)
THICKNESS = "tee.flange_thickness"


def mass(t, n):
    """As docs/sweeps.md states it, for this tee with M30 bolts."""
    length, width = 160 + (n / 2 - 1) * 160, 22 + 2 * 100
    return (length * width * (t + 11) + n * math.pi * 30**2 / 4 * (25 + 6 * 30)) * 7.85e-6


def saved(folder, joint):
    (folder / "tee.toml").write_text(tomli_w.dumps(joint), encoding="utf-8")
    return folder / "tee.toml"


def test_the_lightest_and_the_runners_up_are_those_of_a_plain_search():
    thicknesses, counts = range(26, 46, 2), (2, 4, 6)
    passing = sorted(
        (mass(t, n), t, n)
        for t, n in itertools.product(thicknesses, counts)
        if jointcheck.check(changed(TEE, tee__flange_thickness=t, bolts__count=n)).verdict == "ok"
    )
    sizing = jointcheck.size(TEE, {THICKNESS: thicknesses, "bolts.count": counts})
    ranked = [
        (pytest.approx(each.mass), *each.inputs.values()) for each in (sizing.chosen, *sizing.runners_up)
    ]
    assert ranked == passing[:6]
    assert sizing.obstacles == []


def test_a_thicker_flange_can_fail_where_a_thinner_one_passes():
    sizing = jointcheck.size(TEE, {THICKNESS: "50,38,36"})
    assert list(sizing.sweep.verdicts)[1:] == ["ng", "ok"]
    assert sizing.chosen.inputs == {THICKNESS: 36}


def test_each_code_has_its_own_lightest_and_only_the_governing_ones_decide():
    joint, vary = starter("splice-brace"), {"cover_plates.thickness": "6:19:1"}
    sizing = jointcheck.size(joint, vary)
    for id, lightest in sizing.lightest.items():
        passing = [
            t
            for t in range(6, 20)
            if jointcheck.check(changed(joint, cover_plates__thickness=t), rules=id, compare=[]).verdict
            == "ok"
        ]
        assert (lightest and lightest.inputs["cover_plates.thickness"]) == min(passing, default=None)
    assert sizing.chosen.inputs == sizing.lightest["roadbridge-2012"].inputs
    both = jointcheck.size(joint, vary, rules="roadbridge-2012,en1993-2005")
    assert both.chosen.inputs == sizing.lightest["en1993-2005"].inputs != sizing.chosen.inputs


def test_stock_sizes_keep_the_clearance_of_the_hole():
    chosen = jointcheck.size(TEE).chosen
    assert chosen.inputs["bolts.hole"] == int(chosen.inputs["bolts.size"][1:]) + 4
    assert jointcheck.check(chosen.data).verdict == "ok"
    assert chosen.mass <= mass(32, 4)


def test_a_given_preload_keeps_its_bolt_size():
    sizing = jointcheck.size(changed(TEE, bolts__preload=379))
    assert list(sizing.chosen.inputs) == [THICKNESS]
    assert "bolts.preload" in sizing.sweep.warnings[0].describe()


@pytest.mark.parametrize("name", STARTERS)
def test_every_starter_can_be_sized_or_says_what_to_vary(name):
    if not jointcheck.check(starter(name)).joints[0].joint.SIZED:
        with pytest.raises(jointcheck.InputError, match="--vary"):
            jointcheck.size(starter(name))
        return
    sizing = jointcheck.size(starter(name))
    assert jointcheck.check(sizing.chosen.data).verdict == "ok" if sizing.chosen else sizing.obstacles


def test_the_check_in_the_way_is_named(run, tmp_path):
    path = saved(tmp_path, changed(TEE, loads__0__shear={"dead": 100, "live": 300}))
    status, out, messages = run(
        "size", path, "--vary", f"{THICKNESS}=28:36:2", "--json", "-o", tmp_path / "out.toml"
    )
    found = json.loads(out)
    assert (status, found["chosen"]) == (1, None)
    assert (found["obstacles"][0]["check"], found["obstacles"][0]["stops"]) == ("slip", 5)
    assert "no joint file is written" in messages
    assert not (tmp_path / "out.toml").exists()
    assert "jssc-1994 slip" in run("size", path, "--vary", f"{THICKNESS}=28:36:2")[1]


def test_an_incomplete_candidate_is_never_chosen(run, tmp_path):
    path = saved(
        tmp_path, changed(TEE, loads__0__level="factored", loads__0__tension=600, loads__0__shear=150)
    )
    status, out, _ = run("size", path, "--vary", f"{THICKNESS}=28:36:2")
    assert status == 3
    assert "not given at the level" in " ".join(out.split())


@pytest.mark.parametrize("name", ["chosen.toml", "chosen.json"])
def test_the_chosen_file_passes_under_the_rules_that_it_was_sized_for(run, tmp_path, name):
    rules = tmp_path / "own.toml"
    rules.write_text('format = 1\nid = "own"\ntitle = "Own"\nextends = "jssc-1994"\n', encoding="utf-8")
    (tmp_path / "out").mkdir()
    output = tmp_path / "out" / name
    status, out, _ = run(
        "size",
        saved(tmp_path, TEE),
        "--vary",
        f"{THICKNESS}=20:40:1",
        "--rules",
        rules,
        "--json",
        "-o",
        output,
    )
    [result] = jointcheck.check(output).joints
    assert (status, result.verdict, result.rulesets[0].id) == (0, "ok", "own")
    assert json.loads(out)["chosen"] == {THICKNESS: result.joint.tee.flange_thickness.to("mm")}


def test_the_input_is_not_overwritten(run, tmp_path):
    path = saved(tmp_path, TEE)
    before = path.read_bytes()
    assert run("size", path, "-o", path)[0] == 2
    assert path.read_bytes() == before
