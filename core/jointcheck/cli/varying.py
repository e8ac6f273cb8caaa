"""What `sweep` and `size` share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import EXIT_STATUS, WARNING, tell
from jointcheck.errors import InputError, Problem
from jointcheck.outline.blocks import Paragraph
from jointcheck.rules.results import Unread
from jointcheck.study.sweeps import IMPOSSIBLE, Sweep
from jointcheck.text import Language, Text

JointFile = Annotated[Path, typer.Argument(metavar="FILE", help="A joint file.")]
Varied = Annotated[
    list[str] | None,
    typer.Option(
        "--vary", metavar="KEY=VALUES", help="KEY=FROM:TO:STEP or KEY=A,B. Give it once for each input."
    ),
]


def vary_of(options: Sequence[str] | None) -> dict[str, str]:
    vary: dict[str, str] = {}
    for option in options or ():
        key, _, values = option.replace("＝", "=").partition("=")
        if key in vary:
            raise InputError(Problem("", f"--vary {key}", _TWICE))
        vary[key] = values
    return vary


def shown(value: object) -> str:
    return (
        f"{value:.10g}"
        if isinstance(value, float)
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )


def tally(sweep: Sweep) -> Iterator[Paragraph]:
    counts = {
        name: f"{getattr(sweep, name):,}"
        for name in ("candidates", "passing", "failing", "incomplete", "impossible")
    }
    yield Paragraph(_TALLY.format(**counts))
    first = sweep.result(int((sweep._status == IMPOSSIBLE).argmax())) if sweep.impossible else None
    for problem in first.problems[:1] if isinstance(first, Unread) else ():
        yield Paragraph(_FIRST_IMPOSSIBLE.format(key=problem.key, why=problem.message), "note")


def conclude(sweep: Sweep, language: Language) -> typer.Exit:
    """0 if any candidate passes; else 3 if one might, and 1 if none can. Raise what this returns."""
    tell(sweep.warnings, language, WARNING)
    return typer.Exit(EXIT_STATUS["ok" if sweep.passing else "incomplete" if sweep.incomplete else "ng"])


_TWICE = Text(
    "The key is given twice. Put all its values in one list.",
    ja="キーが重複しています。値は一つにまとめてください。",
)
_TALLY = Text(
    "Of {candidates} candidates: OK {passing}, NG {failing}, incomplete {incomplete}, impossible {impossible}.",
    ja="候補 {candidates} 通りのうち、OK {passing}、NG {failing}、未照査あり {incomplete}、形状不成立 {impossible}。",
)
_FIRST_IMPOSSIBLE = Text("The first impossible one: {key}: {why}", ja="形状不成立の最初の例：{key}：{why}")
