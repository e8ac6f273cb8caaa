"""The built-in rule sets. A folder holds the parts of the set of the same name."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import hookimpl


@hookimpl
def jointcheck_rulesets() -> Iterable[Path]:
    return Path(__file__).parent.glob("*.toml")
