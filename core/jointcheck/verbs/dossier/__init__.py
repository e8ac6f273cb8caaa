"""The dossier that a client asks for before accepting a program, and its short form for the terminal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from jointcheck.document.caveats import versions
from jointcheck.outline.blocks import Block, Heading, Paragraph
from jointcheck.outline.parts import Cover, Outline, Part
from jointcheck.text import Language, Text
from jointcheck.verbs.dossier import coverage, examples, trials

if TYPE_CHECKING:
    from jointcheck.verbs.verifying import Verification

_TITLE = Text("Verification dossier", ja="プログラム検証報告書")
_SUBJECT = Text(
    "jointcheck against published examples and tests", ja="jointcheck の計算例および実験値との比較"
)
_LIMITS = (
    Text(
        "Every figure here was computed by the installed program when this document was written. A printed value is "
        "from the publication named. A recomputed value was worked out apart from the program, where the publication "
        "gives none or is wrong; it is weaker evidence.",
        ja="本書の計算値は全て、作成時にインストールされていたプログラムで求めた。「掲載値」は記載の資料の値である。「再計算値」は、"
        "資料に値がないか誤りがある場合に本プログラムとは別に求めた値であり、裏付けとしては掲載値より弱い。",
    ),
    Text(
        "The built-in rules were written from secondary sources, not from the standards themselves. Agreement with an "
        "example shows that its arithmetic is reproduced. It does not show that a clause was read rightly, nor "
        "anything about a check that has no example.",
        ja="組込みの照査式は、基準の原典ではなく二次資料に基づく。計算例との一致はその計算を再現できることを示すものであり、"
        "条文の解釈や、計算例のない照査項目の正しさを示すものではない。",
    ),
)
_RECOMPUTED = Text(
    "* Recomputed independently, not printed in the source.", ja="* 資料の掲載値ではなく、別途再計算した値。"
)
_CALIBRATED = Text(
    "Some formulas were calibrated by their authors on these same tests, which therefore do not validate them "
    "independently. Each chapter says which, and which of the specimens' dimensions were inferred.",
    ja="一部の式は提案者が同じ実験結果で係数を定めたものであり、その比較は独立した検証ではない。"
    "該当する式と、供試体の寸法のうち推定した値は、各章に示す。",
)
_PICKED = Text(
    "Only some of the installed examples were run, and the list of checks without an example counts only those.",
    ja="計算例の一部のみを実行した。計算例のない照査項目の一覧も、実行した計算例のみに基づく。",
)


def outline(verification: Verification, language: Language) -> Outline:
    results, registry = verification.examples, verification._registry
    parts = [
        Part("summary", list(_summary(verification))),
        Part("checks", list(examples.chapter(results))),
        Part("checks", list(examples.errata(results))),
        Part("not_checked", list(coverage.chapter(results, registry))),
        *(Part("studies", list(trials.chapter(trial))) for trial in verification.experiments),
        Part("versions", list(_versions(verification))),
    ]
    return Outline(language, Cover(_TITLE.to(language), _SUBJECT.to(language)), parts)


def overview(verification: Verification) -> Iterator[Block]:
    for example in verification.examples:
        yield Heading(1, example.name)
        yield from examples.comparison(example)
    yield Paragraph(_RECOMPUTED, "note")
    for trial in () if verification._picked else verification.experiments:
        yield Heading(1, trial.title)
        yield from trials.statistics(trial)
    yield examples.outcome(verification.examples)


def _summary(verification: Verification) -> Iterator[Block]:
    yield Heading(1, Text("Summary", ja="概要"))
    yield examples.outcome(verification.examples)
    if verification._picked:
        yield Paragraph(_PICKED, "warning")
    yield from map(Paragraph, _LIMITS)
    series = Text("{title} ({count} specimens)", ja="{title}（{count} 体）")
    if tested := [series.format(title=trial.title, count=trial.tests) for trial in verification.experiments]:
        said = Text("The formulas are also compared with: {tests}.", ja="また、{tests}と各算定式を比較した。")
        yield Paragraph(said.format(tests=Text.join(tested)))
    if any(record.calibrated for trial in verification.experiments for record in trial.records):
        yield Paragraph(_CALIBRATED)
    yield from examples.index(verification.examples)


def _versions(verification: Verification) -> Iterator[Block]:
    yield Heading(1, Text("The program", ja="使用プログラム"))
    yield next(versions(verification._registry.plugins, ""))
