"""Render the field references of typed messages as flags of the running command."""

import sys
from collections.abc import Iterable
from contextvars import ContextVar

lazy from gearfit.catalog.errors import Violation
lazy from gearfit.catalog.messages import Message, MessagePart

AXIS_FIELD_BY_FLAG = {
    "--torque": "axis.steady.torque_nm",
    "--power": "axis.steady.power_kw",
    "--speed": "axis.steady.speed_rpm",
    "--motor": "axis.motor.designation",
}
# Any other field's flag is its path with dashes, such as --trace-corners for `trace.corners`.
_FLAG_BY_FIELD = {path: flag for flag, path in AXIS_FIELD_BY_FLAG.items()} | {
    "axis.requirements.series": "--series",
    "as_of_date": "--as-of",
    "excluded_codes": "--exclude",
    "guidelines.max_inertia_ratio": "--preferred-inertia-ratio",
    "guidelines.min_margin": "--min-margin",
    "quote_fingerprint": "--quote",
    "columns": "--map",
    "decimal_mark": "--decimal",
    "objectives": "--objective",
    "other_makers_only": "--other-makers",
    "own_headings": "--keep",
    "preferred_codes": "--prefer",
    "price_list": "--prices",
    "ratio_tolerance_percent": "--ratio-tolerance",
    "time_limit_s": "--time-limit",
    "trace.decimal_mark": "--decimal",
    "trace.encoding": "--encoding",
    "trace.motor": "--motor",
    "values": "--set",
    "with_curve": "--curve",
}
# A bare `ratio` or `motor` in a message is a field of a nested group, which these flags do not set.
_AXIS_ONLY_FLAGS = {*AXIS_FIELD_BY_FLAG, "--ratio"}
_VARIABLE_BY_CLIENT_SETTING = {
    name: f"GEARFIT_{name.upper()}" for name in ("token", "tokens", "tls", "ca_cert", "client_cert", "client_key")
}

_command_flags = ContextVar[frozenset[str]]("command_flags", default=frozenset())


def set_command_flags(flags: Iterable[str]) -> None:
    """Record the flags of the running command. Messages name no others."""
    _command_flags.set(frozenset(flags))


def find_flag(path: str) -> str | None:
    """Return the flag or environment variable that sets the field `path` in the running command, if there is one."""
    name = path.removeprefix("mapping.")
    derived_flag = "--" + name.replace(".", "-").replace("_", "-")
    flag = _FLAG_BY_FIELD.get(name) or (None if derived_flag in _AXIS_ONLY_FLAGS else derived_flag)
    return flag if flag in _command_flags.get() else _VARIABLE_BY_CLIENT_SETTING.get(path)


def render_message(text: str) -> str:
    """Return `text` with each field reference replaced by its flag, else by the path that `--set` takes."""
    return text.render(_render_reference) if isinstance(text, Message) else text


def render_violation(violation: Violation) -> str:
    """Like `render_message`, for a violation. An axis field keeps its path unless its flag set the value."""
    flag = find_flag(violation.field)
    is_from_file = violation.field.startswith("axis.") and not any(word.partition("=")[0] == flag for word in sys.argv)
    location = violation.field if flag is None or is_from_file else flag
    return ": ".join(filter(None, (location, render_message(violation.message))))


def _render_reference(part: MessagePart) -> str:
    if flag := find_flag(part.field):
        return flag
    is_single_axis_command = AXIS_FIELD_BY_FLAG.keys() <= _command_flags.get()
    return part.field if is_single_axis_command and part.field.startswith("axis.") else part.text
