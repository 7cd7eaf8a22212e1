"""The layout of the command's answer, and the flags that it prints or takes."""

import json
import shlex

import pytest

from tests.support.axes import build_steady_axis
from tests.support.processes import EXAMPLES, WHOLE_CATALOG, run_gearfit

# A hoist with a made-up motor whose brake torque is not given.
HOIST = {
    "belt": {
        "mass_kg": 20,
        "pulley_diameter_mm": 100,
        "lifting": True,
        "move": {"distance_mm": 500, "time_s": 1, "pause_s": 1},
    },
    "motor": {"designation": "AM8042-0F11-0000"},
}


@pytest.fixture
def hoist_file(tmp_path):
    (path := tmp_path / "hoist.json").write_text(json.dumps({"axis": HOIST}))
    return path


def select_json(*arguments):
    return json.loads(run_gearfit("select", *arguments, "--json").stdout)


def test_the_recommendation_comes_first_and_the_alternatives_last(hoist_file):
    output = run_gearfit("select", hoist_file).stdout
    code = select_json(hoist_file)["candidates"][0]["order_code"]
    titles = [f"\nRecommended: {code} ", "\nTo order\n", "\nStill open\n", "\nAlternatives"]
    positions = [output.index(title) for title in titles]
    assert positions == sorted(positions)


@pytest.mark.parametrize(
    "choice", [{"motor_filter": {"name_contains": "AM8042"}}, {"motors": [HOIST["motor"] | {"mass_kg": 77}]}]
)
def test_the_printed_flags_work_when_gearfit_chose_the_motor(tmp_path, choice):
    (path := tmp_path / "hoist.json").write_text(json.dumps({"axis": {"belt": HOIST["belt"], **choice}}))
    first = select_json(path)["candidates"][0]
    output = run_gearfit("select", path).stdout.replace("\\\n", "")
    (flags,) = (line for line in output.splitlines() if "=VALUE" in line)
    flags = shlex.split(flags.replace("brake_torque_nm=VALUE", "brake_torque_nm=9").replace("=VALUE", "=7"))
    candidates = select_json(path, *flags, "--limit", 200)["candidates"]
    assert next(each for each in candidates if each["gearbox_code"] == first["gearbox_code"])["missing_inputs"] == []


def test_the_motor_flag_picks_a_listed_motor_with_its_values(tmp_path):
    motors = [{"designation": "NX420", "rated_torque_nm": 4}, {"designation": "NX430", "rated_torque_nm": 8}]
    (path := tmp_path / "axis.json").write_text(json.dumps({"axis": build_steady_axis(40, motors=motors)}))
    output = run_gearfit("check", path, "PS90-010-S2", "--motor", "NX430", "--json").stdout
    limits = {check["rule"]: check.get("limit") for check in json.loads(output)["candidate"]["checks"]}
    assert limits["motor_rms_torque"] == 8


def test_a_design_concern_is_not_called_recommended():
    # At ratio 3, 1 kg m² is 0.11 kg m² at a motor whose rotor has a few kg cm².
    axis = ("--torque", 5, "--speed", 100, "--ratio", 3, "--motor", "NX420EAP", "--set", "axis.load_inertia_kgm2=1")
    output = run_gearfit("select", *axis, "--series", "parker-ps").stdout
    assert ("Recommended" in output, "not recommended" in output, "Design review: " in output) == (False, True, True)


def test_the_printed_flags_settle_the_missing_inputs(hoist_file):
    best = select_json(hoist_file)["candidates"][0]
    assert "axis.motor.brake_torque_nm" in [each["field_path"] for each in best["missing_inputs"]]
    output = run_gearfit("check", hoist_file, best["order_code"]).stdout.replace("\\\n", "")
    (flags,) = (line for line in output.splitlines() if "=VALUE" in line)
    flags = shlex.split(flags.replace("brake_torque_nm=VALUE", "brake_torque_nm=9").replace("=VALUE", "=1"))
    checked = json.loads(run_gearfit("check", hoist_file, best["order_code"], *flags, "--json").stdout)
    assert checked["candidate"]["missing_inputs"] == []


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_fits_120_columns(path):
    output = run_gearfit("select", path, "--explain", "--limit", 3, env=WHOLE_CATALOG).stdout
    output += run_gearfit("select", path, env=WHOLE_CATALOG).stdout
    assert "Catalog" in output
    assert [line for line in output.splitlines() if len(line) > 120] == []


def test_routine_assumptions_need_explain_and_others_do_not(hoist_file):
    assumptions = {each["code"]: each["text"][:30] for each in select_json(hoist_file)["assumptions_details"]}
    brief, full = (run_gearfit("select", hoist_file, *flags).stdout for flags in ((), ("--explain",)))
    assert (assumptions["default_life"] in brief, assumptions["default_life"] in full) == (False, True)
    assert assumptions["efficiency_unstated"] in brief


def test_guideline_flags_change_the_first_candidate():
    # 36 Nm uses 97 % of a PS60's 37 Nm at ratio 5, and 33 % of a PS90's 110 Nm.
    axis = ("--torque", 36, "--speed", 100, "--ratio", 5, "--series", "parker-ps")
    cases = [(), ("--no-guidelines",), ("--min-margin", 0.01), ("--objective", "mass", "--guidelines")]
    sizes = [select_json(*axis, *flags)["candidates"][0]["size"] for flags in cases]
    assert sizes == ["PS90", "PS60", "PS60", "PS90"]
