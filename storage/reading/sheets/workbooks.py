"""Reads the visible sheets of an XLSX or ODS workbook as text cells."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, BinaryIO
from zipfile import ZipFile

from model.text import _
from storage.progress import Cancelled, Progress, part_of
from storage.reading.cells import is_number
from storage.reading.refusals import ReadError
from storage.reading.sheets.decoding import not_a_table
from storage.reading.sheets.grid import Grid, GridBuilder, in_steps
from storage.reading.sheets.limits import MAX_COLUMNS
from storage.reading.sheets.workbook_scan import SheetFacts, scan_workbook

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

# Spreadsheets keep 15 digits, so a longer string of throws has lost its end.
_EXACT_BELOW = 1e15


def read_workbook(file: BinaryIO, progress: Progress) -> dict[str, Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _damage_refused():
        with ZipFile(file) as archive:
            if not {"content.xml", "xl/workbook.xml"} & set(archive.namelist()):
                raise not_a_table()
            facts = scan_workbook(archive, part_of(progress, 0, 0.4))
        file.seek(0)
        with CalamineWorkbook.from_filelike(file) as workbook:
            names = [
                sheet.name
                for sheet in workbook.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
                and sheet.visible == SheetVisibleEnum.Visible
            ]
            grids = {}
            for index, name in enumerate(names):
                start, end = (0.4 + 0.6 * step / len(names) for step in (index, index + 1))
                sheet, found = workbook.get_sheet_by_name(name), facts.get(name, SheetFacts())
                grids[name] = _grid(sheet, found, part_of(progress, start, end))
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


def _grid(sheet: "CalamineSheet", facts: SheetFacts, progress: Progress) -> Grid:
    builder, first = GridBuilder(), 1
    for rows in in_steps(_rows(sheet, facts)):
        progress(min(1.0, first / (sheet.total_height + 1)))
        builder.add(rows, range(first, first + len(rows)))
        first += len(rows)
    grid = builder.finish()
    return replace(grid, hidden_lines=facts.hidden_lines, hidden_places=facts.hidden_places)


def _rows(sheet: "CalamineSheet", facts: SheetFacts) -> Iterator[list[str]]:
    """With errors shown, and a merged name in each of its rows. A merged number counts once."""
    if sheet.start is None:
        return
    special = defaultdict(list)
    for line, place in {*facts.errors, *facts.merged_down_to}:
        special[line].append(place)
    merged: dict[int, tuple[str, int]] = {}
    for line, cells in enumerate(sheet.iter_rows(), 1):
        # The library leaves out empty columns on the left, but columns are numbered from A.
        row = [""] * sheet.start[1] + [*map(_text, cells)]
        for place in special.get(line, ()):
            row += [""] * (min(place + 1, MAX_COLUMNS) - len(row))
            row[place] = row[place] or facts.errors.get((line, place), "")
            if (line, place) in facts.merged_down_to and not is_number(row[place]):
                merged[place] = row[place], facts.merged_down_to[line, place]
        for place, (text, last) in merged.items():
            if line <= last and place < len(row):
                row[place] = text
        yield row


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.replace("\0", "")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if not abs(value) < _EXACT_BELOW:
        return f"{value:.14e}"
    if value == int(value):
        return str(int(value))
    # A fourth decimal keeps 1.234 from looking like a count with a thousands separator.
    text = repr(value)
    return text + "0" if text[-4:-3] == "." else text
