"""The page's plot of resistance, and its sizing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from jointcheck.errors import InputError, Problem
from jointcheck.inputs.jobs import Options
from jointcheck.outline.blocks import Block, Figure, Paragraph
from jointcheck.study.grid import Grid
from jointcheck.text import Language, Text
from jointcheck.verbs.study_blocks import sizing_blocks, tally
from jointcheck.verbs.sweeping import grid_of, size_with, swept
from jointcheck.web.views import listed, shown

MOST_POINTS = 500
MOST_CANDIDATES = 1_000_000

_CAPTION = Text("Resistance under each rule set", ja="基準ごとの耐力")
_MEANING = Text(
    "Resistance is the joint's largest force, as it was entered, when all loads are scaled together until a "
    "check on a load case fails. Limits on sizes and fatigue are not in it. (?) marks a rule set with a check "
    "that could not be made, whose line may stand too high.",
    ja="耐力は、全ての荷重を同じ倍率で増やし、荷重ケースによる照査が NG となるときの最大の入力荷重である。"
    "寸法の規定と疲労は含まない。(?) は未照査の項目がある基準を示し、その線は過大な場合がある。",
)
_TOO_MANY = Text(
    "This makes {count} candidates, and the page takes up to {limit}. Take larger steps, or use the command line.",
    ja="候補が {count} 通りになり、画面での上限の {limit} 通りを超えます。刻みを大きくするか、コマンドラインを使ってください。",
)


def plot_view(
    joint: Mapping[str, Any], vary: Mapping[str, str], options: Options, language: Language
) -> dict[str, Any]:
    grid = grid_of(joint, vary, options)
    _refuse_above(grid.count, MOST_POINTS)
    sweep = swept(grid)
    plot = sweep.plot()
    if plot.y_label:
        plot = replace(plot, x_label=_titles(grid, language)[grid.axes[0].key])
    blocks: list[Block] = [Figure(_CAPTION, plot), Paragraph(_MEANING, "note"), *tally(sweep)]
    return {"html": shown(blocks, language), "warnings": listed(sweep.warnings, language)}


def size_view(
    joint: Mapping[str, Any], vary: Mapping[str, str], options: Options, language: Language
) -> dict[str, Any]:
    if vary:
        _refuse_above(grid_of(joint, vary, options).count, MOST_CANDIDATES)
    sizing = size_with(joint, vary, options)
    titles = _titles(sizing.sweep._grid, language)
    return {
        "html": shown(sizing_blocks(sizing, titles.__getitem__), language),
        "warnings": listed(sizing.sweep.warnings, language),
        "joint": dict(sizing.chosen.data) if sizing.chosen else None,
    }


def _titles(grid: Grid, language: Language) -> dict[str, str]:
    """The varied inputs as the form labels them. Where two share a label, their keys tell them apart."""
    axes = [each for axis in grid.axes for each in (axis, *axis.linked)]
    labels = [axis.about.title.to(language) for axis in axes]
    titles = {}
    for axis, label in zip(axes, labels, strict=True):
        unit = axis.measure.term.unit.printed if axis.measure else ""
        titles[axis.key] = (label if labels.count(label) == 1 else axis.key) + (f" ({unit})" if unit else "")
    return titles


def _refuse_above(count: int, limit: int) -> None:
    """A page cannot stop a request once it is running."""
    if count > limit:
        raise InputError(Problem("", "", _TOO_MANY.format(count=f"{count:,}", limit=f"{limit:,}")))
