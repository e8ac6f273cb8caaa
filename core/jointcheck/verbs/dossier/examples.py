"""The worked examples: published value, our value and the difference; and the errata."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from jointcheck.document import words
from jointcheck.formula import units
from jointcheck.formula.rounding import significant
from jointcheck.outline.blocks import Block, Cell, Heading, Paragraph, Table, Words
from jointcheck.study.examples import ORIGINS, Agreement, ExampleResult
from jointcheck.text import Text

_EXAMPLE = Text("Example", ja="計算例")
_AGREEMENT = {True: Cell(Text("agrees", ja="一致")), False: Cell(Text("DIFFERS", ja="不一致"), strong=True)}
_RESULT = Text("Result", ja="結果")
_ERRATA = Text("Errata and limits of the examples", ja="資料の誤りと計算例の制約")


def outcome(examples: Sequence[ExampleResult]) -> Paragraph:
    values = [value for example in examples for value in example.values]
    differing = [example.name for example in examples if not example.agrees]
    facts = {
        "examples": len(examples),
        "values": len(values),
        "printed": sum(value.origin == "printed" for value in values),
        "wrong": sum(not value.agrees for value in values),
        "names": Text.join(differing),
    }
    if differing:
        said = Text(
            "Values that differ from their example: {wrong} of {values}, in {names}.",
            ja="{values} 個の値のうち {wrong} 個が計算例と一致しない（{names}）。",
        )
        return Paragraph(said.format(**facts), "warning")
    said = Text(
        "Every value agrees within its tolerance. Examples: {examples}; values: {values}, of which {printed} are printed "
        "in their source.",
        ja="計算例 {examples} 件の {values} 個の値（うち掲載値 {printed} 個）は、全て許容差の範囲で一致した。",
    )
    return Paragraph(said.format(**facts))


def index(examples: Sequence[ExampleResult]) -> Iterator[Block]:
    rows: list[list[Words | Cell]] = [
        [
            Cell("", see=example.name),
            example.title,
            *(str(sum(value.origin == origin for value in example.values)) for origin in ORIGINS),
            _AGREEMENT[example.agrees],
        ]
        for example in examples
    ]
    header = [
        words.SECTION,
        _EXAMPLE,
        Text("Printed", ja="掲載値"),
        Text("Recomputed", ja="再計算値"),
        _RESULT,
    ]
    yield Table(
        Text("The examples, and their numbers of values", ja="計算例と、比較した値の個数"),
        header,
        rows,
        "clrrc",
    )


def chapter(examples: Sequence[ExampleResult]) -> Iterator[Block]:
    yield Heading(1, Text("Worked examples", ja="計算例との比較"))
    yield Paragraph(
        Text(
            "The difference is ours less the example's, as a share of the example's. Unless the example sets another, the "
            "tolerance is half a unit of the last printed digit. A recomputed value is marked *.",
            ja="差は、本プログラムの値から計算例の値を引き、計算例の値で除したものである。許容差は、特に定めない限り掲載値の"
            "最下位の桁の半分とする。* は再計算値を示す。",
        )
    )
    for example in examples:
        yield Heading(2, example.title, example.name)
        yield Paragraph(words.labelled(words.SOURCE, example.source), "step")
        yield from comparison(example, titled=True)
        if example.errata:
            yield Paragraph(
                Text("See also: {chapter}.", ja="「{chapter}」も参照のこと。").format(chapter=_ERRATA), "note"
            )


def comparison(example: ExampleResult, *, titled: bool = False) -> Iterator[Block]:
    """`titled` names checks in words. The terminal keeps the ids, which an example's author needs."""
    header = [
        words.CHECK,
        words.ITEM,
        Text("Published", ja="計算例"),
        Text("Ours", ja="本プログラム"),
        Text("Unit", ja="単位"),
        Text("Difference", ja="差"),
        Text("Tolerance", ja="許容差"),
        _RESULT,
    ]
    rows: list[list[Words | Cell]] = []
    groups: dict[tuple[str, str], list[Agreement]] = {}
    for value in example.values:
        groups.setdefault((value.case, value.under), []).append(value)
    for (case, under), values in groups.items():
        rows.append(
            [Cell(Text.join(filter(None, (case, values[0]._under if titled else under))), True, len(header))]
        )
        rows += [_row(value, titled) for value in values]
    yield Table(None, header, rows, "llrrlrrc")
    for value in example.values:
        if value.reason is not None:
            yield Paragraph(words.labelled(f"{value.id}, {value.field}", value.reason), "warning")


def _row(value: Agreement, titled: bool) -> list[Words | Cell]:
    check: Words = value._title if titled else value.id
    published: Words = words.OUTCOMES.get(value.printed) or words.figure(
        value.printed.lower().replace("e+", "e")
    )
    ours: Words = words.DASH
    if isinstance(value.ours, str):
        ours = words.OUTCOMES[value.ours]
    elif value.ours is not None:
        digits = len(value.printed.lower().partition("e")[0].replace(".", "").lstrip("+-0"))
        ours = words.figure(significant(value.ours, min(max(digits + 1, 3), 8)))
    return [
        words.bracketed(check, value.load) if value.load else check,
        value._symbol if titled else value.field,
        published if value.origin == "printed" else Text("*{value}").format(value=published),
        ours,
        units.unit(value.unit).printed,
        _percent(value.difference, "+.2f"),
        _percent(value.tolerance, ".2f"),
        _AGREEMENT[value.agrees],
    ]


def _percent(share: float | None, form: str) -> str:
    if share is None:
        return words.DASH
    return "0.00 %" if abs(share) < 5e-5 else f"{100 * share:{form}} %".replace("-", "−")


def errata(examples: Sequence[ExampleResult]) -> Iterator[Block]:
    rows: list[list[Words | Cell]] = []
    for example in examples:
        if example.errata:
            title = Text("{title}, section", ja="{title}　参照先").format(title=example.title)
            rows.append([Cell(title, True, see=example.name)])
            rows += [[erratum] for erratum in example.errata]
    yield Heading(1, _ERRATA)
    if rows:
        yield Table(
            None,
            [
                Text(
                    "Where a source is wrong, or proves less than it seems to",
                    ja="資料の誤りと、比較にあたっての留意点",
                )
            ],
            rows,
            "l",
        )
    else:
        yield Paragraph(Text("None is known.", ja="該当する事項はない。"))
