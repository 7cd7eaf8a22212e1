"""Flags that set one top-level field of a request, shared by the sizing commands."""

from collections.abc import Mapping
from typing import Annotated, Any

import typer

UseGuidelines = Annotated[
    bool | None,
    typer.Option(
        "--guidelines/--no-guidelines",
        help="Within a verdict, prefer drives that meet the guidelines. Default: on, unless --objective is given.",
    ),
]
MinMargin = Annotated[
    float | None, typer.Option(metavar="FRACTION", help="Guideline: the unused part of every limit. Default: 0.1.")
]
PreferredInertiaRatio = Annotated[
    float | None, typer.Option(metavar="RATIO", help="Guideline: the highest inertia ratio. Default: 10.")
]
AboveRatedSpeed = Annotated[
    bool, typer.Option("--above-rated-speed", help="Drop the guideline that the motor stays within its rated speed.")
]
Exclude = Annotated[
    list[str] | None,
    typer.Option(metavar="CODE", help="Never offer this order code, kit, motor or article number. Repeatable."),
]
AsOf = Annotated[
    str | None,
    typer.Option(metavar="YYYY-MM-DD", help="The day on which prices must be valid. Default: the list's, else today."),
]
Quote = Annotated[
    str | None,
    typer.Option(metavar="FINGERPRINT", help="Compare with this earlier quote. Exits with 1 if it has changed."),
]
MachineCount = Annotated[
    int | None, typer.Option(help="The number of machines that are built, for quantity breaks. Default: 1.")
]

FIELD_BY_PARAMETER = {
    "use_guidelines": "guidelines.enabled",
    "min_margin": "guidelines.min_margin",
    "preferred_inertia_ratio": "guidelines.max_inertia_ratio",
    "exclude": "excluded_codes",
    "as_of": "as_of_date",
    "quote": "quote_fingerprint",
    "machine_count": "machine_count",
}


def collect_request_flags(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values of this module's flags among a command's `parameters`, keyed by field path."""
    flags = {path: parameters.get(name) for name, path in FIELD_BY_PARAMETER.items()}
    flags["excluded_codes"] = list(flags["excluded_codes"] or ()) or None
    # `apply_flags` takes False for an absent switch, so a false value is passed as text, like one from --set.
    if flags["guidelines.enabled"] is False:
        flags["guidelines.enabled"] = "false"
    if parameters.get("above_rated_speed"):
        flags["guidelines.within_rated_speed"] = "false"
    return flags
