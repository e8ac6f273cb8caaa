"""A rule set's parameters as a check reads them."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from jointcheck.errors import NotChecked, suggestion
from jointcheck.formula.functions import banded
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.values import EQUALITY_TOLERANCE
from jointcheck.rules.calc import Calc
from jointcheck.rules.parameter import Key, Parameter, Setting
from jointcheck.rules.trace import Relied
from jointcheck.text import Text


class Parameters:
    """`par.safety_factor` is a quantity. Whatever is read is listed with its evidence, and what
    has no value makes the check `not-checked`."""

    __slots__ = ("_calc", "_parameters", "_ruleset")

    def __init__(self, parameters: Mapping[str, Parameter], ruleset: str, calc: Calc) -> None:
        self._parameters, self._ruleset, self._calc = parameters, ruleset, calc

    def __getattr__(self, name: str) -> Quantity:
        return self.entry(name)

    def entry(self, name: str, *row: str) -> Quantity:
        """A row of a table: `par.entry("edge_distance", "sheared", "M22")`."""
        self._setting(name, row)
        return self._parameters[name].quantity(row)

    def choice(self, name: str, *row: str) -> str:
        """A parameter that is a word."""
        return str(self._setting(name, row).value)

    def flag(self, name: str, *row: str) -> bool:
        """A parameter that is true or false."""
        return bool(self._setting(name, row).value)

    def has(self, name: str, *row: str) -> bool:
        """Whether the parameter, or that row or group of rows, has a value."""
        if (parameter := self._parameters.get(name)) is None:
            return False
        # What a new edition has still to enter must stop the check, not send it down another branch.
        rows = (key for key in parameter.settings if key[: len(row)] == row)
        return any(parameter.usual_value(key) is not None for key in rows)

    def banded(self, name: str, *row: str, by: Quantity) -> Quantity:
        """From a table whose last keys are the upper ends of bands, in N and mm."""
        parameter = self._parameter(name)
        keys = {float(key[-1]): key for key in parameter.settings if key[:-1] == row}
        if not keys:
            raise NotChecked(self._no_row(parameter, row))
        values = {end: float(parameter.quantity(key).value) for end, key in keys.items()}
        value = banded(by, values)
        beyond = _BEYOND.format(title=parameter.title, given=by, end=f"{max(keys):g}")
        self._calc.needs(by <= by.holding(max(keys)), beyond)
        bands = np.searchsorted(ends := sorted(keys), by.value * (1 - EQUALITY_TOLERANCE))
        used = [keys[ends[band]] for band in np.flatnonzero(np.bincount(np.ravel(bands))[: len(ends)])] or [
            keys[ends[-1]]
        ]
        quantities = [self.entry(name, *key) for key in used]
        return quantities[0].holding(value)

    def _parameter(self, name: str) -> Parameter:
        if name not in self._parameters:
            cure = suggestion(name, self._parameters)
            raise AttributeError(f"the rule set {self._ruleset} has no parameter {name!r}. {cure}")
        return self._parameters[name]

    def _setting(self, name: str, row: Key) -> Setting:
        parameter = self._parameter(name)
        setting = parameter.settings.get(row)
        if setting is None:
            raise NotChecked(self._no_row(parameter, row))
        if setting.value is None:
            key = ".".join((name, *row))
            raise NotChecked(_NO_VALUE.format(title=parameter.title, name=key, ruleset=self._ruleset))
        self._calc._add(Relied(self._calc._active, parameter, row))
        return setting

    def _no_row(self, parameter: Parameter, row: Key) -> Text:
        return _NO_ROW.format(title=parameter.title, row=Text.join(map(parameter.word, row)))


_NO_VALUE = Text(
    "{title}: no value is known. Read it in the standard, and set {name} under [parameters.{ruleset}].",
    ja="{title}の値が不明である。基準で確認し、[parameters.{ruleset}] に {name} を与えること。",
)
_NO_ROW = Text(
    "{title}: the table has no entry for {row}. Check this part by other means.",
    ja="{title}の表に {row} の値がない。別途照査すること。",
)
_BEYOND = Text(
    "{title}: {given} is beyond the table, which ends at {end}.",
    ja="{title}の表は {end} までであり、{given} は範囲外である。",
)
