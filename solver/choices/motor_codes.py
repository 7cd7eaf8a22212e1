"""Match the codes of a price list, or preferred codes, to motors."""

import contextlib
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.motor_names import make_name_key
from gearfit.catalog.motor_schema import KnownMotor, Motor
from gearfit.catalog.motors import MotorLibrary, find_interface_differences
from gearfit.catalog.order_codes import make_code_key
from gearfit.solver.spec.axis import Axis, MotorFilter
from gearfit.solver.stop import Stop

_FILTER_CACHE_SIZE = 32
_MIN_PREFIX_LENGTH = 5


@lru_cache(maxsize=8192)
def make_name_keys(name: str) -> tuple[str, str]:
    """Return two keys, one without leading zeros and one without separators. Names match if either key is equal."""
    return make_code_key(name), f" {make_name_key(name)}"


def list_prefix_keys(name: str) -> list[str]:
    """Return the keys of the prefixes of `name`: `AM8042-0F10` is a prefix of `AM8042-0F10-0000`."""
    key = make_name_keys(name)[1]
    return [key[:end] for end in range(_MIN_PREFIX_LENGTH + 1, len(key))]


def has_same_interface(library: MotorLibrary, name: str, motor: Motor) -> bool:
    """Whether `name` is a library motor with the shaft and flange of `motor`."""
    with contextlib.suppress(InputError):  # the name is ambiguous
        return library.has_name(name) and not find_interface_differences(
            library.resolve(Motor(designation=name)), motor
        )
    return False


def get_listed_windings(motor: KnownMotor) -> tuple[KnownMotor, ...]:
    """Return the windings of a family name. An unlisted winding is checked with its siblings, but matches none."""
    is_family = all(
        make_name_key(each.designation).startswith(make_name_key(motor.designation)) for each in motor.windings
    )
    return motor.windings if is_family else ()


class _ParsedCodes(NamedTuple):
    families: dict[str, int]
    """Maps a designation to the index of the code that names its family."""
    numbers: dict[str, str]
    """Maps an order number to its designation."""


class MotorCodes:
    """Finds a motor's code by its name (with more or fewer blocks), else its designation, else its family name."""

    def __init__(self, library: MotorLibrary, codes: Iterable[tuple[int, str]]) -> None:
        self._library = library
        self._codes = [(index, library.strip_maker(code)) for index, code in codes]
        self._offered: dict[MotorFilter, tuple[KnownMotor, ...]] = {}

    def find_index(self, motor: Motor) -> int | None:
        name = motor.designation
        if name in self._index_by_designation:
            return self._index_by_designation[name]
        if (direct_match := self._find_by_name(name)) is not None:
            return direct_match
        designation, key = self._resolve_designation(name), make_name_keys(name)[1]
        for number in (
            number for number, row_name in self._parsed_codes.numbers.items() if row_name == designation != ""
        ):
            shares_prefix = key in list_prefix_keys(number) or make_name_keys(number)[1] in list_prefix_keys(name)
            if shares_prefix and has_same_interface(self._library, number, motor):
                return self._find_by_name(number)
        return self._index_by_designation.get(designation)

    def list_order_numbers(self, motor_filter: MotorFilter, stop: Stop) -> tuple[KnownMotor, ...]:
        """Return the motors that the codes name by order number and that pass `motor_filter`."""
        if (known := self._offered.get(motor_filter)) is not None or not self._parsed_codes.numbers:
            return known or ()
        by_name = MotorFilter(maker=motor_filter.maker, name_contains=motor_filter.name_contains)
        named, found = {motor.designation for motor in self._library.list_candidates(by_name)}, []
        for number, designation in self._parsed_codes.numbers.items():
            stop.check()
            if designation in named:
                found += self._library.list_candidates(motor_filter.model_copy(update={"name_contains": number}))
        if len(self._offered) >= _FILTER_CACHE_SIZE:
            self._offered.clear()
        offered = self._offered[motor_filter] = tuple(motor for motor in found if motor.designation not in named)
        return offered

    def find_completing_numbers(self, motor: Motor) -> list[Motor]:
        """Return the order numbers that extend `motor`, if it is a bare designation or family name without a code."""
        name = motor.designation
        if not (self._parsed_codes.numbers and self._library.has_name(name)) or motor != Motor(designation=name):
            return []
        longer = [
            number for number in self._parsed_codes.numbers if make_name_keys(name)[1] in list_prefix_keys(number)
        ]
        return [Motor(designation=number) for number in longer] if self.find_index(motor) is None else []

    def find_variant_indices(self, designation: str) -> list[int]:
        """Return the indices of the codes that are order numbers of `designation`."""
        found = (
            self._find_by_name(number)
            for number, row_name in self._parsed_codes.numbers.items()
            if row_name == designation
        )
        return [index for index in found if index is not None]

    def _find_by_name(self, name: str) -> int | None:
        as_code, as_name = make_name_keys(name)
        return self._index_by_key.get(as_code, self._index_by_key.get(as_name))

    def _resolve_designation(self, number: str) -> str:
        if not self._library.has_name(number):
            return ""
        matches = self._library.filter_motors(MotorFilter.model_construct(name_contains=number))
        return matches[0].designation if len(matches) == 1 else ""

    @cached_property
    def _index_by_key(self) -> dict[str, int]:
        return {key: index for index, code in reversed(self._codes) for key in make_name_keys(code)}

    @cached_property
    def _index_by_designation(self) -> dict[str, int | None]:
        direct_match = {motor.designation: self._find_by_name(motor.designation) for motor in self._library.listed}
        return {
            name: self._parsed_codes.families.get(name) if found_index is None else found_index
            for name, found_index in direct_match.items()
        }

    @cached_property
    def _parsed_codes(self) -> _ParsedCodes:
        parsed = _ParsedCodes({}, {})
        seen = {make_name_key(motor.designation) for motor in self._library.listed} if self._codes else set()
        families = []
        for index, code in self._codes:
            if (key := make_name_key(code)) in seen or not self._library.has_name(code):
                continue
            seen.add(key)
            with contextlib.suppress(InputError):  # the name is ambiguous
                motor = self._library.resolve(Motor.model_construct(designation=code))
                if not motor.windings:
                    parsed.numbers[code.strip()] = self._resolve_designation(code)
                families.append((index, get_listed_windings(motor)))
        for index, windings in sorted(families, key=lambda family: -len(family[1])):  # the smallest family wins
            parsed.families.update((each.designation, index) for each in windings)
        return parsed


def add_order_numbers(axis: Axis, sources: Sequence[MotorCodes], stop: Stop) -> Axis:
    """Return `axis` with the order numbers in `sources` added that are variants of its candidate motors."""
    numbers: list[Motor] = []
    for codes in sources:
        numbers += codes.list_order_numbers(axis.motor_filter, stop) if axis.motor_filter else ()
        for motor in axis.motors:
            stop.check()
            numbers += codes.find_completing_numbers(motor)
    if not numbers:
        return axis
    added = {make_name_key(motor.designation): motor for motor in reversed(numbers)}
    for motor in axis.motors:
        added.pop(make_name_key(motor.designation), None)
    return axis.model_copy(update={"motors": (*axis.motors, *reversed(added.values()))})
