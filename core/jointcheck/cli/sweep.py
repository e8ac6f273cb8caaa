"""`jointcheck sweep`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import AsJson, Compare, Lang, LangOption, PluginFiles, Rules, print_json
from jointcheck.cli.varying import JointFile, Varied, conclude, shown, tally, vary_of
from jointcheck.document import words
from jointcheck.formula.rounding import ratio_text
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.study.sweeps import Sweep, counted
from jointcheck.text import Text
from jointcheck.verbs.checking import options_for
from jointcheck.verbs.exporting import IMPOSSIBLE, as_json, export, refuse_unfit
from jointcheck.verbs.sweeping import grid_of, swept

_MOST_ROWS_SHOWN = 100
_OUTCOMES = {**words.OUTCOMES, "impossible": IMPOSSIBLE}
_WRITE_IT = Text(
    "To see every candidate, write a table with -o.", ja="全ての候補を見るには、-o で表に出力してください。"
)


def command(
    file: JointFile,
    vary: Varied = None,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output", "-o", help="A table (.xlsx, .csv, .json) or a plot (.png, .svg); may be repeated."
        ),
    ] = None,
    json: AsJson = False,
    rules: Rules = None,
    compare: Compare = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Check every combination of the varied inputs."""
    grid = grid_of(file, vary_of(vary), options_for(rules, compare, plugins or ()))
    for output in outputs or ():
        refuse_unfit(output, grid)
    sweep = swept(grid)
    for output in outputs or ():
        export(sweep, output, lang=lang.language)
    if json:
        print_json(as_json(sweep.to_dict()))
    else:
        from jointcheck.cli.terminal import show

        show(_blocks(sweep, written=bool(outputs)), lang.language)
    raise conclude(sweep, lang.language)


def _blocks(sweep: Sweep, *, written: bool) -> Iterator[Block]:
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
