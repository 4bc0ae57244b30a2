"""Finds the table among a sheet's titles, comments, empty rows and footnotes."""

import re
from bisect import bisect
from collections.abc import Sequence

from model.text import _
from storage.reading.cells import clean, is_failed_value, is_number
from storage.reading.faces import FaceReader
from storage.reading.headings import KNOWN_ROLES, Role, role_of
from storage.reading.layouts.table import Column, Table, named_columns
from storage.reading.layouts.top_rows import TopRows
from storage.reading.refusals import BadRows
from storage.reading.sheets.grid import Grid, rows_holding
from storage.reading.sheets.limits import SPARE_ROWS

_RULE = re.compile(r"[-=_+:|*~─ ]{3,}|`{3}\w*")
_UNIT = re.compile(r"[(\[]\D{0,20}[)\]]|[-–]")
Row = Sequence[str]


def column_names(grid: Grid) -> tuple[str, ...]:
    top = grid.between(0, 10 * SPARE_ROWS)
    table = find_table(top, FaceReader(None), BadRows(skip=True))
    return tuple(column.name for column in table.columns)


def holds_values(grid: Grid, faces: FaceReader) -> bool:
    """Whether it is more than a cover sheet with a number or two."""
    rows = grid.first_rows(SPARE_ROWS)
    values = [text for row in rows for text in map(clean, row) if faces.is_value(text)]
    return len(values) > 1 or any(len(text) > 4 for text in values)


def find_table(grid: Grid, faces: FaceReader, bad: BadRows, only_throws: bool = False) -> Table:
    """With `only_throws`, a bare first row of 1 to 6 is six throws, and no heading."""
    grid = grid.without(grid.blank_rows())
    grid = grid.without(_comment_rows(grid))
    grid = grid.without([i for i, row in enumerate(grid.first_rows(20)) if _holds_units(row)])
    rows = [list(map(clean, row)) for row in grid.first_rows(SPARE_ROWS + 10)]
    top = TopRows(rows, grid.lines, faces, only_throws)
    heading_row, start = top.heading_and_start()
    headings, above = top.headings(heading_row, start) or ([""] * len(grid.columns), [])
    body, titles = _without_text_rows(grid.between(start), headings, faces, bad)
    if titles:
        titles = {grid.lines[r]: t for r in range(start) if (t := _group_title(rows[r]))} | titles
        headings = [""] * len(headings) if _group_title(headings) else headings
    columns = named_columns(headings, body.columns, faces, above)
    if titles and not any(column.holds_names or column.role is Role.GROUP for column in columns):
        starts, names = list(titles), ["", *titles.values()]
        groups = [names[bisect(starts, line)] for line in body.lines]
        columns.append(Column(_("Titles"), "", Role.GROUP, len(headings) + 1, groups, faces))
    heading_line = grid.lines[heading_row] if heading_row is not None and any(headings) else None
    return Table(columns, body.lines, heading_line, split_at_commas=grid.split_at_commas)


def _holds_units(row: Row) -> bool:
    cells = list(filter(None, map(str.strip, row)))
    return len(cells) > 1 and all(map(_UNIT.fullmatch, cells))


def _group_title(row: Row) -> str:
    """The text of a row that only says something like "Table 2"."""
    cells = list(filter(None, row))
    return cells[0].rstrip(":") if len(cells) == 1 and role_of(cells[0]) is Role.ONE_GROUP else ""


def _comment_rows(grid: Grid) -> list[int]:
    first = next((column for column in grid.columns if any(column)), [])
    joined = "".join(first)
    if not any(mark in joined for mark in ("#", "/", "--", "==", "__", "``", "**", "─")):
        return []
    marked = {cell for cell in first if not cell[:1].isalnum()}
    comments = {cell for cell in marked if cell.lstrip().startswith(("#", "//"))}
    comments = {cell for cell in comments if not is_failed_value(cell.strip())}
    # "#3" may number a throw or name a group.
    tags = {cell for cell in comments if re.match(r"#\w", cell)}
    names_groups = any(role_of(cell) is Role.GROUP for cell in first[:5])
    if len(grid.columns) > 1 and (names_groups or 2 * sum(c in tags for c in first) > len(first)):
        comments -= tags
    rules = {cell for cell in marked if _RULE.fullmatch(cell)}
    return [
        row
        for row in rows_holding(first, comments | rules)
        if not (row < SPARE_ROWS and _is_marked_heading(grid.row(row)))
        and (first[row] in comments or not any(map(str.isalnum, "".join(grid.row(row)))))
    ]


def _is_marked_heading(row: Row) -> bool:
    """Like "#,Bats,Cod" or "# throw,face"."""
    first, *rest = filter(None, map(str.strip, row))
    if not any(rest):
        return False
    short = [cell for cell in (first.lstrip("#/ "), *rest) if cell and len(cell.split()) == 1]
    return first == "#" or sum(role_of(cell) in KNOWN_ROLES for cell in short) > 1


def _without_text_rows(
    body: Grid, headings: Row, faces: FaceReader, bad: BadRows
) -> tuple[Grid, dict[int, str]]:
    """Takes out repeated headings, footnotes and groups' titles, which it returns by line.

    Other text stays, as it may be a bad throw.
    """
    titles = {}
    # Under a heading like "Group", such a row is a group that has thrown nothing.
    has_titles = not any(role_of(heading) is Role.GROUP for heading in headings)
    rows = _rows_without_values(body, faces)
    dropped = set(_repeated_headings(body, headings))
    end = len(body.lines)
    for row in reversed(rows):
        if row != end - 1:
            break
        end = row
    repeats = sorted(dropped)
    for row in rows:
        cells = [cell for cell in map(clean, body.row(row)) if cell]
        is_set_off = row > 0 and body.lines[row] > body.lines[row - 1] + 1
        if row in dropped or not cells:
            dropped.add(row)
        elif row < end and has_titles and _group_title(cells):
            titles[body.lines[row]] = _group_title(cells)
            dropped.add(row)
        elif row >= end:
            is_prose = len(" ".join(cells).split()) > 3 or ":" in cells[0]
            if not cells[0][0].isdecimal() and (is_prose or is_set_off or row - 1 in dropped):
                dropped.add(row)
        elif sum(role_of(cell) in KNOWN_ROLES for cell in cells) > 1 and _is_heading(cells):
            for line in body.lines[row:]:
                bad.report(line, _("this belongs to a second table, with other headings."))
            dropped.update(range(row, len(body.lines)))
            break
        elif row + 1 in dropped and len(cells) == 1 and not cells[0][0].isdecimal():
            dropped.add(row)  # the title above a repeated heading
            if role_of(cells[0]) in (Role.SHARE, Role.STATISTIC):
                later = repeats[bisect(repeats, row + 1) :][:1]
                dropped.update(range(row, later[0] if later else len(body.lines)))
    return body.without(dropped), titles


def _is_heading(cells: Row) -> bool:
    return all(len(cell.split()) < 4 for cell in cells) and any(
        role_of(cell) in (Role.FACE, Role.COUNT) for cell in cells
    )


def _repeated_headings(body: Grid, headings: Row) -> list[int]:
    wanted = [heading.casefold() for heading in headings]
    words = [place for place, text in enumerate(wanted) if text and not is_number(text)]
    if not words:
        return []
    column, heading = body.columns[words[-1]], headings[words[-1]]
    spellings = {heading, heading.lower(), heading.upper(), heading.title(), "\ufeff" + heading}
    return [
        row
        for row in rows_holding(column, spellings)
        if [clean(cell).casefold() for cell in body.row(row)] == wanted
    ]


def _rows_without_values(body: Grid, faces: FaceReader) -> list[int]:
    def usefulness(column: Sequence[str]) -> tuple[int, int]:
        top = column[:SPARE_ROWS]
        return -sum(faces.is_value(clean(cell)) for cell in top) // 10, len(set(top))

    rows: list[int] | None = None
    for column in sorted(body.columns, key=usefulness):
        cells = column if rows is None else [column[row] for row in rows]
        texts = {c for c in set(cells) if not c.isdecimal() and not faces.is_value(clean(c))}
        found = rows_holding(cells, texts)
        rows = list(found if rows is None else map(rows.__getitem__, found))
    return rows or []
