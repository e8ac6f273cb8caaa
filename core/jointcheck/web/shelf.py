"""The rule sets that a page can use: the installed ones, and a company's own files."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PureWindowsPath

from jointcheck.errors import InputError, Problem
from jointcheck.files import parse_table
from jointcheck.inputs.sources import Upload
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Text

_NAMES_A_FILE = Text(
    "A rule set opened in the page cannot name another file. Start the workbench with --rules {name} instead.",
    ja="画面で開く基準ファイルからは、他のファイルを参照できません。--rules {name} を付けて起動してください。",
)
_NOT_OPENED = Text(
    "The rule-set file {name} is not open. Open it too, or drop it on this page.",
    ja="基準ファイル {name} が開かれていません。このファイルも開くか、画面にドロップしてください。",
)


class Shelf(Registry):
    """A registry that also knows some rule-set files, by their names alone. It never looks for one on disk."""

    def __init__(self, installed: Registry, own: Mapping[str, RuleSet]) -> None:
        vars(self).update(vars(installed))
        self._own = own

    def ruleset(self, name: str, folder: Path | None = None) -> RuleSet:
        file = file_name(name)
        if file in self._own:
            return self._own[file]
        if file.lower().endswith((".toml", ".json")):
            raise InputError(Problem("", "rulesets", _NOT_OPENED.format(name=file)))
        return super().ruleset(name)

    def offered(self) -> tuple[dict[str, RuleSet], list[Problem]]:
        """Each under the name that a joint file gives it, and the faults of those that do not load."""
        found = dict(self._own)
        problems: list[Problem] = []
        for name in self.ruleset_paths:
            try:
                found[name] = self.ruleset(name)
            except InputError as error:
                problems += error.problems[:1]
        return found, problems


def file_name(name: str) -> str:
    """Without its folders, whichever system wrote them."""
    return PureWindowsPath(name).name


@lru_cache(maxsize=32)
def uploaded_ruleset(upload: Upload, registry: Registry) -> RuleSet:
    data = parse_table(upload.content, upload.name)
    if "include" in data or str(data.get("extends")).strip().lower().endswith((".toml", ".json")):
        key = "include" if "include" in data else "extends"
        raise InputError(Problem(upload.name, key, _NAMES_A_FILE.format(name=upload.name)))
    with tempfile.TemporaryDirectory(prefix="jointcheck-") as folder:
        copy = Path(folder, "rules.toml")
        copy.write_bytes(upload.content)
        try:
            return registry.ruleset(copy.name, copy.parent)
        except InputError as error:
            raise InputError(*(replace(problem, file=upload.name) for problem in error.problems)) from None
