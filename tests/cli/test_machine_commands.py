import csv
import io
import json
import os
import pty
import shlex
import subprocess

import openpyxl
import pytest
from distributed import LocalCluster

from tests.support import oracle
from tests.support.axes import build_steady_axis
from tests.support.processes import EXAMPLES, GEARFIT, ROOT, WHOLE_CATALOG, build_environment, run_gearfit

PACKER = (EXAMPLES / "case-packer.xlsx", "--prices", EXAMPLES / "made-up-prices.csv")


def parse_rows(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff")), delimiter=delimiter))


def test_the_example_machine_goes_back_into_a_workbook_that_runs_again(tmp_path, server):
    result, report = tmp_path / "result.xlsx", tmp_path / "report.html"
    first = run_gearfit("machine", *PACKER, "--curve", "-o", result, "--report", report, env=WHOLE_CATALOG)
    assert (first.returncode, "12 of 12 axes" in first.stdout, "Pallet turntable" in report.read_text()) == (
        0,
        True,
        True,
    )
    totals = first.stdout[first.stdout.index("this machine") :].splitlines()[:3]
    assert all(line in (ROOT / "README.md").read_text() for line in totals)
    book = openpyxl.load_workbook(result)
    assert book.sheetnames == ["Axes", "Settings", "Purchase", "Totals", "Curve"]
    headings, *rows = book["Axes"].values
    assert [row[0] for row in rows] == [f"{10 * number:04}" for number in range(1, 13)]
    again = json.loads(run_gearfit("machine", result, *PACKER[1:], "--json", "--server", server.address).stdout)
    assert [each["candidate"]["order_code"] for each in again["assignments"]] == [
        row[headings.index("gearfit_order_code")] for row in rows
    ]
    assert sum(round(100 * line[4]) for line in list(book["Purchase"].values)[1:]) / 100 == again["total_price"]


def test_the_template_runs_and_is_never_overwritten(tmp_path):
    assert [run_gearfit("template", cwd=tmp_path).returncode for _ in range(2)] == [0, 2]
    assert "2 of 2 axes" in run_gearfit("machine", "machine.xlsx", cwd=tmp_path).stdout


def test_a_machines_faults_name_their_cells_and_an_unsolved_axis_exits_with_1(tmp_path):
    table = tmp_path / "machine.csv"
    table.write_text("name,torque,speed,motor,pin\nA,40,100,NX9000,\nB,40,100,,\n")
    assert "row 2, column D ('motor')" in run_gearfit("machine", table).stderr
    table.write_text("name,torque,speed,motor,pin\nA,9000,100,,\nB,40,100,,PS115-007-L2\n")
    result = run_gearfit("machine", table, "-o", tmp_path / "out.json")
    assert (result.returncode, "Nothing fits A" in result.stdout) == (1, True)
    written = [
        (row["gearfit_status"], row["gearfit_order_code"]) for row in json.loads((tmp_path / "out.json").read_text())
    ]
    assert written == [("nothing fits", None), ("sized", "PS115-007-L2")]


def test_the_input_is_never_overwritten(tmp_path):
    table = tmp_path / "axes.csv"
    table.write_text("torque,speed\n40,100\n")
    (tmp_path / "link.csv").symlink_to(table)
    for command in ("machine", "batch"):
        assert "never overwritten" in run_gearfit(command, table, "-o", tmp_path / "link.csv").stderr
    assert table.read_text() == "torque,speed\n40,100\n"


def test_text_stays_text_in_what_is_written(tmp_path):
    texts, table = ["=1+1", "+49 30", "-2+3", "@SUM(A1)", "{=A1}", "https://example.invalid"], tmp_path / "axes.csv"
    table.write_text("name,=note,torque,speed\n" + "".join(f"{text},{text},-40,100\n" for text in texts))
    run_gearfit("batch", table, "-o", tmp_path / "out.xlsx")
    cells = [row[1] for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows()]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [
        (text, "s", None) for text in ["=note", *texts]
    ]
    rows = parse_rows(run_gearfit("batch", table).stdout)
    assert [(row["'=note"], row["torque"]) for row in rows[:4]] == [("'" + text, "-40") for text in texts[:4]]


def test_the_installed_base_example_keeps_its_style():
    flags = ("--set", "motor_supported=true")  # else the second row's motor_bending_moment is confirm
    rows = parse_rows(run_gearfit("batch", EXAMPLES / "installed-base.csv", *flags, env=WHOLE_CATALOG).stdout, ";")
    assert [row["gearfit_audit"] for row in rows] == ["good", "good", "oversized", "overloaded"]
    assert (rows[0]["Drehmoment [Nm]"], rows[0]["gearfit_mass_kg"]) == ("28,5", "1,1")


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, worker_dashboard_address=None
    ) as running:
        yield running


@pytest.mark.thorough
@pytest.mark.parametrize("way", ["one process", "two processes", "server", "dask"])
def test_a_batch_keeps_its_order_and_one_bad_row_gives_one_error_row(tmp_path, way, request):
    torques, table = [5 + 7 * number for number in range(130)], tmp_path / "axes.csv"
    lines = [f"{number},{torque},100," for number, torque in enumerate(torques)]
    lines[60], lines[61], lines[62] = "60,lots,100,", "61,40,100,NX9000", "62,5000,100,"
    table.write_text("\n".join(["position,torque,speed,motor", *lines]))
    flags = {
        "one process": lambda: ("--workers", 1),
        "two processes": lambda: ("--workers", 2),
        "server": lambda: ("--server", request.getfixturevalue("server").address),
        "dask": lambda: ("--scheduler", request.getfixturevalue("cluster").scheduler_address),
    }
    result = run_gearfit("batch", table, *flags[way]())
    rows = parse_rows(result.stdout)
    assert (result.returncode, [int(row["position"]) for row in rows]) == (2, list(range(130)))
    assert [row["gearfit_status"] for row in rows[59:64]] == ["sized", "error", "error", "nothing fits", "sized"]
    assert ("row 62, column B" in rows[60]["gearfit_message"], "row 63, column D" in rows[61]["gearfit_message"]) == (
        True,
        True,
    )
    for index in (0, 49, 50, 129):
        expected = oracle.rank_variants(build_steady_axis(torques[index]), use_guidelines=True)[0]
        assert rows[index]["gearfit_order_code"] == expected.code


def test_a_terminal_shows_a_progress_bar(tmp_path):
    ours, theirs = pty.openpty()
    command = [*GEARFIT, "batch", EXAMPLES / "installed-base.csv", "-o", tmp_path / "out.csv"]
    subprocess.run(command, stderr=theirs, env=build_environment({"TERM": "xterm"}), check=True)
    assert b"Sizing" in os.read(ours, 65536)


def test_a_repair_can_be_pasted_back_as_flags():
    refused = run_gearfit("select", EXAMPLES / "nothing-fits.yaml")
    lines = [line.strip() for line in refused.stdout.splitlines()]
    at = next(at for at, line in enumerate(lines) if line.startswith("--set"))
    best = json.loads(run_gearfit("select", EXAMPLES / "nothing-fits.yaml", *shlex.split(lines[at]), "--json").stdout)[
        "candidates"
    ][0]
    assert (refused.returncode, lines[at - 1]) == (1, f"gives {best['order_code']} (approved)")


def test_replace_and_a_trace_with_prices_and_a_report(tmp_path):
    assert (
        "key width 6 mm → none"
        in run_gearfit("replace", "PS90-005-S2", "--torque", 50, "--speed", 100, "--limit", 30).stdout
    )
    trace, report = tmp_path / "trace.csv", tmp_path / "report.html"
    trace.write_text("t,n,M\n0,1000,4\n1,1000,4\n")
    result = run_gearfit("select", "--trace", trace, "--trace-ratio", 10, *PACKER[1:], "--report", report)
    assert all(words in result.stdout for words in ("peak 40 Nm, top speed 100 rpm", "guidelines, price"))
    assert "2 samples" in report.read_text()


def test_a_saved_mapping_serves_the_axes_and_the_prices(tmp_path):
    (tmp_path / "axes.csv").write_text("Name,n,Tq lb-in,Ratio,Zuschlag\nA,100,177,1:10,\nB,100,177,1:10,1.5\n")
    (tmp_path / "erp.csv").write_text("Item,Text,Last cost,Moving price\n70,PS60-010-S2,400,412.3333\n")
    flags = ("axes.csv", "--prices", "erp.csv", "--series", "parker-ps")
    mapping = ("--map", "speed=n", "--map", "torque=Tq lb-in", "--map", "price=Moving price")
    first = run_gearfit("batch", *flags, *mapping, "--save-map", "erp.yaml", cwd=tmp_path)
    found = [
        (row["gearfit_order_code"], row["gearfit_price"], row["gearfit_verdict"]) for row in parse_rows(first.stdout)
    ]
    assert found == [("PS60-010-S2", "412.33", "approved"), ("PS60-010-S2", "412.33", "confirm")]
    assert all("Zuschlag" in text for text in (first.stderr, parse_rows(first.stdout)[1]["gearfit_confirm_note"]))
    answer = json.loads(run_gearfit("machine", *flags, "--map", "erp.yaml", "--json", cwd=tmp_path).stdout)
    assert (answer["total_price"], "'n' in rpm" in answer["assumptions"][0]) == (824.66, True)


def test_a_batch_says_what_it_assumed_for_each_row(tmp_path):
    table = tmp_path / "axes.csv"
    table.write_text("Mass,Pulley diameter,Distance,Time,Friction,Inclination\n400,100,5000,10,,\n40,100,5000,10,0.3,5")
    silent, stated = (row["gearfit_assumed"] for row in parse_rows(run_gearfit("batch", table).stdout))
    for sentence in ("No friction is counted", "checked at every incline up to vertical"):
        assert (sentence in silent, sentence in stated) == (True, False)
