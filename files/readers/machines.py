"""A machine from a table, a workbook or a request file."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError, Violation, truncate_violations
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import Question, QuestionCollector, QuestionsError, raise_blocking_questions
from gearfit.files.readers.axes import AxisReader
from gearfit.files.readers.prices import PRICE_FIELDS, PRICE_SHEETS, read_prices
from gearfit.files.readers.requests import normalize_request
from gearfit.files.schemas.axes import GROUP_COLUMNS
from gearfit.files.tables.documents import DOCUMENT_SUFFIXES, build_record_table, read_source_document
from gearfit.files.tables.grid import Table
from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.source import Source
from gearfit.solver.spec.requests import MAX_AXES, OptimizeMachineRequest

_MAX_VIOLATION_COUNT = 20
# To hold an axis at confirm does not answer these: a machine would still buy for it, or ignore a budget.
_BLOCKING_CODES = ("struck_row", "total_row", "unknown_setting")
_ENTRY_PATH = re.compile(r"(axes|pins)\[(\d+)\]\.?(.*)")


@dataclass
class MachineFile:
    """`data` is the request, not yet validated. `locate_error` gives an error in it its cells and the `questions`."""

    data: dict[str, Any]
    source: Source
    table: Table
    decimal_mark: str | None = None
    locate_error: Callable[[InputError], InputError] = lambda error: error
    unread_headings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)


def read_machine(
    source: Source, options: TableOptions, catalog: Catalog | None = None, prices: Source | None = None
) -> MachineFile:
    """Read a machine, and its price list from `prices` or else from its sheet Prices.

    Raises QuestionsError with the questions about all of these tables if any is blocking.
    """
    collector, machine = QuestionCollector(), None
    with collector.collect_errors():
        machine = _read_request_file(source, options) or _read_axis_table(source, options)
        collector.questions = machine.questions
    if prices or source.find_sheet(PRICE_SHEETS, include_hidden=True):
        with collector.collect_errors():
            price_list, notes, questions = read_prices(prices or source, options, catalog, is_sheet=not prices)
            collector.questions += questions
            if machine:
                machine.data["price_list"] = price_list
                machine.notes += notes
    raise_blocking_questions(collector.questions, collector.violations)
    assert machine is not None
    return machine


def _read_request_file(source: Source, options: TableOptions) -> MachineFile | None:
    """Return None unless `source` is an OptimizeMachineRequest. Content without a file name may be one in JSON."""
    if not source.name.lower().endswith(DOCUMENT_SUFFIXES):
        with source.open() as stream:
            if Path(source.name).suffix or not stream.read(1024).lstrip().startswith(b"{"):
                return None
    document = read_source_document(source)
    if not isinstance(document, dict) or not isinstance(document.get("axes"), list):
        return None
    values = options.exclude_fields("prices", *PRICE_FIELDS).values
    data = normalize_request(OptimizeMachineRequest, document | dict(values), with_units=True)
    return MachineFile(data, source, build_record_table(source.name, document["axes"]))


def _read_axis_table(source: Source, options: TableOptions) -> MachineFile:
    axes = AxisReader(source, options)
    questions = [replace(question, blocking=question.code in _BLOCKING_CODES) for question in axes.questions]
    if not 0 < (row_count := axes.records.row_count) <= MAX_AXES:
        message = t"has {row_count:,} rows; a machine has 1 to {MAX_AXES:,} axes, and a batch sizes more one by one"
        raise InputError(axes.table.name, Message("invalid_axis_count", message))
    data, row_numbers, violations = _read_axes_and_couplings(axes)
    raise_blocking_questions(questions, truncate_violations(violations, _MAX_VIOLATION_COUNT))

    def locate_error(error: InputError) -> InputError:
        located: list[Violation] = []
        for path, message in error.violations:
            if entry := _ENTRY_PATH.fullmatch(path):
                entry_error = InputError("pin" if entry[1] == "pins" else entry[3], message)
                located += axes.locate_error(row_numbers[entry[1]][int(entry[2])], entry_error).violations
            else:
                located.append(Violation(axes.machine_settings.get(path.partition("[")[0], (None, path))[1], message))
        has_questions = questions and type(error) is InputError
        return QuestionsError.from_questions(questions, located) if has_questions else error.from_violations(located)

    settings = {path: value for path, (value, _) in axes.machine_settings.items()}
    order_code = [column.heading for path, column in axes.records.columns.items() if path == "order_code"]
    machine = MachineFile(settings | data, source, axes.table, axes.records.notation.decimal_mark, locate_error)
    return replace(machine, unread_headings=axes.unread_headings + order_code, notes=[*axes.notes], questions=questions)


def _read_axes_and_couplings(axes: AxisReader) -> tuple[dict[str, Any], dict[str, list[int]], list[Violation]]:
    """Return the request's data, the row number of each of its axes and pins, and the invalid cells."""
    data: dict[str, list[Any]] = {"axes": [], "pins": [], "groups": []}
    row_numbers: dict[str, list[int]] = {"axes": [], "pins": []}
    groups: dict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)
    violations: list[Violation] = []
    for row in axes.table.iter_rows():
        try:
            request, attributes = axes.read_request(row)
            if other_fields := sorted(request.keys() - {"axis"}):
                message = Message(
                    "machine_field_in_row", t"holds for the whole machine; state it in the sheet Settings"
                )
                raise InputError(axes.records.locate(row.number, other_fields[0]), message)
        except InputError as error:
            violations += error.violations
            continue
        name = request["axis"].setdefault("name", f"row {row.number}")
        data["axes"].append(request["axis"])
        row_numbers["axes"].append(row.number)
        if "pin" in attributes:
            data["pins"].append({"axis_name": name, "order_code": attributes["pin"]})
            row_numbers["pins"].append(row.number)
        for column in sorted(attributes.keys() & GROUP_COLUMNS.keys()):
            groups[column, normalize_key(attributes[column]) or attributes[column]].append((row.number, name))
    has_invalid_rows = bool(violations)
    for (column, label), members in groups.items():
        if len(members) == 1 and not has_invalid_rows:
            message = Message("single_axis_group", t"no other axis is in the group {label:quoted}; correct or clear it")
            violations.append(Violation(axes.records.locate(members[0][0], column), message))
        data["groups"].append({"axis_names": [name for _, name in members], "same": GROUP_COLUMNS[column]})
    return data, row_numbers, violations
