"""A grid of cells, whatever kind of file it came from."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from typing import TypeAlias

from jointcheck.errors import Refusal
from jointcheck.text import Text

MOST_CELLS = 10_000_000
MOST_COLUMNS = 1_000


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that holds no value to use: an error, a date, a formula never calculated."""

    why: Text


Cell: TypeAlias = str | float | Unreadable
"""An empty cell is the empty string."""


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows[0][0]` is cell A1. `title` is empty for a CSV file, and `separator` for a workbook."""

    title: str
    rows: list[list[Cell]]
    separator: str = ""

    def place(self, row: int, column: int) -> str:
        """A cell's address as Excel writes it: `Joints!D5`."""
        letters = ""
        column += 1
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{self.title}{'!' * bool(self.title)}{letters}{row + 1}"


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_WIDE = re.compile("[\uff01-\uff9f]+")
_ERROR = re.compile(r"#(?:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!|スピル!|#{2,})|Err:5\d\d")


def trimmed(cell: Cell) -> str:
    """What a cell shows, without stray spaces. A whole number has no decimal point."""
    if isinstance(cell, str):
        text = (cell if cell.isprintable() else cell.translate(_INVISIBLE)).strip()
        # ="007" is how a CSV file keeps Excel from turning text into a number.
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text
    return "" if isinstance(cell, Unreadable) else f"{cell:.15g}"


def narrow(text: str) -> str:
    """Text with ordinary letters, digits and single spaces in place of full-width ones."""
    if not text.isascii() and _WIDE.search(text):
        text = _WIDE.sub(lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    return " ".join(text.split())


def cell_error(shown: str) -> Unreadable:
    message = Text(
        "The cell holds the error {shown}. Correct its formula, or type the value.",
        ja="セルがエラー {shown} になっています。数式を直すか、値を入力してください。",
    )
    return Unreadable(message.format(shown=shown))


def cell_date(shown: object) -> Unreadable:
    message = Text(
        "The cell holds a date or time ({shown}); Excel makes one of entries such as 3/4 or 1-2. "
        "Format the cell as text and type the value again.",
        ja="セルが日付または時刻（{shown}）になっています。Excel は 3/4 や 1-2 を日付に変えます。"
        "セルの書式を文字列にして入力し直してください。",
    )
    return Unreadable(message.format(shown=shown))


def why_unreadable(cell: Cell) -> Text | None:
    """Why a cell has no value, also where a CSV file has only the error's name."""
    if isinstance(cell, str) and _ERROR.fullmatch(cell.strip()):
        cell = cell_error(cell.strip())
    return cell.why if isinstance(cell, Unreadable) else None


def refuse_oversize(title: str, rows: int, columns: int) -> None:
    if rows * columns > MOST_CELLS or columns > MOST_COLUMNS:
        message = Text(
            "The sheet {title}reaches row {rows} and column {columns}; the limits are {cells} cells "
            "and {widest} columns. Delete stray cells far from the table, or split it.",
            ja="シート {title}が {rows} 行 {columns} 列に達しています。上限は {cells} セル、{widest} 列です。"
            "表から離れたセルを削除するか、表を分割してください。",
        )
        raise Refusal(
            message.format(
                title=title and f'"{title}" ',
                rows=f"{rows:,}",
                columns=f"{columns:,}",
                cells=f"{MOST_CELLS:,}",
                widest=f"{MOST_COLUMNS:,}",
            )
        )
