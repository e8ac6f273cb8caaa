"""Every formula against a series of tests: statistics, scatter plots and the measurements."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from jointcheck.document import words
from jointcheck.formula.rounding import significant
from jointcheck.outline.blocks import Block, Figure, Heading, Paragraph, Table, Words
from jointcheck.outline.plot import Plot, Series
from jointcheck.study.experiments import FAILURES, Experiment
from jointcheck.study.records import CLOSE_LIFE, Record, Trial
from jointcheck.text import Text

_SERIES_IN_A_PLOT = 3
_KILONEWTON = 1e3
_SHORTEST_PLOTTED = 10
_FORMULA = Text("Formula", ja="算定式")
_TESTS = Text("Tests", ja="供試体数")
_SAFE = Text("Safe", ja="安全側")
_DESIGN = Text("design values", ja="設計値")
_MEAN = Text("formulas without a safety margin", ja="安全率を含まない式")
_STATIC = Text(
    "The ratio is the calculated load over the measured one. It is on the safe side at 1 or less. SD is its standard "
    "deviation. A design value is meant to lie well below the tests, an allowable value further than a factored one.",
    ja="比は計算値を実験値で除したものであり、1 以下を安全側とする。設計値は実験値を十分に下回るべき値であり、"
    "許容値は限界状態の制限値よりさらに低い。",
)
_FATIGUE = Text(
    "Each formula is asked for the upper load at which the specimen just lasts its measured life; for a code, that is "
    "the greatest load that passes its check. The ratio is that load over the test's, and is on the safe side at 1 or "
    "less. The statistics are of the tests in which a bolt broke. The last columns count the plate or weld failures "
    "under a load that the formula would not allow, and the unbroken specimens that it expects to survive. "
    "A test is left out where a formula gives it no load, as where a code asks for no check at so few cycles.",
    ja="各式について、実験の繰返し回数をちょうど寿命とする上限荷重（基準では照査を満たす最大の荷重）を求めた。比はこれを実験の"
    "上限荷重で除したものであり、1 以下を安全側とする。統計はボルトが破断した供試体についての値である。"
    "右の 2 列は、板または溶接部が"
    "破壊した供試体のうち式がその荷重を許容しないものの数と、未破壊の供試体のうち式でも破壊しないものの数である。"
    "繰返し回数が少なく照査を要しない場合など、式が荷重を与えない供試体は除いた。",
)
_LIVES = Text(
    "A life is missed if the bolt broke although the method gave a life beyond its range. Such a life counts as "
    "neither close nor safe, and is not plotted.",
    ja="「見逃し」は、適用範囲を超える長寿命と推定したにもかかわらずボルトが破断したものである。"
    "{factor} 倍以内にも安全側にも数えず、図にも示さない。",
).format(factor=CLOSE_LIFE)


def chapter(trial: Trial) -> Iterator[Block]:
    experiment = trial._experiment
    yield Heading(1, trial.title)
    yield Paragraph(words.labelled(words.SOURCE, trial.source))
    yield from map(Paragraph, trial.notes)
    yield Heading(2, Text("Bias and scatter", ja="偏りとばらつき"))
    yield Paragraph(_FATIGUE if experiment.is_fatigue else _STATIC)
    yield from statistics(trial)
    yield Heading(2, Text("Scatter plots", ja="計算値と実験値の比較図"))
    for _, records in _by_basis(trial):
        yield from _load_plots(experiment, records)
    yield from _life_plots(
        experiment, [record for record in trial.records if record.lives and record.lives.count]
    )
    yield Heading(2, Text("The measurements", ja="実験値"))
    yield _measurements(experiment)


def _by_basis(trial: Trial) -> Iterator[tuple[Text, list[Record]]]:
    """Design values and mean values never share a table or a plot."""
    for basis, is_design in ((_MEAN, False), (_DESIGN, True)):
        if records := [
            each for each in trial.records if each.loads.count and (each.basis == "design") == is_design
        ]:
            yield basis, records


def _name(record: Record) -> Text:
    return Text("{title} ‡").format(title=record.title) if record.calibrated else record.title


def _ratio(value: float | None) -> str:
    return words.DASH if value is None else f"{value:.3f}"


def _share(part: int, whole: int) -> str:
    return f"{part} ({100 * part / whole:.0f} %)"


def statistics(trial: Trial) -> Iterator[Block]:
    experiment = trial._experiment
    header = [
        _FORMULA,
        _TESTS,
        Text("Mean", ja="平均"),
        Text("SD", ja="標準偏差"),
        Text("Least", ja="最小"),
        Text("Greatest", ja="最大"),
        _SAFE,
    ]
    header += [
        Text("Plate failures safe", ja="板の破壊"),
        Text("Run-outs passed", ja="未破壊"),
    ] * experiment.is_fatigue
    plates, runouts = (int((experiment.failed == part).sum()) for part in ("plate", "none"))
    for basis, records in _by_basis(trial):
        rows: list[list[Words]] = []
        for record in records:
            loads = record.loads
            figures = map(_ratio, (loads.mean, loads.deviation, loads.least, loads.greatest))
            others = [f"{record.other_failures_safe} / {plates}", f"{record.runouts_passed} / {runouts}"]
            rows.append(
                [
                    _name(record),
                    str(loads.count),
                    *figures,
                    _share(loads.safe, loads.count),
                    *others * experiment.is_fatigue,
                ]
            )
        caption = words.labelled(Text("Calculated over measured load", ja="荷重の計算値と実験値の比"), basis)
        yield Table(caption, header, rows, "l" + "r" * (len(header) - 1))
    yield from _life_table(trial.records)
    if any(record.calibrated for record in trial.records):
        yield Paragraph(
            Text(
                "‡ Calibrated by its author on these same tests.",
                ja="‡ 提案者がこの実験結果で係数を定めた式である。",
            ),
            "note",
        )
    if silent := [
        words.bracketed(each.title, each._check) if each._check else each.title
        for each in trial.records
        if not each.loads.count
    ]:
        said = Text(
            "These give no value for the specimens, being outside their scope or lacking a factor: {names}.",
            ja="次の式は、適用範囲外であるか係数が定まらないため、この供試体に対する値を与えない：{names}。",
        )
        yield Paragraph(said.format(names=Text.join(silent, Text("; ", ja="／"))), "note")


def _life_table(records: Sequence[Record]) -> Iterator[Block]:
    rows: list[list[Words]] = [
        [
            _name(record),
            str(lives.count),
            words.DASH if lives.median is None else significant(lives.median, 2),
            _share(lives.close, lives.count),
            _share(lives.safe, lives.count),
            str(lives.missed),
        ]
        for record in records
        if (lives := record.lives) and lives.count
    ]
    if rows:
        close = Text("Within a factor of {factor}", ja="{factor} 倍以内").format(factor=CLOSE_LIFE)
        header = [_FORMULA, _TESTS, Text("Median", ja="中央値"), close, _SAFE, Text("Missed", ja="見逃し")]
        yield Table(
            Text("Calculated over measured life", ja="寿命の計算値と実験値の比"), header, rows, "lrrrrr"
        )
        yield Paragraph(_LIVES, "note")


def _in_plots(records: Sequence[Record], most: int) -> Iterator[tuple[list[Record], Text]]:
    """The records for each plot, and its key. Formulas that give the same values share their points."""
    alike: dict[bytes, list[Record]] = {}
    for record in records:
        alike.setdefault(record._calculated.round().tobytes(), []).append(record)
    groups = list(alike.values())
    for places in np.array_split(range(len(groups)), math.ceil(len(groups) / most)) if groups else ():
        shown = [groups[place] for place in places]
        keys = (
            words.labelled(_label(each[0]), Text.join((r.title for r in each), Text(" = "))) for each in shown
        )
        yield [each[0] for each in shown], Text.join(keys, Text("; ", ja="／"))


def _label(record: Record) -> str:
    return record.under if record._check else record.id


def _load_plots(experiment: Experiment, records: Sequence[Record]) -> Iterator[Figure]:
    shown = experiment.failed == "bolt" if experiment.is_fatigue else experiment.failed != "none"
    measured = experiment.loads[shown] / _KILONEWTON
    ends = [0.9 * float(measured.min()), 1.05 * float(measured.max())]
    caption = Text(
        "Calculated against measured load per bolt; below the line is safe. {key}",
        ja="1 本当たりの荷重の計算値と実験値（線より下が安全側）。{key}",
    )
    for group, key in _in_plots(records, _SERIES_IN_A_PLOT):
        series = [
            Series(
                _label(each), measured.tolist(), (each._calculated[shown] / _KILONEWTON).tolist(), "points"
            )
            for each in group
        ]
        yield Figure(
            caption.format(key=key),
            Plot("$F_exp$ (kN)", "$F_cal$ (kN)", [*series, Series("1 : 1", ends, ends, "guide")]),
        )


def _life_plots(experiment: Experiment, records: Sequence[Record]) -> Iterator[Figure]:
    shown = experiment.failed == "bolt"
    measured = experiment.cycles[shown]
    caption = Text(
        "Calculated against measured life; a life under {least} cycles is drawn at {least}. {key}",
        ja="寿命の計算値と実験値（{least} 回未満は {least} 回の位置に示す）。{key}",
    ).format(least=_SHORTEST_PLOTTED)
    for group, key in _in_plots(records, 2):
        low, high = float(measured.min()), float(measured.max())
        series = []
        for each in group:
            lives = np.maximum(each._lives[shown], _SHORTEST_PLOTTED)
            series.append(
                Series(
                    _label(each),
                    measured.tolist(),
                    np.where(np.isinf(lives), np.nan, lives).tolist(),
                    "points",
                )
            )
        band = [low * CLOSE_LIFE, high * CLOSE_LIFE, np.nan, low / CLOSE_LIFE, high / CLOSE_LIFE]
        series.append(Series("1 : 1", [low, high], [low, high], "guide"))
        series.append(
            Series(f"× {CLOSE_LIFE}, ÷ {CLOSE_LIFE}", [low, high, np.nan, low, high], band, "guide")
        )
        yield Figure(caption.format(key=key), Plot("$N_exp$", "$N_cal$", series, log_x=True, log_y=True))


def _measurements(experiment: Experiment) -> Table:
    def kilonewtons(force: float) -> str:
        return f"{force / _KILONEWTON:.1f}"

    fatigue = experiment.is_fatigue
    measured = (
        [
            Text("Lower load (kN)", ja="下限荷重 (kN)"),
            Text("Upper load (kN)", ja="上限荷重 (kN)"),
            Text("Cycles", ja="繰返し回数"),
        ]
        if fatigue
        else [Text("Load at failure (kN)", ja="最大荷重 (kN)")]
    )
    rows: list[list[Words]] = []
    for test, lower, load, cycles in zip(
        experiment.tests, experiment.lower, experiment.loads, experiment.cycles, strict=True
    ):
        figures = (
            [kilonewtons(lower), kilonewtons(load), f"{cycles:,.0f}"] if fatigue else [kilonewtons(load)]
        )
        rows.append([test.name, *figures, FAILURES[test.failed]])
    header = [Text("Specimen", ja="供試体"), *measured, Text("Part that failed", ja="破壊した部位")]
    return Table(
        Text("Test results, for one bolt", ja="実験結果（ボルト 1 本当たり）"),
        header,
        rows,
        "l" + "r" * len(measured) + "l",
    )
