"""Reads the visible sheets of an XLSX or ODS workbook as text cells."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING
from zipfile import ZipFile

from model.text import _
from storage.progress import Cancelled, Progress, part_of
from storage.reading.refusals import ReadError
from storage.reading.sheets.decoding import not_a_table
from storage.reading.sheets.grid import ROWS_PER_STEP, Grid, GridBuilder
from storage.reading.sheets.workbook_size import check_workbook_size

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

# Spreadsheets keep 15 digits, so a longer string of throws has lost its end.
_EXACT_BELOW = 1e15


def read_workbook(content: bytes, progress: Progress) -> dict[str, Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _damage_refused():
        with ZipFile(io.BytesIO(content)) as archive:
            if not {"content.xml", "xl/workbook.xml"} & set(archive.namelist()):
                raise not_a_table()
            check_workbook_size(archive, part_of(progress, 0, 0.4))
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            names = [
                sheet.name
                for sheet in workbook.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
                and sheet.visible == SheetVisibleEnum.Visible
            ]
            grids = {}
            for index, name in enumerate(names):
                start, end = (0.4 + 0.6 * step / len(names) for step in (index, index + 1))
                grids[name] = _grid(workbook.get_sheet_by_name(name), part_of(progress, start, end))
            return grids


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except (ReadError, Cancelled, KeyboardInterrupt, SystemExit):
        raise
    # Damage surfaces as many kinds of error, and a Rust panic is not even an Exception.
    except BaseException as error:
        message = _("The workbook is damaged or protected. Open it and save it again, or as CSV.")
        raise ReadError(message) from error


def _grid(sheet: "CalamineSheet", progress: Progress) -> Grid:
    builder = GridBuilder()
    if sheet.start is None or sheet.end is None:
        return builder.finish()
    # The library leaves out empty columns on the left, but columns are numbered from A.
    margin = [""] * sheet.start[1]
    cells, first = sheet.iter_rows(), 1
    while rows := [[*margin, *map(_text, row)] for row in islice(cells, ROWS_PER_STEP)]:
        progress(min(1.0, first / (sheet.end[0] + 1)))
        builder.add(rows, range(first, first + len(rows)))
        first += len(rows)
    return builder.finish()


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if not abs(value) < _EXACT_BELOW:
        return f"{value:.14e}"
    if value == int(value):
        return str(int(value))
    # A fourth decimal keeps 1.234 from looking like a count with a thousands separator.
    text = repr(value)
    return text + "0" if text[-4:-3] == "." else text
