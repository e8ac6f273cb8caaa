"""Numbers typed as text: decimal commas, thousands separators and minus signs of every kind."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TypeGuard

from jointcheck.errors import Refusal, quoted
from jointcheck.inputs.schedule.sheet import cell_date, narrow
from jointcheck.text import Text

_MINUS = re.compile(r"^[−‐‑–—―ー▲△]\s*")
_NUMBER = re.compile(r"([-+]?) ?(\d[\d.,]*(?:[ '’]\d{3}(?![\d/])[\d.,]*)*|[.,]\d+)(.*)")
_PLAIN = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]{1,2})?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WITH_POINT = re.compile(r"(?:[1-9]\d{0,2}(?:([, '’])\d{3})(?:\1\d{3})*|\d*)(?:\.\d*)?")
_SWAP_MARKS = str.maketrans(".,", ",.")
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?: [\d:]+)?|(?:\d+年)?\d+月(?:\d+日)?|\d+:\d\d(?::\d\d)?"
    r"|(?:\d+[-. ]+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[-. ]+\d+)?",
    re.IGNORECASE,
)


def _readings(digits: str) -> dict[str, str]:
    """The number as Python writes it, under each decimal mark with which it makes sense."""
    spellings = {".": digits, ",": digits.translate(_SWAP_MARKS)}
    return {
        mark: re.sub("[, '’]", "", spelling)
        for mark, spelling in spellings.items()
        if _WITH_POINT.fullmatch(spelling)
    }


def _plain(typed: str) -> str:
    return _MINUS.sub("-", narrow(typed).lstrip("'"))


def is_plain(cell: object) -> TypeGuard[str]:
    """Whether the cell is a number that reads the same in every country."""
    return isinstance(cell, str) and _PLAIN.fullmatch(cell) is not None


def decimal_mark(numbers: Iterable[str], separator: str) -> str | None:
    """The decimal mark that a sheet's own numbers show; None where they leave it open."""
    marks: set[str] = set()
    for typed in numbers:
        if (match := _NUMBER.match(_plain(typed))) and len(readings := _readings(match[2])) == 1:
            marks.update(readings)
    if not marks and separator in ("", ","):
        return "."
    return marks.pop() if len(marks) == 1 else None


def read_number(typed: str, mark: str | None) -> float | str:
    """A bare number as a float. One with a unit or a fraction stays text, with a decimal point."""
    plain = _plain(typed)
    if _DATE.fullmatch(plain):
        raise Refusal(cell_date(plain).why)
    match = _NUMBER.fullmatch(plain)
    readings = _readings(match[2]) if match else {}
    if not match or not readings:
        return plain
    if mark is None and _EITHER.fullmatch(match[2]):
        message = Text(
            "{typed} may be {one} or {other}, and the other numbers of the sheet do not show which. "
            "Write it without a thousands separator, or with one more decimal.",
            ja="{typed} は {one} とも {other} とも読め、シートの他の数値からも判断できません。"
            "桁区切りを除くか、小数を一桁増やして書いてください。",
        )
        raise Refusal(message.format(typed=quoted(typed), one=readings["."], other=readings[","]))
    number = match[1] + (readings.get(mark or ".") or next(iter(readings.values())))
    if not match[3] or re.fullmatch(r"[eE][-+]?\d{1,2}", match[3]):
        return float(number + match[3])
    return number + match[3]
