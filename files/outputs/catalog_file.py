"""Build and write the catalog file of an imported list of parts."""

import itertools
import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from gearfit.catalog import load_catalog
from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.formatting import format_names
from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import DecodedCode, make_code_key
from gearfit.catalog.schema import FORMAT_VERSION
from gearfit.files.saving import write_atomically
from gearfit.files.schemas.catalog import GEARBOXES, MOTORS
from gearfit.files.tables.headings import normalize_key

type Entry = dict[str, Any]

_MAX_ID_LENGTH = 74


@dataclass
class CatalogDocument:
    content: dict[str, Any]
    entry_count: int = 0
    notes: list[Message] = field(default_factory=list)


def build_catalog_document(
    kind: str, all_entries: Sequence[Entry], title: str, *, with_kits: bool = False, keep_known: bool = False
) -> CatalogDocument:
    """`title` is the source that checks cite. Without `keep_known`, gearboxes that are built in are omitted."""
    entries = list({repr(sorted(entry.items())): dict(entry) for entry in all_entries}.values())
    notes = []
    if row_count := len(all_entries) - len(entries):
        notes.append(Message("repeated_rows", t"{row_count} rows repeat another exactly, and are imported once."))
    content: dict[str, Any] = {kind: entries}
    if kind == GEARBOXES:
        entries = entries if keep_known else _omit_built_in(entries, notes)
        _make_codes_unique(entries, notes)
        if row_count := sum("nominal_torque_nm" not in entry for entry in entries):
            text = t"{row_count} rows have only a peak torque, so their check of the nominal torque is confirm."
            notes.append(Message("peak_torque_only", text))
        content = {"series": _group_into_series(entries, title, with_kits=with_kits, keep_known=keep_known)}
        if series_ids := [series["id"] for series in content["series"] if series["id"] in load_catalog().series]:
            text = t"This replaces the whole built-in series {series_ids:list}; to keep it, rename your series."
            notes.append(Message("series_replaced", text))
    elif kind == MOTORS:
        built_in_keys = {make_code_key(motor.designation) for motor in load_catalog().motors.listed}
        if names := [entry["designation"] for entry in entries if make_code_key(entry["designation"]) in built_in_keys]:
            designations = format_names(names, 5)
            text = t"These replace built-in motors, and take no value from them: {designations}."
            notes.append(Message("motors_replaced", text))
    return CatalogDocument({"format_version": FORMAT_VERSION, **content}, len(entries), notes)


def _omit_built_in(entries: list[Entry], notes: list[Message]) -> list[Entry]:
    """A copy with fewer values could be approved where the maker's own method rejects the gearbox."""
    catalog, new_entries = load_catalog(), []
    for entry in entries:
        decoded = catalog.codes.find(entry["code"])
        maker = catalog.series[catalog.gearboxes[decoded.gearbox].series].maker if decoded else ""
        if not (decoded and decoded == DecodedCode(decoded.gearbox) and maker.casefold() in entry["maker"].casefold()):
            new_entries.append(entry)
    if row_count := len(entries) - len(new_entries):
        text = t"{row_count} rows are built in already and are omitted; {'keep_known':field} imports them."
        notes.append(Message("built_in_rows_omitted", text))
    return new_entries


def _make_codes_unique(entries: list[Entry], notes: list[Message]) -> None:
    """Append the ratio, and then a number, to a code that several rows share. Neither is part of the maker's code."""
    original_codes = [entry["code"] for entry in entries]
    ratios_by_key: dict[str, set[float]] = defaultdict(set)
    for entry in entries:
        ratios_by_key[make_code_key(entry["code"])].add(entry["ratio"])
    for entry in entries:
        if len(ratios_by_key[make_code_key(entry["code"])]) > 1:
            entry["code"] += f" (i={entry['ratio']:g})"
    totals, numbers = Counter(make_code_key(entry["code"]) for entry in entries), Counter[str]()
    for entry in entries:
        numbers[key := make_code_key(entry["code"])] += 1
        if totals[key] > 1:
            entry["code"] += f" (no. {numbers[key]})"
    if codes := [entry["code"] for entry, code in zip(entries, original_codes, strict=True) if entry["code"] != code]:
        row_count, example = len(codes), codes[0]
        text = t"{row_count} rows share a name, so their ratio or a number is added in brackets, as in {example}."
        notes.append(Message("codes_made_unique", text))


def _group_into_series(entries: list[Entry], title: str, *, with_kits: bool, keep_known: bool) -> list[Entry]:
    series_by_words: dict[tuple[str, ...], Entry] = {}
    # With a built-in id, the new rows would replace the built-in series that has the omitted ones.
    used_ids = set(() if keep_known else load_catalog().series)
    for entry in entries:
        maker, name = entry.pop("maker"), entry.pop("series")
        full_name = name if name.casefold().startswith(maker.casefold()) else f"{maker} {name}"
        words = tuple(filter(None, map(normalize_key, full_name.replace("_", " ").replace("-", " ").split())))
        if words not in series_by_words:
            used_ids.add(series_id := _choose_series_id(words, used_ids))
            header = {"id": series_id, "maker": maker, "name": name or maker, "source": {"title": title}}
            series_by_words[words] = header | ({"mounting": "kits"} if with_kits else {}) | {"gearboxes": []}
        series_by_words[words]["gearboxes"].append({"code": entry["code"]} | entry)
    return list(series_by_words.values())


def _choose_series_id(words: Sequence[str], used_ids: Collection[str]) -> str:
    """Join the ASCII characters of `words`, or use `own` if they have none. Append a number if that id is used."""
    stem = "-".join(filter(None, ("".join(filter(str.isascii, word)) for word in words)))[:_MAX_ID_LENGTH] or "own"
    candidates = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return next(candidate for candidate in candidates if candidate not in used_ids)


def write_catalog_file(path: Path, content: dict[str, Any], other_files: Sequence[Path]) -> None:
    """Write `content` to `path` only if it loads together with the built-in catalog and `other_files`."""
    encoded = yaml.safe_dump(
        content, sort_keys=False, allow_unicode=True, default_flow_style=None, width=10_000
    ).encode()
    with tempfile.TemporaryDirectory() as directory:
        trial_path = Path(directory) / path.name
        trial_path.write_bytes(encoded)
        try:
            load_catalog([*other_files, trial_path])
        except InputError as error:
            raise InputError.from_violations(
                Violation(location.replace(str(trial_path), "the imported entries"), message)
                for location, message in error.violations
            ) from None
    with write_atomically(path) as stream:
        stream.write(encoded)
