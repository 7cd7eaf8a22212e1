"""Combine the motors of all catalog files into one library, in which a user's motor replaces a built-in one."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import AbstractContextManager
from pathlib import Path

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_names import MotorEntry, make_name_key
from gearfit.catalog.motor_overrides import check_value_order
from gearfit.catalog.motor_schema import ListedMotor, Motor, MotorOverride, MotorSections
from gearfit.catalog.motor_series import check_series, parse_motor_table
from gearfit.catalog.motors import MotorLibrary
from gearfit.catalog.validation import build_duplicate_error, check_known_name

type ErrorLocator = Callable[[Path, str], AbstractContextManager[None]]


def build_motor_library(
    files: Mapping[Path, MotorSections], built_in: Path, kit_codes: Collection[str], locate_errors: ErrorLocator
) -> MotorLibrary:
    """Build the library. `built_in` is the built-in data directory; `locate_errors` adds file and line to errors."""
    built_in_entries: dict[str, MotorEntry] = {}
    user_entries: dict[str, MotorEntry] = {}
    for path, file in files.items():
        is_user_defined = path.parent != built_in
        entries = user_entries if is_user_defined else built_in_entries
        for field, entry in _iter_entries(path, file, is_user_defined, locate_errors):
            name = entry.motor.designation
            if name in entries or entry.motor.kits:
                with locate_errors(path, field):
                    _check_motor(entry.motor, entries, kit_codes)
            entries[name] = entry
    library = MotorLibrary(_merge_entries(built_in_entries, user_entries))
    return _add_overrides(library, files, locate_errors)


def _add_overrides(
    library: MotorLibrary, files: Mapping[Path, MotorSections], locate_errors: ErrorLocator
) -> MotorLibrary:
    located: list[tuple[Path, str, MotorOverride]] = [
        (path, f"motor_overrides[{index}]", override)
        for path, file in files.items()
        for index, override in enumerate(file.motor_overrides)
    ]
    if not located:
        return library
    for path, field, override in located:
        with locate_errors(path, field):
            _check_override(library, override)
    library = MotorLibrary(library.entries, [override for _, _, override in located])
    for path, field, override in reversed(located):
        with locate_errors(path, field):
            motor = library.resolve(Motor(designation=override.motor))
            for winding in motor.windings or (motor,):
                try:
                    check_value_order(winding)
                except InputError as error:
                    name, message = error.violations[0]
                    text = t"for {winding.designation}, {name} {message}"
                    raise InputError("values", Message("invalid_override", text)) from None
    return library


def _check_override(library: MotorLibrary, override: MotorOverride) -> None:
    try:
        library.resolve(Motor(designation=override.motor))
    except InputError as error:
        raise InputError("motor", error.violations[0].message) from None
    if not library.has_name(override.motor):
        raise InputError("motor", Message("incomplete_motor_name", t"{override.motor:quoted} is incomplete; extend it"))
    if not any(value for _, value in override.values):
        raise InputError("values", Message("no_values", t"is empty; give at least one value"))


def _merge_entries(built_in_entries: dict[str, MotorEntry], user_entries: dict[str, MotorEntry]) -> list[MotorEntry]:
    if not user_entries:
        return list(built_in_entries.values())
    by_key = {make_name_key(name): entry for name, entry in built_in_entries.items()}
    user_keys = {make_name_key(name) for name in user_entries}
    remaining = [entry for key, entry in by_key.items() if key not in user_keys]
    linked = [_link_replaced_entry(entry, by_key.get(make_name_key(name))) for name, entry in user_entries.items()]
    return remaining + linked


def _iter_entries(
    path: Path, file: MotorSections, is_user_defined: bool, locate_errors: ErrorLocator
) -> Iterator[tuple[str, MotorEntry]]:
    for index, motor in enumerate(file.motors):
        yield f"motors[{index}]", MotorEntry(motor, None, is_user_defined)
    for index, series in enumerate(file.motor_series):
        with locate_errors(path, f"motor_series[{index}]"):
            motors = parse_motor_table(series)
            if is_user_defined:  # a test checks the built-in series, so startup compiles no patterns
                check_series(series, motors)
        for row, motor in enumerate(motors):
            yield f"motor_series[{index}].rows[{row}]", MotorEntry(motor, series, is_user_defined)


def _check_motor(motor: ListedMotor, designations: Collection[str], kit_codes: Collection[str]) -> None:
    if motor.designation in designations:
        raise build_duplicate_error("designation", motor.designation)
    for code in motor.kits:
        check_known_name("kits", code, kit_codes)


def _link_replaced_entry(entry: MotorEntry, replaced: MotorEntry | None) -> MotorEntry:
    """Give `entry` the series of the built-in entry that it replaces, so that its order numbers resolve to `entry`."""
    if replaced is None or entry.series:
        return entry
    return entry._replace(series=replaced.series, replaces=replaced.motor.designation)
