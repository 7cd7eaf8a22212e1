"""Load catalog files into one validated `Catalog`."""

import functools
import re
from collections.abc import Generator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from gearfit.catalog.compiled import load_compiled
from gearfit.catalog.errors import InputError, Violation, truncate_violations
from gearfit.catalog.full_codes import check_full_code, parse_full_code
from gearfit.catalog.messages import Message
from gearfit.catalog.model import Catalog
from gearfit.catalog.motor_files import build_motor_library
from gearfit.catalog.order_codes import MOTOR_CODE_FIELDS, compact_code, make_code_key
from gearfit.catalog.records import intern_fields_set
from gearfit.catalog.schema import FORMAT_VERSION, CatalogFile, Gearbox, Kit, Series
from gearfit.catalog.validation import build_duplicate_error, check_known_name
from gearfit.catalog.variants import Draft, apply_override, build_gearbox, build_variant_drafts, split_pattern
lazy from gearfit.catalog.documents import find_line_number, read_document

BUILT_IN_DIRECTORY = Path(__file__).parent / "data"
_REDUCED_BACKLASH_SUFFIX = " (reduced backlash)"
_MAX_VIOLATION_COUNT = 5
_SUFFIXES = (".yaml", ".yml", ".json")


def load_catalog(folders: Sequence[Path | str] = (), *, built_in: bool = True, series: Sequence[str] = ()) -> Catalog:
    """Load the built-in catalog (if `built_in`) and the files in `folders`.

    If `series` is not empty, only those series are offered. Raises `InputError` with the file and line.
    """
    if built_in and not folders:
        catalog = _load_built_in_catalog()
    else:
        catalog = _load_files(list_catalog_files([BUILT_IN_DIRECTORY, *folders] if built_in else folders))
    if not series:
        return catalog
    offered = list(dict.fromkeys(name.strip().lower() for name in series))
    for name in offered:
        check_known_name("series", name, list(catalog.series))
    return Catalog(catalog.series, catalog.gearboxes, catalog.kits, catalog.motors, offered)


@functools.cache
def _load_built_in_catalog() -> Catalog:
    return load_compiled(BUILT_IN_DIRECTORY, lambda: _load_files(list_catalog_files([BUILT_IN_DIRECTORY])))


def list_catalog_files(locations: Sequence[Path | str]) -> list[Path]:
    """Return the catalog files in `locations`, each a directory (sorted by name) or a single file."""
    paths = []
    for location in map(Path, locations):
        entries = sorted(location.iterdir()) if location.is_dir() else []
        found = [path for path in entries if path.suffix.lower() in _SUFFIXES and not path.name.startswith(".")]
        if not found and not location.is_file():
            message = Message("no_catalog_file", t"holds no catalog file; name a directory with .yaml or .json files")
            raise InputError(str(location), message)
        paths += found or [location]
    return list(dict.fromkeys(paths))


@contextmanager
def _locate_errors(path: Path, parent: str = "") -> Generator[None]:
    """Prefix the fields of an `InputError` with `path`, the line number and `parent`."""
    try:
        yield
    except InputError as error:
        located = []
        for violation in truncate_violations(error.prefix_fields(parent).violations, _MAX_VIOLATION_COUNT):
            line = find_line_number(path, re.findall(r"\w+", violation.field))
            location = ", ".join(filter(None, (str(path), f"line {line}", violation.field)))
            located.append(violation if violation.omitted_count else Violation(location, violation.message))
        raise InputError.from_violations(located) from None


def _read_catalog_file(path: Path) -> CatalogFile:
    document = read_document(path)
    with _locate_errors(path):
        version = str(document.get("format_version")) if isinstance(document, dict) else ""
        if version.isdecimal() and int(version[:9]) > FORMAT_VERSION:
            message = Message("format_too_new", t"{version} is newer than this gearfit supports; upgrade gearfit")
            raise InputError("format_version", message)
        return CatalogFile.parse(document)


def _load_files(paths: Sequence[Path]) -> Catalog:
    files = {path: _read_catalog_file(path) for path in paths}
    origins = _locate_series(files)
    series = {name: files[path].series[index] for name, (path, index) in origins.items()}
    drafts: dict[str, list[Draft]] = {}
    for name, (path, index) in origins.items():
        with _locate_errors(path, f"series[{index}]"):
            _check_code_patterns(series[name])
            drafts[name] = build_variant_drafts(series[name])
    for path, file in files.items():
        for index, override in enumerate(file.overrides):
            with _locate_errors(path, f"overrides[{index}]"):
                check_known_name("series", override.series, list(series))
                apply_override(override, drafts[override.series])
    built_in: dict[str, Gearbox] = {}
    user_defined: dict[str, Gearbox] = {}
    stated_names: dict[frozenset[str], set[str]] = {}
    for name, (path, index) in origins.items():
        gearboxes = built_in if _is_built_in(path) else user_defined
        with _locate_errors(path, f"series[{index}]"):
            for draft in drafts.pop(name):
                gearbox = build_gearbox(series[name], draft)
                intern_fields_set(gearbox, stated_names)
                _check_unique("code", gearbox.code, gearboxes)
                gearboxes[gearbox.code] = gearbox
    if not built_in and not user_defined:
        raise InputError("catalog", Message("empty_catalog", t"holds no gearbox; add a file with a series"))
    kits = _load_kits(files, series)
    listed = [*_exclude_replaced_gearboxes(user_defined, built_in, series), *user_defined.values()]
    return Catalog(
        series, listed, list(kits.values()), build_motor_library(files, BUILT_IN_DIRECTORY, kits, _locate_errors)
    )


def _is_built_in(path: Path) -> bool:
    return path.parent == BUILT_IN_DIRECTORY


def _locate_series(files: dict[Path, CatalogFile]) -> dict[str, tuple[Path, int]]:
    """Return the file and list index of each series id. A user's series replaces a built-in one of the same id."""
    origins: dict[str, tuple[Path, int]] = {}
    for path, file in files.items():
        for index, series in enumerate(file.series):
            if series.id in origins and not _is_built_in(other_path := origins[series.id][0]):
                text = t"{series.id:quoted} is taken by {other_path}; rename it, or change values with `overrides`"
                with _locate_errors(path, f"series[{index}]"):
                    raise InputError("id", Message("duplicate_series", text))
            origins[series.id] = (path, index)
    return origins


def _exclude_replaced_gearboxes(
    user_defined: dict[str, Gearbox], built_in: dict[str, Gearbox], series: dict[str, Series]
) -> list[Gearbox]:
    """Return `built_in` without codes that `user_defined` has in any spelling, or their reduced-backlash variants."""
    if not user_defined:
        return list(built_in.values())
    parsed_codes = (parse_full_code(series.values(), compact_code(code)) for code in user_defined)
    existing = set(map(make_code_key, (*user_defined, *(parsed.code for parsed in parsed_codes if parsed))))
    return [
        gearbox
        for code, gearbox in built_in.items()
        if existing.isdisjoint(map(make_code_key, (code, code.removesuffix(_REDUCED_BACKLASH_SUFFIX))))
    ]


def _load_kits(files: dict[Path, CatalogFile], series: dict[str, Series]) -> dict[str, Kit]:
    built_in: dict[str, Kit] = {}
    user_defined: dict[str, Kit] = {}
    for path, file in files.items():
        kits = built_in if _is_built_in(path) else user_defined
        for index, kit in enumerate(file.kits):
            with _locate_errors(path, f"kits[{index}]"):
                check_known_name("series", kit.series, list(series))
                _check_unique("code", kit.code, kits)
                kits[kit.code] = kit
    return built_in | user_defined


def _check_code_patterns(series: Series) -> None:
    for index, form in enumerate(series.full_codes):
        try:
            check_full_code(form)
        except InputError as error:
            raise error.prefix_fields(f"full_codes[{index}]") from None
    names = split_pattern(series.motor_code or "")[1::2]
    for name in names:
        check_known_name("motor_code", name, MOTOR_CODE_FIELDS)
    if len(set(names)) < len(names) or (names != ["kit"] if series.mounting == "kits" and names else "kit" in names):
        text = t"must use each field once; {{kit}} must be the only field, and needs `mounting: kits`"
        raise InputError("motor_code", Message("invalid_motor_code", text))


def _check_unique(field: str, name: str, existing: Mapping[str, object]) -> None:
    if name in existing:
        raise build_duplicate_error(field, name)
