"""CSV files, in the encodings and dialects that Excel saves around the world."""

from __future__ import annotations

import csv
import io
import re
from typing import cast

from jointcheck.errors import Refusal
from jointcheck.files import decode
from jointcheck.inputs.schedule.sheet import Cell, Sheet, refuse_oversize
from jointcheck.text import Text

_SEPARATORS = "\t;,|，"
_LINES_SAMPLED = 60
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
# Between two words a comma cannot be a decimal one.
_BETWEEN_WORDS = r'(?:[^\W\d]|[\])])"?[ \u3000\xa0]*{}[ \u3000\xa0]*"?[^\W\d]'


def read_delimited(content: bytes) -> Sheet:
    text = decode(content)
    if declared := _DECLARATION.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text)
    # Spaces after a closing quote are harmless, but a strict reader stops at them.
    if '" ' in text:
        text = re.sub(f'(?<=[^"]") +(?={re.escape(separator)}|$)', "", text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        message = Text(
            'Row {row} has a quotation mark (") that is not closed where its cell ends. '
            "Close it or remove it.",
            ja='{row} 行目の引用符（"）がセルの終わりで閉じていません。閉じるか削除してください。',
        )
        raise Refusal(message.format(row=len(rows) + 1)) from None
    refuse_oversize("", len(rows), max(map(len, rows), default=0))
    return Sheet("", cast("list[list[Cell]]", rows), separator)


def _find_separator(text: str) -> str:
    """The mark that parts the most words on one line, which is the header.

    A bare list of numbers has no header: there a tab or a semicolon goes before a comma.
    """
    lines = [line[:20_000] for line in text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED]]
    keyed = [line for line in lines if re.search(r"[^\W\d][.．][^\W\d]", line)]

    def words_parted(mark: str) -> int:
        between = re.compile(f"(?={_BETWEEN_WORDS.format(re.escape(mark))})")
        return max((len(between.findall(line)) for line in keyed or lines), default=0)

    present = [mark for mark in _SEPARATORS if any(mark in line for line in lines)]
    return max(present, key=words_parted, default=",")
