"""An outline as HTML, with MathML equations and inline SVG. It loads nothing and runs nothing."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from importlib import resources

from jointcheck.document import wording
from jointcheck.document.html.mathml import mathml
from jointcheck.document.lines import lines_of
from jointcheck.document.pictures.chart import sheet_of
from jointcheck.document.pictures.svg import svg
from jointcheck.document.wording import escaped
from jointcheck.outline.blocks import Block, Cell, Equation, Figure, Heading, Paragraph, Table, Words
from jointcheck.outline.parts import Cover, Outline
from jointcheck.text import Language, Text

_EQUATION_ROOM = 38.0
_REFERENCE = re.compile("\0(\\d+)\0")


@cache
def stylesheet(name: str = "blocks") -> str:
    """The rules for a fragment. They reach nothing outside it."""
    return resources.files(__name__).joinpath(f"{name}.css").read_text(encoding="utf-8")


def html_words(words: Words, language: Language) -> str:
    return "".join(
        escaped(part)
        if isinstance(part, str)
        else f"<var>{escaped(part.base)}</var><sub>{escaped(part.subscript)}</sub>"
        for part in wording.runs(words, language)
    ).replace("<sub></sub>", "")


def html_fragment(blocks: Iterable[Block], language: Language, *, styled: bool = True) -> str:
    """Blocks for another page to show, unnumbered. Unless `styled`, that page supplies `stylesheet()`."""
    inside = _Writer(language, numbered=False).write(blocks)
    style = f"<style>{stylesheet()}</style>" if styled else ""
    return f'<div class="jointcheck" lang="{language}">{style}{inside}</div>'


def html_page(outline: Outline) -> bytes:
    """The whole document as one file."""
    language, cover = outline.language, outline.cover
    writer = _Writer(language, numbered=True)
    body = writer.write(block for part in outline.parts for block in part.blocks)
    return (
        f'<!DOCTYPE html>\n<html lang="{language}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escaped(f'{cover.title} {cover.subject}'.strip())}</title>"
        f"<style>{stylesheet()}{stylesheet('page')}</style></head>\n"
        f'<body class="jointcheck">{_cover(cover, language)}\n{writer.contents()}\n'
        f"<main>{body}</main></body></html>\n"
    ).encode()


def _cover(cover: Cover, language: Language) -> str:
    roles = "".join(f"<th>{label.to(language)}</th>" for label in wording.SIGN_OFF_LABELS.values())
    names = "".join(f"<td>{escaped(getattr(cover, name))}</td>" for name in wording.SIGN_OFF_LABELS)
    facts = "".join(
        f"<tr><th>{label.to(language)}</th><td>{escaped(getattr(cover, name))}</td></tr>"
        for name, label in wording.COVER_LABELS.items()
        if getattr(cover, name)
    )
    return (
        f'<header><table class="ruled sign-off"><tr>{roles}</tr><tr>{names}</tr></table>'
        f'<h1>{escaped(cover.title)}</h1><p class="subject">{escaped(cover.subject)}</p>'
        f'<table class="facts">{facts}</table></header>'
    )


def _verdict(passed: bool | None) -> str:
    if passed is None:
        return ""
    return ' <b class="verdict ok">OK</b>' if passed else ' <b class="verdict ng">NG</b>'


class _Writer:
    def __init__(self, language: Language, numbered: bool) -> None:
        self._language, self._numbered = language, numbered
        self._counter = wording.Counter()
        self._headings: list[tuple[int, str, str]] = []
        self._anchors: dict[str, str] = {}
        self._references: list[Cell] = []

    def write(self, blocks: Iterable[Block]) -> str:
        return _REFERENCE.sub(self._resolved, "\n".join(map(self._block, blocks)))

    def contents(self) -> str:
        depth = wording.contents_depth([level for level, _, _ in self._headings])
        entries = "".join(
            f'<a class="level{level}" href="#s{number}">{title}</a>'
            for level, number, title in self._headings
            if level <= depth
        )
        return f"<nav><h2>{wording.CONTENTS.to(self._language)}</h2>{entries}</nav>"

    def _block(self, block: Block) -> str:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(words, style, passed):
                return f'<p class="{style}">{self._words(words)}{_verdict(passed)}</p>'
            case Equation():
                return self._equation(block)
            case Table():
                return self._table(block)
            case Figure(caption, picture):
                image = svg(sheet_of(picture), wording.plain(caption, self._language))
                below = self._caption(wording.FIGURE, caption)
                return f"<figure>{image}<figcaption>{below}</figcaption></figure>"

    def _words(self, words: Words) -> str:
        return html_words(words, self._language)

    def _heading(self, heading: Heading) -> str:
        level = min(max(heading.level, 1), wording.DEEPEST_HEADING)
        title = self._words(heading.title)
        if not self._numbered:
            return f"<h{level + 1}>{title}</h{level + 1}>"
        number = ".".join(map(str, self._counter.heading(level)))
        title = f"第{number}章 {title}" if level == 1 and self._language == "ja" else f"{number}\u2002{title}"
        self._headings.append((level, number, title))
        if heading.anchor is not None:
            self._anchors.setdefault(heading.anchor, number)
        return f'<h{level + 1} id="s{number}">{title}</h{level + 1}>'

    def _equation(self, equation: Equation) -> str:
        # The browser fills lines with whole pieces, so only those wider than a line are broken here.
        lines = [line for piece in equation.pieces for line in lines_of([piece], _EQUATION_ROOM)]
        inside = "".join(
            f'<math displaystyle="true">{mathml(line, self._language, index > 0)}</math>'
            for index, line in enumerate(lines)
        )
        return f'<div class="equation">{inside}{_verdict(equation.passed)}</div>'

    def _caption(self, kind: Text, words: Words) -> str:
        if not self._numbered:
            return self._words(words)
        label = kind.to(self._language)
        chapter = f"{self._counter.chapter}." if self._counter.chapter else ""
        return f"{label}{chapter}{self._counter.caption(label)}\u2002{self._words(words)}"

    def _table(self, table: Table) -> str:
        rows, alignments = wording.cells(table)
        if not alignments:
            return ""
        pieces = [f'<div class="table"><table class="{"ruled" if table.header else "unruled"}">']
        if table.caption is not None:
            pieces.append(f"<caption>{self._caption(wording.TABLE, table.caption)}</caption>")
        if table.header:
            heads = "".join(f'<th scope="col">{self._words(cell.words)}</th>' for cell in rows.pop(0))
            pieces.append(f"<thead><tr>{heads}</tr></thead>")
        for row in rows:
            column, inside = 0, ""
            for cell in row:
                span = f' colspan="{cell.span}"' if cell.span > 1 else ""
                inside += f'<td class="{alignments[column]}"{span}>{self._cell(cell)}</td>'
                column += cell.span
            pieces.append(f"<tr>{inside}</tr>")
        return "".join(pieces) + "</table></div>"

    def _cell(self, cell: Cell) -> str:
        words = f"<strong>{self._words(cell.words)}</strong>" if cell.strong else self._words(cell.words)
        if cell.see is None:
            return words
        self._references.append(cell)
        return f"{words}\0{len(self._references) - 1}\0"

    def _resolved(self, found: re.Match[str]) -> str:
        cell = self._references[int(found[1])]
        number = self._anchors.get(cell.see or "")
        if number is None:
            return ""
        link = f'<a href="#s{number}">{number}</a>'
        return f" {link}" if wording.plain(cell.words, self._language) else link
