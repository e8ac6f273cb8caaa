"""`jointcheck sweep`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import AsJson, Compare, Lang, LangOption, PluginFiles, Rules, print_json, printable
from jointcheck.cli.varying import JointFile, Varied, conclude, vary_of
from jointcheck.text import Text
from jointcheck.verbs.checking import options_for
from jointcheck.verbs.exporting import PICTURES, as_json, export, refuse_unfit
from jointcheck.verbs.study_blocks import sweep_blocks
from jointcheck.verbs.sweeping import grid_of, swept

_MAP_KEY = Text(
    "? marks incomplete candidates, and × impossible ones.", ja="? は未照査あり、× は形状不成立を示す。"
)
_PLOT_KEY = Text(
    "The resistance is the largest force when all loads are scaled until a check fails; fatigue and checks "
    "that take no load are left out. (?) marks a rule set with a check that could not be made.",
    ja="耐力は、いずれかの照査が NG となるまで全荷重を比例して増したときの最大の力である。疲労と、荷重によらない照査は含まない。"
    "(?) は未照査の項目がある基準を示す。",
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

        show(sweep_blocks(sweep, written=bool(outputs)), lang.language)
    for output in outputs or ():
        if output.suffix.lower() in PICTURES:
            key = _MAP_KEY if len(grid.axes) == 2 else _PLOT_KEY
            print(printable(f"{output}: {key.to(lang.language)}"), file=sys.stderr)
    raise conclude(sweep, lang.language)
