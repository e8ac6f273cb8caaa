"""Results at a glance, for a terminal or a notebook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from jointcheck.document import caveats, comparison, summary, variants, words
from jointcheck.outline.blocks import Block, Heading, Paragraph
from jointcheck.rules.results import JointResult, Unread
from jointcheck.text import Text

_MOST_IN_FULL = 10


def overview(entries: Sequence[JointResult | Unread]) -> Iterator[Block]:
    """Each joint's comparison; for a long list, only the table of verdicts."""
    for entry in entries if len(entries) <= _MOST_IN_FULL else ():
        if isinstance(entry, JointResult):
            yield from _joint(entry, with_variants=len(entries) == 1)
    if len(entries) > 1:
        yield from (summary.joints_table(entries, linked=False), summary.tally(entries))


def _joint(result: JointResult, *, with_variants: bool) -> Iterator[Block]:
    yield Heading(1, words.bracketed(result.name, result.joint.TITLE))
    yield from comparison.ratio_tables(result)
    yield Paragraph(Text("* governs under that rule set", ja="* は各基準で支配的な照査"), "note")
    if with_variants:
        yield from _variants(result)
    if any(check.reason for ruleset in result.rulesets for check in ruleset.checks):
        yield from caveats.not_checked(result)
    yield from summary.cautions(result)
    yield summary.statement(result)


def _variants(result: JointResult) -> Iterator[Block]:
    """The families in which there is something to compare, and each caution once."""
    cautions: dict[Text, None] = {}
    for family, group in variants.by_family(result).items():
        if len({each.id for each in group}) > 1:
            yield from variants.family_tables(result, family, group, lambda family, id: None)
            cautions |= dict.fromkeys(remark for each in group for remark in variants.remarks_on(each))
    yield from (Paragraph(Text("† {words}").format(words=caution), "note") for caution in cautions)


def notebook_html(entries: Sequence[JointResult | Unread]) -> str:
    from jointcheck.document.html import html_fragment

    unread = (
        block for entry in entries if isinstance(entry, Unread) for block in caveats.faults(entry.problems)
    )
    return html_fragment([*overview(entries), *unread], "en")
