"""Reads single throws: one to a cell, or several, as in "3 4 4" and "344"."""

from collections.abc import Sequence
from itertools import chain, compress, repeat

from model.shapes import Shape
from model.text import _
from storage.batch import Batch
from storage.progress import Progress, part_of
from storage.reading.cells import clean, is_date_or_time, is_number
from storage.reading.choices import Reading
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of
from storage.reading.layouts.groups import group_name, row_groups
from storage.reading.layouts.table import Column, Table
from storage.reading.layouts.totals import check_column_totals, report_split_numbers
from storage.reading.refusals import BadRows
from storage.reading.sheets.grid import rows_holding
from storage.reading.sheets.limits import check_rows

_CELLS_PER_STEP = 20_000
_NO_THROW = frozenset(("", "-", "–", "—"))
_PADDING = frozenset(("na", "nan", "n/a", "#n/a", "#nv", "null", "none"))


def read_throws(
    table: Table, columns: Sequence[Column], shape: Shape, bad: BadRows, progress: Progress
) -> Reading:
    faces = columns[0].faces
    report_split_numbers(table, columns, bad)
    strings = faces.holds_strings([cell for column in columns for cell in column.sample])
    cells, problems, n = [], [], 0
    for done, column in enumerate(columns):
        part = part_of(progress, done / len(columns), (done + 1) / len(columns))
        thrown, found = _read_column(table, column, strings, len(columns) > 1, part)
        if bad.lines:
            thrown = [
                b"" if at in bad.lines else t for at, t in zip(table.lines, thrown, strict=True)
            ]
        cells.append(thrown)
        problems += found
        n += sum(map(len, thrown))
        check_rows(n)
    if len(columns) == 1:
        problems += _missing_faces(table, columns[0], faces)
    for line, cause in sorted(problems, key=lambda problem: problem[0]):
        bad.report(line, cause)
    if table.totals:
        for column, thrown in zip(columns, cells, strict=True):
            sums = [list(map(len, thrown)), list(map(sum, thrown))]
            check_column_totals(table, column, sums, bad, also=n)
    return _arranged(table, columns, cells, shape)


def _arranged(
    table: Table, columns: Sequence[Column], cells: list[list[bytes]], shape: Shape
) -> Reading:
    several = len(columns) > 1 or max(map(len, cells[0]), default=0) > 1
    label = table.group_column()
    if label is None and (several or not table.heading_line):
        label = _unheaded_labels(table, columns)
    if label in columns:
        label = None
    headings = {column.heading.casefold() for column in columns}
    used = table.names([*columns, label])
    groups: list[str] | None = None
    if label or len(columns) == 1 or headings == {""} or _is_grid(table, columns):
        rows = cells[0] if len(columns) == 1 else list(map(b"".join, zip(*cells, strict=True)))
        thrown = b"".join(rows)
        if label and several:
            groups = list(chain.from_iterable(map(repeat, row_groups(label), map(len, rows))))
        elif label:
            groups = list(compress(row_groups(label), rows))
        elif columns[0].role is Role.ONE_GROUP:
            groups = [group_name(columns[0].name)] * len(thrown)
        layout = _("Several throws per row") if several else _("A throw per row")
    elif len(headings) == 1 and all(column.name.startswith(column.heading) for column in columns):
        thrown, layout = b"".join(chain.from_iterable(cells)), _("One list in several columns")
    else:
        lists = [b"".join(column) for column in cells]
        names = (group_name(column.name) for column in columns)
        groups = list(chain.from_iterable(map(repeat, names, map(len, lists))))
        thrown, layout = b"".join(lists), _("A column of throws per group")
    if columns[0].line:
        layout = _("Throws across the page")
    return Reading((Batch(shape, list(thrown), groups),), layout, used)


def _is_grid(table: Table, columns: Sequence[Column]) -> bool:
    """Whether the headings number the throws of a row, and the rows go up in tens or so."""
    first = table.columns[0]
    goes_up_in_steps = first.is_numbering and first.sample[1:2] not in (["1"], ["2"])
    return goes_up_in_steps and all(column.heading.isdecimal() for column in columns)


def _unheaded_labels(table: Table, columns: Sequence[Column]) -> Column | None:
    label = table.label_column()
    if label is None or label.place > columns[0].place or label.role is Role.UNRELATED:
        return None
    names_throws = all(role_of(cell) in (Role.FACE, Role.THROW) for cell in label.sample)
    return None if names_throws or len(set(label.sample)) > 100 else label


def _read_column(
    table: Table, column: Column, strings: bool, is_ragged: bool, progress: Progress
) -> tuple[list[bytes], list[tuple[int, str]]]:
    """Each row's throws, and the problems by line. Every distinct text is read only once."""
    faces, distinct = column.faces, set(column.cells)
    thrown: dict[str, bytes] = {}
    causes: dict[str, list[str]] = {}
    # Among single throws, "3 4" is a slip or a correction.
    several = strings or not column.heading or faces.holds_several(column.sample)
    n = 0
    for done, cell in enumerate(distinct):
        if not done % _CELLS_PER_STEP:
            progress(done / len(distinct))
        text = clean(cell)
        if text in _NO_THROW and not faces.face(text):
            thrown[cell] = b""
            continue
        pieces = (faces.pieces(text, strings) if several else None) or [text]
        n += len(pieces)
        check_rows(n)
        read = {piece: faces.face(piece) or 0 for piece in dict.fromkeys(pieces)}
        thrown[cell] = bytes(filter(None, map(read.__getitem__, pieces)))
        if not all(read.values()):
            wrong = [piece for piece, face in read.items() if not face]
            is_mostly_wrong = 2 * len(thrown[cell]) <= len(pieces)
            if is_mostly_wrong and not all(map(is_number, wrong)):
                thrown[cell], wrong = b"", [text]  # a remark, whose numbers are no throws
            causes[cell] = list(map(faces.complaint, wrong))
    rows = list(map(thrown.__getitem__, column.cells))
    # R and pandas pad the shorter columns with NA.
    end = len(rows)
    while is_ragged and end and clean(column.cells[end - 1]).casefold() in _PADDING | _NO_THROW:
        end -= 1
    problems = [
        (table.line(row, column), cause)
        for row in rows_holding(column.cells[:end], causes)
        for cause in causes[column.cells[row]]
    ]
    return rows, problems


def _missing_faces(table: Table, column: Column, faces: FaceReader) -> list[tuple[int, str]]:
    """Numbered or dated rows without a face, except at the end, which may be unfilled."""
    empty = {cell for cell in set(column.cells) if clean(cell) in _NO_THROW}
    end = len(column.cells)
    while end and column.cells[end - 1] in empty:
        end -= 1
    throwing = table.with_role(Role.ONE_GROUP, Role.FACE, Role.UNKNOWN)
    if column.role is Role.ONE_GROUP or any(
        other is not column and other.face_share >= 0.8 and not other.is_numbering
        for other in throwing
    ):
        return []
    return [
        (table.line(row, column), faces.complaint(""))
        for row in rows_holding(column.cells[:end], empty)
        if not faces.face(clean(column.cells[row]))
        and any(is_number(c) or is_date_or_time(c) for c in table.row(row))
    ]
