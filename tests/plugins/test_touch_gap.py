import pytest

import jointcheck
from joints import checked, starter

PROPOSED, STANDARD = "touch-gap-proposed", "touch-gap-honshu-shikoku"


def tower(ruleset=PROPOSED, **changes):
    return checked(starter("splice-tower", **changes), ruleset)


def response(id, **changes):
    return jointcheck.check(starter("splice-tower", **changes)).joints[0].variant("touch-response", id)


def said(result):
    return " ".join(map(str, result.warnings))


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("touch-ratio", {"contact__touch_ratio": "49 %"}),
        ("touch-gap", {"contact__touch_gap": 0.11}),
        ("largest-gap", {"contact__max_gap": 0.21}),
        ("roughness", {"contact__roughness": "25 um"}),
        ("squareness", {"contact__squareness": "1 arcmin"}),
        ("bolt-share", {"bolts__per_row": 7}),
        ("cover-share", {"cover_plates__thickness": 8}),
        ("plate-gross", {"plate__thickness": 35}),
        ("shortening", {"contact__touch_gap": 0.19}),
    ],
)
def test_each_check_passes_the_specimen_and_can_fail(check, changes):
    assert (tower()[check].status, tower(**changes)[check].status) == ("ok", "ng")


@pytest.mark.parametrize("key", ["touch_ratio", "touch_gap", "max_gap", "roughness", "squareness"])
def test_a_missing_tolerance_is_not_checked(key):
    result = tower(**{f"contact__{key}": None})
    assert result.verdict == "incomplete"
    assert any(f"contact.{key}" in str(check.reason) for check in result.checks)


def test_the_overstress_is_shown_although_the_joint_passes():
    result = tower()
    assert (result.verdict, result["cover-stress"].status) == ("ok", "info")
    assert "1.347 times the allowable" in said(result["cover-stress"])
    assert not tower(contact__touch_gap=0.02)["cover-stress"].warnings


def test_yielding_covers_are_flagged():
    assert "above their yield strength" in said(response("spring", contact__touch_gap=0.1))


def test_the_allowable_stress_is_the_steels_2012_value_unless_set():
    assert tower(parameters=None)["cover-share"].limit == 185
    weaker = tower(parameters=None, cover_plates__steel={"grade": "SM490", "fy": 250})["cover-share"]
    assert weaker.status == "not-checked"


def test_the_tabulated_values_are_those_of_the_road_bridge_set():
    def table(id, name):
        settings = tower(id)._ruleset.parameters[name].settings
        return {key: setting.value for key, setting in settings.items()}

    assert table(PROPOSED, "allowable_by_steel") == table("roadbridge-2012", "allowable_tension")
    assert table(PROPOSED, "row_reduction") == {("8",): 1, **table("roadbridge-2012", "row_reduction")}


def test_many_rows_are_reduced_and_flagged_on_bare_faces():
    many = {"bolts__rows": 10, "contact__gauge_length": None}
    assert tower(**many)["bolt-share"].limit == pytest.approx(0.96 * 90 * 2 * 0.4 * 19.1 * 9.80665 / 1.7)
    assert tower(**many)["bolt-share"].warnings
    assert not tower(**many, bolts__surface="zinc-rich")["bolt-share"].warnings


def test_tension_and_shear_do_not_pass_unseen():
    for force in ("tension", "shear"):
        assert tower(loads=[{force: 10}])["other-forces"].status == "not-checked"


def test_a_plain_splice_is_out_of_scope_and_has_no_response():
    result = jointcheck.check(starter("splice-tower", contact=None)).joints[0]
    assert {check.status for check in result[PROPOSED].checks} == {"not-checked"}
    assert not [each for each in result.variants if each.topic == "touch-response"]


@pytest.mark.parametrize(
    "changes",
    [
        {"contact__touch_gap": 0.03},
        {"contact__touch_gap": 0.15},
        {"contact__gauge_length": None},
        {"bolts__rows": 2},
        {"plate__thickness": 40},
        {"plate__steel": "SM570"},
        {"loads": [{"compression": 3000}]},
    ],
)
def test_the_fitted_equations_keep_to_their_range(changes):
    result = response("empirical", **changes)
    assert result.status == "not-checked"
    assert "shortening" not in result.values


def test_the_fitted_equations():
    values = response("empirical", contact__touch_gap=0.14).values
    assert [values[name].value for name in ("k_3", "k_2", "shortening")] == pytest.approx(
        [1.076, 0.866, 0.4822]
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"bolts__rows": 2},
        {"plate__thickness": 40},
        {"contact__touch_gap": 0.15},
        {"loads": [{"compression": "450 tf"}]},
    ],
)
def test_a_joint_outside_the_tested_range_says_so(changes):
    assert "Extrapolated" not in said(tower()["shortening"])
    assert "Extrapolated" in said(tower(**changes)["shortening"])
    assert "Extrapolated" in said(response("spring", **changes))


def test_the_springs_scale_with_the_bolts_in_a_row():
    third = {"plate__width": 560 / 3, "cover_plates__width": 560 / 3, "bolts__per_row": 3}
    values = response("spring-slip", **third, loads=[{"compression": 383 * 9.80665 / 3}]).values
    assert (values["shortening"].value, values["cover_stress"].value) == pytest.approx(
        (0.42301, 250.89), rel=1e-3
    )


def test_the_largest_gaps_are_where_the_checks_turn():
    values = response("spring-slip").values
    assert tower(contact__touch_gap=float(values["gap_by_shortening"].value))[
        "shortening"
    ].ratio == pytest.approx(1)
    at_yield = response("spring-slip", contact__touch_gap=float(values["gap_by_yield"].value))
    assert at_yield.values["cover_stress"].value == pytest.approx(315)
    assert "gap_by_shortening" not in response("spring").values


def test_the_margin_on_shortening_does_not_depend_on_the_gauge_length():
    short, long = (tower(contact__gauge_length=length)["shortening"] for length in (None, 2000))
    assert short.limit - short.demand == pytest.approx(long.limit - long.demand)


def test_the_model_without_slip_can_be_chosen():
    result = tower(parameters={PROPOSED: {"response_model": "spring"}})
    assert result["shortening"].demand == pytest.approx(0.41714, rel=1e-3)


@pytest.mark.parametrize(("ruleset", "touching", "status"), [(PROPOSED, 10, "ok"), (STANDARD, 4, "ng")])
def test_readings_give_each_rule_set_its_own_touch_ratio(ruleset, touching, status):
    result = checked(starter("splice-inspection"), ruleset)
    assert result["touch-ratio"].values["touch_ratio"].value == pytest.approx(touching / 14)
    assert (result["touch-ratio"].status, result["touch-gap"].status) == (status, status)
    assert result["largest-gap"].demand == 0.2


def test_readings_replace_what_was_specified():
    result = tower(contact__readings=[0.15, 0.15, 0.3, 0.02])
    assert [result[id].status for id in ("touch-ratio", "touch-gap", "largest-gap")] == ["ng"] * 3
    assert result["cover-stress"].values["cover_stress"].value == pytest.approx(302, abs=0.6)


@pytest.mark.parametrize("count", [1, 2, 4, 14])
def test_the_record_lists_every_reading(count):
    readings = [0.04, 0.25, 0.11, 0.1] * 4
    result = tower(contact__readings=readings[:count], contact__measured_by="A&B {who}")["touch-ratio"]
    (table,) = (block for item in result._entry.trace if hasattr(item, "blocks") for block in item.blocks())
    cells = [[str(getattr(cell, "words", cell)) for cell in row] for row in table.rows]
    points = {
        row[i]: tuple(row[i + 1 : i + 3]) for row in cells[:-2] for i in range(0, len(row), 3) if row[i]
    }
    findings = [("0.04", "touch"), ("0.25", "too wide"), ("0.11", "open"), ("0.1", "touch")] * 4
    assert points == {str(number): each for number, each in enumerate(findings[:count], 1)}
    assert cells[-1] == ["Measured by: A&B {who}"]
