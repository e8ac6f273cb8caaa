"""A joint as a file gave it, not yet validated."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jointcheck.errors import Problem
from jointcheck.text import Text


@dataclass(frozen=True)
class Draft:
    """`places` maps a key such as `loads[1].tension` to its sheet and cell. Rule-set files that
    the joint names are looked for in `folder`; with none, no file may be named."""

    file: str
    data: dict[str, Any]
    places: Mapping[str, str] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    folder: Path | None = None

    @property
    def name(self) -> str:
        return str(self.data.get("name") or Path(self.file).stem).strip()[:2000]

    def problem(self, key: str, message: Text) -> Problem:
        known = key
        while known and known not in self.places:
            known = known[: max(known.rfind("."), known.rfind("["), 0)]
        return Problem(
            self.file, f"{self.places[known]} {key}".strip() if known in self.places else key, message
        )
