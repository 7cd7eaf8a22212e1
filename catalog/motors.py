"""The motor library: resolves a request's motor, and filters the listed motors."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Protocol

from gearfit.catalog.code_spelling import MakerPrefixes
from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import format_names
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_merging import (
    build_unlisted_motor,
    get_stated_values,
    is_rated_for,
    merge_family,
    merge_motor,
)
from gearfit.catalog.motor_merging import fill_missing_values as fill_missing_values
from gearfit.catalog.motor_merging import find_interface_differences as find_interface_differences
from gearfit.catalog.motor_merging import has_full_interface as has_full_interface
from gearfit.catalog.motor_names import MotorEntry, MotorMatch, MotorNameIndex, make_name_key
from gearfit.catalog.motor_overrides import apply_motor_override, check_value_order
from gearfit.catalog.motor_schema import (
    INTERFACE,
    KnownMotor,
    LibraryMotor,
    ListedMotor,
    Motor,
    MotorOverride,
    MotorSections,
    MountingAmbiguity,
)
from gearfit.catalog.motor_series import ParsedMotorNumber, apply_number_options
from gearfit.catalog.records import Record

USER_CATALOG_SOURCE = "your catalog"

_MAX_LISTED_MATCHES = 5
_RESOLVE_CACHE_SIZE = 256


class MotorCriteria(Protocol):
    """A filter over the library. An unknown value satisfies no bound."""

    @property
    def maker(self) -> str: ...
    @property
    def name_contains(self) -> str: ...
    @property
    def min_rated_torque_nm(self) -> float | None: ...
    @property
    def max_rated_torque_nm(self) -> float | None: ...
    @property
    def max_mass_kg(self) -> float | None: ...
    @property
    def supply_v(self) -> float | None: ...


class MotorLibrary:
    """The listed motors, with `overrides` applied in order. Each override must name a motor of `entries`."""

    def __init__(self, entries: Sequence[MotorEntry], overrides: Sequence[MotorOverride] = ()) -> None:
        self.entries, self.overrides = tuple(entries), tuple(overrides)
        self._overrides_by_designation: dict[str, list[MotorOverride]] = {}
        self._overrides_by_number: dict[str, list[MotorOverride]] = {}
        self.listed = tuple(entry.motor for entry in self.entries)
        for override in overrides:
            self._index_override(override)
        if overrides:
            self.listed = tuple(map(self._apply_listed_overrides, self.listed))

    def _index_override(self, override: MotorOverride) -> None:
        name = self.strip_maker(override.motor)
        match = self._names.find(name)
        assert match is not None, "the loader checks the name"
        if _is_order_number(name, match.parsed_number):
            self._overrides_by_number.setdefault(make_name_key(name), []).append(override)
        else:
            for entry in match.entries:
                self._overrides_by_designation.setdefault(entry.motor.designation, []).append(override)

    def _apply_listed_overrides[MotorType: ListedMotor](self, motor: MotorType) -> MotorType:
        for override in self._overrides_by_designation.get(motor.designation, ()):
            motor = apply_motor_override(motor, override)
        return motor

    def __reduce__(self) -> tuple[type[MotorLibrary], tuple[Sequence[MotorEntry], Sequence[MotorOverride]]]:
        return MotorLibrary, (self.entries, self.overrides)

    @cached_property
    def _makers(self) -> MakerPrefixes:
        return MakerPrefixes({motor.maker: () for motor in self.listed})

    def strip_maker(self, name: str) -> str:
        """Remove a leading maker's name, unless it is part of a listed name or the rest is another maker's motor."""
        if (split := self._makers.split(name)) is None or self._names.find(name):
            return name
        makers, rest = split
        match = self._names.find(rest)
        return name if match and match.entries[0].motor.maker not in ("", *makers) else rest

    def _find(self, name: str) -> MotorMatch | None:
        return self._names.find(self.strip_maker(name))

    @cached_property
    def _names(self) -> MotorNameIndex:
        return MotorNameIndex(self.entries)

    def iter_records(self) -> Iterator[Record]:
        """Yield the records that the library was built from, for the catalog's version hash."""
        yield from {id(entry.series): entry.series for entry in self.entries if entry.series}.values()
        yield from (motor for motor in self.listed if not isinstance(motor, LibraryMotor))
        if self.overrides:  # as one record, because their order matters
            yield MotorSections(motor_overrides=self.overrides)

    def has_name(self, name: str) -> bool:
        """Whether all of `name` is a designation, family name or order number."""
        return self._find(name) is not None

    def extract_number(self, text: str) -> str | None:
        """Return the motor number in `text` as it is written there, or None unless there is exactly one."""
        return self._names.extract_number(text)

    def resolve(self, motor: Motor) -> KnownMotor:
        """Complete `motor` from the library. An unknown designation is an error only if `motor` has no values."""
        if isinstance(motor, KnownMotor):
            return motor
        return self._cached_resolver(motor)

    @cached_property
    def _cached_resolver(self) -> Callable[[Motor], KnownMotor]:
        return lru_cache(_RESOLVE_CACHE_SIZE)(self._resolve_uncached)

    def _resolve_uncached(self, motor: Motor) -> KnownMotor:
        check_value_order(motor)
        if not motor.designation.strip():
            return build_unlisted_motor(motor)
        name = self.strip_maker(motor.designation)
        match = self._names.find(name)
        if match and name != motor.designation:
            motor = motor.model_copy(update={"designation": name})
        if match and match.is_family:
            return merge_family(motor, [self._build_motor(entry, match.parsed_number, name) for entry in match.entries])
        entry = self._find_unique_match(motor, match)
        return build_unlisted_motor(motor) if entry is None else merge_motor(motor, entry)

    def _find_unique_match(self, motor: Motor, match: MotorMatch | None) -> LibraryMotor | None:
        if has_full_interface(motor) and (match is None or len(match.entries) > 1):
            return None
        entries = match.entries if match else self._names.find_by_prefix(motor.designation)
        entries = [entry for entry in entries if not find_interface_differences(motor, entry.motor)] or entries
        if len(entries) > 1:
            names = format_names([repr(entry.motor.designation) for entry in entries], _MAX_LISTED_MATCHES)
            text = t"{motor.designation:quoted} matches {names}; name one, or give its whole interface"
            raise InputError("designation", Message("ambiguous_motor", text))
        if not entries:
            if get_stated_values(motor):
                return None
            raise InputError("designation", self._describe_unknown_name(self.strip_maker(motor.designation)))
        if match:
            return self._build_motor(entries[0], match.parsed_number, motor.designation)
        unique_motor = self._build_motor(entries[0], None, motor.designation)
        uncertainty = MountingAmbiguity(
            why=f"The name is incomplete, and is taken for {unique_motor.designation}; other mountings may exist.",
            figures=("shaft_diameter_mm", "pilot_diameter_mm", "bolt_circle_mm"),
        )
        return unique_motor.model_copy(update={"mounting_doubts": (*unique_motor.mounting_doubts, uncertainty)})

    def _describe_unknown_name(self, name: str) -> Message:
        suggestions = " or ".join(map(repr, self._names.suggest_names(name)))
        remedy = f"did you mean {suggestions}?" if suggestions else "search it with `gearfit catalog motors`"
        parsed = self._names.parse_number(name)
        parsed_as = f", read as {parsed.name}," if parsed and _is_order_number(name, parsed) else ""
        text = t"{name:quoted}{parsed_as} is not in the motor library; give its values, or {remedy}"
        return Message("unknown_motor", text)

    def _build_motor(self, entry: MotorEntry, parsed: ParsedMotorNumber | None, name: str) -> LibraryMotor:
        """Return the motor of `entry` with its overrides and the options of the order number `name`."""
        listed = self.complete_from_family(entry.motor)
        source = USER_CATALOG_SOURCE if entry.is_user_defined else ""
        motor = listed if isinstance(listed, LibraryMotor) else _to_library_motor(listed, source)
        motor = self._apply_options(self._apply_listed_overrides(motor), entry, parsed)
        # An option may change the overridden standard shaft or flange, but no other overridden value.
        for override in self._overrides_by_designation.get(motor.designation, ()):
            values = {field: value for field, value in override.values if value and field not in INTERFACE}
            motor = motor.model_copy(update=values)
        for override in self._overrides_by_number.get(make_name_key(name), ()) if self.overrides else ():
            motor = apply_motor_override(motor, override)
        return motor

    def _apply_options(self, motor: LibraryMotor, entry: MotorEntry, parsed: ParsedMotorNumber | None) -> LibraryMotor:
        if entry.series is None or (entry.replaces and parsed is None):
            return motor
        row = entry.replaces or motor.designation
        ordered = apply_number_options(motor, entry.series, row, parsed.groups if parsed else {})
        if ordered.has_brake and not motor.has_brake:
            ordered = ordered.model_copy(update={"is_without_brake": True})
        if parsed and parsed.unread:
            text = t"Of the motor's number, these characters are not interpreted: {parsed.unread:list}."
            note = Message("motor_number_unread", text)
            return ordered.model_copy(update={"notes": (*ordered.notes, note)})
        return ordered

    def complete_from_family(self, motor: ListedMotor) -> ListedMotor:
        """Complete `motor` from the entry whose pattern it matches: `NX420EAP` gets the flange of `NX420`."""
        if has_full_interface(motor):
            return motor
        family = self._names.find_by_pattern(motor.designation)
        if len(family) != 1:
            return motor
        return fill_missing_values(motor, family[0].motor).model_copy(
            update={"kits": motor.kits or family[0].motor.kits}
        )

    def filter_motors(self, criteria: MotorCriteria) -> list[ListedMotor]:
        """Return the listed motors that match `criteria`, with their values without a brake."""
        return [motor for motor in self._filter_by_name(criteria) if _matches_bounds(motor, criteria)]

    def list_candidates(self, criteria: MotorCriteria) -> list[KnownMotor]:
        """Return the resolved motors that have torque ratings and match `criteria`."""
        named = self._filter_by_name(criteria)
        match = self._find(criteria.name_contains)
        if named and match and _is_order_number(self.strip_maker(criteria.name_contains), match.parsed_number):
            # An order number's options may mean another flange, shaft or brake than its row's.
            ordered = self.resolve(Motor(designation=criteria.name_contains.strip()))
            return [
                each for each in ordered.windings or (ordered,) if _is_rated(each) and _matches_bounds(each, criteria)
            ]
        rated = (self._rated_motors.get(motor.designation) for motor in named)
        return [motor for motor in rated if motor and _matches_bounds(motor, criteria)]

    def list_braked_candidates(self, criteria: MotorCriteria) -> list[KnownMotor]:
        """Like `list_candidates`, but with each motor's braked variant where its series has a `brake_suffix`."""
        motors = (self._braked_motors.get(motor.designation, motor) for motor in self.list_candidates(criteria))
        return [motor for motor in motors if _matches_bounds(motor, criteria)]

    @cached_property
    def _braked_motors(self) -> dict[str, KnownMotor]:
        """The braked variants by the designation without a brake."""
        variants = {}
        for motor, series, is_user_defined, replaces in self.entries:
            if series and series.brake_suffix and not (is_user_defined and replaces):
                name = motor.designation + series.brake_suffix
                if self.has_name(name) and (variant := self._resolve_uncached(Motor(designation=name))).has_brake:
                    variants[motor.designation] = variant
        return variants

    @cached_property
    def _rated_motors(self) -> dict[str, KnownMotor]:
        motors = []
        for entry in self.entries:
            match = self._names.find(entry.motor.designation)
            # A user-defined pattern may shadow the name of a built-in motor.
            if match and match.entries[0].motor is entry.motor:
                motors.append(self._resolve_uncached(Motor(designation=entry.motor.designation)))
        return {motor.designation: motor for motor in motors if _is_rated(motor)}

    @cached_property
    def _keys(self) -> list[str]:
        return [make_name_key(motor.designation) for motor in self.listed]

    def _filter_by_name(self, criteria: MotorCriteria) -> list[ListedMotor]:
        """Filter by maker, supply voltage, and a substring of the designation or an order number."""
        substring, maker = make_name_key(criteria.name_contains), criteria.maker.strip().casefold()
        match = self._find(criteria.name_contains) if substring else None
        matched_names = {entry.motor.designation for entry in match.entries} if match else set()
        return [
            motor
            for motor, key in zip(self.listed, self._keys, strict=True)
            if (substring in key or motor.designation in matched_names) and _matches_maker(motor, maker)
            if criteria.supply_v is None or is_rated_for(motor, criteria.supply_v)
        ]


def _is_order_number(name: str, parsed: ParsedMotorNumber | None) -> bool:
    """Whether `name` has option characters in addition to the designation or family name that it was parsed to."""
    return parsed is not None and make_name_key(parsed.name) != make_name_key(name)


def _to_library_motor(motor: ListedMotor, source: str) -> LibraryMotor:
    """Convert an entry of a plain list, whose values already include any brake."""
    has_brake = True if motor.brake_torque_nm else None
    return LibraryMotor.model_construct(**vars(motor), source=source, has_brake=has_brake, is_without_brake=False)


def _is_rated(motor: Motor) -> bool:
    is_continuous = motor.rated_torque_nm or motor.standstill_torque_nm or motor.continuous_curve
    return bool(motor.peak_torque_nm and is_continuous)


def _matches_maker(motor: ListedMotor, maker: str) -> bool:
    """Match `maker` against the full name or, for a series, one word of it: `rexroth` matches Bosch Rexroth."""
    motor_maker = motor.maker.casefold()
    return maker in ("", motor_maker) or (
        isinstance(motor, LibraryMotor) and maker in motor_maker.replace("-", " ").split()
    )


def _matches_bounds(motor: Motor, criteria: MotorCriteria) -> bool:
    torque_nm, mass_kg = motor.rated_torque_nm or float("nan"), motor.mass_kg or float("nan")
    return (
        (criteria.min_rated_torque_nm is None or torque_nm >= criteria.min_rated_torque_nm)
        and (criteria.max_rated_torque_nm is None or torque_nm <= criteria.max_rated_torque_nm)
        and (criteria.max_mass_kg is None or mass_kg <= criteria.max_mass_kg)
    )
