"""A result as `check --json` saved it: as much of it as a comparison needs."""

from __future__ import annotations

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from jointcheck.errors import InputError, Problem, Refusal, key_of
from jointcheck.files import decode, parse_table, read_bytes
from jointcheck.rules.results import Status, Verdict
from jointcheck.text import Text

LARGEST_RESULT = 300_000_000
_MOST_FAULTS_TOLD = 10


class _Saved(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class SavedCheck(_Saved):
    id: str
    title: str = ""
    load: str | None = None
    status: Status
    ratio: float | None = None


class SavedParameter(_Saved):
    value: bool | float | str | None
    unit: str = ""


class SavedRuleSet(_Saved):
    id: str
    governs: bool
    verdict: Verdict
    checks: list[SavedCheck]
    parameters: dict[str, SavedParameter] = {}


class SavedJoint(_Saved):
    """A joint that could not be read has no `kind`."""

    name: str
    kind: str | None
    verdict: Verdict
    inputs: dict[str, Any] = {}
    rulesets: list[SavedRuleSet]


class SavedResult(_Saved):
    format: Literal[1]
    versions: dict[str, str] = {}
    joints: list[SavedJoint]


def read_saved(path: Path) -> SavedResult | None:
    """None if the file is something else, such as a joint. A shell may have saved it under any name."""
    content = read_bytes(path, LARGEST_RESULT)
    if b"{" not in content[:200]:
        return None
    with suppress(Refusal):
        if decode(content).lstrip().startswith("{"):
            data = parse_table(content, str(path))
            joints = data.get("joints")
            if isinstance(joints, list) and any(isinstance(x, dict) and "verdict" in x for x in joints):
                return _validated(data, path)
    return None


def _validated(data: dict[str, Any], path: Path) -> SavedResult:
    try:
        saved = SavedResult.model_validate(data)
        # JSON can spell NaN and half of a surrogate pair, which no output could hold.
        json.dumps(saved.model_dump(), ensure_ascii=False, allow_nan=False).encode()
        return saved
    except ValidationError as error:
        places = [key_of(each["loc"]) for each in error.errors()][:_MOST_FAULTS_TOLD]
    except ValueError:
        places = [""]
    raise InputError(*(Problem(str(path), key, _DAMAGED) for key in places))


_DAMAGED = Text(
    "This is not as this version of `jointcheck check --json` writes it. Save the result again, or give the joint file.",
    ja="この版の jointcheck check --json が書く形式と異なります。結果を保存し直すか、継手ファイルを指定してください。",
)
