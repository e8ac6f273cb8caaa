"""From a check's entry in a rule-set file to its parsed expressions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from jointcheck.errors import Problem, Refusal
from jointcheck.formula import units
from jointcheck.rules.expressions.running import Definition, Step
from jointcheck.rules.expressions.syntax import IDENTIFIER, KEYWORDS, Name, Node, parse, plain
from jointcheck.text import Text, as_text

UNREAD = Name("", ())
"""Stands in for an expression that was refused, so that the faults of the others are still found."""
_RESERVED = (*KEYWORDS, "pi", "true", "false", "load", "fatigue", "parameters", "checks")


def read_definition(entry: Mapping[str, Any], file: str, key: str, problems: list[Problem]) -> Definition:
    def parsed(typed: str, place: str) -> Node:
        try:
            return parse(typed)
        except Refusal as refusal:
            problems.append(Problem(file, f"{key}.{place}", refusal.message))
            return UNREAD

    def step(typed_name: str, given: Mapping[str, Any]) -> Step:
        name, place, unit = plain(typed_name), f"steps.{typed_name}", given.get("unit")
        if not re.fullmatch(IDENTIFIER, name) or name in _RESERVED:
            problems.append(Problem(file, f"{key}.{place}", _NOT_A_NAME))
        try:
            units.unit(unit or "")
        except Refusal as refusal:
            problems.append(Problem(file, f"{key}.{place}.unit", refusal.message))
            unit = None
        title = as_text(given.get("title", entry["title"]))
        return Step(name, given.get("symbol", name), title, unit, parsed(given["formula"], place))

    required = entry["require"]
    return Definition(
        file,
        key,
        parsed(entry["when"], "when") if "when" in entry else None,
        tuple(
            step(name, {"formula": given} if isinstance(given, str) else given)
            for name, given in entry.get("steps", {}).items()
        ),
        tuple(parsed(each, "require") for each in ([required] if isinstance(required, str) else required)),
        entry.get("loads"),
    )


_NOT_A_NAME = Text(
    "A step cannot have this name. Use letters, digits and _, like P_d, and none of: {reserved}.",
    ja="この名前は使えません。P_d のように英数字と _ で書き、次の語は避けてください: {reserved}",
).format(reserved=", ".join(_RESERVED))
