"""Workbooks for tests, written by a library other than the reader's."""

import io
import zipfile

import openpyxl


def build_workbook(sheets):
    """`sheets` holds, by name, a list of rows or a dict with the arguments of `_fill_sheet`."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, sheet in sheets.items():
        _fill_sheet(book.create_sheet(name), **(sheet if isinstance(sheet, dict) else {"rows": sheet}))
    book.save(content)
    return content.getvalue()


def _fill_sheet(sheet, rows, formats=None, comments=None, merged=(), struck=(), hidden=False):
    for row in rows:
        sheet.append(row)
    for reference, number_format in (formats or {}).items():
        sheet[reference].number_format = number_format
    for reference, text in (comments or {}).items():
        sheet[reference].comment = openpyxl.comments.Comment(text, "")
    for reference in merged:
        sheet.merge_cells(reference)
    for reference in struck:
        sheet[reference].font = openpyxl.styles.Font(strike=True)
    sheet.sheet_state = "hidden" if hidden else "visible"


def edit_parts(content, edit_xml):
    """Return the workbook `content` with `edit_xml(xml)` applied to each part."""
    edited = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(edited, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, edit_xml(source.read(name)))
    return edited.getvalue()
