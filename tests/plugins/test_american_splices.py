"""Splices under AISC 360 and AASHTO. Expected values are the codes' formulas in plain numbers."""

import math

import numpy as np
import pytest

import jointcheck
from jointcheck.inputs.arrays import holding
from jointcheck.rules.evaluation import Evaluation, Job
from jointcheck.rules.results import JointResult
from joints import changed, checked, starter

LRFD, ASD, AASHTO = "aisc-360-22", "aisc-360-22-asd", "aashto-2020"
A_B = math.pi * 11**2
BRACE = {
    "kind": "splice",
    "member": "secondary",
    "plate": {"width": 250, "thickness": 19, "steel": "SM400A"},
    "cover_plates": {"count": 2, "width": 250, "thickness": 12, "steel": "SM400A"},
    "bolts": {"size": "M22", "grade": "S10T", "rows": 3, "per_row": 2, "pitch": 75, "gauge": 140}
    | {"end_distance": 40, "hole": 24, "slip_factor": 0.4},
    "loads": [{"tension": {"dead": 150, "live": 330}}],
}
PUSHED = [{"compression": {"dead": 150, "live": 330}}]
TOUCHING = {"contact": {"max_gap": 0.5}, "loads": PUSHED}


def brace(ruleset, **changes):
    return checked(changed(BRACE, **changes), ruleset)


def value(result, name, unit="kN"):
    return result.values[name].to(unit)


def ids(result):
    return {check.id for check in result.checks}


@pytest.mark.parametrize(
    ("ruleset", "limits"),
    [
        (LRFD, (0.4 * 1.13 * 212.1 * 12, 0.75 * 0.45 * A_B * 12, 0.9 * 0.235 * 4750, 0.75 * 0.4 * 198 * 19)),
        (ASD, (0.4 * 1.13 * 212.1 * 8, 0.45 * A_B * 6, 0.235 * 4750 / 1.67, 0.2 * 198 * 19)),
        (AASHTO, (0.4 * 212.1 * 12, 0.8 * 0.45 * A_B * 12, 0.95 * 0.235 * 4750, 0.8 * 0.4 * 202 * 19)),
    ],
)
def test_a_brace_end_in_tension(ruleset, limits):
    result = brace(ruleset)
    assert [result[id].limit for id in ("slip", "bolt-shear", "plate-gross", "plate-net")] == pytest.approx(
        limits
    )
    assert result.verdict == "ok"


def test_each_bolt_gives_the_least_of_its_shear_and_its_two_holes():
    shear, plate_end, cover_end = 0.75 * 0.45 * A_B * 2, 0.9 * 28 * 19 * 0.4, 0.9 * 28 * 24 * 0.4
    assert brace(LRFD)["bearing"].limit == pytest.approx(2 * (plate_end + shear + cover_end))
    assert brace(LRFD, bolts__rows=1)["bearing"].limit == pytest.approx(2 * plate_end)


def test_compression_tears_out_no_end_and_no_block():
    result = brace(LRFD, loads=PUSHED)
    assert result["bearing"].limit == pytest.approx(
        2 * 0.75 * 19 * 0.4 * (2.4 * 22 + 2 * min(2.4 * 22, 1.2 * 51))
    )
    assert not ids(result) & {"plate-net", "cover-net", "block-shear"}


@pytest.mark.parametrize(("t", "clearance"), [(12, 0), (6, 20), (3, 120)])
def test_covers_buckle_across_the_butt(t, clearance):
    slenderness = 0.65 * (80 + clearance) * math.sqrt(12) / t
    F_e = math.pi**2 * 200e3 / slenderness**2
    F_n = 235 * 0.658 ** (235 / F_e) if F_e > 235 / 2.25 else 0.877 * F_e
    changes = {"loads": PUSHED, "clearance": clearance, "cover_plates__thickness": t}
    assert brace(AASHTO, **changes)["cover-gross"].limit == pytest.approx(0.95 * F_n * t / 2)
    assert brace(LRFD, **changes)["cover-gross"].limit == pytest.approx(
        0.9 * (F_n if t < 12 else 235) * t / 2
    )


@pytest.mark.parametrize(("gauge", "planes", "in_tension"), [(70, 2, 44), (180, 2, 44), (125, 1, 99 + 49.5)])
def test_block_shear_takes_the_weakest_path(gauge, planes, in_tension):
    per_plane = 0.6 * min(0.4 * (190 - 2.5 * 26), 0.235 * 190)
    expected = 0.75 * 19 * (planes * per_plane + 0.4 * in_tension)
    assert brace(LRFD, bolts__gauge=gauge)["block-shear"].limit == pytest.approx(expected)


def test_edge_strips_cannot_tear_off_and_leave_the_inner_bolts_behind():
    wide = {"plate__width": 560, "cover_plates__width": 560, "bolts__per_row": 7, "bolts__gauge": 80}
    result = brace(LRFD, **wide)["block-shear"]
    per_plane = 0.6 * 0.235 * 190
    assert value(result, "R_bs3") == pytest.approx(0.75 * 19 * (12 * per_plane + 0.4 * 2 * 27))
    assert result.limit == pytest.approx(0.75 * 19 * (per_plane + 0.4 * (6 * 54 + 27)))


def test_aashto_deducts_the_nominal_hole_unless_told_otherwise():
    older = {AASHTO: {"hole_allowance": {"metric": 1.2}}}
    assert brace(AASHTO, parameters=older)["plate-net"].limit == pytest.approx(0.8 * 0.4 * (250 - 50.4) * 19)


def test_aashto_counts_punching_and_caps_the_covers_net_area():
    assert brace(AASHTO, bolts__punched=True)["plate-net"].limit == pytest.approx(0.8 * 0.9 * 0.4 * 202 * 19)
    assert brace(LRFD, bolts__punched=True)["plate-net"].limit == pytest.approx(0.75 * 0.4 * 198 * 19)
    assert brace(AASHTO, bolts__per_row=1)["cover-net"].limit == pytest.approx(0.8 * 0.4 * 0.85 * 6000)


def test_a_wide_gusset_counts_over_its_whitmore_width():
    result = brace(LRFD, arrangement="lap", cover_plates__count=1, cover_plates__width=900)
    assert result["cover-gross"].limit == pytest.approx(0.9 * 0.235 * 12 * (140 + 300 / math.sqrt(3)))
    assert result["edge-distance"].status == "ok"
    assert result["slip"].limit == pytest.approx(0.4 * 1.13 * 212.1 * 6)


@pytest.mark.parametrize(
    ("ruleset", "changes", "factor"),
    [
        (LRFD, {"bolts__rows": 13}, 1),
        (LRFD, {"bolts__rows": 14}, 0.833),
        (AASHTO, {"bolts__rows": 14}, 0.83),
        (LRFD, {"filler": {"thickness": 6}}, 1),
        (LRFD, {"filler": {"thickness": 10}}, 1 - 0.0154 * 4),
        (LRFD, {"filler": {"thickness": 25}}, 0.85),
        (LRFD, {"filler": {"thickness": 25, "developed": True}}, 1),
        (AASHTO, {"filler": {"thickness": 5}}, 1),
        (AASHTO, {"filler": {"thickness": 6, "faces": 2}}, 31 / 43),
        (AASHTO, {"bolts__threads_in_shear_plane": False}, 0.56 / 0.45),
    ],
)
def test_factors_on_bolt_shear(ruleset, changes, factor):
    plain = (0.75 if ruleset == LRFD else 0.8) * 0.45 * A_B * 2
    assert value(brace(ruleset, **changes)["bolt-shear"], "r_v") == pytest.approx(factor * plain)


def slot(name, length):
    return {"bolts__slot": name, "bolts__slot_length": length}


@pytest.mark.parametrize(
    ("changes", "aisc", "aashto"),
    [
        ({"bolts__hole": None}, 0.85, 0.85),
        (slot("short-across", 30), 1, 0.85),
        (slot("short-along", 30), 0.85, 0.85),
        (slot("long-across", 55), 0.7, 0.7),
        (slot("long-along", 55), 0.7, 0.6),
        (slot("short-across", 30) | {"loads__0__shear": {"live": 10}}, 0.85, 0.85),
        ({"filler": {"thickness": 10, "count": 2}}, 0.85, 1),
        ({"bolts__slip_factor": None}, 0.3 / 0.4, 0.3 / 0.4),
        ({"bolts__slip_factor": None, "bolts__surface": "blasted"}, 0.5 / 0.4, 0.5 / 0.4),
    ],
)
def test_factors_on_slip(changes, aisc, aashto):
    assert value(brace(LRFD, **changes)["slip"], "r_s") == pytest.approx(aisc * 0.8 * 1.13 * 212.1)
    assert value(brace(AASHTO, **changes)["slip"], "r_s") == pytest.approx(aashto * 0.8 * 212.1)


def test_slots_in_bearing_and_layout():
    across = brace(LRFD, **slot("long-across", 55))
    assert value(across["bearing"], "r_b") == pytest.approx(0.75 * 2 * 22 * 19 * 0.4)
    assert across["plate-net"].limit == pytest.approx(0.75 * 0.4 * (250 - 2 * 57) * 19)
    along = brace(LRFD, **slot("long-along", 55))
    assert along["edge-distance"].ratio == pytest.approx((28 + 0.75 * 22) / 40)
    assert along["spacing"].ratio == pytest.approx(22 / 20)
    assert brace(LRFD, **slot("short-along", 32))["hole"].status == "ng"


def test_layout_goes_by_exposure_and_by_the_finish_of_the_edges():
    assert brace(LRFD, exposure="weathering", bolts__pitch=170)["spacing"].ratio == pytest.approx(170 / 168)
    assert brace(AASHTO, bolts__gauge=150)["spacing"].ratio == pytest.approx(150 / 148)
    assert brace(AASHTO, bolts__end_distance=35)["edge-distance"].ratio == pytest.approx(38 / 35)
    machined = {"plate__edge": "machined", "cover_plates__edge": "machined"}
    assert brace(AASHTO, bolts__end_distance=35, **machined)["edge-distance"].ratio == pytest.approx(28 / 35)


def test_shear_acts_at_the_butt_so_the_corner_bolt_governs():
    loads = [{"level": "factored", "tension": 300, "shear": 100}]
    places = np.array([(x, y) for x in (-75, 0, 75) for y in (-70, 70)])
    turning = 100 * 115 * places[:, ::-1] * (-1, 1) / (places**2).sum()
    worst = np.hypot(*(turning + np.array([300, 100]) / 6).T).max()
    result = brace(LRFD, loads=loads)
    for id in ("eccentric-slip", "bolt-shear", "bearing"):
        assert result[id].demand == pytest.approx(6 * worst)
    assert result["slip"].demand == pytest.approx(math.hypot(300, 100))
    assert result["eccentric-slip"].limit == result["slip"].limit
    normal, shear = (300 + 4 * 11500 / 250) / (0.9 * 0.235 * 4750), 100 / (0.6 * 0.235 * 4750)
    assert result["plate-shear"].ratio == pytest.approx(math.hypot(normal, shear))
    corner = 0.75 * 19 * (0.6 * min(0.4 * (195 - 39), 0.235 * 195) + 0.5 * 0.4 * (190 - 65))
    assert value(result["block-shear"], "R_prime_bs") == pytest.approx(corner)
    centred = brace(LRFD, loads=loads, parameters={LRFD: {"eccentric_shear": False}})
    assert centred["bolt-shear"].demand == pytest.approx(math.hypot(300, 100))
    assert "eccentric-slip" not in ids(centred) | ids(brace(LRFD))
    assert brace(LRFD, loads=loads, bolts__rows=1, bolts__per_row=1)["eccentric-slip"].status == "not-checked"


def test_aashto_takes_the_moment_of_the_shear_at_service_ii():
    result = brace(AASHTO, loads=[{"shear": {"dead": 35, "live": 50}}], bolts__per_row=1)
    # The bolts are 40, 115 and 190 mm from the butt.
    assert result["eccentric-slip"].demand == pytest.approx(3 * (100 / 3 + 100 * 115 / 150))


P_R = 0.95 * 0.235 * 4750


@pytest.mark.parametrize("way", ["tension", "compression"])
@pytest.mark.parametrize(("live", "design"), [(100, 0.75 * P_R), (400, (700 + P_R) / 2), (700, 1225)])
def test_aashto_designs_a_primary_members_splice_for_more_than_the_load(way, live, design):
    result = brace(AASHTO, member="primary", loads=[{way: {"live": live}}])
    assert value(result["design-force"], "P_d") == pytest.approx(design)
    for id in ("bolt-shear", "bearing", "cover-gross"):
        assert result[id].demand == pytest.approx(design)
    assert (result["slip"].demand, result["plate-gross"].demand) == pytest.approx((1.3 * live, 1.75 * live))


def test_aashto_does_not_raise_a_shear_and_says_so():
    result = brace(AASHTO, member="primary", loads=[{"shear": {"live": 100}}])
    assert "axial force only" in str(result["design-force"].assumptions)
    assert value(result["bolt-shear"], "M", "kN*m") == pytest.approx(175 * 0.115)


def test_aisc_has_no_minimum_force_and_says_so():
    result = brace(LRFD, member="primary")
    assert (result["design-force"].status, result["bolt-shear"].demand) == ("info", pytest.approx(708))


def test_aisc_contact_splice_is_designed_for_half_the_compression_as_tension():
    result = brace(LRFD, **TOUCHING)
    for id in ("slip", "bolt-shear", "cover-net", "block-shear"):
        assert result[id].demand == pytest.approx(354)
    assert result["contact-bearing"].ratio == pytest.approx(708 / (0.75 * 1.8 * 0.235 * 4750))
    column = brace(LRFD, **TOUCHING, contact__column=True)
    assert (column.verdict, ids(column) & {"slip", "cover-gross"}) == ("ok", set())


def test_aashto_contact_splice_is_designed_for_half_the_members_resistance():
    result = brace(AASHTO, **TOUCHING, member="primary")
    assert result["bolt-shear"].demand == pytest.approx(P_R / 2)
    assert result["slip"].demand == pytest.approx(579 / 2)
    assert "building" in str(result["largest-gap"].clause)


@pytest.mark.parametrize("ruleset", [LRFD, AASHTO])
def test_contact_does_not_help_in_tension(ruleset):
    assert brace(ruleset, contact={"max_gap": 0.5})["slip"].ratio == brace(ruleset)["slip"].ratio


@pytest.mark.parametrize(
    ("contact", "status"),
    [
        ({"max_gap": 2}, "ok"),
        ({"max_gap": 4}, "not-checked"),
        ({"max_gap": 6.5}, "ng"),
        ({"readings": [0.1, 7]}, "ng"),
        ({"touch_gap": 0.1}, "not-checked"),
    ],
)
def test_the_gap_between_the_ends(contact, status):
    assert brace(LRFD, contact=contact, loads=PUSHED)["largest-gap"].status == status


@pytest.mark.parametrize(
    "joint",
    [
        changed(BRACE, member="primary", filler={"thickness": 9}),
        changed(BRACE, member="primary", contact={"max_gap": 1}),
        changed(BRACE, arrangement="lap", cover_plates__count=1),
        starter("split-tee", fatigue=[{"tension_range": 600, "cycles": 1e5}] * 2),
    ],
)
def test_an_array_of_joints_that_take_different_branches_gives_each_its_own_result(joint):
    random, count = np.random.default_rng(4), 12
    d = 22 if joint["kind"] == "splice" else 30
    holes = d + random.choice([2, 4, 9], count)
    tensions, shears = random.choice([-900, 0, 200, 3000], count), random.choice([0, 0, 150], count)

    def alone(hole, tension, shear):
        loads = [{"tension": {"live": int(tension)}, "shear": {"live": int(shear)}}]
        typed = changed(joint, bolts__hole=int(hole), loads=loads)
        return jointcheck.check(typed, rules=[LRFD, ASD, AASHTO], compare=[]).joints[0]

    singles = [alone(*each) for each in zip(holes, tensions, shears, strict=True)]
    job = singles[0]._job
    together = holding(job.joint, ("bolts", "hole"), holes * 1.0)
    for force, values in (("tension", tensions), ("shear", shears)):
        together = holding(together, ("loads", 0, force, "live"), values * 1e3)
    evaluation = Evaluation(Job(together, job.file, job.governing, (), job.registry))
    for index, single in enumerate(singles):
        for own, shared in zip(single.rulesets, JointResult(job, evaluation, index).rulesets, strict=True):
            assert [(c.id, c.status) for c in own.checks] == [(c.id, c.status) for c in shared.checks]
            assert [c.ratio for c in own.checks] == pytest.approx([c.ratio for c in shared.checks])
            assert not any("failed to run" in str(c.reason) for c in own.checks)
