"""`gearfit bom`, and the files that it writes."""

import csv
import shlex

import openpyxl
import xlsxwriter

from gearfit.files.workbench import Workbench
from tests.support.boms import build_bom_request
from tests.support.catalogs import load_first_series
from tests.support.processes import EXAMPLES, WHOLE_CATALOG, run_gearfit

EXAMPLE = EXAMPLES / "cartoner-bom.csv"


def run_bom(*arguments):
    return run_gearfit("bom", *arguments, env=WHOLE_CATALOG)


def read_rows(path, **dialect):
    with path.open(encoding="utf-8-sig", newline="") as text:
        return list(csv.reader(text, **dialect))


def test_every_row_and_column_is_kept_and_a_second_run_gives_the_same(tmp_path):
    first, second = tmp_path / "first.csv", tmp_path / "second.csv"
    process = run_bom(EXAMPLE, "-o", first)
    assert (process.returncode, "4 drives: 1 rejected, 1 confirm, 2 approved" in process.stdout) == (1, True)
    sent, result = read_rows(EXAMPLE), read_rows(first)
    assert [row[:6] for row in result] == sent
    assert result[0][6:11] == [
        f"gearfit_{name}" for name in ("kind", "total_quantity", "verdict", "finding", "proposal")
    ]
    assert result[5][6:9] == ["other", "4.8", ""]  # 2 belts of 2.4 m
    changes = read_rows(tmp_path / "first-changes.csv")
    assert changes[0][:5] == ["item", "old_code", "new_code", "quantity", "reason"]
    assert changes[1][:4] == ["G-701", "PS90-005-S2/MU90-085", "PS90-005-L2/MU90-085", "2"]
    run_bom(first, "-o", second)
    assert read_rows(second) == result


def test_a_workbook_keeps_its_formulas_and_several_go_into_a_directory(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "lift.xlsx") as book:
        page = book.add_worksheet("Export")
        page.write_row("A2", ["Level", "Part No", "Qty"], book.add_format({"italic": True}))
        page.write_row("A3", [1, "NX420EAP", 2])
        page.write_row("A4", [1, "PS90-005-S2/MU90-085"])
        page.write_formula("C4", "=C3", None, 2)
    run_bom(tmp_path / "lift.xlsx", EXAMPLE, "-o", tmp_path / "out")
    names = {"lift-audited.xlsx", "cartoner-bom-audited.csv", "cartoner-bom-audited-changes.csv"}
    assert {path.name for path in (tmp_path / "out").iterdir()} == names
    book = openpyxl.load_workbook(tmp_path / "out" / "lift-audited.xlsx")
    assert [cell.value for cell in book["Export"][4][2:6]] == ["=C3", "gearbox", 2, "approved"]
    assert book["Export"]["A2"].font.italic
    assert [cell.value for cell in book["Changes"][2][1:4]] == ["PS90-005-S2/MU90-085", "PS90-005-L2/MU90-085", 2]
    run_bom(tmp_path / "lift.xlsx", EXAMPLE, "-o", tmp_path / "all.xlsx")
    assert openpyxl.load_workbook(tmp_path / "all.xlsx").sheetnames == ["lift", "cartoner-bom", "Changes"]
    run_bom(tmp_path / "lift.xlsx", EXAMPLE, "-o", tmp_path / "all.csv")
    assert len(read_rows(tmp_path / "all.csv")) == 1 + 2 + 20


def test_a_motor_that_is_in_no_pair_is_listed(tmp_path):
    (tmp_path / "bom.csv").write_text("Item,Description,Qty\nG1,Neugart WPLE080-010,1\nM1,Motor NX420EAP,1")
    output = run_bom(tmp_path / "bom.csv").stdout
    assert "Not checked: 2 drive parts." in output
    assert "M1: NX420EAP. Its gearbox, G1, is not in the catalog" in output


def test_an_input_is_never_written_over(tmp_path):
    (tmp_path / "a-changes.csv").write_bytes(EXAMPLE.read_bytes())
    assert run_bom(tmp_path / "a-changes.csv", "-o", tmp_path / "a.csv").returncode == 2
    assert (tmp_path / "a-changes.csv").read_bytes() == EXAMPLE.read_bytes()


def test_a_server_gives_the_same_answer(client):
    loads = {"content": (EXAMPLES / "cartoner-loads.csv").read_bytes()}
    request = build_bom_request(EXAMPLE.read_bytes(), loads=loads, result="each")
    remote, local = client.audit_bom(request), Workbench(load_first_series()).audit_bom(request)
    assert (remote.boms, remote.changes, remote.files) == (local.boms, local.changes, local.files)
    assert [drive.axis.model_dump() for drive in remote.drives] == [drive.axis.model_dump() for drive in local.drives]


def test_the_assumptions_about_a_load_are_reported(tmp_path):
    bill, loads, result = (tmp_path / name for name in ("bill.csv", "loads.csv", "result.csv"))
    bill.write_text("Level,Item,Order code,Qty\n1,A,,1\n2,M,NX420EAP,1\n2,G,PS90-005-S2/MU90-085,1\n")
    loads.write_text("Assembly,Mass,Pulley diameter,Distance,Time\nA,60,100,500,1\n")
    process = run_bom(bill, "--loads", loads, "-o", result, "--set", "orientation=horizontal")
    assert ("Assumed about the loads" in process.stdout, process.stderr) == (True, "")
    assert ["friction" in row[-1] for row in read_rows(result)[1:]] == [False, False, True]


def test_the_printed_command_answers_the_questions_and_a_saved_mapping_repeats_it(tmp_path):
    bill, mapping = tmp_path / "bill.csv", tmp_path / "mapping.yaml"
    bill.write_text("Level,Order code,Qty,Force [N]\n1,Lane,4,\n2,NX420EAP,4,\n2,PS90-005-S2/MU90-085,4,300\n")
    first = run_bom(bill)
    assert "1 confirm" in first.stdout
    next_arguments = shlex.split(first.stderr.splitlines()[-1])[2:]
    for process in (run_bom(*next_arguments, "--save-map", mapping), run_bom(bill, "--map", mapping)):
        assert ("1 approved" in process.stdout, process.stderr) == (True, "")
