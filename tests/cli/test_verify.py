import json

import pytest

EXAMPLE = """
format = 1
title = "A&B <tee> {{ 7*7 }}"
source = { en = "Our sheet 12", ja = "社内計算書 12" }
errata = ["Sheet 12 rounds up."]
expect = [
  { under = "jssc-1994", id = "bolt-tension", field = "P_a", value = "23.0 tf" },
  { under = "jssc-1994", id = "bolt-tension", field = "demand", value = 600 },
  { under = "jssc-1994", id = "bolt-tension", field = "ratio", value = 0.33, tolerance = 0.01, load = "Half" },
  { under = "jssc-1994", id = "bolt-tension", field = "status", value = "ok", origin = "recomputed" },
]
[joint]
kind = "split-tee"
rulesets = ["jssc-1994"]
loads = [{ name = "Half", tension = 300 }, { name = "Full", tension = 600 }]
support = { kind = "stiffened-plate", thickness = 16 }
tee = { flange_thickness = 32, web_thickness = 22, weld_leg = 6, steel = "SM400" }
[joint.bolts]
size = "M30"
grade = "F10T"
count = 4
pitch = 160
end_distance = 80
to_web_face = 50
edge_distance = 50
"""
PLUGIN = """
from pathlib import Path
from jointcheck import Source, SplitTee, Text, hookimpl, variant

@variant("prying", "acme", SplitTee, Text("ACME"), basis="design", source=Source(Text("Sheet 1"), "confirmed"))
def acme(joint, calc):
    calc.let("F_d", joint.bolts.breaking_load / 2, Text("Half the bolt"))

@hookimpl
def jointcheck_variants():
    return [acme]

@hookimpl
def jointcheck_examples():
    return [Path(__file__).with_name("sheet.toml")]
"""


@pytest.fixture
def example(tmp_path):
    def write(old="", new=""):
        assert old in EXAMPLE
        path = tmp_path / "sheet.toml"
        path.write_text(EXAMPLE.replace(old, new, 1), encoding="utf-8")
        return path

    return write


def test_prints_the_published_value_ours_and_the_difference(run, example):
    status, out, _ = run("verify", example())
    assert status == 0
    assert ["bolt-tension", "P_a", "23.0", "23.04", "tf", "+0.16", "%", "0.22", "%", "agrees"] in map(
        str.split, out.splitlines()
    )


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"23.0 tf"', '"23.00 tf"', None),
        ("tolerance = 0.01", "tolerance = 0.001", None),
        ('value = "ok"', 'value = "ng"', None),
        ('"P_a"', '"Pa"', 'Did you mean "P_a"'),
        ('id = "bolt-tension"', 'id = "slip"', "nothing to act on"),
        ('"F10T"', '"10.9"', "F10T or S10T"),
    ],
)
def test_a_mismatch_exits_with_1(run, example, old, new, reason):
    status, out, _ = run("verify", example(old, new), "--json")
    result = json.loads(out)
    assert (status, result["agrees"]) == (1, False)
    wrong = next(value for value in result["examples"][0]["values"] if not value["agrees"])
    assert wrong["reason"] is None if reason is None else reason in wrong["reason"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("expect =", "expects =", 'expects: There is no key "expects" here. Did you mean "expect"?'),
        ("format = 1", "format = 2", "format: 2 is not possible"),
        ('title = "A&B <tee> {{ 7*7 }}"', "", "title: A value is missing"),
        ("ja =", "jp =", "source: Give text in quotes"),
        ('"23.0 tf"', '"23.0 mm"', "expect[1]: mm is the wrong kind of unit"),
        ('"23.0 tf"', '"about 23"', 'expect[1].value: "about 23" is not a number'),
        ('"23.0 tf"', "nan", "expect[1].value"),
        ('value = "ok"', "value = 1", 'expect[4]: With field = "status"'),
        ("tolerance = 0.01", "tolerance = 1", "expect[3].tolerance"),
        ('under = "jssc-1994"', 'under = "jssc"', "expect[1]: "),
        ('id = "bolt-tension"', 'id = "bolt-tensoin"', 'Did you mean "bolt-tension"'),
        ('load = "Half"', 'load = "Halve"', 'Did you mean "Half"'),
        ("pitch = 160", "pich = 160", "joint.bolts.pich"),
        ("[joint]", "[joint", "not valid TOML"),
    ],
)
def test_a_malformed_example_names_the_file_and_the_key(run, example, old, new, message):
    status, out, err = run("verify", example(old, new))
    assert (status, out) == (2, "")
    assert "sheet.toml" in err
    assert message in err


def test_an_example_that_expects_nothing_is_refused(run, tmp_path):
    path = tmp_path / "idle.toml"
    path.write_text('title = "x"\nsource = "y"\n[joint]\n', encoding="utf-8")
    status, _, err = run("verify", path)
    assert status == 2
    assert "expects nothing" in err


def test_names_pick_examples(run):
    def picked(*names):
        return [each["name"] for each in json.loads(run("verify", *names, "--json")[1])["examples"]]

    assert picked("m12-specimens") == picked("jssc/m12-specimens") == ["jssc/m12-specimens"]
    assert {"jssc/m12-specimens", "jssc/m30-trial-design"} <= set(picked("jssc"))
    status, _, err = run("verify", "jscc")
    assert status == 2
    assert 'Did you mean "jssc"' in err


def test_a_company_plugin_has_its_example_run_and_its_variant_measured(run, example):
    plugin = example().with_name("acme.py")
    plugin.write_text(PLUGIN, encoding="utf-8")
    result = json.loads(run("verify", "--plugin", plugin, "--json")[1])
    assert next(each for each in result["examples"] if each["name"] == "acme/sheet")["agrees"]
    record = next(each for each in result["experiments"][0]["records"] if each["id"] == "acme")
    # The extremes are S-34-75-75(3) and S-16-75-75(1).
    assert record["loads"]["count"] == record["loads"]["safe"] == 16
    assert (record["loads"]["least"], record["loads"]["greatest"]) == pytest.approx(
        (34.96 / 2 / 30.9, 37.36 / 2 / 21.15)
    )


@pytest.mark.parametrize(
    ("language", "phrases"),
    [
        (
            "en",
            (
                "Checks with no published example",
                "Some dimensions are inferred",
                "calibrated his methods on these same",
            ),
        ),
        ("ja", ("計算例のない照査項目", "一部の寸法は推定値", "独立した検証ではない")),
    ],
)
def test_the_dossier(run, example, tmp_path, language, phrases):
    output = tmp_path / "dossier.html"
    assert run("verify", example('"23.0 tf"', '"25.0 tf"'), "-o", output, "--lang", language)[0] == 1
    page = output.read_text(encoding="utf-8")
    always = ("A&amp;B &lt;tee&gt; {{ 7*7 }}", "Sheet 12 rounds up.", "F-28-75-75(6)", "<svg")
    assert [words for words in (*phrases, *always) if words not in page] == []


def test_an_unusable_output_is_refused_before_any_work(run, tmp_path):
    status, out, err = run("verify", "-o", tmp_path / "dossier.txt")
    assert (status, out) == (2, "")
    assert ".docx" in err
