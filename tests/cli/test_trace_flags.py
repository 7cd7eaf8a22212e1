"""A trace with open questions takes two runs: the second is the command that the first prints."""

import json
import math
import re
import shlex

import openpyxl
import pytest

from tests.support.processes import run_gearfit

SCOPE = (
    "Name|Demo\nFile|demo.csv\n\nName|ch1|ch2|ch2 (1)\nOffset|0|0|0\nScaleFactor|1|10|1\nUnit|(None)|(None)|(None)\n\n"
    "0|0|8,5|1\n100|100|8,5|1\n200|200|2|1\n300|200|2|1\n"
).replace("|", "\t")
PERCENT = "Time [s],ActVelo [°/s],ActTorque [%]\n0,0,200\n0.1,300,200\n0.2,600,30\n0.5,600,30\n"
LOG = "motor_a motor_b\n0 2\n500 3\n1000 3\n1000 1\n"
COMMANDED = "t [s],n [rpm],M [Nm],Torque command [Nm]\n0,1000,4,4\n1,1000,4,4\n"


def run_twice(server, trace, answers, *flags, exit_code=2):
    """Return the second answer. `answers` replace the placeholders of the printed command, in order."""
    first = run_gearfit("select", "--trace", trace, "--json", "--server", server.address, *flags)
    assert first.returncode == exit_code
    (command,) = re.findall("(?m)^  gearfit (.*)", first.stderr)
    remaining = iter(answers)
    words = [re.sub(r"\b(HEADING|UNIT|VALUE)\b", lambda _: next(remaining), word) for word in shlex.split(command)]
    second = run_gearfit(*words)
    assert (second.returncode, second.stderr, list(remaining)) == (0, "", []), command
    return json.loads(second.stdout)


def get_peaks(answer):
    return answer["load"]["peak_torque_nm"], answer["load"]["peak_speed_rpm"]


@pytest.mark.parametrize(
    ("text", "flags", "answers", "expected"),
    [
        (SCOPE, (), ("ch1", "rpm", "ch2", "Nm", "raw", "load", "load", "1"), (85, 200)),
        (PERCENT, ("--trace-ratio=10",), ("load", "3"), (2 * 3 * 10, 100)),
        (
            LOG,
            ("--trace-speed", "wrong"),
            ("motor_a", "rpm", "motor_b", "Nm", "10 ms", "motor", "motor", "5"),
            (15, 200),
        ),
    ],
    ids=["scope", "percent", "log"],
)
def test_all_questions_come_at_once(server, tmp_path, text, flags, answers, expected):
    (trace := tmp_path / "my trace.csv").write_text(text)
    assert get_peaks(run_twice(server, trace, answers, *flags)) == pytest.approx(expected)


def test_questions_that_hold_the_verdict_also_print_the_next_command(server, tmp_path):
    (trace := tmp_path / "trace.csv").write_text(COMMANDED)
    answer = run_twice(server, trace, ("motor", "motor", "10"), exit_code=0)
    assert get_peaks(answer) == pytest.approx((40, 100))
    assert answer["candidates"][0]["verdict"] == "VERDICT_APPROVED"


def test_a_motion_without_torque_asks_for_its_mechanism(server, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Time", "Speed", "Acceleration"])
    for tenths in range(61):
        book.active.append([tenths / 10, min(tenths, 20, 60 - tenths) / 10, 1 if tenths < 20 else 0])
    book.save(trace := tmp_path / "lift.xlsx")
    answer = run_twice(server, trace, ("100", "200", "90", "m/s", "s"))
    assert get_peaks(answer) == pytest.approx((100 * (9.81 + 1) * 0.1, 2 / 0.1 * 30 / math.pi), rel=1e-3)
