"""JSON Schemas of joint files and project files, from the models that read them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from jointcheck.formula.quantity import Quantity
from jointcheck.inputs.project import ProjectFile
from jointcheck.inputs.validation import _tables_in
from jointcheck.model.joint import Joint
from jointcheck.model.section import Section, fields_of, measure_of

Schema = dict[str, Any]
_DIALECT = {"$schema": GenerateJsonSchema.schema_dialect}
_NAME_LISTS = ("rulesets", "compare", "only_for")


class _Generator(GenerateJsonSchema):
    """TOML has no null, and the models' docstrings are for programmers."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        described = super().model_schema(schema)
        return {key: value for key, value in described.items() if key not in ("title", "description")}

    def field_title_should_be_set(self, schema: object) -> bool:
        return False

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value


def joint_schema(kind: type[Joint]) -> Schema:
    """Self-contained, with no `$ref`, and with the keys in the order of the model."""
    schema = _table_schema(kind)
    schema["properties"]["kind"]["const"] = kind.KIND
    return {**_DIALECT, "title": kind.TITLE.to("en"), "x-title-ja": kind.TITLE.to("ja"), **schema}


def any_joint_schema(kinds: Mapping[str, type[Joint]]) -> Schema:
    """Chooses by `kind`, so that an editor reports the faults of that kind alone."""
    return {
        **_DIALECT,
        "title": "Joint file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(kinds)}},
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": name}}, "required": ["kind"]},
                "then": _table_schema(kind),
            }
            for name, kind in kinds.items()
        ],
    }


def project_schema(kinds: Mapping[str, type[Joint]]) -> Schema:
    schema = _table_schema(ProjectFile)
    inline = {key: value for key, value in any_joint_schema(kinds).items() if key not in _DIALECT}
    schema["properties"]["joints"]["items"] = {"if": {"type": "string"}, "else": inline}
    # A TOML date is not a JSON string, and a date in words is welcome too.
    schema["properties"]["project"]["properties"]["date"] = {"title": "Date", "x-title-ja": "日付"}
    return {**_DIALECT, "title": "Project file", **schema}


def _table_schema(table: type[Section]) -> Schema:
    generated = table.model_json_schema(schema_generator=_Generator)
    definitions = generated.pop("$defs", {})
    schema: Schema = _inlined(generated, definitions)
    _complete(schema, table)
    return schema


def _inlined(node: Any, definitions: Mapping[str, Schema]) -> Any:
    if isinstance(node, list):
        return [_inlined(item, definitions) for item in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        node = {**definitions[node["$ref"].rpartition("/")[2]], **node}
    return {key: _inlined(value, definitions) for key, value in node.items() if key != "$ref"}


def _complete(schema: Schema, table: type[Section]) -> None:
    """Adds the defaults as a file would write them, and the short forms of lists."""
    properties = schema.get("items", schema).get("properties", {})
    for field in fields_of(table):
        described, info = properties.get(field.key, {}), table.model_fields[field.name]
        if isinstance(info.default, Quantity):
            described["default"] = measure_of(info.default, field.about).written(info.default)
        elif isinstance(info.default, str | int) and info.default != "":
            described["default"] = info.default
        if field.key in _NAME_LISTS:
            described["type"] = ["array", "string"]
        for inner in _tables_in(info.annotation):
            _complete(described, inner)
