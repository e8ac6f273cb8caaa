"""Reading rule-set files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.files import read_table
from jointcheck.formula.source import Source
from jointcheck.model.fields import folded
from jointcheck.rules.parameter import defined
from jointcheck.rules.ruleset import Check, Combination, Dropped, Note, RuleSet
from jointcheck.text import Text, as_text

if TYPE_CHECKING:
    from jointcheck.rules.registry import Registry

_BUILT_IN = "jointcheck_rulesets"
_NOTHING = Text("")


class RuleSetFiles:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._loaded: dict[tuple[Path, int], RuleSet] = {}

    def load(self, name: str, folder: Path | None, extending: tuple[Path, ...] = ()) -> RuleSet:
        path = self._find(name, folder)
        if path.resolve() in extending:
            chain = " → ".join(each.name for each in (*extending, path))
            raise Refusal(_CYCLE.format(chain=chain))
        key = (path.resolve(), path.stat().st_mtime_ns)
        if key not in self._loaded:
            self._loaded[key] = self._read(path, (*extending, path.resolve()))
        return self._loaded[key]

    def _find(self, name: str, folder: Path | None) -> Path:
        installed = self._registry.ruleset_paths
        for id, path in installed.items():
            if folded(id) == folded(name):
                return path
        if folder is None or not name.lower().endswith((".toml", ".json")):
            raise Refusal(unknown(Text("rule set", ja="基準"), name, installed))
        if not (folder / name).is_file():
            raise Refusal(_NO_FILE.format(path=folder / name))
        return folder / name

    def _read(self, path: Path, extending: tuple[Path, ...]) -> RuleSet:
        data = _validated(path, whole=True)
        base = None
        if "extends" in data:
            try:
                base = self.load(data["extends"], path.parent, extending)
            except Refusal as refusal:
                raise InputError(Problem(str(path), "extends", refusal.message)) from None
        builder = _Builder(self._registry, data, base)
        for name in data.get("include", ()):
            builder.add(path.parent / name, _validated(path.parent / name, whole=False))
        builder.add(path, data)
        if builder.problems:
            raise InputError(*builder.problems)
        return builder.ruleset


def _validated(path: Path, *, whole: bool) -> dict[str, Any]:
    data = read_table(path)
    # The tests validate the built-in sets, which spares every run the import of jsonschema.
    if _BUILT_IN not in path.parts:
        from jointcheck.rules.ruleset_schema import validate

        validate(data, str(path), whole=whole)
    return data


class _Builder:
    """Adds one file after another to a rule set, and collects their faults."""

    def __init__(self, registry: Registry, data: Mapping[str, Any], base: RuleSet | None) -> None:
        self._registry = registry
        self._file = ""
        self.problems: list[Problem] = []
        title = as_text(data["title"])
        self.ruleset = RuleSet(
            id=data["id"],
            title=title,
            short_title=as_text(data.get("short_title", title)),
            edition=as_text(data.get("edition", _NOTHING)),
            proposal=data.get("proposal", base is not None and base.proposal),
            lineage=(data["id"], *(base.lineage if base else ())),
            checks=base.checks if base else (),
            parameters=base.parameters if base else {},
            combinations=base.combinations if base else {"default": Combination()},
            notes=base.notes if base else (),
            dropped=base.dropped if base else (),
        )

    @contextmanager
    def _at(self, key: str) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.problems.append(Problem(self._file, key, refusal.message))
        except InputError as error:
            self.problems += error.problems

    def add(self, path: Path, data: Mapping[str, Any]) -> None:
        self._file = str(path)
        for name, entry in data.get("parameters", {}).items():
            with self._at(f"parameters.{name}"):
                self._add_parameter(name, entry)
        for name, entry in data.get("loads", {}).items():
            combinations = {**self.ruleset.combinations, name: Combination(**entry)}
            self.ruleset = replace(self.ruleset, combinations=combinations)
        for id, reason in data.get("drop", {}).items():
            with self._at(f"drop.{id}"):
                self._drop(id, as_text(reason))
        for number, entry in enumerate(data.get("checks", ()), 1):
            with self._at(f"checks[{number}]"):
                self._add_check(entry)
        notes = (Note(as_text(note), note.get("kind")) for note in data.get("notes", ()))
        self.ruleset = replace(self.ruleset, notes=(*self.ruleset.notes, *notes))

    def _add_parameter(self, name: str, entry: Any) -> None:
        ruleset = self.ruleset
        if not (isinstance(entry, Mapping) and "title" in entry):
            self.ruleset = ruleset.overridden(
                {name: entry}, self._file, "parameters", ruleset.id, ruleset.title
            )
            return
        if name in ruleset.parameters:
            raise Refusal(_DEFINED_TWICE)
        choices = tuple(entry.get("choices", ()))
        if "family" in entry:
            choices = tuple(id for family, id in self._registry.variants if family == entry["family"])
        parameter = defined(name, entry, ruleset.id, choices)
        self.ruleset = replace(ruleset, parameters={**ruleset.parameters, name: parameter})

    def _drop(self, id: str, reason: Text) -> None:
        checks = self.ruleset.checks
        dropped = [Dropped(check, reason, self.ruleset.id) for check in checks if check.rule.id == id]
        if not dropped:
            raise Refusal(unknown(Text("check", ja="照査項目"), id, (check.rule.id for check in checks)))
        kept = tuple(check for check in checks if check.rule.id != id)
        self.ruleset = replace(self.ruleset, checks=kept, dropped=(*self.ruleset.dropped, *dropped))

    def _add_check(self, entry: Mapping[str, Any]) -> None:
        rules, kinds = self._registry.rules, self._registry.kinds
        if entry["use"] not in rules:
            raise Refusal(unknown(Text("rule", ja="照査の関数"), entry["use"], rules))
        rule = rules[entry["use"]]
        if "kind" in entry and entry["kind"] not in kinds:
            raise Refusal(unknown(Text("kind of joint", ja="継手の種類"), entry["kind"], kinds))
        rule = replace(
            rule,
            id=entry.get("id", rule.id),
            kinds=kinds[entry["kind"]] if "kind" in entry else rule.kinds,
            title=as_text(entry.get("title", rule.title)),
            topic=entry.get("topic", rule.topic),
        )
        covered = [kind for kind in kinds.values() if issubclass(kind, rule.kinds)]
        for other in self.ruleset.checks:
            if other.rule.id == rule.id and any(issubclass(kind, other.rule.kinds) for kind in covered):
                raise Refusal(_CHECK_TWICE.format(id=rule.id))
        clause = as_text(entry["clause"])
        source = Source(as_text(entry.get("source", clause)), entry.get("evidence", "unconfirmed"))
        check = Check(rule, clause, source, entry.get("loads", "default"), entry.get("gate", False))
        self.ruleset = replace(self.ruleset, checks=(*self.ruleset.checks, check))


_CYCLE = Text(
    "The rule sets extend each other in a circle: {chain}. Break it.",
    ja="基準の継承が循環しています: {chain}。どこかで断ってください。",
)
_NO_FILE = Text(
    "There is no rule-set file {path}. Check the name and the folder.",
    ja="基準ファイル {path} がありません。名前とフォルダーを確認してください。",
)
_DEFINED_TWICE = Text(
    "This parameter is already defined. To change it, give only value and source.",
    ja="この係数は定義済みです。変更するには value と source だけを与えてください。",
)
_CHECK_TWICE = Text(
    'There is already a check "{id}". Choose another id, or name the old one under [drop].',
    ja="照査項目「{id}」は既にあります。別の id にするか、元の項目を [drop] に挙げてください。",
)
