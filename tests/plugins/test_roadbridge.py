"""Tees and splices under both editions. Expected values are worked out here, in plain numbers."""

from math import hypot, sqrt

import pytest

from joints import checked, starter

OLD, NEW = "roadbridge-2012", "roadbridge-2017"
P_Y = 0.31472  # of the published trial design
M22_TEE = {"bolts__size": "M22", "bolts__hole": None, "bolts__pitch": 120, "bolts__end_distance": 60}


def tee(ruleset, **changes):
    return checked(starter("split-tee", **changes), ruleset)


def splice(ruleset, **changes):
    """250 × 19 in SM400, two covers of 12, 3 × 2 M22, μ = 0.40, 480 kN; a secondary member."""
    return checked(starter("splice-brace", **changes), ruleset)


def ids(result):
    return {check.id for check in result.checks}


@pytest.mark.parametrize(
    ("situation", "increase"),
    [("temperature", 1.15), ("wind", 1.25), ("erection", 1.25), ("seismic", 1.5), ("seismic-restraint", 1.7)],
)
def test_2012_increases_bolts_and_plates(situation, increase):
    result = splice(OLD, loads__0__situation=situation)
    assert result["slip"].limit == pytest.approx(increase * 2 * 48)
    assert result["cover-net"].limit == pytest.approx(increase * 140)
    assert tee(OLD, loads__0__situation=situation)["bolt-tension"].limit == pytest.approx(
        increase * 504.9 / 1.7
    )


def test_2012_bolt_tension_is_tabulated_up_to_m24_and_otherwise_says_so():
    tabulated = tee(OLD, **M22_TEE)["bolt-tension"]
    assert (tabulated.limit, tabulated.assumptions) == (160, [])
    assert tee(OLD)["bolt-tension"].demand == pytest.approx(150 * (1 + P_Y), rel=1e-4)
    assert tee(OLD)["bolt-tension"].assumptions
    assert tee(OLD, bolts__fy=800, **M22_TEE)["bolt-tension"].limit == pytest.approx(0.8 * 303 / 1.7)


@pytest.mark.parametrize(
    ("situation", "tension", "yield_factor", "shear_factor"),
    [
        ("normal", 714, 0.9 * 0.85, 0.9 * 0.5),
        ("seismic", 600, 0.9, 0.9 * 0.6),
        ("seismic-restraint", 600, 1, 0.6),
    ],
)
def test_2017_rows_of_factors(situation, tension, yield_factor, shear_factor):
    result = tee(NEW, loads__0__situation=situation)
    assert result["bolt-tension"].ratio == pytest.approx(
        tension * (1 + P_Y) / 4 / (yield_factor * 504.9), rel=1e-4
    )
    assert result["slip"].limit == pytest.approx(yield_factor * 0.4 * 379 * (1 - tension / (4 * 379)))
    assert result["bolt-shear"].limit == pytest.approx(shear_factor * 0.580 * 561)
    assert result["web-tension"].limit == pytest.approx(yield_factor * 240)


def test_2017_rupture_waits_for_its_own_factor():
    given = {"parameters": {NEW: {"bolt_rupture_factor": 0.75}}}
    assert "bolt_rupture_factor" in str(tee(NEW)["bolt-rupture"].reason)
    assert tee(NEW, **given)["bolt-rupture"].limit == pytest.approx(0.9 * 0.75 * 561)
    assert tee(NEW, loads__0__situation="seismic", **given)["bolt-rupture"].status == "not-checked"


@pytest.mark.parametrize("ruleset", [OLD, NEW])
def test_a_tension_joint_is_tightened_by_torque(ruleset):
    assert tee(ruleset)["tightening"].status == "ok"
    assert tee(ruleset, bolts__tightening="turn-of-nut")["tightening"].status == "ng"


def test_tension_above_the_preload_leaves_no_friction():
    slip = tee(OLD, loads=[{"tension": 1600, "shear": 10}])["slip"]
    assert (slip.status, slip.limit) == ("ng", 0)


def test_a_size_beyond_the_tables_leaves_only_its_own_limits_open():
    result = tee(OLD)
    assert {check.id for check in result.checks if check.status == "not-checked"} == {
        "spacing",
        "edge-distance",
    }
    assert tee(OLD, bolts__pitch=100)["spacing"].status == "ng"
    supplied = {"untabulated_greatest_spacing": 210, "untabulated_least_edge": 50}
    assert tee(OLD, parameters={OLD: supplied}).verdict == "ok"


@pytest.mark.parametrize(
    ("changes", "id", "status"),
    [
        ({"bolts__pitch": 74}, "spacing", "ng"),
        ({"bolts__pitch": 66, "parameters": {OLD: {"tight_spacing": True}}}, "spacing", "ok"),
        ({"bolts__pitch": 144}, "spacing", "ok"),
        ({"bolts__pitch": 145}, "spacing", "ng"),
        ({"bolts__pitch": 151, "cover_plates__thickness": 19}, "spacing", "ng"),
        ({"cover_plates__thickness": 6.24, "bolts__pitch": None, "bolts__rows": 1}, "spacing", "ng"),
        ({"bolts__end_distance": 36}, "edge-distance", "ng"),
        (
            {"bolts__end_distance": 32, "plate__edge": "machined", "cover_plates__edge": "machined"},
            "edge-distance",
            "ok",
        ),
        ({"cover_plates__end_distance": 97}, "edge-distance", "ng"),
        ({"bolts__hole": 26.5}, "hole", "ok"),
        ({"bolts__hole": 27}, "hole", "ng"),
        ({"filler": {"thickness": 6, "count": 2}}, "detailing", "ng"),
        ({"bolts__rows": 1, "bolts__per_row": 1}, "detailing", "ng"),
        ({"bolts__rows": 13}, "slip", "not-checked"),
        ({"bolts__slip_factor": None, "bolts__surface": "galvanized"}, "slip", "not-checked"),
        ({"plate__steel": "SBHS500"}, "plate-net", "not-checked"),
        ({"plate__steel": "S355"}, "slip", "ok"),
        ({"bolts__grade": "10.9"}, "slip", "not-checked"),
        ({"bolts__grade": "S14T"}, "slip", "not-checked"),
        ({"bolts__slot": "short-across", "bolts__slot_length": 28}, "slip", "not-checked"),
        ({"clearance": 70, "loads": [{"compression": 100}]}, "cover-buckling", "not-checked"),
    ],
)
def test_limits_of_layout_and_scope(changes, id, status):
    assert splice(OLD, **changes)[id].status == status


@pytest.mark.parametrize(
    ("changes", "old", "new"),
    [
        ({}, 2 * 48, 2 * 82),
        ({"bolts__slip_factor": None, "bolts__surface": "zinc-rich"}, 2 * 54, 2 * 92),
        ({"bolts__slip_factor": 0.35}, 2 * 0.35 * 205 / 1.7, 2 * 0.35 * 205),
        ({"bolts__preload": 180}, 2 * 72 / 1.7, 2 * 72),
        ({"cover_plates__count": 1, "bolts__grade": "F8T"}, 39, 66),
        ({"bolts__rows": 8}, 2 * 48, 2 * 82),
        ({"bolts__rows": 11, "bolts__slip_factor": 0.45}, 0.94 * 2 * 54, 0.94 * 2 * 92),
    ],
)
def test_slip_limit(changes, old, new):
    assert splice(OLD, **changes)["slip"].limit == pytest.approx(old)
    assert splice(NEW, **changes)["slip"].limit == pytest.approx(0.9 * 0.85 * new)


def test_the_signer_is_warned_of_doubtful_friction():
    assert splice(OLD, bolts__rows=9)["slip"].warnings
    assert splice(OLD, bolts__slip_factor=0.5)["slip"].warnings
    assert not splice(OLD, bolts__rows=9, bolts__slip_factor=0.45)["slip"].warnings


@pytest.mark.parametrize(
    ("hole", "width", "area"), [(24, 250, 1.1 * 200 * 19), (26.5, 250, 1.1 * 196 * 19), (24.5, 600, 600 * 19)]
)
def test_net_area(hole, width, area):
    assert splice(OLD, bolts__hole=hole, plate__width=width)["plate-net"].demand == pytest.approx(
        480e3 / area
    )


@pytest.mark.parametrize(
    ("load", "per_bolt"),
    [
        ({"tension": 100}, 0.75 * 0.140 * 4180 / 6),
        ({"tension": 480}, 80),
        ({"compression": 100}, 0.75 * 0.140 * 4750 / 6),
        ({"tension": 100, "situation": "seismic"}, 0.75 * 0.210 * 4180 / 6),
        ({"shear": 60}, 10),
        ({"tension": 100, "shear": 60}, hypot(0.75 * 0.140 * 4180, 60) / 6),
    ],
)
def test_a_primary_member_is_joined_for_three_quarters_of_its_strength(load, per_bolt):
    assert splice(OLD, member="primary", loads=[load])["slip"].demand == pytest.approx(per_bolt)


def test_2017_design_force_reaches_bolts_and_covers_but_not_the_plate():
    result = splice(NEW, member="primary", loads=[{"tension": 100, "level": "factored"}])
    force = 0.75 * 0.765 * 235 * 4180
    assert result["bolt-shear"].ratio == pytest.approx(force / 6 / 158_166)
    assert result["cover-net"].demand == pytest.approx(force / (1.1 * 200 * 24))
    assert result["plate-net"].demand == pytest.approx(100e3 / 4180)


def test_allowable_stress_by_thickness_or_from_a_given_strength():
    assert splice(OLD, plate__steel="SM490Y", plate__thickness=50)["plate-gross"].limit == 195
    given = splice(OLD, plate__steel={"fy": 340, "fu": 500}, loads=[{"shear": 100}])["plate-shear"]
    assert given.limit == pytest.approx(200 / sqrt(3))


def test_combined_stress():
    result = splice(OLD, loads=[{"tension": 480, "shear": 250}])["plate-shear"]
    assert result.ratio == pytest.approx(((480e3 / 4180 / 140) ** 2 + (250e3 / 4750 / 80) ** 2) / 1.2)


def test_a_dead_load_that_relieves_is_also_checked_alone():
    result = splice(NEW, loads=[{"tension": {"live": 400}, "compression": {"dead": 100}}])
    demands = sorted(check.demand for check in result.checks if check.id == "slip")
    assert demands == pytest.approx([105 / 6, (500 - 105) / 6])


def test_contact_takes_half_of_a_compression_and_leaves_the_faces_open():
    result = splice(OLD, contact={"touch_gap": 0.04}, loads=[{"compression": 600}])
    assert result["slip"].demand == pytest.approx(50)
    assert result["plate-gross"].demand == pytest.approx(600e3 / 4750)
    assert "plate-net" not in ids(result)
    assert result["contact-faces"].status == "not-checked"
    assert splice(OLD, contact={"touch_gap": 0.04})["slip"].demand == pytest.approx(80)


def test_s14t_needs_its_steel_and_its_paint():
    strong = {"bolts__grade": "S14T", "plate__steel": "SM570", "cover_plates__steel": "SBHS500"}
    painted = splice(NEW, bolts__slip_factor=0.45, **strong)
    assert (painted["slip"].limit, painted["detailing"].status) == (pytest.approx(0.765 * 270), "ok")
    assert splice(NEW, **strong)["detailing"].status == "ng"
    assert splice(NEW, bolts__grade="S14T", bolts__slip_factor=0.45)["detailing"].status == "ng"
