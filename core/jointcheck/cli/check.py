"""`jointcheck check`."""

from __future__ import annotations

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import (
    AsJson,
    Compare,
    Files,
    Lang,
    LangOption,
    PluginFiles,
    Rules,
    conclude,
    print_json,
)
from jointcheck.verbs.checking import Results, check
from jointcheck.verbs.exporting import export, refuse_unusable


def command(
    files: Files,
    as_json: AsJson = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also write the results as .xlsx, .csv or .json.")
    ] = None,
    rules: Rules = None,
    compare: Compare = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Check joints, and show the rule sets side by side."""
    if output:
        refuse_unusable(output, Results, files)
    results = check(*files, rules=rules, compare=compare, plugins=plugins or (), keep_going=True)
    if results.joints and output:
        export(results, output, lang=lang.language)
    if results.joints and as_json:
        with redirect_stdout(sys.stderr):  # rules run here, and one may print
            text = results.to_json(lang.language)
        print_json(text)
    elif results.joints:
        from jointcheck.cli.terminal import show_results

        show_results(results, lang.language)
    raise conclude(results, lang.language)
