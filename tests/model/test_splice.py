import datetime

import pytest

import jointcheck
from jointcheck.formula.functions import constant
from joints import checked, starter


def read(name="splice", **changes):
    return jointcheck.check(starter(name, **changes), rules="touch-gap-proposed", compare=[]).joints[0].joint


def test_geometry():
    joint = read(clearance=10, cover_plates__width=380, cover_plates__end_distance=50)
    main, covers = joint.plies
    assert (joint.bolts.count.value, joint.bolts.joint_length.value, joint.bolts.breadth.value) == (
        20,
        300,
        300,
    )
    assert (main.edge_distance.value, covers.edge_distance.value) == (50, 40)
    assert (main.shear_length.value, covers.shear_length.value) == (340, 350)
    assert (main.gross_area.value, covers.net_area(constant(25, "mm")).value) == (8800, 280 * 28)
    assert (joint.cover_length.value, joint.free_length.value) == (790, 90)
    by_bolt = sum(x * x + y * y for x in (-150, -75, 0, 75, 150) for y in (-150, -50, 50, 150))
    assert joint.bolts.polar_moment.value == pytest.approx(by_bolt)


def test_a_spacing_is_idle_with_one_bolt_that_way():
    joint = read(bolts__rows=1, bolts__per_row=1, bolts__pitch=5, bolts__gauge=None)
    assert (joint.bolts.joint_length.value, joint.main.edge_distance.value) == (0, 200)


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("splice", {"bolts__per_row": 5}, "plate.width"),
        ("splice", {"cover_plates__width": 324}, "cover_plates.width"),
        ("splice", {"bolts__pitch": 24}, "bolts.pitch"),
        ("splice", {"bolts__gauge": None}, "bolts.gauge"),
        ("splice", {"bolts__end_distance": 12}, "bolts.end_distance"),
        ("splice", {"cover_plates__end_distance": 12}, "cover_plates.end_distance"),
        ("splice", {"cover_plates__count": 3}, "cover_plates.count"),
        ("splice", {"bolts__rows": 2.5}, "bolts.rows"),
        ("splice", {"bolts__slot": "long-along"}, "bolts.slot_length"),
        ("splice", {"bolts__slot": "long-along", "bolts__slot_length": 76}, "bolts.pitch"),
        ("splice", {"cover_plates__count": 1, "filler": {"thickness": 6, "faces": 2}}, "filler.faces"),
        ("splice", {"loads": [{"tension": 100, "compression": 100}]}, "loads[1].compression"),
        ("splice", {"loads": [{"tension": {"live": 9}, "compression": {"live": 9}}]}, "loads[1].compression"),
        ("splice-tower", {"arrangement": "lap"}, "contact"),
        ("splice-tower", {"clearance": 5}, "clearance"),
        ("splice-tower", {"contact__max_gap": 0.05}, "contact.max_gap"),
        ("splice-tower", {"contact__gauge_length": 400}, "contact.gauge_length"),
        ("splice-tower", {"contact__touch_ratio": 50}, "contact.touch_ratio"),
        ("splice-tower", {"contact__roughness": 12}, "contact.roughness"),
        ("splice-tower", {"contact__squareness": "20 deg"}, "contact.squareness"),
        ("splice-tower", {"contact__readings": [0.1, -0.1]}, "contact.readings[2]"),
        ("long-connection", {"bolts__count": 7}, "bolts.count"),
        ("long-connection", {"bolts__pitch": 50}, "bolts.pitch"),
        ("long-connection", {"bolts__offset": 40}, "bolts.offset"),
        ("long-connection", {"ribs__width": 60}, "ribs.width"),
        ("long-connection", {"bolts__length": 640}, "bolts.length"),
        ("long-connection", {"compressed_area": 5000}, "compressed_area"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(name, changes, key):
    with pytest.raises(jointcheck.InputError) as refused:
        read(name, **changes)
    assert key in [problem.key for problem in refused.value.problems]


def test_opposing_parts_are_netted_before_they_are_factored():
    loads = [{"name": "A", "compression": {"dead": 500}, "tension": {"live": 400}}]
    run = jointcheck.check(starter("splice", loads=loads), rules="aisc-360-22", compare=[]).joints[0]
    cases = {each._entry.case for each in run.rulesets[0].checks if each.load}
    forces = sorted((case.load.tension.to("kN"), case.load.compression.to("kN")) for case in cases)
    assert forces == [pytest.approx((0, 1.4 * 500)), pytest.approx((1.6 * 400 - 0.9 * 500, 0))]


def test_a_net_compression_given_as_negative_tension_is_checked_as_compression():
    loads = [{"tension": {"dead": -3000, "live": 1000}}]
    result = checked(starter("splice-tower", loads=loads), "touch-gap-proposed")
    assert result["bolt-share"].demand == pytest.approx(1500)


@pytest.mark.parametrize(
    ("changes", "share", "gap"),
    [
        ({}, 0.5, 0.08),
        ({}, 2 / 3, 0.2),
        ({"contact__touch_ratio": None}, 0.5, 0.2),
        ({"contact__readings": [0.5, 0.1, 0.3]}, 2 / 3, 0.3),
        ({"contact__readings": [0.5, 0.1, 0.3, 0.4]}, 2 / 3, 0.4),
        ({"contact__readings": [0.5, 0.1, 0.3, 0.4]}, 0.5, 0.3),
    ],
)
def test_the_gap_known_over_a_share_of_the_face(changes, share, gap):
    assert read("splice-tower", **changes).contact.gap_over(constant(share)).value == gap


def test_the_day_of_inspection_may_be_a_toml_date():
    assert (
        read("splice-tower", contact__measured_on=datetime.date(2026, 4, 1)).contact.measured_on
        == "2026-04-01"
    )


def labels(joint):
    return {getattr(shape, "words", "") for shape in next(iter(joint.figures())).picture.shapes}


def test_the_drawings_carry_the_dimensions():
    splice = read(clearance=10, cover_plates__end_distance=55, filler={"thickness": 6})
    assert {"40", "4×75=300", "55", "800", "3×100=300", "$b$=400", "40-Ø24"} <= labels(splice)
    lap = read(arrangement="lap", cover_plates__count=1, bolts__slot="long-along", bolts__slot_length=50)
    assert {"380", "20-Ø24×50"} <= labels(lap)
    assert {"$L_g$=630", "$e$=65", "$h$=250", "4×130=520"} <= labels(read("long-connection"))
