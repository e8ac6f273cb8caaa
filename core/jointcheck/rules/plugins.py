"""Finding plugins and calling their hooks, so that a broken one is named."""

from __future__ import annotations

import importlib.metadata
import importlib.util
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from jointcheck.errors import InputError, Problem, suggestion
from jointcheck.files import read_bytes
from jointcheck.rules import hooks
from jointcheck.text import Text

_CORE = Path(__file__).parent.parent
_HOOKS = [name for name in vars(hooks) if name.startswith("jointcheck_")]


@dataclass(frozen=True, slots=True)
class Plugin:
    """`version` is the package's, or the start of a single file's SHA-256."""

    name: str
    package: str
    version: str


class Plugins:
    def __init__(self, files: Sequence[Path]) -> None:
        self._manager = pluggy.PluginManager(hooks.GROUP)
        self._manager.add_hookspecs(hooks)
        self.loaded: list[Plugin] = []
        about: dict[object, tuple[str, str]] = {}
        for point in importlib.metadata.entry_points(group=hooks.GROUP):
            if point.dist is not None and point.dist not in about:
                metadata = point.dist.metadata
                about[point.dist] = (metadata["Name"], metadata["Version"])
            with blamed_on(point.name):
                self._register(point.load(), Plugin(point.name, *about.get(point.dist, ("", ""))))
        for path in files:
            self._load_file(path)
        self.loaded.sort(key=lambda plugin: (plugin.package != hooks.GROUP, plugin.name))

    def _load_file(self, path: Path) -> None:
        import hashlib

        content = read_bytes(path)
        with blamed_on(str(path)):
            module = ModuleType(f"_jointcheck_plugin_{path.stem}")
            module.__file__ = str(path.resolve())
            sys.modules[module.__name__] = module
            exec(compile(content, module.__file__, "exec"), vars(module))
            self._register(module, Plugin(path.stem, path.name, hashlib.sha256(content).hexdigest()[:12]))

    def _register(self, module: object, plugin: Plugin) -> None:
        self._manager.register(module, plugin.name)
        for name in dir(module):
            marked = self._manager.parse_hookimpl_opts(module, name) is not None
            looks_like_hook = name.startswith("jointcheck_") and callable(getattr(module, name))
            if (marked or looks_like_hook) and name not in _HOOKS:
                message = _NO_SUCH_HOOK.format(name=name, cure=suggestion(name, _HOOKS))
            elif looks_like_hook and not marked:
                message = _UNMARKED.format(name=name)
            else:
                continue
            raise InputError(Problem(f"plugin {plugin.name}", "", message))
        self.loaded.append(plugin)

    def call(self, hook: str, expected: type) -> Iterator[tuple[str, Any]]:
        """What each plugin's hook returns, with the plugin's name; the built-in ones first."""
        functions = {
            each.plugin_name: each.function for each in getattr(self._manager.hook, hook).get_hookimpls()
        }
        for plugin in self.loaded:
            if plugin.name not in functions:
                continue
            with blamed_on(plugin.name):
                items: list[Any] = list(functions[plugin.name]())  # type: ignore[call-overload]
                for item in items:
                    if not (issubclass if isinstance(item, type) else isinstance)(item, expected):
                        raise TypeError(f"{hook} must return {expected.__name__} items, not {item!r}")
            yield from ((plugin.name, item) for item in items)


@contextmanager
def blamed_on(plugin: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(Problem(f"plugin {plugin}", "", _BROKEN.format(error=explained(error)))) from error


def explained(error: BaseException) -> str:
    """The error, and the last line of a plugin that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    foreign = [f for f in frames if _CORE not in Path(f.filename).parents and not f.filename.startswith("<")]
    own = [f for f in foreign if Path(f.filename).name not in ("contextlib.py", "__init__.py")] or foreign
    where = f" ({Path(own[-1].filename).name}, line {own[-1].lineno}: {own[-1].line})" if own else ""
    return f"{type(error).__name__}: {error}{where}"


_BROKEN = Text(
    "The plugin cannot be loaded: {error}. Correct it or remove it.",
    ja="プラグインを読み込めません: {error}。修正するか、取り除いてください。",
)
_NO_SUCH_HOOK = Text("There is no hook named {name}. {cure}", ja="{name} というフックはありません。{cure}")
_UNMARKED = Text(
    "{name} would never be called. Put @hookimpl above it.",
    ja="{name} は呼び出されません。@hookimpl を付けてください。",
)
