"""From what the user names (joint files, schedules, projects) to drafts of joints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from jointcheck.errors import InputError, Problem, Refusal
from jointcheck.files import LARGEST_FILE, parse_table, read_bytes, refuse_deep_nesting
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.families import Relative
from jointcheck.inputs.jobs import Defaults
from jointcheck.inputs.project import Project, is_project, read_project
from jointcheck.rules.registry import Registry
from jointcheck.text import Text

SCHEDULES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
LARGEST_SCHEDULE = 50_000_000
_DOCUMENTS = (".doc", ".docx", ".dotx", ".pdf", ".html")
_A_DOCUMENT = Text(
    "This is a document, not a joint. Name a joint file or a schedule; an output follows -o, "
    "and a template --template.",
    ja="文書であり、継手ではありません。継手ファイルか一覧表を指定してください。"
    "出力先は -o、テンプレートは --template の後に書きます。",
)
_SECOND_COVER = Text(
    "A document has one cover, and takes that of {first}. Run each project alone to use these details.",
    ja="表紙には {first} の情報を使います。この情報を使うには、プロジェクトごとに実行してください。",
)
_A_RESULT = Text(
    "This is a saved result, not a joint. Name the joint file; a result is for `diff` and --since.",
    ja="保存した結果であり、継手ではありません。継手ファイルを指定してください。結果は diff と --since に使います。",
)
_A_RULE_SET = Text(
    "This is a rule set, not a joint. Name a joint file, and give this one after --rules.",
    ja="基準ファイルであり、継手ではありません。継手ファイルを指定し、このファイルは --rules の後に書いてください。",
)


@dataclass(frozen=True, slots=True)
class Upload:
    """A file's name and contents. No other file is read on its account."""

    name: str
    content: bytes


Input: TypeAlias = str | PathLike[str] | Mapping[str, Any] | Upload
"""A path, or the contents of a joint file as a mapping. A mapping can name no other file."""


@dataclass
class Reading:
    """A file that cannot be read leaves a draft that has only problems."""

    drafts: list[tuple[Draft, Defaults | None]] = field(default_factory=list)
    project: Project | None = None
    warnings: list[Problem] = field(default_factory=list)


def read_inputs(inputs: tuple[Input, ...], registry: Registry) -> Reading:
    reading = Reading()
    for each in inputs:
        for draft in _drafts(each, registry):
            if isinstance(draft, Relative) or not is_project(draft.data):
                reading.drafts.append((draft, None))
                continue
            project, defaults, members = read_project(draft, registry)
            reading.project = reading.project or project
            if dict(project.details) != dict(reading.project.details):
                message = _SECOND_COVER.format(first=reading.project.file)
                reading.warnings.append(Problem(project.file, "project", message))
            for member in members:
                drafts = [member] if isinstance(member, Draft) else _drafts(member, registry)
                reading.drafts += [(draft, defaults) for draft in drafts]
    return reading


def _drafts(given: Input, registry: Registry) -> Iterator[Draft]:
    if isinstance(given, Mapping):
        try:
            refuse_deep_nesting(dict(given))
            yield Draft("", dict(given))
        except Refusal as refusal:
            yield Draft("", {}, problems=(Problem("", "", refusal.message),))
        return
    name = given.name if isinstance(given, Upload) else str(given)
    is_schedule = name.lower().endswith(SCHEDULES)
    try:
        if name.lower().endswith(_DOCUMENTS):
            raise InputError(Problem(name, "", _A_DOCUMENT))
        if isinstance(given, Upload):
            content, folder = given.content, None
        else:
            content, folder = (
                read_bytes(Path(given), LARGEST_SCHEDULE if is_schedule else LARGEST_FILE),
                Path(given).parent,
            )
        if is_schedule:
            from jointcheck.inputs.schedule import read_schedule

            yield from read_schedule(content, name, folder, registry)
        else:
            data = parse_table(content, name)
            _refuse_other_files(data, name)
            yield Draft(name, data, folder=folder)
    except InputError as error:
        yield Draft(name, {}, problems=error.problems)


def is_rule_set(data: Mapping[str, Any]) -> bool:
    return "kind" not in data and "id" in data and bool(data.keys() & {"title", "extends", "checks"})


def _refuse_other_files(data: Mapping[str, Any], name: str) -> None:
    if "kind" not in data and {"verdict", "joints"} <= data.keys():
        raise InputError(Problem(name, "", _A_RESULT))
    if is_rule_set(data):
        raise InputError(Problem(name, "", _A_RULE_SET))
