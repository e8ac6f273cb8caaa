"""Finding plugins and calling their hooks, so that a broken one is named."""

from __future__ import annotations

import importlib.metadata
import sys
import sysconfig
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from jointcheck.errors import InputError, Problem, Refusal, suggestion
from jointcheck.files import decode, read_bytes
from jointcheck.rules import hooks
from jointcheck.rules.definitions import Rule, Variant
from jointcheck.text import Text

HOOKS = tuple(name for name in vars(hooks) if name.startswith("jointcheck_"))
_CORE = Path(__file__).parent.parent
_FILE_PREFIX = "_jointcheck_plugin_"


@dataclass(frozen=True, slots=True)
class Plugin:
    """`version` is the package's, or the start of a single file's SHA-256."""

    name: str
    package: str
    version: str

    @property
    def built_in(self) -> bool:
        return self.package == hooks.GROUP


class Plugins:
    """Raises `InputError`, with every plugin that cannot be loaded."""

    def __init__(self, files: Sequence[Path]) -> None:
        self._manager = pluggy.PluginManager(hooks.GROUP)
        self._manager.add_hookspecs(hooks)
        self.loaded: list[Plugin] = []
        self.files = {path.stem: path for path in files}
        problems: list[Problem] = []
        about: dict[object, tuple[str, str]] = {}
        for point in importlib.metadata.entry_points(group=hooks.GROUP):
            if point.dist is not None and point.dist not in about:
                metadata = point.dist.metadata
                about[point.dist] = (metadata["Name"], metadata["Version"])
            plugin = Plugin(point.name, *about.get(point.dist, ("", "")))
            with _collected(problems), blamed_on(f"{plugin.name} ({plugin.package} {plugin.version})"):
                self._register(point.load(), plugin)
        for path in {path.resolve(): path for path in files}.values():
            with _collected(problems):
                self._load_file(path, read_bytes(path))
        if problems:
            raise InputError(*problems)
        self.loaded.sort(key=lambda plugin: (not plugin.built_in, plugin.name))

    def _load_file(self, path: Path, content: bytes) -> None:
        import hashlib

        with blamed_on(str(path)):
            if path.suffix.lower() != ".py":
                raise Refusal(_NOT_PYTHON)
            module = ModuleType(f"{_FILE_PREFIX}{path.stem}")
            module.__file__ = str(path.resolve())
            sys.modules[module.__name__] = module
            exec(compile(decode(content), module.__file__, "exec", dont_inherit=True), vars(module))
            self._register(module, Plugin(path.stem, path.name, hashlib.sha256(content).hexdigest()[:12]))

    def _register(self, module: object, plugin: Plugin) -> None:
        if self._manager.has_plugin(plugin.name):
            raise Refusal(_NAME_TAKEN.format(name=plugin.name))
        if not plugin.built_in:
            self._refuse_idle_code(module)
        self._manager.register(module, plugin.name)
        self.loaded.append(plugin)

    def _refuse_idle_code(self, module: object) -> None:
        """Whatever would silently never run could let a joint pass."""
        members = {name: getattr(module, name) for name in dir(module)}
        implemented = set()
        for name, member in members.items():
            if (options := self._manager.parse_hookimpl_opts(module, name)) is not None:
                implemented.add(hook := options.get("specname") or name)
            elif name.startswith("jointcheck_") and callable(member):
                hook = name
            else:
                continue
            if hook not in HOOKS:
                raise Refusal(_NO_SUCH_HOOK.format(name=hook, cure=suggestion(hook, HOOKS)))
            if options is None:
                raise Refusal(_UNMARKED.format(name=name))
        for kind, hook in ((Rule, "jointcheck_checks"), (Variant, "jointcheck_variants")):
            idle = next((name for name, member in members.items() if isinstance(member, kind)), None)
            if idle is not None and hook not in implemented:
                raise Refusal(_NOT_OFFERED.format(name=idle, hook=hook))
        if not implemented:
            raise Refusal(_NO_HOOKS)

    def call(self, hook: str, expected: type) -> Iterator[tuple[Plugin, Any]]:
        """What each plugin's hook returns, with the plugin; the built-in ones first."""
        implementations = getattr(self._manager.hook, hook).get_hookimpls()
        for plugin in self.loaded:
            for implementation in (each for each in implementations if each.plugin_name == plugin.name):
                with blamed_on(plugin.name):
                    items = _listed(implementation.function(), hook, expected)
                yield from ((plugin, item) for item in items)


def _listed(returned: Any, hook: str, expected: type) -> list[Any]:
    if not hasattr(returned, "__iter__") or isinstance(returned, str | type):
        raise Refusal(_WRONG_ITEM.format(hook=hook, expected=expected.__name__, got=repr(returned)))
    items = list(returned)
    for item in items:
        wants_class = hook == "jointcheck_kinds"
        if not (
            isinstance(item, type) and issubclass(item, expected)
            if wants_class
            else isinstance(item, expected)
        ):
            raise Refusal(_WRONG_ITEM.format(hook=hook, expected=expected.__name__, got=repr(item)))
    return items


@contextmanager
def _collected(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems += error.problems


@contextmanager
def blamed_on(plugin: str) -> Iterator[None]:
    """What a plugin prints goes to standard error, so that it cannot spoil the JSON."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        message = error.message if isinstance(error, Refusal) else _BROKEN.format(error=explained(error))
        raise InputError(Problem(f"plugin {plugin}", "", message)) from error


def plugin_of(module_name: str) -> str:
    """The name under which a user knows the plugin's module."""
    return module_name.removeprefix(_FILE_PREFIX)


def culprit(error: BaseException) -> Problem | None:
    """Where an error that nothing caught passed through someone else's plugin: that plugin."""
    points = importlib.metadata.entry_points(group=hooks.GROUP)
    theirs = {p.module.partition(".")[0]: p.name for p in points if p.dist and p.dist.name != hooks.GROUP}
    for frame, _ in traceback.walk_tb(error.__traceback__):
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package.startswith(_FILE_PREFIX) or package in theirs:
            name = theirs.get(package, plugin_of(package))
            return Problem(f"plugin {name}", "", _FAILED.format(error=explained(error)))
    return None


def explained(error: BaseException) -> str:
    """The error, and the last line of a plugin that led to it."""
    library = Path(sysconfig.get_path("stdlib"))

    def is_theirs(file: Path) -> bool:
        standard = library in file.parents and "site-packages" not in file.parts
        return not (standard or _CORE in file.parents or file.name.startswith("<"))

    frames = [each for each in traceback.extract_tb(error.__traceback__) if is_theirs(Path(each.filename))]
    where = (
        f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno}: {frames[-1].line})" if frames else ""
    )
    return f"{type(error).__name__}: {error}{where}"


_BROKEN = Text(
    "The plugin cannot be loaded: {error}. Correct it or remove it.",
    ja="プラグインを読み込めません: {error}。修正するか、取り除いてください。",
)
_FAILED = Text(
    "The plugin failed, and nothing was judged: {error}. Correct it or remove it.",
    ja="プラグインでエラーが発生し、判定できませんでした: {error}。修正するか、取り除いてください。",
)
_NOT_PYTHON = Text(
    "--plugin takes a Python file, ending in .py. For a rule set, use --rules.",
    ja="--plugin には .py の Python ファイルを指定します。基準のファイルは --rules で指定してください。",
)
_NAME_TAKEN = Text(
    'Another plugin is named "{name}". Rename this one.',
    ja="「{name}」というプラグインが他にあります。名前を変えてください。",
)
_NO_SUCH_HOOK = Text("There is no hook named {name}. {cure}", ja="{name} というフックはありません。{cure}")
_UNMARKED = Text(
    "{name} would never be called. Put @hookimpl above it.",
    ja="{name} は呼び出されません。@hookimpl を付けてください。",
)
_NOT_OFFERED = Text(
    "{name} would never run. Return it from the hook {hook}, marked with @hookimpl.",
    ja="{name} は実行されません。@hookimpl を付けたフック {hook} から返してください。",
)
_NO_HOOKS = Text(
    "The plugin has no hook, so it adds nothing. Define one such as jointcheck_checks, with @hookimpl.",
    ja="フックがなく、何も追加されません。jointcheck_checks などを @hookimpl を付けて定義してください。",
)
_WRONG_ITEM = Text(
    "The hook {hook} gave {got}. Return a list in which each item is a {expected}.",
    ja="フック {hook} が {got} を返しました。{expected} のリストを返してください。",
)
