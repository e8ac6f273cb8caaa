"""Each rule on brackets simple enough to work out on paper."""

import math

import pytest

import jointcheck
from joints import checked, starter

ROAD, HOLES = "roadbridge-2012", "hole-clearance-proposed"
SQUARE = [[100, 100], [400, 100], [100, 400], [400, 400]]
M30 = 560.6


def bracket(force=(0, 0, 200), at=(250, 250, 0), situation="normal", load=None, **changes):
    """Four M30 anchors on a 500 mm plate."""
    loads = [{"at": list(at), "situation": situation, **(load or {"force": list(force)})}]
    own = {"base_plate__width": 500, "base_plate__height": 500, "base_plate__hole": 33, "skew": None}
    own |= {"anchors": {"thread": "M30", "steel": "SD345", "embedment": 500, "positions": SQUARE}}
    return starter("anchor-bracket", **own | {"loads": loads} | changes)


def statuses(joint, ruleset=ROAD):
    result = checked(joint, ruleset)
    return {check.id: result[check.id].status for check in result.checks}


def test_a_central_pull():
    result = checked(bracket(), ROAD)
    assert result["anchor-tension"].demand == pytest.approx(50e3 / M30)
    assert result["embedment"].values["L_bond"].value == pytest.approx(50e3 / (1.7 * math.pi * 42))
    assert result["pull-out"].demand == pytest.approx(50e3 / (math.pi * 150 * (150 * 2**0.5 + 700)))
    assert result["bracket-body"].status == "not-checked"
    assert (
        not {"anchor-shear", "anchor-combined", "concrete-compression", "top-plate"}
        & statuses(bracket()).keys()
    )
    assert "clearance-in-shear" not in statuses(bracket(), HOLES)


@pytest.mark.parametrize(
    ("situation", "changes", "tension", "shear"),
    [
        ("normal", {}, 180, 115),
        ("normal", {"concrete__submerged": True}, 160, 115),
        ("erection", {}, 225, 143.75),
        ("seismic", {}, 300, 172.5),
        ("seismic-restraint", {}, 340, 195.5),
        ("seismic-restraint", {"anchors__steel": "SD390"}, 390, None),
        ("seismic", {"anchors__steel": "SS400"}, 210, 120),
        ("normal", {"anchors__steel": "S35CN"}, None, 110),
    ],
)
def test_allowable_stresses(situation, changes, tension, shear):
    result = checked(bracket((50, 0, 200), situation=situation, **changes), ROAD)
    for id, limit in (("anchor-tension", tension), ("anchor-shear", shear)):
        assert result[id].limit == pytest.approx(limit) if limit else "_other" in str(result[id].reason)


@pytest.mark.parametrize(("strength", "limit"), [(18, None), (21, 7), (26, 8), (30, 10), (40, 10)])
@pytest.mark.parametrize("method", ["elastic", "rigid-plate"])
def test_pure_compression_loads_only_the_concrete(strength, limit, method):
    joint = bracket((0, 0, -500), concrete__strength=strength, method=method)
    result = checked(joint, ROAD)["concrete-compression"]
    assert (
        (result.demand, result.limit) == pytest.approx((2, limit))
        if limit
        else result.status == "not-checked"
    )
    assert statuses(joint).keys() == {"concrete-compression", "embedment", "plate-thickness", "bracket-body"}


def test_concrete_below_the_table_takes_the_engineers_own_allowables():
    pressed = {"force": (0, -100, 100), "at": (250, 250, 300), "concrete__strength": 18}
    names = {"concrete-compression": "concrete_compression", "embedment": "bond_to_concrete"}
    names |= {"pull-out": "punching_shear"}
    for id, name in names.items():
        assert f"{name}_below_21" in str(checked(bracket(**pressed), ROAD)[id].reason)
    own = {
        "concrete_compression_below_21": 6,
        "bond_to_concrete_below_21": 1.2,
        "punching_shear_below_21": 0.8,
    }
    result = checked(bracket(**pressed, situation="wind", parameters={ROAD: own}), ROAD)
    assert (result["concrete-compression"].limit, result["pull-out"].limit) == pytest.approx((7.5, 0.8))
    assert result["embedment"].values["tau_oc"].value == pytest.approx(1.5)


@pytest.mark.parametrize(("ruleset", "allowed"), [(ROAD, 340), ("en1993-2005", 345 / 1.2)])
def test_a_case_without_shear_can_give_the_highest_combined_stress(ruleset, allowed):
    square = bracket(situation="seismic-restraint", load={"longitudinal": 600, "transverse": 20})
    assert checked(square, ruleset)["anchor-combined"].demand == pytest.approx((150e3 / M30 / allowed) ** 2)


@pytest.mark.parametrize("method", ["elastic", "rigid-plate"])
def test_zero_load_leaves_only_the_detailing(method):
    expected = {"embedment": "ok", "plate-thickness": "ok", "bracket-body": "not-checked"}
    assert statuses(bracket((0, 0, 0), method=method)) == expected


@pytest.mark.parametrize("method", ["elastic", "rigid-plate"])
def test_one_anchor_takes_a_force_through_it_but_no_torsion(method):
    alone = {"anchors__positions": [[250, 250]], "method": method}
    result = checked(bracket((30, 40, 60), **alone), ROAD)
    assert (result["anchor-tension"].demand, result["anchor-shear"].demand) == pytest.approx(
        (60e3 / M30, 50e3 / M30)
    )
    assert result["pull-out"].demand == pytest.approx(60e3 / (2**0.5 * math.pi * 500**2))
    assert result["group-pull-out"].demand == pytest.approx(60e3 / (math.pi * 500**2))
    twisted = checked(bracket((30, 0, 0), (250, 300, 0), **alone), ROAD)["anchor-shear"]
    assert twisted.status == "not-checked"
    assert "torsion" in str(twisted.reason)


def test_anchors_in_a_line_need_the_concrete_for_a_moment_about_it():
    line = {"anchors__positions": [[100.1, 100.1], [250, 250], [399.9, 399.9]], "method": "elastic"}
    along = checked(bracket((0, 0, 90), (324.95, 324.95, 0), **line), ROAD)["anchor-tension"]
    assert along.values["T"].to("kN").ravel() == pytest.approx([7.5, 30, 52.5])
    across = bracket((0, -50, 0), (250, 250, 200), **line)
    assert "rigid-plate" in str(checked(across, ROAD)["anchor-tension"].reason)
    assert {statuses(across)[id] for id in ("anchor-tension", "embedment", "pull-out")} == {"not-checked"}


def test_a_row_of_anchors_is_a_singly_reinforced_section():
    result = checked(bracket((0, -50, 0), (250, 500, 200), anchors__positions=SQUARE[2:]), ROAD)
    steel = 15 * 2 * M30 / (500 * 400)
    k = math.sqrt(2 * steel + steel**2) - steel
    assert result["anchor-tension"].demand == pytest.approx(10e6 / (2 * M30 * 400 * (1 - k / 3)))
    assert result["concrete-compression"].demand == pytest.approx(2 * 10e6 / (k * (1 - k / 3) * 500 * 400**2))


def test_a_free_edge_cuts_the_group_and_stops_the_single_cone():
    alone = {"anchors__positions": [[250, 250]], "concrete__top_edge": 0}
    result = checked(bracket(**alone), ROAD)
    assert result["group-pull-out"].values["A_g"].value == pytest.approx(
        500**2 * (2 * math.pi / 3 + 3**0.5 / 4)
    )
    assert "concrete.top_edge" in str(result["pull-out"].reason)
    assert statuses(bracket((0, 0, 2000), **alone))["pull-out"] == "ng"
    assert statuses(bracket(concrete__left_edge=50))["pull-out"] == "ok"
    assert statuses(bracket(concrete__left_edge=49))["pull-out"] == "not-checked"


@pytest.mark.parametrize(("edge", "warnings"), [(None, 0), (400, 0), (399, 1)])
def test_shear_near_a_free_edge_is_flagged(edge, warnings):
    result = checked(bracket((50, 0, 0), concrete__right_edge=edge), ROAD)["anchor-shear"]
    assert (result.status, len(result.warnings)) == ("ok", warnings)


def test_the_punching_increase_is_for_earthquakes():
    raised = {"parameters": {ROAD: {"punching_increase": 1.5}}}
    limits = [
        checked(bracket(situation=each, **raised), ROAD)["pull-out"].limit for each in ("normal", "seismic")
    ]
    assert limits == pytest.approx([0.95, 1.425])


def test_a_round_bar_needs_its_bond_strength():
    assert "anchors.bond_strength" in str(checked(bracket(anchors__steel="SS400"), ROAD)["embedment"].reason)
    given = checked(bracket(anchors__steel="SS400", anchors__bar="ｒ32", anchors__bond_strength=0.8), ROAD)[
        "embedment"
    ]
    assert (given.status, given.demand) == ("ng", pytest.approx(50e3 / (0.8 * math.pi * 32)))


def test_the_jacking_factor_and_the_load_factors_multiply_the_downward_force():
    joint = bracket(load={"downward": {"dead": 100, "live": 50}, "jacking_factor": 1.2})
    assert checked(joint, ROAD)["anchor-shear"].demand == pytest.approx(45e3 / M30)
    assert checked(joint, "aisc-360-22")["anchor-shear"].demand == pytest.approx(1.2 * 200 / 4)


@pytest.mark.parametrize(
    ("load", "skew", "count"),
    [
        ({"longitudinal": 50, "downward": 20}, None, 2),
        ({"longitudinal": 50, "transverse": 20}, {"angle": 60}, 8),
        ({"transverse": 20}, {"angle": 60, "leans": "left"}, 2),
        ({"cable": {"tension": 50}}, {"angle": 60}, 2),
        ({"cable": {"tension": 50, "slope": 10, "pushes": True}}, {"angle": 60}, 4),
        ({"downward": 50}, {"angle": 60}, 1),
    ],
)
def test_every_sign_and_hand_is_run(load, skew, count):
    checks = checked(bracket(load=load, skew=skew), ROAD).checks
    assert len({(*check.case.values(),) for check in checks if check.id == "embedment"}) == count


def test_the_top_plate_is_checked_in_its_own_plane_only():
    plate = {"length": 400, "thickness": 20, "steel": "SM400"}
    cable = {"cable": {"tension": 200, "slope": 30}}
    result = checked(bracket(at=(250, 250, 200), load=cable, top_plate=plate), ROAD)
    assert result["top-plate"].demand == pytest.approx(
        100e3 * 200 * 6 / (20 * 400**2) + 100e3 * 3**0.5 / 8000
    )
    assert result["plate-thickness"].status == "ng"
    offset = checked(bracket(at=(250, 300, 200), top_plate=plate | {"centre": 250}), ROAD)["top-plate"]
    assert offset.demand == pytest.approx(200e3 * 50 * 6 / (20 * 400**2) + 25)
    assert statuses(bracket(load={"transverse": 10}, top_plate=plate))["top-plate"] == "not-checked"
    assert "top_plate.centre" in str(
        checked(bracket(at=(250, 600, 9), top_plate=plate), ROAD)["top-plate"].reason
    )


def with_hole(thread, clearance, **changes):
    hole = {"base_plate__hole": None, "base_plate__clearance": clearance}
    return bracket((50, 0, 50), anchors__thread=thread, **hole, **changes)


@pytest.mark.parametrize(
    ("thread", "clearance", "tension", "shear", "filled", "cover"),
    [
        ("M14", 5, "ok", "ok", "ok", "ok"),
        ("M22", 7, "not-checked", "not-checked", "ok", "ok"),
        ("M22", 10, "ng", "not-checked", "ok", "ng"),
        ("M20", 12, "ng", "not-checked", "not-checked", "ng"),
        ("M24", 7, "ok", "not-checked", "ok", "ok"),
        ("M24", 10, "ok", "not-checked", "ok", "ok"),
        ("M48", 11, "not-checked", "not-checked", "not-checked", "ok"),
    ],
)
def test_the_proposed_clearances(thread, clearance, tension, shear, filled, cover):
    found = statuses(with_hole(thread, clearance), HOLES)
    assert (found["clearance-in-tension"], found["clearance-in-shear"], found["hole-cover"]) == (
        tension,
        shear,
        cover,
    )
    assert (
        statuses(with_hole(thread, clearance, base_plate__holes_filled=True), HOLES)["clearance-in-shear"]
        == filled
    )


def test_a_washer_over_the_plates_edge_is_not_checked():
    found = [statuses(bracket(anchors__positions=[[x, 250]]), HOLES)["washer-bearing"] for x in (28, 27, 473)]
    assert found == ["ok", "not-checked", "not-checked"]


def test_without_a_hole_nothing_about_holes_passes():
    assert set(statuses(bracket((50, 0, 50), base_plate__hole=None), HOLES).values()) == {
        "not-checked",
        "info",
    }


@pytest.mark.parametrize(
    ("owner", "thread", "limits"), [("nexco", "M36", [3]), ("nexco", "M39", [2]), ("nagoya", "M30", [5, 3])]
)
def test_owners_standard_drawings(owner, thread, limits):
    assert [
        check.limit for check in checked(with_hole(thread, 3), f"hole-clearance-{owner}").checks
    ] == limits


def test_uneven_engagement_is_information():
    uneven = jointcheck.check(bracket((300, 0, 0))).joints[0].variant("anchor-shear", "uneven-engagement")
    assert uneven.status == "info"
    assert uneven.warnings
    found = [uneven.values[name].value for name in ("V_y", "m_y", "e_max", "e_c")]
    assert found == pytest.approx([M30 * 345 / 3**0.5, 3, 3, 1.5])


def test_eurocode_anchor_steel():
    result = checked(bracket((200, 0, 400), situation="seismic"), "en1993-2005")
    N, V = M30 * 345 / 1.2e3, 0.6 * M30 * 345 / 1e3
    assert (result["anchor-tension"].limit, result["anchor-shear"].limit) == pytest.approx((N, V))
    assert result["anchor-combined"].demand == pytest.approx((100 / N) ** 2 + (50 / V) ** 2)
    assert result["anchor-hole"].limit == 33
    assert {result[id].status for id in ("anchor-gap", "concrete-failure", "bracket-body")} == {"not-checked"}
    strong = checked(
        bracket((200, 0, 400), situation="seismic", anchors__fy=900, anchors__fu=1000), "en1993-2005"
    )
    assert (strong["anchor-tension"].limit, strong["anchor-shear"].limit) == pytest.approx(
        (M30 / 1.4, M30 / 3)
    )


@pytest.mark.parametrize(("ruleset", "factor"), [("aisc-360-22", 0.75), ("aisc-360-22-asd", 0.5)])
def test_aisc_anchor_rods(ruleset, factor):
    result = checked(bracket((200, 0, 400), situation="seismic"), ruleset)
    T, V = (factor * share * 490 * math.pi * 225 / 1e3 for share in (0.75, 0.45))
    assert (result["anchor-tension"].limit, result["anchor-shear"].limit) == pytest.approx((T, V))
    assert result["anchor-combined"].limit == pytest.approx(T * (1.3 - 50 / V))
    assert result["concrete-failure"].status == "not-checked"


@pytest.mark.parametrize(
    ("hole", "shear", "status"),
    [(38, 9, "ok"), (39, 9, "not-checked"), (51, 0, "ok"), (52, 0, "not-checked")],
)
def test_aisc_holes(hole, shear, status):
    assert statuses(bracket((shear, 0, 50), base_plate__hole=hole), "aisc-360-22")["anchor-hole"] == status


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (
            {"anchors__positions": [[100, 100], [300, 300], [100, 100]]},
            "anchors.positions[3]",
            "from anchor 1",
        ),
        ({"anchors__positions": [[100, 100], [510, 100]]}, "anchors.positions[2]", "not within the plate"),
        ({"anchors__positions": [[100, -100]]}, "anchors.positions[1]", "not within the plate"),
        ({"anchors__positions": [[100, 100, 5]]}, "anchors.positions[1]", "[x, y]"),
        ({"anchors__positions": []}, "anchors.positions", "at least 1"),
        ({"base_plate__hole": 57}, "base_plate.hole", "would fall into"),
        ({"base_plate__hole": 30}, "base_plate.hole", "more than 30 mm"),
        ({"base_plate__clearance": 3}, "base_plate.clearance", "twice"),
        ({"anchors__bar": "D25"}, "anchors.bar", "cannot be cut"),
        ({"anchors__bar": "D33"}, "anchors.bar", "D32"),
        ({"anchors__bar": "thick"}, "anchors.bar", "D38"),
        ({"anchors__thread": "M12"}, "anchors.thread", "M1"),
        ({"method": None}, "method", "missing"),
        ({"at": (1, 2)}, "loads[1].at", "[x, y, z]"),
        ({"load": {"longitudinal": 5, "jacking_factor": 1.1}}, "loads[1].jacking_factor", "downward"),
        ({"load": {"downward": {"dead": 5}, "cable": {"tension": 3}}}, "loads[1].cable.tension", "in parts"),
    ],
)
def test_impossible_brackets_are_refused_with_the_key_and_the_cure(changes, key, words):
    with pytest.raises(jointcheck.InputError) as refusal:
        jointcheck.check(bracket(**changes))
    (problem,) = refusal.value.problems
    assert problem.key == key
    assert words in str(problem.message)


@pytest.mark.parametrize(
    "joint",
    [
        *(
            starter(name)
            for name in ("anchor-bracket", "bracket-unseating", "bracket-seat-extension", "bracket-jack-up")
        ),
        bracket((30, 40, 60), anchors__positions=[[250, 250]], method="elastic", base_plate__hole=None),
        bracket((30, 0, 0), (250, 300, 0), anchors__positions=[[250, 250]]),
        bracket((0, 0, 0), concrete__left_edge=0, concrete__bottom_edge=900),
        bracket(loads=[]),
    ],
)
def test_the_document_is_written_and_no_rule_breaks(joint, tmp_path):
    results = jointcheck.check(joint)
    (page,) = jointcheck.report(results, tmp_path / "bracket.html", lang="en")
    assert "failed to run" not in results.to_json()
    assert "Base plate, facing the concrete" in page.read_text(encoding="utf-8")
