"""A price list, indexed by the catalog's gearboxes, kits and motors."""

import copy
import datetime
import hashlib
import itertools
import math
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.order_codes import DecodedCode, make_code_key
from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.choices.motor_codes import MotorCodes, make_name_keys
from gearfit.solver.choices.quoted_codes import QuotedCode, validate_full_code
from gearfit.solver.choices.supplier_offers import (
    SupplierOffer,
    build_offer,
    describe_unorderable,
    make_article_key,
    resolve_currencies,
)
from gearfit.solver.spec.enums import ArticleStatus
from gearfit.solver.spec.requests import PriceItem, PriceList

# Indices of two sentinel codes after the list's own, so that index arrays need no special cases.
UNLISTED = -1
NOT_NEEDED = -2
MAX_UNMATCHED_CODES = 100
_MAX_VIEW_COUNT = 8


def compute_price_version(price_list: PriceList) -> str:
    return hashlib.sha256(price_list.model_dump_json().encode()).hexdigest()[:16]


class Articles(NamedTuple):
    """For each choice, the indices in `Prices` of the codes that it consists of."""

    unit: Indices
    kit: Indices
    motor: Indices
    full_code: Indices
    """The full code, if it has no price. Its stock and lead time apply in addition to the parts'."""


def identify_code(catalog: Catalog, code: str) -> tuple[Hashable, DecodedCode | int | None]:
    """Return a key that is equal for all spellings of `code`, and its decoded form, its kit index, or None."""
    if (kit := catalog.codes.find_kit(code)) is not None:
        return ("kit", kit), kit
    try:
        decoded = catalog.codes.find(code)
    except InputError:
        decoded = None
    if decoded is None or (decoded.kit_code and decoded.kit is None):
        return ("other", make_code_key(catalog.motors.strip_maker(code))), None
    return decoded.identity, decoded


def decode_code_or_article(catalog: Catalog, prices: Prices | None, text: str) -> DecodedCode:
    """Decode an order code, or the code of an article number in `prices`. Raises `InputError` for other text."""
    article_code = prices.find_article_code(text) if prices else None
    try:
        return catalog.codes.decode(article_code or text)
    except InputError as error:
        if article_code:
            reason = error.violations[0].message
            message = Message("article_not_a_gearbox", t"article {text:quoted} is in the price list, but {reason}")
        elif (
            prices
            and error.violations[0].code == "unknown_series"
            and (prices.has_article_numbers or text.strip().isdecimal())
        ):
            template = t"{text:quoted} is neither an order code of this catalog nor an article number of the price list"
            message = Message("unknown_code_or_article", template)
        else:
            raise
        raise InputError("", message) from None


class Prices:
    """A price list with one index per code. A code has several items if suppliers or validity periods differ.

    `items`, `cents`, `stock` and `lead_time_days` describe each code's best orderable offer for `quantity`, with NaN
    for missing values. `restrict`, `for_quantity` and `for_objectives` return views that share the indices.
    """

    def __init__(self, price_list: PriceList, catalog: Catalog) -> None:
        self.currency, rates = resolve_currencies(price_list)
        self.version = compute_price_version(price_list)
        self.list_date = price_list.as_of_date
        self.as_of_date = price_list.as_of_date or datetime.date.today().isoformat()
        self.quantity, self._prefers_stock, self.prefers_lead_time = 1, False, False
        self.item_by_gearbox = np.full(len(catalog.gearboxes), UNLISTED)
        self.item_by_kit = np.array([*[UNLISTED] * len(catalog.kits), NOT_NEEDED])
        self.full_codes: list[tuple[int, DecodedCode]] = []
        self._catalog = catalog
        self._index_by_identity: dict[Hashable, int] = {}
        self._unmatched: dict[str, str] = {}
        self._other_codes: list[tuple[int, str]] = []
        self._offers: list[SupplierOffer] = []
        self._code_by_item: list[int] = []
        self._items_by_code: list[list[int]] = []
        self._items_by_article: dict[str, list[int]] = {}
        self._excluded_items: frozenset[int] = frozenset()
        self._requested_index = UNLISTED
        """The code that the request names by an article number."""
        self._quoted_codes: dict[tuple[str, str], QuotedCode] = {}
        self._add_items(price_list.items, rates)
        self.has_article_numbers = bool(self._items_by_article)
        self.motor_codes = MotorCodes(catalog.motors, self._other_codes)

        code_count = len(self._items_by_code)
        self.items = [self._offers[indices[0]].item for indices in self._items_by_code]
        first_cents = (self._offers[indices[0]].get_cents(1) for indices in self._items_by_code)
        self.cents = np.array([*first_cents, 0, None], dtype=float)
        self.stock = np.array([*(item.stock for item in self.items), np.inf, None], dtype=float)
        self.lead_time_days = np.array([*(item.lead_time_days for item in self.items), 0, None], dtype=float)
        self.is_unorderable = np.zeros(code_count + 2, dtype=bool)
        """Whether a code is listed, but none of its items may be ordered."""
        self.variable_indices = [
            index
            for index, indices in enumerate(self._items_by_code)
            if len(indices) > 1 or self.items[index].price_breaks
        ]
        """The codes whose best offer can depend on the quantity."""
        self._conditional_indices = {
            index
            for index, (item, _) in zip(self._code_by_item, self._offers, strict=True)
            if item.status is not ArticleStatus.ACTIVE or item.valid_from or item.valid_to
        }
        self._update_columns({*self.variable_indices, *self._conditional_indices})

    def _add_items(self, items: Iterable[PriceItem], rates: dict[str, float]) -> None:
        first_by_key: dict[Hashable, PriceItem] = {}
        for item_index, item in enumerate(items):
            try:
                self._offers.append(build_offer(item, rates))
                quoted = validate_full_code(self._catalog, item) if item.full_code.strip() else None
            except InputError as error:
                raise error.prefix_fields(f"items[{item_index}]") from None
            index, article_key = self._register_code(item.code), make_article_key(item.article_number)
            key = (index, article_key, item.supplier, item.currency, item.status, item.valid_from, item.valid_to)
            if earlier := first_by_key.get(key):
                earlier_code = earlier.code
                text = t"{item.code:quoted} is the same article as {earlier_code:quoted}; list it once"
                raise InputError(f"items[{item_index}].code", Message("duplicate_article", text))
            first_by_key[key] = item
            self._code_by_item.append(index)
            self._items_by_code[index].append(item_index)
            if quoted:
                self._quoted_codes[item.code, item.full_code] = quoted
            full_code_key = make_article_key(quoted.text) if quoted and not quoted.rejection else ""
            for alias in {article_key, full_code_key} - {""}:
                self._items_by_article.setdefault(alias, []).append(item_index)

    def _register_code(self, code: str) -> int:
        identity, part = identify_code(self._catalog, code)
        index = self._index_by_identity.setdefault(identity, len(self._items_by_code))
        if index < len(self._items_by_code):
            return index
        self._items_by_code.append([])
        if part is None:
            if not self._catalog.motors.has_name(code):
                self._unmatched[make_code_key(code)] = code
            self._other_codes.append((index, code))
        elif isinstance(part, int):
            self.item_by_kit[part] = index
        elif part == DecodedCode(part.gearbox):
            self.item_by_gearbox[part.gearbox] = index
        else:
            self.full_codes.append((index, part))
        return index

    def _update_columns(self, indices: Iterable[int]) -> None:
        """Set the columns of the codes at `indices` to their best offers, and reset all that derives from them."""
        for index in indices:
            offer = self.find_best_offer(index, self.quantity)
            self.is_unorderable[index] = offer is None
            if offer is None:
                self.items[index] = self._offers[self._items_by_code[index][0]].item
                self.cents[index] = self.stock[index] = self.lead_time_days[index] = np.nan
            else:
                self.items[index] = item = offer.item
                values = np.array([offer.get_cents(self.quantity), item.stock, item.lead_time_days], dtype=float)
                self.cents[index], self.stock[index], self.lead_time_days[index] = values
        self.has_unorderable = bool(self.is_unorderable.any())
        self.has_unpriced_full_codes = any(math.isnan(self.cents[index]) for index, _ in self.full_codes)
        self._views: dict[Hashable, Prices] = {}
        vars(self).pop("applicable_full_codes", None)

    def _get_view(self, indices: Iterable[int], **attributes: Hashable) -> Prices:
        """Return a cached copy with other `attributes`, which affect only the codes at `indices`."""
        if (view := self._views.get(key := tuple(attributes.items()))) is None:
            view = copy.copy(self)
            for name in ("items", "cents", "stock", "lead_time_days", "is_unorderable"):
                setattr(view, name, getattr(self, name).copy())
            vars(view).update(attributes)
            view._update_columns(indices)
            self._views = {**dict(list(self._views.items())[1 - _MAX_VIEW_COUNT :]), key: view}
        return view

    def restrict(self, as_of_date: str, excluded_items: frozenset[int] = frozenset()) -> Prices:
        """Return the view for `as_of_date`, in which the items at the indices `excluded_items` are unorderable."""
        if as_of_date == self.as_of_date and excluded_items <= self._excluded_items:
            return self
        indices = {self._code_by_item[item_index] for item_index in excluded_items}
        indices |= self._conditional_indices if as_of_date != self.as_of_date else set()
        return self._get_view(indices, as_of_date=as_of_date, _excluded_items=self._excluded_items | excluded_items)

    def restrict_to_article(self, article_number: str) -> Prices:
        """Return the view in which the code of `article_number` has no other article. Other text changes nothing."""
        if not (item_indices := self.find_article_items(article_number)):
            return self
        index = self._code_by_item[item_indices[0]]
        if self._items_by_code[index] == item_indices and not self.is_unorderable[index]:
            return self
        view = copy.copy(self)
        view._items_by_code, view._views = self._items_by_code.copy(), {}
        view._items_by_code[index], view._requested_index = item_indices, index
        return view._get_view([index])

    def for_quantity(self, quantity: int, *, prefers_stock: bool = False) -> Prices:
        """Return the view for an order of `quantity`. With `prefers_stock`, sufficient stock outranks a lower price."""
        if not self.variable_indices or (quantity, prefers_stock) == (self.quantity, self._prefers_stock):
            return self
        return self._get_view(self.variable_indices, quantity=quantity, _prefers_stock=prefers_stock)

    def for_objectives(self, objectives: Sequence[str]) -> Prices:
        """Return the view whose best offers have the shortest lead time, if `lead_time` precedes `price`."""
        prefers_lead_time = next((name for name in objectives if name in ("price", "lead_time")), "") == "lead_time"
        if prefers_lead_time == self.prefers_lead_time:
            return self
        return self._get_view(self.variable_indices, prefers_lead_time=prefers_lead_time)

    def get_offers(self, index: int) -> tuple[SupplierOffer, ...]:
        """Return the orderable offers of the code at `index`, in the list's order."""
        return tuple(
            self._offers[item_index]
            for item_index in (self._items_by_code[index] if index >= 0 else ())
            if item_index not in self._excluded_items
            and describe_unorderable(self._offers[item_index].item, self.as_of_date) is None
        )

    def find_best_offer(self, index: int, quantity: int) -> SupplierOffer | None:
        """Return the orderable offer for `quantity` that ranks first by price, sufficient stock and lead time.

        With `prefers_lead_time`, the lead time precedes the price.
        """

        def get_sort_key(offer: SupplierOffer) -> tuple[float, ...]:
            cents, days = offer.get_cents(quantity), offer.item.lead_time_days
            is_short = (offer.item.stock or 0) < quantity
            price_key, days_key = (math.inf if value is None else value for value in (cents, days))
            leading_key = days_key if self.prefers_lead_time else price_key
            return is_short and self._prefers_stock, leading_key, price_key, is_short, days_key

        return min(self.get_offers(index), key=get_sort_key, default=None)

    def get_unit_price(self, index: int) -> float | None:
        cents = self.cents.item(index)
        return None if math.isnan(cents) else cents / 100

    def get_quoted_code(self, index: int, order_code: str) -> QuotedCode | None:
        """Return the `full_code` at `index` if it was quoted for exactly `order_code`."""
        quoted = self._quoted_codes.get((self.items[index].code, self.items[index].full_code))
        return quoted if quoted and self.find_code_index(order_code) == index else None

    def describe_unorderable_code(self, index: int) -> str:
        """Return why the code at `index` may not be ordered, and its successor, or '' if it may."""
        if not self.is_unorderable[index]:
            return ""
        reasons: list[str] = []
        for item_index in self._items_by_code[index]:
            item = self._offers[item_index].item
            excluded = Message("article_excluded", t"Article {item.article_number} is in {'excluded_codes':field}.")
            reasons.append(describe_unorderable(item, self.as_of_date) or excluded)
        if successor_code := self.get_successor_code(index):
            reasons.append(Message("article_successor", t"Its successor is {successor_code}."))
        return join_messages(dict.fromkeys(reasons))

    def get_successor_code(self, index: int) -> str:
        """Return the successor's code or article number if the code at `index` is unorderable, else ''."""
        item_indices = self._items_by_code[index] if self.is_unorderable[index] else ()
        return next(filter(None, (self._offers[each].item.successor_code.strip() for each in item_indices)), "")

    def find_article_items(self, article_number: str) -> list[int]:
        """Return the list positions of the items with `article_number`, or with it as their valid `full_code`."""
        return self._items_by_article.get(make_article_key(article_number), [])

    def find_article_code(self, article_number: str) -> str | None:
        """Return the code of `article_number`. Raises `InputError` if the list gives it several codes."""
        item_indices = self.find_article_items(article_number)
        codes = list({self._code_by_item[each]: self._offers[each].item.code for each in item_indices}.values())
        if len(codes) > 1:
            text = t"the price list gives article {article_number:quoted} the codes {codes:list}; give one of them"
            raise InputError("", Message("ambiguous_article", text))
        return codes[0] if codes else None

    def find_code_index(self, code: str) -> int:
        """Return the index of a gearbox, kit or motor code in any spelling, or `UNLISTED`."""
        return self._index_by_identity.get(identify_code(self._catalog, code)[0], UNLISTED)

    def find_order_code_item(self, code: str) -> int:
        decoded = self._catalog.codes.find(code)
        return self._index_by_identity.get(decoded.identity, UNLISTED) if decoded else UNLISTED

    @cached_property
    def applicable_full_codes(self) -> list[tuple[int, DecodedCode, int]]:
        """(index, code, group id) by ascending precedence. Codes of one group match the same motors."""

        def get_precedence(entry: tuple[int, DecodedCode]) -> tuple[bool, bool, bool, float]:
            index, decoded = entry
            is_named = bool(decoded.motor and decoded.motor.designation)
            return not self.is_unorderable[index], decoded.motor is not None, is_named, np.fmax(self.cents[index], -1)

        group_ids: dict[object, int] = {}
        found = []
        for index, decoded in sorted(self.full_codes, key=get_precedence):
            if not (
                decoded.extras.uncertain_option or decoded.extras.other_flange or self._is_superseded(index, decoded)
            ):
                key = (decoded.motor, decoded.kit is None, decoded.extras, decoded.extras.hub_mm and decoded.gearbox)
                found.append((index, decoded, group_ids.setdefault(key, len(group_ids))))
        return found

    def _is_superseded(self, index: int, decoded: DecodedCode) -> bool:
        """Whether the full code at `index` is unorderable, while its gearbox is orderable under the bare code."""
        if not self.is_unorderable[index] or decoded.atex or index == self._requested_index:
            return False
        bare_index = self.item_by_gearbox.item(decoded.gearbox)
        return bare_index != UNLISTED and not self.is_unorderable[bare_index]

    @cached_property
    def options_by_item(self) -> dict[int, CodeOptions]:
        """The options of each item whose code has any."""
        return {index: decoded.extras for index, decoded in self.full_codes if decoded.extras != CodeOptions()}

    def find_motor_item(self, motor: Motor) -> int:
        index = self.motor_codes.find_index(motor)
        return UNLISTED if index is None else index

    def sum_cents(self, articles: Articles) -> Floats:
        return np.asarray(self.cents[articles.unit] + self.cents[articles.kit] + self.cents[articles.motor])

    def sum_known_cents(self, articles: Articles) -> tuple[Indices, Floats]:
        """Return the number of unpriced articles, and the total price of the others in cents."""
        unit, kit, motor = (self.cents[item] for item in (articles.unit, articles.kit, articles.motor))
        unpriced_count = np.isnan(unit).astype(np.intp) + np.isnan(kit) + np.isnan(motor)
        return unpriced_count, np.asarray(np.fmax(unit, 0) + np.fmax(kit, 0) + np.fmax(motor, 0))

    def compute_lead_time_days(self, articles: Articles) -> Floats:
        """Return the longest lead time. A full code's lead time also replaces an unknown one of its gearbox or kit."""
        unit, kit, motor, full_code = (self.lead_time_days[item] for item in articles)
        gearbox = np.maximum(unit, kit)
        if self.has_unpriced_full_codes:
            gearbox = np.where(np.isnan(full_code), gearbox, np.fmax(full_code, np.fmax(unit, kit)))
        longest: Floats = np.maximum(gearbox, motor)
        return longest

    def list_unmatched_codes(self, motors: Iterable[Motor]) -> list[str]:
        """Return up to `MAX_UNMATCHED_CODES` codes that match neither the catalog nor one of `motors`."""
        names = {motor.designation for motor in motors} if self._unmatched else set()
        motor_keys = {key for name in names for key in make_name_keys(name)}
        unmatched = (code for code in self._unmatched.values() if motor_keys.isdisjoint(make_name_keys(code)))
        return list(itertools.islice(unmatched, MAX_UNMATCHED_CODES))
