import json

from tests.solver.machine.brute_force import MOTORS
from tests.support.axes import build_steady_axis
from tests.support.processes import run_gearfit


def test_the_terminal_and_the_report_show_a_shared_motor_as_one_spare(tmp_path):
    # At ratio 10, 20 Nm needs the 3 Nm motor and 50 Nm the 7 Nm one. With one spare, both take the larger.
    requirements = {"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10}
    axes = [build_steady_axis(nm, name=f"A{nm}", motors=MOTORS[:2], requirements=requirements) for nm in (20, 50)]
    request, report = tmp_path / "machine.json", tmp_path / "report.html"
    request.write_text(json.dumps({"axes": axes}))
    lines = [
        line.split()
        for line in run_gearfit("machine", request, "--max-distinct-motors", 1, "--report", report).stdout.splitlines()
    ]
    assert ["P7", "motor", "2"] in [line[:3] for line in lines]
    assert [line[3] for line in lines if line[:2] in (["A20", "1"], ["A50", "1"])] == ["P7", "P7"]
    assert next(line[3] for line in lines if line[:2] == ["this", "machine"]) == "1"
    assert next(line[4] for line in lines if line[:3] == ["each", "axis", "alone"]) == "2"
    assert ", 1 distinct motor</b>" in report.read_text()
