"""The verdicts, and all that a reader must see before signing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from jointcheck.document import words
from jointcheck.document.caveats import unconfirmed_count
from jointcheck.document.chapter import by_check, figures
from jointcheck.document.conditions import ROLE, overrides, role_of
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.rules.results import JointResult, Result, RuleSetResult, Unread, worst_of
from jointcheck.text import Text

_GOVERNING_CHECK = Text("Governing check", ja="支配的な照査")
_SIZES = Text(
    "Where a least value has to be reached, the demand is the value required and the limit is that provided.",
    ja="下限に対する照査では、作用値の欄に必要値を、その右の欄に実際の値を示す。",
)
_DETAILING = Text(
    "A rule of detailing is named as the governing check only if it fails.",
    ja="構造細目は、NG の場合に限り支配的な照査とする。",
)
_ELSEWHERE = Text(
    "Left to another calculation, and not covered by this verdict: {titles}.",
    ja="{titles}は別途照査によるものとし、この判定には含まない。",
)
_RESTS_ON = Text(
    "The verdict relies on clauses and figures that are not confirmed in the standards ({count} in all). "
    'They are among those listed under "Unconfirmed items".',
    ja="判定に用いた規定・数値のうち {count} 件は原典で未確認である（「原典で未確認の事項」の表に含む）。",
)
_STATEMENTS = {
    "ok": Text(
        "Verdict: OK. The joint passes every check of {sets}.", ja="判定：OK　{sets}の全ての照査を満足する。"
    ),
    "ng": Text("Verdict: NG. The joint fails under {sets}.", ja="判定：NG　{sets}の照査を満足しない。"),
    "incomplete": Text(
        "Verdict: incomplete. No check fails, but the checks of {sets} could not all be made.",
        ja="判定：未照査あり　NG の項目はないが、{sets}の照査が完了していない。",
    ),
}


def statement(result: JointResult) -> Paragraph:
    deciding = [each for each in result.rulesets if each.governs and each.verdict == result.verdict]
    sets = words.before_particle(Text.join(words.name_of(each._ruleset) for each in deciding))
    return Paragraph(
        _STATEMENTS[result.verdict].format(sets=sets), "body" if result.verdict == "ok" else "warning"
    )


def summary(result: JointResult, prefix: str | None) -> Iterator[Block]:
    """`prefix` is that of the chapters' anchors, or None where there are no chapters."""
    yield statement(result)
    deciding = [check for each in result.rulesets if each.governs for check in each.checks]
    if titles := dict.fromkeys(check.title for check in deciding if words.is_elsewhere(check)):
        yield Paragraph(_ELSEWHERE.format(titles=Text.join(titles, Text("; ", ja="、"))))
    rows = [
        [
            words.name_of(each._ruleset),
            role_of(each),
            *_governing(each.governing),
            words.outcome_cell(each.verdict),
        ]
        for each in result.rulesets
    ]
    header = [words.RULE_SET, ROLE, _GOVERNING_CHECK, words.RATIO, words.VERDICT]
    yield Table(Text("Verdict under each rule set", ja="基準ごとの判定"), header, rows, "lclrc")
    if any(map(_detailing_is_higher, result.rulesets)):
        yield Paragraph(_DETAILING, "note")
    for ruleset in result.rulesets:
        if ruleset.governs:
            yield from _checks(ruleset, prefix)
    if any(check._worst and check._worst.requirement.comparison.relation in "≥>" for check in deciding):
        yield Paragraph(_SIZES, "note")
    yield from cautions(result)
    if count := unconfirmed_count(result):
        yield Paragraph(_RESTS_ON.format(count=count))


def _detailing_is_higher(ruleset: RuleSetResult) -> bool:
    highest = ruleset.governing.ratio if ruleset.governing else None
    return highest is not None and any((check.ratio or 0) > highest for check in ruleset.checks)


def _governing(check: Result | None) -> list[Words | Cell]:
    return [check.title if check else words.DASH, words.ratio_of(check)]


def _checks(ruleset: RuleSetResult, prefix: str | None) -> Iterator[Table]:
    rows: list[list[Words | Cell]] = []
    for id, group in by_check(ruleset).items():
        worst = worst_of(group)
        if worst.status != "info" or worst.reason is not None:
            section = [] if prefix is None else [Cell("", see=f"{prefix}/{ruleset.id}/{id}")]
            rows.append([worst.title, words.case_of(worst) or words.DASH, *figures(worst), *section])
    header = [
        words.CHECK,
        words.LOAD_CASE,
        words.DEMAND,
        words.limit_title(ruleset._ruleset),
        words.RATIO,
        words.VERDICT,
    ]
    header += [words.SECTION] * (prefix is not None)
    caption = Text("Results under {name}", ja="{name}による照査結果").format(
        name=words.before_particle(words.name_of(ruleset._ruleset))
    )
    if rows:
        yield Table(caption, header, rows, "llrrrcc"[: len(header)])


def cautions(result: JointResult) -> Iterator[Paragraph]:
    """Warnings, dropped checks and changed parameters. Those of a compared set are in small print."""
    said = sorted(_cautions(result), key=lambda each: not each[0])
    return (Paragraph(caution, "warning" if governs else "note") for governs, caution in said)


def _warnings(result: JointResult) -> Iterator[tuple[bool, Text]]:
    """Each once, with all the rule sets that give it on the same checks."""
    given: dict[tuple[Text, Text], list[RuleSetResult]] = {}
    for ruleset in result.rulesets:
        titles: dict[Text, dict[Text, None]] = {}
        for group in by_check(ruleset).values():
            # A warning that differs by load case only in its figures is given for the worst.
            warned = [check for check in group if check.warnings]
            for warning in worst_of(warned).warnings if warned else ():
                titles.setdefault(warning, {})[group[0].title] = None
        for warning, checks in titles.items():
            given.setdefault((warning, Text.join(checks)), []).append(ruleset)
    for (warning, about), sets in given.items():
        names = Text.join(words.name_of(each._ruleset) for each in sets)
        yield any(each.governs for each in sets), words.labelled(words.bracketed(names, about), warning)


def _cautions(result: JointResult) -> Iterator[tuple[bool, Text]]:
    yield from _warnings(result)
    for ruleset in result.rulesets:
        name = words.name_of(ruleset._ruleset)
        for dropped in ruleset._ruleset.dropped:
            if dropped.check.covers(result.joint) and ruleset.governs:
                left_out = Text(
                    'The check "{title}" is dropped by {by}: {reason}',
                    ja="照査「{title}」は {by} により省略している：{reason}",
                )
                yield (
                    True,
                    words.labelled(
                        name,
                        left_out.format(title=dropped.check.rule.title, by=dropped.by, reason=dropped.reason),
                    ),
                )
    if changed := list(dict.fromkeys((row[1], row[2]) for row in overrides(result))):
        listed = Text.join(
            Text("{title} = {value}").format(title=title, value=value) for title, value in changed[:6]
        )
        more = Text(", and more", ja=" ほか") if len(changed) > 6 else ""
        yield (
            True,
            Text(
                "Parameters set by the user: {listed}{more}.", ja="利用者が指定した係数：{listed}{more}"
            ).format(listed=listed, more=more),
        )


def joints_table(entries: Sequence[JointResult | Unread], *, linked: bool) -> Table:
    rows: list[list[Words | Cell]] = []
    for number, entry in enumerate(entries, 1):
        row: list[Words | Cell] = [str(number), entry.name]
        if isinstance(entry, Unread):
            row += [
                Cell(Text("The input could not be read", ja="入力を読み込めない"), span=3),
                words.outcome_cell("not-checked"),
            ]
        else:
            sets = [each for each in entry.rulesets if each.governs]
            governing = [each.governing for each in sets if each.governing]
            names = Text.join(words.name_of(each._ruleset) for each in sets)
            row += [
                names,
                *_governing(worst_of(governing) if governing else None),
                words.outcome_cell(entry.verdict),
            ]
        rows.append([*row, *[Cell("", see=f"joint{number}")] * linked])
    header = [
        Text("No.", ja="番号"),
        Text("Joint", ja="継手"),
        words.RULE_SET,
        _GOVERNING_CHECK,
        words.RATIO,
        words.VERDICT,
    ]
    header += [Text("Chapter", ja="章")] * linked
    return Table(Text("Verdicts of all joints", ja="全継手の判定"), header, rows, "clllrcc"[: len(header)])


def tally(entries: Sequence[JointResult | Unread]) -> Paragraph:
    verdicts: list[str] = [entry.verdict for entry in entries]
    counts = {verdict: verdicts.count(verdict) for verdict in _STATEMENTS}
    said = Text(
        "Of {all} joints: OK {ok}, NG {ng}, incomplete or not checked {incomplete}.",
        ja="全 {all} 継手のうち、OK {ok}、NG {ng}、未照査あり {incomplete} である。",
    )
    return Paragraph(
        said.format(all=len(entries), **counts), "body" if counts["ok"] == len(entries) else "warning"
    )
