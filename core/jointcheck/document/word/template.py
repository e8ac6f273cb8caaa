"""A template with its tags filled in: the frame into which the body is poured."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from lxml import etree

from jointcheck.document.word.markup import NAMESPACES
from jointcheck.document.word.numbering import Numbering
from jointcheck.document.word.package import CONTENT_TYPES, WORD_TYPE, unzipped, zipped
from jointcheck.document.word.styles import Styles, value_of, whole_number
from jointcheck.document.word.tags import PLACE, TaggedDocument
from jointcheck.document.wording import DEEPEST_HEADING, printable
from jointcheck.errors import Refusal
from jointcheck.files import LARGEST_TEMPLATE
from jointcheck.outline.parts import Cover
from jointcheck.text import Language, Text

_W = f"{{{NAMESPACES['w']}}}"
_LONGEST_PROPERTY = 255
_SMALLEST_TEXT_AREA = 3400
# The settings that Word's schema puts after updateFields.
_LATER_SETTINGS = re.compile(
    "hdrShapeDefaults|footnotePr|endnotePr|compat|docVars|rsids|mathPr|attachedSchema|themeFontLang|"
    "clrSchemeMapping|shapeDefaults|decimalSymbol|listSeparator|doNotIncludeSubdocsInStats|"
    "doNotAutoCompressPictures|forceUpgrade|captions|readModeInkLockDown|smartTagType|schemaLibrary|"
    "doNotEmbedSmartTags|docId|chartTrackingRefBased|defaultImageDpi|discardImageEditingData"
)
_NOT_WORD = Text(
    "This is not a Word template that can be read. In Word, save it as a Word Document (.docx), "
    "with no password and no macros.",
    ja="Word のテンプレートとして読めません。Word で、パスワードとマクロのない「Word 文書 (.docx)」として"
    "保存してください。",
)
_MISPLACED = Text(
    "The tag {tag} must stand once, alone in a paragraph of the main text: not in a table, text box, "
    "header or footer. Note the p after the braces.",
    ja="タグ {tag} は、本文の段落に単独で一つだけ置いてください（表、テキストボックス、ヘッダー、フッターは"
    "不可）。かっこの直後の p も必要です。",
)


@dataclass(frozen=True, slots=True)
class Frame:
    """`members[main]` is the main text, with the places of the body and the contents marked.
    `width` and `height` are those of the body's text area, in twips."""

    members: dict[str, bytes]
    main: str
    styles: Styles
    numbering: Numbering
    width: int
    height: int
    left_out: frozenset[str]
    headings_before: tuple[int, ...]


def filled(content: bytes, cover: Cover, language: Language) -> Frame:
    template = _opened(content)
    template.fill(cover, language)
    document = template.docx
    place = _place_of_body(document.element)
    styles = Styles(document.styles.element)
    numbering = None
    for name, link in list(document.part.rels.items()):
        if link.reltype == RELATIONSHIP_TYPE.NUMBERING:
            numbering = link.target_part.element
        elif link.reltype.endswith("/stylesWithEffects"):
            del document.part.rels[name]
    _update_fields_on_opening(document.settings.element)
    _describe(document.core_properties, cover, language)

    saved = io.BytesIO()
    document.save(saved)
    members, main = unzipped(saved.getvalue()), document.part.partname.lstrip("/")
    for name, member in members.items():
        if name != main and (stray := re.search(rf"<\?{PLACE} (\w+)".encode(), member)):
            raise _misplaced(stray[1].decode())
    members[main] = _with_namespaces(members[main])
    levels = {styles[f"heading {level}"]: level for level in range(1, DEEPEST_HEADING + 1)}
    earlier = [
        value_of(element, "w:pPr/w:pStyle") for element in place.itersiblings(f"{_W}p", preceding=True)
    ]
    return Frame(
        members,
        main,
        styles,
        Numbering(styles, numbering),
        *_text_area(place),
        left_out=frozenset((place.text or "").split()[1:]),
        headings_before=tuple(levels[style] for style in reversed(earlier) if style in levels),
    )


def _opened(content: bytes) -> TaggedDocument:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
        if size <= 2 * LARGEST_TEMPLATE:
            members = unzipped(content)
            # A .dotx differs from a .docx in this word alone.
            kinds = (f"{WORD_TYPE}.{kind}.main".encode() for kind in ("template", "document"))
            members[CONTENT_TYPES] = members[CONTENT_TYPES].replace(next(kinds), next(kinds))
            template = TaggedDocument(io.BytesIO(zipped(members)))
            template.init_docx()
            template.get_xml()
            return template
    except Exception:  # zipfile, lxml and python-docx each have their own ways to fail
        raise Refusal(_NOT_WORD) from None
    message = Text(
        "The template unpacks to more than {limit} MB. Compress its pictures in Word.",
        ja="テンプレートの展開後の大きさが {limit} MB を超えます。Word で図を圧縮してください。",
    )
    raise Refusal(message.format(limit=2 * LARGEST_TEMPLATE // 1_000_000))


def _misplaced(name: str) -> Refusal:
    return Refusal(_MISPLACED.format(tag=f"{{{{p {name} }}}}"))


def _place_of_body(root: Any) -> etree._Element:
    places: dict[str, etree._Element] = {}
    for place in root.xpath(f"//processing-instruction('{PLACE}')"):
        name = place.text.split()[0]
        around = {ancestor.tag.removeprefix(_W) for ancestor in place.iterancestors()}
        if name in places or around - {"document", "body", "sdt", "sdtContent"}:
            raise _misplaced(name)
        places[name] = place
    if "body" not in places:
        raise _misplaced("body")
    return places["body"]


def _text_area(place: etree._Element) -> tuple[int, int]:
    """A section's page is described at its end."""
    outermost = [place, *place.iterancestors()][-3]
    sections = (section for later in outermost.itersiblings() for section in later.iter(f"{_W}sectPr"))
    section = next(sections, None)

    def measure(path: str, *names: str) -> int:
        return sum(abs(whole_number(value_of(section, path, name))) for name in names)

    width = (measure("w:pgSz", "w") or 11906) - (measure("w:pgMar", "left", "right", "gutter") or 2880)
    height = (measure("w:pgSz", "h") or 16838) - (measure("w:pgMar", "top", "bottom") or 2880)
    columns = max(measure("w:cols", "num"), 1)
    width = (width - (columns - 1) * measure("w:cols", "space")) // columns
    if min(width, height) < _SMALLEST_TEXT_AREA:
        raise Refusal(
            Text(
                "The page leaves less than 60 mm for the text. Enlarge it, or narrow its margins.",
                ja="本文の領域が 60 mm 未満です。用紙を大きくするか、余白を狭くしてください。",
            )
        )
    return width, height


def _update_fields_on_opening(settings: etree._Element) -> None:
    for old in settings.findall(f"{_W}updateFields"):
        settings.remove(old)
    names = [str(child.tag).rpartition("}")[2] for child in settings]
    index = next((index for index, name in enumerate(names) if _LATER_SETTINGS.fullmatch(name)), len(names))
    settings.insert(index, settings.makeelement(f"{_W}updateFields", {f"{_W}val": "true"}))


def _describe(properties: Any, cover: Cover, language: Language) -> None:
    """The template's own author and dates go: they are not this document's."""
    del properties._element[:]
    facts = {
        "title": cover.title,
        "subject": cover.subject,
        "author": cover.prepared_by,
        "language": language,
    }
    for name, words in facts.items():
        setattr(properties, name, printable(words)[:_LONGEST_PROPERTY])


def _with_namespaces(xml: bytes) -> bytes:
    """Declares the prefixes that the body uses, where the template has not."""
    start = xml.index(b"<w:document") + len(b"<w:document")
    declared = xml[start : xml.index(b">", start)].decode()
    added = "".join(
        f' xmlns:{p}="{address}"' for p, address in NAMESPACES.items() if f"xmlns:{p}=" not in declared
    )
    return xml[:start] + added.encode() + xml[start:]
