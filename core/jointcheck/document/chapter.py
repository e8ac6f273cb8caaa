"""One rule set's chapter: its design loads, then each check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from jointcheck.document import words
from jointcheck.document.worksheet import Worksheet, column_heading
from jointcheck.outline.blocks import Block, Cell, Heading, Paragraph, Table, Words
from jointcheck.rules import trace
from jointcheck.rules.combination import Case
from jointcheck.rules.results import Result, RuleSetResult, worst_of
from jointcheck.text import Text

_NO_GAPS = (trace.Step, trace.Relied)


def by_check(result: RuleSetResult) -> dict[str, list[Result]]:
    groups: dict[str, list[Result]] = {}
    for check in result.checks:
        groups.setdefault(check.id, []).append(check)
    return groups


def chapter(result: RuleSetResult, sheet: Worksheet, prefix: str) -> Iterator[Block]:
    ruleset, kind = result._ruleset, result._evaluation.job.joint.KIND
    anchor = f"{prefix}/{result.id}"
    title = Text("Checks under {name}", ja="{name}による照査").format(
        name=words.before_particle(words.name_of(ruleset))
    )
    yield Heading(
        1, title if result.governs else words.bracketed(title, Text("for reference", ja="参考")), anchor
    )
    if not result.governs:
        yield Paragraph(
            Text(
                "This rule set is shown for comparison and decides nothing.",
                ja="この基準は比較のために示すものであり、判定には用いない。",
            )
        )
    if ruleset.proposal:
        yield Paragraph(
            Text(
                "These rules are a proposal, not a standard.",
                ja="この規定は提案であり、基準として定められたものではない。",
            ),
            "warning",
        )
    yield from (Paragraph(note.words) for note in ruleset.notes if note.kind in (None, kind))
    sheet.start_chapter(brief=not result.governs)
    groups = by_check(result)
    yield from _design_loads(
        result.checks, [worst_of(group) for group in groups.values()], sheet, f"{anchor}//loads"
    )
    for id, group in groups.items():
        yield Heading(2, group[0].title, f"{anchor}/{id}")
        yield from check_blocks(group, sheet, f"{anchor}/{id}", words.limit_title(ruleset))


def check_blocks(
    group: Sequence[Result], sheet: Worksheet, anchor: str, limit: Text = words.LIMIT
) -> Iterator[Block]:
    """The worst load case in full, and all of them in a table."""
    worst = worst_of(group)
    if worst.clause.to("en"):
        yield Paragraph(words.basis_of(worst), "note")
    if case := words.case_of(worst):
        label = words.LOAD_CASE if len(group) == 1 else Text("Governing load case", ja="最も厳しい荷重ケース")
        yield Paragraph(words.labelled(label, case), "step")
    yield from sheet.blocks(worst._entry.trace, anchor, worst.anchor)
    if len(group) > 1:
        header = [words.LOAD_CASE, words.DEMAND, limit, words.RATIO, words.VERDICT]
        rows = [[words.case_of(each) or "", *figures(each)] for each in group]
        yield Table(
            Text("{title}: all load cases", ja="{title}（全ケース）").format(title=worst.title),
            header,
            rows,
            "lrrrc",
        )


def figures(result: Result) -> list[Words | Cell]:
    """Demand, limit, ratio and verdict."""
    sides = words.demand_and_limit(result)
    amounts = [words.with_unit(side, sides[2]) for side in sides[:2]] if sides else [words.DASH] * 2
    return [*amounts, words.ratio_of(result), words.status_cell(result)]


def _factored(checks: Sequence[Result]) -> dict[int, tuple[Case, list[Result]]]:
    """The cases that were combined from parts, each with the checks that used it."""
    found: dict[int, tuple[Case, list[Result]]] = {}
    for check in checks:
        case = check._entry.case
        if (
            case
            and case.trace
            and check._entry.trace
            and all(isinstance(item, _NO_GAPS) for item in case.trace)
        ):
            found.setdefault(id(case.trace), (case, []))[1].append(check)
    return found


def _design_loads(
    checks: Sequence[Result], printed: Sequence[Result], sheet: Worksheet, anchor: str
) -> Iterator[Block]:
    every, in_full = _factored(checks), _factored(printed)
    if not every:
        return
    captions: dict[int, Text] = {}
    for key, (case, users) in every.items():
        caption = words.named_case(case.name, case.dead_alone)
        if any(getattr(user._entry.about, "loads", "default") != "default" for user in users):
            caption = words.bracketed(caption, Text.join(dict.fromkeys(user.title for user in users)))
        captions[key] = caption
    yield Heading(2, Text("Design loads", ja="設計荷重"), anchor)
    worked = {
        key: blocks for key, (case, _) in in_full.items() if (blocks := sheet.blocks(case.trace, anchor))
    }
    for key, blocks in worked.items():
        yield from (Paragraph(words.labelled(words.LOAD_CASE, captions[key]), "step"), *blocks)
    if len(every) > len(worked):
        steps = {
            key: {i.name: i.quantity for i in case.trace if isinstance(i, trace.Step)}
            for key, (case, _) in every.items()
        }
        columns = {name: quantity for each in steps.values() for name, quantity in each.items()}
        rows: list[list[Words]] = [
            [captions[key], *(words.number_of(each[name]) if name in each else "0" for name in columns)]
            for key, each in steps.items()
        ]
        header = [words.LOAD_CASE, *map(column_heading, columns.values())]
        yield Table(Text("Combined loads", ja="組合せ後の荷重"), header, rows, "l" + "r" * len(columns))
