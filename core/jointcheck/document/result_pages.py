"""Results as the pages of a workbook: a summary, the codes side by side, and every check."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from jointcheck.document import words
from jointcheck.document.comparison import column_title, rows_of
from jointcheck.document.conditions import ROLE, role_of
from jointcheck.document.spreadsheet import Mark, Marked, Page, Value
from jointcheck.rules.results import JointResult, Result, RuleSetResult, Unread, worst_of
from jointcheck.text import Language, Text

Entries = Sequence[JointResult | Unread]

_MARKS: dict[str, Mark] = {"ng": "ng", "incomplete": "open", "not-checked": "open"}
_JOINT = Text("Joint", ja="継手")
_REMARKS = Text("Remarks", ja="備考")
_UNREAD = Text("The input could not be read", ja="入力を読み込めない")


def outcome(status: str, language: Language) -> Marked:
    return Marked(words.OUTCOMES[status].to(language), _MARKS.get(status, ""))


class ResultPages:
    def __init__(self, entries: Entries, language: Language) -> None:
        self._entries, self._language = entries, language

    def summary(self) -> Page:
        header = [
            _JOINT,
            Text("Kind", ja="種類"),
            words.VERDICT,
            words.RULE_SET,
            Text("Governing check", ja="支配的な照査"),
            words.LOAD_CASE,
            words.RATIO,
            _REMARKS,
        ]
        rows = map(self._summary_row, self._entries)
        return self._page(Text("Summary", ja="総括"), header, rows, (28, 30, 12, 24, 32, 20, 11, 70))

    def comparison(self) -> Page:
        joints = [entry for entry in self._entries if isinstance(entry, JointResult)]
        # A set that governs one joint may be only compared for another: that makes two columns.
        sets = {(not each.governs, each.id): each for joint in joints for each in joint.rulesets}
        columns = sorted(sets, key=lambda column: column[0])
        header = [_JOINT, words.CHECK, *(column_title(sets[column]) for column in columns)]
        rows = (row for joint in joints for row in self._comparison_rows(joint, columns))
        return self._page(Text("Comparison", ja="基準の比較"), header, rows, (28, 34, 17))

    def checks(self) -> Page:
        header = [
            _JOINT,
            Text("Verdict of the joint", ja="継手の判定"),
            words.RULE_SET,
            ROLE,
            Text("Id", ja="識別名"),
            words.CHECK,
            words.LOAD_CASE,
            words.DEMAND,
            Text("Limit", ja="限界値"),
            Text("Unit", ja="単位"),
            words.RATIO,
            words.VERDICT,
            Text("Clause", ja="条項"),
            _REMARKS,
        ]
        rows = (row for entry in self._entries for row in self._check_rows(entry))
        widths = (28, 12, 18, 10, 20, 32, 20, 10, 10, 8, 11, 12, 36, 70)
        return self._page(Text("Checks", ja="照査結果"), header, rows, widths)

    def _page(
        self, title: Text, header: list[Text], rows: Iterator[list[Value]], widths: Sequence[float]
    ) -> Page:
        return Page(title.to(self._language), [each.to(self._language) for each in header], rows, widths, 1)

    def _said(self, phrase: Text | None) -> str | None:
        return phrase.to(self._language) if phrase else None

    def _faults(self, entry: Unread) -> str:
        faults = " / ".join(problem.describe(self._language) for problem in entry.problems)
        return words.labelled(_UNREAD, faults).to(self._language)

    def _summary_row(self, entry: JointResult | Unread) -> list[Value]:
        if isinstance(entry, Unread):
            return [
                entry.name,
                None,
                outcome("not-checked", self._language),
                *[None] * 4,
                self._faults(entry),
            ]
        sets = [each for each in entry.rulesets if each.governs]
        governing = {each.governing: each for each in sets if each.governing}
        check = worst_of(list(governing)) if governing else None
        open_checks = dict.fromkeys(
            each.title for ruleset in sets for each in ruleset.checks if each.status == "not-checked"
        )
        remarks = [words.labelled(words.NOT_CHECKED, Text.join(open_checks))] if open_checks else []
        remarks += dict.fromkeys(
            warning for ruleset in sets for each in ruleset.checks for warning in each.warnings
        )
        return [
            entry.name,
            self._said(entry.joint.TITLE),
            outcome(entry.verdict, self._language),
            self._said(words.name_of((governing[check] if check else sets[0])._ruleset)),
            self._said(check.title if check else None),
            self._said(words.case_of(check) if check else None),
            self._ratio(check) if check else None,
            " / ".join(remark.to(self._language) for remark in remarks) or None,
        ]

    def _comparison_rows(
        self, joint: JointResult, columns: Sequence[tuple[bool, str]]
    ) -> Iterator[list[Value]]:
        own = {(not each.governs, each.id): at for at, each in enumerate(joint.rulesets)}
        places = [own.get(column) for column in columns]
        verdicts = [
            None if at is None else outcome(joint.rulesets[at].verdict, self._language) for at in places
        ]
        yield [Marked(joint.name, "strong"), Marked(words.VERDICT.to(self._language), "strong"), *verdicts]
        for row in rows_of(joint):
            cells = [None if at is None else self._figure(row.cells[at], joint.rulesets[at]) for at in places]
            yield [joint.name, self._said(row.title), *cells]

    def _figure(self, check: Result | None, ruleset: RuleSetResult) -> Value:
        if check is None:
            return Marked(words.DASH)
        return self._ratio(check, "strong" if check is ruleset.governing else "") or self._status(check)

    def _ratio(self, check: Result, mark: Mark = "") -> Marked | None:
        if check._worst is None:
            return None
        ratio = math.inf if check.ratio is None else check.ratio
        return Marked(ratio, "ng" if check.status == "ng" else mark, ratio=True)

    def _status(self, check: Result) -> Marked:
        if check.status == "info" and check.reason:
            return Marked(words.ELSEWHERE.to(self._language))
        return outcome(check.status, self._language)

    def _check_rows(self, entry: JointResult | Unread) -> Iterator[list[Value]]:
        if isinstance(entry, Unread):
            unchecked = outcome("not-checked", self._language)
            yield [entry.name, unchecked, *[None] * 9, unchecked, None, self._faults(entry)]
            return
        verdict = outcome(entry.verdict, self._language)
        for ruleset in entry.rulesets:
            head: list[Value] = [entry.name, verdict, ruleset.id, self._said(role_of(ruleset))]
            for check in ruleset.checks:
                remarks = [each.to(self._language) for each in (check.reason, *check.warnings) if each]
                yield [
                    *head,
                    check.id,
                    self._said(check.title),
                    self._said(words.case_of(check)),
                    check.demand,
                    check.limit,
                    check.unit or None,
                    self._ratio(check),
                    self._status(check),
                    self._said(check.clause),
                    " / ".join(remarks) or None,
                ]
