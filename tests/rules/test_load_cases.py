"""Which entry each rule set takes, and how it factors it."""

import pytest

import jointcheck
from joints import checked, starter


def tensions(ruleset, *loads, check="bolt-tension"):
    """The tension that the check was given in each case, or None where it could not be made."""
    joint = starter("split-tee", loads=list(loads), support=None)
    found = {}
    for result in checked(joint, ruleset).checks:
        if result.id == check:
            name = result.load + "/dead" * bool(result.case.get("dead_alone"))
            found[name] = (
                None if result.status == "not-checked" else round(result._entry.case.load.tension.to("kN"), 6)
            )
    return found


PARTS = {"name": "A", "tension": {"dead": 100, "live": 200}, "shear": {"live": 10}}


@pytest.mark.parametrize(
    ("ruleset", "check", "expected"),
    [
        ("jssc-1994", "bolt-tension", 300),
        ("roadbridge-2017", "bolt-tension", 105 + 250),
        ("en1993-2005", "t-stub", 135 + 270),
        ("aisc-360-22", "prying", 120 + 320),
        ("aisc-360-22-asd", "prying", 300),
        ("aashto-2020", "bolt-tension", 125 + 350),
        ("aashto-2020", "slip", 100 + 260),
    ],
)
def test_each_rule_set_applies_its_own_factors(ruleset, check, expected):
    assert tensions(ruleset, PARTS, check=check) == {"A": expected}


def test_a_dead_load_that_relieves_is_accepted_with_its_lower_factor():
    load = {"name": "A", "tension": {"dead": -100, "live": 300}}
    assert tensions("aisc-360-22", load, check="prying") == {"A": -90 + 480}


def test_a_live_load_that_relieves_leaves_the_dead_load_its_full_factor():
    load = {"name": "A", "tension": {"dead": 300, "live": -50}}
    assert tensions("aisc-360-22", load, check="prying") == {"A": 360 - 80, "A/dead": 420}


def test_the_dead_load_alone_is_a_case_where_it_can_govern():
    heavy = {"name": "A", "tension": {"dead": 400, "live": 10}}
    assert tensions("aisc-360-22", heavy, check="prying") == {"A": 480 + 16, "A/dead": 560}
    lifted = {"name": "A", "tension": {"dead": 400, "live": -500}}
    assert tensions("jssc-1994", lifted) == {"A/dead": 400}


def test_each_case_that_a_rule_set_cannot_use_is_not_checked():
    loads = [
        {"name": "A", "tension": 100},
        {"name": "B", "tension": 150, "level": "factored"},
        {"name": "C", "tension": 9},
    ]
    assert tensions("jssc-1994", *loads) == {"A": 100, "B": None, "C": 9}
    assert tensions("en1993-2005", *loads, check="t-stub") == {"A": None, "B": 150, "C": None}


def test_entries_of_one_name_are_one_case_at_several_levels():
    loads = [
        {"name": "A", "tension": 100},
        {"name": "A", "tension": 135, "level": "factored"},
        {"name": "A", "tension": 160, "level": "factored", "only_for": ["aashto-2020"]},
    ]
    assert tensions("jssc-1994", *loads) == {"A": 100}
    assert tensions("en1993-2005", *loads, check="t-stub") == {"A": 135}
    assert tensions("aashto-2020", *loads) == {"A": 160}


def test_aashto_slip_needs_parts_or_an_entry_marked_for_it():
    service = {"name": "A", "tension": 100, "shear": 20}
    assert tensions("aashto-2020", service, check="slip") == {"A": None}
    assert tensions("aashto-2020", service | {"only_for": ["aashto-2020"]}, check="slip") == {"A": 100}


@pytest.mark.parametrize("tension", [300, {"dead": 100, "live": 200}])
def test_limit_state_sets_take_seismic_loads_with_factor_one(tension):
    assert tensions(
        "en1993-2005", {"name": "E", "tension": tension, "situation": "seismic"}, check="t-stub"
    ) == {"E": 300}


@pytest.mark.parametrize("loads", [None, [{"name": "left blank"}]])
def test_a_joint_with_no_loads_does_not_pass(loads):
    assert jointcheck.check(starter("split-tee", loads=loads)).verdict == "incomplete"


def test_the_sign_of_shear_does_not_matter():
    ratios = [
        checked(starter("split-tee", loads=[{"shear": shear}]), "jssc-1994")["slip"].ratio
        for shear in (80, -80)
    ]
    assert ratios[0] == ratios[1] == pytest.approx(80 / (4 * 0.4 * 379 / 1.7))
