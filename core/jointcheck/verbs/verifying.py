"""`verify`: the installed worked examples, and the formulas against experiment."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, Problem, unknown
from jointcheck.rules import result_json
from jointcheck.rules.registry import Registry, registry_with
from jointcheck.text import Language, Text

if TYPE_CHECKING:
    from jointcheck.study.examples import ExampleResult
    from jointcheck.study.records import Trial


@dataclass(frozen=True)
class Verification:
    """The worked examples as they ran, and the installed formulas against the installed tests."""

    examples: Sequence[ExampleResult]
    _registry: Registry
    _picked: bool

    @property
    def agrees(self) -> bool:
        """Whether every example is reproduced. The tests have no pass mark."""
        return all(example.agrees for example in self.examples)

    @cached_property
    def experiments(self) -> Sequence[Trial]:
        from jointcheck.study.records import trials_of

        return trials_of(self._registry)

    def write(self, output: str | Path, *, lang: Language = "ja") -> None:
        """Write the dossier as .docx, .pdf or .html."""
        from jointcheck.document.files import write_outline
        from jointcheck.verbs.dossier import outline

        write_outline(outline(self, lang), Path(output))

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `verify --json` prints. The experiments are left out where examples were picked by name."""
        return {
            **result_json.head(self._registry.plugins),
            "agrees": self.agrees,
            "examples": [{**_data(each, language), "agrees": each.agrees} for each in self.examples],
            "experiments": _data(() if self._picked else self.experiments, language),
        }

    def to_json(self, language: Language = "en") -> str:
        return json.dumps(self.to_dict(language), ensure_ascii=False, allow_nan=False, indent=1)

    def __repr__(self) -> str:
        return f"<Verification of {len(self.examples)} examples: {'agrees' if self.agrees else 'differs'}>"


def _data(value: Any, language: Language) -> Any:
    if isinstance(value, Text):
        return value.to(language)
    if isinstance(value, list | tuple):
        return [_data(item, language) for item in value]
    if is_dataclass(value):
        names = (field.name for field in fields(value) if not field.name.startswith("_"))
        return {name: _data(getattr(value, name), language) for name in names}
    return value


def verify(*names: str | Path, plugins: Sequence[str | Path] = ()) -> Verification:
    """Run worked examples: all that are installed, or those that `names` pick.

    A name is a plugin, `plugin/example`, an example's own name, or the path of an example file.
    A malformed example raises `InputError`.
    """
    from jointcheck.study.examples import run_example

    registry = registry_with(plugins)
    examples = []
    problems: list[Problem] = []
    for name, path in _picked(names, registry).items():
        try:
            examples.append(run_example(name, path, registry))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return Verification(examples, registry, bool(names))


def _picked(names: Sequence[str | Path], registry: Registry) -> dict[str, Path]:
    installed = dict(sorted(registry.examples.items()))
    picked = {} if names else installed
    for name in map(str, names):
        matching = {key: path for key, path in installed.items() if name in (key, *key.split("/"))}
        if not matching and not name.lower().endswith((".toml", ".json")):
            known = [part for key in installed for part in (key, *key.split("/"))]
            raise InputError(Problem("", "", unknown(Text("worked example", ja="計算例"), name, known)))
        picked |= matching or {name: Path(name)}
    return picked
