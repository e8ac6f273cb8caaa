"""`jointcheck sweep`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import AsJson, Compare, Lang, LangOption, PluginFiles, Rules, print_json
from jointcheck.cli.varying import JointFile, Varied, conclude, vary_of
from jointcheck.verbs.checking import options_for
from jointcheck.verbs.exporting import as_json, export, refuse_unfit
from jointcheck.verbs.study_blocks import sweep_blocks
from jointcheck.verbs.sweeping import grid_of, swept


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
    raise conclude(sweep, lang.language)
