"""`check -o`, and `report` from a schedule."""

import csv
import zipfile

import openpyxl
import pytest

import jointcheck
from jointcheck.document import spreadsheet
from joints import starter
from schedules import EXAMPLE, as_csv, table

NAMES = ["=SUM(A1:A9)", "+A&B <P1>", "<r>x</r>", "@a\x07b", "https://example.com", "{=1+1}", "007"]


def sheets_of(path):
    return {sheet.title: list(sheet.iter_rows()) for sheet in openpyxl.load_workbook(path)}


def values(row):
    return [cell.value for cell in row]


def test_a_summary_and_the_codes_side_by_side_with_failures_marked(run, tmp_path):
    assert run("check", EXAMPLE, "--compare", "en1993-2005", "-o", tmp_path / "r.xlsx")[0] == 1
    sheets = sheets_of(tmp_path / "r.xlsx")
    assert list(sheets) == ["Summary", "Comparison", "Checks"]
    assert [(row[0].value, row[2].value) for row in sheets["Summary"][1:]] == [
        ("横桁C1", "OK"),
        ("横桁C2", "OK"),
        ("横桁C3", "NG"),
    ]
    bolts = {row[0].value: row for row in sheets["Comparison"] if row[1].value == "Bolt tension"}
    passed, failed = bolts["横桁C1"][2], bolts["横桁C3"][2]
    assert (passed.value, failed.value) == pytest.approx((0.89897, 2.5143), rel=1e-3)
    assert (passed.number_format, passed.fill.fill_type) == ("0.000", None)
    assert (failed.number_format, failed.fill.fill_type, failed.font.b) == ('0.000 "NG"', "solid", True)
    assert bolts["横桁C1"][3].value == "not checked"


def test_a_joint_that_was_not_read_is_listed(run, tmp_path):
    (tmp_path / "in.csv").write_bytes(as_csv(table(bolts__count={4: "5"})).content)
    assert run("check", tmp_path / "in.csv", "-o", tmp_path / "r.xlsx", "--lang", "ja")[0] == 2
    row = values(sheets_of(tmp_path / "r.xlsx")["総括"][2])
    assert (row[0], row[2]) == ("横桁C2", "未照査")
    assert "F4 bolts.count" in row[-1]


def test_names_stay_text(tmp_path):
    results = jointcheck.check(*(starter("split-tee", name=name, compare=None) for name in NAMES))
    jointcheck.export(results, tmp_path / "r.xlsx")
    jointcheck.export(results, tmp_path / "r.csv")
    sheets = sheets_of(tmp_path / "r.xlsx")
    assert [row[0].value.strip().replace("_x0007_", "\x07") for row in sheets["Summary"][1:]] == NAMES
    assert not [
        cell
        for rows in sheets.values()
        for row in rows
        for cell in row
        if cell.data_type == "f" or cell.hyperlink
    ]
    content = (tmp_path / "r.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    names = dict.fromkeys(row["Joint"] for row in csv.DictReader(content.decode("utf-8-sig").splitlines()))
    assert list(names) == ["'" + name if name[0] in "=+@" else name for name in NAMES]


def test_the_workbook_is_valid_and_always_the_same(tmp_path):
    from openxml_audit import OpenXmlValidator

    for name in ("a.xlsx", "b.xlsx"):
        jointcheck.export(jointcheck.check(EXAMPLE), tmp_path / name, lang="ja")
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    assert [str(error) for error in OpenXmlValidator().validate(tmp_path / "a.xlsx").errors] == []


def test_a_long_page_goes_on_in_another_sheet(monkeypatch, tmp_path):
    monkeypatch.setattr(spreadsheet, "_ROWS_ON_A_SHEET", 2)
    page = spreadsheet.Page("Checks", ["n"], [[1], [2], [spreadsheet.Marked(1.0002, "ng", ratio=True)]])
    (tmp_path / "r.xlsx").write_bytes(spreadsheet.workbook_bytes([page]))
    sheets = sheets_of(tmp_path / "r.xlsx")
    assert {title: list(map(values, rows)) for title, rows in sheets.items()} == {
        "Checks": [["n"], [1], [2]],
        "Checks 2": [["n"], [1.0002]],
    }
    assert sheets["Checks 2"][1][0].number_format == '0.0000 "NG"'


@pytest.mark.parametrize(
    ("name", "said"), [("in.csv", "overwrite the input"), ("r.docx", ".xlsx"), ("no/r.csv", "folder")]
)
def test_an_output_that_cannot_be_used(run, tmp_path, name, said):
    (tmp_path / "in.csv").write_bytes(EXAMPLE.read_bytes())
    status, _, messages = run("check", tmp_path / "in.csv", "-o", tmp_path / name)
    assert (status, said in messages) == (2, True)
    assert (tmp_path / "in.csv").read_bytes() == EXAMPLE.read_bytes()


def test_a_schedule_gives_a_document(run, tmp_path):
    assert run("report", EXAMPLE, "--detail", "summary", "-o", tmp_path / "r.docx")[0] == 1
    assert "横桁C3" in zipfile.ZipFile(tmp_path / "r.docx").read("word/document.xml").decode()
