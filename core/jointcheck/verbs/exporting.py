"""`export`: results, sweeps and sized joints as files."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jointcheck.errors import InputError, Problem
from jointcheck.files import read_table, refuse_unwritable, write_whole
from jointcheck.inputs.sources import is_rule_set
from jointcheck.study.grid import MOST_POINTS, Grid
from jointcheck.study.sizing import Sizing
from jointcheck.study.sweeps import Sweep, axis_title
from jointcheck.text import Language, Text
from jointcheck.verbs.checking import Results

if TYPE_CHECKING:
    from jointcheck.document.spreadsheet import Page, Value

MOST_ROWS = 1_000_000
_TABLES = (".xlsx", ".csv")
PICTURES = (".png", ".svg")
_SUFFIXES: dict[type, tuple[str, ...]] = {
    Results: (*_TABLES, ".json"),
    Sweep: (*_TABLES, ".json", *PICTURES),
    Sizing: (".toml", ".json"),
}


def export(result: Results | Sweep | Sizing, output: str | Path, *, lang: Language = "en") -> None:
    """Write the file that the name's ending asks for.

    Results and sweeps go to .xlsx, .csv or .json, and a sweep's plot to .png or .svg. A sizing
    gives the chosen joint's file, as .toml or .json.
    """
    path = Path(output)
    if isinstance(result, Results):
        refuse_unusable(path, Results, {entry.file for entry in result.entries})
        content = results_file(result, path.suffix.lower(), lang)
    elif isinstance(result, Sweep):
        refuse_unfit(path, result._grid)
        content = _sweep_file(result, path.suffix.lower(), lang)
    else:
        refuse_unusable(path, Sizing, [result.sweep._grid.draft.file])
        if path.is_file() and _holds_a_rule_set(path):
            raise InputError(Problem(str(path), "", _OVER_A_RULE_SET))
        content = _joint_file(result, path)
    write_whole(path, content)


def refuse_unusable(path: Path, result: type, inputs: Iterable[str | Path]) -> None:
    """Stop before the work on an output that cannot be written, or that is one of the inputs."""
    refuse_unwritable(path)
    if path.suffix.lower() not in _SUFFIXES[result]:
        raise InputError(Problem(str(path), "", _ENDING.format(endings=Text.join(_SUFFIXES[result]))))
    if os.path.exists(path) and any(os.path.isfile(each) and path.samefile(each) for each in inputs):
        raise InputError(Problem(str(path), "", _OVER_THE_INPUT))


def refuse_unfit(path: Path, grid: Grid) -> None:
    refuse_unusable(path, Sweep, [grid.draft.file])
    if path.suffix.lower() in _TABLES and grid.count > MOST_ROWS:
        raise InputError(
            Problem(str(path), "", _TOO_LONG.format(count=f"{grid.count:,}", limit=f"{MOST_ROWS:,}"))
        )
    if path.suffix.lower() in PICTURES and len(grid.axes) != 2 and not grid.has_a_line:
        raise InputError(Problem(str(path), "", _NO_PICTURE.format(limit=f"{MOST_POINTS:,}")))


def results_file(results: Results, suffix: str, language: Language) -> bytes:
    from jointcheck.document.result_pages import ResultPages
    from jointcheck.document.spreadsheet import csv_bytes, workbook_bytes

    if suffix == ".json":
        return results.to_json(language).encode("utf-8", "backslashreplace")
    pages = ResultPages(results.entries, language)
    if suffix == ".csv":
        return csv_bytes(pages.checks())
    return workbook_bytes(
        [pages.summary(), pages.comparison(), pages.checks()], long=len(results.entries) > 1000
    )


def _sweep_file(sweep: Sweep, suffix: str, language: Language) -> bytes:
    if suffix == ".json":
        return as_json(sweep.to_dict()).encode("utf-8")
    if suffix in _TABLES:
        from jointcheck.document.spreadsheet import csv_bytes, workbook_bytes

        page = _sweep_page(sweep, language, as_ids=suffix == ".csv")
        return csv_bytes(page) if suffix == ".csv" else workbook_bytes([page], long=sweep.candidates > 20_000)
    if len(sweep._grid.axes) == 2:
        from jointcheck.study.pass_map import pass_map

        return pass_map(sweep, suffix[1:])
    from jointcheck.document.pictures.chart import sheet_of
    from jointcheck.document.pictures.png import png
    from jointcheck.document.pictures.svg import svg

    sheet = sheet_of(sweep.plot())
    return png(sheet) if suffix == ".png" else svg(sheet, sweep._grid.axes[0].key).encode("utf-8")


def as_json(data: Mapping[str, Any]) -> str:
    indent = None if len(data.get("rows") or ()) > 100 else 1
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=indent)


def _sweep_page(sweep: Sweep, language: Language, *, as_ids: bool) -> Page:
    """A CSV file is for programs: its headings and words are those of the JSON."""
    from jointcheck.document import words
    from jointcheck.document.result_pages import outcome
    from jointcheck.document.spreadsheet import Marked, Page

    axes = sweep._grid.axes
    outcomes = {each: outcome(each, language) for each in ("ok", "ng", "incomplete")}
    outcomes["impossible"] = Marked(UNBUILDABLE.to(language))
    if as_ids:
        header = [*(axis.key for axis in axes), "verdict"]
        header += [
            f"{id}.{each}" for id in sweep.rulesets for each in ("verdict", "ratio", "governing_check")
        ]
    else:
        header = [*map(axis_title, axes), words.VERDICT.to(language)]
        titles = (words.VERDICT, words.RATIO, GOVERNING_CHECK)
        header += [f"{id}\n{each.to(language)}" for id in sweep.rulesets for each in titles]

    def said(verdicts: Iterable[str]) -> Iterable[Value]:
        return verdicts if as_ids else map(outcomes.__getitem__, verdicts)

    def columns() -> Iterator[Iterable[Value]]:
        for values in sweep._grid.columns():
            yield (str(each).lower() if isinstance(each, bool) else each for each in values)
        yield said(sweep.verdicts)
        for id in sweep.rulesets:
            swept = sweep[id]
            ratios = map(float, swept.ratios)
            titles = {check.rule.id: check.rule.title.to(language) for check in swept._ruleset.checks}
            yield said(swept.verdicts)
            yield (
                ratios if as_ids else (Marked(each, "ng" if each > 1 else "", ratio=True) for each in ratios)
            )
            yield swept.governing if as_ids else map(titles.get, swept.governing)

    return Page(Text("Sweep", ja="試算").to(language), header, zip(*columns(), strict=True), (18,), len(axes))


def _holds_a_rule_set(path: Path) -> bool:
    with suppress(InputError):
        return is_rule_set(read_table(path))
    return False


def _joint_file(sizing: Sizing, path: Path) -> bytes:
    import tomli_w

    if sizing.chosen is None:
        raise InputError(Problem(str(path), "", NOTHING_TO_WRITE))
    draft = sizing.sweep._grid.draft
    data = {"format": 1, "kind": draft.data["kind"], "name": draft.name, **sizing.chosen.data}
    for key in ("rulesets", "compare"):
        if key in data:
            data[key] = [
                _from(path.parent, name, draft.folder) for name in getattr(sizing.chosen.result.joint, key)
            ]
    return (as_json(data) if path.suffix.lower() == ".json" else tomli_w.dumps(data)).encode("utf-8")


def _from(folder: Path, ruleset: str, origin: Path | None) -> str:
    """A rule set's file is named from the folder of the joint file."""
    if not ruleset.lower().endswith(".toml"):
        return ruleset
    file = ((origin or Path()) / ruleset).resolve()
    with suppress(ValueError):  # no relative path leads to another drive
        file = Path(os.path.relpath(file, folder.resolve()))
    return file.as_posix()


UNBUILDABLE = Text("impossible", ja="形状不成立")
GOVERNING_CHECK = Text("Governing check", ja="支配的な照査")
NOTHING_TO_WRITE = Text(
    "No candidate passes, so no joint file is written.",
    ja="照査を満足する候補がないため、継手ファイルは作成しません。",
)
_ENDING = Text(
    "End the name in one of {endings}.", ja="ファイル名の末尾を {endings} のいずれかにしてください。"
)
_OVER_THE_INPUT = Text(
    "This would overwrite the input. Choose another name.",
    ja="入力ファイルを上書きしてしまいます。別の名前を指定してください。",
)
_OVER_A_RULE_SET = Text(
    "This would overwrite a rule set. Choose another name.",
    ja="基準ファイルを上書きしてしまいます。別の名前を指定してください。",
)
_TOO_LONG = Text(
    "A table of {count} candidates is longer than the limit of {limit} rows. Take larger steps.",
    ja="候補が {count} 通りあり、表の上限の {limit} 行を超えます。刻みを大きくしてください。",
)
_NO_PICTURE = Text(
    "A picture shows one varied input, with up to {limit} values, or two. Vary fewer, or write a table.",
    ja="図にできるのは、変化させる入力が一つ（{limit} 点まで）か二つの場合です。減らすか、表に出力してください。",
)
