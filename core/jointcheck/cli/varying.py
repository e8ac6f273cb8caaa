"""What `sweep` and `size` share."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import EXIT_STATUS, WARNING, tell
from jointcheck.errors import InputError, Problem
from jointcheck.study.sweeps import Sweep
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


def conclude(sweep: Sweep, language: Language) -> typer.Exit:
    """0 if any candidate passes; else 3 if one might, and 1 if none can. Raise what this returns."""
    tell(sweep.warnings, language, WARNING)
    return typer.Exit(EXIT_STATUS["ok" if sweep.passing else "incomplete" if sweep.incomplete else "ng"])


_TWICE = Text(
    "The key is given twice. Put all its values in one list.",
    ja="キーが重複しています。値は一つにまとめてください。",
)
