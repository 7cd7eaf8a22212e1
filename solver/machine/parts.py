"""Assign integer ids to the distinct parts and motors of a machine, without formatting order codes.

A part is one order code built for one motor interface, or the bare gearbox if its kit is sold separately. A motor is
one name with one set of values.
"""

import itertools
import operator
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.motor_names import make_name_key
from gearfit.catalog.motor_schema import CURVES, INTERFACE, MOTOR_NUMERIC_FIELDS, KnownMotor, Motor
from gearfit.catalog.motors import find_interface_differences
from gearfit.catalog.order_codes import DEFAULT_HOLE_COUNT, DecodedCode
from gearfit.catalog.schema import InputStyle, OutputShaft
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.calls.check import CheckedCode, decode_order_code
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import get_articles
from gearfit.solver.choices.motor_codes import MotorCodes, has_same_interface, list_prefix_keys, make_name_keys
from gearfit.solver.choices.motors import REQUIRED_INTERFACE_FIELDS, Motors, get_max_screw_mm, is_unusual_thread
from gearfit.solver.choices.prices import UNLISTED
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM, Rows
from gearfit.solver.model.context import Context
from gearfit.solver.spec.axis import Requirements

# What a gearbox's build depends on: nothing, the motor's interface, or the interface and the motor's name.
_BUILD_GENERIC, _BUILD_PER_INTERFACE, _BUILD_PER_DESIGNATION = range(3)

_get_interface = operator.attrgetter(*INTERFACE, "screw")
_get_ratings, _get_curves = operator.attrgetter(*MOTOR_NUMERIC_FIELDS), operator.attrgetter(*CURVES)


class MotorIds(NamedTuple):
    """For each motor of a case, its id and the build id that it needs for each build kind."""

    motor: Indices
    builds: Indices
    """Shape (motors, build kinds)."""


class PartRegistry:
    """Assigns ids to the parts and motors of one machine, and tracks which are in `preferred_codes`."""

    def __init__(self, context: Context, preferred_codes: Sequence[str], request_motors: Sequence[Motor]) -> None:
        columns, series = context.columns, context.catalog.series
        named = [name for name, entry in series.items() if "{designation}" in (entry.motor_code or "")]
        self._build_kind = np.where(columns.match_labels("series", named), _BUILD_PER_DESIGNATION, _BUILD_PER_INTERFACE)
        self._build_kind[columns.takes_kit | ~columns.match_labels("input_style", [InputStyle.MOTOR_FLANGE])] = (
            _BUILD_GENERIC
        )
        self._is_keyed = columns.match_labels("output_shaft", [OutputShaft.KEYED])
        makers = sorted({entry.maker.casefold() for entry in series.values()})
        names, series_indices = columns.get_labels("series")
        self.vendor_of_gearbox: Indices = np.array([makers.index(series[name].maker.casefold()) for name in names])[
            series_indices
        ]
        self._builds: dict[Hashable, int] = {None: 0}
        self._motors: dict[Hashable, list[tuple[KnownMotor, int]]] = {}
        self._motor_id_counter = itertools.count()
        self._id_cache: dict[int, tuple[int, ...]] = {}
        self._cached_motors: list[KnownMotor] = []
        self._stop = context.stop
        self._preferred_gearboxes = np.zeros(len(self._build_kind), dtype=bool)
        self._preferred_units: dict[str, list[DecodedCode]] = {}
        self._preferred_hubs: list[DecodedCode] = []
        self._catalog = context.catalog
        self._preferred_parts: set[int] = set()
        self._preferred_motors: set[int] = set()
        request_names = {motor.designation for motor in request_motors} if preferred_codes else set()
        request_keys, motor_codes = {key for name in request_names for key in make_name_keys(name)}, []
        for index, code in enumerate(preferred_codes):
            context.stop.check()
            try:
                self._register_preferred_code(decode_order_code(context, code, f"preferred_codes[{index}]"))
            except InputError:
                name = context.resolve_code(code)
                if request_keys.isdisjoint(make_name_keys(name)) and not context.catalog.motors.has_name(name):
                    raise
                motor_codes.append((index, name))
        self._preferred_motor_codes = MotorCodes(context.catalog.motors, motor_codes) if motor_codes else None

    def _register_preferred_code(self, preferred: DecodedCode) -> None:
        """Record a preferred code. One without a motor matches every unit of its gearbox with the same hub."""
        if preferred.motor is None and preferred.extras.hub_mm is not None:
            self._preferred_hubs.append(preferred)
        elif preferred.motor is None:
            self._preferred_gearboxes[preferred.gearbox] = True
        else:
            for key in make_name_keys(preferred.motor.designation) if preferred.motor.designation else ("",):
                self._preferred_units.setdefault(key, []).append(preferred)

    def assign_motor_ids(
        self, case: Case, checked: CheckedCode | None = None, winding: KnownMotor | None = None
    ) -> MotorIds:
        """Return the ids for the motors of `case`.

        A pinned code is a separate part if it names another motor, or differs from what an unpinned axis would buy.
        """
        motors = zip(case.motors.listed, case.motors.has_complete_interface.ravel().tolist(), strict=True)
        if checked is None:
            rows = [
                self._id_cache.get(id(motor)) or self._cache_motor_ids(motor, is_complete)
                for motor, is_complete in motors
            ]
        else:
            coded = checked.decoded.motor if checked.is_for_another_motor else None
            letters = [
                CodeOptions() if is_default_build else checked.decoded.extras
                for is_default_build in _match_default_builds(case, checked)
            ]
            rows = [self._register_motor(*motor, coded, extras) for motor, extras in zip(motors, letters, strict=True)]
        table = np.array(rows, dtype=np.intp)
        if winding:
            table[:, 0] = self._assign_motor_id(winding)
        return MotorIds(table[:, 0], table[:, 1:])

    def _cache_motor_ids(self, motor: KnownMotor, is_complete: bool) -> tuple[int, ...]:
        self._stop.check()
        self._cached_motors.append(motor)  # holds a reference, so that its `id()` is not reused
        motor_ids = self._id_cache[id(motor)] = self._register_motor(motor, is_complete, None, CodeOptions())
        return motor_ids

    def _register_motor(
        self, motor: KnownMotor, is_complete: bool, coded: Motor | None, extras: CodeOptions
    ) -> tuple[int, ...]:
        name = make_name_key(motor.designation)
        interface = (*_get_interface(motor), motor.hole_count or DEFAULT_HOLE_COUNT, extras)
        if (
            not is_complete or motor.mounting_doubt
        ):  # without a verified interface, only equal names imply equal mounting
            interface = (*interface, name)
        coded_name = make_name_key(coded.designation) if coded else name
        by_interface = self._builds.setdefault(interface, len(self._builds))
        builds = (0, by_interface, self._builds.setdefault((by_interface, coded_name), len(self._builds)))
        motor_id, preferred = self._assign_motor_id(motor), self._preferred_motor_codes
        if preferred and _get_library_name(motor) and preferred.find_index(motor) is not None:
            self._preferred_motors.add(motor_id)
        if self._preferred_units:
            self._mark_preferred_units(motor, coded.designation if coded else _get_library_name(motor), builds, extras)
        for unit in self._preferred_hubs:
            if self._matches_hub(unit, motor, extras):
                self._mark_part_preferred(unit, builds)
        return (motor_id, *builds)

    def _matches_hub(self, unit: DecodedCode, motor: KnownMotor, extras: CodeOptions) -> bool:
        """Return whether `unit` has the pinned hub or, without one, the smallest hub that fits the motor's shaft."""
        if extras.hub_mm is not None or motor.shaft_diameter_mm is None:
            return extras.hub_mm in (None, unit.extras.hub_mm)
        bores_mm = self._catalog.gearboxes[unit.gearbox].motor_bores_mm
        fitting_bores_mm = (
            bore_mm for bore_mm in bores_mm if motor.shaft_diameter_mm <= bore_mm + DIAMETER_TOLERANCE_MM
        )
        return min(fitting_bores_mm, default=None) == unit.extras.hub_mm

    def _mark_part_preferred(self, unit: DecodedCode, builds: Sequence[int]) -> None:
        build = np.array(builds[self._build_kind[unit.gearbox]])
        self._preferred_parts.add(int(self._encode_part_id(build, np.array(unit.gearbox), is_atex=unit.atex)))

    def _assign_motor_id(self, motor: KnownMotor) -> int:
        """Return the id of `motor`.

        Curves are compared only among equal names and ratings, since hashing them is slow.
        """
        same_name_motors = self._motors.setdefault((make_name_key(motor.designation), _get_ratings(motor)), [])
        for other, motor_id in same_name_motors:
            if _get_curves(other) == _get_curves(motor):
                return motor_id
        same_name_motors.append((motor, motor_id := next(self._motor_id_counter)))
        return motor_id

    def _mark_preferred_units(self, motor: KnownMotor, name: str, builds: Sequence[int], extras: CodeOptions) -> None:
        """Mark the preferred units that are built for the motor `name`, or for the dimensions of `motor`."""
        has_flange = all(getattr(motor, field) for field in REQUIRED_INTERFACE_FIELDS)
        unnamed = [unit for unit in self._preferred_units.get("", ()) if has_flange and _is_built_for(unit, motor)]
        named = [unit for key in make_name_keys(name) for unit in self._preferred_units.get(key, ())] if name else []
        named += self._iter_units_by_name_prefix(name, motor)
        for unit in (*unnamed, *named):
            kind = self._build_kind[unit.gearbox]
            has_same_code = kind != _BUILD_PER_DESIGNATION or unit not in unnamed or not name
            is_same_build = extras == CodeOptions() and unit in unnamed and _matches_fastening(unit.extras, motor)
            if is_same_build or (has_same_code and unit.extras == extras):
                self._mark_part_preferred(unit, builds)

    def _iter_units_by_name_prefix(self, name: str, motor: KnownMotor) -> Iterator[DecodedCode]:
        own, shorter = make_name_keys(name)[1], list_prefix_keys(name)
        for key, units in self._preferred_units.items():
            other = units[0].motor.designation if units[0].motor else ""
            if (key in shorter or own in list_prefix_keys(other)) and has_same_interface(
                self._catalog.motors, other, motor
            ):
                yield from units

    def compute_part_ids(
        self, motor_ids: MotorIds, motors: Indices, gearboxes: Indices, requirements: Requirements
    ) -> Indices:
        """Return the part id of each (motor, gearbox) pair.

        A shaft key that the order code omits makes a separate part.
        """
        builds = motor_ids.builds[motors, self._build_kind[gearboxes]]
        adds_key = requirements.output_shaft is OutputShaft.KEYED and ~self._is_keyed[gearboxes]
        return self._encode_part_id(builds, gearboxes, is_atex=requirements.atex, adds_key=adds_key)

    def _encode_part_id(
        self, builds: Indices, gearboxes: Indices, *, is_atex: bool, adds_key: Mask | bool = False
    ) -> Indices:
        return np.asarray((4 * builds + 2 * adds_key + int(is_atex)) * len(self._build_kind) + gearboxes)

    def mask_preferred_parts(self, parts: Indices) -> Mask:
        is_preferred: Mask = self._preferred_gearboxes[parts % len(self._build_kind)]
        return is_preferred | np.isin(parts, list(self._preferred_parts)) if self._preferred_parts else is_preferred

    def mask_preferred_motors(self, motors: Indices) -> Mask:
        return (
            np.isin(motors, list(self._preferred_motors))
            if self._preferred_motors
            else np.zeros(len(motors), dtype=bool)
        )


def _match_default_builds(case: Case, checked: CheckedCode) -> list[bool]:
    """Return, for each motor, whether the pinned code is the price list item that an unpinned axis would buy."""
    if case.prices is None or (item := case.prices.find_order_code_item(checked.typed_code)) == UNLISTED:
        return [False] * len(case.motors)
    default_articles = get_articles(case.replace_rows(Rows(case.rows.columns, case.rows.gearbox, case.rows.kit)))
    is_taken = np.broadcast_to(
        (default_articles.unit == item) | (default_articles.full_code == item), (len(case.motors), len(case.rows))
    )
    return [bool(row.any()) for row in is_taken]


def _get_library_name(motor: KnownMotor) -> str:
    """Return the motor's designation, or '' if its shaft or flange differs from the library's."""
    return "" if motor.differs_from_library else motor.designation


def _matches_fastening(extras: CodeOptions, motor: KnownMotor) -> bool:
    """Return whether the screws in a full code's `extras` are the usual ones for `motor`, with no other option."""
    if not extras.thread_mm or extras.uncertain_option or extras.other_flange:
        return False
    motors = Motors([motor])
    return not ((get_max_screw_mm(motors) < extras.thread_mm) | is_unusual_thread(motors, extras.thread_mm)).any()


def _is_built_for(unit: DecodedCode, motor: KnownMotor) -> bool:
    return unit.motor is not None and not find_interface_differences(unit.motor, motor)
