from collections import Counter

import pytest

from jointcheck import InputError
from jointcheck.rules.registry import registry_with
from jointcheck.study.experiments import Experiment
from jointcheck.study.records import measured_record, trials_of


@pytest.fixture(scope="module")
def trials():
    return {trial.name: trial for trial in trials_of(registry_with())}


def record(trial, under, id):
    return next(each for each in trial.records if (each.under, each.id) == (under, id))


def test_all_of_the_tests_are_there(trials):
    assert trials["hirai-static"].tests == 16
    assert Counter(trials["hirai-fatigue"]._experiment.failed) == {"bolt": 49, "plate": 9, "none": 9}


@pytest.mark.parametrize(
    ("id", "mean", "deviation", "least", "greatest", "safe"),
    [
        ("douty-mcguire", 7.4, 9.5, -2.7, 38.3, 3),
        ("nair-munse-a490", -0.1, 6.1, -8.5, 10.3, 9),
        ("kato-tanaka", 1.7, 13.8, -8.7, 44.2, 11),
        ("tanaka-tanaka", 5.3, 6.2, -7.1, 14.7, 3),
        ("nagai", 3.7, 3.8, -2.3, 11.2, 2),
        ("hirai", -0.8, 4.4, -15.4, 3.6, 8),
    ],
)
def test_static_errors_agree_with_a_separate_implementation(
    trials, id, mean, deviation, least, greatest, safe
):
    loads = record(trials["hirai-static"], "prying", id).loads
    ours = (loads.mean - 1, loads.deviation, loads.least - 1, loads.greatest - 1)
    assert [100 * each for each in ours] == pytest.approx([mean, deviation, least, greatest], abs=0.051)
    assert (loads.count, loads.safe) == (16, safe)


def test_every_prying_formula_is_measured_on_every_specimen(trials):
    installed = [id for family, id in registry_with().variants if family == "prying"]
    assert {each.id: each.loads.count for each in trials["hirai-static"].records} == dict.fromkeys(
        installed, 16
    )


def test_a_load_and_a_life_are_safe_together(trials):
    """But for the one bolt that broke after two million cycles."""
    for each in trials["hirai-fatigue"].records:
        if each.lives:
            assert abs(each.lives.safe - each.loads.safe) <= 1


def test_the_load_that_a_code_allows(trials):
    """F-24-75-75(1) under JSSC: 1 tf + 0.35 × 108 × 303 kgf / (1 + 0.5562)."""
    allowed = record(trials["hirai-fatigue"], "jssc-1994", "bolt-fatigue")._calculated[0]
    assert allowed == pytest.approx(9.80665 * (1000 + 0.35 * 108 * 303 / 1.5562), rel=5e-4)


def test_a_record_in_words():
    registry = registry_with()
    assert (
        str(measured_record(registry, "prying", "nagai"))
        == "Calculated over test: mean 1.04, SD 0.04; 2 of 16 tests safe"
    )
    assert "calibrated on these tests" in str(measured_record(registry, "fatigue-life", "hirai-c-prime"))
    assert measured_record(registry, "bolt-force", "hirai") is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cycles = 2_000_000, ", "", "series[1].tests[1].cycles: Give cycles"),
        ('load = "10.0 tf"', 'load = "0.5 tf"', "series[1].tests[1].lower"),
        ('failed = "none"', 'failed = "nothing"', "series[1].tests[1].failed"),
        ("root_radius = 22", "root_radius = 70", "series[1].tests[1].joint.bolts.to_web_face"),
    ],
)
def test_a_malformed_series_is_refused(tmp_path, old, new, message):
    registry, path = registry_with(), tmp_path / "ours.toml"
    path.write_text(
        registry.experiments["hirai-fatigue"].read_text(encoding="utf-8").replace(old, new, 1),
        encoding="utf-8",
    )
    with pytest.raises(InputError) as refused:
        Experiment(path, registry).covers(object)
    assert f"ours.toml: {message}" in str(refused.value)
