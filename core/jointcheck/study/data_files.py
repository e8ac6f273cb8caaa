"""What the files of worked examples and of experiments have in common."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import PlainValidator, ValidationError

from jointcheck.errors import InputError, Refusal
from jointcheck.files import read_table
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.validation import problems_of
from jointcheck.model.fields import Label, Measure, read_text
from jointcheck.model.section import Section
from jointcheck.text import Text, as_text

_File = TypeVar("_File", bound=Section)
_NOT_WORDS = Text(
    'Give text in quotes, or { en = "…", ja = "…" }.',
    ja='引用符で囲んだ文字列か、{ en = "…", ja = "…" } にしてください。',
)


def _read_words(typed: object) -> Text:
    words = typed if isinstance(typed, dict) else {"en": typed}
    phrases = {language: read_text(phrase) for language, phrase in words.items()}
    if not phrases or not phrases.keys() <= {"en", "ja"} or not all(phrases.values()):
        raise Refusal(_NOT_WORDS)
    return as_text(phrases)


Words = Annotated[Text, PlainValidator(_read_words)]
Name = Annotated[str, Label(Text("A name", ja="名前"))]
FORMAT = Measure("", Text("The format number", ja="書式の番号"), "", at_least=1, at_most=1, whole=True)


def read_as(table: type[_File], path: Path) -> _File:
    """Raises `InputError`, with every fault."""
    draft = Draft(str(path), read_table(path))
    try:
        return table.model_validate(draft.data)
    except ValidationError as error:
        raise InputError(*problems_of(error, draft, table)) from None


def overlaid(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Tables are merged key by key. Anything else, lists included, is replaced."""
    merged = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = overlaid(base[key], value) if both_tables else value
    return merged
