"""The limits of docs/operations.md that need no server, each just inside and just outside.

Where the true size is too slow, the test holds the constant to the documented figure and then lowers it.
The limits of messages, lists and queues are in tests/server/, and a workbook's unpacked size in tests/files/.
"""

import io
import json

import openpyxl
import pytest

from gearfit.catalog import InputError, documents
from gearfit.catalog.documents import parse_json, parse_yaml, read_document
from gearfit.files.readers import trace_samples
from gearfit.files.tables import workbook
from gearfit.files.workbench import Workbench
from gearfit.solver.machine import shortlist
from gearfit.solver.model import context
from gearfit.solver.spec.requests import SelectRequest
from tests.support.axes import M19, build_steady_axis
from tests.support.traces import read_trace_text


@pytest.fixture
def lower_limit(monkeypatch):
    def set_limit(module, name, documented, to):
        assert getattr(module, name) == documented
        monkeypatch.setattr(module, name, to)

    return set_limit


@pytest.mark.parametrize("parse", [parse_yaml, parse_json])
def test_nesting(parse):
    assert json.dumps(parse("[" * 32 + "]" * 32)).count("[") == 32
    with pytest.raises(InputError, match="nested more than 32"):
        parse("[" * 33 + "]" * 33)


def test_nesting_through_an_alias():
    def build_nested_yaml(depth):  # in the outer mapping, with the anchor's two levels
        return "a: &a [[]]\nb: " + "[" * (depth - 3) + "*a" + "]" * (depth - 3)

    assert json.dumps(parse_yaml(build_nested_yaml(32))["b"]).count("[") == 31
    with pytest.raises(InputError, match="nested more than 32"):
        parse_yaml(build_nested_yaml(33))


def test_values_repeated_by_aliases(lower_limit):
    lower_limit(documents, "MAX_ALIASED_VALUES", 1_000_000, to=6)
    twice = "one: &one 1\npair: &pair {a: 1}\nall: [*pair, *pair"  # a pair is three: itself, a name and a value
    assert parse_yaml(twice + "]")["all"] == [{"a": "1"}] * 2
    with pytest.raises(InputError, match="aliases repeat"):
        parse_yaml(twice + ", *one]")


def test_values_of_a_yaml_file(lower_limit):
    lower_limit(documents, "MAX_YAML_VALUES", 2_000_000, to=5)
    assert parse_yaml("a: [1, 2]") == {"a": ["1", "2"]}
    with pytest.raises(InputError, match="has over 5 names and values; split it"):
        parse_yaml("a: [1, 2, 3]")


def test_a_files_size(tmp_path):
    path = tmp_path / "padded.json"
    path.write_bytes(b"[1]".ljust(64 * 2**20))
    assert read_document(path) == [1]
    with path.open("ab") as stream:
        stream.write(b" ")
    with pytest.raises(InputError, match="larger than 64 MB"):
        read_document(path)
    path.unlink()


def test_cells_of_a_sheet(lower_limit):
    def read_sheet(row_count):
        book, content = openpyxl.Workbook(), io.BytesIO()
        for _ in range(row_count):
            book.active.append([1])
        book.save(content)
        return workbook.Workbook(content.getvalue()).read_sheet("Sheet")

    lower_limit(workbook, "MAX_CELL_COUNT", 10_000_000, to=12)
    assert read_sheet(12)
    with pytest.raises(InputError, match="over 12 cells"):
        read_sheet(13)


def test_samples_of_a_trace(lower_limit):
    def read_trace_axis(samples):
        lines = ["time [s],speed [rpm],torque [Nm]", *(f"{at / 100},100,40" for at in range(samples))]
        return read_trace_text("\n".join(lines), ratio=1)

    lower_limit(trace_samples, "MAX_SAMPLES", 5_000_000, to=200)
    assert read_trace_axis(200)[0]["cycle"]
    with pytest.raises(InputError, match="over 200 samples"):
        read_trace_axis(201)


def test_a_machines_time_limit(configurator):
    assert configurator.optimize_machine({"axes": [build_steady_axis(40)], "time_limit_s": 3600}).assignments
    with pytest.raises(InputError, match="time_limit_s: must be 3600 or less"):
        configurator.optimize_machine({"axes": [build_steady_axis(40)], "time_limit_s": 3600.001})


def test_axes_of_a_report(configurator):
    # The first axis is faulty, so that a report within the limit is refused for that instead of being written.
    def get_report_error(count):
        axes = [build_steady_axis(40, motor={"designation": "NX9000"})] + [build_steady_axis(40)] * (count - 1)
        with pytest.raises(InputError) as refused:
            Workbench(configurator.catalog).render_report({"machine": {"axes": axes}})
        return str(refused.value)

    assert "axes[0].motor" in get_report_error(200)
    assert "up to 200 axes" in get_report_error(201)


def test_options_of_a_machine(configurator, lower_limit):
    def optimize_machine(count):  # of the two PS90 with this ratio, only the one with low backlash is left
        one_option = {"sizes": ["PS90"], "min_ratio": 10, "max_ratio": 10, "max_backlash_arcmin": 4}
        return configurator.optimize_machine({"axes": [build_steady_axis(40, requirements=one_option)] * count})

    lower_limit(shortlist, "MAX_OPTIONS", 1_000_000, to=3)
    assert len(optimize_machine(3).assignments) == 3
    with pytest.raises(InputError, match="over 3 ") as error_info:
        optimize_machine(4)
    assert error_info.value.violations[0].code == "too_many_options"


def test_pairings_of_motors_and_gearboxes(configurator, lower_limit):
    def build_request(motors):
        return SelectRequest.parse(
            {"axis": build_steady_axis(40, motors=[M19 | {"designation": f"M{n}"} for n in range(motors)])}
        )

    rows = len(configurator.create_context(build_request(1)).build_case(build_request(1).axis).rows)
    lower_limit(context, "MAX_CHOICES", 10_000_000, to=2 * rows)
    assert configurator.select(build_request(2)).candidates
    with pytest.raises(InputError, match="pairings; offer at most 2"):
        configurator.select(build_request(3))
