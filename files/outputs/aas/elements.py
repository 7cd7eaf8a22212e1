"""Builders of submodel elements that are valid for any text or number."""

import functools
import math
import re
import unicodedata
import uuid
from collections.abc import Callable, Iterable

from aas_core3 import types as aas

MAX_TEXT = 1023
_MAX_NAME = 64
_MAX_LONG = 2**63 - 1
_CONTROL_PICTURES = 0x2400
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f]")
_NO_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")
_SIZING = "https://admin-shell.io/idta/PowerDriveTrainSizing/"

# IDTA 02021 refers to these concepts by a model reference, and to the others by an external one.
_CONCEPT_DESCRIPTIONS = {f"{_SIZING}{name}/1/0" for name in ("DiameterPinion", "HelixAngle", "MainComponentType")}

type Element = aas.SubmodelElement
type Elements = Iterable[Element | None]
"""None represents an omitted element."""
Type = aas.DataTypeDefXSD


def format_sizing_id(name: str) -> str:
    """Return the semantic id of a concept of IDTA 02021."""
    return f"{_SIZING}{name}/1/0"


def format_custom_id(name: str) -> str:
    """Return the semantic id of a concept that neither template defines."""
    return f"urn:gearfit:aas:{name}:1"


@functools.cache
def build_external_reference(identifier: str) -> aas.Reference:
    """Cached, since a large shell repeats a few ids thousands of times."""
    return aas.Reference(aas.ReferenceTypes.EXTERNAL_REFERENCE, [aas.Key(aas.KeyTypes.GLOBAL_REFERENCE, identifier)])


def _build_semantic_reference(identifier: str) -> aas.Reference:
    if identifier in _CONCEPT_DESCRIPTIONS:
        return aas.Reference(
            aas.ReferenceTypes.MODEL_REFERENCE, [aas.Key(aas.KeyTypes.CONCEPT_DESCRIPTION, identifier)]
        )
    return build_external_reference(identifier)


def derive_identifier(key: str) -> str:
    """Return a UUID URN that depends only on `key`."""
    return uuid.uuid5(uuid.NAMESPACE_URL, format_custom_id(sanitize_text(key))).urn


def build_submodel_reference(identifier: str, entities: Iterable[str] = ()) -> aas.Reference:
    keys = [aas.Key(aas.KeyTypes.SUBMODEL, identifier), *(aas.Key(aas.KeyTypes.ENTITY, name) for name in entities)]
    return aas.Reference(aas.ReferenceTypes.MODEL_REFERENCE, keys)


def sanitize_text(content: str) -> str:
    """Replace the characters that XML forbids with visible symbols.

    >>> sanitize_text("a\\x00b\\r\\nc")
    'a␀b\\nc'
    """
    printable = _CONTROLS.sub(lambda match: chr(_CONTROL_PICTURES + ord(match[0])), content.replace("\r\n", "\n"))
    return _NO_CHARACTERS.sub("\ufffd", printable)


def format_id_short(name: str, prefix: str) -> str:
    """Build a valid idShort from `name`. `prefix` must start with a letter and be unique among siblings.

    >>> format_id_short("Förderer 2/links", "Axis01"), format_id_short("送り", "Axis02")
    ('Axis01_Forderer_2_links', 'Axis02')
    """
    letters = "".join(
        character
        for character in unicodedata.normalize("NFKD", name[:_MAX_NAME])
        if not unicodedata.combining(character)
    )
    return "_".join([prefix, *re.findall("[A-Za-z0-9]+", letters)])[:_MAX_NAME].rstrip("_")


def _truncate(content: str, max_length: int) -> str:
    return content if len(content) <= max_length else f"{content[: max_length - 1]}…"


def build_display_name(name: str) -> list[aas.LangStringNameType] | None:
    return [aas.LangStringNameType("en", _truncate(sanitize_text(name), _MAX_NAME))] if name.strip() else None


def build_english_text(content: str) -> list[aas.LangStringTextType] | None:
    """Truncate `content` to the metamodel's limit. The caller must store a longer text in full elsewhere."""
    return [aas.LangStringTextType("en", _truncate(sanitize_text(content), MAX_TEXT))] if content.strip() else None


def build_property(
    name: str, semantic_id: str, value: str = "", note: str = "", value_type: Type = Type.STRING
) -> aas.Property:
    """Build a property. An empty `value` is for one that the template requires and gearfit does not know."""
    return aas.Property(
        value_type,
        id_short=name,
        semantic_id=_build_semantic_reference(semantic_id),
        value=sanitize_text(value) if value.strip() else None,
        description=build_english_text(note),
    )


def build_custom_text(name: str, value: str | None) -> aas.Property | None:
    return build_property(name, format_custom_id(name), value) if value and value.strip() else None


def build_custom_boolean(name: str, value: bool) -> aas.Property:
    return build_property(name, format_custom_id(name), str(value).lower(), value_type=Type.BOOLEAN)


def build_custom_number(name: str, value: float | None, unit: str = "") -> aas.Property | None:
    return build_double(name, value, unit, semantic_id=format_custom_id(name))


def build_multilanguage_property(name: str, semantic_id: str, content: str) -> aas.MultiLanguageProperty:
    return aas.MultiLanguageProperty(
        id_short=name, semantic_id=build_external_reference(semantic_id), value=build_english_text(content)
    )


def build_double(
    name: str, value: float | None, unit: str = "", note: str = "", semantic_id: str = ""
) -> aas.Property | None:
    """Build an xs:double, for a value that is too small for an integer or has no safe rounding direction."""
    if value is None or math.isnan(value):
        return None
    element = build_property(name, semantic_id or format_sizing_id(name), _format_double(value), note, Type.DOUBLE)
    element.qualifiers = [aas.Qualifier("Unit", Type.STRING, value=unit)] if unit else None
    return element


def build_ceiled_long(name: str, value: float | None, unit: str = "", note: str = "") -> aas.Property | None:
    """Build the template's xs:long for a load or a utilisation, rounded up."""
    return _round_to_long(build_double(name, value, unit, note), math.ceil)


def build_floored_long(name: str, value: float | None, unit: str = "", note: str = "") -> aas.Property | None:
    """Build the template's xs:long for a capacity, rounded down."""
    return _round_to_long(build_double(name, value, unit, note), math.floor)


def build_exact_qualifier(value: float) -> aas.Qualifier:
    return aas.Qualifier("ExactValue", Type.DOUBLE, value=_format_double(value))


def _round_to_long(element: aas.Property | None, rounding: Callable[[float], int]) -> aas.Property | None:
    if element is None or element.value is None or abs(float(element.value)) > _MAX_LONG:
        return element
    element.qualifiers = [build_exact_qualifier(float(element.value)), *element.over_qualifiers_or_empty()]
    element.value_type, element.value = Type.LONG, str(rounding(float(element.value)))
    return element


def _format_double(value: float) -> str:
    """Format `value` with 12 digits, so that floating-point error does not round 7 % up to 8.

    >>> _format_double(0.07 * 100), _format_double(math.inf)
    ('7', 'INF')
    """
    return f"{value + 0.0:.12g}".upper()


def drop_missing(elements: Elements) -> list[Element] | None:
    """Return the elements that are not None, or None, since the metamodel allows no empty list."""
    return [element for element in elements if element is not None] or None


def build_collection(name: str, elements: Elements, semantic_id: str = "") -> aas.SubmodelElementCollection:
    semantics = build_external_reference(semantic_id or format_sizing_id(name))
    return aas.SubmodelElementCollection(id_short=name, semantic_id=semantics, value=drop_missing(elements))


def build_optional_collection(
    name: str, elements: Elements, semantic_id: str = ""
) -> aas.SubmodelElementCollection | None:
    collection = build_collection(name, elements, semantic_id)
    return collection if collection.value else None


def build_entity(name: str, semantic_id: str, elements: Elements, note: str = "", asset_id: str = "") -> aas.Entity:
    """Build a self-managed entity if `asset_id` is given, else a co-managed one."""
    return aas.Entity(
        aas.EntityType.SELF_MANAGED_ENTITY if asset_id else aas.EntityType.CO_MANAGED_ENTITY,
        id_short=name,
        semantic_id=build_external_reference(semantic_id),
        statements=drop_missing(elements),
        description=build_english_text(note),
        global_asset_id=asset_id or None,
    )
