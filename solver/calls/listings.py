"""`ListSeries` and `ListMotors`: paginated catalog listings."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_merging import get_stated_values
from gearfit.catalog.motor_schema import LibraryMotor, ListedMotor, Motor
from gearfit.catalog.schema import Gearbox
from gearfit.solver.spec.listings import ListMotorsResponse, ListSeriesResponse, MotorInfo, SeriesInfo
from gearfit.solver.spec.requests import DEFAULT_PAGE_SIZE, ListMotorsRequest, ListSeriesRequest


def list_series(catalog: Catalog, request: ListSeriesRequest) -> ListSeriesResponse:
    ids, paging = _get_page(catalog, sorted(catalog.offered), request)
    members: dict[str, list[Gearbox]] = defaultdict(list)
    for gearbox in catalog.gearboxes:
        members[gearbox.series].append(gearbox)
    return ListSeriesResponse(series=[_build_series_info(catalog, id_, members[id_]) for id_ in ids], **paging)


def _build_series_info(catalog: Catalog, series_id: str, gearboxes: list[Gearbox]) -> SeriesInfo:
    series = catalog.series[series_id]
    torques_nm = [gearbox.nominal_torque_nm or gearbox.peak_torque_nm or 0.0 for gearbox in gearboxes]
    return SeriesInfo(
        id=series.id,
        maker=series.maker,
        name=series.name,
        source=series.source.title,
        rating_method=series.rating_method,
        sizes=list(dict.fromkeys(gearbox.size_name for gearbox in gearboxes)),
        ratios=sorted({gearbox.ratio for gearbox in gearboxes}),
        variant_count=len(gearboxes),
        min_torque_nm=min(torques_nm),
        max_torque_nm=max(torques_nm),
        adapter_codes=[kit.code for kit in catalog.kits if kit.series == series_id],
    )


def list_motors(catalog: Catalog, request: ListMotorsRequest) -> ListMotorsResponse:
    entries, paging = _get_page(catalog, catalog.motors.filter_motors(request.filter), request)
    return ListMotorsResponse(motors=[_build_motor_info(catalog, entry) for entry in entries], **paging)


def _build_motor_info(catalog: Catalog, entry: ListedMotor) -> MotorInfo:
    merged = catalog.motors.complete_from_family(entry)
    values = get_stated_values(merged)
    if isinstance(entry, LibraryMotor):  # a series lists its motors without their brakes
        values.pop("brake_torque_nm", None)
    motor = Motor(designation=entry.designation, **values)
    return MotorInfo(motor=motor, maker=entry.maker, adapter_codes=list(merged.kits))


def _get_page[T](
    catalog: Catalog, entries: Sequence[T], request: ListSeriesRequest | ListMotorsRequest
) -> tuple[Sequence[T], dict[str, Any]]:
    """Return the requested page of `entries` and the response's paging fields.

    A page token includes the catalog version, so that pages of two versions are never mixed.
    """
    version, _, offset = request.page_token.partition(":")
    if request.page_token and (version != catalog.version or not (offset.isascii() and offset.isdigit())):
        message = Message("page_token_invalid", t"is not from this catalog version; start again without one")
        raise InputError("page_token", message)
    start = int(offset or 0)
    stop = start + (request.page_size or DEFAULT_PAGE_SIZE)
    token = f"{catalog.version}:{stop}" if stop < len(entries) else ""
    return entries[start:stop], {
        "next_page_token": token,
        "total_size": len(entries),
        "catalog_version": catalog.version,
    }
