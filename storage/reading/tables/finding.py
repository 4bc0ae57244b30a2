"""Finds the tables among a sheet's titles, comments, empty rows and footnotes."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace

from model.text import _
from storage.reading.cells import clean, is_failed_value, is_number, read_count
from storage.reading.faces import FaceReader
from storage.reading.headings import KNOWN_ROLES, Role, role_of
from storage.reading.marks import Patch, lines_left_out
from storage.reading.sheets.grid import Grid, rows_holding, rows_where
from storage.reading.sheets.limits import SPARE_ROWS
from storage.reading.tables.column import Column, named_columns
from storage.reading.tables.crosses import without_crosses
from storage.reading.tables.table import Table
from storage.reading.tables.top_rows import Row, TopRows, value_places

_RULE = re.compile(r"(?=.*[-=_*~─])[-=_+:|*~─ ]{3,}|`{3}\w*")
_UNIT = re.compile(r"[(\[]\D{0,20}[)\]]|[-–]")
_FOOTER_ROWS = 12
_COMMENT = re.compile(r"\s*(?:#|//(?![/ ]*$))")


def find_tables(grid: Grid, faces: FaceReader) -> Iterator[Table]:
    """From top to bottom. A new one begins with other headings, or with a summary by face."""
    grid = grid.without(grid.rows_without(str.strip))
    units = [row for row, cells in enumerate(grid.first_rows(20)) if _holds_units(cells)]
    comments = {*_comment_rows(grid), *units}
    patches = _text_left_out(grid, sorted(comments))
    grid, crosses = without_crosses(grid.without(comments), faces)
    patches += crosses
    while grid.lines:
        table, end = _first_table(grid, faces)
        if table.lines and table.columns:
            yield replace(table, patches=[*patches, *table.patches])
        grid, patches = grid.between(end), []


def _first_table(grid: Grid, faces: FaceReader) -> tuple[Table, int]:
    rows = [list(map(clean, row)) for row in grid.first_rows(SPARE_ROWS + 10)]
    top = TopRows(rows, grid.lines, faces)
    start = top.start()
    headings, above = top.headings(start) or ([""] * len(grid.columns), [])
    body = grid.between(start)
    texts = body.rows_without(lambda cell: cell.isdecimal() or faces.is_value(clean(cell)))
    texts = [row for row in texts if not value_places(_cells(body, row), faces)]
    repeats = _repeated_headings(body, headings)
    free = [row for row in texts if row and {row, row + 1}.isdisjoint(repeats)]
    others = (row for row in free if _heads_a_table(body, row))
    end = min(next(others, len(body.lines)), _summary_boundary(body, faces))
    body, texts = body.between(0, end), [row for row in texts if row < end]
    # Text that stands where the counts should is refused rather than passed over as a note.
    listed = [place for place, heading in enumerate(headings) if faces.face(heading)]
    texts = [r for r in texts if sum(bool(clean(body.columns[p][r])) for p in listed) < 2]
    dropped, titles = _text_rows(body, texts, {row for row in repeats if row < end}, headings)
    if titles:
        above_headings = [cells[0] for r in range(start - 1) if len(cells := _cells(grid, r)) == 1]
        first = [*filter(None, map(_group_title, rows[:start]))] or above_headings * bool(repeats)
        titles = ({0: first[-1].rstrip(":")} if first else {}) | titles
        headings = [""] * len(headings) if _group_title(headings) else headings
    is_headed = any(headings)
    patches = _text_left_out(grid, range(start - is_headed - bool(above)))
    patches += _text_left_out(body, sorted(dropped))
    body = body.without(dropped)
    columns = named_columns(headings, body.columns, body.lines, faces, above)
    if titles and not any(column.holds_names or column.role is Role.GROUP for column in columns):
        starts, names = list(titles), ["", *titles.values()]
        groups, place = [names[bisect(starts, line)] for line in body.lines], len(headings) + 1
        columns.append(Column(_("Titles"), "", Role.GROUP, place, groups, body.lines, faces))
    first_line = grid.lines[start - 1] if is_headed else body.lines[0] if body.lines else 0
    table = Table(columns, body.lines, faces, first_line, patches, (), grid.split_at_commas)
    return table, start + end


def _text_left_out(grid: Grid, rows: Sequence[int]) -> list[Patch]:
    numbered = (row for row in rows if any(map(str.isdecimal, "".join(grid.row(row)))))
    return lines_left_out((grid.lines[row] for row in numbered), _("titles and notes"))


def _cells(grid: Grid, row: int) -> list[str]:
    return list(filter(None, map(clean, grid.row(row))))


def _holds_units(row: Row) -> bool:
    cells = list(filter(None, map(str.strip, row)))
    return len(cells) > 1 and all(map(_UNIT.fullmatch, cells))


def _group_title(row: Row) -> str:
    """The text of a row that only says something like "Table 2"."""
    cells = list(filter(None, row))
    return cells[0].rstrip(":") if len(cells) == 1 and role_of(cells[0]) is Role.ONE_GROUP else ""


def _comment_rows(grid: Grid) -> Iterator[int]:
    first = next((column for column in grid.columns if any(column)), [])
    rows = list(rows_where(first, lambda cell: _COMMENT.match(cell) or _RULE.fullmatch(cell)))
    # "#3" may number a throw or name a group.
    tags = {row for row in rows if re.match(r"#\w", first[row])}
    are_names = 2 * len(tags) > len(first) or Role.GROUP in map(role_of, first[:5])
    for row in rows:
        label, *rest = _cells(grid, row) or [""]
        words = [cell for cell in (label.lstrip("#/ "), *rest) if len(cell.split()) == 1]
        is_heading = label == "#" or sum(role_of(cell) in KNOWN_ROLES for cell in words) > 1
        if not _COMMENT.match(label):
            is_content = any(map(str.isalnum, "".join(rest)))
        else:
            is_name = row in tags and are_names and len(grid.columns) > 1
            is_content = is_failed_value(label) or is_name or (is_heading and bool(rest))
        if not is_content:
            yield row


def _repeated_headings(body: Grid, headings: Row) -> set[int]:
    wanted = [heading.casefold() for heading in headings]
    words = [place for place, text in enumerate(wanted) if text and not is_number(text)]
    if not words:
        return set()
    column, heading = body.columns[words[-1]], headings[words[-1]]
    spellings = {heading, heading.lower(), heading.upper(), heading.title(), "\ufeff" + heading}
    rows = rows_holding(column, spellings)
    return {row for row in rows if [clean(cell).casefold() for cell in body.row(row)] == wanted}


def _is_set_off(body: Grid, row: int) -> bool:
    return 0 < row < len(body.lines) and body.lines[row] > body.lines[row - 1] + 1


def _heads_a_table(body: Grid, row: int) -> bool:
    cells = _cells(body, row)
    roles = [role_of(cell) for cell in cells if len(cell.split()) < 4]
    known = sum(role in KNOWN_ROLES for role in roles) + _is_set_off(body, row)
    return known > 1 and len(roles) == len(cells) and not {Role.FACE, Role.COUNT}.isdisjoint(roles)


def _summary_boundary(body: Grid, faces: FaceReader) -> int:
    """Where a count for each face begins under other rows, or ends above them."""
    size, last = len(body.lines), faces.last
    if (counted := _counted_from(body, 0, faces)) is not None:
        label = _cells(body, last)[0] if _is_set_off(body, last) and size > last + 1 else ""
        # Further counts belong to the table, unless one block has a row per throw of the other.
        is_other = counted == size - last or _counted_from(body, last, faces) in (None, last)
        return last if faces.is_value(label) and is_other else size
    for row in range(max(1, size - last - _FOOTER_ROWS), size - 1):
        before, first = _cells(body, row - 1), _cells(body, row)
        counted = _counted_from(body, row, faces)
        is_unlike = len(before) != len(first) or before[0] == str(row)
        if counted is not None and is_unlike and (_is_set_off(body, row) or counted == row > last):
            return row
        lists_faces = [*map(faces.number, first[-last:])] == [*range(1, last + 1)]
        if lists_faces and last > 3 and _is_set_off(body, row):
            return row
    return size


def _counted_from(body: Grid, start: int, faces: FaceReader) -> int | None:
    """The sum of the counts, if the rows from `start` on list each face with one."""
    counts = []
    for face, row in enumerate(range(start, min(start + faces.last + 1, len(body.lines))), 1):
        label, count, *_rest = *_cells(body, row), "", ""
        if faces.counted_under(label) != face or not count.isdecimal():
            break
        counts.append(read_count(count) or 0)
    return sum(counts) if len(counts) == faces.last else None


def _text_rows(
    body: Grid, texts: Sequence[int], repeats: set[int], headings: Row
) -> tuple[set[int], dict[int, str]]:
    """Repeated headings, footnotes and groups' titles, and those titles by line.

    Other text stays, as it may be a bad throw.
    """
    dropped, titles, starts = set(repeats), {}, [*sorted(repeats), len(body.lines)]
    # Under a heading like "Group", such a row is a group that has thrown nothing.
    has_titles = Role.GROUP not in map(role_of, headings)
    footer = len(body.lines)
    for row in reversed(texts):
        footer -= row == footer - 1
    for row in texts:
        cells = _cells(body, row)
        if row in dropped or not cells:
            dropped.add(row)
        elif row >= footer:
            is_prose = len(" ".join(cells).split()) > 3 or ":" in cells[0]
            is_apart = is_prose or _is_set_off(body, row) or row - 1 in dropped
            dropped.update([row] if is_apart and not cells[0][0].isdecimal() else [])
        elif has_titles and _group_title(cells):
            titles[body.lines[row]] = _group_title(cells)
            dropped.add(row)
        elif row + 1 in repeats and len(cells) == 1 and not cells[0][0].isdecimal():
            is_derived = role_of(cells[0]) in (Role.SHARE, Role.STATISTIC)
            if has_titles and not is_derived:
                titles[body.lines[row]] = cells[0].rstrip(":")
            dropped.update(range(row, starts[bisect(starts, row + 1)] if is_derived else row + 1))
    return dropped, titles
