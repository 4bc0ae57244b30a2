"""Decides whether a table holds throws or counts, and in which columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from model.text import _, some_listed
from storage.reading.cells import is_date_or_time, is_fraction
from storage.reading.choices import COUNTS, THROWS
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, folded, is_plain_count_heading, names_a_die, words_of
from storage.reading.layouts.table import Column, Table
from storage.reading.refusals import (
    ReadError,
    no_throws,
    throws_or_counts,
    which_columns,
)

_FREE_ROLES = (Role.THROW, Role.UNKNOWN, Role.ONE_GROUP)


@dataclass(frozen=True)
class CountsByFace:
    """The table holds counts. Without a column that lists the `faces`, they are in order."""

    faces: Column | None


def matching_columns(table: Table, wanted: Sequence[str]) -> list[Column] | None:
    """By name, or else by number. None unless all are found."""
    found = []
    for name in map(str.strip, wanted):
        matches = (
            [column for column in table.columns if column.name == name]
            or [column for column in table.columns if folded(column.name) == folded(name)]
            or [column for column in table.columns if str(column.place + 1) == name]
        )
        if not matches:
            return None
        found.append(matches[0])
    return sorted(set(found), key=lambda column: column.place)


def chosen_columns(table: Table, wanted: Sequence[str]) -> list[Column]:
    columns = matching_columns(table, wanted)
    if columns is None:
        missing = next(name for name in wanted if matching_columns(table, [name]) is None)
        names = [column.name for column in table.columns]
        message = _("There is no column “{name}”. Choose one or more of {names}.")
        shown = some_listed(names, 20)
        raise ReadError(message.format(name=missing, names=shown), "columns", names)
    return columns


def without_side_summary(table: Table, faces: FaceReader) -> Table:
    """A table of counts beside the list of throws only repeats it."""
    named = [column for column in table.with_role(Role.FACE) if column.holds_values]
    counted = {column.place - 1 for column in table.with_role(Role.COUNT)}
    summaries = [c for c in named if c.place in counted and _lists_faces(c, faces)]
    if len(summaries) != 1 or named[0].place in counted:
        return table
    return replace(table, columns=[c for c in table.columns if c.place < summaries[0].place])


def counts_by_face(
    table: Table, faces: FaceReader, chosen: Sequence[Column], layout: str | None
) -> CountsByFace | None:
    """None if the table holds single throws."""
    if layout == THROWS:
        return None
    key = _face_list(table, faces, chosen, layout)
    others = [c for c in chosen or table.columns if c is not key and c.role is not Role.GROUP]
    if layout == COUNTS:
        return CountsByFace(key)
    if key is None:
        return CountsByFace(None) if _are_counts_in_order(table, faces, others) else None
    counting = [c for c in others if c.role is Role.COUNT and c.sample]
    if counting:
        is_list = not _lists_faces(key, faces) and all(
            _adds_nothing(c, key, table) for c in counting
        )
        return None if is_list else CountsByFace(key)
    is_unfilled = any(c.role in (Role.COUNT, Role.ONE_GROUP) for c in others) and not any(
        any(column.numbers) for column in others
    )
    if is_unfilled and key.numbers == [*range(1, faces.last + 1)]:
        raise no_throws()  # a tally sheet that nobody has filled in
    if is_unfilled and len(key.cells) > 2 and _lists_faces(key, faces):
        raise throws_or_counts(table.first_line)
    return CountsByFace(key) if _are_counts_beside(key, table, faces, others) else None


def _adds_nothing(count: Column, key: Column, table: Table) -> bool:
    """Whether a count beside repeated faces is always 1, or only keeps score of the throws."""
    if set(count.cells) == {"1"}:
        return True
    has_throw_numbers = any(c.is_numbering for c in table.with_role(Role.THROW))
    is_plain = is_plain_count_heading(count.heading)
    if has_throw_numbers and (not is_plain or count.share(map(is_fraction, count.sample)) > 0.3):
        return True
    faces = key.numbers
    so_far = [faces[:row].count(face) + 1 for row, face in enumerate(faces)]
    numbers_rows = len(faces) > 12 and count.numbers == [*range(1, len(faces) + 1)]
    if numbers_rows or (has_throw_numbers and count.numbers == so_far):
        raise throws_or_counts(table.first_line)
    return False


def _face_list(
    table: Table, faces: FaceReader, chosen: Sequence[Column], layout: str | None
) -> Column | None:
    """The column that would say which face a row counts."""
    named = [c for c in table.with_role(Role.FACE) if c.sample]
    if named:
        return max(named, key=lambda c: (c in chosen, _is_called(c, "face"), c.face_share >= 0.5))
    if layout == COUNTS or table.with_role(Role.COUNT):
        roles = (*_FREE_ROLES, Role.INDEX)
        listing = [c for c in table.with_role(*roles) if c.face_share >= 0.5]
        if len(listing) > 1 and listing[0].is_numbering and listing[0].role is Role.INDEX:
            listing.pop(0)
        return listing[0] if listing and len(table.columns) > 1 else None
    if len(table.columns) == 1:
        return None
    first = next((c for c in table.columns if c.holds_values and c.role is not Role.GROUP), None)
    return first if first and first.role in _FREE_ROLES and _lists_faces(first, faces) else None


def _lists_faces(column: Column, faces: FaceReader) -> bool:
    numbers, every_face = column.numbers, [*range(1, faces.last + 1)]
    if len(numbers) > faces.last and numbers == (every_face * len(numbers))[: len(numbers)]:
        return column.role is Role.FACE or not column.holds_numbers
    is_short = len(column.cells) <= faces.last + 2 or column.role is Role.FACE
    return is_short and column.face_share >= 0.5 and len(set(numbers)) == len(numbers)


def _are_counts_beside(
    key: Column, table: Table, faces: FaceReader, others: Sequence[Column]
) -> bool:
    roles = (*_FREE_ROLES, Role.TOTAL, Role.SHARE)
    has_every_face = key.role is Role.FACE and len(set(key.numbers)) >= faces.last
    numeric = [
        column
        for column in others
        if column.holds_numbers
        and (column.place > key.place or (has_every_face and not column.is_numbering))
    ]
    beside = [c for c in numeric if c.role in roles or (c.role is Role.UNRELATED and _is_day(c))]
    beside = [c for c in beside if not (c.role is Role.THROW and c.is_numbering)]
    if not beside or not _lists_faces(key, faces):
        return False
    numbers = key.numbers
    is_complete = len({*numbers} & {*range(1, faces.last + 1)}) == faces.last
    is_orderly = is_complete or (numbers == sorted(numbers) and len(numbers) > 2)
    if key.role is Role.FACE or not key.holds_numbers:
        if is_orderly or all(column.role is not Role.UNKNOWN for column in beside):
            return True
        if all(column.is_numbering or column.is_patterned for column in beside):
            return False
        raise throws_or_counts(table.first_line)
    cells = [cell for column in beside for cell in column.sample]
    share = sum(bool(faces.face(cell)) for cell in cells) / len(cells)
    if faces.holds_strings(cells) and max(map(len, cells)) > 7:
        return False
    if share < 0.5 or (share < 1 and is_complete and len(numbers) == faces.last):
        if key.role is Role.THROW and share >= 0.8:
            raise throws_or_counts(table.first_line)
        return True
    if len(numbers) > faces.last or (key.heading and not key.is_numbering and not is_complete):
        return False
    is_index = key.role is Role.THROW or (table.heading_line and not key.heading)
    if key.is_numbering and (numbers[0] == 0 or (is_index and not is_complete)):
        return False
    if is_orderly or (len(beside) == 1 and len(numbers) > 1):
        raise throws_or_counts(table.first_line)
    return False


def _is_day(column: Column) -> bool:
    """Whether a heading like "Day 2" or "Height 10 cm" names a group after all."""
    return any(word.isdecimal() for word in words_of(column.heading))


def _are_counts_in_order(table: Table, faces: FaceReader, others: Sequence[Column]) -> bool:
    numeric = [c for c in others if c.holds_numbers and c.role is not Role.UNRELATED]
    numeric = [c for c in numeric if c.role is not Role.INDEX]
    if not numeric:
        return False
    if all(column.role is Role.SHARE for column in numeric):
        return True
    if all(column.role in (Role.COUNT, Role.SHARE) for column in numeric):
        if len(table.lines) == faces.last or numeric[0].face_share < 0.8:
            return True
        raise throws_or_counts(table.first_line)
    if len(table.lines) != faces.last or any(column.role is Role.THROW for column in numeric):
        return False
    cells = [cell for column in numeric for cell in column.sample]
    share = sum(bool(faces.face(cell)) for cell in cells) / len(cells)
    if faces.holds_strings(cells):
        if max(map(len, cells)) > 7:
            return False
    elif share <= 0.5:
        return True
    elif share == 1 and len(numeric) > 1:
        return False
    raise throws_or_counts(table.first_line)


def throw_columns(table: Table, faces: FaceReader, chosen: Sequence[Column]) -> list[Column]:
    if chosen:
        group = table.group_column()
        return [column for column in chosen if column is not group] or list(chosen)
    named = [column for column in table.with_role(Role.FACE) if column.sample]
    if any(column.holds_values for column in named):
        return _of_named(table, [column for column in named if column.holds_values])
    free = [column for column in table.with_role(*_FREE_ROLES) if column.holds_values]
    if len(table.columns) > 1:
        free = [column for column in free if not _numbers_the_rows(column, table, faces)]
    likely = [c for c in free if c.face_share >= 0.5 or faces.holds_several(c.sample)]
    if not likely:
        return named or _last_resort(table, free)
    if not table.heading_line and (len(likely) > 1 or len(table.lines) < 3):
        # In typed rows, one bad throw may be a whole column.
        slips = [column for column in table.columns if _is_slip(column, likely[0])]
        likely = table.among(likely + slips)
    doubtful = [c for c in set(free) - set(likely) if c.share(map(is_fraction, c.sample)) < 0.5]
    if len(likely) == 1 and likely[0].role is Role.THROW:
        doubtful = [column for column in doubtful if column.role is not Role.UNKNOWN]
    if doubtful or (len(likely) > 1 and not _belong_together(table, likely)):
        raise which_columns(table.first_line, table.names(likely + doubtful))
    return likely


def _is_slip(column: Column, first_throws: Column) -> bool:
    cells = column.sample
    if column.role is Role.GROUP or not 0 < len(cells) < 3 or any(map(is_date_or_time, cells)):
        return False
    return column.place > first_throws.place or not (cells[0][0].isalpha() or column.is_numbering)


def _is_called(column: Column, *names: str) -> bool:
    return column.heading.casefold() in names


def _of_named(table: Table, named: list[Column]) -> list[Column]:
    """Among the columns whose heading says that they hold faces."""
    exact = [column for column in named if _is_called(column, "face", "augenzahl")]
    named = exact or named
    first_words = [set(words_of(column.heading)) for column in named]
    rivals = [
        column
        for column in table.with_role(Role.UNKNOWN, Role.ONE_GROUP)
        if (not column.heading or (column.role is Role.ONE_GROUP and not exact))
        and column.face_share >= 0.8
        and 2 * len(column.sample) > len(named[0].sample)
        and not (column.is_numbering or column.is_patterned)
    ]
    if rivals or not set.intersection(*first_words):
        raise which_columns(table.first_line, table.names(named + rivals))
    return named


def _numbers_the_rows(column: Column, table: Table, faces: FaceReader) -> bool:
    if not column.is_numbering:
        return False
    if column.face_share < 1 or len(column.sample) > 8:
        return True
    # A short run like 1, 2, 3 could be thrown, so it needs a heading or the first place.
    is_first = column is table.columns[0] and len(column.sample) == len(table.lines)
    if column.role is Role.THROW:
        is_one_of_many = any(word.isdecimal() for word in words_of(column.heading))
        others = [
            c for c in table.columns if c is not column and c.role in (*_FREE_ROLES, Role.FACE)
        ]
        return not is_one_of_many and bool(others)
    if not is_first or column.heading:
        return False
    if table.heading_line or (len(table.columns) == 2 and len(table.lines) > 1):
        return True
    if len(table.lines) > 2:
        raise which_columns(table.first_line, (column.name for column in table.columns))
    return False


def _last_resort(table: Table, free: list[Column]) -> list[Column]:
    """No column looks like throws. Reading the only candidate names its first bad line."""
    if len(free) == 1 or (len(table.columns) == 1 and table.columns[0].sample):
        return free or list(table.columns)
    ignored = [c for c in table.columns if c.face_share >= 0.5 and not c.is_numbering]
    if free or ignored:
        raise which_columns(table.first_line, table.names(free + ignored))
    raise no_throws()


def _belong_together(table: Table, columns: Sequence[Column]) -> bool:
    """Whether all are throws of one die, and not, say, of two dice that were added up."""
    if all(column.role is Role.ONE_GROUP for column in columns):
        return True
    if table.with_role(Role.TOTAL) or any(names_a_die(column.heading) for column in columns):
        return False
    suspects = columns if len(columns) < 4 else [c for c in columns[:1] if len(c.sample) > 7]
    if any(column.is_patterned for column in suspects):
        return False
    if len({column.role is Role.THROW for column in columns}) > 1:
        return False
    return len({bool(column.heading) for column in columns}) == 1
