"""Tables, with column widths worked out from their contents."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from jointcheck.document.word.markup import KEEP_WITH_NEXT, paragraph, phrase
from jointcheck.document.word.styles import Styles
from jointcheck.document.wording import cells, ems, plain
from jointcheck.outline.blocks import Cell, Table
from jointcheck.text import Language

_ALIGNMENTS = {"l": "", "c": '<w:jc w:val="center"/>', "r": '<w:jc w:val="right"/>'}
_PADDING = 170
_SMALLEST_TYPE = 130
_LONGEST_WORD = 11.0
_SHORT_PHRASE = 5.0
_LINES_KEPT_TOGETHER = {True: 24, False: 8}
"""For a ruled table, and for a list of symbols."""
_UNBREAKABLE = re.compile(r"[^\s\u2e80-\uffff-]+-?")


class Tables:
    """`reference` gives the runs that follow a cell's words, from its `see`."""

    def __init__(
        self, styles: Styles, language: Language, room: int, reference: Callable[[str, bool, str], str]
    ) -> None:
        self._styles, self._language, self._room, self._reference = styles, language, room, reference
        self._type_size = styles.type_size("Table Text")
        self._indent = min(max(styles.indent("Equation"), 0), room // 4)

    def markup(self, table: Table) -> str:
        rows, alignments = cells(table)
        if not alignments:
            return ""
        ruled = bool(table.header)
        indent = 0 if ruled else self._indent
        widths, size = self._widths(table, rows, len(alignments), self._room - indent)
        look = "" if size == self._type_size else f'<w:sz w:val="{round(size / 10)}"/>'
        style = self._styles["Ruled Table" if ruled else "Unruled Table"]
        place = '<w:jc w:val="center"/>' if ruled else f'<w:tblInd w:w="{indent}" w:type="dxa"/>'
        pieces = [
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>{place}'
            f'<w:tblLayout w:type="fixed"/><w:tblLook w:val="{"0620" if ruled else "0600"}"/></w:tblPr>'
            "<w:tblGrid>",
            *(f'<w:gridCol w:w="{width}"/>' for width in widths),
            "</w:tblGrid>",
        ]
        short = sum(self._lines(row, widths, size) for row in rows) <= _LINES_KEPT_TOGETHER[ruled]
        for index, row in enumerate(rows):
            heads = ruled and index == 0
            # A short table stays on one page; a long one leaves no lone row at either end.
            stays = short or index in (0, 1, len(rows) - 2) or len(row) == 1
            keep = KEEP_WITH_NEXT if stays and index < len(rows) - 1 else ""
            pieces.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' if heads else ''}</w:trPr>")
            style = self._styles["Table Heading" if heads else "Table Text"]
            column = 0
            for cell in row:
                layout = keep if heads else keep + _ALIGNMENTS[alignments[column]]
                span = f'<w:gridSpan w:val="{cell.span}"/>' if cell.span > 1 else ""
                middle = '<w:vAlign w:val="center"/>' if ruled else ""
                pieces.append(
                    f'<w:tc><w:tcPr><w:tcW w:w="{sum(widths[column : column + cell.span])}" w:type="dxa"/>'
                    f"{span}{middle}</w:tcPr>{paragraph(style, self._words(cell, look), layout)}</w:tc>"
                )
                column += cell.span
            pieces.append("</w:tr>")
        return "".join(pieces) + "</w:tbl>" + paragraph(self._styles["After Table"])

    def _lines(self, row: Sequence[Cell], widths: Sequence[int], size: float) -> int:
        """Roughly how many lines of type the row takes."""
        most = column = 0
        for cell in row:
            room = max(sum(widths[column : column + cell.span]) - _PADDING, size) / size
            lines = plain(cell.words, self._language).split("\n")
            most = max(most, sum(math.ceil(_extents(line)[1] / room) or 1 for line in lines))
            column += cell.span
        return most

    def _words(self, cell: Cell, size: str) -> str:
        words = phrase(cell.words, self._language, "<w:b/>" if cell.strong else "", size)
        return words if cell.see is None else words + self._reference(cell.see, bool(words), size)

    def _widths(
        self, table: Table, rows: Sequence[Sequence[Cell]], count: int, room: int
    ) -> tuple[list[int], float]:
        """The columns' widths, and a type size at which no number has to be split, in twips."""
        least, most, needed = [1.0] * count, [1.0] * count, [1.0] * count
        for index, row in enumerate(rows):
            # Where room is short, a heading may take two lines before any cell below it does.
            lines = 2 if table.header and index == 0 else 1
            column = 0
            for cell in row:
                words = plain(cell.words, self._language) + (" →0.0.0" if cell.see else "")
                word, line = (extent * (1.06 if cell.strong else 1) for extent in _extents(words))
                for spanned in range(column, column + cell.span):
                    least[spanned] = max(least[spanned], word if cell.span == 1 else 0)
                    most[spanned] = max(most[spanned], line / cell.span)
                    needed[spanned] = max(needed[spanned], least[spanned], line / cell.span / lines)
                column += cell.span
        if len(table.widths) == count:
            return [int(room * share / sum(table.widths)) for share in table.widths], self._type_size

        inner = max(room - count * _PADDING, count * 40)
        size = min(self._type_size, max(inner / sum(least) // 10 * 10, _SMALLEST_TYPE))
        inner_ems = inner / size
        if sum(most) <= inner_ems and not table.header:
            shares = [*most[:-1], inner_ems - sum(most[:-1])]
        elif sum(most) <= inner_ems:
            total = inner_ems if sum(most) > 0.4 * inner_ems else 0.62 * inner_ems
            shares = [extent + (total - sum(most)) / count for extent in most]
        elif sum(needed) <= inner_ems:
            shares = _squeezed(needed, most, inner_ems)
        else:
            shares = _squeezed(least, needed, inner_ems)
        return [int(share * size + (room - inner) / count) for share in shares], size


def _squeezed(least: Sequence[float], most: Sequence[float], room: float) -> list[float]:
    """Every column gets its longest word. The rest goes by the root of what each still wants,
    so that short phrases stay on one line and long prose wraps."""
    if sum(least) >= room:
        return [extent * room / sum(least) for extent in least]
    wants = [max(high - low, 0.0) for low, high in zip(least, most, strict=True)]
    shares = list(least)
    spare, weight = room - sum(least), sum(want**0.5 for want in wants)
    for column in sorted(range(len(wants)), key=wants.__getitem__):
        if wants[column]:
            given = min(wants[column], spare * wants[column] ** 0.5 / weight)
            shares[column] += given
            spare, weight = spare - given, weight - wants[column] ** 0.5
    return shares


@lru_cache(maxsize=8192)
def _extents(words: str) -> tuple[float, float]:
    """The width of what should not be split, and of the longest line."""
    line = max(map(ems, words.split("\n")))
    word = max(map(ems, _UNBREAKABLE.findall(words)), default=0.0)
    return max(min(word, _LONGEST_WORD), line if line <= _SHORT_PHRASE else 3.0), line
