"""Build the items of a price list from its rows. Several rows of one article are its price breaks."""

import math
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import make_code_key
from gearfit.files.questions import VALUE_PLACEHOLDER
from gearfit.files.readers.price_cells import parse_piece_count, resolve_currency
from gearfit.files.readers.price_tables import PriceTable
from gearfit.files.schemas.prices import PRICE_BASES, STATUSES, TIME_UNITS
from gearfit.files.tables.dates import parse_dates
from gearfit.files.tables.grid import Row, format_cell
from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.numbers import Notation
from gearfit.files.tables.units import convert
from gearfit.solver.spec.enums import ArticleStatus
from gearfit.solver.spec.requests import PriceItem, PriceList

_NO_CODE = Message("price_without_code", t"No code, so left out")
_NO_PRICE = Message("price_placeholder", t"A price of 0, or far too low for a gearbox, is taken as no price")
_NO_LEAD_TIME = Message("lead_time_open", t"A lead time that is a date or has no upper end is taken as not stated")
_DIVIDED = Message("price_per_pieces", t"Divided by the price unit")
_REPEATED = Message("price_repeated", t"Repeated, so the highest price and lead time and the least stock count")
_SPLIT_AMOUNT = re.compile(r"\D{0,4}[0-9]{1,2}\0[0-9]{3}\.[0-9]{2}")
_MIN_FRACTION_OF_MEDIAN = 0.01
_HIGH_PLACEHOLDER_PRICE = 99_999


class _Offer(NamedTuple):
    """One row. `part` is None if the catalog lacks the code."""

    item: PriceItem
    part: Hashable
    min_quantity: int


class PriceListBuilder:
    """`settings` has the caller's `as_of_date`, `date_order`, `rate.CURRENCY` and `status.TEXT`, by normalized key."""

    def __init__(self, prices: PriceTable, settings: Mapping[str, str]) -> None:
        self._prices, self._records, self._settings = prices, prices.records, settings
        self._offers: list[_Offer] = []
        self.codes_by_note: dict[Message, list[str]] = defaultdict(list)
        self.codes_by_note[_NO_CODE] = [f"row {row.number}" for row in prices.records.text_rows]
        # A number above 12 cannot be a month, so it shows the order for the whole list.
        dates = prices.get_samples(*prices.binding.get_indices("valid_from"), *prices.binding.get_indices("valid_to"))
        pairs = (zip(("dmy", "mdy"), text.split("/"), strict=False) for text in dates)
        orders = {order for pair in pairs for order, part in pair if part in map(str, range(13, 32))}
        self._date_order = settings.get("dateorder") or "".join(orders)

    def _ask_for_setting(self, message: Message, row_number: int, path: str, name: str, *choices: str) -> None:
        answers = (self._prices.options.answer_value(name, value) for value in (VALUE_PLACEHOLDER, *choices))
        self._prices.ask(message, row_number, min(self._prices.binding.get_indices(path), default=None), *answers)

    def add_row(self, row: Row) -> None:
        """Raises InputError with the row's invalid cells."""
        values, columns = self._records.read_values(row), self._prices.columns
        if not values.get("code"):
            self.codes_by_note[_NO_CODE].append(f"row {row.number}")
            return
        part, fields = self._prices.identify_code(values["code"]), PriceItem.model_fields.keys() & values
        data = {name: self._read_date(row, name) if name.startswith("valid_") else values[name] for name in fields}
        data["article_number"] = values.get("article_number", "").removesuffix(".0")  # an export may write a float
        if "available_stock" in values and not ("stock" in columns and columns["stock"].is_mapped):
            data["stock"] = values["available_stock"]
        data |= {"status": self._read_status(row, values), "lead_time_days": self._read_lead_time_days(row, values)}
        data["currency"], data["price"] = self._read_price(row, values) if "price" in values else ("", None)
        min_quantity = math.ceil(min(max(values.get("from_quantity", 1), 1), 1e9))
        self._offers.append(_Offer(self._records.parse_record(PriceItem, row, data), part, min_quantity))

    def _read_date(self, row: Row, path: str) -> str:
        cell = row.cells[self._prices.columns[path].index]
        if not (text := format_cell(cell)).strip("0.-/"):  # SAP's empty date
            return ""
        if not (dates := parse_dates(cell)):
            message = Message("not_a_date", t"{text:quoted} is not a date; write it like 2027-12-31")
            raise InputError(self._records.locate(row.number, path), message)
        if len(dates) > 1 and self._date_order not in ("dmy", "mdy"):
            message = Message("date_order_unclear", t"{text:quoted} may have its day or its month first")
            self._ask_for_setting(message, row.number, path, "date_order", "dmy", "mdy")
        return dates[-1 if self._date_order == "dmy" else 0].isoformat()

    def _read_status(self, row: Row, values: dict[str, Any]) -> ArticleStatus:
        text = values.get("status", "active")
        status = STATUSES.get(normalize_key(self._settings.get(normalize_key(f"status {text}"), text)))
        if status is None and self._prices.identify_code(values["code"]):
            message = Message("price_status_unknown", t"{text:quoted} is not known; it is active, blocked or obsolete")
            self._ask_for_setting(message, row.number, "status", f"status.{text[:60]}", "active", "blocked", "obsolete")
        if values.get("obsolete"):
            return ArticleStatus.OBSOLETE
        is_blocked = status is ArticleStatus.ACTIVE and (values.get("blocked") or values.get("active") is False)
        return ArticleStatus.BLOCKED if is_blocked or status is None else status

    def _read_lead_time_days(self, row: Row, values: dict[str, Any]) -> int | None:
        column = self._prices.columns.get("lead_time_days")
        if "lead_time_days" not in values:
            if column and normalize_key(format_cell(row.cells[column.index])):
                self.codes_by_note[_NO_LEAD_TIME].append(values["code"])
            return None
        duration, unit = values["lead_time_days"]
        unit = unit or (column and column.unit) or values.get("lead_time_unit", self._prices.time_unit)
        try:
            return math.ceil(round(convert(duration, TIME_UNITS.get(normalize_key(unit), unit), "day"), 6))
        except InputError as error:
            raise error.prefix_fields(self._records.locate(row.number, "lead_time_unit")) from None

    def _read_price(self, row: Row, values: dict[str, Any]) -> tuple[str, float]:
        """Return the currency and the price of one piece."""
        prices, (amount, terms), location = self._prices, values["price"], self._records.locate(row.number, "price")
        signs = sorted({*terms.signs, *prices.currency_signs, values.get("currency", "")} - {""})
        if (currency := resolve_currency(signs)) is None:
            raise InputError(location, Message("several_currencies", t"has the currencies {signs:list}; state one"))
        counts = {prices.piece_count, terms.piece_count, *self._read_piece_counts(row, values)} - {None}
        if len(counts) > 1:
            raise InputError(location, Message("price_units_differ", t"has two different price units; correct one"))
        if prices.table.delimiter == "," and _SPLIT_AMOUNT.fullmatch(
            "\0".join(row.cells[prices.columns["price"].index :][:2])
        ):
            raise InputError(location, Message("price_split", t"and the next cell may be one amount; quote it"))
        if (count := max(filter(None, counts), default=1)) > 1:
            self.codes_by_note[_DIVIDED].append(values["code"])
        if currency == "GBX":
            currency, count = "GBP", 100 * count
        return currency, _round_to_cents(amount / count)

    def _read_piece_counts(self, row: Row, values: dict[str, Any]) -> Iterator[int | None]:
        """Yield the counts in the columns of units. A part that the catalog lacks may be sold in any unit."""
        prices, unit_indices = self._prices, self._prices.binding.get_indices("unit")
        for index in (*prices.binding.get_indices("price_unit"), *unit_indices):
            text, is_unit = format_cell(row.cells[index]), index in unit_indices
            notation = self._records.notation if type(row.cells[index]) is str else Notation(".")
            count = None if is_unit and text.isdigit() and text != "1" else parse_piece_count(text, notation)
            if count is None and text.casefold() not in PRICE_BASES and prices.identify_code(values["code"]):
                reason = Message("price_unit_unclear", t"{text:quoted} does not say how many pieces the price is for")
                prices.ask_about_column(index, reason, *["price_unit"] * text.isdigit(), None)
            if count != 1 or (text and not is_unit and prices.piece_count):
                yield count

    def build_list(self) -> PriceList | None:
        """Return None if there is a question."""
        counts = Counter(item.currency for item, _, _ in self._offers if item.price)
        default = resolve_currency([self._records.defaults.get("currency", "")])
        currency = default or max(filter(None, counts), key=counts.__getitem__, default="")
        rates = {name: self._settings.get(normalize_key(f"rate {name}")) for name in counts if name != currency}
        for name in (name for name in rates if not rates[name]):
            # Some systems leave the home currency blank, or write only its sign: `$` beside `US$`.
            if is_unstated := resolve_currency([name, currency]) is not None:
                message = Message("currency_missing", t"has prices with no clear currency; state the list's currency")
            else:
                message = Message("exchange_rate_missing", t"has prices in {name}; state its value in {currency}")
            self._ask_for_setting(message, 0, "currency", "currency" if is_unstated else f"rate.{name}")
        if self._prices.questions:
            return None
        articles = defaultdict(list)
        for item, part, min_quantity in self._remove_placeholders():
            terms = (item.article_number, normalize_key(item.supplier), item.status, item.valid_from, item.valid_to)
            item_currency = item.currency if item.currency in rates else ""
            articles[part or make_code_key(item.code), *terms, item_currency].append(_Offer(item, part, min_quantity))
        items = [self._merge_offers(offers) | {"currency": key[-1]} for key, offers in articles.items()]
        exchange_rates = [{"currency": name, "rate": str(rate).replace(",", ".")} for name, rate in rates.items()]
        data = {"currency": currency, "items": items, "exchange_rates": exchange_rates}
        return PriceList.parse(data | {"as_of_date": self._settings.get("asofdate", "")})

    def _remove_placeholders(self) -> Iterator[_Offer]:
        """Some systems write 0, 0.01 or 1 for an unknown price, which would rank first."""
        prices: dict[str, list[float]] = defaultdict(list)
        for item, _, _ in filter(_is_gearbox, self._offers):
            prices[item.currency] += [item.price] if item.price and item.price < _HIGH_PLACEHOLDER_PRICE else []
        limits = {name: _MIN_FRACTION_OF_MEDIAN * statistics.median_high(each or [0]) for name, each in prices.items()}
        for offer in self._offers:
            item = offer.item
            if item.price == 0 or (item.price and _is_gearbox(offer) and item.price < limits[item.currency]):
                self.codes_by_note[_NO_PRICE].append(item.code)
                item = item.model_copy(update={"price": None})
            yield offer._replace(item=item)

    def _merge_offers(self, offers: list[_Offer]) -> dict[str, Any]:
        """Return the fields of one article. It has one discount, so differing ones are applied to the prices."""
        if len({offer.min_quantity for offer in offers}) < len(offers):
            self.codes_by_note[_REPEATED].append(offers[0].item.code)
        priced = sorted((offer for offer in offers if offer.item.price), key=lambda each: _compute_net_price(each.item))
        items = {offer.min_quantity: offer.item for offer in priced}
        if items and (column := self._prices.columns.get("from_quantity")) and column.is_weak:  # maybe a reorder level
            items[1] = items.pop(min(items))
        is_uniform = len({item.discount_percent for item in items.values()}) == 1
        prices = {quantity: item.price if is_uniform else _compute_net_price(item) for quantity, item in items.items()}
        return dict(offers[0].item) | {
            "price": prices.pop(1, None),
            "price_breaks": [{"min_quantity": quantity, "price": prices[quantity]} for quantity in sorted(prices)],
            "discount_percent": priced[-1].item.discount_percent if is_uniform else 0,
            "stock": min((item.stock for item, _, _ in offers if item.stock is not None), default=None),
            "lead_time_days": max(
                (item.lead_time_days for item, _, _ in offers if item.lead_time_days is not None), default=None
            ),
        }


def _is_gearbox(offer: _Offer) -> bool:
    return isinstance(offer.part, tuple) and isinstance(offer.part[0], int)


def _compute_net_price(item: PriceItem) -> float:
    return _round_to_cents(Decimal(str(item.price)) * (100 - Decimal(str(item.discount_percent))) / 100)


def _round_to_cents(price: Decimal) -> float:
    return float(max(min(price, Decimal("1e15")), Decimal(-1)).quantize(Decimal("0.01"), ROUND_HALF_UP))
