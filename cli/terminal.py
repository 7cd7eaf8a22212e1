"""Terminal output. Markup is not interpreted and control characters are escaped, so users' text is inert."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

lazy from rich.cells import cell_len

from gearfit.catalog.formatting import format_number
from gearfit.cli.field_flags import render_message
from gearfit.cli.options import Units
from gearfit.files.tables.units import get_conversion
lazy from gearfit.server.wire import to_json_data

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# Maps a metric unit's label to its Pint name, the imperial unit's Pint name and the imperial label.
_IMPERIAL_UNITS = {
    "Nm": ("N*m", "lbf*in", "lbf·in"),
    "N": ("N", "lbf", "lbf"),
    "mm": ("mm", "inch", "in"),
    "kg": ("kg", "lb", "lb"),
    "°C": ("degC", "degF", "°F"),
    "kW": ("kW", "hp", "hp"),
    "Nm/arcmin": ("N*m/arcmin", "lbf*in/arcmin", "lbf·in/arcmin"),
    "kg m²": ("kg*m**2", "lb*inch**2", "lb·in²"),
}
_COLUMN_GAP = "  "
_MIN_WRAPPED_WIDTH = 24
_QUANTITY_IN_TEXT = re.compile(r"(?<![\w.])(-?[0-9][0-9,]*(?:\.[0-9]+)?) (Nm/arcmin|Nm|N|mm|kg|°C)(?![\w/])")


def escape_control_characters(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(lambda control: ascii(control[0])[1:-1], text)


def print_json(answer: Any) -> None:

    print(json.dumps(to_json_data(answer), indent=2, ensure_ascii=sys.stdout.encoding.lower() != "utf-8"))


class Terminal:
    def __init__(self, units: Units = Units.METRIC) -> None:
        self._is_imperial = units is Units.IMPERIAL
        self._width = max(shutil.get_terminal_size((120, 24)).columns, 60)

    def format_unit(self, metric_unit: str) -> str:
        return _IMPERIAL_UNITS[metric_unit][2] if self._is_imperial and metric_unit in _IMPERIAL_UNITS else metric_unit

    def format_number(self, value: float | None, metric_unit: str = "") -> str:
        if value is None:
            return "-"
        if self._is_imperial and metric_unit in _IMPERIAL_UNITS:
            scale, offset = get_conversion(*_IMPERIAL_UNITS[metric_unit][:2])
            value = value * scale + offset
        return format_number(value)

    def format_quantity(self, value: float | None, metric_unit: str) -> str:
        return (
            "-"
            if value is None
            else f"{self.format_number(value, metric_unit)} {self.format_unit(metric_unit)}".rstrip()
        )

    def format_message(self, text: str) -> str:
        """Render the field references in `text` as flags, and its quantities in the chosen units."""
        text = render_message(text)
        if not self._is_imperial:
            return text
        return _QUANTITY_IN_TEXT.sub(
            lambda match: self.format_quantity(float(match[1].replace(",", "")), match[2]), text
        )

    def print_line(self, text: str = "", bullet: str = "") -> None:
        options: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
        print(
            textwrap.fill(
                escape_control_characters(text),
                self._width,
                initial_indent=bullet,
                subsequent_indent=" " * len(bullet),
                **options,
            )
        )

    def print_section(self, title: str, messages: Iterable[str]) -> None:
        for index, text in enumerate(messages):
            if not index:
                self.print_line()
                self.print_line(title)
            self.print_line(self.format_message(text), bullet="  - ")

    def print_arguments(self, arguments: Iterable[str], indent: str) -> None:
        """Print shell `arguments` for pasting. Lines break between them, and end in a backslash if continued."""
        lines: list[str] = []
        for argument in map(escape_control_characters, arguments):
            if lines and len(f"{lines[-1]} {argument} \\") <= self._width:
                lines[-1] += f" {argument}"
            else:
                lines.append(indent + argument)
        print(" \\\n".join(lines))

    def print_table(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[str]],
        *,
        optional: Sequence[str] = (),
        wraps_last_column: bool = False,
        indent: str = "",
    ) -> None:
        """Print a table without its empty columns. A heading that starts with `>` is right-aligned.

        While the table is wider than the terminal, the columns named in `optional` are dropped in that order. Only the
        last column may wrap, so that codes can be copied whole.
        """
        titles = [heading.lstrip(">") for heading in headings]
        lines = [[escape_control_characters(cell) for cell in row] for row in rows]
        widths = {
            index: max(_measure_width(line[index]) for line in (titles, *lines))
            for index in range(len(titles))
            if any(line[index] not in ("", "-") for line in lines)
        }

        def get_excess_width() -> int:
            return len(indent) + sum(widths.values()) + len(_COLUMN_GAP) * (len(widths) - 1) - self._width

        last_index = len(titles) - 1
        wraps = wraps_last_column and last_index in widths
        shrinkable_width = max(widths[last_index] - _MIN_WRAPPED_WIDTH, 0) if wraps else 0
        for title in optional:
            if get_excess_width() > shrinkable_width:
                widths.pop(titles.index(title), None)
        if wraps and get_excess_width() > 0:
            widths[last_index] -= min(get_excess_width(), shrinkable_width)
            lines = [wrapped for line in lines for wrapped in _wrap_last_cell(line, widths[last_index])]
        for line in (titles, ["-" * widths.get(index, 0) for index in range(len(titles))], *lines):
            cells = []
            for index, width in widths.items():
                padding = " " * (width - _measure_width(line[index]))
                cells.append(padding + line[index] if headings[index][0] == ">" else line[index] + padding)
            print((indent + _COLUMN_GAP.join(cells)).rstrip())


def _measure_width(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def _wrap_last_cell(line: list[str], width: int) -> list[list[str]]:
    first, *others = textwrap.wrap(line[-1], width, break_long_words=False, break_on_hyphens=False) or [""]
    return [[*line[:-1], first], *([*[""] * (len(line) - 1), text] for text in others)]
