"""The command renders field references as its flags, in process and with --server."""

import pytest

from gearfit.catalog.fields import get_field_specs
from gearfit.solver.spec.axis import Steady
from tests.support.processes import run_gearfit

STEADY = ("--torque", 40, "--speed", 100)


@pytest.fixture(params=["in process", "server"])
def engine_flags(request):
    return ("--server", request.getfixturevalue("server").address) if request.param == "server" else ()


def test_an_error_names_flags(engine_flags):
    error = run_gearfit("select", *STEADY, "--objective", "price", *engine_flags).stderr
    assert error.startswith("gearfit: --objective: ")
    assert ("--prices" in error, "price_list" in error) == (True, False)


def test_a_note_names_the_path_that_set_takes(engine_flags):
    output = run_gearfit("check", "PS90-010-S2", *STEADY, "--explain", *engine_flags).stdout
    assert " axis.shaft_load.radial_force_n" in output


def test_an_axis_field_is_shown_as_its_flag_only_if_the_flag_set_it():
    assert run_gearfit("select", "--torque", "x", "--speed", 1).stderr.startswith("gearfit: --torque: ")
    error = run_gearfit("select", "--set", "axis.steady.torque_nm=x", "--speed", 1).stderr
    assert error.startswith("gearfit: axis.steady.torque_nm: ")


def test_help_comes_from_the_field_metadata():
    metadata = get_field_specs(Steady)["power_kw"].metadata
    output = " ".join(run_gearfit("select", "--help").stdout.split())
    assert f"{metadata.label}, in kW unless a unit is given. {metadata.help}" in output
