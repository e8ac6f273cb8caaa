"""The dotted keys of a kind of joint, as schedules and sweeps name them."""

from __future__ import annotations

import inspect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import AfterValidator, WrapValidator

from jointcheck.model.fields import Label, Measure
from jointcheck.model.loads import Force
from jointcheck.model.section import Section, fields_of
from jointcheck.text import Text


@dataclass(frozen=True, slots=True)
class Key:
    """One key that holds a value.

    `depth` is 1 for a list and 2 for a list of points. `repeated` names the list of tables that
    the key belongs to, such as `loads`. `short_for` is the key that a plain value stands for
    where a table is allowed too. Under an `open` key the user names further keys. A `validated`
    key is in a table whose own validators see its value, which they could not do for an array.
    """

    path: str
    title: Text
    required: bool = False
    measure: Measure | None = None
    choices: tuple[str, ...] = ()
    depth: int = 0
    repeated: str = ""
    short_for: str = ""
    open: bool = False
    validated: bool = False


@cache
def keys_of(kind: type[Section]) -> Mapping[str, Key]:
    """In the order of the model."""
    return {key.path: key for key in _keys(kind, Key("", Text(""), required=True))}


def find_key(kind: type[Section], path: str) -> Key | None:
    """The key that `path` names, in either letter case."""
    keys = {name.casefold(): key for name, key in keys_of(kind).items()}
    wanted = path.casefold()
    if wanted in keys:
        return None if keys[wanted].open else keys[wanted]
    for name, key in keys.items():
        if key.open and wanted.startswith(name + "."):
            return Key(key.path + path[len(name) :], key.title, open=True)
    return None


def put(table: Any, steps: Sequence[str | int], value: object, short_for: str = "") -> None:
    """Set a key, making tables on the way. A plain value in the way becomes `short_for` of one."""
    for step in steps[:-1]:
        if isinstance(step, str) and not isinstance(table.get(step), dict | list):
            table[step] = {short_for: table[step]} if short_for and step in table else {}
        table = table[step]
    table[steps[-1]] = value


def short_form(kind: type[Section], path: str) -> str:
    """What a plain value of the table around `path` stands for: `grade`, for `tee.steel.fy`."""
    around = keys_of(kind).get(path.rpartition(".")[0])
    return around.short_for if around else ""


def _keys(table: type[Section], outer: Key) -> Iterator[Key]:
    validated = outer.validated or _validates_numbers(table)
    for field in fields_of(table):
        info = table.model_fields[field.name]
        path = f"{outer.path}.{field.key}".lstrip(".")
        title = field.about.label if field.about else Text.plain(field.key)
        key = Key(
            path, title, outer.required and info.is_required(), repeated=outer.repeated, validated=validated
        )
        key, inner = _described(key, info.annotation, info.metadata)
        if inner is None:
            yield key
            if isinstance(key.measure, Force) and not key.depth:
                for name in ("dead", "live"):
                    part = key.measure.part(name)
                    yield replace(key, path=f"{path}.{name}", title=part.label, required=False, measure=part)
        elif key.depth:
            yield from _keys(inner, replace(key, repeated=path))
        else:
            inside = list(_keys(inner, key))
            if short_for := _short_for(inner):
                meant = next(each for each in inside if each.path == f"{path}.{short_for}")
                yield replace(key, choices=meant.choices, short_for=short_for)
            yield from inside


def _validates_numbers(table: type[Section]) -> bool:
    """A validator of one text field, or of the table as it was typed, leaves the numbers alone."""
    hooks = table.__pydantic_decorators__
    texts = {name for name, info in table.model_fields.items() if info.annotation in (str, str | None)}
    return (
        table.__pydantic_post_init__ is not None
        or any(each.info.mode != "before" for each in hooks.model_validators.values())
        or any(
            not texts.issuperset(each.info.fields) or len(inspect.signature(each.func).parameters) > 1
            for each in hooks.field_validators.values()
        )
    )


def _described(key: Key, annotation: Any, marks: Sequence[object]) -> tuple[Key, type[Section] | None]:
    """The key with what its annotation tells, and the table that it holds, if any."""
    for mark in marks:
        if isinstance(mark, Measure):
            key = replace(key, measure=mark)
        elif isinstance(mark, Label) and mark.choices:
            key = replace(key, choices=tuple(mark.choices))
        elif isinstance(mark, AfterValidator | WrapValidator):
            key = replace(key, validated=True)
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _described(key, arguments[0], arguments[1:])
    if origin in (Union, UnionType):
        return _described(key, next(each for each in arguments if each is not type(None)), ())
    if origin in (tuple, list, Sequence):
        return _described(replace(key, depth=key.depth + 1), arguments[0], ())
    if origin in (dict, Mapping):
        return replace(key, open=True), None
    if annotation is bool:
        return replace(key, choices=("true", "false")), None
    return key, annotation if isinstance(annotation, type) and issubclass(annotation, Section) else None


@cache
def _short_for(table: type[Section]) -> str:
    # Only a table that adjusts its own schema can have a short form, and schemas are slow to make.
    adjusters = [each for each in table.__mro__ if "__get_pydantic_json_schema__" in vars(each)]
    return str(table.model_json_schema().get("x-short-for", "")) if len(adjusters) > 1 else ""
