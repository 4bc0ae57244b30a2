"""Finds the table among a sheet's titles, comments, empty rows and footnotes."""

import re
from collections.abc import Sequence

from model.text import _
from storage.reading.cells import clean, is_date_or_time, is_failed_value, is_number
from storage.reading.faces import FaceReader
from storage.reading.grid import Grid, rows_holding
from storage.reading.headings import Role, role_of
from storage.reading.limits import SPARE_ROWS
from storage.reading.refusals import BadRows
from storage.reading.table import Table, named_columns

_NAMING_ROLES = (Role.FACE, Role.THROW, Role.INDEX, Role.GROUP)
_KNOWN_ROLES = (*_NAMING_ROLES, Role.COUNT)
_RULE = re.compile(r"[-=_+:|*~─ ]{3,}|`{3}\w*")
_ROWS_COMPARED = 20
_MOST_MERGED = 500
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
    top = _Top([list(map(clean, row)) for row in grid.first_rows(SPARE_ROWS)], faces, only_throws)
    heading_row, start = top.heading_and_start()
    headings, above = top.headings(heading_row, start) or ([""] * len(grid.columns), [])
    body = _without_text_rows(grid.between(start), headings, faces, bad)
    columns = named_columns(headings, body.columns, faces, above)
    heading_line = grid.lines[heading_row] if heading_row is not None and any(headings) else None
    return Table(columns, body.lines, heading_line, split_at_commas=grid.split_at_commas)


def _comment_rows(grid: Grid) -> list[int]:
    first = grid.columns[0] if grid.columns else []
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
    """Like "#,Anna,Ben" or "# throw,face"."""
    first, *rest = (cell.strip() for cell in row)
    if not any(rest):
        return False
    short = [cell for cell in (first.lstrip("#/ "), *rest) if cell and len(cell.split()) == 1]
    return first == "#" or sum(role_of(cell) in _KNOWN_ROLES for cell in short) > 1


class _Top:
    """The first rows, among which the table begins."""

    def __init__(self, rows: Sequence[Row], faces: FaceReader, only_throws: bool) -> None:
        self._rows, self._faces, self._only_throws = rows, faces, only_throws
        self._values = [[p for p, cell in enumerate(row) if faces.is_value(cell)] for row in rows]

    def heading_and_start(self) -> tuple[int | None, int]:
        heading = start = None
        for index in range(len(self._rows)):
            if self._could_head(index):
                heading = index
                continue
            if heading == index - 1 and self._is_sure_heading(index - 1):
                return heading, index
            # A labelled number may be a detail like "Class, 7", if a real table follows.
            if not self._is_detail(index):
                if start is None or heading == index - 1:
                    return heading, index
                if all(map(self._is_short_detail, range(start, index))):
                    return None, index
                break
            start = index if start is None else start
        if start is None:
            return None, len(self._rows)
        return start - 1 if start else None, start

    def headings(self, index: int | None, start: int) -> tuple[list[str], list[str]] | None:
        """The headings and those above them. None if the row is only a title."""
        if index is None or self._is_title(index, start):
            return None
        row = list(self._rows[index])
        if self._lacks_first_heading(row, start):
            row = ["", *row[:-1]]
        above = self._rows[index - 1] if index else []
        if sum(map(bool, above)) < 2 or self._values[index - 1]:
            return row, []
        # A merged cell keeps its text in its top left corner.
        merged = [_first(above[place::-1]) for place in range(min(len(above), _MOST_MERGED))]
        merged += above[len(merged) :]
        return [cell or over for cell, over in zip(row, above, strict=True)], merged

    def _is_title(self, index: int, start: int) -> bool:
        filled = [place for place, cell in enumerate(self._rows[index]) if cell]
        below = self._values[start : start + _ROWS_COMPARED]
        used = {place for values in below for place in values}
        if not used.intersection(filled):
            return not self._is_sure_heading(index)
        if len(filled) > 1:
            prose = any(len(cell.split()) > 2 for cell in self._rows[index])
            return prose and len(used) > len(filled) + 1 and not self._is_sure_heading(index)
        is_wide = 2 * sum(len(values) > 1 for values in below) > len(below)
        return is_wide and filled[0] == min(used)

    def _lacks_first_heading(self, row: Row, start: int) -> bool:
        """R writes no heading, not even an empty one, above its row numbers."""
        below = self._rows[start : start + _ROWS_COMPARED]
        numbered = len(below) > 2 and all(r[0] == str(n) for n, r in enumerate(below, 1))
        is_short = len(row) > 2 and all(row[:-1]) and not row[-1] and all(r[-1] for r in below)
        has_face = any(role_of(cell) is Role.FACE for cell in row)
        repeats_numbers = all(r[0] == r[1] for r in below) if len(row) > 1 else False
        return numbered and is_short and has_face and repeats_numbers

    def _is_sure_heading(self, index: int) -> bool:
        row = self._rows[index]
        if len(self._values[index]) > 1:
            return True
        known = [p for p, cell in enumerate(row) if role_of(cell) in _KNOWN_ROLES]
        below = self._rows[index + 1]
        if sum(map(bool, row)) == 1 or any(cell.endswith(":") for cell in row):
            return bool(set(known) & set(self._values[index + 1])) and not self._is_detail(
                index + 1
            )
        over_values = [row[place] for place in self._values[index + 1]]
        says_what = any(
            role_of(cell) in (Role.FACE, Role.THROW, Role.COUNT) for cell in over_values
        )
        return bool(known) and (says_what or role_of(_first(below)) is not Role.UNRELATED)

    def _is_detail(self, index: int) -> bool:
        label = _first(self._rows[index])
        if is_date_or_time(label):
            return False
        return not self._faces.is_value(label)

    def _is_short_detail(self, index: int) -> bool:
        row = self._rows[index]
        if not self._values[index] or role_of(_first(row)) is Role.UNRELATED:
            return True
        return not any(self._faces.face(cell) or len(cell) > 4 for cell in filter(is_number, row))

    def _could_head(self, index: int) -> bool:
        row, places = self._rows[index], self._values[index]
        if not places:
            return True
        if index + 1 == len(self._rows):
            return False
        below = self._rows[index + 1]
        if not any(is_number(row[place]) for place in places):
            # "Heads, Tails" or "Face 1, Face 2", above numbers.
            under = [below[place] for place in places if below[place]]
            worded = all(self._faces.number(row[place]) is not None for place in places)
            return worded and bool(under) and all(map(is_number, under))
        return self._are_numbered_headings(row, places, below)

    def _are_numbered_headings(self, row: Row, places: Sequence[int], below: Row) -> bool:
        faces = self._faces
        numbers = [faces.number(row[place]) for place in places]
        if None in numbers or not any(faces.is_value(cell) for cell in below):
            return False
        is_run = numbers == list(range(1, len(numbers) + 1))
        lists_faces = len(numbers) == faces.last and set(numbers) == set(range(1, faces.last + 1))
        label = _first(row[: places[0]])
        under_label = _first(below[: places[0]])
        if not label and under_label:  # an empty corner
            return is_run or lists_faces or numbers == list(range(len(numbers)))
        role = role_of(label)
        if role in _NAMING_ROLES and under_label and under_label != label:
            no_faces = not any(faces.face(row[place]) for place in places)
            is_wide = len(numbers) > 1 and (is_run or lists_faces)
            return is_wide or (no_faces and len(numbers) > 1 and faces.is_value(under_label))
        if not is_run or len(numbers) > faces.last or faces.shape is None:
            return is_run and len(numbers) > 3
        stands_out = len(numbers) > 3 or not any(faces.face(below[place]) for place in places)
        return lists_faces and stands_out and not self._only_throws


def _first(row: Row) -> str:
    return next(filter(None, row), "")


def _without_text_rows(body: Grid, headings: Row, faces: FaceReader, bad: BadRows) -> Grid:
    """Drops repeated headings and footnotes. Other text stays, and may be a bad throw."""
    rows = _rows_without_values(body, faces)
    dropped = set(_repeated_headings(body, headings))
    end = len(body.lines)
    for row in reversed(rows):
        if row != end - 1:
            break
        end = row
    for row in rows:
        cells = [cell for cell in map(clean, body.row(row)) if cell]
        is_set_off = row > 0 and body.lines[row] > body.lines[row - 1] + 1
        if row in dropped or not cells:
            dropped.add(row)
        elif row >= end:
            is_prose = len(" ".join(cells).split()) > 3 or ":" in cells[0]
            if not cells[0][0].isdecimal() and (is_prose or is_set_off or row - 1 in dropped):
                dropped.add(row)
        elif sum(role_of(cell) in _KNOWN_ROLES for cell in cells) > 1 and is_set_off:
            for line in body.lines[row:]:
                bad.report(line, _("this belongs to a second table, with other headings."))
            dropped.update(range(row, len(body.lines)))
            break
        elif row + 1 in dropped and len(cells) == 1 and not cells[0][0].isdecimal():
            dropped.add(row)  # the title above a repeated heading
    return body.without(dropped)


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
