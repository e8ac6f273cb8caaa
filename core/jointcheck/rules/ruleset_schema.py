"""The JSON Schema of a rule-set file."""

from __future__ import annotations

from typing import Any

import jsonschema

from jointcheck.errors import InputError, Problem
from jointcheck.text import Text


def _table(properties: dict[str, Any], *required: str) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


def _each(schema: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "additionalProperties": schema}


_STRING = {"type": "string", "minLength": 1}
_NUMBER = {"type": "number"}
_FLAG = {"type": "boolean"}
_ID = {"type": "string", "pattern": "^[A-Za-z0-9][A-Za-z0-9._-]*$"}
_WORDS = {**_table({"en": _STRING, "ja": _STRING}), "type": ["string", "object"], "minProperties": 1}
_EVIDENCE = {"enum": ["confirmed", "derived", "unconfirmed"]}
_DEFINITION = {
    "title": _WORDS,
    "value": {"type": ["number", "string", "boolean", "object"]},
    "unit": {"type": "string"},
    "symbol": _STRING,
    "source": _WORDS,
    "evidence": _EVIDENCE,
    "evidence_of": _each(_EVIDENCE),
    "choices": {"type": "array", "items": _STRING},
    "family": _STRING,
    "min": _NUMBER,
    "max": _NUMBER,
    "locked": _FLAG,
    "alternative": {"type": ["number", "string", "boolean"]},
}
_CHECK = {
    "use": _STRING,
    "id": _ID,
    "kind": _STRING,
    "title": _WORDS,
    "topic": _ID,
    "clause": _WORDS,
    "source": _WORDS,
    "evidence": _EVIDENCE,
    "loads": _STRING,
    "gate": _FLAG,
}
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
    "checks": {"type": "array", "items": _table(_CHECK, "use", "clause")},
    "drop": _each(_WORDS),
    "notes": {"type": "array", "items": _table({"en": _STRING, "ja": _STRING, "kind": _STRING}, "en")},
}
_HEAD = {
    "format": {"const": 1},
    "id": _ID,
    "title": _WORDS,
    "short_title": _WORDS,
    "edition": _WORDS,
    "proposal": _FLAG,
    "extends": _STRING,
    "include": {"type": "array", "items": _STRING},
}
SCHEMA = {"$schema": "https://json-schema.org/draft/2020-12/schema", **_table(_HEAD | _PART, "id", "title")}


def validate(data: dict[str, Any], file: str, *, whole: bool) -> None:
    """`whole` is false for a file that another includes."""
    errors = jsonschema.Draft202012Validator(SCHEMA if whole else _table(_PART)).iter_errors(data)
    problems = [
        Problem(file, ".".join(map(str, error.absolute_path)), Text.plain(error.message)) for error in errors
    ]
    if problems:
        raise InputError(*problems)


def ruleset_schema() -> dict[str, Any]:
    return SCHEMA
