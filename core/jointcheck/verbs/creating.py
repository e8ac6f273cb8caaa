"""`new`: files to start from."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from jointcheck.errors import InputError, Problem, Refusal, unknown
from jointcheck.files import read_table, write_whole
from jointcheck.model.fields import folded
from jointcheck.rules.registry import Registry, registry_with
from jointcheck.text import Language, Text

OTHER_FILES = {
    "rules": Text("A company's rule set", ja="社内基準（基準ファイル）"),
    "project": Text(
        "A project file, for a submittal of many joints", ja="複数の継手をまとめるプロジェクトファイル"
    ),
    "template": Text("A Word template to restyle", ja="Word で編集できる計算書の様式"),
    "plugin": Text("A Python package of rules", ja="Python で照査を書くためのパッケージ"),
}


def new(
    what: str,
    name: str | None = None,
    *,
    output: str | Path | None = None,
    extends: str | None = None,
    new_edition: bool = False,
    lang: Language | None = None,
    force: bool = False,
    plugins: Sequence[str | Path] = (),
) -> Path:
    """Write a starter joint, or `"rules"`, `"project"`, `"template"` or `"plugin"`, and return its path.

    `name` is the id of the rules or the plugin, and names the file unless `output` does. Nothing
    is overwritten without `force`. With no `lang`, a template is in Japanese, as documents are.
    """
    from jointcheck.verbs import scaffolds

    registry = registry_with(plugins)
    try:
        what = _known(what, registry)
        lang = lang or ("ja" if what == "template" else "en")
        if what != "rules" and (extends or new_edition):
            raise Refusal(_ONLY_FOR_RULES)
        if what == "plugin":
            folder = Path(output or name or "")
            _write(
                {folder / file: text.encode() for file, text in scaffolds.plugin(name, registry).items()},
                force,
            )
            return folder
        path = _path(what, name, output)
        if what == "rules":
            id = Path(name).stem if name and name.lower().endswith(".toml") else name
            content = scaffolds.rules(id, path, extends, new_edition, lang, registry).encode()
        elif what == "project":
            content = scaffolds.project(path, lang, registry).encode()
        elif what == "template":
            from jointcheck.document.word import starter_template

            content = starter_template(lang)
        else:
            content = _joint(registry.starters[what], path.suffix.lower(), lang, registry)
    except Refusal as refusal:
        raise InputError(Problem("", "", refusal.message)) from None
    _write({path: content}, force)
    return path


def _known(typed: str, registry: Registry) -> str:
    names = [*OTHER_FILES, *registry.starters]
    for name in names:
        if folded(name) == folded(typed):
            return name
    raise Refusal(unknown(Text("starter", ja="ひな形"), typed, names))


def _path(what: str, name: str | None, output: str | Path | None) -> Path:
    suffixes = {"template": (".docx",), **dict.fromkeys(("rules", "project"), (".toml",))}.get(
        what, (".toml", ".json", ".xlsx")
    )
    if output is None:
        stem = name or {"rules": "house-rules"}.get(what, what)
        return Path(stem if stem.lower().endswith(suffixes) else stem + suffixes[0])
    if Path(output).suffix.lower() not in suffixes:
        raise InputError(Problem(str(output), "", _SUFFIX.format(suffixes=", ".join(suffixes))))
    return Path(output)


def _joint(starter: Path, suffix: str, language: Language, registry: Registry) -> bytes:
    if suffix == ".xlsx":
        from jointcheck.inputs.schedule.starter import starter_workbook

        return starter_workbook(read_table(starter), registry, language)
    if suffix == ".json":
        return json.dumps(read_table(starter), ensure_ascii=False, indent=2, default=str).encode() + b"\n"
    return starter.read_bytes()


def _write(files: Mapping[Path, bytes], force: bool) -> None:
    """None is written if any is in the way."""
    if taken := [path for path in files if os.path.lexists(path) and not force]:
        raise InputError(*(Problem(str(path), "", _EXISTS) for path in taken))
    for path, content in files.items():
        if len(files) > 1:
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(
                    Problem(str(path.parent), "", _NO_FOLDER.format(why=error.strerror))
                ) from None
        write_whole(path, content)


_ONLY_FOR_RULES = Text(
    "--extends and --new-edition are for `new rules`. Leave them out.",
    ja="--extends と --new-edition は new rules でのみ使えます。指定を外してください。",
)
_SUFFIX = Text(
    "This kind of file cannot be written. End the name with one of: {suffixes}.",
    ja="この形式では書き出せません。拡張子を次のいずれかにしてください: {suffixes}",
)
_EXISTS = Text(
    "The file already exists. Choose another name with -o, or add --force to replace it.",
    ja="ファイルが既にあります。-o で別の名前を指定するか、上書きするなら --force を付けてください。",
)
_NO_FOLDER = Text(
    "The folder cannot be made ({why}). Choose another with -o.",
    ja="フォルダーを作れません（{why}）。-o で別の場所を指定してください。",
)
