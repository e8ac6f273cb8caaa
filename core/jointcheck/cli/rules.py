"""`jointcheck rules`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Annotated

import typer

from jointcheck.cli.shared import BAD_INPUT, AsJson, Lang, LangOption, PluginFiles, print_json, tell
from jointcheck.document import words
from jointcheck.formula import units
from jointcheck.outline.blocks import Block, Cell, Heading, Paragraph, Table, Words
from jointcheck.text import Text
from jointcheck.verbs.listing import Catalogue, NameInfo, ParameterInfo, RuleSetInfo, rulesets

_MOST_CHOICES = 8
_EVIDENCE = Text("Evidence", ja="根拠")
_TITLE = Text("Title", ja="名称")
_KINDS = Text("Kinds of joint", ja="継手の種類")


def command(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="Ids or files of the rule sets to explain.")
    ] = None,
    kind: Annotated[
        str | None, typer.Option(help="Keep to one kind of joint, and list the names for its expressions.")
    ] = None,
    as_json: AsJson = False,
    plugins: PluginFiles = None,
    lang: LangOption = Lang.en,
) -> None:
    """List the rule sets and plugins, or explain a rule set."""
    catalogue = rulesets(*names or (), kind=kind, plugins=plugins or ())
    if as_json:
        print_json(
            json.dumps(catalogue.to_dict(lang.language), ensure_ascii=False, allow_nan=False, indent=1)
        )
    else:
        from jointcheck.cli.terminal import show

        explained = (block for ruleset in catalogue.rulesets for block in _explained(ruleset))
        show([*(explained if names else _overview(catalogue)), *_names(catalogue.names)], lang.language)
    tell(catalogue.problems, lang.language)
    raise typer.Exit(BAD_INPUT if catalogue.problems else 0)


def _title(ruleset: RuleSetInfo) -> Text:
    unmarked = ruleset.proposal and "propos" not in ruleset.title.to("en").lower()
    return words.bracketed(ruleset.title, Text("proposal", ja="提案")) if unmarked else ruleset.title


def _overview(catalogue: Catalogue) -> Iterator[Block]:
    yield Table(
        Text("Rule sets", ja="基準"),
        ["ID", _TITLE, Text("Edition", ja="版"), _KINDS],
        [[each.id, _title(each), each.edition, ", ".join(each.kinds)] for each in catalogue.rulesets],
    )
    packages = groupby(catalogue.plugins, lambda plugin: (plugin.package, plugin.version))
    yield Table(
        Text("Plugins", ja="プラグイン"),
        [
            Text("Package or file", ja="パッケージ・ファイル"),
            Text("Version", ja="版"),
            Text("Plugins", ja="プラグイン"),
        ],
        [[*package, ", ".join(each.name for each in plugins)] for package, plugins in packages],
    )
    yield Paragraph(words.labelled(Text("Templates", ja="様式"), ", ".join(catalogue.templates)))
    yield Paragraph(
        Text(
            "For a set's checks and parameters, run: jointcheck rules ID",
            ja="各基準の照査項目と係数は jointcheck rules ID --lang ja で表示できます。",
        )
    )


def _explained(ruleset: RuleSetInfo) -> Iterator[Block]:
    yield Heading(1, words.labelled(ruleset.id, _title(ruleset)))
    if ruleset.edition.to("en"):
        yield Paragraph(ruleset.edition)
    if ruleset.extends:
        yield Paragraph(words.labelled(Text("Extends", ja="継承元"), " → ".join(ruleset.extends)))
    yield from (Paragraph(note, "note") for note in ruleset.notes)
    for kind, checks in groupby(ruleset.checks, lambda check: check.kind):
        yield Table(
            words.labelled(Text("Checks", ja="照査項目"), kind),
            ["ID", _TITLE, Text("Clause", ja="条項"), _EVIDENCE, Text("Values", ja="計算する値")],
            [[x.id, x.title, x.clause, _evidence(x.evidence), ", ".join(x.values)] for x in checks],
        )
    if ruleset.dropped:
        rows: list[list[Words]] = [[id, reason] for id, reason in ruleset.dropped.items()]
        yield Table(Text("Dropped checks", ja="除外した照査項目"), ["ID", Text("Reason", ja="理由")], rows)
    groups = groupby(ruleset.parameters, lambda each: (each.name, each.evidence, each.source))
    yield Table(
        Text("Parameters", ja="係数"),
        [Text("Name", ja="名前"), _TITLE, words.VALUE, _EVIDENCE, words.SOURCE],
        [_parameter(list(rows)) for _, rows in groups],
    )


def _evidence(evidence: str) -> Cell:
    return Cell(words.EVIDENCE[evidence], strong=evidence == "unconfirmed")


def _parameter(rows: Sequence[ParameterInfo]) -> list[Words | Cell]:
    first = rows[0]
    value = Text.join(words.labelled(".".join(x.row), _value(x)) if x.row else _value(x) for x in rows)
    if others := [choice for choice in first.choices if choice != first.value and not first.row]:
        value = words.bracketed(
            value, Text("or {others}", ja="他に {others}").format(others=", ".join(others))
        )
    name = words.bracketed(first.name, Text("locked", ja="固定")) if first.locked else first.name
    return [name, first.title, value, _evidence(first.evidence), first.source]


def _value(parameter: ParameterInfo) -> Words:
    value = parameter.value
    if value is None:
        return Text("to be supplied", ja="要入力")
    if isinstance(value, str | bool):
        return str(value).lower() if isinstance(value, bool) else value
    return words.with_unit(f"{value:.6g}", units.unit(parameter.unit))


def _names(names: Sequence[NameInfo]) -> Iterator[Block]:
    def holds(name: NameInfo) -> str:
        more = ", …" * (len(name.choices) > _MOST_CHOICES)
        return units.unit(name.unit or "").printed or ", ".join(name.choices[:_MOST_CHOICES]) + more

    if names:
        yield Table(
            Text("Names for expressions", ja="式に使える名前"),
            [Text("Name", ja="名前"), Text("Meaning", ja="意味"), Text("Unit or choices", ja="単位・選択肢")],
            [[name.name, name.title or "", holds(name)] for name in names],
        )
