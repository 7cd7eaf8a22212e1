"""Parse level numbers and outline numbers such as 1.1.2, also after a spreadsheet made a number or a date of them."""

import datetime
import re
from typing import Any

from gearfit.files.tables.dates import parse_dates

type Outline = tuple[int, ...]

# SAP and Oracle indent a level with points: .1, ..2
_LEVEL = re.compile(r"(?i)[\s.…*+>_|-]*(?:l(?:evel)?\s*)?([0-9]{1,3})(?:[.,]0+)?[\s.]*")
_OUTLINE = re.compile(r"[0-9]{1,9}(?:\s?[-.,/]\s?[0-9]{1,9})*\.?")
_DATE = re.compile(r"(?:[0-9]{1,2}[./-]){2}20[0-9]{2}.*|20[0-9]{2}[/-].*|(?=.*[0-9])[0-9. -]*[^\W\d]{3,4}[0-9. -]*")
_SERIAL_DATES = range(36_526, 55_000)  # from the year 2000
_MIN_ENTRY_YEAR = 2010  # a spreadsheet completes 1.2 with the year in which it is typed


def parse_level(cell: Any) -> int | None:
    """
    >>> [parse_level(cell) for cell in ("..2", 3.0, 0.1, "1.1")]
    [2, 3, 1, None]
    """
    match = _LEVEL.fullmatch(".1" if cell in (0.1, "0.1", "0,1") else str(cell))
    return int(match[1]) if match else None


def is_date_cell(cell: Any) -> bool:
    return isinstance(cell, datetime.date) or bool(_DATE.fullmatch(str(cell)))


def parse_outlines(cell: Any) -> list[Outline]:
    """Return the outline numbers that `cell` can stand for, the likeliest first.

    >>> parse_outlines("1.1.2"), parse_outlines(1.1), parse_outlines(datetime.date(2002, 3, 1))
    ([(1, 1, 2)], [(1, 1), (1, 10), (1, 100)], [(1, 3, 2), (3, 1, 2), (2, 3, 1), (3, 2)])
    """
    if is_date_cell(cell):
        return [outline for date in parse_dates(cell)[:1] for outline in _list_date_outlines(date)]
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip().lstrip("'")
    if not (_OUTLINE.fullmatch(text) or isinstance(cell, datetime.time)):
        return []
    outline = tuple(map(int, re.findall("[0-9]+", text)))
    while len(outline) > 1 and not outline[-1]:  # 2.0 is the assembly of 2.1
        outline = outline[:-1]
    if len(outline) == 2 and text.count(".") + text.count(",") == 1:  # 1.10 becomes 1.1
        return [outline, (outline[0], outline[1] * 10), (outline[0], outline[1] * 100)]
    if len(outline) == 1 and outline[0] in _SERIAL_DATES:  # a date that has lost its format
        return [outline, *_list_date_outlines(parse_dates(outline[0])[0])]
    return [outline]


def _list_date_outlines(date: datetime.date) -> list[Outline]:
    """Return the outline numbers that some locale reads as `date`."""
    day, month, year = date.day, date.month, date.year % 100
    outlines: list[Outline] = [(day, month, year), (month, day, year), (year, month, day)]
    outlines += [(day, month), (month, day)] if date.year >= _MIN_ENTRY_YEAR else []
    outlines += [(month, year)] if day == 1 else []
    return list(dict.fromkeys(outlines))


def format_outline(outline: Outline) -> str:
    return ".".join(map(str, outline))
