"""From a draft to a joint, with every fault listed in one run."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, get_args

import numpy as np
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from jointcheck.errors import InputError, Problem, Refusal, key_of, quoted, suggestion, unknown
from jointcheck.inputs.draft import Draft
from jointcheck.model.fields import UNREADABLE, Label, Measure, folded, read_choice
from jointcheck.model.joint import FORMAT, MOST_LOAD_CASES, Joint, all_faults
from jointcheck.model.section import Section, fields_of
from jointcheck.rules.registry import Registry
from jointcheck.text import Text

_Place = Sequence[str | int]
_KIND = Text("kind of joint", ja="継手の種類")


def validated(draft: Draft, registry: Registry) -> Joint:
    """Raises `InputError`."""
    if draft.problems:
        raise InputError(*draft.problems, *_wrong_in_themselves(draft, registry))
    kind = _kind_of(draft, registry)
    data = {**draft.data, "kind": kind.KIND, "format": FORMAT, "name": draft.data.get("name") or draft.name}
    try:
        joint = kind.model_validate(data)
    except ValidationError as error:
        errors = error.errors(include_url=False)
        problems = problems_of(error, draft, kind)
        # Anything may go wrong with a joint that has holes in it; its real faults are already listed.
        with suppress(Exception):
            problems.extend(
                _faults(draft, _salvaged(kind, data, errors), hidden={key_of(e["loc"]) for e in errors})
            )
        raise InputError(*problems) from None
    if problems := list(_faults(draft, joint, hidden=set())):
        raise InputError(*problems)
    return joint


def _wrong_in_themselves(draft: Draft, registry: Registry) -> Iterator[Problem]:
    """Beside cells that could not be read. What is missing or impossible may only follow from those."""
    try:
        kind = _kind_of(draft, registry)
        kind.model_validate(draft.data)
    except InputError:
        return
    except ValidationError as error:
        for each in error.errors(include_url=False):
            refusal = each.get("ctx", {}).get("error")
            if isinstance(refusal, Refusal) and isinstance(each["input"], str | int | float):
                yield draft.problem(key_of(each["loc"]), refusal.message)


def problems_of(error: ValidationError, draft: Draft, table: type[Section]) -> list[Problem]:
    errors = _worth_telling(error.errors(include_url=False))
    return [draft.problem(key_of(each["loc"]), _message(each, table)) for each in errors]


def refuse_other_formats(draft: Draft) -> None:
    data = draft.data
    if folded(data.get("format", FORMAT)) not in (str(FORMAT), f"{FORMAT}.0"):
        raise InputError(draft.problem("format", _FORMAT.format(typed=quoted(data["format"]), known=FORMAT)))


def _kind_of(draft: Draft, registry: Registry) -> type[Joint]:
    data = draft.data
    refuse_other_formats(draft)
    for key in ("loads", "fatigue"):
        if isinstance(data.get(key), list) and len(data[key]) > MOST_LOAD_CASES:
            raise InputError(draft.problem(key, _TOO_MANY.format(limit=MOST_LOAD_CASES)))
    if "kind" not in data:
        raise InputError(draft.problem("kind", _NO_KIND.format(kinds=", ".join(registry.kinds))))
    try:
        return registry.kinds[read_choice(data["kind"], registry.kinds, _KIND)]
    except Refusal:
        raise InputError(draft.problem("kind", unknown(_KIND, data["kind"], registry.kinds))) from None


def _faults(draft: Draft, joint: Joint, hidden: set[str]) -> Iterator[Problem]:
    with np.errstate(all="ignore"):
        for fault in all_faults(joint):
            if fault.holds and not any(key.startswith(fault.key) for key in hidden):
                yield draft.problem(fault.key, fault.message)


def _worth_telling(errors: list[ErrorDetails]) -> list[ErrorDetails]:
    """A list whose items were refused is not also too short."""
    deeper = {each["loc"][:n] for each in errors for n in range(len(each["loc"]))}
    return [each for each in errors if each["type"] != "too_short" or each["loc"] not in deeper]


def _salvaged(kind: type[Joint], data: dict[str, Any], errors: list[ErrorDetails]) -> Joint:
    """The joint with each refused number unknown, and each other refused key left out."""
    data = copy.deepcopy(data)
    for each in errors:
        table = _container(data, each["loc"])
        if each["type"] == "extra_forbidden":
            del table[each["loc"][-1]]
        else:
            table[each["loc"][-1]] = UNREADABLE
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        for each in error.errors():
            _container(data, each["loc"]).pop(each["loc"][-1])
    return kind.model_validate(data)


def _container(data: Any, place: _Place) -> Any:
    for part in place[:-1]:
        data = data[part]
    return data


def _message(error: ErrorDetails, kind: type[Section]) -> Text:
    context, place = error.get("ctx", {}), error["loc"]
    if isinstance(refusal := context.get("error"), Refusal):
        return refusal.message
    facts = {"typed": quoted(error["input"]), "key": place[-1] if place else "", **context}
    match error["type"]:
        case "extra_forbidden":
            return _UNKNOWN_KEY.format(cure=suggestion(str(place[-1]), _keys_at(kind, place[:-1])), **facts)
        case "missing":
            return _missing(kind, place)
        case "model_type" | "dict_type" | "model_attributes_type":
            return _NOT_A_TABLE.format(**facts)
        case "tuple_type" | "list_type":
            one_of_many = isinstance(error["input"], dict) and _table_at(kind, place) is not None
            return (_NOT_TABLES if one_of_many else _NOT_A_LIST).format(**facts)
        case "string_type":
            return _NOT_TEXT.format(**facts)
        case "too_long":
            return _TOO_MANY.format(limit=context["max_length"])
        case "too_short":
            return _TOO_FEW.format(limit=context["min_length"])
    return _OTHER.format(why=error["msg"], **facts)


def _missing(kind: type[Section], place: _Place) -> Text:
    about = _keys_at(kind, place[:-1]).get(str(place[-1]))
    label = about.label if about else Text("A value", ja="値")
    if isinstance(about, Label) and about.choices:
        return _MISSING_CHOICE.format(label=label, choices=", ".join(about.choices))
    table = _table_at(kind, place)
    needed = (
        [key.alias or name for name, key in table.model_fields.items() if key.is_required()] if table else []
    )
    if needed:
        return _MISSING_TABLE.format(keys=", ".join(needed))
    return _MISSING.format(label=label)


def _keys_at(kind: type[Section], place: _Place) -> dict[str, Measure | Label | None]:
    table = _table_at(kind, place)
    return {field.key: field.about for field in fields_of(table)} if table else {}


def _table_at(table: type[Section] | None, place: _Place) -> type[Section] | None:
    for part in place:
        if table is not None and isinstance(part, str):
            names = {field.key: field.name for field in fields_of(table)}
            table = (
                next(_tables_in(table.model_fields[names[part]].annotation), None) if part in names else None
            )
    return table


def _tables_in(annotation: object) -> Iterator[type[Section]]:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
    for inner in get_args(annotation):
        yield from _tables_in(inner)


_FORMAT = Text(
    "Format {typed} is not one that this version reads. Write format = {known}, or upgrade jointcheck.",
    ja="書式 {typed} はこの版では読めません。format = {known} とするか、jointcheck を更新してください。",
)
_NO_KIND = Text(
    "The kind of joint is missing. Add one of: {kinds}.",
    ja="継手の種類がありません。次のいずれかを追加してください: {kinds}",
)
_UNKNOWN_KEY = Text(
    'There is no key "{key}" here. {cure}', ja="ここに「{key}」というキーはありません。{cure}"
)
_MISSING = Text("{label} is missing. Add it.", ja="{label}がありません。追加してください。")
_MISSING_CHOICE = Text(
    "{label} is missing. Add one of: {choices}.",
    ja="{label}がありません。次のいずれかを追加してください: {choices}",
)
_MISSING_TABLE = Text(
    "This table is missing. Add it, with: {keys}.",
    ja="この表がありません。次のキーとともに追加してください: {keys}",
)
_NOT_A_TABLE = Text(
    "{typed} is not a table. Put its keys under a heading in [ ].",
    ja="{typed} は表ではありません。[ ] の見出しの下にキーを書いてください。",
)
_NOT_A_LIST = Text(
    "{typed} is not a list. Put the items in [ ].",
    ja="{typed} はリストではありません。[ ] で囲んでください。",
)
_NOT_TABLES = Text(
    "This is a list of tables. Head each with double brackets: [[{key}]].",
    ja="表のリストです。各表の見出しを二重の括弧 [[{key}]] にしてください。",
)
_NOT_TEXT = Text(
    "{typed} is not text. Put it in quotes.", ja="{typed} は文字列ではありません。引用符で囲んでください。"
)
_TOO_MANY = Text(
    "There are more items than the limit of {limit}. Give fewer.",
    ja="項目数が上限の {limit} を超えています。減らしてください。",
)
_TOO_FEW = Text(
    "There are too few items. Give at least {limit}.", ja="項目が足りません。{limit} 個以上与えてください。"
)
_OTHER = Text("{typed} cannot be used. {why}.", ja="{typed} は使えません（{why}）。")
