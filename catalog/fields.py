"""Field metadata, declared once with each model. Sheets, the template, flags, the report and the page read it."""

import typing
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache
from typing import Any, Literal

from pydantic.fields import FieldInfo

from gearfit.catalog.records import Record, WordEnum, get_field_types


@dataclass(frozen=True, eq=False)
class FieldMetadata:
    """How users see a field. Put it into the field's outermost `Annotated`."""

    label: str
    """The field's name in a form or a report, and its heading in a sheet. It must be clear without its group's."""
    unit: str = ""
    """The symbol of the unit that the field's name ends in."""
    _: KW_ONLY
    help: str = ""
    aliases: Sequence[str] = ()
    """Other headings, without a unit. Fields may share one if the unit or the kind of load tells them apart."""
    ambiguous_aliases: Sequence[str] = ()
    """Headings that usually mean this field, but may mean something else."""
    plausible_range: tuple[float, float] | None = None
    """The bounds of the absolute value in real drives. A value outside them is probably in another unit."""
    is_usual: bool = False
    """The template has a column for it, and the page shows it first."""


@dataclass(frozen=True)
class FieldSpec:
    """One field of a model, with its type and metadata."""

    path: str
    """From the root model. `[]` stands for the index of a list entry: `cycle.segments[].torque_nm`."""
    value_type: Any
    """The type of one value, without `None` or the list around it."""
    metadata: FieldMetadata
    is_list: bool = False
    is_required: bool = False
    default: Any = None

    @property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def label(self) -> str:
        """The declared label, else the field's name in words."""
        return self.metadata.label or self.name.replace("_", " ").capitalize()

    @property
    def heading(self) -> str:
        """The column heading that the template writes, such as `Moved mass [kg]`."""
        return f"{self.label} [{self.metadata.unit}]" if self.metadata.unit else self.label

    @property
    def is_group(self) -> bool:
        """Whether each value is a record with its own fields."""
        return isinstance(self.value_type, type) and issubclass(self.value_type, Record)

    @property
    def choices(self) -> tuple[str, ...]:
        """The allowed words of an enum or a `Literal`. Empty for any other type."""
        if typing.get_origin(self.value_type) is Literal:
            return tuple(choice for choice in typing.get_args(self.value_type) if choice != "")
        if isinstance(self.value_type, type) and issubclass(self.value_type, WordEnum):
            return tuple(member.word for member in self.value_type)
        return ()


@cache
def get_field_specs(model: type[Record]) -> Mapping[str, FieldSpec]:
    """Return the fields of `model` itself, by name."""
    specs = {}
    for name, (value_type, is_list) in get_field_types(model).items():
        field = model.model_fields[name]
        default = None if field.is_required() else field.default
        specs[name] = FieldSpec(name, value_type, _find_metadata(field), is_list, field.is_required(), default)
    return specs


def iter_fields(model: type[Record], prefix: str = "") -> Iterator[FieldSpec]:
    """Yield every field of `model` depth first, a group before its members. Each path starts with `prefix`.

    >>> from gearfit.catalog.motor_schema import Motor
    >>> [spec.path for spec in iter_fields(Motor, "motor.") if "peak_curve" in spec.path]
    ['motor.peak_curve', 'motor.peak_curve[].speed_rpm', 'motor.peak_curve[].torque_nm']
    """
    for name, spec in get_field_specs(model).items():
        yield replace(spec, path=prefix + name)
        if spec.is_group:
            yield from iter_fields(spec.value_type, f"{prefix}{name}[]." if spec.is_list else f"{prefix}{name}.")


def _find_metadata(field: FieldInfo) -> FieldMetadata:
    return next((item for item in reversed(field.metadata) if isinstance(item, FieldMetadata)), FieldMetadata(""))
