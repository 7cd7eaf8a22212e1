"""Bills of materials and their loads, as the readers in `files` deliver them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message, join_messages
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.boms import BomItem

type Role = Literal["", "gearbox", "motor", "gearmotor", "accessory"]


@dataclass(slots=True)
class BomLine:
    """One row: its `item` in the response, and the cells and state that the response does not repeat."""

    item: BomItem
    codes: tuple[str, ...] = ()  # item numbers, part numbers and order codes
    order_codes: tuple[str, ...] = ()
    descriptions: tuple[str, ...] = ()
    pair_label: str = ""
    remarks: tuple[str, ...] = ()  # locations and unread cells; only their ratios, diameters and temperatures count
    unread_headings: tuple[str, ...] = ()  # unread columns that are questions and have a value in this row
    questions: tuple[Message, ...] = ()  # they hold each pair at or below this row at confirm
    product: str = ""  # the parent, if that has no row; in a flat bill, the location
    is_in_tree: bool = True
    role: Role = ""
    named_motor: str = ""  # the motor that a gearbox's own row names
    findings: tuple[str, ...] = ()

    def append_finding(self, *findings: str | None) -> None:
        self.findings = tuple(dict.fromkeys((*self.findings, *filter(None, findings))))
        self.item.finding = join_messages(self.findings)


@dataclass
class Bill:
    name: str
    location: str  # file and sheet, for messages
    layout: str
    lines: dict[int, BomLine]  # by row number, in file order

    def collect_ancestors(self, *rows: int) -> set[int]:
        """Return `rows` and the row of every assembly above them."""
        pending, found = list(rows), set[int]()
        while pending:
            if (row := pending.pop()) not in found:
                found.add(row)
                pending += self.lines[row].item.parent_rows
        return found


@dataclass
class BomLoad:
    """One row of the load table. `item_keys` and `assembly_keys` have each possible spelling of their cell."""

    axis: Axis
    item_keys: tuple[str, ...]
    assembly_keys: tuple[str, ...]
    bill_indices: tuple[int, ...]
    location: str
    locate_error: Callable[[InputError], InputError]
    order_code: str = ""
