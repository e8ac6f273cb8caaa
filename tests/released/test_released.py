"""What a release offered and what users stored with it. Add to these files; never edit them."""

import json
import tomllib
from pathlib import Path

import pytest

import jointcheck
from interface import current, recorded
from outline_samples import lines, member

STORED = Path(__file__).with_name("format-1")
JOINTS = ["split-tee", "anchor-bracket", "splice-brace", "splice-inspection", "long-connection"]


def still_serves(name, old, new):
    if not name.startswith("call "):
        return set(old) <= set(new)
    places = [word.rstrip("=") for word in old[: old.index("*") if "*" in old else None]]
    return (
        [word.rstrip("=") for word in new[: len(places)]] == places
        and all(word in new or f"{word}=" in new for word in old if word != "*")
        and all(word in old for word in new if word[-1] not in "=*")
    )


@pytest.mark.parametrize(
    ("new", "serves"),
    [
        ("a= b= c= * d= e=", True),
        ("a b= d=", True),
        ("b= a * d=", False),
        ("a b * d=", False),
        ("a * b= d=", False),
        ("a b= * d= e", False),
        ("a b=", False),
    ],
)
def test_a_change_of_arguments_is_told_from_a_break(new, serves):
    assert still_serves("call f", ["a", "b=", "*", "d="], new.split()) == serves


def test_all_that_was_offered_still_is():
    now = current()
    assert [
        name for name, old in recorded() if name not in now or not still_serves(name, old, now[name])
    ] == []


def test_all_that_is_offered_is_on_record():
    known = recorded()
    assert [name for name, words in current().items() if (name, words) not in known] == []


@pytest.mark.parametrize("name", JOINTS)
def test_a_stored_joint_opens_whole(name):
    path = STORED / f"{name}.toml"
    [joint] = jointcheck.check(path).to_dict()["joints"]
    typed = tomllib.loads(path.read_text(encoding="utf-8"))
    assert set(typed) <= set(joint["inputs"])
    assert [each["id"] for each in joint["rulesets"]] == typed["rulesets"] + typed.get("compare", [])


def test_stored_schedules_open():
    assert [joint.name for joint in jointcheck.check(STORED / "schedule.csv").joints] == [
        "横桁C1",
        "横桁C2",
        "横桁C3",
    ]
    tension = jointcheck.check(STORED / "schedule.xlsx").joints[0]["jssc-1994"]["bolt-tension"]
    assert tension.values["P_a"].to("kN") == pytest.approx(226, abs=0.5)  # the JSCE trial design


def test_a_stored_project_and_template_give_a_document(run, tmp_path):
    output = tmp_path / "set.docx"
    options = ["--template", STORED / "template.docx", "--detail", "checks", "--lang", "ja", "-o", output]
    assert run("report", STORED / "project.toml", *options)[0] in (0, 1, 3)
    text = "\n".join(lines(member(output.read_bytes())))
    for words in ("○○橋 耐震補強設計", "令和8年12月1日", "横桁フランジ接合部 M30", "Design manual 4.2"):
        assert words in text


def test_a_stored_rule_set_and_plugin_run():
    rules = [STORED / "house-rules.toml", STORED / "house.toml"]
    [joint] = jointcheck.check(STORED / "split-tee.toml", rules=rules, plugins=[STORED / "house.py"]).joints
    assert joint["sample-house-rules"]["minimum-web"].ratio == pytest.approx(19 / 22)
    assert joint["house"]["web-stress"].ratio == pytest.approx(600e3 / (320 * 22) / (240 / 1.7))


def test_a_stored_result_opens(run, tmp_path):
    thicker = tmp_path / "joint.toml"
    typed = (STORED / "split-tee.toml").read_text(encoding="utf-8")
    thicker.write_text(typed.replace("flange_thickness = 32", "flange_thickness = 36"), encoding="utf-8")
    [joint] = json.loads(run("diff", STORED / "result.json", thicker, "--compare", "", "--json")[1])["joints"]
    assert [(each["key"], each["before"], each["after"]) for each in joint["inputs"]] == [
        ("tee.flange_thickness", 32, 36)
    ]
