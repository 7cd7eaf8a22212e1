"""The checks for the fields of `Requirements`, and for unread inputs and open questions."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.catalog.order_codes import make_code_key
from gearfit.catalog.records import WordEnum
from gearfit.catalog.schema import InputStyle, Layout, OutputShaft, OutputStyle
from gearfit.solver.arrays import TOLERANCE, Floats, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import compute_length_mm, compute_stock_mask
from gearfit.solver.rules.notes import Note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, PASS, Outcome, compare, confirm_where, select_pass
from gearfit.solver.rules.ranges import compare_range
from gearfit.solver.spec.enums import ConfirmReason

REQUIREMENT_NOT_MET_CODE = "requirement_not_met"

_VALUE_UNPUBLISHED = build_limit_note(Message("value_unpublished", t"The maker does not publish this value."))
_COMPONENT_ONLY = build_limit_note(
    Message("component_only", t"The value is for the component alone, without housing and input gear.")
)
_ATEX_RATINGS_UNPUBLISHED = build_limit_note(
    Message("atex_ratings_unpublished", t"The ATEX option changes the ratings; ask for its datasheet.")
)
_ATEX_UNAVAILABLE = build_remark(Message("atex_unavailable", t"The series has no ATEX version."))
_VALUE_BOUNDED = build_remark(
    Message("value_bounded", t"The value is not published; the demand is a lower bound from comparable gearboxes.")
)


class Bound(NamedTuple):
    """A requirement that sets a maximum (`max_…`) or a minimum (`min_…`) for one gearbox value."""

    rule: str
    field: str
    title: str
    unit: str
    derived: Callable[[Case], Floats] | None = None
    lower_bound: str = ""
    """The column that bounds an unpublished value from below."""

    @property
    def is_maximum(self) -> bool:
        return self.field.startswith("max_")

    def get_values(self, case: Case) -> Floats:
        return self.derived(case) if self.derived else case.rows[self.field[4:]]

    def check(self, case: Case) -> Outcome:
        requested, values = getattr(case.axis.requirements, self.field), self.get_values(case)
        note = _VALUE_UNPUBLISHED.apply_to(np.isnan(values))
        if not self.is_maximum:
            return compare(requested, values, f"{self.field} ≤ {self.title}", note)
        formula = f"{self.title} ≤ {self.field}"
        outcome = compare(values, requested, formula, note)
        if self.lower_bound and np.count_nonzero(is_unknown := np.isnan(values)):
            min_values = np.where(is_unknown, case.rows[self.lower_bound], values)
            outcome = compare_range((min_values, values), (requested, requested), formula, None)
            fails = outcome.status == FAIL
            outcome.notes = (note.apply_to(is_unknown & ~fails), _VALUE_BOUNDED.apply_to(is_unknown & fails))
        grows = self.rule in ("mass", "length", "frame_size") and case.rows.match_labels("mounting", ["component"])
        return confirm_where(outcome, grows, _COMPONENT_ONLY)


BOUNDS = (
    Bound("backlash", "max_backlash_arcmin", "backlash", "arcmin"),
    Bound("stiffness", "min_stiffness_nm_per_arcmin", "stiffness", "Nm/arcmin"),
    Bound("mass", "max_mass_kg", "mass", "kg", lower_bound="mass_lower_bound_kg"),
    Bound("length", "max_length_mm", "length", "mm", compute_length_mm, "length_lower_bound_mm"),
    Bound("frame_size", "max_frame_size_mm", "frame size", "mm"),
    Bound("noise", "max_noise_db", "noise", "dB(A)"),
    Bound("efficiency", "min_efficiency_percent", "efficiency", "%"),
)
BOUND_BY_RULE = {bound.rule: bound for bound in BOUNDS}


def _build_filter_outcome(mask: Mask, formula: str) -> Outcome:
    return Outcome(select_pass(FAIL, mask), formula=formula, notes=(_describe_requirement(formula).apply_to(~mask),))


def _describe_requirement(requirement: str) -> Note:
    return build_remark(Message(REQUIREMENT_NOT_MET_CODE, t"Required: {requirement}."))


def check_series(case: Case) -> Outcome:
    required = case.axis.requirements.series
    return _build_filter_outcome(case.rows.match_labels("series", required), f"series {' or '.join(required[:10])}")


def check_maker(case: Case) -> Outcome:
    required = case.axis.requirements.makers
    folded = {name.strip().casefold() for name in required}
    makers = [name for name in case.rows.columns.get_labels("maker")[0] if name.casefold() in folded]
    return _build_filter_outcome(case.rows.match_labels("maker", makers), f"made by {' or '.join(required[:10])}")


def check_layout(case: Case) -> Outcome:
    return _check_construction(case, "layout", case.axis.requirements.layout or Layout.INLINE)


def check_output_style(case: Case) -> Outcome:
    return _check_construction(case, "output_style", case.axis.requirements.output_style or OutputStyle.SHAFT)


def _check_construction(case: Case, field: str, required: WordEnum) -> Outcome:
    unknown, label = case.rows.match_labels(field, [None]), field.replace("_", " ")
    outcome = _build_filter_outcome(
        case.rows.match_labels(field, [required]) | unknown, f"the {label} {required.word}".replace("_", " ")
    )
    return confirm_where(
        outcome, unknown, build_limit_note(Message("construction_unknown", t"The catalog does not state the {label}."))
    )


def check_size(case: Case) -> Outcome:
    required = case.axis.requirements.sizes
    return _build_filter_outcome(case.rows.match_labels("size_name", required), f"size {' or '.join(required[:10])}")


def check_backlash_class(case: Case) -> Outcome:
    required = case.axis.requirements.backlash_class
    return _build_filter_outcome(case.rows.match_labels("backlash_class", [required]), f"{required} backlash")


def check_input_style(case: Case) -> Outcome:
    required = case.axis.requirements.input_style or InputStyle.MOTOR_FLANGE
    return _build_filter_outcome(
        case.rows.match_labels("input_style", [required]), f"a {required.word.replace('_', ' ')} at the input"
    )


def check_adapter_code(case: Case) -> Outcome:
    required = case.axis.requirements.adapter_code
    is_required = [make_code_key(kit.code) == make_code_key(required) for kit in case.rows.columns.catalog.kits]
    return _build_filter_outcome(np.array([*is_required, False])[case.rows.kit], f"the kit {required}")


def check_stock(case: Case) -> Outcome:
    return _build_filter_outcome(compute_stock_mask(case), "stock items only")


def check_ratio(case: Case) -> Outcome:
    requested, ratios = case.axis.requirements, case.rows["ratio"]
    min_ratio, max_ratio = requested.min_ratio or 0.0, requested.max_ratio or np.inf
    too_low = ratios < min_ratio / TOLERANCE
    status = select_pass(FAIL, ~too_low & (ratios <= max_ratio * TOLERANCE))
    limit = np.where(too_low, min_ratio, requested.max_ratio or min_ratio)
    return Outcome(status, ratios, limit, "min_ratio ≤ i ≤ max_ratio", has_utilization=False)


def check_ip_class(case: Case) -> Outcome:
    requested = case.axis.requirements.min_ip_class or "IP00"

    def get_status(rated: str | None) -> np.int8:
        if rated and (rated[2] < requested[2] or rated[3] < requested[3]):
            return FAIL
        # Immersion (7, 8) is a different test from water jets (5, 6).
        return CONFIRM if rated is None or (requested[3] in "56" and rated[3] in "78") else PASS

    classes, which = case.rows.get_labels("ip_class")
    notes = [
        (
            build_limit_note(Message("ip_class_rating", t"Rated {rated}; required: {requested}."))
            if rated
            else _VALUE_UNPUBLISHED
        ).apply_to(which == index)
        for index, rated in enumerate(classes)
    ]
    return Outcome(
        np.array(list(map(get_status, classes)))[which], formula=f"each digit reaches {requested}", notes=notes
    )


def check_output_shaft(case: Case) -> Outcome:
    return check_shaft_type(case, case.axis.requirements.output_shaft or OutputShaft.SMOOTH)


def check_shaft_type(case: Case, required: OutputShaft) -> Outcome:
    rows = case.rows
    on_inquiry = [series.id for series in rows.columns.catalog.series.values() if series.key_on_inquiry]
    unlisted = rows.match_labels("output_shaft", [None]) & ~rows.match_labels("output_style", [OutputStyle.FLANGE])
    if required is OutputShaft.KEYED:
        unlisted |= rows.match_labels("series", on_inquiry)
    status = select_pass(np.where(unlisted, CONFIRM, FAIL), rows.match_labels("output_shaft", [required]))
    notes = (
        build_limit_note(
            Message("shaft_type_not_listed", t"The datasheet lists no {required.word} shaft; ask the maker.")
        ).apply_to(status == CONFIRM),
        _describe_requirement(f"a {required.word} shaft").apply_to(status == FAIL),
    )
    return Outcome(status, formula=f"a {required.word} output shaft", notes=notes)


def check_atex(case: Case) -> Outcome:
    all_series = case.rows.columns.catalog.series.values()
    offered = case.rows.match_labels("series", [series.id for series in all_series if series.atex_code])
    notes = (_ATEX_RATINGS_UNPUBLISHED.apply_to(offered), _ATEX_UNAVAILABLE.apply_to(~offered))
    return Outcome(np.where(offered, CONFIRM, FAIL), formula="the maker lists an ATEX option", notes=notes)


def check_unread_input(case: Case) -> Outcome:
    unread_inputs = case.axis.unread_inputs
    note = Message(
        "unread_input",
        t"These inputs were not read or are ambiguous, and could affect the result: {unread_inputs:list}; map each"
        t" to a field with {'mapping.columns':field}, or pass it through with {'mapping.keep':field} or a # before"
        t" its heading.",
    )
    return Outcome(CONFIRM, formula="all input is read", notes=(Note(True, note, ConfirmReason.UNREAD_INPUT),))


def check_open_question(case: Case) -> Outcome:
    note = to_message(join_messages((*case.axis.open_questions, *case.load.questions)))
    return Outcome(
        CONFIRM, formula="the load leaves no question open", notes=(Note(True, note, ConfirmReason.UNREAD_INPUT),)
    )
