"""What was not checked, what is not confirmed, and what made the document."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence

from jointcheck.document import words
from jointcheck.document.worksheet import names_in
from jointcheck.errors import Problem
from jointcheck.model.section import as_data
from jointcheck.outline.blocks import Block, Paragraph, Table, Words
from jointcheck.rules import trace
from jointcheck.rules.plugins import Plugin
from jointcheck.rules.results import JointResult, Result, RuleSetResult, Unread
from jointcheck.text import Text

NOT_CHECKED = Text("What was not checked", ja="未照査の項目")
UNCONFIRMED = Text("Unconfirmed items", ja="原典で未確認の事項")
VERSIONS = Text("Program and input", ja="使用プログラムと入力の識別")
_REASON = Text("Reason", ja="理由")


def not_checked(result: JointResult) -> Iterator[Block]:
    gaps: dict[tuple[Text, Text], list[Text]] = {}
    for ruleset in result.rulesets:
        name = words.name_of(ruleset._ruleset)
        name = name if ruleset.governs else words.bracketed(name, Text("ref.", ja="参考"))
        by_reason: dict[Text, list[Result]] = {}
        for check in ruleset.checks:
            if check.reason is not None:
                by_reason.setdefault(check.reason, []).append(check)
        for why, checks in by_reason.items():
            gaps.setdefault((Text.join(dict.fromkeys(c.title for c in checks)), why), []).append(name)
        for dropped in ruleset._ruleset.dropped:
            if dropped.check.covers(result.joint):
                why = Text("Dropped by {by}: {reason}", ja="{by} により省略：{reason}").format(
                    by=dropped.by, reason=dropped.reason
                )
                gaps.setdefault((dropped.check.rule.title, why), []).append(name)
    rows = [[Text.join(names, Text("\n")), titles, why] for (titles, why), names in gaps.items()]
    if rows:
        yield Table(NOT_CHECKED, [words.RULE_SET, words.CHECK, _REASON], rows, "lll", (2.4, 2.8, 6))
    else:
        yield Paragraph(
            Text(
                "Every check that these rule sets have for this joint was made.",
                ja="適用基準の照査項目のうち、この継手に該当するものは全て照査した。",
            )
        )


def faults(problems: Sequence[Problem]) -> Iterator[Block]:
    said = Text(
        "This joint was not checked, because its input has these faults.",
        ja="入力に次の誤りがあるため、この継手は照査していない。",
    )
    yield Paragraph(said, "warning")
    rows: list[list[Words]] = [
        [each.file.replace("\\", "/").rpartition("/")[2], each.key, each.message] for each in problems
    ]
    yield Table(None, [Text("File", ja="ファイル"), words.ITEM, _REASON], rows, "lll", (2.5, 2.5, 6))


class Unconfirmed:
    """Collects, joint by joint, the unconfirmed figures and formulas that results rest on."""

    def __init__(self) -> None:
        self._items: dict[tuple[Text, Text, Text], dict[Words, None]] = {}

    def add(self, result: JointResult, *, variants: bool) -> None:
        for quantity in result.joint.properties():
            if quantity.term and quantity.term.source and quantity.term.source.evidence == "unconfirmed":
                self._note(
                    _MATERIALS, quantity.term.label, quantity.term.source.reference, words.amount_of(quantity)
                )
        for ruleset in result.rulesets:
            self.add_ruleset(ruleset)
        seen = {key[1:] for key in self._items}
        for variant in result.variants if variants else ():
            self._add_result(variant, Text("Formula variants", ja="算定式の比較"), seen)

    def add_ruleset(self, ruleset: RuleSetResult) -> None:
        for check in ruleset.checks:
            self._add_result(check, words.name_of(ruleset._ruleset))

    def __len__(self) -> int:
        return len(self._items)

    def _add_result(self, result: Result, under: Text, seen: set[tuple[Text, Text]] | None = None) -> None:
        judged = any(isinstance(item, trace.Requirement) for item in result._entry.trace)
        if result.status == "not-checked" and not result.values and not judged:
            return
        found: list[tuple[Text, Text, Text, Words]] = []
        if result.source.evidence == "unconfirmed":
            found.append((under, result.title, result.clause, _FORMULA))
        case = result._entry.case
        for item in (*(case.trace if case else ()), *result._entry.trace):
            if isinstance(item, trace.Relied):
                source = item.parameter.settings[item.key].source
                if source.evidence == "unconfirmed":
                    title, value = (
                        words.row_title(item.parameter, item.key),
                        words.setting_of(item.parameter, item.key),
                    )
                    found.append((under, title, source.reference, value))
            for name in names_in(item):
                term = name.term
                if (
                    term
                    and term.source
                    and term.source.evidence == "unconfirmed"
                    and term.origin != "parameter"
                ):
                    is_figure = term.origin != "step" and not name.value.ndim
                    value = words.amount_of(name) if is_figure else _FORMULA
                    found.append(
                        (_MATERIALS if is_figure else under, term.label, term.source.reference, value)
                    )
        for group, title, reference, value in found:
            if not seen or (title, reference) not in seen:
                self._note(group, title, reference, value)

    def _note(self, under: Text, title: Text, reference: Text, value: Words) -> None:
        self._items.setdefault((under, title, reference), {})[value] = None

    def blocks(self) -> Iterator[Block]:
        yield Paragraph(_SECONDARY)
        groups = list(dict.fromkeys([_MATERIALS, *(under for under, _, _ in self._items)]))
        items = sorted(self._items.items(), key=lambda item: groups.index(item[0][0]))
        rows = [[under, title, Text.join(values), reference] for (under, title, reference), values in items]
        if rows:
            header = [words.RULE_SET, words.ITEM, words.VALUE, Text("Where to confirm it", ja="確認先")]
            yield Table(UNCONFIRMED, header, rows, "llrl", (2, 4.5, 2, 4))
        else:
            yield Paragraph(
                Text(
                    "This calculation relies on no unconfirmed item.",
                    ja="この計算は未確認の事項を用いていない。",
                )
            )


def unconfirmed_count(result: JointResult) -> int:
    """Of the items that the governing rule sets relied on."""
    unconfirmed = Unconfirmed()
    for ruleset in result.rulesets:
        if ruleset.governs:
            unconfirmed.add_ruleset(ruleset)
    return len(unconfirmed)


def input_hash(entries: Sequence[JointResult | Unread], project_parameters: object) -> str:
    """Of the inputs as read, so that it does not change with a file's encoding or comments."""
    joints = [as_data(each.joint) if isinstance(each, JointResult) else each.name for each in entries]
    canonical = json.dumps([joints, project_parameters], sort_keys=True, default=str)
    return hashlib.sha256(canonical.encode()).hexdigest()


def versions(plugins: Sequence[Plugin], digest: str) -> Iterator[Block]:
    packages: dict[tuple[str, str], list[str]] = {}
    for plugin in plugins:
        packages.setdefault((plugin.package, plugin.version), []).append(plugin.name)
    rows = [[package, version, ", ".join(names)] for (package, version), names in packages.items()]
    header = [Text("Program", ja="プログラム"), Text("Version", ja="版"), Text("Plugins", ja="プラグイン")]
    yield Table(Text("Versions", ja="プログラムの版"), header, rows, "lll", (2.5, 2, 7))
    yield Paragraph(Text("SHA-256 of the input as read:", ja="読み込んだ入力の SHA-256："), "step")
    yield Paragraph(digest, "note")


OUT_OF_SCOPE = Text(
    "What a rule set does not cover at all is stated at the head of its chapter, and in the assumptions.",
    ja="各基準の照査の対象外とした事項は、その章の冒頭と「設計上の仮定」に示す。",
)
_MATERIALS = Text("Materials", ja="使用材料")
_FORMULA = Text("formula", ja="式・規定")
_SECONDARY = Text(
    "The built-in rules were written mostly from secondary sources, not from the standards themselves. "
    '"Confirmed" means seen in the publication named, and "derived" means worked out from such figures. '
    "What is unconfirmed has been seen in no publication: check it against the standard before signing.",
    ja="本プログラムの照査式と係数の多くは、基準の原典ではなく二次資料に基づく。「確認済み」は記載の資料で確認したもの、"
    "「導出」はそれらから導いたものである。「未確認」の事項は資料で確認できていないため、署名の前に原典と照合すること。",
)
