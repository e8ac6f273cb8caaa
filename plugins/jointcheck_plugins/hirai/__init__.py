"""K. Hirai, doctoral thesis on the fatigue of split tees with high-strength bolts, Osaka University, 1982."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Family, Rule, Variant, defined_in, hookimpl


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return defined_in(__name__, Family)


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")


@hookimpl
def jointcheck_experiments() -> Iterable[Path]:
    return Path(__file__).parent.glob("experiments/*.toml")
