import random
import statistics

import pytest

import jointcheck
from hirai_reference import random_tee
from joints import changed, checked, starter

RESEARCH = (
    "douty-mcguire",
    "nair-munse-a325",
    "nair-munse-a490",
    "kato-tanaka",
    "nagai",
    "tanaka-tanaka",
    "struik",
    "hirai",
)
TEE = {
    "kind": "split-tee",
    "rulesets": ["jssc-1994"],
    "bolts": {
        "size": "M22",
        "grade": "F10T",
        "count": 2,
        "end_distance": 75,
        "to_web_face": 68.5,
        "edge_distance": 75,
    },
    "tee": {"flange_thickness": 24, "web_thickness": 13, "root_radius": 22, "steel": "SS400"},
}


def variants(joint, family="prying"):
    return {each.id: each for each in jointcheck.check(joint).joints[0].variants if each.topic == family}


def said(result):
    return " ".join(map(str, result.warnings))


@pytest.mark.parametrize(
    ("id", "greatest", "mean", "close"),
    [
        ("douty-mcguire", 0.2, 0.14, 16),
        ("nair-munse-a490", 0.065, 0.025, 16),
        ("kato-tanaka", 0.125, 0.055, 16),
        ("tanaka-tanaka", 0.2, 0.22, 16),
        ("nagai", 2.305, 0.355, 8),
        ("hirai", 4.715, 1.875, 3),
    ],
)
def test_the_printed_columns_of_table_6_5_1(id, greatest, mean, close):
    """In percent, against the table with its misprints corrected."""
    (example,) = jointcheck.verify("hirai/ultimate-loads").examples
    errors = [100 * abs(value.difference) for value in example.values if value.id == id]
    assert len(errors) == 16
    assert max(errors) <= greatest
    assert statistics.mean(errors) <= mean
    assert sum(error <= 0.2 for error in errors) >= close


@pytest.mark.parametrize(
    ("thickness", "load", "ratio", "case"),
    [
        # a' = 86, b' = 57.5, delta = 1 - 24.5/150, M = 150 t² 235/4, B = 303 kN
        (24, 1.83667 * 5076 / 57.5, 0.83667 / 1.83667 * 57.5 / 86, 1),
        (36, (303 * 86 + 11421) / 143.5, 303 * 143.5 / (303 * 86 + 11421) - 1, 2),
        (50, 303, 0, 3),
    ],
)
def test_struik(thickness, load, ratio, case):
    values = variants(changed(TEE, tee__flange_thickness=thickness))["struik"].values
    assert (values["F_u"].to("kN"), values["prying_ratio"].value, values["case"].value) == pytest.approx(
        (load, ratio, case), rel=1e-5
    )


def test_nair_munse_for_a325():
    ratio = (100 * 57.5 * 484 - 18 * 150 * 576) / (70 * 75 * 484 + 21 * 150 * 576)
    found = variants(TEE)
    assert found["nair-munse-a325"].values["F_u"].to("kN") == pytest.approx(303 / (1 + ratio))
    assert "fitted to A325" in said(found["nair-munse-a325"])
    assert found["nair-munse-a490"].warnings == []


def test_every_formula_gives_a_load_a_ratio_and_a_case_and_flags_an_impossible_load():
    rng = random.Random(2)
    for _ in range(60):
        found = variants(random_tee(rng))
        for id in RESEARCH:
            if any(why in str(found[id].reason) for why in ("nut reaches", "negative prying")):
                continue
            values = found[id].values
            assert found[id].status == "info"
            assert values["F_u"].value > 0
            assert values["prying_ratio"].value >= -1e-12 or "breaking load" in said(found[id])
            assert "F_d" not in values
            assert values["case"].term.label.to("ja") != values["case"].term.label.to("en")
            impossible = values["F_u"].value > values["P_u"].value * (1 + 1e-9)
            assert ("breaking load" in said(found[id])) == impossible


def test_kato_and_tanaka_can_exceed_the_bolt():
    """150 × 20² × 400 / (2 × (55 - 18)) = 324.3 kN, on a bolt of 303 kN."""
    result = variants(changed(TEE, tee__flange_thickness=20, bolts__to_web_face=66))["kato-tanaka"]
    assert "gives 324.3 kN, more than the bolt's own breaking load of 303 kN" in said(result)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"tee__flange_thickness": 36}, "t/d = 1.636 is outside"),
        ({"tee__flange_thickness": 15}, "t/d = 0.6818 is outside"),
        ({"bolts__to_web_face": 98.5, "bolts__edge_distance": 45}, "b_0/a = 2.333 is outside"),
        ({"bolts__size": "M20"}, "differs in size"),
        ({"bolts__end_distance": 60}, "differs in size"),
        ({"support": {"kind": "stiffened-plate", "thickness": 24}}, "stiffened plate was not tested"),
        ({"bolts__length": 60}, "too short"),
        ({"bolts__length": 120}, "runs out of thread"),
    ],
)
def test_what_was_not_tested_is_flagged(changes, warning):
    found = variants(changed(TEE, **changes))
    assert [id for id in RESEARCH if warning not in said(found[id])] == []


def test_more_bolts_at_the_same_length_each_change_nothing():
    one, three = variants(TEE), variants(changed(TEE, bolts__count=6, bolts__pitch=150))
    assert [three[id].values["F_u"] for id in RESEARCH] == [one[id].values["F_u"] for id in RESEARCH]


def test_a_plain_tee_has_no_findings():
    assert variants(TEE, "tee-findings") == {}


@pytest.mark.parametrize(("lines", "gain", "ductile_gain"), [(2, 1.3, 1.35), (3, 1.4, 1.57)])
def test_several_lines_get_findings_and_no_formula(lines, gain, ductile_gain):
    joint = changed(
        TEE, bolts__lines=lines, bolts__count=2 * lines, bolts__line_spacing=45, bolts__shank_diameter=19
    )
    findings = variants(joint, "tee-findings")
    assert {each.status for each in findings.values()} == {"info"}
    assert (findings["bolt-lines"].values["gain"].value, findings["ductile-bolts"].values["gain"].value) == (
        gain,
        ductile_gain,
    )
    assert findings["ductile-bolts"].values["area_ratio"].value == pytest.approx(283.53 / 303, rel=1e-4)
    assert "45 mm, is less than the advised 48 mm" in said(findings["layout"])
    assert {each.status for each in variants(joint).values()} == {"not-checked"}
    assert checked(joint, "jssc-1994").verdict == "incomplete"


def test_four_lines_are_beyond_the_findings():
    found = variants(changed(TEE, bolts__lines=4, bolts__count=8, bolts__line_spacing=60), "tee-findings")[
        "bolt-lines"
    ]
    assert found.status == "not-checked"
    assert "gain" not in found.values


@pytest.mark.parametrize(
    ("weld", "dressed", "strength"),
    [
        ("full-penetration", True, 100),
        ("full-penetration", False, 80),
        ("partial-penetration", True, 80),
        ("fillet", False, 65),
    ],
)
@pytest.mark.parametrize(("web", "factor"), [(22, 1), (32, 0.94015)])
def test_web_weld(weld, dressed, strength, web, factor):
    """The trial design's four bolts allow 4 × 134.4 kN."""
    result = checked(
        starter("split-tee", tee__weld=weld, tee__toe_dressed=dressed, tee__web_thickness=web),
        "web-weld-proposed",
    )
    allowed = strength * factor * web * 320 / 1000
    assert (result["web-weld"].demand, result["web-weld"].limit) == pytest.approx((537.6, allowed), rel=1e-4)
    assert result["web-weld-range"].ratio == pytest.approx(250 / allowed, rel=1e-4)


def test_web_weld_passes_nothing_that_it_does_not_cover():
    assert checked(TEE, "web-weld-proposed")["web-weld"].status == "not-checked"
    for cycles, status in ((1e6, "ok"), (1.5e6, "not-checked")):
        spectrum = starter("split-tee", fatigue=[{"tension_range": 10, "cycles": cycles}] * 2)
        assert checked(spectrum, "web-weld-proposed")["web-weld-range"].status == status
    long_life = starter("split-tee", fatigue__0__cycles=1e7)
    assert checked(long_life, "web-weld-proposed")["web-weld-range"].status == "not-checked"
