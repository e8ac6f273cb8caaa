"""Notation as MathML."""

from __future__ import annotations

from jointcheck.document.lines import is_operator
from jointcheck.document.wording import escaped, sign
from jointcheck.formula.notation import Fence, Fraction, Math, Name, Power, Radical, Row, Stack, Token
from jointcheck.text import Language


def mathml(math: Math, language: Language, continued: bool = False) -> str:
    """One element. `continued` marks a later line, whose opening operator has a left side."""
    match math:
        case Token("number", text):
            return f"<mn>{escaped(text)}</mn>"
        case Token("operator", text):
            return f"<mo>{escaped(sign(text, language))}</mo>"
        case Token(kind, text):
            gap = "\u2009" if kind == "unit" and text != "°" else ""
            return f"<mtext>{gap}{escaped(text)}</mtext>"
        case Name(base, subscript):
            letters = f"<mrow>{''.join(f'<mi>{escaped(letter)}</mi>' for letter in base)}</mrow>"
            return f"<msub>{letters}<mtext>{escaped(subscript)}</mtext></msub>" if subscript else letters
        case Row(items):
            inner = ["<mi></mi>"] if continued else []
            for index, item in enumerate(items):
                if item == Token("operator", "−") and index and is_operator(items[index - 1]):
                    inner.append('<mo form="prefix">−</mo>')
                else:
                    inner.append(mathml(item, language))
            return f"<mrow>{''.join(inner)}</mrow>"
        case Fraction(above, below):
            return f"<mfrac>{mathml(above, language)}{mathml(below, language)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{mathml(base, language)}{mathml(exponent, language)}</msup>"
        case Radical(inside):
            return f"<msqrt>{mathml(inside, language)}</msqrt>"
        case Fence(inside, marks):
            return f"<mrow><mo>{marks[0]}</mo>{mathml(inside, language)}<mo>{marks[1]}</mo></mrow>"
        case Stack(lines):
            rows = (f"<mtr><mtd>{mathml(line, language, n > 0)}</mtd></mtr>" for n, line in enumerate(lines))
            return f'<mtable displaystyle="true">{"".join(rows)}</mtable>'
    raise AssertionError(math)
