"""The forces in a bracket's anchors, by each method, and what the codes' bracket rules share."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Family, Rule, Topic, Variant, defined_in, hookimpl
from jointcheck_plugins.anchor_groups.shear import SHEAR
from jointcheck_plugins.anchor_groups.tension import TENSION
from jointcheck_plugins.anchor_groups.topics import TOPICS


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return (TENSION, SHEAR)


@hookimpl
def jointcheck_topics() -> Iterable[Topic]:
    return TOPICS


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")
