"""Bad input is refused with its field and its cure; a file as people save it reads like a clean one."""

import json
import subprocess
import sys

import pytest
import tomli_w

import jointcheck
from jointcheck.rules.registry import registry_with
from joints import starter

CLEAN = registry_with().starters["split-tee"].read_text(encoding="utf-8")


@pytest.fixture
def saved(tmp_path):
    def saved(name="joint.toml", /, **changes):
        (tmp_path / name).write_text(tomli_w.dumps(starter("split-tee", **changes)), encoding="utf-8")
        return tmp_path / name

    return saved


@pytest.mark.parametrize(
    ("change", "key", "cure"),
    [
        ({"bolts__pitsh": 160}, "bolts.pitsh", 'Did you mean "pitch"'),
        ({"tee__flange_thickness": -32}, "tee.flange_thickness", "above zero"),
        ({"tee__flange_thickness": 0}, "tee.flange_thickness", "above zero"),
        ({"tee__flange_thickness": float("nan")}, "tee.flange_thickness", "finite"),
        ({"tee__flange_thickness": float("inf")}, "tee.flange_thickness", "finite"),
        ({"tee__flange_thickness": True}, "tee.flange_thickness", "number"),
        ({"tee__flange_thickness": "32 kN"}, "tee.flange_thickness", "Give it in mm"),
        ({"tee__flange_thickness": None}, "tee.flange_thickness", "Add it"),
        ({"tee__steel": "SM49OY"}, "tee.steel", 'Did you mean "SM490Y"'),
        ({"tee__steel": "SM400A", "tee__flange_thickness": 120}, "tee.steel", "give fy and fu"),
        ({"tee__steel__fy": 500}, "tee.steel", "Correct fy or fu"),
        ({"tee__root_radius": 10}, "tee.weld_leg", "exactly one"),
        ({"bolts__count": 5}, "bolts.count", "even number"),
        ({"bolts__count": 4.5}, "bolts.count", "whole number"),
        ({"bolts__count": 10**9}, "bolts.count", "up to 2000"),
        ({"bolts__pitch": 30}, "bolts.pitch", "overlap"),
        ({"bolts__pitch": None}, "bolts.pitch", "Add it"),
        ({"bolts__edge_distance": 15}, "bolts.edge_distance", "17 mm"),
        ({"bolts__end_distance": 17}, "bolts.end_distance", "17 mm"),
        ({"bolts__to_web_face": 20}, "bolts.to_web_face", "23 mm"),
        ({"bolts__hole": 29}, "bolts.hole", "at least 30 mm"),
        ({"bolts__grade": "F10"}, "bolts.grade", 'Did you mean "F10T"'),
        ({"bolts__grade": "F11T"}, "bolts.grade", "Use one of: F8T, F10T"),
        ({"bolts__size": "M23"}, "bolts.size", "M22, M24"),
        ({"bolts__grade": None}, "bolts.grade", "Add one of: F8T, F10T"),
        ({"tee": None}, "tee", "Add it, with: flange_thickness, web_thickness"),
        ({"rulesets": {"jssc-1994": True}}, "rulesets", "Put the items in [ ]"),
        ({"bolts__size": "3/4 in"}, "bolts.size", "metric"),
        ({"support__thickness": None}, "support.thickness", "Add it"),
        ({"rulesets": ["jssc-1993"]}, "rulesets", 'Did you mean "jssc-1994"'),
        ({"rulesets": None}, "rulesets", "--rules"),
        (
            {"parameters": {"jssc-1994": {"safety_facter": 2}}},
            "parameters.jssc-1994.safety_facter",
            "safety_factor",
        ),
        (
            {"parameters": {"jssc-1994": {"safety_factor": -2}}},
            "parameters.jssc-1994.safety_factor",
            "at least 1",
        ),
        ({"parameters": {"jssc-1949": {"safety_factor": 2}}}, "parameters.jssc-1949", "jssc-1994"),
        (
            {"checked_elsewhere": {"suport-bending": "A"}},
            "checked_elsewhere.suport-bending",
            "support-bending",
        ),
        ({"loads__0__only_for": ["aashto-2002"]}, "loads[1].only_for", "aashto-2020"),
        ({"loads__0__shear": 150}, "loads[1].shear", "dead"),
        ({"loads__0__tension": {"dead": 1, "life": 2}}, "loads[1].tension", '"live"'),
        ({"loads__0__level": "factored"}, "loads[1].level", "Remove"),
        ({"loads": {"tension": 1}}, "loads", "[[loads]]"),
        ({"loads": [{"name": "A"}, {"name": "A"}]}, "loads[2].name", "Rename"),
        ({"loads": [{"tension": 1}] * 1001}, "loads", "1000"),
        ({"kind": "split-tea"}, "kind", "split-tee"),
        ({"format": 2}, "format", "upgrade"),
    ],
)
def test_bad_input_names_the_file_the_field_and_the_cure(run, saved, change, key, cure):
    status, out, messages = run("check", saved(**change))
    assert (status, out) == (2, "")
    assert any(f"joint.toml: {key}" in line and cure in line for line in messages.splitlines()), messages


def test_all_faults_are_listed_in_one_run(run, saved):
    path = saved(
        bolts__pitsh=1, tee__web_thickness=-1, bolts__count=5, bolts__edge_distance=5, compare=["ec3"]
    )
    keys = [line.split(": ")[2] for line in run("check", path)[2].splitlines()]
    assert sorted(keys) == [
        "bolts.count",
        "bolts.edge_distance",
        "bolts.pitsh",
        "compare",
        "tee.web_thickness",
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "no such file"),
        (b"", "kind"),
        (b"a = " + b"[" * 5000 + b"]" * 5000, "nested"),
        (b"# " + b"x" * 2_000_000, "2 MB"),
        (b"kind = split-tee", "not valid TOML"),
        (bytes(range(256)), "UTF-8"),
    ],
    ids=["missing", "empty", "deep", "large", "unquoted", "binary"],
)
def test_a_file_that_cannot_be_read(run, tmp_path, content, said):
    if content is not None:
        (tmp_path / "a.toml").write_bytes(content)
    status, _, messages = run("check", tmp_path / "a.toml")
    assert status == 2
    assert "a.toml" in messages
    assert said in messages


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.replace("\n", "\r\n").encode(name)
            for name in ("utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be")
        ),
        CLEAN.replace("count = 4", "count　＝　４")
        .replace('"F10T"', '" ｆ１０ｔ"')
        .replace('"M30"', '"m 30"')
        .encode(),
        CLEAN.replace("pitch = 160", 'pitch = "16 cm"')
        .replace("stiffened-plate", "Stiffened Plate")
        .encode(),
        json.dumps(starter("split-tee")).encode(),
    ],
    ids=["bom", "shift-jis", "utf-16", "utf-16-le", "utf-16-be", "full-width", "spellings", "json"],
)
def test_a_file_as_people_save_it(content):
    def result(content):
        return jointcheck.check(jointcheck.Upload("joint", content)).to_dict()

    assert result(content) == result(CLEAN.encode())


def test_a_file_of_another_sort_is_named_as_such(run, saved, tmp_path):
    run("check", saved(), "-o", tmp_path / "result.json")
    jointcheck.new("rules", output=tmp_path / "house.toml")
    (tmp_path / "out.docx").write_bytes(b"PK")
    for name, said in {"result.json": "--since", "house.toml": "--rules", "out.docx": "-o"}.items():
        status, _, messages = run("check", tmp_path / name)
        assert (status, f"{name}: This is a" in messages, said in messages) == (2, True, True)


def test_a_wildcard_that_the_shell_left_is_expanded(run, saved, tmp_path):
    for name in ("P10", "P2", "~$P2"):
        saved(f"{name}.toml", name=name)
    out = run("check", tmp_path / "*.toml", "--json")[1]
    assert [joint["name"] for joint in json.loads(out)["joints"]] == ["P2", "P10"]
    status, _, messages = run("check", tmp_path / "*.csv")
    assert (status, "*.csv: There is no such file" in messages) == (2, True)


def test_what_has_no_effect_gets_a_warning(run, saved, tmp_path):
    options = ["--detail", "summary", "-o", tmp_path / "a.html", "--anchor-map", "--template", "compact-en"]
    for title in "AB":
        project = {"joints": [saved().name], "project": {"title": title}}
        (tmp_path / f"{title}.toml").write_text(tomli_w.dumps(project), encoding="utf-8")
    status, _, messages = run("report", tmp_path / "A.toml", tmp_path / "B.toml", *options)
    assert status == 0
    for said in ("warning: --anchor-map", "warning: --template", "B.toml: project: A document has one cover"):
        assert said in messages


def test_a_schema_never_replaces_a_joint_file(run, saved):
    path = saved()
    assert run("schema", "-o", path)[0] == 2
    assert run("check", path)[0] == 0


def test_a_sized_joint_never_replaces_a_rule_set(run, saved, tmp_path):
    rules = jointcheck.new("rules", output=tmp_path / "house.toml")
    before = rules.read_bytes()
    status, _, messages = run("size", saved(compare=[]), "-o", rules)
    assert (status, "overwrite a rule set" in messages, rules.read_bytes()) == (2, True, before)


def test_help_has_a_short_flag(run):
    assert run("check", "-h")[:2] == run("check", "--help")[:2]


def test_slips_in_calling_the_api(saved, tmp_path):
    results = jointcheck.check(saved())
    for slip in ({"lang": "jp"}, {"detail": "short"}):
        with pytest.raises(jointcheck.InputError, match="is not a known choice"):
            jointcheck.report(results, tmp_path / "a.html", **slip)
    with pytest.raises(jointcheck.InputError, match=r"^house\.py: There is no such file"):
        jointcheck.check(saved(), plugins="house.py")


def test_exit_statuses_and_their_order(run, saved):
    ok, ng = saved("ok.toml"), saved("ng.toml", tee__flange_thickness=25)
    incomplete, bad = saved("incomplete.toml", loads=None), saved("bad.toml", bolts=None)
    runs = [[ok], [ok, incomplete], [incomplete, ng], [ng, bad]]
    assert [run("check", *files)[0] for files in runs] == [0, 3, 1, 2]
    assert run("check", "--no-such-flag")[0] == 2


def test_a_crash_never_reads_as_ng(run, saved, monkeypatch):
    monkeypatch.setattr(jointcheck.Results, "to_json", lambda *_: 1 / 0)
    assert run("check", saved(), "--json")[0] == 4


def test_json_is_strict_and_its_inputs_give_the_same_result(run, saved):
    out = run("check", saved(loads=[{"tension": 5000, "shear": 1}]), "--json")[1]
    (joint,) = json.loads(out, parse_constant=pytest.fail)["joints"]
    assert joint["rulesets"][0]["parameters"]["safety_factor"]["evidence"] == "confirmed"
    assert jointcheck.check(joint["inputs"]).to_dict()["joints"][0]["rulesets"] == joint["rulesets"]


def test_compared_sets_decide_nothing_and_the_flags_replace_the_files_own(run, saved):
    status, out, messages = run(
        "check", saved(parameters={"en1993-2005": {}}), "--json", "--compare", "roadbridge-2017"
    )
    sets = [
        (each["id"], each["governs"], each["verdict"] == "ok")
        for each in json.loads(out)["joints"][0]["rulesets"]
    ]
    assert (status, sets) == (0, [("jssc-1994", True, True), ("roadbridge-2017", False, False)])
    assert messages.startswith("warning: ")


def test_the_terminal_shows_names_as_typed(run, saved):
    out = run("check", saved(name="[bold]P1[/] \x1b[2J"))[1]
    assert "[bold]P1[/]" in out
    assert "\x1b" not in out
    assert "0.664" in out


def test_check_loads_no_library_that_it_does_not_use(saved):
    program = "import sys, atexit, jointcheck.cli as c; atexit.register(lambda: print(*sys.modules, file=sys.stderr)); c.main()"
    loaded = subprocess.run(
        [sys.executable, "-c", program, "check", saved()], capture_output=True, text=True
    ).stderr.split()
    assert "numpy" in loaded
    assert not {"scipy", "matplotlib", "docxtpl", "docx", "jsonschema", "flask", "xlsxwriter"} & set(loaded)
