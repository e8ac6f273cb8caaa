"""Everything that the installed plugins offer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem
from jointcheck.model.joint import Joint
from jointcheck.rules.definitions import Family, Rule, Topic, Variant
from jointcheck.rules.plugins import Plugin, Plugins
from jointcheck.rules.ruleset import RuleSet
from jointcheck.rules.ruleset_file import RuleSetFiles
from jointcheck.text import Text

_TWICE = Text(
    "{what} is already defined by the plugin {other}. Rename one of them.",
    ja="{what} はプラグイン {other} で定義済みです。どちらかの名前を変えてください。",
)


class Registry:
    """Each mapping is keyed by id, and keeps the plugins' order."""

    def __init__(self, plugin_files: Sequence[Path] = ()) -> None:
        self._plugins = Plugins(plugin_files)
        self.kinds: dict[str, type[Joint]] = self._index("kinds", Joint, lambda _, kind: kind.KIND)
        self.rules: dict[str, Rule] = self._index(
            "checks", Rule, lambda plugin, rule: f"{plugin}.{rule.function.__name__}"
        )
        self.variants: dict[tuple[str, str], Variant] = self._index(
            "variants", Variant, lambda _, v: (v.family, v.id)
        )
        self.families: dict[str, Family] = self._index("families", Family, lambda _, family: family.id)
        self.ruleset_paths = self._files("rulesets")
        self._ruleset_files = RuleSetFiles(self)

    @property
    def plugins(self) -> Sequence[Plugin]:
        return self._plugins.loaded

    @cached_property
    def topics(self) -> dict[str, Topic]:
        """Several plugins may name a topic. The first one's title and place hold."""
        topics: dict[str, Topic] = {}
        for _, topic in self._plugins.call("jointcheck_topics", Topic):
            topics.setdefault(topic.id, topic)
        return topics

    @cached_property
    def starters(self) -> dict[str, Path]:
        return self._files("starters")

    @cached_property
    def templates(self) -> dict[str, Path]:
        return self._files("templates")

    @cached_property
    def experiments(self) -> dict[str, Path]:
        return self._files("experiments")

    @cached_property
    def examples(self) -> dict[str, Path]:
        """Keyed by `plugin/file`."""
        return self._index("examples", Path, lambda plugin, path: f"{plugin}/{path.stem}")

    def ruleset(self, name: str, folder: Path | None = None) -> RuleSet:
        """By id, or by a path from `folder`; with no folder, no file is read. Raises `Refusal`
        for an unknown name and `InputError` for a faulty file."""
        return self._ruleset_files.load(name, folder)

    def _files(self, hook: str) -> dict[str, Path]:
        return dict(sorted(self._index(hook, Path, lambda _, path: path.stem).items()))

    def _index(self, hook: str, expected: type, key_of: Callable[[str, Any], Any]) -> dict[Any, Any]:
        found: dict[Any, Any] = {}
        owners: dict[Any, str] = {}
        for plugin, item in self._plugins.call(f"jointcheck_{hook}", expected):
            key = key_of(plugin, item)
            if key in found:
                raise InputError(
                    Problem(f"plugin {plugin}", hook, _TWICE.format(what=key, other=owners[key]))
                )
            found[key], owners[key] = item, plugin
        return found


@cache
def _installed() -> Registry:
    return Registry()


def registry_with(plugin_files: Sequence[str | Path] = ()) -> Registry:
    """The installed plugins, and those in the files."""
    return Registry([Path(file) for file in plugin_files]) if plugin_files else _installed()
