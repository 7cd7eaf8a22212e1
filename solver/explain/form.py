"""`ListOptions`: the values that each form field can still take, and why the others are unavailable."""

import functools
from typing import Any, NamedTuple

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import join_phrases
from gearfit.catalog.messages import Message
from gearfit.catalog.schema import Layout, OutputShaft, OutputStyle
from gearfit.solver.answers.load_and_assumptions import list_assumptions
from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.violation_tally import ViolationTally, count_violation_patterns
from gearfit.solver.model.context import Context, build_policy, resolve_field_names
from gearfit.solver.model.evaluation import Policy, compute_signatures, decode_signature
from gearfit.solver.model.propagation import solve_feasible_choices
from gearfit.solver.rules.outcome import CONFIRM, FAIL
from gearfit.solver.rules.requirements import check_shaft_type
from gearfit.solver.spec.enums import OptionState
from gearfit.solver.spec.listings import FigureRange, ListOptionsResponse, OptionField, OptionValue
from gearfit.solver.spec.requests import Choices, ListOptionsRequest

_RATIO_TOLERANCE = 0.01  # makers truncate 102.176… to 102.17
_FIELDS = ("series", "size", "ratio", "backlash_class", "output_shaft", "adapter", "maker", "layout", "output_style")
_RANGE_FIELDS = ("mass_kg", "backlash_arcmin", "stiffness_nm_per_arcmin")


_NO_LOAD = Message("form_without_load", t"No load is given yet, so the load checks are skipped.")
_NOT_BUILT = Message("option_not_built", t"It is not built in this form.")
_KIT_MISMATCH = Message("option_kit_mismatch", t"It does not fit this motor.")
_KIT_NEEDS_MOTOR = Message(
    "option_kit_needs_motor", t"It needs the motor's name or complete interface.", field="axis.motor"
)


class _Facet(NamedTuple):
    """A form field's values, and each row's index into them (-1 for none)."""

    values: list[str]
    value_indices: Indices


class _Constraint(NamedTuple):
    """One constraint of the form's model. `paths` are the request fields that cause it, if any."""

    name: str
    title: str
    paths: list[str]


def list_options(context: Context, request: ListOptionsRequest) -> ListOptionsResponse:
    case = context.build_case(request.axis, shafts=tuple(OutputShaft))
    policy = build_policy(request.accept_unrated, request.approved_only)
    patterns = count_violation_patterns(case, policy, context.stop)
    form = _Form(case, policy, patterns, request.choices)
    admitted = form.find_admitted(None)
    ranges = []
    for range_field in _RANGE_FIELDS:
        values = case.rows[range_field][patterns.rows[admitted]]
        if len(values := values[~np.isnan(values)]):
            ranges.append(FigureRange(field=range_field, min=float(values.min()), max=float(values.max())))
    notes = [] if request.axis.load_kind else [_NO_LOAD]
    return ListOptionsResponse(
        fields=[OptionField(field=name, values=form.list_values(name)) for name in _FIELDS],
        ranges=ranges,
        feasible_count=int(patterns.counts[admitted].sum()),
        assumptions=notes + list_assumptions(case, picks_ratio=False),
        catalog_version=context.catalog.version,
    )


class _Form:
    """The axis model plus one constraint per selected value.

    A field's values are evaluated without its own constraint.
    """

    def __init__(self, case: Case, policy: Policy, patterns: ViolationTally, selected: Choices) -> None:
        self._case, self._policy, self._rows, self._counts = case, policy, patterns.rows, patterns.counts
        rows, requirements = case.rows, case.axis.requirements
        self._facets = {
            "series": self._build_label_facet("series"),
            "size": self._build_label_facet("size_name"),
            "ratio": self._build_label_facet("ratio"),
            "backlash_class": self._build_label_facet("backlash_class"),
            "adapter": self._build_kit_facet(),
            "maker": self._build_label_facet("maker"),
            "layout": self._build_label_facet("layout", list(Layout)),
            "output_style": self._build_label_facet("output_style", list(OutputStyle)),
        }
        self._constraints, choice_masks = [], []
        for rule in patterns.rules:
            fields = ("max_inertia_ratio",) if rule.id == "inertia_ratio" else rule.fields
            paths = [f"axis.requirements.{field}" for field in fields if getattr(requirements, field) is not None]
            self._constraints.append(_Constraint(rule.id, f"{rule.title} requirement" if paths else rule.title, paths))
        self._constraint_index_by_field: dict[str | None, int] = {}
        for name, facet in self._facets.items():
            if value := getattr(selected, name):
                self._add_choice_constraint(name)
                choice_masks.append(facet.value_indices != _find_value_index(name, value, facet.values))
        # As in Select, a non-default shaft is offered only on request.
        self._add_choice_constraint("output_shaft")
        shaft = selected.output_shaft or requirements.output_shaft
        choice_masks.append(self._mask_missing_shaft(shaft) if shaft else rows["default_shaft"] == 0)
        self._is_shaft_selected = selected.output_shaft is not None
        self._lacks_shaft = choice_masks[-1]
        choice_signatures = compute_signatures(np.array(choice_masks))[self._rows] << len(patterns.rules)
        self._signatures, self._signature_indices = np.unique(
            patterns.signatures | choice_signatures, return_inverse=True
        )
        self._user_constraint_bits = sum(
            1 << index for index, constraint in enumerate(self._constraints) if constraint.paths
        )
        self.find_admitted = functools.cache(self._solve_admitted)
        self._get_reason = functools.cache(self._build_reason)

    def _build_label_facet(self, label: str, listed: list[Any] | None = None) -> _Facet:
        """Build the facet of the column `label`, with the values `listed` or else those of the offered series."""
        rows = self._case.rows
        values, of_gearbox = rows.columns.get_labels(label)
        if listed is None:
            offered = rows.columns.match_labels("series", rows.columns.catalog.offered)
            listed = [values[index] for index in np.bincount(of_gearbox[offered]).nonzero()[0].tolist()]
        if label == "ratio":
            listed.sort()
        index_by_value = {value: index for index, value in enumerate(listed)}
        value_indices = np.array([index_by_value.get(value, -1) for value in values])[of_gearbox[rows.gearbox]]
        return _Facet([f"{value:.10g}" if label == "ratio" else str(value) for value in listed], value_indices)

    def _build_kit_facet(self) -> _Facet:
        rows = self._case.rows
        catalog = rows.columns.catalog
        is_offered = np.array([kit.series in catalog.offered for kit in catalog.kits], dtype=bool)
        index_by_value = np.append(is_offered.cumsum() - 1, -1)
        return _Facet([kit.code for kit in catalog.kits if kit.series in catalog.offered], index_by_value[rows.kit])

    def _add_choice_constraint(self, name: str) -> None:
        self._constraint_index_by_field[name] = len(self._constraints)
        self._constraints.append(
            _Constraint(f"choices.{name}", f"choice of {name.replace('_', ' ')}", [f"choices.{name}"])
        )

    def _mask_missing_shaft(self, shaft: OutputShaft) -> Mask:
        case, policy = self._case, self._policy
        is_strict = policy.approved_only and "output_shaft" not in policy.accept_unrated
        lacks = check_shaft_type(case, shaft).status >= (CONFIRM if is_strict else FAIL)
        is_offered = (case.rows["default_shaft"] == 1) | case.rows.match_labels("output_shaft", [shaft])
        return np.asarray(lacks | ~is_offered)

    def _solve_admitted(self, excluded_index: int | None) -> Indices:
        """Return the indices of the admitted patterns. The model has one choice for each distinct signature."""
        kept = [index for index in range(len(self._constraints)) if index != excluded_index]
        violation_mask = self._signatures >> np.array(kept, dtype=np.intp)[:, np.newaxis] & 1 == 1
        names = [self._constraints[index].name for index in kept]
        is_admitted = np.zeros(len(self._signatures), dtype=bool)
        is_admitted[solve_feasible_choices(names, violation_mask, self._case.stop)] = True
        return np.flatnonzero(is_admitted[self._signature_indices])

    def list_values(self, name: str) -> list[OptionValue]:
        own_index = self._constraint_index_by_field.get(name)
        admitted, ignored_bits = self.find_admitted(own_index), 0 if own_index is None else 1 << own_index
        row_counts = np.bincount(self._rows[admitted], self._counts[admitted], len(self._case.rows))
        if name == "output_shaft":
            return [self._build_shaft_value(shaft, row_counts, ignored_bits) for shaft in OutputShaft]
        values, value_indices = self._facets[name]
        counts = np.bincount(value_indices + 1, row_counts, len(values) + 1)[1:].astype(int)
        unexplained = np.append(counts == 0, False)[value_indices]
        if not self._is_shaft_selected:  # rows with other shafts are not offered, so they give no reason
            if self._case.axis.requirements.output_shaft is None:
                unexplained &= ~self._lacks_shaft
            ignored_bits |= 1 << self._constraint_index_by_field["output_shaft"]
        signature_sets = self._collect_signatures(np.where(unexplained, value_indices, -1), len(values), ignored_bits)
        return [
            self._build_value(name, *arguments)
            for arguments in zip(values, counts.tolist(), signature_sets, strict=True)
        ]

    def _build_shaft_value(self, shaft: OutputShaft, row_counts: Floats, ignored_bits: int) -> OptionValue:
        has_shaft = ~self._mask_missing_shaft(shaft)
        count = int(row_counts[has_shaft].sum())
        signatures = set() if count else self._collect_signatures(np.where(has_shaft, 0, -1), 1, ignored_bits)[0]
        return self._build_value("output_shaft", shaft.value, count, signatures)

    def _collect_signatures(self, value_indices: Indices, value_count: int, ignored_bits: int) -> list[set[int]]:
        """Return the signatures of each value's rows, without `ignored_bits`. A row with index -1 has no value."""
        signature_sets: list[set[int]] = [set() for _ in range(value_count)]
        if (value_indices >= 0).any():
            is_present = np.zeros((value_count + 1, len(self._signatures)), dtype=bool)
            is_present[value_indices[self._rows], self._signature_indices] = True
            values, indices = np.divmod(np.flatnonzero(is_present[:-1]), len(self._signatures))
            signatures = self._signatures[indices] & ~ignored_bits
            for value, signature in zip(values.tolist(), signatures.tolist(), strict=True):
                signature_sets[value].add(signature)
        return signature_sets

    def _build_value(self, name: str, value: str, count: int, violation_signatures: set[int]) -> OptionValue:
        if count:
            return OptionValue(value=value, state=OptionState.AVAILABLE, count=count)
        if not violation_signatures:
            rule = name if name in ("adapter", "output_shaft", "layout", "output_style") else "input_style"
            message = _NOT_BUILT
            if name == "adapter":
                is_known = self._case.motors.has_complete_interface.any()
                message = _KIT_MISMATCH if is_known else _KIT_NEEDS_MOTOR
            return OptionValue(value=value, state=OptionState.IMPOSSIBLE, rules=[rule], message=message)
        fixed_violations = {signature & ~self._user_constraint_bits for signature in violation_signatures}
        if 0 in fixed_violations:
            reason_bits = min(
                (pattern for pattern in violation_signatures if not pattern & ~self._user_constraint_bits),
                key=lambda pattern: (pattern.bit_count(), -pattern),
            )
        else:  # the rules that all choices violate, or else those of the choice with the fewest violations
            reason_bits = functools.reduce(int.__and__, fixed_violations) or min(
                fixed_violations, key=lambda pattern: (pattern.bit_count(), pattern)
            )
        return OptionValue(value=value, **self._get_reason(reason_bits))

    def _build_reason(self, signature: int) -> dict[str, Any]:
        constraints = [self._constraints[index] for index in decode_signature(signature)]
        titles = join_phrases(list(dict.fromkeys(constraint.title for constraint in constraints)))
        if signature & self._user_constraint_bits:
            paths = [path for constraint in constraints for path in constraint.paths]
            return {
                "state": OptionState.BLOCKED,
                "blocked_by": paths,
                "message": Message("option_blocked", t"Blocked by your {titles}."),
            }
        return {
            "state": OptionState.IMPOSSIBLE,
            "rules": [constraint.name for constraint in constraints],
            "message": Message("option_impossible", t"Ruled out by the {titles}."),
        }


def _find_value_index(name: str, value: str | float, values: list[str]) -> int:
    if isinstance(value, str):
        if name == "backlash_class" and value not in values:
            return len(values)
        return values.index(resolve_field_names(f"choices.{name}", (value,), values, name)[0])
    nearest = min(values, key=lambda ratio: abs(float(ratio) - value))
    is_shortened = not float(nearest).is_integer() and abs(float(nearest) - value) < _RATIO_TOLERANCE
    if nearest != f"{value:.10g}" and not is_shortened:
        message = Message("ratio_unavailable", t"no gearbox has the ratio {value:number}; the nearest is {nearest}")
        raise InputError("choices.ratio", message)
    return values.index(nearest)
