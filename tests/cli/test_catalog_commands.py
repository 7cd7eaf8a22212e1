import json
import shlex

import jsonschema
import pytest
import yaml

from gearfit.catalog import load_catalog
from gearfit.catalog.json_schema import build_catalog_json_schema
from gearfit.catalog.lint import lint_catalog
from gearfit.catalog.loader import BUILT_IN_DIRECTORY, list_catalog_files
from gearfit.solver import Configurator
from tests.support.axes import M19, build_cycle_axis, build_steady_axis
from tests.support.processes import EXAMPLES, run_gearfit

OWN = EXAMPLES / "own-catalog"


def get_statuses(candidate):
    return {check.rule: check.status.word for check in candidate.checks if check.status.word != "skipped"}


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    directory = tmp_path_factory.mktemp("catalog")
    for name, flags in (
        ("gearboxes", ("--map", "nominal_torque=Output torque", "--set", "maker=Example", "--with-kits")),
        ("kits", ("--kind", "kits", "--set", "series=example-eg")),
        ("motors", ("--kind", "motors")),
    ):
        result = run_gearfit("catalog", "import", OWN / f"{name}.csv", "--into", directory, *flags)
        assert result.returncode == 0, result.stderr
    return directory


def test_from_spreadsheets_to_a_selection(imported):
    assert "Findings: none" in run_gearfit("catalog", "lint", imported).stdout
    flags = (
        "--torque",
        30,
        "--speed",
        200,
        "--series",
        "example-eg",
        "--set",
        "axis.motor_filter.maker=Example",
        "--json",
    )
    best = json.loads(run_gearfit("select", "--catalog", imported, *flags).stdout)["candidates"][0]
    assert (best["order_code"], best["motor"], best["verdict"]) == ("EG080-010/EK080-19", "EM-400", "VERDICT_APPROVED")
    assert (best["nominal_torque_nm"], best["mass_kg"]) == pytest.approx((800 * 0.11298483, 6.6 * 0.45359237))


def test_the_generic_method_leaves_what_is_not_stated_to_confirm(imported):
    configurator = Configurator(load_catalog([imported]))
    axis = build_cycle_axis(
        (0.1, 0, 100, 140), (5, 100, 100, 20), shaft_load={"radial_force_n": 100}, emergency_stop_torque_nm=200
    )
    actual = get_statuses(configurator.check({"axis": axis, "order_code": "eg080-10"}).candidate)
    assert {rule for rule, status in actual.items() if status != "pass"} == {"radial_load", "emergency_stop"}
    # The peak rating is 1,300 lbf·in, or 146.9 Nm.
    assert (
        get_statuses(configurator.check({"axis": axis | {"torque_factor": 1.05}, "order_code": "EG080-010"}).candidate)[
            "overload"
        ]
        == "fail"
    )


def test_files_follow_the_json_schema(imported):
    schema = json.loads(run_gearfit("catalog", "schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in list_catalog_files([BUILT_IN_DIRECTORY, imported, OWN / "spn-speeds.yaml"]):
        validator.validate(yaml.load(path.read_text(), yaml.CSafeLoader))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(
            {"format_version": 1, "overrides": [{"series": "a", "source": "b", "rows": {"speed": 1}}]},
            build_catalog_json_schema(),
        )


def test_an_override_gives_spn_its_speed_limits(configurator):
    own, request = (
        Configurator(load_catalog([OWN / "spn-speeds.yaml"])),
        {"axis": build_steady_axis(20), "order_code": "U44.4"},
    )
    assert [each.check(request).candidate.verdict.word for each in (configurator, own)] == ["confirm", "approved"]
    assert own.catalog.version != configurator.catalog.version
    assert "made up" in next(
        check.source for check in own.check(request).candidate.checks if check.rule == "input_speed"
    )


def test_a_faulty_row_stops_the_import_and_an_earlier_file_stays(tmp_path):
    table, directory = tmp_path / "list.csv", tmp_path / "catalog"
    table.write_text(
        "maker,model,ratio,nominal torque\nAcme,A1,5,40\nAcme,A1,7,30\nAcme,A2,5,-1\nParker,PS60-003-S2,3,99\n"
    )
    refused = run_gearfit("catalog", "import", table, "--into", directory)
    assert (refused.returncode, "row 4, column D" in refused.stderr, directory.exists()) == (2, True, False)
    assert (
        "1 rows are built in already"
        in run_gearfit("catalog", "import", table, "--into", directory, "--skip-bad-rows").stdout
    )
    catalog = load_catalog([directory])
    assert [each.code for each in catalog.gearboxes if each.series == "acme"] == ["A1 (i=5)", "A1 (i=7)"]
    assert (
        get_statuses(
            Configurator(catalog).check({"axis": build_steady_axis(10, motor=M19), "order_code": "a1 (i=7)"}).candidate
        )["adapter"]
        == "confirm"
    )
    assert "--force" in run_gearfit("catalog", "import", table, "--into", directory, "--skip-bad-rows").stderr


def test_lint_finds_a_date_for_a_ratio_and_a_placeholder_for_a_force(tmp_path):
    gearbox = {"code": "Z-1", "size": "1", "ratio": 46296, "nominal_torque_nm": 40, "radial_force_n": 99999}
    series = {"id": "z", "maker": "Acme", "name": "Z", "source": {"title": "List"}, "gearboxes": [gearbox]}
    (tmp_path / "z.json").write_text(json.dumps({"format_version": 1, "series": [series]}))
    actual = [each.message.split()[0] for each in lint_catalog(load_catalog([tmp_path])) if each.subject == "Z-1"]
    assert actual == ["ratio", "radial_force_n"]


def test_lint_finds_each_kind_of_fault(tmp_path, configurator):
    valid = {"size": "1", "ratio": 5, "nominal_torque_nm": 100, "mass_kg": 3}
    gearboxes = [
        valid | {"code": "A-5"},
        valid | {"code": "a 5"},
        valid | {"code": "B", "ratio": 6, "peak_torque_nm": 80},
        valid | {"code": "C", "ratio": 7, "mass_kg": 3000},
        valid | {"code": "D", "mass_kg": 4},
    ]
    kit = {
        "code": "K",
        "series": "parker-ps",
        "size": "61",
        "pilot_diameter_mm": 60,
        "bolt_circle_mm": 75,
        "shaft_diameter_mm": 11,
    }
    series = {"id": "own", "maker": "Own", "name": "Own", "source": {"title": "Test"}, "gearboxes": gearboxes}
    (tmp_path / "own.json").write_text(json.dumps({"format_version": 1, "series": [series], "kits": [kit]}))
    assert {(finding.kind, finding.subject) for finding in lint_catalog(load_catalog([tmp_path]))} == {
        ("duplicate", "a 5"),
        ("peak below nominal", "B"),
        ("unit slip", "C"),
        ("never chosen", "D"),
        ("kit fits nothing", "K"),
    }
    assert (run_gearfit("catalog", "lint", tmp_path).returncode, lint_catalog(configurator.catalog)) == (1, [])


def test_the_printed_command_imports_the_list_and_its_mapping_the_next(tmp_path):
    for name, code in (("first.csv", "Z1"), ("next one.csv", "Z2")):
        content = f"Модель;Ratio;Tq [lb-in];Mass\n{code};10;400;1800\n"
        (tmp_path / name).write_bytes(content.encode("cp1251"))
    flags = ("--into", "own", "--encoding", "cp1251", "--save-map", "acme.yaml")
    refused = run_gearfit("catalog", "import", "first.csv", *flags, "--map", "nominal_torque=Tq", cwd=tmp_path)
    assert (refused.returncode, "45.1939 Nm" in refused.stderr, (tmp_path / "own").exists()) == (2, True, False)
    words = shlex.split(refused.stderr.splitlines()[-1])[1:]
    for placeholder, value in {"HEADING": "Модель", "VALUE": "Acme Gears", "UNIT": "g"}.items():
        words = [word.replace(placeholder, value) for word in words]
    assert run_gearfit(*words, cwd=tmp_path).returncode == 0
    assert (
        run_gearfit("catalog", "import", "next one.csv", "--into", "new", "--map", "acme.yaml", cwd=tmp_path).returncode
        == 0
    )
    for directory, code in (("own", "Z1"), ("new", "Z2")):
        (gearbox,) = (each for each in load_catalog([tmp_path / directory]).gearboxes if each.series == "acme-gears")
        assert (gearbox.code, gearbox.mass_kg, round(gearbox.nominal_torque_nm, 1)) == (code, 1.8, 45.2)
