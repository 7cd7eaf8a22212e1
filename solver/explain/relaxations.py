"""The request fields that a repair may change, and the rules that each affects. Catalog limits are never relaxed."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

import numpy as np

from gearfit.catalog.formatting import format_number, format_quantity, round_significant
from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.build import is_time_based
from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.rules.neugart import LIFE_EXPONENT, SHORT_LIFE_H
from gearfit.solver.rules.registry import RULE_BY_ID, RULES
from gearfit.solver.rules.requirements import BOUND_BY_RULE, BOUNDS
from gearfit.solver.spec.axis import ShaftLoad

_FORCE_RULES = ("radial_load", "axial_load", "bearing_life", "shaft_strength", "tilting_moment")
_DRIVEN_ELEMENT_BY_MECHANISM = {
    "rack_and_pinion": "pinion",
    "belt": "pulley",
    "rotary_table": "table",
    "swinging_arm": "arm",
    "slider_crank": "crank",
}
_DRIVEN_ELEMENT_BY_STAGE = {"output_stage": "wheel"}


class RelaxationCost(IntEnum):
    """Lexicographic weights: all relaxations of one class together cost less than one of the next class."""

    REQUIREMENT = 1
    SUPPORT = 30
    APPLICATION = 300


@dataclass(frozen=True)
class FieldUpdate:
    """A request field's path, its new value, and a phrase that describes the change."""

    path: str
    value: Any
    description: str


@dataclass(frozen=True, eq=False)
class Relaxation(ABC):
    """A change to the request that can resolve violations of `rules`."""

    cost: RelaxationCost
    rules: tuple[str, ...]

    def compute_distance(self, evaluation: RuleTables, choices: Indices) -> Floats:
        """Return the relative change that each of `choices` needs, or NaN where no change is sufficient."""
        return np.zeros(len(choices))

    def compute_update_keys(self, evaluation: RuleTables, choices: Indices) -> Floats:
        """Return values that are equal only for `choices` with the same `build_update`."""
        return self.compute_distance(evaluation, choices)

    @abstractmethod
    def build_update(self, evaluation: RuleTables, choice: int) -> FieldUpdate: ...


@dataclass(frozen=True, eq=False)
class FixedRelaxation(Relaxation):
    update: FieldUpdate

    def build_update(self, evaluation: RuleTables, choice: int) -> FieldUpdate:
        return self.update


@dataclass(frozen=True, eq=False)
class AllowListRelaxation(Relaxation):
    """Adds a choice's `label` to the allow list in the requirement `field`."""

    field: str
    label: str

    def compute_update_keys(self, evaluation: RuleTables, choices: Indices) -> Floats:
        return evaluation.take(evaluation.case.rows.get_labels(self.label)[1], choices).astype(float)

    def build_update(self, evaluation: RuleTables, choice: int) -> FieldUpdate:
        names, label_indices = evaluation.case.rows.get_labels(self.label)
        name, permitted = (
            names[label_indices[choice % len(label_indices)]],
            getattr(evaluation.case.axis.requirements, self.field),
        )
        return FieldUpdate(
            f"axis.requirements.{self.field}", (*permitted, name), f"also allow the {self.rules[0]} {name}"
        )


@dataclass(frozen=True, eq=False)
class BoundRelaxation(Relaxation):
    """Moves a stated bound to the gearbox's value. `target` says whether that is the rule's demand or its limit."""

    path_when_rising: str
    path_when_falling: str
    target: str

    def _get_old_and_new_values(self, evaluation: RuleTables, choices: Indices) -> tuple[Floats, Floats]:
        rule_index = evaluation.rule_ids.index(self.rules[0])
        demands, limits = (evaluation.build_table(rule_index, column)[choices] for column in ("demand", "limit"))
        return (limits, demands) if self.target == "demand" else (demands, limits)

    def compute_distance(self, evaluation: RuleTables, choices: Indices) -> Floats:
        old, new = self._get_old_and_new_values(evaluation, choices)
        share: Floats = np.abs(new - old) / np.maximum(np.maximum(np.abs(old), np.abs(new)), 1e-9)
        return share

    def compute_update_keys(self, evaluation: RuleTables, choices: Indices) -> Floats:
        return self._get_old_and_new_values(evaluation, choices)[1]

    def build_update(self, evaluation: RuleTables, choice: int) -> FieldUpdate:
        rule = RULE_BY_ID[self.rules[0]]
        old, new = (float(column[0]) for column in self._get_old_and_new_values(evaluation, np.array([choice])))
        rises = new > old
        new = round_significant(new, 3, up=rises)
        verb, to = ("allow", "to be") if self.cost is RelaxationCost.REQUIREMENT else ("bring", "to")
        change = f"{format_quantity(new, rule.unit)} instead of {format_quantity(old, rule.unit)}"
        description = f"{verb} the {rule.title} {to} {change}"
        return FieldUpdate(self.path_when_rising if rises else self.path_when_falling, new, description)


@dataclass(frozen=True, eq=False)
class NumericRelaxation(Relaxation):
    """Lowers a numeric field. The rules' demands give an estimate, which a search over `steps` refines."""

    path: str
    old_value: float
    min_value: float
    exponents: Mapping[str, float]
    title: str
    unit: str
    display_scale: float = 1.0
    """Converts the field's value to the displayed one, such as a torque factor to the peak torque."""
    side_effect: str = ""
    """A phrase appended to the description."""

    def compute_distance(self, evaluation: RuleTables, choices: Indices) -> Floats:
        factor = np.ones(len(choices))
        for rule_index, rule in enumerate(evaluation.rule_ids):
            if rule in self.exponents and (violated := evaluation.violation_mask[rule_index, choices]).any():
                with np.errstate(all="ignore"):
                    share = (
                        evaluation.build_table(rule_index, "limit") / evaluation.build_table(rule_index, "demand")
                    )[choices]
                    factor = np.minimum(factor, np.where(violated, share ** (1 / self.exponents[rule]), 1))
        return np.where(factor * abs(self.old_value) >= self.min_value, 1 - factor, np.nan)

    def build_update(self, evaluation: RuleTables, choice: int) -> FieldUpdate:
        return self.build_update_for_step(self.estimate_step(evaluation, choice))

    def estimate_step(self, evaluation: RuleTables, choice: int) -> int:
        factor = 1 - float(self.compute_distance(evaluation, np.array([choice]))[0])
        return min(max(_floor_to_step(factor * abs(self.old_value)), self.steps[0]), self.steps[-1])

    @property
    def steps(self) -> range:
        """The step indices of the two-digit values from `min_value` to below `old_value`, ascending."""
        return range(_floor_to_step(self.min_value), _floor_to_step(abs(self.old_value) * (1 - 1e-6)) + 1)

    def build_update_for_step(self, step: int) -> FieldUpdate:
        decade, digits = divmod(step, 90)
        new = float(f"{digits + 10}e{decade - 1}")
        old_shown, new_shown = (
            format_quantity(value * self.display_scale, self.unit) for value in (abs(self.old_value), new)
        )
        percent = format_number(round(100 - 100 * new / abs(self.old_value), 1))
        qualifier = "the peak " if self.path.endswith("_factor") and self.unit else ""
        description = f"lower {self.title} by {percent} %, {qualifier}from {old_shown} to {new_shown}{self.side_effect}"
        return FieldUpdate(self.path, math.copysign(new, self.old_value), description)


def _floor_to_step(value: float) -> int:
    """Return the step index of `value`, rounded down to two digits: 1.0 is 0, 9.9 is 89 and 10 is 90."""
    mantissa, decade = f"{value:.10e}".split("e")
    return 90 * int(decade) + int(mantissa[0] + mantissa[2]) - 10


def list_relaxations(evaluation: RuleTables) -> list[Relaxation]:
    """Return the relaxations that affect at least one violated rule."""
    violated_rules = {
        evaluation.rule_ids[rule_index] for rule_index in np.flatnonzero(evaluation.violation_mask.any(axis=1))
    }
    relaxations = (
        *_iter_requirement_relaxations(evaluation),
        *_iter_support_relaxations(evaluation),
        *_iter_application_relaxations(evaluation),
    )
    applicable = (
        relaxation
        for relaxation in relaxations
        if not isinstance(relaxation, NumericRelaxation) or abs(relaxation.old_value) > relaxation.min_value * 1.001
    )
    return [relaxation for relaxation in applicable if violated_rules.intersection(relaxation.rules)]


def _create_numeric_relaxation(
    cost: RelaxationCost,
    path: str,
    old: float,
    title: str,
    unit: str,
    *,
    min_value: float = 0,
    scale: float = 1,
    **exponents: float,
) -> NumericRelaxation:
    min_value = min_value or max(round_significant(abs(old) / 1000, 2, up=True), 0.001)
    return NumericRelaxation(cost, tuple(exponents), f"axis.{path}", old, min_value, exponents, title, unit, scale)


def _iter_static_relaxations() -> Iterator[Relaxation]:
    prefix = "axis.requirements."
    for bound in BOUNDS:
        path = prefix + bound.field
        yield BoundRelaxation(
            RelaxationCost.REQUIREMENT, (bound.rule,), path, path, "demand" if bound.is_maximum else "limit"
        )
    yield BoundRelaxation(RelaxationCost.REQUIREMENT, ("ratio",), prefix + "max_ratio", prefix + "min_ratio", "demand")
    yield BoundRelaxation(
        RelaxationCost.REQUIREMENT,
        ("inertia_ratio",),
        prefix + "max_inertia_ratio",
        prefix + "max_inertia_ratio",
        "demand",
    )
    yield AllowListRelaxation(RelaxationCost.REQUIREMENT, ("series",), "series", "series")
    yield AllowListRelaxation(RelaxationCost.REQUIREMENT, ("maker",), "makers", "maker")
    yield AllowListRelaxation(RelaxationCost.REQUIREMENT, ("size",), "sizes", "size_name")
    for rule in RULES:
        if rule.fields and rule.id not in (*BOUND_BY_RULE, "ratio", "series", "size", "maker"):
            dropped = FieldUpdate(prefix + rule.fields[0], None, f"drop the {rule.title} requirement")
            yield FixedRelaxation(
                RelaxationCost.APPLICATION if rule.id == "atex" else RelaxationCost.REQUIREMENT, (rule.id,), dropped
            )


_STATIC_RELAXATIONS = tuple(_iter_static_relaxations())


def _iter_requirement_relaxations(evaluation: RuleTables) -> Iterator[Relaxation]:
    yield from _STATIC_RELAXATIONS
    case = evaluation.case
    if case.has_cycle:
        # Overload and force limits follow no power law of the life; these exponents only seed the search.
        forces = {"radial_load": 0.5, "axial_load": 0.5} if case.life_h > SHORT_LIFE_H else {}
        rule_exponents = {"gear_life": 1.0, "bearing_life": 1.0, "overload": 0.25, **forces}
        yield _create_numeric_relaxation(
            RelaxationCost.REQUIREMENT, "life_h", case.life_h, "the life", "h", min_value=1000, **rule_exponents
        )


def _iter_support_relaxations(evaluation: RuleTables) -> Iterator[Relaxation]:
    axis = evaluation.case.axis
    yield FixedRelaxation(
        RelaxationCost.SUPPORT,
        ("motor_weight",),
        FieldUpdate("axis.motor_supported", True, "give the motor its own support"),
    )
    for kind, driven in (_DRIVEN_ELEMENT_BY_STAGE if axis.output_stage else _DRIVEN_ELEMENT_BY_MECHANISM).items():
        if (mechanism := getattr(axis, kind)) and not getattr(mechanism, f"{driven}_supported"):
            bearing = FieldUpdate(f"axis.{kind}.{driven}_supported", True, f"give the {driven} its own bearing")
            yield FixedRelaxation(RelaxationCost.SUPPORT, (*_FORCE_RULES, "output_fit"), bearing)
    if axis.ball_screw and axis.ball_screw.thrust_on_gearbox and not axis.output_stage:
        bearing = FieldUpdate("axis.ball_screw.thrust_on_gearbox", False, "give the screw its own thrust bearing")
        yield FixedRelaxation(RelaxationCost.SUPPORT, _FORCE_RULES, bearing)
    if axis.shaft_load.radial_force_n or axis.shaft_load.axial_force_n or axis.shaft_load.tilting_moment_nm:
        # The lever arm and direction are kept, since they also apply to the mechanism's own forces.
        forces = {"radial_force_n", "axial_force_n", "tilting_moment_nm"}
        remaining_fields = axis.shaft_load.model_dump(exclude=forces, exclude_defaults=True)
        carried = FieldUpdate(
            "axis.shaft_load",
            ShaftLoad(**remaining_fields) if remaining_fields else None,
            "carry the stated shaft forces in a separate bearing",
        )
        yield FixedRelaxation(RelaxationCost.SUPPORT, _FORCE_RULES, carried)


def _iter_application_relaxations(evaluation: RuleTables) -> Iterator[Relaxation]:
    case, cost = evaluation.case, RelaxationCost.APPLICATION
    axis, cycle = case.axis, case.cycle
    if case.has_cycle:
        rule_exponents = dict.fromkeys(("nominal_torque", "overload", "service_factor", "shaft_strength"), 1.0)
        rule_exponents |= {
            "motor_peak_torque": 1,
            "motor_rms_torque": 1,
            "brake_holding": 1,
            "gear_life": LIFE_EXPONENT,
        }
        if case.load.table[:, 5:].any():  # the load has forces proportional to its torque
            rule_exponents |= {"radial_load": 1, "axial_load": 1, "tilting_moment": 1, "bearing_life": LIFE_EXPONENT}
        yield _create_load_relaxation(evaluation, "torque", "torque_nm", cycle.peak_torque_nm, "Nm", rule_exponents)
        rule_exponents = dict.fromkeys(
            ("input_speed", "thermal_speed", "motor_speed", "gear_life", "bearing_life"), 1.0
        )
        speed = _create_load_relaxation(evaluation, "speed", "speed_rpm", cycle.peak_speed_rpm, "rpm", rule_exponents)
        yield replace(speed, side_effect=", over less travel in the same times") if is_time_based(axis) else speed
    if (
        axis.motor
        and (
            peak_nm := axis.motor.peak_torque_nm
        )  # only a stated value: overriding a library motor's would drop its other ratings
        and (axis.motor_only or axis.size_for_motor_peak)
    ):
        rule_exponents = {"required_rating": 1.0}
        if axis.motor_only:
            rule_exponents |= {"service_factor": 1.0, "shaft_strength": 1.0}
        min_torque_nm = round_significant(case.motors.listed[0].rated_torque_nm or 0, 2, up=True)
        yield _create_numeric_relaxation(
            cost,
            "motor.peak_torque_nm",
            peak_nm,
            "the drive's torque limit",
            "Nm",
            min_value=min_torque_nm,
            **rule_exponents,
        )
    for side in ("radial", "axial"):
        force_n = getattr(axis.shaft_load, f"{side}_force_n")
        rule_exponents = {f"{side}_load": 1, "tilting_moment": 1, "bearing_life": LIFE_EXPONENT, "shaft_strength": 1}
        yield _create_numeric_relaxation(
            cost, f"shaft_load.{side}_force_n", force_n, f"the {side} force", "N", **rule_exponents
        )
    moment_nm = axis.shaft_load.tilting_moment_nm or 0
    yield _create_numeric_relaxation(
        cost, "shaft_load.tilting_moment_nm", moment_nm, "the tilting moment", "Nm", tilting_moment=1
    )
    stop_nm = axis.emergency_stop_torque_nm or 0
    yield _create_numeric_relaxation(
        cost, "emergency_stop_torque_nm", stop_nm, "the emergency stop torque", "Nm", emergency_stop=1
    )
    if axis.service:
        safety = axis.service.safety_factor
        yield _create_numeric_relaxation(
            cost, "service.safety_factor", safety, "the safety factor", "", min_value=1, service_factor=1
        )
    yield BoundRelaxation(cost, ("ambient",), "axis.ambient_c", "axis.ambient_c", "limit")


def _create_load_relaxation(
    evaluation: RuleTables,
    quantity_name: str,
    steady_field: str,
    peak: float,
    unit: str,
    rule_exponents: Mapping[str, float],
) -> NumericRelaxation:
    """Return a relaxation of a steady load's `steady_field`, or else of the scale factor of the whole cycle."""
    axis = evaluation.case.axis
    factor = getattr(axis, f"{quantity_name}_factor")
    if axis.steady and axis.steady.power_kw is None and factor == 1:
        return _create_numeric_relaxation(
            RelaxationCost.APPLICATION,
            f"steady.{steady_field}",
            getattr(axis.steady, steady_field),
            f"the {quantity_name}",
            unit,
            **rule_exponents,
        )
    return _create_numeric_relaxation(
        RelaxationCost.APPLICATION,
        f"{quantity_name}_factor",
        factor,
        f"all {quantity_name}s",
        unit,
        scale=peak / factor,
        **rule_exponents,
    )
