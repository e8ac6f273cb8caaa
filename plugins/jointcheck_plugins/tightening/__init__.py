"""What the site needs in order to tighten preloaded bolts, for any kind of joint that has them."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Family, Variant, defined_in, hookimpl


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return defined_in(__name__, Family)


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")
