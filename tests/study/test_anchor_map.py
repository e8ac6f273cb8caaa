import json
import math

import numpy as np
import pytest
import tomli_w

import jointcheck
from jointcheck.cli import main
from joints import changed, starter

CROWD = [[70 * column, 70 * row] for column in range(1, 11) for row in range(1, 9)]
DECLARED = {"checked_elsewhere": {"bracket-body": "Sheet 2"}}


def result_of(joint):
    return jointcheck.check(joint, compare=[]).joints[0]


def passes(joint, positions):
    moved = changed(joint, anchors__positions=np.asarray(positions).tolist(), **DECLARED)
    return jointcheck.check(moved, compare=[], keep_going=True).verdict == "ok"


def pair(pull):
    """Two anchors 300 apart under a central pull."""
    load = {"situation": "seismic-restraint", "at": [500, 400, 0], "force": [0, 0, pull]}
    own = {
        "base_plate__width": 1000,
        "anchors__positions": [[350, 400], [650, 400]],
        "anchors__embedment": 700,
    }
    return starter("bracket-unseating", **own, top_plate=None, loads=[load])


def test_the_map_agrees_with_checking_each_position():
    joint = starter("bracket-unseating", loads__0__cable={"tension": 780, "slope": 15})
    (room,) = jointcheck.anchor_map(result_of(joint), [3], reach=150, step=50, samples=2).anchors
    assert 0 < room.passes.sum() < room.passes.size
    for (row, column), mapped in np.ndenumerate(room.passes):
        positions = np.array(joint["anchors"]["positions"], float)
        positions[2] += room.offsets[column], room.offsets[row]
        assert passes(joint, positions) == mapped


def test_the_tolerance_finds_the_worst_layout_that_random_ones_miss():
    joint = starter("bracket-seat-extension")
    found = jointcheck.anchor_map(result_of(joint), [1], step=50, samples=2)
    # The top row is 190 from the edge and 280 above the next: 190 - t ≥ (280 + 2 t) / 2.
    assert (found.tolerance, found.obstacle, found.set_aside) == (25, "pull-out", ["bracket-body"])


def test_no_layout_within_the_tolerance_fails_and_one_just_beyond_does():
    tolerance = jointcheck.anchor_map(result_of(pair(420)), [1], step=50, samples=2).tolerance
    ways = [(math.cos(turn), math.sin(turn)) for turn in np.arange(6) * math.pi / 3]

    def all_pass(radius):
        moves = (radius * np.array([first, second]) for first in ways for second in ways)
        return all(passes(pair(420), np.add([[350, 400], [650, 400]], move)) for move in moves)

    assert all_pass(tolerance)
    assert not all_pass(tolerance + 0.5)


def test_a_failing_bracket_has_no_tolerance_but_shows_where_it_would_pass():
    joint = starter("bracket-unseating")
    joint["anchors"]["positions"][2] = [100, 170]
    found = jointcheck.anchor_map(result_of(joint), [3, 8], step=10)
    assert (found.tolerance, found.obstacle, found.sampling) == (None, "pull-out", None)
    assert found.anchors[1].nearest is None
    joint["anchors"]["positions"][2] = list(found.anchors[0].nearest)
    assert passes(joint, joint["anchors"]["positions"])


def test_a_load_that_cannot_be_checked_passes_nowhere():
    found = jointcheck.anchor_map(
        result_of(starter("bracket-unseating", loads__0__level="factored")), [1], step=50
    )
    assert found.tolerance is None
    assert not found.anchors[0].passes.any()


@pytest.mark.parametrize(
    ("joint", "options", "key"),
    [
        (starter("split-tee"), {}, "kind"),
        (starter("bracket-unseating", loads=[]), {}, "loads"),
        (pair(9), {"anchors": [3]}, "--anchor"),
        (pair(9), {"step": 0.001}, "--step"),
        (starter("anchor-bracket", anchors__positions=CROWD), {}, "--step"),
        (pair(9), {"reach": math.nan}, "--reach"),
        (pair(9), {"samples": 10**9}, "--samples"),
    ],
)
def test_what_cannot_be_mapped_is_refused(joint, options, key):
    with pytest.raises(jointcheck.InputError) as refusal:
        jointcheck.anchor_map(result_of(joint), **options)
    assert [problem.key for problem in refusal.value.problems] == [key]


def test_the_command_prints_json_and_writes_the_crews_sheet(tmp_path, capsys):
    file, sheet = tmp_path / "pair.toml", tmp_path / "sheet.html"
    file.write_text(tomli_w.dumps(changed(pair(420), **DECLARED)), encoding="utf-8")
    with pytest.raises(SystemExit) as ended:
        main(["anchor-map", str(file), "--step", "20", "--samples", "20", "--json", "-o", str(sheet)])
    (found,) = json.loads(capsys.readouterr().out)["joints"]
    assert ended.value.code == 0
    assert np.shape([room["passes"] for room in found["anchors"]]) == (2, 11, 11)
    assert "20 seeded random" in found["sampling"]
    assert f"{found['tolerance']:g} mm までずれてよい" in sheet.read_text(encoding="utf-8")
