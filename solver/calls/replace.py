"""`FindReplacements`: second sources for an installed gearbox."""

from collections.abc import Sequence

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import DecodedCode
from gearfit.catalog.schema import Gearbox, OutputShaft
from gearfit.solver.answers.candidates import CandidateBuilder
from gearfit.solver.answers.load_and_assumptions import list_assumptions
from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask, get_element, to_optional
from gearfit.solver.calls.check import check_code, decode_order_code
from gearfit.solver.calls.installed import (
    apply_installed_motor,
    apply_installed_screws,
    get_accepted_backlash_arcmin,
    require_installed_form,
    update_requirements,
)
from gearfit.solver.calls.select import apply_objectives
from gearfit.solver.choices import derived
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.unknown_values import find_known_value_rules
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.model.ranking import RankedChoice, Ranker, resolve_objectives
from gearfit.solver.model.tiers import DESIGN_CONCERN, LOW_MARGIN, NOT_APPROVED, compute_tier
from gearfit.solver.rules import requirements
from gearfit.solver.rules.mounting import is_same_dimension
from gearfit.solver.rules.notes import build_concern_note, build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, Outcome, confirm_where, select_pass
from gearfit.solver.rules.registry import PUBLISHED_RATINGS, RULE_BY_ID
from gearfit.solver.spec.answers import Difference, FindReplacementsResponse, Replacement
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.requests import DEFAULT_LIMIT, FindReplacementsRequest

_RATING_TITLES = {
    "nominal_torque_nm": "nominal torque",
    "peak_torque_nm": "peak torque",
    "emergency_torque_nm": "emergency stop torque",
    "max_input_speed_rpm": "maximum speed at the output",
    "nominal_input_speed_rpm": "nominal speed at the output",
    "radial_force_n": "radial force",
    "axial_force_n": "axial force",
    "tilting_moment_nm": "tilting moment",
}
# These ratings matter only for some loads, so a lower value gives confirm instead of fail.
_SECONDARY_RATING_TITLES = {
    "half_load_input_speed_rpm": "speed at half load",
    "intermittent_output_speed_rpm": "speed in intermittent duty",
    "long_life_radial_force_n": "radial force for a long life",
    "long_life_axial_force_n": "axial force for a long life",
    "shaft_strength_nm": "shaft strength",
    "max_motor_mass_kg": "permitted motor weight",
    "rated_life_h": "life",
    "max_temperature_c": "maximum temperature",
}
_OUTPUT_DIMENSIONS = (
    *("output_shaft_diameter_mm", "output_shaft_length_mm", "output_key_width_mm"),
    *("output_pilot_diameter_mm", "output_bolt_circle_mm", "output_hole_diameter_mm"),
)


_LOAD_FIELDS = ("axis.steady.torque_nm", "axis.steady.speed_rpm")
_COMPARED_WITHOUT_LOAD = Message(
    "compared_without_load",
    t"With no load given, a replacement needs at least the installed gearbox's published ratings. Makers rate "
    t"differently, so another maker's gearbox is confirm; give the load to check each by its own method.",
)
_RATINGS_INCOMPARABLE = Message(
    "ratings_incomparable", t"Makers rate differently; have the ratings compared for the real load."
)
_RATIO_DIFFERS = Message(
    "replacement_ratio_differs", t"Another ratio needs more motor speed or torque; give the load to check that."
)
_BACKLASH_HIGHER = Message(
    "replacement_backlash_higher",
    t"It may have more backlash than the installed class; "
    t"set {'axis.requirements.max_backlash_arcmin':field} to the required value.",
)


def find_replacements(context: Context, request: FindReplacementsRequest) -> FindReplacementsResponse:
    objectives = resolve_objectives(request.objectives, context.prices)
    context = apply_objectives(context, objectives)
    policy = build_policy(request.accept_unrated, request.approved_only)
    axis, notes = apply_installed_motor(context, request.axis, decode_order_code(context, request.order_code))
    checked = check_code(context, axis, request.order_code, build_policy(request.accept_unrated))
    installed, axis = checked.build_candidate(), checked.evaluation.case.axis
    response = FindReplacementsResponse(
        status=SolveStatus.INFEASIBLE,
        installed=installed,
        assumptions=notes + checked.code_assumptions,
        catalog_version=context.catalog.version,
    )
    case = build_replacement_case(context, axis, checked.decoded, request.ratio_tolerance_percent)
    if case is None:
        response.assumptions.append(
            Message(
                "ratio_range_excludes_installed",
                t"{'axis.requirements.min_ratio':field} and {'axis.requirements.max_ratio':field} leave no ratio near "
                t"the installed {installed.ratio:number}; widen them, or raise {'ratio_tolerance_percent':field}.",
            )
        )
        return response
    search = ReplacementSearch(case, checked.decoded, installed.length_mm, policy, compares_ratings=not axis.load_kind)
    same_maker_series = [series.id for series in context.catalog.series.values() if series.maker == installed.maker]
    search.evaluation.exclude_rows(search.is_installed_row)
    if request.other_makers_only:
        search.evaluation.exclude_rows(case.rows.match_labels("series", same_maker_series))
    ranked = search.rank_nearest(objectives, request.limit or DEFAULT_LIMIT)
    response.replacements = search.build_replacements([each.choice for each in ranked]) if ranked else []
    for replacement, each in zip(response.replacements, ranked, strict=True):
        replacement.candidate.rank = each.rank
    response.status = SolveStatus.OPTIMAL if ranked else SolveStatus.INFEASIBLE
    response.feasible_count = int(np.count_nonzero(search.evaluation.feasible_mask))
    response.assumptions += [] if axis.load_kind else [_COMPARED_WITHOUT_LOAD]
    response.assumptions += list_assumptions(case, picks_ratio=False)
    return response


def build_replacement_case(
    context: Context, axis: Axis, installed: DecodedCode, ratio_tolerance_percent: float = 0
) -> Case | None:
    """Return the case that requires the form and ratio of `installed`, or None if `axis` excludes that ratio."""
    gearbox = context.catalog.gearboxes[installed.gearbox]
    axis = require_installed_form(apply_installed_screws(context, axis, installed.extras), gearbox)
    if (restricted_axis := _restrict_ratio(axis, gearbox, ratio_tolerance_percent)) is None:
        return None
    case = context.build_case(restricted_axis, shafts=(gearbox.output_shaft,) if gearbox.output_shaft else ())
    rows = np.flatnonzero(requirements.check_ratio(case).status != FAIL)
    return case.select_subset(rows=rows) if len(rows) else case


class ReplacementSearch:
    """The evaluation of a case from `build_replacement_case`, and each row's comparison with the installed gearbox.

    Attributes:
        comparisons: The outcomes that compare ratings and backlash. They are part of `evaluation`.
        dimensions: By field, the installed value and those of the rows.
        is_installed_row: The rows of the installed gearbox itself, which the caller may exclude.
    """

    def __init__(
        self, case: Case, installed: DecodedCode, length_mm: float | None, policy: Policy, *, compares_ratings: bool
    ) -> None:
        self._gearbox = gearbox = case.rows.columns.catalog.gearboxes[installed.gearbox]
        self.comparisons = {PUBLISHED_RATINGS: _compare_published_ratings(case, gearbox)} if compares_ratings else {}
        if compares_ratings and (letter := installed.extras.uncertain_option):
            note = Message(
                "installed_letter_may_raise_ratings", t"The installed code's {letter} may denote higher ratings."
            )
            confirm_where(self.comparisons[PUBLISHED_RATINGS], True, build_limit_note(note))
        accepted_arcmin = get_accepted_backlash_arcmin(case.rows.columns, gearbox)
        if case.axis.requirements.max_backlash_arcmin is None and accepted_arcmin is not None:
            self.comparisons[RULE_BY_ID["backlash"]] = _compare_backlash(case, accepted_arcmin)
        self.evaluation = evaluation = Evaluation(case, policy, precomputed=self.comparisons)
        if compares_ratings and policy.guidelines:  # a rating equal to the installed one is no low margin
            own_indices = [index for index, rule in enumerate(evaluation.rule_ids) if rule != PUBLISHED_RATINGS.id]
            evaluation.flags = evaluation.flags & ~LOW_MARGIN | evaluation.compute_flags(own_indices)
        self.is_installed_row: Mask = case.rows.gearbox == installed.gearbox
        self.dimensions = pairs = _pair_dimensions(case, gearbox, length_mm)
        self._differs = differs = {name: ~is_same_dimension(*pair) for name, pair in pairs.items()}
        for name in (*_OUTPUT_DIMENSIONS, "backlash_arcmin"):  # an unpublished value equals itself
            differs[name] &= ~self.is_installed_row
        differs["backlash_arcmin"] &= ~(case.rows["backlash_arcmin"] <= pairs["backlash_arcmin"][0])
        obstacles = differs | {"length_mm": differs["length_mm"] & ~np.less(*pairs["length_mm"][::-1])}
        self._speed_scale = case.rows["ratio"] / gearbox.ratio
        self._is_drop_in: Mask = np.isclose(self._speed_scale, 1) & (sum(obstacles.values()) == 0)

    def rank_nearest(self, objectives: Sequence[str], limit: int) -> list[RankedChoice]:
        """Rank by verdict, then by similarity to the installed gearbox, then by `objectives`; not by guidelines."""
        evaluation = self.evaluation
        evaluation.tier = compute_tier(evaluation.flags & (DESIGN_CONCERN | NOT_APPROVED))
        unknown_counts = _count_unknown_values(evaluation, self._gearbox)
        keys = (~self._is_drop_in, np.abs(np.log(self._speed_scale)), unknown_counts, sum(self._differs.values()))
        leading = [np.asarray(key, dtype=float) for key in keys]
        return Ranker(evaluation, objectives, evaluation.case.stop, leading).rank_best(limit)

    def build_replacements(self, choices: list[int]) -> list[Replacement]:
        replacements = []
        for choice, candidate in zip(choices, CandidateBuilder(self.evaluation).build_candidates(choices), strict=True):
            cell = divmod(choice, self.evaluation.shape[1])
            differences = [
                Difference(
                    field=name,
                    installed=to_optional(float(installed_values[0])),
                    replacement=to_optional(get_element(row_values, *cell)),
                )
                for name, (installed_values, row_values) in self.dimensions.items()
                if get_element(self._differs[name], *cell)
            ]
            drop_in, scale = get_element(self._is_drop_in, *cell), get_element(self._speed_scale, *cell)
            replacements.append(
                Replacement(candidate=candidate, drop_in=drop_in, differences=differences, speed_scale=scale)
            )
        return replacements


def _count_unknown_values(evaluation: Evaluation, installed_gearbox: Gearbox) -> Indices:
    """Return a (motors, rows) table of the number of required values that each choice lacks."""
    counts = np.zeros(evaluation.shape, dtype=np.intp)
    for rule_id in find_known_value_rules(evaluation):
        counts += evaluation.mask_unknown_values(evaluation.rule_ids.index(rule_id)).reshape(evaluation.shape)
    for field in _RATING_TITLES if PUBLISHED_RATINGS.id in evaluation.rule_ids else ():
        if getattr(installed_gearbox, field) is not None:
            counts += np.isnan(evaluation.case.rows[field])
    return counts


def _restrict_ratio(axis: Axis, installed_gearbox: Gearbox, tolerance_percent: float) -> Axis | None:
    """Intersect the ratio range of `axis` with the installed ratio ± `tolerance_percent`.

    Return None if that is empty.
    """
    requested, tolerance = axis.requirements, tolerance_percent / 100
    min_ratio, max_ratio = installed_gearbox.ratio * (1 - tolerance), installed_gearbox.ratio * (1 + tolerance)
    window = max(min_ratio, requested.min_ratio or 0), min(max_ratio, requested.max_ratio or max_ratio)
    return None if window[0] > window[1] else update_requirements(axis, min_ratio=window[0], max_ratio=window[1])


def _compare_published_ratings(case: Case, installed_gearbox: Gearbox) -> Outcome:
    rows, series_by_id = case.rows, case.rows.columns.catalog.series
    method = series_by_id[installed_gearbox.series].rating_method
    # Ratings of different makers are incomparable even if both use the generic method.
    comparable_series = [
        series.id
        for series in series_by_id.values()
        if (series.rating_method, series.maker) == (method, series_by_id[installed_gearbox.series].maker)
    ]
    is_incomparable = ~rows.match_labels("series", comparable_series)
    speed_scale = rows["ratio"] / installed_gearbox.ratio
    has_other_ratio = ~np.isclose(speed_scale, 1)
    notes = [
        build_input_note(_RATINGS_INCOMPARABLE, *_LOAD_FIELDS).apply_to(is_incomparable),
        build_input_note(_RATIO_DIFFERS, *_LOAD_FIELDS).apply_to(has_other_ratio),
    ]
    has_lower_rating, is_uncertain = np.zeros(len(rows), dtype=bool), is_incomparable | has_other_ratio
    for field, title in _RATING_TITLES.items():
        if (rating := getattr(installed_gearbox, field)) is not None:
            # The machine keeps its output speed, so input speeds are compared at the output.
            values = rows[field] / speed_scale if field.endswith("input_speed_rpm") else rows[field]
            is_lower, is_unknown = values * TOLERANCE < rating, np.isnan(values)
            notes += [
                build_remark(Message("rating_lower", t"Its {title} is lower.")).apply_to(is_lower),
                build_limit_note(Message("replacement_rating_unpublished", t"Its {title} is not published.")).apply_to(
                    is_unknown
                ),
            ]
            has_lower_rating, is_uncertain = has_lower_rating | is_lower, is_uncertain | is_unknown
    for field, title in _SECONDARY_RATING_TITLES.items():
        if (rating := getattr(installed_gearbox, field)) is not None:
            values = rows[field] / speed_scale if field.endswith("input_speed_rpm") else rows[field]
            falls_short = ~(values * TOLERANCE >= rating) & ~is_incomparable
            message = Message("rating_lower_or_unpublished", t"Its {title} is lower, or not published.")
            notes.append(build_limit_note(message).apply_to(falls_short))
            is_uncertain = is_uncertain | falls_short
    status = np.where(has_lower_rating, FAIL, select_pass(CONFIRM, ~is_uncertain))
    formula = "each published rating ≥ the installed gearbox's; the values shown are the nominal torques"
    return Outcome(status, installed_gearbox.nominal_torque_nm or np.nan, rows["nominal_torque_nm"], formula, notes)


def _compare_backlash(case: Case, accepted_arcmin: float) -> Outcome:
    backlash_arcmin = case.rows["backlash_arcmin"]
    is_tight = backlash_arcmin <= accepted_arcmin * TOLERANCE
    note = build_concern_note(_BACKLASH_HIGHER, _BACKLASH_HIGHER.field).apply_to(~is_tight)
    return Outcome(
        select_pass(CONFIRM, is_tight), backlash_arcmin, accepted_arcmin, "backlash ≤ the installed class's", (note,)
    )


def _pair_dimensions(
    case: Case, installed_gearbox: Gearbox, installed_length_mm: float | None
) -> dict[str, tuple[Floats, Floats]]:
    """Return each dimension of the installed gearbox paired with that of every row. A smooth shaft has key width 0."""
    rows = case.rows
    names = (*_OUTPUT_DIMENSIONS, "backlash_arcmin")
    installed_values = {name: getattr(installed_gearbox, name) for name in names} | {"length_mm": installed_length_mm}
    row_values = {name: rows[name] for name in names} | {"length_mm": derived.compute_length_mm(case)}
    if installed_gearbox.output_shaft is OutputShaft.SMOOTH:
        installed_values["output_key_width_mm"] = 0
    row_values["output_key_width_mm"] = np.where(
        rows.match_labels("output_shaft", [OutputShaft.SMOOTH]), 0, rows["output_key_width_mm"]
    )
    return {name: (np.array([installed_values[name]], dtype=float), row_values[name]) for name in installed_values}
