"""A list of parts is read correctly, or refused with all of its questions."""

import io
import tempfile
from pathlib import Path

import openpyxl
import pytest
import yaml

from gearfit.catalog import InputError, load_catalog
from gearfit.files.mapping import SavedText, TableOptions
from gearfit.files.outputs.catalog_file import build_catalog_document, write_catalog_file
from gearfit.files.readers.catalog import detect_kind, read_part_list
from gearfit.files.tables.source import Source
from gearfit.solver import Configurator

CORPUS = yaml.load(Path(__file__).with_name("catalog_corpus.yaml").read_text(), yaml.CSafeLoader)
HEADER = ["Model", "Maker", "Ratio", "Nominal torque [Nm]", "Max torque [Nm]"]
ROW = ["Z-1", "Acme", 5, 40, 64]


def read_list(content, kind="gearboxes", **options):
    source = Source("list.csv", content.encode() if isinstance(content, str) else content)
    return read_part_list(source, kind, TableOptions(**options))


def list_codes(parts):
    return sorted({question.code for question in parts.questions} | {each.code for each in parts.row_violations})


def build_workbook(edit=lambda sheet: None, **other_sheets):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in {"List": [HEADER, ROW], **other_sheets}.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    del workbook["Sheet"]
    edit(workbook["List"])
    workbook.save(stream)
    return stream.getvalue()


def load_configurator(parts):
    with tempfile.TemporaryDirectory() as directory:
        content = build_catalog_document(parts.kind, parts.entries, "List").content
        write_catalog_file(Path(directory) / "own.yaml", content, [])
        return Configurator(load_catalog([Path(directory)]))


@pytest.mark.parametrize("case", CORPUS, ids=range(len(CORPUS)))
def test_corpus(case):
    columns = case.get("map", {}) | {name: SavedText(text) for name, text in case.get("saved_map", {}).items()}
    options = {"keep": case.get("keep", ()), "values": case.get("set", {}), "decimal_mark": case.get("decimal_mark")}
    try:
        parts = read_list(case["table"], case.get("kind", "gearboxes"), columns=columns, **options)
    except InputError as error:
        assert [error.violations[0].code] == case["refused"]
        return
    if "refused" in case:
        assert list_codes(parts) == case["refused"]
        return
    assert not parts.questions
    assert case.get("skip_bad_rows") or not parts.row_violations
    content = build_catalog_document(parts.kind, parts.entries, "List", keep_known="keep_known" in case).content
    gearboxes = [entry for series in content.get("series", ()) for entry in series["gearboxes"]]
    assert content.get(parts.kind, gearboxes) == case["entries"]


@pytest.mark.parametrize(
    ("heading", "expected_answer"),
    [
        ("Backlsh [arcmin]", "backlash"),
        ("Nominal torqe [Nm]", "FIELD"),
        ("Nominal torque S5", "keep"),
        ("Efficiency S5 [%]", "keep"),
        ("Output torque [Nm]", "FIELD"),
        ("output_torque_Nm", "FIELD"),
        ("Nominal torque S5 [Nm]", "FIELD"),
        ("Nominal torque T2B [Nm]", "FIELD"),
        ("Min input speed [rpm]", "FIELD"),
        ("Flange [mm]", "keep"),
        ("Torque constant [Nm/A]", "keep"),
    ],
)
def test_first_answer_never_maps_or_keeps_a_rating(heading, expected_answer):
    (question,) = read_list(f"Model;Maker;Ratio;Peak torque [Nm];{heading}\nZ-1;Acme;5;64;40\n").questions
    assert next((choice.field for choice in question.answers[0].columns), "keep") == expected_answer


@pytest.mark.parametrize(
    ("edit", "expected_code"),
    [
        (lambda sheet: setattr(sheet["D2"], "font", openpyxl.styles.Font(strike=True)), "struck_row"),
        (lambda sheet: setattr(sheet["D2"], "comment", openpyxl.comments.Comment("S5 only", "")), "unread_line"),
        (lambda sheet: setattr(sheet["D2"], "number_format", '0" (S5)"'), "column_unit_required"),
    ],
)
def test_workbook_formatting_is_not_ignored(edit, expected_code):
    assert list_codes(read_list(build_workbook(edit))) == [expected_code]


def test_only_a_second_sheet_of_the_same_kind_is_a_question():
    content = build_workbook(New=[HEADER, ["Z-2", "Acme", 5, 30, 48]])
    assert list_codes(read_list(content)) == ["several_sheets"]
    assert [entry["nominal_torque_nm"] for entry in read_list(content, sheet="New").entries] == [30]
    kits = [["Kit", "Size", "Pilot [mm]", "Bolt circle [mm]", "Bore [mm]"], ["K1", "060", 60, 75, 14]]
    assert list_codes(read_list(build_workbook(Kits=kits, Empty=[]))) == []


def test_kind_is_detected_from_headings():
    source = Source("list.csv", b"Model,Rated torque,Rated speed,Stall torque,Shaft diameter\nZ-4,1.3,3000,1.5,14\n")
    assert detect_kind(source, TableOptions()) == "motors"


def test_long_headings_and_life_reference_speed_are_read():
    headings = "emergency_stop_output_torque_nm,efficiency_full_load,inertia_at_input_kgm2,Reference speed [rpm]"
    (entry,) = read_list(
        f"code,maker,ratio,rated_output_torque_nm,{headings}\nZ-5,Acme,5,45,110,0.97,2.1e-5,2000"
    ).entries
    paths = ("emergency_torque_nm", "efficiency_percent", "inertia_kgcm2", "life_reference_speed_rpm")
    assert [entry[path] for path in paths] == pytest.approx([110, 97, 0.21, 2000])


def test_motor_currents_are_read():
    (motor,) = read_list("model,ratedTorque,nominalCurrent,peakCurrent\nRB-1,1.2,2.4,8.0\n", "motors").entries
    assert (motor["rated_current_a"], motor["peak_current_a"]) == (2.4, 8)


def test_motor_for_another_supply_is_not_approved():
    headings = "designation,line_voltage_v,rated_torque_nm,peak_torque_nm,rated_speed_rpm,max_speed_rpm"
    configurator = load_configurator(read_list(f"{headings}\nQX-400,200,1.3,4.2,3000,6000\n", "motors"))
    statuses = []
    for supply_v in (200, 400):
        axis = {"steady": {"torque_nm": 5, "speed_rpm": 100}, "motor": {"designation": "QX-400", "supply_v": supply_v}}
        checks = configurator.check({"axis": axis, "order_code": "PLE060-010"}).candidate.checks
        statuses += [check.status.word for check in checks if check.rule == "motor_rms_torque"]
    assert statuses == ["pass", "confirm"]


def test_list_with_only_peak_torque_leaves_nominal_torque_to_confirm():
    configurator = load_configurator(read_list("code,maker,ratio,max torque,max speed\nZ-1,Acme,10,50,6000\n"))
    request = {"axis": {"steady": {"torque_nm": 10, "speed_rpm": 100}}, "order_code": "Z-1"}
    statuses = {check.rule: check.status.word for check in configurator.check(request).candidate.checks}
    assert (statuses["nominal_torque"], statuses["overload"]) == ("confirm", "pass")


def test_new_rows_of_built_in_series_do_not_replace_it():
    parts = read_list("code,maker,series,ratio,nominal torque\nPS60-003-S2,Parker,PS,3,99\nPS42-003-S2,Parker,PS,3,9\n")
    (series,) = build_catalog_document(parts.kind, parts.entries, "List").content["series"]
    assert (series["id"], [entry["code"] for entry in series["gearboxes"]]) == ("parker-ps-2", ["PS42-003-S2"])
