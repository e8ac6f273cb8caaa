import csv
import itertools
import json

import numpy as np
import openpyxl
import pytest
import tomli_w

import jointcheck
from jointcheck import InputError
from jointcheck.inputs import arrays
from joints import changed, checked, starter
from schedules import as_csv, table

TEE = starter("split-tee", compare=None, support__thickness=25)
THICKNESS = "tee.flange_thickness"
PLUGIN = """
import math
from jointcheck import SplitTee, Text, constant, hookimpl, rule

@rule("own", SplitTee, Text("Own rule"))
def own(joint, calc):
    t = joint.tee.flange_thickness
    {body}

@hookimpl
def jointcheck_checks():
    return [own]
"""
RULES = """
format = 1
id = "own"
title = "Own"
[[checks]]
use = "office.own"
clause = "1"
source = "Manual"
evidence = "confirmed"
"""


def with_plugin(folder, body):
    (folder / "office.py").write_text(PLUGIN.format(body=body), encoding="utf-8")
    (folder / "own.toml").write_text(RULES, encoding="utf-8")
    return {"rules": folder / "own.toml", "plugins": [folder / "office.py"]}


def values_of(text, key=THICKNESS, joint=TEE):
    swept = jointcheck.sweep(joint, {key: text})
    return [swept.inputs(at)[key] for at in range(swept.candidates)]


@pytest.fixture
def tee_file(tmp_path):
    (tmp_path / "tee.toml").write_text(tomli_w.dumps(TEE), encoding="utf-8")
    return tmp_path / "tee.toml"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("20:26:2", [20, 22, 24, 26]),
        ("20:25:2", [20, 22, 24]),
        ("26:20:-3", [26, 23, 20]),
        ("20.1:20.4:0.1", [20.1, 20.2, 20.3, 20.4]),
        ("22, 25，２８,30:32:2", [22, 25, 28, 30, 32]),
        ("1 in:1-1/4 in:1/8 in", [25.4, 28.575, 31.75]),
        (np.array([22, 25]), [22, 25]),
    ],
)
def test_values(text, expected):
    assert values_of(text) == expected


def test_choices_in_any_spelling():
    assert values_of("m22,Ｍ２４,0.75 in", "bolts.size") == ["M22", "M24", "3/4 in"]
    assert values_of([10.9, "s10t"], "Bolts.Grade") == ["10.9", "S10T"]
    assert values_of("2:4", "bolts.count") == [2, 3, 4]


@pytest.mark.parametrize("longest", [2, 5, 7, 1000])
def test_every_combination_in_order_however_it_is_cut_up(monkeypatch, longest):
    monkeypatch.setattr(arrays, "_LONGEST_ARRAY", longest)
    vary = {
        THICKNESS: [-1, 30, 36],
        "bolts.count": [3, 4, 6],
        "bolts.to_web_face": [10, 48, 55],
        "tee.steel": ["SM400A", "SM570"],
    }
    swept = jointcheck.sweep(TEE, vary)
    for at, values in enumerate(itertools.product(*vary.values())):
        joint = changed(
            TEE, **{key.replace(".", "__"): value for key, value in zip(vary, values, strict=True)}
        )
        single = jointcheck.check(joint, keep_going=True).joints
        assert swept.inputs(at) == dict(zip(vary, values, strict=True))
        assert swept.verdicts[at] == (single[0].verdict if single else "impossible")
        if single:
            assert swept["jssc-1994"].ratios[at] == pytest.approx(single[0].rulesets[0].governing.ratio)
    assert (swept.candidates, swept.impossible) == (54, 54 - 2 * 2 * 2 * 2)
    assert swept.passing + swept.failing == 16


def test_a_force_in_parts_keeps_its_proportion():
    swept = jointcheck.sweep(TEE, {"loads.tension": [300, 1000]}, rules="aashto-2020")
    expected = checked(
        changed(TEE, loads__0__tension={"dead": 300, "live": 700}), "aashto-2020"
    ).governing.ratio
    assert swept["aashto-2020"].ratios[1] == pytest.approx(expected)


def test_parameters_and_keys_that_the_file_leaves_out():
    joint = changed(TEE, tee__steel="SM400A", loads__0__shear=None, fatigue=None)
    swept = jointcheck.sweep(
        joint, {"parameters.jssc-1994.safety_factor": "2,2.5", "tee.steel.fy": [300, 310]}
    )
    # The published allowable load is 903.6 kN at a factor of 1.7, on a plate of 16 mm.
    published = jointcheck.sweep(
        changed(joint, support__thickness=16), {"parameters.jssc-1994.safety_factor": "2.5:3.4:0.9"}
    )
    assert swept.result(3).joint.tee.fy.to("N/mm2") == 310
    assert published["jssc-1994"].ratios[1] == pytest.approx(2 * 600 / 903.6, rel=1e-3)


def test_one_anchor_can_be_moved():
    swept = jointcheck.sweep(starter("anchor-bracket"), {"anchors.positions[1].x": [-5, 140, 160]})
    assert swept.verdicts[0] == "impossible"
    assert swept.result(2).joint.anchors.positions[0][0].to("mm") == 160


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        ({"tee.flange_thicknes": "20,22"}, 'Did you mean "tee.flange_thickness"'),
        ({THICKNESS: "20:40"}, "FROM:TO:STEP"),
        ({THICKNESS: ""}, "FROM:TO:STEP"),
        ({THICKNESS: "20:40:0"}, "does not lead"),
        ({THICKNESS: "40:20:2"}, "does not lead"),
        ({THICKNESS: "20 kN"}, "wrong kind of unit"),
        ({THICKNESS: "nan"}, "not a number"),
        ({THICKNESS: "1:2:0.25 in"}, "only some of the numbers"),
        ({"loads.tension": "1,000"}, "thousands"),
        ({"bolts.size": "M22,M23"}, '"M23" is not a known'),
        ({"loads[2].tension": "100"}, "entry of loads, from 1 to 1"),
        ({"loads.tension": "100", "loads.tension.live": "5"}, "already varied"),
        ({"rulesets": "aashto-2020"}, "not a known input"),
        ({"parameters.jssc-1994.safety_factr": "2"}, "safety_factor"),
        ({}, "Name an input"),
        ({THICKNESS: "0:1e9:1e-3", "bolts.pitch": "1,2"}, "2,000,000,000,002 candidates"),
        ({"bolts.count": "1:30000"}, "30,000 combinations"),
    ],
)
def test_refusals(vary, said):
    with pytest.raises(InputError) as refused:
        jointcheck.sweep(TEE, vary)
    assert said in str(refused.value)


def test_a_fault_of_the_file_is_an_error_but_of_the_candidates_a_count():
    assert jointcheck.sweep(TEE, {"bolts.pitch": "10,20"}).impossible == 2
    assert jointcheck.sweep(changed(TEE, bolts__pitch=10), {"bolts.pitch": "10,160"}).impossible == 1
    with pytest.raises(InputError, match="the holes overlap"):
        jointcheck.sweep(changed(TEE, bolts__pitch=10), {THICKNESS: "30,32"})
    with pytest.raises(InputError, match="holds 3 joints"):
        jointcheck.sweep(as_csv(table()), {THICKNESS: "30,32"})


@pytest.mark.parametrize(
    ("body", "slow"),
    [
        ('calc.require(t >= constant(30, "mm"))', False),
        ('calc.require(t >= constant(30 if t.to("mm") > 0 else 0, "mm"))', True),
        ('calc.require(constant(30) <= math.floor(t.to("mm")))', True),
    ],
)
def test_a_plugin_sweeps_as_it_is(tmp_path, body, slow):
    swept = jointcheck.sweep(TEE, {THICKNESS: "0,25,30,40"}, **with_plugin(tmp_path, body))
    assert list(swept.verdicts) == ["impossible", "ng", "ok", "ok"]
    assert list(swept["own"].ratios[1:]) == pytest.approx([1.2, 1, 0.75])
    assert any("one at a time" in str(each.message) for each in swept.warnings) == slow


def test_a_plugin_that_raises_spoils_only_its_own_candidates(tmp_path):
    body = 'calc.require(constant(math.sqrt(float(t.to("mm")) - 30)) <= 5)'
    swept = jointcheck.sweep(TEE, {THICKNESS: "25,34"}, **with_plugin(tmp_path, body))
    assert list(swept.verdicts) == ["incomplete", "ok"]
    assert any("math domain error" in str(each.message) for each in swept.warnings)


def test_resistance_is_the_load_at_which_a_check_fails():
    tension_alone = starter("split-tee", loads__0__shear=None, compare="aashto-2020")
    swept = jointcheck.sweep(tension_alone, {THICKNESS: "32,24"})
    assert swept.resistances("jssc-1994")[0] == pytest.approx(903.6, rel=1e-3)  # the published value
    for series in swept.plot().series:
        assert series.x == [24, 32]
        for scale, fails in ((0.999, False), (1.001, True)):
            parts = {name: share * series.y[0] * scale for name, share in (("dead", 0.3), ("live", 0.7))}
            result = checked(
                changed(tension_alone, tee__flange_thickness=24, loads__0__tension=parts),
                series.label.split()[0],
            )
            assert any(each.status == "ng" and each.load == "D+L" for each in result.checks) == fails
    assert [series.label for series in swept.plot().series] == ["jssc-1994", "aashto-2020 (?)"]


def test_the_command_counts_and_writes_tables_and_plots(run, tee_file):
    names = [tee_file.with_name(name) for name in ("s.csv", "s.xlsx", "map.svg", "map.png")]
    outputs = [part for name in names for part in ("-o", name)]
    status, out, _ = run(
        "sweep", tee_file, "--vary", f"{THICKNESS}=34:38:2", "--vary", "bolts.count=3,4", "--json", *outputs
    )
    counts = json.loads(out)
    assert (status, counts["candidates"], counts["passing"], counts["impossible"]) == (0, 6, 2, 3)
    rows = list(csv.DictReader(names[0].read_text(encoding="utf-8-sig").splitlines()))
    assert [row["verdict"] for row in rows] == [row["verdict"] for row in counts["rows"]]
    assert (rows[5][THICKNESS], rows[5]["jssc-1994.governing_check"]) == ("38", "flange-thickness")
    cells = list(openpyxl.load_workbook(names[1]).active.iter_rows())[6]
    assert (cells[0].value, cells[2].value, cells[4].number_format) == (38, "NG", '0.000 "NG"')
    assert b"<svg" in names[2].read_bytes()
    assert names[3].read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("vary", [f"{THICKNESS}=30:34:2", "bolts.size=M27,M30"])
def test_the_command_plots_one_input(run, tee_file, vary):
    _, out, _ = run("sweep", tee_file, "--vary", vary, "-o", tee_file.with_suffix(".svg"), "--lang", "ja")
    assert "jssc-1994" in tee_file.with_suffix(".svg").read_text(encoding="utf-8")
    assert "通りのうち" in out


def test_the_command_refuses_before_it_starts(run, tee_file):
    status, _, messages = run(
        "sweep", tee_file, "--vary", f"{THICKNESS}=20:40:1e-5", "-o", tee_file.with_suffix(".csv")
    )
    assert (status, "2,000,001 candidates" in messages) == (2, True)
    assert run("sweep", tee_file, "--vary", f"{THICKNESS}=20", "--vary", f"{THICKNESS}=22")[0] == 2
    assert run("sweep", tee_file, "--vary", f"{THICKNESS}=20")[0] == 1


def test_a_long_schedule_runs_a_plugin_on_each_joint_if_it_must(tmp_path):
    header, _, _, row, _ = table()
    rows = [header, *([f"J{number}", *row[1:-2], 500 + number, 0] for number in range(40))]
    body = 'calc.require(joint.name != "J7", Text("Not J7"))'
    results = jointcheck.check(as_csv(rows), **with_plugin(tmp_path, body))
    assert [joint.name for joint in results.joints if joint.verdict != "ok"] == ["J7"]
