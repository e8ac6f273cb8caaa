"""Excel workbooks. A cell error or an uncalculated formula must never read as an empty cell."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any
from xml.etree import ElementTree

from jointcheck.errors import Refusal
from jointcheck.inputs.schedule.delimited import read_delimited
from jointcheck.inputs.schedule.sheet import Cell, Sheet, Unreadable, cell_date, cell_error, refuse_oversize
from jointcheck.text import Text

_ZIP_MARK = b"PK\x03\x04"
_COMPOUND_MARK = b"\xd0\xcf\x11\xe0"
_LARGEST_UNPACKED = 500_000_000

_NOT_A_WORKBOOK = Text(
    "The file cannot be read as an Excel workbook: it is damaged, has a password, or is of another "
    "type. Open it and save it as .xlsx without a password, or as CSV.",
    ja="Excel ブックとして読めません。破損している、パスワードが付いている、または別の形式です。"
    "開いてから、パスワードなしの .xlsx か CSV で保存し直してください。",
)
_TOO_LARGE = Text(
    "Unpacked, the workbook is larger than the limit of {limit} MB. Split it.",
    ja="ブックの展開後の大きさが上限の {limit} MB を超えています。分割してください。",
).format(limit=_LARGEST_UNPACKED // 1_000_000)
_NOT_CALCULATED = Unreadable(
    Text(
        "The cell holds a formula that has not been calculated. Open the file in Excel and save it.",
        ja="セルの数式が計算されていません。Excel で開いて保存し直してください。",
    )
)
_ADDRESS = re.compile(rb'c r="[A-Z]+(\d+)"')
_FILLED_BEYOND_Z = re.compile(rb'c r="([A-Z]{2,3})\d+"[^>/]*><(?!/)')

Span = tuple[tuple[int, int], tuple[int, int]]


def read_sheets(content: bytes) -> list[Sheet]:
    """The contents tell the format, whatever the file is called. Raises `Refusal`."""
    if content.startswith(_ZIP_MARK):
        return _read_xlsx(content)
    return _read_xls(content) if content.startswith(_COMPOUND_MARK) else [read_delimited(content)]


def _read_xlsx(content: bytes) -> list[Sheet]:
    """The visible sheets of a workbook in the format of Excel 2007 and later."""
    from python_calamine import CalamineError, CalamineWorkbook

    sheets = []
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            if sum(part.file_size for part in package.infolist()) > _LARGEST_UNPACKED:
                raise Refusal(_TOO_LARGE)
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            contents = ElementTree.fromstring(package.read("xl/workbook.xml"))
            # Libraries that cannot calculate store 0 for every formula, and set this flag.
            stale = contents.find("{*}calcPr[@fullCalcOnLoad='1']") is not None
            for title, xml in _visible_sheets(package, contents):
                _refuse_stray_cells(title, xml)
                source = book.get_sheet_by_name(title)
                rows: list[list[Any]] = source.to_python(skip_empty_area=False)
                if not {str, float}.issuperset(map(type, chain.from_iterable(rows))):
                    rows = [
                        [cell if type(cell) in (str, float) else _other_cell(cell) for cell in row]
                        for row in rows
                    ]
                sheet = Sheet(title, rows)
                for row, column, fault in _faults(xml, stale):
                    _put(sheet, row, column, fault)
                _fill_merged(sheet, source.merged_cell_ranges or ())
                sheets.append(sheet)
    except Refusal:
        raise
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        KeyError,
        ValueError,
        RuntimeError,
        EOFError,
    ):
        raise Refusal(_NOT_A_WORKBOOK) from None
    return sheets


def _read_xls(content: bytes) -> list[Sheet]:
    """The visible sheets of an Excel 97-2003 workbook. Only xlrd tells its errors from blanks."""
    import xlrd

    def cell_value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return cell_error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_date(xlrd.xldate_as_datetime(cell.value, book.datemode).date())
        return _other_cell(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    sheets = []
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
        for source in book.sheets():
            if not source.visibility:
                sheet = Sheet(source.name, [list(map(cell_value, row)) for row in source.get_rows()])
                spans = source.merged_cells
                _fill_merged(sheet, (((top, left), (end - 1, right - 1)) for top, end, left, right in spans))
                sheets.append(sheet)
    except Exception:  # xlrd meets a damaged file with whatever error its parser runs into
        raise Refusal(_NOT_A_WORKBOOK) from None
    return sheets


def _visible_sheets(package: zipfile.ZipFile, contents: ElementTree.Element) -> Iterator[tuple[str, bytes]]:
    links = ElementTree.fromstring(package.read("xl/_rels/workbook.xml.rels"))
    parts = {
        link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"]))[1:]
        for link in links
        if link.attrib["Type"].endswith("/worksheet")
    }
    for sheet in contents.iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), "")
        if sheet.get("state", "visible") == "visible" and link in parts:
            yield sheet.attrib["name"], package.read(parts[link])


def _refuse_stray_cells(title: str, xml: bytes) -> None:
    """calamine sets aside memory for every cell up to the farthest one."""
    last_value = max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0)
    if last := _ADDRESS.match(xml, max(xml.rfind(b'c r="', 0, last_value), 0)):
        far = {letters.decode() for letters in _FILLED_BEYOND_Z.findall(xml)} or {"Z"}
        refuse_oversize(title, int(last[1]), max(map(_column_number, far)))


def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1]))


def _other_cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    return float(value) if isinstance(value, int) else cell_date(value)


def _faults(xml: bytes, stale: bool) -> Iterator[tuple[int, int, Unreadable]]:
    """The cells that calamine shows as empty, or as 0, although they are not."""
    cells = xml.find(b"sheetData"), xml.rfind(b"sheetData")
    if xml.find(b"f", *cells) < 0 and xml.find(b"#", *cells) < 0:  # no <f>, and no error's name
        return
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 1)), 0
        for cell in element:
            column = _column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
            value, kind = cell.findtext("{*}v"), cell.get("t")
            if kind == "e":
                yield row - 1, column - 1, cell_error(value or "#N/A")
            elif cell.find("{*}f") is not None:
                empty = value is None or (not value and kind != "str")
                if (empty and kind != "inlineStr") or (stale and value == "0"):
                    yield row - 1, column - 1, _NOT_CALCULATED
        element.clear()


def _put(sheet: Sheet, row: int, column: int, cell: Cell) -> None:
    refuse_oversize(sheet.title, row + 1, column + 1)
    sheet.rows.extend([] for _ in range(row + 1 - len(sheet.rows)))
    cells = sheet.rows[row]
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = cell


def _fill_merged(sheet: Sheet, spans: Iterable[Span]) -> None:
    """A cell merged over several rows belongs to each of them.

    Merged sideways it stays in its first column, as it would in a CSV file: such a cell is a
    title, a note, or a wide column.
    """
    rows = sheet.rows
    for (top, left), (bottom, _) in spans:
        if top < len(rows) and left < len(rows[top]):
            for row in range(top + 1, min(bottom + 1, len(rows))):
                _put(sheet, row, left, rows[top][left])
