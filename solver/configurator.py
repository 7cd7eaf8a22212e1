"""The calls of the API, in process."""

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gearfit.catalog import Catalog, InputError, load_catalog
from gearfit.catalog.errors import VersionMismatchError
from gearfit.catalog.messages import Message
from gearfit.solver.calls.select import Selection, complete_selections, select_gearboxes
from gearfit.solver.choices.prices import Prices
from gearfit.solver.model.context import Context
from gearfit.solver.model.offer import Offers
from gearfit.solver.spec.answers import (
    CheckResponse,
    FindReplacementsResponse,
    SelectBatchResponse,
    SelectResponse,
    build_error_row,
)
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.cache import LruCache
from gearfit.solver.spec.requests import (
    CheckRequest,
    FindReplacementsRequest,
    ListMotorsRequest,
    ListOptionsRequest,
    ListSeriesRequest,
    OptimizeMachineRequest,
    PriceList,
    SelectBatchRequest,
    SelectRequest,
    SizingRequest,
)
from gearfit.solver.stop import Stop
lazy from gearfit.solver.calls.audit import select_row
lazy from gearfit.solver.calls.check_request import check_gearbox
lazy from gearfit.solver.calls.listings import list_motors, list_series
lazy from gearfit.solver.calls.replace import find_replacements
lazy from gearfit.solver.choices.exclusions import resolve_exclusions
lazy from gearfit.solver.choices.motor_codes import add_order_numbers
lazy from gearfit.solver.explain.form import list_options
lazy from gearfit.solver.machine.optimize import optimize_machine
lazy from gearfit.solver.spec.listings import ListMotorsResponse, ListOptionsResponse, ListSeriesResponse
lazy from gearfit.solver.spec.machine_answers import OptimizeMachineResponse

type Plain = Mapping[str, Any]

_MAX_PENDING_CHOICES = 50_000  # an evaluation holds about a kilobyte for each


class Configurator:
    """Answers requests from one catalog and, if given, one price list. Safe to share between threads.

    Each call takes its request as a model or as plain data, and raises `InputError` for bad input.
    """

    def __init__(self, catalog: Catalog | None = None, price_list: PriceList | None = None) -> None:
        self.catalog = catalog or load_catalog()
        self.price_list = price_list
        self._offers = Offers(self.catalog)
        self._prices = Prices(price_list, self.catalog) if price_list else None
        self._price_cache = LruCache[Prices]()

    def select(self, request: SelectRequest | Plain, stop: Stop | None = None) -> SelectResponse:
        """Rank the gearboxes that fit an axis."""
        request = SelectRequest.parse(request)
        context = self.create_context(request, stop)
        return select_gearboxes(context, _add_priced_motors(request, context))

    def check(self, request: CheckRequest | Plain, stop: Stop | None = None) -> CheckResponse:
        """Check one order code for an axis."""
        request = CheckRequest.parse(request)
        return check_gearbox(self.create_context(request, stop), request)

    def select_row(
        self, row: SelectBatchRequest | Plain, stop: Stop | None = None, *, brief: bool = False
    ) -> SelectBatchResponse:
        """Size one row of a batch, and audit its installed gearbox. Bad input gives an error row.

        `brief` saves time by omitting the near misses, `feasible_count`, and all conflicts and repairs but the first.
        """
        label = row.id if isinstance(row, SelectBatchRequest) else str(row.get("id", ""))
        try:
            row = SelectBatchRequest.parse(row)
            try:
                context = replace(self.create_context(row.request, stop), is_brief=brief)
                if row.request.axis.chooses_motor:
                    row = row.model_copy(update={"request": _add_priced_motors(row.request, context)})
                return select_row(context, row)
            except InputError as error:
                raise (
                    error if error.violations[0].field == "installed_order_code" else error.prefix_fields("request")
                ) from None
        except InputError as error:
            return build_error_row(label, error)

    def select_brief_rows(self, rows: Sequence[SelectBatchRequest]) -> list[SelectBatchResponse]:
        """Return `select_row` with `brief` for each of `rows`, in less time than one by one."""
        answers, pending = [], list[Selection]()
        for row in rows:
            if selection := self._start_brief_selection(row):
                pending.append(selection)
                answers.append(SelectBatchResponse(id=row.id, response=selection.response))
            else:
                answers.append(self.select_row(row, brief=True))
            if sum(each.choice_count for each in pending) > _MAX_PENDING_CHOICES:
                complete_selections(pending)
                pending.clear()
        complete_selections(pending)
        return answers

    def _start_brief_selection(self, row: SelectBatchRequest) -> Selection | None:
        """Return None for an audit or for bad input, which `select_row` answers."""
        with suppress(InputError):
            if not row.installed_order_code:
                context = replace(self.create_context(row.request), is_brief=True)
                return Selection(context, _add_priced_motors(row.request, context))
        return None

    def select_batch(self, rows: Iterable[SelectBatchRequest | Plain]) -> Iterator[SelectBatchResponse]:
        """`select_row` for each row, in this process. `gearfit.solver.pools` spreads the work over processes."""
        return map(self.select_row, rows)

    def optimize_machine(
        self, request: OptimizeMachineRequest | Plain, stop: Stop | None = None
    ) -> OptimizeMachineResponse:
        """Choose the gearboxes of all axes together."""
        stop = (stop or Stop()).mark_started()
        request = OptimizeMachineRequest.parse(request)
        return optimize_machine(self.create_context(request, stop), request)

    def list_options(self, request: ListOptionsRequest | Plain, stop: Stop | None = None) -> ListOptionsResponse:
        """List the values that a form can still offer."""
        request = ListOptionsRequest.parse(request)
        return list_options(self.create_context(request, stop), request)

    def find_replacements(
        self, request: FindReplacementsRequest | Plain, stop: Stop | None = None
    ) -> FindReplacementsResponse:
        """Find second sources for an installed gearbox."""
        request = FindReplacementsRequest.parse(request)
        return find_replacements(self.create_context(request, stop), request)

    def list_series(
        self, request: ListSeriesRequest | Plain | None = None, stop: Stop | None = None
    ) -> ListSeriesResponse:
        """List the catalog's series."""
        return list_series(self.catalog, ListSeriesRequest.parse(request or {}))

    def list_motors(
        self, request: ListMotorsRequest | Plain | None = None, stop: Stop | None = None
    ) -> ListMotorsResponse:
        """List the motor library."""
        return list_motors(self.catalog, ListMotorsRequest.parse(request or {}))

    def create_context(self, request: SizingRequest, stop: Stop | None = None) -> Context:
        """Return the `Context` of `request`. Raises `VersionMismatchError` if it pins another version."""
        prices = self._prices
        if request.price_list and request.price_list.items:
            prices = self._get_prices(request.price_list)
        for field, current in (("catalog_version", self.catalog.version), ("price_version", prices and prices.version)):
            if getattr(request, field) not in ("", current):
                version = current or "empty"
                message = Message("version_changed", t"is now {version}; request a new quote, or omit the version")
                raise VersionMismatchError(field, message)
        as_of_date = request.as_of_date or (prices.list_date if prices else "") or datetime.date.today().isoformat()
        excluded_items, excluded_codes = frozenset[int](), None
        if request.excluded_codes:
            axes: Iterable[Axis] = getattr(request, "axes", None) or [getattr(request, "axis", Axis())]
            own_motors = (motor for axis in axes for motor in axis.motors)
            excluded_items, excluded_codes = resolve_exclusions(
                request.excluded_codes, self.catalog, prices, own_motors
            )
        prices = prices and prices.restrict(as_of_date, excluded_items)
        return Context(self._offers, prices, stop or Stop(), as_of_date=as_of_date, excluded_codes=excluded_codes)

    def _get_prices(self, price_list: PriceList) -> Prices:
        """Match `price_list` to the catalog. Equal lists validate to one object, so identity is the cache key."""
        if known := self._price_cache.find(lambda key: key is price_list):
            return known
        try:
            return self._price_cache.store(price_list, Prices(price_list, self.catalog), len(price_list.items))
        except InputError as error:
            raise error.prefix_fields("price_list") from None


def _add_priced_motors(request: SelectRequest, context: Context) -> SelectRequest:
    if not request.axis.chooses_motor or context.prices is None:
        return request
    # `select` reports a timeout in its response, so this step has no deadline.
    return request.model_copy(update={"axis": add_order_numbers(request.axis, [context.prices.motor_codes], Stop())})
