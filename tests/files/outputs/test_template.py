import csv
import io

import pytest

from gearfit.files.outputs.sheets import write_workbook
from gearfit.files.outputs.template import build_template_sheets
from gearfit.files.workbench import Workbench

MAX_HINT_LENGTH = 255  # Excel's limit; XlsxWriter drops a longer hint


@pytest.fixture(scope="module")
def sheets():
    return build_template_sheets()


def test_usual_fields_have_one_column_with_a_hint(sheets):
    hints = dict(zip(sheets[0].headings, sheets[0].hints, strict=True))
    assert len(hints) == len(sheets[0].headings)
    assert hints["Layout"] == "One of: inline, right angle."
    assert hints["Lead [mm]"] == "The travel for one turn of a ball screw."
    assert "Jerk time [s]" not in hints
    assert max(map(len, hints.values())) <= MAX_HINT_LENGTH


def test_template_is_sized_unchanged(sheets, configurator):
    stream = io.BytesIO()
    write_workbook(stream, sheets)
    machine = Workbench(configurator.catalog).optimize_workbook({"workbook": stream.getvalue()}).machine
    loads = [(each.axis_name, each.load.peak_torque_nm, each.load.peak_speed_rpm) for each in machine.assignments]
    assert loads == [("Conveyor", 45, 120), ("Indexer", 85, 250)]


def test_mechanism_columns_are_read(sheets, configurator):
    row = {"Name": "Lift", "Orientation": "vertical", "Moved mass [kg]": 50, "Payload [kg]": 10}
    row |= {"Pulley diameter [mm]": 100, "Distance [mm]": 2000, "Linear speed [m/s]": 1, "Acceleration time [s]": 0.5}
    row |= {"Efficiency": 1, "Friction coefficient": 0, "Pulley supported": "yes", "Ambient [°C]": 20}
    text = io.StringIO()
    writer = csv.DictWriter(text, sheets[0].headings)
    writer.writeheader()
    writer.writerow(row)
    machine = Workbench(configurator.catalog).optimize_workbook({"workbook": text.getvalue().encode()}).machine
    (assignment,) = machine.assignments
    # 60 kg, lifted with 2 m/s² on a radius of 0.05 m.
    assert assignment.load.peak_torque_nm == pytest.approx(60 * (9.81 + 2) * 0.05, rel=1e-3)
    assert "unread_input" not in assignment.candidate.confirm_rules
