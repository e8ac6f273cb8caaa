"""`report`: from results to the calculation document."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from jointcheck.errors import InputError, Problem, unknown
from jointcheck.files import write_whole
from jointcheck.outline.blocks import Block
from jointcheck.rules.results import JointResult, Unread
from jointcheck.text import Language, Text
from jointcheck.verbs.checking import Results

if TYPE_CHECKING:
    from jointcheck.document.calculation import Calculation, Detail

Studies = Callable[[JointResult], Iterable[Block]]
_LONGEST_NAME = 60


def report(
    results: Results,
    output: str | Path,
    *,
    lang: Language = "ja",
    template: str | Path | None = None,
    detail: Detail = "full",
    each: bool = False,
    since: str | Path | None = None,
    studies: Studies | None = None,
    progress: Callable[[], object] | None = None,
) -> list[Path]:
    """Write the document as .docx, .pdf or .html, and return the files written.

    With `each`, every joint gets a file of its own, and `output` holds their summary. `since` is
    an earlier joint file or saved result, whose differences are listed. `studies` gives further
    blocks for each joint, and `progress` is called as each joint is done.
    """
    from jointcheck.document.calculation import Detail
    from jointcheck.document.files import refuse_unusable, rendered

    for key, typed, choices in (("lang", lang, get_args(Language)), ("detail", detail, get_args(Detail))):
        if typed not in choices:
            raise InputError(Problem("", key, unknown(Text("choice", ja="選択肢"), typed, choices)))
    path = Path(output)
    whole = calculation_of(results, detail, since, studies, progress)
    documents = {path: whole}
    if each:
        documents = {path: replace(whole, detail="summary", studies=lambda _: (), written=lambda: None)}
        for name, entry in zip(_file_names(path, results.entries), results.entries, strict=True):
            if isinstance(entry, JointResult):
                documents[name] = replace(whole, entries=[entry], revisions=())
    styled = _template(results, template)
    for name in documents:
        refuse_unusable(name)
        if styled is not None and name.resolve() == styled.resolve():
            raise InputError(Problem(str(name), "", _OVER_THE_TEMPLATE))
    for name, calculation in documents.items():
        write_whole(name, rendered(calculation.outline(lang), path.suffix, styled))
    return list(documents)


def calculation_of(
    results: Results,
    detail: Detail = "full",
    since: str | Path | None = None,
    studies: Studies | None = None,
    progress: Callable[[], object] | None = None,
) -> Calculation:
    from jointcheck.document.calculation import Calculation
    from jointcheck.study.records import measured_record

    if not results.joints:
        problems = [problem for joint in results.unread for problem in joint.problems]
        raise InputError(*problems or [Problem("", "", _NOTHING)])
    return Calculation(
        results.entries,
        results._registry.plugins,
        results._project,
        detail=detail,
        revisions=() if since is None else _revisions(Path(since), results),
        records=partial(measured_record, results._registry),
        studies=studies or (lambda _: ()),
        written=progress or (lambda: None),
    )


def _revisions(earlier: Path, results: Results) -> Sequence[Block]:
    from jointcheck.verbs.diffing import revision_blocks

    return revision_blocks(earlier, results)


def _template(results: Results, template: str | Path | None) -> Path | None:
    if template is None or Path(template).suffix or Path(template).exists():
        return None if template is None else Path(template)
    installed = results._registry.templates
    if str(template) not in installed:
        raise InputError(
            Problem("", "--template", unknown(Text("template", ja="テンプレート"), str(template), installed))
        )
    return installed[str(template)]


def _file_names(summary: Path, entries: Sequence[JointResult | Unread]) -> Iterator[Path]:
    """Numbered, so that two joints of one name cannot share a file."""
    for number, entry in enumerate(entries, 1):
        name = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", entry.name)[:_LONGEST_NAME].rstrip(". ")
        yield summary.with_name(f"{summary.stem}-{number:0{len(str(len(entries)))}}-{name}{summary.suffix}")


_NOTHING = Text(
    "There is no joint to report on. Name a joint file.",
    ja="継手がありません。継手ファイルを指定してください。",
)
_OVER_THE_TEMPLATE = Text(
    "This would overwrite the template. Choose another name.",
    ja="テンプレートを上書きしてしまいます。別の名前を指定してください。",
)
