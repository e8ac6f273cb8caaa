"""Formula variants: a table and a chart for each family, and each formula worked through."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from jointcheck.document import words
from jointcheck.document.chapter import figures
from jointcheck.document.comparison import column_title
from jointcheck.document.worksheet import Worksheet
from jointcheck.formula.quantity import Quantity
from jointcheck.outline.blocks import Block, Cell, Figure, Heading, Paragraph, Table, Words
from jointcheck.outline.plot import Plot, Series
from jointcheck.rules.definitions import Family, Variant
from jointcheck.rules.results import JointResult, Result
from jointcheck.text import Text

Records = Callable[[str, str], Text | None]
"""How a family's variant did against tests."""

_MOST_ROWS = 40
_FORMULA = Text("Formula", ja="算定式")
_RANGE = Text("Tested range", ja="適用範囲")
_BASES = {
    "design": Text("design value", ja="設計値"),
    "yield": Text("yield value", ja="降伏値"),
    "mean": Text("mean value", ja="平均値"),
    "analysis": Text("analysis", ja="解析値"),
}


def _variant(result: Result) -> Variant:
    assert isinstance(result._entry.about, Variant)
    return result._entry.about


def by_family(result: JointResult) -> dict[Family, list[Result]]:
    families = dict(result._job.registry.families)
    groups: dict[str, list[Result]] = {id: [] for id in families}
    for each in sorted(result.variants, key=lambda each: list(_BASES).index(_variant(each).basis)):
        groups.setdefault(each.topic, []).append(each)
    for id, group in groups.items():
        if id not in families:
            last = (name for each in group for name in list(each.values)[-1:])
            families[id] = Family(id, Text.plain(id), {name: Text.plain(name) for name in last})
    return {
        families[id]: groups[id] for id in sorted(groups, key=lambda id: families[id].place) if groups[id]
    }


def _one_each(result: JointResult, group: Sequence[Result]) -> list[Result]:
    """For each variant, the load case that governs the joint, or else its first with a result."""
    governing = [(each.governing.load, each.governing.case) for each in result.rulesets if each.governing]
    ranked = sorted(
        group, key=lambda each: (each.status == "not-checked", (each.load, each.case) not in governing)
    )
    chosen = {each.id: each for each in reversed(ranked)}
    return [each for each in group if chosen[each.id] is each]


def family_table(result: JointResult, family: Family, group: Sequence[Result]) -> Table:
    shown = group if len(group) <= _MOST_ROWS else _one_each(result, group)
    columns = {
        name: title
        for name, title in family.columns.items()
        if any(_value(each, name) is not None for each in shown)
    }
    columns = columns or dict(list(family.columns.items())[:1])
    cased = any(each.load for each in shown)
    bases = len({_variant(each).basis for each in shown}) > 1
    header = [
        _FORMULA,
        *[Text("Basis", ja="値の性格")] * bases,
        *[words.LOAD_CASE] * cased,
        *columns.values(),
    ]
    rows: list[list[Words | Cell]] = []
    for each in shown:
        title = Text("{title} †").format(title=each.title) if _remarks(each) else each.title
        basis, case = _BASES[_variant(each).basis], words.case_of(each) or words.DASH
        rows.append([title, *[basis] * bases, *[case] * cased, *_cells(each, list(columns))])
    return Table(
        family.title,
        header,
        rows,
        "l" * (len(header) - len(columns)) + "".join("l" if name == "case" else "r" for name in columns),
    )


def _cells(result: Result, names: Sequence[str]) -> Sequence[Words | Cell]:
    """A value named `case` is the author's failure case, and is shown by its label."""
    if result.reason is not None and result.status == "info":
        return [Cell(result.reason, span=len(names))]
    values = {name: _value(result, name) for name in names}
    return [
        words.DASH
        if value is None
        else value.term.label
        if name == "case" and value.term
        else words.amount_of(value)
        for name, value in values.items()
    ]


def _value(result: Result, name: str) -> Quantity | None:
    value = result.values.get(name) if result.status != "not-checked" else None
    return None if value is None or value.value.ndim else value


def _remarks(result: Result) -> list[Text]:
    return [*([result.reason] if result.reason and result.status != "info" else []), *result.warnings]


def flags(group: Sequence[Result]) -> list[Text]:
    """What the daggers in a family's table stand for."""
    titles: dict[Text, list[Text]] = {}
    for each in group:
        for remark in _remarks(each):
            titles.setdefault(remark, []).append(each.title)
    return [
        Text("† {words}").format(
            words=words.labelled(Text.join(dict.fromkeys(named), Text("; ", ja="／")), remark)
        )
        for remark, named in titles.items()
    ]


def family_sections(result: JointResult, records: Records) -> Iterator[Block]:
    for family, group in by_family(result).items():
        yield Heading(2, family.title)
        if family.note:
            yield Paragraph(family.note)
        yield family_table(result, family, group)
        yield from (Paragraph(flag, "note") for flag in flags(group))
        yield from _checks_beside(result, family)
        distinct = _one_each(result, group)
        yield from _evidence(family, distinct, records)
        yield from _charts(family, distinct)
        if family.illustrate:
            yield from family.illustrate(result.joint, group)


def _checks_beside(result: JointResult, family: Family) -> Iterator[Table]:
    rows = [
        [column_title(ruleset), words.case_of(check) or words.DASH, *figures(check)]
        for ruleset in result.rulesets
        for check in ruleset.checks
        if check.topic == family.beside
    ]
    if rows:
        header = [words.RULE_SET, words.LOAD_CASE, words.DEMAND, words.LIMIT, words.RATIO, words.VERDICT]
        caption = Text("The codes' checks of the same matter", ja="同じ事項についての各基準の照査")
        yield Table(caption, header, rows, "llrrrc")


def _evidence(family: Family, group: Sequence[Result], records: Records) -> Iterator[Table]:
    columns = {
        _RANGE: [_variant(each).tested_range for each in group],
        Text("Against tests", ja="実験値との比較"): [records(family.id, each.id) for each in group],
    }
    columns = {title: cells for title, cells in columns.items() if any(cells)}
    rows = [
        [each.title, *(cell or words.DASH for cell in cells)]
        for each, *cells in zip(group, *columns.values(), strict=True)
        if any(cells)
    ]
    if rows:
        caption = Text("{title}: evidence", ja="{title}の裏付け").format(title=family.title)
        yield Table(caption, [_FORMULA, *columns], rows, "l" * (len(columns) + 1))


def _charts(family: Family, group: Sequence[Result]) -> Iterator[Figure]:
    for name in family.chart:
        values = {each.id: value for each in group if (value := _value(each, name)) is not None}
        if len(values) > 1:
            unit = next(iter(values.values())).unit
            bars = [
                Series(id, [float(value.value / unit.scale)], style="bars") for id, value in values.items()
            ]
            yield Figure(family.columns.get(name, family.title), Plot(unit.printed, "", bars))


def workings(result: JointResult, sheet: Worksheet, prefix: str) -> Iterator[Block]:
    """The steps that no rule set's chapter has already shown."""
    for family, group in by_family(result).items():
        headed = False
        for each in _one_each(result, group):
            if not sheet.has_new_steps(each._entry.trace):
                continue
            if not headed:
                title = Text("{title}: workings (for reference)", ja="{title}の計算（参考）")
                yield Heading(1, title.format(title=family.title))
                headed = True
            anchor = f"{prefix}//{family.id}/{each.id}"
            yield Heading(2, each.title, anchor)
            yield Paragraph(words.labelled(words.SOURCE, words.cited(each.source)), "note")
            if case := words.case_of(each):
                yield Paragraph(words.labelled(words.LOAD_CASE, case), "step")
            factoring = each._entry.case.trace if each._entry.case else ()
            yield from sheet.blocks([*factoring, *each._entry.trace], anchor)
