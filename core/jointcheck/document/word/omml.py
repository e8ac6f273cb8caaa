"""Notation as Word's own equations (OMML), in a form that LibreOffice draws as well.

LibreOffice reads an equation's text as its formula language, in which `in`, `min` or a stray sign
is a keyword or an error. Whatever could be taken so is marked as normal text.
"""

from __future__ import annotations

import re
from functools import lru_cache

from jointcheck.document.lines import is_operator
from jointcheck.document.wording import escaped, sign
from jointcheck.formula.notation import Fence, Fraction, Math, Name, Power, Radical, Row, Stack, Token
from jointcheck.text import Language

_NORMAL = "<m:rPr><m:nor/></m:rPr>"
_ONE_LEFT_COLUMN = (
    '<m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs></m:mPr>'
)
_PLAIN_NUMBER = re.compile(r"\d+(\.\d+)?")


def _run(text: str, look: str = "") -> str:
    space = ' xml:space="preserve"' if " " in text else ""
    return f"<m:r>{look}<m:t{space}>{escaped(text).replace(chr(10), ' ')}</m:t></m:r>"


# LibreOffice draws ¿ for an operator with nothing on one side.
_NOTHING = _run("\u200b", _NORMAL)


def omml(math: Math, language: Language, continued: bool = False) -> str:
    """`continued` marks a later line, whose opening minus subtracts and is not a sign."""
    match math:
        case Token() | Name():
            return _leaf(math, language)
        case Row(items):
            joined = "".join([omml(item, language) for item in items])
            if not items:
                return _NOTHING
            is_sign = items[0] == Token("operator", "−") and not continued
            before = _NOTHING if is_operator(items[0]) and not is_sign else ""
            return before + joined + (_NOTHING if is_operator(items[-1]) else "")
        case Fraction(above, below):
            return f"<m:f><m:num>{omml(above, language)}</m:num><m:den>{omml(below, language)}</m:den></m:f>"
        case Power(base, exponent):
            return (
                f"<m:sSup><m:e>{omml(base, language)}</m:e><m:sup>{omml(exponent, language)}</m:sup></m:sSup>"
            )
        case Radical(inside):
            degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{degree}<m:e>{omml(inside, language)}</m:e></m:rad>"
        case Fence(inside, "()") if _is_flat(inside):
            # LibreOffice draws a bracket that can stretch so thin that it looks like a bar.
            return _run("(") + omml(inside, language) + _run(")")
        case Fence(inside, marks):
            ends = f'<m:dPr><m:begChr m:val="{marks[0]}"/><m:endChr m:val="{marks[1]}"/></m:dPr>'
            return f"<m:d>{'' if marks == '()' else ends}<m:e>{omml(inside, language)}</m:e></m:d>"
        case Stack(lines):
            rows = (f"<m:mr><m:e>{omml(line, language, n > 0)}</m:e></m:mr>" for n, line in enumerate(lines))
            return f"<m:m>{_ONE_LEFT_COLUMN}{''.join(rows)}</m:m>"


def _is_flat(math: Math) -> bool:
    match math:
        case Row(items):
            return all(map(_is_flat, items))
        case Fence(inside) | Power(inside):
            return _is_flat(inside)
    return isinstance(math, Token | Name)


@lru_cache(maxsize=8192)
def _leaf(leaf: Token | Name, language: Language) -> str:
    if isinstance(leaf, Name):
        letters = re.findall(r"[^\W\d_]|[\W\d_]+", leaf.base)
        # Letter by letter, a symbol cannot spell a keyword.
        base = "".join(_run(letter, "" if letter.isalpha() else _NORMAL) for letter in letters) or _NOTHING
        if not leaf.subscript:
            return base
        return f"<m:sSub><m:e>{base}</m:e><m:sub>{_run(leaf.subscript, _NORMAL)}</m:sub></m:sSub>"
    match leaf.kind:
        case "number":
            return _run(leaf.text, "" if _PLAIN_NUMBER.fullmatch(leaf.text) else _NORMAL)
        case "operator":
            return _run(", ", _NORMAL) if leaf.text == "," else _run(sign(leaf.text, language))
        case "unit":
            return _run(leaf.text if leaf.text == "°" else f" {leaf.text}", _NORMAL)
        case "function":
            return _run(leaf.text, _NORMAL)
