"""`jointcheck schema`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import Lang, LangOption, PluginFiles, print_json
from jointcheck.files import write_whole
from jointcheck.verbs.describing import schema


def command(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[KIND|ruleset|project]", help="By default, a joint file of any kind."),
    ] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write it to this file.")] = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Print the JSON Schema of a joint file, a rule set or a project."""
    text = json.dumps(schema(name, plugins=plugins or ()), ensure_ascii=False, indent=1)
    if output is None:
        print_json(text)
    else:
        write_whole(output, f"{text}\n".encode())
