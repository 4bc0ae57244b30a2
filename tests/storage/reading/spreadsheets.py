"""Writes workbooks with other libraries than the one that reads them."""

import openpyxl
from odf import opendocument, table, text


def write_xlsx(path, sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


def write_ods(path, sheets):
    document = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for value in row:
                line.addElement(_ods_cell(value))
            sheet.addElement(line)
        document.spreadsheet.addElement(sheet)
    document.save(path)
    return path


def _ods_cell(value):
    if value is None:
        return table.TableCell()
    if isinstance(value, int | float):
        return table.TableCell(valuetype="float", value=value)
    if not isinstance(value, str):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    cell = table.TableCell(valuetype="string")
    for paragraph in value.split("\n"):
        cell.addElement(text.P(text=paragraph))
    return cell


def typed(rows):
    """As a spreadsheet holds them after opening a CSV file."""
    return [[int(cell) if cell.isdecimal() else cell or None for cell in row] for row in rows]
