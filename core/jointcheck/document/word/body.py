"""The blocks of an outline as the body of a Word document."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator
from typing import IO

from jointcheck.document.lines import lines_of
from jointcheck.document.pictures.chart import sheet_of
from jointcheck.document.word import markup
from jointcheck.document.word.markup import KEEP_WITH_NEXT, TAB, TWIPS_PER_MM, field, paragraph, phrase, run
from jointcheck.document.word.omml import omml
from jointcheck.document.word.tables import Tables
from jointcheck.document.word.template import Frame
from jointcheck.document.wording import DEEPEST_HEADING, FIGURE, TABLE, Counter, contents_depth, plain
from jointcheck.outline.blocks import Block, Equation, Figure, Heading, Paragraph, Table, Words
from jointcheck.outline.drawing import Drawing, standard_scale
from jointcheck.text import Language, Text

_PARAGRAPH_STYLES = {"body": "Body Text", "step": "Step", "note": "Note", "warning": "Warning"}
_SCALE = Text(" (scale 1:{scale})", ja="（縮尺 1:{scale}）")
_LEFT_JUSTIFIED = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
# LibreOffice sets every equation in 12 pt.
_SMALLEST_EQUATION_TYPE = 240
_VERDICT_WIDTH = 3.0
_CAPTION_HEIGHT = 25.0
# Clear of the ids of a template's own bookmarks and pictures.
_FIRST_ID = 100_000
_REFERENCE = re.compile(rb"\0(\d+)\0")


class Body:
    """Blocks go to `spool` a line each, as they come. References are filled in when it is read back,
    since the summary refers to headings that follow it."""

    def __init__(self, frame: Frame, language: Language, spool: IO[bytes]) -> None:
        self._frame, self._styles, self._language, self._spool = frame, frame.styles, language, spool
        self._tables = Tables(frame.styles, language, frame.width, self._reference)
        self._counter = Counter()
        self._headings: list[tuple[int, str, str]] = []
        self._anchors: dict[str, int] = {}
        self._references: list[tuple[str, bool, str]] = []
        self._figures = 0
        self._after_title = False
        self.images: dict[str, bytes] = {}
        for level in frame.headings_before:
            self._counter.heading(level)
        indent = max(self._styles.indent("Equation"), self._styles.indent("Equation Continued"))
        size = max(self._styles.type_size("Equation"), _SMALLEST_EQUATION_TYPE)
        self._equation_room = (frame.width - indent) / size
        self._right_tab = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{frame.width}"/></w:tabs>'

    def add(self, block: Block, new_page: bool = False) -> None:
        match block:
            case Heading():
                xml = self._heading(block, new_page and bool(self._headings))
            case Paragraph(words, kind, passed):
                style, inside = self._styles[_PARAGRAPH_STYLES[kind]], phrase(words, self._language)
                # A heading or a step's title, with its one line of small print, does not end a page.
                layout = KEEP_WITH_NEXT if self._after_title and kind == "note" else ""
                xml = (
                    paragraph(style, inside, layout)
                    if passed is None
                    else self._judged(style, inside, passed)
                )
            case Equation():
                xml = self._equation(block)
            case Table(caption):
                xml = self._tables.markup(block)
                if xml and caption is not None:
                    xml = self._caption(TABLE, caption, KEEP_WITH_NEXT) + xml
                elif xml and block.header:
                    xml = paragraph(self._styles["After Table"], layout=KEEP_WITH_NEXT) + xml
            case Figure():
                xml = self._figure(block)
        self._after_title = isinstance(block, Heading) or (
            isinstance(block, Paragraph) and block.style == "step"
        )
        self._spool.write(xml.encode() + b"\n")

    def read(self) -> Iterator[bytes]:
        self._spool.seek(0)
        for line in self._spool:
            yield _REFERENCE.sub(self._resolved, line[:-1]) if b"\0" in line else line[:-1]

    def contents(self) -> str:
        """A contents field with its entries in place.

        Word works out the page numbers on opening. LibreOffice leaves a contents field as it finds it,
        but keeps page references up to date outside one, so the field is hidden from it.
        """
        depth = contents_depth([level for level, _, _ in self._headings])
        listed = [(index, *heading) for index, heading in enumerate(self._headings) if heading[0] <= depth]
        entries = []
        for index, level, number, title in listed:
            name = _bookmark_name(index)
            page = field(f"PAGEREF {name} \\h", run("–"))
            entry = f'<w:hyperlink w:anchor="{name}">{run(number + " ")}{title}{TAB}{page}</w:hyperlink>'
            if index == listed[0][0]:
                entry = markup.for_word_only(markup.field_start(f'TOC \\o "1-{depth}" \\h \\z')) + entry
            if index == listed[-1][0]:
                entry += markup.for_word_only(markup.FIELD_END)
            entries.append(paragraph(self._styles[f"toc {level}"], entry, self._right_tab))
        return "".join(entries) or paragraph(self._styles["toc 1"])

    def _heading(self, heading: Heading, new_page: bool) -> str:
        level = min(max(heading.level, 1), DEEPEST_HEADING)
        number = self._frame.numbering.label(self._counter.heading(level))
        title = phrase(heading.title, self._language)
        index = len(self._headings)
        self._headings.append((level, number, title))
        if heading.anchor is not None:
            self._anchors.setdefault(heading.anchor, index)
        if not self._frame.numbering.is_automatic(level):
            title = run(f"{number} ") + title
        # Word replaces the contents' own bookmarks when it updates them, so references get another.
        title = markup.bookmark(_FIRST_ID + 2 * index, _bookmark_name(index), title)
        if heading.anchor is not None:
            title = markup.bookmark(_FIRST_ID + 2 * index + 1, _bookmark_name(index, "_Ref"), title)
        return paragraph(self._styles[f"heading {level}"], title, "<w:pageBreakBefore/>" if new_page else "")

    def _reference(self, anchor: str, after_words: bool, look: str) -> str:
        self._references.append((anchor, after_words, look))
        return f"\0{len(self._references) - 1}\0"

    def _resolved(self, found: re.Match[bytes]) -> bytes:
        anchor, after_words, look = self._references[int(found[1])]
        index = self._anchors.get(anchor)
        if index is None:
            return b""
        level, number, _ = self._headings[index]
        shown = run(number, look)
        if self._frame.numbering.is_automatic(level):
            shown = field(f"REF {_bookmark_name(index, '_Ref')} \\r \\h", shown)
        return (run(" ", look) + shown if after_words else shown).encode()

    def _equation(self, equation: Equation) -> str:
        judged = equation.passed is not None
        lines = lines_of(equation.pieces, self._equation_room - (_VERDICT_WIDTH if judged else 0))
        paragraphs = []
        for index, line in enumerate(lines):
            math = f"<m:oMath>{omml(line, self._language, index > 0)}</m:oMath>"
            style = self._styles["Equation Continued" if index else "Equation"]
            last = index == len(lines) - 1
            if last and equation.passed is not None:
                paragraphs.append(self._judged(style, math, equation.passed))
            else:
                display = f"<m:oMathPara>{_LEFT_JUSTIFIED}{math}</m:oMathPara>"
                paragraphs.append(paragraph(style, display, "" if last else KEEP_WITH_NEXT))
        return "".join(paragraphs)

    def _judged(self, style: str, inside: str, passed: bool) -> str:
        verdict = "OK" if passed else "NG"
        look = f'<w:rStyle w:val="{self._styles[f"Verdict {verdict}"]}"/>'
        return paragraph(style, inside + run(" ") + TAB + run(verdict, look), self._right_tab)

    def _caption(self, kind: Text, words: Words, layout: str = "") -> str:
        label = kind.to(self._language)
        count = self._counter.caption(label)
        restart = "\\r 1" if count == 1 else "\\s 1"
        number = field(f"SEQ {label.strip(' -')} \\* ARABIC {restart}", run(str(count)))
        if self._counter.chapter:
            chapter = run(self._frame.numbering.figure(1, self._counter.chapter))
            if self._frame.numbering.is_automatic(1):
                start = markup.field_start("STYLEREF 1 \\s")
                chapter = markup.for_word_only(start) + chapter + markup.for_word_only(markup.FIELD_END)
            number = chapter + run(".") + number
        inside = run(label) + number + run("  ") + phrase(words, self._language)
        return paragraph(self._styles["caption"], inside, layout)

    def _figure(self, figure: Figure) -> str:
        sheet = sheet_of(figure.picture)
        width, height = self._frame.width / TWIPS_PER_MM, self._frame.height / TWIPS_PER_MM - _CAPTION_HEIGHT
        shrink = max(sheet.width / width, sheet.height / height, 1)
        caption = figure.caption
        if isinstance(figure.picture, Drawing):
            # A drawing too large for the page goes to the next standard scale, and says so.
            scale = standard_scale(figure.picture.scale * shrink)
            shrink = scale / figure.picture.scale
            caption = Text.join((caption, _SCALE.format(scale=f"{scale:g}")), Text(""))
        relation = "figure" + hashlib.sha256(repr(sheet).encode()).hexdigest()[:24]
        if relation not in self.images:
            from jointcheck.document.pictures.png import png

            self.images[relation] = png(sheet)
        self._figures += 1
        size = sheet.width / shrink, sheet.height / shrink
        image = markup.picture(_FIRST_ID + self._figures, relation, *size, plain(caption, self._language))
        return paragraph(self._styles["Figure"], image) + self._caption(FIGURE, caption)


def _bookmark_name(index: int, kind: str = "_Toc") -> str:
    return f"{kind}{900_000_000 + index}"
