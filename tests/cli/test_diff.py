import json
import unicodedata
import zipfile
from pathlib import Path

import pytest
import tomli_w

import jointcheck
from joints import changed, starter
from rule_files import written

TEE = starter("split-tee", compare=[])


@pytest.fixture
def save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def save(name, data):
        Path(name).write_text(tomli_w.dumps(data), encoding="utf-8")
        return name

    return save


def inputs_of(before, after):
    return {x.key: (x.before, x.after, x.unit) for x in jointcheck.diff(before, after).joints[0].inputs}


def test_inputs_ratios_and_verdicts(run, save):
    heavier = changed(TEE, loads__0__tension={"dead": 180, "live": 1020})
    status, out, _ = run("diff", save("a.toml", TEE), save("b.toml", heavier), "--json")
    [joint] = json.loads(out)["joints"]
    assert (status, joint["verdict_before"], joint["verdict_after"]) == (1, "ok", "ng")
    assert [(x["key"], x["before"], x["after"]) for x in joint["inputs"]] == [
        ("loads[D+L].tension.live", 420, 1020)
    ]
    checks = {check["id"]: check for check in joint["rulesets"][0]["checks"]}
    assert list(checks) == ["bolt-tension", "slip"]
    assert [checks["bolt-tension"][f"ratio_{x}"] for x in ("before", "after")] == pytest.approx(
        [600 / 904, 1200 / 904], rel=1e-3
    )
    assert "has changed from OK to NG" in run("diff", "a.toml", "b.toml")[1]


def test_other_units_and_written_defaults_are_no_change(run, save):
    same = changed(
        TEE,
        tee__flange_thickness=f"{32 / 25.4!r} in",
        bolts__tightening="torque",
        bolts__lines=1,
        name=unicodedata.normalize("NFD", TEE["name"]),
    )
    assert run("diff", save("a.toml", TEE), save("b.toml", same), "--lang", "ja")[:2] == (
        0,
        "a.toml との比較を示す。\n入力値、照査の比、判定のいずれにも変更はない。\n",
    )


def test_a_load_case_put_in_front_leaves_the_others_alone():
    more = changed(TEE, loads=[{"name": "W", "tension": 50}, *TEE["loads"]])
    assert inputs_of(TEE, more) == {"loads[W].name": (None, "W", ""), "loads[W].tension": (None, 50, "kN")}
    [check] = jointcheck.diff(TEE, more).joints[0].rulesets[0].checks
    assert (check.load, check.status_before, check.status_after) == ("W", None, "ok")


def test_an_anchor_that_was_left_out_is_the_only_one_listed():
    bracket = starter("anchor-bracket", compare=[])
    first, lost, *rest = bracket["anchors"]["positions"]
    fewer = changed(bracket, anchors__positions=[first, *rest])
    assert inputs_of(bracket, fewer) == {"anchors.positions[2]": (lost, None, "mm")}


def test_parts_replaced_by_a_total():
    assert inputs_of(TEE, changed(TEE, loads__0__shear=150, loads__0__tension=None)) == {
        "loads[D+L].tension.dead": (180, None, "kN"),
        "loads[D+L].tension.live": (420, None, "kN"),
        "loads[D+L].shear": (None, 150, "kN"),
        "loads[D+L].shear.dead": (45, None, "kN"),
        "loads[D+L].shear.live": (105, None, "kN"),
    }


@pytest.mark.parametrize(("encoding", "language"), [("utf-8", "en"), ("utf-16", "ja")])
def test_a_saved_result_shows_a_change_of_the_rules(save, encoding, language):
    save("tee.toml", changed(TEE, rulesets=[written(Path()).name]))
    Path("saved.txt").write_text(jointcheck.check("tee.toml").to_json(language), encoding=encoding)
    assert not jointcheck.diff("saved.txt", "tee.toml").joints
    written(Path(), parameters={"safety_factor": 2}, drop={"slip": "Keys"})
    [joint] = jointcheck.diff("saved.txt", "tee.toml").joints
    assert not joint.inputs
    assert [(x.key, x.before, x.after) for x in joint.rulesets[0].parameters] == [("safety_factor", 1.7, 2)]
    assert [(str(x.title), x.status_after) for x in joint.rulesets[0].checks] == [
        ("Bolts in tension", "ok"),
        ("Slip under tension", None),
    ]


def test_joints_of_a_set_go_by_name_and_a_bad_one_loses_no_others(run, save):
    a, b, c, d, e = (changed(TEE, name=name) for name in "ABCDE")
    save("1.toml", {"joints": [a, b, c, e]})
    save("2.toml", {"joints": [d, changed(b, tee__flange_thickness=20), a, changed(e, bolts__count=3)]})
    status, out, err = run("diff", "1.toml", "2.toml", "--json")
    revision = json.loads(out)
    assert (status, revision["unchanged"], "bolts.count" in err) == (2, ["A"], True)
    assert [(x["name"], x["verdict_before"], x["verdict_after"]) for x in revision["joints"]] == [
        ("D", None, "ok"),
        ("B", "ok", "ng"),
        ("E", "ok", "incomplete"),
        ("C", "ok", None),
    ]
    assert all(
        words in run("diff", "1.toml", "2.toml")[1] for words in ("added", "removed", "could not be read")
    )


def test_the_faults_of_both_files_are_told(run, save):
    damaged = jointcheck.check(TEE).to_dict()
    damaged["joints"][0]["rulesets"][0]["checks"][0]["status"] = "fine"
    Path("saved.json").write_text(json.dumps(damaged))
    status, out, err = run("diff", "saved.json", "gone.toml")
    assert (status, out) == (2, "")
    assert "saved.json: joints[1].rulesets[1].checks[1].status" in err
    assert "gone.toml: There is no such file" in err


@pytest.mark.parametrize(
    "inputs",
    [
        {"tee": [[1], {"a": None}]},
        {"loads": [{"name": 1}, 2]},
        {"tee": {"weld_leg": 10**400}},
        {"bolts": {"pitch": float("nan")}, "name": "\ud800"},
    ],
)
def test_odd_inputs_in_a_saved_result_do_not_crash(run, save, inputs):
    saved = jointcheck.check(TEE).to_dict()
    saved["joints"][0]["inputs"] |= inputs
    Path("saved.json").write_text(json.dumps(saved))
    save("tee.toml", TEE)
    assert run("diff", "saved.json", "tee.toml", "--json")[0] in (0, 2)
    assert run("report", "tee.toml", "--since", "saved.json", "-o", "out.html", "--detail", "summary")[0] in (
        0,
        2,
    )


def test_the_document_lists_the_changes_under_the_same_rules(run, save):
    save("a.toml", changed(TEE, note="{{ 7*7 }} <A&B> $x$"))
    save("b.toml", changed(TEE, tee__flange_thickness=31))
    run(
        "report",
        "b.toml",
        "--since",
        "a.toml",
        "--rules",
        "en1993-2005",
        "--detail",
        "summary",
        "-o",
        "out.docx",
    )
    with zipfile.ZipFile("out.docx") as document:
        words = document.read("word/document.xml").decode()
    assert all(
        each in words for each in ("入力値の変更", "照査結果の変更", "−1 mm", "{{ 7*7 }} &lt;A&amp;B&gt; $x$")
    )
    assert "JSSC 1994（適用）" not in words
