"""The axis reader: formats, loads, orientation, settings and questions."""

import json

import pytest

from gearfit.catalog import InputError
from gearfit.files.mapping import TableOptions
from gearfit.files.readers.axes import AxisReader
from gearfit.files.readers.requests import parse_request
from gearfit.solver.spec.requests import SelectRequest
from tests.support.axis_tables import NM_PER_LBF_IN, build_source, list_question_codes, list_questions, read_axes
from tests.support.workbooks import build_workbook

CLEAN = "item,name,torque_nm,speed_rpm,ratio\n007,Förderer,45.5,1200,10\n008,Lift,120,80.25,5\n"
GERMAN = "item;Achse;Drehmoment [Nm];Drehzahl (1/min);Übersetzung\r\n"
GERMAN += "007;Förderer;45,5;1.200;10:1\r\n008;Lift;120;80,25;5\r\n"
RECORDS = [
    {"item": "007", "name": "Förderer", "torque_nm": 45.5, "speed_rpm": 1200, "ratio": 10},
    {"item": "008", "name": "Lift", "steady": {"torque_nm": "120 Nm", "speed_rpm": 80.25}, "ratio": 5},
]
EXPECTED = [
    {"name": name, "steady": {"torque_nm": nm, "speed_rpm": rpm}, "requirements": {"min_ratio": i, "max_ratio": i}}
    for name, nm, rpm, i in (("Förderer", 45.5, 1200, 10), ("Lift", 120, 80.25, 5))
]
GRID = [line.split(",") for line in CLEAN.splitlines()]
FORMS = {
    "clean.csv": CLEAN,
    "byte-order mark.csv": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs.txt": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows-1252.csv": GERMAN.encode("cp1252"),
    "title and empty rows.csv": "sep=;\nMaschine 7, Stand März\n;;;;\n" + GERMAN.replace("\r\n", "\r\n;;;;\r\n"),
    "case and spaces.csv": CLEAN.replace("name,torque_nm,speed_rpm", "NAME, Torque Nm ,SPEED"),
    "row of units.csv": CLEAN.replace("torque_nm,speed_rpm,ratio\n", "Torque,Speed,Ratio\n,,Nm,rpm,\n"),
    "full-width digits.csv": CLEAN.replace("45.5", "\uff14\uff15.5").replace("ö", "o\u0308"),
    "paths.csv": CLEAN.replace("torque_nm,speed_rpm", "steady.torque_nm,steady.speed_rpm"),
    "title.xlsx": build_workbook({"Sheet": [["Machine 7"], [], *GRID]}),
    "second sheet.xlsx": build_workbook({"Cover": [["Read me"]], "Data": GRID}),
    "records.json": json.dumps(RECORDS),
    "records.jsonl": "\n\n".join(map(json.dumps, RECORDS)),
    "requests.yaml": "".join(f"- axis: {json.dumps(axis)}\n" for axis in EXPECTED),
}
STEADY = "Name,Speed [rpm],Torque [Nm]"
BELT, BELT_ROW = "Mass [kg],Pulley diameter [mm],Stroke [mm],Move time [s]", "150,80,500,1.5"


def get_orientation(axis):
    return (
        "unknown" if axis["belt"].get("orientation_unknown") else "vertical" if axis["belt"].get("lifting") else "level"
    )


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_axes(name):
    assert read_axes(FORMS[name], name) == EXPECTED


def test_units_in_headings_and_cells_are_converted():
    (axis,) = read_axes("Torque [lbf·in],SPEED (RAD/S),Radial force [N],Ambient [°F]\n900,10,1.5 kN,104\n")
    assert axis["steady"] == pytest.approx({"torque_nm": 900 * NM_PER_LBF_IN, "speed_rpm": 95.492966})
    assert (axis["shaft_load"]["radial_force_n"], axis["ambient_c"]) == pytest.approx((1500, 40))
    assert read_axes("RPM,HP\n100,2")[0]["steady"] == pytest.approx({"speed_rpm": 100, "power_kw": 1.4914}, rel=1e-4)


def test_units_in_a_request_file_are_converted():
    move = {"distance_mm": "2 ft", "speedMS": "30 m/min", "acceleration_time_s": "200 ms"}
    data = {"axis": {"belt": {"mass_kg": "100 lb", "pulley_diameter_mm": "1.5 in", "move": move}}}
    belt = parse_request(SelectRequest, data).axis.belt
    assert (belt.mass_kg, belt.pulley_diameter_mm, belt.move.distance_mm) == pytest.approx((45.359237, 38.1, 609.6))
    assert (belt.move.speed_m_s, belt.move.acceleration_time_s) == pytest.approx((0.5, 0.2))


def test_trapezoid_columns_make_a_cycle_in_either_direction():
    axes = read_axes(
        "Speed,Torque,Peak torque,Acceleration time,Run time,Pause\n250,15,85,0.2,0.6,1.2\n-250,-15,-85,0.2,0.6,1.2"
    )
    expected = [(0.2, 0, 250, 85), (0.6, 250, 250, 15), (0.2, 250, 0, -85), (1.2, 0, 0, 0)]
    assert [[tuple(segment.values()) for segment in axis["cycle"]["segments"]] for axis in axes] == [expected] * 2


def test_sheet_segments_gives_any_cycle():
    segments = [["Axis", "Duration [ms]", "Start speed", "End speed", "Torque"], ["A", 200, 0, 90, 40]]
    (axis,) = read_axes(build_workbook({"Axes": [["Name", "Motor"], ["A"]], "Segments": segments}))
    assert [(each.duration_s, each.torque_nm) for each in axis["cycle"]["segments"]] == [(0.2, 40)]
    with pytest.raises(InputError, match="no axis is called 'A'"):
        read_axes(build_workbook({"Axes": [["Name", "Motor"], ["B", "NX420"]], "Segments": segments}))


@pytest.mark.parametrize(
    ("heading", "cell", "default", "expected"),
    [
        ("Name", "Hoist", None, "unknown"),
        ("Description", "horizontal", None, "unknown"),
        ("Orientation", "", None, "unknown"),
        ("Orientation", "waagerecht", None, "level"),
        ("Orientation", "vertical", "horizontal", "vertical"),
        ("Lifting", "", None, "level"),
        ("Lifting", "", "vertical", "vertical"),
        ("Lifting", "yes", "horizontal", "vertical"),
        ("Inclination [°]", "0", None, "level"),
        ("Inclination [°]", "", None, "unknown"),
        ("Name", "Hoist", "horizontal", "level"),
    ],
)
def test_orientation_is_unknown_unless_a_column_or_the_sheet_states_it(heading, cell, default, expected):
    content, values = f"{BELT},{heading}\n{BELT_ROW},{cell}", {"orientation": default} if default else {}
    assert get_orientation(*read_axes(content, values=values)) == expected
    assert ("orientation_unstated" in list_question_codes(content, values=values)) == (expected == "unknown")


def test_settings_fill_the_rows_that_have_the_field_and_do_not_state_it():
    rows = [[*BELT.split(","), "Speed [rpm]", "Torque [Nm]", "Ambient [°C]"], [150, 80, 500, 1.5]]
    rows.append([None, None, None, None, 100, 20, 30])
    settings = [["Setting", "Value"], ["Orientation", "vertical"], ["Friction coefficient", 0.1], ["Ambient [°F]", 104]]
    content = build_workbook({"Axes": rows, "Settings": settings})
    belt, steady = read_axes(content)
    assert (get_orientation(belt), belt["belt"]["friction_coefficient"], belt["ambient_c"]) == ("vertical", 0.1, 40)
    assert steady == {"steady": {"speed_rpm": 100, "torque_nm": 20}, "ambient_c": 30}
    assert get_orientation(read_axes(content, values={"orientation": "horizontal"})[0]) == "level"


def test_column_of_units_in_the_settings_is_a_question():
    settings = [["Setting", "Value", "Remark"], ["Radial force", 4, "kN"]]
    content = build_workbook({"Axes": [STEADY.split(","), ["A", 100, 20]], "Settings": settings})
    assert read_axes(content)[0]["unread_inputs"] == ["Remark"]


def test_unknown_column_holds_only_the_rows_that_fill_it():
    content = f"{STEADY},Item no.,Radail force [kN],Colour,#Old torque\nA,100,20,7,4,,9\nB,100,20,8,,,9"
    assert [axis.get("unread_inputs") for axis in read_axes(content)] == [["Radail force [kN]"], None]
    (question,) = list_questions(content)
    assert (question.code, question.location.column, question.sample) == ("unknown_column", "E", "4")
    (choice,) = question.answers[0].columns
    assert read_axes(content, columns={choice.field: choice.heading})[0]["shaft_load"] == {"radial_force_n": 4000}
    assert list_questions(content, keep=["radail force"]) == []


@pytest.mark.parametrize("line", [",,400,", ",,,9000", ",,,9 kN"])
def test_single_number_under_a_numeric_heading_holds_the_rows(line):
    content = f"{STEADY},Radial force [N]\nA,100,50,\n{line}"
    assert "unread_line" in list_question_codes(content)
    assert "unread_inputs" in read_axes(content)[0]


@pytest.mark.parametrize("name", ["Total", "Summe", "# 1 lift"])
def test_name_does_not_remove_an_axis(name):
    axes = read_axes(f"{STEADY},Radial force [N]\nA,100,50,\n{name},80,400,")
    assert axes[1] == {"name": name, "steady": {"speed_rpm": 80, "torque_nm": 400}}


@pytest.mark.parametrize("footer", ["Total,,,5", "Summe:,,70,5", "Rev,3,,", "Checked by:,,Page:,1", "# one, two"])
def test_total_row_and_footer_raise_no_question(footer):
    content = f"{STEADY},Quantity\nA,100,50,2\nB,80,20,3\n{footer}"
    assert ([axis["name"] for axis in read_axes(content)], list_questions(content)) == (["A", "B"], [])


@pytest.mark.parametrize(
    ("kept", "expected"),
    [("ambient  70 °C", []), ("Ambient 7.0 °C", ["unread_line"]), ("Ambient -70 °C", ["unread_line"])],
)
def test_kept_line_matches_only_the_same_value(kept, expected):
    assert list_question_codes(f"{STEADY}\nA,100,50\nAmbient 70 °C", keep=[kept]) == expected


def test_suggested_answer_for_a_long_line_includes_its_value():
    content = f"{STEADY}\nA,100,50\nThe customer states that all of these axes will run in an ambient of 30 °C"
    (question,) = list_questions(content)
    keep = question.answers[0].keep
    assert list_question_codes(content, keep=keep) == []
    assert list_question_codes(content.replace("30", "70"), keep=keep) == ["unread_line"]


def test_identifier_heading_with_a_unit_sign_is_a_question():
    assert list_question_codes(f"{STEADY},Position [°]\nA,100,50,30") == ["unknown_column"]
    assert list_question_codes(f"{STEADY},Position\nA,100,50,30") == []


def test_ratio_does_not_combine_with_a_ratio_bound():
    with pytest.raises(InputError, match=r"column D \('Ratio'\): differs from requirements.min_ratio"):
        read_axes(f"{STEADY},Ratio,Min ratio\nA,100,50,10,3")
    (axis,) = read_axes(f"{STEADY},Min ratio\nA,100,50,3", values={"ratio": "10"})
    assert axis["requirements"] == {"min_ratio": 3}


def test_sheet_value_that_applies_to_no_row_is_reported():
    reader = AxisReader(build_source(f"{STEADY}\nA,100,50"), TableOptions(values={"mass": "500", "ambient": "30"}))
    (note,) = [note for note in reader.notes if note.code == "unused_values"]
    assert note.endswith(": mass_kg.")


def test_sheet_value_applies_to_a_simple_cycle():
    (axis,) = read_axes("Speed,Torque,Peak torque,Acceleration time,Run time\n250,15,85,0.2,0.6", values={"pause": "2"})
    assert axis["cycle"]["segments"][-1]["duration_s"] == 2


def test_suggested_orientation_column_replaces_the_sheet_value():
    (question,) = list_questions(f"{BELT},Mounting\n{BELT_ROW},vertical")
    assert question.answers[0].columns[0].field == "orientation"


def test_value_that_the_load_does_not_have_holds_its_row():
    content = f"{STEADY},Cycle time [s]\nA,100,50,3\nB,100,50,"
    assert ["unread_inputs" in axis for axis in read_axes(content)] == [True, False]
    (question,) = list_questions(content)
    assert (question.code, question.location.column, question.sample) == ("unused_value", "D", "3")
    assert list_questions(content, keep=question.answers[0].keep) == []


def test_first_answer_does_not_keep_a_force_that_the_load_does_not_have():
    (question,) = list_questions(f"{STEADY},Process force [N]\nA,100,50,900")
    assert [answer.keep for answer in question.answers] == [(), ("Process force [N]",)]


def test_column_that_another_row_needs_is_not_offered_to_be_kept():
    content = f"{STEADY},{BELT},Orientation,Process force [N]\nA,100,50,,,,,,900\nB,,,{BELT_ROW},h,900"
    (question,) = list_questions(content)
    assert (question.code, question.location.row, question.answers) == ("unused_value", 2, [])


@pytest.mark.parametrize(
    ("headings", "row", "expected"),
    [
        (f"{BELT},Lifting", f"{BELT_ROW},yes", "motor.brake_torque"),
        ("Speed,Torque,Peak torque,Acceleration time,Run time", "250,15,85,0.2,0.6", "braking_torque"),
    ],
)
def test_suggested_field_applies_to_the_loads_of_the_sheet(headings, row, expected):
    (question,) = list_questions(f"{headings},Brake torque [Nm]\n{row},9")
    assert question.answers[0].columns[0].field == expected


@pytest.mark.parametrize(
    "content",
    [
        f"{STEADY}\nA,100,50\n2nd line,rpm,lb-ft\nB,110,60",
        f"Pos,{STEADY}\n1,A,100,50\n2,Name,Speed [rpm],Peak torque [Nm]\n3,B,110,60",
        "Torque [Nm],Emergency stop torque [Nm],Speed [rpm]\n50,60,100\nlb-ft,lb-ft,\n55,70,110",
    ],
    ids=["numbered units", "numbered header", "repeated unit"],
)
def test_second_header_or_row_of_units_stops_the_run(content):
    assert [question.code for question in list_questions(content) if question.blocking] == ["second_header"]


def test_number_merged_across_columns_is_read_only_by_those_with_a_unit():
    rows = [["Speed [rpm]", None, "Torque [Nm]", "Ratio"], [100, None, 50]]
    content = build_workbook({"S": {"rows": rows, "merged": ["A1:B1", "A2:B2", "C2:D2"]}})
    assert read_axes(content) == [{"steady": {"speed_rpm": 100, "torque_nm": 50}}]


def test_value_under_a_qualified_heading_on_another_sheet_is_a_question():
    sheets = {"Axes": [STEADY.split(","), ["A", 100, 50]], "Info": [["Drive", "Required service factor"], ["A", 2]]}
    assert list_question_codes(build_workbook(sheets)) == ["unread_sheet"]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Accel. time [s]", "0.05", "acceleration_time"),
        ("t_acc [s]", "0.05", "acceleration_time"),
        ("Rad. load [N]", "900", "shaft_load.radial_force"),
        ("Clamping [N]", "900", "FIELD"),
        ("Max speeds [rpm]", "300", "FIELD"),
        ("Clamping", "4 kN", "FIELD"),
        ("Anfahrzeit", "0.05", "FIELD"),
        ("Price [EUR]", "900", "keep"),
        ("Servo drive", "AX8108", "keep"),
    ],
)
def test_first_answer_never_keeps_numbers_that_may_be_a_load_input(heading, cell, expected):
    (question,) = list_questions(f"{BELT},Lifting,{heading}\n{BELT_ROW},no,{cell}")
    assert next((choice.field for choice in question.answers[0].columns), "keep") == expected


def test_reordered_words_suggest_their_field():
    (question,) = list_questions(f"{STEADY},Torque peak [Nm]\nA,100,50,90")
    assert question.answers[0].columns[0].field == "peak_torque"


@pytest.mark.parametrize(("heading", "cell"), [("Direction", "clockwise"), ("Power", "400 V AC"), ("n2", "90")])
def test_weak_heading_that_cannot_be_its_field_is_an_unknown_column(heading, cell):
    assert list_question_codes(f"{STEADY},{heading}\nA,100,50,{cell}") == ["unknown_column"]


def test_name_takes_precedence_over_a_column_axis():
    assert read_axes(f"Axis,{STEADY}\nX,A,100,50") == [{"name": "A", "steady": {"speed_rpm": 100, "torque_nm": 50}}]


def test_reading_leaves_a_nested_record_unchanged():
    belt = {"mass_kg": 150, "pulley_diameter_mm": 80, "move": {"distance_mm": 500, "time_s": 1.5}}
    reader = AxisReader(build_source(json.dumps([{"axis": {"belt": belt}}]), "t.json"), TableOptions())
    (row,) = reader.table.iter_rows()
    assert (get_orientation(reader.read_request(row)[0]["axis"]), row.cells) == ("unknown", [{"belt": belt}])


def test_lines_that_contradict_an_assumed_unit_are_carried_to_the_result():
    content = build_workbook({"Torques in lb-ft": [["Speed [rpm]", "Torque"], [100, 50]]})
    assert AxisReader(build_source(content), TableOptions()).table.unread_lines == "Torques in lb-ft"


def test_all_questions_come_in_one_round():
    content = "Service factor: 2\nTorque [kg];Speed;Drehzahl;Radial force [N];Zone\n1;2;3;1,200;4"
    expected = {"column_unit_required", "duplicate_column", "ambiguous_decimal_mark", "unread_line", "unknown_column"}
    assert set(list_question_codes(content)) == expected


def test_ambiguous_number_is_never_guessed():
    content = "torque;speed\n40;100\n1,200;50\n"
    with pytest.raises(InputError, match=r"row 3, column A \('torque'\): '1,200' could be 1200 or 1.2"):
        read_axes(content)
    assert [read_axes(content, decimal_mark=mark)[1]["steady"]["torque_nm"] for mark in ".,"] == [1200, 1.2]


@pytest.mark.parametrize(
    ("name", "content", "location", "code"),
    [
        ("t.csv", "torque,speed\n45,5,100\n", "t.csv, row 2", "wrong_cell_count"),
        ("t.csv", "torque,speed\nabout 40,100\n", "t.csv, row 2, column A ('torque')", "not_a_number"),
        ("t.csv", 'torque,speed,name\n40,100,"open\n', "t.csv, row 2", "invalid_csv"),
        ("t.csv", "a,b\n1,2\n", "t.csv", "missing_column"),
        ("t.csv", "", "t.csv", "empty_table"),
        ("t.xlsx", b"PK\x03\x04 broken", "t.xlsx", "damaged_workbook"),
        ("t.xlsx", b"%PDF-1.4\n%\xe2\xe3", "t.xlsx", "not_text"),
        ("t.yaml", "vendors:\n- id: a\nparts:\n- name: b\n", "t.yaml", "not_one_list"),
    ],
)
def test_error_names_its_location_and_cause(name, content, location, code):
    with pytest.raises(InputError) as raised:
        read_axes(content, name)
    assert (raised.value.violations[0].field, raised.value.violations[0].code) == (location, code)
