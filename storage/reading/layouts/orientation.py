"""Tables that run across the page are turned, so that everything is read downwards."""

from collections.abc import Sequence
from dataclasses import replace

from model.text import _, whole
from storage.reading.cells import clean, is_number, read_count
from storage.reading.choices import COUNTS, THROWS
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of
from storage.reading.layouts.table import Column, Table, named_columns
from storage.reading.refusals import ReadError, throws_or_counts
from storage.reading.sheets.limits import MAX_COLUMNS

_MOST_ROWS_ON_A_SHEET = 60
_SUMS = (Role.TOTAL, Role.COUNT, Role.THROW)


def turned_by_labels(table: Table, faces: FaceReader) -> Table | None:
    """For rows like "Throw, 1, 2, 3" and "Face, 4, 4, 6"."""
    labels, *rest = table.columns
    if len(table.lines) > _MOST_ROWS_ON_A_SHEET or not labels.holds_names or len(rest) < 2:
        return None
    if any(column.heading and faces.number(column.heading) is None for column in rest[:2]):
        return None
    if Role.FACE not in map(role_of, labels.sample) or labels.role is Role.FACE:
        return None
    if labels.role is Role.GROUP or any(map(str.isdecimal, "".join(labels.sample))):
        return None
    return _turned(table, labels, rest, [column.heading for column in rest], Role.INDEX, faces)


def face_columns(table: Table, faces: FaceReader, layout: str | None) -> list[Column]:
    """The columns that each count one face, if the table is of that kind."""
    if layout == THROWS:
        return []
    numbers = {c: n for c in table.columns if (n := faces.counted_under(c.heading)) is not None}
    if sum(is_number(column.heading) for column in numbers) == len(numbers) - 1 > 1:
        numbers.pop(table.columns[0], None)  # "Zahl" above the labels is not a coin's tails
    headed = list(numbers)
    if not 1 < len(headed) == len(set(numbers.values())):
        return []
    if any(
        c.face_share >= 0.8
        for c in table.with_role(Role.FACE)[:2]
        if c not in (*headed, table.columns[0])
    ):
        return []  # running counts beside a list of throws
    return headed if _headings_are_faces(table, headed, faces, layout) else []


def _face_above(column: Column) -> int | None:
    number = column.faces.counted_under(column.heading)
    return number if number and number <= column.faces.last else None


def _headings_are_faces(
    table: Table, headed: Sequence[Column], faces: FaceReader, layout: str | None
) -> bool:
    corner = table.columns[0] if table.columns[0] not in headed else None
    role = corner.role if corner else Role.UNKNOWN
    is_complete = len(headed) == faces.last and all(map(_face_above, headed))
    if corner and role is not Role.GROUP and corner.holds_values:
        if role in (Role.FACE, Role.UNKNOWN) and corner.numbers == [*range(1, faces.last + 1)]:
            if is_complete and all(is_number(column.heading) for column in headed):
                raise unclear_direction(table.first_line)
            return is_complete
        if role is Role.FACE and not is_complete:
            return False
    if layout == COUNTS or role is Role.FACE:
        return True
    if is_complete and not any(is_number(column.heading) for column in headed):
        return True
    if corner and Role.COUNT in map(role_of, corner.sample):
        return True
    share = _face_share(headed)
    if not is_complete:
        is_strings = all(faces.holds_strings(column.sample) for column in headed)
        return share < 0.7 and not is_strings
    numbers_throws = role in (Role.THROW, Role.INDEX) and share >= 0.8
    if numbers_throws and len(table.lines) > _MOST_ROWS_ON_A_SHEET:
        return False
    if numbers_throws or (share == 1 and not table.with_role(Role.TOTAL)):
        raise throws_or_counts(table.first_line)
    return True


def unheaded_face_columns(table: Table, faces: FaceReader, layout: str | None) -> list[Column]:
    """As many columns of numbers as there are faces, like a block copied out of a class sheet."""
    numeric = [column for column in table.columns if column.holds_numbers]
    if table.heading_line or layout == THROWS or not 0 <= len(numeric) - faces.last <= 2:
        return []
    lists_faces = numeric[0].numbers == [*range(1, faces.last + 1)]
    numbers_rows = numeric[0].is_numbering and len(table.lines) > 2
    if numbers_rows and len(numeric) == faces.last:
        return []
    if lists_faces or table.columns[0].face_share == 1 > table.columns[0].holds_numbers:
        return []
    if len(numeric) > faces.last and _is_sum(numeric[-1], numeric[-1 - faces.last : -1]):
        # Two throws and their sum are no rarity, but a whole row of throws is not added up.
        layout = layout or (COUNTS if faces.last > 3 else None)
        numeric.pop()
    has_index = len(numeric) > faces.last and numeric[0].is_numbering and len(table.lines) > 1
    numeric = numeric[has_index:]
    if len(numeric) != faces.last:
        return []
    if layout is None:
        cells = [cell for column in numeric for cell in column.sample]
        is_ragged = len(cells) < faces.last * len(numeric[0].sample)
        if faces.holds_strings(cells) and max(map(len, cells)) > 7:
            return []
        share = 0 if cells.count("0") > 1 and not is_ragged else _face_share(numeric)
        if share >= 0.8 and (is_ragged or len(table.lines) > 3):
            return []
        if share > (0.5 if len(cells) < 12 else 0.75) or faces.holds_strings(cells):
            raise throws_or_counts(table.first_line)
    if len(table.lines) == faces.last and len(numeric) == len(table.columns):
        raise unclear_direction(table.first_line)
    return numeric


def _is_sum(total: Column, parts: Sequence[Column]) -> bool:
    rows = zip(*(column.cells[:_MOST_ROWS_ON_A_SHEET] for column in (total, *parts)), strict=True)
    counts = [[read_count(cell) or 0 for cell in row] for row in rows]
    return 2 * sum(row[0] == sum(row[1:]) for row in counts) > len(counts)


def _face_share(columns: Sequence[Column]) -> float:
    cells = sum(len(column.sample) for column in columns)
    return sum(round(c.face_share * len(c.sample)) for c in columns) / max(1, cells)


def turned_by_faces(table: Table, counting: Sequence[Column], faces: FaceReader) -> Table:
    """The first column of the result lists the faces, and each further one is a group."""
    names = {}
    for place, column in enumerate(counting, 1):
        face = _face_above(column) if column.heading else place
        names[column] = faces.name(face) if face else column.heading
    others = [column for column in table.columns if column not in names]
    label = replace(table, columns=others).group_column() or next(
        (column for column in others if column.place < counting[0].place and column.holds_names),
        others[0] if others and others[0].place < counting[0].place else None,
    )
    for column in others:
        if column is label or not column.holds_numbers:
            continue
        is_next = column.place == counting[-1].place + 1
        if column.role is Role.TOTAL or (is_next and column.role in _SUMS):
            names[column] = "total"
        elif is_next and not column.heading:
            names[column] = "total"  # or a stray number, which the check then finds
        elif column.role is Role.UNKNOWN and len(counting) < faces.last:
            names[column] = column.name
    return _turned(table, label, list(names), list(names.values()), Role.FACE, faces)


def _turned(
    table: Table,
    label: Column | None,
    columns: Sequence[Column],
    headings: Sequence[str],
    role: Role,
    faces: FaceReader,
) -> Table:
    if len(table.lines) > MAX_COLUMNS:
        message = _("There are more than {most} groups. Split them into smaller files.")
        raise ReadError(message.format(most=whole(MAX_COLUMNS)))
    labels = [clean(cell).rstrip(":") for cell in label.cells] if label else [""] * len(table.lines)
    rows = list(zip(*(column.cells for column in columns), strict=True))
    turned = [
        replace(column, place=column.place + 1, line=table.lines[column.place])
        for column in named_columns(labels, rows, faces)
    ]
    first = Column("", "", role, 0, headings, faces, table.first_line)
    return Table([first, *turned], [table.first_line] * len(columns), table.first_line)


def unclear_direction(line: int) -> ReadError:
    message = _(
        "From line {line} on, the faces could run down or across. "
        "Give the groups names, such as “Table 1”."
    )
    return ReadError(message.format(line=line))
