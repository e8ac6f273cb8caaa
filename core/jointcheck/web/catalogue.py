"""What the page needs to build its forms: schemas, examples and rule sets."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from jointcheck.document import words
from jointcheck.files import read_table
from jointcheck.formula import units
from jointcheck.formula.notation import name_of
from jointcheck.inputs.schemas import Schema, joint_schema, project_schema
from jointcheck.model.joint import Joint
from jointcheck.rules.parameter import Key, Parameter
from jointcheck.rules.ruleset import RuleSet
from jointcheck.text import Language
from jointcheck.web.shelf import Shelf
from jointcheck.web.views import listed

_joint_schema = cache(joint_schema)


def catalogue(shelf: Shelf, language: Language) -> dict[str, Any]:
    examples = {name: read_table(path) for name, path in shelf.starters.items()}
    # A kind that has no example starts from an empty form.
    started = {example.get("kind") for example in examples.values()}
    examples |= {kind: {"kind": kind} for kind in shelf.kinds if kind not in started}
    rulesets, faults = shelf.offered()
    return {
        "kinds": {name: _localised(_joint_schema(kind), language) for name, kind in shelf.kinds.items()},
        "cover": _localised(project_schema({})["properties"]["project"], language),
        "examples": examples,
        "rulesets": {name: _described(each, shelf.kinds, language) for name, each in rulesets.items()},
        "templates": list(shelf.templates),
        "warnings": listed(faults, language),
    }


def _localised(node: Any, language: Language) -> Any:
    """The schema with its titles, symbols and units as they are to be shown."""
    if isinstance(node, list):
        return [_localised(item, language) for item in node]
    if not isinstance(node, dict):
        return node
    shown = {key: _localised(value, language) for key, value in node.items()}
    if language == "ja" and "x-title-ja" in node:
        shown["title"] = node["x-title-ja"]
    if "x-choices" in node:
        shown["x-choices"] = {id: names[language] for id, names in node["x-choices"].items()}
    if "x-unit" in node:
        symbol = name_of(node.get("x-symbol", ""))
        shown["x-symbol"] = [symbol.base, symbol.subscript]
        shown |= {"x-unit": units.unit(node["x-unit"]).printed, "x-unit-name": node["x-unit"]}
    return shown


def _described(ruleset: RuleSet, kinds: Mapping[str, type[Joint]], language: Language) -> dict[str, Any]:
    checks = {
        name: {
            check.rule.id: {"type": "string", "title": check.rule.title.to(language)}
            for check in ruleset.checks
            if issubclass(kind, check.rule.kinds)
        }
        for name, kind in kinds.items()
    }
    parameters = {
        name: _parameter_schema(parameter, language)
        for name, parameter in ruleset.parameters.items()
        if parameter.locked_by is None
    }
    return {
        "id": ruleset.id,
        "name": words.name_of(ruleset).to(language),
        "title": ruleset.title.to(language),
        "checks": {kind: found for kind, found in checks.items() if found},
        "parameters": _localised(parameters, language),
    }


def _parameter_schema(parameter: Parameter, language: Language) -> Schema:
    holder: Schema = {"properties": {}}
    for key in parameter.settings:
        *tables, last = ("value", *key)
        table = holder
        for name in tables:
            empty = {"type": "object", "x-sparse": True, "properties": {}}
            table = table["properties"].setdefault(name, empty)
        table["properties"][last] = _setting_schema(parameter, key)
    fields = holder["properties"]
    fields["value"]["title"] = words.VALUE.to(language)
    fields["source"] = {"type": "string", "title": words.SOURCE.to(language)}
    return {
        "type": "object",
        "title": parameter.title.to(language),
        "x-short-for": "value",
        "properties": fields,
        "required": list(fields),
    }


def _setting_schema(parameter: Parameter, key: Key) -> Schema:
    value = parameter.settings[key].value
    default = {} if value is None else {"default": value}
    if parameter.choices:
        return {"enum": list(parameter.choices), **default}
    if isinstance(value, bool | str):
        return {"type": "boolean" if isinstance(value, bool) else "string", **default}
    return {"type": ["number", "string"], "x-symbol": parameter.symbol, "x-unit": parameter.unit, **default}
