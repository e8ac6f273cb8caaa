"""Formula variants: a table and a chart for each family, and each formula worked through."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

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

_MOST_ROWS = 60
_FORMULA = Text("Formula", ja="算定式")
_TESTS = Text("Against tests", ja="実験値との比較")
_IN_ORDER = Text("{title}, in the order of the table", ja="{title}（表と同じ順）")
_DECIDE_NOTHING = Text(
    "The sections that follow set other formulas and figures beside the checks. The verdict rests on "
    "the checks alone. For a code that is not among the rule sets, only the result is given.",
    ja="以下の節は、各種の算定式による値を参考として示すものであり、判定は各基準の照査による。"
    "適用基準に挙げていない基準の式は、結果のみを示す。",
)
_BASES = {
    "design": Text("design values", ja="設計値"),
    "yield": Text("yield values", ja="降伏値"),
    "mean": Text("mean values", ja="平均値"),
    "analysis": Text("analysis", ja="解析値"),
}


def _variant(result: Result) -> Variant:
    assert isinstance(result._entry.about, Variant)
    return result._entry.about


def by_family(result: JointResult) -> dict[Family, list[Result]]:
    """Within a family, the codes' formulas stand in the order of the joint's rule sets."""
    families = dict(result._job.registry.families)
    homes: list[str | None] = [id for each in result.rulesets for id in each._ruleset.lineage]

    def place(each: Result) -> tuple[int, int]:
        variant = _variant(each)
        return list(_BASES).index(variant.basis), [*homes, variant.home].index(variant.home)

    groups: dict[str, list[Result]] = {id: [] for id in families}
    for each in sorted(result.variants, key=place):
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


def family_tables(
    result: JointResult, family: Family, group: Sequence[Result], records: Records
) -> Iterator[Table]:
    """A table for each basis, so that design and mean values never share a column."""
    many_cases = len(group) > _MOST_ROWS or any(each.case for each in group)
    by_basis: dict[str, list[Result]] = {}
    for each in _one_each(result, group) if many_cases else group:
        by_basis.setdefault(_variant(each).basis, []).append(each)
    for basis, shown in by_basis.items():
        caption = words.bracketed(family.title, _BASES[basis]) if len(by_basis) > 1 else family.title
        yield _table(caption, family, shown, records)


def _table(caption: Text, family: Family, shown: Sequence[Result], records: Records) -> Table:
    names = [name for name in family.columns if any(_value(each, name) is not None for each in shown)]
    names = names or list(family.columns)[:1]
    measured = {each.id: records(family.id, each.id) for each in shown}
    cased, tested = any(each.load for each in shown), any(measured.values())
    header = [
        _FORMULA,
        *[words.LOAD_CASE] * cased,
        *(family.columns[name] for name in names),
        *[_TESTS] * tested,
    ]
    rows = [
        [
            Text("{title}†").format(title=each.title) if remarks_on(each) else each.title,
            *[words.case_of(each) or words.DASH] * cased,
            *_cells(each, names),
            *[measured[each.id] or words.DASH] * tested,
        ]
        for each in shown
    ]
    align = "l" * (1 + cased) + "".join("l" if name == "case" else "r" for name in names) + "l" * tested
    return Table(caption, header, rows, align)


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


def remarks_on(result: Result) -> list[Text]:
    return [*([result.reason] if result.reason and result.status != "info" else []), *result.warnings]


def _notes(mark: Text, said: Mapping[Text, Sequence[Text]]) -> Iterator[Paragraph]:
    """Each remark once, with the formulas that it is about unless that is all of them."""
    about: dict[Text, list[Text]] = {}
    for title, remarks in said.items():
        for remark in dict.fromkeys(remarks):
            about.setdefault(remark, []).append(title)
    shared = [remark for remark, titles in about.items() if len(titles) == len(said)]
    if shared:
        yield Paragraph(mark.format(words=Text.join(shared, Text(" ", ja=""))), "note")
    for remark, titles in about.items():
        if remark not in shared:
            yield Paragraph(
                mark.format(words=words.labelled(Text.join(titles, Text("; ", ja="／")), remark)), "note"
            )


def _footnotes(group: Sequence[Result]) -> Iterator[Paragraph]:
    flagged: dict[Text, list[Text]] = {}
    for each in group:
        if remarks_on(each):
            flagged.setdefault(each.title, []).extend(remarks_on(each))
    yield from _notes(Text("† {words}"), flagged)
    ranges = {each.title: [tested] for each in group if (tested := _variant(each).tested_range)}
    yield from _notes(Text("Tested range: {words}", ja="実験の範囲：{words}"), ranges)


def family_sections(result: JointResult, records: Records) -> Iterator[Block]:
    families = by_family(result)
    if any(len({each.id for each in group}) > 1 for group in families.values()):
        yield Paragraph(_DECIDE_NOTHING)
    for family, group in families.items():
        yield Heading(2, family.title)
        if family.note:
            yield Paragraph(family.note)
        yield from family_tables(result, family, group, records)
        yield from _footnotes(group)
        yield from _checks_beside(result, family)
        yield from _charts(family, _one_each(result, group))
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


def _charts(family: Family, group: Sequence[Result]) -> Iterator[Figure]:
    for name in family.chart:
        values = {each.id: value for each in group if (value := _value(each, name)) is not None}
        if len(values) > 1:
            unit = next(iter(values.values())).unit
            bars = [
                Series(id, [float(value.value / unit.scale)], style="bars") for id, value in values.items()
            ]
            caption = _IN_ORDER.format(title=family.columns.get(name, family.title))
            yield Figure(caption, Plot(unit.printed, "", bars))


def workings(result: JointResult, sheet: Worksheet, prefix: str) -> Iterator[Block]:
    """The steps that no chapter has shown. A code's formula is worked only if that code is run."""
    run = {None, *(id for each in result.rulesets for id in each._ruleset.lineage)}
    sheet.start_chapter(brief=True)
    headings = [Heading(1, Text("Workings of the formulas compared", ja="比較した算定式の計算過程"))]
    for family, group in by_family(result).items():
        headings = [*(each for each in headings if each.level == 1), Heading(2, family.title)]
        for each in _one_each(result, group):
            if _variant(each).home not in run or not sheet.has_new_steps(each._entry.trace):
                continue
            anchor = f"{prefix}//{family.id}/{each.id}"
            yield from (*headings, Heading(3, each.title, anchor))
            headings = []
            yield Paragraph(words.labelled(words.SOURCE, words.cited(each.source)), "note")
            if case := words.case_of(each):
                yield Paragraph(words.labelled(words.LOAD_CASE, case), "step")
            factoring = each._entry.case.trace if each._entry.case else ()
            yield from sheet.blocks([*factoring, *each._entry.trace], anchor)
