"""The outline of a calculation document, for one joint or a set of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from jointcheck.document import caveats, summary, variants
from jointcheck.document.chapter import chapter
from jointcheck.document.comparison import comparison
from jointcheck.document.conditions import conditions
from jointcheck.document.inputs import dimension_tables
from jointcheck.document.worksheet import Worksheet
from jointcheck.inputs.project import Project
from jointcheck.outline.blocks import Block, Heading, Paragraph
from jointcheck.outline.parts import Cover, Outline, Part, PartName
from jointcheck.rules.plugins import Plugin
from jointcheck.rules.results import JointResult, Unread
from jointcheck.text import Language, Text

Detail = Literal["full", "checks", "summary"]
"""`checks` leaves out the workings of the formula variants, and `summary` all calculations."""

_TITLE = Text("Design Calculations", ja="設計計算書")
_SUMMARY = Text("Summary of results", ja="照査結果一覧")


@dataclass(frozen=True)
class Calculation:
    """`studies` gives further chapters for a joint, and `written` is told as each joint is done."""

    entries: Sequence[JointResult | Unread]
    plugins: Sequence[Plugin]
    project: Project = field(default_factory=Project)
    detail: Detail = "full"
    revisions: Sequence[Block] = ()
    records: variants.Records = lambda family, id: None
    studies: Callable[[JointResult], Iterable[Block]] = lambda result: ()
    written: Callable[[], object] = lambda: None

    def outline(self, language: Language) -> Outline:
        details, entries = self.project.details, self.entries
        count = Text("{n} joints", ja="継手 {n} 箇所").format(n=len(entries)).to(language)
        cover = Cover(
            title=_TITLE.to(language),
            subject=entries[0].name if len(entries) == 1 else count,
            project=details.title,
            client=details.client,
            contractor=details.contractor,
            date=details.printed_date(language),
            revision=details.revision,
            prepared_by=details.prepared_by,
            checked_by=details.checked_by,
            approved_by=details.approved_by,
        )
        return Outline(language, cover, self._parts())

    def _parts(self) -> Iterator[Part]:
        unconfirmed = caveats.Unconfirmed()
        alone = len(self.entries) == 1
        if not alone:
            table = summary.joints_table(self.entries, linked=True)
            yield Part("summary", [Heading(1, _SUMMARY), summary.tally(self.entries), table])
            yield from self._revisions()
        for number, entry in enumerate(self.entries, 1):
            if not alone:
                yield Part("heading", [Heading(1, entry.name, f"joint{number}")])
            if isinstance(entry, Unread):
                yield Part("not_checked", list(caveats.faults(entry.problems)))
            else:
                result = entry.traced()
                unconfirmed.add(result, variants=self.detail != "summary")
                for name, blocks in self._joint(result, f"joint{number}", alone):
                    if listed := list(blocks if alone else map(_demoted, blocks)):
                        yield Part(name, listed)
            self.written()
        yield Part("unconfirmed", [Heading(1, caveats.UNCONFIRMED), *unconfirmed.blocks()])
        digest = caveats.input_hash(self.entries, self.project.parameters)
        yield Part("versions", [Heading(1, caveats.VERSIONS), *caveats.versions(self.plugins, digest)])

    def _revisions(self) -> Iterator[Part]:
        if self.revisions:
            title = Text("Changes since the earlier calculation", ja="前回の計算からの変更")
            yield Part("revisions", [Heading(1, title), *self.revisions])

    def _joint(
        self, result: JointResult, prefix: str, alone: bool
    ) -> Iterator[tuple[PartName, Iterable[Block]]]:
        yield (
            "summary",
            [Heading(1, _SUMMARY), *summary.summary(result, prefix if self.detail != "summary" else None)],
        )
        if alone:
            yield from ((part.name, part.blocks) for part in self._revisions())
        if self.detail != "summary":
            joint, sheet = result.joint, Worksheet()
            yield "conditions", conditions(result)
            yield (
                "drawing",
                [Heading(1, Text("Geometry", ja="形状寸法")), *joint.figures(), *dimension_tables(joint)],
            )
            headings = [
                Heading(1, Text("Comparison", ja="基準と算定式の比較")),
                Heading(2, Text("Rule sets", ja="基準の比較")),
            ]
            yield "comparison", [*headings, *comparison(result)]
            yield "variants", variants.family_sections(result, self.records)
            for ruleset in result.rulesets:
                yield "checks", chapter(ruleset, sheet, prefix)
            if self.detail == "full":
                yield "variants", variants.workings(result, sheet, prefix)
        yield "studies", self.studies(result)
        scope = [Paragraph(caveats.OUT_OF_SCOPE)] * (self.detail != "summary")
        yield "not_checked", [Heading(1, caveats.NOT_CHECKED), *caveats.not_checked(result), *scope]


def _demoted(block: Block) -> Block:
    return replace(block, level=block.level + 1) if isinstance(block, Heading) else block
