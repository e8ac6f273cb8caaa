"""The built-in kinds of joint, their starter files, and the headings that the codes share."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import (
    AnchorBracket,
    Family,
    Joint,
    LongConnection,
    Rule,
    Splice,
    SplitTee,
    Topic,
    defined_in,
    hookimpl,
)
from jointcheck_plugins.joints.topics import TOPICS


@hookimpl
def jointcheck_kinds() -> Iterable[type[Joint]]:
    return (SplitTee, AnchorBracket, Splice, LongConnection)


@hookimpl
def jointcheck_starters() -> Iterable[Path]:
    return Path(__file__).parent.glob("starters/*.toml")


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return defined_in(__name__, Family)


@hookimpl
def jointcheck_topics() -> Iterable[Topic]:
    return TOPICS
