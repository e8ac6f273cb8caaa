"""`jointcheck schema`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import Lang, LangOption, PluginFiles, print_json
from jointcheck.errors import InputError, Problem
from jointcheck.files import write_whole
from jointcheck.text import Text
from jointcheck.verbs.describing import schema

_NOT_JSON = Text("End the name in .json.", ja="ファイル名の末尾を .json にしてください。")


def command(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[KIND|ruleset|project]", help="By default, a joint file of any kind."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write it to this .json file.")
    ] = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """Print the JSON Schema of a joint, rule set or project."""
    text = json.dumps(schema(name, plugins=plugins or ()), ensure_ascii=False, indent=1)
    if output is None:
        print_json(text)
    elif output.suffix.lower() != ".json":
        raise InputError(Problem(str(output), "", _NOT_JSON))
    else:
        write_whole(output, f"{text}\n".encode())
