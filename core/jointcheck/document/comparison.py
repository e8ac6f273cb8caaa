"""The rule sets side by side: a row for each topic, a column for each set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jointcheck.document import words
from jointcheck.outline.blocks import Block, Cell, Figure, Paragraph, Table, Words
from jointcheck.outline.plot import Plot, Series
from jointcheck.rules.results import JointResult, Result, RuleSetResult, worst_of
from jointcheck.text import Text

_MOST_COLUMNS = 7
_OWN_TERMS = Text(
    "Each code states a check in its own terms: for one bolt or the whole joint, and under service or factored loads.",
    ja="値がボルト 1 本当たりか継手全体か、荷重係数を含むか否かは、各基準の書き方による。",
)
KEY = Text(
    "Each figure is demand over limit in the worst load case; above 1 fails. * marks the check that "
    "governs under each rule set; detailing counts only if it fails. "
    "A dash means that the set has no such check, or nothing for it to act on.",
    ja="数値は最も厳しい荷重ケースの作用値と限界値の比であり、1 を超えると NG である。"
    "* は各基準で支配的な照査（構造細目は NG の場合に限る）を示す。"
    "— は、その基準に該当する照査がないか、照査の対象がないことを示す。",
)


@dataclass(frozen=True, slots=True)
class Row:
    """`cells` has each rule set's worst result on the topic."""

    title: Text
    detailing: bool
    cells: Sequence[Result | None]


def rows_of(result: JointResult) -> list[Row]:
    topics = result._job.registry.topics
    found: dict[str, list[list[Result]]] = {}
    for column, ruleset in enumerate(result.rulesets):
        for check in ruleset.checks:
            if check.status != "info" or check.reason is not None:
                found.setdefault(check.topic, [[] for _ in result.rulesets])[column].append(check)
    place = {id: number for number, id in enumerate(topics)}
    rows = []
    for id in sorted(found, key=lambda id: place.get(id, len(place))):
        cells = [worst_of(checks) if checks else None for checks in found[id]]
        title = topics[id].title if id in topics else next(cell.title for cell in cells if cell)
        rows.append(Row(title, id in topics and topics[id].detailing, cells))
    return sorted(rows, key=lambda row: row.detailing)


def ratio_cell(check: Result | None, ruleset: RuleSetResult) -> Cell:
    if check is None:
        return Cell(words.DASH)
    if check._worst is None:
        return words.status_cell(check)
    governs = check is ruleset.governing
    failed = check.status == "ng"
    return Cell(words.ratio_of(check) + " NG" * failed + " *" * governs, strong=governs or failed)


def column_title(ruleset: RuleSetResult) -> Text:
    name = words.name_of(ruleset._ruleset)
    return name if ruleset.governs else words.bracketed(name, Text("ref.", ja="参考"))


def ratio_tables(result: JointResult) -> Iterator[Table]:
    rows = rows_of(result)
    for columns in _column_groups(result):
        sets = [result.rulesets[column] for column in columns]
        body: list[list[Words | Cell]] = [
            [row.title, *(ratio_cell(row.cells[column], result.rulesets[column]) for column in columns)]
            for row in rows
        ]
        body.append([Cell(words.VERDICT, strong=True), *(words.outcome_cell(each.verdict) for each in sets)])
        yield _table(Text("Ratios under each rule set", ja="基準ごとの作用値と限界値の比"), sets, body)


def comparison(result: JointResult) -> Iterator[Block]:
    yield from ratio_tables(result)
    yield Paragraph(KEY, "note")
    if len(result.rulesets) == 1:
        return
    rows = [
        row for row in rows_of(result) if not row.detailing and any(cell and cell.unit for cell in row.cells)
    ]
    for columns in _column_groups(result) if rows else ():
        body = [[row.title, *(_resistance(row.cells[column]) for column in columns)] for row in rows]
        caption = Text("Resistances, with the demand in brackets", ja="基準ごとの限界値（括弧内は作用値）")
        yield _table(caption, [result.rulesets[column] for column in columns], body)
    if rows:
        yield Paragraph(_OWN_TERMS, "note")
    bars = [
        Series(each.id, [each.governing.ratio], style="bars")
        for each in result.rulesets
        if each.governing and each.governing.ratio is not None
    ]
    if len(bars) > 1:
        limit = Series("", [1, 1], [-1, len(bars)], "guide")
        caption = Text(
            "Ratio of the governing check under each rule set, in the order of the table",
            ja="各基準で支配的な照査の比（表と同じ順）",
        )
        yield Figure(caption, Plot("", "", [*bars, limit]))


def _resistance(check: Result | None) -> Words:
    sides = words.demand_and_limit(check) if check else None
    if sides is None:
        return words.DASH
    return f"{words.with_unit(sides[1], sides[2])}\n({sides[0]})"


def _table(caption: Text, sets: Sequence[RuleSetResult], body: Sequence[Sequence[Words | Cell]]) -> Table:
    aside = Text("{name}\n(ref.)", ja="{name}\n（参考）")
    names = [(words.name_of(each._ruleset), each.governs) for each in sets]
    header = [words.CHECK, *(name if governs else aside.format(name=name) for name, governs in names)]
    return Table(caption, header, body, "l" + "c" * len(sets), (1.9, *[1] * len(sets)))


def _column_groups(result: JointResult) -> list[range]:
    count = len(result.rulesets)
    width = -(-count // -(-count // _MOST_COLUMNS))
    return [range(start, min(start + width, count)) for start in range(0, count, width)]
