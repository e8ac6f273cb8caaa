"""Tees, splices and brace ends under the AIJ rules. Expected values are worked out here, in plain numbers."""

from math import pi, sqrt

import pytest

from joints import checked, starter

AIJ = "aij-2006"
N_Y = 4750 * 0.235
SHANK = pi * 11**2


def tee(**changes):
    return checked(starter("split-tee", **{"bolts__hole": 33, **changes}), AIJ)


def brace(parameters=None, **changes):
    """250 × 19 in SM400, two covers of 12, 3 × 2 M22 at 75 × 150 in 24 mm holes; 480 kN."""
    return checked(starter("splice-brace", parameters={AIJ: parameters or {}}, **changes), AIJ)


@pytest.mark.parametrize(
    ("t", "P_y", "P_u"),
    [
        (16, 2 * 40 * 256 * 0.24 / 47, 2 * 40 * 256 * 0.41 / 47),
        (32, (341.1 * 50 + 40 * 1024 * 0.24) / 97, (561 * 50 + 40 * 1024 * 0.41) / 97),
        (45, 341.1, 561),
    ],
)
def test_the_three_mechanisms_of_a_tee(t, P_y, P_u):
    result = tee(tee__flange_thickness=t)
    assert result["split-tee"].limit == pytest.approx(4 * P_y / 1.5)
    assert result["ultimate"].values["P_u"].to("kN") == pytest.approx(P_u)
    assert tee(tee__flange_thickness=t, loads__0__situation="seismic")["split-tee"].limit == pytest.approx(
        4 * P_y
    )


def test_flange_far_from_a_bolt_does_not_count():
    wide = tee(bolts__pitch=400, bolts__end_distance=300)
    assert wide["split-tee"].values["w"].value == pytest.approx(175)
    assert tee(bolts__count=2, bolts__end_distance=45)["web-tension"].demand == pytest.approx(
        600e3 / (90 * 22)
    )


def test_bolts_of_a_tee():
    assert tee()["bolt-tension"].limit == pytest.approx(4 * 219, rel=1e-3)
    assert tee(bolts__slip_factor=0.35)["slip"].limit == pytest.approx(0.35 * (4 * 379 - 600) / 1.5)
    assert tee(bolts__slip_factor=None)["slip"].limit == pytest.approx(0.3 * (4 * 0.5 * pi * 15**2 - 600))
    assert tee()["bolt-fatigue"].status == "not-checked"


@pytest.mark.parametrize(
    ("changes", "id", "limit"),
    [
        ({}, "slip", 2 * 0.4 * 205 / 1.5),
        ({"bolts__hole": 26}, "slip", 0.85 * 2 * 0.4 * 205 / 1.5),
        ({"bolts__slip_factor": None, "loads__0__situation": "wind"}, "slip", 2 * 0.45 * 0.5 * SHANK),
        ({"bolts__slip_factor": None, "bolts__grade": "S14T"}, "slip", 2 * 0.45 * 299 / 1.5),
        ({"plate__steel": "SM490Y"}, "plate-net", 325 / 1.5),
        ({"plate__steel": "SN400B", "plate__thickness": 41}, "plate-gross", 215 / 1.5),
    ],
)
def test_allowable_values(changes, id, limit):
    assert brace(**changes)[id].limit == pytest.approx(limit)


def test_stress_on_the_actual_net_section():
    assert brace()["cover-net"].demand == pytest.approx(480e3 / (202 * 24))
    combined = brace(loads=[{"compression": 300, "shear": 100}])["plate-shear"]
    assert combined.demand == pytest.approx(sqrt(300**2 + 3 * 100**2) * 1e3 / (202 * 19))


@pytest.mark.parametrize(
    ("changes", "mode", "strength", "factor"),
    [
        ({}, "net section of the plate", 202 * 19 * 0.4, 1.25),
        ({"cover_plates__thickness": 9}, "net section of the covers", 202 * 18 * 0.4, 1.25),
        ({"cover_plates__count": 1, "cover_plates__thickness": 22}, "bolts", 6 * 0.6 * SHANK, 1.3),
        ({"bolts__rows": 1}, "Tear-out at the end of the plate", 2 * 40 * 19 * 0.4, 1.25),
        ({"bolts__rows": 2, "bolts__gauge": 70}, "Block tear of the plate", (46 + 115) * 19 * 0.4, 1.25),
        ({"bolts__rows": 2, "bolts__gauge": 170}, "Block tear of the plate", (56 + 115) * 19 * 0.4, 1.25),
    ],
)
def test_the_governing_mode_of_a_brace_end(changes, mode, strength, factor):
    result = brace(**changes)["brace-capacity"]
    assert result.values["jN_u"].to("kN") == pytest.approx(strength)
    assert result.ratio == pytest.approx(factor * N_Y / strength)
    (said,) = (str(note) for note in result._remarks("note"))
    assert mode in said


def test_the_connection_factor_by_steel_or_as_given():
    assert brace(plate__steel="SN490B")["brace-net-section"].ratio == pytest.approx(1.1 * 325 / 490 / 0.808)
    assert brace({"connection_factor": 1.2})["bolt-shear"].demand == pytest.approx(1.2 * N_Y)
    assert "connection_factor" in str(brace(plate__steel="SM570")["brace-capacity"].reason)
    assert "brace-capacity" not in {check.id for check in brace({"brace_end": False}).checks}


def test_contact_takes_a_quarter_and_is_no_brace():
    result = brace(contact={"squareness": "520 arcsec"}, loads=[{"compression": 480}])
    assert result["slip"].demand == pytest.approx(60)
    assert result["squareness"].status == "ng"
    assert "brace-capacity" not in {check.id for check in result.checks}


@pytest.mark.parametrize(
    ("changes", "id", "status"),
    [
        ({"bolts__hole": None}, "hole", "not-checked"),
        ({"bolts__hole": 24.5}, "hole", "ng"),
        ({"bolts__hole": 26, "parameters": {"approved_clearance": 4}}, "hole", "ok"),
        ({"bolts__pitch": 55}, "spacing", "ok"),
        ({"bolts__pitch": 54}, "spacing", "ng"),
        ({"bolts__end_distance": 37}, "edge-distance", "ng"),
        ({"bolts__end_distance": 300}, "edge-distance", "ok"),
        ({"bolts__size": "M27", "bolts__hole": 30}, "edge-distance", "not-checked"),
        ({"bolts__grade": "A325"}, "slip", "not-checked"),
        ({"plate__steel": "S355"}, "plate-net", "not-checked"),
        ({"bolts__slip_factor": None, "bolts__surface": "mill-scale"}, "slip", "not-checked"),
    ],
)
def test_limits_of_layout_and_scope(changes, id, status):
    assert brace(**changes)[id].status == status
