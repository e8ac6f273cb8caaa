"""Building a rule set from its files, and collecting every fault on the way."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, NotChecked, Problem, Refusal, unknown
from jointcheck.formula.source import Source
from jointcheck.model.fields import folded, read_choice
from jointcheck.model.joint import Joint
from jointcheck.rules.definitions import Function, Rule
from jointcheck.rules.parameter import Parameter, defined, refuse_faulty_definition
from jointcheck.rules.ruleset import Check, Combination, Dropped, Note, RuleSet
from jointcheck.text import Text, as_text

if TYPE_CHECKING:
    from jointcheck.rules.registry import Registry

_FACTORS = ("dead", "live", "relieving_dead", "dead_alone")
_KIND = Text("kind of joint", ja="継手の種類")
_CHECK = Text("check", ja="照査項目")
_NOTHING = Text("")
_NO_BASE = RuleSet("", _NOTHING, _NOTHING, _NOTHING, False, (), (), {}, {"default": Combination()}, (), ())


class Builder:
    """An entry that is None was refused by the schema. What depends on a refused entry, or on a
    file that could not be read, is not reported as a second fault."""

    def __init__(self, registry: Registry, *, trusted: bool) -> None:
        self._registry, self.trusted = registry, trusted
        self.problems: list[Problem] = []
        self._refused: set[str] = set()
        self._words: dict[str, Mapping[str, str] | str] = {}
        self._late: list[tuple[Path, str, str, str]] = []

    @contextmanager
    def at(self, path: Path, key: str, *, part: bool = False) -> Iterator[None]:
        """`part` says that a fault here leaves a whole file out of the set."""
        try:
            yield
            return
        except Refusal as refusal:
            self.problems.append(Problem(str(path), key, refusal.message))
        except InputError as error:
            self.problems += error.problems
        self._refused.update(("parameters", "checks", "loads") if part else (key,))

    def begin(self, path: Path, data: Mapping[str, Any], base: RuleSet | None) -> None:
        if base is None and "extends" in data:
            self._refused.update(("parameters", "checks", "loads"))
        id = data.get("id") or path.stem
        title = as_text(data.get("title") or id)
        self._head = replace(
            base or _NO_BASE,
            id=id,
            title=title,
            short_title=as_text(data.get("short_title") or title),
            edition=as_text(data.get("edition") or _NOTHING),
            proposal=data.get("proposal", base is not None and base.proposal),
            lineage=(id, *(base.lineage if base else ())),
        )
        head = self._head
        self._checks, self._parameters = list(head.checks), dict(head.parameters)
        self._combinations = dict(head.combinations)
        self._notes, self._dropped = list(head.notes), list(head.dropped)
        if data.get("new_edition"):
            with self.at(path, "new_edition"):
                if "extends" not in data:
                    raise Refusal(_EDITION_OF_WHAT)
            self._checks = [_awaiting_clause(check) for check in self._checks]
            self._parameters = {name: each.emptied() for name, each in self._parameters.items()}
            self._notes = []

    def add(self, path: Path, data: Mapping[str, Any]) -> None:
        self._words.update(self._entries(data, "words"))
        for name, entry in self._entries(data, "parameters"):
            with self.at(path, f"parameters.{name}"):
                self._add_parameter(name, entry)
        for name, entry in self._entries(data, "loads"):
            self._combinations[name] = Combination(**entry)
            factors = (key for key in _FACTORS if key in entry)
            self._late += [(path, f"loads.{name}.{key}", "parameters", entry[key]) for key in factors]
        for kind, clauses in self._entries(data, "clauses"):
            for id, clause in clauses.items():
                with self.at(path, f"clauses.{kind}.{id}"):
                    self._confirm(id, self._kind(kind), as_text(clause))
        for id, reason in self._entries(data, "drop"):
            with self.at(path, f"drop.{id}"):
                self._drop(id, self._kind_in(reason), as_text(reason))
        for number, entry in self._entries(data, "checks"):
            with self.at(path, f"checks[{number}]"):
                self._add_check(entry, path, f"checks[{number}]")
            if f"checks[{number}]" in self._refused:
                self._refused.add("checks")
        for number, note in self._entries(data, "notes"):
            with self.at(path, f"notes[{number}].kind"):
                self._add_note(note)

    def finish(self) -> RuleSet:
        """Raises `InputError`."""
        for path, key, table, name in self._late:
            with self.at(path, key):
                self._refuse_dangling(table, name)
        ruleset = replace(
            self._head,
            checks=tuple(self._checks),
            parameters=self._parameters,
            combinations=self._combinations,
            notes=tuple(self._notes),
            dropped=tuple(self._dropped),
        )
        if any(not inspect.isfunction(check.rule.function) for check in self._checks):
            from jointcheck.rules.expressions.binding import Binder
            from jointcheck.rules.expressions.samples import Samples

            binder = Binder(ruleset, Samples(ruleset, self._registry), self._excused, self.problems)
            ruleset = replace(ruleset, checks=tuple(binder.bound(check) for check in ruleset.checks))
        if self.problems:
            raise InputError(*self.problems)
        return ruleset

    def _entries(self, data: Mapping[str, Any], table: str) -> Iterator[tuple[Any, Any]]:
        entries = data.get(table, ())
        if entries is None:
            self._refused.add(table)
        for name, entry in entries.items() if isinstance(entries, Mapping) else enumerate(entries or (), 1):
            if entry is None:
                self._refused.add(table if isinstance(name, int) else f"{table}.{name}")
            else:
                yield name, entry

    def _excused(self, key: str) -> bool:
        return key in self._refused or key.partition(".")[0] in self._refused

    def _kind(self, typed: str) -> type[Joint]:
        kinds = self._registry.kinds
        try:
            return kinds[read_choice(typed, kinds, _KIND)]
        except Refusal:
            raise Refusal(unknown(_KIND, typed, kinds)) from None

    def _kind_in(self, words: str | Mapping[str, str]) -> type[Joint] | None:
        return self._kind(words["kind"]) if isinstance(words, Mapping) and "kind" in words else None

    def _covered(self, check: Check) -> list[type[Joint]]:
        return [kind for kind in self._registry.kinds.values() if issubclass(kind, check.rule.kinds)]

    def _add_note(self, note: str | Mapping[str, str]) -> None:
        # A built-in set's note may be for a kind that is not installed.
        kind = None if self.trusted else self._kind_in(note)
        name = kind.KIND if kind else note.get("kind") if isinstance(note, Mapping) else None
        self._notes.append(Note(as_text(note), name))

    def _add_parameter(self, name: str, entry: Any) -> None:
        head, known = self._head, self._parameters.get(name)
        if isinstance(entry, Mapping) and "title" in entry:
            if known is not None:
                raise Refusal(_DEFINED_TWICE)
            self._parameters[name] = self._new_parameter(name, entry)
        elif known is not None:
            self._parameters[name] = known.overridden(entry, head.id, head.title)
        elif self._excused(f"parameters.{name}"):
            self._refused.add(f"parameters.{name}")
        else:
            what = Text("parameter of {id}", ja="{id} の係数").format(id=head.id)
            raise Refusal(_TO_DEFINE.format(fault=unknown(what, name, self._parameters)))

    def _new_parameter(self, name: str, entry: Mapping[str, Any]) -> Parameter:
        choices = tuple(entry.get("choices", ()))
        if "family" in entry:
            variants = self._registry.variants
            choices = tuple(id for family, id in variants if family == entry["family"])
            if not choices:
                what = Text("family of formulas", ja="算定式の分類")
                raise Refusal(unknown(what, entry["family"], (family for family, _ in variants)))
        parameter = replace(defined(name, entry, self._head.id, choices), words=self._words)
        if not self.trusted:
            refuse_faulty_definition(parameter, entry)
        return parameter

    def _refuse_dangling(self, table: str, name: str) -> None:
        known: Mapping[str, object] = self._parameters if table == "parameters" else self._combinations
        if name not in known and not self._excused(f"{table}.{name}"):
            what = Text("parameter", ja="係数") if table == "parameters" else _COMBINATION
            raise Refusal(unknown(what, name, known))
        if table == "parameters" and name in known and not self._parameters[name].is_pure_number:
            raise Refusal(_NOT_A_FACTOR.format(name=name))

    def _singled_out(self, id: str, kind: type[Joint] | None) -> list[Check]:
        """The checks with this id. One that serves other kinds too is split, and they keep it."""
        offered = [check for check in self._checks if kind is None or issubclass(kind, check.rule.kinds)]
        found = [check for check in offered if folded(check.rule.id) == folded(id)]
        if not found and not self._excused("checks"):
            raise Refusal(unknown(_CHECK, id, (check.rule.id for check in offered)))
        if found and kind and (others := [each for each in self._covered(found[0]) if each is not kind]):
            place, check = self._checks.index(found[0]), found[0]
            halves = [replace(check, rule=replace(check.rule, kinds=each)) for each in (kind, tuple(others))]
            self._checks[place : place + 1] = halves
            return halves[:1]
        return found

    def _confirm(self, id: str, kind: type[Joint], clause: Text) -> None:
        for check in self._singled_out(id, kind):
            rule = replace(check.rule, function=getattr(check.rule.function, "awaiting", check.rule.function))
            confirmed = replace(check, rule=rule, clause=clause, source=Source(clause, "confirmed"))
            self._checks[self._checks.index(check)] = confirmed

    def _drop(self, id: str, kind: type[Joint] | None, reason: Text) -> None:
        for check in self._singled_out(id, kind):
            self._checks.remove(check)
            self._dropped.append(Dropped(check, reason, self._head.id))

    def _add_check(self, entry: Mapping[str, Any], path: Path, key: str) -> None:
        typed = entry.get("kind", ())
        kinds = tuple(dict.fromkeys(map(self._kind, [typed] if isinstance(typed, str) else typed)))
        if "loads" in entry:
            self._late.append((path, f"{key}.loads", "loads", entry["loads"]))
        clause = as_text(entry["clause"])
        # The author of an expression has its clause in hand; a borrowed function may not match one.
        evidence = entry.get("evidence", "unconfirmed" if "use" in entry else "confirmed")
        source = Source(as_text(entry.get("source", clause)), evidence)
        rules = self._used(entry, kinds) if "use" in entry else self._written(entry, kinds, path, key)
        for rule in rules:
            check = Check(rule, clause, source, entry.get("loads", "default"), entry.get("gate", False))
            for other in self._checks:
                same = other.rule.id.casefold() == rule.id.casefold()
                if same and set(self._covered(check)) & set(self._covered(other)):
                    raise Refusal(_CHECK_TWICE.format(id=rule.id))
            self._checks.append(check)

    def _used(self, entry: Mapping[str, Any], kinds: tuple[type[Joint], ...]) -> list[Rule]:
        rules = self._registry.rules
        if entry["use"] not in rules:
            plugin = entry["use"].partition(".")[0]
            message = unknown(Text("rule", ja="照査の関数"), entry["use"], rules)
            loaded = plugin in (each.name for each in self._registry.plugins)
            raise Refusal(message if loaded else _NO_PLUGIN.format(plugin=plugin))
        rule = rules[entry["use"]]
        own = {key: entry[key] for key in ("id", "topic") if key in entry}
        return [
            replace(rule, kinds=kinds or rule.kinds, title=as_text(entry.get("title", rule.title)), **own)
        ]

    def _written(
        self, entry: Mapping[str, Any], kinds: Sequence[type[Joint]], path: Path, key: str
    ) -> list[Rule]:
        from jointcheck.rules.expressions.reading import read_definition
        from jointcheck.rules.expressions.running import ExpressionRule

        function = ExpressionRule(read_definition(entry, str(path), key, self.problems))
        id, title = entry["id"], as_text(entry["title"])
        return [Rule(id, kind, title, entry.get("topic", id), function) for kind in kinds]


def _awaiting_clause(check: Check) -> Check:
    """A check of an earlier edition is not made until its clause in the new one is given."""
    original: Function = getattr(check.rule.function, "awaiting", check.rule.function)

    @functools.wraps(original, updated=())
    def not_yet(**_: object) -> None:
        raise NotChecked(_NO_CLAUSE.format(id=check.rule.id, clause=check.clause))

    vars(not_yet)["awaiting"] = original
    unread = Text("Clause not yet entered", ja="条項未入力")
    rule = replace(check.rule, function=not_yet)
    return replace(check, rule=rule, clause=unread, source=Source(unread, "unconfirmed"))


_COMBINATION = Text("load combination", ja="荷重の組合せ")
_DEFINED_TWICE = Text(
    "This parameter is already defined. To change it, give only value and source.",
    ja="この係数は定義済みです。変更するには value と source だけを与えてください。",
)
_TO_DEFINE = Text(
    "{fault} A new parameter needs a title and a source.",
    ja="{fault} 新しい係数を定義するには title と source が必要です。",
)
_NOT_A_FACTOR = Text(
    "{name} is not one pure number, so it cannot be a load factor. Name a parameter that is.",
    ja="{name} は一つの無次元の数ではないため、荷重係数にできません。別の係数を指定してください。",
)
_CHECK_TWICE = Text(
    'There is already a check "{id}". Choose another id, or name the old one under [drop].',
    ja="照査項目「{id}」は既にあります。別の id にするか、元の項目を [drop] に挙げてください。",
)
_NO_PLUGIN = Text(
    'No plugin "{plugin}" is loaded. Install it, or add --plugin {plugin}.py; use takes "plugin.function".',
    ja="プラグイン「{plugin}」がありません。インストールするか、--plugin {plugin}.py を指定してください"
    '（use は "プラグイン名.関数名"）。',
)
_EDITION_OF_WHAT = Text(
    "A new edition needs the earlier one. Name it in extends.",
    ja="改定版には改定前の基準が必要です。extends に指定してください。",
)
_NO_CLAUSE = Text(
    "Not yet compared with this edition (earlier: {clause}). If the formula still holds, give the new clause "
    "of {id} under [clauses]; if not, drop and replace the check.",
    ja="この版との照合が済んでいない（改定前: {clause}）。式が同じなら [clauses] に {id} の新しい条項を記入し、"
    "異なるなら照査項目を差し替えること。",
)
