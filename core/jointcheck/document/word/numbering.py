"""Heading numbers as the template's list will print them, for the contents and for references."""

from __future__ import annotations

import re
from collections.abc import Sequence

from lxml import etree

from jointcheck.document.word.markup import NAMESPACES
from jointcheck.document.word.styles import Styles, value_of, whole_number
from jointcheck.document.wording import DEEPEST_HEADING

_ROMAN = tuple(
    zip(
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        ("M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"),
        strict=True,
    )
)
_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


class Numbering:
    def __init__(self, styles: Styles, root: etree._Element | None) -> None:
        self._levels = [_level(styles, root, level) for level in range(1, DEEPEST_HEADING + 1)]

    def is_automatic(self, level: int) -> bool:
        """False if the template's heading style has no number, so that one must be typed in."""
        return bool(value_of(self._levels[level - 1], "w:lvlText"))

    def figure(self, level: int, count: int) -> str:
        """One level's own figure, such as the 3 of 第3章."""
        definition = self._levels[level - 1]
        start = whole_number(value_of(definition, "w:start") or "1")
        return _spelt(count + start - 1, value_of(definition, "w:numFmt") or "decimal")

    def label(self, counts: Sequence[int]) -> str:
        figures = [self.figure(level, count) for level, count in enumerate(counts, 1)]
        pattern = value_of(self._levels[len(counts) - 1], "w:lvlText")
        if not pattern:
            return ".".join(figures)
        return re.sub(r"%([1-9])", lambda slot: "".join(figures[int(slot[1]) - 1 : int(slot[1])]), pattern)


def _level(styles: Styles, root: etree._Element | None, level: int) -> etree._Element | None:
    style = f"heading {level}"
    number = whole_number(styles.setting(style, "w:pPr/w:numPr/w:numId"))
    depth = whole_number(styles.setting(style, "w:pPr/w:numPr/w:ilvl"))
    abstract = value_of(root, f"w:num[@w:numId='{number}']/w:abstractNumId")
    if root is None or abstract is None:
        return None
    path = f"w:abstractNum[@w:abstractNumId='{whole_number(abstract)}']/w:lvl[@w:ilvl='{depth}']"
    return root.find(path, NAMESPACES)


def _spelt(number: int, form: str) -> str:
    """Rarer forms fall back on plain figures, which Word corrects when it opens the file."""
    if form.startswith("decimalFullWidth"):
        return str(number).translate(_FULL_WIDTH)
    if form.endswith("Letter") and number > 0:
        letters = chr(ord("A") + (number - 1) % 26) * ((number - 1) // 26 % 30 + 1)
    elif form.endswith("Roman") and 0 < number < 4000:
        letters = ""
        for worth, numeral in _ROMAN:
            times, number = divmod(number, worth)
            letters += numeral * times
    else:
        return str(number)
    return letters.lower() if form.startswith("lower") else letters
