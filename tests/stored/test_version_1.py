"""Files that release 1.0.0 wrote, or shipped as examples, still open whole. Never rewrite those in `v1/`."""

from pathlib import Path

import openpyxl
import pytest

from gearfit.catalog import load_catalog
from gearfit.files.readers.requests import parse_request, read_request_data
from gearfit.files.workbench import Workbench
from gearfit.solver.spec.requests import SelectRequest
from tests.support.processes import run_gearfit

STORED = Path(__file__).with_name("v1")


def test_an_imported_catalog_keeps_its_figures():
    catalog = load_catalog([STORED / "catalog"])
    own = {gearbox.code: gearbox for gearbox in catalog.gearboxes if gearbox.series == "example-eg"}
    assert sorted(own) == ["EG060-005", "EG060-010", "EG080-005", "EG080-010"]
    assert own["EG060-005"].nominal_torque_nm == pytest.approx(350 * 0.112984829)  # 350 lbf in
    assert sum(kit.series == "example-eg" for kit in catalog.kits) == 2
    assert sum(motor.maker == "Example" for motor in catalog.motors.listed) == 2


@pytest.mark.parametrize("path", sorted((STORED / "requests").iterdir()), ids=lambda path: path.stem)
def test_a_request_is_answered(configurator, path):
    answer = configurator.select(parse_request(SelectRequest, read_request_data(path)))
    assert bool(answer.candidates) == (path.stem != "nothing-fits")


@pytest.mark.parametrize(("name", "axes"), [("sized-machine.xlsx", 12), ("template.xlsx", 2)])
def test_a_workbook_is_read_with_all_its_axes(name, axes):
    answer = Workbench().optimize_workbook({"workbook": (STORED / name).read_bytes()})
    # The template's second axis overloads its motor, whose ratings were not known then.
    assert len(answer.machine.assignments) + len(answer.machine.unsolved_axes) == axes
    assert [axis.axis_name for axis in answer.machine.unsolved_axes if axis.axis_name != "Indexer"] == []


def test_an_audited_batch_runs_again(tmp_path):
    assert run_gearfit("batch", STORED / "audited-batch.xlsx", "-o", tmp_path / "again.xlsx").returncode in (0, 1)
    header, *rows = openpyxl.load_workbook(tmp_path / "again.xlsx").active.values
    assert len(rows) == 4
    assert "error" not in [row[header.index("gearfit_status")] for row in rows]
