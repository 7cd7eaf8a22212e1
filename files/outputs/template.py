"""The workbook that users fill in. It has a column for each field whose metadata marks it as usual."""

from collections.abc import Iterable

from gearfit.catalog.fields import FieldSpec, get_field_specs, iter_fields
from gearfit.files.outputs.sheets import Sheet
from gearfit.solver.spec.axis import Axis, Segment
from gearfit.solver.spec.requests import OptimizeMachineRequest, PriceItem

# The columns that are no field of an axis, with their hints.
_SHEET_ONLY_HINTS = {
    "Item no.": "Your own identifier. It is returned unchanged.",
    "Peak torque [Nm]": "During acceleration. With the times, it defines a cycle.",
    "Run time [s]": "At constant speed.",
    "Choose motor": "An alternative to a motor: yes, or a maker's name.",
    "Group": "In a machine, axes with the same label get the same gearbox.",
    "Pin": "In a machine, the order code that this axis must keep.",
    "Order code": "In a batch, the installed gearbox to audit.",
    "Load": "For a mechanism: rack, screw, belt, table, arm or crank.",
    "Orientation": "Of a linear mechanism: horizontal or vertical.",
}
_REPLACED_BY_ORIENTATION = "lifting"
# Two example axes. Their columns come first.
_EXAMPLE_VALUES = {
    "Item no.": ("10", "20"),
    "Name": ("Conveyor", "Indexer"),
    "Quantity": (2, 1),
    "Motor designation": ("NX420EAP", "1FK7060-2AF71-1CH0"),
    "Output speed [rpm]": (120, 250),
    "Output torque [Nm]": (45, 15),
    "Peak torque [Nm]": (None, 85),
    "Acceleration time [s]": (None, 0.2),
    "Run time [s]": (None, 0.6),
    "Pause [s]": (None, 1.2),
    "Radial force [N]": (900, None),
    "Emergency stop torque [Nm]": (None, 180),
    "Min ratio": (16, 8),
    "Max ratio": (25, 10),
    "Max backlash [arcmin]": (None, 6),
}


def build_template_sheets() -> list[Sheet]:
    settings = [
        (spec.name, None, _format_hint(spec))
        for spec in _select_usual(get_field_specs(OptimizeMachineRequest).values())
    ]
    return [
        _build_axes_sheet(),
        Sheet("Segments", ["Axis", *(spec.heading for spec in _select_usual(iter_fields(Segment)))], []),
        Sheet("Prices", [spec.heading for spec in _select_usual(iter_fields(PriceItem))], []),
        Sheet("Settings", ["Setting", "Value", "Meaning"], settings),
    ]


def _build_axes_sheet() -> Sheet:
    """Fields of different loads share a column if their headings are equal."""
    specs = [spec for spec in _select_usual(iter_fields(Axis)) if spec.name != _REPLACED_BY_ORIENTATION]
    hints = {spec.heading: _format_hint(spec) for spec in specs} | _SHEET_ONLY_HINTS
    headings = list(_EXAMPLE_VALUES | hints)
    rows = list(zip(*(_EXAMPLE_VALUES.get(heading, (None, None)) for heading in headings), strict=True))
    return Sheet("Axes", headings, rows, [hints[heading] for heading in headings])


def _select_usual(specs: Iterable[FieldSpec]) -> list[FieldSpec]:
    """Return the usual fields of `specs`, without the members of list entries."""
    return [spec for spec in specs if spec.metadata.is_usual and "[]" not in spec.path]


def _format_hint(spec: FieldSpec) -> str:
    """Return the help text of `spec`, followed by how to write a value of its type."""
    notation = ""
    if spec.choices:
        notation = f"One of: {', '.join(spec.choices).replace('_', ' ')}."
    elif spec.value_type is bool:
        notation = "Write yes or no."
    elif spec.is_list and not spec.is_group:
        notation = "Separate the entries with semicolons."
    return f"{spec.metadata.help} {notation}".strip()
