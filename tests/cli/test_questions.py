"""The command prints all questions at once, and the command that it prints answers them."""

import io
import os
import pty
import shlex
import subprocess

import openpyxl
import xlsxwriter

from tests.support.processes import GEARFIT, build_environment, run_gearfit
from tests.support.workbooks import build_workbook

AXIS_LIST = [
    ["Project 4711 - Tray packer, servo axis list"],
    [],
    ["Pos", "Axis", "Drive type", "Orientation", "Moved mass [kg]", "Stroke [mm]", "Move time [s]", "Dwell [s]"],
    [10, "Gantry X", "Toothed belt", "horizontal", 20, 600, 0.9, 0.6, 63.66, None, 15, 12, "as on project 4650"],
    [20, "Format adjust", "Ball screw", "horizontal", 120, 300, 5, 60, None, 5, 15, 6, "only at changeover"],
]
AXIS_LIST[2] += ["Pulley/pinion dia [mm]", "Screw pitch [mm]", "Backlash max [arcmin]", "Cable length [m]", "Remarks"]
ROWS = [["Name", "Speed [rpm]", "Torque [Nm]"], ["C", 100, 50], ["A", 100, 10]]


def get_next_arguments(result):
    program, *arguments = shlex.split(result.stderr.splitlines()[-1])
    assert program == "gearfit"
    return arguments


def test_axis_list_takes_two_runs_and_a_saved_mapping_answers_for_good(tmp_path):
    (tmp_path / "list.xlsx").write_bytes(build_workbook({"Axis list": AXIS_LIST}))
    arguments = get_next_arguments(run_gearfit("batch", "list.xlsx", cwd=tmp_path))
    assert arguments[2:] == [
        *("--map", "load=Drive type", "--map", "lead=Screw pitch [mm]"),
        *(
            "--map",
            "requirements.max_backlash=Backlash max [arcmin]",
            "--keep",
            "Cable length [m]",
            "--keep",
            "Remarks",
        ),
    ]
    second = run_gearfit(*arguments, "--save-map", "map.yaml", cwd=tmp_path)
    assert (second.returncode, second.stderr.splitlines()[-1]) == (0, "2 rows: 2 sized.")
    assert run_gearfit("batch", "list.xlsx", "--map", "map.yaml", cwd=tmp_path).stdout == second.stdout


def test_next_command_replaces_a_faulty_mapping_and_never_guesses_an_orientation(tmp_path):
    (tmp_path / "t.csv").write_text("W,Pulley diameter [mm],Stroke [mm],Move time [s]\n150,80,500,1.5")
    result = run_gearfit("machine", "t.csv", "--map", "mass=Weight", cwd=tmp_path)
    assert (result.returncode, get_next_arguments(result)[:4]) == (2, ["machine", "t.csv", "--map", "mass=HEADING"])
    result = run_gearfit("batch", "t.csv", "--map", "mass [kg]=W", cwd=tmp_path)
    assert get_next_arguments(result)[-2:] == ["--set", "orientation=VALUE"]


def test_control_characters_do_not_reach_the_terminal(tmp_path):
    (tmp_path / "t.csv").write_text("Name,Speed [rpm],Torque [Nm],Zone\x1b[2J\nInfeed \x1b[31m,100,20,\x1b[31m")
    reader, writer = pty.openpty()
    with os.fdopen(reader, "rb", buffering=0) as terminal, os.fdopen(writer, "wb") as output:
        command = [*GEARFIT, "batch", tmp_path / "t.csv"]
        subprocess.run(command, stdout=output, stderr=output, env=build_environment(), check=True)
        shown = terminal.read(65536)
    assert (rb"Infeed \x1b[31m" in shown, b"\x1b" in shown) == (True, False)


def test_results_join_the_table_object_on_every_run(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.add_table("A1:C3", {"data": ROWS[1:], "columns": [{"header": heading} for heading in ROWS[0]]})
        sheet.write("E1", "# note")
    for source, target in (("in.xlsx", "out.xlsx"), ("out.xlsx", "again.xlsx")):
        run_gearfit("batch", source, "-o", target, cwd=tmp_path)
        sheet = openpyxl.load_workbook(tmp_path / target).active
        (table,) = sheet.tables.values()
        assert table.ref == table.autoFilter.ref == sheet.dimensions
        assert table.column_names == [cell.value for cell in sheet[1]]
        assert "gearfit_verdict" in table.column_names


def test_results_join_the_filter_and_the_print_area_but_not_a_named_range(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("Axes")
        for index, row in enumerate(ROWS):
            sheet.write_row(index, 0, row)
        sheet.autofilter("A1:C3")
        sheet.print_area("A1:C3")
        book.define_name("Loads", "=Axes!$C$2:$C$3")
    run_gearfit("batch", "in.xlsx", "-o", "out.xlsx", cwd=tmp_path)
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "out.xlsx").read_bytes()))
    sheet = book.active
    assert sheet.max_column > len(ROWS[0])
    assert sheet.auto_filter.ref == sheet.print_area.partition("!")[2].replace("$", "") == sheet.dimensions
    assert book.defined_names["Loads"].value == "Axes!$C$2:$C$3"
