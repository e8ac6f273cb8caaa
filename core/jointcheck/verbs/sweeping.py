"""`sweep` and `size`: one joint with some of its inputs varied."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError, Problem
from jointcheck.inputs.arrays import kind_of, unjudged
from jointcheck.inputs.draft import Draft
from jointcheck.inputs.jobs import Defaults, Options, prepare
from jointcheck.inputs.sources import Input, read_inputs
from jointcheck.model.joint import Joint
from jointcheck.study.axes import Vary, axes_of
from jointcheck.study.grid import Grid
from jointcheck.study.sizing import Sizing, stock_axes
from jointcheck.study.sweeps import Sweep
from jointcheck.text import Text
from jointcheck.verbs.checking import Names, options_for, split_names


def sweep(
    joint: Input,
    vary: Vary,
    *,
    rules: Names | None = None,
    compare: Names | None = None,
    plugins: Sequence[str | Path] = (),
) -> Sweep:
    """Check every combination of the values in `vary`, such as `{"tee.flange_thickness": "20:40:2"}`."""
    return sweep_with(joint, vary, options_for(rules, compare, plugins))


def size(
    joint: Input,
    vary: Vary | None = None,
    *,
    rules: Names | None = None,
    compare: Names | None = None,
    plugins: Sequence[str | Path] = (),
) -> Sizing:
    """Find the lightest combination that passes. With no `vary`, stock plates and bolts are tried."""
    # The chosen joint's file is to name the rule sets that it was sized for.
    named = {"rulesets": rules, "compare": compare}
    replaced = {
        key: list(map(_anywhere, split_names(names))) for key, names in named.items() if names is not None
    }
    return size_with(joint, vary, options_for(rules, compare, plugins), replaced)


def sweep_with(joint: Input, vary: Vary, options: Options) -> Sweep:
    return swept(grid_of(joint, vary, options))


def size_with(
    joint: Input, vary: Vary | None, options: Options, replaced: Mapping[str, Any] | None = None
) -> Sizing:
    draft, kind, defaults = _the_joint(joint, options)
    draft = replace(draft, data={**draft.data, **(replaced or {})})
    warnings: list[Problem] = []
    if vary:
        axes = axes_of(vary, kind, draft.data)
    else:
        axes, warnings = stock_axes(prepare(draft, options, defaults).joint, draft.data, draft.file)
    return Sizing(swept(Grid(draft, kind, axes, options, defaults), warnings))


def grid_of(joint: Input, vary: Vary, options: Options) -> Grid:
    """The candidates, with none of them checked yet."""
    draft, kind, defaults = _the_joint(joint, options)
    if not vary:
        raise InputError(Problem("", "--vary", _NOTHING_VARIED))
    return Grid(draft, kind, axes_of(vary, kind, draft.data), options, defaults)


def swept(grid: Grid, warnings: Sequence[Problem] = ()) -> Sweep:
    result = Sweep(grid, warnings)
    if result.impossible == result.candidates:
        grid.given_job()  # a fault of the file itself is an error, not a count
    return result


def _anywhere(ruleset: str) -> str:
    return str(Path(ruleset).resolve()) if ruleset.lower().endswith(".toml") else ruleset


def _the_joint(joint: Input, options: Options) -> tuple[Draft, type[Joint], Defaults | None]:
    (draft, defaults), *others = read_inputs((joint,), options.registry).drafts
    if others:
        raise InputError(Problem(draft.file, "", _ONE_JOINT.format(count=len(others) + 1)))
    kind = kind_of(draft, options.registry)
    if kind is None or not unjudged(draft, kind):
        kind = type(prepare(draft, options, defaults).joint)  # which raises, with the reasons
    return draft, kind, defaults


_NOTHING_VARIED = Text(
    "Name an input and its values, such as --vary tee.flange_thickness=20:40:2.",
    ja="--vary tee.flange_thickness=20:40:2 のように、入力とその値を指定してください。",
)
_ONE_JOINT = Text(
    "This holds {count} joints, and a study takes one. Give that joint a file of its own.",
    ja="継手が {count} 件あります。対象は 1 件です。その継手だけのファイルを指定してください。",
)
