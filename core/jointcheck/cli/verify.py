"""`jointcheck verify`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import AsJson, Lang, PluginFiles, print_json, printable
from jointcheck.document.files import refuse_unusable
from jointcheck.text import Text
from jointcheck.verbs.verifying import verify

_WROTE = Text("Wrote {path}", ja="{path} を作成しました")


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...", help="Plugins, examples or example files; by default, all installed."
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the dossier, as .docx, .pdf or .html.")
    ] = None,
    as_json: AsJson = False,
    plugins: PluginFiles = None,
    lang: Annotated[
        Lang | None,
        typer.Option(
            "--lang", case_sensitive=False, help="By default, ja for the dossier and en for the rest."
        ),
    ] = None,
) -> None:
    """Compare the program with published examples and tests. Exit with 1 if an example differs."""
    messages = (lang or Lang.en).language
    if output is not None:
        refuse_unusable(output)
    verification = verify(*names or (), plugins=plugins or ())
    if output is not None:
        verification.write(output, lang=(lang or Lang.ja).language)
        print(printable(_WROTE.format(path=output).to(messages)), file=sys.stderr)
    if as_json:
        print_json(verification.to_json(messages))
    else:
        from jointcheck.cli.terminal import show
        from jointcheck.verbs.dossier import overview

        show(overview(verification), messages)
    raise typer.Exit(0 if verification.agrees else 1)
