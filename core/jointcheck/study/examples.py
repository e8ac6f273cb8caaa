"""Worked examples: reading one, running it, and comparing our values with the published ones."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import PlainValidator

from jointcheck.errors import InputError, Problem, Refusal, quoted, unknown
from jointcheck.formula import units
from jointcheck.formula.quantity import Quantity
from jointcheck.formula.rounding import last_place
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Options, prepare
from jointcheck.inputs.validation import validated
from jointcheck.model.fields import Label, Measure
from jointcheck.model.section import Section
from jointcheck.rules.evaluation import Job
from jointcheck.rules.registry import Registry
from jointcheck.rules.results import JointResult, Result, worst_of
from jointcheck.study.data_files import FORMAT, Name, Words, overlaid, read_as
from jointcheck.text import Symbol, Text

ORIGINS = {"printed": Text("printed", ja="掲載値"), "recomputed": Text("recomputed", ja="再計算値")}
_STATUSES = ("ok", "ng", "not-checked", "info")
_HEADLINES = {
    "ratio": Text("ratio", ja="比"),
    "demand": Text("demand", ja="作用値"),
    "limit": Text("limit", ja="限界値"),
}
_VERDICT = Text("verdict", ja="判定")
_ROUNDING_NOISE = 1e-9
_TOLERANCE = Measure("", Text("Tolerance", ja="許容差"), "", at_least=0, at_most=0.5)


@dataclass(frozen=True, slots=True)
class Figure:
    """A number as it was published. `half_place` is half a unit of its last digit."""

    number: float
    unit: units.Unit | None
    digits: str
    half_place: float


def _read_value(typed: object) -> Figure | str:
    if isinstance(typed, str) and typed in _STATUSES:
        return typed
    number, unit = units.read_amount(str(typed))
    plain = unicodedata.normalize("NFKC", str(typed)).replace(",", "").replace("−", "-").strip()
    decimal = re.match(r"[-+]?\d*\.?\d+(?:[eE][-+]?\d+)?", plain)
    if not math.isfinite(number):
        raise Refusal(_NOT_FINITE.format(typed=quoted(typed)))
    if decimal and float(decimal[0]) == number:
        return Figure(number, unit, decimal[0], last_place(decimal[0]) / 2 if number else 0)
    return Figure(number, unit, f"{number:g}", 0)


class Expectation(Section):
    under: Annotated[str, Label(Text("The rule set or family", ja="基準または算定式の種類"))]
    id: Annotated[str, Label(Text("The id of the check or variant", ja="照査項目または算定式の id"))]
    field: Annotated[str, Label(Text("The name of the value", ja="値の名前"))]
    value: Annotated[Figure | str, PlainValidator(_read_value)]
    tolerance: Annotated[Quantity | None, _TOLERANCE] = None
    load: Name = ""
    row: Annotated[Quantity | None, Measure("", Text("Row", ja="行"), "", at_least=1, whole=True)] = None
    origin: Annotated[Literal["printed", "recomputed"], Label(Text("Origin", ja="値の出所"), ORIGINS)] = (
        "printed"
    )


class Case(Section):
    """One of several joints in an example. `joint` holds only what differs."""

    name: Name
    joint: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies it)
    expect: tuple[Expectation, ...]


class Example(Section):
    format: Annotated[Quantity, FORMAT] = FORMAT.default(1)
    title: Words
    source: Words
    errata: tuple[Words, ...] = ()
    joint: dict[str, Any]
    expect: tuple[Expectation, ...] = ()
    cases: tuple[Case, ...] = ()


@dataclass(frozen=True, slots=True)
class Agreement:
    """One published value beside ours, both in `unit`. With no value of ours, `reason` says why.

    `difference` and `tolerance` are shares of the published value.
    """

    case: str
    kind: str
    under: str
    id: str
    field: str
    load: str
    origin: Literal["printed", "recomputed"]
    published: float | str
    printed: str
    _under: Text
    _title: Text
    _symbol: Text
    ours: float | str | None = None
    unit: str = ""
    difference: float | None = None
    tolerance: float | None = None
    agrees: bool = False
    reason: Text | None = None


@dataclass(frozen=True, slots=True)
class ExampleResult:
    """`name` is `plugin/file`."""

    name: str
    title: Text
    source: Text
    errata: Sequence[Text]
    values: Sequence[Agreement]

    @property
    def agrees(self) -> bool:
        return all(value.agrees for value in self.values)

    def __repr__(self) -> str:
        return f"<ExampleResult {self.name}: {'agrees' if self.agrees else 'differs'}>"


def run_example(name: str, path: Path, registry: Registry) -> ExampleResult:
    """Raises `InputError` if the file is malformed. A value that is missing is a mismatch."""
    example = read_as(Example, path)
    cases = [(f"cases[{number}].", case) for number, case in enumerate(example.cases, 1) if case.expect]
    if example.expect:
        cases.insert(0, ("", Case.model_construct(name="", expect=example.expect)))
    if not cases:
        raise InputError(Problem(str(path), "expect", _NOTHING_EXPECTED))
    values: list[Agreement] = []
    problems: list[Problem] = []
    for place, case in cases:
        try:
            result = _checked(overlaid(example.joint, case.joint), case.expect, path, place, registry)
            values += _agreements(case, result, path, place)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return ExampleResult(name, example.title, example.source, example.errata, values)


def _checked(
    joint: dict[str, Any], expect: Sequence[Expectation], path: Path, place: str, registry: Registry
) -> JointResult:
    """An example of variants alone needs no rule set."""
    draft = Draft(str(path), joint, folder=path.parent)
    try:
        if "rulesets" in joint or any(each.under not in _families_of(registry) for each in expect):
            return JointResult(prepare(draft, Options(registry)))
        return JointResult(Job(validated(draft, registry), str(path), (), (), registry))
    except InputError as error:
        raise InputError(
            *(replace(p, key=f"{place}joint.{p.key}") if p.file == draft.file else p for p in error.problems)
        ) from None


def _families_of(registry: Registry) -> list[str]:
    return list(dict.fromkeys(family for family, _ in registry.variants))


def _agreements(case: Case, joint: JointResult, path: Path, place: str) -> Iterator[Agreement]:
    problems = []
    for number, expected in enumerate(case.expect, 1):
        try:
            yield _compared(case.name, expected, joint)
        except Refusal as refusal:
            problems.append(Problem(str(path), f"{place}expect[{number}]", refusal.message))
    if problems:
        raise InputError(*problems)


def _compared(case: str, expected: Expectation, joint: JointResult) -> Agreement:
    value = expected.value
    if isinstance(value, str) != (expected.field == "status"):
        raise Refusal(_WRONG_KIND.format(statuses=", ".join(_STATUSES)))
    published, printed = (value, value) if isinstance(value, str) else (value.number, value.digits)
    results = _results(expected, joint)
    about = (case, joint.kind, expected.under, expected.id, expected.field, expected.load, expected.origin)
    blank = Agreement(*about, published, printed, *_names(expected, joint, results))
    if not results:
        return replace(blank, reason=_NOT_RUN)
    worst = worst_of(results)
    if isinstance(value, str):
        agrees = worst.status == value
        return replace(blank, ours=worst.status, agrees=agrees, reason=None if agrees else worst.reason)
    found = [(result, got) for result in results if (got := _number(result, expected)) is not None]
    if not found:
        known = [*_HEADLINES, *(name for result in results for name in result.values)]
        absent = _NO_VALUE if expected.field in known else unknown(_FIELD, expected.field, known)
        return replace(blank, unit=value.unit.name if value.unit else "", reason=worst.reason or absent)
    # Among cases that are equally bad, such as those with no limit, the greatest value is taken.
    found.sort(key=lambda pair: -pair[1][0])
    ours, dimension = dict(found)[worst_of([result for result, _ in found])]
    unit = value.unit or units.bare_unit(dimension)
    if unit.dimension != dimension:
        raise Refusal(_WRONG_UNIT.format(typed=unit.name, unit=units.bare_unit(dimension).name or "1"))
    ours /= unit.scale
    size = abs(value.number)
    allowed = value.half_place if expected.tolerance is None else float(expected.tolerance.value) * size
    return replace(
        blank,
        ours=ours,
        unit=unit.name,
        difference=ours / value.number - 1 if size else None,
        tolerance=allowed / size if size else None,
        agrees=abs(ours - value.number) <= allowed + _ROUNDING_NOISE * (size or 1),
    )


def _results(expected: Expectation, joint: JointResult) -> list[Result]:
    registry = joint._job.registry
    running = [ruleset.id for ruleset in joint.rulesets]
    if expected.under in running:
        ruleset = joint[expected.under]
        known, results = [check.rule.id for check in ruleset._ruleset.checks], ruleset.checks
    elif expected.under in _families_of(registry):
        known = [id for family, id in registry.variants if family == expected.under]
        results = [each for each in joint.variants if each.topic == expected.under]
    else:
        raise Refusal(unknown(_UNDER, expected.under, [*running, *_families_of(registry)]))
    results = [each for each in results if each.id == expected.id]
    if not results and expected.id not in known:
        raise Refusal(unknown(Text("check or variant", ja="照査項目・算定式"), expected.id, known))
    loads = [each.load for each in results if each.load]
    if expected.load and results and expected.load not in loads:
        raise Refusal(unknown(Text("load case", ja="荷重ケース"), expected.load, loads))
    return [each for each in results if expected.load in ("", each.load)]


def _names(expected: Expectation, joint: JointResult, results: Sequence[Result]) -> tuple[Text, Text, Text]:
    """For a document: the rule set or family, the check or variant, and the value."""
    registry, field = joint._job.registry, expected.field
    sets = {each.id: each._ruleset.short_title for each in joint.rulesets}
    family = registry.families.get(expected.under)
    under = sets.get(expected.under) or (family.title if family else Text.plain(expected.under))
    symbol = _HEADLINES.get(field) or (_VERDICT if field == "status" else Text.plain(field))
    term = next((each.values[field].term for each in results if field in each.values), None)
    if term and field not in _HEADLINES:
        symbol = Text("{symbol}").format(symbol=Symbol(term.symbol)) if term.symbol else term.label
    if expected.row is not None:
        symbol = Text("{symbol} [{row}]").format(symbol=symbol, row=expected.row)
    return under, results[0].title if results else Text.plain(expected.id), symbol


def _number(result: Result, expected: Expectation) -> tuple[float, units.Dimension] | None:
    """In N and mm. Of a value with a row for each bolt or anchor: the row asked for, or the greatest."""
    if expected.field in _HEADLINES:
        number = getattr(result, expected.field)
        unit = units.unit("" if expected.field == "ratio" else result.unit)
        return None if number is None else (number * unit.scale, unit.dimension)
    if (quantity := result.values.get(expected.field)) is None:
        return None
    rows = quantity.value.ravel()
    if expected.row is not None:
        rows = rows[int(expected.row) - 1 : int(expected.row)]
    return (float(rows.max()), quantity.dimension) if len(rows) and math.isfinite(rows.max()) else None


_FIELD = Text("value", ja="値")
_UNDER = Text("rule set of this joint, or family of variants", ja="基準・算定式の種類")
_NOT_FINITE = Text(
    "{typed} is not finite. Give the published number.",
    ja="{typed} は有限ではありません。掲載値を与えてください。",
)
_NOTHING_EXPECTED = Text(
    "The example expects nothing. List the published values under expect.",
    ja="期待値がありません。expect に掲載値を書いてください。",
)
_WRONG_KIND = Text(
    'With field = "status", give one of {statuses}; with any other field, a number.',
    ja='field = "status" では {statuses} のいずれかを、それ以外では数値を与えてください。',
)
_WRONG_UNIT = Text(
    "{typed} is the wrong kind of unit for this value. Give it in {unit} or a unit of that kind.",
    ja="{typed} は単位の種類が違います。{unit} またはそれと同じ種類の単位にしてください。",
)
_NOT_RUN = Text("The check had nothing to act on in this joint.", ja="この継手では照査の対象がない。")
_NO_VALUE = Text("The check gave no such value for this joint.", ja="この継手ではその値が得られない。")
