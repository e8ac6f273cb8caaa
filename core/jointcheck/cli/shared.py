"""The options, messages and exit statuses that the commands share."""

from __future__ import annotations

import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jointcheck.errors import Problem
from jointcheck.text import Language, Text

if TYPE_CHECKING:
    from jointcheck.verbs.checking import Results

BAD_INPUT = 2
INTERNAL_ERROR = 4
EXIT_STATUS = {"ok": 0, "ng": 1, "incomplete": 3}
ERROR = Text("error", ja="エラー")
WARNING = Text("warning", ja="警告")
_MOST_REPEATS = 10
_LIKEWISE = Text(
    "The same holds in {count} places in all. Only the first are listed.",
    ja="同じものが全部で {count} 箇所あります。初めの分だけを表示しています。",
)


class Lang(StrEnum):
    ja = "ja"
    en = "en"

    @property
    def language(self) -> Language:
        return "ja" if self is Lang.ja else "en"


def _expanded(files: list[Path]) -> list[Path]:
    """The shells of Windows leave a * to the program."""
    from jointcheck.inputs.project import files_matching

    found = []
    for file in files:
        is_pattern = "*" in str(file) and not os.path.exists(file)
        found += (files_matching(str(file), Path()) if is_pattern else []) or [file]
    return found


Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE...", callback=_expanded, help="Joint files, schedules or a project file."),
]
Rules = Annotated[
    list[str] | None,
    typer.Option("--rules", help="Ids or TOML files of the rule sets that decide the verdict."),
]
Compare = Annotated[list[str] | None, typer.Option("--compare", help="Rule sets to show beside them.")]
PluginFiles = Annotated[list[Path] | None, typer.Option("--plugin", help="A Python file with more rules.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
LangOption = Annotated[Lang, typer.Option("--lang", case_sensitive=False, help="The language of the output.")]


def language_asked(arguments: Sequence[str]) -> Language:
    return "ja" if re.search(r"--lang[= ]ja\b", " ".join(arguments), re.IGNORECASE) else "en"


def printable(text: str) -> str:
    """Users' words, without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def tell(problems: Iterable[Problem], language: Language, kind: Text = ERROR) -> None:
    for problem in _without_floods(list(dict.fromkeys(problems))):
        print(f"{kind.to(language)}: {printable(problem.describe(language))}", file=sys.stderr)


def _without_floods(problems: Sequence[Problem]) -> Iterator[Problem]:
    """One misspelt heading is a fault in every row of a schedule, and would bury the others."""
    faults = [(each.file, each.key.rpartition(" ")[2], each.message) for each in problems]
    counts = Counter(faults)
    told: Counter[object] = Counter()
    for problem, fault in zip(problems, faults, strict=True):
        told[fault] += 1
        if told[fault] <= _MOST_REPEATS:
            yield problem
        elif told[fault] == _MOST_REPEATS + 1:
            yield Problem(*fault[:2], _LIKEWISE.format(count=counts[fault]))


def print_json(text: str) -> None:
    """JSON is UTF-8 whatever the console's code page."""
    try:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace") + b"\n")
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        silence_output()


def silence_output() -> None:
    """A reader that stopped early must not turn the verdict's exit status into 1."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def conclude(results: Results, language: Language) -> typer.Exit:
    """Tell of warnings, broken rules and unread joints. Raise what this returns."""
    from jointcheck.verbs.checking import broken_rules

    tell([*results.warnings, *broken_rules(results)], language, WARNING)
    tell((problem for joint in results.unread for problem in joint.problems), language)
    return typer.Exit(BAD_INPUT if results.unread else EXIT_STATUS[results.verdict])
