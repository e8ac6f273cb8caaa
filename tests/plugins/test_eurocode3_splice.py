"""Splices under Eurocode 3. Expected values are worked out here, in plain numbers."""

from math import sqrt

import numpy as np
import pytest

from joints import checked, starter

EN = "en1993-2005"
SLIP = 2 * 0.4 * 0.7 * 303 / 1.25
SHEAR = 2 * 0.5 * 303 / 1.25
BEARING = 2.5 * 0.400 * 22 * 19 / 1.25
FACES = {"touch_ratio": 0.7, "touch_gap": 0.3, "max_gap": 0.8, "squareness": "400 arcsec"}


def splice(parameters=None, load=None, **changes):
    """250 × 19 in SM400, two covers of 12, 3 × 2 M22 at 75 × 150 in 24 mm holes; 648 kN."""
    if load:
        changes["loads"] = [{"level": "factored", **load}]
    return checked(starter("splice-brace", parameters={EN: parameters or {}}, **changes), EN)


def slot(kind, length):
    return {"bolts__slot": kind, "bolts__slot_length": length}


@pytest.mark.parametrize(
    ("changes", "id", "limit"),
    [
        ({"bolts__hole": None}, "slip", 0.85 * SLIP),
        ({"cover_plates__count": 1}, "slip", SLIP / 2),
        ({"bolts__slip_factor": None, "bolts__surface": "mill-scale"}, "slip", SLIP / 2),
        (slot("long-across", 50), "slip", 0.7 * SLIP),
        (slot("short-along", 28), "slip", 0.76 * SLIP),
        (slot("long-across", 50) | {"load": {"shear": 50}}, "slip", 0.63 * SLIP),
        ({"bolts__rows": 9}, "bolt-shear", SHEAR * (1 - 270 / 4400)),
        ({"bolts__rows": 30}, "bolt-shear", SHEAR * 0.75),
        ({"filler": {"thickness": 7}}, "bolt-shear", SHEAR),
        ({"filler": {"thickness": 12}}, "bolt-shear", SHEAR * 198 / 212),
        ({}, "bearing", BEARING * 40 / 72),
        ({"bolts__hole": 26}, "bearing", 0.8 * BEARING * (40 / 78 + 2 * (75 / 78 - 0.25)) / 3),
        ({"plate__thickness": 10}, "bearing", BEARING * 10 / 19 * (40 / 72 + 2 * (75 / 72 - 0.25)) / 3),
        (
            {"cover_plates__count": 1, "bolts__rows": 1, "bolts__end_distance": 72},
            "bearing",
            1.5 * 0.4 * 22 * 12 / 1.25,
        ),
        ({}, "plate-gross", 4750 * 0.235),
        ({}, "plate-net", 202 * 19 * 0.235),
        ({"parameters": {"category": "A"}}, "cover-net", 0.9 * 202 * 24 * 0.400 / 1.25),
        ({"bolts__hole": 26, "load": {"compression": 100}}, "plate-net", 198 * 19 * 0.235),
        ({}, "block-shear", 76 * 19 * 0.32 + 260 * 19 * 0.235 / sqrt(3)),
        (
            {"bolts__per_row": 3, "bolts__gauge": 75},
            "block-shear",
            102 * 19 * 0.32 + 260 * 19 * 0.235 / sqrt(3),
        ),
        ({"load": {"shear": 100}}, "block-shear", 0.5 * 130 * 19 * 0.32 + 164 * 19 * 0.235 / sqrt(3)),
    ],
)
def test_resistance(changes, id, limit):
    assert splice(**changes)[id].limit == pytest.approx(limit)


@pytest.mark.parametrize(("rows", "lines"), [(3, 2), (1, 2), (4, 1)])
def test_eccentric_shear_against_a_bolt_by_bolt_equilibrium(rows, lines):
    x, y = (grid.ravel() for grid in np.meshgrid(45 + 75 * np.arange(rows), 150 * np.arange(lines)))
    # The forces are a rigid-body movement; solve for it from the three equations of equilibrium.
    along, across = np.array([x * 0 + 1, x * 0, -(y - y.mean())]), np.array([x * 0, x * 0 + 1, x])
    movement = np.linalg.solve(along @ along.T + across @ across.T, [300, 80, 0])
    result = splice(load={"tension": 300, "shear": 80}, clearance=10, bolts__rows=rows, bolts__per_row=lines)
    assert result["eccentric-slip"].demand == pytest.approx(
        np.hypot(movement @ along, movement @ across).max()
    )
    assert result["slip"].demand == pytest.approx(np.hypot(300, 80) / (rows * lines))


def test_shear_through_the_centre_and_on_the_plates():
    result = splice(load={"tension": 400, "shear": 300}, arrangement="lap")
    assert result["slip"].demand == pytest.approx(500 / 6)
    assert result["plate-shear"].demand == pytest.approx(sqrt(400**2 + 3 * 300**2) / 4.75)
    butt = splice(load={"shear": 100})["cover-shear"]
    assert butt.values["sigma_xs"].value == pytest.approx(100e3 * 40 / (24 * 250**2 / 6))


def test_thin_covers_buckle_across_the_butt():
    result = splice(load={"compression": 400}, cover_plates__thickness=6, clearance=20)["cover-gross"]
    slenderness = 60 / (6 / sqrt(12)) / 93.9
    Phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    assert result.limit == pytest.approx(3000 * 0.235 / 1.1 / (Phi + sqrt(Phi**2 - slenderness**2)))
    assert splice(load={"compression": 400})["cover-gross"].limit == pytest.approx(6000 * 0.235)


@pytest.mark.parametrize(
    ("changes", "force"),
    [
        ({"member": "primary", "load": {"compression": 100}}, 0.25 * 4750 * 0.235),
        ({"member": "primary", "load": {"tension": 100}}, 100),
        ({"load": {"compression": 100}}, 100),
        ({"member": "primary", "contact": FACES, "load": {"compression": 1000}}, 250),
        ({"contact": FACES, "load": {"tension": 300}}, 300),
        ({"loads": [{"tension": {"dead": -100, "live": 400}}]}, 1.35 * 400 - 100),
    ],
)
def test_design_force(changes, force):
    assert splice(**changes)["slip"].demand == pytest.approx(force / 6)


@pytest.mark.parametrize(
    ("changes", "id", "status"),
    [
        ({"contact": FACES}, "touch-gap", "ok"),
        ({"contact": FACES | {"touch_ratio": 0.5}}, "touch-gap", "ng"),
        ({"contact": {"readings": [0.1, 0.5, 0.9]}}, "touch-gap", "ok"),
        ({"contact": {"readings": [0.1, 0.6, 0.9]}}, "touch-gap", "ng"),
        ({"contact": FACES | {"max_gap": 1.1}}, "largest-gap", "ng"),
        ({"contact": FACES}, "squareness", "ok"),
        ({"contact": FACES | {"squareness": "420 arcsec"}}, "squareness", "ng"),
        ({"contact": {"max_gap": 1}}, "squareness", "not-checked"),
        ({"bolts__slip_factor": None, "bolts__surface": "galvanized"}, "slip", "not-checked"),
        ({"bolts__rows": 1, "bolts__per_row": 1, "load": {"shear": 10}}, "eccentric-slip", "not-checked"),
        (slot("short-along", 29), "hole", "ng"),
        (slot("long-along", 55), "hole", "ok"),
        (slot("long-along", 55), "edge-distance", "ng"),
        (slot("short-along", 28) | {"parameters": {"category": "A"}}, "hole", "not-checked"),
        ({"bolts__gauge": 57}, "spacing", "ng"),
        ({"bolts__pitch": 169}, "spacing", "ng"),
        ({"bolts__pitch": 169, "exposure": "sheltered"}, "spacing", "ok"),
        ({"bolts__pitch": 169, "exposure": "sheltered", "load": {"compression": 1}}, "spacing", "ng"),
        ({"bolts__end_distance": 89}, "edge-distance", "ng"),
        ({"bolts__end_distance": 125, "exposure": "weathering"}, "edge-distance", "ok"),
    ],
)
def test_limits_of_contact_layout_and_scope(changes, id, status):
    assert splice(**changes)[id].status == status
