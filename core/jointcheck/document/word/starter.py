"""The standard template. It is built here, so that it holds nothing but what is written here."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from jointcheck.document.word.markup import DECLARATIONS, DRAWING, field, paragraph, run
from jointcheck.document.word.package import CONTENT_TYPES, WORD_TYPE, relationship, zipped
from jointcheck.document.word.styles import numbering_part, standard_id, styles_part
from jointcheck.document.wording import CONTENTS, COVER_LABELS, SIGN_OFF_LABELS
from jointcheck.text import Language, Text

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
# A4, with a 25 mm binding margin and 20 mm on the right.
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1361" w:right="1134" w:bottom="1247" '
    'w:left="1418" w:header="680" w:footer="567" w:gutter="0"/>'
)
_HEADER_AND_FOOTER = (
    '<w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/>'
)
_SETTINGS = (
    f'<w:settings {DECLARATIONS}><w:characterSpacingControl w:val="compressPunctuation"/><w:compat>'
    '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:lMargin m:val="0"/>'
    '<m:rMargin m:val="0"/><m:defJc m:val="left"/></m:mathPr></w:settings>'
)
# Tells a computer without these fonts what kind to use in their place.
_FONTS = "".join(
    f'<w:font w:name="{name}"><w:altName w:val="{other}"/><w:charset w:val="80"/>'
    f'<w:family w:val="{family}"/><w:pitch w:val="fixed"/></w:font>'
    for name, other, family in (("ＭＳ 明朝", "MS Mincho", "roman"), ("ＭＳ ゴシック", "MS Gothic", "modern"))
)
_GUIDE = Text(
    "What stands between the “if false” and “endif” lines is never printed. The tag above becomes the "
    "calculations, in the styles shown below: right-click a style in Word's gallery and choose Modify. "
    "Edit the cover, header and footer as in any document. To leave parts out, write "
    'body.without("variants", "drawing") for body in that tag. The parts that may be left out are '
    "revisions, drawing, comparison, variants, checks and studies.",
    ja="「if false」の行から「endif」の行までは出力されません。上のタグの位置に計算書の本文が入り、"
    "下に示すスタイルが使われます。Word のスタイル一覧で右クリックし、「変更」を選んでください。"
    "表紙、ヘッダー、フッターは通常の文書と同じように編集できます。一部を省くには、タグの body を "
    'body.without("variants", "drawing") のように書きます。省けるのは revisions（変更点）、drawing（図）、'
    "comparison（比較）、variants（各式の比較）、checks（照査）、studies（検討）です。",
)
_SAMPLED = (
    *(f"heading {level}" for level in (1, 2, 3, 4)),
    *("Body Text", "Step", "Equation", "Equation Continued", "Note", "Warning", "Figure", "caption"),
)


def _line(style: str, words: str = "", layout: str = "") -> str:
    return paragraph(standard_id(style), run(words), layout)


def _tag(name: str) -> str:
    return f"{{{{ {name} }}}}"


def _table(style: str, place: str, widths: Sequence[int], rows: Sequence[tuple[int, Sequence[str]]]) -> str:
    """Each row is its least height and its cells' paragraphs."""
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    lines = []
    for height, row in rows:
        inside = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>'
            f'<w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
            for width, cell in zip(widths, row, strict=True)
        )
        lines.append(f'<w:tr><w:trPr><w:trHeight w:val="{height}"/></w:trPr>{inside}</w:tr>')
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{standard_id(style)}"/>'
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:jc w:val="{place}"/><w:tblLayout w:type="fixed"/><w:tblLook w:val="0620"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(lines)}</w:tbl>"
    )


def _sign_off(language: Language) -> str:
    # A Japanese cover has the senior seal on the left.
    boxes = list(SIGN_OFF_LABELS.items())[:: -1 if language == "ja" else 1]
    rows = (
        (300, [_line("Table Heading", label.to(language)) for _, label in boxes]),
        (1080, [_line("Table Text") for _ in boxes]),
        (300, [_line("Table Text", _tag(name), '<w:jc w:val="center"/>') for name, _ in boxes]),
    )
    return _table("Ruled Table", "right", [1500] * len(boxes), rows)


def _facts(language: Language, style: str, names: Sequence[str]) -> str:
    """Each value stands on a line, so that a blank one can be written in."""
    rule = '<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="1" w:color="808080"/></w:pBdr>'
    rows = [
        (0, [_line(style, COVER_LABELS[name].to(language)), _line(style, _tag(name), rule)]) for name in names
    ]
    return _table("Unruled Table", "center", (1600, 4800), rows)


def _section(pages: str) -> str:
    return f"<w:sectPr>{_HEADER_AND_FOOTER if pages else ''}{_PAGE}{pages}</w:sectPr>"


def _cover_and_contents(language: Language) -> list[str]:
    return [
        _sign_off(language),
        _line("Subtitle", _tag("project"), '<w:spacing w:before="2200"/>'),
        _line("Title", _tag("title")),
        _line("Subtitle", _tag("subject"), '<w:spacing w:after="2600"/>'),
        _facts(language, "Cover Text", ("date", "revision", "client", "contractor")),
        _line("After Table", layout=_section("")),
        _line("TOC Heading", CONTENTS.to(language)),
        _line("Body Text", "{{p contents }}"),
        _line("After Table", layout=_section('<w:pgNumType w:fmt="lowerRoman" w:start="1"/>')),
    ]


def _title_block(language: Language) -> list[str]:
    return [
        _sign_off(language),
        _line("Subtitle", _tag("title"), '<w:spacing w:before="300"/>'),
        _line("Subtitle", _tag("subject")),
        _facts(language, "Table Text", tuple(COVER_LABELS)),
        _line("After Table"),
    ]


def _guide(language: Language) -> list[str]:
    verdicts = run("Verdict OK", '<w:rStyle w:val="VerdictOK"/>') + run("   ")
    verdicts += run("Verdict NG", '<w:rStyle w:val="VerdictNG"/>')
    ruled = [
        (0, [_line(style, style), _line(style, "Ruled Table")]) for style in ("Table Heading", "Table Text")
    ]
    return [
        _line("Body Text", "{%p if false %}"),
        _line("Note", _GUIDE.to(language)),
        *(_line(style, style.title()) for style in _SAMPLED),
        paragraph("Equation", verdicts),
        _table("Ruled Table", "center", (3000, 3000), ruled),
        _line("After Table"),
        _table("Unruled Table", "center", (6000,), [(0, [_line("Table Text", "Unruled Table")])]),
        _line("Body Text", "{%p endif %}"),
    ]


def _theme() -> str:
    """Word expects one. It is grey, and has the styles' fonts."""
    greys = {"dk1": "00", "lt1": "FF", "dk2": "40", "lt2": "E6"}
    greys |= {f"accent{n}": f"{32 * n:02X}" for n in range(1, 7)} | {"hlink": "00", "folHlink": "40"}
    colours = "".join(f'<{name}><srgbClr val="{grey * 3}"/></{name}>' for name, grey in greys.items())
    fonts = "".join(
        f'<{name}><latin typeface="{latin}"/><ea typeface="{japanese}"/><cs typeface=""/></{name}>'
        for name, latin, japanese in (
            ("majorFont", "Arial", "ＭＳ ゴシック"),
            ("minorFont", "Times New Roman", "ＭＳ 明朝"),
        )
    )
    fill = '<solidFill><schemeClr val="phClr"/></solidFill>'
    formats = {
        "fillStyleLst": fill,
        "lnStyleLst": f'<ln w="6350">{fill}</ln>',
        "effectStyleLst": "<effectStyle><effectLst/></effectStyle>",
        "bgFillStyleLst": fill,
    }
    lists = "".join(f"<{name}>{item * 3}</{name}>" for name, item in formats.items())
    return (
        f'<theme xmlns="{DRAWING}/main" name="Plain"><themeElements><clrScheme name="Plain">{colours}'
        f'</clrScheme><fontScheme name="Plain">{fonts}</fontScheme><fmtScheme name="Plain">{lists}'
        "</fmtScheme></themeElements></theme>"
    )


@cache
def built_template(language: Language, compact: bool) -> bytes:
    """A compact one has a title block in place of the cover and the contents."""
    body = [
        *(_title_block(language) if compact else _cover_and_contents(language)),
        _line("Body Text", "{{p body }}"),
        *_guide(language),
        _section('<w:pgNumType w:fmt="decimal" w:start="1"/>'),
    ]
    header = _line("header", "{{ project }}   {{ subject or title }}")
    footer = paragraph("Footer", field("PAGE", run("1")))
    parts = {
        "styles": styles_part(),
        "numbering": numbering_part(language),
        "settings": _SETTINGS,
        "theme": _theme(),
        "fontTable": f"<w:fonts {DECLARATIONS}>{_FONTS}</w:fonts>",
        "header": f"<w:hdr {DECLARATIONS}>{header}</w:hdr>",
        "footer": f"<w:ftr {DECLARATIONS}>{footer}</w:ftr>",
    }
    kinds = {name: f"{WORD_TYPE}.{name}" for name in parts}
    kinds |= {
        "document": f"{WORD_TYPE}.document.main",
        "theme": WORD_TYPE.replace("wordprocessingml", "theme"),
    }
    types = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{kind}+xml"/>' for name, kind in kinds.items()
    )
    links = f'<Relationships xmlns="{_PACKAGE}/relationships">{{}}</Relationships>'
    members = {
        CONTENT_TYPES: f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": links.format(relationship("main", "officeDocument", "word/document.xml")),
        "word/_rels/document.xml.rels": links.format("".join(relationship(n, n, f"{n}.xml") for n in parts)),
        "word/document.xml": f"<w:document {DECLARATIONS}><w:body>{''.join(body)}</w:body></w:document>",
        **{f"word/{name}.xml": xml for name, xml in parts.items()},
    }
    prolog = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return zipped({name: (prolog + xml).encode() for name, xml in members.items()})
