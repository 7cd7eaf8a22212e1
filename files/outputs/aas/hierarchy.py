"""A parts tree as a submodel of IDTA 02011, Hierarchical Structures enabling Bills of Material."""

from collections import Counter
from dataclasses import replace

from aas_core3 import types as aas

from gearfit.files.outputs.aas import elements as builders
from gearfit.files.outputs.aas.components import MAKER_ID, build_order_code
from gearfit.files.outputs.aas.content import Part
from gearfit.files.outputs.aas.elements import Element
from gearfit.files.outputs.aas.messages import HEADLINES

_SEMANTIC_ID = "https://admin-shell.io/idta/HierarchicalStructures/1/1/Submodel"
_TEMPLATE_ID = "https://admin-shell.io/idta/SubmodelTemplate/HierarchicalStructuresBoM/1/1"
_MAX_UNSIGNED_LONG = 2**64 - 1


def _format_semantic_id(name: str) -> str:
    return f"https://admin-shell.io/idta/HierarchicalStructures/{name}/1/0"


def build_submodel(root: Part, identifier: str, asset_id: str) -> aas.Submodel:
    if not root.children:  # the template requires at least one Node
        root = replace(root, children=[Part(name="Gearbox", status="unsolved", notes=["None is selected."])])
    entry = _build_node(root, identifier, ("EntryNode",), asset_id)
    entry.semantic_id = builders.build_external_reference(_format_semantic_id("EntryNode"))

    return aas.Submodel(
        identifier,
        id_short="HierarchicalStructures",
        administration=aas.AdministrativeInformation(version="1", revision="1", template_id=_TEMPLATE_ID),
        kind=aas.ModellingKind.INSTANCE,
        semantic_id=builders.build_submodel_reference(_SEMANTIC_ID),
        submodel_elements=[entry, builders.build_property("ArcheType", _format_semantic_id("ArcheType"), "Full")],
    )


def _build_node(
    part: Part, submodel_id: str, path: tuple[str, ...], asset_id: str, parent_total: float | None = None
) -> aas.Entity:
    """Build the node of `part`. With several parents, each node has its share of the total quantity."""
    status, is_root, total = part.worst_status, len(path) == 1, part.total_quantity
    if total is not None and parent_total is not None and part.quantity is not None:
        total = round(parent_total * part.quantity, 9)
    statements: list[Element | None] = [
        builders.build_custom_text("Name", part.name),
        None if is_root else _build_bulk_count(part.quantity),
        builders.build_custom_number("TotalQuantity", total),
        builders.build_property("ManufacturerName", MAKER_ID, part.maker) if part.maker else None,
        build_order_code(part.order_code, part.code_is_incomplete) if part.order_code else None,
        builders.build_custom_boolean("OrderCodeIsIncomplete", True) if part.code_is_incomplete else None,
        builders.build_custom_text("Verdict", status),
        builders.build_custom_text("Notes", "\n".join(part.notes)),
        *(builders.build_custom_text(name, value) for name, value in part.texts.items()),
    ]
    name_counts = Counter[str]()
    for number, child in enumerate(part.children, 1):
        name_counts[child.name] += 1
        child_asset_id = builders.derive_identifier(f"{asset_id}:{child.name}:{name_counts[child.name]}")
        child_path = (*path, builders.format_id_short(child.name, f"Node{number:02}"))
        ends = (
            builders.build_submodel_reference(submodel_id, path),
            builders.build_submodel_reference(submodel_id, child_path),
        )
        link = aas.RelationshipElement(
            *ends,
            id_short=f"HasPart{number:02}",
            semantic_id=builders.build_external_reference(_format_semantic_id("HasPart")),
        )
        statements += [_build_node(child, submodel_id, child_path, child_asset_id, total), link]
    note = " ".join([HEADLINES[status], *part.notes] if status else part.notes)
    node = builders.build_entity(path[-1], _format_semantic_id("Node"), statements, note, asset_id)
    node.display_name = builders.build_display_name(part.name)
    return node


def _build_bulk_count(quantity: float | None) -> Element | None:
    """Build BulkCount, an integer. For 2.5 m of cable it has no value, since omitting it would mean one piece."""
    is_whole = quantity is not None and 0 <= quantity <= _MAX_UNSIGNED_LONG and quantity == int(quantity)
    count = builders.build_property(
        "BulkCount",
        _format_semantic_id("BulkCount"),
        f"{quantity:.0f}" if is_whole else "",
        "",
        builders.Type.UNSIGNED_LONG,
    )
    if quantity is not None and not is_whole:
        count.qualifiers = [builders.build_exact_qualifier(quantity)]
    return count
