"""The kinds of field in a joint file. One annotation gives the reading, the schema and the label."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np
from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from jointcheck.errors import Refusal, quoted, unknown
from jointcheck.formula import units
from jointcheck.formula.functions import quantity
from jointcheck.formula.quantity import Quantity, Term
from jointcheck.formula.source import Origin, Source
from jointcheck.formula.values import Mask, Values
from jointcheck.text import Text

UNREADABLE = object()
"""Stands in for a refused number, so that the faults of the other fields can still be found."""
LARGEST_NUMBER = 1e12
SMALLEST_SIZE = 1e-6
LONGEST_TEXT = 2000

_TRUTH = dict.fromkeys(("true", "yes", "1", "はい", "あり"), True)
_TRUTH |= dict.fromkeys(("false", "no", "0", "いいえ", "なし"), False)


class Parts(Quantity):
    """A force given as dead and live load. Its value is their plain sum."""

    __slots__ = ("dead", "live")

    def __init__(self, whole: Quantity, dead: Quantity, live: Quantity) -> None:
        super().__init__(dead.value + live.value, whole.dimension, term=whole.term)
        self.dead, self.live = dead, live


@dataclass(frozen=True)
class Measure:
    """A number with a unit: `Annotated[Quantity, Measure("t", Text(...))]`.

    It must be above zero unless `at_least` says otherwise. Limits are in `unit`, and so is a
    bare number; where `unit` is not one of the bare units, the user has to write a unit.
    """

    symbol: str
    label: Text
    unit: str = "mm"
    _: KW_ONLY
    at_least: float | None = None
    at_most: float = LARGEST_NUMBER
    whole: bool = False

    @cached_property
    def term(self) -> Term:
        return Term(self.symbol, self.label, units.unit(self.unit), "input")

    @cached_property
    def needs_unit(self) -> bool:
        unit = self.term.unit
        return not math.isclose(unit.scale, units.bare_unit(unit.dimension).scale)

    def default(self, value: float, origin: Origin = "default") -> Quantity:
        """The quantity to use where the file is silent."""
        unit = self.term.unit
        term = Term(self.symbol, self.label, unit, origin)
        return Quantity(np.float64(value * unit.scale), unit.dimension, term=term)

    def admits(self, value: Values) -> Mask:
        """Whether a value in N, mm and radians is within this field's limits."""
        number = value / self.term.unit.scale
        least = SMALLEST_SIZE if self.at_least is None else max(self.at_least, -LARGEST_NUMBER)
        within = (number >= least - 1e-12 * abs(least)) & (number <= self.at_most + 1e-12 * abs(self.at_most))
        return within & (number % 1 == 0) if self.whole else within

    def read(self, typed: object) -> Quantity:
        """The quantity that the user typed. Raises `Refusal` with the cure."""
        unit = self.term.unit
        if typed is UNREADABLE:
            return Quantity(np.float64("nan"), unit.dimension, term=self.term)
        value = self._value(typed)
        if not (math.isfinite(value) and self.admits(value)):
            message = Text(
                "{typed} is not possible. Give {what}.", ja="{typed} は使えません。{what}にしてください。"
            )
            raise Refusal(message.format(typed=quoted(typed), what=self._wanted()))
        return Quantity(np.float64(value + 0.0), unit.dimension, term=self.term)

    def _value(self, typed: object) -> float:
        own = self.term.unit
        if isinstance(typed, str):
            number, unit = units.read_amount(typed, bare=self.whole and not own.name)
        elif isinstance(typed, float | int | np.number) and not isinstance(typed, bool):
            number, unit = math.inf if isinstance(typed, int) and abs(typed) > 1e300 else float(typed), None
        else:
            return math.nan
        if unit is None and self.needs_unit:
            message = Text(
                '{typed} needs its unit here. Write it like "{number} {unit}".',
                ja='{typed} には単位が必要です。"{number} {unit}" のように書いてください。',
            )
            raise Refusal(message.format(typed=quoted(typed), number=f"{number:g}", unit=own.name))
        if unit is not None and unit.dimension != own.dimension:
            message = (
                Text(
                    "{typed} has the wrong kind of unit. Give it in {unit} or a unit of that kind.",
                    ja="{typed} は単位の種類が違います。{unit} またはそれと同じ種類の単位にしてください。",
                )
                if own.name
                else units.NO_UNIT
            )
            raise Refusal(message.format(typed=quoted(typed), unit=own.name))
        return number * (unit or own).scale

    def _wanted(self) -> Text:
        noun = Text("a whole number", ja="整数") if self.whole else Text("a finite number", ja="有限の数値")
        if self.at_least is None:
            low = Text(" above zero", ja="0 より大きい")
        elif self.at_least > -LARGEST_NUMBER:
            low = Text(" of at least {n}", ja="{n} 以上の").format(n=f"{self.at_least:g}")
        else:
            low = Text("")
        high = Text(", up to {n}", ja="{n} 以下で").format(n=f"{self.at_most:g} {self.unit}".strip())
        return Text("{noun}{low}{high}", ja="{high}{low}{noun}").format(noun=noun, low=low, high=high)

    def written(self, quantity: Quantity) -> Any:
        """The quantity as a joint file holds it."""
        number = float(f"{quantity.value / self.term.unit.scale:.15g}")
        if self.needs_unit:
            return f"{number:.15g} {self.unit}"
        return int(number) if number.is_integer() else number

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        schema = core_schema.no_info_plain_validator_function(self.read)
        return core_schema.nullable_schema(schema) if type(None) in get_args(source) else schema

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        number = "integer" if self.whole else "number"
        return {
            "type": ["string"] if self.needs_unit else [number, "string"],
            **_titles(self.label),
            "x-symbol": self.symbol,
            "x-unit": self.unit,
        }


@dataclass(frozen=True)
class Label:
    """Any other field: text, a truth value, a table, a list, or one of `choices`."""

    label: Text
    choices: Mapping[str, Text] | None = None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        types = (source, *get_args(source)) if type(None) in get_args(source) else (source,)
        if self.choices is not None:
            read: Any = self._read_choice
        elif str in types:
            read = read_text
        elif bool in types:
            read = read_truth
        else:
            return handler(source)
        schema = core_schema.no_info_before_validator_function(read, handler(source))
        return core_schema.nullable_schema(schema) if type(None) in types else schema

    def _read_choice(self, typed: object) -> str:
        return read_choice(typed, self.choices or {}, self.label)

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        if self.choices is None:
            return {**handler(schema), **_titles(self.label)}
        names = {name: {"en": words.to("en"), "ja": words.to("ja")} for name, words in self.choices.items()}
        return {"enum": list(self.choices), **_titles(self.label), "x-choices": names}

    def __hash__(self) -> int:
        return id(self)


def tabulated(measure: Measure, value: Values, source: Source | None) -> Quantity:
    """A value that comes from a table, in the unit of `measure`, and not from the user."""
    return quantity(measure.symbol, value, measure.unit, measure.label, source)


def _titles(label: Text) -> dict[str, str]:
    return {"title": label.to("en"), "x-title-ja": label.to("ja")}


def folded(typed: object) -> str:
    """A name without the differences that typing brings: case, width, spaces, kinds of dash."""
    plain = unicodedata.normalize("NFKC", str(typed)).casefold()
    return "".join(letter for letter in plain if not letter.isspace() and letter not in "-_‐‑–—−")


def read_choice(typed: object, choices: Collection[str], what: Text) -> str:
    """The choice that was meant."""
    if isinstance(typed, str) and typed in choices:
        return typed
    wanted = folded(typed)
    for choice in choices:
        if folded(choice) == wanted:
            return choice
    noun = Text("choice", ja="{what}").format(what=what)
    raise Refusal(unknown(noun, typed, choices))


def read_text(typed: object) -> str:
    """Words as typed. A spreadsheet may have stored them as a number."""
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        message = Text(
            "{typed} is not text. Put it in quotes.",
            ja="{typed} は文字列ではありません。引用符で囲んでください。",
        )
        raise Refusal(message.format(typed=quoted(typed)))
    if len(words := str(typed).strip()) > LONGEST_TEXT:
        message = Text(
            "The text is longer than {n} characters. Shorten it.",
            ja="{n} 文字を超えています。短くしてください。",
        )
        raise Refusal(message.format(n=LONGEST_TEXT))
    # JSON can spell half of a surrogate pair, which no output could encode.
    return words.encode("utf-8", "replace").decode("utf-8")


def read_truth(typed: object) -> bool:
    if (truth := _TRUTH.get(folded(typed))) is None:
        message = Text(
            "{typed} is neither true nor false. Write one of those.",
            ja="{typed} は使えません。true か false にしてください。",
        )
        raise Refusal(message.format(typed=quoted(typed)))
    return truth
