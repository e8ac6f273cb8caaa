"""The report of the working group on steel bracket design (Kitane et al.), from the inputs that it used."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

import jointcheck
from joints import checked, starter

CHAIN = [[85, 69], [89.5, 331], [89.5, 418], [89.5, 505], [81, 702.5]]
CHAIN += [[316.5, 69.5], [318, 331], [318, 418], [318, 505], [298.5, 710.5]]
CENTROID = np.mean(CHAIN, axis=0)
PRINTED_FORCE = [485.1, 289.254, 692.8]
PRINTED_TENSIONS = [272575, 213765, 195977, 178189, 147713, 2733, -52480, -70268, -88055, -107350]
with Path(__file__).with_name("washer_table.csv").open(encoding="utf-8", newline="") as table:
    WASHERS = list(csv.DictReader(table))


def chain(load, **changes):
    own = {"base_plate__width": 395, "base_plate__height": 781, "top_plate__length": 781, "skew__angle": 55}
    own |= {"anchors__positions": CHAIN, "anchors__embedment": 570, "method": "elastic"}
    loads = [{"situation": "seismic-restraint", "at": [*CENTROID, 310], **load}]
    return starter("bracket-unseating", **own | changes, loads=loads)


def values(joint, id, ruleset="roadbridge-2012"):
    return checked(joint, ruleset)[id].values


def test_example_1_anchor_forces_are_ours_without_the_product_of_inertia():
    found = values(chain({"force": PRINTED_FORCE}), "anchor-tension")
    F_z, M_x, M_y, I_x, I_y, u, v = (
        found[name].value for name in ("F_z", "M_x", "M_y", "I_x", "I_y", "u", "v")
    )
    as_printed = F_z / 10 + M_x * v / I_x + M_y * u / I_y
    assert as_printed.ravel() == pytest.approx(PRINTED_TENSIONS, abs=1)
    assert as_printed.max() / 816.7 == pytest.approx(333.8, abs=0.05)
    assert -(as_printed * v).sum() / 1e6 == pytest.approx(83.3, abs=0.05)
    assert found["sigma_s"].value == pytest.approx(341.1, abs=0.05)


def test_example_1_shear_and_top_plate_with_the_printed_vertical_force():
    H = 900 * math.cos(math.radians(20))
    force = [H * math.cos(math.radians(55)), 289.254, H * math.sin(math.radians(55))]
    joint = chain({"force": force}, parameters={"roadbridge-2012": {"increase": {"seismic-restraint": 1.5}}})
    assert values(joint, "anchor-shear")["tau_s"].value == pytest.approx(69.2, abs=0.05)
    plate = values(joint, "top-plate")
    assert [plate[name].value for name in ("sigma", "tau", "sigma_a", "tau_a")] == pytest.approx(
        [89.3, 16.8, 315, 180], abs=0.05
    )


def test_example_1_cone_area_at_the_nominal_spacing():
    joint = chain({"force": [0, 0, 545.151]}, anchors__positions=[[90.35, 405.95], [310.35, 405.95]])
    result = checked(joint, "roadbridge-2012")["pull-out"]
    assert result.values["A_c"].value.sum() == pytest.approx(743_376, abs=1)
    assert (result.demand, result.limit) == pytest.approx((0.7, 0.9), abs=0.05)


@pytest.mark.parametrize(
    ("method", "tensions"),
    [
        ("elastic", [283.1, 216.9, 196.7, 176.5, 140.6, 10.9, -51.6, -71.8, -92.0, -116.8]),
        ("rigid-plate", [249.2, 201.4, 186.9, 172.4, 147.2, 39.6, 0, 0, 0, 0]),
    ],
)
def test_example_1_corrected_agrees_with_a_separate_program(method, tensions):
    joint = chain({"cable": {"tension": 900, "slope": 20}}, method=method)
    assert values(joint, "anchor-tension")["T"].to("kN").ravel() == pytest.approx(tensions, abs=0.05)


def test_example_2_each_hand_agrees_with_a_separate_program():
    checks = checked(starter("anchor-bracket"), "roadbridge-2012").checks
    found = {(*c.case.values(),): c.values["T"].to("kN").ravel() for c in checks if c.id == "anchor-tension"}
    assert len(found) == 8
    assert found["longitudinal", 1, 1] == pytest.approx(
        [79.4, 362.3, 44.2, 327.1, 0, 262.3, 0, 221.5], abs=0.05
    )
    assert found["longitudinal", 1, -1] == pytest.approx([0, 218, 0, 256.5, 43.2, 327.5, 88, 372.3], abs=0.05)
    for case, greatest in {
        ("longitudinal", -1): 163.8,
        ("transverse", 1): 159.5,
        ("transverse", -1): 84.1,
    }.items():
        assert max(found[(*case, hand)].max() for hand in (1, -1)) == pytest.approx(greatest, abs=0.05)


def test_example_2_bond_and_pull_out_with_the_printed_force():
    load = {"situation": "seismic-restraint", "at": [275, 150, 0], "force": [0, 0, 2 * 360.176]}
    joint = starter(
        "anchor-bracket", loads=[load], method="elastic", anchors__positions=[[150, 150], [400, 150]]
    )
    bond = values(joint, "embedment")
    assert bond["L_bond"].value == pytest.approx(737.1, abs=0.06)
    # The report puts the drilled hole, 61, where the bar, 51, belongs.
    assert bond["L_bond_bar"].value * 51 / 61 == pytest.approx(170.9, abs=0.05)
    assert values(joint, "pull-out")["tau_p"].value == pytest.approx(0.63, abs=0.005)


def test_example_2_square_bridge_sections_give_the_printed_text():
    variants = jointcheck.check(starter("anchor-bracket", skew=None), compare=[]).joints[0].variants
    sections = [each.values for each in variants if each.id.startswith("uniaxial")]
    found = {(round(float(v["sigma_s"].value), 1), round(float(v["sigma_c"].value), 1)) for v in sections}
    assert found == {(244.5, 6.1), (82.6, 7.4), (61.4, 2.2), (59.0, 2.2)}


def washer(thread, hole):
    joint = starter("anchor-bracket", anchors__thread=f"M{thread}", anchors__bar=None, base_plate__hole=hole)
    return jointcheck.check(joint, rules="hole-clearance-proposed", compare=[]).joints[0]


def test_the_washer_table_has_its_42_rows():
    assert len(WASHERS) == 42


@pytest.mark.parametrize("row", WASHERS, ids=lambda row: f"M{row['thread_mm']}+{row['clearance_mm']}")
def test_washer_table(row):
    result = washer(row["thread_mm"], row["hole_mm"])
    checks = {check.id: check for check in result.rulesets[0].checks}
    bearing = {name: float(each.value) for name, each in checks["washer-bearing"].values.items()}
    printed = {
        "P": row["P_N"],
        "A_b": row["A2_mm2"] or row["A_mm2"],
        "sigma_b": row["sigma_b2"] or row["sigma_b"],
    }
    assert result.joint.anchors.bar == row["bar"]
    assert ("washer-bending" in checks) == (row["bending_check"] == "yes")
    if "washer-bending" in checks:
        bearing |= {name: float(each.value) for name, each in checks["washer-bending"].values.items()}
        bearing["peak"] = 2 * bearing["rho"] * bearing["r_a"]
        bearing["M"] = bearing["M_r"] * math.pi * bearing["peak"]
        columns = {"w": "line_load_N_per_mm", "M_r": "Mr_Nmm_per_mm", "peak": "dia_peak_mm", "M": "M_Nmm"}
        printed |= {name: row[columns.get(name, name)] for name in (*columns, "beta", "rho", "k", "sigma_t")}
        assert checks["washer-bending"].status == "ok"
    assert checks["washer-bearing"].status == "ok"
    for name, digits in printed.items():
        assert f"{bearing[name]:.{len(digits.partition('.')[2])}f}" == digits, name


@pytest.mark.parametrize(
    ("thread", "own_model", "at_the_edge"),
    [(14, 2517, 493), (16, 3378, 653), (18, 4169, 351), (20, 5232, 0), (22, 6434, 0)],
)
def test_hoop_stress_agrees_with_a_separate_program_and_is_information(thread, own_model, at_the_edge):
    hoop = washer(thread, thread + 10).rulesets[0]["washer-hoop-stress"]
    assert hoop.status == "info"
    assert hoop.values["sigma_theta"].value == pytest.approx(own_model, abs=0.5)
    assert hoop.values["sigma_theta_edge"].value == pytest.approx(at_the_edge, abs=0.5)
