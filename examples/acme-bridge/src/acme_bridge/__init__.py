"""An example plugin: a check, a formula variant, a kind of joint, a rule set and a template."""

from collections.abc import Iterable
from pathlib import Path

from acme_bridge.hanger_rod import HangerRod
from jointcheck import Joint, Rule, Text, Topic, Variant, defined_in, hookimpl

HERE = Path(__file__).parent


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_kinds() -> Iterable[type[Joint]]:
    return [HangerRod]


@hookimpl
def jointcheck_topics() -> Iterable[Topic]:
    return [Topic("rod-tension", Text("Rod in tension", ja="ロッドの引張"))]


@hookimpl
def jointcheck_rulesets() -> Iterable[Path]:
    return HERE.glob("rulesets/*.toml")


@hookimpl
def jointcheck_starters() -> Iterable[Path]:
    return HERE.glob("starters/*.toml")


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return HERE.glob("examples/*.toml")


@hookimpl
def jointcheck_templates() -> Iterable[Path]:
    return HERE.glob("templates/*.docx")
