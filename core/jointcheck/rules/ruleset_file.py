"""Finding and reading rule-set files."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.files import read_table
from jointcheck.model.fields import folded
from jointcheck.rules.ruleset import RuleSet
from jointcheck.rules.ruleset_builder import Builder
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.rules.registry import Registry

LONGEST_LINEAGE = 20
_Stamps = dict[Path, tuple[int, int] | None]


@dataclass(frozen=True, slots=True)
class _Loaded:
    """`stamps` has each of the user's files that went into the set, to notice a change in any."""

    ruleset: RuleSet
    stamps: _Stamps


class RuleSetFiles:
    def __init__(self, registry: Registry, built_in: set[Path]) -> None:
        """The tests validate the `built_in` sets, which spares every run the import of jsonschema."""
        self._registry, self._built_in = registry, built_in
        self._installed = {folded(id): path for id, path in registry.ruleset_paths.items()}
        self._loaded: dict[Path, _Loaded] = {}

    def load(self, name: str, folder: Path | None) -> RuleSet:
        return self._load(self._find(name, folder), ()).ruleset

    def _find(self, name: str, folder: Path | None) -> Path:
        if (installed := self._installed.get(folded(name))) is not None:
            return installed
        if folder is None or not name.lower().endswith((".toml", ".json")):
            message = unknown(Text("rule set", ja="基準"), name, self._registry.ruleset_paths)
            if folder is not None and os.path.isfile(folder / f"{name}.toml"):
                message = _NAME_THE_FILE.format(name=name)
            raise Refusal(message)
        return _existing(folder, name)

    def _load(self, path: Path, extending: tuple[Path, ...]) -> _Loaded:
        real = path if path in self._built_in else path.resolve()
        if real in extending or len(extending) >= LONGEST_LINEAGE:
            chain = " → ".join(each.name for each in (*extending, path))
            raise Refusal((_CYCLE if real in extending else _TOO_LONG).format(chain=chain))
        known = self._loaded.get(real)
        if known is None or any(_stamp(file) != stamp for file, stamp in known.stamps.items()):
            self._loaded[real] = self._read(path, (*extending, real))
        return self._loaded[real]

    def _read(self, path: Path, extending: tuple[Path, ...]) -> _Loaded:
        builder = Builder(self._registry, trusted=path in self._built_in)
        stamps: _Stamps = {}
        data = _contents(path, builder, stamps, whole=True)
        base = None
        if data.get("extends") is not None:
            with builder.at(path, "extends"):
                loaded = self._load(self._find(data["extends"], path.parent), extending)
                base = loaded.ruleset
                stamps.update(loaded.stamps)
        with builder.at(path, "id"):
            self._refuse_taken_id(data.get("id"), path, base)
        builder.begin(path, data, base)
        for name in filter(None, data.get("include") or ()):
            with builder.at(path, "include", part=True):
                part = _existing(path.parent, name)
                builder.add(part, _contents(part, builder, stamps, whole=False))
        builder.add(path, data)
        return _Loaded(builder.finish(), stamps)

    def _refuse_taken_id(self, id: str | None, path: Path, base: RuleSet | None) -> None:
        if id is None or path in self._built_in:
            return
        installed = self._installed.get(folded(id))
        if installed is not None and installed.resolve() != path.resolve():
            raise Refusal(_SHADOWS.format(id=id))
        if base is not None and folded(id) in map(folded, base.lineage):
            raise Refusal(_SAME_AS_BASE.format(id=id))
        if path in self._installed.values() and id != path.stem:
            raise Refusal(_NOT_ITS_NAME.format(name=path.stem))


def _existing(folder: Path, name: str) -> Path:
    path = folder / name.strip().replace("\\", "/")
    if not os.path.isfile(path):
        raise Refusal(_NO_FILE.format(path=path))
    return path


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _contents(path: Path, builder: Builder, stamps: _Stamps, *, whole: bool) -> dict[str, Any]:
    if builder.trusted:
        return read_table(path)
    from jointcheck.rules.ruleset_schema import screened

    stamps[path.resolve()] = _stamp(path)
    data = read_table(path)
    if "kind" in data and "checks" not in data and "id" not in data:
        raise InputError(Problem(str(path), "", _A_JOINT))
    result = screened(data, str(path), whole=whole)
    builder.problems += result.problems
    return result.data


_CYCLE = Text(
    "The rule sets extend each other in a circle: {chain}. Break it.",
    ja="基準の継承が循環しています: {chain}。どこかで断ってください。",
)
_TOO_LONG = Text(
    "More than {limit} rule sets extend one another. Merge some of them.",
    ja="基準の継承が {limit} 段を超えています。いくつかを一つにまとめてください。",
).format(limit=LONGEST_LINEAGE)
_NO_FILE = Text(
    "There is no rule-set file {path}. Check the name and the folder.",
    ja="基準ファイル {path} がありません。名前とフォルダーを確認してください。",
)
_NAME_THE_FILE = Text(
    'No rule set "{name}" is installed. For the file, write "{name}.toml".',
    ja="基準「{name}」はインストールされていません。ファイルなら「{name}.toml」と書いてください。",
)
_A_JOINT = Text(
    "This is a joint or project file, not a rule set. `jointcheck new rules` writes one.",
    ja="継手またはプロジェクトのファイルであり、基準ではありません。基準は jointcheck new rules で作れます。",
)
_SHADOWS = Text(
    'An installed rule set has the id "{id}". Choose your own id, and write extends = "{id}" to build on it.',
    ja='id「{id}」はインストール済みの基準のものです。別の id にし、継承するなら extends = "{id}" と書いてください。',
)
_SAME_AS_BASE = Text(
    'A rule set that this one extends has the id "{id}" too. Choose another.',
    ja="継承元の基準も id が「{id}」です。別の id にしてください。",
)
_NOT_ITS_NAME = Text(
    'A plugin\'s rule set is named after its id. Write id = "{name}", or rename the file.',
    ja='プラグインの基準は、ファイル名と id を同じにします。id = "{name}" とするか、ファイル名を変えてください。',
)
