"""What cannot be read is named by its sheet and cell, and loses no other joint."""

import datetime
import io

import openpyxl
import pytest

from jointcheck import Upload
from schedules import as_csv, as_xlsx, faults_in, table

OTHERS = ["横桁C1", "横桁C3"]


@pytest.mark.parametrize(
    ("write", "said"),
    [
        (lambda book, sheet: sheet.write_formula("R4", "=A99/0", None, "#DIV/0!"), "the error #DIV/0!"),
        (lambda book, sheet: sheet.write_formula("R4", "=600+100"), "a formula that has not been calculated"),
        (
            lambda book, sheet: sheet.write_datetime(
                "R4", datetime.date(2026, 3, 4), book.add_format({"num_format": "m/d"})
            ),
            "a date or time (2026-03-04)",
        ),
    ],
)
def test_a_cell_without_a_value_is_never_a_zero_load(write, said):
    messages, names = faults_in(as_xlsx(table(), write))
    assert f"joints.xlsx: Joints!R4 loads.tension: The cell holds {said}" in messages
    assert names == OTHERS


@pytest.mark.parametrize(("cell", "said"), [("=1+1", "not been calculated"), ("#N/A", "the error #N/A")])
def test_the_same_in_the_last_column_of_a_file_from_openpyxl(cell, said):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in table(loads__shear={4: cell}):
        book.active.append(row)
    book.save(file)
    messages, names = faults_in(Upload("joints.xlsx", file.getvalue()))
    assert "Sheet!S4 loads.shear" in messages
    assert said in messages
    assert names == OTHERS


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"loads__tension": {4: "#REF!"}}, "R4 loads.tension: The cell holds the error #REF!"),
        ({"bolts__hole": {4: "3月4日"}}, "K4 bolts.hole: The cell holds a date"),
        ({"bolts__hole": {4: "4-Mar"}}, "K4 bolts.hole: The cell holds a date"),
        ({"loads__tension": {4: "about 700"}}, 'R4 loads[1].tension: "about 700" is not a number'),
        ({"loads__tension": {4: "700 mm"}}, "R4 loads[1].tension"),
        ({"tee__web_thickness": {4: ""}}, "N4 tee.web_thickness: Web thickness is missing"),
        ({"bolts__pitch": {4: "20"}}, "G4 bolts.pitch: At 20 mm the holes overlap"),
        (
            {"bolts__pich": {4: "20"}},
            'T4 bolts.pich: A split-tee has no such key. Did you mean "bolts.pitch"?',
        ),
        ({"kind": {4: "split-te"}}, 'B4 kind: "split-te" is not a known kind'),
        ({"kind": {4: ""}}, "B4: The kind of joint is missing"),
        ({"name": {4: "#REF!"}}, "A4 name: The cell holds the error"),
        ({"loads__tension__dead": {4: "100"}}, "T4 loads.tension.dead: loads.tension is given as well"),
        ({"rulesets": {4: "jssc-1995"}}, 'C4 rulesets: "jssc-1995"'),
    ],
)
def test_one_bad_cell(changes, said):
    messages, names = faults_in(as_csv(table(**changes)))
    assert f"joints.csv: {said}" in messages
    assert names == OTHERS


def test_rows_of_one_joint_must_agree():
    messages, names = faults_in(as_csv(table(tee__flange_thickness={3: "25"})))
    assert 'M3 tee.flange_thickness: "25" differs from "28" in M2' in messages
    assert names == ["横桁C2", "横桁C3"]


def test_a_row_given_twice():
    assert "This row only repeats row 4" in faults_in(as_csv([*table(), table()[3]]))[0]


def test_an_unquoted_thousands_comma_is_not_read_as_two_loads():
    rows = table()
    rows[4][-2:] = ["1", "050", "0"]
    messages, names = faults_in(as_csv(rows))
    assert 'T5: "0" stands in a column without a heading' in messages
    assert names == ["横桁C1", "横桁C2"]


@pytest.mark.parametrize("other", ["700", "700,5"])
def test_a_number_that_may_have_either_decimal_mark(other):
    decimals = "" if other == "700" else "24.5"
    rows = table(
        bolts__hole={2: decimals, 3: "", 4: "", 5: ""},
        bolts__slip_factor=dict.fromkeys((2, 3, 4, 5), ""),
        loads__tension={2: "820", 4: other, 5: "1.050"},
    )
    messages, names = faults_in(as_csv(rows, delimiter=";"))
    assert 'R5 loads.tension: "1.050" may be 1.050 or 1050' in messages
    assert names == ["横桁C1", "横桁C2"]


def test_a_percentage_that_excel_may_have_divided():
    rows = table()
    rows[0][rows[0].index("bolts.slip_factor")] += " (%)"
    assert "0.45 may be 0.45% or 45%" in faults_in(as_xlsx(rows))[0]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (as_csv([]), "No header was found"),
        (as_csv(table()[:1]), "no rows under the header"),
        (as_csv([row[1:] for row in table()]), 'no column "name"'),
        (as_csv([[*row, row[5]] for row in table()]), 'T1: The column "bolts.count" is also in F1'),
        (Upload("joints.csv", as_csv(table()).content + b'"open,'), "Row 6 has a quotation mark"),
        (Upload("joints.xlsx", as_xlsx(table()).content[:2000]), "cannot be read as an Excel workbook"),
        (Upload("joints.xlsx", b"\xd0\xcf\x11\xe0" + bytes(600)), "has a password"),
        (as_xlsx(table(), lambda book, sheet: sheet.write("XFD1048576", 1)), "Delete stray cells"),
        (as_xlsx(table(), Loads=[["nam", "loads.name", "loads.tension"], ["横桁C1", "風", 1]]), "Loads!A1"),
    ],
)
def test_a_file_that_is_no_schedule(source, said):
    messages, names = faults_in(source)
    assert said in messages
    assert names == []


def test_a_fault_in_every_row_does_not_bury_the_others(run, tmp_path):
    header, row, *_ = table()
    header = ["load.shear" if key == "loads.shear" else key for key in header]
    rows = [[f"J{number}", *row[1:]] for number in range(40)]
    rows[-1][header.index("bolts.pitch")] = "wide"
    (tmp_path / "joints.csv").write_bytes(as_csv([header, *rows]).content)
    status, _, said = run("check", tmp_path / "joints.csv")
    assert status == 2
    assert said.count('Did you mean "loads.shear"?') == 10
    assert "load.shear: The same holds in 40 places" in said
    assert 'G41 bolts.pitch: "wide"' in said
