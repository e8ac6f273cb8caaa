"""The inputs that a study varies, and the values that each takes."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np

from jointcheck.errors import InputError, Problem, Refusal, quoted, unknown
from jointcheck.formula.units import read_amount
from jointcheck.inputs.arrays import Steps
from jointcheck.inputs.keys import Key, find_key, keys_of, put, short_form
from jointcheck.model.fields import LARGEST_NUMBER, Measure, read_choice, read_truth
from jointcheck.model.joint import Joint
from jointcheck.text import Text

MOST_CANDIDATES = 20_000_000
MOST_GROUPS = 20_000

Vary: TypeAlias = Mapping[str, str | Iterable[float | str]]
"""From each key to its values: a list, or text such as `"20:40:2"` or `"M20,M22"`."""

_FIXED = ("format", "kind", "name", "note", "rulesets", "compare")
_COORDINATES = {"x": 1, "y": 2, "z": 3}


@dataclass(frozen=True, eq=False)
class Axis:
    """One varied input. Numbers are in the unit of `measure`.

    `shares` gives each place that a value goes to, with its share of it: a force in parts keeps
    its proportion of dead and live load. `linked` keys follow, with a value for each of the axis's.
    """

    key: str
    values: Sequence[Any]
    about: Key
    shares: Sequence[tuple[Steps, float]]
    short_for: str = ""
    linked: Sequence[Axis] = field(default=())

    @property
    def measure(self) -> Measure | None:
        return self.about.measure

    @property
    def on_arrays(self) -> bool:
        """Counts, sizes and grades are the same for all the candidates of one array."""
        return self.measure is not None and not self.measure.whole and not self.about.validated

    def written(self, index: int, share: float = 1) -> Any:
        """The value as a joint file holds it."""
        if self.measure is None:
            return self.values[index]
        number = float(self.values[index]) * share
        if self.measure.needs_unit:
            return f"{number!r} {self.measure.unit}"
        return int(number) if number.is_integer() else number

    def write(self, data: dict[str, Any], index: int) -> None:
        for steps, share in self.shares:
            put(data, steps, self.written(index, share), self.short_for)
        for other in self.linked:
            other.write(data, index)


@dataclass(frozen=True, slots=True)
class _Range:
    first: float
    step: float
    count: int

    def values(self) -> Any:
        numbers = self.first + self.step * np.arange(self.count)
        # So that 0.1 + 2 × 0.1 is the 0.3 that a user would type.
        return (
            np.round(numbers, 12 - math.ceil(math.log10(max(abs(numbers[0]), abs(numbers[-1]), 1e-9)))) + 0.0
        )


def axes_of(vary: Vary, kind: type[Joint], data: Mapping[str, Any]) -> list[Axis]:
    """Raises `InputError` with every fault, or if there are too many candidates."""
    axes: list[Axis] = []
    problems = []
    for typed, values in vary.items():
        try:
            axis = _axis(typed, kind, data)
            for other in axes:
                if _overlap(axis, other):
                    raise Refusal(_TWICE.format(other=other.key))
            axes.append(replace(axis, values=_pieces(values, axis.about)))
        except Refusal as refusal:
            problems.append(Problem("", f"--vary {typed}", refusal.message))
    if problems:
        raise InputError(*problems)
    _refuse_too_many(axes)
    return [replace(axis, values=_spread(axis)) for axis in axes]


def _overlap(first: Axis, second: Axis) -> bool:
    pairs = ((one, other) for one, _ in first.shares for other, _ in second.shares)
    if first.about.short_for or second.about.short_for:
        return first.key == second.key
    return any(all(a == b for a, b in zip(one, other, strict=False)) for one, other in pairs)


def _axis(typed: str, kind: type[Joint], data: Mapping[str, Any]) -> Axis:
    """Items of lists are counted from 1: `loads[2].tension`, `anchors.positions[3].x`."""
    plain = re.sub(r"\[(\d+)\]", r".\1", unicodedata.normalize("NFKC", typed).strip())
    words = plain.split(".")
    numbers = [int(word) for word in words if word.isdecimal()]
    key = find_key(kind, plain) or find_key(kind, ".".join(word for word in words if not word.isdecimal()))
    if key is None and words[-1] in _COORDINATES:
        key = find_key(kind, ".".join(word for word in words[:-1] if not word.isdecimal()))
        key, numbers = key if key and key.depth else None, [*numbers, _COORDINATES[words[-1]]]
    if key is None or key.path in _FIXED:
        known = (path for path, each in keys_of(kind).items() if path not in _FIXED and not each.open)
        raise Refusal(unknown(Text("input to vary", ja="変化させる入力"), typed, known))
    steps = _steps(key, [] if key.open else numbers, data)
    short_for = short_form(kind, key.path)
    if not short_for and not isinstance(_at(data, steps[:-1]), dict | list | None):
        raise Refusal(_NOT_IN_PARTS.format(whole=key.path.rpartition(".")[0]))
    return Axis(typed.strip(), (), key, _shares(key, steps, _at(data, steps)), short_for)


def _steps(key: Key, numbers: list[int], data: Mapping[str, Any]) -> list[str | int]:
    steps: list[str | int] = []

    def enter_list(*, may_be_implied: bool) -> None:
        items = _at(data, steps)
        count = len(items) if isinstance(items, list) else 0
        number = numbers.pop(0) if numbers else 1 if may_be_implied and count == 1 else 0
        if not 1 <= number <= count:
            name = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in steps)[1:]
            raise Refusal((_WHICH if count else _NO_ITEMS).format(list=name, count=count))
        steps.append(number - 1)

    for word in key.path.split("."):
        steps.append(word)
        if steps == key.repeated.split("."):
            enter_list(may_be_implied=True)
    for _ in range(key.depth):
        enter_list(may_be_implied=False)
    if numbers:
        raise Refusal(_NOT_A_LIST.format(key=key.path))
    return steps


def _at(data: Any, steps: Steps) -> Any:
    for step in steps:
        if not isinstance(data, list if isinstance(step, int) else Mapping):
            return None
        data = data.get(step) if isinstance(data, Mapping) else data[int(step)]
    return data


def _shares(key: Key, steps: Steps, given: object) -> list[tuple[Steps, float]]:
    if key.measure is None or not isinstance(given, Mapping):
        return [(steps, 1.0)]
    parts = {name: _number(given.get(name, 0), key.measure) for name in ("dead", "live")}
    if not (whole := sum(parts.values())):
        raise Refusal(_NO_PROPORTION.format(key=key.path))
    return [([*steps, name], part / whole) for name, part in parts.items()]


def _pieces(values: str | Iterable[float | str], key: Key) -> list[Any]:
    """Single values and ranges, which stay unspread until their size is known to be allowed."""
    pieces: list[Any] = []
    for item in _items(values):
        if isinstance(item, str) and ":" in item and not key.choices:
            pieces.append(_range(item, key.measure))
        elif key.measure is not None:
            pieces.append(_number(item, key.measure))
        else:
            pieces.append(_choice(item, key))
    if not pieces:
        raise Refusal(_HOW)
    return list(dict.fromkeys(pieces))


def _items(values: str | Iterable[float | str]) -> Iterator[float | str]:
    if not isinstance(values, str):
        yield from values if isinstance(values, Iterable) else (values,)
        return
    plain = re.sub("[，、]", ",", values).replace("：", ":")
    if re.search(r"\d,0\d\d", plain):
        raise Refusal(_THOUSANDS)
    yield from filter(None, map(str.strip, plain.split(",")))


def _number(typed: object, measure: Measure | None) -> float:
    """A value outside the field's limits is no error here: it makes an impossible candidate."""
    measure = measure or Measure("", Text(""), "")
    unbounded = Measure("", measure.label, measure.unit, at_least=-math.inf, at_most=LARGEST_NUMBER)
    if isinstance(typed, float | int) and not measure.needs_unit and abs(typed) <= LARGEST_NUMBER:
        return float(typed)
    return float(f"{unbounded.read(typed).value / measure.term.unit.scale:.15g}")


def _choice(typed: float | str, key: Key) -> Any:
    if key.choices == ("true", "false"):
        return read_truth(typed)
    if key.open and isinstance(typed, str):
        if typed.lower() in ("true", "false"):
            return read_truth(typed)
        return float(typed) if re.fullmatch(r"[-+]?\d+\.?\d*", typed) else typed
    if not key.choices:
        return typed.item() if isinstance(typed, np.generic) else typed
    try:
        return read_choice(typed, key.choices, key.title)
    except Refusal:
        # The same inch size has several spellings.
        for choice in key.choices:
            if (
                choice.endswith(" in")
                and str(typed).endswith("in")
                and read_amount(choice) == read_amount(str(typed))
            ):
                return choice
        raise


def _range(typed: str, measure: Measure | None) -> _Range:
    parts = typed.split(":")
    if len(parts) == 2 and measure and measure.whole:
        parts.append("1")
    if len(parts) != 3:
        raise Refusal(_HOW)
    if len({read_amount(part)[1] is None for part in parts if read_amount(part)[0]}) > 1:
        raise Refusal(_SOME_UNITS.format(typed=quoted(typed)))
    first, last, step = (_number(part, measure) for part in parts)
    if not step or not 0 <= (last - first) / step < math.inf:
        raise Refusal(_NEVER_ARRIVES.format(typed=quoted(typed)))
    return _Range(first, step, math.floor((last - first) / step * (1 + 1e-14) + 1e-9) + 1)


def _refuse_too_many(axes: Sequence[Axis]) -> None:
    sizes = {
        axis: sum(piece.count if isinstance(piece, _Range) else 1 for piece in axis.values) for axis in axes
    }
    groups = math.prod(size for axis, size in sizes.items() if not axis.on_arrays)
    count = math.prod(sizes.values())
    for found, limit, message in (
        (count, MOST_CANDIDATES, _TOO_MANY),
        (groups, MOST_GROUPS, _TOO_MANY_GROUPS),
    ):
        if found > limit:
            raise InputError(Problem("", "--vary", message.format(count=f"{found:,}", limit=f"{limit:,}")))


def _spread(axis: Axis) -> Any:
    pieces = [piece.values() if isinstance(piece, _Range) else [piece] for piece in axis.values]
    if axis.measure is None:
        return tuple(
            item.item() if isinstance(item, np.generic) else item for piece in pieces for item in piece
        )
    return np.concatenate(pieces)


_HOW = Text(
    "Give the values as FROM:TO:STEP, such as 20:40:2, or as a list, such as 22,25,28.",
    ja="値は 20:40:2 のように「始め:終わり:刻み」で与えるか、22,25,28 のように並べてください。",
)
_THOUSANDS = Text(
    "Commas part the values here. Write numbers without thousands separators.",
    ja="ここではコンマは値の区切りです。数値に桁区切りを付けないでください。",
)
_SOME_UNITS = Text(
    "In {typed} only some of the numbers have a unit. Give it to all three, or to none.",
    ja="{typed} は一部の数値にだけ単位があります。三つ全てに付けるか、全て省いてください。",
)
_NEVER_ARRIVES = Text(
    "The step of {typed} does not lead from its start to its end. Write FROM:TO:STEP, such as 20:40:2.",
    ja="{typed} の刻みでは始めから終わりに進めません。20:40:2 のように「始め:終わり:刻み」で書いてください。",
)
_TWICE = Text(
    "This input is already varied by {other}. Keep one.",
    ja="この入力は {other} で指定済みです。一つにしてください。",
)
_WHICH = Text(
    "Say which entry of {list}, from 1 to {count}, as in {list}[1].",
    ja="{list} には {count} 個の項目があります。{list}[1] のように、1 から数えた番号で指定してください。",
)
_NO_ITEMS = Text(
    "The joint has no {list} to vary. Add one to its file.",
    ja="継手に {list} がありません。ファイルに追加してください。",
)
_NOT_A_LIST = Text(
    "{key} has no such entry. Remove the number.", ja="{key} にその項目はありません。番号を除いてください。"
)
_NOT_IN_PARTS = Text(
    "The file gives {whole} as one number. Vary that, or give it in parts there.",
    ja="ファイルでは {whole} が一つの数値です。それを変化させるか、ファイルで内訳を与えてください。",
)
_NO_PROPORTION = Text(
    "The parts of {key} add up to zero, so they have no proportion to keep. Vary {key}.dead or {key}.live.",
    ja="{key} の内訳の合計が 0 で、割合が定まりません。{key}.dead か {key}.live を変化させてください。",
)
_TOO_MANY = Text(
    "This makes {count} candidates, more than the limit of {limit}. Take larger steps, or vary less.",
    ja="候補が {count} 通りになり、上限の {limit} 通りを超えます。刻みを大きくするか、変化させる入力を減らしてください。",
)
_TOO_MANY_GROUPS = Text(
    "This makes {count} combinations of counts, sizes, grades and parameters, more than the limit of {limit}. "
    "Give fewer of them.",
    ja="本数、呼び、等級、係数の組合せが {count} 通りになり、上限の {limit} 通りを超えます。減らしてください。",
)
