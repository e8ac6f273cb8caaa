"""`schema`: the formats of users' files, for editors and other programs."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem, Refusal
from jointcheck.model.fields import read_choice
from jointcheck.rules.registry import registry_with
from jointcheck.text import Text


def schema(name: str | None = None, *, plugins: Sequence[str | Path] = ()) -> dict[str, Any]:
    """The JSON Schema of a kind of joint, of `"ruleset"` or of `"project"`; by default, of any joint."""
    from jointcheck.inputs import schemas
    from jointcheck.rules.ruleset_schema import ruleset_schema

    kinds = registry_with(plugins).kinds
    if name is None:
        return schemas.any_joint_schema(kinds)
    try:
        name = read_choice(name, (*kinds, "ruleset", "project"), Text("schema", ja="スキーマ"))
    except Refusal as refusal:
        raise InputError(Problem("", "", refusal.message)) from None
    if name in kinds:
        return schemas.joint_schema(kinds[name])
    return schemas.project_schema(kinds) if name == "project" else ruleset_schema()
