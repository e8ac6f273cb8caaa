"""`jointcheck diff`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import (
    BAD_INPUT,
    EXIT_STATUS,
    AsJson,
    Compare,
    Lang,
    LangOption,
    PluginFiles,
    Rules,
    print_json,
    tell,
)
from jointcheck.verbs.diffing import diff

_EITHER = "A joint file, a schedule, a project, or a result saved by check --json."


def command(
    earlier: Annotated[Path, typer.Argument(help=_EITHER)],
    later: Annotated[Path, typer.Argument(help="The same, as it is now. Its verdict gives the exit status.")],
    as_json: AsJson = False,
    rules: Rules = None,
    compare: Compare = None,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """List the inputs, ratios and verdicts that changed."""
    revision = diff(earlier, later, rules=rules, compare=compare, plugins=plugins or ())
    if as_json:
        print_json(json.dumps(revision.to_dict(lang.language), ensure_ascii=False, allow_nan=False, indent=1))
    else:
        from jointcheck.cli.terminal import show
        from jointcheck.verbs.revision_tables import blocks_of

        show(blocks_of(revision, for_document=False), lang.language)
    tell(revision.problems, lang.language)
    raise typer.Exit(BAD_INPUT if revision.problems else EXIT_STATUS[revision.verdict])
