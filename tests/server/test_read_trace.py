import pytest

from gearfit.catalog import InputError

# Ten to one: 3,000 rpm and 2 Nm at the motor are 300 rpm and, with no losses, 20 Nm at the load.
CORNERS = b"t [s],motor speed [rpm],motor torque [Nm]\n0,0,2\n0.5,3000,2\n1,3000,1\n1.5,0,0\n2,0,0\n"


def test_a_trace_becomes_a_cycle_that_select_takes(client):
    answer = client.read_trace({"trace": CORNERS, "ratio": 10, "efficiency": 1, "corners": True})
    assert max(segment.end_speed_rpm for segment in answer.cycle.segments) == pytest.approx(300)
    assert max(segment.torque_nm for segment in answer.cycle.segments) == pytest.approx(20)
    assert client.select({"axis": {"cycle": answer.cycle.model_dump()}}).load.peak_torque_nm == pytest.approx(20)


def test_a_trace_becomes_the_motion_of_a_mechanism(client):
    trace = b"t [s],speed [mm/s]\n0,0\n0.5,800\n1,800\n1.5,0\n"
    answer = client.read_trace({"trace": trace, "mechanism": "belt", "corners": True})
    assert answer.cycle is None
    assert max(segment.end_speed_m_s for segment in answer.motion) == pytest.approx(0.8)


def test_a_fault_names_the_field_and_no_flag(client):
    with pytest.raises(InputError) as raised:
        client.read_trace({"trace": CORNERS, "speed_at": "motor", "torque_at": "motor"})
    assert [fault.field for fault in raised.value.violations] == ["ratio"]
    assert "--" not in str(raised.value)
