"""Everything that the installed plugins offer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.model.joint import Joint
from jointcheck.rules.definitions import Family, Rule, Topic, Variant
from jointcheck.rules.plugins import Plugin, Plugins, blamed_on
from jointcheck.rules.ruleset import RuleSet
from jointcheck.rules.ruleset_file import RuleSetFiles
from jointcheck.rules.vetting import vetted
from jointcheck.text import Text

_TWICE = Text(
    "{what} is already defined by the plugin {other}. Rename one of them.",
    ja="{what} はプラグイン {other} で定義済みです。どちらかの名前を変えてください。",
)
_IDLE = Text(
    'No rule set in this run uses this rule, so it was not checked. Add use = "{name}" to one under [[checks]].',
    ja='この関数を用いる基準が今回の照査になく、照査されていません。基準の [[checks]] に use = "{name}" を加えてください。',
)
_READ_WHEN_NEEDED = ("topics", "starters", "templates", "experiments", "examples")


class Registry:
    """Each mapping is keyed by id, and keeps the plugins' order."""

    def __init__(self, plugin_files: Sequence[Path] = ()) -> None:
        self._plugins = Plugins(plugin_files)
        self._owners: dict[tuple[str, Any], Plugin] = {}
        self.kinds: dict[str, type[Joint]] = self._index("kinds", Joint, lambda _, kind: kind.KIND)
        self.rules: dict[str, Rule] = self._index(
            "checks", Rule, lambda plugin, rule: f"{plugin}.{rule.function.__name__}"
        )
        self.variants: dict[tuple[str, str], Variant] = self._index(
            "variants", Variant, lambda _, v: (v.family, v.id)
        )
        self.families: dict[str, Family] = self._index("families", Family, lambda _, family: family.id)
        self.ruleset_paths = self._files("rulesets")
        built_in = {path for id, path in self.ruleset_paths.items() if self.owner("rulesets", id).built_in}
        self._ruleset_files = RuleSetFiles(self, built_in)
        if not all(plugin.built_in for plugin in self.plugins):
            self._refuse_broken_plugins()

    @property
    def plugins(self) -> Sequence[Plugin]:
        return self._plugins.loaded

    @cached_property
    def topics(self) -> dict[str, Topic]:
        """Several plugins may name a topic. The first one's title and place hold."""
        topics: dict[str, Topic] = {}
        for _, topic in self._offered("topics", Topic):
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

    def owner(self, hook: str, key: object) -> Plugin:
        """The plugin that offers an item, such as `("rulesets", "jssc-1994")`."""
        return self._owners[hook, key]

    def idle_plugins(self, rulesets: Iterable[RuleSet]) -> Iterator[Problem]:
        """Whoever names a plugin's file expects its rules to run."""
        if not self._plugins.files:
            return
        used = {check.rule.function for ruleset in rulesets for check in ruleset.checks}
        for name, rule in self.rules.items():
            file = self._plugins.files.get(self.owner("checks", name).name)
            if file is not None and rule.function not in used:
                yield Problem(f"plugin {file}", rule.function.__name__, _IDLE.format(name=name))

    def _refuse_broken_plugins(self) -> None:
        """Every hook is called now, so that a broken plugin stops every command alike."""
        for hook in _READ_WHEN_NEEDED:
            getattr(self, hook)
        for key, variant in self.variants.items():
            if not (plugin := self.owner("variants", key)).built_in:
                with blamed_on(plugin.name):
                    if variant.family not in self.families:
                        what = Text("family of formulas", ja="算定式の分類")
                        raise Refusal(unknown(what, variant.family, self.families))
                    if variant.home is not None and variant.home not in self.ruleset_paths:
                        raise Refusal(unknown(Text("rule set", ja="基準"), variant.home, self.ruleset_paths))

    def _offered(self, hook: str, expected: type) -> Iterator[tuple[Plugin, Any]]:
        for plugin, item in self._plugins.call(f"jointcheck_{hook}", expected):
            if not plugin.built_in:
                with blamed_on(plugin.name):
                    item = vetted(item)
            yield plugin, item

    def _files(self, hook: str) -> dict[str, Path]:
        return dict(sorted(self._index(hook, Path, lambda _, path: path.stem).items()))

    def _index(self, hook: str, expected: type, key_of: Callable[[str, Any], Any]) -> dict[Any, Any]:
        found: dict[Any, Any] = {}
        for plugin, item in self._offered(hook, expected):
            key = key_of(plugin.name, item)
            if key in found:
                message = _TWICE.format(what=key, other=self.owner(hook, key).name)
                raise InputError(Problem(f"plugin {plugin.name}", f"jointcheck_{hook}", message))
            found[key], self._owners[hook, key] = item, plugin
        return found


@cache
def _installed() -> Registry:
    return Registry()


def registry_with(plugin_files: Sequence[str | Path] = ()) -> Registry:
    """The installed plugins, and those in the files."""
    if isinstance(plugin_files, str | Path):  # a string is a sequence too, of letters
        plugin_files = [plugin_files]
    return Registry([Path(file) for file in plugin_files]) if plugin_files else _installed()
