import csv
import json
import subprocess
import sys

import pytest

from tests.support.processes import EXAMPLES, ROOT, WHOLE_CATALOG, build_environment, run_gearfit
from tests.support.shells import Shell

CODE = "PS90-010-S2/MU90-085"
ORDER_CODE = "SizingResult/MainComponent01/ManufacturerOrderCode"
STEADY = ("--torque", 60, "--speed", 100)


def test_select_writes_what_it_prints_here_and_from_a_server(tmp_path, server):
    printed = run_gearfit("select", *STEADY, "--json", "--aas", tmp_path / "here.json")
    run_gearfit("select", *STEADY, "--json", "--server", server.address, "--aas", tmp_path / "there.json")
    (axis,) = Shell((tmp_path / "here.json").read_bytes()).axes
    assert axis[ORDER_CODE].value == json.loads(printed.stdout)["candidates"][0]["order_code"]
    assert (tmp_path / "here.json").read_bytes() == (tmp_path / "there.json").read_bytes()


def test_check_writes_a_rejection_with_its_report(tmp_path):
    file, report = tmp_path / "axis.AASX", tmp_path / "report.html"
    run = run_gearfit("check", CODE, "--torque", 186, "--speed", 100, "--aas", file, "--report", report)
    shell = Shell(file.read_bytes())
    assert (run.returncode, shell.axes[0]["SizingResult/Verdict"].value) == (1, "rejected")
    assert shell.axes[0]["SizingResult/Checks/nominal_torque/UtilizationPercentage"].value == "200"  # of 93 Nm
    assert shell.get_report(shell.axes[0]) == report.read_text()


def test_machine_writes_every_axis(tmp_path):
    printed = run_gearfit("machine", EXAMPLES / "case-packer.xlsx", "--json", "--aas", tmp_path / "machine.aasx")
    shell = Shell((tmp_path / "machine.aasx").read_bytes())
    assignments = json.loads(printed.stdout)["assignments"]
    assert [axis[ORDER_CODE].value for axis in shell.axes] == [each["candidate"]["order_code"] for each in assignments]
    assert [int(node["BulkCount"].value) for node in shell.parts.nodes] == [each["quantity"] for each in assignments]


def test_bom_writes_every_row_and_each_drive(tmp_path):
    file, loads = tmp_path / "cartoner.aasx", EXAMPLES / "cartoner-loads.csv"
    run_gearfit("bom", EXAMPLES / "cartoner-bom.csv", "--loads", loads, "--aas", file, env=WHOLE_CATALOG)
    shell = Shell(file.read_bytes())
    _, *nodes = shell.parts.walk()
    rows = list(csv.DictReader((EXAMPLES / "cartoner-bom.csv").read_text().splitlines()))
    assert [node["PartNumber"].value for node in nodes] == [row["Item"] for row in rows]
    items = {node["PartNumber"].value: node for node in nodes}
    assert (items["G-702"]["BulkCount"].value, items["G-702"]["TotalQuantity"].value) == ("1", "3")
    assert [items[item]["Verdict"].value for item in ("G-704", "G-705", "C-100")] == ["rejected", "unknown", "rejected"]
    assert items["G-703"]["OrderCodeIsIncomplete"].value == "true"
    drives = {axis["SizingProjectInformation/SizingProjectAxisReference"].value: axis for axis in shell.axes}
    infeed = drives[items["G-701"]["SizingProjectAxisReference"].value]
    assert infeed["SizingResult/MainComponent01/MaxTorqueUtilizationPercentage"].exact == pytest.approx(100 * 12 / 110)
    assert "PS90-005-S2/MU90-085" in shell.get_report(infeed)
    assert shell.parts["Name"].value == "cartoner-bom.csv"
    assert not any(str(EXAMPLES) in text for text in shell.files.values())


@pytest.mark.parametrize(
    ("name", "fault"),
    [("shell.xml", "use .json, .aasx"), ("axes.json", "never overwritten"), ("out.json", "same file as --output")],
)
def test_a_bad_name_is_refused_before_anything_is_written(tmp_path, name, fault):
    (tmp_path / "axes.json").write_text("[]")
    run = run_gearfit("machine", tmp_path / "axes.json", "-o", tmp_path / "out.json", "--aas", tmp_path / name)
    assert (run.returncode, fault in run.stderr) == (2, True)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("axes.json", "[]")]


def test_without_the_extra_the_flag_says_how_to_install_it(tmp_path):
    without = "import sys; sys.modules['aas_core3'] = None; from gearfit.cli.main import main; main()"
    command = [sys.executable, "-c", without, "select", *map(str, STEADY), "--aas", tmp_path / "axis.json"]
    run = subprocess.run(command, capture_output=True, text=True, env=build_environment(), cwd=ROOT, timeout=120)
    assert (run.returncode, run.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert "--aas: an Asset Administration Shell needs gearfit's aas extra" in run.stderr
    assert "pip install" in run.stderr
