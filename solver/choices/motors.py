"""The motor of an axis, or the motors to choose from, as columns."""

import operator
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import CURVES, INTERFACE, MOTOR_NUMERIC_FIELDS, KnownMotor, Motor
from gearfit.catalog.motors import USER_CATALOG_SOURCE
from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.choices.groups import assign_ids
from gearfit.solver.spec.axis import MAX_MOTORS, Axis, MotorFilter

_COLUMNS = (*MOTOR_NUMERIC_FIELDS, "least_inertia_kgcm2", "operating_supply_v")
_get_column_values = operator.attrgetter(*_COLUMNS)
_COLUMN_INDICES = {field: index for index, field in enumerate(_COLUMNS)}
_MOUNTING_FIELDS = (*INTERFACE, "hole_count", "screw", "mounting_doubt", "shaft_doubt")
REQUIRED_INTERFACE_FIELDS = tuple(name for name in INTERFACE if name != "hole_diameter_mm")
"""Few makers publish the hole diameter, so an interface is complete without it."""
# No IEC or NEMA flange has wider holes than this share of its bolt circle.
MAX_HOLE_FRACTION = 0.1
_MIN_SCREW_FRACTION = 0.7
# The screws of the listed flanges lie between these shares of the bolt circle; small flanges have thicker ones.
_TYPICAL_SCREW_FRACTIONS, _SCREW_ALLOWANCE_MM = (0.044, 0.06), 1.4
_NON_COLUMN_FIELDS = (
    *CURVES,
    "has_brake",
    "winding_time_constant_s",
    "rating_doubt",
    "peak_doubt",
    "may_be_stronger",
    "shaft_doubt",
    "mounting_doubt",
    "screw",
    "designation",
)


class Motors:
    """`motors["mass_kg"]` has the shape (motors, 1), so that it broadcasts against a row's column."""

    def __init__(self, motors: Sequence[KnownMotor], *, are_windings: bool = False) -> None:
        """With `are_windings`, a value that all motors share has the shape (1, 1), so results are computed once."""
        self.listed = tuple(motors)
        self._table = np.array([_get_column_values(motor) for motor in motors], dtype=float).T[:, :, np.newaxis].copy()
        self._columns: dict[str, Floats] = {}
        if are_windings:
            is_shared = np.isclose(self._table, self._table[:, :1], rtol=0, atol=0, equal_nan=True).all(axis=(1, 2))
            self._columns = {_COLUMNS[index]: self._table[index, :1] for index in np.flatnonzero(is_shared)}
        stated = (self._table == self._table).any(axis=(1, 2)).tolist()
        self.stated_fields = {name for name, is_stated in zip(_COLUMNS, stated, strict=True) if is_stated}
        """The fields that are known for at least one motor."""
        self.stated_fields.update(name for name in _NON_COLUMN_FIELDS if any(getattr(motor, name) for motor in motors))
        self.has_interface = not self.stated_fields.isdisjoint(INTERFACE)
        self.has_complete_interface: Mask = np.asarray(~np.isnan(sum(self[name] for name in REQUIRED_INTERFACE_FIELDS)))
        self.windings = None
        if len(motors) == 1 and motors[0].windings:
            self.windings = Motors(motors[0].windings, are_windings=True)
        self._parent: tuple[Motors, Indices] | None = None
        self._cache: dict[Any, Any] = {}

    def __len__(self) -> int:
        return len(self.listed)

    def __getitem__(self, field: str) -> Floats:
        if (column := self._columns.get(field)) is None:
            column = self._columns[field] = self._table[_COLUMN_INDICES[field]]
        return column

    def select_subset(self, indices: Indices) -> Motors:
        """Return the motors at `indices`. `stated_fields` is unchanged, so that the same rules apply."""
        subset = object.__new__(Motors)
        subset.__dict__ = self.__dict__.copy()
        subset.listed = tuple(map(self.listed.__getitem__, indices.tolist()))
        subset._table, subset.has_complete_interface = self._table[:, indices], self.has_complete_interface[indices]
        subset._parent, subset._cache, subset._columns = (self, indices), {}, {}
        return subset

    def coalesce_columns(self, field: str, fallback: str) -> Floats:
        return self.compute_cached(_coalesce_columns, field, fallback)

    def has_missing(self, field: str) -> bool:
        """Whether `field` is unknown for any motor."""
        if (key := ("lacks", field)) not in self._cache:
            self._cache[key] = bool(np.isnan(self[field]).any())
        return bool(self._cache[key])

    @property
    def min_rotor_inertia_kgcm2(self) -> Floats:
        """The inertia without a brake that may not be fitted: the worst case for rules that a heavier rotor eases."""
        return self.coalesce_columns("least_inertia_kgcm2", "inertia_kgcm2")

    @property
    def has_library_ratings(self) -> Mask:
        return self.compute_cached(_has_library_ratings)

    @property
    def max_torque_nm(self) -> Floats:
        """The peak torque, or the maximum of the peak curve if that is higher."""
        return self.compute_cached(_build_max_torque_column)

    def compute_cached(self, compute: Callable[..., NDArray[Any]], *arguments: str) -> NDArray[Any]:
        """Return the cached result of `compute(self, *arguments)`, one row per motor. Subsets slice their parent's."""
        if (key := (compute, *arguments)) not in self._cache:
            source, indices = self._parent or (None, None)
            self._cache[key] = (
                source.compute_cached(compute, *arguments)[indices] if source else compute(self, *arguments)
            )
        column: NDArray[Any] = self._cache[key]
        return column

    def group_by_value(self, field: str) -> list[tuple[Any, Mask]]:
        """Return each non-empty value of the non-numeric `field`, with a mask of the motors that have it."""
        if field not in self.stated_fields:
            return []
        if field not in self._cache:
            group_ids = self.compute_cached(_assign_group_ids, field)
            _, first_indices = np.unique(group_ids, return_index=True)
            values = ((getattr(self.listed[first], field), first) for first in first_indices.tolist())
            self._cache[field] = [(value, group_ids == group_ids[first]) for value, first in values if value]
        groups: list[tuple[Any, Mask]] = self._cache[field]
        return groups

    @property
    def interface_id(self) -> Indices:
        """An id that is equal for motors with the same mounting data."""
        return self.compute_cached(_assign_group_ids, *_MOUNTING_FIELDS).ravel()


def _coalesce_columns(motors: Motors, field: str, fallback: str) -> Floats:
    return np.where(np.isnan(motors[field]), motors[fallback], motors[field])


def _has_library_ratings(motors: Motors) -> Mask:
    return np.array([[motor.source not in ("", USER_CATALOG_SOURCE)] for motor in motors.listed])


def get_max_torque_nm(motor: Motor) -> float | None:
    return max((motor.peak_torque_nm or 0, *(point.torque_nm for point in motor.peak_curve))) or None


def _build_max_torque_column(motors: Motors) -> Floats:
    return np.array([[get_max_torque_nm(motor)] for motor in motors.listed], dtype=float)


def _assign_group_ids(motors: Motors, *fields: str) -> Indices:
    return assign_ids(map(operator.attrgetter(*fields), motors.listed))[:, np.newaxis]


def get_max_screw_mm(motors: Motors) -> Floats:
    """Return the hole diameter, or if that is unknown, the diameter of the screw that the maker specifies."""
    max_screw_mm = motors["hole_diameter_mm"]
    for screw, mask in motors.group_by_value("screw"):
        if size := re.search(r"M(\d+(?:\.\d+)?)", screw):
            max_screw_mm = np.where(mask & np.isnan(max_screw_mm), float(size[1]), max_screw_mm)
    return max_screw_mm


def is_unusual_thread(motors: Motors, thread_mm: float) -> Mask:
    """Whether `thread_mm` is much smaller than the motor's holes or, if they are unknown, atypical for its flange."""
    max_screw_mm = get_max_screw_mm(motors)
    min_mm, max_mm = (share * motors["bolt_circle_mm"] for share in _TYPICAL_SCREW_FRACTIONS)
    is_atypical = np.isnan(max_screw_mm) & ((thread_mm < min_mm) | (thread_mm > max_mm + _SCREW_ALLOWANCE_MM))
    return np.asarray(is_atypical | (thread_mm < _MIN_SCREW_FRACTION * max_screw_mm))


class MotorQuery(NamedTuple):
    """The motor-related fields of an axis, usable as a cache key."""

    motor: Motor | None
    motors: tuple[Motor, ...]
    motor_filter: MotorFilter | None
    needs_peak_torque: bool
    needs_brake: bool = False

    @classmethod
    def from_axis(cls, axis: Axis, *, needs_brake: bool = False) -> MotorQuery:
        needs_peak_torque = bool(axis.motor_only or axis.size_for_motor_peak)
        return cls(axis.motor, axis.motors, axis.motor_filter, needs_peak_torque, needs_brake)

    @property
    def is_selection(self) -> bool:
        return bool(self.motors) or self.motor_filter is not None


def resolve_motors(query: MotorQuery, catalog: Catalog) -> Motors:
    """Resolve `query` against the motor library. Raises `InputError` with a field path relative to the axis."""
    named = {f"motors[{index}]": motor for index, motor in enumerate(query.motors)}
    motors: dict[str, KnownMotor] = {}
    for path, motor in (named if query.is_selection else {"motor": query.motor or Motor()}).items():
        try:
            if query.is_selection and (not motor.designation or motor.designation in motors):
                text = t"{motor.designation:quoted} is empty or not unique; name each motor"
                raise InputError("designation", Message("motor_name_not_unique", text))
            motor = catalog.motors.resolve(motor)
            is_rated = all(map(get_max_torque_nm, motor.windings or (motor,)))
            if not is_rated and query.needs_peak_torque:
                text = t"is required to size from the motor; add it, or give a cycle"
                raise InputError("peak_torque_nm", Message("peak_torque_required", text))
        except InputError as error:
            raise error.prefix_fields(path) from None
        for each in motor.windings if query.is_selection and motor.windings else (motor,):
            motors[each.designation] = each
    if query.motor_filter:
        supply_v = query.motor_filter.supply_v
        list_motors = catalog.motors.list_braked_candidates if query.needs_brake else catalog.motors.list_candidates
        for motor in list_motors(query.motor_filter):
            if supply_v not in (None, motor.operating_supply_v):
                motor = motor.model_copy(update={"operating_supply_v": supply_v})
            motors.setdefault(motor.designation, motor)
        if not motors:
            text = t"no library motor with torque ratings passes it; widen it, or add motors to the catalog"
            raise InputError("motor_filter", Message("no_matching_motor", text))
        if (motor_count := len(motors)) > MAX_MOTORS:
            text = t"{motor_count:,} motors pass it; narrow it to {MAX_MOTORS:,} or fewer"
            raise InputError("motor_filter", Message("too_many_motors", text))
    return Motors(list(motors.values()))
