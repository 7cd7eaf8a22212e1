"""The catalog and price list that a server answers from, and change detection for their files."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from gearfit.catalog import Catalog, InputError, load_catalog
from gearfit.catalog.loader import list_catalog_files
from gearfit.catalog.messages import Message
from gearfit.files.mapping import SavedMapping
from gearfit.files.readers.prices import read_price_list
from gearfit.files.tables.source import Source
from gearfit.server.settings import Settings
from gearfit.solver.choices.prices import compute_price_version
from gearfit.solver.spec.requests import PriceItem, PriceList

type Snapshot = tuple[Catalog, PriceList | None]


def load_snapshot(settings: Settings) -> Snapshot:
    """Load the configured files. Raises `InputError` if one is invalid."""
    catalog = load_catalog(settings.catalog_directories, series=settings.series)
    _ = catalog.version  # computed once here instead of in every worker
    if settings.prices_file is None:
        return catalog, None
    mapping = settings.prices_mapping or SavedMapping()
    source = Source.from_path(settings.prices_file, mapping.encoding)
    return catalog, read_price_list(source, mapping.options, catalog, is_only_table=True)


def validate_reloaded_snapshot(old: Snapshot, new: Snapshot, settings: Settings) -> None:
    """Raise `InputError` if the prices in `new` look like a failed export that kept only its header or codes."""
    old_items, new_items, file_name = _get_gearbox_items(old), _get_gearbox_items(new), str(settings.prices_file)
    if old_items and not new_items:
        message = Message(
            "reloaded_prices_lack_gearboxes",
            t"has no gearbox of the catalog, unlike the list in use; "
            t"check its code column, or restart the server if this is intended",
        )
        raise InputError(file_name, message)
    for column in ("price", "stock", "lead_time_days"):
        if _has_column_value(old_items, column) and not _has_column_value(new_items, column):
            message = Message(
                "reloaded_prices_lack_column",
                t"has no {column} for any gearbox, unlike the list in use; "
                t"export it again, or restart the server if this is intended",
            )
            raise InputError(file_name, message)


def _get_gearbox_items(snapshot: Snapshot) -> list[PriceItem]:
    """Return the items that are catalog gearboxes. A failed export may still contain other articles."""
    catalog, price_list = snapshot
    items = []
    for item in price_list.items if price_list else ():
        with suppress(InputError):
            items += [item] if catalog.codes.find(item.code) else []
    return items


def _has_column_value(items: list[PriceItem], column: str) -> bool:
    return any(getattr(item, column) is not None for item in items)


def describe_snapshot(snapshot: Snapshot) -> dict[str, Any]:
    """Return log fields: the versions that responses carry, and counts that reveal a truncated export."""
    catalog, price_list = snapshot
    fields: dict[str, Any] = {"catalog_version": catalog.version, "gearboxes": len(catalog.gearboxes)}
    if price_list:
        fields |= {"price_version": compute_price_version(price_list), "price_items": len(price_list.items)}
    return fields


def compute_file_fingerprint(settings: Settings) -> list[tuple[Path, int, int, int, int]]:
    """Return a value that changes whenever a file is added, removed, replaced or written to."""
    paths = [settings.prices_file] if settings.prices_file else []
    for directory in settings.catalog_directories:
        with suppress(InputError, OSError):
            paths += list_catalog_files([directory])
    file_states = []
    for path in paths:
        with suppress(OSError):
            status = path.stat()
            file_states.append((path, status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino))
    return file_states
