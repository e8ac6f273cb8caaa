"""`jointcheck check`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import replace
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
from jointcheck.outline.blocks import Block, Paragraph
from jointcheck.text import Text
from jointcheck.verbs.checking import Results, check

_MOST_LISTED = 500
_NOT_OK = Text("Joints that are not OK: {shown} of {all}", ja="OK でない継手：{all} 件のうち {shown} 件")
_WRITE_ALL = Text(
    "-o results.xlsx lists every joint.", ja="全ての継手の結果は -o results.xlsx で出力できます。"
)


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
        from jointcheck.verbs.exporting import export, refuse_unusable

        refuse_unusable(output, Results, files)
    results = check(*files, rules=rules, compare=compare, plugins=plugins or (), keep_going=True)
    if results.joints and output:
        export(results, output, lang=lang.language)
    if results.joints and as_json:
        with redirect_stdout(sys.stderr):  # rules run here, and one may print
            text = results.to_json(lang.language)
        print_json(text)
    elif results.joints:
        from jointcheck.cli.terminal import show, show_results

        if len(results.entries) <= _MOST_LISTED:
            show_results(results, lang.language)
        else:
            show(_long_list(results), lang.language)
    raise conclude(results, lang.language)


def _long_list(results: Results) -> Iterator[Block]:
    """No one reads thousands of rows in a terminal, and they take longer to lay out than to check."""
    from jointcheck.document import summary

    numbered = [(number, each) for number, each in enumerate(results.entries, 1) if each.verdict != "ok"]
    if shown := dict(numbered[:_MOST_LISTED]):
        table = summary.joints_table(list(shown.values()), linked=False)
        rows = [[str(number), *row[1:]] for number, row in zip(shown, table.rows, strict=True)]
        yield replace(table, caption=_NOT_OK.format(shown=len(shown), all=len(numbered)), rows=rows)
    yield from (summary.tally(results.entries), Paragraph(_WRITE_ALL, "note"))
