"""Write the audit of bills of materials: each row with its result, and the list of changes."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from gearfit.files.outputs.beside import build_amended_sheet
from gearfit.files.outputs.results import build_candidate_cells, derive_csv_style
from gearfit.files.outputs.sheets import Sheet, write_sheets_to_stream
from gearfit.files.readers.bom_tables import BomTable
from gearfit.files.readers.boms import CHANGE_HEADINGS
from gearfit.files.tables.grid import RESULT_PREFIX, Row
from gearfit.solver.spec.boms import AuditBomResponse, Bom, BomChange, BomDrive, BomItem, BomPair, NamedFile
from gearfit.solver.spec.enums import BomKind, Verdict

_RESULT_COLUMNS = (
    *("kind", "total_quantity", "verdict", "finding", "proposal", "proposal_reason"),
    *("second_source", "second_source_note", "code", "drive_torque_limit_nm", "audit", "assumed"),
)
_DEFAULT_VERDICTS = dict.fromkeys((BomKind.GEARBOX, BomKind.MOTOR, BomKind.ADAPTER, BomKind.UNKNOWN), "not checked")
_MAX_SHEET_NAME_LENGTH = 27
_NOT_NEEDED = "not needed"


def write_bom_files(tables: Sequence[BomTable], answer: AuditBomResponse, result_format: str) -> list[NamedFile]:
    """Return the result files. In a format that holds one table, the changes are a second file."""
    if result_format == "none":
        return []
    sheets = [_build_bill_sheet(table, bom, answer) for table, bom in zip(tables, answer.boms, strict=True)]
    if result_format != "each":
        if len(tables) > 1:
            sheets = _rename_sheets(tables, sheets) if result_format == "xlsx" else [_merge_sheets(tables, sheets)]
        stem = _get_stem(tables[0]) if len(tables) == 1 else "boms"
        return list(_write_files(stem, f".{result_format}", tables[0], sheets, answer.changes))
    changes_by_bill, files, used_names = defaultdict(list), list[NamedFile](), set[str]()
    for change in answer.changes:
        changes_by_bill[change.bom].append(change)
    for table, sheet, bom in zip(tables, sheets, answer.boms, strict=True):
        stem = _reserve_name(_get_stem(table), used_names)
        files += _write_files(stem, _get_suffix(table), table, [sheet], changes_by_bill[bom.name])
    return files


def _get_path(table: BomTable) -> PurePosixPath:
    return PurePosixPath(table.source.name.replace("\\", "/"))


def _get_stem(table: BomTable) -> str:
    """Return the stem of the source's name, safe as the name of a file or a sheet."""
    return re.sub(r"[^\w .()+-]", "_", _get_path(table).stem).strip(" .")[:100] or "bom"


def _get_suffix(table: BomTable) -> str:
    suffix = _get_path(table).suffix.lower()
    return ".xlsx" if table.source.workbook else suffix if suffix in (".tsv", ".jsonl") else ".csv"


def _reserve_name(name: str, used_names: set[str]) -> str:
    """Return `name`, with a number if it is in `used_names`, and add it to them."""
    unique_name, number = name, 1
    while unique_name.casefold() in used_names:
        number += 1
        unique_name = f"{name} {number}"
    used_names.add(unique_name.casefold())
    return unique_name


def _write_files(
    stem: str, suffix: str, first_table: BomTable, bill_sheets: list[Sheet], changes: Sequence[BomChange]
) -> Iterator[NamedFile]:
    rows = (
        [
            c.item,
            c.old_code,
            c.new_code or _NOT_NEEDED,
            c.quantity,
            str(c.reason),
            c.verdict.word,
            c.saving,
            c.bom,
            c.row,
        ]
        for c in changes
    )
    change_sheet = Sheet("Changes", CHANGE_HEADINGS, rows)
    style = derive_csv_style(first_table.table, first_table.notation.decimal_mark)
    groups = {"": [*bill_sheets, change_sheet]} if suffix == ".xlsx" else {"": bill_sheets, "-changes": [change_sheet]}
    for name_suffix, sheets in groups.items():
        write_sheets_to_stream(content := io.BytesIO(), suffix, sheets, style)
        yield NamedFile(name=f"{stem}-audited{name_suffix}{suffix}", content=content.getvalue())


def _rename_sheets(tables: Sequence[BomTable], sheets: list[Sheet]) -> list[Sheet]:
    """Name each sheet after its file, for one workbook."""
    used_names = {"changes", "history"}  # Excel reserves the second
    names = [_reserve_name(_get_stem(table)[:_MAX_SHEET_NAME_LENGTH], used_names) for table in tables]
    return [replace(sheet, name=name, original=None) for sheet, name in zip(sheets, names, strict=True)]


def _merge_sheets(tables: Sequence[BomTable], sheets: list[Sheet]) -> Sheet:
    """Return one sheet with the union of the columns, and a last one for the file."""
    keys = [
        [(name, [*sheet.headings[:index]].count(name)) for index, name in enumerate(sheet.headings)] for sheet in sheets
    ]
    columns = sorted(
        dict.fromkeys(key for each in keys for key in each), key=lambda key: key[0].startswith(RESULT_PREFIX)
    )

    def iter_rows() -> Iterator[list[Any]]:
        for table, sheet, sheet_keys in zip(tables, sheets, keys, strict=True):
            for row in sheet.rows:
                yield [*map(dict(zip(sheet_keys, row, strict=True)).get, columns), table.source.name]

    return Sheet("BOM", [*(name for name, _ in columns), f"{RESULT_PREFIX}file"], iter_rows())


def _build_bill_sheet(table: BomTable, bom: Bom, answer: AuditBomResponse) -> Sheet:
    pairs_by_row: dict[int, list[BomPair]] = defaultdict(list)
    for pair in bom.pairs:
        for row in (pair.gearbox_row, pair.motor_row, pair.adapter_row):
            pairs_by_row[row].append(pair)
    changes_by_row: dict[int, list[BomChange]] = defaultdict(list)
    for change in (change for change in answer.changes if change.bom == bom.name):
        changes_by_row[change.row].append(change)

    def iter_results() -> Iterator[tuple[Row, dict[str, Any]]]:
        for row, item in zip(table.table.iter_rows(), bom.items, strict=True):
            drives = [answer.drives[pair.drive] for pair in pairs_by_row.get(item.row, ())]
            yield row, _build_cells(item, drives, changes_by_row.get(item.row, []))

    titles = [row.text for row in table.table.title_rows]
    return replace(
        build_amended_sheet(table.source, table.table, _RESULT_COLUMNS, iter_results()), name="BOM", titles=titles
    )


def _build_cells(item: BomItem, drives: list[BomDrive], changes: list[BomChange]) -> dict[str, Any]:
    cells = {
        "kind": item.kind.word,
        "total_quantity": item.total_quantity,
        "finding": str(item.finding),
        "code": item.code,
    }
    cells["verdict"] = item.verdict.word if item.verdict else _DEFAULT_VERDICTS.get(item.kind)
    if changes:
        cells["proposal"] = _join_distinct(change.new_code or _NOT_NEEDED for change in changes)
        cells["proposal_reason"] = _join_distinct(change.reason for change in changes)
    if item.kind is not BomKind.GEARBOX:
        return cells
    sources = [drive.second_source for drive in drives if drive.second_source]
    usable = [drive.candidate for drive in drives if drive.candidate.verdict is not Verdict.REJECTED]
    limits_nm = [build_candidate_cells(candidate)["drive_torque_limit_nm"] for candidate in usable]
    return cells | {
        "second_source": _join_distinct(source.replacement.candidate.order_code for source in sources),
        "second_source_note": _join_distinct(source.reason for source in sources),
        "drive_torque_limit_nm": min(filter(None, limits_nm), default=None),
        "audit": _join_distinct(drive.audit.word for drive in drives if drive.audit),
        "assumed": _join_distinct(" ".join(drive.assumptions) for drive in drives if drive.audit),
    }


def _join_distinct(texts: Iterator[str]) -> str:
    """One row of gearboxes can belong to several drives."""
    return " | ".join(dict.fromkeys(map(str, texts)))
