"""`jointcheck size`."""

from __future__ import annotations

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
from jointcheck.cli.varying import JointFile, Varied, conclude, vary_of
from jointcheck.errors import Problem
from jointcheck.study.sizing import Sizing
from jointcheck.verbs.exporting import NOTHING_TO_WRITE, as_json, export, refuse_unusable
from jointcheck.verbs.study_blocks import sizing_blocks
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

        show(sizing_blocks(sizing), lang.language)
    if output and not sizing.chosen:
        tell([Problem(str(output), "", NOTHING_TO_WRITE)], lang.language, WARNING)
    raise conclude(sizing.sweep, lang.language)
