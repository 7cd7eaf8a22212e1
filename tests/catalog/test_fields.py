from collections import defaultdict
from typing import Annotated

import pytest

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import FieldMetadata, get_field_specs, iter_fields
from gearfit.catalog.records import Positive, Record
from gearfit.solver.spec.axis import LOADS, Axis
from gearfit.solver.spec.requests import SelectRequest

# Longer suffixes come first.
UNITS_BY_SUFFIX = {
    **{"_nm_per_arcmin": "Nm/arcmin", "_m_s2": "m/s²", "_m_s": "m/s", "_kgcm2": "kg cm²", "_kgm2": "kg m²"},
    **{"_arcmin": "arcmin", "_percent": "%", "_days": "days", "_rpm": "rpm", "_deg": "°", "_nm": "Nm", "_mm": "mm"},
    **{"_kg": "kg", "_kw": "kW", "_db": "dB(A)", "_v": "V", "_n": "N", "_s": "s", "_h": "h", "_c": "°C"},
    **{"_v_per_krpm": "V/krpm", "_ohm": "Ω", "_mh": "mH", "_hz": "Hz", "_a": "A"},
    "_curve": "rpm:Nm",
}


def test_every_field_has_a_label():
    assert [spec.path for spec in iter_fields(SelectRequest) if not spec.metadata.label] == []


def test_unit_matches_name_suffix():
    for spec in iter_fields(Axis):
        if expected := next((unit for suffix, unit in UNITS_BY_SUFFIX.items() if spec.name.endswith(suffix)), None):
            assert spec.metadata.unit == expected, spec.path


@pytest.mark.parametrize("load_kind", LOADS)
def test_heading_and_unit_identify_one_field_of_an_axis(load_kind):
    names_by_heading = defaultdict(set)
    for spec in iter_fields(Axis):
        if "[]" not in spec.path and spec.path.partition(".")[0] not in set(LOADS) - {load_kind}:
            for heading in (spec.label, *spec.metadata.aliases, *spec.metadata.ambiguous_aliases):
                names_by_heading[heading.casefold(), spec.metadata.unit].add(spec.name)
    assert {heading: names for heading, names in names_by_heading.items() if len(names) > 1} == {}


def test_iter_fields_yields_nested_paths_with_types_and_metadata():
    class Wheel(Record):
        diameter_mm: Annotated[Positive | None, FieldMetadata("Wheel diameter", "mm", aliases=["Rad"])] = None

    class Cart(Record):
        wheels: Annotated[tuple[Wheel, ...], FieldMetadata("Wheels")]

    wheels, diameter = iter_fields(Cart, "cart.")
    assert (wheels.path, wheels.is_group, wheels.is_list, wheels.is_required) == ("cart.wheels", True, True, True)
    assert (diameter.path, diameter.value_type) == ("cart.wheels[].diameter_mm", float)
    assert (diameter.heading, diameter.metadata.aliases) == ("Wheel diameter [mm]", ["Rad"])


def test_choices_come_from_enums_and_literals():
    specs = {spec.path: spec for spec in iter_fields(Axis)}
    assert specs["output_stage.kind"].choices == ("belt", "gear")
    assert specs["service.load_shocks"].choices == ("uniform", "medium", "heavy")
    assert get_field_specs(Axis)["life_h"].choices == ()


@pytest.mark.parametrize(
    ("data", "field", "code", "parameters"),
    [
        ({"quantity": 0}, "quantity", "below_minimum", {"minimum": 1, "value": 0}),
        ({"life_h": "long"}, "life_h", "wrong_type", {"expected_type": "a number", "value": "long"}),
        ({"life": 1}, "life", "unknown_field", {"suggestion": "life_h"}),
        ({"steady": {"speed_rpm": 1, "torque_nm": 1, "power_kw": 1}}, "steady.power_kw", "conflicting_fields", {}),
    ],
)
def test_validation_error_has_code_and_parameters(data, field, code, parameters):
    with pytest.raises(InputError) as raised:
        Axis.parse(data)
    (violation,) = raised.value.violations
    assert (violation.field, violation.code, violation.message.parameters) == (field, code, parameters)
