"""Rounding of suggested limits, so that the printed value still satisfies the limit."""

from gearfit.catalog.formatting import format_number, round_significant

_SIGNIFICANT_DIGITS = 4


def format_lower_bound(value: float) -> str:
    """Format a minimum, rounded up to four significant digits.

    >>> format_lower_bound(3.4481), format_lower_bound(1.5), format_lower_bound(2400.2)
    ('3.449', '1.5', '2,401')
    """
    return format_number(round_lower_bound(value))


def round_lower_bound(value: float) -> float:
    return round_significant(value, _SIGNIFICANT_DIGITS, up=True)


def round_upper_bound(value: float) -> float:
    return round_significant(value, _SIGNIFICANT_DIGITS, up=False)
