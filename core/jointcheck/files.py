"""Reading users' files as they were saved, and writing ours whole or not at all."""

from __future__ import annotations

import codecs
import json
import os
import re
import tomllib
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, Refusal, quoted
from jointcheck.text import Text

LARGEST_FILE = 2_000_000
LARGEST_TEMPLATE = 50_000_000
DEEPEST_NESTING = 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRING_OR_COMMENT = re.compile(
    r'''("""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#[^\n]*)'''
)
# The form that EUC-JP, GB 2312 and EUC-KR share.
_EUC = re.compile(rb"(?:[\x00-\x7f]++|[\xa1-\xfe]{2})*+")
_JUMBLED_KANA = re.compile(
    "[^\x00-\x7f｡-ﾟ][｡-ﾟ]"  # a rare kanji that runs into kana
    "|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ"  # a voicing mark on a letter that takes none
    "|(?<![ｱ-ﾟ])[ｧ-ｮ]"  # a small vowel with no letter to follow
)
# The parser takes quadratic time over a key with thousands of dots.
_DEEP_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){{{DEEPEST_NESTING}}}""")
_TOO_DEEP = Text(
    "Tables and lists are nested more than {limit} deep, which no real file needs.",
    ja="表やリストの入れ子が {limit} 段を超えています。入れ子を減らしてください。",
).format(limit=DEEPEST_NESTING)


def read_bytes(path: Path, limit: int = LARGEST_FILE) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        if path.is_dir():
            message = Text(
                "This is a folder. Name a file in it.", ja="フォルダーです。中のファイルを指定してください。"
            )
        elif isinstance(error, FileNotFoundError):
            message = Text(
                "There is no such file. Check the name and the folder.",
                ja="ファイルがありません。名前とフォルダーを確認してください。",
            )
        else:
            message = Text(
                "The file cannot be read ({why}). Close it in other programs and check its permissions.",
                ja="ファイルを読めません（{why}）。他のプログラムで閉じ、アクセス権を確認してください。",
            ).format(why=getattr(error, "strerror", error))
        raise InputError(Problem(str(path), "", message)) from None
    if len(content) > limit:
        message = Text(
            "The file is larger than the limit of {limit} MB. Split it.",
            ja="ファイルが上限の {limit} MB を超えています。分割してください。",
        )
        raise InputError(Problem(str(path), "", message.format(limit=limit // 1_000_000)))
    return content


def decode(content: bytes) -> str:
    """Text from UTF-8, UTF-16 or Shift_JIS, with or without a byte-order mark."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    head = content[:4000]
    if not encodings and head.count(0) > len(head) / 8:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ("utf-8", "cp932"):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not (encoding == "cp932" and _looks_misread(content, text)):
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise Refusal(
        Text(
            "The file is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.",
            ja="UTF-8、UTF-16、Shift_JIS のテキストではありません。UTF-8 で保存してください。",
        )
    )


def _looks_misread(content: bytes, text: str) -> bool:
    """Other encodings decode as Shift_JIS too: to rare kanji, private-use letters or jumbled half-width kana."""
    foreign = [letter for letter in text if letter > "\x7f"]
    if not foreign or any(b"\x81" <= letter.encode("cp932", "replace") < b"\x99" for letter in foreign):
        return False
    if _EUC.fullmatch(content) and _JUMBLED_KANA.search(text):
        return True
    return not re.search("[ｦ-ﾟ]{2}", text)


def read_table(path: Path) -> dict[str, Any]:
    """The contents of a TOML or JSON file."""
    return parse_table(read_bytes(path), str(path))


def parse_table(content: bytes, name: str) -> dict[str, Any]:
    """The contents of the TOML or JSON file `name`."""
    try:
        text = decode(content)
        is_json = name.lower().endswith(".json") or text.lstrip().startswith("{")
        table = _parse_json(text) if is_json else _parse_toml(text)
        refuse_deep_nesting(table)
    except Refusal as refusal:
        raise InputError(Problem(name, "", refusal.message)) from None
    except RecursionError:
        raise InputError(Problem(name, "", _TOO_DEEP)) from None
    return table


def _parse_toml(text: str) -> dict[str, Any]:
    if not _DEEP_KEY.search(text):
        with suppress(ValueError):
            return tomllib.loads(text)
    # A Japanese keyboard leaves full-width spaces, digits and signs between the strings.
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [_half_width(piece) for piece in pieces[::2]]
    if _DEEP_KEY.search("x".join(pieces[::2])):
        raise Refusal(_TOO_DEEP)
    try:
        return tomllib.loads("".join(pieces))
    except ValueError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1] if found else text.rstrip().rpartition("\n")[2]
        message = Text(
            "This is not valid TOML: {why}, in {line}. Give each key once, as key = value, and put "
            'text and numbers with units in straight quotes, like "22 mm".',
            ja="TOML として読めません: {why}、{line}。各キーは「キー = 値」の形で一度だけ書き、"
            '文字列と単位付きの数値は "22 mm" のように半角の引用符で囲んでください。',
        )
        raise Refusal(message.format(why=error, line=quoted(line.strip()))) from None


def _half_width(syntax: str) -> str:
    return re.sub("[\uff01-\uff5e\u3000\xa0]", lambda wide: unicodedata.normalize("NFKC", wide[0]), syntax)


def _parse_json(text: str) -> dict[str, Any]:
    try:
        table = json.loads(text, object_pairs_hook=_without_repeats)
    except Refusal:
        raise
    except ValueError as error:
        message = Text(
            "This is not valid JSON: {why}. Correct it there.", ja="JSON として読めません: {why}。"
        )
        raise Refusal(message.format(why=error)) from None
    if not isinstance(table, dict):
        raise Refusal(
            Text(
                "The file must hold one JSON object, in { }.",
                ja="全体を { } で囲んだ JSON オブジェクトにしてください。",
            )
        )
    return table


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            message = Text(
                "The key {key} is given twice. Keep one.",
                ja="キー {key} が重複しています。一つにしてください。",
            )
            raise Refusal(message.format(key=quoted(key)))
        table[key] = value
    return table


def refuse_deep_nesting(data: object, room: int = DEEPEST_NESTING) -> None:
    if isinstance(data, dict | list):
        if room == 0:
            raise Refusal(_TOO_DEEP)
        for item in data.values() if isinstance(data, dict) else data:
            refuse_deep_nesting(item, room - 1)


def write_whole(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that a failure leaves the old file as it was."""
    refuse_unwritable(path)
    draft = path.with_name(f".jointcheck-{os.getpid()}-{id(content):x}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        message = Text(
            "The file cannot be written ({why}). If it is open in Word or Excel, close it; "
            "otherwise choose another name or folder.",
            ja="ファイルに書き込めません（{why}）。Word や Excel で開いていれば閉じてください。"
            "そうでなければ別の名前かフォルダーを指定してください。",
        )
        raise InputError(Problem(str(path), "", message.format(why=error.strerror))) from None
    finally:
        if os.path.exists(draft):
            draft.unlink()


def refuse_unwritable(path: Path) -> None:
    """Stop early on an output that is plainly not to be had."""
    if os.path.isdir(path):
        message = Text(
            "This is a folder. Give a file name.", ja="フォルダーです。ファイル名を指定してください。"
        )
    elif not os.path.isdir(path.parent):
        message = Text(
            "The folder does not exist. Create it, or choose another.",
            ja="フォルダーがありません。作成するか、別のフォルダーを指定してください。",
        )
    elif os.path.exists(path) and (lock := _office_lock(path)):
        message = Text(
            "The file is open in Word, Excel or LibreOffice. Close it there and run again. "
            "If it is not open, delete the leftover {lock}.",
            ja="ファイルが Word、Excel または LibreOffice で開かれています。閉じてから再実行してください。"
            "開いていなければ、残っている {lock} を削除してください。",
        ).format(lock=lock)
    elif os.path.exists(path) and not path.stat().st_mode & 0o222:
        message = Text(
            "The file is read-only. Make it writable, or choose another name.",
            ja="ファイルが読み取り専用です。解除するか、別の名前を指定してください。",
        )
    else:
        return
    raise InputError(Problem(str(path), "", message))


def _office_lock(path: Path) -> str | None:
    """Outside Windows nothing stops us replacing an open file, but Office leaves an owner file.

    Word drops one letter from a name of seven, and two from a longer one.
    """
    dropped = min(max(len(path.stem) - 6, 0), 2)
    names = (f"~${path.name}", f"~${path.name[dropped:]}", f".~lock.{path.name}#")
    return next((name for name in names if os.path.exists(path.with_name(name))), None)
