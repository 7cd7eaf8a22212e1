"""Parse the makers' full order codes, which extend the catalog's codes with option characters."""

import functools
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import INTERFACE, Motor
from gearfit.catalog.schema import FullCode, Series
from gearfit.catalog.validation import describe_invalid_regex
from gearfit.catalog.variants import fill_pattern, split_pattern

_UNREAD_GROUPS = ("unread", "doubtful")
_DEFAULT_FLANGE = "B5"


class CodeOptions(NamedTuple):
    """What a full code specifies besides its gearbox and motor."""

    unread: tuple[str, ...] = ()
    """Option letters whose meaning is not known."""
    uncertain_option: str = ""
    """One of `unread` that may denote a version with other ratings."""
    hub_mm: float | None = None
    """The clamping hub's bore; infinite for a letter that the series does not list."""
    thread_mm: float | None = None
    is_complete: bool = False
    """Whether the code has every character that the maker needs."""
    other_flange: str = ""
    """The motor's flange type, unless it is the default B5 with through holes."""


class ParsedFullCode(NamedTuple):
    code: str
    extras: CodeOptions
    motor: Motor | None


def parse_full_code(all_series: Iterable[Series], compacted_code: str) -> ParsedFullCode | None:
    """Match `compacted_code` (upper case, no spaces) against the `full_codes` of `all_series`."""
    for series in all_series:
        for form in series.full_codes:
            if match := _compile_pattern(form.pattern).fullmatch(compacted_code):
                try:
                    return _interpret_groups(
                        series, form, {name: text for name, text in match.groupdict().items() if text is not None}
                    )
                except ValueError:  # a dimension that is not a valid number
                    return None
    return None


def _interpret_groups(series: Series, form: FullCode, groups: dict[str, str]) -> ParsedFullCode:
    unread = [text for name, text in groups.items() if name.startswith(_UNREAD_GROUPS)]
    hub_mm = series.hub_letters.get(groups["hub"], math.inf) if "hub" in groups else None
    if hub_mm == math.inf:
        unread.append(groups["hub"])
    dimensions = {name: float(groups[name].replace(",", ".")) for name in (*INTERFACE, "thread_mm") if name in groups}
    thread_mm, flange = dimensions.pop("thread_mm", None), groups.get("unread_flange", _DEFAULT_FLANGE)
    other_flange = "" if flange == _DEFAULT_FLANGE else flange
    uncertain_option = next((text for name, text in groups.items() if name.startswith("doubtful")), "")
    extras = CodeOptions(tuple(unread), uncertain_option, hub_mm, thread_mm, "whole" in groups, other_flange)
    return ParsedFullCode(fill_pattern(form.means, groups), extras, Motor.parse(dimensions) if dimensions else None)


def can_verify_completeness(series: Series) -> bool:
    """Whether one of the patterns of `series` marks a complete code with the group `whole`."""
    return any("whole" in _compile_pattern(form.pattern).groupindex for form in series.full_codes)


def check_full_code(form: FullCode) -> None:
    try:
        groups = _compile_pattern(form.pattern).groupindex
    except re.error as error:
        raise InputError("pattern", describe_invalid_regex(error)) from None
    if missing := set(split_pattern(form.means)[1::2]) - groups.keys():
        group = min(missing)
        text = t"names {{{group}}}; give the pattern a group of that name"
        raise InputError("means", Message("missing_group", text))


@functools.cache
def _compile_pattern(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.VERBOSE)
