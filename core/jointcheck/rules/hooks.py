"""Every hook that a plugin can implement. The built-in codes use these and no others."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import pluggy

from jointcheck.model.joint import Joint
from jointcheck.rules.definitions import Family, Rule, Topic, Variant

GROUP = "jointcheck"
hookspec = pluggy.HookspecMarker(GROUP)
hookimpl = pluggy.HookimplMarker(GROUP)


@hookspec
def jointcheck_checks() -> Iterable[Rule]:
    """Rules. A rule set refers to one as `plugin.function`."""
    return ()


@hookspec
def jointcheck_variants() -> Iterable[Variant]:
    """Formula variants."""
    return ()


@hookspec
def jointcheck_families() -> Iterable[Family]:
    """The tables in which variants are compared."""
    return ()


@hookspec
def jointcheck_topics() -> Iterable[Topic]:
    """Rows of the comparison, in order."""
    return ()


@hookspec
def jointcheck_kinds() -> Iterable[type[Joint]]:
    """Kinds of joint."""
    return ()


@hookspec
def jointcheck_rulesets() -> Iterable[Path]:
    """Rule-set files, each named after its id."""
    return ()


@hookspec
def jointcheck_starters() -> Iterable[Path]:
    """Joint files for users to start from, each named after its kind or a use of it."""
    return ()


@hookspec
def jointcheck_examples() -> Iterable[Path]:
    """Worked examples, which `verify` runs."""
    return ()


@hookspec
def jointcheck_experiments() -> Iterable[Path]:
    """Series of tests, against which `verify` measures the variants."""
    return ()


@hookspec
def jointcheck_templates() -> Iterable[Path]:
    """Word templates, which `--template` takes by name."""
    return ()
