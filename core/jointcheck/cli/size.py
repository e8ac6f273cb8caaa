"""`jointcheck size`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import (
    WARNING,
    AsJson,
    Compare,
    Lang,
    LangOption,
    PluginFiles,
    Rules,
    print_json,
    tell,
)
from jointcheck.cli.varying import JointFile, Varied, conclude, shown, tally, vary_of
from jointcheck.document import words
from jointcheck.errors import Problem
from jointcheck.outline.blocks import Block, Paragraph, Table, Words
from jointcheck.study.sizing import Candidate, Sizing
from jointcheck.text import Text
from jointcheck.verbs.exporting import GOVERNING_CHECK, NOTHING_TO_WRITE, as_json, export, refuse_unusable
from jointcheck.verbs.sweeping import size


def command(
    file: JointFile,
    vary: Varied = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the chosen joint as a .toml or .json file.")
    ] = None,
    json: AsJson = False,
    rules: Rules = None,
    compare: Compare = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Find the lightest joint that passes. With no --vary, try stock plates and bolt sizes."""
    if output:
        refuse_unusable(output, Sizing, [file])
    sizing = size(file, vary_of(vary), rules=rules, compare=compare, plugins=plugins or ())
    if output and sizing.chosen:
        export(sizing, output)
    if json:
        print_json(as_json(sizing.to_dict(lang.language)))
    else:
        from jointcheck.cli.terminal import show

        show(_blocks(sizing), lang.language)
    if output and not sizing.chosen:
        tell([Problem(str(output), "", NOTHING_TO_WRITE)], lang.language, WARNING)
    raise conclude(sizing.sweep, lang.language)


def _blocks(sizing: Sizing) -> Iterator[Block]:
    keys = list(sizing.sweep.inputs(0))
    header: list[Words] = [*keys, Text("Mass (kg)", ja="質量 (kg)"), words.RATIO, GOVERNING_CHECK]
    align = "l" + "r" * (len(keys) + 2)
    if sizing.chosen:
        ranked = enumerate([sizing.chosen, *sizing.runners_up], 1)
        yield Table(_RANKED, ["", *header], [[str(rank), *_cells(each)] for rank, each in ranked], align)
    if len(sizing.lightest) > 1:
        rows = [[id, *(_cells(each, id) if each else [words.DASH])] for id, each in sizing.lightest.items()]
        yield Table(_EACH_CODE, [words.RULE_SET, *header], rows, align)
    yield from tally(sizing.sweep)
    if sizing.chosen:
        yield Paragraph(_CHOSEN.format(inputs=_inputs(sizing.chosen)), "warning")
    else:
        yield from _obstacles(sizing)


def _cells(candidate: Candidate, ruleset: str | None = None) -> list[Words]:
    check = candidate.result[ruleset].governing if ruleset else candidate.governing
    figures = [f"{candidate.mass:.2f}", words.ratio_of(check), check.title if check else words.DASH]
    return [*map(shown, candidate.inputs.values()), *figures]


def _inputs(candidate: Candidate) -> Text:
    return Text.join(f"{key} = {shown(value)}" for key, value in candidate.inputs.items())


def _obstacles(sizing: Sizing) -> Iterator[Block]:
    yield Paragraph(Text("No candidate passes.", ja="照査を満足する候補はない。"), "warning")
    if sizing.nearest is None:
        return
    yield Paragraph(_NEAREST.format(inputs=_inputs(sizing.nearest)))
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
