"""`jointcheck new`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from jointcheck.cli.shared import Lang, PluginFiles, printable
from jointcheck.files import read_table
from jointcheck.outline.blocks import Table, Words
from jointcheck.rules.registry import Registry, registry_with
from jointcheck.text import Text
from jointcheck.verbs.creating import OTHER_FILES, new


def command(
    what: Annotated[
        str | None,
        typer.Argument(
            help="A kind of joint, a starter, rules, project, template or plugin. None lists them."
        ),
    ] = None,
    name: Annotated[
        str | None, typer.Argument(help="The name of the file, the rule set or the plugin.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where to write it. A joint: .toml, .json or .xlsx.")
    ] = None,
    extends: Annotated[str | None, typer.Option(help="The rule set that new rules build on.")] = None,
    new_edition: Annotated[
        bool, typer.Option("--new-edition", help="New rules take no factor or clause over unread.")
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
    plugins: PluginFiles = None,
    lang: Annotated[
        Lang | None,
        typer.Option(
            "--lang", case_sensitive=False, help="By default ja for a template, and en for the rest."
        ),
    ] = None,
) -> None:
    """Write a file to start from."""
    messages = (lang or Lang.en).language
    if what is None:
        from jointcheck.cli.terminal import show

        show([_choices(registry_with(plugins or ()))], messages)
        return
    path = new(
        what,
        name,
        output=output,
        extends=extends,
        new_edition=new_edition,
        lang=lang.language if lang else None,
        force=force,
        plugins=plugins or (),
    )
    told = _NEXT.get(what, _JOINT_NEXT).format(path=path, name=(name or "").lower().replace("-", "_"))
    print(printable(told.to(messages)), file=sys.stderr)


def _choices(registry: Registry) -> Table:
    rows: list[list[Words]] = []
    for name, path in registry.starters.items():
        data = read_table(path)
        kind = registry.kinds.get(str(data.get("kind")))
        rows.append(
            [name, Text("{kind}: {name}").format(kind=kind.TITLE if kind else "", name=data.get("name", ""))]
        )
    rows += ([name, about] for name, about in OTHER_FILES.items())
    return Table(None, ["jointcheck new …", Text("Writes", ja="作成するもの")], rows)


_JOINT_NEXT = Text(
    "Wrote {path}. Edit it, then run: jointcheck check {path}",
    ja="{path} を作成しました。編集して次を実行してください: jointcheck check {path}",
)
_NEXT = {
    "rules": Text(
        "Wrote {path}. Edit it, then run: jointcheck check JOINT.toml --rules {path}",
        ja="{path} を作成しました。編集して次を実行してください: jointcheck check 継手.toml --rules {path}",
    ),
    "project": Text(
        "Wrote {path}. Fill it in, then run: jointcheck report {path}",
        ja="{path} を作成しました。記入して次を実行してください: jointcheck report {path}",
    ),
    "template": Text(
        "Wrote {path}. Restyle it in Word, then run: jointcheck report JOINT.toml --template {path}",
        ja="{path} を作成しました。Word で編集して次を実行してください: jointcheck report 継手.toml --template {path}",
    ),
    "plugin": Text(
        "Wrote {path}. In that folder, run: pip install -e . and then jointcheck verify {name}",
        ja="{path} を作成しました。そのフォルダーで pip install -e . と jointcheck verify {name} を実行してください。",
    ),
}
