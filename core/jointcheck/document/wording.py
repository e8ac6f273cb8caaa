"""What every writer does with words: makes them safe for markup, and numbers things."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from jointcheck.formula.notation import Name, name_of
from jointcheck.outline.blocks import Cell, Table, Words
from jointcheck.text import Language, Symbol, Text

DEEPEST_HEADING = 4
CONTENTS = Text("Contents", ja="目次")
TABLE = Text("Table ", ja="表-")
FIGURE = Text("Figure ", ja="図-")
COVER_LABELS = {
    "project": Text("Project", ja="件名"),
    "client": Text("Client", ja="発注者"),
    "contractor": Text("Contractor", ja="受注者"),
    "date": Text("Date", ja="日付"),
    "revision": Text("Revision", ja="版"),
}
SIGN_OFF_LABELS = {
    "prepared_by": Text("Prepared", ja="作成"),
    "checked_by": Text("Checked", ja="照査"),
    "approved_by": Text("Approved", ja="承認"),
}

_MOST_ENTRIES = {3: 80, 2: 200}
_UNPRINTABLE = re.compile("\r\n?|[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = {"\r\n": "\n", "\r": "\n", "\t": " "}
_JAPANESE_SIGNS = {"≤": "≦", "≥": "≧"}


def printable(text: str) -> str:
    """XML cannot hold control characters, so each is shown by its picture, such as ␇."""
    return _UNPRINTABLE.sub(_picture, text)


def _picture(found: re.Match[str]) -> str:
    character = found[0]
    return _SPACES.get(character) or (chr(0x2400 + ord(character)) if character < " " else "\ufffd")


def escaped(text: str) -> str:
    """Text for the inside of an XML or HTML element, or of an attribute in double quotes."""
    text = printable(text).replace("&", "&amp;")
    return text.replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def runs(words: Words, language: Language) -> list[str | Name]:
    """The words as stretches of plain text, with symbols between them."""
    found: list[str | Name] = []
    for part in [words] if isinstance(words, str) else words.parts(language):
        if isinstance(part, Symbol):
            found.append(name_of(part.name))
        elif found and isinstance(found[-1], str):
            found[-1] += part
        else:
            found.append(part)
    return found


def plain(words: Words, language: Language) -> str:
    return "".join(r if isinstance(r, str) else r.base + r.subscript for r in runs(words, language))


def sign(operator: str, language: Language) -> str:
    return _JAPANESE_SIGNS.get(operator, operator) if language == "ja" else operator


def ems(text: str) -> float:
    """A generous guess at the printed width of `text`, in multiples of the type size."""
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in " .,:;'()[]/-|fijlrtI′²³":
        return 0.34
    if letter in "mwMW%":
        return 0.9
    if letter > "\u2000" and unicodedata.east_asian_width(letter) in "WFA":
        return 1.0
    return 0.72 if letter.isupper() else 0.54


def cells(table: Table) -> tuple[list[list[Cell]], str]:
    """The rows, header first and all of one length, and an alignment letter for each column."""
    given = [table.header, *table.rows] if table.header else table.rows
    rows = [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in given]
    lengths = [sum(cell.span for cell in row) for row in rows]
    count = max(lengths, default=0)
    for row, length in zip(rows, lengths, strict=True):
        row += [Cell("")] * (count - length)
    return rows, table.align.ljust(count, "l")[:count]


def contents_depth(levels: Sequence[int]) -> int:
    """How many levels of heading a contents list can show before it is too long to be of use."""
    fitting = (
        depth for depth, most in _MOST_ENTRIES.items() if sum(level <= depth for level in levels) <= most
    )
    return next(fitting, 1)


class Counter:
    """Counts headings, and tables and figures within each chapter."""

    def __init__(self) -> None:
        self._headings: list[int] = []
        self._captions: dict[str, int] = {}

    @property
    def chapter(self) -> int:
        return self._headings[0] if self._headings else 0

    def heading(self, level: int) -> tuple[int, ...]:
        """The next heading's number. A level that was skipped counts as 1, as it does in Word."""
        counts = self._headings[:level]
        if len(counts) < level:
            counts += [1] * (level - len(counts) - 1) + [0]
        counts[-1] += 1
        self._headings = counts
        if level == 1:
            self._captions.clear()
        return tuple(counts)

    def caption(self, kind: str) -> int:
        self._captions[kind] = self._captions.get(kind, 0) + 1
        return self._captions[kind]
