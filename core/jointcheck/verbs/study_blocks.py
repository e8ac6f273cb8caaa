"""Sweeps and sizings as tables and sentences, for the terminal and the workbench."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from jointcheck.document import words
from jointcheck.formula.rounding import ratio_text
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.rules.results import Unread
from jointcheck.study.sizing import Candidate, Sizing
from jointcheck.study.sweeps import IMPOSSIBLE, Sweep, counted
from jointcheck.text import Text
from jointcheck.verbs.exporting import GOVERNING_CHECK, UNBUILDABLE

Naming = Callable[[str], Words]

_MOST_ROWS_SHOWN = 100
_OUTCOMES = {**words.OUTCOMES, "impossible": UNBUILDABLE}
_WRITE_IT = Text(
    "To see every candidate, write a table with -o.", ja="全ての候補を見るには、-o で表に出力してください。"
)


def shown(value: object) -> str:
    return (
        f"{value:.10g}"
        if isinstance(value, float)
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )


def tally(sweep: Sweep) -> Iterator[Paragraph]:
    counts = {
        name: f"{getattr(sweep, name):,}"
        for name in ("candidates", "passing", "failing", "incomplete", "impossible")
    }
    yield Paragraph(_TALLY.format(**counts))
    first = sweep.result(int((sweep._status == IMPOSSIBLE).argmax())) if sweep.impossible else None
    for problem in first.problems[:1] if isinstance(first, Unread) else ():
        yield Paragraph(_FIRST_IMPOSSIBLE.format(key=problem.key, why=problem.message), "note")


def sweep_blocks(sweep: Sweep, *, written: bool) -> Iterator[Block]:
    names = [
        id if id in sweep._governing else words.bracketed(id, Text("ref.", ja="参考"))
        for id in sweep.rulesets
    ]
    if sweep.candidates <= _MOST_ROWS_SHOWN:
        keys = list(sweep.inputs(0))
        rows = [_row(sweep, at) for at in range(sweep.candidates)]
        yield Table(None, [*keys, words.VERDICT, *names], rows, "r" * len(keys))
    else:
        counts = [[f"{count:,}" for count in counted(sweep[id]._status).values()] for id in sweep.rulesets]
        header = [words.RULE_SET, *(_OUTCOMES[each] for each in ("ok", "ng", "incomplete", "impossible"))]
        yield Table(None, header, [[name, *row] for name, row in zip(names, counts, strict=True)], "lrrrr")
        if not written:
            yield Paragraph(_WRITE_IT, "note")
    yield from tally(sweep)


def _row(sweep: Sweep, at: int) -> list[Words | Cell]:
    verdict = sweep.verdicts[at]
    row: list[Words | Cell] = [
        *map(shown, sweep.inputs(at).values()),
        Cell(_OUTCOMES[verdict], strong=verdict == "ok"),
    ]
    for each in map(sweep.__getitem__, sweep.rulesets):
        ratio, own = float(each.ratios[at]), each.verdicts[at]
        parts = ["" if math.isnan(ratio) else ratio_text(ratio), each.governing[at]]
        parts.append(_OUTCOMES[own] if own in ("ng", "incomplete") else None)
        row.append(Text.join(filter(None, parts), Text(" ")))
    return row


def sizing_blocks(sizing: Sizing, named: Naming = str) -> Iterator[Block]:
    """`named` gives the heading of a varied key."""
    keys = [named(key) for key in sizing.sweep.inputs(0)]
    header: list[Words] = [*keys, Text("Mass (kg)", ja="質量 (kg)"), words.RATIO, GOVERNING_CHECK]
    align = "l" + "r" * (len(keys) + 2)
    if sizing.chosen:
        ranked = enumerate([sizing.chosen, *sizing.runners_up], 1)
        yield Table(_RANKED, ["", *header], [[str(rank), *_cells(each)] for rank, each in ranked], align)
    if len(sizing.lightest) > 1 and any(sizing.lightest.values()):
        rows = [[id, *(_cells(each, id) if each else [words.DASH])] for id, each in sizing.lightest.items()]
        yield Table(_EACH_CODE, [words.RULE_SET, *header], rows, align)
    yield from tally(sizing.sweep)
    if sizing.chosen:
        yield Paragraph(_CHOSEN.format(inputs=_inputs(sizing.chosen, named)), "warning")
    else:
        yield from _obstacles(sizing, named)


def _cells(candidate: Candidate, ruleset: str | None = None) -> list[Words]:
    check = candidate.result[ruleset].governing if ruleset else candidate.governing
    figures = [f"{candidate.mass:.2f}", words.ratio_of(check), check.title if check else words.DASH]
    return [*map(shown, candidate.inputs.values()), *figures]


def _inputs(candidate: Candidate, named: Naming) -> Text:
    return Text.join(
        Text("{key} = {value}").format(key=named(key), value=shown(value))
        for key, value in candidate.inputs.items()
    )


def _obstacles(sizing: Sizing, named: Naming) -> Iterator[Block]:
    yield Paragraph(Text("No candidate passes.", ja="照査を満足する候補はない。"), "warning")
    if sizing.nearest is None:
        return
    yield Paragraph(_NEAREST.format(inputs=_inputs(sizing.nearest, named)))
    possible = sizing.sweep.candidates - sizing.sweep.impossible
    for each in sizing.obstacles:
        why = f"NG {words.ratio_of(each.check)}" if each.check.status == "ng" else each.check.reason
        facts = {"title": each.check.title, "id": each.check.id, "ruleset": each.ruleset, "why": why}
        yield Paragraph(_OBSTACLE.format(stops=f"{each.stops:,}", possible=f"{possible:,}", **facts))


_RANKED = Text("The lightest candidates that pass", ja="照査を満足する軽い候補")
_EACH_CODE = Text("The lightest under each rule set alone", ja="基準ごとの最も軽い候補")
_CHOSEN = Text("Chosen: {inputs}", ja="選定：{inputs}")
_NEAREST = Text(
    "The nearest is {inputs}. In its way:", ja="最も近い候補は {inputs} であり、次の照査が妨げとなる。"
)
_OBSTACLE = Text(
    "- {title} ({ruleset} {id}), which stops {stops} of the {possible} possible candidates: {why}",
    ja="・{title}（{ruleset} {id}）。形状が成立する {possible} 通りのうち {stops} 通りが該当：{why}",
)
_TALLY = Text(
    "Of {candidates} candidates: OK {passing}, NG {failing}, incomplete {incomplete}, impossible {impossible}.",
    ja="候補 {candidates} 通りのうち、OK {passing}、NG {failing}、未照査あり {incomplete}、形状不成立 {impossible}。",
)
_FIRST_IMPOSSIBLE = Text("The first impossible one: {key}: {why}", ja="形状不成立の最初の例：{key}：{why}")
