"""The inputs and properties that an expression may name. Nothing else of a joint can be reached."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, is_dataclass
from functools import cache, cached_property
from typing import Any, Literal, get_args, get_origin, get_type_hints

from jointcheck.errors import NotChecked
from jointcheck.formula.functions import constant, vector
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import Joint
from jointcheck.model.section import Section, fields_of
from jointcheck.model.steel import Steel
from jointcheck.rules.expressions.meaning import Value, Word
from jointcheck.text import Text

# Joints that differ only in these are checked together, so no check may depend on them.
_BOOKKEEPING = {*Joint.model_fields, "level", "only_for"}
_ENTRIES = {"loads": "load", "fatigue": "fatigue"}
_DEEPEST = 5
_YIELD = "steel.fy(thickness)"


@dataclass(frozen=True, slots=True)
class Entry:
    """`attributes` lead from the joint, the load or the fatigue block to the value."""

    name: str
    attributes: tuple[str, ...]
    holds: type
    about: Measure | Label | None
    choices: tuple[str, ...]
    listed: bool

    @property
    def label(self) -> Text:
        return self.about.label if self.about else Text.plain(self.name)

    @property
    def argument(self) -> str:
        """The rule's argument that it is read from."""
        return {"load": "load", "fatigue": "block"}.get(self.name.partition(".")[0], "joint")

    def read(self, table: Section) -> Value:
        """Raises `NotChecked` where the file leaves it out."""
        found = _followed(table, self.attributes)
        if found is None:
            raise NotChecked(_NOT_GIVEN.format(name=self.name))
        if isinstance(found, list):
            return vector(found[0].term.symbol if found[0].term else self.attributes[-1], found, self.label)
        if isinstance(found, str):
            return Word(found, self.choices, self.label)
        return found if isinstance(found, Quantity | bool) else constant(found)


def _followed(value: Any, attributes: tuple[str, ...]) -> Any:
    if isinstance(value, tuple | list):
        items = [_followed(item, attributes) for item in value]
        return items if items and all(isinstance(item, Quantity) for item in items) else None
    if value is None or not attributes:
        return value
    if attributes[0] == _YIELD:
        return None if value.steel is None or value.thickness is None else value.steel.fy(value.thickness)
    return _followed(getattr(value, attributes[0]), attributes[1:])


@cache
def entries_of(kind: type[Joint]) -> dict[str, Entry]:
    """By the name that an expression uses."""
    entries = list(_entries(kind, "", (), listed=False))
    for key, prefix in _ENTRIES.items():
        if key in kind.model_fields:
            for table in filter(_is_table, _types_in(kind.model_fields[key].annotation)):
                entries += _entries(table, f"{prefix}.", (), listed=False)
    return {entry.name: entry for entry in entries}


def _entries(table: type, prefix: str, route: tuple[str, ...], *, listed: bool) -> Iterator[Entry]:
    for key, attribute, annotation, about in _members(table):
        if not route and (key in _BOOKKEEPING or key in _ENTRIES):
            continue
        types = list(_types_in(annotation))
        lists = listed + types.count(tuple) + types.count(list)
        holds = next((each for each in types if _is_table(each) or each in (Quantity, str, bool, int)), None)
        if holds is None or lists > 1 or dict in types or len(route) == _DEEPEST:
            continue
        if _is_table(holds):
            yield from _entries(holds, f"{prefix}{key}.", (*route, attribute), listed=bool(lists))
        elif holds is Quantity or not lists:
            choices = about.choices if isinstance(about, Label) and about.choices else _literals(annotation)
            choices = _steel_families() if table is Steel and key == "family" else choices
            # A slip in comparing free text could not be noticed, and would switch a check off.
            if choices or holds is not str:
                yield Entry(prefix + key, (*route, attribute), holds, about, tuple(choices), bool(lists))


def _steel_families() -> list[str]:
    grades = next(field.about.choices for field in fields_of(Steel) if isinstance(field.about, Label))
    return list(dict.fromkeys(str(Steel.model_construct(grade=grade).family) for grade in grades or ()))


def _members(table: type) -> Iterator[tuple[str, str, object, Measure | Label | None]]:
    """A property stands in for the `given_` field of its name."""
    fields, declared = {}, {}
    if issubclass(table, Section):
        fields, declared = {field.key: field for field in fields_of(table)}, table.model_fields
    defined = {name: member for owner in reversed(table.__mro__) for name, member in vars(owner).items()}
    for key, field in fields.items():
        if key == field.name or key not in defined:
            yield key, field.name, declared[field.name].annotation, field.about
    if {"steel", "thickness"} <= fields.keys() and "fy" not in defined:
        yield "fy", _YIELD, Quantity, None
    if is_dataclass(table):
        with suppress(NameError):
            yield from (
                (name, name, hint, None) for name, hint in get_type_hints(table).items() if name[0] != "_"
            )
    for name, member in defined.items():
        if isinstance(member, property | cached_property) and not name.startswith(("_", "model_")):
            # An annotation that is imported only for type checkers cannot be followed.
            with suppress(NameError):
                getter = member.fget if isinstance(member, property) else member.func
                returns = get_type_hints(getter).get("return")
                yield name, name, returns, fields[name].about if name in fields else None


def _types_in(annotation: object) -> Iterator[Any]:
    origin = get_origin(annotation)
    if origin is Literal:
        yield type(get_args(annotation)[0])
        return
    yield tuple if getattr(origin, "__name__", "") == "Sequence" else origin or annotation
    for inner in get_args(annotation):
        yield from _types_in(inner)


def _literals(annotation: object) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(map(str, get_args(annotation)))
    return [word for inner in get_args(annotation) for word in _literals(inner)]


def _is_table(annotation: object) -> bool:
    return isinstance(annotation, type) and (issubclass(annotation, Section) or is_dataclass(annotation))


_NOT_GIVEN = Text(
    "This check needs {name}, which the joint does not have. Give it, or add given({name}) to the check's when.",
    ja="この照査に必要な {name} がない。入力するか、照査項目の when に given({name}) を加えること。",
)
