"""One axis as a submodel of IDTA 02021, Sizing of Power Drive Trains."""

import functools
from collections.abc import Iterator
from importlib.metadata import version

from aas_core3 import types as aas

from gearfit.files.outputs.aas import application, components
from gearfit.files.outputs.aas import elements as builders
from gearfit.files.outputs.aas.content import Result, SizedAxis
from gearfit.files.outputs.aas.elements import Element, format_sizing_id
from gearfit.files.outputs.aas.messages import ShellMessage, collect_messages, format_statement

_SEMANTIC_ID = "https://admin-shell.io/idta/PowerDriveTrainSizing/1/0"
_TEMPLATE_ID = "https://admin-shell.io/idta/SubmodelTemplate/SizingofPowerDriveTrains/1/0"
_PROJECT_ID = "https://admin-shell.io/idta/PowerDriveTrainSizing/SizingProjectInformation1/0"  # as the template has it
_CONTACT_ID = "https://admin-shell.io/zvei/nameplate/1/0/ContactInformations/ContactInformation"
_SCOPE = (
    "Each series is evaluated by its maker's method, from one edition of its datasheet. The maker confirms an order."
)


def _build_project_information(result: Result, sized_axis: SizedAxis) -> Element:
    """The dates stay empty, so that equal results give equal files."""
    link = builders.build_external_reference(format_sizing_id("SizingProjectLink"))
    texts = {
        "ClientName": "",
        "SizingProjectName": result.root.name,
        "SizingProjectAxisReference": sized_axis.name,
        "SizingToolName": _get_tool_name(),
    }
    elements = [
        *(builders.build_property(name, format_sizing_id(name), value) for name, value in texts.items()),
        aas.File("text/html", id_short="SizingProjectLink", semantic_id=link, value=sized_axis.report_path),
        *(
            builders.build_property(name, format_sizing_id(name), value_type=builders.Type.DATE_TIME)
            for name in ("DateCreated", "DateChanged")
        ),
        builders.build_collection("ContactInformation", [], _CONTACT_ID),
        builders.build_custom_text("CatalogVersion", result.catalog_version),
    ]
    return builders.build_collection("SizingProjectInformation", elements, _PROJECT_ID)


@functools.cache
def _get_tool_name() -> str:
    return f"gearfit {version('gearfit')}"


def build_submodel(sized_axis: SizedAxis, identifier: str, number: int, result: Result, asset_id: str) -> aas.Submodel:
    elements = [
        _build_project_information(result, sized_axis),
        application.build_requirements(sized_axis.axis, sized_axis.load),
        application.build_transformation(
            sized_axis.axis, builders.derive_identifier(f"{asset_id}:mechanism:{sized_axis.name}")
        ),
        _build_sizing_result(sized_axis),
    ]
    return aas.Submodel(
        identifier,
        id_short=builders.format_id_short(sized_axis.name, f"PowerDriveTrainSizing{number:02}"),
        display_name=builders.build_display_name(sized_axis.name),
        description=builders.build_english_text(format_statement(sized_axis)),
        administration=aas.AdministrativeInformation(version="1", revision="0", template_id=_TEMPLATE_ID),
        kind=aas.ModellingKind.INSTANCE,
        semantic_id=builders.build_submodel_reference(_SEMANTIC_ID),
        submodel_elements=builders.drop_missing(elements),
    )


def _build_sizing_result(sized_axis: SizedAxis) -> Element:
    pieces = [piece for message in collect_messages(sized_axis) for piece in _split_message(message)]
    elements = [
        builders.build_custom_text("Verdict", sized_axis.status),
        *(components.build_components(sized_axis, sized_axis.candidate) if sized_axis.candidate else ()),
        builders.build_collection(
            "Messages", [_build_message(piece, number) for number, piece in enumerate(pieces, 1)]
        ),
        builders.build_multilanguage_property(
            "TextStatement", format_sizing_id("TextStatement"), f"{format_statement(sized_axis)} {_SCOPE}"
        ),
        components.build_checks(sized_axis.candidate) if sized_axis.candidate else None,
    ]
    return builders.build_collection("SizingResult", elements)


def _split_message(message: ShellMessage) -> Iterator[ShellMessage]:
    """Split `message` into pieces of at most `MAX_TEXT` characters, at sentence ends where possible."""
    rest = message.text
    while len(rest) > builders.MAX_TEXT:
        sentences, stop, _ = rest[: builders.MAX_TEXT].rpartition(". ")
        piece = sentences + stop or rest[: builders.MAX_TEXT]
        yield message._replace(text=piece.rstrip())
        rest = rest[len(piece) :]
    if rest.strip():
        yield message._replace(text=rest)


def _build_message(message: ShellMessage, number: int) -> Element:
    criticality = builders.build_property(
        "CriticalityOfMessage", format_sizing_id("CriticalityOfMessage"), message.criticality
    )
    criticality.value_id = builders.build_external_reference(
        format_sizing_id(f"CriticalityOfMessage/{message.criticality}")
    )
    text_property = builders.build_multilanguage_property("MessageText", format_sizing_id("MessageText"), message.text)
    return builders.build_collection(f"Message{number:02}", [criticality, text_property], format_sizing_id("Message"))
