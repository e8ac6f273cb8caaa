"""`jointcheck anchor-map`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import (
    EXIT_STATUS,
    WARNING,
    AsJson,
    Files,
    Lang,
    PluginFiles,
    Rules,
    print_json,
    tell,
)
from jointcheck.document.files import refuse_unusable
from jointcheck.model.bracket import AnchorBracket
from jointcheck.outline.blocks import Heading
from jointcheck.verbs.anchor_mapping import REACH, SAMPLES, STEP, anchor_map
from jointcheck.verbs.checking import check
from jointcheck.verbs.reporting import report


def command(
    files: Files,
    anchors: Annotated[
        list[int] | None,
        typer.Option("--anchor", help="An anchor's number, from 1; may be repeated. By default, all."),
    ] = None,
    reach: Annotated[float, typer.Option(help="How far to look each way, in mm.")] = REACH,
    step: Annotated[float, typer.Option(help="The spacing of the grid, in mm.")] = STEP,
    samples: Annotated[int, typer.Option(help="Random layouts tried for the drilling tolerance.")] = SAMPLES,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write the summary and the maps: .docx, .pdf or .html."),
    ] = None,
    as_json: AsJson = False,
    rules: Rules = None,
    plugins: PluginFiles = None,
    lang: Annotated[
        Lang | None,
        typer.Option("--lang", case_sensitive=False, help="By default, ja in a document and en here."),
    ] = None,
) -> None:
    """Show where anchors may move, and the drilling tolerance."""
    from jointcheck.cli.terminal import show
    from jointcheck.study.anchor_map_blocks import anchor_map_blocks, in_words

    language = (lang or Lang.en).language
    if output is not None:
        refuse_unusable(output)
    results = check(*files, rules=rules, compare=(), plugins=plugins or ())
    # A project may hold other joints too; if it holds only those, the first is refused with the reason.
    brackets = [each for each in results.joints if isinstance(each.joint, AnchorBracket)] or results.joints[
        :1
    ]
    maps = {
        each._job: anchor_map(each, anchors, reach=reach, step=step, samples=samples) for each in brackets
    }
    if output is not None:
        report(
            results,
            output,
            lang=(lang or Lang.ja).language,
            detail="summary",
            studies=lambda each: (
                [*each.joint.figures(), *anchor_map_blocks(maps[each._job])] if each._job in maps else ()
            ),
        )
    if as_json:
        found = {"format": 1, "joints": [each.to_dict(language) for each in maps.values()]}
        print_json(json.dumps(found, ensure_ascii=False, allow_nan=False))
    else:
        show(
            [block for each in maps.values() for block in (Heading(1, each.name), *in_words(each))], language
        )
    tell(results.warnings, language, WARNING)
    verdicts = {each.verdict for each in brackets}
    raise typer.Exit(EXIT_STATUS["ng" if "ng" in verdicts else "ok" if verdicts == {"ok"} else "incomplete"])
