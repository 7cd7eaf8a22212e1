"""Format numbers, names and users' values for messages."""

import math
from collections.abc import Sequence


def format_number(value: float) -> str:
    """Format `value` with about four significant digits.

    >>> format_number(47.9583), format_number(20000.0), format_number(0.5)
    ('47.96', '20,000', '0.5')
    """
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


def format_quantity(value: float, unit: str) -> str:
    return f"{format_number(value)} {unit}".rstrip()


def format_count(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def format_names(names: Sequence[str], max_count: int = 12) -> str:
    """Join the first `max_count` of `names` with commas, and say how many are omitted."""
    omitted = f" and {len(names) - max_count} more" if len(names) > max_count else ""
    return ", ".join(names[:max_count]) + omitted


def join_phrases(phrases: list[str]) -> str:
    """
    >>> join_phrases(["a"]), join_phrases(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:])))


def quote_value(value: object, max_length: int = 60) -> str:
    """Quote a user's `value` on one line, truncated to `max_length` characters."""
    text = str(value)
    return repr(text if len(text) <= max_length else text[:max_length] + "…")


def round_significant(value: float, digits: int, *, up: bool) -> float:
    """Round `value` up or down to `digits` significant digits.

    >>> round_significant(138.5, 3, up=True), round_significant(11.636, 3, up=False), round_significant(2.6, 3, up=True)
    (139.0, 11.6, 2.6)
    """
    if not value:
        return 0.0
    unit = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return float(f"{(math.ceil if up else math.floor)(round(value / unit, 8)) * unit:.{digits}g}")
