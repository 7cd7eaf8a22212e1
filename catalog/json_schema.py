"""The JSON Schema of a catalog file, for editors and for other programs that write one."""

from typing import Any, override

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from gearfit.catalog.schema import CatalogFile, Figures


class _CatalogSchemaGenerator(GenerateJsonSchema):
    """Accepts what the loader accepts: a number for a string (size 60), and an enum's short name."""

    @override
    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        return super().str_schema(schema) | {"type": ["string", "number"]}

    @override
    def enum_schema(self, schema: core_schema.EnumSchema) -> JsonSchemaValue:
        return {"enum": [name for member in schema["members"] for name in (member.word, member.value)]}


def build_catalog_json_schema() -> dict[str, Any]:
    schema = CatalogFile.model_json_schema(schema_generator=_CatalogSchemaGenerator)
    definitions = schema["$defs"]
    properties = {name: definitions["ListedGearbox"]["properties"][name] for name in Figures.model_fields}
    for list_field in ("motor_bores_mm", "bore_inertias_kgcm2"):
        properties[list_field]["type"] = ["array", "string", "number"]  # 11/14/19
    rows = {
        name: {"anyOf": [value_schema, {"type": "array", "items": value_schema}]}
        for name, value_schema in properties.items()
    }
    definitions["Rows"] = {"type": "object", "properties": rows, "additionalProperties": False}
    for table in ("Table", "Override"):
        definitions[table]["properties"]["rows"] = {"$ref": "#/$defs/Rows"}
    return {"$schema": _CatalogSchemaGenerator.schema_dialect, **schema}
