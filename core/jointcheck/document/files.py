"""Writing an outline in the format that a file's name asks for."""

from __future__ import annotations

from pathlib import Path

from jointcheck.errors import InputError, Problem
from jointcheck.files import refuse_unwritable, write_whole
from jointcheck.outline.parts import Outline
from jointcheck.text import Text

SUFFIXES = (".docx", ".pdf", ".html")


def refuse_unusable(path: Path) -> None:
    refuse_unwritable(path)
    if path.suffix.lower() not in SUFFIXES:
        message = Text(
            "End the name in .docx, .pdf or .html.",
            ja="ファイル名の末尾を .docx、.pdf、.html のいずれかにしてください。",
        )
        raise InputError(Problem(str(path), "", message))


def rendered(outline: Outline, suffix: str, template: Path | None = None) -> bytes:
    if suffix.lower() == ".html":
        from jointcheck.document.html import html_page

        return html_page(outline)
    from jointcheck.document.pdf import pdf_bytes
    from jointcheck.document.word import word_bytes

    document = word_bytes(outline, template)
    return pdf_bytes(document) if suffix.lower() == ".pdf" else document


def write_outline(outline: Outline, path: Path, template: Path | None = None) -> None:
    refuse_unusable(path)
    write_whole(path, rendered(outline, path.suffix, template))
