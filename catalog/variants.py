"""Expand a series' tables into one record per orderable variant."""

import functools
import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.messages import Message
from gearfit.catalog.records import unwrap_type
from gearfit.catalog.schema import Figures, Gearbox, ListedGearbox, Listing, Override, Series, Table, Where

type Draft = dict[str, Any]

_PLACEHOLDER = re.compile(r"\{(\w+)(?::(\d))?\}")
_ARCMIN_PER_RAD = 60 * 180 / math.pi
_UNKNOWN_CELL = "-"

_INERTIA_FIELDS = ("inertia_kgcm2", "inertia_kgmm2", "bore_inertias_kgcm2")
# Overriding a key removes these other forms of the same value.
_ALTERNATIVE_FORMS = {
    "peak_torque_factor": ("peak_torque_nm",),
    "emergency_torque_factor": ("emergency_torque_nm",),
    "stiffness_knm_per_rad": ("stiffness_nm_per_arcmin",),
    "inertia_kgmm2": ("inertia_kgcm2", "bore_inertias_kgcm2"),
    "inertia_kgcm2": ("bore_inertias_kgcm2",),
    "bore_inertias_kgcm2": ("inertia_kgcm2", "inertia_kgmm2"),
    "overall_length_mm": ("length_mm",),
    "nominal_output_speed_rpm": ("nominal_input_speed_rpm",),
    "motor_bores_mm": ("largest_bore_mm", "bore_inertias_kgcm2"),
    "radial_force_n": ("trusted_radial_force_n",),
    "rated_life_h": ("cyclic_life_h",),
}
# Lowering a key caps these ratings, which a rule may use instead of it.
_BOUNDED_FIELDS = {
    "emergency_torque_nm": ("peak_torque_nm", "nominal_torque_nm"),
    "peak_torque_nm": ("nominal_torque_nm",),
    "max_input_speed_rpm": ("nominal_input_speed_rpm", "half_load_input_speed_rpm"),
    "nominal_input_speed_rpm": ("half_load_input_speed_rpm",),
    "half_load_input_speed_rpm": ("nominal_input_speed_rpm",),
    "radial_force_n": ("life_radial_force_n", "long_life_radial_force_n"),
    "axial_force_n": ("life_axial_force_n", "long_life_axial_force_n"),
    "tilting_moment_nm": ("life_tilting_moment_nm",),
    "life_radial_force_n": ("long_life_radial_force_n",),
    "life_axial_force_n": ("long_life_axial_force_n",),
}


def build_variant_drafts(series: Series) -> list[Draft]:
    """Return the unvalidated values of each variant of `series`, with its tables applied."""
    options = series.options
    shafts = options.output_shaft or (None,)
    models: list[Draft] = [
        {"size": size, "stages": stages, "ratio": ratio}
        for size, (stages, ratios) in itertools.product(series.sizes, series.ratios.items())
        for ratio in ratios
    ]
    if series.listing:
        models += _parse_listing(series.listing)
    option_sets = [
        {
            "backlash_class": backlash_class,
            "input_style": style,
            "output_shaft": shaft,
            "default_shaft": shaft == shafts[0],
        }
        for backlash_class, shaft, style in itertools.product(options.backlash_class, shafts, options.input_style)
    ]
    drafts = [model | option_set for model in models for option_set in option_sets]
    drafts += [
        gearbox.model_dump(exclude_defaults=True) | _get_selector_defaults(gearbox) for gearbox in series.gearboxes
    ]
    for index, where in enumerate(series.not_built):
        try:
            excluded_ids = set(map(id, _filter_drafts(where, drafts)))
        except InputError as error:
            raise error.prefix_fields(f"not_built[{index}]") from None
        drafts = [draft for draft in drafts if id(draft) not in excluded_ids]
    if not drafts:
        text = t"has no gearbox; give `sizes` and `ratios`, a `listing`, or `gearboxes`"
        raise InputError("", Message("empty_series", text))
    for index, table in enumerate(series.tables):
        try:
            for draft, values in _iter_table_values(table, drafts):
                if not draft.keys().isdisjoint(values) and (repeated := values.keys() & draft.keys() - {"stock"}):
                    variant = _format_variant_label(draft)
                    message = Message("overlapping_tables", t"is already given for {variant}; narrow `where`")
                    raise InputError(f"rows.{min(repeated)}", message)
                draft.update(values)
        except InputError as error:
            raise error.prefix_fields(f"tables[{index}]") from None
    return drafts


def _get_selector_defaults(gearbox: ListedGearbox) -> Draft:
    """Return the values that `where` can select by, even if `gearbox` has their defaults."""
    return {"backlash_class": gearbox.backlash_class, "input_style": gearbox.input_style}


def _parse_listing(listing: Listing) -> Iterator[Draft]:
    parsers = [_get_cell_parser(name) for name in listing.columns]
    for line in map(str.strip, listing.lines.splitlines()):
        if not (cells := line.partition("#")[0].split()):
            continue
        try:
            named_cells = zip(listing.columns, parsers, cells, strict=True)
            values = {name: parse(cell) for name, parse, cell in named_cells if cell != _UNKNOWN_CELL}
        except ValueError:
            column_count = len(parsers)
            text = t"{line:quoted} needs a number or `-` for each of the {column_count} columns"
            raise InputError("listing.lines", Message("invalid_listing_line", text)) from None
        if "size" not in values or "ratio" not in values:
            text = t"{line:quoted} needs a size and a ratio"
            raise InputError("listing.lines", Message("incomplete_listing_line", text))
        yield values


def _get_cell_parser(name: str) -> Callable[[str], Any]:
    fields = ListedGearbox.model_fields
    kind = unwrap_type(fields[name].annotation) if name in fields else None
    if kind not in (str, int, float):
        remedy = "give it in `tables` or `options`" if kind else suggest_name(name, fields)
        raise InputError("listing.columns", Message("invalid_column", t"{name:quoted} cannot be a column; {remedy}"))
    if fields[name].default == ():
        return lambda cell: tuple(map(float, cell.split("/")))
    reader: Callable[[str], Any] = kind
    return reader


def apply_override(override: Override, drafts: list[Draft]) -> None:
    """Apply `override` in place to the `drafts` that its `where` selects."""
    source = f"{', '.join(override.rows)} from {override.source}"
    for draft, values in _iter_table_values(override, drafts):
        before = _derive_values(draft) | draft
        for name in values.keys() & _ALTERNATIVE_FORMS.keys():
            for other_form in _ALTERNATIVE_FORMS[name]:
                draft.pop(other_form, None)
        draft.update(values, override_sources=(*draft.get("override_sources", ()), source))
        if before.get("bore_inertias_kgcm2") and draft.keys().isdisjoint(_INERTIA_FIELDS):
            draft["inertia_kgcm2"] = before["inertia_kgcm2"]  # the hubs changed, so keep the highest inertia
        if "efficiency_percent" in values and (previous_percent := before.get("efficiency_percent")):
            draft["efficiency_before_override_percent"] = max(
                previous_percent, before.get("efficiency_before_override_percent", 0)
            )
        _clamp_dependent_ratings(draft, before, values)


def _clamp_dependent_ratings(draft: Draft, before: Draft, stated: Draft) -> None:
    for rating, dependents in _BOUNDED_FIELDS.items():
        current = _derive_values(draft) | draft
        if current.get(rating, math.inf) < before.get(rating, math.inf):
            for name in dependents:
                if name not in stated and current.get(name, 0) > current[rating]:
                    draft[name] = draft[rating] = current[rating]  # store both: one may derive from the other
    if draft.get("radial_force_n", math.inf) < before.get("radial_force_n", 0) and "trusted_radial_force_n" in before:
        draft.setdefault("trusted_radial_force_n", before["trusted_radial_force_n"])


def _filter_drafts(where: Where, drafts: list[Draft]) -> list[Draft]:
    for key, accepted in where:
        if accepted:
            drafts = [draft for draft in drafts if draft.get(key) in accepted]
            if missing := set(accepted) - {draft[key] for draft in drafts}:
                value = min(missing)
                message = Message("selector_unmatched", t"no gearbox has {value}; correct or remove it")
                raise InputError(f"where.{key}", message)
    return drafts


def _iter_table_values(table: Table | Override, drafts: list[Draft]) -> Iterator[tuple[Draft, Draft]]:
    """Return each draft that `table` selects, paired with the table's values for its size."""
    sizes = table.where.size or tuple(dict.fromkeys(draft["size"] for draft in drafts))
    by_size = [name for name, row in table.rows.items() if isinstance(row, list)]
    for name in by_size:
        if len(table.rows[name]) != len(sizes):
            value_count, size_count = len(table.rows[name]), len(sizes)
            text = t"has {value_count} values; give one, or one for each of the {size_count} sizes"
            raise InputError(f"rows.{name}", Message("value_count_mismatch", text))
    columns: dict[str, Draft] = {}
    for column, size in enumerate(sizes):
        if column and not by_size:
            columns[size] = columns[sizes[0]]
            continue
        cells = table.rows | {name: table.rows[name][column] for name in by_size}
        try:
            values = vars(Figures.parse(cells))
        except InputError as error:
            field, message = error.violations[0]
            raise InputError(f"rows.{field}", Message("invalid_table_value", t"for size {size}, {message}")) from None
        columns[size] = {name: values[name] for name in cells if values[name] is not None}
    return ((draft, columns[draft["size"]]) for draft in _filter_drafts(table.where, drafts))


def build_gearbox(series: Series, draft: Draft) -> Gearbox:
    """Validate `draft`, after deriving values that the datasheet gives in another form and filling in its code."""
    values = _derive_values(draft) | draft
    values["series"] = series.id
    try:
        values["size_name"] = fill_pattern(draft.get("size_name", "{size}"), values)
        if "code" in draft:
            values["code"] = fill_pattern(draft["code"], values)
        if "hub_code" in draft:
            values["hub_code"] = fill_pattern(draft["hub_code"], values | {"hub": "{hub}"})
        gearbox = Gearbox.parse(values)
        _check_required_values(gearbox)
    except InputError as error:
        variant, (field, message) = _format_variant_label(draft), error.violations[0]
        location = f"{field}: " if field else ""
        raise InputError("", Message("invalid_variant", t"for {variant}, {location}{message}")) from None
    return gearbox


def _check_required_values(gearbox: Gearbox) -> None:
    if gearbox.nominal_torque_nm is None and gearbox.peak_torque_nm is None:
        message = Message("torque_rating_required", t"is required; add it, or at least peak_torque_nm")
        raise InputError("nominal_torque_nm", message)
    if len(gearbox.bore_inertias_kgcm2) not in (0, len(gearbox.motor_bores_mm)):
        message = Message("bore_count_mismatch", t"needs one value for each of motor_bores_mm")
        raise InputError("bore_inertias_kgcm2", message)


def _derive_values(draft: Draft) -> Draft:
    derived = {}
    if "nominal_torque_nm" in draft:
        for factor, torque in (
            ("peak_torque_factor", "peak_torque_nm"),
            ("emergency_torque_factor", "emergency_torque_nm"),
        ):
            if factor in draft:
                derived[torque] = round(draft[factor] * draft["nominal_torque_nm"], 9)
    if "stiffness_knm_per_rad" in draft:
        derived["stiffness_nm_per_arcmin"] = draft["stiffness_knm_per_rad"] * 1000 / _ARCMIN_PER_RAD
    if "inertia_kgmm2" in draft:
        derived["inertia_kgcm2"] = draft["inertia_kgmm2"] / 100
    if draft.get("bore_inertias_kgcm2"):  # the worst case, until a motor shaft selects the hub
        derived["inertia_kgcm2"] = max(draft["bore_inertias_kgcm2"])
    if "nominal_output_speed_rpm" in draft:
        derived["nominal_input_speed_rpm"] = draft["nominal_output_speed_rpm"] * draft["ratio"]
    if "overall_length_mm" in draft and "output_shaft_length_mm" in draft:
        derived["length_mm"] = draft["overall_length_mm"] - draft["output_shaft_length_mm"]
    if draft.get("motor_bores_mm"):
        derived["largest_bore_mm"] = max(draft["motor_bores_mm"])
    return derived


def fill_pattern(pattern: str, values: Mapping[str, Any], decimal_mark: str = ".") -> str:
    """Substitute `values` into `pattern`. `{ratio:3}` pads with zeros to three digits."""
    text, placeholders = _parse_pattern(pattern)
    for name, digits, following in placeholders:
        if name not in values:
            suggestion = suggest_name(name, values)
            error_text = t"the pattern names {{{name}}}, which has no value; {suggestion}"
            raise InputError("", Message("unknown_placeholder", error_text))
        found = values[name]
        value = f"{found:.10g}".replace(".", decimal_mark) if isinstance(found, float) else str(found)
        text += value.zfill(digits) + following
    return text


@functools.lru_cache(maxsize=256)
def _parse_pattern(pattern: str) -> tuple[str, list[tuple[str, int, str]]]:
    """Return the leading text, and each placeholder's name, width and following text."""
    leading, *rest = _PLACEHOLDER.split(pattern)
    placeholders = zip(rest[::3], rest[1::3], rest[2::3], strict=True)
    return leading, [(name, int(digits or 0), following) for name, digits, following in placeholders]


def split_pattern(pattern: str) -> list[str]:
    """Split `pattern` into alternating literal text and placeholder names, starting with text."""
    return re.split(r"\{(\w+)(?::\d)?\}", pattern)


def _format_variant_label(draft: Draft) -> str:
    return f"size {draft['size']}, ratio {draft['ratio']:g}"
