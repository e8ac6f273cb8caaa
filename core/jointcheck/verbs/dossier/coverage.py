"""The checks and the formulas that no published number stands behind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from jointcheck.document import words
from jointcheck.outline.blocks import Block, Heading, Paragraph, Table, Words
from jointcheck.rules.registry import Registry
from jointcheck.study.examples import ExampleResult
from jointcheck.text import Text

_Key = tuple[str, str, str]
"""A rule set or family, a check's or variant's id, and a kind of joint."""
_NONE, _WEAK, _PRINTED = range(3)
_SEPARATOR = Text("; ", ja="／")
_WITH = Text("With one", ja="計算例あり")
_WITHOUT = Text("Without a published example", ja="計算例のないもの")
_KIND = Text("Joint", ja="継手")


def _evidence(examples: Sequence[ExampleResult]) -> dict[_Key, int]:
    found: dict[_Key, int] = {}
    for value in (value for example in examples for value in example.values if value.agrees):
        key = (value.under, value.id, value.kind)
        level = _PRINTED if value.origin == "printed" and value.field != "status" else _WEAK
        found[key] = max(found.get(key, _NONE), level)
    return found


def _cells(items: Iterable[tuple[Text, int]]) -> list[Words]:
    listed = list(items)
    lacking = [
        Text("{title}*").format(title=title) if level == _WEAK else title
        for title, level in listed
        if level != _PRINTED
    ]
    return [
        f"{len(listed) - len(lacking)} / {len(listed)}",
        Text.join(lacking, _SEPARATOR) if lacking else words.DASH,
    ]


def chapter(examples: Sequence[ExampleResult], registry: Registry) -> Iterator[Block]:
    evidence = _evidence(examples)
    checks: list[list[Words]] = []
    variants: list[list[Words]] = []
    for name, kind in registry.kinds.items():
        for ruleset in map(registry.ruleset, registry.ruleset_paths):
            rules = {
                check.rule.id: check.rule for check in ruleset.checks if issubclass(kind, check.rule.kinds)
            }
            if rules:
                levels = (
                    (rule.title, evidence.get((ruleset.id, id, name), _NONE)) for id, rule in rules.items()
                )
                checks.append([kind.TITLE, words.name_of(ruleset), *_cells(levels)])
        families: dict[str, list[tuple[Text, int]]] = {}
        for (family, id), variant in registry.variants.items():
            if issubclass(kind, variant.kinds):
                families.setdefault(family, []).append(
                    (variant.title, evidence.get((family, id, name), _NONE))
                )
        for family, items in families.items():
            title = registry.families[family].title if family in registry.families else family
            variants.append([kind.TITLE, title, *_cells(items)])
    yield Heading(1, Text("Checks with no published example", ja="計算例のない照査項目"))
    yield Paragraph(
        Text(
            "A check counts as having an example only if a printed number is compared with it, under that rule set and for "
            "that kind of joint. An example under another rule set does not count, even where the two share a formula. "
            "* marks a check compared only with a recomputed value or a printed verdict.",
            ja="その基準とその種類の継手について、掲載された数値と比較した照査項目のみを「計算例あり」とする。式が共通であっても、"
            "他の基準の計算例は数えない。* は、再計算値または掲載された判定とのみ比較した項目を示す。",
        )
    )
    widths = (2, 2.2, 1.3, 7)
    yield Table(
        Text("Checks", ja="照査項目"), [_KIND, words.RULE_SET, _WITH, _WITHOUT], checks, "llcl", widths
    )
    formulas = Text("Formula variants", ja="比較用の算定式")
    yield Table(formulas, [_KIND, words.ITEM, _WITH, _WITHOUT], variants, "llcl", widths)
