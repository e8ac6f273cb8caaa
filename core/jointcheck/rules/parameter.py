"""A rule set's parameters, and what may replace them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, get_args

import numpy as np

from jointcheck.errors import Refusal, quoted, unknown
from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity, Term
from jointcheck.formula.source import Evidence, Source
from jointcheck.model.fields import LARGEST_NUMBER, Measure, folded, read_choice, read_text, read_truth
from jointcheck.model.loads import SITUATIONS
from jointcheck.text import Text, as_text

Key = tuple[str, ...]
_OVERRIDE_KEYS = ("value", "source", "evidence", "locked")


@dataclass(frozen=True, slots=True)
class Setting:
    """A number in the parameter's unit, a choice or a truth value; None if it must be supplied."""

    value: float | str | bool | None
    source: Source
    set_by: str | None = None


@dataclass(frozen=True, eq=False)
class Parameter:
    """A single value is the setting with the empty key; a table has a setting for each row.

    `earlier` holds the settings of the edition before, where a new edition has emptied them.
    """

    name: str
    title: Text
    symbol: str
    unit: str
    settings: Mapping[Key, Setting]
    choices: tuple[str, ...] = ()
    family: str | None = None
    least: float | None = None
    most: float = LARGEST_NUMBER
    locked_by: str | None = None
    alternative: float | str | bool | None = None
    earlier: Mapping[Key, Setting] = field(default_factory=dict)
    words: Mapping[str, Mapping[str, str] | str] = field(default_factory=dict)
    _quantities: dict[Key, Quantity] = field(default_factory=dict, init=False, repr=False)

    def word(self, id: str) -> Text:
        """A choice, or the name of a row, as the document prints it."""
        return as_text(self.words.get(id) or SITUATIONS.get(id, id))

    @cached_property
    def is_table(self) -> bool:
        return () not in self.settings

    @property
    def is_pure_number(self) -> bool:
        if self.is_table or self.choices or units.unit(self.unit).dimension != units.NUMBER:
            return False
        return not isinstance(self.usual_value(()), str | bool)

    def usual_value(self, key: Key) -> float | str | bool | None:
        """The row's value, or else the earlier edition's: it tells what sort of value is wanted."""
        value = self.settings[key].value
        return self.earlier[key].value if value is None and key in self.earlier else value

    def emptied(self) -> Parameter:
        """For a new edition, whose values have all to be read in the book."""
        unread = Setting(None, Source(Text("Not yet entered", ja="未入力"), "unconfirmed"))
        earlier = {key: replace(each, value=self.usual_value(key)) for key, each in self.settings.items()}
        return replace(self, settings=dict.fromkeys(self.settings, unread), earlier=earlier, alternative=None)

    def quantity(self, key: Key = ()) -> Quantity:
        if key not in self._quantities:
            setting, unit = self.settings[key], units.unit(self.unit)
            term = Term(self.symbol, self.title, unit, "parameter", setting.source)
            self._quantities[key] = Quantity(
                np.float64(setting.value) * unit.scale, unit.dimension, term=term
            )
        return self._quantities[key]

    def overridden(self, typed: object, by: str, unsourced: Text) -> Parameter:
        """With a value, or `{value, source}`, that `by` gives. A source alone confirms the value."""
        if self.locked_by is not None:
            raise Refusal(_LOCKED.format(by=self.locked_by))
        rows_alone = self.is_table and isinstance(typed, Mapping) and not typed.keys() & set(_OVERRIDE_KEYS)
        given: Mapping[str, Any] = (
            typed if isinstance(typed, Mapping) and not rows_alone else {"value": typed}
        )
        for key in given:
            if key not in _OVERRIDE_KEYS:
                raise Refusal(unknown(Text("key", ja="キー"), key, _OVERRIDE_KEYS))
        source = _source_of(given, unsourced)
        settings = dict(self.settings)
        if "value" in given:
            for typed_row, value in rows(given["value"]).items():
                row = self._row(typed_row)
                settings[row] = Setting(self.read(value, row), source, by)
        elif "source" in given:
            if any(setting.value is None for setting in settings.values()):
                raise Refusal(_NOTHING_TO_CONFIRM)
            settings = {key: Setting(setting.value, source, by) for key, setting in settings.items()}
        elif "locked" not in given:
            raise Refusal(_EMPTY)
        return replace(
            self, settings=settings, locked_by=by if read_truth(given.get("locked", False)) else None
        )

    def _row(self, key: Key) -> Key:
        known = {tuple(map(folded, row)): row for row in self.settings}
        if (row := known.get(tuple(map(folded, key)))) is not None:
            return row
        if not self.is_table:
            raise Refusal(_NOT_A_TABLE)
        if len(key) != len(next(iter(known))):
            example = ".".join(next(iter(self.settings)))
            raise Refusal(_A_TABLE.format(example=example))
        raise Refusal(unknown(Text("row", ja="行"), ".".join(key), (".".join(row) for row in self.settings)))

    def read(self, typed: object, row: Key) -> float | str | bool:
        was = self.usual_value(row)
        if self.choices:
            return read_choice(typed, self.choices, self.title)
        if isinstance(was, bool):
            return read_truth(typed)
        if isinstance(was, str):
            return read_text(typed)
        least = self.least
        if least is None and was is not None and was <= 0:
            least = 0 if was == 0 else -math.inf
        measure = Measure(self.symbol, self.title, self.unit, at_least=least, at_most=self.most)
        return float(measure.read(typed).to(self.unit))


def _source_of(given: Mapping[str, Any], unsourced: Text) -> Source:
    cited = given.get("source")
    if isinstance(cited, Mapping):
        if not cited or not cited.keys() <= {"en", "ja"}:
            raise Refusal(_SOURCE_TABLE)
        reference = as_text({language: read_text(words) for language, words in cited.items()})
    else:
        cited = cited and read_text(cited)
        reference = as_text(cited) if cited else unsourced
    stated = given.get("evidence", "confirmed" if cited else "unconfirmed")
    evidence: Any = read_choice(stated, get_args(Evidence), Text("evidence", ja="根拠の区分"))
    return Source(reference, evidence)


def rows(value: object, key: Key = ()) -> dict[Key, Any]:
    """Nested tables as one flat table."""
    if not isinstance(value, Mapping):
        return {key: value}
    if not value:
        raise Refusal(_EMPTY)
    return {row: leaf for name, inner in value.items() for row, leaf in rows(inner, (*key, name)).items()}


def defined(name: str, entry: Mapping[str, Any], by: str, choices: tuple[str, ...]) -> Parameter:
    """A parameter from its entry in a rule set."""
    source = _source_of({"evidence": "unconfirmed", **entry}, Text.plain(by))
    unit = units.unit(entry.get("unit", "" if choices else _unit_written_in(entry.get("value")))).name
    values = rows(entry.get("value"))
    exceptions = entry.get("evidence_of", {})
    settings = {}
    for key, value in values.items():
        evidence = exceptions.get(".".join(key), exceptions.get(key[0] if key else "", source.evidence))
        if isinstance(value, float) and not math.isfinite(value):
            raise Refusal(_NOT_FINITE.format(typed=quoted(value)))
        if choices and value is not None:
            value = read_choice(value, choices, as_text(entry["title"]))
        elif isinstance(value, str) and unit:
            value = float(Measure("", Text(""), unit, at_least=-math.inf).read(value).to(unit))
        settings[key] = Setting(value, Source(source.reference, evidence))
    return Parameter(
        name,
        as_text(entry["title"]),
        entry.get("symbol", name),
        unit,
        settings,
        choices,
        entry.get("family"),
        entry.get("min"),
        entry.get("max", LARGEST_NUMBER),
        by if entry.get("locked") else None,
        entry.get("alternative"),
    )


def _unit_written_in(value: object) -> str:
    """`value = "25 mm"` says its own unit."""
    try:
        unit = units.read_amount(value)[1] if isinstance(value, str) else None
    except Refusal:
        return ""
    return unit.name if unit else ""


def refuse_faulty_definition(parameter: Parameter, entry: Mapping[str, Any]) -> None:
    """What the schema cannot see in a new parameter."""
    settings = parameter.settings
    for bound in (entry.get("min", 0), entry.get("max", 0)):
        if not abs(bound) < 1e300:
            raise Refusal(_NOT_FINITE.format(typed=quoted(bound)))
    for key, setting in settings.items():
        if not isinstance(setting.value, str | float | int | None):
            raise Refusal(_NOT_A_VALUE.format(typed=quoted(setting.value)))
        if setting.value is not None:
            parameter.read(_with_unit(setting.value, parameter.unit), key)
    named = [name for key in settings for name in (".".join(key), *key[:1])]
    for row in entry.get("evidence_of", ()):
        if row not in named:
            raise Refusal(unknown(Text("row", ja="行"), row, named))
    if parameter.alternative is not None:
        if parameter.is_table:
            raise Refusal(_TABLE_ALTERNATIVE)
        if parameter.read(_with_unit(parameter.alternative, parameter.unit), ()) != parameter.alternative:
            raise Refusal(_NOT_A_VALUE.format(typed=quoted(parameter.alternative)))


def _with_unit(value: float | str | bool, unit: str) -> float | str | bool:
    return f"{value} {unit}" if unit and not isinstance(value, str) else value


_NOTHING_TO_CONFIRM = Text(
    "There is no value for this source to confirm. Give the value too.",
    ja="出典で確認する値がありません。value も与えてください。",
)
_NOT_A_VALUE = Text(
    "{typed} cannot be a parameter's value. Give a plain number, a word, or true or false.",
    ja="{typed} は係数の値にできません。数値、語、true か false のいずれかにしてください。",
)
_TABLE_ALTERNATIVE = Text(
    "A table cannot have an alternative. Remove it.",
    ja="表の係数に alternative は指定できません。削除してください。",
)
_LOCKED = Text(
    "The rule set {by} locks this parameter. Remove the entry.",
    ja="この係数は基準 {by} で固定されています。指定を削除してください。",
)
_EMPTY = Text("Give a value, or a source that confirms it.", ja="値か、値を確認した出典を与えてください。")
_NOT_A_TABLE = Text(
    "This parameter is one value, not a table. Give that value.",
    ja="この係数は表ではありません。値を一つ与えてください。",
)
_A_TABLE = Text(
    "This parameter is a table. Give its rows, like { {example} = … }.",
    ja="この係数は表です。{ {example} = … } のように行を指定してください。",
)
_SOURCE_TABLE = Text(
    "Give the source as text, or as { en = …, ja = … }.",
    ja="出典は文字列か { en = …, ja = … } で与えてください。",
)
_NOT_FINITE = Text(
    "{typed} is not possible. Give a finite number.", ja="{typed} は使えません。有限の数値にしてください。"
)
