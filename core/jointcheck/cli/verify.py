"""`jointcheck verify`."""

from __future__ import annotations

from typing import Annotated

import typer

from jointcheck.cli.shared import AsJson, Lang, LangOption, PluginFiles, print_json
from jointcheck.verbs.verifying import verify


def command(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...")] = None,
    as_json: AsJson = False,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Run the worked examples, and compare our values with the published ones."""
    verification = verify(*names or (), plugins=plugins or ())
    if as_json:
        print_json(verification.to_json(lang.language))
    else:
        for example in verification.examples:
            print(example.name)
            for v in example.values:
                off = "" if v.difference is None else f"{v.difference:+.2%}"
                print(
                    " ",
                    v.case,
                    v.under,
                    v.id,
                    v.field,
                    v.printed,
                    v.ours,
                    v.unit,
                    off,
                    "ok" if v.agrees else "MISMATCH",
                    v.reason or "",
                )
    raise typer.Exit(0 if verification.agrees else 1)
