"""Enlarged holes in a bracket's base plate, as the working group on steel brackets proposes to limit them."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Rule, Text, Topic, defined_in, hookimpl


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_topics() -> Iterable[Topic]:
    return (
        Topic("washer-bearing", Text("Washer bearing", ja="座金の支圧")),
        Topic("washer-bending", Text("Washer bending", ja="座金の曲げ")),
        Topic("hole-cover", Text("Cover of the hole", ja="ナットと座金のかかり"), detailing=True),
    )


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")
