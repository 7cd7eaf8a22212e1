"""Every trace in trace_corpus.yaml gives its expected peaks, open questions or errors."""

from pathlib import Path

import pytest
import yaml

from gearfit.catalog import InputError
from tests.support.traces import AT_LOAD, read_trace_text

CASES = yaml.safe_load(Path(__file__).with_name("trace_corpus.yaml").read_text(encoding="utf-8"))
MOTOR = {"rated_torque_nm": 4, "peak_torque_nm": 14, "inertia_kgcm2": 0.001}


def read_case(case):
    text = f"{case['header']}|{case.get('rows', '0,1000,4|1,1000,4')}".replace("|", "\n")
    return read_trace_text(text, {"motor": MOTOR} if case.get("motor") else {}, **case.get("settings", AT_LOAD))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["header"][:50])
def test_trace_gives_the_expected_result(case):
    if case.get("refused"):
        with pytest.raises(InputError, match=case.get("location")) as raised:
            read_case(case)
        assert [violation.code for violation in raised.value.violations] == case["refused"]
        return
    axis, _, questions = read_case(case)
    codes = [message.code for message in axis.get("open_questions", []) if message.code != "trace_question"]
    assert codes + [question.code for question in questions] == case.get("held", [])
    assert ("open_questions" in axis) == ("held" in case)
    if "peaks" in case:
        segments = axis["cycle"]["segments"]
        peak_rpm = max(abs(segment[name]) for segment in segments for name in ("start_speed_rpm", "end_speed_rpm"))
        peak_nm = max(abs(segment["torque_nm"]) for segment in segments)
        assert [peak_nm, peak_rpm] == pytest.approx(case["peaks"], rel=1e-4)
