"""Checks written as expressions. The starter tee has t = 32, d = 30, n = 4, T = 600 kN and S = 150 kN."""

import math
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jointcheck
from jointcheck.errors import Refusal
from jointcheck.rules.expressions.meaning import number
from jointcheck.rules.expressions.syntax import parse
from joints import checked, starter
from rule_files import expression, faults, written

TABLES = {
    "by_size": {"title": "T", "source": "S", "unit": "mm", "value": {"M22": 20, "M30": 24}},
    "by_band": {"title": "B", "source": "S", "value": {"25": 0.5, "40": 0.75}},
    "strict": {"title": "F", "source": "S", "value": True},
    "unknown": {"title": "U", "source": "S", "unit": "mm"},
}


@pytest.fixture
def own(tmp_path):
    def own(require, joint=None, **keys):
        path = written(tmp_path, parameters=TABLES, checks=[expression(require, **keys)])
        result = checked(joint or starter("split-tee"), path)
        return result["own"] if any(check.id == "own" for check in result.checks) else None

    return own


@pytest.mark.parametrize(
    ("require", "ratio"),
    [
        ("tee.flange_thickness >= max(25 mm, 1.1 * bolts.diameter)", 33 / 32),
        ("tee.flange_thickness >= 1-1/8 in", 1.125 * 25.4 / 32),
        ("tee.flange_thickness >= 3/4 in", 0.75 * 25.4 / 32),
        ("tee.flange_thickness ≧ ２．５ｃｍ", 25 / 32),
        ("tee.flange_thickness² ≥ 8 cm²", 800 / 1024),
        ("tee.flange_thickness >= 10² × 0.1 mm", 10 / 32),
        ("load.tension / (length * tee.web_thickness) <= 1400 kgf/cm2", 600e3 / 320 / 22 / 137.2931),
        ("load.tension <= 100 N/mm2*length*tee.web_thickness", 600 / 704),
        ("load.tension <= 20 kN*m/tee.flange_thickness", 600 / 625),
        ("sqrt(load.tension^2 + load.shear**2) <= 80 % * 1 MN", math.hypot(600, 150) / 800),
        ("-2^2 + 2^3^2 - (1 - 3) <= 1020", 0.5),
        ("load.shear <= load.tension * tan(45 deg)", 0.25),
        ("20 mm <= tee.flange_thickness <= 40 mm", 0.8),
        (["tee.flange_thickness <= 64 mm", "bolts.count >= 3"], 0.75),
        ("fatigue.tension_range <= if(fatigue.cycles > 1e6, 500 kN, 1000 kN)", 0.5),
        ('load.shear <= if(bolts.grade in ["f8t", "A325"], 0, 300 kN)', 0.5),
        ("load.tension <= if(given(tee.root_radius), tee.root_radius * 1 kN/mm, 1200 kN)", 0.5),
        ("load.tension * parameters.safety_factor <= 2040 kN", 0.5),
        ("tee.flange_thickness >= parameters.by_size[bolts.size]", 0.75),
        ("tee.flange_thickness >= parameters.by_size.M22", 20 / 32),
        ("parameters.by_band[tee.flange_thickness] <= if(parameters.strict, 1, 2)", 0.75),
        # The published trial design allows 226 kN a bolt.
        ("load.tension / bolts.count <= 0.5 * checks.bolt-tension.P_a", pytest.approx(150 / 113, rel=1e-3)),
        ("checks.bolt_tension.ratio <= 0.5", pytest.approx(150 / 113, rel=1e-3)),
    ],
)
def test_ratio(own, require, ratio):
    assert own(require).ratio == (pytest.approx(ratio) if isinstance(ratio, float) else ratio)


@pytest.mark.parametrize(
    ("require", "status"),
    [
        ('bolts.grade == "F10T"', "ok"),
        ('bolts.grade not in ["F10T", "S10T"]', "ng"),
        ("tee.toe_dressed", "ng"),
        ("not tee.toe_dressed", "ok"),
        ("bolts.count == 4", "ok"),
        ("bolts.count != 4", "ng"),
        ("tee.flange_thickness > 40 mm or bolts.count >= 4", "ok"),
        ("tee.flange_thickness > 40 mm or bolts.count > 4", "ng"),
        ("bolts.count >= 4 or tee.root_radius > 5 mm", "ok"),
        ("bolts.count > 4 or tee.root_radius > 5 mm", "not-checked"),
        ("tee.root_radius > 5 mm", "not-checked"),
        ("tee.flange_thickness > parameters.unknown", "not-checked"),
        ("sqrt(-bolts.count) <= 1", "not-checked"),
        ("sqrt(-bolts.count) <= 1 or sqrt(-bolts.count) > 1", "not-checked"),
        ("not (sqrt(-bolts.count) > 1)", "not-checked"),
        ("1 <= bolts.count / 0", "not-checked"),
        ("load.tension <= 0 kN", "ng"),
    ],
)
def test_status(own, require, status):
    assert own(require).status == status


def test_steps_are_values_and_a_condition_may_use_them(own):
    steps = {"P": "load.tension / bolts.count", "σ": {"formula": "P / bolts.stress_area", "unit": "MPa"}}
    result = own("σ <= 500 N/mm2", steps=steps, when="P > 100 kN")
    assert result.values["P"].to("kN") == 150
    assert result.ratio == pytest.approx(150e3 / 561 / 500)
    assert own("σ <= 500 N/mm2", steps=steps, when="P > 150 kN") is None


def test_a_condition_guards_what_the_joint_does_not_have(own):
    assert own("tee.root_radius > 5 mm", when="given(tee.root_radius) and tee.root_radius < 9 mm") is None
    assert own("r > 5 mm", steps={"r": "tee.root_radius"}, when="given(tee.root_radius)") is None


def test_a_check_with_nothing_to_act_on_has_no_values_but_a_ratio_of_zero(own):
    joint = starter("split-tee", loads=[{"tension": 600}])
    assert own("checks.slip.ratio + checks.bolt-tension.ratio <= 0.5", joint).status == "ng"
    missing = own("load.tension <= checks.slip.S_a", joint)
    assert missing.status == "not-checked"
    assert "when" in str(missing.reason)


def test_another_checks_gap_is_passed_on(own):
    result = own("checks.slip.ratio <= 9", starter("split-tee", loads=[{"shear": 60, "level": "factored"}]))
    assert result.status == "not-checked"


def test_another_check_is_read_under_each_load_case_and_with_the_joints_own_parameters(tmp_path):
    path = written(tmp_path, checks=[expression("checks.bolt-tension.ratio <= 1")])
    loads = [{"name": "A", "tension": 300}, {"name": "B", "tension": 600}]
    joint = starter("split-tee", loads=loads, parameters={"house": {"safety_factor": 3.4}})
    ratios = {each.load: each.ratio for each in checked(joint, path).checks if each.id == "own"}
    assert ratios == pytest.approx({"A": 150 / 226, "B": 300 / 226}, rel=1e-3)


def test_a_check_follows_the_load_combination_of_the_check_that_it_reads(tmp_path):
    path = written(tmp_path, extends="aashto-2020", checks=[expression("checks.slip.ratio <= 1")])
    result = checked(starter("split-tee"), path)
    assert result["own"].ratio == pytest.approx(result["slip"].ratio)
    mixed = expression("checks.slip.ratio + checks.bolt-tension.ratio <= 1")
    assert "mix" in faults(written(tmp_path, extends="aashto-2020", checks=[mixed]))["checks[1].loads"]


def test_a_value_with_a_row_for_each_anchor(tmp_path):
    checks = [
        expression("anchors.x >= 200 mm", "each", "anchor-bracket"),
        expression("max(anchors.y) - min(anchors.y) <= sum(anchors.y)", "all", "anchor-bracket"),
        expression("anchors.x > 200 mm or anchors.y > 200 mm", "either", "anchor-bracket"),
        expression("base_plate.fy >= 300 MPa", "steel", "anchor-bracket"),
    ]
    result = checked(starter("anchor-bracket"), written(tmp_path, extends=None, checks=checks))
    assert (result["each"].ratio, result["each"].anchor) == (pytest.approx(200 / 150), 1)
    assert result["all"].ratio == pytest.approx(350 / 2600)
    assert result["either"].status == "ng"
    assert result["steel"].ratio == pytest.approx(300 / 355)


def test_an_array_of_joints_gives_what_each_gives_alone(tmp_path):
    checks = [
        expression(
            "P <= if(tee.flange_thickness > 33 mm, 0.8, 0.6) * checks.bolt-tension.P_a",
            "a",
            steps={"P": "load.tension / bolts.count"},
        ),
        expression("tee.flange_thickness < 36 mm or tee.root_radius > 1 mm", "b"),
        expression("checks.flange-thickness.ratio <= 0.97", "c", when="tee.flange_thickness >= 32 mm"),
    ]
    path, sizes = written(tmp_path, checks=checks), range(30, 41)
    joints = [starter("split-tee", tee__flange_thickness=t, support__thickness=22) for t in sizes]
    alone = [checked(joint, path) for joint in joints]
    assert {each.verdict for each in alone} == {"ok", "ng", "incomplete"}
    swept = jointcheck.sweep(joints[0], vary={"tee.flange_thickness": list(sizes)}, rules=path, compare=[])
    assert swept.passing == sum(each.verdict == "ok" for each in alone)
    together = jointcheck.check(*joints * 20, rules=path, compare=[]).joints
    for one, many in zip(alone, together, strict=False):
        assert [(x.id, x.status) for x in many["house"].checks] == [(x.id, x.status) for x in one.checks]


def test_it_prints_as_an_equation(tmp_path):
    path = written(
        tmp_path, checks=[expression("P <= 200 kN", steps={"P": "load.tension / (bolts.count + 13)"})]
    )
    jointcheck.report(jointcheck.check(starter("split-tee"), rules=path, compare=[]), tmp_path / "out.docx")
    with zipfile.ZipFile(tmp_path / "out.docx") as document:
        equations = document.read("word/document.xml").decode().split("<m:oMath>")
    assert any("<m:f>" in each and ">13<" in each and ">35.29<" in each for each in equations)


@pytest.mark.parametrize(
    ("require", "told"),
    [
        ("tee.flange_thicknes >= 25 mm", 'Did you mean "tee.flange_thickness"?'),
        ("flange_thickness >= 25 mm", 'Did you mean "tee.flange_thickness"?'),
        ("loads.tension <= 1 kN", 'Did you mean "load.tension"?'),
        ("parameters.safty_factor <= 2", 'Did you mean "safety_factor"?'),
        ("checks.bolt-tensoin.P_a <= 2 kN", 'Did you mean "bolt-tension"?'),
        ("checks.bolt-tension.Pa <= 2 kN", 'Did you mean "P_a"?'),
        ("checks.slip.P_a <= 2 kN", "not a known value"),
        ("checks.slip <= 1", "does not name a value"),
        ("checks.own.ratio <= 1", "circle"),
        ("sqr(4) <= 2", 'Did you mean "sqrt"?'),
        ('bolts.grade == "F10"', 'Did you mean "F10T"?'),
        ('tee.steel.family == "SM400A"', 'Did you mean "SM400"?'),
        ('name == "P1"', "not a known name"),
        ("parameters.by_size.M23 <= 1 mm", "not a known row"),
        ("parameters.by_size <= 1 mm", "does not name one value"),
        ("parameters.by_size[bolts.diameter] <= 1 mm", "does not name a row"),
        ("tee.flange_thickness >= 25", "mm, no unit"),
        ("bolts.diameter >= 25 kN", "mm, kN"),
        ("checks.bolt-tension.P_a >= 25 mm", "kN, mm"),
        ("parameters.least_weld_leg >= 1 kN", "mm, kN"),
        ("if(tee.toe_dressed, 1 mm, 1 kN) >= 1 mm", "do not agree"),
        ("false and length >= 1 kN", "do not agree"),
        ("sin(30) <= 1", "angle"),
        ("ln(length) <= 1", "pure number"),
        ("load.tension <= 25 kg", "mass"),
        ("load.tension <= 2 bolts", "write *"),
        ("max(1,200, bolts.count) <= 1", "one number or two"),
        ("length <= 1e999 mm", "too large"),
        ("length", "not a condition"),
        ("bolts.grade >= 10", "not a number"),
        ("bolts.grade == 10.9", "quotes"),
        ("sqrt(1, 2) <= 1", "exactly 1"),
        ("(length <= 1 mm", 'Add ")"'),
        ("length =< 1 mm", "cannot be read"),
        ("(" * 30 + "1" + ")" * 30, "Split it"),
        ("-" * 200 + "1", "Split it"),
        ("1+" * 400 + "1", "Split it"),
        ('open("x", "w") <= 1', "not a known function"),
        ("bolts.__class__ <= 1", "not a known name"),
        ("model_config <= 1", "not a known name"),
    ],
)
def test_a_fault_is_told_when_the_file_is_loaded(tmp_path, require, told):
    found = faults(written(tmp_path, parameters=TABLES, checks=[expression(require)]))
    assert list(found) == ["checks[1].require"]
    assert told in found["checks[1].require"]


def test_the_faults_of_steps_are_each_told_once(tmp_path):
    steps = {"a": "b", "b": "1 +", "length": "1 mm", "c d": "1", "e": {"formula": "1 mm", "unit": "kN"}}
    found = faults(written(tmp_path, checks=[expression("a + b <= e", steps=steps, when="1 mm")]))
    assert sorted(found) == sorted([*(f"checks[1].steps.{name}" for name in steps), "checks[1].when"])


def test_dropping_a_check_that_an_inherited_expression_reads_is_refused(tmp_path):
    written(tmp_path, "base.toml", id="base", checks=[expression("checks.slip.ratio <= 0.9")])
    assert (
        "dropped in house"
        in faults(written(tmp_path, extends="base.toml", drop={"slip": "No"}))["checks[1].require"]
    )


_ARITHMETIC = st.recursive(
    st.integers(1, 9).map("{}.0".format),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({})".format, inner)
        | st.builds("-{}".format, inner)
        | st.builds("{} / 4.0".format, inner)
        | st.builds("({}) ** 2".format, inner)
        | st.builds("max({}, {})".format, inner, inner)
    ),
    max_leaves=6,
)


@given(_ARITHMETIC)
def test_signs_bind_as_they_do_in_python(text):
    assert number(parse(text), None).value == pytest.approx(eval(text))


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from([*"()[],.+-*/^<>=\"' 0e½²", "1/0", "mm", "in", "not ", "a", "3/4", "checks."]),
        max_size=12,
    )
)
def test_any_text_is_parsed_or_refused(pieces):
    try:
        assert parse("".join(pieces)).source
    except Refusal as refusal:
        assert refusal.message.to("ja") != refusal.message.to("en")  # noqa: PT017


@pytest.mark.parametrize(
    ("kind", "requirements"),
    [
        (
            "split-tee",
            [
                "bolts.count == 4",
                "bolts.count != 4",
                "length > 9 m or bolts.count > 1",
                "tee.toe_dressed",
                "1 <= 2",
            ],
        ),
        (
            "split-tee",
            ["if(length > 9 m or length < 1 m, bolts.per_line, 0) <= 9", "checks.slip.ratio <= 9 %"],
        ),
        ("anchor-bracket", ["anchors.x > 200 mm or anchors.y > 200 mm", "anchors.x == anchors.y"]),
        ("anchor-bracket", ["if(anchors.x > 200 mm and anchors.y > 200 mm, anchors.x, anchors.y) <= 2 m"]),
        (
            "anchor-bracket",
            ["sum(if(anchors.x > 200 mm, anchors.x, 0)) <= 9 m", "max(anchors.x, 1 m) <= 2 m"],
        ),
    ],
)
def test_every_form_of_expression_can_be_printed(tmp_path, kind, requirements):
    when = {"when": "anchors.x > 200 mm"} if kind == "anchor-bracket" else {}
    path = written(tmp_path, checks=[expression(requirements, kind=kind, **when)])
    results = jointcheck.check(starter(kind), rules=path, compare=[])
    assert results.joints[0]["house"]["own"].status in ("ok", "ng")
    jointcheck.report(results, tmp_path / "out.html", lang="en")
    assert "Own check" in (tmp_path / "out.html").read_text(encoding="utf-8")
