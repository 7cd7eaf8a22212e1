"""Convert requests and responses to and from protobuf messages. `json_format` is too slow for this path."""

import base64
import functools
import json
import math
import operator
import typing
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from google.protobuf import json_format, struct_pb2
from google.protobuf.message import DecodeError
from google.protobuf.message import Message as Proto
from google.protobuf.unknown_fields import UnknownFieldSet

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record, unwrap_type
from gearfit.server.message_details import DETAILS_SUFFIX, build_details, get_message_key, parse_detail, restore_message
from gearfit.solver.spec.answers import RuleCheck, SelectResponse
from gearfit.solver.spec.cache import LruCache
from gearfit.solver.spec.requests import PriceList, SizingRequest
from gearfit.v1 import configurator_pb2

type Converter = Callable[[Any], Any]
type ConversionPlan = dict[Any, tuple[str, Converter | None]]
"""Maps each field descriptor of a message to the field's name and the converter of its value."""

_PARSED_PRICE_LISTS, _CONVERTED_PRICE_LISTS = LruCache[PriceList](), LruCache[Proto]()
_MAX_CACHED_PROTOS = 4096
_PROTOTYPE_FIELDS = sorted(RuleCheck.__dataclass_fields__.keys() - {"demand", "limit", "utilization", "terms"})
_get_prototype_values = operator.attrgetter(*_PROTOTYPE_FIELDS)


def get_message_class(name: str) -> type[Proto]:
    message_class: type[Proto] = getattr(configurator_pb2, name)
    return message_class


def parse_request_data(message_name: str, content: bytes) -> dict[str, Any]:
    try:
        return to_request_data(get_message_class(message_name).FromString(content))
    except DecodeError:
        message = Message(
            "malformed_proto", t"is not a {message_name} message; generate the client from configurator.proto"
        )
        raise InputError("", message) from None


def serialize(response: Any) -> bytes:
    return to_proto(response).SerializeToString(deterministic=True)


def get_batch_row_id(content: bytes) -> str:
    """Return the `id` of a serialized batch row, or '' if `content` is malformed."""
    try:
        return configurator_pb2.SelectBatchRequest.FromString(content).id
    except DecodeError:
        return ""


def to_request_data(proto: Proto) -> dict[str, Any]:
    """Return the fields of `proto` that are set. An unknown field raises `InputError`: it may be a requirement."""
    if len(unknown_fields := UnknownFieldSet(proto)):
        field_number = unknown_fields[0].field_number
        message = Message(
            "unknown_field_number",
            t"has a field number {field_number} that this server does not know; upgrade the server",
        )
        raise InputError("", message)
    data: dict[str, Any] = {}
    for field, value in proto.ListFields():
        name = field.name
        if field.message_type is not None:
            try:
                convert = _parse_price_list if type(value) is configurator_pb2.PriceList else to_request_data
                data[name] = [to_request_data(entry) for entry in value] if field.is_repeated else convert(value)
            except InputError as error:
                raise error.prefix_fields(name) from None
        elif field.enum_type is not None:
            names = {number: member.name for number, member in field.enum_type.values_by_number.items()}
            data[name] = [names.get(entry, entry) for entry in value] if field.is_repeated else names.get(value, value)
        else:
            data[name] = list(value) if field.is_repeated else value
    return data


def _parse_price_list(proto: Proto) -> PriceList | dict[str, Any]:
    content = proto.SerializeToString()
    if cached := _PARSED_PRICE_LISTS.find(content.__eq__):
        return cached
    data = to_request_data(proto)
    try:
        price_list = PriceList.parse(data)
    except InputError:
        return data  # parsing the request reports these violations together with its others
    return _PARSED_PRICE_LISTS.store(content, price_list, len(price_list.items))


def to_proto(value: Any) -> Proto:
    """Convert a request or response to the protobuf message of the same name, adding the `*_details` fields."""
    fields = _get_field_values(value, {})
    if type(value) is SelectResponse:
        return _build_selection_proto(fields)
    return get_message_class(type(value).__name__)(**fields)


def _build_selection_proto(fields: dict[str, Any]) -> Proto:
    """A constructor serializes and parses each message that it is given. `CopyFrom` is faster for the many checks."""
    check_lists = [candidate.pop("checks", ()) for candidate in fields.get("candidates", ())]
    proto = configurator_pb2.SelectResponse(**fields)
    for candidate, checks in zip(proto.candidates, check_lists, strict=True):
        add_check = candidate.checks.add
        for check in checks:
            add_check().CopyFrom(check)
    return proto


@functools.cache
def _classify_fields(message_name: str) -> tuple[list[str], list[str], list[str]]:
    """Return the names of the nested messages, of the `protobuf.Value` fields and of the texts that have details."""
    nested_names, value_names, text_names = list[str](), list[str](), list[str]()
    for field in get_message_class(message_name).DESCRIPTOR.fields:
        if _is_details_field(field):
            text_names.append(field.name.removesuffix(DETAILS_SUFFIX))
        elif field.message_type is struct_pb2.Value.DESCRIPTOR:
            value_names.append(field.name)
        elif field.message_type is not None:
            nested_names.append(field.name)
    return nested_names, value_names, text_names


def _is_details_field(field: Any) -> bool:
    return field.message_type is configurator_pb2.MessageDetail.DESCRIPTOR and field.name.endswith(DETAILS_SUFFIX)


def _get_field_values(value: Any, check_protos: dict[int, Proto]) -> dict[str, Any]:
    """Return the keyword arguments of the proto of `value`. `check_protos` caches converted checks by their `id`."""
    if isinstance(value, Record):
        return _get_record_field_values(value)
    nested_names, value_names, text_names = _classify_fields(type(value).__name__)
    fields = {name: entry for name, entry in vars(value).items() if entry or entry == 0}
    for name in nested_names:
        if not (nested := fields.get(name)):
            continue
        if type(nested) is not list:
            fields[name] = _get_field_values(nested, check_protos)
        elif type(nested[0]) is RuleCheck:
            fields[name] = [check_protos.get(id(check)) or _convert_check(check, check_protos) for check in nested]
        else:
            fields[name] = [_get_field_values(entry, check_protos) for entry in nested]
    for name in value_names:
        fields[name] = json_format.ParseDict(getattr(value, name), struct_pb2.Value())
    for name in text_names:
        if text := fields.get(name):
            fields[name + DETAILS_SUFFIX] = build_details(text)
    return fields


def _convert_check(check: RuleCheck, check_protos: dict[int, Proto]) -> Proto:
    """Checks are most of a response. Candidates share equal checks, and requests share their text fields."""
    note: Any = check.note
    is_typed = type(note) is Message
    if check.formula or check.terms or (is_typed and len(note.components) > 1):
        proto = configurator_pb2.RuleCheck(**_get_field_values(check, check_protos))
    else:
        note_key = get_message_key(note) if is_typed else None
        proto = prototype = _get_check_prototype(_get_prototype_values(check), note_key)
        if not (check.demand is check.limit is check.utilization is None):
            proto = configurator_pb2.RuleCheck()
            proto.CopyFrom(prototype)
            if check.demand is not None:
                proto.demand = check.demand
            if check.limit is not None:
                proto.limit = check.limit
            if check.utilization is not None:
                proto.utilization = check.utilization
    check_protos[id(check)] = proto
    return proto


@functools.lru_cache(maxsize=_MAX_CACHED_PROTOS)
def _get_check_prototype(values: tuple[Any, ...], _note_key: object) -> Any:
    """Return a check without numbers. `_note_key` tells apart messages that have equal text."""
    return to_proto(RuleCheck(**dict(zip(_PROTOTYPE_FIELDS, values, strict=True))))


def _get_record_field_values(record: Record) -> dict[str, Any]:
    converted: dict[str, Any] = {}
    for name, entry in vars(record).items():
        if isinstance(entry, SizingRequest):
            converted[name] = _get_record_field_values(entry)
        elif isinstance(entry, PriceList):
            converted[name] = _convert_price_list(entry)
    return record.model_dump(exclude=set(converted), exclude_unset=True, exclude_none=True) | converted


def _convert_price_list(price_list: PriceList) -> Proto:
    cached = _CONVERTED_PRICE_LISTS.find(lambda key: key is price_list)
    return cached or _CONVERTED_PRICE_LISTS.store(price_list, to_proto(price_list), len(price_list.items))


def parse_response[T](response_type: type[T], content: bytes) -> T:
    return to_response(response_type, get_message_class(response_type.__name__).FromString(content))


def to_response[T](response_type: type[T], proto: Proto) -> T:
    """Convert `proto` to `response_type`, with `Message` objects in its texts. Unknown fields are dropped."""
    response: T = _build_response_reader(response_type, proto.DESCRIPTOR)(proto)  # type: ignore[arg-type]
    return response


@functools.cache
def _build_response_reader(response_type: type, descriptor: Any) -> Converter:
    hints, is_record = typing.get_type_hints(response_type), issubclass(response_type, Record)
    plan: ConversionPlan = {}
    for field in descriptor.fields:
        convert: Converter | None = None
        if _is_details_field(field):
            convert = parse_detail
        elif (field_type := unwrap_type(hints[field.name])) is Any:
            convert = json_format.MessageToDict
        elif field_type is RuleCheck:
            convert = _parse_check
        elif field.message_type is not None:
            convert = functools.partial(to_response, field_type)
        elif field.enum_type is not None:
            members = {value.number: field_type(value.name) for value in field.enum_type.values if value.number}
            convert = members.__getitem__
        if field.is_repeated:
            convert = _build_collection_converter(convert, tuple if is_record else list)
        plan[field] = field.name, convert
    construct: Callable[..., Any] = getattr(response_type, "model_construct", response_type)
    detail_names = [(name, name + DETAILS_SUFFIX) for name in _classify_fields(descriptor.name)[2]]

    def read_response(proto: Proto) -> Any:
        fields = _convert_fields(proto, plan)
        for name, details_name in detail_names:
            if messages := fields.pop(details_name, None):
                text = fields[name]
                fields[name] = restore_message(text, messages) if isinstance(text, str) else messages
        return construct(**fields)

    return read_response


def _parse_check(proto: Proto) -> RuleCheck:
    """Most checks recur across candidates and responses, so each is parsed once and then copied."""
    check = RuleCheck(**_parse_check_fields(proto.SerializeToString()))
    check.terms = [replace(term) for term in check.terms]
    return check


@functools.lru_cache(maxsize=_MAX_CACHED_PROTOS)
def _parse_check_fields(content: bytes) -> dict[str, Any]:
    return vars(parse_response(RuleCheck, content))


def to_json_data(response: Any) -> dict[str, Any]:
    """Convert `response` to proto JSON with the proto's field names. Only fields with presence may be absent."""
    return convert_proto_to_json(to_proto(response))


def convert_proto_to_json(proto: Proto) -> dict[str, Any]:
    plan, defaults, list_names = _build_json_plan(proto.DESCRIPTOR)
    fields = _convert_fields(proto, plan)
    for name, default in defaults.items():
        fields.setdefault(name, default)
    for name in list_names:
        fields.setdefault(name, [])
    return fields


@functools.cache
def _build_json_plan(descriptor: Any) -> tuple[ConversionPlan, dict[str, Any], list[str]]:
    plan, defaults = {}, {}
    for field in descriptor.fields:
        convert = _build_json_converter(field)
        plan[field] = field.name, _build_collection_converter(convert, list) if field.is_repeated else convert
        if not (field.has_presence or field.is_repeated):
            defaults[field.name] = convert(field.default_value) if convert else field.default_value
    return plan, defaults, [field.name for field in descriptor.fields if field.is_repeated]


def _build_json_converter(field: Any) -> Converter | None:
    if field.message_type is struct_pb2.Value.DESCRIPTOR:
        return json_format.MessageToDict
    if field.message_type is configurator_pb2.RuleCheck.DESCRIPTOR:
        return lambda check: _convert_serialized_check_to_json(check.SerializeToString())
    if field.message_type is not None:
        return convert_proto_to_json
    if field.enum_type is not None:
        return {value.number: value.name for value in field.enum_type.values}.__getitem__
    if field.type == field.TYPE_BYTES:
        return lambda content: base64.b64encode(content).decode()
    if field.type == field.TYPE_DOUBLE:
        return lambda number: number if math.isfinite(number) else json.dumps(number)  # "Infinity" or "NaN"
    return None


@functools.lru_cache(maxsize=_MAX_CACHED_PROTOS)
def _convert_serialized_check_to_json(content: bytes) -> dict[str, Any]:
    """The result is shared between responses and must not be modified."""
    return convert_proto_to_json(configurator_pb2.RuleCheck.FromString(content))


def _build_collection_converter(convert: Converter | None, collection: type) -> Converter:
    return (lambda entries: collection(map(convert, entries))) if convert else collection


def _convert_fields(proto: Proto, plan: ConversionPlan) -> dict[str, Any]:
    fields = {}
    for field, value in proto.ListFields():
        name, convert = plan[field]
        fields[name] = convert(value) if convert else value
    return fields
