"""Resolve a request's `excluded_codes` to price list items and to catalog parts."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gearfit.catalog import Catalog, InputError
from gearfit.catalog.motor_schema import Motor
from gearfit.solver.choices.motor_codes import make_name_keys
from gearfit.solver.choices.prices import Prices, decode_code_or_article, identify_code
from gearfit.solver.spec.requests import PriceItem, PriceList


class Exclusions(NamedTuple):
    item_indices: frozenset[int]
    """The price list items that are excluded by article number. Other items of their codes remain orderable."""
    codes: Prices | None
    """The excluded codes as a price list, so that they match choices exactly as priced codes do."""


def resolve_exclusions(
    excluded_codes: Sequence[str], catalog: Catalog, prices: Prices | None, own_motors: Iterable[Motor]
) -> Exclusions:
    """Raises `InputError` for a code that names nothing, since a misspelt exclusion would let the part be offered."""
    item_indices: set[int] = set()
    items_by_identity = {}
    own_keys = {key for motor in own_motors for key in make_name_keys(motor.designation)}
    for index, code in enumerate(excluded_codes):
        if prices and (article_indices := prices.find_article_items(code)):
            item_indices.update(article_indices)
            continue
        is_motor = catalog.motors.has_name(code) or not own_keys.isdisjoint(make_name_keys(code))
        if not is_motor and catalog.codes.find_kit(code) is None:
            try:
                decode_code_or_article(catalog, prices, code)
            except InputError as error:
                raise error.prefix_fields(f"excluded_codes[{index}]") from None
        items_by_identity[identify_code(catalog, code)[0]] = PriceItem(code=code, price=0)
    codes = Prices(PriceList(items=tuple(items_by_identity.values())), catalog) if items_by_identity else None
    return Exclusions(frozenset(item_indices), codes)
