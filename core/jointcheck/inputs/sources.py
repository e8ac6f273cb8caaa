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

SCHEDULES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
LARGEST_SCHEDULE = 50_000_000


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


def read_inputs(inputs: tuple[Input, ...], registry: Registry) -> Reading:
    reading = Reading()
    for each in inputs:
        for draft in _drafts(each, registry):
            if isinstance(draft, Relative) or not is_project(draft.data):
                reading.drafts.append((draft, None))
                continue
            project, defaults, members = read_project(draft, registry)
            reading.project = reading.project or project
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
            yield Draft(name, parse_table(content, name), folder=folder)
    except InputError as error:
        yield Draft(name, {}, problems=error.problems)
