"""A schedule as people really save it gives the same joints as a clean one."""

import csv
import datetime
import subprocess

import pytest

import jointcheck
from jointcheck import Upload
from jointcheck.document.pdf import libreoffice
from jointcheck.inputs.schedule.starter import starter_workbook
from jointcheck.rules.registry import registry_with
from joints import starter
from programs import needs_libreoffice
from schedules import EXAMPLE, as_csv, as_xlsx, faults_in, joints_in, table
from variety import STARTERS

TENSION = table()[0].index("loads.tension")


@pytest.fixture(scope="module")
def clean():
    return joints_in(EXAMPLE)


def each_cell(change, keep=("loads.name", "name")):
    header, *body = table()
    return [
        header,
        *(
            [cell if key in keep else change(cell) for key, cell in zip(header, row, strict=True)]
            for row in body
        ),
    ]


def wide(text):
    return "".join(chr(ord(letter) + 0xFEE0) if "!" <= letter <= "~" else letter for letter in text)


def test_rows_with_one_name_are_one_joint(clean):
    assert [joint["name"] for joint in clean] == ["横桁C1", "横桁C2", "横桁C3"]
    assert clean[0]["loads"] == [
        {"name": "常時", "tension": 820.5, "shear": 60},
        {"name": "架設時", "tension": 640, "shear": 90},
    ]
    assert clean[1]["bolts"]["size"] == "M24"
    assert clean[2]["tee"] == {
        "flange_thickness": 25,
        "web_thickness": 16,
        "weld_leg": 6,
        "steel": {"grade": "SM400A"},
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_encodings_and_separators(clean, encoding, delimiter):
    assert joints_in(as_csv(table(), encoding, delimiter=delimiter)) == clean


def with_units_in_header():
    header, *body = table(tee__flange_thickness={2: "2.8", 3: "2.8", 4: "2.8", 5: "2.5"})
    units = {
        "tee.flange_thickness": " (cm)",
        "bolts.pitch": "［ｍｍ］",
        "loads.tension": " kN",
        "bolts.count": " [本]",
    }
    return [[key + units.get(key, "") for key in header], *body]


def with_a_row_of_units():
    header, *body = table(loads__shear={2: "60000", 3: "90000", 4: "40000"})
    return [
        header,
        [{"loads.shear": "(N)", "bolts.pitch": "mm", "bolts.count": "-"}.get(key, "") for key in header],
        *body,
    ]


def with_only_the_load_in_a_second_row():
    rows = table()
    rows[2][:-3] = [""] * (len(rows[2]) - 3)
    return rows


FORMS = {
    "full width": [list(map(wide, table()[0])), *each_cell(wide)[1:]],
    "stray spaces": [[f"\u3000{cell}\xa0 " for cell in row] for row in table()],
    "letter case": [
        [key.upper() for key in table()[0]],
        *each_cell(str.swapcase, keep=("name", "rulesets"))[1:],
    ],
    "title and notes": [["継手一覧, 第2版; 参考"], [], ["name", "P1 橋脚"], *table(), [], ["※ 荷重は暫定値"]],
    "empty rows and columns": [
        ["", *row[:4], "", *row[4:], ""] for each in table() for row in (each, [""] * 19)
    ],
    "header repeated": [*table()[:3], table()[0], *table()[3:]],
    "units in the header": with_units_in_header(),
    "a row of units": with_a_row_of_units(),
    "units in cells": table(bolts__pitch={2: "10 cm", 3: "10 cm"}, loads__tension={5: "1.05 MN"}),
    "thousands": table(loads__tension={5: "1,050"}),
    "spaced thousands": table(loads__tension={5: "1\u202f050.0"}),
    "continued row": with_only_the_load_in_a_second_row(),
    "ditto marks": table(name={3: "〃"}, bolts__size={3: "〃"}, bolts__pitch={3: "同上"}),
    "own columns": table(**{"備考": {2: "要確認"}, "#drawing": {4: "S-12"}}),
    "dashes for nothing": table(tee__root_radius={2: "-", 4: "―"}),
    "rows apart": [table()[at] for at in (0, 1, 3, 4, 2)],
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("saved", [as_csv, as_xlsx, lambda rows: as_xlsx(rows, numbers=False)])
def test_forms(clean, form, saved):
    assert joints_in(saved(FORMS[form])) == clean


@pytest.mark.parametrize("dialect", [{"delimiter": ";"}, {"delimiter": "\t"}, {"quoting": csv.QUOTE_ALL}])
def test_decimal_commas_with_thousands_points(clean, dialect):
    rows = each_cell(lambda cell: cell.replace(".", ","))
    rows[4][TENSION] = "1.050"
    assert joints_in(as_csv(rows, **dialect)) == clean


@pytest.mark.parametrize(
    "source", [as_xlsx(table(bolts__grade={4: 10.9})), as_csv(table(bolts__grade={4: "10,9"}))]
)
def test_a_grade_stored_as_a_number(source):
    assert joints_in(source)[1]["bolts"]["grade"] == "10.9"


def test_a_japanese_minus_sign():
    assert joints_in(as_csv(table(loads__shear={4: "▲40"})))[1]["loads"][0]["shear"] == -40


def test_merged_cells(clean):
    def merge(book, sheet):
        for column, cell in enumerate(table()[1][:-3]):
            sheet.merge_range(1, column, 2, column, cell)
        sheet.merge_range(3, 1, 4, 1, "split-tee")

    rows = with_only_the_load_in_a_second_row()
    rows[4][1] = ""
    assert joints_in(as_xlsx(rows, merge)) == clean


def test_formulas_with_cached_values(clean):
    source = as_xlsx(table(), lambda book, sheet: sheet.write_formula(4, TENSION, "=1000+50", None, 1050))
    assert joints_in(source) == clean


def test_covers_and_hidden_sheets_are_not_read(clean):
    def hide(book, sheet):
        book.get_worksheet_by_name("Old").hide()

    cover = [["設計計算書"], ["name", "P1"], [datetime.date(2026, 4, 1)]]
    assert joints_in(as_xlsx(table(), hide, Cover=cover, Old=table(bolts__count={4: "2"}))) == clean


def test_load_cases_on_a_sheet_of_their_own(clean):
    rows = table()
    loads = [[row[0], *row[-3:]] for row in rows]
    assert joints_in(as_xlsx([row[:-3] for row in rows], Loads=loads)) == clean


def test_a_fatigue_block_copied_down_counts_once():
    rows = table(fatigue__tension_range={2: "200", 3: "200"}, fatigue__cycles={2: "2e6", 3: "2,000,000"})
    assert joints_in(as_csv(rows))[0]["fatigue"] == [{"tension_range": 200, "cycles": 2_000_000}]


def test_tables_lists_and_parameters():
    rows = table(
        loads__tension={4: ""},
        loads__shear={4: ""},
        loads__tension__dead={4: "200"},
        loads__tension__live={4: "500"},
        tee__steel__fy={4: "345"},
        compare={4: "en1993-2005　aisc-360-22"},
        **{
            "parameters__jssc-1994__safety_factor": {4: "2"},
            "checked_elsewhere__support-bending": {4: "Sheet 2"},
        },
    )
    joint = joints_in(as_csv(rows))[1]
    assert joint["loads"] == [{"name": "常時", "tension": {"dead": 200, "live": 500}}]
    assert joint["tee"]["steel"] == {"grade": "SM490Y", "fy": 345}
    assert joint["compare"] == ["en1993-2005", "aisc-360-22"]
    assert joint["parameters"] == {"jssc-1994": {"safety_factor": 2}}
    assert joint["checked_elsewhere"] == {"support-bending": "Sheet 2"}


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("name", STARTERS)
def test_a_starter_workbook_holds_its_joint(name, language):
    workbook = starter_workbook(starter(name), registry_with(), language)
    [joint] = joints_in(Upload("new.xlsx", workbook))
    assert joint == joints_in(starter(name))[0]


def test_a_starter_workbook_has_both_languages_units_and_lists(tmp_path):
    import openpyxl

    path = tmp_path / "new.xlsx"
    path.write_bytes(starter_workbook(starter("split-tee"), registry_with(), "ja"))
    book = openpyxl.load_workbook(path)
    columns = {column[2].value: column for column in book.worksheets[0].iter_cols()}
    assert [cell.value for cell in columns["tee.flange_thickness [mm]"]] == [
        "フランジの板厚",
        "Flange thickness",
        "tee.flange_thickness [mm]",
        32,
    ]
    [rule] = [
        each
        for each in book.worksheets[0].data_validations.dataValidation
        if columns["bolts.grade"][3].coordinate in each
    ]
    title, cells = rule.formula1.split("!")
    assert {"F10T", "10.9"} <= {cell.value for (cell,) in book[title.strip("'")][cells]}


@needs_libreoffice
def test_workbooks_saved_by_another_program(clean, tmp_path):
    source = as_xlsx(table(), lambda book, sheet: sheet.write_formula(3, TENSION, "=1/0", None, ""))
    (tmp_path / "joints.xlsx").write_bytes(source.content)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [libreoffice(), profile, "--headless", "--convert-to", "xls", "joints.xlsx"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    messages, names = faults_in(tmp_path / "joints.xls")
    assert "Joints!R4 loads.tension: The cell holds the error #DIV/0!" in messages
    assert names == ["横桁C1", "横桁C3"]
    assert (
        jointcheck.check(tmp_path / "joints.xls", keep_going=True).joints[0].joint.loads[0].tension.to("kN")
        == 820.5
    )
