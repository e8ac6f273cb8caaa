"""An outline as a Word document.

docxtpl fills in the template, which is small. The body, which can run to thousands of pages, is
written as text and poured into its place, so time and memory grow only in step with it.
"""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from jointcheck.document.word.body import Body
from jointcheck.document.word.package import add_images, zipped
from jointcheck.document.word.starter import built_template
from jointcheck.document.word.tags import OPTIONAL_PARTS, PLACE
from jointcheck.document.word.template import filled
from jointcheck.errors import InputError, Problem, Refusal
from jointcheck.files import LARGEST_TEMPLATE, read_bytes
from jointcheck.outline.blocks import Paragraph
from jointcheck.outline.parts import Outline
from jointcheck.text import Language, Text

_HELD_IN_MEMORY = 32_000_000
_LEFT_OUT = Text(
    "This document's template leaves out: {parts}.",
    ja="この計算書では、様式により次を省略している: {parts}。",
)


def starter_template(language: Language) -> bytes:
    """The standard template, for an engineer to restyle in Word."""
    return built_template(language, compact=False)


def word_bytes(outline: Outline, template: Path | None = None) -> bytes:
    """The .docx file. A template that cannot be used raises InputError, before any part is read."""
    content = read_bytes(template, LARGEST_TEMPLATE) if template else starter_template(outline.language)
    try:
        frame = filled(content, outline.cover, outline.language)
    except Refusal as refusal:
        raise InputError(Problem(str(template or ""), "", refusal.message)) from None

    with tempfile.SpooledTemporaryFile(_HELD_IN_MEMORY) as spool:
        body = Body(frame, outline.language, spool)
        omitted = {}
        for part in outline.parts:
            if part.name not in frame.left_out:
                for index, block in enumerate(part.blocks):
                    body.add(block, new_page=part.name == "heading" and index == 0)
            elif part.blocks:
                omitted[part.name] = OPTIONAL_PARTS[part.name]
        if omitted:
            body.add(Paragraph(_LEFT_OUT.format(parts=Text.join(omitted.values())), "note"))
        add_images(frame.members, frame.main, body.images)
        return zipped({**frame.members, frame.main: _poured(frame.members[frame.main], body)})


def _poured(main: bytes, body: Body) -> Iterator[bytes]:
    for index, piece in enumerate(re.split(rf"<\?{PLACE} (\w+)[\w ]*\?>".encode(), main)):
        if index % 2 == 0:
            yield piece
        elif piece == b"contents":
            yield body.contents().encode()
        else:
            yield from body.read()
