"""Give the rows of a bill the codes and descriptions of their article numbers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from gearfit.catalog.errors import InputError
from gearfit.solver.boms.bills import Bill, BomLine
from gearfit.solver.choices.prices import Prices
from gearfit.solver.spec.boms import BomItem

_MAX_POSITION_LENGTH = 3


class ArticleIndex:
    """The rows of item lists and the items of a price list, by article number."""

    def __init__(self, item_lines: Iterable[BomLine], prices: Prices | None = None) -> None:
        self._prices = prices if prices and prices.has_article_numbers else None
        self._lines: dict[str, list[BomLine]] = defaultdict(list)
        for line in item_lines:
            for number in line.codes:
                self._lines[_normalize_number(number)].append(line)

    def iter_articles(self, number: str) -> Iterator[BomLine]:
        yield from self._lines.get(_normalize_number(number), ())
        if number and self._prices and (code := self._prices.find_article_code(number)):
            description = self._prices.items[self._prices.find_code_index(code)].description
            yield BomLine(BomItem(), (code,), descriptions=(description,) if description else ())

    def join_bill(self, bill: Bill) -> None:
        """Join by each row's item number or, if no row matches by that, by its other numbers except positions."""
        if not (self._lines or self._prices):
            return
        try:
            has_match = any(any(self.iter_articles(line.item.number)) for line in bill.lines.values())
            for line in bill.lines.values():
                numbers = [code for code in line.codes if len(code) > _MAX_POSITION_LENGTH]
                for number in [line.item.number] if has_match else numbers:
                    for article in self.iter_articles(number):
                        line.order_codes = tuple(code for code in line.order_codes if code != number)
                        _merge_line(line, article)
        except InputError as error:
            raise error.prefix_fields(bill.location) from None


def _normalize_number(number: str) -> str:
    """A spreadsheet drops the leading zeros that an ERP system writes."""
    return number.casefold().lstrip("0") or number


def _merge_line(line: BomLine, article: BomLine) -> None:
    for name in ("codes", "order_codes", "descriptions", "remarks", "questions"):
        setattr(line, name, tuple(dict.fromkeys(getattr(line, name) + getattr(article, name))))
    line.item.description, line.role = "".join(line.descriptions[:1]), line.role or article.role
