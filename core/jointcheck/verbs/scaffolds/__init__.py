"""The text of new rule sets, projects and plugins. The patterns are the .txt files beside this one."""

from __future__ import annotations

import json
import keyword
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from string import Template

from jointcheck.errors import InputError, Refusal, quoted
from jointcheck.files import read_table
from jointcheck.model.fields import folded
from jointcheck.rules.parameter import Parameter
from jointcheck.rules.registry import Registry
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Language, Text

_HERE = Path(__file__).parent
_DEFAULT_BASE = "jssc-1994"
_PLUGIN_FILES = {
    "pyproject.toml": "plugin-pyproject",
    "README.md": "plugin-readme",
    "src/$package/__init__.py": "plugin-hooks",
    "src/$package/checks.py": "plugin-checks",
    "src/$package/rulesets/$id.toml": "plugin-ruleset",
    "src/$package/examples/flange-margin.toml": "plugin-example",
}


def _filled(pattern: str, **slots: str) -> str:
    return Template((_HERE / f"{pattern}.txt").read_text(encoding="utf-8")).substitute(slots)


def _string(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _key(*parts: str) -> str:
    return ".".join(part if re.fullmatch(r"[A-Za-z0-9_-]+", part) else _string(part) for part in parts)


def _is_installed(id: str, registry: Registry) -> bool:
    return folded(id) in map(folded, registry.ruleset_paths)


def plugin(name: str | None, registry: Registry) -> dict[str, str]:
    """Each file's text, by its path in the package's folder."""
    if name is None or not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name) or len(name) > 60:
        raise Refusal(_PLUGIN_NAME)
    package = name.lower().replace("-", "_")
    ours = (each.name for each in registry.plugins if each.built_in)
    taken = {*sys.stdlib_module_names, *keyword.kwlist, *ours, "jointcheck", "numpy", "pydantic"}
    id = package.replace("_", "-")
    if package in taken or (id in registry.ruleset_paths and registry.owner("rulesets", id).built_in):
        raise Refusal(_TAKEN.format(name=quoted(name)))
    slots = {"package": package, "id": id}
    files = {
        Template(path).substitute(slots): _filled(pattern, **slots) for path, pattern in _PLUGIN_FILES.items()
    }
    return {**files, f"src/{package}/py.typed": ""}


def rules(
    id: str | None, path: Path, extends: str | None, new_edition: bool, language: Language, registry: Registry
) -> str:
    usable = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}")
    if id is not None and not usable.fullmatch(id):
        raise Refusal(_RULES_NAME.format(name=quoted(id)))
    id = id or (path.stem if usable.fullmatch(path.stem) else "house-rules")
    base = registry.ruleset(extends or _DEFAULT_BASE, Path())
    if _is_installed(id, registry) or folded(id) in map(folded, base.lineage):
        raise Refusal(_TAKEN.format(name=quoted(id)))
    named = base.id
    if extends is not None and not _is_installed(extends, registry):
        named = Path(extends).resolve().as_posix()
        # On Windows, no relative path leads to another drive.
        with suppress(ValueError):
            named = Path(os.path.relpath(extends, path.parent)).as_posix()
    lines = (_parameter_line(each, new_edition, language) for each in base.parameters.values())
    return _filled(
        f"{'edition' if new_edition else 'rules'}-{language}",
        id=id,
        extends=_string(named),
        parameters="\n".join(lines),
        clauses="\n".join(_clause_lines(base, language, registry)),
    )


def _comment(words: Text, language: Language) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", words.to(language))


def _parameter_line(parameter: Parameter, blank: bool, language: Language) -> str:
    def written(value: float | str | bool | None) -> str:
        if blank or value is None:
            return "?"
        if isinstance(value, str | bool):
            return json.dumps(value, ensure_ascii=False)
        return f'"{value:.12g} {parameter.unit}"' if parameter.unit else f"{value:.12g}"

    rows = [(_key(*key), written(setting.value)) for key, setting in parameter.settings.items()]
    value = (
        f"{{ {', '.join(f'{key} = {each}' for key, each in rows)} }}" if parameter.is_table else rows[0][1]
    )
    aside = f" ({parameter.unit})" if parameter.unit else ""
    aside += f": {', '.join(parameter.choices)}" if parameter.choices else ""
    return f"## {_comment(parameter.title, language)}{aside}\n# {_key(parameter.name)} = {{ value = {value}, source = ? }}"


def _clause_lines(base: RuleSet, language: Language, registry: Registry) -> Iterator[str]:
    for name, kind in registry.kinds.items():
        if checks := [check for check in base.checks if issubclass(kind, check.rule.kinds)]:
            yield f"\n[clauses.{_key(name)}]"
        for check in checks:
            yield f"## {_comment(check.rule.title, language)}: {_comment(check.clause, language)}"
            yield f"# {_key(check.rule.id)} = ?"


def project(path: Path, language: Language, registry: Registry) -> str:
    """It lists the joint files that are already in its folder."""
    joints = [each.name for each in sorted(path.parent.glob("*.toml")) if _is_joint(each, registry)]
    listed = "".join(f"    {_string(name)},\n" for name in joints or ["joints/*.toml"])
    return _filled(f"project-{language}", joints=listed)


def _is_joint(path: Path, registry: Registry) -> bool:
    with suppress(InputError):
        return str(read_table(path).get("kind")) in registry.kinds
    return False


_PLUGIN_NAME = Text(
    "Name the plugin in plain letters, digits and hyphens, like: jointcheck new plugin acme-rules",
    ja="プラグインの名前を半角の英数字とハイフンで指定してください。例: jointcheck new plugin acme-rules",
)
_RULES_NAME = Text(
    '{name} cannot be an id. Use plain letters, digits and hyphens, like "acme-2026", and name the file with -o.',
    ja='{name} は id に使えません。"acme-2026" のように半角の英数字とハイフンで書き、ファイル名は -o で指定してください。',
)
_TAKEN = Text(
    "The name {name} is taken. Choose another.",
    ja="{name} という名前は使われています。別の名前にしてください。",
)
