"""The range of cells at which the user has pointed."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from model.text import _, shortened
from storage.reading.cells import clean
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of
from storage.reading.marks import column_letters
from storage.reading.refusals import ReadError
from storage.reading.sheets.grid import Grid
from storage.reading.sheets.limits import MAX_COLUMNS, MAX_ROWS, SPARE_ROWS
from storage.reading.tables.column import SAMPLE_CELLS, Column

_CORNER = r"\$?([A-Z]{0,3})\$?([1-9][0-9]{0,8})?"
_RANGE = re.compile(f"{_CORNER}(?::{_CORNER})?")


def range_name(lines: Sequence[int], places: Sequence[int]) -> str:
    return f"{column_letters(places[0])}{lines[0]}:{column_letters(places[-1])}{lines[-1]}"


def read_range(text: str) -> tuple[range, range]:
    """Its lines and places. B:C means whole columns, and 3:9 whole lines.

    >>> read_range("b3:G9")
    (range(3, 10), range(1, 7))
    """
    found = _RANGE.fullmatch(text.strip().upper())
    left, top, right, bottom = found.groups() if found else ("", None, "", None)
    if right is None:
        right, bottom = left, top
    if not (left or top) or bool(left) != bool(right):
        message = _("“{text}” is not a range of cells. Write it like B3:G9.")
        raise ReadError(message.format(text=shortened(text)), "range")
    first, last = sorted((int(top or 1), int(bottom or 100 * MAX_ROWS)))
    start, end = sorted((_place(left or "A"), _place(right) if right else MAX_COLUMNS))
    return range(first, last + 1), range(start, end + 1)


def _place(letters: str) -> int:
    return sum(26**power * (ord(c) - 64) for power, c in enumerate(reversed(letters))) - 1


def pointed_at(grid: Grid, text: str, faces: FaceReader, are_counts: bool) -> Grid:
    """With the headings above and the labels to the left, lest counts land on the wrong faces."""
    lines, places = read_range(text)
    start, stop = bisect_left(grid.lines, lines[0]), bisect_right(grid.lines, lines[-1])
    inside, kept = grid.between(start, stop), {p for p in range(len(grid.columns)) if p in places}
    if not any(any(map(str.strip, inside.columns[place])) for place in kept):
        message = _("The range {range} is empty. Choose another.")
        raise ReadError(message.format(range=shortened(text)), "range")
    nearby = range(start, max(-1, start - SPARE_ROWS), -1)
    rows = ((row, [clean(grid.columns[p][row]) for p in sorted(kept)]) for row in nearby)
    top = next((row for row, cells in rows if _are_labels(cells, faces, are_counts)), start)
    if _is_apart(grid, top, start) and _begins_with_faces(inside, max(kept), faces):
        top = start  # Those are the headings of the throws that this table sums up.
    for place in range(min(kept), -1, -1):
        heading, cells = clean(grid.columns[place][top]), inside.columns[place][top == start :]
        column = Column("", "", role_of(heading), place, cells[:SAMPLE_CELLS], (), faces)
        lists = len(set(column.numbers)) == len(column.sample) and column.holds_faces
        says_faces = column.role is Role.FACE or column.has_every_face or column.is_numbering
        lists = lists and (
            says_faces or (top == start and sorted(column.numbers) == column.numbers)
        )
        names_groups = column.role is Role.GROUP and kept != {place}
        if column.holds_names or names_groups or (are_counts and lists):
            kept.add(place)
            break
    part = grid.between(top, stop).without(range(1, start - top))
    return part.emptied(set(range(len(grid.columns))) - kept)


def _is_apart(grid: Grid, top: int, start: int) -> bool:
    """Whether other rows and an empty one lie between."""
    rows = [any(map(str.strip, grid.row(row))) for row in range(top + 1, start)]
    return any(rows) and (not all(rows) or grid.lines[start] - grid.lines[top] > start - top)


def _begins_with_faces(inside: Grid, last_place: int, faces: FaceReader) -> bool:
    every, columns = [*range(1, faces.last + 1)], inside.columns[:last_place]
    is_short = len(inside.lines) <= faces.last + 1
    return is_short and any(
        [faces.listed(clean(c)) for c in col[: faces.last]] == every for col in columns
    )


def _are_labels(cells: Sequence[str], faces: FaceReader, are_counts: bool) -> bool:
    values = [faces.number(cell) for cell in cells if faces.is_value(cell)]
    lists_faces = len(values) == faces.last and set(values) == set(range(1, faces.last + 1))
    return (are_counts and lists_faces) or (not values and 2 * sum(map(bool, cells)) > len(cells))
