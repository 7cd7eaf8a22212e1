"""The OpenAPI document, generated from the proto."""

import functools
import re
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from google.protobuf.descriptor import FieldDescriptor

from gearfit.server.calls import CALLS
from gearfit.server.wire import get_message_class

_SCALARS: dict[int, dict[str, str]] = {
    FieldDescriptor.TYPE_DOUBLE: {"type": "number", "format": "double"},
    FieldDescriptor.TYPE_INT32: {"type": "integer", "format": "int32"},
    FieldDescriptor.TYPE_BOOL: {"type": "boolean"},
    FieldDescriptor.TYPE_STRING: {"type": "string"},
    FieldDescriptor.TYPE_BYTES: {"type": "string", "contentEncoding": "base64"},
}
_ERROR_DESCRIPTIONS = {
    "400": "Bad input; `details` names each field and its remedy.",
    "401": "The bearer token is missing or wrong.",
    "409": "The pinned catalog or price version is no longer the current one.",
    "413": "The body is larger than the limit.",
    "415": "The body is not sent as application/json.",
    "429": "The queue is full; retry later.",
    "503": "The server is shutting down; retry.",
    "504": "The time in X-Timeout-S has passed.",
}
_TEXT = {"type": "string"}
_VIOLATIONS = {
    "type": "array",
    "items": {"type": "object", "properties": {"field": _TEXT, "description": _TEXT, "reason": _TEXT}},
}
_STATUS = {
    "type": "object",
    "description": "A google.rpc.Status, as gRPC callers get it.",
    "required": ["code", "message", "details"],
    "properties": {
        "code": {"type": "integer", "description": "The gRPC status code."},
        "message": _TEXT,
        "details": {
            "type": "array",
            "description": "A google.rpc.BadRequest if the input is invalid, then each MessageDetail and Question.",
            "items": {"type": "object", "properties": {"@type": _TEXT, "field_violations": _VIOLATIONS}},
        },
    },
}


@functools.cache
def _read_proto_comments() -> dict[str, str]:
    """Return the proto's comments, keyed by `Message`, `Message.field` or `rpc Name`."""
    comments, lines, scope = {}, list[str](), ""
    for line in map(str.strip, files("gearfit.v1").joinpath("configurator.proto").read_text("utf-8").splitlines()):
        if line.startswith("//"):
            lines.append(line[2:].strip())
            continue
        if match := re.match(r"(?:message|enum) (\w+)|(rpc \w+)|.*?(\w+) = \d+;", line):
            scope = match[1] or scope
            comments[match[1] or match[2] or f"{scope}.{match[3]}"] = " ".join(lines)
        lines = []
    return comments


def _build_reference(name: str) -> dict[str, Any]:
    return {"$ref": f"#/components/schemas/{name}"}


def _add_message_schema(message: Any, schemas: dict[str, Any]) -> dict[str, Any]:
    if message.full_name == "google.protobuf.Value":
        return {}
    if message.name not in schemas:
        properties: dict[str, Any] = {}
        schemas[message.name] = {
            "type": "object",
            "description": _read_proto_comments()[message.name],
            "properties": properties,
        }
        schemas[message.name]["additionalProperties"] = False
        for field in message.fields:
            if field.enum_type is not None:
                names = [value.name for value in field.enum_type.values]
                schemas[field.enum_type.name] = {
                    "type": "string",
                    "enum": names,
                    "description": _read_proto_comments()[field.enum_type.name],
                }
                schema = _build_reference(field.enum_type.name)
            else:
                schema = _SCALARS.get(field.type) or _add_message_schema(field.message_type, schemas)
            schema = {"type": "array", "items": schema} if field.is_repeated else schema
            properties[field.name] = schema | {"description": _read_proto_comments()[f"{message.name}.{field.name}"]}
    return _build_reference(message.name)


def build_openapi_document(*, needs_token: bool) -> dict[str, Any]:
    schemas: dict[str, Any] = {"Status": _STATUS}

    def build_body(name: str) -> dict[str, Any]:
        schema = (
            _build_reference(name)
            if name == "Status"
            else _add_message_schema(get_message_class(name).DESCRIPTOR, schemas)
        )
        return {"content": {"application/json": {"schema": schema}}}

    timeout_parameter = {
        "name": "X-Timeout-S",
        "in": "header",
        "description": "The call's timeout, in s.",
        "schema": {"type": "number", "exclusiveMinimum": 0},
    }
    error_responses = {
        status: {"description": text, **build_body("Status")} for status, text in _ERROR_DESCRIPTIONS.items()
    }
    paths = {
        call.route: {
            "post": {
                "operationId": call.rpc,
                "summary": _read_proto_comments()[f"rpc {call.rpc}"],
                "parameters": [timeout_parameter],
                "requestBody": {"required": True, **build_body(call.request.__name__)},
                "responses": {
                    "200": {"description": "The response.", **build_body(call.response.__name__)},
                    **error_responses,
                },
            }
        }
        for call in CALLS.values()
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "gearfit",
            "version": version("gearfit"),
            "description": "The gRPC API as proto JSON, with the proto's field names.",
        },
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
        "security": [{"token": []}] if needs_token else [],
    }
