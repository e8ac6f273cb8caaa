"""The design conditions: codes, loads, materials, assumptions, and what the user changed."""

from __future__ import annotations

from collections.abc import Iterator

from jointcheck.document import words
from jointcheck.document.inputs import grades, load_tables
from jointcheck.formula.quantity import Quantity
from jointcheck.outline.blocks import Block, Heading, Paragraph, Table, Words
from jointcheck.rules.results import JointResult, RuleSetResult
from jointcheck.text import Text

ROLE = Text("Role", ja="扱い")
_INPUT = Text("Input", ja="入力値")
_SET_BY = {
    "joint": Text("joint file", ja="継手ファイル"),
    "project": Text("project file", ja="プロジェクトファイル"),
}


def role_of(ruleset: RuleSetResult) -> Text:
    return Text("governs", ja="適用") if ruleset.governs else Text("reference", ja="参考")


def conditions(result: JointResult) -> Iterator[Block]:
    joint = result.joint
    yield Heading(1, Text("Design conditions", ja="設計条件"))
    yield Paragraph(words.labelled(Text("Kind of joint", ja="継手の種類"), joint.TITLE))
    if joint.note:
        yield Paragraph(words.labelled(Text("Note", ja="備考"), joint.note))
    yield Heading(2, Text("Codes", ja="適用基準"))
    header = [words.RULE_SET, Text("Title", ja="名称"), Text("Edition", ja="版"), ROLE]
    yield Table(
        Text("Codes and editions", ja="適用基準と版"),
        header,
        [_code(each) for each in result.rulesets],
        "lllc",
        (2, 5, 3.5, 1.4),
    )
    if tables := list(load_tables(joint)):
        yield Heading(2, Text("Loads", ja="設計荷重"))
        yield from tables
    named: list[list[Words]] = [[label, "", name, _INPUT] for label, name in grades(joint)]
    if rows := named + [_property(each) for each in joint.properties()]:
        yield Heading(2, Text("Materials", ja="使用材料"))
        header = [words.ITEM, words.SYMBOL, words.VALUE, words.SOURCE]
        yield Table(
            Text("Materials and bolts", ja="材料とボルトの諸元"), header, rows, "lcrl", (4, 1.1, 2.2, 5)
        )
    if assumptions := _assumptions(result):
        yield Heading(2, Text("Assumptions", ja="設計上の仮定"))
        yield Table(
            Text("Assumptions", ja="設計上の仮定"),
            [Text("Assumption", ja="仮定"), words.RULE_SET],
            assumptions,
            "ll",
            (4, 1.3),
        )
    if changes := overrides(result):
        title = Text("Parameters set by the user", ja="利用者が指定した係数")
        yield Heading(2, title)
        header = [words.RULE_SET, words.ITEM, words.VALUE, Text("Set in", ja="指定元"), words.SOURCE]
        yield Table(title, header, changes, "llrll")


def _code(result: RuleSetResult) -> list[Words]:
    ruleset = result._ruleset
    edition = ruleset.edition
    if len(ruleset.lineage) > 1:
        based = Text("based on {id}", ja="{id} に基づく").format(id=ruleset.lineage[1])
        edition = words.bracketed(edition, based) if edition.to("en") else based
    return [words.name_of(ruleset), words.name_of(ruleset, short=False), edition, role_of(result)]


def _property(quantity: Quantity) -> list[Words]:
    term = quantity.term
    assert term is not None, "a joint's properties are named"
    source = words.cited(term.source) if term.source else _INPUT
    return [term.label, words.symbol_of(quantity), words.amount_of(quantity), source]


def _assumptions(result: JointResult) -> list[list[Words]]:
    made_by: dict[Text, list[Text]] = {each: [Text("all", ja="共通")] for each in result.joint.assumptions()}
    for ruleset in result.rulesets:
        for assumption in dict.fromkeys(each for check in ruleset.checks for each in check.assumptions):
            made_by.setdefault(assumption, []).append(words.name_of(ruleset._ruleset))
    return [[assumption, Text.join(names)] for assumption, names in made_by.items()]


def overrides(result: JointResult) -> list[list[Words]]:
    """Each parameter that a company's set, the project or the joint file has set or confirmed."""
    registry = result._job.registry
    rows: list[list[Words]] = []
    for each in result.rulesets:
        ruleset = each._ruleset
        for parameter in ruleset.parameters.values():
            for key, setting in parameter.settings.items():
                by = setting.set_by
                if by is None or (by in registry.ruleset_paths and registry.owner("rulesets", by).built_in):
                    continue
                title, value = words.row_title(parameter, key), words.setting_of(parameter, key)
                rows.append(
                    [words.name_of(ruleset), title, value, _SET_BY.get(by, by), words.cited(setting.source)]
                )
    return rows
