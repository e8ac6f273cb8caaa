"""The JSON Schema of a rule-set file, and its faults in a user's words."""

from __future__ import annotations

import copy
import difflib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import jsonschema

from jointcheck.errors import InputError, Problem, key_of, quoted, suggestion, unknown
from jointcheck.model.fields import LONGEST_TEXT
from jointcheck.text import Text

MOST_ITEMS = 1000


def _table(properties: dict[str, Any], *required: str) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


def _each(schema: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "additionalProperties": schema, "maxProperties": MOST_ITEMS}


def _list(schema: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": schema, "maxItems": MOST_ITEMS}


def _or_string(schema: dict[str, Any]) -> dict[str, Any]:
    return {**_STRING, **schema, "type": ["string", schema["type"]]}


def _words(**others: dict[str, Any]) -> dict[str, Any]:
    either = [{"required": ["en"]}, {"required": ["ja"]}]
    return _or_string({**_table({"en": _STRING, "ja": _STRING, **others}), "anyOf": either})


_STRING = {"type": "string", "pattern": r"\S", "maxLength": LONGEST_TEXT}
_STRINGS = _or_string({**_list(_STRING), "minItems": 1})
_NUMBER = {"type": "number"}
_FLAG = {"type": "boolean"}
_UNIT = {"type": "string", "maxLength": 40}
_ID = {"type": "string", "pattern": r"^[A-Za-z0-9][A-Za-z0-9._-]*$(?!\n)", "maxLength": 100}
_WORDS = _words()
_EVIDENCE = {"enum": ["confirmed", "derived", "unconfirmed"]}
_DEFINITION = {
    "title": _WORDS,
    "value": {"type": ["number", "string", "boolean", "object"]},
    "unit": _UNIT,
    "symbol": _STRING,
    "source": _WORDS,
    "evidence": _EVIDENCE,
    "evidence_of": _each(_EVIDENCE),
    "choices": _list(_STRING),
    "family": _STRING,
    "min": _NUMBER,
    "max": _NUMBER,
    "locked": _FLAG,
    "alternative": {"type": ["number", "string", "boolean"]},
}
_CHECK = {
    "id": _ID,
    "kind": _STRINGS,
    "title": _WORDS,
    "topic": _ID,
    "clause": _WORDS,
    "source": _WORDS,
    "evidence": _EVIDENCE,
    "loads": _STRING,
    "gate": _FLAG,
}
_STEP = _or_string(_table({"formula": _STRING, "title": _WORDS, "symbol": _STRING, "unit": _UNIT}, "formula"))
_EXPRESSIONS = {"when": _STRING, "steps": _each(_STEP), "require": _STRINGS}
_COMBINATION = {
    "level": {"enum": ["service", "factored"]},
    **dict.fromkeys(("dead", "live", "relieving_dead", "dead_alone"), _STRING),
    "marked": _FLAG,
}
_PART = {
    "parameters": _each(
        {"if": {"type": "object", "required": ["title"]}, "then": _table(_DEFINITION, "source")}
    ),
    "loads": _each(_table(_COMBINATION)),
    "checks": _list(
        {
            "if": {"required": ["use"]},
            "then": _table({"use": _STRING, **_CHECK}, "clause"),
            "else": _table(_CHECK | _EXPRESSIONS, "id", "kind", "title", "clause", "require"),
        }
    ),
    "words": _each(_WORDS),
    "clauses": _each(_each(_WORDS)),
    "drop": _each(_words(kind=_STRING)),
    "notes": _list(_words(kind=_STRING)),
}
_HEAD = {
    "format": {"enum": [1, "1"]},
    "id": _ID,
    "title": _WORDS,
    "short_title": _WORDS,
    "edition": _WORDS,
    "proposal": _FLAG,
    "extends": _STRING,
    "new_edition": _FLAG,
    "include": _list(_STRING),
}
_WHOLE = _table(_HEAD | _PART, "id", "title")

Place = tuple[str | int, ...]


def ruleset_schema() -> dict[str, Any]:
    dialect = jsonschema.Draft202012Validator.META_SCHEMA["$id"]
    return {"$schema": dialect, "title": "Rule set", **copy.deepcopy(_WHOLE)}


@dataclass(frozen=True, slots=True)
class Screened:
    """`data` has None for each entry that was refused, so that the others can still be read."""

    data: dict[str, Any]
    problems: list[Problem]


def screened(data: dict[str, Any], file: str, *, whole: bool) -> Screened:
    """`whole` is false for a file that another includes."""
    errors = jsonschema.Draft202012Validator(_WHOLE if whole else _table(_PART)).iter_errors(data)
    sound, problems = copy.deepcopy(data), []
    for error in errors:
        for place, message in _faults(error):
            problems.append(Problem(file, key_of(place), message))
        place = tuple(error.absolute_path)
        if error.validator == "additionalProperties" and len(place) != 2:
            continue
        if len(place) > 1 and sound.get(str(place[0])) is not None:
            sound[str(place[0])][place[1]] = None
        elif len(place) == 1:
            sound[str(place[0])] = None
    return Screened(sound, problems)


def validate(data: dict[str, Any], file: str, *, whole: bool) -> None:
    if problems := screened(data, file, whole=whole).problems:
        raise InputError(*problems)


def _faults(error: jsonschema.ValidationError) -> Iterator[tuple[Place, Text]]:
    place: Place = tuple(error.absolute_path)
    typed: Any = error.instance
    schema: Any = error.schema
    rule: Any = error.validator_value
    known = schema.get("properties", {})
    strays = [key for key in typed if key not in known] if isinstance(typed, dict) else []
    facts = {"typed": quoted(typed), "limit": rule}
    match error.validator:
        case "additionalProperties":
            yield from (((*place, key), _stray(key, place, list(known))) for key in strays)
        case "required":
            # A misspelt key is told once, and not as missing too.
            missing = [key for key in rule if key not in typed and not difflib.get_close_matches(key, strays)]
            yield from (((*place, key), _MISSING.format(example=_EXAMPLES[key])) for key in missing)
        case "type":
            yield place, _wrong_type(typed, [rule] if isinstance(rule, str) else rule, place)
        case "enum" if place == ("format",):
            yield place, _FORMAT.format(**facts)
        case "enum":
            yield place, unknown(Text("choice", ja="選択肢"), typed, rule)
        case "pattern":
            yield place, _NOT_AN_ID.format(**facts) if typed.strip() else _EMPTY
        case "anyOf":
            yield from () if strays else [(place, _NO_LANGUAGE)]
        case other:
            yield place, _LIMITS[str(other)].format(**facts)


def _stray(key: str, place: Place, known: Sequence[str]) -> Text:
    if "use" in known and key in _EXPRESSIONS:
        return _USE_OR_REQUIRE
    if key in _HEAD and key not in known and not difflib.get_close_matches(key, known, cutoff=0.8):
        return _BELONGS_AT_TOP.format(key=key)
    return _UNKNOWN_KEY.format(key=key, cure=suggestion(key, known))


def _wrong_type(typed: object, wanted: Sequence[str], place: Place) -> Text:
    if isinstance(typed, dict) and place in (("checks",), ("notes",)):
        return _DOUBLE_BRACKETS.format(key=place[0])
    types = Text.join((_TYPES[each] for each in wanted), Text(", or ", ja="、または"))
    return _WRONG_TYPE.format(typed=quoted(typed), types=types)


_TYPES = {
    "string": Text("text in quotes", ja="引用符で囲んだ文字列"),
    "number": Text("a number without quotes", ja="引用符のない数値"),
    "boolean": Text("true or false", ja="true か false"),
    "array": Text("a list in [ ]", ja="[ ] で囲んだリスト"),
    "object": Text("a table", ja="表"),
}
_EXAMPLES = {
    "id": 'id = "our-rule"',
    "title": 'title = { en = "…", ja = "…" }',
    "source": 'source = "…"',
    "kind": 'kind = "split-tee"',
    "clause": 'clause = "4.3"',
    "require": 'require = "tee.flange_thickness >= 25 mm"',
    "formula": 'formula = "load.tension / bolts.count"',
}
_MISSING = Text(
    "This key is missing. Add it, like {example}.",
    ja="このキーがありません。{example} のように追加してください。",
)
_UNKNOWN_KEY = Text(
    'There is no key "{key}" here. {cure}', ja="ここに「{key}」というキーはありません。{cure}"
)
_BELONGS_AT_TOP = Text(
    '"{key}" does not belong here. Move it to the top of the main file, above the first heading in [ ].',
    ja="「{key}」はここには書けません。主ファイルの先頭、最初の [ ] 見出しより上に移してください。",
)
_USE_OR_REQUIRE = Text(
    "A check has either use, or expressions. Remove one, or make two checks.",
    ja="use と式は併用できません。一方を消すか、二つの照査項目に分けてください。",
)
_WRONG_TYPE = Text(
    "{typed} cannot be used here. Give {types}.", ja="{typed} は使えません。{types}にしてください。"
)
_DOUBLE_BRACKETS = Text(
    "This is a list of tables. Head each with double brackets: [[{key}]].",
    ja="表のリストです。各表の見出しを二重の括弧 [[{key}]] にしてください。",
)
_NOT_AN_ID = Text(
    '{typed} cannot be an id. Use plain letters, digits and hyphens, like "acme-2026".',
    ja='{typed} は id に使えません。"acme-2026" のように半角の英数字とハイフンで書いてください。',
)
_EMPTY = Text(
    "This is empty. Fill it in, or remove it.", ja="空になっています。記入するか、削除してください。"
)
_NO_LANGUAGE = Text(
    "There are no words here. Give them as en, ja or both.",
    ja="文言がありません。en か ja、または両方を与えてください。",
)
_TOO_MANY = Text(
    "There are more items than the limit of {limit}. Give fewer.",
    ja="項目数が上限の {limit} を超えています。減らしてください。",
)
_FORMAT = Text(
    "Format {typed} is not one that this version reads. Write format = 1, or upgrade jointcheck.",
    ja="書式 {typed} はこの版では読めません。format = 1 とするか、jointcheck を更新してください。",
)
_LIMITS = {
    "maxLength": Text(
        "The text is longer than {limit} characters. Shorten it.",
        ja="{limit} 文字を超えています。短くしてください。",
    ),
    "minItems": _EMPTY,
    "maxItems": _TOO_MANY,
    "maxProperties": _TOO_MANY,
}
