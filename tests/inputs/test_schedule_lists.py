"""Anchor positions and gap readings: in a cell, on a second sheet, or in a file of their own."""

import pytest

from joints import starter
from schedules import as_csv, as_xlsx, faults_in, joints_in

BRACKET = starter("anchor-bracket", name="P1")
POSITIONS = BRACKET["anchors"]["positions"]
SPLICE = starter("splice-tower", name="T1", contact__readings=[0.04, 0.1, 0.04, 0.15])


def flat(table, prefix=""):
    for key, value in table.items():
        if key in ("loads", "fatigue"):
            value = value[0]
        if isinstance(value, dict):
            yield from flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, " ".join(map(str, value)) if isinstance(value, list) else value


def rows_of(joint, key, cell):
    cells = {**dict(flat(joint)), key: cell}
    return [list(cells), list(cells.values())]


def saved(folder, rows, **files):
    (folder / "joints.csv").write_bytes(as_csv(rows).content)
    for name, upload in files.items():
        (folder / name.replace("_", ".")).write_bytes(upload.content)
    return folder / "joints.csv"


def test_points_in_one_cell():
    cell = "; ".join(f"{x} {y}" for x, y in POSITIONS)
    assert joints_in(as_csv(rows_of(BRACKET, "anchors.positions", cell))) == joints_in(BRACKET)


@pytest.mark.parametrize(
    "header", [["name", "x", "y"], ["Name", "anchors.positions.x [mm]", "anchors.positions.y [mm]"]]
)
def test_points_on_a_second_sheet(header):
    anchors = [["削孔位置"], header, *(["" if at else "P1", *point] for at, point in enumerate(POSITIONS))]
    assert joints_in(as_xlsx(rows_of(BRACKET, "anchors.positions", ""), Anchors=anchors)) == joints_in(
        BRACKET
    )


@pytest.mark.parametrize(
    "anchors",
    [
        POSITIONS,
        [["No.", "Y (cm)", "X (cm)"], *([at, y / 10, x / 10] for at, (x, y) in enumerate(POSITIONS))],
        [["name", "x", "y"], ["P0", 1, 1], *(["P1", *point] for point in POSITIONS)],
    ],
)
@pytest.mark.parametrize(("name", "write"), [("a.csv", as_csv), ("a.xlsx", as_xlsx)])
def test_points_in_a_file_of_their_own(tmp_path, anchors, name, write):
    path = saved(tmp_path, rows_of(BRACKET, "anchors.positions", name), **{name: write(anchors)})
    assert joints_in(path) == joints_in(BRACKET)


def test_readings_in_a_cell_a_sheet_and_a_file(tmp_path):
    expected, readings = joints_in(SPLICE), SPLICE["contact"]["readings"]
    assert joints_in(as_csv(rows_of(SPLICE, "contact.readings", "0.04 0.1 40 um 0.15"))) == expected
    gaps = [["name", "readings"], *(["T1", each] for each in readings)]
    assert joints_in(as_xlsx(rows_of(SPLICE, "contact.readings", ""), Gaps=gaps)) == expected
    for gaps in ([[each] for each in readings], [["readings"], *([each] for each in readings)], [readings]):
        path = saved(tmp_path, rows_of(SPLICE, "contact.readings", "gaps.csv"), gaps_csv=as_csv(gaps))
        assert joints_in(path) == expected


def test_a_fault_in_a_list_names_its_own_cell(tmp_path):
    anchors = [["name", "x", "y"], ["P1", 150, 150], ["P1", 150, ""], ["P1", 400, "abc"], ["P2", 1, 1]]
    messages, _ = faults_in(as_xlsx(rows_of(BRACKET, "anchors.positions", ""), Anchors=anchors))
    assert "Anchors!C3 anchors.positions: This coordinate is missing" in messages
    assert 'Anchors!A5: The schedule has no joint "P2"' in messages
    anchors[2][2] = 500
    assert (
        "Anchors!C4 anchors.positions[3][2]"
        in faults_in(as_xlsx(rows_of(BRACKET, "anchors.positions", ""), Anchors=anchors))[0]
    )
    path = saved(tmp_path, rows_of(BRACKET, "anchors.positions", "a.csv"), a_csv=as_csv(anchors))
    assert 'a.csv: C4: "abc" is not a number' in faults_in(path)[0]


def test_a_missing_file_is_named(tmp_path):
    assert (
        "a.csv: There is no such file"
        in faults_in(saved(tmp_path, rows_of(BRACKET, "anchors.positions", "a.csv")))[0]
    )


def test_an_upload_reads_no_other_file(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(POSITIONS).content)
    messages, names = faults_in(as_csv(rows_of(BRACKET, "anchors.positions", str(tmp_path / "a.csv"))))
    assert "cannot be read from here" in messages
    assert names == []
