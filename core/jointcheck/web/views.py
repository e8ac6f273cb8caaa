"""A joint's results as pieces of the page, made from the same blocks as the Word document."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from jointcheck.document import caveats, comparison, summary, variants, words
from jointcheck.document.chapter import by_check, check_blocks
from jointcheck.document.html import html_fragment, html_words
from jointcheck.document.worksheet import Worksheet
from jointcheck.errors import Problem
from jointcheck.outline.blocks import Block, Heading, Table
from jointcheck.rules.results import JointResult, Result, RuleSetResult, worst_of
from jointcheck.text import Language
from jointcheck.verbs.checking import Results
from jointcheck.verbs.reporting import calculation_of


def shown(blocks: Iterable[Block], language: Language) -> str:
    return html_fragment(blocks, language, styled=False)


def listed(problems: Iterable[Problem], language: Language) -> list[dict[str, str]]:
    return [{"file": each.file, "key": each.key, "message": each.message.to(language)} for each in problems]


def joint_view(results: Results, chosen: tuple[str, str] | None, language: Language) -> dict[str, Any]:
    """`chosen` is the rule set and the row whose calculation is to be shown."""
    [result] = results.joints
    return {
        "verdict": result.verdict,
        "statement": html_words(summary.statement(result).words, language),
        "drawing": shown(result.joint.figures(), language),
        "columns": [
            {
                "id": each.id,
                "title": comparison.column_title(each).to(language),
                "governs": each.governs,
                "verdict": each.verdict,
                "words": words.OUTCOMES[each.verdict].to(language),
            }
            for each in result.rulesets
        ],
        "rows": list(_rows(result, language)),
        "key": html_words(comparison.KEY, language),
        "calculation": shown(_calculation(result, *chosen), language) if chosen else "",
        "remarks": shown(_remarks(result), language),
        "warnings": listed(results.warnings, language),
    }


def _rows(result: JointResult, language: Language) -> Iterator[dict[str, Any]]:
    rows = comparison.rows_of(result)
    # The document's comparison leaves out results with no limit, but here a cell is the only way to them.
    compared = {cell.topic for row in rows for cell in row.cells if cell}
    further = {check.topic: check.title for each in result.rulesets for check in each.checks}
    topics = result._job.registry.topics
    for topic in (topic for topic in further if topic not in compared):
        groups = [[check for check in each.checks if check.topic == topic] for each in result.rulesets]
        title = topics[topic].title if topic in topics else further[topic]
        rows.append(comparison.Row(title, True, [worst_of(each) if each else None for each in groups]))
    for row in rows:
        yield {
            "topic": next(cell.topic for cell in row.cells if cell),
            "title": html_words(row.title, language),
            "cells": [_cell(*pair, language) for pair in zip(row.cells, result.rulesets, strict=True)],
        }


def _cell(check: Result | None, ruleset: RuleSetResult, language: Language) -> dict[str, Any] | None:
    if check is None:
        return None
    cell = comparison.ratio_cell(check, ruleset)
    return {"status": check.status, "words": html_words(cell.words, language), "strong": cell.strong}


def _calculation(result: JointResult, ruleset_id: str, topic: str) -> Iterator[Block]:
    sheet = Worksheet()
    for ruleset in (each for each in result.rulesets if each.id == ruleset_id):
        for group in by_check(ruleset).values():
            if group[0].topic == topic:
                yield Heading(2, words.labelled(comparison.column_title(ruleset), group[0].title))
                yield from check_blocks(group, sheet, "")


def _remarks(result: JointResult) -> Iterator[Block]:
    yield from summary.cautions(result)
    yield Heading(2, caveats.NOT_CHECKED)
    for block in caveats.not_checked(result):
        yield replace(block, caption=None) if isinstance(block, Table) else block


def formulas_view(results: Results, language: Language) -> str:
    [result] = results.joints
    return shown(variants.family_sections(result, calculation_of(results).records), language)


def set_view(results: Results, language: Language) -> dict[str, Any]:
    blocks: list[Block] = [
        summary.tally(results.entries),
        summary.joints_table(results.entries, linked=False),
    ]
    problems = [*(problem for joint in results.unread for problem in joint.problems), *results.warnings]
    return {"html": shown(blocks, language), "warnings": listed(problems, language)}
