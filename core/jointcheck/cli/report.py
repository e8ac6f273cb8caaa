"""`jointcheck report`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import WARNING, Compare, Files, Lang, PluginFiles, Rules, conclude, printable, tell
from jointcheck.document.files import refuse_unusable
from jointcheck.errors import Problem
from jointcheck.model.bracket import AnchorBracket
from jointcheck.text import Text
from jointcheck.verbs.anchor_mapping import anchor_study
from jointcheck.verbs.checking import check
from jointcheck.verbs.reporting import report

_LONG_RUN = 10
_WROTE = Text("Wrote {path}", ja="{path} を作成しました")
_NO_BRACKET = Text(
    "No joint is an anchor-bracket, so the option has no effect.",
    ja="anchor-bracket の継手がないため、この指定は使われません。",
)
_NOT_FOR_HTML = Text(
    "An HTML file takes no Word template. Write a .docx or .pdf to use it.",
    ja="HTML には Word のテンプレートを使えません。.docx か .pdf で出力してください。",
)


class Detail(StrEnum):
    full = "full"
    checks = "checks"
    summary = "summary"


def command(
    files: Files,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="A .docx, .pdf or .html file; by default, the first file's name."
        ),
    ] = None,
    lang: Annotated[
        Lang | None,
        typer.Option("--lang", case_sensitive=False, help="The document's language; ja by default."),
    ] = None,
    template: Annotated[
        str | None, typer.Option(help="A Word template, or the name of an installed one.")
    ] = None,
    detail: Annotated[
        Detail,
        typer.Option(help="checks leaves out the research formulas' workings, and summary all calculations."),
    ] = Detail.full,
    each: Annotated[
        bool, typer.Option("--each", help="Write a file for each joint, beside their summary.")
    ] = False,
    since: Annotated[
        Path | None, typer.Option(help="An earlier joint file or saved result: list what changed.")
    ] = None,
    with_anchors: Annotated[
        bool, typer.Option("--anchor-map", help="Add where each bracket's anchors may go.")
    ] = False,
    rules: Rules = None,
    compare: Compare = None,
    plugins: PluginFiles = None,
) -> None:
    """Write the calculation document."""
    messages = (lang or Lang.en).language
    output = output or Path((files[0].stem or "joints") + ".docx")
    refuse_unusable(output)
    results = check(*files, rules=rules, compare=compare, plugins=plugins or (), keep_going=True)
    if results.joints:
        if with_anchors and not any(isinstance(found.joint, AnchorBracket) for found in results.joints):
            tell([Problem("", "--anchor-map", _NO_BRACKET)], messages, WARNING)
        if template and output.suffix.lower() == ".html":
            tell([Problem("", "--template", _NOT_FOR_HTML)], messages, WARNING)
        with _progress(len(results.entries)) as advance:
            written = report(
                results,
                output,
                lang=(lang or Lang.ja).language,
                template=template,
                detail=detail.value,
                each=each,
                since=since,
                studies=anchor_study if with_anchors else None,
                progress=advance,
            )
        for path in written:
            print(printable(_WROTE.format(path=path).to(messages)), file=sys.stderr)
        print(_verdict(results.verdict).to(messages), file=sys.stderr)
    raise conclude(results, messages)


def _verdict(verdict: str) -> Text:
    from jointcheck.document import words

    return words.labelled(words.VERDICT, words.OUTCOMES[verdict])


@contextmanager
def _progress(total: int) -> Iterator[Callable[[], object]]:
    """A bar in a terminal; in a log, a line for each tenth."""
    if total >= _LONG_RUN and sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("", total=total)
            yield lambda: bar.advance(task)
        return
    counter = count(1)

    def advance() -> None:
        done = next(counter)
        if total >= _LONG_RUN and done * 10 // total > (done - 1) * 10 // total:
            print(f"{done}/{total}", file=sys.stderr)

    yield advance
