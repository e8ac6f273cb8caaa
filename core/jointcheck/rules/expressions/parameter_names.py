"""A rule set's parameters, and the rows of its tables, as an expression names them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from jointcheck.errors import Refusal, quoted, unknown
from jointcheck.formula.functions import constant
from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import folded
from jointcheck.rules.expressions.meaning import Value, Word
from jointcheck.rules.expressions.running import Reader, Sheet
from jointcheck.rules.expressions.syntax import Name, Quoted
from jointcheck.rules.parameter import Key, Parameter
from jointcheck.rules.parameters import Parameters
from jointcheck.text import Text


def parameter_sample(parameter: Parameter, name: Name) -> Value:
    """A value of the same sort and unit. Raises `Refusal` for a row that the table cannot have."""
    row = _possible_rows(parameter, name)[0]
    usual = parameter.usual_value(row)
    if isinstance(usual, bool):
        return usual
    if parameter.choices or isinstance(usual, str):
        return Word(str(usual), parameter.choices, parameter.title)
    return constant(usual or 1, parameter.unit)


def _possible_rows(parameter: Parameter, name: Name) -> list[Key]:
    typed = [*name.path[2:], *(key.words if isinstance(key, Quoted) else None for key in name.keys)]
    rows = [row for row in parameter.settings if len(row) == len(typed)]
    if not rows:
        example = "".join(f'["{key}"]' for key in next(iter(parameter.settings)))
        raise Refusal(_WRONG_DEPTH.format(source=quoted(name.source), name=parameter.name, example=example))
    for place, key in enumerate(typed):
        known = [row[place] for row in rows]
        rows = [row for row in rows if key is None or folded(row[place]) == folded(key)]
        if not rows:
            raise Refusal(unknown(Text("row", ja="行"), key, known))
    return rows


def refuse_unfit_keys(parameter: Parameter, name: Name, keys: Sequence[Value]) -> None:
    """A row is chosen by a word; the last key of a table of bands, by a quantity."""
    ends = (row[-1] for row in _possible_rows(parameter, name))
    by_band = (
        keys and isinstance(keys[-1], Quantity) and all(re.fullmatch(r"[\d.]+|inf", end) for end in ends)
    )
    if not all(isinstance(key, Word) for key in (keys[:-1] if by_band else keys)):
        raise Refusal(_NOT_A_KEY.format(source=quoted(name.source)))


def parameter_reader(parameter: Parameter, name: Name) -> Reader:
    """The value is read at each run, since a project or a joint may set it."""
    sample = parameter_sample(parameter, name)
    spelling = {folded(key): key for row in parameter.settings for key in row}

    def read(sheet: Sheet, keys: Sequence[Value]) -> Value:
        par: Parameters = sheet.arguments["par"]
        words = [*name.path[2:], *(key.text for key in keys if isinstance(key, Word))]
        row = [spelling.get(folded(word), word) for word in words]
        if keys and isinstance(keys[-1], Quantity):
            return par.banded(parameter.name, *row, by=keys[-1])
        if isinstance(sample, Quantity):
            return par.entry(parameter.name, *row)
        if isinstance(sample, bool):
            sheet.say(parameter.title, flag := par.flag(parameter.name, *row))
            return flag
        sheet.say(parameter.title, choice := par.choice(parameter.name, *row))
        return Word(choice, parameter.choices, parameter.title)

    return read


_NOT_A_KEY = Text(
    "{source} does not name a row. Choose it by a word, like [bolts.size].",
    ja="{source} では行が定まりません。[bolts.size] のように語で指定してください。",
)
_WRONG_DEPTH = Text(
    "{source} does not name one value. Write it like parameters.{name}{example}.",
    ja="{source} では値が一つに定まりません。parameters.{name}{example} のように書いてください。",
)
