"""A project file: the job's details, what its joints share, and the joints."""

from __future__ import annotations

import datetime
import glob
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from jointcheck.errors import InputError
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Defaults, named_rulesets
from jointcheck.inputs.validation import problems_of, refuse_other_formats
from jointcheck.model.fields import Label, folded, read_text
from jointcheck.model.joint import RuleSetNames
from jointcheck.model.section import Section
from jointcheck.rules.registry import Registry
from jointcheck.text import Language, Text

_CALENDARS = {"western": Text("Western", ja="西暦"), "japanese": Text("Japanese era", ja="和暦")}
_ERAS = (
    (datetime.date(2019, 5, 1), "Reiwa", "令和"),
    (datetime.date(1989, 1, 8), "Heisei", "平成"),
    (datetime.date(1926, 12, 25), "Showa", "昭和"),
)
_MONTHS = "January February March April May June July August September October November December"


def _date_or_words(typed: object) -> object:
    if isinstance(typed, datetime.date):
        return datetime.date(typed.year, typed.month, typed.day)
    words = read_text(typed)
    found = re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", words)
    return datetime.date(*map(int, found.groups())) if found else words


class Details(Section):
    """The `[project]` table. A date in words is printed as typed."""

    title: Annotated[str, Label(Text("Title of the job", ja="業務名"))] = ""
    client: Annotated[str, Label(Text("Client", ja="発注者"))] = ""
    contractor: Annotated[str, Label(Text("Contractor", ja="受注者"))] = ""
    date: Annotated[datetime.date | str, BeforeValidator(_date_or_words)] = ""
    calendar: Annotated[
        Literal["western", "japanese"], Label(Text("Calendar", ja="年の表記"), _CALENDARS)
    ] = "western"
    revision: Annotated[str, Label(Text("Revision", ja="版"))] = ""
    prepared_by: Annotated[str, Label(Text("Prepared by", ja="作成"))] = ""
    checked_by: Annotated[str, Label(Text("Checked by", ja="照査"))] = ""
    approved_by: Annotated[str, Label(Text("Approved by", ja="承認"))] = ""

    def printed_date(self, language: Language) -> str:
        date = self.date
        if isinstance(date, str):
            return date
        year_en, year_ja = str(date.year), str(date.year)
        era = next((era for era in _ERAS if date >= era[0]), None)
        if self.calendar == "japanese" and era is not None:
            count = date.year - era[0].year + 1
            year_en, year_ja = f"{era[1]} {count}", f"{era[2]}{count if count > 1 else '元'}"
        if language == "ja":
            return f"{year_ja}年{date.month}月{date.day}日"
        return f"{date.day} {_MONTHS.split()[date.month - 1]} {year_en}"


class ProjectFile(Section):
    format: Literal[1] = 1
    kind: Literal["project"] = "project"
    project: Annotated[Details, Label(Text("Details of the job", ja="業務の情報"))] = (
        Details.model_construct()
    )
    rulesets: RuleSetNames = ()
    compare: RuleSetNames = ()
    parameters: dict[str, dict[str, Any]] = Field(default_factory=dict)
    joints: Annotated[tuple[Any, ...], Label(Text("The list of joints", ja="継手のリスト"))]


@dataclass(frozen=True)
class Project:
    file: str = ""
    details: Details = field(default_factory=Details.model_construct)
    parameters: Mapping[str, Any] = field(default_factory=dict)


def is_project(data: Mapping[str, Any]) -> bool:
    return bool(
        folded(data.get("kind")) == "project" or ("kind" not in data and data.keys() & {"project", "joints"})
    )


def read_project(draft: Draft, registry: Registry) -> tuple[Project, Defaults, list[Path | Draft]]:
    """Raises `InputError`: with its defaults in doubt, none of a project's joints can be checked."""
    refuse_other_formats(draft)
    try:
        read = ProjectFile.model_validate({**draft.data, "format": 1, "kind": "project"})
    except ValidationError as error:
        raise InputError(*problems_of(error, draft, ProjectFile)) from None
    if not read.joints:
        raise InputError(draft.problem("joints", _NO_JOINTS))
    rulesets, compare = (
        named_rulesets(getattr(read, key), registry, draft.folder, draft.file, key)
        for key in ("rulesets", "compare")
    )
    members = [
        member for number, each in enumerate(read.joints, 1) for member in _members(draft, number, each)
    ]
    unique = list({member if isinstance(member, Path) else id(member): member for member in members}.values())
    defaults = Defaults(draft.file, rulesets, compare, read.parameters)
    return Project(draft.file, read.project, read.parameters), defaults, unique


def _members(project: Draft, number: int, entry: object) -> Iterator[Path | Draft]:
    key = f"joints[{number}]"
    if isinstance(entry, dict):
        yield Draft(project.file, {"name": key, **entry}, {"": key}, folder=project.folder)
    elif not isinstance(entry, str) or project.folder is None:
        yield Draft(project.file, {"name": key}, problems=(project.problem(key, _NOT_A_JOINT),))
    elif "*" not in entry:
        yield project.folder / entry.replace("\\", "/")
    else:
        paths = files_matching(entry, project.folder)
        yield from (path for path in paths if path.resolve() != Path(project.file).resolve())
        if not paths:
            yield Draft(
                project.file,
                {"name": entry},
                problems=(project.problem(key, _NO_MATCH.format(pattern=entry)),),
            )


def files_matching(pattern: str, folder: Path) -> list[Path]:
    """Without the owner files that Office leaves beside an open one."""
    names = sorted(glob.glob(pattern.replace("\\", "/"), root_dir=folder), key=_natural_order)
    return [folder / name for name in names if not Path(name).name.startswith("~$")]


def _natural_order(name: str) -> list[str]:
    """P2 before P10."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


_NO_JOINTS = Text(
    "The project lists no joints. Add their files.", ja="継手がありません。継手ファイルを挙げてください。"
)
_NOT_A_JOINT = Text(
    "Give a joint as a table, or, in a project file on disk, as the name of its file.",
    ja="継手は表で与えるか、ディスク上のプロジェクトファイルではファイル名で与えてください。",
)
_NO_MATCH = Text(
    "No file matches {pattern}. Check the folder.",
    ja="{pattern} に当たるファイルがありません。フォルダーを確認してください。",
)
