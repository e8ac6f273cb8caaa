import math
import random
import statistics
import tomllib
from dataclasses import replace

import numpy as np
import pytest

import jointcheck
from hirai_reference import log_lives, random_tee, symbols, ultimate
from jointcheck.rules.evaluation import Evaluation
from jointcheck.rules.registry import registry_with
from jointcheck.study.data_files import overlaid
from jointcheck.study.experiments import _stacked
from jointcheck_plugins.hirai.sn_lines import KGF, NORMALISED, TESTED_BOLTS, half_band
from joints import changed, checked

LIVES = ("hirai-c-prime", "hirai-b", "hirai-a", "hirai-c")


def shipped(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def specimen(**changes):
    """The 24 mm tee, under 10 to 120 kN a bolt."""
    joint = shipped(registry_with().examples["hirai/fatigue-life"])["joint"]
    return changed({**joint, "rulesets": ["jssc-1994"]}, **changes)


def result_of(joint):
    return jointcheck.check(joint).joints[0]


def life_check(joint, **parameters):
    return checked({**joint, "parameters": {"hirai-proposed": parameters}}, "hirai-proposed")["bolt-life"]


@pytest.fixture(scope="module")
def tees():
    """Up to six random joints for each failure case, chosen by the reference implementation."""
    rng, by_case = random.Random(1), {}
    for _ in range(6000):
        joint = random_tee(rng, 22)
        by_case.setdefault(ultimate(symbols(joint))[0], []).append(joint)
    assert len(by_case) == 11
    return [joint for joints in by_case.values() for joint in joints[:6]] + [
        random_tee(rng) for _ in range(30)
    ]


def test_every_failure_case_agrees_with_a_second_implementation(tees):
    for joint in tees:
        case, load, force = ultimate(symbols(joint))
        result = result_of(joint).variant("prying", "hirai")
        values = result.values
        assert (result.status == "info") == (values["T_u"].value >= load * (1 - 1e-9))
        assert f"(case {case})" in str(values["case"].term.label)
        assert values["flange_breaks"].value == case.endswith("′")
        assert (values["F_u"].value, values["P_F"].value) == pytest.approx((load, force), rel=1e-8)


def test_lives_agree_with_a_second_implementation(tees):
    seen = set()
    for joint in tees:
        result = result_of(joint)
        for method, expected in log_lives(joint).items():
            ours = result.variant("fatigue-life", f"hirai-{method}")
            given = {"cycles", "cycles_above", "cycles_below"} & ours.values.keys()
            seen |= {(method, name) for name in given}
            if expected is None:
                assert (ours.status, given) == ("not-checked", set())
            elif 0 <= expected <= math.log10(2e6):
                assert math.log10(ours.values["cycles"].value) == pytest.approx(expected, abs=1e-6)
            else:
                assert given == {"cycles_below" if expected < 0 else "cycles_above"}
    assert len(seen) == 12


def test_an_array_gives_each_joint_what_it_gets_alone(tees):
    singles = [result_of(joint) for joint in tees if joint["bolts"]["size"] == "M22"]
    together = Evaluation(replace(singles[0]._job, joint=_stacked([each.joint for each in singles])))
    for index, single in enumerate(singles):
        shared = jointcheck.JointResult(single._job, together, index)
        for ours, alone in zip(shared.variants, single.variants, strict=True):
            if ours.id.startswith("hirai") or ours.topic == "prying":
                assert (ours.status, ours.reason, ours.warnings) == (
                    alone.status,
                    alone.reason,
                    alone.warnings,
                )
                for name in {"F_u", "prying_ratio", "case", "cycles", "sigma_200"} & (
                    ours.values.keys() | alone.values.keys()
                ):
                    assert ours.values[name].value == pytest.approx(alone.values[name].value, rel=1e-9)


@pytest.mark.parametrize(
    ("changes", "status", "statement"),
    [
        ({"tee__flange_thickness": 10}, "not-checked", "before its flanges separate"),
        ({"bolts__preload": 275}, "not-checked", "above the bolt's yield load"),
        ({"fatigue__0__tension_range": 440}, "info", "fails in the first cycle"),
        ({"fatigue__0__tension_range": 60}, "info", "More than two million cycles"),
    ],
)
@pytest.mark.parametrize("id", LIVES)
def test_a_statement_stands_in_place_of_a_number(id, changes, status, statement):
    life = result_of(specimen(**changes)).variant("fatigue-life", id)
    assert life.status == status
    assert statement in str(life.reason)
    assert "cycles" not in life.values


def test_c_prime_leads_and_no_life_decides_anything():
    lives = [each for each in result_of(specimen()).variants if each.topic == "fatigue-life"]
    assert [(each.id, each.status, each.warnings) for each in lives] == [(id, "info", []) for id in LIVES]


def test_compression_is_no_load():
    def cycles(least, swing):
        joint = specimen(fatigue=[{"tension_min": least, "tension_range": swing, "cycles": 1e5}])
        return [each.values["cycles"] for each in result_of(joint).variants if each.topic == "fatigue-life"]

    assert cycles(-100, 340) == cycles(0, 240) != []
    assert cycles(-100, 90) == []


@pytest.mark.parametrize(
    ("bolt", "ratio", "mean", "amplitude"),
    [
        ("F8T M22", 0.25, 11.67, 7.00),
        ("F10T M22", 0.875, 75.23, 5.02),
        ("F11T M22", 0.9375, 111.09, 3.58),
        ("F10T M16", 0.5, 14.37, 4.79),
        ("F11T M16", 0.75, 23.82, 3.40),
        ("F11T M20", 0.625, 23.92, 5.52),
    ],
)
def test_fatigue_limits_of_table_2_4_8(bolt, ratio, mean, amplitude):
    lines, strength = TESTED_BOLTS[bolt]
    assert 10 ** lines.log_strength(ratio, 2e6) * strength / 100 / KGF == pytest.approx(
        mean + amplitude, rel=0.002
    )


@pytest.mark.parametrize(
    ("grade", "strength", "ratio", "printed"), [("F8T", 96.8, 0.5, -14.1), ("F10T", 105.3, 0.875, -63.0)]
)
def test_method_1_falls_short_as_in_table_3_3_1(grade, strength, ratio, printed):
    """The table compares amplitudes at one stress ratio."""
    fu = strength * KGF
    joint = specimen(bolts__grade=grade, bolts__fy="64 kgf/mm2", bolts__fu=fu)
    values = result_of(joint).variant("bolt-sn", "hirai-method-1").values
    estimate = 2 / ((1 - ratio) / values["sigma_w"].value + (1 + ratio) / fu)
    tested = 10 ** TESTED_BOLTS[f"{grade} M22"][0].log_strength(ratio, 2e6) * fu / 100
    assert 100 * (estimate / tested - 1) == pytest.approx(printed, abs=1)
    low, high = values["sigma_min"].value, values["sigma_200"].value
    assert (high - low) / 2 / values["sigma_w"].value + (high + low) / 2 / fu == pytest.approx(1)


def test_the_band_is_widest_where_preloaded_bolts_work():
    ratios = np.array(NORMALISED.ratios[:-1])
    factors = 10 ** (half_band(ratios, 1e5) / -np.array(NORMALISED.slopes[:-1]))
    assert (factors[:-1].min(), factors[:-1].max(), factors[-1]) == pytest.approx((2.1, 2.8, 15), rel=0.03)


def test_c_prime_against_the_standard_preload_tests_with_the_bolts_own_lines():
    """The figures are from a separate implementation."""
    file, ratios = shipped(registry_with().experiments["hirai-fatigue"]), []
    for series in file["series"]:
        for test in (each for each in series["tests"] if each["failed"] == "bolt" and "joint" not in each):
            lower, upper = (float(test[key].split()[0]) * KGF for key in ("lower", "load"))
            block = {"tension_min": 2 * lower, "tension_range": 2 * (upper - lower), "cycles": 1e5}
            joint = changed(
                overlaid(file["joint"], series["joint"]), fatigue=[block], bolts__fu="119.7 kgf/mm2"
            )
            values = life_check(joint, fatigue_safety_factor=1, bolt_diagram="F11T M22").values
            life = 1e5 * 10 ** ((upper - values["F_N"].to("kN")) / values["s_F"].to("kN"))
            ratios.append(life / test["cycles"])
    assert (len(ratios), sum(1 / 3 <= each <= 3 for each in ratios), sum(each <= 1 for each in ratios)) == (
        43,
        22,
        30,
    )
    assert (statistics.median(ratios), max(ratios)) == pytest.approx((0.34, 2.8), rel=0.02)


def test_the_check_needs_a_safety_factor():
    check = life_check(specimen())
    assert check.status == "not-checked"
    assert "fatigue_safety_factor" in str(check.reason)


def test_the_check_is_at_its_limit_at_the_mean_life():
    joint = specimen(fatigue__0__cycles=139_060)
    assert life_check(joint, fatigue_safety_factor=1).demand == pytest.approx(120)
    assert life_check(joint, fatigue_safety_factor=1.5).ratio == pytest.approx(1.5, rel=1e-5)
    assert life_check(specimen(), fatigue_safety_factor=1).status == "ok"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"tee__flange_thickness": 30}, "t/d = 1.364"),
        ({"bolts__to_web_face": 53.5, "bolts__edge_distance": 90}, "b_0/a"),
        ({"bolts__end_distance": 80}, "size_tolerance"),
        ({"bolts__size": "M20"}, "size_tolerance"),
        ({"bolts__grade": "10.9"}, "F8T to F11T"),
        ({"bolts__preload": 50, "fatigue__0__tension_min": 0}, "P_0/P_y"),
        ({"bolts__shank_diameter": 18}, "ordinary bolts"),
        ({"support": {"kind": "stiffened-plate", "thickness": 24}}, "back to back"),
        ({"fatigue__0__tension_min": 60}, "F_min/P_0"),
        ({"fatigue__0__cycles": 3e6}, "two million"),
        ({"fatigue": [{"tension_range": 20, "cycles": 1e5}] * 2}, "constant amplitude"),
    ],
)
def test_the_check_passes_nothing_outside_the_tests(changes, reason):
    check = life_check(changed(specimen(fatigue__0__tension_range=20), **changes), fatigue_safety_factor=1.2)
    assert check.status == "not-checked"
    assert reason in str(check.reason)


def test_a_size_tolerance_admits_a_similar_joint_and_an_overload_fails_at_any_life():
    joint = specimen(bolts__end_distance=80, fatigue__0__tension_range=20)
    assert life_check(joint, fatigue_safety_factor=1.2, size_tolerance=0.1).status == "ok"
    for cycles in (1, 1e7):
        overloaded = specimen(fatigue__0__tension_range=500, fatigue__0__cycles=cycles)
        assert life_check(overloaded, fatigue_safety_factor=1).status == "ng"


def test_a_company_set_turns_the_method_into_a_check(tmp_path):
    rules = tmp_path / "ours.toml"
    rules.write_text(
        'id = "ours"\ntitle = "Ours"\nextends = "hirai-proposed"\n[parameters]\nfatigue_safety_factor = 1.5\n',
        encoding="utf-8",
    )
    assert checked(specimen(), rules)["bolt-life"].status == "ng"


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_document_has_the_plots_and_the_measured_records(language, tmp_path):
    (path,) = jointcheck.report(jointcheck.check(specimen()), tmp_path / "tee.html", lang=language)
    page = path.read_text(encoding="utf-8")
    expected = {
        "en": ("through separation to failure", "Goodman diagram", "the design point", "mean 1.07, SD 0.09"),
        "ja": ("折れ点は離間", "修正 Goodman 線図", "設計点", "平均 1.07、標準偏差 0.09"),
    }
    assert [words for words in expected[language] if words not in page] == []
