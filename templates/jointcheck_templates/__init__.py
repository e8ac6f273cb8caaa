"""The built-in Word templates. templates/build.py writes them."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import hookimpl


@hookimpl
def jointcheck_templates() -> Iterable[Path]:
    return Path(__file__).parent.glob("*.docx")
