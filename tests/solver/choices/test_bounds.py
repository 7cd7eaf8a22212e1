"""Bounds for unknown bores, masses and lengths."""

import numpy as np
import pytest

from gearfit.catalog import load_catalog
from gearfit.solver.choices.bounds import BOUND_COLUMNS, FrameTable
from gearfit.solver.choices.rows import CatalogColumns

NAN = np.nan


def compute_bounds(column, *frames):
    """Each of `frames` is one gearbox: series, torque in Nm, width in mm, value."""
    series, torque_nm, width_mm, values = np.array(frames, dtype=float).T
    table = FrameTable(np.arange(len(frames)), series.astype(np.intp), torque_nm, width_mm)
    return table.compute_bound(values, BOUND_COLUMNS[column]).tolist()


def test_bore_is_bounded_by_next_size_before_other_series():
    frames = [(0, 20, NAN, NAN), (0, 50, NAN, 19), (0, 150, NAN, 24), (1, 20, NAN, 32)]
    assert compute_bounds("bore_upper_bound_mm", *frames) == [19, 19, 24, 32]


def test_peers_have_similar_width_or_else_similar_torque():
    peers = [(1, 500, 50, 14), (1, 20, 60, 19), (2, 35, NAN, 16), (2, 41, NAN, 24)]
    assert compute_bounds("bore_upper_bound_mm", (0, 20, 42, NAN), *peers)[0] == 16


def test_mass_is_bounded_by_lightest_of_smaller_size_and_peers():
    frames = [(0, 100, NAN, NAN), (0, 40, NAN, 2), (0, 10, NAN, 0.5)]
    assert compute_bounds("mass_lower_bound_kg", *frames, (1, 120, NAN, 4))[0] == 2
    assert compute_bounds("mass_lower_bound_kg", *frames, (1, 120, NAN, 1.5))[0] == 1.5


def test_no_bound_without_similar_gearbox():
    assert np.isnan(compute_bounds("mass_lower_bound_kg", (0, 100, NAN, NAN), (1, 1000, NAN, 20))[0])


@pytest.mark.parametrize(("code", "expected_mm"), [("AB042-005-S1-P2", 14), ("AB060-020-S1-P2", 19)])
def test_built_in_bore_bound(code, expected_mm):
    columns = CatalogColumns(catalog := load_catalog())
    assert columns.get_gearbox_column("bore_upper_bound_mm")[catalog.codes.decode(code).gearbox] == expected_mm
