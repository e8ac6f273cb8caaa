"""Schedules for tests, as tables of cells, and the files that they make."""

import csv
import io
from pathlib import Path

import xlsxwriter

import jointcheck
from jointcheck import Upload
from jointcheck.model.section import as_data

EXAMPLE = Path(__file__).parents[1] / "examples" / "schedule.csv"


def table(**changes):
    """The example's cells. `tee__steel={2: "SM570"}` sets a cell by its row on the sheet, adding the column if need be."""
    rows = list(csv.reader(EXAMPLE.read_text(encoding="utf-8").splitlines()))
    for name, cells in changes.items():
        key = name.replace("__", ".")
        if key not in rows[0]:
            rows = [[*row, "" if number else key] for number, row in enumerate(rows)]
        for number, cell in cells.items():
            rows[number - 1][rows[0].index(key)] = cell
    return rows


def as_csv(rows, encoding="utf-8", **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return Upload("joints.csv", file.getvalue().encode(encoding))


def as_xlsx(rows, finish=None, *, numbers=True, **other_sheets):
    file = io.BytesIO()
    options = {"in_memory": True, "strings_to_numbers": numbers, "strings_to_formulas": False}
    with xlsxwriter.Workbook(file, options) as book:
        for title, cells in {"Joints": rows, **other_sheets}.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(cells):
                sheet.write_row(number, 0, row)
        if finish:
            finish(book, book.worksheets()[0])
    return Upload("joints.xlsx", file.getvalue())


def joints_in(source):
    return [as_data(result.joint) for result in jointcheck.check(source).joints]


def faults_in(source):
    """The messages, and the names of the joints that were read all the same."""
    results = jointcheck.check(source, keep_going=True)
    messages = [problem.describe() for joint in results.unread for problem in joint.problems]
    return "\n".join(messages), [joint.name for joint in results.joints]
