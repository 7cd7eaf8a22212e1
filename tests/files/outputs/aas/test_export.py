import io
import json
import math

import pytest
from basyx.aas import model
from basyx.aas.adapter import aasx
from basyx.aas.adapter.json import read_aas_json_file

from gearfit.catalog import InputError
from gearfit.files.outputs.aas.export import METHODS, export_shell, prepare_request
from gearfit.solver.spec.exports import ExportAasRequest
from tests.support.axes import INDEXING, M19, build_steady_axis, generate_axes
from tests.support.shells import Shell

CODE = "PS90-010-S2/MU90-085"
MOTOR = M19 | {"rated_torque_nm": 8, "peak_torque_nm": 20, "rated_speed_rpm": 3000, "max_speed_rpm": 8000}
GEARBOX = "SizingResult/MainComponent01"
PINNED = {"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10}


def export_shell_file(configurator, **request):
    parsed_request = ExportAasRequest.parse(request)
    answer = getattr(configurator, METHODS[parsed_request.kind])(prepare_request(parsed_request.subject))
    return export_shell(parsed_request.subject, answer, parsed_request.format, asset_id=parsed_request.asset_id).content


def export_check(configurator, axis, code=CODE, **options):
    return export_shell_file(configurator, check={"axis": axis, "order_code": code}, **options)


@pytest.mark.parametrize("file_format", ["json", "aasx"])
def test_codes_and_utilisations_are_read_back(configurator, file_format):
    (axis,) = Shell(export_check(configurator, build_steady_axis(60, motor=MOTOR), format=file_format)).axes
    gearbox, motor = axis[GEARBOX], axis["SizingResult/MainComponent02"]
    codes = [each["ManufacturerOrderCode"] for each in (gearbox, motor, axis["SizingResult/OtherComponent01"])]
    assert [code.value for code in codes] == [CODE, "M19", "MU90-085"]
    assert {code.semantic_id for code in codes} == {"0173-1#02-AAO227#002"}
    # Parker's PS90, ratio 10: 93 Nm nominal, 3,500 rpm continuous, 5,500 rpm at most, 97 % efficient.
    motor_nm = 60 / 10 / 0.97
    expected_utilizations = {
        gearbox["MaxTorqueUtilizationPercentage"]: (60 / 93, "65"),
        gearbox["MaxThermalUtilizationPercentage"]: (1000 / 3500, "29"),
        gearbox["MaxRotationSpeedUtilizationPercentage"]: (1000 / 5500, "19"),
        motor["MaxTorqueUtilizationPercentage"]: (motor_nm / 20, "31"),
        motor["MaxThermalUtilizationPercentage"]: (motor_nm / 8, "78"),
        motor["MaxRotationSpeedUtilizationPercentage"]: (1000 / 8000, "13"),
    }
    for element, (utilization, rounded_up) in expected_utilizations.items():
        assert (element.exact, element.value) == (pytest.approx(100 * utilization), rounded_up)
    assert axis["SizingResult/Verdict"].value == "approved"


@pytest.mark.parametrize("file_format", ["json", "aasx"])
def test_basyx_reads_codes_utilisations_and_the_report(configurator, file_format):
    content = io.BytesIO(
        export_check(configurator, build_steady_axis(60, motor=MOTOR, name="Förderer"), format=file_format)
    )
    if file_format == "json":
        store = read_aas_json_file(content, failsafe=False)
    else:
        store, files, report = model.DictIdentifiableStore(), aasx.DictSupplementaryFileContainer(), io.BytesIO()
        with aasx.AASXReader(content, failsafe=False) as reader:
            reader.read_into(store, files)
        files.write_file("/aasx/files/report.html", report)
        assert CODE in report.getvalue().decode()
    (shell,) = [each for each in store if isinstance(each, model.AssetAdministrationShell)]
    parts, sizing = sorted((link.resolve(store) for link in shell.submodel), key=lambda each: each.id_short)
    gearbox = sizing.get_referable(GEARBOX.split("/"))
    assert sizing.display_name["en"] == "Förderer"
    assert gearbox.get_referable("ManufacturerOrderCode").value == CODE
    assert gearbox.get_referable("MaxTorqueUtilizationPercentage").value == math.ceil(100 * 60 / 93)
    listed = parts.get_referable(["EntryNode", "HasPart01"]).second.resolve(store)
    assert listed.get_referable("ManufacturerOrderCode").value == CODE


def test_slight_overload_is_rounded_up(configurator):
    shell = Shell(export_check(configurator, build_steady_axis(93.2, motor=M19)))
    (axis,) = shell.axes
    assert axis[f"{GEARBOX}/MaxTorqueUtilizationPercentage"].value == "101"  # 93.2 / 93 = 100.2 %
    assert axis.get_messages("Error")[1].startswith("Fails: nominal torque, demand 93.2 Nm, limit 93 Nm.")
    assert shell.summary.startswith("Rejected")
    assert {node["Verdict"].value for node in shell.parts.walk()} == {"rejected"}


def test_an_approval_does_not_cover_an_unchecked_motor(configurator):
    shell = Shell(export_check(configurator, build_steady_axis(60, motor=M19, requirements=PINNED)))
    gearbox, motor = shell.parts.nodes
    assert shell.summary == "Approved. A motor was not checked."
    assert gearbox["Verdict"].value == "approved"
    assert "Verdict" not in motor.children | shell.axes[0]["SizingResult/MainComponent02"].children


def test_incomplete_order_code_is_marked(whole_catalog_configurator):
    shell = Shell(export_check(whole_catalog_configurator, build_steady_axis(30, motor=M19), "AF100-010-P2"))
    assert "An order code is incomplete." in shell.summary
    assert shell.axes[0][f"{GEARBOX}/OrderCodeIsIncomplete"].value == "true"
    assert shell.parts.nodes[0]["OrderCodeIsIncomplete"].value == "true"


def test_when_nothing_fits_there_is_no_component(configurator):
    shell = Shell(export_shell_file(configurator, select={"axis": build_steady_axis(90_000)}, format="aasx"))
    (axis,) = shell.axes
    (node,) = shell.parts.nodes
    assert axis["SizingResult/Verdict"].value == node["Verdict"].value == "unsolved"
    assert "ManufacturerOrderCode" not in node.children
    assert "MainComponent01" not in axis["SizingResult"].children
    assert "Nothing fits." in axis.get_messages("Error")
    assert "Nothing fits" in shell.get_report(axis)


def test_a_machine_keeps_its_quantities_and_its_unsolved_axis(configurator):
    axes = [
        build_steady_axis(60, name="X", quantity=3, motor=MOTOR, requirements=PINNED),
        build_steady_axis(90_000, name="Y"),
    ]
    shell = Shell(export_shell_file(configurator, machine={"axes": axes}, format="aasx"))
    x, y = shell.parts.nodes
    assert [(node["Name"].value, node["BulkCount"].value, node["Verdict"].value) for node in (x, y)] == [
        ("X", "3", "approved"),
        ("Y", "1", "unsolved"),
    ]
    assert x.nodes[0]["ManufacturerOrderCode"].value == shell.axes[0][f"{GEARBOX}/ManufacturerOrderCode"].value == CODE
    assert shell.summary == "Not approved: an axis has no gearbox."
    assert all(CODE in shell.get_report(axis) for axis in shell.axes)


def test_a_mechanism_is_in_the_templates_units(configurator):
    rack = {"mass_kg": 300, "speed_m_s": 1, "acceleration_time_s": 0.3, "pinion_diameter_mm": 80, "lifting": True}
    (axis,) = Shell(
        export_shell_file(configurator, select={"axis": {"rack_and_pinion": rack | {"efficiency": 0.9}}})
    ).axes
    expected = {"Efficiency": 0.9, "DiameterPinion": 0.08, "FeedConstant": 0.251327, "InclinationAngle": 1.570796}
    drive = axis["TransformationMechanism/RackDrive"]
    assert {name: float(drive[name].value) for name in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("name", ["送り軸", "1 <b>&\"'/ 🙂", "x" * 200, "🙂" * 100, "_", "-"])
def test_any_name_stays_text(configurator, name):
    shell = Shell(export_shell_file(configurator, machine={"axes": [INDEXING | {"name": name}]}, format="aasx"))
    assert shell.axes[0]["SizingProjectInformation/SizingProjectAxisReference"].value == name
    assert shell.parts.nodes[0]["Name"].value == name


def test_random_axes_pass_and_keep_their_verdicts(whole_catalog_configurator):
    for axis in generate_axes(16, 10):
        best = next(iter(whole_catalog_configurator.select({"axis": axis}).candidates), None)
        (sized,) = Shell(export_shell_file(whole_catalog_configurator, select={"axis": axis})).axes
        assert sized["SizingResult/Verdict"].value == (best.verdict.word if best else "unsolved")
        assert not best or sized[f"{GEARBOX}/ManufacturerOrderCode"].value == best.order_code


def test_files_are_reproducible_and_ids_depend_on_content(configurator):
    first, repeated, other = (
        export_check(configurator, build_steady_axis(torque_nm), format="aasx") for torque_nm in (60, 60.0, 61)
    )
    assert first == repeated
    assert Shell(first).id == Shell(export_check(configurator, build_steady_axis(60))).id != Shell(other).id


def get_asset_ids(content):
    shell = Shell(content)
    return [node.parsed.global_asset_id.raw_value for node in shell.parts.walk()]


def test_asset_ids_follow_the_name_not_the_content(configurator):
    def export_ids(ambient_c, name, **options):
        axis = build_steady_axis(60, motor=MOTOR, name=name, ambient_c=ambient_c)
        return get_asset_ids(export_check(configurator, axis, **options))

    ids = export_ids(35, "Gantry X")
    assert ids == export_ids(36, "Gantry X")
    assert len({*ids, *export_ids(35, "Gantry Y")}) == 2 * len(ids) == 8
    assert export_ids(35, "")[0] != export_ids(36, "")[0]
    assert export_ids(35, "Gantry X", asset_id="urn:example:7")[0] == "urn:example:7"


def test_article_numbers_are_exported(configurator):
    items = [{"code": "PS90-010-S2", "article_number": "100231"}, {"code": "MU90-085", "article_number": "100240"}]
    request = {"axis": build_steady_axis(60, motor=MOTOR), "order_code": "100231", "price_list": {"items": items}}
    shell = Shell(export_shell_file(configurator, check=request))
    gearbox = shell.parts.nodes[0]
    assert gearbox["PartNumber"].value == shell.axes[0][f"{GEARBOX}/PartNumber"].value == "100231"
    assert gearbox.nodes[0]["PartNumber"].value == "100240"


def test_entity_and_reference_types_follow_the_templates(configurator):
    rack = {"mass_kg": 100, "speed_m_s": 1, "acceleration_time_s": 0.3, "pinion_diameter_mm": 80}
    elements = []
    content = export_shell_file(configurator, select={"axis": {"rack_and_pinion": rack}})
    json.loads(content, object_hook=lambda element: elements.append(element) or element)
    co_managed = {each["idShort"] for each in elements if each.get("entityType") == "CoManagedEntity"}
    assert co_managed == {"OverallSystem", "MainComponent01", "MainComponent02"}
    properties = [each for each in elements if each.get("modelType") == "Property"]
    by_model_reference = {each["idShort"] for each in properties if each["semanticId"]["type"] == "ModelReference"}
    assert by_model_reference == {"DiameterPinion", "HelixAngle", "MainComponentType"}


def test_too_many_axes_are_refused_before_the_search():
    parsed_request = ExportAasRequest.parse({"machine": {"axes": [build_steady_axis(10)] * 501}})
    with pytest.raises(InputError, match="aas: a shell holds up to 500 axes, not 501"):
        prepare_request(parsed_request.subject, "aas")


@pytest.mark.parametrize(
    ("request_data", "expected_error"),
    [
        ({}, "exactly one of"),
        ({"select": {"axis": build_steady_axis(1)}, "machine": {"axes": [build_steady_axis(1)]}}, "exactly one of"),
        ({"select": {"axis": build_steady_axis(1)}, "format": "xml"}, "format: .*aasx"),
    ],
)
def test_invalid_request_is_rejected(request_data, expected_error):
    with pytest.raises(InputError, match=expected_error):
        ExportAasRequest.parse(request_data)
