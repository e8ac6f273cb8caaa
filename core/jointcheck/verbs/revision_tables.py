"""A revision as blocks, for the terminal and the document alike."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from jointcheck.document import words
from jointcheck.errors import Refusal
from jointcheck.formula import units
from jointcheck.formula.rounding import ratio_text, significant
from jointcheck.inputs.changes import InputChange, is_number
from jointcheck.outline.blocks import Block, Cell, Paragraph, Table, Words
from jointcheck.text import Text
from jointcheck.verbs.diffing import JointChange, Revision, RuleSetChange

_BEFORE = Text("Before", ja="変更前")
_AFTER = Text("After", ja="変更後")
_DIGITS = 10


def blocks_of(revision: Revision, *, for_document: bool) -> Iterator[Block]:
    yield Paragraph(_SINCE.format(earlier=revision.earlier))
    if not revision.joints:
        yield Paragraph(_NOTHING)
    elif len(revision.joints) + len(revision.unchanged) > 1:
        yield Table(
            Text("Joints that changed", ja="変更のあった継手"),
            [Text("Joint", ja="継手"), _BEFORE, _AFTER, Text("Change", ja="変更の内容")],
            [
                [x.name, _outcome(x.verdict_before), _outcome(x.verdict_after), _how(x)]
                for x in revision.joints
            ],
            "lccl",
        )
        if revision.unchanged:
            yield Paragraph(_OTHERS.format(count=len(revision.unchanged)))
    for joint in revision.joints:
        if joint.verdict_before and joint.verdict_after:
            yield from _joint(joint, for_document)
    if revision.versions:
        yield _inputs(Text("Changed software", ja="ソフトウェアの版の変更"), revision.versions, keys=False)


def _outcome(outcome: str | None) -> Cell:
    return Cell(words.DASH) if outcome is None else words.outcome_cell(outcome)


def _how(joint: JointChange) -> Text:
    if joint.verdict_before is None:
        return Text("added", ja="追加")
    if joint.verdict_after is None:
        return Text("removed", ja="削除")
    if joint.unread:
        return Text("could not be read", ja="読込み不可")
    return Text("inputs", ja="入力値") if joint.inputs else Text("results only", ja="照査結果のみ")


def _joint(joint: JointChange, for_document: bool) -> Iterator[Block]:
    before, after = (_outcome(each).words for each in (joint.verdict_before, joint.verdict_after))
    if joint.verdict_before == joint.verdict_after:
        yield Paragraph(_STAYS.format(name=joint.name, after=after))
    else:
        yield Paragraph(_TURNS.format(name=joint.name, before=before, after=after), "warning")
    if joint.unread:
        yield Paragraph(_UNREAD, "note")
    if joint.inputs:
        caption = words.bracketed(Text("Changed inputs", ja="入力値の変更"), joint.name)
        yield _inputs(caption, joint.inputs, keys=not for_document)
    for ruleset in joint.rulesets:
        if ruleset.parameters:
            caption = words.bracketed(Text("Changed parameters", ja="係数の変更"), ruleset.title)
            yield _inputs(caption, ruleset.parameters, keys=not for_document)
    if joint.rulesets:
        yield Table(
            words.bracketed(Text("Changed results", ja="照査結果の変更"), joint.name),
            [
                words.CHECK,
                words.LOAD_CASE,
                *(_RATIO.format(when=x) for x in _WHEN),
                *(_VERDICT.format(when=x) for x in _WHEN),
            ],
            [row for ruleset in joint.rulesets for row in _results(ruleset)],
            "llrrcc",
        )
    elif not joint.unread:
        yield Paragraph(_SAME_RESULTS)


def _results(ruleset: RuleSetChange) -> Iterator[list[Words | Cell]]:
    roles = [
        _ROLES[governs] for governs in (ruleset.governs_before, ruleset.governs_after) if governs is not None
    ]
    title = words.bracketed(ruleset.title, Text.join(dict.fromkeys(roles), Text(" → ")))
    yield [
        Cell(title, strong=True, span=4),
        _outcome(ruleset.verdict_before),
        _outcome(ruleset.verdict_after),
    ]
    for check in ruleset.checks:
        yield [
            check.title,
            check.load or "",
            _ratio(check.ratio_before),
            _ratio(check.ratio_after),
            _outcome(check.status_before),
            _outcome(check.status_after),
        ]


def _ratio(ratio: float | None) -> str:
    return words.DASH if ratio is None else ratio_text(ratio)


def _inputs(caption: Text, changes: Sequence[InputChange], *, keys: bool) -> Table:
    rows: list[list[Words]] = [
        [x.title, *[x.key] * keys, _printed(x.before, x), _printed(x.after, x), _difference(x)]
        for x in changes
    ]
    header: list[Words] = [
        words.ITEM,
        *[Text("Key", ja="キー")] * keys,
        _BEFORE,
        _AFTER,
        Text("Difference", ja="差"),
    ]
    return Table(caption, header, rows, "l" * (1 + keys) + "rrr")


def _number(value: float, digits: int = _DIGITS) -> str:
    return words.figure(significant(value, digits, trim=True))


def _with_unit(numbers: str, change: InputChange) -> str:
    # A saved result may name any unit at all.
    with suppress(Refusal):
        return words.with_unit(numbers, units.unit(change.unit))
    return f"{numbers} {change.unit}"


def _printed(value: Any, change: InputChange) -> Words:
    if value is None or value == []:
        return words.DASH
    if isinstance(value, bool):
        return words.YES_NO[value]
    if is_number(value):
        return _with_unit(_number(value), change)
    if isinstance(value, list) and all(map(is_number, value)):
        return _with_unit(f"({', '.join(map(_number, value))})", change)
    if isinstance(value, list):
        return Text.join((_printed(item, change) for item in value), Text(", "))
    return change.choices.get(str(value), str(value))


def _difference(change: InputChange) -> str:
    before, after = (each if isinstance(each, list) else [each] for each in (change.before, change.after))
    if len(before) != len(after) or not all(map(is_number, (*before, *after))):
        return ""
    signed = ", ".join(
        "+" * (new > old) + _number(new - old, 6) for old, new in zip(before, after, strict=True)
    )
    return _with_unit(f"({signed})" if isinstance(change.before, list) else signed, change)


_WHEN = (Text("before", ja="変更前"), Text("after", ja="変更後"))
_RATIO = Text("Ratio {when}", ja="{when}の比")
_VERDICT = Text("Verdict {when}", ja="{when}の判定")
_ROLES = {True: Text("governs", ja="適用"), False: Text("reference", ja="参考")}
_SINCE = Text("Compared with {earlier}.", ja="{earlier} との比較を示す。")
_NOTHING = Text(
    "No input, ratio or verdict has changed.", ja="入力値、照査の比、判定のいずれにも変更はない。"
)
_OTHERS = Text("Joints with no change: {count}.", ja="変更のない継手は {count} 箇所である。")
_STAYS = Text("{name}: the verdict is still {after}.", ja="{name}：判定は「{after}」のまま変わらない。")
_TURNS = Text(
    "{name}: the verdict has changed from {before} to {after}.",
    ja="{name}：判定が「{before}」から「{after}」に変わった。",
)
_UNREAD = Text(
    "One version of this joint could not be read, so the two are not compared.",
    ja="一方の入力を読み込めなかったため、この継手は比較していない。",
)
_SAME_RESULTS = Text("No ratio or verdict has changed.", ja="照査の比と判定に変更はない。")
