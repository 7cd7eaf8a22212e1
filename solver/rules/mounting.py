"""Mounting checks: for gearboxes built to order (bore lists, flange ranges or hubs) and for adapter kits."""

import functools

import numpy as np

from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.catalog.order_codes import DEFAULT_HOLE_COUNT
from gearfit.solver.arrays import TOLERANCE, Floats, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import is_between, needs_other_adapter
from gearfit.solver.choices.motors import MAX_HOLE_FRACTION, REQUIRED_INTERFACE_FIELDS, Motors, get_max_screw_mm
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM, CatalogColumns, Rows
from gearfit.solver.rules.motor_ratings import format_motor_fields
from gearfit.solver.rules.notes import Note, build_concern_note, build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, PASS, Outcome, build_skipped_outcome, confirm_where, select_pass

_FLANGE_FIELDS = ("pilot_diameter_mm", "bolt_circle_mm")

_BORE_NOT_LISTED = build_limit_note(
    Message("bore_not_listed", t"The shaft diameter is not a listed bore; the maker must confirm it.")
)
_BORE_UNPUBLISHED = build_limit_note(Message("bore_unpublished", t"No bore is known for this size; ask the maker."))
_SHAFT_ABOVE_KNOWN_BORE = build_concern_note(
    Message("shaft_above_known_bore", t"The shaft is thicker than the only known bore; ask the maker for a larger hub.")
)
_HUB_NOT_LISTED = build_limit_note(
    Message("hub_not_listed", t"The hub in the order code is not listed for this gearbox.")
)
_ADAPTER_BUILT_TO_ORDER = build_remark(
    Message("adapter_built_to_order", t"The maker builds the adapter plate for the motor that the order names.")
)
_COMPONENT_MOUNTING = build_concern_note(
    Message(
        "component_mounting", t"This is a component: the machine must provide the motor's mounting and the input gear."
    )
)
_NO_KIT_FOR_BORE = build_remark(Message("no_kit_for_bore", t"No kit of this size has a bore for the motor's shaft."))
_SHAFT_BELOW_MIN_LENGTH = build_concern_note(
    Message("shaft_below_min_length", t"The shaft is shorter than the maker's minimum length.")
)
_ADAPTER_LENGTH_NOT_LISTED = build_limit_note(
    Message("adapter_length_not_listed", t"The shaft requires the other adapter length, for which no kit is listed.")
)
_HOLE_DIAMETER_REQUIRED = build_input_note(
    Message(
        "hole_diameter_required",
        t"The order code contains the diameter of the motor's holes; give {'axis.motor.hole_diameter_mm':field}.",
    )
)
_HOLE_COUNT_NONSTANDARD = build_limit_note(Message("hole_count_nonstandard", t"The standard flange has four holes."))
_FLANGE_OUT_OF_RANGE = build_limit_note(
    Message("flange_out_of_range", t"The motor's flange is outside the published range; the maker must confirm it.")
)
_KIT_THREAD_UNPUBLISHED = build_limit_note(Message("kit_thread_unpublished", t"The kit's thread is not published."))
_KIT_MISMATCH = build_remark(Message("kit_mismatch", t"This kit does not fit this gearbox and this motor."))
_NO_KIT_FOR_MOTOR = build_remark(
    Message("no_kit_for_motor", t"No listed kit of this size fits the motor; ask the maker for another.")
)
_MOTOR_IS_COUPLED = build_remark(
    Message(
        "motor_is_coupled", t"The motor is coupled to the input shaft; ask the maker for that shaft's permitted forces."
    )
)
_SHAFT_ABOVE_BORE_BOUND = build_remark(
    Message(
        "shaft_above_bore_bound", t"The bore is not published; the limit is the largest bore of comparable gearboxes."
    )
)
_SHAFT_ABOVE_BORE_DEPTH = build_limit_note(
    Message("shaft_above_bore_depth", t"The shaft may be longer than the bore is deep; ask the maker.")
)
_FIXED_INTERFACE_DIFFERS = build_remark(
    Message("fixed_interface_differs", t"This gearbox is built for one motor interface, and the motor has another.")
)


def is_same_dimension(one_mm: Floats, other_mm: Floats) -> Mask:
    return np.abs(one_mm - other_mm) <= DIAMETER_TOLERANCE_MM


def _has_other_holes(motors: Motors) -> Mask:
    return np.abs(motors["hole_count"] - DEFAULT_HOLE_COUNT) > 0


def compute_kit_fits(columns: CatalogColumns, motors: Motors) -> Mask:
    """Return a (motors, kits) mask: no known dimension conflicts, and the four holes clear the kit's thread."""
    clashes = _has_other_holes(motors) | (
        get_max_screw_mm(motors) * TOLERANCE < columns.get_kit_column("thread_mm")[:-1]
    )
    for field in ("pilot_diameter_mm", "bolt_circle_mm", "shaft_diameter_mm"):
        clashes |= np.abs(motors[field] - columns.get_kit_column(field)[:-1]) > DIAMETER_TOLERANCE_MM
    return ~clashes


def _build_missing_fields_note(case: Case, *fields: str) -> Note:
    """Return a note for the motors that lack any of `fields`."""
    lacking = np.isnan(functools.reduce(np.add, (case.motors[field] for field in fields)))
    return _describe_missing_fields(fields).apply_to(lacking)


@functools.cache
def _describe_missing_fields(fields: tuple[str, ...]) -> Note:
    references = format_motor_fields(fields, ", ")
    return build_input_note(Message("motor_dimension_unknown", t"Give {references}."))


def _build_caveat_note(caveat: str) -> Note:
    parts = (str(each.parameters.get("fields", "")) for each in to_message(caveat).components)
    fields = [field for part in parts for field in part.split(", ") if field] or REQUIRED_INTERFACE_FIELDS
    return build_input_note(to_message(caveat), *(f"axis.motor.{field}" for field in fields))


def _apply_mounting_caveats(case: Case, outcome: Outcome) -> Outcome:
    for reason, mask in case.motors.group_by_value("mounting_doubt"):
        confirm_where(outcome, mask, _build_caveat_note(reason))
    return outcome


def _check_bore(case: Case, is_listed: Mask, formula: str) -> Outcome:
    shaft_mm, largest_mm = case.motors["shaft_diameter_mm"], case.rows.compute_cached(_get_max_bore_mm)
    status = np.where(shaft_mm > largest_mm + DIAMETER_TOLERANCE_MM, FAIL, select_pass(CONFIRM, is_listed))
    unknown = _build_missing_fields_note(case, "shaft_diameter_mm")
    notes = (unknown, _BORE_NOT_LISTED.apply_to((status == CONFIRM) & np.logical_not(unknown.mask)))
    by_bound = _SHAFT_ABOVE_BORE_BOUND.apply_to((status == FAIL) & np.isnan(case.rows["largest_bore_mm"]))
    return _apply_mounting_caveats(case, Outcome(status, shaft_mm, largest_mm, formula, (*notes, by_bound)))


def _get_max_bore_mm(rows: Rows) -> Floats:
    """Return the largest bore or, where that is unpublished, its upper bound."""
    return np.where(np.isnan(rows["largest_bore_mm"]), rows["bore_upper_bound_mm"], rows["largest_bore_mm"])


def check_listed_bore(case: Case) -> Outcome:
    bores_mm, which = case.rows.bores_mm
    is_listed = np.asarray(is_same_dimension(case.motors["shaft_diameter_mm"][..., np.newaxis], bores_mm).any(axis=2))[
        :, which
    ]
    return _check_bore(case, is_listed, "d is a listed bore; fails above the largest")


def check_standard_bore(case: Case) -> Outcome:
    outcome = _check_bore(
        case, is_same_dimension(case.motors["shaft_diameter_mm"], case.rows["standard_bore_mm"]), "d = d1"
    )
    outcome.terms = {"d1": case.rows["standard_bore_mm"]}
    return outcome


def check_hub_bore(case: Case) -> Outcome:
    rows, shaft_mm = case.rows, case.motors["shaft_diameter_mm"]
    hub_mm, largest_mm = rows.largest_hub_mm, rows.compute_cached(_get_max_bore_mm)
    is_unlisted: Mask | np.bool_ = np.False_
    if rows.hub_mm is not None:
        bores_mm, which = rows.bores_mm
        is_unlisted = ~(bores_mm == rows.hub_mm).any(axis=1)[which]
        hub_mm = largest_mm = np.fmin(rows.hub_mm, largest_mm)
    too_thick = shaft_mm > largest_mm + DIAMETER_TOLERANCE_MM
    fits = (shaft_mm <= hub_mm + DIAMETER_TOLERANCE_MM) & ~too_thick
    status = np.where(too_thick, FAIL, select_pass(CONFIRM, fits))
    notes = (
        _build_missing_fields_note(case, "shaft_diameter_mm"),
        _BORE_UNPUBLISHED.apply_to(np.isnan(hub_mm) & ~too_thick),
        _SHAFT_ABOVE_BORE_BOUND.apply_to(too_thick & np.isnan(rows["largest_bore_mm"]) & (rows.hub_mm is None)),
        _SHAFT_ABOVE_KNOWN_BORE.apply_to((shaft_mm > hub_mm + DIAMETER_TOLERANCE_MM) & ~too_thick),
    )
    formula = "d ≤ a clamping hub's bore; a thinner shaft takes a bushing"
    outcome = Outcome(status, shaft_mm, np.where(too_thick, largest_mm, hub_mm), formula, notes)
    confirm_where(outcome, is_unlisted, _HUB_NOT_LISTED)
    for caveat, mask in case.motors.group_by_value("mounting_doubt"):
        # The maker drills the plate for the named motor, so its holes do not matter.
        components = [each for each in to_message(caveat).components if each.code != "motor_holes_uncertain"]
        if components:
            confirm_where(outcome, mask, _build_caveat_note(join_messages(components)))
    return outcome


def skip_custom_plate(case: Case) -> Outcome:
    return build_skipped_outcome(_ADAPTER_BUILT_TO_ORDER)


def confirm_component_mounting(case: Case) -> Outcome:
    return Outcome(CONFIRM, notes=(_COMPONENT_MOUNTING,))


def check_kit_bore(case: Case) -> Outcome:
    columns, shaft_mm = case.rows.columns, case.motors["shaft_diameter_mm"]
    has_bore = columns.reduce_kits_to_frames(
        is_same_dimension(shaft_mm, columns.get_kit_column("shaft_diameter_mm")[:-1])
    )[:, case.rows.frame]
    unknown = _build_missing_fields_note(case, "shaft_diameter_mm")
    status = select_pass(np.where(unknown.mask, CONFIRM, FAIL), has_bore)
    notes = (unknown, _NO_KIT_FOR_BORE.apply_to(status == FAIL))
    return _apply_mounting_caveats(
        case, Outcome(status, shaft_mm, formula="a kit of this size has the bore d", notes=notes)
    )


def check_min_shaft_length(case: Case) -> Outcome:
    length_mm, min_mm = case.motors["shaft_length_mm"], case.rows["min_motor_shaft_length_mm"]
    status = select_pass(CONFIRM, length_mm * TOLERANCE >= min_mm)
    notes = (
        _build_missing_fields_note(case, "shaft_length_mm"),
        _SHAFT_BELOW_MIN_LENGTH.apply_to(length_mm * TOLERANCE < min_mm),
    )
    return Outcome(status, length_mm, min_mm, "l ≥ the least shaft length", notes)


def check_shaft_length_known(case: Case) -> Outcome:
    unknown = _build_missing_fields_note(case, "shaft_length_mm")
    formula = "any length; a longer shaft lengthens the unit"
    return Outcome(
        select_pass(CONFIRM, np.logical_not(unknown.mask)),
        case.motors["shaft_length_mm"],
        formula=formula,
        notes=(unknown,),
    )


def check_kit_shaft_length(case: Case) -> Outcome:
    rows, length_mm = case.rows, case.motors["shaft_length_mm"]
    min_mm = rows.get_kit_column("min_shaft_length_mm", "min_motor_shaft_length_mm")
    max_mm = rows.get_kit_column("max_shaft_length_mm", "max_motor_shaft_length_mm")
    other = needs_other_adapter(case)
    outside = (length_mm * TOLERANCE < min_mm) | (length_mm > max_mm * TOLERANCE)
    status = select_pass(np.where(outside & ~other, FAIL, CONFIRM), is_between(length_mm, min_mm, max_mm))
    notes = (
        _build_missing_fields_note(case, "shaft_length_mm"),
        _ADAPTER_LENGTH_NOT_LISTED.apply_to(other),
    )
    limit_mm = np.where(length_mm < min_mm, min_mm, max_mm)
    return Outcome(status, length_mm, limit_mm, "l_min ≤ l ≤ l_max", notes, {"l_min": min_mm, "l_max": max_mm})


def _check_built_flange(case: Case, is_standard: Mask, formula: str, terms: dict[str, Floats]) -> Outcome:
    unknown, other_holes = _build_missing_fields_note(case, *_FLANGE_FIELDS), _has_other_holes(case.motors)
    no_code = np.isnan(case.motors["hole_diameter_mm"]) & case.rows.has_hole_in_code
    notes = (
        unknown,
        _HOLE_DIAMETER_REQUIRED.apply_to(no_code),
        _HOLE_COUNT_NONSTANDARD.apply_to(other_holes),
        _FLANGE_OUT_OF_RANGE.apply_to(~is_standard & np.logical_not(unknown.mask)),
    )
    status = select_pass(CONFIRM, is_standard & ~(unknown.mask | other_holes | no_code))
    return _apply_mounting_caveats(case, Outcome(status, formula=formula, notes=notes, terms=terms))


def check_flange_coverage(case: Case) -> Outcome:
    pilot_mm, circle_mm, hole_mm = (case.motors[field] for field in (*_FLANGE_FIELDS, "hole_diameter_mm"))
    hole_mm = np.where(np.isnan(hole_mm), MAX_HOLE_FRACTION * circle_mm, hole_mm)
    diagonal_mm, side_mm = case.rows["motor_flange_diagonal_mm"], case.rows["motor_flange_mm"]
    covers = ((circle_mm + hole_mm) / TOLERANCE <= diagonal_mm) & (pilot_mm < side_mm)
    terms = {"bolt circle": circle_mm, "hole": hole_mm, "diagonal": diagonal_mm, "pilot": pilot_mm, "side": side_mm}
    return _check_built_flange(case, covers, "bolt circle + hole ≤ diagonal, and pilot < side", terms)


def check_flange_range(case: Case) -> Outcome:
    rows, pilot_mm, circle_mm = case.rows, case.motors["pilot_diameter_mm"], case.motors["bolt_circle_mm"]
    pilots = {"d3 min": rows["min_motor_pilot_mm"], "d3 max": rows["max_motor_pilot_mm"]}
    circles = {"d4 min": rows["min_motor_bolt_circle_mm"], "d4 max": rows["max_motor_bolt_circle_mm"]}
    in_range = is_between(pilot_mm, *pilots.values()) & is_between(circle_mm, *circles.values())
    terms = {"pilot": pilot_mm, **pilots, "bolt circle": circle_mm, **circles}
    return _check_built_flange(case, in_range, "pilot within d3, and bolt circle within d4", terms)


def check_kit(case: Case) -> Outcome:
    rows, columns = case.rows, case.rows.columns
    fits = columns.reduce_kits_to_frames(case.kit_fits)[:, rows.frame]
    if rows.has_kit.any():
        own = case.kit_fits[:, rows.kit] & (columns.kit_frame[rows.kit] == rows.frame)
        fits = np.where(rows.has_kit, own, fits)
    unknown = _build_missing_fields_note(case, "shaft_diameter_mm", *_FLANGE_FIELDS)
    thread_mm, no_hole = columns.get_kit_column("thread_mm")[rows.kit], np.isnan(case.motors["hole_diameter_mm"])
    no_thread = rows.has_kit & np.isnan(thread_mm)
    sizes = sorted(set(thread_mm[thread_mm > 0].tolist())) if no_hole.any() else []
    status = np.where(fits, np.where(unknown.mask | no_thread, CONFIRM, PASS), FAIL)
    notes = (
        unknown.apply_to(fits & unknown.mask),
        _KIT_THREAD_UNPUBLISHED.apply_to(fits & no_thread),
        *(
            build_remark(
                Message("holes_must_clear_thread", t"The motor's holes must clear M{size:g} screws.")
            ).apply_to(fits & no_hole & (thread_mm == size))
            for size in sizes
        ),
        _KIT_MISMATCH.apply_to(~fits & rows.has_kit),
        _NO_KIT_FOR_MOTOR.apply_to(~fits & ~rows.has_kit),
    )
    formula = "the kit has the motor's pilot, bolt circle and shaft, and the holes clear its thread"
    return _apply_mounting_caveats(case, Outcome(status, formula=formula, notes=notes))


def skip_coupled_input(case: Case) -> Outcome:
    return build_skipped_outcome(_MOTOR_IS_COUPLED)


def _check_fixed_dimensions(case: Case, columns: dict[str, str], formula: str) -> Outcome:
    """Check that each motor field in `columns` equals the gearbox column that it maps to."""
    differences_mm = np.broadcast_arrays(*(np.abs(case.motors[key] - case.rows[name]) for key, name in columns.items()))
    differs = np.fmax.reduce(differences_mm) > DIAMETER_TOLERANCE_MM
    status = np.where(differs, FAIL, select_pass(CONFIRM, ~np.isnan(np.sum(differences_mm, axis=0))))
    notes = (_build_missing_fields_note(case, *columns), _FIXED_INTERFACE_DIFFERS.apply_to(differs))
    return _apply_mounting_caveats(case, Outcome(status, formula=formula, notes=notes))


def check_fixed_bore(case: Case) -> Outcome:
    outcome = _check_fixed_dimensions(case, {"shaft_diameter_mm": "standard_bore_mm"}, "d = the bore")
    outcome.demand, outcome.limit = case.motors["shaft_diameter_mm"], case.rows["standard_bore_mm"]
    return outcome


def check_bore_depth(case: Case) -> Outcome:
    length_mm, max_mm = case.motors["shaft_length_mm"], case.rows["max_motor_shaft_length_mm"]
    fits = length_mm <= max_mm * TOLERANCE
    notes = (
        _build_missing_fields_note(case, "shaft_length_mm"),
        _SHAFT_ABOVE_BORE_DEPTH.apply_to(~fits & (length_mm > 0)),
    )
    return Outcome(select_pass(CONFIRM, fits), length_mm, max_mm, "l ≤ the depth of the bore", notes)


def check_fixed_flange(case: Case) -> Outcome:
    columns = {"pilot_diameter_mm": "motor_pilot_mm", "bolt_circle_mm": "motor_bolt_circle_mm"}
    outcome = _check_fixed_dimensions(case, columns, "the pilot and the bolt circle match, with four holes")
    other_holes = _has_other_holes(case.motors)
    outcome.status = np.where(other_holes, FAIL, outcome.status)
    outcome.notes = (*outcome.notes, _HOLE_COUNT_NONSTANDARD.apply_to(other_holes))
    outcome.terms = {"pilot": case.rows["motor_pilot_mm"], "bolt circle": case.rows["motor_bolt_circle_mm"]}
    return outcome
