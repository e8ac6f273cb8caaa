"""How each formula did against the installed tests: its bias, its scatter and its share on the safe side."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from jointcheck.formula.rounding import significant
from jointcheck.formula.values import Mask, Values
from jointcheck.rules.definitions import Variant
from jointcheck.rules.registry import Registry
from jointcheck.study.experiments import Experiment
from jointcheck.text import Text

CLOSE_LIFE = 3
"""A life within this factor of the test counts as close."""
_WIDEST_SEARCH = 4
_BISECTIONS = 14


@dataclass(frozen=True, slots=True)
class Loads:
    """Calculated over measured load, for the `count` tests that have a value. `safe` of them are at most 1."""

    count: int
    mean: float | None
    deviation: float | None
    least: float | None
    greatest: float | None
    safe: int


@dataclass(frozen=True, slots=True)
class Lives:
    """Calculated over measured life, for the bolts that broke. `median` is None where most of the
    lives are beyond the method's range; `missed` counts those that broke but were said to outlast it."""

    count: int
    median: float | None
    close: int
    safe: int
    missed: int


@dataclass(frozen=True, slots=True)
class Record:
    """One variant, or one rule set's check, against one series of tests.

    In fatigue, `loads` compares the upper load that the formula gives for the measured life, where
    a bolt broke. Of the other tests, `other_failures_safe` counts those in which a plate broke under
    a load that the formula would not allow, and `runouts_passed` those that it rightly lets survive.
    """

    under: str
    id: str
    title: Text
    basis: str
    calibrated: bool
    loads: Loads
    _calculated: Values
    lives: Lives | None = None
    other_failures_safe: int | None = None
    runouts_passed: int | None = None
    _lives: Values = None
    _check: Text | None = None


@dataclass(frozen=True, slots=True)
class Trial:
    """One series of tests, and every formula against it."""

    name: str
    title: Text
    source: Text
    notes: Sequence[Text]
    tests: int
    records: Sequence[Record]
    _experiment: Experiment


@lru_cache(maxsize=4)
def _experiments(registry: Registry) -> dict[str, Experiment]:
    return {name: Experiment(path, registry) for name, path in registry.experiments.items()}


def trials_of(registry: Registry) -> list[Trial]:
    """Raises `InputError` if a file of tests is malformed."""
    trials = []
    for name, experiment in sorted(_experiments(registry).items(), key=lambda each: each[1].is_fatigue):
        file = experiment.file
        records = [*_variant_records(experiment, registry), *_check_records(experiment, registry)]
        trials.append(
            Trial(name, file.title, file.source, file.notes, len(experiment.tests), records, experiment)
        )
    return trials


def _variant_records(experiment: Experiment, registry: Registry) -> Iterator[Record]:
    for variant in registry.variants.values():
        if variant.family == experiment.file.family and experiment.covers(variant.kinds):
            about = (
                variant.family,
                variant.id,
                variant.title,
                variant.basis,
                variant.id in experiment.file.calibrated,
            )
            if experiment.is_fatigue:
                lives = experiment.lives(variant, experiment.loads)
                yield _fatigue_record(experiment, about, partial(_outlasts, experiment, variant), lives)
            else:
                strengths = experiment.strengths(variant)
                yield Record(
                    *about, _loads((strengths / experiment.loads)[experiment.failed != "none"]), strengths
                )


def _outlasts(experiment: Experiment, variant: Variant, loads: Values) -> Mask:
    return experiment.lives(variant, loads) >= experiment.cycles


def _check_records(experiment: Experiment, registry: Registry) -> Iterator[Record]:
    for id in registry.ruleset_paths if experiment.is_fatigue and experiment.file.topic else ():
        ruleset = registry.ruleset(id)
        for check in ruleset.checks:
            if check.rule.topic == experiment.file.topic and experiment.covers(check.rule.kinds):
                about = (id, check.rule.id, ruleset.short_title, "design", False)
                record = _fatigue_record(experiment, about, partial(experiment.passes, ruleset, check), None)
                yield replace(record, _check=check.rule.title)


def _fatigue_record(
    experiment: Experiment,
    about: tuple[str, str, Text, str, bool],
    survives: Callable[[Values], Mask],
    lives: Values | None,
) -> Record:
    greatest, failed = _greatest_load(experiment, survives), experiment.failed
    ratios, bolts = greatest / experiment.loads, failed == "bolt"
    return Record(
        *about,
        _loads(ratios[bolts]),
        greatest,
        None if lives is None else _lives((lives / experiment.cycles)[bolts]),
        int((ratios[failed == "plate"] <= 1).sum()),
        int((ratios[failed == "none"] >= 1).sum()),
        lives,
    )


def _greatest_load(experiment: Experiment, survives: Callable[[Values], Mask]) -> Values:
    """The upper load at which each specimen would just last its measured life; NaN if there is none."""
    least, most = experiment.lower, _WIDEST_SEARCH * experiment.loads
    low, high = least, most
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        lasts = survives(middle)
        low, high = np.where(lasts, middle, low), np.where(lasts, high, middle)
    return np.where((low > least) & (high < most), (low + high) / 2, np.nan)


def _loads(ratios: Values) -> Loads:
    known = ratios[np.isfinite(ratios)]
    if not len(known):
        return Loads(0, None, None, None, None, 0)
    deviation = float(known.std(ddof=1)) if len(known) > 1 else None
    least, greatest = float(known.min()), float(known.max())
    return Loads(len(known), float(known.mean()), deviation, least, greatest, int((known <= 1).sum()))


def _lives(ratios: Values) -> Lives:
    known = ratios[~np.isnan(ratios)]
    median = float(np.median(known)) if len(known) else math.nan
    return Lives(
        len(known),
        median if 0 < median < math.inf else None,
        int(((known >= 1 / CLOSE_LIFE) & (known <= CLOSE_LIFE)).sum()),
        int((known <= 1).sum()),
        int(np.isinf(known).sum()),
    )


@lru_cache(maxsize=512)
def measured_record(registry: Registry, family: str, id: str) -> Text | None:
    """A variant's bias and scatter over all the installed tests of its family, in a few words."""
    variant = registry.variants.get((family, id))
    series = [each for each in _experiments(registry).values() if each.file.family == family]
    if variant is None or not (series := [each for each in series if each.covers(variant.kinds)]):
        return None
    static = [
        (each.strengths(variant) / each.loads)[each.failed != "none"]
        for each in series
        if not each.is_fatigue
    ]
    fatigue = [
        (each.lives(variant, each.loads) / each.cycles)[each.failed == "bolt"]
        for each in series
        if each.is_fatigue
    ]
    phrase = (
        _of_loads(_loads(np.concatenate(static))) if static else _of_lives(_lives(np.concatenate(fatigue)))
    )
    if phrase is not None and any(id in each.file.calibrated for each in series):
        return _CALIBRATED.format(record=phrase)
    return phrase


def _of_loads(loads: Loads) -> Text | None:
    if loads.mean is None:
        return None
    deviation = "—" if loads.deviation is None else f"{loads.deviation:.2f}"
    return Text(
        "Calculated over test: mean {mean}, SD {deviation}; {safe} of {count} tests safe",
        ja="計算値／実験値の平均 {mean}、標準偏差 {deviation}、{count} 体中 {safe} 体が安全側",
    ).format(mean=f"{loads.mean:.2f}", deviation=deviation, safe=loads.safe, count=loads.count)


def _of_lives(lives: Lives) -> Text | None:
    if not lives.count:
        return None
    return Text(
        "Life over test: median {median}; of {count} tests, {close} within a factor of {factor} and {safe} safe",
        ja="寿命の計算値／実験値の中央値 {median}、{count} 体中 {close} 体が {factor} 倍以内、{safe} 体が安全側",
    ).format(
        median="—" if lives.median is None else significant(lives.median, 2),
        count=lives.count,
        close=lives.close,
        factor=CLOSE_LIFE,
        safe=lives.safe,
    )


_CALIBRATED = Text("{record} (calibrated on these tests)", ja="{record}（この実験で係数を定めた式）")
