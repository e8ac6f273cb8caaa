"""The styles that the writer uses, and how a template's own are found."""

from __future__ import annotations

import re
from dataclasses import dataclass

from docx.oxml.parser import parse_xml
from lxml import etree

from jointcheck.document.word.markup import DECLARATIONS, NAMESPACES
from jointcheck.document.wording import DEEPEST_HEADING, escaped
from jointcheck.text import Language

_W = f"{{{NAMESPACES['w']}}}"
_GOTHIC = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="ＭＳ ゴシック" w:cs="Arial"/>'
_MINCHO = (
    '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="ＭＳ 明朝" '
    'w:cs="Times New Roman"/>'
)
_KEEP = "<w:keepNext/><w:keepLines/>"
_CENTRED = '<w:jc w:val="center"/>'
# LibreOffice gives some of Word's built-in styles its own names.
_OTHER_NAMES = {f"contents {level}": f"toc {level}" for level in (1, 2, 3)}


def _size(points: float) -> str:
    return f'<w:sz w:val="{round(2 * points)}"/>'


def _space(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}"/>'


def _rule(side: str, eighths: int, gap: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{gap}" w:color="000000"/>'


def _shade(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'


def _indent(left: int) -> str:
    return f'<w:ind w:left="{left}"/>'


@dataclass(frozen=True, slots=True)
class _Style:
    layout: str = ""
    look: str = ""
    based_on: str = "Normal"
    kind: str = "paragraph"
    table: str = ""


def _heading(level: int, points: float, before: int, after: int) -> _Style:
    numbered = f'<w:numPr><w:ilvl w:val="{level - 1}"/><w:numId w:val="1"/></w:numPr>'
    rule = f"<w:pBdr>{_rule('bottom', 8, 2)}</w:pBdr>" if level == 1 else ""
    layout = f'{_KEEP}{numbered}{rule}{_space(before, after)}<w:outlineLvl w:val="{level - 1}"/>'
    return _Style(layout, f"{_GOTHIC}<w:b/>{_size(points)}")


def _table(borders: str, above: int, extra: str = "") -> _Style:
    margins = {"top": above, "left": 70, "bottom": above, "right": 70}
    inside = "".join(f'<w:{side} w:w="{twips}" w:type="dxa"/>' for side, twips in margins.items())
    table = f"<w:tblPr>{borders}<w:tblCellMar>{inside}</w:tblCellMar></w:tblPr>{extra}"
    return _Style(based_on="", kind="table", table=table)


_BOX = "".join(_rule(side, 8) for side in ("top", "left", "bottom", "right"))
_GRID = f"<w:tblBorders>{_BOX}{_rule('insideH', 4)}{_rule('insideV', 4)}</w:tblBorders>"
_SHADED_HEADER = f'<w:tblStylePr w:type="firstRow"><w:tcPr>{_shade("E6E6E6")}</w:tcPr></w:tblStylePr>'
_STYLES = {
    "Normal": _Style(look=_MINCHO, based_on=""),
    "heading 1": _heading(1, 14, 400, 160),
    "heading 2": _heading(2, 12, 300, 100),
    "heading 3": _heading(3, 11, 240, 80),
    "heading 4": _heading(4, 10.5, 180, 60),
    "Body Text": _Style(_space(80, 80) + _indent(210)),
    "Step": _Style(_KEEP + _space(100, 20) + _indent(210)),
    "Note": _Style(_space(30, 60) + _indent(210), _size(9)),
    "Warning": _Style(
        f"<w:keepLines/><w:pBdr>{_rule('left', 24, 6)}</w:pBdr>{_shade('F0F0F0')}{_space(100, 100)}"
        + _indent(210),
        f"{_GOTHIC}<w:b/>{_size(9.5)}",
    ),
    "Equation": _Style("<w:keepLines/>" + _space(30, 30) + _indent(525)),
    "Equation Continued": _Style(_indent(945), based_on="Equation"),
    "Verdict OK": _Style(look=f"{_GOTHIC}<w:b/>", based_on="", kind="character"),
    "Verdict NG": _Style(look=f"{_GOTHIC}<w:b/>{_rule('bdr', 12, 1)}", based_on="", kind="character"),
    "caption": _Style("<w:keepLines/>" + _space(140, 80) + _CENTRED, _GOTHIC + _size(9.5)),
    "Figure": _Style(_KEEP + _space(120, 0) + _CENTRED),
    "Table Text": _Style('<w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>', _size(9)),
    "Table Heading": _Style(_CENTRED, _GOTHIC + _size(8.5), based_on="Table Text"),
    "After Table": _Style('<w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/>', _size(4)),
    "Ruled Table": _table(_GRID, 35, _SHADED_HEADER),
    "Unruled Table": _table("", 10),
    "Title": _Style(_space(500, 400) + _CENTRED, f"{_GOTHIC}<w:b/>{_size(26)}"),
    "Subtitle": _Style(_space(120, 120) + _CENTRED, _GOTHIC + _size(15)),
    "Cover Text": _Style(_space(60, 60), _size(12)),
    "TOC Heading": _Style(_space(0, 240) + _CENTRED, f"{_GOTHIC}<w:b/>{_size(14)}"),
    "toc 1": _Style(_space(120, 20), _GOTHIC + _size(10)),
    "toc 2": _Style(_indent(240), _size(10)),
    "toc 3": _Style(_indent(520), _size(9.5)),
    "header": _Style(f'<w:pBdr>{_rule("bottom", 4, 3)}</w:pBdr><w:jc w:val="right"/>', _size(8.5)),
    "footer": _Style(_CENTRED, _size(9.5)),
}


def standard_id(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in name.split())


def _definition(name: str, ids: dict[str, str], numbered: bool = True) -> str:
    style = _STYLES[name]
    layout = style.layout if numbered else re.sub("<w:numPr>.*</w:numPr>", "", style.layout)
    default = ' w:default="1"' if name == "Normal" else ""
    return "".join(
        (
            f'<w:style {DECLARATIONS} w:type="{style.kind}"{default} w:styleId="{ids[name]}">',
            f'<w:name w:val="{name}"/>',
            f'<w:basedOn w:val="{ids[style.based_on]}"/>' if style.based_on else "",
            "" if style.table else "<w:qFormat/>",
            f"<w:pPr>{layout}</w:pPr>" if layout else "",
            f"<w:rPr>{style.look}</w:rPr>" if style.look else "",
            f"{style.table}</w:style>",
        )
    )


def styles_part() -> str:
    ids = {name: standard_id(name) for name in _STYLES}
    return (
        f"<w:styles {DECLARATIONS}><w:docDefaults><w:rPrDefault><w:rPr>{_MINCHO}{_size(10.5)}"
        '<w:lang w:val="en-GB" w:eastAsia="ja-JP"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr>'
        '<w:widowControl/><w:spacing w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>'
        + "".join(_definition(name, ids).replace(f" {DECLARATIONS}", "") for name in _STYLES)
        + "</w:styles>"
    )


def numbering_part(language: Language) -> str:
    levels = []
    for level in range(DEEPEST_HEADING):
        pattern = ".".join(f"%{n + 1}" for n in range(level + 1))
        if level == 0 and language == "ja":
            pattern = "第%1章"
        levels.append(
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
            f'<w:pStyle w:val="Heading{level + 1}"/><w:suff w:val="space"/>'
            f'<w:lvlText w:val="{pattern}"/><w:lvlJc w:val="left"/></w:lvl>'
        )
    return (
        f'<w:numbering {DECLARATIONS}><w:abstractNum w:abstractNumId="0">'
        f'<w:multiLevelType w:val="multilevel"/>{"".join(levels)}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>'
    )


def value_of(element: etree._Element | None, path: str, attribute: str = "val") -> str | None:
    found = None if element is None else element.find(path, NAMESPACES)
    return None if found is None else found.get(_W + attribute)


class Styles:
    """A template's styles, by name: Japanese Word changes their ids. Missing ones are added to it."""

    def __init__(self, root: etree._Element) -> None:
        self._root = root
        self._by_id = {style.get(f"{_W}styleId", ""): style for style in root.findall(f"{_W}style")}
        present = {}
        for style_id, style in self._by_id.items():
            name = (value_of(style, "w:name") or "").casefold()
            present[_OTHER_NAMES.get(name, name), style.get(f"{_W}type")] = style_id
        self._found: dict[str, str] = {}
        self._ids: dict[str, str] = {}
        for name, standard in _STYLES.items():
            found = present.get((name.casefold(), standard.kind))
            new_id = standard_id(name)
            while new_id in self._by_id:
                new_id += "X"
            self._found[name] = found or new_id
            self._ids[name] = escaped(found or new_id)
            if found is None:
                self._by_id[new_id] = parse_xml(_definition(name, self._ids, numbered=False))
                root.append(self._by_id[new_id])

    def __getitem__(self, name: str) -> str:
        """The style's id, ready for an attribute."""
        return self._ids[name]

    def setting(self, name: str, path: str, attribute: str = "val") -> str | None:
        """A property of a style, or of the nearest style that it is based on."""
        style = self._by_id.get(self._found[name])
        for _ in self._by_id:
            if style is None or (value := value_of(style, path, attribute)) is not None:
                return None if style is None else value
            style = self._by_id.get(value_of(style, "w:basedOn") or "")
        return None

    def type_size(self, name: str) -> float:
        """In twips."""
        default = value_of(self._root, "w:docDefaults/w:rPrDefault/w:rPr/w:sz")
        return 10 * (whole_number(self.setting(name, "w:rPr/w:sz") or default) or 20)

    def indent(self, name: str) -> int:
        sides = (self.setting(name, "w:pPr/w:ind", side) for side in ("left", "start"))
        return whole_number(next(filter(None, sides), None))


def whole_number(text: str | None) -> int:
    """A measure in a template; 0 if it is absent or in a form that Word itself does not write."""
    found = re.fullmatch(r"(-?\d{1,9})(\.\d*)?", text or "")
    return int(found[1]) if found else 0
