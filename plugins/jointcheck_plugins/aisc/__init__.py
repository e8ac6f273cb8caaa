"""AISC 360 and the prying model of its Manual."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Rule, Variant, defined_in, hookimpl


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")
