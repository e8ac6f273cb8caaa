"""Small pieces of WordprocessingML. They are strings, since a tree of a large set would fill the memory."""

from __future__ import annotations

from jointcheck.document.wording import escaped, runs
from jointcheck.outline.blocks import Words
from jointcheck.text import Language

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
}
DECLARATIONS = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in NAMESPACES.items())
TWIPS_PER_MM = 1440 / 25.4
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_EMU_PER_MM = 36000


def run(text: str, look: str = "") -> str:
    inside = escaped(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    properties = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{inside}</w:t></w:r>' if text else ""


def phrase(words: Words, language: Language, weight: str = "", size: str = "") -> str:
    """Words as runs, with each symbol in italics and its subscript lowered."""
    italic, lowered = f"{weight}<w:i/>{size}", f'{weight}{size}<w:vertAlign w:val="subscript"/>'
    return "".join(
        run(part, weight + size)
        if isinstance(part, str)
        else run(part.base, italic) + run(part.subscript, lowered)
        for part in runs(words, language)
    )


def paragraph(style: str, inside: str = "", layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{inside}</w:p>'


def field_start(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(instruction: str, shown: str) -> str:
    return field_start(instruction) + shown + FIELD_END


def for_word_only(inside: str) -> str:
    """Runs that Word reads and LibreOffice skips, for the fields that LibreOffice gets wrong."""
    return (
        f'<mc:AlternateContent><mc:Choice Requires="w15">{inside}</mc:Choice>'
        "<mc:Fallback/></mc:AlternateContent>"
    )


def bookmark(number: int, name: str, inside: str) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{inside}<w:bookmarkEnd w:id="{number}"/>'


def picture(number: int, relation: str, width: float, height: float, description: str) -> str:
    """A run that holds an image of so many mm."""
    size = f'cx="{round(width * _EMU_PER_MM)}" cy="{round(height * _EMU_PER_MM)}"'
    description = escaped(description).replace("\n", " ")
    return (
        f"<w:r><w:drawing><wp:inline><wp:extent {size}/>"
        f'<wp:docPr id="{number}" name="{relation}" descr="{description}"/>'
        f'<a:graphic xmlns:a="{DRAWING}/main"><a:graphicData uri="{DRAWING}/picture">'
        f'<pic:pic xmlns:pic="{DRAWING}/picture">'
        f'<pic:nvPicPr><pic:cNvPr id="0" name="{relation}.png"/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
