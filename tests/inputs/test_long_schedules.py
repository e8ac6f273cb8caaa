"""Reading like joints as one array changes no result and hides no fault."""

import pytest

import jointcheck
from jointcheck.inputs.schedule import kinship
from schedules import as_csv, as_xlsx, table

HEADER, FIRST, SECOND, *_ = table(
    note={}, fatigue__tension_range={2: "200", 3: "200"}, fatigue__cycles={2: "1e5", 3: "1e5"}
)


def long_table(changes=()):
    rows = [HEADER]
    for number in range(40):
        for row in (FIRST, SECOND):
            own = {
                "name": f"J{number}",
                "loads.tension": 500 + 7 * len(rows),
                "tee.flange_thickness": 24 + number / 4,
            }
            rows.append([own.get(key, cell) for key, cell in zip(HEADER, row, strict=True)])
    for row, key, cell in changes:
        rows[row - 1][HEADER.index(key)] = cell
    return rows


def outcome(source):
    results = jointcheck.check(source, keep_going=True)
    ratios = [
        [(each.id, each.load, each.ratio and round(each.ratio, 9)) for each in joint.rulesets[0].checks]
        for joint in results.joints
    ]
    return (
        [(each.name, each.verdict) for each in results.entries],
        ratios,
        [each.problems for each in results.unread],
    )


@pytest.mark.parametrize("first_row", [2, 40, 80])
@pytest.mark.parametrize(
    "changes",
    [
        [],
        [(0, "bolts.pitch", 20), (1, "bolts.pitch", 20)],
        [(1, "bolts.pitch", 110)],
        [(1, "bolts.pitch", "10 cm")],
        [(0, "loads.tension", -5)],
        [(0, "loads.tension", "#REF!")],
        [(0, "loads.tension", "70 tf")],
        [(0, "loads.shear", "")],
        [(0, "loads.shear", 0)],
        [(1, "fatigue.tension_range", 900)],
        [(0, "bolts.count", 6), (1, "bolts.count", 6)],
        [(0, "note", "as built"), (1, "note", "see S-12")],
    ],
)
def test_one_joint_that_differs(monkeypatch, first_row, changes):
    source = as_csv(long_table([(first_row + offset, key, cell) for offset, key, cell in changes]))
    together = outcome(source)
    monkeypatch.setattr(kinship, "_SHORTEST_SCHEDULE", 10**9)
    assert together == outcome(source)


@pytest.mark.parametrize("saved", [as_csv, as_xlsx])
def test_like_joints_share_one_evaluation_and_keep_their_own_inputs(saved):
    joints = jointcheck.check(saved(long_table([(4, "note", "as built")]))).joints
    assert len({joint._evaluation for joint in joints}) == 1
    assert (joints[1].joint.name, joints[1].joint.note, joints[1].joint.tee.flange_thickness.to("mm")) == (
        "J1",
        "as built",
        24.25,
    )


def test_the_terminal_lists_only_what_needs_attention(run, tmp_path):
    rows = [
        HEADER,
        *(
            [f"J{number}", *FIRST[1:17], 2000 if number == 555 else 500, FIRST[18]]
            for number in range(1, 601)
        ),
    ]
    (tmp_path / "long.csv").write_bytes(as_csv(rows).content)
    status, out, _ = run("check", tmp_path / "long.csv")
    assert status == 1
    assert [line.split()[:2] for line in out.splitlines() if " J" in line and "JSSC" in line] == [
        ["555", "J555"]
    ]
    assert "OK 599, NG 1" in out
