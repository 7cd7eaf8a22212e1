"""The net prices of a price list item, and whether it may be ordered."""

import decimal
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.spec.enums import ArticleStatus
from gearfit.solver.spec.requests import PriceItem, PriceList, to_cents

_MAX_UNIT_CENTS = 10**11
# Enough digits for the exact product of three floats, so that a price is rounded only once.
_EXACT = decimal.Context(prec=400, rounding=decimal.ROUND_HALF_UP)


class SupplierOffer(NamedTuple):
    """One item of a price list, with its net prices in cents of the list's currency."""

    item: PriceItem
    breaks: tuple[tuple[int, int], ...]
    """(minimum quantity, unit price) by ascending quantity. Below the first minimum, the item is unpriced."""

    def get_cents(self, quantity: int) -> int | None:
        """Return the price of each piece in an order of `quantity`."""
        return next((cents for min_quantity, cents in reversed(self.breaks) if min_quantity <= quantity), None)


def compute_net_cents(price: float, discount_percent: float = 0, rate: float = 1) -> int:
    """Return `price` × (1 − discount) × `rate` in cents, rounded half up.

    >>> compute_net_cents(820, 30), compute_net_cents(2.01, 50), compute_net_cents(100, 0, 0.92345)
    (57400, 101, 9235)
    """
    if not discount_percent and rate == 1:
        return to_cents(price)
    with decimal.localcontext(_EXACT):
        cents = Decimal(repr(price)) * (100 - Decimal(repr(discount_percent))) * Decimal(repr(rate))
        return int(cents.to_integral_value())


def resolve_currencies(price_list: PriceList) -> tuple[str, dict[str, float]]:
    """Return the list's currency, and the rate of each currency by its upper-case name.

    A list without a currency takes that of its items if they have only one and no rates are given.
    """
    currency = price_list.currency
    if not currency and not price_list.exchange_rates:
        item_currencies = {item.currency.strip().upper() for item in price_list.items} - {""}
        currency = item_currencies.pop() if len(item_currencies) == 1 else ""
    rates = {"": 1.0, currency.strip().upper(): 1.0}
    for index, entry in enumerate(price_list.exchange_rates):
        if (rate := rates.setdefault(entry.currency.strip().upper(), entry.rate)) != entry.rate:
            message = Message("conflicting_exchange_rate", t"{entry.currency:quoted} already has the rate {rate:g}")
            raise InputError(f"exchange_rates[{index}].rate", message)
    return currency, rates


def build_offer(item: PriceItem, rates: Mapping[str, float]) -> SupplierOffer:
    """Raises `InputError` with a field path relative to `item`."""
    if item.valid_from > item.valid_to != "":
        raise InputError("valid_from", Message("values_out_of_order", t"is after valid_to; swap or correct them"))
    prices = {} if item.price is None else {1: item.price}
    for index, entry in enumerate(item.price_breaks):
        if prices.setdefault(entry.min_quantity, entry.price) != entry.price:
            text = t"gives a second price from {entry.min_quantity:,} pieces; keep one"
            raise InputError(f"price_breaks[{index}]", Message("conflicting_price_break", text))
    if not prices:
        return SupplierOffer(item, ())
    if (rate := rates.get(item.currency.strip().upper())) is None:
        text = t"{item.currency:quoted} has no exchange rate; give one in {'price_list.exchange_rates':field}"
        raise InputError("currency", Message("exchange_rate_required", text))
    breaks = [
        (quantity, compute_net_cents(prices[quantity], item.discount_percent, rate)) for quantity in sorted(prices)
    ]
    if rate > 1 and max(cents for _, cents in breaks) > _MAX_UNIT_CENTS:
        raise InputError("price", Message("price_too_large", t"exceeds 1,000,000,000 at the rate {rate:g}; check both"))
    return SupplierOffer(item, tuple(breaks))


def describe_unorderable(item: PriceItem, as_of_date: str) -> Message | None:
    """Return why `item` may not be ordered on `as_of_date`, or None if it may."""
    if item.status is ArticleStatus.ACTIVE and item.valid_from <= as_of_date <= (item.valid_to or as_of_date):
        return None
    article = f"{item.code} (article {item.article_number})" if item.article_number else item.code
    if item.status is ArticleStatus.BLOCKED:
        return Message("article_blocked", t"{article} is blocked.")
    if item.status is ArticleStatus.OBSOLETE:
        return Message("article_obsolete", t"{article} is obsolete.")
    if as_of_date < item.valid_from:
        return Message("article_not_yet_valid", t"{article} is valid only from {item.valid_from}.")
    return Message("article_expired", t"{article} expired after {item.valid_to}.")


def make_article_key(article_number: str) -> str:
    """Return a lookup key that ignores case, outer spaces and the leading zeros that ERPs pad numbers with.

    >>> make_article_key("000100232"), make_article_key(" Gb-010 ")
    ('100232', 'gb-010')
    """
    key = article_number.strip().casefold()
    return (key.lstrip("0") or "0") if key.isdecimal() else key
