"""The cells of an XLS file."""

import io
import itertools
from typing import Any

lazy import xlrd

from gearfit.files.tables.cell_formats import TextRun, fill_merged_ranges, join_runs, parse_number_format
from gearfit.files.tables.grid import Row, Sheet, SheetMarks
from gearfit.files.tables.workbook import ERROR_CELL, SizeCounter, convert_serial_date, report_damage

_SUPERSCRIPT = 1


class LegacyWorkbook:
    def __init__(self, content: bytes) -> None:
        self._size = SizeCounter()
        self.visible_names: list[str] = []
        self.hidden_names: list[str] = []
        with report_damage((Exception,)):  # xlrd raises almost any exception for a damaged file.
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
            )
            for sheet in self._book:  # Loads one sheet at a time, so that the limit applies before the next.
                self._size.add(sum(map(sheet.row_len, range(sheet.nrows))), 0)
                (self.hidden_names if sheet.visibility else self.visible_names).append(sheet.name)

    def read_sheet(self, name: str) -> Sheet:
        sheet, marks, rows = self._book.sheet_by_name(name), SheetMarks(), list[Row]()
        with report_damage((Exception,)):
            for number, row in enumerate(sheet.get_rows(), 1):
                cells = [self._read_value(cell) for cell in row]
                for index, cell in enumerate(row):
                    if runs := sheet.rich_text_runlist_map.get((number - 1, index)):
                        cells[index] = self._read_rich_text(cell, runs)
                    elif cell.value != "" and self._book.font_list[self._get_style(cell).font_index].struck_out:
                        marks.struck_cells.setdefault(number, set()).add(index)
                self._size.add(0, sum(len(cell) for cell in cells if isinstance(cell, str)))
                while cells and cells[-1] == "":
                    cells.pop()
                if cells:
                    rows.append(Row(number, cells))
            ranges = ((top + 1, bottom, left, end - 1) for top, bottom, left, end in sheet.merged_cells)
            fill_merged_ranges(rows, ranges, self._size.add)
        marks.hidden_rows = [index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden]
        marks.has_row_groups = any(row.outline_level for row in sheet.rowinfo_map.values())
        marks.comments = [(row + 1, index, note.text) for (row, index), note in sheet.cell_note_map.items()]
        return Sheet(rows, marks)

    def _get_style(self, cell: Any) -> Any:
        return self._book.xf_list[cell.xf_index]

    def _read_value(self, cell: Any) -> Any:
        match cell.ctype:
            case xlrd.XL_CELL_ERROR:
                return ERROR_CELL
            case xlrd.XL_CELL_BOOLEAN:
                return bool(cell.value)
            case xlrd.XL_CELL_DATE:
                return convert_serial_date(cell.value, uses_1904=bool(self._book.datemode))
            case xlrd.XL_CELL_NUMBER:
                code = getattr(self._book.format_map.get(self._get_style(cell).format_key), "format_str", None)
                if number_format := parse_number_format(code or ""):
                    return number_format.apply(cell.value)
        return cell.value

    def _read_rich_text(self, cell: Any, runs: list[tuple[int, int]]) -> str:
        """`runs` holds the offset at which each font starts, and the font's index."""
        starts = [(0, self._get_style(cell).font_index), *runs, (len(cell.value), 0)]
        fonts = self._book.font_list
        return join_runs(
            TextRun(cell.value[start:end], fonts[font].escapement == _SUPERSCRIPT, bool(fonts[font].struck_out))
            for (start, font), (end, _) in itertools.pairwise(starts)
        )
