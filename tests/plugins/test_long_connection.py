import pytest

from joints import checked, starter


def long(**changes):
    return checked(starter("long-connection", **changes), "jssc-1994")


def test_the_parts_that_are_not_covered_keep_the_verdict_open():
    assert long().verdict == "incomplete"
    assert long(checked_elsewhere={"anchorage": "4.3"}).verdict == "ok"
    eccentric = {"bolts__sides": 1, "checked_elsewhere": {"anchorage": "4.3"}}
    assert long(**eccentric)["wall-bending"].status == "not-checked"
    assert "eccentric-moment" not in [check.id for check in long().checks]


def test_the_bolt_force_meets_the_load_at_separation():
    P_s = long()["separation"].values["P_s"].to("kN")
    for share, force in ((1, P_s), (1.1, 1.1 * P_s), (0.5, (379 + P_s) / 2)):
        result = long(loads=[{"tension": 8 * share * P_s}])
        assert result["bolt-force"].values["B"].to("kN") == pytest.approx(force)
        assert result["separation"].status == ("ng" if share > 1 else "ok")
        assert bool(result["separation"].warnings) == (share == 1)


def test_a_low_preload_separates_before_the_bolts_are_used_up():
    result = long(bolts__preload=150)
    assert (result["bolt-tension"].status, result["separation"].status) == ("ok", "ng")


def test_fatigue_fails_by_the_range_or_by_opening():
    small_area = long(compressed_area=707, fatigue=[{"tension_range": 740, "cycles": 2e6}])["bolt-fatigue"]
    assert (small_area.status, small_area.limit) == (
        "ng",
        pytest.approx(8 * 65 * (706.86 + 707) / 1000, rel=1e-4),
    )
    opening = long(fatigue=[{"tension_min": 3500, "tension_range": 100, "cycles": 2e6}])["bolt-fatigue"]
    assert (opening.status, opening.demand) == ("ng", 3600)


def test_shear_is_carried_by_what_is_left_of_the_clamping():
    assert long()["slip"].limit == pytest.approx(0.4 / 1.7 * (8 * 379 - 1900))


def test_net_compression_loads_no_bolt():
    result = long(loads=[{"tension": {"dead": -900, "live": 100}}])
    assert not {"bolt-tension", "bolt-force", "separation"} & {check.id for check in result.checks}


def test_other_bolts_are_out_of_scope():
    assert long(bolts__grade="10.9")["bolt-tension"].status == "not-checked"
