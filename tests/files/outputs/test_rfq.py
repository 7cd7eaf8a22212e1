"""Requests for quotation, and the filled-in files as price lists."""

import csv
import io

import openpyxl
import pytest

from gearfit.catalog import InputError
from gearfit.files.mapping import TableOptions
from gearfit.files.readers.prices import read_prices
from gearfit.files.tables.source import Source
from gearfit.files.workbench import Workbench
from tests.support.processes import EXAMPLES, run_gearfit

AXIS = {"steady": {"torque_nm": 20, "speed_rpm": 100}, "motor": {"designation": "AM8042-0F20"}}
FULL_CODE = "PLE080-010-SSSA3AE-E19/40/80/100/B5/M6"
PINS = {"X": "PLE080-010", "Y": "PLE080-010", "Z": "U45.10", "W": "PS90-010-S2"}
MACHINE = {
    "axes": [AXIS | {"name": name, "quantity": 2} for name in PINS],
    "pins": [{"axis_name": name, "order_code": code} for name, code in PINS.items()],
    "machine_count": 3,
}


@pytest.fixture(scope="module")
def workbench():
    return Workbench()


def read_rows(file):
    return list(csv.DictReader(io.StringIO(file.content.decode("utf-8-sig"))))


def check_with_quote(workbench, full_code, axis=AXIS, order_code="PLE080-010"):
    items = [{"code": "PLE080-010 / AM8042-0F20", "full_code": full_code, "price": 310}]
    return workbench.check({"axis": axis, "order_code": order_code, "price_list": {"items": items}}).candidate


def test_each_maker_gets_only_its_open_lines(workbench):
    response = workbench.write_rfq({"machine": MACHINE, "format": "csv"})
    assert [file.name for file in response.files] == ["rfq-neugart.csv", "rfq-spn.csv"]  # Parker's has nothing open
    (neugart,), (spn,) = map(read_rows, response.files)
    assert (neugart["Code"], neugart["Pieces requested"], neugart["Axes"]) == ("PLE080-010 / AM8042-0F20", "12", "X, Y")
    assert "shaft 19 × 40 mm, pilot 80 mm, bolt circle 100 mm" in neugart["Motor interface"]
    assert "X: peak torque 20 Nm" in neugart["Load at the output"]
    assert "complete order code" in neugart["Questions"]
    assert "speed of 1,000 rpm" in spn["Questions"]  # 100 rpm × 10
    assert neugart["Full code"] == neugart["Unit price"] == neugart["Lead time [days]"] == ""


def test_rejected_gearbox_is_not_requested(workbench):
    axis = AXIS | {"name": "X", "steady": {"torque_nm": 2000, "speed_rpm": 100}}
    response = workbench.write_rfq({"check": {"axis": axis, "order_code": "PLE080-010"}})
    assert (response.files, response.unsolved_axis_names) == ([], ["X"])


def test_filled_in_workbook_completes_the_purchase_line(workbench):
    file = workbench.write_rfq({"machine": MACHINE}).files[0]
    workbook, filled = openpyxl.load_workbook(io.BytesIO(file.content)), io.BytesIO()
    for cell, value in zip(workbook.active[2][7:], ["Confirmed.", FULL_CODE, 310.5, "EUR", 28], strict=True):
        cell.value = value
    workbook.save(filled)
    prices = read_prices(Source(file.name, filled.getvalue()), TableOptions())
    response = workbench.optimize_machine(MACHINE | {"price_list": prices.price_list})
    (line,) = [line for line in response.purchase_lines if line.code.startswith("PLE")]
    assert (line.code, line.quantity, line.unit_price, line.lead_time_days) == (FULL_CODE, 12, 310.5, 28)
    assert (prices.questions, response.assignments[0].candidate.code_is_incomplete) == ([], False)


def test_quoted_code_is_carried_and_accepted(workbench):
    candidate = check_with_quote(workbench, FULL_CODE)
    assert (candidate.order_code, candidate.order_lines[0].code, candidate.price) == (FULL_CODE, FULL_CODE, 310)
    assert check_with_quote(workbench, FULL_CODE, order_code=FULL_CODE) == candidate


def test_quoted_code_applies_only_to_its_motor(workbench):
    assert check_with_quote(workbench, FULL_CODE, AXIS | {"motor": {"designation": "AM8032-0D20"}}).code_is_incomplete
    assert check_with_quote(workbench, FULL_CODE.replace("/80/100/", "/70/90/")).code_is_incomplete


def test_quoted_code_of_another_gearbox_is_rejected(workbench):
    with pytest.raises(InputError, match=r"items\[0\]\.full_code: .* is another gearbox"):
        check_with_quote(workbench, FULL_CODE.replace("PLE080", "PLE060"))


def test_command_keeps_an_existing_file(tmp_path):
    arguments = (
        "rfq",
        EXAMPLES / "indexing-axis.yaml",
        "PLN115-010",
        "--series",
        "neugart-pln",
        "--into",
        tmp_path / "quotes",
    )
    assert "1 line for Neugart" in " ".join(run_gearfit(*arguments).stdout.split())
    (path := tmp_path / "quotes" / "rfq-neugart.xlsx").write_text("filled in")
    assert (run_gearfit(*arguments).returncode, path.read_text()) == (2, "filled in")
    assert run_gearfit(*arguments, "--force").returncode == 0


def test_command_reads_a_machine_table(tmp_path):
    (table := tmp_path / "axes.csv").write_text("name,torque [Nm],speed [rpm],motor\nX,20,100,AM8042-0F20\n")
    run_gearfit("rfq", table, "--series", "neugart-pln", "--machine-count", 5, "--into", tmp_path, "--format", "csv")
    with (tmp_path / "rfq-neugart.csv").open(encoding="utf-8-sig") as stream:
        assert [row["Pieces requested"] for row in csv.DictReader(stream)] == ["5"]
