"""Parse a cell as a date."""

import datetime
import functools
from contextlib import suppress
from typing import Any, override

from dateutil import parser

_GERMAN_MONTHS = {2: ("Mär", "Mrz"), 4: ("Mai",), 9: ("Okt",), 11: ("Dez",)}
_MONTH_NAMES: list[Any] = [(*names, *_GERMAN_MONTHS.get(i, ())) for i, names in enumerate(parser.parserinfo.MONTHS)]
_SERIAL_EPOCH = datetime.date(1899, 12, 30)
_DEFAULT_DATE = datetime.datetime(2020, 1, 1)  # supplies a missing day or year; a leap year


class _DateNames(parser.parserinfo):
    MONTHS = _MONTH_NAMES

    @override
    def convertyear(self, year: int, century_specified: bool = False) -> int:
        """A year of two digits is in this century: exports write 99 for "never"."""
        return year + 2000 if year < 100 else year


@functools.lru_cache(maxsize=4096)
def parse_dates(cell: Any) -> tuple[datetime.date, ...]:
    """Return each date that `cell` can mean: none, one, or two if the order of day and month is ambiguous.

    >>> [[str(date) for date in parse_dates(text)] for text in ("01.02.2027", "01/02/27", "soon")]
    [['2027-02-01'], ['2027-01-02', '2027-02-01'], []]
    """
    text = f"{cell:.0f}" if isinstance(cell, float) else str(cell).strip()
    if len(text) == 5 and text.isdecimal():  # a spreadsheet's date that has lost its format
        return (_SERIAL_EPOCH + datetime.timedelta(int(text)),)
    day_first_options = (False,) if text[:4].isdecimal() else (True,) if "." in text else (False, True)
    with suppress(ValueError, OverflowError):
        dates = (
            parser.parse(text[:50], _DateNames(dayfirst=day_first), default=_DEFAULT_DATE, ignoretz=True).date()
            for day_first in day_first_options
        )
        return tuple(dict.fromkeys(dates))
    return ()
