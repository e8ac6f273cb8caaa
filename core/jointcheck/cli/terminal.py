"""Blocks of an outline in the terminal."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

import rich.box
import rich.console
import rich.table
import rich.text

from jointcheck.cli.shared import printable, silence_output
from jointcheck.document.display import overview
from jointcheck.formula.notation import linear
from jointcheck.outline.blocks import Block, Cell, Equation, Heading, Paragraph, Table, Words
from jointcheck.text import Language, as_text

if TYPE_CHECKING:
    from jointcheck.verbs.checking import Results

_WIDTH_IN_A_PIPE = 140
_JUSTIFY: dict[str, Literal["left", "center", "right"]] = {"l": "left", "c": "center", "r": "right"}


class _Console(rich.console.Console):
    def on_broken_pipe(self) -> None:
        self.quiet = True
        silence_output()


def show_results(results: Results, language: Language) -> None:
    show(overview(results.entries), language)


def show(blocks: Iterable[Block], language: Language) -> None:
    """Figures are left out."""
    console = _Console(width=None if sys.stdout.isatty() else _WIDTH_IN_A_PIPE, highlight=False)
    for block in blocks:
        if isinstance(block, Heading):
            console.print(_text(block.title, language, "bold underline"))
        elif isinstance(block, Paragraph):
            console.print(_text(block.words, language, "bold" if block.style == "warning" else ""))
        elif isinstance(block, Equation):
            console.print(_text(" ".join(map(linear, block.pieces)), language))
        elif isinstance(block, Table):
            console.print(_table(block, language))


def _text(words: Words, language: Language, style: str = "") -> rich.text.Text:
    """Never markup: users' words stay as typed."""
    return rich.text.Text(printable(as_text(words).to(language)), style)


def _table(block: Table, language: Language) -> rich.table.Table:
    title = _text(block.caption, language, "italic") if block.caption else None
    table = rich.table.Table(
        title=title, title_justify="left", box=rich.box.SIMPLE_HEAD, show_header=bool(block.header)
    )
    for heading, align in zip(block.header, block.align.ljust(len(block.header), "l"), strict=False):
        table.add_column(_text(heading, language), justify=_JUSTIFY[align], overflow="fold")
    for row in block.rows:
        cells: list[rich.text.Text | str] = []
        for cell in (each if isinstance(each, Cell) else Cell(each) for each in row):
            cells += [_text(cell.words, language, "bold" if cell.strong else ""), *[""] * (cell.span - 1)]
        table.add_row(*cells)
    return table
