import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from gearfit.files.readers.requests import parse_request, read_request_data
from gearfit.solver.spec.requests import SelectRequest
from tests.support.processes import EXAMPLES, run_gearfit, spawn_gearfit

INDEXING = Path(__file__).parents[1] / "stored/v1/requests/indexing-axis.yaml"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_axis_is_answered(configurator, path):
    answer = configurator.select(parse_request(SelectRequest, read_request_data(path)))
    assert answer.status.word == ("infeasible" if path.stem == "nothing-fits" else "optimal")


def test_the_first_call_example():
    result = subprocess.run([sys.executable, EXAMPLES / "first_call.py"], capture_output=True, text=True, timeout=60)
    assert re.search(r"^1\. .*1FK7060-2AF71-1CH0  approved", result.stdout, re.MULTILINE)


def test_the_table_shows_code_verdict_and_margin():
    result = run_gearfit("select", "--torque", 62, "--speed", 100, "--ratio", 10, "--series", "parker-ps")
    first = next(line for line in result.stdout.splitlines() if line.startswith("1 "))
    assert first.split()[:4] == ["1", "PS90-010-S2", "Parker", "approved,"]
    assert "margin 33% (nominal_torque)" in result.stdout  # 62 of 93 Nm
    assert result.returncode == 0


@pytest.mark.thorough
def test_json_is_the_same_in_process_and_from_a_server(server):
    local = run_gearfit("select", INDEXING, "--json", "--explain")
    assert run_gearfit("select", INDEXING, "--json", "--explain", "--server", server.address).stdout == local.stdout
    answer = json.loads(local.stdout)
    assert (answer["status"], len(answer["candidates"])) == ("SOLVE_STATUS_OPTIMAL", 5)


def test_check_explains_and_exits_by_verdict(server):
    good = run_gearfit("check", INDEXING, "ps90-010-s2", "--explain", "--server", server.address)
    assert (good.returncode, "K = 0.94" in good.stdout) == (0, True)
    bad = run_gearfit("check", "PS90-007-S2", INDEXING, "--server", server.address)
    assert (bad.returncode, "rejected" in bad.stdout) == (1, True)


def test_flags_and_output_take_other_units(server):
    flags = ("--torque", "900 lbf*in", "--speed", "100", "--ratio", "5", "--server", server.address)
    assert json.loads(run_gearfit("select", *flags, "--json").stdout)["load"]["peak_torque_nm"] == pytest.approx(
        101.686, abs=1e-3
    )
    assert "peak 900 lbf·in" in run_gearfit("select", *flags, "--units", "imperial").stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "axis: {steady: {torque_mn: 5, speed_rpm: 1}}",
            "axis.steady.torque_mn: is not a known field; did you mean 'torque_nm'?",
        ),
        ("axis: {steady: {torque_nm: .nan, speed_rpm: 1}}", "axis.steady.torque_nm: '.nan' is not a number"),
        ("axis: {steady: {torque_nm: 5 kg, speed_rpm: 1}}", "'kg'"),
        ("axis: [", "line 2"),
        ("", "must hold named fields"),
    ],
)
def test_bad_input_exits_with_2(tmp_path, text, message):
    (tmp_path / "axis.yaml").write_text(text)
    result = run_gearfit("select", tmp_path / "axis.yaml")
    assert (result.returncode, message in result.stderr, "Traceback" in result.stderr) == (2, True, False)


def test_an_infeasible_axis_exits_with_1_and_its_name_is_escaped(server):
    name = "axis.name=a[red]\x1b[2J"
    result = run_gearfit("select", "--torque", "1e6", "--speed", "1", "--set", name, "--server", server.address)
    assert (result.returncode, result.stdout.startswith("a[red]\\x1b[2J")) == (1, True)


def test_catalog_lists_series_and_motors(server):
    assert "neugart-pls-hp" in run_gearfit("catalog", "--server", server.address).stdout
    assert "MU90-085" in run_gearfit("catalog", "motors", "nx4", "--server", server.address).stdout


def test_help_and_clients_do_not_load_the_solver(server):
    for arguments in (["--help"], ["select", str(INDEXING), "--server", server.address]):
        result = spawn_gearfit(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"})
        assert (result.returncode, "typer" in result.stderr, "ortools" in result.stderr) == (0, True, False)


def test_power_can_replace_torque(server):
    result = run_gearfit("select", "--power", "2 hp", "--speed", "100", "--json", "--server", server.address)
    assert json.loads(result.stdout)["load"]["peak_torque_nm"] == pytest.approx(1491.4 / 10.472, rel=1e-4)


def test_a_second_price_list_is_refused_and_not_dropped():
    prices = EXAMPLES / "made-up-prices.csv"
    result = run_gearfit("select", "--torque", 20, "--speed", 100, "--prices", prices, f"--prices={prices}")
    assert (result.returncode, "--prices: is given twice" in result.stderr) == (2, True)
