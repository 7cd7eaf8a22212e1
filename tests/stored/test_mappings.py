"""A mapping that release 1.0.0 saved still answers every question about its table, and about that table's result."""

from pathlib import Path

import pytest

from gearfit.files.mapping import SavedMapping
from gearfit.files.readers.axes import AxisReader
from gearfit.files.tables.source import Source
from tests.support.axis_tables import NM_PER_LBF_IN

DIRECTORY = Path(__file__).with_name("v1") / "mapped"


@pytest.mark.parametrize("name", ["axes.csv", "result.csv"])
def test_saved_mapping_answers_all_questions(name):
    reader = AxisReader(Source.from_path(DIRECTORY / name), SavedMapping.read(DIRECTORY / "mapping.yaml").options)
    (axis,) = (reader.read_request(row)[0]["axis"] for row in reader.table.iter_rows())
    assert reader.questions == []
    assert axis["steady"] == pytest.approx({"speed_rpm": 100, "torque_nm": 177 * NM_PER_LBF_IN})
    assert axis["shaft_load"] == {"radial_force_n": 1500}
