"""Build the override that completes a motor family or a gearbox size with values from a datasheet."""

from collections.abc import Mapping
from typing import Any

from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.messages import Message
from gearfit.catalog.model import Catalog
from gearfit.catalog.motor_schema import MotorOverride, MotorValues
from gearfit.catalog.order_codes import make_code_key
from gearfit.catalog.schema import FORMAT_VERSION, Figures, Gearbox

_IDENTITY_FIELDS = {"code", "hub_code", "size_name", "designation"}


def build_override_document(
    catalog: Catalog, name: str, values: Mapping[str, Any], source: str, stages: int | None = None
) -> dict[str, Any]:
    """Return a catalog document that overrides `values` for the motor, gearbox size or gearbox called `name`.

    A motor's fields may have their request paths, such as `axis.motor.mass_kg`. `stages` narrows a gearbox size.
    Raises `InputError` for an unknown name, field or value.
    """
    if not values:
        raise InputError("set", Message("no_values", t"is required; give at least one FIELD=VALUE"))
    if not (source := source.strip()):
        raise InputError("source", Message("source_required", t"is empty; name the document that has these values"))
    if identity_fields := sorted(_IDENTITY_FIELDS & {path.rpartition(".")[2] for path in values}):
        raise InputError(
            identity_fields[0], Message("identity_override", t"names the product, and cannot be completed")
        )
    if catalog.motors.has_name(name):
        if stages is not None:
            raise InputError("stages", Message("stages_for_motor", t"applies only to a gearbox size; remove it"))
        fields = {path.removeprefix("axis.").removeprefix("motor."): value for path, value in values.items()}
        override = MotorOverride.parse({"motor": name.strip(), "source": source, "values": MotorValues.parse(fields)})
        return {
            "format_version": FORMAT_VERSION,
            "motor_overrides": [override.model_dump(mode="json", exclude_unset=True)],
        }
    series, where = _select_gearboxes(catalog, name, stages)
    rows = Figures.parse(dict(values)).model_dump(mode="json", exclude_unset=True)
    # A list in `rows` has one entry per size, so a list of bores is written with slashes.
    rows |= {field: "/".join(f"{each:.10g}" for each in row) for field, row in rows.items() if isinstance(row, list)}

    return {
        "format_version": FORMAT_VERSION,
        "overrides": [{"series": series, "source": source, "where": where, "rows": rows}],
    }


def _select_gearboxes(catalog: Catalog, name: str, stages: int | None) -> tuple[str, dict[str, list[Any]]]:
    """Return the series id and the `where` selector for a size name or an order code."""
    key = make_code_key(name)
    members = [gearbox for gearbox in catalog.gearboxes if make_code_key(gearbox.size_name) == key]
    where: dict[str, list[Any]] = {}
    if not members:
        members = [gearbox := _find_gearbox(catalog, name)]
        where = {"ratio": [gearbox.ratio], "backlash_class": [gearbox.backlash_class]}
        where["input_style"] = [gearbox.input_style.word]
        where |= {"output_shaft": [gearbox.output_shaft.word]} if gearbox.output_shaft else {}
        where |= {"stages": [gearbox.stages]} if gearbox.stages else {}
    if stages is not None:
        if not (members := [gearbox for gearbox in members if gearbox.stages == stages]):
            raise InputError(
                "stages", Message("selector_unmatched", t"{name:quoted} has no variant with {stages} stages")
            )
        where["stages"] = [stages]
    if len(series_ids := sorted({gearbox.series for gearbox in members})) > 1:
        text = t"{name:quoted} is a size of {series_ids:list}; give an order code"
        raise InputError("name", Message("ambiguous_size", text))
    return series_ids[0], {"size": list(dict.fromkeys(gearbox.size for gearbox in members)), **where}


def _find_gearbox(catalog: Catalog, code: str) -> Gearbox:
    if decoded := catalog.codes.find(code):
        return catalog.gearboxes[decoded.gearbox]
    names = [
        *(gearbox.size_name for gearbox in catalog.gearboxes),
        *(each.designation for each in catalog.motors.listed),
    ]
    suggestion = suggest_name(code, dict.fromkeys(names))
    text = t"{code:quoted} is not a motor, gearbox size or order code of this catalog; {suggestion}"
    raise InputError("name", Message("unknown_product", text))
