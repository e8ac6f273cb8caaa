"""Joints of a schedule that differ only in their numbers, and so can be checked as one array."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from jointcheck.inputs.draft import Draft


@dataclass(frozen=True, eq=False)
class Family:
    """`numbers` maps the way to each number to its array, in N, mm and radians.

    `assemble` makes the draft of the member at an index.
    """

    file: str
    folder: Path | None
    numbers: Mapping[tuple[str | int, ...], Any]
    assemble: Callable[[int], Draft]


class Relative(Draft):
    """A member of a family. Its own draft takes longer to make than its check, so that waits
    until it is asked for."""

    family: Family
    index: int
    joint_name = ""
    """Empty in a changed copy, which belongs to no family."""

    @classmethod
    def of(cls, family: Family, index: int, name: str) -> Relative:
        relative = object.__new__(cls)
        vars(relative).update(
            family=family, index=index, joint_name=name, file=family.file, folder=family.folder
        )
        return relative

    @cached_property
    def _own(self) -> Draft:
        return self.family.assemble(self.index)

    @cached_property
    def data(self) -> dict[str, Any]:
        return self._own.data

    @cached_property
    def places(self) -> Mapping[str, str]:
        return self._own.places
